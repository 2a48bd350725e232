//! The bar: a tree as [0, 1) from left to right. Each node is a cell in the row of its depth, and
//! each symbol a block that hangs from its cell, as wide as the part of it that the symbol takes.

#[cfg(feature = "app")]
mod lights;
mod references;
#[cfg(all(test, feature = "app"))]
mod tests;
mod words;

use super::figure::Figure;
use super::picture::{Key, Pair};
use super::scene::run_text;
use crate::code::{MAX_DELAY, Mode, ROOT, Tree, digit_char};
#[cfg(feature = "app")]
pub(crate) use lights::{Light, Lit};

/// The space around the bar.
pub(crate) const PADDING: f64 = 10.0;
/// The height of the root's cell, and of each band of labels.
pub(crate) const BAND: f64 = 22.0;
/// The height between the root and a cell that is drawn enlarged.
const LENS: f64 = 20.0;
const ROW_HEIGHTS: Pair = (7.0, 27.0);
/// A cell or a block that is narrower than these is not drawn on its own.
const LEAST_CELL: f64 = 5.0;
const LEAST_BLOCK: f64 = 2.5;
/// The bar zooms in before the marker's cell gets narrower than this.
const LEGIBLE_CELL: f64 = 10.0;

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
    node: usize,
    start: f64,
    width: f64,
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
    frame: Frame,
    /// The width that the frame fills.
    width: f64,
    /// The depth above the first row, that row's top, and the bottom of the blocks.
    hidden_rows: usize,
    top: f64,
    base: f64,
    row_height: f64,
    rows: usize,
}

/// A block before it has a place in the rows, with what it weighs in the rows of references.
struct Span {
    node: usize,
    symbol: Option<usize>,
    count: usize,
    ends: Pair,
    weights: [f64; 2],
}

impl Rect {
    pub(crate) fn right(&self) -> f64 {
        self.x + self.width
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.y + self.height
    }

    fn between((left, right): Pair, top: f64, bottom: f64) -> Self {
        Self { x: left, y: top, width: right - left, height: bottom - top }
    }
}

