//! What a code costs on a source.

use super::chain::{Chain, Share};
use super::error::CodeError;
use super::valid::Code;
use crate::source::{SUM_BLOCK, Source};

/// The lengths of a code on a source, and the Markov chain of its trees.
///
/// Lists run parallel to [`Code::trees`]. Lengths are in digits per source symbol.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// Each tree's average codeword length, L<sub>k</sub>.
    pub tree_lengths: Vec<f64>,
    /// `transitions[a][b]` is the probability that the b-th tree follows the a-th.
    pub transitions: Vec<Vec<f64>>,
    /// The share of a long message that each tree codes, Q(T<sub>k</sub>).
    pub stationary: Vec<f64>,
    /// L = Σ Q(T<sub>k</sub>) L<sub>k</sub>.
    pub average_length: f64,
    /// The source's entropy in the code's radix.
    pub entropy: f64,
}

impl Code {
    /// Analyses this code on a source with the same symbols in the same order.
    pub fn analyse(&self, source: &Source) -> Result<Analysis, CodeError> {
        if source.symbols() != self.symbols() {
            return Err(CodeError::Malformed(
                "the code and the source have different symbols".into(),
            ));
        }
        // Floats do not overflow.
        let chain = self.chain(source.probabilities()).unwrap_or_default();
        let (stationary, average_length) = chain.long_run().unwrap_or_default();
        let Chain { lengths: tree_lengths, transitions } = chain;
        let entropy = source.entropy(self.radix());
        Ok(Analysis { tree_lengths, transitions, stationary, average_length, entropy })
    }

    /// The chain of its trees, when each symbol has one of these probabilities.
    pub(crate) fn chain<T: Share>(&self, p: &[T]) -> Option<Chain<T>> {
        let mut blocks = p.chunks(SUM_BLOCK).enumerate().map(|(i, p)| self.block_chain(i, p));
        let mut sum = blocks.next()??;
        for block in blocks {
            let Chain { lengths, transitions } = block?;
            let sums = sum.lengths.iter_mut().chain(sum.transitions.iter_mut().flatten());
            for (sum, term) in sums.zip(lengths.into_iter().chain(transitions.concat())) {
                *sum = sum.plus(term)?;
            }
        }
        Some(sum)
    }

    /// What one block of the symbols adds to the chain.
    fn block_chain<T: Share>(&self, block: usize, p: &[T]) -> Option<Chain<T>> {
        Chain::new(self.trees().iter().map(|tree| {
            let words = tree.codewords()[block * SUM_BLOCK..].iter().zip(p);
            words.map(|(word, &p)| (p, word.digits.len(), self.slot(word.next)))
        }))
    }
}
