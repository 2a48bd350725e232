//! The best tree of every mode at once, by recursion over subsets of the symbols. It is exact,
//! and takes time in proportion to 3ⁿ, or far less if many weights are equal.
//!
//! A slot (a, b) holds a set of symbols: one on its node with a mode (x, y), some in the cells
//! a..x to its left, and the others to its right. The two sides are chosen one after the other.

use super::frontier::least;
use super::grid::{Grid, Margins, Node, Word};
use super::problem::{Problem, Spend};

/// The slots that occur below a root. Each comes after those that its halves turn into.
fn slots(grid: &Grid) -> Vec<Margins> {
    let even = || grid.modes.iter().copied().filter(|(a, b)| (a | b) % 2 == 0);
    let zeros = |(a, b): Margins| (a | b | grid.half).trailing_zeros() as usize;
    (0..grid.delay).rev().flat_map(|z| even().filter(move |&slot| zeros(slot) == z)).collect()
}

/// The right margins that a symbol in a slot may have, and last `half`, which splits the slot.
fn right_margins(grid: &Grid, b: usize) -> impl Iterator<Item = usize> {
    (b..=grid.half).step_by(if grid.masters { grid.half } else { 1 })
}

/// The tables may hold this many numbers.
const MAX_ENTRIES: usize = 1 << 25;

/// The work of a round, which is infinite if the tables would be too large.
pub(super) fn work(grid: &Grid, p: &[f64]) -> f64 {
    let choices: usize = slots(grid).iter().map(|slot| right_margins(grid, slot.1).count()).sum();
    let edges = grid.modes.iter().filter(|mode| mode.1 == 0).count() + 1;
    let counts = || p.chunk_by(f64::eq).map(|class| class.len() as f64);
    let sets: f64 = counts().map(|count| count + 1.0).product();
    if sets > (MAX_ENTRIES / 2 / (choices + edges * edges)) as f64 {
        return f64::INFINITY;
    }
    let divisions: f64 = counts().map(|count| (count + 1.0) * (count + 2.0) / 2.0).product();
    (choices + 8) as f64 * divisions
}

/// The symbols of one weight. A *set* is a number with a digit for each class: how many it holds.
#[derive(Clone, Copy)]
struct Class {
    p: f64,
    count: usize,
    /// The set that holds just one of them.
    unit: usize,
}

/// The classes that a set has symbols of, each with how many.
fn members(classes: &[Class], set: usize) -> impl Iterator<Item = Class> {
    let within =
        move |class: &Class| Class { count: set / class.unit % (class.count + 1), ..*class };
    classes.iter().map(within).filter(|class| class.count > 0)
}

/// Lists every subset of a set, from the empty one to the whole.
fn list_parts(classes: &[Class], set: usize, parts: &mut Vec<usize>) {
    parts.clear();
    parts.push(0);
    for class in members(classes, set) {
        let without = parts.len();
        for i in 0..without * class.count {
            parts.push(parts[i] + class.unit);
        }
    }
}

/// The least cost of every set of symbols in every part of a node.
pub(super) struct Subsets<'a> {
    problem: Problem<'a>,
    classes: Vec<Class>,
    /// The margins that modes have, and `half`.
    edges: Vec<usize>,
    /// Each margin's position in `edges`.
    positions: Vec<usize>,
    /// At (set, a, x): the set in the cells a..x of a node's left half, or in their mirror image.
    side: Vec<f64>,
    /// At (set, a, y): one of the set on the node with right margin y, and the others to its left.
    left: Vec<f64>,
}

