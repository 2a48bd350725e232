//! Algorithm 1, for any number of trees.

use super::chain::Chain;
use super::dp::{Dp, Starts};
use super::program::{self, Budget, Ending};
use super::progress::{Listener, Progress};
use super::{
    Method, Options, Problem, Round, RoundTree, Search, Shape, Solution, SolveError, TOLERANCE,
    Weights,
};
use crate::source::Source;

/// Two to five rounds are usual, and about one a tree is the most seen. The limit only keeps rounding from making a loop endless.
const MAX_ROUNDS: usize = 200;

/// A tree replaces another only if its objective is less by more than rounding.
const STRICTLY: f64 = 5e-13;

pub(super) fn run(
    source: &Source,
    options: &Options,
    listener: Option<Listener>,
) -> Result<Solution, SolveError> {
    if let Some(cost) = options.initial_cost.filter(|cost| !(0.0..=1.0).contains(cost)) {
        return Err(SolveError::InitialCost(cost));
    }
    let (family, weights) = (options.family, Weights::new(source));
    let mut progress = Progress::new(source, &weights, options, listener);
    let huffman = Shape::huffman(&weights, family);
    progress.method = program::choose(options.method, &weights, family, huffman.depth())?;

    let indices = family.trees();
    let first = |&k: &usize| if k == 0 { huffman.clone() } else { huffman.lowered() };
    let shapes: Vec<Shape> = indices.iter().map(first).collect();
    progress.offer(&shapes, Chain::new(&weights, &indices, &shapes).average_length);
    let start = |&k: &usize| options.initial_cost.filter(|_| k > 0).unwrap_or(family.ideal_cost(k));
    let mut costs: Vec<f64> = indices.iter().map(start).collect();
    let mut run = Run {
        options,
        indices,
        shapes,
        huffman_depth: huffman.depth(),
        nodes: 0,
        starts: Starts::default(),
        progress,
    };

    while run.progress.keep_going() && weights.len() > 1 && run.progress.rounds.len() < MAX_ROUNDS {
        let (round, minima) = run.round(&Problem::new(&weights, family, &costs));
        let settled = round.average_length - round.lower_bound <= TOLERANCE / 10.0;
        costs = if round.next_costs != round.costs {
            round.next_costs.clone()
        } else {
            // Step 4 is stuck at the edge of its range. A damped step of value iteration is not.
            let step = |(cost, minimum): (&f64, &f64)| (cost + minimum - minima[0]) / 2.0;
            costs.iter().zip(&minima).map(step).map(|cost| cost.clamp(0.0, 1.0)).collect()
        };
        run.progress.lower_bound = run.progress.lower_bound.max(round.lower_bound);
        run.progress.rounds.push(round);
        if settled {
            break;
        }
    }
    run.progress.finish()
}

struct Run<'a, 'b> {
    options: &'a Options,
    indices: Vec<usize>,
    /// The current trees.
    shapes: Vec<Shape>,
    huffman_depth: usize,
    /// The work of branch and bound so far.
    nodes: u64,
    starts: Starts,
    progress: Progress<'a, 'b>,
}

