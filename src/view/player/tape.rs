//! The tape: digits in columns, with each symbol above its codeword and Huffman's below.

use std::ops::Range;

use super::damage::twin;
use super::run::{Direction, Span};
use super::timeline::{Moment, Step};
use crate::code::Mode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zone {
    /// Part of the length prefix, once it is written or read.
    Prefix,
    /// Part of a complete codeword, in a tree with this mode.
    Consumed(Mode),
    /// Part of the path in the current tree, which has this mode.
    Traced(Mode),
    Window,
    /// Part of the tail, once the message is over.
    Tail,
    /// It was in the window, and waits to be read again.
    Again,
    Unread,
    Unwritten,
}

#[derive(Clone, PartialEq)]
pub(crate) struct DigitCell {
    pub position: usize,
    pub column: usize,
    pub digit: u8,
    pub zone: Zone,
    /// Whether it differs from what the encoder wrote.
    pub is_changed: bool,
    /// Whether this is where a misled decoder is back in step.
    pub is_back_in_step: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) struct SymbolCell {
    pub position: usize,
    pub columns: Range<usize>,
    pub span: Span,
    /// That of the tree that codes it.
    pub mode: Mode,
    pub is_settled: bool,
    pub is_current: bool,
    /// Whether the encoder wrote something else here.
    pub is_wrong: bool,
}

impl Step<'_> {
    /// The spans that have their room on the tape. The decoder's get it only as they are found.
    fn laid_out(&self) -> &[Span] {
        &self.run.spans[..if self.direction() == Direction::Encode {
            self.run.spans.len()
        } else {
            self.settled()
        }]
    }

    pub(crate) fn column_of(&self, position: usize) -> usize {
        let spans = self.laid_out();
        position
            + spans[..spans.partition_point(|span| span.end <= position)]
                .last()
                .map_or(0, |span| span.padding)
    }

    pub(crate) fn columns(&self) -> usize {
        self.column_of(self.run.tape.len())
    }

    fn columns_of(&self, position: usize) -> Range<usize> {
        let spans = &self.run.spans;
        let before = spans[..position].last().map_or(0, |span| span.padding);
        spans[position].start + before..spans[position].end + spans[position].padding
    }

    /// The column that the view should keep in sight.
    pub(crate) fn head(&self) -> usize {
        self.past.last().map_or(0, |event| self.column_of(event.peeked))
    }

    /// The length in the prefix and the columns that it takes, once it is known.
    pub(crate) fn prefix(&self) -> Option<(usize, usize)> {
        self.run
            .prefix
            .filter(|_| self.direction() == Direction::Encode || self.moment != Moment::Ready)
    }

    /// The columns of the tail, if there is one. The decoder knows it only at the end.
    pub(crate) fn tail(&self) -> Option<Range<usize>> {
        let (tail, start) = (&self.run.tail, self.column_of(self.run.tail.start));
        let is_known = self.direction() == Direction::Encode || self.moment == Moment::Done;
        (is_known && !tail.is_empty()).then(|| start..start + tail.len())
    }

    fn zone(&self, position: usize) -> Zone {
        let spans = &self.run.spans[..self.settled()];
        let owner = spans.get(spans.partition_point(|span| span.end <= position));
        match (self.past.last(), owner) {
            _ if position < self.run.prefix_digits() && self.moment != Moment::Ready => {
                Zone::Prefix
            }
            _ if self.window().is_some_and(|window| window.digits.contains(&position)) => {
                Zone::Window
            }
            _ if self.moment == Moment::Done && self.run.tail.contains(&position) => Zone::Tail,
            (Some(event), _)
                if (event.start..event.traced).contains(&position)
                    && self.moment != Moment::Done =>
            {
                Zone::Traced(self.code().at(event.tree).mode())
            }
            (_, Some(span)) => Zone::Consumed(self.code().at(span.tree).mode()),
            (Some(event), _) if position < event.traced => {
                Zone::Traced(self.code().at(event.tree).mode())
            }
            (Some(event), _) if position < event.read && self.moment != Moment::Done => Zone::Again,
            _ if self.direction() == Direction::Encode => Zone::Unwritten,
            _ => Zone::Unread,
        }
    }

    /// The digits in some columns.
    pub(crate) fn digit_cells(&self, columns: Range<usize>) -> Vec<DigitCell> {
        let damage =
            self.timeline.damage.as_ref().filter(|_| self.direction() == Direction::Decode);
        let cell = |position: usize| DigitCell {
            position,
            column: self.column_of(position),
            digit: self.run.tape[position],
            zone: self.zone(position),
            is_changed: damage.is_some()
                && self.timeline.encoding.tape[position] != self.run.tape[position],
            is_back_in_step: damage.is_some_and(|damage| damage.back_in_step == Some(position)),
        };
        let count = self.run.tape.len();
        let first = first_where(count, |position| self.column_of(position) >= columns.start);
        (first..count).map(cell).take_while(|cell| cell.column < columns.end).collect()
    }

    /// The symbols that reach into some columns.
    pub(crate) fn symbol_cells(&self, columns: Range<usize>) -> Vec<SymbolCell> {
        let (spans, sent) = (self.laid_out(), &self.timeline.encoding);
        let is_damaged = self.timeline.damage.is_some() && self.direction() == Direction::Decode;
        let cell = |position: usize| {
            let span = spans[position];
            SymbolCell {
                position,
                columns: self.columns_of(position),
                span,
                mode: self.code().at(span.tree).mode(),
                is_settled: position < self.settled(),
                is_current: self.event().is_some_and(|event| event.position == position),
                is_wrong: is_damaged
                    && twin(sent, &span).is_none_or(|twin| sent.spans[twin].symbol != span.symbol),
            }
        };
        let first =
            first_where(spans.len(), |position| self.columns_of(position).end > columns.start);
        (first..spans.len()).map(cell).take_while(|cell| cell.columns.start < columns.end).collect()
    }

    /// The digits that this code and Huffman's take for the symbols so far, with the ending.
    pub(crate) fn totals(&self) -> (usize, usize) {
        let prefix = if self.moment == Moment::Ready { 0 } else { self.run.prefix_digits() };
        let tail = if self.moment == Moment::Done { self.run.tail.len() } else { 0 };
        self.run.spans[..self.settled()]
            .last()
            .map_or((prefix, prefix), |span| (span.end + tail, span.huffman_total))
    }

    /// The symbol at a place of this run's message.
    pub(crate) fn symbol(&self, position: usize) -> usize {
        self.run.spans[position].symbol
    }
}

/// Binary search over `0..count`.
fn first_where(count: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = (low + high) / 2;
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}
