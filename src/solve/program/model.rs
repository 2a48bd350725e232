//! The paper's 0-1 program as plain data: IP Problems 1 to 3, and
//! Remark 3's form for any K.

use microlp::ComparisonOp::{self, Eq, Le};

use crate::code::Place;
use crate::order::Order;
use crate::solve::problem::Problem;

/// The depth limit D, unless the best tree is deeper.
pub(in crate::solve) fn depth_limit(huffman_depth: usize) -> usize {
    huffman_depth + 1
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Domain {
    /// 0 or 1. Whole counts make it whole, so microlp never has to branch on it.
    Binary,
    Integer,
}

/// A variable from 0 to `upper`.
pub(super) struct Variable {
    #[cfg_attr(
        not(any(feature = "cli", feature = "browser")),
        expect(dead_code, reason = "for LP text")
    )]
    pub name: String,
    pub cost: f64,
    pub upper: f64,
    pub domain: Domain,
}

/// Variables, each with its factor.
type Sum = Vec<(usize, f64)>;

pub(super) struct Constraint {
    #[cfg_attr(
        not(any(feature = "cli", feature = "browser")),
        expect(dead_code, reason = "for LP text")
    )]
    pub name: String,
    pub terms: Sum,
    pub relation: ComparisonOp,
    pub value: f64,
}

/// A program to minimise, with an integer for the number of symbols in each place.
pub(super) struct Model {
    pub variables: Vec<Variable>,
    pub rows: Vec<Constraint>,
    /// Each place, cheapest first, and the variable that counts its symbols.
    pub counts: Vec<(Place, usize)>,
}

impl Model {
    /// A 0-1 variable for each symbol and place.
    pub fn new(problem: &Problem, tree: usize, limit: usize) -> Self {
        let mut model = Self::levels(problem, tree, limit);
        let counts = model.counts.clone();
        let mut sums = vec![Vec::new(); counts.len()];
        for (rank, p) in problem.weights.p.iter().enumerate() {
            let mut terms = Vec::new();
            for (&(place, _), sum) in counts.iter().zip(&mut sums) {
                let cost = p * problem.cost(place);
                let chosen = model.add(name("", Some(rank), place), cost, 1.0, Domain::Binary);
                terms.push((chosen, 1.0));
                sum.push((chosen, 1.0));
            }
            model.require(format!("symbol_{}", rank + 1), terms, Eq, 1.0);
        }
        for ((place, count), mut terms) in counts.into_iter().zip(sums) {
            terms.push((count, -1.0));
            model.require(name("count_", None, place), terms, Eq, 0.0);
        }
        model
    }

    /// The numbers of 0-1 variables, of other integers and of rows, without building them.
    pub fn size(problem: &Problem, tree: usize, limit: usize) -> [usize; 3] {
        let (n, places) = (problem.weights.len(), problem.places(tree, limit).len());
        [n * places, places + limit, limit + 1 + n + places]
    }

    /// The paper's Kraft equality and its condition on masters have
    /// coefficients down to K<sup>−D</sup>, so they are written as one row for each level: what
    /// stands on the level fits the slots that are opened above it.
    fn levels(problem: &Problem, tree: usize, limit: usize) -> Self {
        let mut model = Self { variables: Vec::new(), rows: Vec::new(), counts: Vec::new() };
        let n = problem.weights.len() as f64;
        let mut levels = vec![Vec::new(); limit + 3];
        for place in problem.places(tree, limit) {
            let count = model.add(name("n", None, place), 0.0, n, Domain::Integer);
            model.counts.push((place, count));
            levels[place.depth].push((count, 1.0));
            let opened = problem.opened_by_symbol(tree, place);
            levels[place.depth + problem.family.max_delay()].push((count, -(opened as f64)));
        }
        for depth in 0..limit {
            let nodes = model.add(format!("w_{depth}"), 0.0, n, Domain::Integer);
            levels[depth].push((nodes, 1.0));
            for (below, opened) in problem.opened_by_node(tree, depth).into_iter().enumerate() {
                levels[depth + below + 1].push((nodes, -(opened as f64)));
            }
        }
        for (depth, mut terms) in levels.into_iter().enumerate().take(limit + 1) {
            terms.retain(|term| term.1 != 0.0);
            terms.order_by_key(|term| term.1 < 0.0);
            model.require(format!("level_{depth}"), terms, Le, f64::from(depth == 0));
        }
        model
    }

    fn add(&mut self, name: String, cost: f64, upper: f64, domain: Domain) -> usize {
        self.variables.push(Variable { name, cost, upper, domain });
        self.variables.len() - 1
    }

    fn require(&mut self, name: String, terms: Sum, relation: ComparisonOp, value: f64) {
        self.rows.push(Constraint { name, terms, relation, value });
    }
}

/// `u_3_2` for a leaf, and `v1_3_2` for a node that leads to T₁: the symbol's rank, then the depth.
fn name(prefix: &str, rank: Option<usize>, place: Place) -> String {
    let kind = if place.next == 0 { "u".into() } else { format!("v{}", place.next) };
    let rank = rank.map_or(String::new(), |rank| format!("_{}", rank + 1));
    format!("{prefix}{kind}{rank}_{}", place.depth)
}
