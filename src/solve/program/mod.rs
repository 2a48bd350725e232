//! The two integer programs on microlp, when to use them, and their export.

mod branch;
mod duals;
#[cfg(any(feature = "cli", feature = "browser"))]
mod export;
#[cfg(any(feature = "cli", feature = "browser"))]
mod lp_format;
mod model;
mod node;
mod relaxation;
mod run;
pub(super) mod whole;

use branch::{Brancher, Memory};
#[cfg(any(feature = "cli", feature = "browser"))]
pub(crate) use export::Program;
use model::Model;
pub(super) use model::depth_limit;
pub(super) use run::Termination;

use super::options::{Method, SolveError};
use super::problem::{KeepGoing, Problem};
use super::shape::Shape;
use super::solution::ProgramRun;
use super::weights::Weights;
use crate::code::Family;

/// Under `auto`, microlp's own branch and bound gets this many nodes in all. Then the method changes.
const AUTO_NODES: u64 = 700;

/// Under `ip` it gets this many. Then branching goes place by place.
const IP_NODES: u64 = 200;

/// Setting a program up and solving its root takes about as long as this many nodes.
const ROOT_NODES: u64 = 10;

/// The most 0-1 variables, over all of a round's trees, that microlp is given whole.
const INSTANT_VARIABLES: usize = 1000;

/// The widest ratio of weights in a program that microlp is given whole.
const INSTANT_RANGE: f64 = 1e6;

/// The most symbols for the paper's program.
const MAX_PAPER_SYMBOLS: usize = 256;

/// The most 0-1 variables for one tree of the paper's program.
const MAX_PAPER_VARIABLES: usize = 25_000;

/// The most places for one tree of either program.
const MAX_PLACES: usize = 250;

/// The number of places in one tree.
fn places(family: Family, huffman_depth: usize) -> usize {
    (depth_limit(huffman_depth) + 1 - family.max_delay()) * family.trees().len()
        + family.max_delay()
}

fn is_instant(weights: &Weights, family: Family, huffman_depth: usize) -> bool {
    let n = weights.len();
    n * places(family, huffman_depth) * family.trees().len() <= INSTANT_VARIABLES
        && weights.p[0] <= weights.p[n - 1] * INSTANT_RANGE
}

/// The method to run. One that was asked for is refused if it cannot cope.
pub(super) fn choose(
    asked: Method,
    weights: &Weights,
    family: Family,
    huffman_depth: usize,
) -> Result<Method, SolveError> {
    let (n, places) = (weights.len(), places(family, huffman_depth));
    let within = |unit, size, limit| match size <= limit {
        true => Ok(asked),
        false => Err(SolveError::TooLarge { method: asked, unit, size, limit }),
    };
    match asked {
        Method::Auto if is_instant(weights, family, huffman_depth) => Ok(Method::Ip),
        Method::Auto | Method::Dp => Ok(Method::Dp),
        Method::Ip => within("symbols", n, MAX_PAPER_SYMBOLS)
            .and(within("places in a tree", places, MAX_PLACES))
            .and(within("variables for a tree", n * places, MAX_PAPER_VARIABLES)),
        Method::Counts => within("places in a tree", places, MAX_PLACES),
    }
}

/// Whether the paper's program would take this source on.
#[cfg(feature = "app")]
pub(crate) fn paper_copes(source: &crate::Source, family: Family) -> bool {
    let weights = Weights::new(source);
    choose(Method::Ip, &weights, family, Shape::huffman(&weights, family).depth()).is_ok()
}

/// The programs of one solve.
pub(super) struct Programs {
    pub asked: Method,
    /// The nodes that microlp's own branch and bound has left.
    whole_nodes: u64,
    memory: Memory,
}

impl Programs {
    pub fn new(asked: Method, weights: &Weights, family: Family, huffman_depth: usize) -> Self {
        let whole_nodes = match asked {
            Method::Auto if is_instant(weights, family, huffman_depth) => AUTO_NODES,
            Method::Ip if is_instant(weights, family, huffman_depth) => IP_NODES,
            _ => 0,
        };
        Self { asked, whole_nodes, memory: Memory::default() }
    }

    /// Whether `auto` has given the programs all the work that it will.
    pub fn is_spent(&self) -> bool {
        self.asked == Method::Auto && self.whole_nodes == 0
    }

    /// Forgets what was proved at the costs of the round before.
    pub fn start_round(&mut self) {
        self.memory.start_round();
    }

    /// Searches for the best T<sub>tree</sub>, which may be the `incumbent`. D is `limit`.
    pub fn solve(
        &mut self,
        problem: &Problem,
        tree: usize,
        limit: usize,
        incumbent: &Shape,
        keep_going: KeepGoing,
    ) -> (ProgramRun, Termination) {
        let method = self.asked;
        let [binaries, integers, rows] = Model::size(problem, tree, limit);
        let mut record = match method {
            Method::Counts => {
                ProgramRun { variables: integers, rows: limit + 2, ..Default::default() }
            }
            _ => ProgramRun { variables: binaries + integers, rows, ..Default::default() },
        };
        if self.whole_nodes > 0 {
            let outcome =
                whole::solve(problem, tree, limit, self.whole_nodes, keep_going, &mut record);
            self.whole_nodes = self.whole_nodes.saturating_sub(record.nodes + ROOT_NODES);
            if method == Method::Auto || matches!(outcome, Ok(()) | Err(Termination::Stopped)) {
                return (record, outcome.err().unwrap_or(Termination::Solved));
            }
        }
        record.answer = Some((incumbent.clone(), problem.objective(incumbent)));
        let levels = limit + problem.family.max_delay() + 1;
        let memory = &mut self.memory;
        let outcome = Brancher { problem, method, levels, memory, keep_going, record: &mut record }
            .solve(tree);
        (record, outcome.err().unwrap_or(Termination::Solved))
    }
}
