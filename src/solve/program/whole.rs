//! A small 0-1 program, given whole to microlp's own branch and bound.

use microlp::{OptimizationDirection, ResumeOptions, SolveOptions, TerminationReason};

use super::model::{Domain, Model};
use super::run::{Step, Termination};
use crate::solve::problem::{KeepGoing, Problem};
use crate::solve::shape::Shape;
use crate::solve::solution::ProgramRun;

/// Counted in nodes, not seconds, so that the search takes the same path on every run.
const NODES_PER_STEP: u64 = 16;

/// Finds the best T<sub>tree</sub> no deeper than `limit`, within about `most_nodes` nodes. The
/// best tree so far is recorded, even if the search is cut short.
pub(in crate::solve) fn solve(
    problem: &Problem,
    tree: usize,
    limit: usize,
    most_nodes: u64,
    keep_going: KeepGoing,
    record: &mut ProgramRun,
) -> Step<()> {
    let model = Model::new(problem, tree, limit);
    // microlp's tolerances are absolute.
    let scale = (1.0 / problem.weights.p[problem.weights.len() - 1]).min(1e6);
    let counts = |solution: &microlp::Solution, variables: &[microlp::Variable]| -> Vec<_> {
        model.counts.iter().map(|&(place, v)| (place, solution.var_value(variables[v]))).collect()
    };
    let mut options = SolveOptions::default();
    options.node_limit = Some(NODES_PER_STEP);
    options.tolerances.prune_epsilon = 1e-12;

    let (relaxation, variables) = translate(&model, scale, false);
    let relaxed = relaxation.solve_with(options.clone())?;
    let pivots = relaxed.stats().lp_iterations;
    if let Some(solution) = relaxed.solution() {
        record.set_relaxation(solution.objective() / scale, counts(solution, &variables));
    }

    let (program, variables) = translate(&model, scale, true);
    let mut outcome = program.solve_with(options)?;
    loop {
        let stats = outcome.stats();
        (record.nodes, record.pivots) = (stats.nodes_solved, pivots + stats.lp_iterations);
        let bound = stats.best_bound.filter(|bound| bound.is_finite());
        record.bound = bound.map(|bound| bound / scale).or(record.bound);
        if let Some(solution) = outcome.solution() {
            let whole = |(place, count): (_, f64)| (place, count.round() as usize);
            let counts: Vec<_> = counts(solution, &variables).into_iter().map(whole).collect();
            let shape =
                Shape::from_counts(problem, tree, &counts).ok_or_else(Termination::no_tree)?;
            let objective = problem.objective(&shape);
            if record.answer.as_ref().is_none_or(|best| objective < best.1) {
                record.answer = Some((shape, objective));
            }
        }
        if outcome.termination_reason() == TerminationReason::ProvenOptimal {
            return Ok(());
        } else if !keep_going() {
            return Err(Termination::Stopped);
        } else if record.nodes >= most_nodes {
            return Err(Termination::OutOfNodes);
        }
        let mut options = ResumeOptions::default();
        options.node_limit = Some(NODES_PER_STEP);
        outcome = outcome.resume_with(options)?;
    }
}

fn translate(model: &Model, scale: f64, whole: bool) -> (microlp::Problem, Vec<microlp::Variable>) {
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> = (model.variables.iter())
        .map(|v| match v.domain {
            Domain::Integer if whole => {
                program.add_integer_var(v.cost * scale, (0, v.upper as i32))
            }
            _ => program.add_var(v.cost * scale, (0.0, v.upper)),
        })
        .collect();
    for row in &model.rows {
        let terms: Vec<_> = row.terms.iter().map(|&(v, factor)| (variables[v], factor)).collect();
        program.add_constraint(&terms[..], row.relation, row.value);
    }
    (program, variables)
}
