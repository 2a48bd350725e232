//! Bytes at speed: a table-driven coder, and the compressed files of docs/file-format.md.

mod bits;
mod coder;
mod decode;
mod description;
mod encode;
mod format;
mod plan;
mod reader;
mod streams;
#[cfg(test)]
mod tests;
mod trie;
mod writer;

pub use coder::{ByteCoder, ByteCoderError};
pub use format::FileError;
pub(crate) use format::{MAGIC, SUFFIX};
pub use reader::decompress;
pub use writer::compress;
pub(crate) use writer::{Report, compress_and_report};
