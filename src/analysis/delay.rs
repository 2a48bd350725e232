//! How many digits the decoder reads past a codeword before it gives the symbol.

use std::collections::HashMap;

use super::comparison::Comparison;
use crate::code::Mode;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Delay {
    pub worst: usize,
    pub mean: f64,
}

type Known = HashMap<(usize, Mode), Delay>;

impl Comparison {
    /// The delay belongs to one symbol, but the codewords after it decide how long it is.
    pub(crate) fn delay(&self) -> Delay {
        let (mut delay, mut known) = (Delay::default(), Known::new());
        let trees = self.code.trees().iter().zip(&self.analysis.stationary);
        for (tree, share) in trees.filter(|(_, share)| **share > 0.0) {
            let wait = self.wait(tree.index(), tree.mode(), &mut known);
            delay =
                Delay { worst: delay.worst.max(wait.worst), mean: delay.mean + share * wait.mean };
        }
        delay
    }

    /// The digits that are written, from a tree on, until their cell lies inside `mode`.
    fn wait(&self, tree: usize, mode: Mode, known: &mut Known) -> Delay {
        let mut delay = Delay::default();
        if let Some(&delay) = known.get(&(tree, mode)).or(mode.is_whole().then_some(&delay)) {
            return delay;
        }
        // A lone symbol's empty codeword can lead back here.
        known.insert((tree, mode), delay);
        for (word, p) in self.code.at(tree).codewords().iter().zip(self.source.probabilities()) {
            let (mut rest, mut digits) = (mode, 0);
            while let Some(&digit) = word.digits().get(digits).filter(|_| !rest.is_whole()) {
                (rest, digits) = (rest.after(digit).unwrap_or(rest), digits + 1);
            }
            let more = self.wait(word.next(), rest, known);
            delay.worst = delay.worst.max(digits + more.worst);
            delay.mean += p * (digits as f64 + more.mean);
        }
        known.insert((tree, mode), delay);
        delay
    }
}
