//! What the trees show at a step.

use super::run::Direction;
use super::timeline::{Moment, Step};
use super::window::Window;
use crate::code::ROOT;
use crate::codec::{Event, EventKind};
use crate::view::marks::{Cursor, Marks, Trial};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stage {
    /// The index of the current tree.
    pub tree: usize,
    pub cursor: Cursor,
    /// While the delay window is open: the next tree, and the two ways that its digits could go.
    trials: Option<(usize, [Trial; 2])>,
    /// The symbol that has just been settled, and its next tree.
    settled: Option<(usize, usize)>,
    /// The other tree that matters most: the next, or the one just left.
    pub partner: Option<usize>,
    /// Which of two panels the current tree takes, where there is no room for all.
    pub is_second_panel: bool,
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

impl Stage {
    /// What is lit in the tree with this index.
    pub(crate) fn marks(&self, tree: usize) -> Marks {
        let trials = self
            .trials
            .iter()
            .flat_map(|(next, trials)| [self.tree, *next].into_iter().zip(trials));
        Marks {
            cursor: (tree == self.tree).then_some(self.cursor),
            trials: trials.filter(|trial| trial.0 == tree).map(|trial| trial.1.clone()).collect(),
            follows: self.settled.filter(|settled| settled.1 == tree).map(|settled| settled.0),
        }
    }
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
            trials: None,
            settled: None,
            partner: None,
            is_second_panel: false,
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
            EventKind::Open | EventKind::Peek => {}
            EventKind::Continue => {
                stage.cursor.from = Some(before.node);
            }
            EventKind::Symbol(symbol) => {
                stage.cursor.is_settled = true;
                stage.settled = Some((symbol, tree.codewords()[symbol].next()));
                stage.flight = is_decoding.then_some(Flight::Symbol(event.position));
            }
        }
        if let Some(Window { digits, node, next, verdict }) = self.window() {
            let trials = Trial::both(tree, node, &self.run.tape[digits], verdict.is_some());
            stage.trials = Some((next, trials));
            stage.partner = Some(next).filter(|&next| next != event.tree).or(stage.partner);
        }
        stage
    }

    /// A digit of this run's tape.
    pub(crate) fn digit(&self, position: usize) -> u8 {
        self.run.tape[position]
    }
}
