//! Which parts of a large tree to show.

use std::collections::{BTreeSet, BinaryHeap};

use crate::code::{ROOT, Tree};

/// What lies at and below each node of a tree.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Subtrees {
    pub probability: Vec<f64>,
    pub symbols: Vec<usize>,
    /// The nodes from the root to the likeliest symbol, which ascend.
    first_path: Vec<usize>,
}

impl Subtrees {
    /// Without `probabilities`, every symbol weighs the same.
    pub(crate) fn new(tree: &Tree, probabilities: &[f64]) -> Self {
        let (nodes, count) = (tree.nodes(), tree.codewords().len());
        let (mut probability, mut symbols) = (vec![0.0; nodes.len()], vec![0; nodes.len()]);
        for symbol in 0..count {
            probability[tree.node_of(symbol)] +=
                probabilities.get(symbol).unwrap_or(&(1.0 / count as f64));
            symbols[tree.node_of(symbol)] += 1;
        }
        let likeliest = (0..nodes.len())
            .rev()
            .max_by(|&a, &b| f64::total_cmp(&probability[a], &probability[b]));
        let first_path = tree.path(likeliest.unwrap_or(ROOT));
        for (i, node) in nodes.iter().enumerate().skip(1).rev() {
            probability[node.parent] += probability[i];
            symbols[node.parent] += symbols[i];
        }
        Self { probability, symbols, first_path }
    }

    /// The nodes whose children to show so that the tree ends in at most `tips` places and at
    /// `depth` at most, likeliest first. The work grows with those two, and not with the tree.
    pub(crate) fn likeliest(&self, tree: &Tree, tips: usize, depth: usize) -> BTreeSet<usize> {
        // The way to one symbol goes first, or a large tree would show nothing but folds. Positive
        // floats order as their bits do.
        let entry = |node: usize| {
            let is_first = self.first_path.binary_search(&node).is_ok();
            ((is_first, self.probability[node].to_bits()), std::cmp::Reverse(node))
        };
        let (mut open, mut used) = (BTreeSet::new(), 1);
        let mut queue = BinaryHeap::from([entry(ROOT)]);
        while let Some((_, std::cmp::Reverse(at))) = queue.pop() {
            let node = &tree.nodes()[at];
            let Some(more) = node.children.len().checked_sub(1) else { continue };
            if at == ROOT || (used + more <= tips && node.depth < depth) {
                used += more;
                open.insert(at);
                queue.extend(node.children.iter().map(|&child| entry(child)));
            }
        }
        open
    }
}
