//! Two messages that a broken code writes with the same digits.

use std::collections::{HashSet, VecDeque};

use crate::code::Tree;

/// Keeps the search instant. It is breadth first, so the short collisions come early.
const MOST_COMPARISONS: usize = 2_000_000;
const MOST_STATES: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Collision {
    pub messages: [Vec<usize>; 2],
    pub digits: Vec<u8>,
}

/// Two messages that have parted, of which the second has written `ahead` more.
#[derive(Clone)]
struct Race<'a> {
    messages: [Vec<usize>; 2],
    trees: [usize; 2],
    ahead: &'a [u8],
}

/// Sardinas and Patterson's test, with each message in its own current tree.
pub(crate) fn find(trees: &[Tree]) -> Option<Collision> {
    let tree = |index: usize| trees.iter().find(|tree| tree.index() == index);
    let mut queue = partings(trees);
    let mut seen = HashSet::new();
    let mut comparisons = 0;
    while let Some(race) = queue.pop_front() {
        if race.ahead.is_empty() {
            let (mut digits, mut index) = (Vec::new(), 0);
            for &symbol in &race.messages[0] {
                let word = &tree(index)?.codewords()[symbol];
                digits.extend(word.digits());
                index = word.next();
            }
            return Some(Collision { messages: race.messages, digits });
        }
        let Some(behind) = tree(race.trees[0]) else { continue };
        comparisons += behind.codewords().len();
        if comparisons > MOST_COMPARISONS || seen.len() > MOST_STATES {
            continue;
        }
        for (symbol, word) in behind.codewords().iter().enumerate() {
            let overtakes = word.digits().strip_prefix(race.ahead);
            let Some(ahead) = overtakes.or(race.ahead.strip_prefix(word.digits())) else {
                continue;
            };
            let mut next = Race { ahead, ..race.clone() };
            next.messages[0].push(symbol);
            next.trees[0] = word.next();
            if overtakes.is_some() {
                next.messages.reverse();
                next.trees.reverse();
            }
            if seen.insert((next.trees, ahead)) {
                queue.push_back(next);
            }
        }
    }
    None
}

/// Each way for two messages to part: in a tree that T₀ reaches, on codewords of which one starts
/// the other.
fn partings(trees: &[Tree]) -> VecDeque<Race<'_>> {
    let mut races = VecDeque::new();
    let mut reached: Vec<(usize, Vec<usize>)> = vec![(0, Vec::new())];
    let mut done = 0;
    while let Some((index, lead)) = reached.get(done).cloned() {
        done += 1;
        let Some(tree) = trees.iter().find(|tree| tree.index() == index) else { continue };
        let after = |symbol: usize| [&lead[..], &[symbol]].concat();
        for (long, word) in tree.codewords().iter().enumerate() {
            if reached.iter().all(|known| known.0 != word.next()) {
                reached.push((word.next(), after(long)));
            }
            let above =
                tree.path(tree.node_of(long)).into_iter().filter_map(|at| tree.nodes()[at].symbol);
            for short in
                above.filter(|&short| short != long).take(MOST_STATES.saturating_sub(races.len()))
            {
                let start = &tree.codewords()[short];
                races.push_back(Race {
                    messages: [after(short), after(long)],
                    trees: [start.next(), word.next()],
                    ahead: &word.digits()[start.digits().len()..],
                });
            }
        }
    }
    races
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::design::gallery::{self, EXHIBITS};

    fn collision(tree: usize, symbol: usize, digits: &str, next: usize) -> Option<Collision> {
        let draft =
            gallery::find("binary").unwrap().draft().with(tree, symbol, digits.into(), next);
        find(&draft.review().unwrap().trees)
    }

    #[test]
    fn valid_codes_have_none() {
        assert!(
            EXHIBITS.iter().all(|exhibit| find(&exhibit.draft().review().unwrap().trees).is_none())
        );
    }

    #[test]
    fn a_second_tree_that_starts_with_00_collides_with_what_is_below_the_master() {
        let found = collision(1, 0, "00", 0).unwrap();
        assert_eq!(found, Collision { messages: [vec![3], vec![2, 0]], digits: vec![1, 1, 0, 0] });
    }

    #[test]
    fn a_leaf_with_something_below_collides() {
        assert_eq!(collision(0, 2, "11", 0).unwrap().messages, [vec![3], vec![2, 0, 0]]);
    }

    #[test]
    fn a_rule_can_be_broken_without_a_collision() {
        assert_eq!(collision(0, 0, "0", 1), None);
    }
}
