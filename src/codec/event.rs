//! What the encoder and the decoder report.

use crate::code::{digit_char, digits_text, tree_name};

/// One step of encoding or decoding, with the whole state after it.
///
/// Positions count digits from the start, and `start ≤ traced ≤ peeked ≤ read`. Digits before
/// `start` are consumed, those up to `traced` lead from the root to the current node, and those up
/// to `peeked` are in the delay window. Any more up to `read` wait to be read again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// What happened.
    pub kind: EventKind,
    /// The index of the current tree.
    pub tree: usize,
    /// The current node of that tree.
    pub(crate) node: usize,
    /// The place in the message of the symbol being coded, from 0.
    pub position: usize,
    /// Where its codeword starts.
    pub start: usize,
    /// Where the digits traced so far end.
    pub traced: usize,
    /// Where the delay window ends.
    pub peeked: usize,
    /// How many digits the decoder has seen, or the encoder has written.
    pub read: usize,
}

/// What an [`Event`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventKind {
    /// Coding of a symbol starts at the current tree's root.
    Enter,
    /// One edge was followed, and its digit written or read.
    Trace,
    /// As `Trace`, with a digit that was in the delay window of the symbol before.
    Retrace,
    /// The decoder is at a symbol that takes only a part of its cell, and opens the delay window.
    Open,
    /// A digit went into the delay window.
    Peek,
    /// The window closed, as its digits continue in this tree.
    Continue,
    /// This symbol is complete. The decoder's delay is what the window holds.
    Symbol(usize),
}

/// Why a message cannot be encoded, or digits decoded. Positions count from 0, and display from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodecError {
    /// The message has an index that is not one of the code's symbols.
    #[error("symbol {} of the message is not in the code", .position + 1)]
    #[non_exhaustive]
    UnknownSymbol {
        /// Its place in the message.
        position: usize,
    },
    /// A digit leads nowhere.
    #[error("digit {}: no codeword of {} starts with {}{}", .position + 1, tree_name(*.tree), digits_text(.path), digit_char(*.digit))]
    #[non_exhaustive]
    NoCodeword {
        /// Its place among the digits.
        position: usize,
        /// The index of the current tree.
        tree: usize,
        /// The digits of this codeword before it.
        path: Vec<u8>,
        /// The digit.
        digit: u8,
    },
    /// The digits end before the message does.
    #[error("the digits stop short: they end after digit {digits}, before symbol {} is complete in {}", .decoded + 1, tree_name(*.tree))]
    #[non_exhaustive]
    StopsShort {
        /// How many digits there were.
        digits: usize,
        /// How many symbols they gave.
        decoded: usize,
        /// The index of the current tree.
        tree: usize,
    },
    /// The message's [`Ending`](super::Ending) cannot be written or read.
    #[error("{0}")]
    Ending(&'static str),
    /// The digits stand for more symbols than were allowed.
    #[error("the message has more than {most} symbols, which is the limit")]
    #[non_exhaustive]
    TooLong {
        /// How many were allowed.
        most: usize,
    },
}

impl CodecError {
    /// The same error, for digits that stood after `skipped` others.
    pub(crate) fn after(mut self, skipped: usize) -> Self {
        if let Self::NoCodeword { position: at, .. } | Self::StopsShort { digits: at, .. } =
            &mut self
        {
            *at += skipped;
        }
        self
    }
}
