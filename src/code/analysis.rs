//! What a code costs on a source.

use super::{Code, CodeError};
use crate::source::Source;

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
        let count = self.trees().len();
        let mut tree_lengths = vec![0.0; count];
        let mut transitions = vec![vec![0.0; count]; count];
        for (from, tree) in self.trees().iter().enumerate() {
            for (word, p) in tree.codewords().iter().zip(source.probabilities()) {
                tree_lengths[from] += p * word.digits.len() as f64;
                transitions[from][self.slot(word.next)] += p;
            }
        }
        let stationary = stationary(transitions.clone());
        let average_length = stationary.iter().zip(&tree_lengths).map(|(q, l)| q * l).sum();
        let entropy = source.entropy(self.radix());
        Ok(Analysis { tree_lengths, transitions, stationary, average_length, entropy })
    }
}

/// The stationary distribution of a chain in which every state leads to state 0, as a leaf does.
///
/// This is Grassmann, Taksar and Heyman's elimination, which never subtracts, and so stays exact
/// to rounding when some transitions are tiny.
pub(crate) fn stationary(mut chain: Vec<Vec<f64>>) -> Vec<f64> {
    let mut exits = vec![1.0; chain.len()];
    for last in (1..chain.len()).rev() {
        let (earlier, rest) = chain.split_at_mut(last);
        let leaving = &rest[0][..last];
        exits[last] = leaving.iter().sum();
        for row in earlier {
            let through = row[last];
            row.iter_mut().zip(leaving).for_each(|(p, q)| *p += through * (q / exits[last]));
        }
    }
    let mut shares = vec![1.0];
    for (state, exit) in exits.into_iter().enumerate().skip(1) {
        let entering: f64 = shares.iter().zip(&chain).map(|(q, row)| q * row[state]).sum();
        shares.iter_mut().for_each(|q| *q *= exit / (exit + entering));
        shares.push(entering / (exit + entering));
    }
    shares
}
