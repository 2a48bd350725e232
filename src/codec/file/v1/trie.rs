//! The canonical trees of format 1, which may be deeper than a number has bits.

use crate::codec::file::format::Fault;
use crate::codec::file::tables::{Codebook, Words};
use crate::order::Order;

/// Where a byte stands in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub depth: usize,
    /// The next tree: 0 at a leaf, 1 at a master.
    pub next: usize,
}

/// Nodes 0 and 1 are the roots of T₀ and T₁. Every unused edge leads here, and none leads out.
const NOWHERE: u16 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Symbol {
    byte: u8,
    /// The next tree, which is also its root: 0 at a leaf, 1 at a master.
    next: u8,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    children: [u16; 2],
    symbol: Option<Symbol>,
}

const BARE: Node = Node { children: [NOWHERE; 2], symbol: None };

#[derive(Clone, Debug)]
pub(super) struct Trie {
    nodes: Vec<Node>,
}

impl Trie {
    /// The canonical trees with `bytes[t]` at `trees[k][t]`: no slot may stay unused. So
    /// all bits decode, and the size is bounded at any depth.
    pub(super) fn canonical(bytes: &[u8], trees: &[Vec<Place>]) -> Result<Self, Fault> {
        let mut trie = Self { nodes: vec![BARE; 3] };
        for (root, places) in (0..).zip(trees) {
            let mut waiting: Vec<(Place, u8)> =
                places.iter().copied().zip(bytes.iter().copied()).collect();
            waiting.order_by_key(|&(place, byte)| {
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

    /// Lists the codewords of the first `trees` trees.
    pub(super) fn codebook(&self, trees: usize) -> Codebook {
        let tree = |(root, mode)| {
            let mut words = Words::new(mode, Vec::new());
            self.walk(root, &mut Vec::new(), &mut words);
            words
        };
        Codebook { trees: (0..).zip([[0, 64], [16, 64]]).take(trees).map(tree).collect() }
    }

    fn walk(&self, node: u16, path: &mut Vec<u8>, words: &mut Words) {
        let Node { children, symbol } = self.nodes[usize::from(node)];
        if let Some(Symbol { byte, next }) = symbol {
            words.add(path, byte, next.into());
        }
        for (bit, child) in (0..).zip(children).filter(|edge| edge.1 != NOWHERE) {
            path.push(bit);
            self.walk(child, path, words);
            path.pop();
        }
    }
}
