//! The claims of the paper's Section V, checked against what was computed.

use super::rounding::gain;
use super::sweep::{Point, Sweep};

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
    /// One of [`Sweep::steps`].
    pub step: usize,
    /// By what share the optimum is shorter than its rival there.
    pub gain: f64,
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
            for (step, point) in
                sweep.steps().into_iter().zip(points).filter(|(_, point)| point.optimal)
            {
                let Some(rival) = (claim.rival)(point) else { continue };
                let gain = gain(point.average_length, rival);
                verdict.checked += 1;
                if !(claim.allows)(gain) {
                    verdict.exceptions.push(Exception { sweep: *sweep, step, gain });
                }
            }
        }
        verdict
    };
    CLAIMS.iter().map(verdict).collect()
}

/// The largest m for which AIFV-m is proved to waste at most 1/m (Hu, Yamamoto and Honda).
#[cfg(feature = "app")]
pub(crate) const MAX_BOUNDED_M: usize = 4;

/// Checks that bound on the points so far. A code within it counts even if it may not be optimal.
#[cfg(feature = "app")]
pub(crate) fn redundancy_bounds(runs: &[(Sweep, Vec<Point>)]) -> Vec<Verdict> {
    let texts = [
        "AIFV-2, the paper’s code, wastes at most 1/2 bit a symbol",
        "AIFV-3 wastes at most 1/3 bit a symbol",
        "AIFV-4 wastes at most 1/4 bit a symbol",
    ];
    let verdict = |(claim, m): (&'static str, usize)| {
        let mut verdict = Verdict { claim, checked: 0, exceptions: Vec::new() };
        let own = runs.iter().filter(|run| crate::code::Family::aifv_m(m) == Ok(run.0.family));
        for (sweep, points) in own {
            for (step, point) in sweep.steps().into_iter().zip(points) {
                let gain = gain(point.average_length, point.entropy + 1.0 / m as f64);
                verdict.checked += usize::from(gain >= 0.0 || point.optimal);
                if gain < 0.0 && point.optimal {
                    verdict.exceptions.push(Exception { sweep: *sweep, step, gain });
                }
            }
        }
        verdict
    };
    texts.into_iter().zip(2..=MAX_BOUNDED_M).map(verdict).collect()
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;
    use crate::analysis::sweep::Sources;
    use crate::code::Family;

    #[test]
    fn the_bound_of_aifv_m_holds_and_a_longer_code_would_break_it() {
        let sweep = Sweep::new(Family::aifv_m(3).unwrap(), Sources::Skewed(3)).unwrap();
        let mut points: Vec<Point> =
            sweep.steps().iter().map(|&step| sweep.point(step, None).unwrap()).collect();
        let tally = |points: &[Point]| {
            let verdicts = redundancy_bounds(&[(sweep, points.to_vec())]);
            let steps = |v: &Verdict| v.exceptions.iter().map(|case| case.step).collect();
            verdicts.iter().map(|v| (v.checked, steps(v))).collect::<Vec<(usize, Vec<usize>)>>()
        };
        assert_eq!(tally(&points), [(0, vec![]), (66, vec![]), (0, vec![])]);
        points[65].average_length = points[65].entropy + 0.34;
        assert_eq!(tally(&points)[1], (66, vec![99]));
    }
}