impl Run<'_, '_> {
    /// Steps 2 to 4. Also returns a lower bound on each tree's objective.
    ///
    /// The dynamic program runs under every method. An integer program needs a depth limit and
    /// works to a tolerance, and so proves nothing alone. The dynamic program has neither, and
    /// takes a small part of the time.
    fn round(&mut self, problem: &Problem) -> (Round, Vec<f64>) {
        let mut dp = Dp::new(problem);
        dp.starts = std::mem::take(&mut self.starts);
        let (mut minima, mut exact, mut complete) = (Vec::new(), Vec::new(), true);
        for (&index, shape) in self.indices.iter().zip(&self.shapes) {
            let to_beat = problem.objective(shape) - STRICTLY;
            let found = dp.best_tree(index, to_beat, &mut || self.progress.keep_going());
            complete &= found.complete;
            minima.push(found.lower_bound);
            exact.push(found.shape);
        }
        self.starts = dp.starts;
        let costs: Vec<f64> = self.indices.iter().map(|&index| problem.costs[index]).collect();
        let lower_bound = minima.iter().zip(&costs).map(|(v, c)| v - c).fold(f64::MAX, f64::min);
        self.progress.lower_bound = self.progress.lower_bound.max(lower_bound);

        let mut trees = Vec::new();
        for (k, exact) in exact.into_iter().enumerate() {
            let needed = exact.as_ref().unwrap_or(&self.shapes[k]).depth();
            let depth_limit = program::depth_limit(self.huffman_depth).max(needed);
            let (better, search) = match self.progress.method {
                Method::Ip | Method::Counts => {
                    self.by_program(problem, k, depth_limit, exact, &mut complete)
                }
                _ => (exact, None),
            };
            let changed = better.is_some();
            if let Some(shape) = better {
                self.shapes[k] = shape;
                if search.is_some() {
                    // Programs are slow enough for a code from half a round to be worth having.
                    let chain = Chain::new(problem.weights, &self.indices, &self.shapes);
                    self.progress.offer(&self.shapes, chain.average_length);
                }
            }
            let (index, shape) = (self.indices[k], self.shapes[k].clone());
            trees.push(RoundTree { index, shape, changed, depth_limit, search });
        }
        let chain = Chain::new(problem.weights, &self.indices, &self.shapes);
        self.progress.offer(&self.shapes, chain.average_length);
        let round = Round {
            costs,
            next_costs: chain.balanced_costs(),
            tree_lengths: chain.lengths,
            transitions: chain.transitions,
            average_length: chain.average_length,
            lower_bound: lower_bound.min(chain.average_length),
            complete,
            trees,
        };
        (round, minima)
    }

    /// A tree that is better than the k-th, by an integer program. `exact` is the dynamic
    /// program's, which stands in if microlp fails or misses it.
    fn by_program(
        &mut self,
        problem: &Problem,
        k: usize,
        depth_limit: usize,
        exact: Option<Shape>,
        complete: &mut bool,
    ) -> (Option<Shape>, Option<Search>) {
        if !self.progress.keep_going() {
            *complete = false;
            return (None, None);
        }
        let (method, automatic) = (self.progress.method, self.options.method == Method::Auto);
        if automatic && self.nodes >= program::INSTANT_NODES {
            self.progress.method = Method::Dp;
            return (exact, None);
        }
        let budget = Budget {
            nodes: automatic.then(|| program::INSTANT_NODES - self.nodes),
            deadline: self.progress.deadline,
            keep_going: &mut || self.progress.keep_going(),
        };
        let (search, ending) =
            program::solve(method, problem, self.indices[k], depth_limit, budget);
        self.nodes += search.nodes + program::ROOT_NODES;
        let beats = |a: &Shape, b: &Shape| problem.objective(a) < problem.objective(b) - STRICTLY;
        let answer = search.answer.as_ref().map(|answer| answer.0.clone());
        let answer = answer.filter(|shape| beats(shape, &self.shapes[k]));
        let better = match ending {
            Ending::Stopped => {
                *complete = false;
                answer
            }
            Ending::Solved => match exact {
                Some(exact) if answer.as_ref().is_none_or(|answer| beats(&exact, answer)) => {
                    if !automatic {
                        self.progress.notice(
                            "some differences between trees are below microlp’s tolerance, so \
                             dynamic programming settled them"
                                .into(),
                        );
                    }
                    Some(exact)
                }
                _ => answer,
            },
            Ending::OutOfNodes | Ending::Failed(_) => {
                if let Ending::Failed(cause) = ending {
                    let title = method.title();
                    self.progress.notice(format!(
                        "{title} failed on microlp ({cause}), so dynamic programming took over"
                    ));
                }
                self.progress.method = Method::Dp;
                exact
            }
        };
        (better, Some(search))
    }
}
