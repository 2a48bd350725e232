//! One code tree: its codewords, and the nodes that they pass through.

use super::Family;

/// The index of every tree's root.
pub(crate) const ROOT: usize = 0;

/// What one tree writes for one symbol, and the tree that codes the symbol after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Codeword {
    pub(crate) digits: Vec<u8>,
    pub(crate) next: usize,
}

impl Codeword {
    /// A codeword. [`Code::new`](super::Code::new) checks that it fits its code.
    pub fn new(digits: Vec<u8>, next: usize) -> Self {
        Self { digits, next }
    }

    /// The digits, each below the radix. They are none for the empty codeword, λ.
    pub fn digits(&self) -> &[u8] {
        &self.digits
    }

    /// The next tree: 0 at a leaf, 1 at a binary master, j at an incomplete node with j children.
    pub fn next(&self) -> usize {
        self.next
    }

    /// The digits for people, with λ for none.
    pub(crate) fn shown(&self) -> String {
        if self.digits.is_empty() { "λ".into() } else { digits_text(&self.digits) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Complete,
    Leaf,
    Master,
    Slave,
    /// It holds a symbol and has this many child slots, which is also the next tree.
    Incomplete(usize),
}

impl NodeKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Complete => "complete node",
            Self::Leaf => "leaf",
            Self::Master => "master",
            Self::Slave => "slave",
            Self::Incomplete(_) => "incomplete node",
        }
    }

    /// The kind of a node that holds a symbol and leads to tree `next`.
    pub(crate) fn of_symbol(family: Family, next: usize) -> Self {
        match (next, family.radix()) {
            (0, _) => Self::Leaf,
            (_, 2) => Self::Master,
            (j, _) => Self::Incomplete(j),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    /// The root is its own parent.
    pub parent: usize,
    /// The digit on the edge from the parent.
    pub digit: u8,
    pub depth: usize,
    pub kind: NodeKind,
    pub symbol: Option<usize>,
    /// In order of their digits.
    pub children: Vec<usize>,
}

/// The code tree T<sub>k</sub>, with one codeword for each symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    index: usize,
    codewords: Vec<Codeword>,
    /// In preorder, so a subtree is a run of nodes and a parent comes before its children.
    nodes: Vec<Node>,
    node_of: Vec<usize>,
}

impl Tree {
    /// Builds the nodes without judging them, so that a broken draft can be drawn too. Of several
    /// symbols with one codeword, the node holds the first.
    pub(crate) fn new(family: Family, index: usize, codewords: Vec<Codeword>) -> Self {
        let inner = |parent: usize, digit: u8, depth: usize, kind: NodeKind| Node {
            parent,
            digit,
            depth,
            kind,
            symbol: None,
            children: Vec::new(),
        };
        let mut nodes = vec![inner(ROOT, 0, 0, NodeKind::Complete)];
        let mut node_of = vec![ROOT; codewords.len()];
        let mut order: Vec<usize> = (0..codewords.len()).collect();
        order.sort_by_key(|&symbol| &codewords[symbol].digits);
        for symbol in order {
            let mut at = ROOT;
            for &digit in &codewords[symbol].digits {
                // Codewords come in order, so a known child can only be the last one.
                at = match nodes[at].children.last() {
                    Some(&child) if nodes[child].digit == digit => child,
                    _ => {
                        let starts_t1 = family.radix() == 2 && index == 1 && at == ROOT;
                        let is_slave =
                            digit == 0 && (starts_t1 || nodes[at].kind == NodeKind::Master);
                        let kind = if is_slave { NodeKind::Slave } else { NodeKind::Complete };
                        let child = nodes.len();
                        nodes.push(inner(at, digit, nodes[at].depth + 1, kind));
                        nodes[at].children.push(child);
                        child
                    }
                };
            }
            node_of[symbol] = at;
            if nodes[at].symbol.is_none() {
                nodes[at].symbol = Some(symbol);
                nodes[at].kind = NodeKind::of_symbol(family, codewords[symbol].next);
            }
        }
        Self { index, codewords, nodes, node_of }
    }

    /// The k of T<sub>k</sub>.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The codewords, in the order of the code's symbols.
    pub fn codewords(&self) -> &[Codeword] {
        &self.codewords
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(crate) fn node_of(&self, symbol: usize) -> usize {
        self.node_of[symbol]
    }

    pub(crate) fn child(&self, node: usize, digit: u8) -> Option<usize> {
        self.nodes[node].children.iter().copied().find(|&child| self.nodes[child].digit == digit)
    }

    /// The nodes from the root down to `node`, both included.
    pub(crate) fn path(&self, node: usize) -> Vec<usize> {
        let up = |&at: &usize| (at != ROOT).then(|| self.nodes[at].parent);
        let mut path: Vec<usize> = std::iter::successors(Some(node), up).collect();
        path.reverse();
        path
    }

    /// The digits from the root down to `node`.
    pub(crate) fn digits_to(&self, node: usize) -> Vec<u8> {
        self.path(node)[1..].iter().map(|&at| self.nodes[at].digit).collect()
    }
}

/// A digit as it is written: 0-9, a-f.
pub(crate) fn digit_char(digit: u8) -> char {
    char::from_digit(digit.into(), 16).unwrap_or('?')
}

pub(crate) fn digits_text(digits: &[u8]) -> String {
    digits.iter().map(|&digit| digit_char(digit)).collect()
}

/// "T₀", "T₁₂".
pub(crate) fn tree_name(index: usize) -> String {
    let subscript = |c: char| char::from_u32(u32::from(c) - u32::from('0') + u32::from('₀'));
    std::iter::once('T').chain(index.to_string().chars().filter_map(subscript)).collect()
}
