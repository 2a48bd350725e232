//! What a step lights on a bar: the cells of the digits so far, and the span that they leave.

use super::parts::{Bar, Kind, PADDING, Rect, cell};
use super::words;
use crate::code::{ROOT, Tree, digit_char};
use crate::view::figure::Figure;
use crate::view::marks::{Fate, Marks, Trial, Way};
use crate::view::picture::Pair;

/// The least width of anything lit.
const THINNEST: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lit {
    /// The cell of a digit of the codeword.
    Traced,
    /// The cell of a digit in the delay window.
    Peeked(Fate),
    /// The block that the span has come to lie in.
    Settled,
    /// The mode that the settled block becomes.
    Next,
    /// What all digits so far leave of [0, 1). While the window is open, with its fate.
    Span(Option<Fate>),
    /// What the window's digits leave, when they are read from this tree's root.
    Retried(Fate),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Light {
    pub lit: Lit,
    pub rect: Rect,
    /// For a cell: its depth, and its digit if that fits.
    pub depth: usize,
    pub label: String,
}

impl Bar {
    /// In the order in which they are painted.
    pub(crate) fn lights(&self, figure: &Figure, marks: &Marks) -> Vec<Light> {
        let tree = &figure.tree;
        let plain = |lit: Lit, rect: Rect| Light { lit, rect, depth: 0, label: String::new() };
        let mut lights = Vec::new();
        if let Some(symbol) = marks.follows {
            let (rect, name) = (self.on_root(tree.mode().bounds()), figure.labels().short(symbol));
            let label = words::fitting(&format!("{name}’s block, enlarged"), rect.width);
            lights.push(Light { label, ..plain(Lit::Next, rect) });
        }
        let settled = marks.cursor.filter(|cursor| cursor.is_settled);
        let symbol = settled.and_then(|cursor| tree.nodes()[cursor.node].symbol);
        let blocks = self.pieces.iter().filter(|piece| piece.kind == Kind::Block);
        let block = blocks.filter(|piece| symbol.is_some() && piece.symbol == symbol);
        lights.extend(block.map(|piece| plain(Lit::Settled, piece.rect)));

        let (below, next) = (marks.trial(Way::Below), marks.trial(Way::Next));
        if let Some(node) = below.map(|trial| trial.from).or(marks.cursor.map(|cursor| cursor.node))
        {
            // The span is where the digits are. It wins wherever they turn out to belong.
            let fate =
                below.map(|trial| if trial.fate == Fate::Open { Fate::Open } else { Fate::Won });
            let span = self.narrow(tree, node, below.zip(fate), &mut lights);
            lights.push(plain(Lit::Span(fate), span));
        } else if let Some(trial) = next {
            let span = self.narrow(tree, ROOT, Some((trial, trial.fate)), &mut lights);
            lights.push(plain(Lit::Retried(trial.fate), span));
        }
        if let Some(trial) = next.filter(|trial| marks.cursor.is_some() && !trial.digits.is_empty())
        {
            // The rows are taken by the codeword, so the same tree is tried on its root alone.
            let (start, width) = cell(tree.family().radix() as f64, trial.digits.iter().copied());
            let rect = self.kept_in(self.on_root((start, start + width)));
            lights.push(plain(Lit::Retried(trial.fate), rect));
        }
        lights
    }

    /// Lights the cells down to `node` and those of the window below it, and gives the span.
    fn narrow(
        &self,
        tree: &Tree,
        node: usize,
        window: Option<(&Trial, Fate)>,
        lights: &mut Vec<Light>,
    ) -> Rect {
        let (radix, path) = (tree.family().radix() as f64, tree.path(node));
        let (mut digits, traced) = (tree.digits_to(node), path.len() - 1);
        digits.extend(window.iter().flat_map(|window| &window.0.digits));
        let above = tree.nodes()[self.frame.node].depth;
        let ends = |depth: usize| -> Option<Pair> {
            path.get(above).filter(|&&at| at == self.frame.node)?;
            let (start, width) = cell(radix, digits[above..depth].iter().copied());
            let (left, right) = (self.x(start), self.x(start + width));
            self.clipped((left, right.max(left + 1e-3)))
        };
        let mut span = None;
        for depth in self.hidden_rows + 1..=digits.len().min(self.hidden_rows + 2 * self.rows + 8) {
            let Some(ends) = ends(depth) else { break };
            let rect = self.kept_in(self.in_row(depth, ends));
            let lit = window.filter(|_| depth > traced).map_or(Lit::Traced, |w| Lit::Peeked(w.1));
            let fits = rect.width >= 9.0 && rect.height >= 11.0;
            let label = if fits { digit_char(digits[depth - 1]).into() } else { String::new() };
            lights.push(Light { lit, rect, depth, label });
            span = Some(Rect::between(ends, rect.bottom(), self.base));
        }
        let whole = || {
            let shown = ends(digits.len()).map(|ends| Rect::between(ends, self.top, self.base));
            // What the frame leaves out shows on the root.
            let (start, width) = cell(radix, digits.iter().copied());
            shown.unwrap_or_else(|| self.on_root((start, start + width)))
        };
        self.kept_in(span.unwrap_or_else(whole))
    }

    /// The rectangle, wide enough to be seen and inside the panel.
    fn kept_in(&self, rect: Rect) -> Rect {
        let width = rect.width.max(THINNEST).min(self.width);
        let x =
            (rect.x + (rect.width - width) / 2.0).min(PADDING + self.width - width).max(PADDING);
        Rect { x, width, ..rect }
    }
}
