//! Codes: modes, families, trees, the one rule, the chain of trees, Huffman's code and JSON.

mod analysis;
mod canonical;
pub(crate) mod chain;
mod error;
mod family;
pub(crate) mod huffman;
pub(crate) mod json;
mod mode;
mod notation;
mod paper;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod rules;
mod tree;
pub(crate) mod valid;

pub use analysis::Analysis;
pub(crate) use canonical::Place;
pub use error::{CodeError, MAX_RADIX, Violation};
pub use family::Family;
pub use huffman::{MAX_PAIR_SYMBOLS, huffman, huffman_pairs_length};
pub use json::MAX_JSON_BYTES;
#[cfg(feature = "app")]
pub(crate) use mode::Room;
pub(crate) use mode::Side;
pub use mode::{MAX_DELAY, Mode};
pub(crate) use notation::{digit_char, digits_text, tree_name};
pub(crate) use paper::NodeKind;
pub(crate) use tree::ROOT;
pub use tree::{Codeword, Tree};
pub use valid::{Code, MAX_CODEWORD_DIGITS};
