//! What to solve for, and why a solve may refuse.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::code::{CodeError, Family};

/// A way to find the best tree for given costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The paper's program where it is instant, and otherwise the fastest method. Where ties make
    /// a proof long, it ends within 10⁻⁶ of the optimum without one.
    #[default]
    Auto,
    /// The paper's 0-1 program, by branch and bound on microlp.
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
    /// When to stop with the best code so far. Past 2 bits of delay, the search then goes on
    /// beyond its [`effort`](Self::effort), until this time or a proof.
    pub time_limit: Option<Duration>,
    /// The cost of every tree but T₀ in the first round, from 0 to 1, in place of the ideal costs.
    pub initial_cost: Option<f64>,
    /// Past 2 bits of delay: how much work to do, as a multiple of the default, which takes a few
    /// seconds at most. Work is counted and not timed, so the result is the same everywhere.
    pub effort: Option<f64>,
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
    /// The source has too many symbols for this delay.
    #[error(
        "this source has {symbols} symbols, and the limit at a delay of {delay} bits is {limit}; \
         a delay of {workable_delay} will work"
    )]
    #[non_exhaustive]
    DelayTooLong {
        /// The delay that was asked for.
        delay: usize,
        /// How many symbols the source has.
        symbols: usize,
        /// How many that delay takes.
        limit: usize,
        /// The longest delay of an interval code that takes this source.
        workable_delay: usize,
    },
    /// The integer programs do not describe codes with more than 2 bits of delay.
    #[error("{} only finds the paper’s codes; for a longer delay, choose the method dp or auto", .0.title())]
    PaperOnly(Method),
    /// The effort is not a number above 0.
    #[error("the effort must be a number above 0, not {0}")]
    Effort(f64),
    /// The starting cost is not from 0 to 1.
    #[error("the starting cost must be from 0 to 1, not {0}")]
    InitialCost(f64),
    /// A tree that was found is not valid.
    #[error(transparent)]
    Code(#[from] CodeError),
}
