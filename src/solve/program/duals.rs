//! The lower bound that the duals of the level rows give.
//!
//! Charge each place for the slot that it takes, refund the slots that it opens, and let every
//! symbol choose alone. Less the worth of a node's free slots, that is a lower bound on its
//! completions, for any duals by which a slot is worth its children. So the bound is worked out
//! here, and does not rest on microlp's tolerances.

use std::ops::Range;

use super::node::Node;
use crate::code::Place;
use crate::solve::problem::Problem;

/// The worth of a slot on each level, from the node's own. Past the last it is 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Duals(pub Vec<f64>);

impl Duals {
    /// These, each raised as far as it takes to make the bound valid from this tree's root.
    pub fn valid(&self, problem: &Problem, tree: usize) -> Self {
        let mut duals = self.clone();
        for depth in (0..duals.0.len()).rev() {
            let [next, second] = problem.opened_by_node(tree, depth).map(|slots| slots as f64);
            let children = next * duals.at(depth + 1) + second * duals.at(depth + 2);
            duals.0[depth] = duals.0[depth].max(children);
        }
        duals
    }

    /// T₀'s duals if codewords could have any real length.
    pub fn ideal(problem: &Problem, levels: usize) -> Self {
        let radix = problem.family.radix() as f64;
        let first = 1.0 / libm::log(radix);
        Self(std::iter::successors(Some(first), |dual| Some(dual / radix)).take(levels).collect())
    }

    pub fn at(&self, depth: usize) -> f64 {
        self.0.get(depth).copied().unwrap_or(0.0)
    }

    /// The same duals, seen from the next level.
    pub fn below(&self) -> Self {
        Self(self.0.iter().skip(1).copied().collect())
    }

    /// The first `levels` of them, each multiplied by `factor`.
    pub fn scaled(&self, factor: f64, levels: usize) -> Self {
        Self(self.0.iter().take(levels).map(|dual| dual * factor).collect())
    }
}

/// Neighbouring ranks that choose one place.
#[derive(Clone, Debug)]
struct Run {
    place: Place,
    cost: f64,
    charge: f64,
    ranks: Range<usize>,
    /// The cost and the charges of all lighter symbols.
    after: f64,
}

/// The bound for every node that has the same next place.
#[derive(Clone, Debug)]
pub(super) struct Bound {
    pub duals: Duals,
    runs: Vec<Run>,
}

impl Bound {
    pub fn new(problem: &Problem, duals: Duals, Node { tree, kind, .. }: Node) -> Self {
        let (weights, levels) = (problem.weights, duals.0.len().max(1));
        let level = |depth| problem.kinds.iter().map(move |&next| Place { depth, next });
        let first = level(0).skip(kind).filter(|place| tree == 0 || place.next > tree);
        let places = first.chain((1..levels).flat_map(level));
        // A place is a line in the symbol's weight. This is their lower envelope, heaviest first.
        let mut runs: Vec<Run> = Vec::new();
        for place in places.chain([Place { depth: levels, next: 0 }]) {
            let opened = problem.opened_by_symbol(tree, place) as f64;
            let refund = opened * duals.at(place.depth + problem.family.max_delay());
            let (cost, charge) = (problem.cost(place), duals.at(place.depth) - refund);
            let mut start = 0;
            while let Some(last) = runs.last_mut() {
                start = match last.charge - charge {
                    saved if saved > 0.0 => weights.at_least(saved / (cost - last.cost).max(0.0)),
                    _ => weights.len(),
                };
                if start > last.ranks.start {
                    last.ranks.end = start;
                    break;
                }
                runs.pop();
            }
            if start < weights.len() {
                runs.push(Run { place, cost, charge, ranks: start..weights.len(), after: 0.0 });
            }
        }
        let mut after = 0.0;
        for run in runs.iter_mut().rev() {
            run.after = after;
            after = run.total(problem, run.ranks.start);
        }
        Self { duals, runs }
    }

    /// No completion of the node costs less.
    pub fn of(&self, problem: &Problem, node: Node) -> f64 {
        let run = self.runs.get(self.runs.partition_point(|run| run.ranks.end <= node.placed));
        let worth = |depth: usize| node.slots[depth] as f64 * self.duals.at(depth);
        run.map_or(0.0, |run| run.total(problem, node.placed)) - worth(0) - worth(1) - worth(2)
    }

    /// Where the symbols of these ranks choose to be.
    pub fn choices(&self, ranks: &Range<usize>) -> Vec<(Place, Range<usize>)> {
        let runs = &self.runs[self.runs.partition_point(|run| run.ranks.end <= ranks.start)..];
        let part = |run: &Run| run.ranks.start.max(ranks.start)..run.ranks.end.min(ranks.end);
        runs.iter().map(|run| (run.place, part(run))).take_while(|run| !run.1.is_empty()).collect()
    }
}

impl Run {
    /// The cost and the charges of all the symbols from a rank of this run on.
    fn total(&self, problem: &Problem, from: usize) -> f64 {
        let weight = problem.weights.between(from, self.ranks.end);
        self.cost * weight + self.charge * (self.ranks.end - from) as f64 + self.after
    }
}
