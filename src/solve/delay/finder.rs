//! Step 2 of Algorithm 1 for the families beyond the paper's, by the search that is scheduled.

use super::frontier::{least, order};
use super::grid::{Grid, Node, Word};
use super::meter::Meter;
use super::pricer::{HEAVY, Pricer};
use super::problem::{LIGHTEST, Problem};
use super::schedule::{MAX_STATES, Schedule};
use super::subsets::Subsets;
use super::{assemble, beam};
use crate::code::chain::Chain;
use crate::code::{Family, Mode, huffman};
use crate::solve::progress::{Build, Progress};
use crate::solve::rounds::{Finder, Improved, STRICTLY};
use crate::solve::solution::{Pass, Way};
use crate::solve::weights::Weights;
use crate::source::Source;

/// A symbol this heavy goes round a long cycle of trees.
const DOMINANT: f64 = 0.9;
/// Recursion over subsets ends in a proof, so once it has begun, the work may go on to this.
const PROOF_WORK: f64 = 3e9;
/// The part of a beam's width that goes by how much its tree is used.
const BY_SHARE: f64 = 0.8;

pub(super) struct ModeFinder<'a> {
    source: &'a Source,
    weights: &'a Weights,
    family: Family,
    grid: Grid,
    schedule: Schedule,
    meter: Meter,
    /// This round's search, and the work, length and bound at its start.
    round: Option<(Pass, f64, f64, f64)>,
    /// By tree: its cost, its share of a long message, and a lower bound on its objective.
    costs: Vec<f64>,
    shares: Vec<f64>,
    bounds: Vec<f64>,
    /// The costs of the rounds that seek a bound, and what the latest found at them.
    low_costs: Vec<f64>,
    low_bounds: Vec<f64>,
    /// What a symbol costs on average beyond its ideal length.
    loss: f64,
    /// The best tree of each mode, if recursion over subsets ran in this round.
    exact: Vec<Vec<Word>>,
    /// By tree: with every slot, and with one-sided modes.
    pricers: Vec<[Option<Pricer>; 2]>,
    /// Whether a better tree lowers its cost at once, for the later trees of this round.
    is_sweep: bool,
}

impl<'a> ModeFinder<'a> {
    pub fn new(
        source: &'a Source,
        weights: &'a Weights,
        family: Family,
        grid: Grid,
        budget: f64,
    ) -> Self {
        let trees = grid.modes.len();
        Self {
            source,
            weights,
            family,
            schedule: Schedule::new(&grid, &weights.p),
            grid,
            meter: Meter::new(budget),
            round: None,
            costs: vec![0.0; trees],
            shares: Vec::new(),
            bounds: vec![f64::NEG_INFINITY; trees],
            low_costs: Vec::new(),
            low_bounds: vec![f64::NEG_INFINITY; trees],
            loss: 0.0,
            exact: Vec::new(),
            is_sweep: false,
            pricers: (0..trees).map(|_| [None, None]).collect(),
        }
    }

    /// Lets it work until it is stopped.
    pub fn lift_budget(&mut self) {
        self.meter.budget = f64::INFINITY;
    }

    /// Takes the bound of a round at the low costs, and moves them by a step of value iteration.
    /// Any costs give a bound. Those of the code do badly while some of its trees are poor.
    fn lower_costs(&mut self, progress: &mut Progress) {
        let bounds =
            std::mem::replace(&mut self.low_bounds, vec![f64::NEG_INFINITY; self.costs.len()]);
        let bound =
            bounds.iter().zip(&self.low_costs).map(|(b, c)| b - c).fold(f64::INFINITY, least);
        if bound.is_finite() {
            progress.lower_bound = progress.lower_bound.max(bound);
            // A dominant symbol goes round a cycle of trees, which a full step would only follow.
            let step = 1.0 - self.weights.p[0] / 2.0;
            for (cost, bound) in self.low_costs.iter_mut().zip(&bounds) {
                *cost += step * ((bound - bounds[0]).max(0.0) - *cost);
            }
        }
    }

