//! One code tree: its codewords, and the nodes that they pass through.

use std::sync::{Arc, OnceLock};

use super::family::Family;
use super::mode::{Mode, Room};
use super::notation::digits_text;
use super::paper::NodeKind;
use crate::order::Order;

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
#[derive(Clone, Debug)]
pub struct Tree {
    family: Family,
    index: usize,
    mode: Mode,
    /// Shared between clones, as a solve hands out its best code again and again.
    codewords: Arc<[Codeword]>,
    /// The mode of each codeword's next tree.
    next_modes: Vec<Mode>,
    /// They take several times the memory of the codewords, so they are built on first use.
    nodes: Arc<OnceLock<Nodes>>,
}

#[derive(Debug)]
struct Nodes {
    /// In preorder, so a subtree is a run of nodes and a parent comes before its children.
    all: Vec<Node>,
    of_symbol: Vec<usize>,
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        (self.family, self.index, self.mode) == (other.family, other.index, other.mode)
            && (&self.codewords, &self.next_modes) == (&other.codewords, &other.next_modes)
    }
}

impl Eq for Tree {}

/// The symbols in the order of their digits, and then in their own.
pub(super) fn in_digit_order(codewords: &[Codeword], radix: usize) -> Vec<usize> {
    // The leading digits, packed in a number, settle most comparisons without a look at the heap.
    let bits = (radix - 1).ilog2() + 1;
    let packed = |word: &Codeword| {
        let digits = word.digits.iter().zip(1..=u64::BITS / bits);
        digits.fold(0, |key, (&digit, i)| key | u64::from(digit) << (u64::BITS - i * bits))
    };
    let mut keys: Vec<(u64, usize)> = codewords.iter().map(packed).zip(0..).collect();
    keys.order_by_key(|key| key.0);
    for tied in keys.chunk_by_mut(|a, b| a.0 == b.0) {
        tied.order_by(|a, b| codewords[a.1].digits.cmp(&codewords[b.1].digits));
    }
    keys.into_iter().map(|key| key.1).collect()
}

pub(super) fn shared_digits(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

impl Tree {
    /// Takes the codewords without judging them, so that a broken draft can be drawn too. `mode_of`
    /// gives any tree's mode.
    pub(crate) fn new(
        family: Family,
        index: usize,
        codewords: Vec<Codeword>,
        mode_of: &dyn Fn(usize) -> Mode,
    ) -> Self {
        let next_modes = codewords.iter().map(|word| mode_of(word.next)).collect();
        let (mode, codewords) = (mode_of(index), codewords.into());
        Self { family, index, mode, codewords, next_modes, nodes: Arc::default() }
    }

    /// Of several symbols with one codeword, the node holds the first.
    fn build_nodes(&self) -> Nodes {
        let Self { family, codewords, next_modes, .. } = self;
        let bare = |parent: usize, digit: u8, depth: usize, room: Room| Node {
            parent,
            digit,
            depth,
            kind: if depth == 0 { NodeKind::Complete } else { family.bare_kind(room) },
            symbol: None,
            room,
            children: Vec::new(),
        };
        let mut nodes = vec![bare(ROOT, 0, 0, self.mode.into())];
        let mut of_symbol = vec![ROOT; codewords.len()];
        let (mut at, mut before) = (ROOT, &[][..]);
        for symbol in in_digit_order(codewords, family.radix()) {
            // Codewords come in order, so the only nodes to share are those of the one before.
            let digits = &codewords[symbol].digits[..];
            let shared = shared_digits(before, digits);
            (shared..before.len()).for_each(|_| at = nodes[at].parent);
            for &digit in &digits[shared..] {
                let (Node { room, symbol, depth, .. }, child) = (&nodes[at], nodes.len());
                let left = symbol.map_or(*room, |symbol| room.without(next_modes[symbol]));
                nodes.push(bare(at, digit, depth + 1, left.after(digit)));
                nodes[at].children.push(child);
                at = child;
            }
            (of_symbol[symbol], before) = (at, digits);
            if nodes[at].symbol.is_none() {
                nodes[at].symbol = Some(symbol);
                nodes[at].kind = family.symbol_kind(next_modes[symbol]);
            }
        }
        Nodes { all: nodes, of_symbol }
    }

    /// Frees the nodes until they are next needed.
    pub(super) fn drop_nodes(&mut self) {
        self.nodes = Arc::default();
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
        &self.nodes.get_or_init(|| self.build_nodes()).all
    }

    pub(crate) fn node_of(&self, symbol: usize) -> usize {
        self.nodes.get_or_init(|| self.build_nodes()).of_symbol[symbol]
    }

    pub(crate) fn child(&self, node: usize, digit: u8) -> Option<usize> {
        self.nodes()[node]
            .children
            .iter()
            .copied()
            .find(|&child| self.nodes()[child].digit == digit)
    }

    /// The nodes from the root down to `node`, both included.
    pub(crate) fn path(&self, node: usize) -> Vec<usize> {
        let up = |&at: &usize| (at != ROOT).then(|| self.nodes()[at].parent);
        let mut path: Vec<usize> = std::iter::successors(Some(node), up).collect();
        path.reverse();
        path
    }

    /// The digits from the root down to `node`.
    pub(crate) fn digits_to(&self, node: usize) -> Vec<u8> {
        self.path(node)[1..].iter().map(|&at| self.nodes()[at].digit).collect()
    }
}
