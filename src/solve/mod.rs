//! Finding the optimal code: Algorithm 1, and three exact ways to find each tree.

mod chain;
mod dp;
mod options;
mod problem;
pub(crate) mod program;
mod progress;
mod rounds;
mod shape;
mod solution;
#[cfg(test)]
mod tests;
mod weights;

use std::ops::ControlFlow;

pub use options::{Method, Options, SolveError};
use problem::Problem;
pub(crate) use shape::Shape;
pub use solution::{Round, Solution};
pub(crate) use solution::{RoundTree, Search};
use weights::Weights;

use crate::source::Source;

/// A code is called optimal when a lower bound comes this close to its length.
pub const TOLERANCE: f64 = 1e-10;

/// Asked now and then during a search. It says whether to go on.
type KeepGoing<'a> = &'a mut dyn FnMut() -> bool;

/// Finds the optimal code for a source.
///
/// The same source and options give the same code on every run and platform, unless a time limit
/// ends the solve. Where no AIFV code is shorter than Huffman's, the result is Huffman's.
pub fn solve(source: &Source, options: &Options) -> Result<Solution, SolveError> {
    rounds::run(source, options, None)
}

/// Like [`solve`], and reports the best code so far: Huffman's at once, and then about ten times
/// a second. `Break` stops with the best code so far.
pub fn solve_with_progress(
    source: &Source,
    options: &Options,
    progress: &mut dyn FnMut(&Solution) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    rounds::run(source, options, Some(progress))
}
