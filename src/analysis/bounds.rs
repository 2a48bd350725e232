//! The paper's bounds on each L<sub>k</sub> and on L (Sections II-C and III-B).
//!
//! With c the ideal costs, the lower bound on L<sub>k</sub> is H + c<sub>k</sub> − Σ Q(j|k)
//! c<sub>j</sub>, and holds for every code. The upper bound is one more. It is proved for the trees
//! that are best for the ideal costs, and a poor tree can break it.

use super::comparison::Comparison;
use super::rounding::excess;

/// A length between its bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bound {
    /// The k of L<sub>k</sub>, or `None` for L.
    pub tree: Option<usize>,
    pub lower: f64,
    pub actual: f64,
}

impl Bound {
    pub(crate) fn upper(self) -> f64 {
        self.lower + 1.0
    }

    /// Whether the length is past the upper bound by more than rounding.
    pub(crate) fn is_broken(self) -> bool {
        excess(self.actual, self.upper()) > 0.0
    }
}

impl Comparison {
    /// The bounds on each tree, then on L. The costs cancel in L, since the chain enters each tree
    /// as often as it leaves it, so its bounds are H and H + 1 for any number of trees.
    pub(crate) fn bounds(&self) -> Vec<Bound> {
        let (analysis, trees) = (&self.analysis, self.code.trees());
        let cost = |slot: usize| trees[slot].mode().ideal_cost();
        let mut bounds = Vec::new();
        for (k, row) in analysis.transitions.iter().enumerate() {
            let shift: f64 = row.iter().enumerate().map(|(j, q)| q * (cost(k) - cost(j))).sum();
            let (lower, actual) = (analysis.entropy + shift, analysis.tree_lengths[k]);
            bounds.push(Bound { tree: Some(trees[k].index()), lower, actual });
        }
        bounds.push(Bound { tree: None, lower: analysis.entropy, actual: analysis.average_length });
        bounds
    }
}
