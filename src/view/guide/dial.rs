//! The guide's last figure: a message narrows an interval, in a code and in arithmetic coding.

use crate::analysis::comparison::Comparison;
use crate::code::Mode;
use crate::source::phrase::counted;
use crate::view::example::coded;
use crate::view::number::decimal;

/// The delays that the dial stops at. With 1 bit, Huffman's code is still the best.
pub(crate) const DELAYS: [usize; 6] = [0, 2, 3, 4, 5, 6];
pub(crate) const NARROWED_MESSAGE: &str = "bac";

/// A symbol's share of what the message so far has left, on a scale from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    pub start: f64,
    pub width: f64,
    pub next: Mode,
}

/// One symbol of the message, and every symbol's share at that point.
pub(crate) struct Split {
    pub symbol: usize,
    pub shares: Vec<Share>,
}

impl Comparison {
    /// How the code splits the interval, for each symbol of a message.
    pub(crate) fn splits(&self, text: &str) -> Vec<Split> {
        let split = |(symbol, tree): (usize, usize)| {
            let tree = self.code.at(tree);
            let share = |symbol: usize| {
                let (digits, next) = (tree.codewords()[symbol].digits(), tree.next_mode(symbol));
                let within = |at: f64, &digit: &u8| (f64::from(digit) + at) / 2.0;
                let (start, end) = next.bounds();
                let [start, end] = [start, end].map(|at| digits.iter().rfold(at, within));
                let (from, room) = (tree.mode().bounds().0, tree.mode().width());
                Share { start: (start - from) / room, width: (end - start) / room, next }
            };
            Split { symbol, shares: (0..tree.codewords().len()).map(share).collect() }
        };
        coded(&self.code, text, true).into_iter().map(split).collect()
    }

    /// The same split in arithmetic coding, which may put the symbols in any order.
    pub(crate) fn exact_split(&self, split: &Split) -> Split {
        let chances = self.source.probabilities();
        let share = |(own, &width): (&Share, &f64)| {
            let before = split.shares.iter().zip(chances).filter(|other| other.0.start < own.start);
            Share { start: before.map(|other| other.1).sum(), width, next: Mode::whole(2) }
        };
        Split {
            symbol: split.symbol,
            shares: split.shares.iter().zip(chances).map(share).collect(),
        }
    }

    pub(crate) fn dial_caption(&self, delay: usize) -> String {
        let (length, entropy) = (self.length.value, self.analysis.entropy);
        format!(
            "{} of delay and {}: {length:.4} bits a symbol, {} above the entropy.",
            counted(delay, "bit"),
            counted(self.code.trees().len(), "tree"),
            decimal(length - entropy)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Family;
    use crate::solve::{Options, solve};
    use crate::view::example;

    /// The most by which a share differs from its probability.
    fn error(delay: usize) -> f64 {
        let source = example::source().unwrap();
        let code = solve(&source, &Options::new(Family::interval(delay).unwrap())).unwrap().code;
        let comparison = Comparison::new(&source, &code).unwrap();
        let mut most = 0.0_f64;
        for split in comparison.splits(NARROWED_MESSAGE) {
            for (ours, exact) in split.shares.iter().zip(comparison.exact_split(&split).shares) {
                assert!(ours.start > -1e-12 && ours.start + ours.width < 1.0 + 1e-12);
                most = most.max((ours.width - exact.width).abs());
            }
        }
        most
    }

    #[test]
    fn the_shares_close_in_on_the_probabilities() {
        assert!((error(0) - 0.075).abs() < 1e-12, "Huffman gives c 1/8, and it has 1/5");
        assert!(error(5) < 0.025, "{}", error(5));
    }
}
