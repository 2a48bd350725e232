//! Optimal AIFV codes.

// The command line and the page each use a part of the crate's private items.
#![cfg_attr(
    not(all(feature = "cli", feature = "app", feature = "worker")),
    allow(dead_code, unused_imports)
)]

pub mod source;

pub mod code;

pub mod solve;

pub mod codec;

mod draw;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod web;

pub use code::{Code, Family};
pub use codec::file::*;
pub use solve::{Options, Solution, solve};
pub use source::Source;
