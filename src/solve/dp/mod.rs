//! Dynamic programming over levels: a tree is a shortest path through [`State`]s, one move a level.
//!
//! Read docs/level-dp.md first. It states the recurrence and derives each pruning from it, with the
//! invariants I1 to I11 that these files cite.

mod duals;
mod graph;
mod master_problem;
mod memory;
mod meter;
mod moves;
mod patience;
#[cfg(test)]
pub(super) mod plain;
mod prices;
mod search;
mod switches;
mod tail;
mod tuning;

use std::rc::Rc;

use graph::{State, StateGraph};
use meter::{Halt, Meter};
pub(super) use patience::Patience;
use prices::Prices;
use search::DepthFirst;
use switches::whole_kinds;

use super::problem::{KeepGoing, Problem};
use super::shape::Shape;
use crate::code::{MAX_RADIX, Place};

/// The outcome of the search for one tree.
pub(super) struct Found {
    /// The best tree, if it beats the objective that was given.
    pub shape: Option<Shape>,
    /// No tree has a smaller objective.
    pub lower_bound: f64,
    /// Whether the search ran to its end, and exactly.
    pub complete: bool,
}

pub(super) struct Dp<'a> {
    problem: Problem<'a>,
    search: DepthFirst<'a>,
    starts: Starts,
    pub patience: Patience,
}

/// The prices that each tree's search began with. The next round's are near them.
#[derive(Default)]
struct Starts([Option<Rc<Prices>>; MAX_RADIX]);

/// A way to begin a tree: the kind of the symbol on its root, if any, and where that leads.
struct RootMove {
    root: Option<usize>,
    depth: usize,
    cost: f64,
    state: State,
}

impl<'a> Dp<'a> {
    pub fn new(problem: &Problem<'a>) -> Self {
        Self {
            problem: problem.clone(),
            search: DepthFirst::new(StateGraph::new(problem)),
            starts: Starts::default(),
            patience: Patience::default(),
        }
    }

    /// Goes on to the next round's problem, when the best code may be `gap` above the optimum.
    pub fn start_round(&mut self, problem: &Problem<'a>, gap: f64) {
        (self.problem, self.search) = (problem.clone(), DepthFirst::new(StateGraph::new(problem)));
        self.patience.start_round(gap);
    }

    /// Searches for a T<sub>tree</sub> with an objective below `to_beat`.
    pub fn best_tree(&mut self, tree: usize, to_beat: f64, keep_going: KeepGoing) -> Found {
        let root_moves = self.root_moves(tree);
        let starts: Vec<_> =
            root_moves.iter().map(|root_move| (root_move.cost, root_move.state)).collect();
        if let Some(prices) = self.starts.0[tree].take() {
            self.search.start_near(prices);
        }
        let best = loop {
            self.search.tolerance = self.patience.tolerance;
            let mut meter = Meter::new(self.patience.work(), keep_going);
            let result = self.search.best_of(&starts, to_beat, &mut meter);
            match result {
                Err(Halt::OutOfWork) if self.patience.widen() => continue,
                Ok(_) => self.patience.used(self.patience.work() - meter.left),
                Err(_) => {}
            }
            break result;
        };
        let (tolerance, is_exact) = (self.search.tolerance, self.patience.is_exact());
        self.starts.0[tree] = self.search.start();
        match best {
            Ok(None) => Found { shape: None, lower_bound: to_beat - tolerance, complete: is_exact },
            Ok(Some((i, total))) => {
                let shape = self.trace(tree, &root_moves[i]);
                Found {
                    complete: is_exact && shape.is_some(),
                    shape,
                    lower_bound: total - tolerance,
                }
            }
            Err(_) => {
                let bounds = starts.iter().map(|&(cost, state)| cost + self.search.bound(state));
                Found { shape: None, lower_bound: bounds.fold(to_beat, f64::min), complete: false }
            }
        }
    }

    fn root_moves(&self, tree: usize) -> Vec<RootMove> {
        let weights = self.problem.weights;
        if tree == 0 {
            let state = State { placed: 0, slots: 1, promised: 0 };
            return vec![RootMove { root: None, depth: 0, cost: 0.0, state }];
        }
        let [slots, promised] = self.problem.opened_by_node(tree, 0);
        let state = State { placed: 0, slots, promised };
        let empty = RootMove { root: None, depth: 1, cost: weights.rest[0], state };
        let later = self.search.graph.kinds.iter().filter(|kind| kind.opens > tree);
        let held = later.map(|kind| RootMove {
            root: Some(kind.opens),
            depth: 1,
            cost: weights.p[0] * kind.cost + weights.rest[1],
            state: State { placed: 1, slots: kind.opens - tree, promised: 0 },
        });
        std::iter::once(empty).chain(held).collect()
    }

    /// Follows the best moves down from the root.
    fn trace(&self, tree: usize, root_move: &RootMove) -> Option<Shape> {
        let graph = &self.search.graph;
        let mut counts: Vec<(Place, usize)> =
            root_move.root.iter().map(|&next| (Place { depth: 0, next }, 1)).collect();
        let (mut state, mut depth) = (root_move.state, root_move.depth);
        while graph.settled(state).is_none() {
            let chosen = self.search.memory.best_move(state)?;
            let kinds = whole_kinds(graph, state.placed, chosen, f64::INFINITY)
                .0?
                .0
                .into_iter()
                .enumerate();
            counts.extend(
                kinds.filter(|k| k.1 > 0).map(|(next, count)| (Place { depth, next }, count)),
            );
            (state, depth) = (graph.after(state, chosen.symbols, chosen.opened), depth + 1);
        }
        let left = graph.weights.len() - state.placed;
        counts.push((Place { depth, next: 0 }, left.min(state.slots)));
        counts.push((Place { depth: depth + 1, next: 0 }, left.saturating_sub(state.slots)));
        Shape::from_counts(&self.problem, tree, &counts)
    }
}
