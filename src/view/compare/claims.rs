//! The claims of the paper's Section V, checked against what was computed.

use super::number::listed;
use super::subject::gain;
use super::sweep::{Point, Sources, Sweep, preset_name};
use crate::source::phrase::counted;
use crate::view::number::percent;

/// The paper says "almost the same", which is read here as within this share.
const ALMOST: f64 = 0.01;

/// The paper's bound on what the rounds after the first can gain.
const FIRST_ROUND: f64 = 0.001;

/// A claim, and how it fared.
#[derive(Debug, PartialEq)]
pub(crate) struct Verdict {
    pub claim: &'static str,
    /// How many sources it was checked on. One that was not solved to the end does not count.
    pub checked: usize,
    pub exceptions: Vec<Exception>,
}

/// A source on which a claim fails.
#[derive(Debug, PartialEq)]
pub(crate) struct Exception {
    pub sweep: Sweep,
    pub symbols: usize,
    /// What was found instead: "a tie", "0.31% longer".
    pub finding: String,
}

struct Claim {
    text: &'static str,
    /// Its sweeps, among those of [`paper_sweeps`](super::sweep::paper_sweeps).
    sweeps: std::ops::Range<usize>,
    /// The length that the optimum is compared with.
    rival: fn(&Point) -> Option<f64>,
    /// Whether the claim allows the optimum to be shorter than the rival by this share.
    allows: fn(f64) -> bool,
}

const CLAIMS: [Claim; 6] = [
    Claim {
        text: "Binary AIFV equals Huffman’s code on uniform sources",
        sweeps: 0..1,
        rival: |point| Some(point.huffman_length),
        allows: |gain| gain == 0.0,
    },
    Claim {
        text: "Binary AIFV beats Huffman’s code on P1 and P2",
        sweeps: 1..3,
        rival: |point| Some(point.huffman_length),
        allows: |gain| gain > 0.0,
    },
    Claim {
        text: "Binary AIFV beats Huffman’s code on pairs, on P1 and P2",
        sweeps: 1..3,
        rival: |point| point.huffman_pairs_length,
        allows: |gain| gain > 0.0,
    },
    Claim {
        text: "Ternary AIFV beats Huffman’s code on P0, P1 and P2",
        sweeps: 3..6,
        rival: |point| Some(point.huffman_length),
        allows: |gain| gain > 0.0,
    },
    Claim {
        text: "Ternary AIFV is almost as short as Huffman’s code on pairs, on P1 and P2 (read as: \
               at most 1% longer)",
        sweeps: 4..6,
        rival: |point| point.huffman_pairs_length,
        allows: |gain| gain >= -ALMOST,
    },
    Claim {
        text: "The optimum is within 0.1% of the first round of Algorithm 1, binary and ternary",
        sweeps: 0..6,
        rival: |point| point.first_round_length,
        allows: |gain| gain <= FIRST_ROUND,
    },
];

/// Checks each claim on the points so far of each of the paper's sweeps, in their order.
pub(crate) fn verdicts(runs: &[(Sweep, Vec<Point>)]) -> Vec<Verdict> {
    let verdict = |claim: &Claim| {
        let mut verdict = Verdict { claim: claim.text, checked: 0, exceptions: Vec::new() };
        for (sweep, points) in runs.iter().take(claim.sweeps.end).skip(claim.sweeps.start) {
            for point in points.iter().filter(|point| point.optimal) {
                let Some(rival) = (claim.rival)(point) else { continue };
                let gain = gain(point.average_length, rival);
                verdict.checked += 1;
                if !(claim.allows)(gain) {
                    let finding = match gain {
                        0.0 => "a tie".into(),
                        ..0.0 => format!("{} longer", percent(-gain)),
                        _ => format!("{} shorter", percent(gain)),
                    };
                    let symbols = point.symbols;
                    verdict.exceptions.push(Exception { sweep: *sweep, symbols, finding });
                }
            }
        }
        verdict
    };
    CLAIMS.iter().map(verdict).collect()
}

impl Verdict {
    /// "Holds on all 63 sources", "Fails on 2 of 126 sources".
    pub(crate) fn summary(&self) -> String {
        let sources = counted(self.checked, "source");
        match (self.checked, self.exceptions.len()) {
            (0, _) => "Not checked".into(),
            (1, 0) => "Holds on 1 source".into(),
            (_, 0) => format!("Holds on all {sources}"),
            (_, failures) => format!("Fails on {failures} of {sources}"),
        }
    }

    /// The exceptions of each sweep that has any, under its name: "Binary P1".
    pub(crate) fn by_sweep(&self) -> Vec<(String, &[Exception])> {
        let name = |sweep: Sweep| match sweep.sources {
            Sources::Growing(preset, ..) => format!("{} {}", sweep.codes(), preset_name(preset)),
            Sources::Skewed(_) => sweep.codes(),
        };
        let groups = self.exceptions.chunk_by(|a, b| a.sweep == b.sweep);
        groups.map(|group| (name(group[0].sweep), group)).collect()
    }
}

/// The verdicts as a Markdown table.
pub(crate) fn markdown(verdicts: &[Verdict]) -> String {
    let mut table =
        String::from("| Claim | Verdict | Exceptions, by alphabet size |\n| --- | --- | --- |\n");
    for verdict in verdicts {
        let case = |case: &Exception| format!("{} ({})", case.symbols, case.finding);
        let group = |(name, cases): (String, &[Exception])| {
            format!("{name}: {}.", listed(&cases.iter().map(case).collect::<Vec<_>>()))
        };
        let groups: Vec<String> = verdict.by_sweep().into_iter().map(group).collect();
        let exceptions = if groups.is_empty() { "None.".into() } else { groups.join(" ") };
        table += &format!("| {} | {} | {exceptions} |\n", verdict.claim, verdict.summary());
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::compare::sweep::{SIZES, paper_sweeps};

    #[test]
    fn only_proved_points_count_and_a_tie_is_no_win() {
        let point = |symbols, average_length, optimal| Point {
            symbols,
            largest_probability: 0.5,
            entropy: 1.0,
            average_length,
            optimal,
            first_round_length: Some(2.0),
            huffman_length: 2.0,
            huffman_pairs_length: (symbols < 4).then_some(1.25),
        };
        let sweeps = paper_sweeps(SIZES).unwrap();
        let points = vec![point(2, 2.0, true), point(3, 2.0, false), point(4, 1.5, true)];
        let table = markdown(&verdicts(&[(sweeps[0], Vec::new()), (sweeps[1], points)]));
        for cells in [
            "uniform sources | Not checked | None. |",
            "on P1 and P2 | Fails on 1 of 2 sources | Binary P1: 2 (a tie). |",
            "| Fails on 1 of 1 source | Binary P1: 2 (60% longer). |",
            "ternary | Fails on 1 of 2 sources | Binary P1: 4 (25% shorter). |",
        ] {
            assert!(table.contains(cells), "{cells}\n{table}");
        }
    }
}
