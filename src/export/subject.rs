//! What is exported.

use super::drawing::Drawing;
use crate::code::{Code, Tree};
use crate::source::Source;
use crate::view::bar::{Bar, Frame};
use crate::view::figure::Figure;
use crate::view::picture::Picture;
use crate::view::scene::Scene;

pub(crate) struct Subject<'a> {
    pub code: &'a Code,
    /// Some or all of the code's trees.
    pub trees: &'a [Tree],
    /// The source that the code is for, if it is known.
    pub source: Option<&'a Source>,
    /// How SVG and TikZ draw the trees.
    pub picture: Picture,
    /// A step with this code, whose path and tape SVG and TikZ add.
    pub overlay: Option<&'a dyn Overlay>,
}

/// What a moment of coding adds to a sheet.
pub(crate) trait Overlay {
    /// Whether a tree has a part in it.
    fn concerns(&self, tree: &Tree) -> bool;
    /// The tree, with all that is marked in it unfolded.
    fn scene(&self, figure: &Figure) -> Scene;
    /// The part of a bar this wide in which the marks can be seen.
    fn frame(&self, tree: &Tree, width: f64) -> Frame;
    fn draw_on_tree(&self, tree: &Tree, scene: &Scene, drawing: &mut Drawing);
    fn draw_on_bar(&self, figure: &Figure, bar: &Bar, drawing: &mut Drawing);
    /// Draws what stands under the trees, and gives its height.
    fn draw_below(&self, width: f64, drawing: &mut Drawing) -> f64;
}

impl<'a> Subject<'a> {
    pub(crate) fn new(code: &'a Code, source: Option<&'a Source>) -> Self {
        Self { code, trees: code.trees(), source, picture: Picture::Tree, overlay: None }
    }

    /// For each tree: its share of use, and what follows its name. That is its mode beyond the
    /// paper's codes, and its length and share if they are known.
    pub(super) fn captions(&self) -> Vec<(f64, String)> {
        let analysis = self.source.and_then(|source| self.code.analyse(source).ok());
        let family = self.code.family();
        let caption = |tree: &Tree| {
            let slot = self.code.slot(tree.index());
            let share = analysis.as_ref().map_or(0.0, |analysis| analysis.stationary[slot]);
            let mode = (!family.is_papers()).then(|| tree.mode().to_string());
            let figures = analysis.as_ref().map(|analysis| {
                let length = analysis.tree_lengths[slot];
                format!("{length:.4} {}s, used {:.1}%", family.unit(), 100.0 * share)
            });
            (share, mode.into_iter().chain(figures).collect::<Vec<String>>().join(", "))
        };
        self.trees.iter().map(caption).collect()
    }
}
