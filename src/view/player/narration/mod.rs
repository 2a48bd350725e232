//! A sentence for each step. The paper's codes are told in its words, and the others in intervals.

mod decoding;
mod encoding;

use super::run::Direction;
use super::timeline::{Moment, Step, Timeline};
use crate::code::digits_text;
use crate::codec::Event;
use crate::codec::framing::Ending;
use crate::source::label::{quoted, short};
use crate::source::phrase::{counted, grouped};

/// The cell of more bits than this has ends that nobody would read.
const MOST_CELL_BITS: usize = 10;

/// The words that suit a code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Terms {
    /// There is one tree, so no delay.
    OneTree,
    Paper,
    Intervals,
}

/// The interval of all fractions that start with these bits: "[1/4, 1/2)" for 01.
fn cell(bits: &[u8]) -> Option<String> {
    let start = bits.iter().take(MOST_CELL_BITS).fold(0, |sum, &bit| 2 * sum + u32::from(bit));
    let end = |at: u32| num_rational::Ratio::new(at, 1 << bits.len());
    (bits.len() <= MOST_CELL_BITS).then(|| format!("[{}, {})", end(start), end(start + 1)))
}

impl Timeline {
    pub(super) fn terms(&self) -> Terms {
        match self.script.code.family().is_papers() {
            _ if self.window_size() == 0 => Terms::OneTree,
            true => Terms::Paper,
            false => Terms::Intervals,
        }
    }

    /// How far changed digits mislead the decoder.
    pub(crate) fn damage(&self) -> Option<String> {
        self.damage.as_ref().map(|damage| damage.sentence())
    }

    /// How the decoder learns where to stop, and what that costs on this tape.
    pub(crate) fn ending_cost(&self) -> String {
        let (script, run) = (&self.script, &self.encoding);
        let digits = |count: usize| counted(count, script.code.family().unit());
        let cost = match script.ending {
            Ending::Count if script.digits.is_some() => {
                return "These digits come with no length, so the decoder reads them all.".into();
            }
            Ending::Count => format!(
                "The decoder is told to expect {}, which takes no room on the tape.",
                counted(script.message.len(), "symbol")
            ),
            Ending::Delta => match self.decoding.prefix.filter(|&read| Some(read) != run.prefix) {
                Some((count, taken)) => {
                    format!("The length now reads as {}, in {}.", grouped(count), digits(taken))
                }
                None => format!(
                    "The length goes first, in the Elias δ code. It takes {}.",
                    digits(run.prefix_digits())
                ),
            },
            Ending::Eof => format!(
                "A last symbol, EOF, closes the message. It takes {}.",
                digits(run.spans.last().map_or(0, |span| span.end - span.start))
            ),
        };
        match run.tail.len() {
            0 => cost,
            tail => format!("{cost} The tail takes {}.", digits(tail)),
        }
    }
}

impl Step<'_> {
    pub(crate) fn narration(&self) -> String {
        match (self.moment, self.direction()) {
            (Moment::Ready, Direction::Encode) => self.before_encoding(),
            (Moment::Ready, Direction::Decode) => self.before_decoding(),
            (Moment::Prefix, direction) => {
                let (count, digits) = self.run.prefix.unwrap_or_default();
                let (prefix, symbols) = (self.digits(0, digits), counted(count, "symbol"));
                match direction {
                    Direction::Encode => format!(
                        "First write the message’s length, {symbols}, in the Elias δ code: {prefix}."
                    ),
                    Direction::Decode => {
                        format!("{prefix} is the length in the Elias δ code: expect {symbols}.")
                    }
                }
            }
            (Moment::Event(event), Direction::Encode) => self.encoding(event),
            (Moment::Event(event), Direction::Decode) => self.decoding(event),
            (Moment::Done, Direction::Encode) => self.encoded(),
            (Moment::Done, Direction::Decode) => self.decoded(),
        }
    }

    pub(super) fn unit(&self) -> &'static str {
        self.code().family().unit()
    }

    /// A part of the tape, with λ for none of it.
    pub(super) fn digits(&self, from: usize, to: usize) -> String {
        if from == to { "λ".into() } else { short(&digits_text(&self.run.tape[from..to]), 32) }
    }

    /// Like [`Step::digits`]. Past 9 a digit is a letter, and could be taken for a symbol.
    pub(super) fn named(&self, from: usize, to: usize) -> String {
        let digits = self.digits(from, to);
        let is_letter = matches!(digits.as_bytes(), [b'a'..=b'f']);
        if is_letter { format!("the digit {digits}") } else { digits }
    }

    pub(super) fn label(&self, symbol: usize) -> String {
        let labels = &self.timeline.labels;
        let whole = quoted(labels.whole(symbol));
        // Cut at its end, it might pass for another.
        if whole.ends_with("…”") { quoted(&labels.short(symbol)) } else { whole }
    }

    /// " T₁ is next.", unless there is no other tree, or nothing follows.
    pub(super) fn then(&self, event: Event, next: usize) -> String {
        let is_last = self.run.fault.is_none() && event.position + 1 == self.run.spans.len();
        match is_last || self.timeline.terms() == Terms::OneTree {
            true => String::new(),
            false => format!(" {} is next.", self.code().at(next).name()),
        }
    }
}
