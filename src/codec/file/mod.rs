//! Bytes at speed: a table-driven coder, and the compressed files of docs/file-format.md.

mod bits;
mod bridge;
mod coder;
mod coding;
mod cpu;
mod description;
mod format;
mod frame;
mod input;
mod listing;
mod options;
mod parallel;
mod payload;
mod plan;
mod reader;
mod recipe;
#[cfg(any(test, feature = "cli", feature = "browser"))]
mod report;
mod tables;
#[cfg(test)]
mod tests;
mod v1;
mod writer;

pub use coder::{ByteCoder, ByteCoderError};
#[cfg(feature = "app")]
pub(crate) use coding::Coding;
pub use format::FileError;
#[cfg(feature = "browser")]
pub(crate) use format::MAGIC;
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) use format::SUFFIX;
pub use options::{FileOptions, compress, decompress};
pub use plan::FileLevel;
#[cfg(feature = "browser")]
pub(crate) use report::Report;
#[cfg(feature = "app")]
pub(crate) use report::{MAPPED_BYTES, Map, MappedBlock, entropy_bytes};
