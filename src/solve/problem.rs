//! Step 2 of Algorithm 1: find the tree that minimises Σ p (depth + cost of the next tree).

use super::weights::Weights;
use crate::code::{Family, MAX_RADIX, Place};
use crate::order::Order;

/// Asked now and then during a search. It says whether to go on.
pub(super) type KeepGoing<'a> = &'a mut dyn FnMut() -> bool;

/// What all methods are given. Every cost is from 0 to 1.
#[derive(Clone)]
pub(super) struct Problem<'a> {
    pub weights: &'a Weights,
    pub family: Family,
    /// The trees that a symbol may lead to, cheapest first.
    pub kinds: Vec<usize>,
    /// By the index of the tree.
    pub costs: [f64; MAX_RADIX],
}

impl<'a> Problem<'a> {
    /// `costs` runs parallel to the family's trees. With T₀'s cost alone, this is Huffman's problem.
    pub fn new(weights: &'a Weights, family: Family, costs: &[f64]) -> Self {
        let mut kinds = family.trees();
        kinds.truncate(costs.len());
        let mut by_index = [0.0; MAX_RADIX];
        kinds.iter().zip(costs).for_each(|(&kind, &cost)| by_index[kind] = cost);
        kinds.order_by(|&a, &b| by_index[a].total_cmp(&by_index[b]));
        Self { weights, family, kinds, costs: by_index }
    }

    pub fn cost(&self, place: Place) -> f64 {
        place.depth as f64 + self.costs[place.next]
    }

    /// The places of T<sub>tree</sub> down to depth `limit`, cheapest first. A node that opens
    /// slots must have room for them above the limit.
    pub fn places(&self, tree: usize, limit: usize) -> Vec<Place> {
        let allowed = |place: &Place| match *place {
            Place { depth: 0, next } if tree > 0 && next <= tree => false,
            Place { depth, next } => next == 0 || depth + self.family.max_delay() <= limit,
        };
        (0..=limit)
            .flat_map(|depth| self.kinds.iter().map(move |&next| Place { depth, next }))
            .filter(allowed)
            .collect()
    }

    /// The slots that a symbol opens, [`Family::max_delay`] levels below its place.
    pub fn opened_by_symbol(&self, tree: usize, place: Place) -> usize {
        place.next.saturating_sub(if place.depth == 0 { tree } else { 0 })
    }

    /// The slots that a node without a symbol opens, one level and two levels below it.
    pub fn opened_by_node(&self, tree: usize, depth: usize) -> [usize; 2] {
        match self.family.radix() {
            radix if depth > 0 || tree == 0 => [radix, 0],
            2 => [1, 1],
            radix => [radix - tree, 0],
        }
    }
}
