//! What each level trades between size and speed.

use serde::{Deserialize, Serialize};

use super::counts::Summary;
use crate::code::MAX_DELAY;
use crate::codec::file::format::FRAME_BYTES;

/// What a compression trades between size and speed. It has no bearing on the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FileLevel {
    /// Few codes, and Huffman's unless another is a hundredth shorter. It also restores fastest.
    Fast,
    /// Each code and tree that clearly repays its tables.
    #[default]
    Balanced,
    /// Whatever saves a bit, after a far longer search.
    Best,
}

/// Prices are in bits: what a choice must save to be worth the time that it takes.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The most trees in a code.
    pub(super) trees: usize,
    /// Bytes are counted in chunks of at most this length, and blocks grow from those.
    pub(super) chunk: usize,
    /// How many of the latest codes a block tries to share.
    pub(super) recent_codes: usize,
    pub(super) code_price: f32,
    pub(super) block_price: f32,
    /// For each tree after the first.
    tree_price: f32,
    /// For each codeword of a code with several trees, times the codewords for each byte coded. It
    /// grows so, as building them should stay a small share of the work.
    word_price: f32,
    /// For each bit coded: with 2 bits of delay, and more for each further one, as it leaves less
    /// room for a tree's table.
    delay_price: (f32, f32),
    /// How many codewords may be built, for each byte coded, in the search for a better code.
    pub(super) search: f32,
    /// For each nanosecond or so of the exact solver's work.
    pub(super) solve_price: f32,
    /// Whether every delay is built and compared, or only the one that promises most.
    pub(super) is_thorough: bool,
}

impl Effort {
    /// What a code with several trees must save beyond its description, against one with one.
    pub(super) fn price(&self, trees: usize, summary: &Summary) -> f32 {
        let words = trees as f32 * summary.symbols as f32;
        self.tree_price * (trees - 1) as f32
            + self.word_price * words * words / summary.total as f32
            + summary.bits
                * (self.delay_price.0 + self.delay_price.1 * trees.ilog2().saturating_sub(1) as f32)
    }

    pub fn new(delay: usize, level: FileLevel) -> Self {
        let balanced = Self {
            trees: 1 << (delay.clamp(1, MAX_DELAY) - 1),
            chunk: 4096,
            recent_codes: 4,
            code_price: 800.0,
            block_price: 200.0,
            tree_price: 60.0,
            word_price: 70.0,
            delay_price: (0.0, 0.002),
            search: 0.003,
            solve_price: 0.01,
            is_thorough: false,
        };
        match level {
            FileLevel::Fast => Self {
                chunk: 16384,
                code_price: 4000.0,
                block_price: 800.0,
                delay_price: (0.01, 0.01),
                search: 0.0,
                solve_price: f32::INFINITY,
                ..balanced
            },
            FileLevel::Balanced => balanced,
            FileLevel::Best => Self {
                chunk: 512,
                recent_codes: 64,
                code_price: 0.0,
                block_price: 0.0,
                tree_price: 0.0,
                word_price: 0.0,
                delay_price: (0.0, 0.0),
                search: 0.5,
                solve_price: 0.00005,
                is_thorough: true,
                ..balanced
            },
        }
    }

    /// For a frame of this length. A shorter one is soon done anyway, so its bits count for more.
    pub(super) fn for_length(self, length: usize) -> Self {
        let share = (length as f32 / FRAME_BYTES as f32).sqrt();
        Self { code_price: self.code_price * share, block_price: self.block_price * share, ..self }
    }
}
