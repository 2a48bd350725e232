//! The two pictures of a tree, and what they have in common.

use serde::{Deserialize, Serialize};

/// A width and a height, or an x and a y.
pub(crate) type Pair = (f64, f64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Picture {
    /// Nodes and edges
    #[default]
    Tree,
    /// Each symbol as a block of [0, 1), against its probability
    Bar,
}

/// Names a part of a picture from one layout to the next, so that it can glide to its new place. A
/// symbol is itself in any tree, and any other part is known by the digits that lead to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(pub u64);

impl Key {
    pub(crate) const ROOT: Self = Self(1 << 63);

    pub(crate) fn of_symbol(symbol: usize) -> Self {
        Self(symbol as u64)
    }

    /// The key one step further. A step is a digit, or any larger number for what is no node.
    pub(crate) fn then(self, step: usize) -> Self {
        let mix =
            |bits: u64| bits.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23);
        Self(mix(mix(self.0) ^ step as u64) | Self::ROOT.0)
    }
}

/// A length to a tenth of a pixel. A picture has thousands, and integers print far faster than floats.
pub(crate) fn pixels(length: f64) -> String {
    let tenths = (length * 10.0).round() as i32;
    let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs());
    format!("{sign}{}.{}", size / 10, size % 10)
}
