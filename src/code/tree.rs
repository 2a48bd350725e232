//! One code tree: its codewords, and the nodes that they pass through.

use super::family::Family;
use super::mode::{Mode, Room};
use super::notation::digits_text;
use super::paper::NodeKind;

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

    /// The next tree. In the paper’s codes it is 0 at a leaf, 1 at a binary master, and j at an
    /// incomplete node with j children.
    pub fn next(&self) -> usize {
        self.next
    }

    /// The digits for people, with λ for none.
    pub(crate) fn shown(&self) -> String {
        if self.digits.is_empty() { "λ".into() } else { digits_text(&self.digits) }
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
    /// The part of its cell that is in the tree’s mode, and that no symbol above it takes.
    pub room: Room,
    /// In order of their digits.
    pub children: Vec<usize>,
}

/// The code tree T<sub>k</sub>, with one codeword for each symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    family: Family,
    index: usize,
    mode: Mode,
    codewords: Vec<Codeword>,
    /// The mode of each codeword's next tree.
    next_modes: Vec<Mode>,
    /// In preorder, so a subtree is a run of nodes and a parent comes before its children.
    nodes: Vec<Node>,
    node_of: Vec<usize>,
}

impl Tree {
    /// Builds the nodes without judging them, so that a broken draft can be drawn too. Of several
    /// symbols with one codeword, the node holds the first. `mode_of` gives any tree's mode.
    pub(crate) fn new(
        family: Family,
        index: usize,
        codewords: Vec<Codeword>,
        mode_of: &dyn Fn(usize) -> Mode,
    ) -> Self {
        let bare = |parent: usize, digit: u8, depth: usize, room: Room| Node {
            parent,
            digit,
            depth,
            kind: if depth == 0 { NodeKind::Complete } else { family.bare_kind(room) },
            symbol: None,
            room,
            children: Vec::new(),
        };
        let mode = mode_of(index);
        let next_modes: Vec<Mode> = codewords.iter().map(|word| mode_of(word.next)).collect();
        let mut nodes = vec![bare(ROOT, 0, 0, mode.into())];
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
                        let (Node { room, symbol, depth, .. }, child) = (&nodes[at], nodes.len());
                        let left = symbol.map_or(*room, |symbol| room.without(next_modes[symbol]));
                        nodes.push(bare(at, digit, depth + 1, left.after(digit)));
                        nodes[at].children.push(child);
                        child
                    }
                };
            }
            node_of[symbol] = at;
            if nodes[at].symbol.is_none() {
                nodes[at].symbol = Some(symbol);
                nodes[at].kind = family.symbol_kind(next_modes[symbol]);
            }
        }
        Self { family, index, mode, codewords, next_modes, nodes, node_of }
    }

    /// The k of T<sub>k</sub>.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The interval in which everything that it writes begins.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The mode of the tree that follows a symbol: the part of its cell that the symbol takes.
    pub(crate) fn next_mode(&self, symbol: usize) -> Mode {
        self.next_modes[symbol]
    }

    pub(crate) fn family(&self) -> Family {
        self.family
    }

    pub(crate) fn name(&self) -> String {
        self.family.tree_name(self.index, self.mode)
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
