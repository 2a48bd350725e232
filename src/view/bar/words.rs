//! The text on a bar's blocks.

use num_rational::Ratio;

use super::parts::{BAND, Kind, Piece, Rect, Span};
use crate::code::{Mode, Tree};
use crate::view::figure::Figure;
use crate::view::number::{percent, significant};
use crate::view::picture::Key;
use crate::view::scene::text_width;

/// The bar's text against a chip's.
const TEXT_SCALE: f64 = 12.0 / 14.0;
/// A fraction with a larger denominator says less than a percentage.
const MOST_PARTS: i128 = 999;

/// `text` if it fits in `width`, and else nothing.
pub(super) fn fitting(text: &str, width: f64) -> String {
    if TEXT_SCALE * text_width(text) + 2.0 <= width { text.into() } else { String::new() }
}

/// A span as a piece of one of the three rows of blocks, with as much text as it has room for.
pub(super) fn block(figure: &Figure, span: &Span, kind: Kind, rect: Rect) -> Piece {
    let key = span.symbol.map_or(Key::ROOT.then(1024 + span.node), Key::of_symbol);
    let mode = span.symbol.map(|symbol| figure.tree.next_mode(symbol));
    let mut piece = Piece {
        symbol: span.symbol,
        count: span.count,
        mode: mode.filter(|_| kind == Kind::Block),
        ..Piece::new(kind, key.then(kind as usize), span.node, rect)
    };
    if rect.width < 9.0 {
        return piece;
    }
    let (Some(symbol), Some(mode)) = (span.symbol, mode) else {
        return Piece { label: fitting(&format!("+{}", span.count), rect.width), ..piece };
    };
    let (tree, label) = (&figure.tree, figure.labels().short(symbol));
    piece.label = fitting(&label, rect.width);
    let left = rect.width - TEXT_SCALE * text_width(&label) - 8.0;
    if left > 20.0 {
        let whole = Mode::whole(mode.radix());
        let value = match kind {
            Kind::Probability => percent(figure.probability(symbol).unwrap_or(0.0)),
            Kind::Huffman => share(whole, figure.huffman_depths()[symbol], whole),
            _ => tree.share_text(symbol),
        };
        piece.value = fitting(&value, left);
    }
    if kind == Kind::Block && !mode.is_whole() && rect.height >= BAND + 18.0 {
        let part = part(mode);
        let long = format!("{part} of {}", tree.codewords()[symbol].shown());
        let notes = [long, part.to_string()].map(|note| fitting(&note, rect.width * 1.08));
        piece.note = notes.into_iter().find(|note| !note.is_empty()).unwrap_or_default();
    }
    piece
}

impl Tree {
    /// A symbol's block as a share of the tree's mode: "3/16".
    pub(crate) fn share_text(&self, symbol: usize) -> String {
        share(self.next_mode(symbol), self.codewords()[symbol].digits().len(), self.mode())
    }
}

fn part(mode: Mode) -> Ratio<i128> {
    let [start, end] = mode.ends();
    end - start
}

/// The part `taken` of a cell at some depth, as a share of the mode `within`.
fn share(taken: Mode, depth: usize, within: Mode) -> String {
    let radix = taken.radix() as i128;
    let exact = (depth < 16).then(|| part(taken) / part(within) / radix.pow(depth as u32));
    match exact.filter(|share| *share.denom() <= MOST_PARTS) {
        Some(share) => share.to_string(),
        None => percent(taken.width() / within.width() * (radix as f64).powi(-(depth as i32))),
    }
}

pub(super) fn waste(who: &str, waste: f64, unit: &str) -> String {
    match waste {
        ..1e-9 => format!("{who} wastes nothing"),
        _ => format!("{who} wastes {} {unit}s", significant(waste, 2)),
    }
}
