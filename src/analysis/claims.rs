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
    pub symbols: usize,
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
            for point in points.iter().filter(|point| point.optimal) {
                let Some(rival) = (claim.rival)(point) else { continue };
                let gain = gain(point.average_length, rival);
                verdict.checked += 1;
                if !(claim.allows)(gain) {
                    let symbols = point.symbols;
                    verdict.exceptions.push(Exception { sweep: *sweep, symbols, gain });
                }
            }
        }
        verdict
    };
    CLAIMS.iter().map(verdict).collect()
}
