//! A sentence for each step.

use std::cmp::Ordering;

use super::run::Direction;
use super::timeline::{Moment, Step, Timeline};
use crate::code::{NodeKind, Side, digit_char, digits_text, tree_name};
use crate::codec::framing::Ending;
use crate::codec::{Event, EventKind};
use crate::source::label::{quoted, short};
use crate::source::phrase::counted;

impl Timeline {
    /// How far changed digits mislead the decoder.
    pub(crate) fn damage(&self) -> Option<String> {
        self.damage.as_ref().map(|damage| damage.sentence())
    }

    /// What the ending costs on this tape.
    pub(crate) fn ending_cost(&self) -> String {
        let (script, run) = (&self.script, &self.encoding);
        let digits = |count: usize| counted(count, script.code.family().unit());
        match script.ending {
            Ending::Count if script.digits.is_some() => "No length goes with these digits".into(),
            Ending::Count => {
                format!("The length, {}, is known: {} on the tape", script.message.len(), digits(0))
            }
            Ending::Delta => match self.decoding.prefix.filter(|&read| Some(read) != run.prefix) {
                Some((count, taken)) => {
                    format!("The length prefix now says {count}, and takes {}", digits(taken))
                }
                None => format!("The length prefix takes {}", digits(run.prefix_digits())),
            },
            Ending::Eof => format!(
                "EOF takes {}",
                digits(run.spans.last().map_or(0, |span| span.end - span.start))
            ),
        }
    }
}

