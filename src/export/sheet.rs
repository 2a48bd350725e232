//! The trees side by side on a sheet, with a legend: what SVG and TikZ both draw.

use super::bar;
use super::drawing::{Align, Drawing, MUTED};
use super::subject::Subject;
use crate::code::{NodeKind, ROOT, Tree};
use crate::order::Order;
use crate::source::phrase::grouped;
use crate::view::bar::{Bar, Frame};
use crate::view::figure::Figure;
use crate::view::fold;
use crate::view::hue::Hue;
use crate::view::picture::{Pair, Picture};
use crate::view::scene::{Extent, Item, Scene, Shape};

const LEVEL_HEIGHT: f64 = 52.0;
const HEADING_HEIGHT: f64 = 34.0;
const LEAST_PANEL_WIDTH: f64 = 210.0;
const BAR: Pair = (572.0, 320.0);
const GAP: f64 = 24.0;
const MARGIN: f64 = 16.0;

/// Trees wrap to a new row past this width, which suits a slide.
const ROW_WIDTH: f64 = 1200.0;

/// How much a sheet may hold. Past it, the least used trees are left out, and rare symbols folded.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub trees: usize,
    pub nodes: usize,
}

/// One tree, with its heading.
pub(super) struct Panel<'a> {
    pub tree: &'a Tree,
    pub caption: String,
    /// Its items are in the sheet's coordinates. A bar has none, as it is in the sheet's drawing.
    pub scene: Option<Scene>,
    /// The middle of the heading.
    pub heading: Pair,
}

impl Panel<'_> {
    pub(super) fn items(&self) -> &[Item] {
        self.scene.as_ref().map_or(&[], |scene| &scene.items)
    }

    pub(super) fn symbol(&self, item: &Item) -> Option<usize> {
        item.symbol(self.tree)
    }

    /// An item has the hue of the tree that it leads to, or else of its own.
    pub(super) fn hue(&self, item: &Item) -> Hue {
        self.symbol(item).map_or(self.tree.mode(), |symbol| self.tree.next_mode(symbol)).into()
    }
}

/// An entry of the legend. Its text starts [`Key::INDENT`] right of the shape's middle.
pub(super) struct Key {
    pub shape: Shape,
    pub hue: Hue,
    pub text: &'static str,
    pub x: f64,
    pub y: f64,
}

impl Key {
    pub(super) const INDENT: f64 = 15.0;
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    pub panels: Vec<Panel<'a>>,
    pub legend: Vec<Key>,
    /// It lies under the panels' nodes and edges.
    pub drawing: Drawing,
    pub width: f64,
    pub height: f64,
    /// Where the next panel goes, if it fits.
    next: Pair,
}

impl<'a> Sheet<'a> {
    /// Lays the trees out with room for `labels`.
    pub(super) fn new(subject: &Subject<'a>, labels: &[String], limit: Limit) -> Self {
        let mut sheet = Self { next: (MARGIN, MARGIN), ..Self::default() };
        let mut trees: Vec<_> = subject.trees.iter().zip(subject.captions()).collect();
        let overlay = subject.overlay;
        if let Some(overlay) = overlay.filter(|_| trees.len() > 3) {
            trees.retain(|(tree, _)| overlay.concerns(tree));
        }
        if trees.len() > limit.trees {
            trees.order_by(|a, b| b.1.0.total_cmp(&a.1.0));
            trees.truncate(limit.trees);
        }
        let probabilities = subject.source.map_or(&[][..], |source| source.probabilities());
        let figures = Figure::of_trees(trees.iter().map(|tree| tree.0), labels, probabilities);
        let (count, most) = (trees.len(), limit.nodes / trees.len().max(1));
        for (figure, (tree, (_, caption))) in figures.zip(trees.clone()) {
            if subject.picture == Picture::Bar {
                let size = if labels.len() > 12 { (2.0 * BAR.0 + GAP, BAR.1) } else { BAR };
                let frame = overlay.map_or(Frame::WHOLE, |overlay| overlay.frame(tree, size.0));
                let picture = Bar::new(&figure, size, frame, true);
                sheet.add(tree, caption, size, None);
                bar::draw(&picture, &mut sheet.drawing);
                overlay
                    .inspect(|overlay| overlay.draw_on_bar(&figure, &picture, &mut sheet.drawing));
            } else {
                let plain = || scene(&figure, most, &[], None);
                let scene = overlay.map_or_else(plain, |overlay| overlay.scene(&figure));
                sheet.add(tree, caption, (scene.width, scene.height), Some(&scene));
                overlay.inspect(|overlay| overlay.draw_on_tree(tree, &scene, &mut sheet.drawing));
            }
        }
        sheet.add_legend();
        sheet.add_row(0.0);
        if count < subject.trees.len() {
            let text = format!("{count} of the code's {} trees", grouped(subject.trees.len()));
            sheet.drawing.text(&text, (0.0, 8.0), MUTED, Align::Left);
            sheet.add_row(GAP);
        }
        if let Some(overlay) = overlay {
            sheet.width = sheet.width.max(BAR.0);
            let height = overlay.draw_below(sheet.width - 2.0 * MARGIN, &mut sheet.drawing);
            sheet.add_row(height + MARGIN);
        }
        sheet
    }

