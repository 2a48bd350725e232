//! Huffman's code: the best code with one tree.

use super::canonical::Place;
use super::error::CodeError;
use super::family::Family;
use super::valid::Code;
use crate::order::Order;
use crate::source::{Source, blockwise_sum};

/// The most symbols for which Huffman's code on pairs is worked out.
pub const MAX_PAIR_SYMBOLS: usize = 256;

/// The K-ary Huffman code of a source, as a code whose only tree is T₀.
pub fn huffman(source: &Source, radix: usize) -> Result<Code, CodeError> {
    let family = Family::new(radix)?;
    let places =
        depths(source.probabilities(), family).into_iter().map(|depth| Place { depth, next: 0 });
    Code::from_places(family, source.symbols().to_vec(), &[(0, places.collect())])
}

/// The length per source symbol of Huffman's code on pairs of symbols, in the family's radix.
/// It is `None` past [`MAX_PAIR_SYMBOLS`].
pub fn huffman_pairs_length(source: &Source, family: Family) -> Option<f64> {
    Some(length(&pair_probabilities(source)?, family) / 2.0)
}

/// The probability of each pair: (a, b) stands at `a * n + b`.
pub(crate) fn pair_probabilities(source: &Source) -> Option<Vec<f64>> {
    let p = source.probabilities();
    (p.len() <= MAX_PAIR_SYMBOLS)
        .then(|| p.iter().flat_map(|a| p.iter().map(move |b| a * b)).collect())
}

/// The average codeword length of Huffman's code.
pub(crate) fn length(probabilities: &[f64], family: Family) -> f64 {
    let depths = depths(probabilities, family);
    blockwise_sum(depths.into_iter().zip(probabilities).map(|(d, p)| p * d as f64))
}

/// Each weight's depth in Huffman's tree. Of equal weights, the earlier is never the deeper.
pub(crate) fn depths(weights: &[f64], family: Family) -> Vec<usize> {
    let (n, radix) = (weights.len(), family.radix());
    if n < 2 {
        return vec![0; n];
    }
    let mut order: Vec<usize> = (0..n).rev().collect();
    order.order_by(|&a, &b| weights[a].total_cmp(&weights[b]));
    // Two queues in one list: the leaves by weight, then the merged nodes as they are made.
    let mut nodes: Vec<f64> = order.iter().map(|&symbol| weights[symbol]).collect();
    let mut parents = vec![0; 2 * n];
    let (mut leaf, mut merged) = (0, n);
    // The first merge takes the odd ones out, so that the unused slots are the deepest.
    let mut take = 2 + (n - 2) % (radix - 1);
    while (n - leaf) + (nodes.len() - merged) > 1 {
        let mut sum = 0.0;
        for _ in 0..take {
            let is_leaf = leaf < n && nodes.get(merged).is_none_or(|&other| nodes[leaf] <= other);
            let queue = if is_leaf { &mut leaf } else { &mut merged };
            sum += nodes[*queue];
            parents[*queue] = nodes.len();
            *queue += 1;
        }
        nodes.push(sum);
        take = radix;
    }
    let mut node_depths = vec![0; nodes.len()];
    for node in (0..nodes.len() - 1).rev() {
        node_depths[node] = node_depths[parents[node]] + 1;
    }
    let mut depths = vec![0; n];
    order.into_iter().zip(node_depths).for_each(|(symbol, depth)| depths[symbol] = depth);
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unused_slots_are_deepest_and_ties_break_by_index() {
        assert_eq!(depths(&[1.0; 4], Family::new(3).unwrap()), [1, 1, 2, 2]);
        assert_eq!(depths(&[1.0; 3], Family::BINARY), [1, 2, 2]);
        assert_eq!(depths(&[1.0; 2], Family::new(16).unwrap()), [1, 1]);
        assert_eq!(depths(&[1.0], Family::BINARY), [0]);
    }
}
