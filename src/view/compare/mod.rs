//! Comparisons with Huffman's code: on one source, and over the sweeps of the paper's Section V.

pub(crate) mod bounds;
pub(crate) mod chain;
pub(crate) mod claims;
mod exact;
pub(crate) mod form;
pub(crate) mod kraft;
pub(crate) mod number;
pub(crate) mod simulation;
pub(crate) mod subject;
pub(crate) mod summary;
pub(crate) mod sweep;
pub(crate) mod symbols;
#[cfg(test)]
mod tests;
pub(crate) mod trees;

pub(crate) use subject::Comparison;
