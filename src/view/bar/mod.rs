//! The bar: a tree as [0, 1) from left to right. Each node is a cell in the row of its depth, and
//! each symbol a block that hangs from its cell, as wide as the part of it that the symbol takes.

#[cfg(feature = "app")]
mod lights;
mod parts;
mod references;
#[cfg(all(test, feature = "app"))]
mod tests;
mod words;

use super::figure::Figure;
use super::picture::{Key, Pair};
use super::scene::run_text;
use crate::code::{MAX_DELAY, ROOT, Tree, digit_char};
use crate::order::Order;
#[cfg(feature = "app")]
pub(crate) use lights::{Light, Lit};
pub(crate) use parts::{BAND, Bar, Caption, Frame, Kind, PADDING, Piece, Rect};
use parts::{LEGIBLE_CELL, Span, cell};

/// The height between the root and a cell that is drawn enlarged.
const LENS: f64 = 20.0;
const ROW_HEIGHTS: Pair = (7.0, 27.0);
/// A cell or a block that is narrower than these is not drawn on its own.
const LEAST_CELL: f64 = 5.0;
const LEAST_BLOCK: f64 = 2.5;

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
        spans.order_by(|a, b| a.ends.0.total_cmp(&b.ends.0));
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
        taken.order_by(|a, b| a.1.x.total_cmp(&b.1.x));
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
