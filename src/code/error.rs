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
    pub(super) rule: &'static str,
    pub(super) tree: usize,
    pub(super) symbols: Vec<usize>,
    pub(super) sentence: String,
}

impl Violation {
    /// The rule in a few words, such as “Nothing continues below a leaf”.
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The index of the tree that breaks it.
    pub fn tree(&self) -> usize {
        self.tree
    }

    /// The one or two symbols at fault.
    pub fn symbols(&self) -> &[usize] {
        &self.symbols
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sentence)
    }
}
