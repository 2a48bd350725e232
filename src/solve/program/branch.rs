//! Branch and bound on the count in each place, cheapest place first.
//!
//! A tree's relaxation is fractional on every level, and each level weighs a fraction of the one
//! above. A general solver may branch on a deep level while the gap at the top is still open. No
//! choice down there closes that gap, so it tries them all, again for each choice at the top. Here
//! the order is fixed, and what is proved of a [`Node`] is kept for all the trees of a round.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::duals::{Bound, Duals};
use super::node::Node;
use super::relaxation::Relaxation;
use super::run::{Step, Termination};
use crate::code::Place;
use crate::solve::options::Method;
use crate::solve::problem::{KeepGoing, Problem};
use crate::solve::shape::Shape;
use crate::solve::solution::ProgramRun;

/// A completion replaces another only if it is cheaper by more than rounding.
const ROUNDING: f64 = 2e-14;

/// Each level starts with a relaxation. Within a level, a child gets its own only if it has more
/// siblings left than this. It only tunes the speed.
const MANY_CHILDREN: usize = 12;

/// What is proved of a node's completions.
#[derive(Clone, Copy)]
enum Proved {
    AtLeast(f64),
    /// The cheapest costs this much, and has this count in the next place.
    Best(f64, usize),
}

/// What the searches of one solve share.
#[derive(Default)]
pub(super) struct Memory {
    proved: FxHashMap<Node, Proved>,
    /// The duals of every relaxation so far, as bounds for the start of a level.
    bounds: Vec<Bound>,
    /// The duals at each tree's root, which change little from one round to the next.
    roots: BTreeMap<usize, Duals>,
}

impl Memory {
    /// Forgets what held only at the costs of the round before.
    pub fn start_round(&mut self) {
        self.proved.clear();
        self.bounds.clear();
    }
}

/// The search for one tree.
pub(super) struct Brancher<'a> {
    pub problem: &'a Problem<'a>,
    pub method: Method,
    /// How many levels have a row in the root's relaxation. The search itself has no limit.
    pub levels: usize,
    pub memory: &'a mut Memory,
    pub keep_going: KeepGoing<'a>,
    pub record: &'a mut ProgramRun,
}

