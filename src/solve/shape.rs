//! A tree as the number of symbols in each place, which is all that its cost depends on.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::weights::Weights;
use crate::code::{Family, MAX_RADIX, Place, huffman};

/// Runs of symbols that share a place. Heavier symbols come first, and take the cheaper places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shape(Vec<(Place, usize)>);

/// The number of symbols on each level, by their next tree.
type ByLevel = Vec<[usize; MAX_RADIX]>;

impl Shape {
    pub(super) fn huffman(weights: &Weights, family: Family) -> Self {
        let mut depths = huffman::depths(&weights.p, family);
        depths.sort_unstable();
        let run = |run: &[usize]| (Place { depth: run[0], next: 0 }, run.len());
        Self(depths.chunk_by(|a, b| a == b).map(run).collect())
    }

    /// This T₀, hung below one digit. That makes a valid tree of any index.
    pub(super) fn lowered(&self) -> Self {
        Self(self.0.iter().map(|&(p, count)| (Place { depth: p.depth + 1, ..p }, count)).collect())
    }

    /// The tidiest T<sub>tree</sub> that is no dearer than these counts, if they fit a tree.
    pub(super) fn from_counts(
        problem: &Problem,
        tree: usize,
        counts: &[(Place, usize)],
    ) -> Option<Self> {
        let used = || counts.iter().filter(|run| run.1 > 0);
        let mut levels = vec![[0; MAX_RADIX]; used().map(|run| run.0.depth).max()? + 1];
        used().for_each(|&(place, count)| levels[place.depth][place.next] += count);
        if used().map(|run| run.1).sum::<usize>() != problem.weights.len() {
            return None;
        }
        while tidy(problem, tree, &mut levels)? {}
        let runs = levels.iter().enumerate().flat_map(|(depth, level)| {
            problem.kinds.iter().map(move |&next| (Place { depth, next }, level[next]))
        });
        Some(Self(runs.filter(|run| run.1 > 0).collect()))
    }

    /// Each place that is used, with the ranks that stand on it.
    pub(crate) fn spans(&self) -> impl Iterator<Item = (Place, Range<usize>)> {
        self.0.iter().scan(0, |end, &(place, count)| {
            *end += count;
            Some((place, *end - count..*end))
        })
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.last().map_or(0, |run| run.0.depth)
    }

    /// Each symbol's place, where `order` lists the symbols by weight.
    pub(crate) fn places(&self, order: &[usize]) -> Vec<Place> {
        let mut places = vec![Place { depth: 0, next: 0 }; order.len()];
        for (place, span) in self.spans() {
            order[span].iter().for_each(|&symbol| places[symbol] = place);
        }
        places
    }
}

impl Problem<'_> {
    pub fn objective(&self, shape: &Shape) -> f64 {
        shape
            .spans()
            .map(|(place, s)| self.cost(place) * self.weights.between(s.start, s.end))
            .sum()
    }
}

/// Spends spare slots from the top down: a node opens fewer, or the deepest leaves move up. A
/// search leaves some where a cost or a weight is too small to matter. Returns whether anything
/// changed, and `None` if the counts do not fit.
fn tidy(problem: &Problem, tree: usize, levels: &mut ByLevel) -> Option<bool> {
    let (radix, delay) = (problem.family.radix(), problem.family.max_delay());
    let symbols = |levels: &ByLevel, depth: usize| levels.get(depth).map_or(0, |l| l.iter().sum());
    // The slots on a level that symbols above it open.
    let opened = |levels: &ByLevel, level: usize| -> usize {
        let Some(depth) = level.checked_sub(delay).filter(|&d| d < levels.len()) else { return 0 };
        let slots =
            |&next| levels[depth][next] * problem.opened_by_symbol(tree, Place { depth, next });
        problem.kinds.iter().map(slots).sum()
    };
    let end = levels.len() + delay;
    let from_root = if symbols(levels, 0) == 0 { problem.opened_by_node(tree, 0)[1] } else { 0 };
    let given =
        |levels: &ByLevel, level| opened(levels, level) + if level == 2 { from_root } else { 0 };
    let mut needed = vec![0; end + 1];
    for depth in (1..end).rev() {
        let short = usize::saturating_sub(needed[depth + 1], given(levels, depth + 1));
        needed[depth] = symbols(levels, depth) + short.div_ceil(radix);
    }

    let (mut changed, mut nodes) = (false, 1_usize.checked_sub(symbols(levels, 0))?);
    for level in 1..end {
        let mut slots = nodes * problem.opened_by_node(tree, level - 1)[0] + given(levels, level);
        let mut spare = slots.checked_sub(needed[level])?;
        // A symbol on the root has to stay an inner node.
        if let Some(depth) = level.checked_sub(delay).filter(|&d| d > 0 && spare > 0) {
            for (i, &to) in problem.kinds.iter().enumerate() {
                for &from in problem.kinds[i + 1..].iter().filter(|&&from| from > to) {
                    let moved = levels[depth][from].min(spare / (from - to));
                    levels[depth][from] -= moved;
                    levels[depth][to] += moved;
                    (slots, spare) = (slots - moved * (from - to), spare - moved * (from - to));
                    changed |= moved > 0;
                }
            }
        }
        if let Some(last) = levels.iter().rposition(|l| l.iter().any(|&count| count > 0))
            && last > level
        {
            let moved = levels[last][0].min(spare);
            levels[last][0] -= moved;
            levels[level][0] += moved;
            changed |= moved > 0;
        }
        nodes = slots.checked_sub(symbols(levels, level))?.min(problem.weights.len());
    }
    Some(changed)
}
