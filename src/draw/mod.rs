//! Pictures and words, computed without a browser.

pub(crate) mod compare;
pub(crate) mod export;
pub(crate) mod fold;
pub(crate) mod layout;
pub(crate) mod scene;