impl Brancher<'_> {
    /// Finds the best T<sub>tree</sub>, or proves that it is the answer already on record.
    pub fn solve(&mut self, tree: usize) -> Step<()> {
        let (problem, root) = (self.problem, Node::root(tree));
        self.check()?;
        let mut relaxation = Relaxation::new(problem, self.method, root, self.levels);
        let guess = match self.memory.roots.range(..=tree).next_back() {
            Some((_, duals)) => duals.clone(),
            None => Duals::ideal(problem, self.levels),
        };
        let bound = relaxation.solve(&guess, f64::INFINITY, self.record)?;
        self.memory.roots.insert(tree, bound.duals.clone());
        let counts = relaxation.counts(&bound, self.record)?;
        self.record.set_relaxation(bound.of(problem, root), counts);
        self.remember(bound.duals.below());

        let incumbent = self.record.answer.as_ref().map_or(f64::INFINITY, |answer| answer.1);
        if self.branch(root, 0, &bound.duals, incumbent - ROUNDING)?.is_some() {
            let shape = self.read_off(root).ok_or_else(Termination::no_tree)?;
            let objective = problem.objective(&shape);
            self.record.answer = Some((shape, objective));
        }
        self.record.bound = self.memory.proved.get(&root).map(|proved| match *proved {
            Proved::AtLeast(cost) | Proved::Best(cost, _) => cost,
        });
        Ok(())
    }

    fn check(&mut self) -> Step<()> {
        if (self.keep_going)() { Ok(()) } else { Err(Termination::Stopped) }
    }

    /// The cost of the node's cheapest completion, if that is below `cutoff`.
    fn visit(&mut self, node: Node, depth: usize, duals: &Duals, cutoff: f64) -> Step<Option<f64>> {
        let problem = self.problem;
        if is_finished(problem, node) {
            return Ok((cutoff > 0.0).then_some(0.0));
        } else if node.slots == [0; 3] {
            return Ok(None);
        } else if node.ends_level(problem) {
            let step = problem.weights.rest[node.placed];
            let rest = self.visit(node.below(problem), depth + 1, &duals.below(), cutoff - step)?;
            return Ok(rest.map(|rest| step + rest));
        }
        match self.memory.proved.get(&node) {
            Some(&Proved::Best(cost, _)) => return Ok((cost < cutoff).then_some(cost)),
            Some(&Proved::AtLeast(cost)) if cost >= cutoff => return Ok(None),
            _ if node.kind > 0 => return self.branch(node, depth, duals, cutoff),
            _ => {}
        }
        let mut bound = self
            .best_known(node)
            .cloned()
            .unwrap_or_else(|| Bound::new(problem, duals.clone(), node));
        if bound.of(problem, node) < cutoff {
            bound = self.relax(node, depth, &bound.duals, cutoff)?;
        }
        if bound.of(problem, node) >= cutoff {
            return Ok(None);
        }
        self.branch(node, depth, &bound.duals, cutoff)
    }

    /// Tries each count for the node's next place, least bound first.
    fn branch(
        &mut self,
        node: Node,
        depth: usize,
        duals: &Duals,
        mut cutoff: f64,
    ) -> Step<Option<f64>> {
        let problem = self.problem;
        self.record.nodes += 1;
        if self.record.nodes.is_multiple_of(64) {
            self.check()?;
        }
        let cost = problem.cost(node.place(problem));
        let paid = |count: usize| cost * problem.weights.between(node.placed, node.placed + count);
        let least =
            |bound: &Bound, count| paid(count) + bound.of(problem, node.with(problem, count));
        let mut bound = Bound::new(problem, duals.clone(), node.with(problem, 0));

        // The bound is convex in the count, so past its minimum the first to be cut off is the last.
        let (mut children, mut before) = (Vec::new(), f64::INFINITY);
        for count in 0..=node.room(problem) {
            match least(&bound, count) {
                value if value < cutoff => children.push((value, count, false)),
                value if value > before || !children.is_empty() => break,
                value => before = value,
            }
        }
        let mut best = None;
        while let Some(at) =
            (0..children.len()).min_by(|&a, &b| children[a].0.total_cmp(&children[b].0))
        {
            let (_, count, is_relaxed) = children[at];
            let (child, rest) = (node.with(problem, count), cutoff - paid(count));
            if children.len() > MANY_CHILDREN && !is_relaxed && is_open(problem, child) {
                bound = self.relax(child, depth, &bound.duals, rest)?;
                children[at].2 = true;
                children.iter_mut().for_each(|c| c.0 = c.0.max(least(&bound, c.1)));
            } else {
                children.remove(at);
                if let Some(rest) = self.visit(child, depth, &bound.duals, rest)? {
                    best = Some((paid(count) + rest, count));
                    cutoff = paid(count) + rest - ROUNDING;
                }
            }
            children.retain(|child| child.0 < cutoff);
        }
        let proved =
            best.map_or(Proved::AtLeast(cutoff), |(cost, count)| Proved::Best(cost, count));
        self.memory.proved.insert(node, proved);
        Ok(best.map(|best| best.0))
    }

    fn relax(&mut self, node: Node, depth: usize, guess: &Duals, cutoff: f64) -> Step<Bound> {
        self.check()?;
        let levels = self.levels.saturating_sub(depth).max(node.slots.len() + 1);
        let mut relaxation = Relaxation::new(self.problem, self.method, node, levels);
        let bound = relaxation.solve(guess, cutoff, self.record)?;
        self.remember(bound.duals.clone());
        self.remember(bound.duals.below());
        Ok(bound)
    }

    fn remember(&mut self, duals: Duals) {
        self.memory.bounds.push(Bound::new(self.problem, duals, Node::root(0)));
    }

    /// The best bound for the start of a level among those of earlier relaxations.
    fn best_known(&self, node: Node) -> Option<&Bound> {
        let values = self.memory.bounds.iter().map(|bound| (bound.of(self.problem, node), bound));
        values.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// The tree that the best count of each node makes.
    fn read_off(&self, root: Node) -> Option<Shape> {
        let (problem, mut node, mut depth, mut counts) = (self.problem, root, 0, Vec::new());
        while !is_finished(problem, node) {
            if node.ends_level(problem) {
                (node, depth) = (node.below(problem), depth + 1);
            } else {
                let &Proved::Best(_, count) = self.memory.proved.get(&node)? else { return None };
                counts.push((Place { depth, ..node.place(problem) }, count));
                node = node.with(problem, count);
            }
        }
        counts.push((Place { depth, next: 0 }, problem.weights.len() - node.placed));
        Shape::from_counts(problem, root.tree, &counts)
    }
}

/// Whether all the symbols that are left can be leaves on this level, which costs nothing more.
fn is_finished(problem: &Problem, node: Node) -> bool {
    problem.weights.len() - node.placed <= if node.kind == 0 { node.slots[0] } else { 0 }
}

/// Whether it has symbols to place, and slots for them.
fn is_open(problem: &Problem, node: Node) -> bool {
    !is_finished(problem, node) && node.slots != [0; 3]
}
