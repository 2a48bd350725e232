//! Memoryless sources: symbols with weights, and the ways to get one.

mod distribution;
pub(crate) mod label;
pub(crate) mod message;
pub(crate) mod presets;
pub(crate) mod read;

pub(crate) use distribution::check_labels;
pub use distribution::{MAX_LABEL_BYTES, MAX_SYMBOLS, Source, SourceError};
pub use message::MAX_MESSAGE_SYMBOLS;
pub use read::{MAX_INPUT_BYTES, ReadError};
