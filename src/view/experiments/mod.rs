//! The experiments of the paper's Section V, and others like them.

pub(crate) mod claims;
#[cfg(feature = "app")]
pub(crate) mod delays;
#[cfg(feature = "app")]
pub(crate) mod form;
mod sweep;
