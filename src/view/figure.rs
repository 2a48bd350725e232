//! A tree that is ready to be shown in a panel of any size.

use std::collections::BTreeSet;

use super::fold::Subtrees;
use super::number::percent;
use super::scene::{Extent, Item, MARGIN, Scene, Shape};
use crate::code::{Code, NodeKind, ROOT, Tree, digits_text};
use crate::source::label::{quoted, short};
use crate::source::phrase::counted;

/// Below this scale, labels are hard to read.
pub(crate) const LEGIBLE: f64 = 0.8;
/// A tree is drawn this much smaller still, if that shows all of it.
const TO_BE_WHOLE: f64 = 0.78;
/// The most tips that an unfolded tree has, which bounds the elements on the page.
const MOST_TIPS: usize = 512;
/// How much wider than it must be a small tree is drawn, where there is room.
const MOST_SPREAD: f64 = 2.1;
const LEVEL_HEIGHTS: (f64, f64) = (43.0, 66.0);

/// A tree with its labels and probabilities.
pub(crate) struct Figure {
    pub tree: Tree,
    labels: Vec<String>,
    probabilities: Vec<f64>,
    subtrees: Subtrees,
}

/// How a figure is shown in a panel, before anything is opened along a path.
pub(crate) struct Plan {
    open: BTreeSet<usize>,
    level_height: f64,
    spread: f64,
    pub scale: f64,
    /// Whether the whole tree fits the panel.
    pub is_whole: bool,
}

impl Figure {
    /// The tree need not be valid, and `probabilities` may be empty.
    pub(crate) fn new(tree: Tree, labels: &[String], probabilities: &[f64]) -> Self {
        let subtrees = Subtrees::new(&tree, probabilities);
        Self { tree, labels: labels.to_vec(), probabilities: probabilities.to_vec(), subtrees }
    }

    /// A figure for each tree of a code.
    pub(crate) fn all(code: &Code, probabilities: &[f64]) -> impl Iterator<Item = Self> {
        code.trees().iter().map(|tree| Self::new(tree.clone(), code.symbols(), probabilities))
    }

    /// Opens as much of the likeliest part as stays legible in a panel, or with `unfolded`, all.
    pub(crate) fn plan(&self, (width, height): (f64, f64), unfolded: bool) -> Plan {
        // Panels of one size share this, so neighbouring trees are drawn alike.
        let largest = (height / 330.0).min(width / 320.0).clamp(1.0, 1.6);
        let least = LEGIBLE * largest;
        let depth_at = |scale: f64| ((height / scale - 2.0 * MARGIN) / LEVEL_HEIGHTS.0) as usize;
        // The first try is for the whole tree.
        let mut most =
            if unfolded { (MOST_TIPS, MOST_TIPS) } else { (64, depth_at(least * TO_BE_WHOLE)) };
        loop {
            let (tips, depth) = most;
            let open = self.subtrees.likeliest(&self.tree, tips, depth);
            let scene = self.lay_out(&open, LEVEL_HEIGHTS.0);
            let fit = (width / scene.width).min(height / scene.height);
            let is_whole = fit >= least * TO_BE_WHOLE
                && scene.items.iter().all(|item| item.shape != Shape::Folded);
            let is_legible = depth <= depth_at(least) && scene.width * least <= width;
            if unfolded || is_whole || is_legible || tips < 3 {
                let scale = if is_whole { fit.min(largest) } else { least };
                let room = (height / scale - 2.0 * MARGIN) / scene.levels.max(1) as f64;
                let level_height =
                    room.clamp(LEVEL_HEIGHTS.0, LEVEL_HEIGHTS.1 / scale.clamp(0.5, 1.0));
                // A folded tree leaves room for the path to open.
                let usable = if is_whole { width } else { 0.9 * width };
                let spread = (usable / scale / scene.width).clamp(1.0, MOST_SPREAD);
                return Plan { open, level_height, spread, scale, is_whole };
            }
            most = (tips * 4 / 5, depth_at(least));
        }
    }

