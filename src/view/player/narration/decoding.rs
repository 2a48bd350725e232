//! The decoder's sentences.

use super::{Terms, cell};
use crate::code::Side;
use crate::codec::framing::Ending;
use crate::codec::{Event, EventKind};
use crate::source::phrase::counted;
use crate::view::player::timeline::Step;
use crate::view::player::window::{Verdict, Window};
use crate::view::verdict::against_huffman;

impl Step<'_> {
    pub(super) fn before_decoding(&self) -> String {
        let script = &self.timeline.script;
        let plan = match script.ending {
            Ending::Count if script.digits.is_some() => "reads until they end".into(),
            Ending::Count => {
                format!("is told to expect {}", counted(script.message.len(), "symbol"))
            }
            Ending::Eof => "will stop at EOF".into(),
            Ending::Delta => "reads the length first".into(),
        };
        let tape = counted(self.run.tape.len(), self.unit());
        format!("Now decode. The decoder sees {tape} with no gaps between codewords, and {plan}.")
    }

    pub(super) fn decoding(&self, event: Event) -> String {
        match (self.window(), event.kind) {
            (Some(window), _) => self.deciding(event, &window),
            (None, EventKind::Enter) => self.entering(event),
            (None, EventKind::Symbol(symbol)) => {
                let (word, label) = (self.digits(event.start, event.traced), self.label(symbol));
                let then = self.then(event, self.run.spans[event.position].next);
                match self.timeline.terms() {
                    Terms::Intervals => {
                        format!("{label} takes the whole cell of {word}, so emit it at once.{then}")
                    }
                    _ => format!("{word} is a leaf, so emit {label} at once.{then}"),
                }
            }
            (None, _) => self.reading(event),
        }
    }

    fn entering(&self, event: Event) -> String {
        let name = self.code().at(event.tree).name();
        match (self.timeline.terms(), event.position) {
            _ if event.read > event.start => format!(
                "The decoder only peeked at {}, so it reads that again, in {name}.",
                self.named(event.start, event.read)
            ),
            (Terms::OneTree, 0) => "Decoding starts at the root, as encoding did.".into(),
            (Terms::OneTree, _) => "Start again, at the root.".into(),
            (Terms::Paper, 0) => format!("Decoding starts at the root of {name}, as encoding did."),
            (Terms::Paper, _) => format!("Start again, at the root of {name}."),
            (Terms::Intervals, 0) => format!("Decoding starts in {name}, as encoding did."),
            (Terms::Intervals, _) => format!("Start again, in {name}."),
        }
    }

    fn reading(&self, event: Event) -> String {
        let tree = self.code().at(event.tree);
        let node = &tree.nodes()[event.node];
        let again = if event.kind == EventKind::Retrace { " again" } else { "" };
        let read = format!("Read {}{again}.", self.named(event.traced - 1, event.traced));
        let (label, kind) =
            (node.symbol.map(|s| self.label(s)), tree.family().kind_name(node.kind));
        if self.timeline.terms() == Terms::Intervals {
            let narrows = cell(&self.run.tape[event.start..event.traced])
                .map_or("halves the cell again".into(), |cell| {
                    format!("narrows the cell to {cell}")
                });
            let holds = label.map_or(String::new(), |label| format!(", the cell of {label}"));
            return format!("{read} That {narrows}{holds}.");
        }
        match label {
            Some(label) => format!("{read} It leads to the {kind} {label}."),
            None => format!("{read} It leads to a {kind}, with no symbol yet."),
        }
    }

    fn deciding(&self, event: Event, window: &Window) -> String {
        let (tree, next) = (self.code().at(event.tree), self.code().at(window.next));
        let label = tree.nodes()[window.node].symbol.map(|s| self.label(s)).unwrap_or_default();
        let (name, mode, digits) = (next.name(), next.mode(), &window.digits);
        let (word, held) = (self.digits(event.start, digits.start), &self.run.tape[digits.clone()]);
        let (seen, late) = (self.named(digits.start, digits.end), counted(held.len(), self.unit()));
        let is_open = mode.side(held) == Side::Across;
        let room = match self.timeline.window_size() {
            1 => format!("1 {}", self.unit()),
            size => format!("up to {}", counted(size, self.unit())),
        };
        let peek = format!("The delay window opens, to peek at {room}.");
        if self.timeline.terms() == Terms::Intervals {
            let spans = format!("{seen} spans {}", cell(held).unwrap_or_default());
            return match window.verdict {
                None if held.is_empty() => {
                    format!("{word} means {label} only if what follows lies in {mode}. {peek}")
                }
                None if is_open => {
                    format!("Peek: {spans}, only partly inside {mode}. Peek further.")
                }
                None => format!("Peek: {spans}. Is that inside {mode}, or outside?"),
                Some(Verdict::GoOn) => {
                    format!("{spans}, outside {mode}. So {label} was not meant: read on.")
                }
                Some(Verdict::Emit) => format!(
                    "{spans}, inside {mode}. So emit {label}, {late} late.{}",
                    self.then(event, window.next)
                ),
            };
        }
        match window.verdict {
            None if held.is_empty() && digits.start == event.start => {
                format!("The root holds {label}, with the empty codeword λ. Is it meant? {peek}")
            }
            None if held.is_empty() => {
                format!("{word} may be {label}, or the start of a longer codeword. {peek}")
            }
            None if is_open => format!(
                "Peek: {seen}. That settles nothing: 00 goes on below {label}, and 01 starts {name}."
            ),
            None => format!("Peek: {seen}. Does it go on below {label}, or start {name}?"),
            Some(Verdict::GoOn) => format!(
                "{name} never starts with {seen}: that is its ghost. So {label} was not meant, and the path goes on down."
            ),
            Some(Verdict::Emit) if is_open => {
                format!("The {}s end here, so the path goes no further. Emit {label}.", self.unit())
            }
            Some(Verdict::Emit) => format!(
                "Only {} goes on below {label}, so {seen} must start a codeword of {name}. Emit {label}, {late} late.",
                mode.ghosts_text()
            ),
        }
    }

    pub(super) fn decoded(&self) -> String {
        let script = &self.timeline.script;
        let has_eof = script.ending == Ending::Eof && self.run.fault.is_none();
        let symbols = counted(self.run.spans.len() - usize::from(has_eof), "symbol");
        let (ours, theirs) = self.totals();
        match (&self.run.fault, self.run.tape.len() - ours) {
            (Some(fault), _) => format!("After {symbols}, {fault}."),
            _ if script.digits.is_none() => {
                let gain = (ours < theirs).then(|| against_huffman(ours as f64, theirs as f64));
                format!(
                    "Decoded: the message is back, {symbols} from {}.{}",
                    counted(ours, self.unit()),
                    gain.map_or(String::new(), |gain| format!(" That is {gain}."))
                )
            }
            (None, 0) => format!("Decoded {symbols}."),
            (None, left) => {
                format!("Decoded {symbols}, with {} left over.", counted(left, self.unit()))
            }
        }
    }
}
