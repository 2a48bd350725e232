//! The encoder's sentences.

use std::cmp::Ordering;

use super::{Terms, cell};
use crate::code::NodeKind;
use crate::codec::{Event, EventKind};
use crate::source::phrase::{counted, grouped};
use crate::view::player::timeline::Step;

impl Step<'_> {
    pub(super) fn before_encoding(&self) -> String {
        match self.timeline.script.message.len() {
            0 => "Type a message, or draw one from the source.".into(),
            count => format!(
                "Press Play, or step, to encode {} and decode the result.",
                counted(count, "symbol")
            ),
        }
    }

    pub(super) fn encoding(&self, event: Event) -> String {
        match event.kind {
            EventKind::Enter => self.taking(event),
            EventKind::Symbol(_) => self.arriving(event),
            _ => self.writing(event),
        }
    }

    fn taking(&self, event: Event) -> String {
        let tree = self.code().at(event.tree);
        let (name, label) = (tree.name(), self.label(self.symbol(event.position)));
        match self.timeline.terms() {
            Terms::OneTree => format!("Take {label}, and start at the root."),
            Terms::Paper if event.position == 0 => {
                format!("Coding always starts in {name}. The first symbol is {label}.")
            }
            Terms::Paper if event.tree == 0 => {
                format!("The last symbol was on a leaf, so {label} is coded in {name}.")
            }
            Terms::Paper => format!(
                "After that {}, {label} is coded in {name}, where no codeword starts with {}.",
                tree.family().inner_name(),
                tree.mode().ghosts_text()
            ),
            Terms::Intervals if event.position == 0 => format!(
                "Read the bits as a fraction in [0, 1). Coding starts in {name}, which shares all of that among the symbols. First comes {label}."
            ),
            Terms::Intervals => format!(
                "{label} is coded in {name}, which shares that interval, its mode, among the symbols."
            ),
        }
    }

    fn writing(&self, event: Event) -> String {
        let (tree, symbol) = (self.code().at(event.tree), self.symbol(event.position));
        let (node, label) = (&tree.nodes()[event.node], self.label(symbol));
        let digit = self.named(event.traced - 1, event.traced);
        if self.timeline.terms() == Terms::Intervals {
            return match cell(&self.run.tape[event.start..event.traced]) {
                Some(cell) => {
                    format!("Write {digit}. That narrows the cell to {cell}, around {label}.")
                }
                None => format!("Write {digit}. That halves the cell again, around {label}."),
            };
        }
        let passing = match node.symbol {
            Some(other) if other != symbol => {
                format!(", passing the {} {}", tree.family().inner_name(), self.label(other))
            }
            _ if node.kind == NodeKind::Slave => ", through a slave".into(),
            _ => String::new(),
        };
        format!("Write {digit} on the way to {label}{passing}.")
    }

    fn arriving(&self, event: Event) -> String {
        let span = self.run.spans[event.position];
        let (label, word) = (self.label(span.symbol), self.digits(span.start, span.end));
        let length = span.end - span.start;
        let theirs = self.timeline.script.huffman.at(0).codewords()[span.symbol].digits().len();
        let difference = counted(length.abs_diff(theirs), self.unit());
        let cost = match length.cmp(&theirs) {
            Ordering::Less => format!(", which saves {difference} on Huffman’s code"),
            Ordering::Equal => String::new(),
            Ordering::Greater => format!(", {difference} longer than in Huffman’s code"),
        };
        let (next, then) = (self.code().at(span.next).mode(), self.then(event, span.next));
        let is_interval = self.timeline.terms() == Terms::Intervals;
        let place = match (length, next.is_whole()) {
            (0, _) => format!("{label} stands on the root, so its codeword is empty, λ{cost}."),
            _ if is_interval => format!("{label} has the codeword {word}{cost}."),
            (_, true) => format!("{label} is on the leaf {word}{cost}."),
            _ => format!(
                "{label} stops early, on the {} {word}{cost}.",
                self.code().family().inner_name()
            ),
        };
        let price = match (next.is_whole(), is_interval) {
            (true, true) => " It takes its whole cell.".into(),
            (false, true) => format!(" It takes only the part {next} of its cell."),
            (false, false) if !then.is_empty() => {
                format!(" The price: what follows must not start with {}.", next.ghosts_text())
            }
            _ => String::new(),
        };
        format!("{place}{price}{then}")
    }

    /// What the tail is for, if there is one.
    fn tail_sentence(&self) -> Option<String> {
        let (tail, last) = (&self.run.tail, self.run.spans.last()?);
        (!tail.is_empty()).then(|| {
            let (digits, mode) =
                (self.digits(tail.start, tail.end), self.code().at(last.next).mode());
            format!("The tail {digits} lies inside {mode}, and so settles the last symbol.")
        })
    }

    pub(super) fn encoded(&self) -> String {
        let (ours, theirs) = self.totals();
        let tail = self.tail_sentence().map(|tail| tail + " ").unwrap_or_default();
        let (total, other) = (counted(ours, self.unit()), grouped(theirs));
        let race = match ours.cmp(&theirs) {
            Ordering::Less => format!(", where Huffman’s code takes {other}."),
            Ordering::Equal if self.timeline.terms() == Terms::OneTree => {
                ". With one tree there is no beating Huffman’s code.".into()
            }
            Ordering::Equal => {
                ", the same as Huffman’s code. Any gain is an average over long messages.".into()
            }
            Ordering::Greater => format!(
                ". Huffman’s code wins this message, with {other}. Any gain is an average over long messages."
            ),
        };
        format!("{tail}Encoded in {total}{race}")
    }
}
