//! Boxes, lines and text: all of a sheet but its trees' own nodes and edges.

use crate::view::bar::Rect;
use crate::view::picture::Pair;

pub(super) const INK: &str = "1E2127";
pub(super) const MUTED: &str = "5F636B";
pub(super) const LINE: &str = "8F8B80";
pub(super) const PALE: &str = "EFEDE6";
pub(super) const WHITE: &str = "FFFFFF";

/// A colour is six hexadecimal digits.
pub(super) enum Element {
    Fill(Rect, String),
    Line {
        points: Vec<Pair>,
        colour: String,
        width: f64,
        is_dashed: bool,
    },
    /// Its place is at half its height.
    Text {
        text: String,
        place: Pair,
        colour: String,
        align: Align,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Middle,
    Right,
}

#[derive(Default)]
pub(crate) struct Drawing {
    /// In the order in which they are painted.
    pub(super) elements: Vec<Element>,
    /// Where the next elements' (0, 0) lies on the sheet.
    pub origin: Pair,
}

impl Drawing {
    fn placed(&self, (x, y): Pair) -> Pair {
        (x + self.origin.0, y + self.origin.1)
    }

    pub(super) fn fill(&mut self, rect: Rect, colour: &str) {
        let (x, y) = self.placed((rect.x, rect.y));
        self.elements.push(Element::Fill(Rect { x, y, ..rect }, colour.into()));
    }

    pub(super) fn line(&mut self, points: &[Pair], colour: &str, width: f64, is_dashed: bool) {
        let points = points.iter().map(|&point| self.placed(point)).collect();
        self.elements.push(Element::Line { points, colour: colour.into(), width, is_dashed });
    }

    pub(super) fn outline(&mut self, rect: Rect, colour: &str, width: f64, is_dashed: bool) {
        let (left, top, right, bottom) = (rect.x, rect.y, rect.right(), rect.bottom());
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        self.line(&corners, colour, width, is_dashed);
    }

    pub(super) fn text(&mut self, text: &str, place: Pair, colour: &str, align: Align) {
        if !text.is_empty() {
            let (text, place, colour) = (text.into(), self.placed(place), colour.into());
            self.elements.push(Element::Text { text, place, colour, align });
        }
    }

    /// A box with text in its middle.
    pub(super) fn tile(&mut self, rect: Rect, fill: &str, text: &str, colour: &str) {
        self.fill(rect, fill);
        let middle = (rect.x + rect.width / 2.0, rect.y + rect.height / 2.0);
        self.text(text, middle, colour, Align::Middle);
    }
}
