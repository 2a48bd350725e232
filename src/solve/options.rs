//! What to solve for, and why a solve may refuse.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::code::{CodeError, Family};

/// A way to find the best tree for given costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The paper's program where it is instant, and otherwise the fastest method.
    #[default]
    Auto,
    /// The paper's 0-1 program, on microlp's branch and bound.
    Ip,
    /// An integer program over the number of symbols on each level, on microlp.
    Counts,
    /// Dynamic programming over levels.
    Dp,
}

impl Method {
    /// The method in a few words, for people.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Auto => "automatic",
            Self::Ip => "the paper’s 0-1 program",
            Self::Counts => "the count program",
            Self::Dp => "dynamic programming",
        }
    }
}

/// What to solve for, and how. Start from [`Options::new`] or the default, and set fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// The family of codes to search.
    pub family: Family,
    /// How to find each tree.
    pub method: Method,
    /// When to stop with the best code so far.
    pub time_limit: Option<Duration>,
    /// The cost of every tree but T₀ in the first round, from 0 to 1, in place of the ideal costs.
    pub initial_cost: Option<f64>,
}

impl Options {
    /// The default options for a family.
    pub fn new(family: Family) -> Self {
        Self { family, ..Self::default() }
    }
}

/// Why a solve did not start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The method that was asked for cannot cope with this source.
    #[error(
        "{} cannot cope with this source: it has {size} {unit}, and the limit is {limit}; \
         choose the method dp or auto",
        method.title()
    )]
    #[non_exhaustive]
    TooLarge {
        /// The method that was asked for.
        method: Method,
        /// What is counted, such as "symbols".
        unit: &'static str,
        /// How many there are.
        size: usize,
        /// How many the method takes.
        limit: usize,
    },
    /// The starting cost is not from 0 to 1.
    #[error("the starting cost must be from 0 to 1, not {0}")]
    InitialCost(f64),
    /// A tree that was found is not valid.
    #[error(transparent)]
    Code(#[from] CodeError),
}
