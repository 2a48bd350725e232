//! The count program, whose size hardly grows with the alphabet.
//!
//! With m<sub>i</sub> symbols in the i cheapest places, the objective is
//! Σ (cost<sub>i+1</sub> − cost<sub>i</sub>) W(m<sub>i</sub>). W is convex, so each term is a
//! variable above W's tangents, and only the tangents near the optimum are ever written.

use std::collections::BTreeSet;

use microlp::ComparisonOp::{Eq, Ge};

use super::branch::{Brancher, Termination};
use super::model::{Domain, Model};
use crate::solve::problem::Problem;

/// Weights count as 0 below this share of the heaviest, which microlp could not resolve.
const RESOLUTION: f64 = 1e-7;

/// How many tangents on each side of a point go in with it, as the optimum is seldom further off.
const NEIGHBOURS: usize = 2;

/// The term W(m<sub>i</sub>) of the objective.
struct TailWeight {
    placed: usize,
    rest: usize,
    /// The tangents that it has, each named by the first rank of its weight.
    tangents: BTreeSet<usize>,
}

struct CountProgram {
    model: Model,
    terms: Vec<TailWeight>,
    /// The weights and W, in units that put the weights on both sides of 1.
    p: Vec<f64>,
    rest: Vec<f64>,
    unit: f64,
}

pub(super) fn solve(brancher: &mut Brancher, limit: usize) -> Result<(), Termination> {
    let mut counts = CountProgram::new(brancher.problem, brancher.tree, limit);
    let scale = 1.0 / counts.unit;
    // Relaxations are cheap, and find nearly all the tangents that the integer program needs.
    let mut values = brancher.relax(&counts.model, scale)?;
    while counts.cut(&values, 0) {
        values = brancher.relax(&counts.model, scale)?;
    }
    counts.cut(&values, NEIGHBOURS);
    loop {
        let values = brancher.branch(&counts.model, scale)?;
        if !counts.cut(&values, 0) {
            return Ok(());
        }
        counts.cut(&values, NEIGHBOURS);
    }
}

impl CountProgram {
    fn new(problem: &Problem, tree: usize, limit: usize) -> Self {
        let (weights, n) = (problem.weights, problem.weights.len());
        let seen = weights.at_least(weights.p[0] * RESOLUTION);
        let unit = (weights.p[0] * weights.p[seen - 1]).sqrt();
        let p = (0..=n).map(|t| if t < seen { weights.p[t] / unit } else { 0.0 }).collect();
        let rest = (0..=n).map(|m| weights.between(m.min(seen), seen) / unit).collect();
        let model = Model::levels(problem, tree, limit);
        let mut counts = Self { model, terms: Vec::new(), p, rest, unit };

        let places = counts.model.counts.clone();
        let (mut before, mut paid) = (None, 0.0);
        for (i, &(place, count)) in places.iter().enumerate() {
            let step = (problem.cost(place) - paid) * unit;
            let rest = counts.model.add(format!("y_{i}"), step, f64::INFINITY, Domain::Real);
            let placed = counts.model.add(format!("m_{i}"), 0.0, n as f64, Domain::Integer);
            let mut terms = vec![(placed, 1.0), (count, -1.0)];
            match before {
                None => {
                    let all = counts.rest[0];
                    counts.model.require("all".into(), vec![(rest, 1.0)], Eq, all);
                }
                Some(placed) => {
                    terms.push((placed, -1.0));
                    counts.terms.push(TailWeight { placed, rest, tangents: BTreeSet::new() });
                    // An ideal code has the symbols of weight K^-cost about here.
                    let ideal = libm::pow(problem.family.radix() as f64, -paid);
                    counts.add_tangent(i - 1, weights.at_least(ideal).min(n - 1));
                }
            }
            counts.model.require(format!("sum_{i}"), terms, Eq, 0.0);
            (before, paid) = (Some(placed), problem.cost(place));
        }
        let last = before.into_iter().map(|placed| (placed, 1.0)).collect();
        counts.model.require("symbols".into(), last, Eq, n as f64);
        counts
    }

    /// Adds the tangent at each term's point where it is violated, or with `reach` all those that
    /// near. Returns whether any was new.
    fn cut(&mut self, values: &[f64], reach: usize) -> bool {
        let (mut added, n) = (false, self.p.len() - 1);
        for i in 0..self.terms.len() {
            let (placed, rest) = (values[self.terms[i].placed], values[self.terms[i].rest]);
            let m = ((placed + 1e-6) as usize).min(n);
            if reach > 0 || rest < self.rest[m] - self.p[m] * (placed - m as f64) - 1e-7 {
                for at in m.saturating_sub(reach)..(m + reach.max(1)).min(n) {
                    added |= self.add_tangent(i, at);
                }
            }
        }
        added
    }

    fn add_tangent(&mut self, i: usize, at: usize) -> bool {
        let (slope, term) = (self.p[at], &mut self.terms[i]);
        let first = self.p.partition_point(|&p| p > slope);
        let is_new = slope > 0.0 && term.tangents.insert(first);
        if is_new {
            let terms = vec![(term.rest, 1.0), (term.placed, slope)];
            let value = self.rest[first] + slope * first as f64;
            self.model.require(format!("tangent_{i}_{first}"), terms, Ge, value);
        }
        is_new
    }
}
