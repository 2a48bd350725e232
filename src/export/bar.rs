//! The bar, in the page's colours.

use super::drawing::{Align, Drawing, INK, LINE, MUTED, PALE, WHITE};
use super::palette::{ink, tint};
use crate::view::bar::{BAND, Bar, Kind, Piece, Rect};

pub(super) fn draw(bar: &Bar, drawing: &mut Drawing) {
    bar.pieces.iter().for_each(|piece| draw_piece(piece, drawing));
    bar.links.iter().for_each(|link| drawing.line(link, LINE, 0.8, false));
    if let Some(corners) = &bar.lens {
        drawing.line(corners, LINE, 0.8, false);
    }
    for caption in &bar.captions {
        let align = if caption.is_right { Align::Right } else { Align::Left };
        // It hides the links behind it.
        let ((x, y), width) = (caption.place, 7.0 * caption.text.chars().count() as f64);
        let x = if caption.is_right { x - width } else { x };
        drawing.fill(Rect { x, y: y - 6.0, width, height: 12.0 }, WHITE);
        drawing.text(&caption.text, caption.place, MUTED, align);
    }
}

fn draw_piece(piece: &Piece, drawing: &mut Drawing) {
    let Rect { width, height, .. } = piece.rect;
    let rect = Rect { width: width - (width / 4.0).min(1.0), height: height - 1.0, ..piece.rect };
    let (dark, pale) =
        piece.mode.map_or((LINE.into(), PALE.into()), |mode| (ink(mode.into()), tint(mode.into())));
    let text = format!("{} {}", piece.label, piece.value);
    let text = text.trim_end();
    match piece.kind {
        Kind::Root | Kind::Ghost => {
            let is_ghost = piece.kind == Kind::Ghost;
            drawing.tile(rect, if is_ghost { WHITE } else { &pale }, text, &dark);
            drawing.outline(rect, &dark, 1.0, is_ghost);
        }
        Kind::Block => {
            let band = Rect { y: rect.bottom() - BAND + 1.0, height: BAND - 1.0, ..rect };
            drawing.fill(rect, &pale);
            drawing.tile(band, &dark, text, WHITE);
            let place = (rect.x + rect.width / 2.0, band.y - 10.0);
            drawing.text(&piece.note, place, &dark, Align::Middle);
        }
        Kind::Cell => drawing.tile(rect, PALE, text, MUTED),
        Kind::Probability | Kind::Overlap => drawing.tile(rect, INK, text, WHITE),
        Kind::Huffman => drawing.tile(rect, "E2DFD6", text, INK),
    }
}
