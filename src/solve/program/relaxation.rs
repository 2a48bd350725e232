//! A node's LP relaxation, on microlp, by column generation.
//!
//! Symbols come in blocks, and a column gives each symbol of a block a place. In the paper's
//! program a block is one symbol, or several that tie, so a column is one of its 0-1 variables. In
//! the count program a block is the symbols of about one weight, so a column is a count for each
//! place. Either way few columns are ever written. microlp reports no duals, so it is given the
//! dual LP, in which a column is a row.

use std::collections::BTreeMap;
use std::ops::Range;

use microlp::ComparisonOp::{Eq, Ge, Le};
use microlp::{OptimizationDirection, Solution, Variable};

use super::duals::{Bound, Duals};
use super::node::Node;
use crate::code::Place;
use crate::solve::options::Method;
use crate::solve::problem::Problem;
use crate::solve::solution::ProgramRun;

// These only tune the speed.

/// The count program's block holds the weights down to this share of its first.
const BLOCK_RANGE: f64 = 0.7;

/// Columns are generated at the duals times each of these, which saves most of the re-solves.
const NEARBY: [f64; 3] = [1.0, 1.25, 0.8];

/// The LP leaves out the symbols below this share of the heaviest, at a root and below it.
const RESOLUTION: [f64; 2] = [1e-7, 1e-4];

/// A bound that cannot cut a node off is good enough within this share of what it lacks.
const CLOSE: f64 = 0.3;

/// The most solves of one LP.
const MAX_SOLVES: usize = 30;

struct Column {
    block: usize,
    places: Vec<(Place, Range<usize>)>,
}

