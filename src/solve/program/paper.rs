//! The paper's 0-1 program: IP Problems 1 to 3, and Remark 3's form for any K.

use microlp::ComparisonOp::Eq;

use super::branch::{Brancher, Termination};
use super::model::{Domain, Model, name};
use crate::solve::problem::Problem;

/// A 0-1 variable for each symbol and place.
pub(super) fn model(problem: &Problem, tree: usize, limit: usize) -> Model {
    let mut model = Model::levels(problem, tree, limit);
    let counts = model.counts.clone();
    let mut sums = vec![Vec::new(); counts.len()];
    for (rank, p) in problem.weights.p.iter().enumerate() {
        let mut terms = Vec::new();
        for (&(place, _), sum) in counts.iter().zip(&mut sums) {
            let cost = p * problem.cost(place);
            let chosen = model.add(name("", Some(rank), place), cost, 1.0, Domain::Binary);
            terms.push((chosen, 1.0));
            sum.push((chosen, 1.0));
        }
        model.require(format!("symbol_{}", rank + 1), terms, Eq, 1.0);
    }
    for ((place, count), mut terms) in counts.into_iter().zip(sums) {
        terms.push((count, -1.0));
        model.require(name("count_", None, place), terms, Eq, 0.0);
    }
    model
}

pub(super) fn solve(brancher: &mut Brancher, limit: usize) -> Result<(), Termination> {
    let p = &brancher.problem.weights.p;
    let model = model(brancher.problem, brancher.tree, limit);
    let scale = (1.0 / p[p.len() - 1]).min(1e6);
    brancher.relax(&model, scale)?;
    brancher.branch(&model, scale).map(drop)
}
