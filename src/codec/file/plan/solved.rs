//! Asking the solver for a block's code.
//!
//! A recipe's modes all end at 1, and it counts on light symbols to fill the gaps that heavy ones
//! leave. With few byte values that falls short, and there the solver is quick.

use super::counts::{Counts, Summary};
use super::effort::Effort;
use crate::code::Family;
use crate::codec::file::bits::BitWriter;
use crate::codec::file::listing;
use crate::codec::file::tables::Codebook;
use crate::solve::{Options, solve};
use crate::source::Source;

/// The solver's work is exponential in the number of symbols, and in the delay.
const MAX_SYMBOLS: u32 = 12;
const MAX_DELAY: usize = 5;

/// About what a listing takes for each codeword, in bits.
const WORD_BITS: f32 = 8.0;

/// Bounds a solve that is harder than it looked, as a share of the solver's default effort.
const SOLVER_EFFORT: f64 = 0.05;

/// About how many nanoseconds a solve takes.
fn work(symbols: u32, delay: usize) -> f32 {
    1e5 * 9u32.pow(delay as u32 - 3) as f32 * (1.0 + 3u32.pow(symbols) as f32 / 700.0)
}

/// A code that takes fewer than `to_beat` bits, with its listing and its price, and the bits of
/// that listing.
pub(super) fn code(
    counts: &Counts,
    summary: &Summary,
    mut to_beat: f32,
    effort: Effort,
) -> Option<(Codebook, f32)> {
    let mut best = None;
    for delay in (3..=MAX_DELAY).filter(|_| summary.symbols <= MAX_SYMBOLS) {
        let trees = 1 << (delay - 1);
        let hope = summary.least_bits(trees)
            + WORD_BITS * trees as f32 * summary.symbols as f32
            + effort.solve_price * work(summary.symbols, delay);
        if trees > effort.trees || hope >= to_beat {
            continue;
        }
        let Some((code, length)) = solved(counts, delay) else { break };
        let mut listed = BitWriter::default();
        listing::write(&code, &mut listed);
        let listing = 8.0 * listed.finish().len() as f32;
        let bits =
            length as f32 * counts.total as f32 + listing + effort.price(code.trees.len(), summary);
        if bits < to_beat && code.word_count() <= counts.total as usize {
            (to_beat, best) = (bits, Some((code, listing)));
        }
    }
    best
}

/// The best interval code that the solver finds, and its average length.
fn solved(counts: &Counts, delay: usize) -> Option<(Codebook, f64)> {
    let bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| counts.of[usize::from(byte)] > 0).collect();
    let weights: Vec<f64> = bytes.iter().map(|&byte| counts.of[usize::from(byte)].into()).collect();
    let options =
        Options { effort: Some(SOLVER_EFFORT), ..Options::new(Family::interval(delay).ok()?) };
    let solution = solve(&Source::from_weights(&weights).ok()?, &options).ok()?;
    Some((listing::of_code(&solution.code, &bytes)?, solution.average_length))
}
