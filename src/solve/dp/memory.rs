//! What the search has learnt of each state, which holds at any depth of any tree (I8).

use rustc_hash::FxHashMap;

use super::graph::{Move, State};
use super::tuning::MAX_STATES;

/// What is known of the cost of the rest: the least (I10), with its move, or else a lower bound.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub cost: f64,
    pub best: Option<Move>,
}

#[derive(Default)]
pub(super) struct Memory(FxHashMap<State, Known>);

impl Memory {
    pub fn get(&self, state: State) -> Option<Known> {
        self.0.get(&state).copied()
    }

    pub fn best_move(&self, state: State) -> Option<Move> {
        self.get(state)?.best
    }

    pub fn set(&mut self, state: State, known: Known) {
        debug_assert!(self.best_move(state).is_none(), "I8");
        if self.0.len() == MAX_STATES {
            self.0.retain(|_, known| known.best.is_some());
        }
        self.0.insert(state, known);
    }
}
