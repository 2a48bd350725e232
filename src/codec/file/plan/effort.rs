//! What each level trades between size and speed.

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
    /// For each tree after the first: once, and for each byte coded.
    pub(super) tree_price: (f32, f32),
    /// How many codewords may be built, for each byte coded, in the search for a better code.
    pub(super) search: f32,
    /// For each nanosecond or so of the exact solver's work.
    pub(super) solve_price: f32,
    /// Whether every delay is built and compared, or only the one that promises most.
    pub(super) is_thorough: bool,
}

impl Effort {
    /// The price of a code's trees, when it codes `total` bytes.
    pub(super) fn price(&self, trees: usize, total: u32) -> f32 {
        (trees - 1) as f32 * (self.tree_price.0 + self.tree_price.1 * total as f32)
    }

    pub fn new(delay: usize, is_best: bool) -> Self {
        let trees = 1 << (delay.clamp(1, 6) - 1);
        if is_best {
            Self {
                trees,
                chunk: 512,
                recent_codes: 64,
                code_price: 0.0,
                block_price: 0.0,
                tree_price: (0.0, 0.0),
                search: 0.5,
                solve_price: 0.0001,
                is_thorough: true,
            }
        } else {
            Self {
                trees,
                chunk: 4096,
                recent_codes: 4,
                code_price: 800.0,
                block_price: 200.0,
                tree_price: (160.0, 0.0005),
                search: 0.003,
                solve_price: 0.004,
                is_thorough: false,
            }
        }
    }
}
