//! A tree as shapes at places, for the page and for exported figures.

use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::labels::Labels;
use super::layout::{Block, tidy};
use super::picture::{Key, Pair, pixels};
use crate::code::{NodeKind, ROOT, Tree, digit_char, digits_text};
use crate::order::Order;

/// The height of a chip, and the width of one that holds a single letter.
pub(crate) const CHIP: f64 = 26.0;
/// The most of a label that a chip shows.
pub(crate) const CHIP_GRAPHEMES: usize = 12;
/// How far the ring of a master or incomplete node stands out from its chip.
pub(crate) const RING: f64 = 3.5;
const GAP: f64 = 12.0;
/// The space around a scene, which holds the marker's ring.
pub(crate) const MARGIN: f64 = 23.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Node(NodeKind),
    /// It stands for nodes that are not shown: siblings with all below them, or a run of a path.
    Folded,
    /// A branch that the tree does not have: a start that it may not use, or a dead end.
    Ghost,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    pub shape: Shape,
    pub key: Key,
    /// The tree's node. For a ghost it is the parent, and for a fold the first that it stands for.
    pub node: usize,
    /// A fold's siblings, or the two ends of its run.
    pub folded: Vec<usize>,
    pub is_run: bool,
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
    /// The ghost that the blocked digits of the [`Extent`] lead to.
    pub dead_end: Option<usize>,
    item_of: FxHashMap<usize, usize>,
}

/// The nodes of a tree that are drawn as themselves. Their other children are folded.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Part {
    /// Each with its level.
    pub shown: FxHashMap<usize, usize>,
    /// From the first node of each run, to its last and to the node after that.
    pub runs: FxHashMap<usize, (usize, usize)>,
}

/// How much of a tree a scene shows. By default it is the whole tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent<'a> {
    /// With the count of symbols at and below any node.
    pub part: Option<(&'a Part, &'a dyn Fn(usize) -> usize)>,
    /// A node, and digits that lead nowhere from it.
    pub blocked: Option<(usize, &'a [u8])>,
}

impl Scene {
    pub(crate) fn new(tree: &Tree, labels: &Labels, extent: Extent<'_>, level_height: f64) -> Self {
        let (mut items, dead_end) = items(tree, labels, extent);
        let blocks: Vec<Block> =
            items.iter().map(|i| Block { parent: i.parent, width: i.width }).collect();
        let (mut depths, mut fans) = (vec![0; items.len()], vec![(0, 0.0); items.len()]);
        let xs = tidy(&blocks, GAP);
        for (i, item) in items.iter().enumerate().skip(1) {
            depths[i] = depths[item.parent] + 1;
            fans[item.parent] = (fans[item.parent].0 + 1, xs[i] - xs[item.parent]);
        }
        let levels = depths.iter().copied().max().unwrap_or(0);
        for (i, item) in items.iter_mut().enumerate() {
            (item.x, item.y) = (MARGIN + xs[i], MARGIN + depths[i] as f64 * level_height);
            let (children, reach) = fans[item.parent];
            item.is_in_fan = children > 2;
            item.is_elbow = reach > level_height * if children > 2 { 1.9 } else { 5.0 };
        }
        let width = items.iter().map(|item| item.x + item.width / 2.0).fold(0.0, f64::max) + MARGIN;
        let shown = items.iter().enumerate().filter(|(_, item)| item.shape != Shape::Ghost);
        let item_of = shown.map(|(i, item)| (item.node, i)).collect();
        let height = 2.0 * MARGIN + levels as f64 * level_height;
        Self { items, width, height, levels, dead_end, item_of }
    }

    /// The item that shows a node, or the fold that starts with it.
    #[cfg(feature = "app")]
    pub(crate) fn item_of(&self, node: usize) -> Option<usize> {
        self.item_of.get(&node).copied()
    }

    /// The items from the root down to `item`.
    #[cfg(feature = "app")]
    pub(crate) fn path(&self, item: usize) -> Vec<usize> {
        let up = |&at: &usize| (at != 0).then(|| self.items[at].parent);
        let mut path: Vec<usize> = std::iter::successors(Some(item), up).collect();
        path.reverse();
        path
    }

