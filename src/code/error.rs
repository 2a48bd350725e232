//! Why something is not a code.

use std::fmt;

use crate::source::SourceError;

/// The largest code alphabet. Digits are written 0-9 and a-f.
pub const MAX_RADIX: usize = 16;

/// Why something is not a code.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// The radix is not from 2 to [`MAX_RADIX`].
    #[error("the radix must be from 2 to {MAX_RADIX}, not {0}")]
    Radix(usize),
    /// The labels or the probabilities are unfit.
    #[error(transparent)]
    Source(#[from] SourceError),
    /// A part is missing, repeated, unreadable or out of range.
    #[error("{0}")]
    Malformed(String),
    /// A tree breaks a rule of the definitions.
    #[error("{0}")]
    Rule(Violation),
}

/// A rule that a tree breaks. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The rule in a few words.
    pub(crate) rule: &'static str,
    pub(crate) tree: usize,
    /// The symbols at fault.
    pub(crate) symbols: Vec<usize>,
    pub(super) sentence: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}
