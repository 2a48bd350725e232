//! The delay window at a step.

use std::ops::Range;

use super::run::Direction;
use super::timeline::{Step, Timeline};
use crate::codec::EventKind;

/// The window, from its opening to its verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    /// The places on the tape that it holds.
    pub digits: Range<usize>,
    /// The node whose symbol is in doubt, and the tree that would follow that symbol.
    pub node: usize,
    pub next: usize,
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// The symbol was meant, and the digits belong to the next tree.
    Emit,
    /// The digits lead on below the node.
    GoOn,
}

impl Timeline {
    /// How many digits the window has room for. A code with one tree needs none.
    pub(crate) fn window_size(&self) -> usize {
        let code = &self.script.code;
        if code.trees().len() == 1 { 0 } else { code.family().max_delay() }
    }
}

impl Step<'_> {
    pub(crate) fn window(&self) -> Option<Window> {
        let event = self.event().filter(|_| self.direction() == Direction::Decode)?;
        let (at, verdict) = match event.kind {
            EventKind::Open | EventKind::Peek => (event, None),
            EventKind::Continue => (self.before()?, Some(Verdict::GoOn)),
            EventKind::Symbol(_) => (event, Some(Verdict::Emit)),
            _ => return None,
        };
        let next = self.leads_to(at.tree, at.node)?;
        Some(Window { digits: at.traced..at.peeked, node: at.node, next, verdict })
    }
}

impl Window {
    /// Its state in a word or two.
    pub(crate) fn status(&self) -> &'static str {
        match self.verdict {
            None => "peeking",
            Some(Verdict::Emit) => "next tree",
            Some(Verdict::GoOn) => "this tree",
        }
    }
}