    /// Finds the place for a picture of this size, and moves the drawing's origin there.
    fn add(&mut self, tree: &'a Tree, caption: String, size: Pair, scene: Option<&Scene>) {
        let least = LEAST_PANEL_WIDTH.max(50.0 + 6.4 * caption.len() as f64);
        let width = size.0.max(least);
        let wraps = self.next.0 > MARGIN && self.next.0 + width > ROW_WIDTH;
        let (left, top) = if wraps { (MARGIN, self.height + GAP) } else { self.next };
        let origin = (left + (width - size.0) / 2.0, top + HEADING_HEIGHT);
        let mut scene = scene.cloned();
        for item in scene.iter_mut().flat_map(|scene| &mut scene.items) {
            (item.x, item.y) = (item.x + origin.0, item.y + origin.1);
        }
        let middle = scene.as_ref().map_or(left + width / 2.0, |scene| scene.items[0].x);
        let heading = (middle.max(left + least / 2.0).min(left + width - least / 2.0), top + 12.0);
        self.width = self.width.max(left + width + MARGIN);
        self.height = self.height.max(origin.1 + size.1);
        self.panels.push(Panel { tree, caption, scene, heading });
        (self.next, self.drawing.origin) = ((left + width + GAP, top), origin);
    }

    /// Adds room at the bottom, and moves the drawing's origin below it.
    fn add_row(&mut self, height: f64) {
        self.height += height;
        self.drawing.origin = (MARGIN, self.height);
    }

    /// Explains each kind of node that is on the sheet.
    fn add_legend(&mut self) {
        let mut keys: [Option<Key>; 7] = Default::default();
        for panel in &self.panels {
            for item in panel.items() {
                let (place, text) = match item.shape {
                    Shape::Node(NodeKind::Complete) => (0, "complete"),
                    Shape::Node(NodeKind::Leaf) => (1, "leaf"),
                    Shape::Node(NodeKind::Master) => (2, panel.tree.family().inner_name()),
                    Shape::Node(NodeKind::Slave) => (3, "slave"),
                    Shape::Node(NodeKind::Incomplete(_)) => (4, "incomplete, with its next tree"),
                    Shape::Ghost => (5, "a start never used"),
                    Shape::Folded => (6, "rarer symbols, folded"),
                };
                keys[place].get_or_insert(Key {
                    shape: item.shape,
                    hue: panel.hue(item),
                    text,
                    x: 0.0,
                    y: 0.0,
                });
            }
        }
        let start = MARGIN + 12.0;
        let (mut x, mut y) = (start, self.height + GAP);
        for key in keys.into_iter().flatten() {
            let width = Key::INDENT + 6.4 * key.text.len() as f64;
            if x > start && x + width > self.width {
                (x, y) = (start, y + GAP);
            }
            self.legend.push(Key { x, y, ..key });
            x += width + GAP;
        }
        self.height = MARGIN + if self.legend.is_empty() { self.height } else { y + 8.0 };
    }
}

/// The whole tree if it has at most `most` nodes, and else its likeliest ones and the `kept`.
pub(super) fn scene(
    figure: &Figure,
    most: usize,
    kept: &[usize],
    blocked: Option<(usize, &[u8])>,
) -> Scene {
    let (tree, levels) = (&figure.tree, usize::MAX);
    let part = (tree.nodes().len() > most).then(|| {
        // Each node that is shown may have a fold or a leaf beside it.
        let likeliest = fold::likeliest(figure, &[ROOT], most / 2, levels);
        fold::with(tree, &fold::around(tree, kept, levels), &likeliest, levels)
    });
    let symbols = |node: usize| figure.subtrees()[node].symbols;
    let extent = Extent { part: part.as_ref().map(|part| (part, &symbols as _)), blocked };
    Scene::new(tree, figure.labels(), extent, LEVEL_HEIGHT)
}
