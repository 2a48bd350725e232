//! How many digits the decoder reads past a codeword before it gives the symbol.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::code::{Code, Mode};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Delay {
    pub worst: usize,
    pub mean: f64,
}

type Known = HashMap<(usize, Mode), Delay>;

impl Delay {
    /// The delay belongs to one symbol, but the codewords after it decide how long it is. `shares`
    /// are the trees' shares of a long message.
    pub(crate) fn of(code: &Code, probabilities: &[f64], shares: &[f64]) -> Self {
        let (mut delay, mut known) = (Self::default(), Known::new());
        for (tree, share) in code.trees().iter().zip(shares) {
            let wait = Self::wait(code, probabilities, (tree.index(), tree.mode()), &mut known);
            delay =
                Self { worst: delay.worst.max(wait.worst), mean: delay.mean + share * wait.mean };
        }
        delay
    }

    /// The digits that are written, from a tree on, until their cell lies inside a mode.
    fn wait(code: &Code, p: &[f64], (tree, mode): (usize, Mode), known: &mut Known) -> Self {
        let mut delay = Self::default();
        if let Some(&delay) = known.get(&(tree, mode)).or(mode.is_whole().then_some(&delay)) {
            return delay;
        }
        // A lone symbol's empty codeword can lead back here.
        known.insert((tree, mode), delay);
        for (word, share) in code.at(tree).codewords().iter().zip(p) {
            let (mut rest, mut digits) = (mode, 0);
            while let Some(&digit) = word.digits().get(digits).filter(|_| !rest.is_whole()) {
                (rest, digits) = (rest.after(digit).unwrap_or(rest), digits + 1);
            }
            let more = Self::wait(code, p, (word.next(), rest), known);
            delay.worst = delay.worst.max(digits + more.worst);
            delay.mean += share * (digits as f64 + more.mean);
        }
        known.insert((tree, mode), delay);
        delay
    }
}
