//! How far changed digits mislead the decoder.

use super::run::{Run, Span};
use crate::source::phrase::counted;

pub(super) struct Damage {
    first_changed: usize,
    changed: usize,
    /// How many symbols of the message were lost, and how many came out in their place.
    lost: usize,
    made: usize,
    /// The digit at which the decoder is at the same root as the encoder was, for good.
    pub back_in_step: Option<usize>,
}

/// The index of the encoder's span that starts at the same digit in the same tree.
pub(super) fn twin(encoding: &Run, span: &Span) -> Option<usize> {
    let first = encoding.spans.partition_point(|sent| sent.start < span.start);
    let mut here = encoding.spans[first..].iter().take_while(|sent| sent.start == span.start);
    Some(first + here.position(|sent| sent.tree == span.tree)?)
}

impl Damage {
    /// There is damage to tell when the tapes are equally long, and differ.
    pub(super) fn new(encoding: &Run, decoding: &Run) -> Option<Self> {
        if encoding.tape.len() != decoding.tape.len() {
            return None;
        }
        let changed: Vec<usize> =
            (0..encoding.tape.len()).filter(|&i| encoding.tape[i] != decoding.tape[i]).collect();
        let (&first_changed, &last_changed) = changed.first().zip(changed.last())?;
        let sound = encoding
            .spans
            .iter()
            .zip(&decoding.spans)
            .take_while(|(a, b)| (a.symbol, a.end) == (b.symbol, b.end))
            .count();
        let mut later = decoding
            .spans
            .iter()
            .enumerate()
            .skip(sound)
            .filter(|(_, span)| span.start > last_changed);
        let meeting =
            later.find_map(|(made, span)| Some((twin(encoding, span)?, made, span.start)));
        let (sent, made) =
            meeting.map_or((encoding.spans.len(), decoding.spans.len()), |m| (m.0, m.1));
        Some(Self {
            first_changed,
            changed: changed.len(),
            lost: sent.saturating_sub(sound),
            made: made - sound,
            back_in_step: meeting.map(|meeting| meeting.2),
        })
    }

    pub(super) fn sentence(&self) -> String {
        let cause = match self.changed {
            1 => format!("Changing digit {}", self.first_changed + 1),
            changed => format!("Changing {changed} digits"),
        };
        let effect = match (self.lost, self.made) {
            (0, 0) => return format!("{cause} changes no symbol."),
            (0, made) => format!("adds {}", counted(made, "symbol")),
            (lost, 0) => format!("loses {}", counted(lost, "symbol")),
            (lost, made) => {
                format!("turns {} into {}", counted(lost, "symbol"), counted(made, "other"))
            }
        };
        match self.back_in_step {
            Some(digit) => {
                format!("{cause} {effect}. The decoder is back in step at digit {}.", digit + 1)
            }
            None => format!("{cause} {effect}. The decoder is not back in step before the end."),
        }
    }
}