    /// The planned scene, with the way to each of `shown` open, and each of `opened` itself too.
    pub(crate) fn scene(&self, plan: &Plan, shown: &[usize], opened: &[usize]) -> Scene {
        let mut open = plan.open.clone();
        let nodes = self.tree.nodes();
        let parents = shown.iter().filter_map(|&at| Some(nodes.get(at)?.parent));
        for at in parents.chain(opened.iter().copied().filter(|&at| at < nodes.len())) {
            open.extend(self.tree.path(at));
            // What continues below a master is the point of it, so its slave opens with it.
            open.extend(
                nodes[at].children.iter().filter(|&&child| nodes[child].kind == NodeKind::Slave),
            );
        }
        self.lay_out(&open, plan.level_height).spread(plan.spread)
    }

    fn lay_out(&self, open: &BTreeSet<usize>, level_height: f64) -> Scene {
        let extent = Extent::Open(open, &self.subtrees.symbols);
        Scene::new(&self.tree, &self.labels, &extent, &|_| level_height)
    }

    /// The symbol that an item shows.
    pub(crate) fn symbol(&self, item: &Item) -> Option<usize> {
        self.tree.nodes()[item.node].symbol.filter(|_| matches!(item.shape, Shape::Node(_)))
    }

    /// An item in words: its codeword, kind, probability and next tree.
    pub(crate) fn describe(&self, item: &Item) -> String {
        let (name, below) = (self.tree.name(), &self.subtrees);
        let path = short(&digits_text(&self.tree.digits_to(item.node)), 32);
        let place = if item.node == ROOT { "the root".into() } else { format!("at {path}") };
        let chance = |p: f64| {
            if self.probabilities.is_empty() {
                String::new()
            } else {
                format!(" · {}", percent(p))
            }
        };
        match (item.shape, self.symbol(item)) {
            (Shape::Node(kind), Some(symbol)) => {
                let word = &self.tree.codewords()[symbol];
                let p = chance(self.probabilities.get(symbol).copied().unwrap_or(0.0));
                let (label, digits) = (quoted(&self.labels[symbol]), short(&word.shown(), 32));
                format!(
                    "{label} · codeword {digits} · {}{p} · next {}",
                    self.tree.family().kind_name(kind),
                    self.tree.family().tree_name(word.next(), self.tree.next_mode(symbol))
                )
            }
            (Shape::Node(kind), None) => {
                let count = counted(below.symbols[item.node], "symbol");
                format!(
                    "{} · {place} · {count} below{}",
                    self.tree.family().kind_name(kind),
                    chance(below.probability[item.node])
                )
            }
            (Shape::Folded, _) => format!("{} folded {place} · select to open", item.label),
            (Shape::Ghost, _) => format!(
                "ghost · {name} never starts with {}: that continues in the tree before",
                self.tree.mode().ghosts_text()
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;
    use crate::view::design::gallery;

    #[test]
    fn a_small_tree_is_whole_and_its_nodes_speak() {
        let exhibit = gallery::find("binary").unwrap();
        let (code, source) = (exhibit.draft().code().unwrap(), exhibit.source().unwrap());
        let figure = Figure::all(&code, source.probabilities()).next().unwrap();
        let plan = figure.plan((380.0, 280.0), false);
        assert!(plan.is_whole);
        let scene = figure.scene(&plan, &[], &[]);
        let c = &scene.items[scene.item_of(figure.tree.node_of(2)).unwrap()];
        assert_eq!(figure.describe(c), "“c” · codeword 11 · master · 20% · next T₁");
    }

    #[test]
    fn a_huge_tree_folds_to_few_items_yet_shows_any_path() {
        let source =
            Source::from_weights(&(1..=4096).map(|i| 1.0 / f64::from(i)).collect::<Vec<_>>())
                .unwrap();
        let code = crate::code::huffman(&source, 2).unwrap();
        let figure = Figure::all(&code, source.probabilities()).next().unwrap();
        let plan = figure.plan((380.0, 280.0), false);
        let deepest = figure.tree.node_of(4095);
        let scene = figure.scene(&plan, &[deepest], &[]);
        assert!(scene.item_of(figure.tree.node_of(0)).is_some(), "the likeliest symbol shows");
        assert!(!plan.is_whole && plan.scale >= LEGIBLE);
        assert!(scene.items.len() < 100 && scene.item_of(deepest).is_some());
    }
}
