//! One pass over the tape: the encoder's or the decoder's.

use std::collections::HashMap;
use std::ops::Range;

use super::script::Script;
use crate::codec::{Event, EventKind};
use crate::view::labels::Labels;
use crate::view::scene::{CHIP, chip_width};

/// The most of a label that the tape shows.
pub(super) const LABEL_GRAPHEMES: usize = 10;
/// Huffman's digits are set smaller, this many to a column.
const SMALL_DIGITS: usize = 3;

/// The columns that a symbol needs for its label and for Huffman's codeword.
fn columns_for(label: &str, huffman_digits: usize) -> usize {
    let label = ((chip_width(label) - 2.0) / CHIP).ceil() as usize;
    label.max(huffman_digits.div_ceil(SMALL_DIGITS))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Encode,
    Decode,
}

/// A symbol of the message, and its codeword on the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub symbol: usize,
    pub tree: usize,
    pub next: usize,
    pub start: usize,
    pub end: usize,
    /// The index of its last event.
    pub event: usize,
    /// The columns without a digit up to its end, which make room for λ and for long labels.
    pub padding: usize,
    /// How many digits Huffman's code has written up to its end.
    pub huffman_total: usize,
    /// The tree in use before the last change of tree.
    pub earlier_tree: Option<usize>,
    /// Flips at each change of tree, so that two panels can take turns.
    pub is_second_panel: bool,
}

pub(crate) struct Run {
    pub direction: Direction,
    pub tape: Vec<u8>,
    /// The length that the tape starts with, and how many digits that takes.
    pub prefix: Option<(usize, usize)>,
    /// Their positions count from the start of the tape, prefix included.
    pub events: Vec<Event>,
    pub spans: Vec<Span>,
    /// The digits after the last codeword that settle its symbol. The paper's codes write none.
    pub tail: Range<usize>,
    /// Why the decoder stopped early.
    pub fault: Option<String>,
}

impl Run {
    pub(super) fn new(
        script: &Script,
        labels: &Labels,
        direction: Direction,
        tape: Vec<u8>,
        prefix: Option<(usize, usize)>,
        mut events: Vec<Event>,
    ) -> Self {
        let skip = prefix.map_or(0, |prefix| prefix.1);
        let huffman = script.huffman.at(0).codewords();
        let mut widths = HashMap::new();
        let mut spans: Vec<Span> = Vec::new();
        for (index, event) in events.iter_mut().enumerate() {
            for position in
                [&mut event.start, &mut event.traced, &mut event.peeked, &mut event.read]
            {
                *position += skip;
            }
            let EventKind::Symbol(symbol) = event.kind else { continue };
            let width = *widths.entry(symbol).or_insert_with(|| {
                columns_for(&labels.short(symbol), huffman[symbol].digits().len())
            });
            let before = spans.last();
            let switched = before.filter(|before| before.tree != event.tree);
            spans.push(Span {
                symbol,
                tree: event.tree,
                next: script.code.at(event.tree).codewords()[symbol].next(),
                start: event.start,
                end: event.traced,
                event: index,
                padding: before.map_or(0, |b| b.padding)
                    + width.saturating_sub(event.traced - event.start),
                huffman_total: before.map_or(skip, |b| b.huffman_total)
                    + huffman[symbol].digits().len(),
                earlier_tree: switched.map(|b| b.tree).or(before.and_then(|b| b.earlier_tree)),
                is_second_panel: before.is_some_and(|b| b.is_second_panel) != switched.is_some(),
            });
        }
        let tail = spans.last().map_or(0..0, |last| {
            let tail = script.code.tail(script.code.at(last.next).mode());
            last.end..last.end + if tape[last.end..].starts_with(&tail) { tail.len() } else { 0 }
        });
        Self { direction, tape, prefix, events, spans, tail, fault: None }
    }

    pub(super) fn prefix_digits(&self) -> usize {
        self.prefix.map_or(0, |prefix| prefix.1)
    }

    /// The steps before the first event: the start, and the prefix if there is one.
    pub(super) fn lead(&self) -> usize {
        1 + usize::from(self.prefix.is_some())
    }

    /// How many steps it has, the closing one included.
    pub(super) fn steps(&self) -> usize {
        self.lead() + self.events.len() + 1
    }
}
