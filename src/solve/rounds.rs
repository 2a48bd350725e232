//! Algorithm 1, for any family and any way to find one tree.

use super::options::Options;
use super::progress::{Build, Progress};
use super::solution::{Pass, Round, RoundTree, TOLERANCE};
use crate::code::Mode;
use crate::code::chain::Chain;

/// The paper's families take two to five rounds. The limit only keeps rounding from making a loop endless.
const MAX_ROUNDS: usize = 200;

/// A tree replaces another only if its objective is less by more than rounding.
pub(super) const STRICTLY: f64 = 5e-13;

/// Step 2: a way to find the tree with the least *objective*, Σ p (depth + cost of the next tree).
/// Lists run parallel to its modes, and k is a position in them.
pub(super) trait Finder<'a> {
    type Tree: Clone + 'a;

    /// The modes that need a tree, T₀'s first. A mirror image needs none of its own.
    fn modes(&self) -> Vec<Mode>;

    /// Valid trees to start from.
    fn first_trees(&self) -> Vec<Self::Tree>;

    /// Starts a round, and returns the trees to improve in it, in order. None ends the run.
    fn start_round(&mut self, costs: &[f64], shares: &[f64], progress: &mut Progress)
    -> Vec<usize>;

    /// Replaces the k-th tree if there is a strictly better one.
    fn improve(&mut self, k: usize, tree: &mut Self::Tree, progress: &mut Progress) -> Improved;

    /// How this round searched, in a family with too many trees to record each.
    fn pass(&self) -> Option<Pass> {
        None
    }

    /// A gap that ends the run after this round, short of a proof.
    fn enough(&self) -> f64 {
        0.0
    }

    fn chain(&self, trees: &[Self::Tree]) -> Chain;

    fn code(&self, trees: Vec<Self::Tree>) -> Build<'a>;
}

/// What the search for one tree established.
pub(super) struct Improved {
    /// No tree has a smaller objective.
    pub lower_bound: f64,
    /// Whether the search ran to its end.
    pub complete: bool,
    /// Whether it changed the tree, and was slow enough for half a round to be worth reporting.
    pub is_news: bool,
    pub record: Option<RoundTree>,
}

/// The trees so far, and the costs for the next round. A run that has ended can go on from here.
pub(super) struct Rounds<T> {
    trees: Vec<T>,
    costs: Vec<f64>,
    /// Each tree's share of a long message.
    shares: Vec<f64>,
    max_cost: f64,
}

impl<'a, T: Clone + 'a> Rounds<T> {
    /// Step 1.
    pub fn new(
        finder: &impl Finder<'a, Tree = T>,
        options: &Options,
        progress: &mut Progress<'a, '_>,
    ) -> Self {
        let mut costs: Vec<f64> = finder.modes().into_iter().map(Mode::ideal_cost).collect();
        options.initial_cost.into_iter().for_each(|cost| costs[1..].fill(cost));
        let (trees, max_cost) = (finder.first_trees(), options.family.max_cost());
        let mut this = Self { trees, costs, shares: Vec::new(), max_cost };
        this.offer(finder, progress);
        this
    }

    /// Runs rounds until the code is proved optimal, or the finder or the progress says to stop.
    pub fn run(&mut self, finder: &mut impl Finder<'a, Tree = T>, progress: &mut Progress<'a, '_>) {
        while progress.keep_going() && progress.has_choices() && progress.rounds.len() < MAX_ROUNDS
        {
            let wanted = finder.start_round(&self.costs, &self.shares, progress);
            if wanted.is_empty() {
                break;
            }
            let is_whole = wanted.len() == self.trees.len();
            let mut lower_bound = if is_whole { f64::MAX } else { f64::MIN };
            let (mut records, mut complete) = (Vec::new(), is_whole);
            for k in wanted {
                let improved = finder.improve(k, &mut self.trees[k], progress);
                if improved.is_news {
                    self.offer(finder, progress);
                }
                complete &= improved.complete;
                lower_bound = lower_bound.min(improved.lower_bound - self.costs[k]);
                records.extend(improved.record);
            }
            let (chain, average_length) = self.offer(finder, progress);
            progress.lower_bound = progress.lower_bound.max(lower_bound);
            let mut round = Round {
                costs: self.costs.clone(),
                next_costs: chain.balanced_costs(self.max_cost),
                tree_lengths: chain.lengths,
                transitions: chain.transitions,
                average_length,
                lower_bound: lower_bound.min(average_length),
                complete,
                trees: records,
                pass: finder.pass(),
            };
            if round.next_costs != self.costs {
                self.costs.clone_from(&round.next_costs);
            } else {
                // Step 4 is stuck at the edge of its range. A damped step of value iteration is not.
                for (k, cost) in self.costs.iter_mut().enumerate() {
                    *cost = ((*cost + round.objective(k) - round.objective(0)) / 2.0)
                        .clamp(0.0, self.max_cost);
                }
            }
            if round.pass.is_some() {
                round.summarise(progress.lower_bound);
            }
            progress.rounds.push(round);
            if average_length - lower_bound <= finder.enough().max(TOLERANCE / 10.0) {
                break;
            }
        }
    }

    /// Step 3: measures the trees, and keeps their code if it is the shortest yet.
    fn offer(
        &mut self,
        finder: &impl Finder<'a, Tree = T>,
        progress: &mut Progress<'a, '_>,
    ) -> (Chain, f64) {
        let length;
        let chain = finder.chain(&self.trees);
        (self.shares, length) = chain.long_run().unwrap_or((Vec::new(), f64::INFINITY));
        progress.offer(length, || finder.code(self.trees.clone()));
        (chain, length)
    }
}
