//! The two integer programs on microlp, when to use them, and their export.

mod branch;
mod counts;
mod export;
mod model;
mod paper;

use branch::Brancher;
pub(super) use branch::{Budget, Termination};
pub(crate) use export::Program;
pub(super) use model::depth_limit;

use super::{Method, Problem, ProgramRun, Shape, SolveError, Weights};
use crate::code::Family;
use crate::source::Source;

/// `auto` gives the paper's program this many nodes in all, and then changes method.
pub(super) const INSTANT_NODES: u64 = 700;

/// Setting a program up and solving its root takes about as long as this many nodes.
pub(super) const ROOT_NODES: u64 = 10;

/// The most 0-1 variables, over all of a round's trees, that `auto` takes on.
const INSTANT_VARIABLES: usize = 1000;

/// The widest ratio of weights that `auto` gives to microlp.
const INSTANT_RANGE: f64 = 1e6;

/// The most symbols for the paper's program.
const MAX_PAPER_SYMBOLS: usize = 256;

/// The most 0-1 variables for one tree of the paper's program.
const MAX_PAPER_VARIABLES: usize = 25_000;

/// The most places for one tree of either program.
const MAX_PLACES: usize = 250;

/// The method to run. One that was asked for is refused if it cannot cope.
pub(super) fn choose(
    asked: Method,
    weights: &Weights,
    family: Family,
    huffman_depth: usize,
) -> Result<Method, SolveError> {
    let (n, trees) = (weights.len(), family.trees().len());
    let places = (depth_limit(huffman_depth) + 1 - family.max_delay()) * trees + family.max_delay();
    let within = |unit, size, limit| match size <= limit {
        true => Ok(asked),
        false => Err(SolveError::TooLarge { method: asked, unit, size, limit }),
    };
    let instant =
        n * places * trees <= INSTANT_VARIABLES && weights.p[0] <= weights.p[n - 1] * INSTANT_RANGE;
    match asked {
        Method::Auto if instant => Ok(Method::Ip),
        Method::Auto | Method::Dp => Ok(Method::Dp),
        Method::Ip => within("symbols", n, MAX_PAPER_SYMBOLS)
            .and(within("places in a tree", places, MAX_PLACES))
            .and(within("variables for a tree", n * places, MAX_PAPER_VARIABLES)),
        Method::Counts => within("places in a tree", places, MAX_PLACES),
    }
}

/// Whether the paper's program would take this source on.
pub(crate) fn paper_copes(source: &Source, family: Family) -> bool {
    let weights = Weights::new(source);
    choose(Method::Ip, &weights, family, Shape::huffman(&weights, family).depth()).is_ok()
}

/// Searches for the best T<sub>tree</sub> no deeper than `limit`.
pub(super) fn solve(
    method: Method,
    problem: &Problem,
    tree: usize,
    limit: usize,
    budget: Budget,
) -> (ProgramRun, Termination) {
    let mut brancher = Brancher { problem, tree, budget, record: ProgramRun::default() };
    let outcome = match method {
        Method::Counts => counts::solve(&mut brancher, limit),
        _ => paper::solve(&mut brancher, limit),
    };
    (brancher.record, outcome.err().unwrap_or(Termination::Solved))
}
