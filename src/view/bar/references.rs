//! The two rows below a bar: the probabilities, and the widths that Huffman's code gives. Both take
//! the order and the scale of the blocks above them, so a straight link means a good fit.

use super::parts::{BAND, Bar, Caption, Kind, PADDING, Rect, Span};
use super::words;
use crate::view::figure::Figure;

#[derive(Clone, Copy)]
pub(super) struct Rows {
    gap: f64,
    band: f64,
}

impl Rows {
    /// It is `None` without probabilities, or in a panel too low for them.
    pub(super) fn new(figure: &Figure, height: f64) -> Option<Self> {
        figure.probability(0)?;
        match height {
            270.0.. => Some(Self { gap: 24.0, band: BAND }),
            165.0.. => Some(Self { gap: 15.0, band: 16.0 }),
            _ => None,
        }
    }

    pub(super) fn height(self) -> f64 {
        2.0 * (self.gap + self.band)
    }

    pub(super) fn add(self, bar: &mut Bar, figure: &Figure, spans: &[Span]) {
        let tree = &figure.tree;
        let (Some(widths), Some(first)) = (figure.widths(), spans.first()) else { return };
        let (start, right) = (first.ends.0, PADDING + bar.width);
        // A probability of 1 is as wide as the mode.
        let unit = tree.mode().width() * bar.width / bar.frame.in_whole(tree).1;
        let mut above: Vec<(f64, f64)> = spans.iter().map(|span| span.ends).collect();
        let rows = [
            (Kind::Probability, "probability", "this tree", widths.waste),
            (Kind::Huffman, "Huffman", "Huffman", widths.huffman_waste),
        ];
        for (row, (kind, name, waster, waste)) in rows.into_iter().enumerate() {
            let edge = bar.base + row as f64 * (self.gap + self.band);
            let (top, total) = (edge + self.gap, spans.iter().map(|s| s.weights[row]).sum::<f64>());
            let scale = unit.min(bar.width / total).min(f64::MAX);
            let mut x = start.min(right - total * scale);
            for (span, above) in spans.iter().zip(&mut above) {
                let ends = (x, x + span.weights[row] * scale);
                let rect = Rect::between(ends, top, top + self.band);
                // A link for each of many narrow blocks would only be grey.
                if rect.width.max(above.1 - above.0) >= 8.0 {
                    bar.links.extend([
                        [(above.0, edge), (ends.0, top)],
                        [(above.1, edge), (ends.1, top)],
                    ]);
                }
                bar.pieces.push(words::block(figure, span, kind, rect));
                (*above, x) = (ends, ends.1);
            }
            let y = top - 7.0;
            bar.captions.push(Caption { text: name.into(), place: (PADDING, y), is_right: false });
            if bar.width >= 250.0 {
                let text = words::waste(waster, waste, tree.family().unit());
                let y = if row == 0 { edge + 8.0 } else { y };
                bar.captions.push(Caption { text, place: (right, y), is_right: true });
            }
        }
        bar.links.dedup();
    }
}
