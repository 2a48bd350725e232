//! AIFV codes: their families, trees, rules, analysis and JSON form, and Huffman's code.

mod analysis;
mod canonical;
mod family;
pub(crate) mod huffman;
pub(crate) mod json;
pub(crate) mod rules;
mod tree;
mod valid;

pub use analysis::Analysis;
pub(crate) use analysis::stationary;
pub(crate) use canonical::Place;
pub use family::{Family, MAX_RADIX};
pub use huffman::{MAX_PAIR_SYMBOLS, huffman, huffman_pairs_length};
pub use json::MAX_JSON_BYTES;
pub use rules::Violation;
pub use tree::{Codeword, Tree};
pub(crate) use tree::{NodeKind, ROOT, digit_char, digits_text, tree_name};
pub(crate) use valid::build_trees;
pub use valid::{Code, CodeError, MAX_CODEWORD_DIGITS};
