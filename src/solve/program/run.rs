//! How a program's run ends, and what it records.

use crate::code::Place;
use crate::solve::solution::ProgramRun;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::solve) enum Termination {
    Solved,
    /// The time ran out, or the caller cancelled.
    Stopped,
    OutOfNodes,
    Failed(String),
}

pub(super) type Step<T> = Result<T, Termination>;

impl Termination {
    pub(super) fn no_tree() -> Self {
        Self::Failed("its answer is not a tree".into())
    }
}

impl From<microlp::Error> for Termination {
    fn from(error: microlp::Error) -> Self {
        Self::Failed(error.to_string())
    }
}

impl ProgramRun {
    /// Records the optimum of the root's relaxation, and its count for each place.
    pub(super) fn set_relaxation(&mut self, objective: f64, counts: Vec<(Place, f64)>) {
        let rounded = counts.into_iter().map(|(place, count)| (place, (count * 1e6).round() / 1e6));
        self.relaxed = rounded.filter(|count| count.1 > 0.0).collect();
        (self.relaxation, self.bound) = (Some(objective), Some(objective));
    }
}
