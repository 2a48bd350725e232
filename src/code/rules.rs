//! The rules of Definitions 1 to 3. A slot may stay unused, as it must with few symbols.

use std::fmt;

use super::{Family, NodeKind, ROOT, Tree, tree_name};
use crate::source::label::quoted;

/// A rule of the paper's definitions that a tree breaks. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The rule in a few words.
    pub(crate) rule: &'static str,
    pub(crate) tree: usize,
    /// The symbols at fault.
    pub(crate) symbols: Vec<usize>,
    detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in {}, {}", tree_name(self.tree), self.detail)
    }
}

/// Every rule that `trees` break, lazily, as a broken code can break thousands.
pub(crate) fn violations<'a>(
    family: Family,
    labels: &'a [String],
    trees: &'a [Tree],
) -> impl Iterator<Item = Violation> + 'a {
    trees.iter().flat_map(move |tree| {
        let check = Check { family, labels, tree };
        (0..labels.len()).filter_map(move |symbol| {
            (check.shared_node(symbol))
                .or_else(|| check.start(symbol))
                .or_else(|| check.below_symbol(symbol))
                .or_else(|| check.next_tree(symbol, trees))
        })
    })
}

#[derive(Clone, Copy)]
struct Check<'a> {
    family: Family,
    labels: &'a [String],
    tree: &'a Tree,
}

impl Check<'_> {
    fn broken(self, rule: &'static str, symbols: &[usize], detail: String) -> Option<Violation> {
        Some(Violation { rule, tree: self.tree.index(), symbols: symbols.to_vec(), detail })
    }

    fn cite(self, symbol: usize) -> String {
        let digits = crate::source::label::short(&self.tree.codewords()[symbol].shown(), 40);
        format!("{} ({digits})", quoted(&self.labels[symbol]))
    }

    fn shared_node(self, symbol: usize) -> Option<Violation> {
        let first = self.tree.nodes()[self.tree.node_of(symbol)].symbol.filter(|&s| s != symbol)?;
        let detail =
            format!("{} and {} have the same codeword", self.cite(first), self.cite(symbol));
        self.broken("One symbol to a node", &[first, symbol], detail)
    }

    fn start(self, symbol: usize) -> Option<Violation> {
        let (k, word) = (self.tree.index(), &self.tree.codewords()[symbol]);
        let name = || tree_name(k);
        let fault = match (self.family.radix(), &word.digits[..]) {
            _ if k == 0 => return None,
            (_, digits) if self.family.is_reserved(k, digits) => {
                let reserved = self.family.reserved_text(k);
                format!("starts with {reserved}, which {} must leave to the tree before it", name())
            }
            (2, []) => format!("is on the root, which holds no symbol in {}", name()),
            (2, [0]) => "is on the slave below the root, which holds no symbol".into(),
            (_, []) if word.next <= k => {
                format!("is on the root, so it must lead to a tree after {}", name())
            }
            _ => return None,
        };
        self.broken(
            "A later tree avoids the reserved start",
            &[symbol],
            format!("{} {fault}", self.cite(symbol)),
        )
    }

    /// Checks a symbol against the nearest one above it. Those further up are that one's concern.
    fn below_symbol(self, symbol: usize) -> Option<Violation> {
        let nodes = self.tree.nodes();
        let mut at = self.tree.node_of(symbol);
        let above = loop {
            if at == ROOT {
                return None;
            }
            at = nodes[at].parent;
            if let Some(above) = nodes[at].symbol {
                break above;
            }
        };
        let next = self.tree.codewords()[above].next;
        if self.family.is_reserved(next, &self.tree.codewords()[symbol].digits[nodes[at].depth..]) {
            return None;
        }
        let (upper, lower) = (self.cite(above), self.cite(symbol));
        if next == 0 {
            let detail = format!("{upper} is a leaf, but {lower} continues below it");
            return self.broken("Nothing continues below a leaf", &[above, symbol], detail);
        }
        let detail = format!(
            "{lower} lies below the {} {upper}, where only {} may follow",
            self.family.inner_name(),
            self.family.reserved_text(next)
        );
        self.broken("Only the reserved digits continue below a symbol", &[above, symbol], detail)
    }

    fn next_tree(self, symbol: usize, trees: &[Tree]) -> Option<Violation> {
        let next = self.tree.codewords()[symbol].next;
        let node = &self.tree.nodes()[self.tree.node_of(symbol)];
        let (rule, fault) = if trees.iter().all(|tree| tree.index() != next) {
            ("The next tree exists", "which the code does not have")
        } else if node.kind != NodeKind::Leaf && node.children.is_empty() {
            ("A node with nothing below it is a leaf", "but it is a leaf, and a leaf leads to T₀")
        } else {
            return None;
        };
        self.broken(
            rule,
            &[symbol],
            format!("{} leads to {}, {fault}", self.cite(symbol), tree_name(next)),
        )
    }
}