    /// The corners of the edge into an item, from its parent's centre to its own.
    pub(crate) fn edge(&self, item: usize) -> Vec<Pair> {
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
        let points: Vec<String> = first
            .into_iter()
            .chain(rest)
            .map(|(x, y)| format!("{} {}", pixels(x), pixels(y)))
            .collect();
        format!("M{}", points.join("L"))
    }

    /// The centre of the digit on the edge into an item: on the edge in a fan, and otherwise
    /// beside it, on its outer side.
    pub(crate) fn digit_place(&self, item: usize) -> Pair {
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
    fn new(shape: Shape, key: Key, node: usize, digits: String, label: String) -> Self {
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
            key,
            node,
            folded: Vec::new(),
            is_run: false,
            parent: 0,
            digits,
            label,
            x: 0.0,
            y: 0.0,
            width,
            is_elbow: false,
            is_in_fan: false,
        }
    }

    /// The symbol that it shows.
    pub(crate) fn symbol(&self, tree: &Tree) -> Option<usize> {
        tree.nodes()[self.node].symbol.filter(|_| matches!(self.shape, Shape::Node(_)))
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

/// The width of text in a 14 px monospaced font.
pub(crate) fn text_width(text: &str) -> f64 {
    const NARROW: f64 = 8.5;
    if text.is_ascii() {
        return NARROW * text.len() as f64;
    }
    let is_wide =
        |c: char| matches!(c, '\u{1100}'..='\u{11FF}' | '\u{2600}'..='\u{27BF}' | '\u{2E80}'..);
    let advance = |grapheme: &str| if grapheme.chars().any(is_wide) { 16.0 } else { NARROW };
    text.graphemes(true).map(advance).sum()
}

/// The width of a chip, without its ring.
pub(crate) fn chip_width(label: &str) -> f64 {
    (text_width(label) + 10.0).max(CHIP)
}

/// What hangs from an item.
enum Branch<'a> {
    Node(usize),
    Fold(&'a [usize]),
    /// With whether the blocked digits lead to it.
    Ghost(Ghost, bool),
}

/// The items in preorder, and the dead end among them.
fn items(tree: &Tree, labels: &Labels, extent: Extent<'_>) -> (Vec<Item>, Option<usize>) {
    let (nodes, ghosts) = (tree.nodes(), ghosts(tree));
    let (mut items, mut dead_end) = (Vec::new(), None);
    // Each branch comes with its parent's item, and the key of the digits that lead to that.
    let mut stack = vec![(Branch::Node(ROOT), 0, Key::ROOT)];
    while let Some((branch, parent, above)) = stack.pop() {
        let key_of = |node: usize| above.then(nodes[node].digit.into());
        let item = match branch {
            Branch::Ghost(Ghost { node, first, last }, is_reached) => {
                dead_end = is_reached.then_some(items.len()).or(dead_end);
                let key = first.iter().fold(above, |key, &digit| key.then(digit.into()));
                let digits = match first[..] {
                    [first] => range_text(first, last),
                    _ => digits_text(&first),
                };
                Item::new(Shape::Ghost, key.then(256), node, digits, String::new())
            }
            Branch::Fold(siblings) => {
                let (first, last) = (siblings[0], siblings[siblings.len() - 1]);
                let count = siblings.iter().filter_map(|&node| Some(extent.part?.1(node)));
                let label = format!("+{}", count.sum::<usize>());
                let digits = range_text(nodes[first].digit, nodes[last].digit);
                let item = Item::new(Shape::Folded, key_of(first), first, digits, label);
                Item { folded: siblings.to_vec(), ..item }
            }
            Branch::Node(at) => {
                let (node, key) = (&nodes[at], key_of(at));
                let digits = if at == ROOT { String::new() } else { digit_char(node.digit).into() };
                if let Some(&(last, after)) = extent.part.and_then(|part| part.0.runs.get(&at)) {
                    let run = &tree.digits_to(last)[node.depth..];
                    let end = run.iter().fold(key, |key, &digit| key.then(digit.into()));
                    stack.push((Branch::Node(after), items.len(), end));
                    let item = Item::new(Shape::Folded, key, at, digits, run_text(run));
                    Item { folded: vec![at, last], is_run: true, ..item }
                } else {
                    let below = branches(tree, &ghosts, extent, at).into_iter().rev();
                    stack.extend(below.map(|branch| (branch, items.len(), key)));
                    let label = node.symbol.map(|symbol| labels.short(symbol)).unwrap_or_default();
                    let key = node.symbol.map_or(key, Key::of_symbol);
                    Item::new(Shape::Node(node.kind), key, at, digits, label)
                }
            }
        };
        items.push(Item { parent, ..item });
    }
    (items, dead_end)
}

/// What hangs from a shown node, in order of digits.
fn branches<'a>(
    tree: &'a Tree,
    ghosts: &[Ghost],
    extent: Extent<'_>,
    at: usize,
) -> Vec<Branch<'a>> {
    let nodes = tree.nodes();
    let is_hidden = |node: &usize| {
        let has = |part: &Part| part.shown.contains_key(node) || part.runs.contains_key(node);
        extent.part.is_some_and(|part| !has(part.0))
    };
    let children = &nodes[at].children;
    let share_a_fold = |a: &usize, b: &usize| children.len() > 2 && is_hidden(a) && is_hidden(b);
    let child = |group: &'a [usize]| match group {
        // A fold would be no smaller than the one leaf in it.
        [node] if !is_hidden(node) || nodes[*node].children.is_empty() => Branch::Node(*node),
        _ => Branch::Fold(group),
    };
    let mut below: Vec<_> = children
        .chunk_by(share_a_fold)
        .map(|group| (nodes[group[0]].digit, child(group)))
        .collect();
    let blocked = extent.blocked.filter(|blocked| blocked.0 == at).map_or(&[][..], |b| b.1);
    let mut own: Vec<Ghost> = ghosts.iter().filter(|ghost| ghost.node == at).cloned().collect();
    if let Some(&digit) = blocked.first().filter(|_| !own.iter().any(|ghost| ghost.holds(blocked)))
    {
        own.push(Ghost { node: at, first: vec![digit], last: digit });
    }
    for ghost in own {
        let is_reached = ghost.holds(blocked);
        below.push((ghost.first[0], Branch::Ghost(ghost, is_reached)));
    }
    below.order_by_key(|branch| branch.0);
    below.into_iter().map(|branch| branch.1).collect()
}