    /// A tree that may be better than `to_beat`. It raises the tree's bound if it can.
    fn search(
        &mut self,
        k: usize,
        pass: Pass,
        tree: &[Word],
        to_beat: f64,
        progress: &mut Progress,
    ) -> Option<Vec<Word>> {
        let (grid, p, mode) = (&self.grid, &self.weights.p[..], self.grid.modes[k]);
        let is_low = pass.way == Way::Bound;
        let problem =
            Problem::new(grid, self.weights, if is_low { &self.low_costs } else { &self.costs });
        let spend = &mut |work| self.meter.spend(work, progress);
        match pass.way {
            Way::Subsets => {
                let words = self.exact.get(k)?;
                self.bounds[k] = problem.objective(words);
                Some(words.clone())
            }
            _ if !spend(0) => None,
            Way::Beam => {
                let share = 1.0 - BY_SHARE + BY_SHARE * self.shares[k] * self.shares.len() as f64;
                let width = ((pass.width as f64 * share) as usize).min(MAX_STATES / 2 / p.len());
                beam::search(problem, mode, width, self.loss, spend)
            }
            Way::OneSided | Way::Priced | Way::Proof | Way::Bound => {
                let one_sided = pass.way == Way::OneSided;
                let pricer = self.pricers[k][usize::from(one_sided)]
                    .get_or_insert_with(|| Pricer::new(problem, mode, one_sided, spend));
                let reserves = pass.way == Way::Proof || is_low || grid.masters;
                let to_beat =
                    if is_low { problem.objective(&problem.sorted(tree)) } else { to_beat };
                let (words, bound) = pricer.search(problem, reserves, to_beat, pass.width, spend);
                if is_low {
                    self.low_bounds[k] = bound;
                } else if !one_sided {
                    self.bounds[k] = self.bounds[k].max(bound);
                }
                words
            }
        }
    }
}

