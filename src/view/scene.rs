//! A tree as shapes at places, for the page and for exported figures.

use std::collections::BTreeMap;

use unicode_segmentation::UnicodeSegmentation;

use super::layout::{Block, tidy};
use crate::code::{NodeKind, ROOT, Tree, digit_char, digits_text};
use crate::source::label::short;

/// The height of a chip, and the width of one that holds a single letter.
pub(crate) const CHIP: f64 = 26.0;
/// How far the ring of a master or incomplete node stands out from its chip.
pub(crate) const RING: f64 = 3.5;
const GAP: f64 = 12.0;
/// The space around a scene, which holds the marker's ring.
pub(crate) const MARGIN: f64 = 23.0;
const MOST_GRAPHEMES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Node(NodeKind),
    /// It stands for the hidden nodes below its parent, or for a hidden complete node or slave.
    Folded,
    /// The start that this tree may not use.
    Ghost,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    pub shape: Shape,
    /// The tree's node. For a ghost it is the parent, and for a fold the node that would open.
    pub node: usize,
    /// The index of the parent's item. The root is its own parent.
    pub parent: usize,
    /// The text on the edge from the parent.
    pub digits: String,
    /// The text on the chip.
    pub label: String,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    /// Whether the edge from the parent turns corners, as it must in a wide fan.
    pub is_elbow: bool,
    /// Whether the edge has so many siblings that a digit beside it could be taken for theirs.
    pub is_in_fan: bool,
}

/// The shown part of a tree, in preorder, within `width` by `height`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scene {
    pub items: Vec<Item>,
    pub width: f64,
    pub height: f64,
    pub levels: usize,
    item_of: BTreeMap<usize, usize>,
}

/// How much of a tree a scene shows.
pub(crate) enum Extent<'a> {
    Whole,
    /// The children of these nodes, with the count of symbols at and below each node.
    Open(&'a std::collections::BTreeSet<usize>, &'a [usize]),
}

impl Scene {
    /// Lays a tree out, with `level_height` telling the distance between levels from their number.
    pub(crate) fn new(
        tree: &Tree,
        labels: &[String],
        extent: &Extent<'_>,
        level_height: &dyn Fn(usize) -> f64,
    ) -> Self {
        let mut items = items(tree, labels, extent);
        let blocks: Vec<Block> =
            items.iter().map(|i| Block { parent: i.parent, width: i.width }).collect();
        let (mut depths, mut fans) = (vec![0; items.len()], vec![(0, 0.0); items.len()]);
        let xs = tidy(&blocks, GAP);
        for (i, item) in items.iter().enumerate().skip(1) {
            depths[i] = depths[item.parent] + 1;
            fans[item.parent] = (fans[item.parent].0 + 1, xs[i] - xs[item.parent]);
        }
        let levels = depths.iter().copied().max().unwrap_or(0);
        let step = level_height(levels);
        for (i, item) in items.iter_mut().enumerate() {
            (item.x, item.y) = (MARGIN + xs[i], MARGIN + depths[i] as f64 * step);
            let (children, reach) = fans[item.parent];
            item.is_in_fan = children > 2;
            item.is_elbow = reach > step * if children > 2 { 1.9 } else { 5.0 };
        }
        let width = items.iter().map(|item| item.x + item.width / 2.0).fold(0.0, f64::max) + MARGIN;
        let mut item_of = BTreeMap::new();
        for (i, item) in items.iter().enumerate() {
            item_of.entry(item.node).or_insert(i);
        }
        Self { items, width, height: 2.0 * MARGIN + levels as f64 * step, levels, item_of }
    }

    /// The scene with its items `factor` times as far apart sideways, for a factor of 1 or more.
    pub(crate) fn spread(mut self, factor: f64) -> Self {
        self.items.iter_mut().for_each(|item| item.x *= factor);
        let left = self.items.iter().map(|item| item.x - item.width / 2.0).fold(f64::MAX, f64::min);
        self.items.iter_mut().for_each(|item| item.x += MARGIN - left);
        self.width =
            self.items.iter().map(|item| item.x + item.width / 2.0).fold(0.0, f64::max) + MARGIN;
        self
    }

    /// The item that shows a node, if it is not folded away.
    pub(crate) fn item_of(&self, node: usize) -> Option<usize> {
        self.item_of.get(&node).copied()
    }

    /// The items from the root down to `item`.
    pub(crate) fn path(&self, item: usize) -> Vec<usize> {
        let up = |&at: &usize| (at != 0).then(|| self.items[at].parent);
        let mut path: Vec<usize> = std::iter::successors(Some(item), up).collect();
        path.reverse();
        path
    }

