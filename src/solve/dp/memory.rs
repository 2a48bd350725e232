//! What the search has learnt of each state.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::levels::{Move, State};

/// The memory forgets its bounds when it holds this many states, which take about 60 MB.
const MAX_STATES: usize = 900_000;

/// What is known of the cost of the rest: exactly, with the best move, or else a lower bound.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub cost: f64,
    pub best: Option<Move>,
}

#[derive(Default)]
pub(super) struct Memory(HashMap<u64, Known, BuildHasherDefault<KeyHasher>>);

impl Memory {
    pub fn get(&self, state: State) -> Option<Known> {
        self.0.get(&key(state)).copied()
    }

    pub fn best_move(&self, state: State) -> Option<Move> {
        self.get(state)?.best
    }

    pub fn set(&mut self, state: State, known: Known) {
        if self.0.len() == MAX_STATES {
            self.0.retain(|_, known| known.best.is_some());
        }
        self.0.insert(key(state), known);
    }
}

fn key(state: State) -> u64 {
    (state.placed as u64) << 40 | (state.slots as u64) << 20 | state.promised as u64
}

/// Keys are small and not chosen by anyone, so one multiplication spreads them well enough.
#[derive(Default)]
struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = (self.0 ^ key ^ (key >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}
