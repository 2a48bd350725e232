//! Both trees of a binary code on bytes, in one flat list that the tables are built from.
//!
//! A [`Code`] has labels and a vector for each codeword, and takes longer to build than a whole
//! block takes to decode. So the reader goes straight from places to this.

use super::bits::BitReader;
use super::format::Fault;
use crate::code::{Code, Place};

/// Nodes 0 and 1 are the roots of T₀ and T₁. Every unused edge leads here, and none leads out.
pub(super) const NOWHERE: u16 = 2;

/// Keeps the decoder's tables within 16-bit indices. Without unused slots a tree has at most 512.
pub(super) const MAX_TREE_NODES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symbol {
    pub byte: u8,
    /// The next tree, which is also its root: 0 at a leaf, 1 at a master.
    pub next: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub children: [u16; 2],
    pub symbol: Option<Symbol>,
}

const BARE: Node = Node { children: [NOWHERE; 2], symbol: None };

#[derive(Clone, Debug)]
pub(super) struct Trie {
    nodes: Vec<Node>,
}

impl Trie {
    fn new() -> Self {
        Self { nodes: vec![BARE; 3] }
    }

    /// The trees of a binary code, each within [`MAX_TREE_NODES`]. Symbol t stands for `bytes[t]`.
    pub(super) fn of_code(code: &Code, bytes: &[u8]) -> Self {
        let mut trie = Self::new();
        for tree in code.trees() {
            // Nodes are in preorder, so a parent has its copy before its children.
            let mut copies = vec![tree.index() as u16];
            for node in &tree.nodes()[1..] {
                copies.push(trie.grow(copies[node.parent], node.digit.into()));
            }
            for (t, (word, &byte)) in tree.codewords().iter().zip(bytes).enumerate() {
                trie.set(copies[tree.node_of(t)], byte, word.next());
            }
        }
        trie
    }

    /// The canonical trees with `bytes[t]` at `trees[k][t]`: those of [`Code::from_places`], except
    /// that no slot may stay unused. Then all bits decode, and the size is bounded at any depth.
    pub(super) fn canonical(bytes: &[u8], trees: &[Vec<Place>]) -> Result<Self, Fault> {
        let mut trie = Self::new();
        for (root, places) in (0..).zip(trees) {
            let mut waiting: Vec<(Place, u8)> =
                places.iter().copied().zip(bytes.iter().copied()).collect();
            waiting.sort_unstable_by_key(|&(place, byte)| {
                (2 * place.depth + place.next) << 8 | usize::from(byte)
            });
            trie.plant(root, &waiting).ok_or("the depths of the code do not make a tree")?;
        }
        Ok(trie)
    }

    fn plant(&mut self, root: u16, mut waiting: &[(Place, u8)]) -> Option<()> {
        // A level's nodes in order of their bits, each with its only bit if it is a slave.
        let (mut level, mut depth) = match root {
            0 => (vec![(root, None)], 0),
            _ => (vec![(self.grow(root, 0), Some(1)), (self.grow(root, 1), None)], 1),
        };
        let mut below = Vec::new();
        while !level.is_empty() {
            // Each node needs a symbol of its own, on it or below it.
            if level.len() > waiting.len() || waiting[0].0.depth < depth {
                return None;
            }
            for (node, only_bit) in level.drain(..) {
                match (only_bit, waiting) {
                    (Some(bit), _) => below.push((self.grow(node, bit), None)),
                    (None, [(place, byte), rest @ ..]) if place.depth == depth => {
                        self.set(node, *byte, place.next);
                        if place.next == 1 {
                            below.push((self.grow(node, 0), Some(0)));
                        }
                        waiting = rest;
                    }
                    _ => below.extend([0, 1].map(|bit| (self.grow(node, bit), None))),
                }
            }
            std::mem::swap(&mut level, &mut below);
            depth += 1;
        }
        waiting.is_empty().then_some(())
    }

    fn grow(&mut self, parent: u16, bit: usize) -> u16 {
        let child = self.nodes.len() as u16;
        self.nodes.push(BARE);
        self.nodes[usize::from(parent)].children[bit] = child;
        child
    }

    fn set(&mut self, node: u16, byte: u8, next: usize) {
        self.nodes[usize::from(node)].symbol = Some(Symbol { byte, next: next as u8 });
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn node(&self, node: u16) -> Node {
        self.nodes[usize::from(node)]
    }

    /// Visits each symbol below `node` with its codeword, of which `path` is the start.
    pub(super) fn walk(&self, node: u16, path: &mut Vec<u8>, visit: &mut dyn FnMut(Symbol, &[u8])) {
        let Node { children, symbol } = self.node(node);
        if let Some(symbol) = symbol {
            visit(symbol, path);
        }
        for (bit, child) in (0..).zip(children).filter(|edge| edge.1 != NOWHERE) {
            path.push(bit);
            self.walk(child, path, visit);
            path.pop();
        }
    }

    /// Reads on from `node` to a symbol, bit by bit (Procedure 6).
    pub(super) fn read(&self, mut node: u16, bits: &mut BitReader) -> Result<Symbol, Fault> {
        while node != NOWHERE {
            let Node { children, symbol } = self.node(node);
            match symbol {
                Some(symbol) if symbol.next == 0 || bits.peek(0) == 1 || bits.peek(1) == 1 => {
                    return bits.check_overrun().map(|()| symbol);
                }
                _ => node = children[bits.bit()],
            }
        }
        bits.check_overrun().and(Err("some bits are no codeword"))
    }
}
