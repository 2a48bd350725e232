//! Finding the optimal code: Algorithm 1, three exact ways to find each of the paper's trees, and
//! the searches for longer delays.

mod delay;
mod dp;
mod finder;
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

use finder::PaperFinder;
pub use options::{Method, Options, SolveError};
use progress::{Listener, Progress};
use rounds::Rounds;
#[cfg(feature = "app")]
pub(crate) use solution::RoundTree;
pub use solution::{Round, Solution, TOLERANCE};
use weights::Weights;

use crate::source::Source;

/// Finds the optimal code for a source.
///
/// The same source and options give the same code on every run and platform, unless a time limit
/// ends the solve. Past 2 bits of delay it may end without a proof: see [`Options::effort`]. Where no AIFV code is shorter than Huffman's, the result is Huffman's.
pub fn solve(source: &Source, options: &Options) -> Result<Solution, SolveError> {
    run(source, options, None)
}

/// Like [`solve`], and reports the best code so far: Huffman's at once, and then about ten times
/// a second. `Break` stops with the best code so far.
pub fn solve_with_progress(
    source: &Source,
    options: &Options,
    progress: &mut dyn FnMut(&Solution) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    run(source, options, Some(progress))
}

fn run(
    source: &Source,
    options: &Options,
    listener: Option<Listener>,
) -> Result<Solution, SolveError> {
    if let Some(cost) = options.initial_cost.filter(|cost| !(0.0..=1.0).contains(cost)) {
        return Err(SolveError::InitialCost(cost));
    }
    if let Some(effort) = options.effort.filter(|&effort| !(effort > 0.0 && effort.is_finite())) {
        return Err(SolveError::Effort(effort));
    }
    let (family, weights) = (options.family, Weights::new(source));
    let mut progress = Progress::new(source, options, listener);
    if family.is_papers() || family.max_delay() < 2 {
        let mut finder = PaperFinder::new(source, &weights, family, options.method);
        progress.method =
            program::choose(options.method, &weights, family, finder.huffman.depth())?;
        let mut rounds = Rounds::new(&finder, options, &mut progress);
        if progress.method != Method::Dp && progress.keep_going() {
            progress.reserve = Some(by_dp(source, &weights, options, &mut progress)?);
        }
        rounds.run(&mut finder, &mut progress);
        let gap = progress.length - progress.lower_bound;
        if gap > TOLERANCE && options.method == Method::Auto && progress.keep_going() {
            progress.notice(format!(
                "so many codes nearly tie that the search ended about {gap:.0e} from a proof; \
                 the method dp goes on to one"
            ));
        }
    } else {
        delay::check(options, weights.len())?;
        progress.method = Method::Dp;
        delay::solve(source, &weights, options, &mut progress);
    }
    progress.finish()
}

/// The dynamic program's solution. It takes a small part of an integer program's time, and stands
/// in if that is stopped.
fn by_dp(
    source: &Source,
    weights: &Weights,
    options: &Options,
    progress: &mut Progress,
) -> Result<Solution, SolveError> {
    let options = Options { method: Method::Dp, ..Options::new(options.family) };
    let mut keep_going = |_| progress.keep_going();
    let mut own = Progress::new(source, &options, None);
    own.outer = Some(&mut keep_going);
    // As under `auto`, it may leave a long proof undone.
    let mut finder = PaperFinder::new(source, weights, options.family, Method::Auto);
    Rounds::new(&finder, &options, &mut own).run(&mut finder, &mut own);
    own.finish()
}
