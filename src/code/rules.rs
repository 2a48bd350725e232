//! The one rule. A symbol's *interval* is its next tree's mode, scaled into its codeword's cell.
//! In each tree, the intervals are disjoint and lie inside the tree's own mode.

use super::error::Violation;
use super::mode::{MAX_DELAY, Mode, Room, Side};
use super::notation::tree_name;
use super::paper::NodeKind;
use super::tree::Tree;
use crate::source::label::{quoted, short};

/// Every rule that `trees` break, lazily, as a broken code can break thousands.
#[cfg(feature = "app")]
pub(crate) fn violations<'a>(
    labels: &'a [String],
    trees: &'a [Tree],
) -> impl Iterator<Item = Violation> + 'a {
    trees.iter().flat_map(move |tree| violations_in(labels, tree, trees))
}

/// The rules that one of the `trees` breaks.
pub(super) fn violations_in<'a>(
    labels: &'a [String],
    tree: &'a Tree,
    trees: &'a [Tree],
) -> impl Iterator<Item = Violation> + 'a {
    let check = Check { labels, tree };
    (0..labels.len()).filter_map(move |symbol| {
        (check.shared_node(symbol))
            .or_else(|| check.inside_mode(symbol))
            .or_else(|| check.disjoint(symbol))
            .or_else(|| check.next_tree(symbol, trees))
    })
}

/// A mode as it lies in the cell of some digits.
fn seen_from(mode: Mode, digits: &[u8]) -> Room {
    digits.iter().take(MAX_DELAY).fold(mode.into(), |room, &digit| room.after(digit))
}

#[derive(Clone, Copy)]
struct Check<'a> {
    labels: &'a [String],
    tree: &'a Tree,
}

impl Check<'_> {
    fn broken(self, rule: &'static str, symbols: &[usize], detail: String) -> Option<Violation> {
        let sentence = format!("in {}, {detail}", self.tree.name());
        Some(Violation { rule, tree: self.tree.index(), symbols: symbols.to_vec(), sentence })
    }

    fn cite(self, symbol: usize) -> String {
        let digits = short(&self.tree.codewords()[symbol].shown(), 40);
        format!("{} ({digits})", quoted(&self.labels[symbol]))
    }

    fn shared_node(self, symbol: usize) -> Option<Violation> {
        let first = self.tree.nodes()[self.tree.node_of(symbol)].symbol.filter(|&s| s != symbol)?;
        let detail =
            format!("{} and {} have the same codeword", self.cite(first), self.cite(symbol));
        self.broken("One symbol to a node", &[first, symbol], detail)
    }

    fn inside_mode(self, symbol: usize) -> Option<Violation> {
        let (tree, digits) = (self.tree, self.tree.codewords()[symbol].digits());
        let (mode, next) = (tree.mode(), tree.next_mode(symbol));
        let fills_it = digits.is_empty() && next == mode && tree.family().is_papers();
        if mode.is_whole() || (seen_from(mode, digits).holds(next) && !fills_it) {
            return None;
        }
        let fault = match mode.side(digits) {
            Side::Outside => format!(
                "starts with {}, which {} must leave to the tree before it",
                mode.ghosts_text(),
                tree.name()
            ),
            _ => tree.family().misplaced(tree.index(), digits).unwrap_or_else(|| {
                format!("takes {next} of its cell, which reaches outside the tree’s mode, {mode}")
            }),
        };
        let detail = format!("{} {fault}", self.cite(symbol));
        let rule = match tree.family().is_papers() {
            true => "A later tree avoids the reserved start",
            false => "Every symbol lies inside its tree’s mode",
        };
        self.broken(rule, &[symbol], detail)
    }

    /// Only the intervals of symbols on one path can meet.
    fn disjoint(self, symbol: usize) -> Option<Violation> {
        let (tree, nodes) = (self.tree, self.tree.nodes());
        let (digits, own) = (tree.codewords()[symbol].digits(), tree.next_mode(symbol));
        if nodes[tree.node_of(symbol)].room.holds(own) {
            return None;
        }
        let path = tree.path(tree.node_of(symbol));
        let above = path.iter().rev().skip(1).find_map(|&at| {
            let meets = |&above: &usize| {
                seen_from(tree.next_mode(above), &digits[nodes[at].depth..]).meets(own)
            };
            nodes[at].symbol.filter(meets)
        })?;
        let (upper, lower, taken) = (self.cite(above), self.cite(symbol), tree.next_mode(above));
        if taken.is_whole() {
            let detail = format!("{upper} is a leaf, but {lower} continues below it");
            return self.broken("Nothing continues below a leaf", &[above, symbol], detail);
        }
        let (inner, ghosts) = (tree.family().inner_name(), taken.ghosts_text());
        let (rule, verb) = match tree.family().is_papers() {
            true => ("Only the reserved digits continue below a symbol", "lies below"),
            false => ("No two symbols overlap", "overlaps"),
        };
        let detail = format!("{lower} {verb} the {inner} {upper}, where only {ghosts} may follow");
        self.broken(rule, &[above, symbol], detail)
    }

    fn next_tree(self, symbol: usize, trees: &[Tree]) -> Option<Violation> {
        let next = self.tree.codewords()[symbol].next;
        let node = &self.tree.nodes()[self.tree.node_of(symbol)];
        let is_bare = node.kind != NodeKind::Leaf && node.children.is_empty();
        let (rule, fault) = match trees.binary_search_by_key(&next, Tree::index) {
            Err(_) => (
                "The next tree exists",
                format!("{}, which the code does not have", tree_name(next)),
            ),
            Ok(slot) if is_bare && self.tree.family().needs_children() => (
                "A node with nothing below it is a leaf",
                format!(
                    "{}, but it is a leaf, and a leaf leads to {}",
                    trees[slot].name(),
                    trees[0].name()
                ),
            ),
            Ok(_) => return None,
        };
        self.broken(rule, &[symbol], format!("{} leads to {fault}", self.cite(symbol)))
    }
}
