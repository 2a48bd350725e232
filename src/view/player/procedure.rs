//! The paper's procedures in our words, and the line that each step carries out.

use super::run::Direction;
use super::timeline::Step;
use crate::codec::EventKind;

pub(crate) fn lines(direction: Direction, radix: usize) -> &'static [&'static str] {
    match (direction, radix) {
        (Direction::Encode, 2) => &[
            "Take a symbol, at the root of the current tree (T₀ at first).",
            "Write the bits on the path down to it.",
            "On a leaf? Go to T₀.",
            "On a master? Go to T₁.",
        ],
        (Direction::Encode, _) => &[
            "Take a symbol, at the root of the current tree (T₀ at first).",
            "Write the digits on the path down to it.",
            "On a leaf? Go to T₀.",
            "On a node with j children? Go to tree j.",
        ],
        (Direction::Decode, 2) => &[
            "Start at the root of the current tree (T₀ at first).",
            "Follow the bits down.",
            "Leaf: emit it, go to T₀.",
            "Master: peek at up to two bits.",
            "They are 00: go on down.",
            "They are not: emit it, and read them again in T₁.",
        ],
        (Direction::Decode, _) => &[
            "Start at the root of the current tree (T₀ at first).",
            "Follow the digits down.",
            "Leaf: emit it, go to T₀.",
            "Symbol with j children: peek at a digit.",
            "It is below j: go on down.",
            "It is not: emit, and read it again in tree j.",
        ],
    }
}

impl Step<'_> {
    /// The index of the procedure's current line.
    pub(crate) fn line(&self) -> Option<usize> {
        let event = self.event()?;
        Some(match (event.kind, self.direction()) {
            (EventKind::Enter, _) => 0,
            (EventKind::Trace | EventKind::Retrace, _) => 1,
            (EventKind::Symbol(_), _) if self.leads_to(event.tree, event.node).is_none() => 2,
            (EventKind::Symbol(_), Direction::Encode) | (EventKind::Open | EventKind::Peek, _) => 3,
            (EventKind::Continue, _) => 4,
            (EventKind::Symbol(_), Direction::Decode) => 5,
        })
    }
}
