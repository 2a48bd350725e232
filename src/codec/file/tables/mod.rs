//! Coding bytes at speed with any binary code, in up to four streams of bits that advance in step.

mod codebook;
mod decode;
mod encode;
mod lookup;

pub(crate) use codebook::Codebook;
pub(super) use codebook::{WORD_BITS, Word, Words};
pub(super) use encode::EncodeTable;
pub(super) use lookup::DecodeTable;

/// One look-up waits for the one before it, so the processor is kept busy with other streams.
pub(super) const STREAMS: usize = 4;
