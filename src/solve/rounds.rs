//! Algorithm 1, for any family and any way to find one tree.

use super::options::{Options, SolveError};
use super::progress::Progress;
use super::solution::{Round, RoundTree, Solution, TOLERANCE};
use crate::code::chain::Chain;
use crate::code::{Code, CodeError};

/// Two to five rounds are usual. The limit only keeps rounding from making a loop endless.
const MAX_ROUNDS: usize = 200;

/// A tree replaces another only if its objective is less by more than rounding.
pub(super) const STRICTLY: f64 = 5e-13;

/// Step 2: a way to find the tree with the least *objective*, Σ p (depth + cost of the next tree).
/// Lists run parallel to the family's trees, and k is a position in them.
pub(super) trait Finder<'a> {
    type Tree: Clone + 'a;

    /// Valid trees to start from.
    fn first_trees(&self) -> Vec<Self::Tree>;

    /// Starts a round.
    fn set_costs(&mut self, costs: &[f64]);

    /// Replaces the k-th tree if there is a strictly better one.
    fn improve(&mut self, k: usize, tree: &mut Self::Tree, progress: &mut Progress) -> Improved;

    fn chain(&self, trees: &[Self::Tree]) -> Chain;

    /// How to build the code, which takes long enough to wait until someone asks for it.
    fn code(&self, trees: Vec<Self::Tree>) -> Box<dyn Fn() -> Result<Code, CodeError> + 'a>;
}

/// What the search for one tree established.
pub(super) struct Improved {
    /// No tree has a smaller objective.
    pub lower_bound: f64,
    /// Whether the search ran to its end.
    pub complete: bool,
    /// Whether it changed the tree, and was slow enough for half a round to be worth reporting.
    pub is_news: bool,
    pub record: RoundTree,
}

pub(super) fn run<'a>(
    mut finder: impl Finder<'a>,
    options: &Options,
    mut progress: Progress<'a, '_>,
) -> Result<Solution, SolveError> {
    let (family, mut trees) = (options.family, finder.first_trees());
    let max_cost = family.max_cost();
    offer(&finder, &trees, &mut progress);
    let mut costs: Vec<f64> = family.modes().map(|mode| mode.ideal_cost()).collect();
    options.initial_cost.into_iter().for_each(|cost| costs[1..].fill(cost));

    while progress.keep_going() && progress.has_choices() && progress.rounds.len() < MAX_ROUNDS {
        finder.set_costs(&costs);
        let (mut minima, mut records, mut complete) = (Vec::new(), Vec::new(), true);
        for k in 0..trees.len() {
            let improved = finder.improve(k, &mut trees[k], &mut progress);
            if improved.is_news {
                offer(&finder, &trees, &mut progress);
            }
            complete &= improved.complete;
            minima.push(improved.lower_bound);
            records.push(improved.record);
        }
        let (chain, average_length) = offer(&finder, &trees, &mut progress);
        let lower_bound = minima.iter().zip(&costs).map(|(v, c)| v - c).fold(f64::MAX, f64::min);
        let next_costs = chain.balanced_costs(max_cost);
        let following = if next_costs != costs {
            next_costs.clone()
        } else {
            // Step 4 is stuck at the edge of its range. A damped step of value iteration is not.
            let step = |(cost, minimum): (&f64, &f64)| (cost + minimum - minima[0]) / 2.0;
            costs.iter().zip(&minima).map(step).map(|cost| cost.clamp(0.0, max_cost)).collect()
        };
        progress.lower_bound = progress.lower_bound.max(lower_bound);
        progress.rounds.push(Round {
            costs: std::mem::replace(&mut costs, following),
            next_costs,
            tree_lengths: chain.lengths,
            transitions: chain.transitions,
            average_length,
            lower_bound: lower_bound.min(average_length),
            complete,
            trees: records,
        });
        if average_length - lower_bound <= TOLERANCE / 10.0 {
            break;
        }
    }
    progress.finish()
}

/// Step 3: measures the trees, and keeps their code if it is the shortest yet.
fn offer<'a, F: Finder<'a>>(
    finder: &F,
    trees: &[F::Tree],
    progress: &mut Progress<'a, '_>,
) -> (Chain, f64) {
    let chain = finder.chain(trees);
    let length = chain.average_length();
    progress.offer(length, || finder.code(trees.to_vec()));
    (chain, length)
}
