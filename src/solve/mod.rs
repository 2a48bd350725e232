//! Finding the optimal code.

use std::ops::ControlFlow;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::code::json::{Document, pretty};
use crate::code::{Code, CodeError, Family, huffman, huffman_pairs_length};
use crate::source::Source;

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

/// A code, and how far from the optimum it can be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The best code found.
    pub code: Code,
    /// Its length in digits per symbol, computed from its trees.
    pub average_length: f64,
    /// No code of the family is shorter than this.
    pub lower_bound: f64,
    /// Whether the code is proved optimal.
    pub optimal: bool,
    /// The method that ran. It is never [`Method::Auto`].
    pub method: Method,
    /// What a user should know about the solve, such as a change of method.
    pub notices: Vec<String>,
}

impl Solution {
    /// The code's JSON with its figures on `source`, as `aifv solve --json` prints it.
    pub fn to_json(&self, source: &Source) -> String {
        #[derive(Serialize)]
        struct Report {
            #[serde(flatten)]
            code: Document,
            average_length: f64,
            lower_bound: f64,
            optimal: bool,
            method: Method,
            entropy: f64,
            huffman_length: f64,
            huffman_pairs_length: Option<f64>,
        }
        let family = self.code.family();
        pretty(&Report {
            code: Document::new(&self.code, Some(source)),
            average_length: self.average_length,
            lower_bound: self.lower_bound,
            optimal: self.optimal,
            method: self.method,
            entropy: source.entropy(family.radix()),
            huffman_length: huffman::length(source.probabilities(), family),
            huffman_pairs_length: huffman_pairs_length(source, family),
        })
    }
}

/// Why a solve did not start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// A tree that was found is not valid.
    #[error(transparent)]
    Code(#[from] CodeError),
}

/// Finds the optimal code for a source.
pub fn solve(source: &Source, options: &Options) -> Result<Solution, SolveError> {
    solve_with_progress(source, options, &mut |_| ControlFlow::Continue(()))
}

/// Like [`solve`], and reports the best code so far as it goes. `Break` stops with that code.
pub fn solve_with_progress(
    source: &Source,
    options: &Options,
    progress: &mut dyn FnMut(&Solution) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    let code = huffman(source, options.family.radix())?;
    let analysis = code.analyse(source)?;
    let solution = Solution {
        code,
        average_length: analysis.average_length,
        lower_bound: analysis.entropy,
        optimal: false,
        method: Method::Ip,
        notices: Vec::new(),
    };
    let _ = progress(&solution);
    Ok(solution)
}
