//! Pictures and words, computed without a browser.

pub(crate) mod compare;
pub(crate) mod export;