impl<'a> Finder<'a> for ModeFinder<'a> {
    type Tree = Vec<Word>;

    fn modes(&self) -> Vec<Mode> {
        self.grid.modes.iter().map(|&margins| assemble::mode(&self.grid, margins)).collect()
    }

    fn first_trees(&self) -> Vec<Vec<Word>> {
        let p: Vec<f64> = self.weights.p.iter().map(|p| p.max(LIGHTEST)).collect();
        let mut free = Node::default();
        let leaf = |depth: usize| {
            let node = Node { depth, bits: free.bits << (depth - free.depth) };
            free = Node { depth, bits: node.bits + 1 };
            Word { node, next: (0, 0) }
        };
        let mut depths = huffman::depths(&p, Family::BINARY);
        depths.sort_unstable();
        let huffman: Vec<Word> = depths.into_iter().map(leaf).collect();
        self.grid.modes.iter().map(|&mode| self.grid.lowered(&huffman, mode)).collect()
    }

    fn start_round(
        &mut self,
        costs: &[f64],
        shares: &[f64],
        progress: &mut Progress,
    ) -> Vec<usize> {
        let (trees, gap) = (costs.len(), progress.length - progress.lower_bound);
        let is_first = self.shares.is_empty();
        if let Some((pass, work, length, bound)) = self.round.take() {
            let gain = 1.0 - gap / (length - bound);
            self.schedule.charge(pass, self.meter.work - work, gain, self.meter.budget);
        }
        let Some(pass) = self.schedule.pass().filter(|_| gap > 20.0 * STRICTLY) else {
            return Vec::new();
        };
        if pass.way == Way::Subsets {
            self.meter.budget = self.meter.budget.max(PROOF_WORK);
        }
        // Steps 3 and 4 are work too.
        if !self.meter.spend(trees * trees * trees / 4, progress) {
            return Vec::new();
        }
        self.round = Some((pass, self.meter.work, progress.length, progress.lower_bound));

        let fall = costs.iter().zip(&self.costs).map(|(new, old)| new - old).fold(0.0, least);
        self.bounds.iter_mut().for_each(|bound| *bound += fall);
        self.costs = costs.to_vec();
        if pass.way == Way::Bound && self.low_costs.is_empty() {
            self.low_costs = costs.to_vec();
        }
        self.shares = if is_first { vec![1.0 / trees as f64; trees] } else { shares.to_vec() };
        let grid = &self.grid;
        let excess = |k: usize| shares[k] * (costs[k] + libm::log2(grid.width(grid.modes[k])));
        let redundancy = progress.length - self.source.entropy(2);
        self.loss = if is_first { 0.0 } else { redundancy + (0..trees).map(excess).sum::<f64>() };

        let problem = Problem::new(grid, self.weights, costs);
        self.exact.clear();
        if pass.way == Way::Subsets
            && let Some(subsets) =
                Subsets::new(problem, &mut |work| self.meter.spend(work, progress))
        {
            self.exact.extend(grid.modes.iter().map(|&mode| subsets.tree(mode)));
        }
        // A round would move a change only one tree back along a dominant symbol's cycle. That runs
        // from wide modes to narrow ones, so a sweep the other way carries the change right round.
        self.is_sweep = pass.way == Way::Beam && problem.p[0] > DOMINANT && !is_first;
        if self.is_sweep {
            self.bounds.fill(f64::NEG_INFINITY);
            return order(&mut grid.modes.iter().map(|&mode| grid.width(mode)));
        }
        // The trees that matter most come first, in case the work runs out.
        let mut wanted = order(&mut self.shares.iter().map(|share| -share));
        if pass.way == Way::OneSided {
            let is_heavy = problem.p[0] > HEAVY;
            wanted.retain(|&k| {
                grid.modes[k].1 == 0 || is_heavy && shares[k] * grid.half as f64 > 0.1
            });
        }
        wanted
    }

    fn improve(&mut self, k: usize, tree: &mut Vec<Word>, progress: &mut Progress) -> Improved {
        let problem = Problem::new(&self.grid, self.weights, &self.costs);
        let (mut best, objective) = (None, problem.objective(tree));
        let (mut to_beat, sorted) = (objective - STRICTLY, problem.sorted(tree));
        if problem.objective(&sorted) < to_beat {
            (to_beat, best) = (problem.objective(&sorted) - STRICTLY, Some(sorted));
        }
        if let Some((pass, ..)) = self
            .round
            .filter(|round| round.0.way == Way::Bound || self.bounds[k] < to_beat - STRICTLY)
        {
            let found = self.search(k, pass, tree, to_beat, progress);
            let problem = Problem::new(&self.grid, self.weights, &self.costs);
            if let Some(words) = found
                .map(|words| problem.tidied(words))
                .filter(|words| problem.objective(words) < to_beat)
            {
                (to_beat, best) = (problem.objective(&words) - STRICTLY, Some(words));
            }
        }
        if let Some((pass, ..)) = &mut self.round {
            (pass.trees, pass.changed) =
                (pass.trees + 1, pass.changed + usize::from(best.is_some()));
            if pass.way == Way::Bound && pass.trees == self.costs.len() {
                self.lower_costs(progress);
            }
        }
        best.into_iter().for_each(|words| *tree = words);
        if self.is_sweep {
            self.costs[k] = (to_beat - progress.length).clamp(0.0, self.costs[k]);
        }
        let lower_bound = self.bounds[k];
        Improved {
            lower_bound,
            complete: lower_bound >= to_beat - STRICTLY,
            is_news: false,
            record: None,
        }
    }

    fn pass(&self) -> Option<Pass> {
        self.round.map(|round| round.0)
    }

    fn chain(&self, trees: &[Vec<Word>]) -> Chain {
        let step = |(word, &p): (&Word, &f64)| {
            (p, word.node.depth, self.grid.tree(word.next).unwrap_or(0))
        };
        Chain::new(trees.iter().map(|words| words.iter().zip(&self.weights.p).map(step)))
            .unwrap_or_default()
    }

    fn code(&self, trees: Vec<Vec<Word>>) -> Build<'a> {
        let (family, symbols, order, grid) =
            (self.family, self.source.symbols(), &self.weights.order, self.grid.clone());
        Box::new(move || assemble::from_words(family, symbols, order, &grid, &trees))
    }
}
