//! Codes that people write themselves, and the paper's own.

mod draft;
pub(crate) mod gallery;

pub(crate) use draft::{Draft, Review};
