//! The trees side by side on a sheet, with a legend: what SVG and TikZ both draw.

use super::Subject;
use crate::code::{NodeKind, Tree};
use crate::view::hue::Hue;
use crate::view::labels::Labels;
use crate::view::scene::{CHIP_GRAPHEMES, Extent, Item, Scene, Shape};

const LEVEL_HEIGHT: f64 = 52.0;
const HEADING_HEIGHT: f64 = 34.0;
const LEAST_PANEL_WIDTH: f64 = 210.0;
const GAP: f64 = 24.0;
const MARGIN: f64 = 16.0;

/// Trees wrap to a new row past this width, which suits a slide.
const ROW_WIDTH: f64 = 1200.0;

/// One tree, with its heading.
pub(super) struct Panel<'a> {
    pub tree: &'a Tree,
    pub caption: String,
    /// Its items are in the sheet's coordinates.
    pub scene: Scene,
    /// The middle of the heading.
    pub heading: (f64, f64),
}

impl Panel<'_> {
    pub(super) fn symbol(&self, item: &Item) -> Option<usize> {
        self.tree.nodes()[item.node].symbol.filter(|_| item.shape != Shape::Ghost)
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

pub(super) struct Sheet<'a> {
    pub panels: Vec<Panel<'a>>,
    pub legend: Vec<Key>,
    pub width: f64,
    pub height: f64,
}

impl<'a> Sheet<'a> {
    /// Lays the trees out with room for `labels`.
    pub(super) fn new(subject: &Subject<'a>, labels: &[String]) -> Self {
        let mut sheet = Self { panels: Vec::new(), legend: Vec::new(), width: 0.0, height: 0.0 };
        let labels = Labels::new(labels, CHIP_GRAPHEMES);
        let (mut left, mut top) = (MARGIN, MARGIN);
        for (tree, caption) in subject.trees.iter().zip(subject.captions()) {
            let mut scene = Scene::new(tree, &labels, Extent::default(), LEVEL_HEIGHT);
            let width = scene.width.max(LEAST_PANEL_WIDTH);
            if left > MARGIN && left + width > ROW_WIDTH {
                (left, top) = (MARGIN, sheet.height + GAP);
            }
            for item in &mut scene.items {
                item.x += left + (width - scene.width) / 2.0;
                item.y += top + HEADING_HEIGHT;
            }
            let half = LEAST_PANEL_WIDTH / 2.0;
            let heading = (scene.items[0].x.max(left + half).min(left + width - half), top + 12.0);
            sheet.width = sheet.width.max(left + width + MARGIN);
            sheet.height = sheet.height.max(top + HEADING_HEIGHT + scene.height);
            sheet.panels.push(Panel { tree, caption, scene, heading });
            left += width + GAP;
        }
        sheet.add_legend();
        sheet
    }

    /// Explains each kind of node that is on the sheet.
    fn add_legend(&mut self) {
        let mut keys: [Option<Key>; 6] = Default::default();
        for panel in &self.panels {
            for item in &panel.scene.items {
                let (place, text) = match item.shape {
                    Shape::Node(NodeKind::Complete) | Shape::Folded => (0, "complete"),
                    Shape::Node(NodeKind::Leaf) => (1, "leaf"),
                    Shape::Node(NodeKind::Master) => (2, "master"),
                    Shape::Node(NodeKind::Slave) => (3, "slave"),
                    Shape::Node(NodeKind::Incomplete(_)) => (4, "incomplete, with its next tree"),
                    Shape::Ghost => (5, "a start never used"),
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
        self.height = y + 8.0 + MARGIN;
    }
}
