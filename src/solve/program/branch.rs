//! Running a model on microlp, in steps short enough to report and stop between.

use microlp::{OptimizationDirection, ResumeOptions, SolveOptions, TerminationReason};
use web_time::Instant;

use super::model::{Domain, Model};
use crate::solve::problem::{KeepGoing, Problem};
use crate::solve::shape::Shape;
use crate::solve::solution::ProgramRun;

/// Counted in nodes, not seconds, so that the search takes the same path on every run.
const NODES_PER_STEP: u64 = 16;

/// When a search must give up.
pub(in crate::solve) struct Budget<'a> {
    pub nodes: Option<u64>,
    pub deadline: Option<Instant>,
    pub keep_going: KeepGoing<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::solve) enum Termination {
    Solved,
    /// The time ran out, or the caller cancelled.
    Stopped,
    OutOfNodes,
    Failed(String),
}

type Step<T> = Result<T, Termination>;

/// One tree's search, which may take several programs.
pub(super) struct Brancher<'a, 'b> {
    pub problem: &'a Problem<'a>,
    pub tree: usize,
    pub budget: Budget<'b>,
    pub record: ProgramRun,
}

impl Brancher<'_, '_> {
    /// The values at the optimum of the LP relaxation. The objective is multiplied by `scale`
    /// inside microlp, whose tolerances are absolute.
    pub fn relax(&mut self, model: &Model, scale: f64) -> Result<Vec<f64>, Termination> {
        let (values, objective) = self.run(model, scale, false)?;
        self.record.relaxation = Some(objective);
        let counts =
            model.counts.iter().map(|&(place, v)| (place, (values[v] * 1e6).round() / 1e6));
        self.record.relaxed = counts.filter(|count| count.1 > 0.0).collect();
        Ok(values)
    }

    /// The values at the integer optimum. The best tree is recorded, even if the search is cut short.
    pub fn branch(&mut self, model: &Model, scale: f64) -> Step<Vec<f64>> {
        self.run(model, scale, true).map(|found| found.0)
    }

    fn run(&mut self, model: &Model, scale: f64, whole: bool) -> Step<(Vec<f64>, f64)> {
        self.record.variables = model.variables.len();
        self.record.integers = model.variables.iter().filter(|v| v.domain != Domain::Real).count();
        self.record.rows = model.rows.len();
        if !(self.budget.keep_going)() {
            return Err(Termination::Stopped);
        }
        let failed = |error: microlp::Error| Termination::Failed(error.to_string());
        let deadline = self.budget.deadline;
        let time_left = || deadline.map(|end| end.saturating_duration_since(Instant::now()));
        let (program, variables) = translate(model, scale, whole);
        let mut options = SolveOptions::default();
        (options.node_limit, options.time_limit) = (Some(NODES_PER_STEP), time_left());
        options.tolerances.prune_epsilon = 1e-12;
        let mut outcome = program.solve_with(options).map_err(failed)?;
        let (nodes, pivots) = (self.record.nodes, self.record.pivots);
        loop {
            let stats = outcome.stats();
            self.record.nodes = nodes + stats.nodes_solved;
            self.record.pivots = pivots + stats.lp_iterations;
            let found = outcome.solution().map(|solution| {
                let values: Vec<f64> = variables.iter().map(|&v| solution.var_value(v)).collect();
                (values, solution.objective() / scale)
            });
            if whole {
                let bound = stats.best_bound.filter(|bound| bound.is_finite());
                self.record.bound = bound.map(|bound| bound / scale).or(self.record.bound);
                found.iter().try_for_each(|found| self.keep(model, &found.0))?;
            }
            match (outcome.termination_reason(), found) {
                (TerminationReason::ProvenOptimal, Some(found)) => return Ok(found),
                (TerminationReason::NodeLimit, _) if (self.budget.keep_going)() => {}
                _ => return Err(Termination::Stopped),
            }
            if self.budget.nodes.is_some_and(|most| self.record.nodes >= most) {
                return Err(Termination::OutOfNodes);
            }
            let mut options = ResumeOptions::default();
            (options.node_limit, options.time_limit) = (Some(NODES_PER_STEP), time_left());
            outcome = outcome.resume_with(options).map_err(failed)?;
        }
    }

    /// Rounds the counts, checks that they make a tree, and works out its objective afresh.
    fn keep(&mut self, model: &Model, values: &[f64]) -> Result<(), Termination> {
        let counts: Vec<_> =
            model.counts.iter().map(|&(place, v)| (place, values[v].round() as usize)).collect();
        let shape = Shape::from_counts(self.problem, self.tree, &counts)
            .ok_or_else(|| Termination::Failed("its answer is not a tree".into()))?;
        let objective = self.problem.objective(&shape);
        if self.record.answer.as_ref().is_none_or(|best| objective < best.1) {
            self.record.answer = Some((shape, objective));
        }
        Ok(())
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