impl<'a> Subsets<'a> {
    /// Fills the tables, unless it is stopped.
    pub fn new(problem: Problem<'a>, spend: Spend) -> Option<Self> {
        let Problem { grid, p, .. } = problem;
        let (half, mut sets, mut classes) = (grid.half, 1, Vec::new());
        for class in p.chunk_by(f64::eq) {
            classes.push(Class { p: class[0], count: class.len(), unit: sets });
            sets *= class.len() + 1;
        }
        let edges: Vec<_> =
            (0..=half).filter(|&x| x == half || grid.tree((x, 0)).is_some()).collect();
        let positions = (0..=half).map(|x| edges.partition_point(|&edge| edge < x)).collect();
        let table = vec![f64::INFINITY; sets * edges.len() * edges.len()];
        let mut this = Self {
            problem,
            classes: classes.clone(),
            edges: edges.clone(),
            positions,
            side: table.clone(),
            left: table,
        };
        this.side[..edges.len() * edges.len()].fill(0.0);

        let slots = slots(grid);
        let choices: Vec<(Margins, usize)> = slots
            .iter()
            .flat_map(|&slot| right_margins(grid, slot.1).map(move |y| (slot, y)))
            .collect();
        // Each run of cells, as the slot that it turns into and how far down that is.
        let mut pieces = vec![Vec::new(); grid.modes.len()];
        for (i, &a) in edges.iter().enumerate() {
            for &x in &edges[i + 1..] {
                let (node, slot) = grid.descend(Node::default(), a, x);
                pieces[grid.tree(slot)?].push((a, x, node.depth as f64));
            }
        }
        let modes = &edges[..edges.len() - 1];
        let costs: Vec<Vec<f64>> = (modes.iter())
            .map(|&x| modes.iter().map(|&y| grid.cost(problem.costs, (x, y))).collect())
            .collect();

        // The two tables again, with an entry for each choice, so that the inner loop is one run.
        let count = choices.len();
        let (mut lefts, mut rights) = (vec![f64::INFINITY; sets * count], vec![0.0; sets * count]);
        let (mut best, mut parts) = (vec![0.0; count], Vec::new());
        for set in 1..sets {
            let (mut weight, mut work) = (0.0, 0);
            for Class { p, count, unit } in members(&classes, set) {
                weight += p * count as f64;
                work += edges.len().pow(3) / 2;
                for (i, &a) in modes.iter().enumerate() {
                    let row = this.at(set, a, 0);
                    for (&x, costs) in modes.iter().zip(&costs).skip(i) {
                        let others = this.beside(set - unit, a, x);
                        for (entry, cost) in this.left[row..].iter_mut().zip(costs) {
                            *entry = least(*entry, others + p * cost);
                        }
                    }
                }
            }
            for (best, &((a, _), y)) in best.iter_mut().zip(&choices) {
                *best = this.left[this.at(set, a, y)];
            }
            list_parts(&classes, set, &mut parts);
            for &part in &parts[1..parts.len() - 1] {
                let sides = lefts[part * count..].iter().zip(&rights[(set - part) * count..]);
                for (best, (left, right)) in best.iter_mut().zip(sides) {
                    *best = least(*best, left + right);
                }
            }
            let mut best = best.iter();
            for &(a, b) in &slots {
                let halves =
                    least(this.side[this.at(set, a, half)], this.side[this.at(set, b, half)]);
                let cost =
                    right_margins(grid, b).zip(&mut best).fold(halves, |x, (_, &y)| least(x, y));
                for &(a, x, depth) in &pieces[grid.tree((a, b))?] {
                    let at = this.at(set, a, x);
                    this.side[at] = cost + depth * weight;
                }
            }
            for &a in modes {
                let at = this.at(set, a, half);
                this.left[at] = this.side[at];
            }
            for (i, &((a, b), y)) in choices.iter().enumerate() {
                lefts[set * count + i] = this.left[this.at(set, a, y)];
                rights[set * count + i] = this.side[this.at(set, b, y)];
            }
            if !spend(work + (count + 8) * parts.len() / 2) {
                return None;
            }
        }
        for &a in modes {
            let at = this.at(0, a, half);
            this.left[at] = 0.0;
        }
        Some(this)
    }

    fn at(&self, set: usize, a: usize, x: usize) -> usize {
        (set * self.edges.len() + self.positions[a]) * self.edges.len() + self.positions[x]
    }

    /// The cost of a set to the left of a symbol with left margin x.
    fn beside(&self, set: usize, a: usize, x: usize) -> f64 {
        let bare_master = self.problem.grid.masters && x > 0 && set == 0;
        if bare_master { f64::INFINITY } else { self.side[self.at(set, a, x)] }
    }

    /// The best tree of a mode.
    pub fn tree(&self, mode: Margins) -> Vec<Word> {
        let whole = self.classes.iter().map(|class| class.count * class.unit).sum();
        let mut words = Vec::new();
        self.place(whole, Node::default(), mode, &mut words);
        self.problem.sorted(&words)
    }

    /// Adds the words of a set that stands in a slot.
    fn place(&self, set: usize, node: Node, (a, b): Margins, words: &mut Vec<Word>) {
        let Problem { grid, costs, .. } = self.problem;
        let (mut best, mut parts) = ((f64::INFINITY, set, grid.half), Vec::new());
        list_parts(&self.classes, set, &mut parts);
        for &part in parts.iter().rev() {
            for y in right_margins(grid, b) {
                let cost = self.left[self.at(part, a, y)] + self.side[self.at(set - part, b, y)];
                if cost < best.0 {
                    best = (cost, part, y);
                }
            }
        }
        let (_, part, y) = best;
        let mut best = (f64::INFINITY, part, grid.half);
        for Class { p, unit, .. } in members(&self.classes, part).filter(|_| y < grid.half) {
            for &x in &self.edges[self.positions[a]..self.edges.len() - 1] {
                let cost = self.beside(part - unit, a, x) + p * grid.cost(costs, (x, y));
                if cost < best.0 {
                    best = (cost, part - unit, x);
                }
            }
        }
        let (_, others, x) = best;
        if others != part {
            words.push(Word { node, next: (x, y) });
        }
        for (set, slot) in
            [others, set - part].into_iter().zip(grid.leftovers(node, (a, b), (x, y)))
        {
            if let Some((node, slot)) = slot.filter(|_| set > 0) {
                self.place(set, node, slot, words);
            }
        }
    }
}
