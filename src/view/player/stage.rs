//! What the trees show at a step.

use std::ops::Range;

use super::run::Direction;
use super::timeline::{Moment, Step};
use crate::code::{NodeKind, ROOT};
use crate::codec::{Event, EventKind};
use crate::view::cursor::{Cursor, Glow};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stage {
    /// The index of the current tree.
    pub tree: usize,
    pub cursor: Cursor,
    /// The tree whose ghost matters now. It glows as `cursor.below` does.
    pub ghost: Option<usize>,
    /// The other tree that matters most: the next, or the one just left.
    pub partner: Option<usize>,
    /// Which of two panels the current tree takes, where there is no room for all.
    pub is_second_panel: bool,
    /// The digits in the delay window, while it is open.
    pub window: Option<Range<usize>>,
    pub flight: Option<Flight>,
}

/// Something that moves across the page as a step begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flight {
    /// This digit goes from the tree to the tape.
    ToTape(usize),
    /// This digit goes from the tape to the tree.
    ToTree(usize),
    /// The symbol at this place of the message goes from the tree to the tape.
    Symbol(usize),
    /// The marker goes from a node of this tree to the current root.
    HandOver { tree: usize, node: usize },
}

impl Step<'_> {
    /// The event before this one.
    pub(super) fn before(&self) -> Option<Event> {
        self.past.len().checked_sub(2).map(|index| self.past[index])
    }

    /// The tree that a node's symbol leads to, if the node is a master or incomplete.
    pub(super) fn leads_to(&self, tree: usize, node: usize) -> Option<usize> {
        let tree = self.code().at(tree);
        let symbol = tree.nodes()[node].symbol.filter(|&s| !tree.next_mode(s).is_whole())?;
        Some(tree.codewords()[symbol].next())
    }

    pub(crate) fn stage(&self) -> Stage {
        let is_decoding = self.direction() == Direction::Decode;
        let mut stage = Stage {
            tree: 0,
            cursor: Cursor::default(),
            ghost: None,
            partner: None,
            is_second_panel: false,
            window: None,
            flight: None,
        };
        let Some(&event) = self.past.last() else { return stage };
        let tree = self.code().at(event.tree);
        let span = self.run.spans.get(event.position);
        stage.tree = event.tree;
        stage.cursor.node = event.node;
        stage.cursor.goal = span.map_or(event.node, |span| tree.node_of(span.symbol));
        stage.is_second_panel = span.is_some_and(|span| span.is_second_panel);
        stage.partner = span.and_then(|span| match (span.next != event.tree, span.earlier_tree) {
            (true, earlier) if event.kind != EventKind::Enter || earlier.is_none() => {
                Some(span.next)
            }
            (_, earlier) => earlier,
        });
        if self.moment == Moment::Done {
            return stage;
        }

        let before = self.before().unwrap_or(Event { node: ROOT, ..event });
        let mut anchor = None;
        match event.kind {
            EventKind::Enter => {
                stage.flight = self
                    .before()
                    .map(|_| Flight::HandOver { tree: before.tree, node: before.node });
            }
            EventKind::Trace | EventKind::Retrace => {
                stage.cursor.from = Some(before.node);
                let flight = if is_decoding { Flight::ToTree } else { Flight::ToTape };
                stage.flight = Some(flight(event.traced - 1));
            }
            EventKind::Open | EventKind::Peek => anchor = Some((event.node, Glow::Waiting)),
            EventKind::Continue => {
                stage.cursor.from = Some(before.node);
                anchor = Some((before.node, Glow::Lit));
            }
            EventKind::Symbol(_) => {
                stage.cursor.is_settled = true;
                stage.flight = is_decoding.then_some(Flight::Symbol(event.position));
                anchor = (tree.nodes()[event.node].kind != NodeKind::Leaf)
                    .then_some((event.node, Glow::Lit));
            }
        }
        if let Some((node, glow)) = anchor {
            stage.ghost = self.leads_to(event.tree, node);
            stage.cursor.below = glow;
            stage.partner = stage.ghost.filter(|&next| next != event.tree).or(stage.partner);
            stage.window = (is_decoding && event.kind != EventKind::Continue)
                .then_some(event.traced..event.peeked);
        }
        if event.kind == EventKind::Peek {
            let window = &self.run.tape[event.traced..event.peeked];
            stage.cursor.peek =
                window.iter().try_fold(event.node, |at, &digit| tree.child(at, digit));
        }
        stage
    }

    /// A digit of this run's tape.
    pub(crate) fn digit(&self, position: usize) -> u8 {
        self.run.tape[position]
    }
}