/// "3", "0–6".
fn range_text(first: u8, last: u8) -> String {
    let (from, to) = (digit_char(first), digit_char(last));
    if first == last { from.into() } else { format!("{from}–{to}") }
}

/// The digits of a run, less their middle if they are many.
pub(crate) fn run_text(digits: &[u8]) -> String {
    match digits.len() {
        count @ 13.. => {
            format!("{}…{}", digits_text(&digits[..6]), digits_text(&digits[count - 5..]))
        }
        _ => digits_text(digits),
    }
}

/// A run of sibling cells that a tree does not use, hung from the deepest node above them.
#[derive(Clone)]
struct Ghost {
    node: usize,
    /// The digits from that node to the first cell.
    first: Vec<u8>,
    /// The last digit of the last cell.
    last: u8,
}

impl Ghost {
    /// Whether digits from its node lead into it.
    fn holds(&self, digits: &[u8]) -> bool {
        let Some((&first, way)) = self.first.split_last() else { return false };
        digits.starts_with(way)
            && digits.get(way.len()).is_some_and(|d| (first..=self.last).contains(d))
    }
}

/// The cells outside the tree's mode.
fn ghosts(tree: &Tree) -> Vec<Ghost> {
    let ghost = |run: &[Vec<u8>]| {
        let (mut node, mut rest) = (ROOT, &run[0][..]);
        while let Some(child) = tree.child(node, *rest.first()?).filter(|_| run.len() == 1) {
            (node, rest) = (child, &rest[1..]);
        }
        Some(Ghost { node, first: rest.to_vec(), last: *run.last()?.last()? })
    };
    let cells = tree.mode().ghosts();
    cells.chunk_by(|a, b| a.len() == 1 && b.len() == 1).filter_map(ghost).collect()
}
