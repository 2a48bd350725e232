//! The figures and sentences that compare a code with Huffman's.

pub(crate) mod chain;
mod fraction;
pub(crate) mod kraft;
pub(crate) mod simulation;
pub(crate) mod summary;
mod symbols;
#[cfg(test)]
mod tests;
pub(crate) mod trees;
