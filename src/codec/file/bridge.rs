//! Between a [`Code`] and the plain lists that tables are built from.

use super::tables::{Codebook, Words};
use crate::code::{Code, Mode};
#[cfg(any(test, feature = "app"))]
use crate::{
    code::{CodeError, Codeword, Family},
    order::Order,
    source::label::of_byte,
};

fn in_64ths(mode: Mode) -> [u8; 2] {
    <[f64; 2]>::from(mode.bounds()).map(|end| (64.0 * end) as u8)
}

impl Codebook {
    /// The lists of a binary code, whose symbol t is the byte `alphabet[t]`.
    pub(super) fn of_code(code: &Code, alphabet: &[u8]) -> Self {
        let trees = code.trees().iter().map(|tree| {
            let mut words = Words::new(in_64ths(tree.mode()), Vec::new());
            for (word, &byte) in tree.codewords().iter().zip(alphabet) {
                words.add(word.digits(), byte, code.slot(word.next()) as u16);
            }
            if !code.family().is_papers() {
                words.tail = tree.mode().tail();
            }
            words
        });
        Self { trees: trees.collect() }
    }
}

#[cfg(any(test, feature = "app"))]
impl Codebook {
    /// The trees that coding can reach, by their places in the list.
    pub(crate) fn reached(&self) -> Vec<usize> {
        let (mut reached, mut done) = (vec![0], 0);
        while let Some(&tree) = reached.get(done) {
            for next in self.trees[tree].short.iter().map(|word| usize::from(word.next)) {
                if !reached.contains(&next) {
                    reached.push(next);
                }
            }
            done += 1;
        }
        reached
    }

    /// A block's code, with its byte values in ascending order.
    pub(crate) fn to_code(&self) -> Result<Code, CodeError> {
        // The paper's family wants a symbol below each master, and a recipe does not promise one.
        let in_family = |delay: usize| self.in_family(Family::interval(delay)?);
        in_family(self.delay()).or_else(|_| in_family(self.delay().max(3)))
    }

    fn in_family(&self, family: Family) -> Result<Code, CodeError> {
        let modes: Vec<[u8; 2]> = family.modes().map(in_64ths).collect();
        let index =
            |tree: usize| modes.iter().take_while(|&&mode| mode != self.trees[tree].mode).count();
        let by_byte = |tree: usize| {
            let mut words = self.trees[tree].short.clone();
            words.order_by_key(|word| word.byte);
            words.into_iter()
        };
        let spec = |tree: usize| {
            let words = by_byte(tree).map(|word| {
                let digits = (0..word.length).rev().map(|at| (word.bits >> at & 1) as u8);
                Codeword::new(digits.collect(), index(word.next.into()))
            });
            (index(tree), None, words.collect())
        };
        let labels = by_byte(0).map(|word| of_byte(word.byte)).collect();
        Code::of_family(family, labels, self.reached().into_iter().map(spec).collect())
    }
}
