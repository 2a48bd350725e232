//! Step 2 of Algorithm 1 for modes: find the tree that minimises Σ p (depth + cost of the next).

use super::frontier::order;
use super::grid::{Grid, Word};
use crate::solve::weights::Weights;

/// Where depth must be bounded, lighter symbols are placed as if they had this probability.
pub(super) const LIGHTEST: f64 = 1e-14;

/// What all searches are given.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub grid: &'a Grid,
    /// The probabilities, heaviest first. A tree is a word for each, in this order.
    pub p: &'a [f64],
    /// The weight of each symbol and all after it, and then 0.
    pub rest: &'a [f64],
    /// Parallel to the grid's modes. T₀'s is 0, and none is negative.
    pub costs: &'a [f64],
}

impl<'a> Problem<'a> {
    pub fn new(grid: &'a Grid, weights: &'a Weights, costs: &'a [f64]) -> Self {
        Self { grid, p: &weights.p, rest: &weights.rest, costs }
    }

    pub fn cost(&self, word: &Word) -> f64 {
        word.node.depth as f64 + self.grid.cost(self.costs, word.next)
    }

    /// The same words, with the cheaper ones given to the heavier symbols.
    pub fn sorted(&self, words: &[Word]) -> Vec<Word> {
        order(&mut words.iter().map(|word| self.cost(word))).into_iter().map(|i| words[i]).collect()
    }

    /// Makes a leaf of each master of AIFV-m that has nothing below it, and sorts the words.
    pub fn tidied(&self, mut words: Vec<Word>) -> Vec<Word> {
        for i in (0..words.len()).filter(|_| self.grid.masters) {
            let Word { node, next } = words[i];
            let is_below = |word: &Word| {
                word.node.depth > node.depth
                    && word.node.bits >> (word.node.depth - node.depth) == node.bits
            };
            if next != (0, 0) && !words.iter().any(is_below) {
                words[i].next = (0, 0);
            }
        }
        self.sorted(&words)
    }

    pub fn objective(&self, words: &[Word]) -> f64 {
        words.iter().zip(self.p).map(|(word, p)| p * self.cost(word)).sum()
    }
}

/// Is told of work as it is done, in units of about a nanosecond, and says whether to go on.
pub(super) type Spend<'a> = &'a mut dyn FnMut(usize) -> bool;
