//! What a bar is made of, and where a stretch of [0, 1) lies in it.

use crate::code::{Mode, ROOT, Tree};
use crate::view::picture::{Key, Pair};

/// The space around the bar.
pub(crate) const PADDING: f64 = 10.0;
/// The height of the root's cell, and of each band of labels.
pub(crate) const BAND: f64 = 22.0;
/// The bar zooms in before the marker's cell gets narrower than this.
pub(super) const LEGIBLE_CELL: f64 = 10.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// The tree's mode. It is always drawn against the whole of [0, 1).
    Root,
    Cell,
    /// What lies outside the mode.
    Ghost,
    /// A symbol's block, or without a symbol, a stretch of blocks too narrow to tell apart.
    Block,
    /// Where blocks meet each other or a ghost, which no valid code has.
    Overlap,
    Probability,
    Huffman,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub kind: Kind,
    pub key: Key,
    pub rect: Rect,
    /// The first node that it stands for.
    pub node: usize,
    pub symbol: Option<usize>,
    /// How many symbols it stands for.
    pub count: usize,
    /// The mode whose hue it has.
    pub mode: Option<Mode>,
    /// These three are empty where they do not fit: its name, its width, and how that comes about.
    pub label: String,
    pub value: String,
    pub note: String,
}

/// Small text between the rows, with the place of its start, or of its end if `is_right`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caption {
    pub text: String,
    pub place: Pair,
    pub is_right: bool,
}

/// The part of [0, 1) that fills the bar. It is measured in a node's cell, so that it is exact at
/// any depth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub(super) node: usize,
    pub(super) start: f64,
    pub(super) width: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bar {
    /// In the order in which they are painted, and within one kind of block from left to right.
    pub pieces: Vec<Piece>,
    /// Lines from each edge in one row to the same edge in the next.
    pub links: Vec<[Pair; 2]>,
    /// If the bar is zoomed: the corners of what is shown of the root, and of its enlargement.
    pub lens: Option<[Pair; 4]>,
    pub captions: Vec<Caption>,
    pub(super) frame: Frame,
    /// The width that the frame fills.
    pub(super) width: f64,
    /// The depth above the first row, that row's top, and the bottom of the blocks.
    pub(super) hidden_rows: usize,
    pub(super) top: f64,
    pub(super) base: f64,
    pub(super) row_height: f64,
    pub(super) rows: usize,
}

/// A block before it has a place in the rows, with what it weighs in the rows of references.
pub(super) struct Span {
    pub(super) node: usize,
    pub(super) symbol: Option<usize>,
    pub(super) count: usize,
    pub(super) ends: Pair,
    pub(super) weights: [f64; 2],
}

impl Rect {
    pub(crate) fn right(&self) -> f64 {
        self.x + self.width
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.y + self.height
    }

    pub(super) fn between((left, right): Pair, top: f64, bottom: f64) -> Self {
        Self { x: left, y: top, width: right - left, height: bottom - top }
    }
}

impl Piece {
    pub(super) fn new(kind: Kind, key: Key, node: usize, rect: Rect) -> Self {
        let (label, value, note) = Default::default();
        Self { kind, key, rect, node, symbol: None, count: 0, mode: None, label, value, note }
    }
}

impl Frame {
    pub(crate) const WHOLE: Self = Self::of(0.0, 1.0);

    pub(crate) const fn of(start: f64, width: f64) -> Self {
        Self { node: ROOT, start, width }
    }

    /// The frame in which `node`'s cell, and one `ahead` digits below it, can be told apart in a
    /// panel this wide. It changes only every few digits.
    #[cfg(feature = "app")]
    pub(crate) fn following(tree: &Tree, node: usize, ahead: usize, panel: f64) -> Self {
        let (radix, depth) = (tree.family().radix() as f64, tree.nodes()[node].depth);
        let legible = (((panel - 2.0 * PADDING) / LEGIBLE_CELL).log(radix) as usize).max(1);
        let stride = (legible - 1).max(1);
        let zoom = (depth + ahead).saturating_sub(legible).next_multiple_of(stride).min(depth);
        // A symbol a few levels up may take a part of the enlarged cell.
        let path = &tree.path(node)[zoom.saturating_sub(crate::code::MAX_DELAY)..=zoom];
        let digits = path[1..].iter().map(|&at| tree.nodes()[at].digit);
        let (start, width) = cell(radix, digits);
        Self { node: path[0], start, width }
    }

    /// Its start and width in [0, 1), as nearly as a float can tell.
    pub(crate) fn in_whole(self, tree: &Tree) -> Pair {
        let (start, width) = cell(tree.family().radix() as f64, tree.digits_to(self.node));
        (start + width * self.start, width * self.width)
    }
}

/// The start and the width of the cell of some digits.
pub(super) fn cell(radix: f64, digits: impl IntoIterator<Item = u8>) -> Pair {
    let narrow =
        |(start, width): Pair, digit: u8| (start + width / radix * f64::from(digit), width / radix);
    digits.into_iter().fold((0.0, 1.0), narrow)
}

impl Bar {
    /// The place of a point of the frame's cell. It may lie outside the panel.
    pub(super) fn x(&self, at: f64) -> f64 {
        PADDING + (at - self.frame.start) / self.frame.width * self.width
    }

    /// The part of a stretch that lies in the panel.
    pub(super) fn clipped(&self, (left, right): Pair) -> Option<Pair> {
        let (left, right) = (left.max(PADDING), right.min(PADDING + self.width));
        (right - left > 1e-6).then_some((left, right))
    }

    pub(super) fn row_bottom(&self, depth: usize) -> f64 {
        let row = depth.saturating_sub(self.hidden_rows).min(self.rows);
        (self.top + row as f64 * self.row_height).min(self.base - BAND)
    }

    pub(super) fn in_row(&self, depth: usize, ends: Pair) -> Rect {
        let bottom = self.row_bottom(depth);
        Rect::between(ends, bottom - self.row_height, bottom)
    }

    /// A stretch of [0, 1) in the root's cell.
    pub(super) fn on_root(&self, (start, end): Pair) -> Rect {
        Rect::between((PADDING + start * self.width, PADDING + end * self.width), 2.0, 2.0 + BAND)
    }
}