    /// The corners of the edge into an item, from its parent's centre to its own.
    pub(crate) fn edge(&self, item: usize) -> Vec<(f64, f64)> {
        let (to, from) = (&self.items[item], &self.items[self.items[item].parent]);
        let bar = from.y + ((to.y - from.y) * 0.42).min(to.y - from.y - 30.0).max(8.0);
        match to.is_elbow {
            true => vec![(from.x, from.y), (from.x, bar), (to.x, bar), (to.x, to.y)],
            false => vec![(from.x, from.y), (to.x, to.y)],
        }
    }

    /// SVG path data along a run of items, each the child of the one before.
    pub(crate) fn path_data(&self, run: &[usize]) -> String {
        let first = run.first().map(|&i| (self.items[i].x, self.items[i].y));
        let rest = run.iter().skip(1).flat_map(|&item| self.edge(item).into_iter().skip(1));
        let points: Vec<String> =
            first.into_iter().chain(rest).map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
        format!("M{}", points.join("L"))
    }

    /// The centre of the digit on the edge into an item: on the edge in a fan, and otherwise
    /// beside it, on its outer side.
    pub(crate) fn digit_place(&self, item: usize) -> (f64, f64) {
        let (to, from) = (&self.items[item], &self.items[self.items[item].parent]);
        let half = 3.5 * (to.digits.chars().count().max(1) - 1) as f64;
        if to.is_elbow {
            return (to.x - 7.0 - half, to.y - 22.0);
        }
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let side = if dx > 0.5 { 1.0 } else { -1.0 };
        if to.is_in_fan {
            // As low as the child lets it be, where the edges are furthest apart. An edge from the
            // right passes under the badge of an incomplete node.
            let meets_badge = dx < 0.0 && matches!(to.shape, Shape::Node(NodeKind::Incomplete(_)));
            let clear = if meets_badge { 34.0 } else { 27.0 };
            let along = (1.0 - clear / dx.hypot(dy)).max((from.radius() + 7.0) / dx.hypot(dy));
            return (from.x + dx * along, from.y + dy * along);
        }
        // The middle of what the two shapes leave visible.
        let along = 0.5 + (from.radius() - to.radius()) / (2.0 * dx.hypot(dy));
        let away = 9.5 / dx.hypot(dy);
        (from.x + dx * along + side * (dy * away + half), from.y + dy * along - dx.abs() * away)
    }
}

impl Item {
    fn new(shape: Shape, node: usize, parent: usize, digits: String, label: String) -> Self {
        let width = match shape {
            Shape::Node(NodeKind::Complete | NodeKind::Slave) => CHIP * 0.75,
            Shape::Node(NodeKind::Leaf) | Shape::Folded => chip_width(&label),
            Shape::Node(NodeKind::Master) => chip_width(&label) + 2.0 * RING,
            // It also has a badge with j.
            Shape::Node(NodeKind::Incomplete(_)) => chip_width(&label) + 2.0 * RING + 8.0,
            Shape::Ghost => CHIP,
        };
        Self {
            shape,
            node,
            parent,
            digits,
            label,
            x: 0.0,
            y: 0.0,
            width,
            is_elbow: false,
            is_in_fan: false,
        }
    }

    /// Half the height of the shape.
    pub(crate) fn radius(&self) -> f64 {
        match self.shape {
            Shape::Node(NodeKind::Complete | NodeKind::Slave) => 4.5,
            Shape::Node(NodeKind::Leaf) | Shape::Folded => CHIP / 2.0,
            Shape::Node(_) => CHIP / 2.0 + RING,
            Shape::Ghost => 9.0,
        }
    }
}

/// The width of a chip for text in a 14 px monospaced font, without its ring.
pub(crate) fn chip_width(label: &str) -> f64 {
    let is_wide =
        |c: char| matches!(c, '\u{1100}'..='\u{11FF}' | '\u{2600}'..='\u{27BF}' | '\u{2E80}'..);
    let advance = |grapheme: &str| if grapheme.chars().any(is_wide) { 16.0 } else { 8.5 };
    (label.graphemes(true).map(advance).sum::<f64>() + 10.0).max(CHIP)
}

