//! A node of branch and bound: what is left of a tree once its cheapest places have their counts.

use crate::code::Place;
use crate::solve::problem::Problem;

/// Depths count from the node's own level, so that equal nodes have equal completions, whichever
/// tree and depth they were reached in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// The tree's index while its root is open, and 0 below, where all trees follow one rule.
    pub tree: usize,
    /// The place to fill next, as a position in [`Problem::kinds`].
    pub kind: usize,
    /// How many symbols have a place. They are the heaviest.
    pub placed: usize,
    /// The free slots on this level and the two below it.
    pub slots: [usize; 3],
}

impl Node {
    pub fn root(tree: usize) -> Self {
        Self { tree, kind: 0, placed: 0, slots: [1, 0, 0] }
    }

    pub fn place(self, problem: &Problem) -> Place {
        Place { depth: 0, next: problem.kinds[self.kind] }
    }

    /// The most symbols that the next place can take.
    pub fn room(self, problem: &Problem) -> usize {
        let is_barred = self.tree > 0 && self.place(problem).next <= self.tree;
        if is_barred { 0 } else { self.slots[0].min(problem.weights.len() - self.placed) }
    }

    /// The child with `count` symbols in the next place.
    pub fn with(mut self, problem: &Problem, count: usize) -> Self {
        let opened = problem.opened_by_symbol(self.tree, self.place(problem));
        self.slots[0] -= count;
        self.slots[problem.family.max_delay()] += count * opened;
        Self { kind: self.kind + 1, placed: self.placed + count, ..self }
    }

    /// Whether no more symbols can go on this level.
    pub fn ends_level(self, problem: &Problem) -> bool {
        self.kind == problem.kinds.len() || self.slots[0] == 0
    }

    /// The start of the next level. Every free slot branches, which costs nothing, and slots
    /// beyond one for each symbol are of no use.
    pub fn below(self, problem: &Problem) -> Self {
        let ([free, next, second], opened) = (self.slots, problem.opened_by_node(self.tree, 0));
        let left = problem.weights.len() - self.placed;
        let slots = [next + free * opened[0], second + free * opened[1], 0].map(|s| s.min(left));
        Self { tree: 0, kind: 0, placed: self.placed, slots }
    }
}
