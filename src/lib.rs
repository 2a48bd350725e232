//! Optimal AIFV codes (almost instantaneous fixed-to-variable length; Yamamoto, Tsuchihashi and
//! Honda). They switch between code trees, and so compress better than Huffman's code, for a
//! decoding delay of at most two bits.
//!
//! - Make a [`Source`] from weights, and [`solve()`] it for a [`Code`].
//! - [`Code::encode`], [`Code::decode`] and [`codec::Decoder`] follow the paper, in any radix.
//! - [`ByteCoder`] codes bytes at speed with a given binary code.
//! - [`compress`] and [`decompress`] stream whole files.
//!
//! ```
//! let source = aifv::Source::from_weights(&[90.0, 5.0, 5.0])?;
//! let code = aifv::solve(&source, &aifv::Options::default())?.code;
//! let digits = code.encode(&[0, 0, 0, 0])?;
//! assert_eq!(digits, [1, 1]);
//! assert_eq!(code.decode(&digits, 4)?, [0, 0, 0, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod order;

pub mod source;

pub mod code;

pub mod solve;

pub mod codec;

#[cfg(any(feature = "cli", feature = "browser"))]
mod analysis;

mod view;

mod export;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod web;

pub use code::{Code, Family};
pub use codec::file::{
    ByteCoder, ByteCoderError, FileError, FileLevel, FileOptions, compress, decompress,
};
pub use export::Format as ExportFormat;
pub use solve::{Options, Solution, solve};
pub use source::Source;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