impl Piece {
    fn new(kind: Kind, key: Key, node: usize, rect: Rect) -> Self {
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
        let path = &tree.path(node)[zoom.saturating_sub(MAX_DELAY)..=zoom];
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
fn cell(radix: f64, digits: impl IntoIterator<Item = u8>) -> Pair {
    let narrow =
        |(start, width): Pair, digit: u8| (start + width / radix * f64::from(digit), width / radix);
    digits.into_iter().fold((0.0, 1.0), narrow)
}

impl Bar {
    /// Lays out any tree, valid or not, in time that grows with the panel and not with the tree.
    /// With `has_references`, the probabilities and Huffman's widths stand below it.
    pub(crate) fn new(figure: &Figure, panel: Pair, frame: Frame, has_references: bool) -> Self {
        let tree = &figure.tree;
        let radix = tree.family().radix() as f64;
        let hidden_rows = tree.nodes()[frame.node].depth + (1e-9 - frame.width.log(radix)) as usize;
        let is_zoomed = frame != Frame::WHOLE;
        let top = 2.0 + BAND + if is_zoomed { LENS } else { 0.0 };
        let references = references::Rows::new(figure, panel.1).filter(|_| has_references);
        let base = panel.1 - PADDING - references.map_or(0.0, |rows| rows.height());
        let mut bar = Self {
            pieces: Vec::new(),
            links: Vec::new(),
            lens: None,
            captions: Vec::new(),
            frame,
            width: (panel.0 - 2.0 * PADDING).max(1.0),
            hidden_rows,
            top,
            base: base.max(top + BAND),
            row_height: 0.0,
            rows: 0,
        };
        let (cells, spans) = bar.visit(figure, references.is_some());
        let deepest = cells.iter().map(|cell| tree.nodes()[cell.0].depth).max().unwrap_or(0);
        // Below the last cell there is room for the delay window's.
        let window = tree.family().max_delay().min((bar.width / LEAST_CELL).log(radix) as usize);
        bar.rows = deepest.saturating_sub(hidden_rows).max(window).max(1);
        let room = (bar.base - top - BAND - 4.0) / bar.rows as f64;
        bar.row_height = room.clamp(ROW_HEIGHTS.0, ROW_HEIGHTS.1).floor();

        bar.add_root(tree);
        for (node, key, ends) in cells {
            let rect = bar.in_row(tree.nodes()[node].depth, ends);
            let mut piece = Piece::new(Kind::Cell, key, node, rect);
            if rect.width >= LEGIBLE_CELL && rect.height >= 11.0 {
                piece.label = digit_char(tree.nodes()[node].digit).into();
            }
            bar.pieces.push(piece);
        }
        let mut taken = bar.add_ghosts(tree);
        for span in &spans {
            let top = bar.row_bottom(tree.nodes()[span.node].depth);
            let rect = Rect::between(span.ends, top, bar.base);
            bar.pieces.push(words::block(figure, span, Kind::Block, rect));
            taken.extend(span.symbol.map(|_| (span.node, rect)));
        }
        bar.clear_covered_digits(&taken);
        bar.add_overlaps(taken);
        if let Some(rows) = references {
            rows.add(&mut bar, figure, &spans);
        }
        bar
    }

    /// The place of a point of the frame's cell. It may lie outside the panel.
    fn x(&self, at: f64) -> f64 {
        PADDING + (at - self.frame.start) / self.frame.width * self.width
    }

    /// The part of a stretch that lies in the panel.
    fn clipped(&self, (left, right): Pair) -> Option<Pair> {
        let (left, right) = (left.max(PADDING), right.min(PADDING + self.width));
        (right - left > 1e-6).then_some((left, right))
    }

    fn row_bottom(&self, depth: usize) -> f64 {
        let row = depth.saturating_sub(self.hidden_rows).min(self.rows);
        (self.top + row as f64 * self.row_height).min(self.base - BAND)
    }

    fn in_row(&self, depth: usize, ends: Pair) -> Rect {
        let bottom = self.row_bottom(depth);
        Rect::between(ends, bottom - self.row_height, bottom)
    }

    /// A stretch of [0, 1) in the root's cell.
    fn on_root(&self, (start, end): Pair) -> Rect {
        Rect::between((PADDING + start * self.width, PADDING + end * self.width), 2.0, 2.0 + BAND)
    }

    /// The cells and the blocks that lie in the frame.
    fn visit(&self, figure: &Figure, is_weighed: bool) -> (Vec<(usize, Key, Pair)>, Vec<Span>) {
        let (tree, nodes) = (&figure.tree, figure.tree.nodes());
        let radix = tree.family().radix() as f64;
        let widths = is_weighed.then(|| figure.widths()).flatten();
        let (mut cells, mut spans) = (Vec::new(), Vec::new());
        let mut add = |node, symbol, count, whole: Pair, weights: [f64; 2]| {
            let Some(ends) = self.clipped(whole) else { return };
            let weights = weights.map(|weight| weight * (ends.1 - ends.0) / (whole.1 - whole.0));
            spans.push(Span { node, symbol, count, ends, weights });
        };
        let way = tree.digits_to(self.frame.node);
        let key = way.iter().fold(Key::ROOT, |key, &digit| key.then(digit.into()));
        let mut stack = vec![(self.frame.node, key, self.x(0.0), self.width / self.frame.width)];
        while let Some((at, key, left, width)) = stack.pop() {
            let Some(ends) = self.clipped((left, left + width)) else { continue };
            let (node, below) = (&nodes[at], figure.subtrees()[at]);
            if width < LEAST_BLOCK {
                let weights = [below.probability, widths.map_or(0.0, |widths| widths.huffman[at])];
                add(at, None, below.symbols, (left, left + width), weights);
                continue;
            }
            if width >= LEAST_CELL && node.depth > self.hidden_rows {
                cells.push((at, key, ends));
            }
            let further = node.children.iter().map(|&child| figure.subtrees()[child].symbols);
            // A draft may give one codeword to several symbols, of which the node knows the first.
            let is_shared = below.symbols - further.sum::<usize>() > 1;
            let others =
                node.symbol.filter(|_| is_shared).map_or(0..0, |s| s + 1..tree.codewords().len());
            for symbol in
                node.symbol.into_iter().chain(others.filter(|&s| tree.node_of(s) == at).take(2))
            {
                let (start, end) = tree.next_mode(symbol).bounds();
                let huffman = widths.map(|_| radix.powi(-(figure.huffman_depths()[symbol] as i32)));
                let weights = [figure.probability(symbol), huffman].map(|w| w.unwrap_or(0.0));
                add(at, Some(symbol), 1, (left + start * width, left + end * width), weights);
            }
            for &child in &node.children {
                let (digit, each) = (nodes[child].digit, width / radix);
                stack.push((child, key.then(digit.into()), left + f64::from(digit) * each, each));
            }
        }
        spans.sort_by(|a, b| a.ends.0.total_cmp(&b.ends.0));
        spans.dedup_by(|next, last| {
            let joins = next.symbol.or(last.symbol).is_none() && next.ends.0 - last.ends.1 < 1.0;
            if joins {
                (last.ends.1, last.count) = (next.ends.1, last.count + next.count);
                last.weights = [0, 1].map(|row| last.weights[row] + next.weights[row]);
            }
            joins
        });
        (cells, spans)
    }

    fn add_root(&mut self, tree: &Tree) {
        let rect = self.on_root(tree.mode().bounds());
        let label = words::fitting(&tree.mode().to_string(), rect.width);
        let root = Piece::new(Kind::Root, Key::ROOT, ROOT, rect);
        self.pieces.push(Piece { mode: Some(tree.mode()), label, ..root });
        if self.frame == Frame::WHOLE {
            return;
        }
        let (start, width) = self.frame.in_whole(tree);
        let (shown, right) = (self.on_root((start, start + width)), PADDING + self.width);
        let edge = shown.bottom();
        self.lens =
            Some([(shown.x, edge), (shown.right(), edge), (right, self.top), (PADDING, self.top)]);
        // The digits that all in the frame starts with.
        let (radix, mut digits) = (tree.family().radix() as f64, tree.digits_to(self.frame.node));
        let (mut start, mut width) = (self.frame.start, self.frame.width);
        while (start * radix + 1e-6).floor() == ((start + width) * radix - 1e-6).floor() {
            let digit = (start * radix + 1e-6).floor();
            digits.push(digit as u8);
            (start, width) = (start * radix - digit, width * radix);
        }
        let within =
            if digits.is_empty() { String::new() } else { format!(" in {}", run_text(&digits)) };
        let is_right = shown.x > PADDING + self.width / 2.0;
        let place = (if is_right { right - 4.0 } else { PADDING + 4.0 }, self.top - LENS / 2.0);
        self.captions.push(Caption { text: format!("enlarged{within}"), place, is_right });
    }

    /// Adds what lies outside the mode, and gives the parts of it that no block may meet.
    fn add_ghosts(&mut self, tree: &Tree) -> Vec<(usize, Rect)> {
        let (start, end) = tree.mode().bounds();
        let (left, width) = cell(tree.family().radix() as f64, tree.digits_to(self.frame.node));
        let mut ghosts = Vec::new();
        for (side, ends) in [(0.0, start), (end, 1.0)].into_iter().enumerate() {
            let ghost = |rect: Rect, part: usize| Piece {
                mode: Some(tree.mode()),
                ..Piece::new(Kind::Ghost, Key::ROOT.then(256 + 2 * side + part), ROOT, rect)
            };
            if ends.0 == ends.1 {
                continue;
            }
            self.pieces.push(ghost(self.on_root(ends), 0));
            // Below the finest cut of any mode, a cell of a valid tree is wholly inside.
            let is_near = tree.nodes()[self.frame.node].depth <= MAX_DELAY;
            let place = |at: f64| self.x((at - left) / width);
            if let Some(ends) = self.clipped((place(ends.0), place(ends.1))).filter(|_| is_near) {
                let rect = Rect::between(ends, self.top, self.base);
                self.pieces
                    .push(Piece { label: words::fitting("ghost", rect.width), ..ghost(rect, 1) });
                ghosts.push((ROOT, rect));
            }
        }
        ghosts
    }

    /// A block or a ghost lies over the cells below it, and would cut their digits in half.
    fn clear_covered_digits(&mut self, taken: &[(usize, Rect)]) {
        for cell in self.pieces.iter_mut().filter(|p| p.kind == Kind::Cell && !p.label.is_empty()) {
            let middle = cell.rect.x + cell.rect.width / 2.0;
            let covers = |(_, over): &(usize, Rect)| {
                over.y <= cell.rect.y + 1.0 && over.x < middle + 4.0 && over.right() > middle - 4.0
            };
            if taken.iter().any(covers) {
                cell.label.clear();
            }
        }
    }

    fn add_overlaps(&mut self, mut taken: Vec<(usize, Rect)>) {
        taken.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let mut reached = f64::MIN;
        for (nth, (node, rect)) in taken.into_iter().enumerate() {
            if reached.min(rect.right()) - rect.x > 0.01 {
                let shared = Rect::between((rect.x, reached.min(rect.right())), rect.y, self.base);
                self.pieces.push(Piece::new(
                    Kind::Overlap,
                    Key::ROOT.then(512 + nth),
                    node,
                    shared,
                ));
            }
            reached = reached.max(rect.right());
        }
    }
}
