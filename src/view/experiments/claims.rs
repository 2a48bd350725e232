//! How the paper's claims fared, in words.

use super::sweep::preset_name;
use crate::analysis::claims::{Exception, Verdict};
use crate::analysis::sweep::{Sources, Sweep};
use crate::source::phrase::counted;
#[cfg(feature = "cli")]
use crate::view::number::listed;
use crate::view::number::percent;

impl Exception {
    /// What was found instead: "a tie", "0.31% longer".
    pub(crate) fn finding(&self) -> String {
        match self.gain {
            0.0 => "a tie".into(),
            ..0.0 => format!("{} longer", percent(-self.gain)),
            _ => format!("{} shorter", percent(self.gain)),
        }
    }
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
#[cfg(feature = "cli")]
pub(crate) fn markdown(verdicts: &[Verdict]) -> String {
    let mut table =
        String::from("| Claim | Verdict | Exceptions, by alphabet size |\n| --- | --- | --- |\n");
    for verdict in verdicts {
        let case = |case: &Exception| format!("{} ({})", case.step, case.finding());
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
    use crate::analysis::claims::verdicts;
    use crate::analysis::sweep::{Point, SIZES, paper_sweeps};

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