pub(super) struct Relaxation<'a> {
    problem: &'a Problem<'a>,
    node: Node,
    /// The levels that have a row. Below them there is room for any number of symbols.
    levels: usize,
    blocks: Vec<Range<usize>>,
    columns: Vec<Column>,
    /// microlp's tolerances are absolute, so its weights lie on both sides of 1.
    unit: f64,
}

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem, method: Method, node: Node, levels: usize) -> Self {
        let weights = problem.weights;
        let heaviest = weights.p[node.placed];
        let end =
            weights.at_least(heaviest * RESOLUTION[usize::from(node != Node::root(node.tree))]);
        let range = if method == Method::Counts { BLOCK_RANGE } else { 1.0 };
        let block = |start: usize| {
            (start < end).then(|| start..weights.at_least(weights.p[start] * range).min(end))
        };
        let blocks = std::iter::successors(block(node.placed), |last| block(last.end)).collect();
        let unit = heaviest.sqrt() * weights.p[end - 1].sqrt();
        Self { problem, node, levels, blocks, columns: Vec::new(), unit }
    }

    /// The relaxation's bound, from a guess at its duals. It is done once it reaches `enough`.
    pub fn solve(
        &mut self,
        guess: &Duals,
        enough: f64,
        record: &mut ProgramRun,
    ) -> Result<Bound, microlp::Error> {
        let (problem, node) = (self.problem, self.node);
        // Each block's first column takes no slot, and so keeps the LP feasible.
        let below = Place { depth: self.levels, next: 0 };
        let free =
            |(block, ranks): (_, &Range<_>)| Column { block, places: vec![(below, ranks.clone())] };
        self.columns = self.blocks.iter().enumerate().map(free).collect();
        let mut best = Bound::new(problem, guess.valid(problem, node.tree), node);
        self.generate(guess);
        let left_out = Node { placed: self.end(), slots: [0; 3], ..node };
        for _ in 0..MAX_SOLVES {
            let (duals, value) = self.solve_dual(record)?;
            let bound = Bound::new(problem, duals.clone(), node);
            // The relaxation's optimum lies from the best bound to this.
            let most = value + bound.of(problem, left_out);
            if bound.of(problem, node) > best.of(problem, node) {
                best = bound;
            }
            let least = best.of(problem, node);
            let is_close = enough.is_finite() && most - least < CLOSE * (enough - least);
            if least >= enough
                || is_close
                || most - least < 1e-6 * self.unit
                || !self.generate(&duals)
            {
                break;
            }
        }
        Ok(best)
    }

    /// Adds the columns that the blocks choose at about these duals, and says if any is new.
    fn generate(&mut self, duals: &Duals) -> bool {
        let known = self.columns.len();
        for factor in NEARBY {
            let bound = Bound::new(self.problem, duals.scaled(factor, self.levels), self.node);
            for (block, ranks) in self.blocks.iter().enumerate() {
                let places = bound.choices(ranks);
                if !self.columns.iter().any(|column| column.places == places) {
                    self.columns.push(Column { block, places });
                }
            }
        }
        self.columns.len() > known
    }

    /// The first rank that the LP leaves out.
    fn end(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.end)
    }

    /// A column's cost, and how many slots it takes on each level, less those that it opens.
    fn entries(&self, column: &Column) -> (f64, Vec<(usize, f64)>) {
        let (problem, mut cost, mut slots) = (self.problem, 0.0, BTreeMap::new());
        for (place, ranks) in &column.places {
            cost += problem.cost(*place) * problem.weights.between(ranks.start, ranks.end);
            let opened = problem.opened_by_symbol(self.node.tree, *place) * ranks.len();
            *slots.entry(place.depth).or_insert(0.0) += ranks.len() as f64;
            *slots.entry(place.depth + problem.family.max_delay()).or_insert(0.0) -= opened as f64;
        }
        (cost / self.unit, self.within_levels(slots))
    }

    /// The same for a node without a symbol.
    fn node_entries(&self, depth: usize) -> Vec<(usize, f64)> {
        let [next, second] = self.problem.opened_by_node(self.node.tree, depth);
        self.within_levels((depth..).zip([1.0, -(next as f64), -(second as f64)]))
    }

    fn within_levels(&self, slots: impl IntoIterator<Item = (usize, f64)>) -> Vec<(usize, f64)> {
        slots.into_iter().filter(|&(depth, slots)| depth < self.levels && slots != 0.0).collect()
    }

    fn free_slots(&self, depth: usize) -> f64 {
        self.node.slots.get(depth).map_or(0.0, |&slots| slots as f64)
    }

    /// The duals and the optimum of the LP over the columns so far.
    fn solve_dual(&self, record: &mut ProgramRun) -> Result<(Duals, f64), microlp::Error> {
        let (free, columns) = self.columns.split_at(self.blocks.len());
        let mut lp = microlp::Problem::new(OptimizationDirection::Maximize);
        let mut add = |gain: f64, most: f64| lp.add_var(gain, (0.0, most));
        let levels: Vec<_> =
            (0..self.levels).map(|depth| add(-self.free_slots(depth), f64::INFINITY)).collect();
        let blocks: Vec<_> = free.iter().map(|column| add(1.0, self.entries(column).0)).collect();
        let charges = |slots: Vec<(usize, f64)>, sign: f64| -> Vec<(Variable, f64)> {
            slots.into_iter().map(|(depth, slots)| (levels[depth], sign * slots)).collect()
        };
        for depth in 0..self.levels - 1 {
            lp.add_constraint(charges(self.node_entries(depth), 1.0), Ge, 0.0);
        }
        for column in columns {
            let (cost, slots) = self.entries(column);
            let mut terms = charges(slots, -1.0);
            terms.push((blocks[column.block], 1.0));
            lp.add_constraint(terms, Le, cost);
        }
        let solution = optimum(&lp, record)?;
        let values = levels.iter().map(|&level| solution.var_value(level) * self.unit).collect();
        Ok((Duals(values).valid(self.problem, self.node.tree), solution.objective() * self.unit))
    }

    /// How many symbols the solved relaxation has in each place, cheapest first.
    pub fn counts(
        &self,
        bound: &Bound,
        record: &mut ProgramRun,
    ) -> Result<Vec<(Place, f64)>, microlp::Error> {
        let mut lp = microlp::Problem::new(OptimizationDirection::Minimize);
        let (mut levels, mut blocks) = (vec![vec![]; self.levels], vec![vec![]; self.blocks.len()]);
        let mut add = |(cost, slots): (f64, Vec<(usize, f64)>)| {
            let variable = lp.add_var(cost, (0.0, f64::INFINITY));
            slots.into_iter().for_each(|(depth, slots)| levels[depth].push((variable, slots)));
            variable
        };
        let shares: Vec<_> = self.columns.iter().map(|column| add(self.entries(column))).collect();
        for depth in 0..self.levels {
            add((0.0, self.node_entries(depth)));
        }
        for (column, &share) in self.columns.iter().zip(&shares) {
            blocks[column.block].push((share, 1.0));
        }
        for (depth, terms) in levels.into_iter().enumerate() {
            lp.add_constraint(terms, Le, self.free_slots(depth));
        }
        blocks.into_iter().for_each(|terms| lp.add_constraint(terms, Eq, 1.0));
        let solution = optimum(&lp, record)?;

        let left_out = bound.choices(&(self.end()..self.problem.weights.len()));
        let shares = shares.iter().map(|&share| solution.var_value(share));
        let columns = self.columns.iter().map(|column| &column.places).zip(shares);
        let mut counts = BTreeMap::new();
        for (places, share) in columns.chain([(&left_out, 1.0)]) {
            for (place, ranks) in places {
                let kind = self.problem.kinds.iter().position(|&next| next == place.next);
                counts.entry((place.depth, kind)).or_insert((*place, 0.0)).1 +=
                    share * ranks.len() as f64;
            }
        }
        Ok(counts.into_values().collect())
    }
}

fn optimum(lp: &microlp::Problem, record: &mut ProgramRun) -> Result<Solution, microlp::Error> {
    let mut options = microlp::SolveOptions::default();
    options.presolve = false;
    let outcome = lp.solve_with(options)?;
    record.pivots += outcome.stats().lp_iterations;
    // Only a time limit could interrupt it, and it has none.
    outcome.into_solution().map_err(|_| microlp::Error::InternalError("interrupted".into()))
}
