//! Which nodes of a large tree to show.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::figure::Figure;
use super::scene::Part;
use crate::code::{ROOT, Tree};

/// Up to `count` nodes from `tops` down, at most `levels` below them: first the way to the
/// likeliest symbol, then to the next. The work grows with `count`, and not with the tree.
pub(crate) fn likeliest(
    figure: &Figure,
    tops: &[usize],
    count: usize,
    levels: usize,
) -> Vec<usize> {
    // Positive floats order as their bits do.
    let entry = |node: usize, level: usize| {
        (figure.subtrees()[node].peak.to_bits(), Reverse(level), Reverse(node))
    };
    let mut queue: BinaryHeap<_> = tops.iter().map(|&top| entry(top, 0)).collect();
    let next = || {
        let (_, Reverse(level), Reverse(at)) = queue.pop()?;
        let children = figure.tree.nodes()[at].children.iter().filter(|_| level < levels);
        queue.extend(children.map(|&child| entry(child, level + 1)));
        Some(at)
    };
    std::iter::from_fn(next).take(count).collect()
}

/// The levels that a shown node needs below itself, if only for a fold.
fn reach(tree: &Tree, node: usize) -> usize {
    usize::from(!tree.nodes()[node].children.is_empty())
}

/// A node on the way to those that must be shown.
#[derive(Default)]
struct Stop {
    is_kept: bool,
    /// Its children that are on the way too.
    below: Vec<usize>,
    /// The levels that it needs below itself, with no run shortened.
    height: usize,
}

/// The root, the `kept` nodes and the ways to them. Where a way has more than `levels`, its first
/// nodes that only lead on become one run.
pub(crate) fn around(tree: &Tree, kept: &[usize], levels: usize) -> Part {
    let nodes = tree.nodes();
    let mut stops: FxHashMap<usize, Stop> = FxHashMap::default();
    for &end in kept.iter().chain([&ROOT]) {
        let stop = stops.entry(end).or_default();
        (stop.is_kept, stop.height) = (true, stop.height.max(reach(tree, end)));
        let (mut at, mut height) = (end, stop.height);
        while at != ROOT {
            let above = stops.entry(nodes[at].parent).or_default();
            if !above.below.contains(&at) {
                above.below.push(at);
            }
            above.height = above.height.max(height + 1);
            (at, height) = (nodes[at].parent, above.height);
        }
    }
    let leads_on = |at: &usize| !stops[at].is_kept && stops[at].below.len() == 1;
    let (mut part, mut stack) = (Part::default(), vec![(ROOT, 0)]);
    while let Some((mut at, level)) = stack.pop() {
        let excess = (level + stops[&at].height).saturating_sub(levels);
        let way = std::iter::successors(Some(at), |at| stops[at].below.first().copied());
        let mut run: Vec<usize> = way.take_while(leads_on).take(excess + 2).collect();
        // The root's child stays, if a run that starts below it saves enough.
        if run.len() < 2 || excess == 0 || (level == 1 && run.len() > excess + 1) {
            part.shown.insert(at, level);
        } else {
            run.truncate(excess + 1);
            at = run[run.len() - 1];
            part.runs.insert(run[0], (at, stops[&at].below[0]));
        }
        stack.extend(stops[&at].below.iter().map(|&child| (child, level + 1)));
    }
    part
}

/// The part with those of `more` that hang from it within `levels`. Parents must come first.
pub(crate) fn with(tree: &Tree, part: &Part, more: &[usize], levels: usize) -> Part {
    let mut part = part.clone();
    for &at in more {
        let Some(level) = part.shown.get(&tree.nodes()[at].parent).map(|above| above + 1) else {
            continue;
        };
        if level + reach(tree, at) <= levels && !part.runs.contains_key(&at) {
            part.shown.entry(at).or_insert(level);
        }
    }
    part
}