impl Step<'_> {
    pub(crate) fn narration(&self) -> String {
        match (self.moment, self.direction()) {
            (Moment::Ready, _) => self.opening(),
            (Moment::Prefix, direction) => {
                let (count, digits) = self.run.prefix.unwrap_or_default();
                let prefix = self.digits(0, digits);
                match direction {
                    Direction::Encode => {
                        format!("First write the length, {count}, in Elias’s δ code: {prefix}.")
                    }
                    Direction::Decode => format!(
                        "{prefix} is Elias’s δ code for {count}, so {} to decode.",
                        counted(count, "symbol")
                    ),
                }
            }
            (Moment::Event(event), Direction::Encode) => self.encoding(event),
            (Moment::Event(event), Direction::Decode) => self.decoding(event),
            (Moment::Done, Direction::Encode) => self.encoded(),
            (Moment::Done, Direction::Decode) => self.decoded(),
        }
    }

    fn unit(&self) -> &'static str {
        self.code().family().unit()
    }

    fn digits(&self, from: usize, to: usize) -> String {
        short(&digits_text(&self.run.tape[from..to]), 32)
    }

    /// Past 9 a digit is a letter, and could be taken for a symbol.
    fn named(&self, digits: impl ToString) -> String {
        let digits = digits.to_string();
        let is_letter = matches!(digits.as_bytes(), [b'a'..=b'f']);
        if is_letter { format!("the digit {digits}") } else { digits }
    }

    fn label(&self, symbol: usize) -> String {
        quoted(&self.code().symbols()[symbol])
    }

    fn is_last(&self, event: Event) -> bool {
        self.run.fault.is_none() && event.position + 1 == self.run.spans.len()
    }

    fn opening(&self) -> String {
        let script = &self.timeline.script;
        let tape = counted(self.run.tape.len(), self.unit());
        match (self.direction(), script.ending) {
            (Direction::Encode, _) if script.message.is_empty() => {
                "Type a message, or draw one from the source.".into()
            }
            (Direction::Encode, _) => {
                format!(
                    "Press Play, or step, to encode {} and decode the result.",
                    counted(script.message.len(), "symbol")
                )
            }
            (_, Ending::Count) if script.digits.is_some() => {
                format!(
                    "Now decode {tape}. No length goes with them, so the decoder runs until they end."
                )
            }
            (_, Ending::Count) => format!(
                "Now decode. The decoder sees {tape} with no gaps between codewords, and is told to expect {}.",
                counted(script.message.len(), "symbol")
            ),
            (_, Ending::Eof) => {
                format!("Now decode. The decoder sees {tape} with no gaps, and will stop at EOF.")
            }
            (_, Ending::Delta) => format!(
                "Now decode. The decoder sees {tape} with no gaps, and reads the length first."
            ),
        }
    }

    fn encoding(&self, event: Event) -> String {
        let (family, tree) = (self.code().family(), tree_name(event.tree));
        let span = self.run.spans[event.position];
        let label = self.label(span.symbol);
        let node = &self.code().at(event.tree).nodes()[event.node];
        match event.kind {
            EventKind::Enter if event.position == 0 => {
                format!("Coding always starts in T₀. The first symbol is {label}.")
            }
            EventKind::Enter if event.tree == 0 => {
                format!("The last symbol was a leaf, so {label} is coded in T₀.")
            }
            EventKind::Enter => format!(
                "After that {}, {label} is coded in {tree}, where no codeword starts with {}.",
                family.inner_name(),
                self.code().at(event.tree).mode().ghosts_text()
            ),
            EventKind::Symbol(_) => {
                let (length, theirs) = (
                    span.end - span.start,
                    self.timeline.script.huffman.at(0).codewords()[span.symbol].digits().len(),
                );
                let cost = match length.cmp(&theirs) {
                    Ordering::Less => format!(
                        ", which saves {} on Huffman’s code",
                        counted(theirs - length, self.unit())
                    ),
                    Ordering::Equal => String::new(),
                    Ordering::Greater => format!(
                        ", {} more than Huffman’s code takes",
                        counted(length - theirs, self.unit())
                    ),
                };
                let (word, next) = (self.digits(span.start, span.end), tree_name(span.next));
                let place = match (length, span.next) {
                    (0, _) => {
                        format!("{label} stands on the root, so its codeword is empty, λ{cost}.")
                    }
                    (_, 0) => format!("{label} is the leaf {word}{cost}."),
                    _ => {
                        format!("{label} stops early, on the {} {word}{cost}.", family.inner_name())
                    }
                };
                match span.next {
                    _ if self.is_last(event) => place,
                    0 => format!("{place} Next tree: T₀."),
                    j => format!(
                        "{place} The price: what follows must not start with {}, so it is coded in {next}.",
                        self.code().at(j).mode().ghosts_text()
                    ),
                }
            }
            _ => {
                let passing = match node.symbol {
                    Some(other) if other != span.symbol => {
                        format!(", passing the {} {}", family.inner_name(), self.label(other))
                    }
                    _ if node.kind == NodeKind::Slave => {
                        ", through a slave, which has one child and no symbol".into()
                    }
                    _ => String::new(),
                };
                format!(
                    "Write {} on the way to {label} in {tree}{passing}.",
                    self.named(digit_char(node.digit))
                )
            }
        }
    }

    fn decoding(&self, event: Event) -> String {
        let (family, name, unit) = (self.code().family(), tree_name(event.tree), self.unit());
        let nodes = self.code().at(event.tree).nodes();
        // The node whose window this step is about.
        let anchor = self.before().filter(|_| event.kind == EventKind::Continue).unwrap_or(event);
        let label = nodes[anchor.node].symbol.map(|symbol| self.label(symbol)).unwrap_or_default();
        let leads_to = self.leads_to(event.tree, anchor.node);
        let mode = self.code().at(leads_to.unwrap_or(0)).mode();
        let (next, reserved) = (tree_name(leads_to.unwrap_or(0)), mode.ghosts_text());
        let window = self.named(self.digits(anchor.traced, anchor.peeked));
        let word = if event.start == event.traced {
            "λ".into()
        } else {
            self.digits(event.start, event.traced)
        };
        let room = if family.radix() == 2 { "up to two bits" } else { "one digit" };
        match event.kind {
            EventKind::Enter if event.read > event.start => format!(
                "The window closes: {} was only peeked at, so it is read again, from the root of {name}.",
                self.named(self.digits(event.start, event.read))
            ),
            EventKind::Enter if event.position == 0 => {
                "Decoding starts at the root of T₀, as encoding did.".into()
            }
            EventKind::Enter => format!("Start again, at the root of {name}."),
            EventKind::Trace | EventKind::Retrace => {
                let again = if event.kind == EventKind::Retrace { " again" } else { "" };
                let node = &nodes[event.node];
                let place = match node.symbol {
                    Some(_) => format!("the {} {label}", family.kind_name(node.kind)),
                    None => format!("a {}, which holds no symbol", family.kind_name(node.kind)),
                };
                format!(
                    "Read {}{again}. In {name} it leads to {place}.",
                    self.named(digit_char(node.digit))
                )
            }
            EventKind::Open if event.start == event.traced => format!(
                "The root itself holds {label}. Is it meant, with the empty codeword λ, or a symbol below it? The window opens to peek at {room}."
            ),
            EventKind::Open => {
                format!(
                    "{word} may be {label}, or the start of a longer codeword. The delay window opens to peek at {room}."
                )
            }
            EventKind::Peek
                if mode.side(&self.run.tape[event.traced..event.peeked]) == Side::Across =>
            {
                format!(
                    "Peek: 0. That settles nothing: 00 would go on below {label}, and 01 would start a codeword of T₁."
                )
            }
            EventKind::Peek => format!(
                "Peek: {window}. Does it go on below {label}, or start a codeword of {next}?"
            ),
            EventKind::Continue => format!(
                "{next} never starts with {window}: that is its ghost. So {label} was not meant. The window closes, and the path goes on down."
            ),
            EventKind::Symbol(_) if leads_to.is_none() && self.is_last(event) => {
                format!("{word} is a leaf, so emit {label} at once.")
            }
            EventKind::Symbol(_) if leads_to.is_none() => {
                format!("{word} is a leaf, so emit {label} at once. Next tree: T₀.")
            }
            EventKind::Symbol(_)
                if mode.side(&self.run.tape[event.traced..event.peeked]) == Side::Across =>
            {
                format!(
                    "The {unit}s end here, so the path goes no further: emit {label}, with the codeword {word}."
                )
            }
            EventKind::Symbol(_) => format!(
                "Only {reserved} goes on below {label}, and {window} is not that: it must start a codeword of {next}. Emit {label}{}, {} late.",
                if event.start == event.traced { " for λ" } else { "" },
                counted(event.peeked - event.traced, unit)
            ),
        }
    }

    fn encoded(&self) -> String {
        let (ours, theirs) = self.totals();
        let total = format!("Encoded in {}", counted(ours, self.unit()));
        match ours.cmp(&theirs) {
            Ordering::Less => format!("{total}, where Huffman’s code takes {theirs}."),
            Ordering::Equal => format!("{total}, the same as Huffman’s code on this message."),
            Ordering::Greater => format!(
                "{total}. Huffman’s code wins this message, with {theirs}: an AIFV code aims at the average over long messages from the source."
            ),
        }
    }

    fn decoded(&self) -> String {
        let script = &self.timeline.script;
        let count = self.run.spans.len()
            - usize::from(script.ending == Ending::Eof && self.run.fault.is_none());
        let symbols = counted(count, "symbol");
        match (&self.run.fault, self.run.tape.len() - self.totals().0) {
            (Some(fault), _) => format!("After {symbols}, {fault}."),
            _ if script.digits.is_none() => format!(
                "Decoded: the message is back, {symbols} from {}.",
                counted(self.run.tape.len(), self.unit())
            ),
            (None, 0) => format!("Decoded {symbols}."),
            (None, left) => {
                format!("Decoded {symbols}, with {} left over.", counted(left, self.unit()))
            }
        }
    }
}
