//! What a solve returns: the code, its proof, and the record of every round.

use serde::{Deserialize, Serialize};

use super::options::Method;
use super::shape::Shape;
use crate::code::json::{Document, pretty};
use crate::code::{Code, Place, huffman, huffman_pairs_length};
#[cfg(any(test, feature = "app"))]
use crate::code::{CodeError, Family, Tree};
use crate::source::Source;

/// A code is called optimal when a lower bound comes this close to its length.
pub const TOLERANCE: f64 = 1e-10;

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
    /// Whether the code is proved optimal, to within [`TOLERANCE`].
    pub optimal: bool,
    /// The method that found the code: dynamic programming, if an integer program was stopped. It is never [`Method::Auto`].
    pub method: Method,
    /// What a user should know about the solve, such as a change of method.
    pub notices: Vec<String>,
    /// The rounds of Algorithm 1 so far. A source of one symbol needs none.
    pub rounds: Vec<Round>,
}

impl Solution {
    /// The code's JSON with its figures on `source`, as `aifv solve --json` prints it.
    pub fn to_json(&self, source: &Source) -> String {
        pretty(&self.document(source))
    }

    /// What [`to_json`](Self::to_json) writes.
    pub(crate) fn document(&self, source: &Source) -> impl Serialize {
        #[derive(Serialize)]
        struct Report<D> {
            #[serde(flatten)]
            code: D,
            average_length: f64,
            lower_bound: f64,
            optimal: bool,
            method: Method,
            entropy: f64,
            huffman_length: f64,
            huffman_pairs_length: Option<f64>,
        }
        let family = self.code.family();
        Report {
            code: Document::new(&self.code, Some(source)),
            average_length: self.average_length,
            lower_bound: self.lower_bound,
            optimal: self.optimal,
            method: self.method,
            entropy: source.entropy(family.radix()),
            huffman_length: huffman::length(source.probabilities(), family),
            huffman_pairs_length: huffman_pairs_length(source, family),
        }
    }
}

/// One round of Algorithm 1. Lists run parallel to [`Family::trees`]. Past the paper's families there
/// may be a thousand trees, and the lists are empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Round {
    /// What a switch to each tree cost in this round.
    pub costs: Vec<f64>,
    /// Each tree's average codeword length, L<sub>k</sub>.
    pub tree_lengths: Vec<f64>,
    /// `transitions[a][b]` is the probability that the b-th tree follows the a-th.
    pub transitions: Vec<Vec<f64>>,
    /// The length of the code that these trees make.
    pub average_length: f64,
    /// What this round proves: no code of the family is shorter.
    pub lower_bound: f64,
    /// The costs at which these trees balance (step 4).
    pub next_costs: Vec<f64>,
    /// Whether every tree was searched exactly, and to the end. A solve that is stopped ends on
    /// one that was not.
    pub complete: bool,
    pub(crate) trees: Vec<RoundTree>,
    /// Past the paper's families: how the trees were searched for.
    pub(crate) pass: Option<Pass>,
}

impl Round {
    /// Drops the lists. Some searches prove nothing, so the bound becomes the best one so far.
    pub(super) fn summarise(&mut self, lower_bound: f64) {
        (self.costs, self.next_costs, self.tree_lengths, self.transitions) = Default::default();
        self.lower_bound = lower_bound.min(self.average_length);
    }

    /// The k-th tree's Σ p (depth + cost of the next tree), which step 2 minimises.
    pub(crate) fn objective(&self, k: usize) -> f64 {
        self.transitions[k]
            .iter()
            .zip(&self.costs)
            .fold(self.tree_lengths[k], |sum, (q, c)| sum + q * c)
    }
}

/// How a round searched for the trees of an interval code or of AIFV-m.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pass {
    pub way: Way,
    /// About how many states it kept at each step. Recursion over subsets keeps them all.
    pub width: usize,
    /// How many trees it looked at, with mirror images counted once, and how many it improved.
    pub trees: usize,
    pub changed: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Way {
    /// Recursion over subsets of the symbols, which is exact.
    Subsets,
    /// A beam search that fills the mode from its ends.
    Beam,
    /// A priced search among the modes that reach 0 or 1.
    OneSided,
    /// A search guided by the prices of a linear relaxation.
    Priced,
    /// A priced search among all trees, which is a proof once it is wide enough.
    Proof,
    /// That search at the costs that its own bounds suggest, which raises the lower bound.
    Bound,
}

impl Way {
    /// The search in a few words, for people.
    #[cfg(feature = "app")]
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Subsets => "recursion over subsets",
            Self::Beam => "beam search",
            Self::OneSided => "priced search, one-sided modes",
            Self::Priced => "priced search",
            Self::Proof => "priced search for a proof",
            Self::Bound => "priced search for a bound",
        }
    }
}

/// One tree of a round, and how it was found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RoundTree {
    pub index: usize,
    pub shape: Shape,
    /// Whether it is better than the tree of the round before, at this round's costs.
    pub changed: bool,
    /// The depth limit D of its integer program.
    pub depth_limit: usize,
    /// What microlp did, if it ran.
    pub search: Option<ProgramRun>,
}

impl RoundTree {
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn tree(&self, source: &Source, family: Family) -> Result<Tree, CodeError> {
        Tree::from_places(family, self.index, &self.shape.places(&source.by_weight()))
    }
}

/// The record of one integer program on microlp.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProgramRun {
    pub variables: usize,
    pub rows: usize,
    /// The optimum of the LP relaxation, if there was time to reach it.
    pub relaxation: Option<f64>,
    /// How many symbols the relaxation has in each place that it uses, cheapest first.
    pub relaxed: Vec<(Place, f64)>,
    /// The best tree that branch and bound found, and its objective.
    pub answer: Option<(Shape, f64)>,
    /// Branch and bound's own lower bound on the objective.
    pub bound: Option<f64>,
    pub nodes: u64,
    pub pivots: u64,
}
