//! Encoding and decoding: step by step as the paper's procedures go, and whole files at speed.

mod decoder;
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) mod digits;
mod encoder;
mod event;
pub(crate) mod file;
pub(crate) mod framing;
#[cfg(test)]
mod tests;

pub use decoder::Decoder;
pub(crate) use decoder::Until;
pub use event::{CodecError, Event, EventKind};
pub use framing::Ending;
