//! Modes, slots and codewords in whole numbers: a node has 2^N cells.

/// An interval that holds the middle of its node, as the cells that it leaves out on the left and
/// on the right. A mode is one, and so is a slot: the part of a node that is still free.
pub(super) type Margins = (usize, usize);

/// A node of a tree, and so a codeword.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Node {
    pub depth: usize,
    /// The codeword, with its last digit lowest.
    pub bits: u128,
}

/// A symbol's codeword, and the mode of its next tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Word {
    pub node: Node,
    pub next: Margins,
}

impl Word {
    /// The same word with 0 and 1 exchanged.
    pub fn mirrored(self) -> Self {
        let Node { depth, bits } = self.node;
        let node = Node { depth, bits: bits ^ ((1 << depth) - 1) };
        Self { node, next: (self.next.1, self.next.0) }
    }
}

/// A family's modes. Of two mirror images only one is listed, since their trees cost the same.
#[derive(Clone)]
pub(super) struct Grid {
    pub delay: usize,
    /// Half of a node's cells. A margin is less than this.
    pub half: usize,
    /// Whether this is AIFV-m: no mode has a right margin, and a master has something below it.
    pub masters: bool,
    /// T₀'s comes first. The left margin is never the smaller.
    pub modes: Vec<Margins>,
    /// The position in `modes` of every pair of margins, or of its mirror image.
    positions: Vec<Option<usize>>,
}

impl Grid {
    pub fn new(delay: usize, masters: bool) -> Self {
        let half: usize = 1 << (delay - 1);
        let all = (0..half).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let modes: Vec<_> =
            all.filter(|&(a, b)| !masters || b == 0 && a.count_ones() < 2).collect();
        let mut positions = vec![None; half * half];
        for (k, &(a, b)) in modes.iter().enumerate() {
            positions[a * half + b] = Some(k);
            if !masters {
                positions[b * half + a] = Some(k);
            }
        }
        Self { delay, half, masters, modes, positions }
    }

    /// Which tree a mode has, if it is one of the family's.
    pub fn tree(&self, (a, b): Margins) -> Option<usize> {
        self.positions[a * self.half + b]
    }

    /// What a switch to a mode costs: infinitely much if the family lacks it.
    pub fn cost(&self, costs: &[f64], mode: Margins) -> f64 {
        self.tree(mode).map_or(f64::INFINITY, |k| costs[k])
    }

    /// The share of [0, 1) that a mode takes.
    pub fn width(&self, (a, b): Margins) -> f64 {
        1.0 - (a + b) as f64 / (2 * self.half) as f64
    }

    /// Follows the cells `start..end` of a node down to the first node whose middle they hold.
    pub fn descend(&self, mut node: Node, mut start: usize, mut end: usize) -> (Node, Margins) {
        while end <= self.half || start >= self.half {
            let digit = start / self.half;
            node = Node { depth: node.depth + 1, bits: node.bits << 1 | digit as u128 };
            (start, end) = (2 * (start - digit * self.half), 2 * (end - digit * self.half));
        }
        (node, (start, 2 * self.half - end))
    }

    /// The slots that remain of a slot, left and right of a symbol with this mode. A slot that is
    /// split at its middle counts as holding the empty mode `(half, half)`.
    pub fn leftovers(
        &self,
        node: Node,
        slot: Margins,
        mode: Margins,
    ) -> [Option<(Node, Margins)>; 2] {
        let cells = 2 * self.half;
        [(slot.0, mode.0), (cells - mode.1, cells - slot.1)]
            .map(|(start, end)| (start < end).then(|| self.descend(node, start, end)))
    }

    /// A tree of any mode, hung under the largest node inside a mode with the larger margin on its
    /// left. That makes a valid tree of that mode.
    pub fn lowered(&self, words: &[Word], (a, b): Margins) -> Vec<Word> {
        // It is one of the nodes 1, 10, 100 …
        let depth = match a {
            0 => 0,
            _ => self.delay - (self.half - b).ilog2() as usize,
        };
        let lower = |word: &Word| {
            let bits = (1 << depth >> 1) << word.node.depth | word.node.bits;
            Word { node: Node { depth: depth + word.node.depth, bits }, ..*word }
        };
        words.iter().map(lower).collect()
    }
}