fn items(tree: &Tree, labels: &[String], extent: &Extent<'_>) -> Vec<Item> {
    let nodes = tree.nodes();
    let mut items: Vec<Item> = Vec::new();
    let ghosts = ghosts(tree);
    // Each entry is a node or one of its ghosts, with the index of the parent's item.
    let mut stack: Vec<(usize, Option<&Ghost>, usize)> = vec![(ROOT, None, 0)];
    while let Some((at, ghost, parent)) = stack.pop() {
        if let Some(Ghost { text, .. }) = ghost {
            items.push(Item::new(Shape::Ghost, at, parent, text.clone(), String::new()));
            continue;
        }
        let (node, item) = (&nodes[at], items.len());
        let digits = if at == ROOT { String::new() } else { digit_char(node.digit).to_string() };
        let hidden = match extent {
            Extent::Open(open, symbols) if !open.contains(&at) && !node.children.is_empty() => {
                Some(format!("+{}", symbols[at] - usize::from(node.symbol.is_some())))
            }
            _ => None,
        };
        let label = node.symbol.map(|symbol| short(&labels[symbol], MOST_GRAPHEMES));
        match (label, hidden) {
            (None, Some(count)) => items.push(Item::new(Shape::Folded, at, parent, digits, count)),
            (label, hidden) => {
                items.push(Item::new(
                    Shape::Node(node.kind),
                    at,
                    parent,
                    digits,
                    label.unwrap_or_default(),
                ));
                if let Some(count) = hidden {
                    items.push(Item::new(Shape::Folded, at, item, String::new(), count));
                    continue;
                }
                let own = ghosts.iter().filter(|ghost| ghost.node == at);
                let mut below: Vec<_> = own.map(|ghost| (ghost.digit, at, Some(ghost))).collect();
                below.extend(node.children.iter().map(|&child| (nodes[child].digit, child, None)));
                below.sort_by_key(|branch| branch.0);
                stack.extend(below.into_iter().rev().map(|(_, at, ghost)| (at, ghost, item)));
            }
        }
    }
    items
}

/// A run of sibling cells outside the tree's mode, hung from the deepest node above it.
struct Ghost {
    node: usize,
    /// The first digit on the way from that node, and all of them as text.
    digit: u8,
    text: String,
}

fn ghosts(tree: &Tree) -> Vec<Ghost> {
    let ghost = |run: &[Vec<u8>]| {
        let (mut node, mut rest) = (ROOT, &run[0][..]);
        while let Some(child) = tree.child(node, *rest.first()?).filter(|_| run.len() == 1) {
            (node, rest) = (child, &rest[1..]);
        }
        let last = run[1..].last().map(|last| format!("–{}", digits_text(last)));
        Some(Ghost { node, digit: rest[0], text: digits_text(rest) + &last.unwrap_or_default() })
    };
    let cells = tree.mode().ghosts();
    cells.chunk_by(|a, b| a.len() == 1 && b.len() == 1).filter_map(ghost).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Family;
    use crate::solve::{Method, Options, solve};
    use crate::source::Source;
    use crate::view::fold::Subtrees;

    fn assert_apart(scene: &Scene) {
        for (i, a) in scene.items.iter().enumerate() {
            assert!(a.x - a.width / 2.0 >= 0.0 && a.x + a.width / 2.0 <= scene.width);
            for b in &scene.items[..i] {
                let beside = (a.x - b.x).abs() >= (a.width + b.width) / 2.0;
                assert!(beside || (a.y - b.y).abs() >= a.radius() + b.radius(), "{a:?} {b:?}");
            }
        }
    }

    #[test]
    fn no_two_nodes_overlap_whole_or_folded() {
        let mut random = oorandom::Rand32::new(3);
        for case in 0..45 {
            let count = [1, 256, random.rand_range(2..80)][case.min(2)];
            let entries = (0..count).map(|i| {
                let label = format!("{i}{}", "語x".repeat(random.rand_range(0..4) as usize));
                (label, f64::from(random.rand_float() + 0.01).powi(6))
            });
            let source = Source::new(entries.collect::<Vec<_>>()).unwrap();
            let family = Family::new([2, 3, 2 + case % 15][case % 3]).unwrap();
            let options = Options { method: Method::Dp, ..Options::new(family) };
            let code = solve(&source, &options).unwrap().code;
            for tree in code.trees() {
                let whole = Scene::new(tree, code.symbols(), &Extent::Whole, &|_| 40.0);
                assert_apart(&whole);
                assert!((0..tree.nodes().len()).all(|node| whole.item_of(node).is_some()));
                let ghosts = whole.items.iter().filter(|item| item.shape == Shape::Ghost).count();
                assert_eq!(ghosts, tree.index().min(1));

                let subtrees = Subtrees::new(tree, source.probabilities());
                let mut open = subtrees.likeliest(tree, 8, 5);
                let focus = tree.node_of(random.rand_range(0..count) as usize);
                open.extend(tree.path(focus));
                let extent = Extent::Open(&open, &subtrees.symbols);
                let folded = Scene::new(tree, code.symbols(), &extent, &|_| 40.0);
                assert_apart(&folded);
                assert!(folded.item_of(focus).is_some());
                let symbols = folded.items.iter().map(|item| match item.shape {
                    Shape::Folded => item.label.parse().unwrap(),
                    _ => u32::from(!item.label.is_empty()),
                });
                assert_eq!(symbols.sum::<u32>(), count, "each symbol is shown or counted once");
            }
        }
    }
}
