//! A whole message against Huffman's code, and why a short one may show no gain.

use std::cmp::Ordering;

use super::timeline::{MAX_PLAYED_DIGITS, MAX_PLAYED_SYMBOLS, Timeline};
use crate::source::phrase::{counted, grouped};
use crate::view::number::significant;

/// The lengths of the runs that may be offered.
const RUNS: [usize; 3] = [1000, 10_000, MAX_PLAYED_SYMBOLS];
/// A run of n symbols is ahead of Huffman's code by n times the gain, give or take about √n / 2.
/// It is long enough when the first is this many times √n.
const MARGIN: f64 = 2.0;

pub(crate) struct Race {
    /// It lacks its subject, which is the message.
    pub sentence: String,
    /// The length of a message from the source that would show the gain, if this one does not.
    pub long_run: Option<usize>,
}

impl Timeline {
    /// Takes the average lengths of the code and of Huffman's. An empty message is no race.
    pub(crate) fn race(&self, length: f64, huffman: f64) -> Option<Race> {
        self.script.message.first()?;
        let (ours, theirs) = self.step(self.encoding.steps() - 1).totals();
        let unit = self.script.code.family().unit();
        let (total, other) = (counted(ours, unit), grouped(theirs));
        let result = match ours.cmp(&theirs) {
            Ordering::Less => format!("takes {total}, where Huffman’s code takes {other}."),
            Ordering::Equal => format!("ties with Huffman’s code, at {total}."),
            Ordering::Greater => format!("takes {total}, and Huffman’s code only {other}."),
        };
        let gain = huffman - length;
        if ours < theirs || gain < 1e-9 {
            return Some(Race { sentence: result, long_run: None });
        }
        let rate = match 1.0 / gain {
            ..1.5 => format!("{} {unit}s a symbol", significant(gain, 2)),
            symbols => {
                format!("1 {unit} in about {} symbols", grouped(significant(symbols.round(), 2)))
            }
        };
        let is_enough = |&count: &usize| gain * (count as f64).sqrt() >= MARGIN;
        let fits = |&count: &usize| 1.1 * length * (count as f64) < MAX_PLAYED_DIGITS as f64;
        Some(Race {
            sentence: format!("{result} The gain is an average: {rate} from the source."),
            long_run: RUNS.into_iter().find(is_enough).or(RUNS.last().copied()).filter(fits),
        })
    }
}
