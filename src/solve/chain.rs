//! Steps 3 and 4 of Algorithm 1: what a set of trees costs, and the costs at which they balance.

use super::{Shape, Weights};
use crate::code::stationary;

/// The Markov chain of a family's trees. Lists run parallel to them.
pub(super) struct Chain {
    pub lengths: Vec<f64>,
    pub transitions: Vec<Vec<f64>>,
    pub average_length: f64,
}

impl Chain {
    pub fn new(weights: &Weights, indices: &[usize], shapes: &[Shape]) -> Self {
        let mut lengths = vec![0.0; shapes.len()];
        let mut transitions = vec![vec![0.0; shapes.len()]; shapes.len()];
        for (from, shape) in shapes.iter().enumerate() {
            for (place, span) in shape.spans() {
                let weight = weights.between(span.start, span.end);
                lengths[from] += weight * place.depth as f64;
                transitions[from][indices.partition_point(|&index| index < place.next)] += weight;
            }
        }
        let shares = stationary(transitions.clone());
        let average_length = shares.iter().zip(&lengths).map(|(q, l)| q * l).sum();
        Self { lengths, transitions, average_length }
    }

    /// Solves L + c<sub>k</sub> = L<sub>k</sub> + Σ Q(j|k) c<sub>j</sub> with c₀ = 0. For two trees
    /// that is the paper's C = (L₁ − L₀) / (q₀ + q₁). The optimal costs are from 0 to 1, and the
    /// methods rely on that, so the result is kept there.
    pub fn balanced_costs(&self) -> Vec<f64> {
        let n = self.lengths.len();
        // L takes the column of c₀, and the right-hand side comes last.
        let row = |k: usize| -> Vec<f64> {
            let entry = |j: usize| match j {
                0 => 1.0,
                _ if j == n => self.lengths[k],
                _ if j == k => (0..n).filter(|&i| i != k).map(|i| self.transitions[k][i]).sum(),
                _ => -self.transitions[k][j],
            };
            (0..=n).map(entry).collect()
        };
        let mut rows: Vec<Vec<f64>> = (0..n).map(row).collect();
        for column in 0..n {
            let size =
                |&a: &usize, &b: &usize| rows[a][column].abs().total_cmp(&rows[b][column].abs());
            let largest = (column..n).max_by(size).unwrap_or(column);
            rows.swap(column, largest);
            let pivot = rows[column].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
                let factor = row[column] / pivot[column];
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
            }
        }
        let cost = |k: usize| match rows[k][n] / rows[k][k] {
            cost if k > 0 && cost > 0.0 => cost.min(1.0),
            _ => 0.0,
        };
        (0..n).map(cost).collect()
    }
}
