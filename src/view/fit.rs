//! Fitting a tree into a panel, so that the root and all that is marked in it stay in view.

use super::figure::Figure;
use super::fold;
use super::marks::{Marks, Way};
use super::picture::Pair;
use super::scene::{Extent, Item, MARGIN, Part, Scene};
use super::trace::blocked;
use crate::code::{NodeKind, ROOT};

/// Below this scale, labels are hard to read.
const LEGIBLE: f64 = 0.8;
/// A tree is drawn this much smaller still, if that shows all of it.
const TO_BE_WHOLE: f64 = 0.76;
/// How much wider than it must be a small tree is drawn, where there is room.
const MOST_SPREAD: f64 = 2.1;
const LEVEL_HEIGHTS: Pair = (45.0, 66.0);
/// The most nodes that are shown, folded and unfolded. They bound the elements on the page.
const MOST_NODES: (usize, usize) = (160, 1024);

/// How a figure is shown in a panel, whatever is marked in it.
pub(crate) struct Plan {
    panel: Pair,
    /// The nodes to show, as far as there is room. It is empty if the whole tree fits.
    order: Vec<usize>,
    levels: usize,
    level_height: f64,
    scale: f64,
    is_unfolded: bool,
}

/// What must be in view.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wanted {
    kept: Vec<usize>,
    /// The nodes of a fold that the user opened, which come before the rest of the tree.
    opened: Vec<usize>,
    blocked: Option<(usize, Vec<u8>)>,
}

/// A scene, with the scale at which it fits its panel.
pub(crate) struct Fitted {
    pub scene: Scene,
    pub scale: f64,
}

impl Plan {
    /// With `is_unfolded`, it shows as much as a page can hold, and need not fit.
    pub(crate) fn new(figure: &Figure, panel: Pair, is_unfolded: bool) -> Self {
        let (width, height) = panel;
        // Panels of one size share this, so neighbouring trees are drawn alike.
        let largest = (height / 330.0).min(width / 320.0).clamp(1.0, 1.6);
        let is_small = figure.tree.nodes().len() <= MOST_NODES.0;
        let whole = is_small
            .then(|| Scene::new(&figure.tree, figure.labels(), Extent::default(), LEVEL_HEIGHTS.0))
            .map(|scene| (scene.levels, fit(&scene, panel).min(largest)))
            .filter(|whole| whole.1 >= LEGIBLE * TO_BE_WHOLE * largest.sqrt());
        let scale = whole.map_or(LEGIBLE * largest.sqrt(), |whole| whole.1);
        let room = height / scale - 2.0 * MARGIN;
        let levels = whole.map_or((room / LEVEL_HEIGHTS.0) as usize, |whole| whole.0).max(1);
        let tallest = LEVEL_HEIGHTS.1 / scale.clamp(0.5, 1.0);
        let deepest = figure.tree.nodes().iter().map(|node| node.depth).max().unwrap_or(0);
        let level_height =
            (room / levels.min(deepest + 1).max(1) as f64).clamp(LEVEL_HEIGHTS.0, tallest);
        let (count, levels) =
            if is_unfolded { (MOST_NODES.1, MOST_NODES.1) } else { (MOST_NODES.0, levels) };
        let count = if whole.is_some() { 0 } else { count };
        let order = fold::likeliest(figure, &[ROOT], count, levels);
        Self { panel, order, levels, level_height, scale, is_unfolded }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.order.is_empty()
    }

    /// What must be in view for `marks`, for the `sought` nodes, and for an `opened` fold.
    pub(crate) fn wanted(
        &self,
        figure: &Figure,
        marks: &Marks,
        sought: &[usize],
        opened: &[usize],
    ) -> Wanted {
        let (tree, nodes) = (&figure.tree, figure.tree.nodes());
        let blocked = blocked(tree, marks).map(|(node, digits)| (node, digits.to_vec()));
        if self.is_whole() {
            return Wanted { blocked, ..Wanted::default() };
        }
        let mut kept: Vec<usize> = sought.iter().copied().filter(|&at| at < nodes.len()).collect();
        let opened: Vec<usize> = opened.iter().copied().filter(|&at| at < nodes.len()).collect();
        kept.extend(fold::likeliest(figure, &opened, 2, 1));
        if let Some(cursor) = marks.cursor {
            // The way ahead opens as far as there is room, so a short codeword has one scene.
            let way = tree.path(cursor.goal);
            let here = [cursor.node, cursor.from.unwrap_or(cursor.node)];
            let needs_no_run = |&&at: &&usize| {
                nodes[at].depth + usize::from(!nodes[at].children.is_empty()) <= self.levels
            };
            let ahead = way.iter().rfind(needs_no_run).copied();
            match ahead.filter(|&at| nodes[at].depth >= nodes[cursor.node].depth) {
                Some(ahead) if !self.is_unfolded => kept.push(ahead),
                _ => {
                    let stretch = self.stretch(&way, nodes[cursor.node].depth);
                    kept.extend(stretch);
                    kept.extend(here.into_iter().filter(|at| !stretch.contains(at)));
                }
            }
            if !marks.trials.is_empty() || !sought.is_empty() || !opened.is_empty() {
                kept.extend(here);
            }
            kept.extend(self.is_unfolded.then_some(cursor.goal));
        }
        for trial in &marks.trials {
            kept.extend(trial.nodes(tree).0);
            // A slave has the branch that the decision turns on, so it shows before any digit does.
            let is_slave = |at: &usize| nodes[*at].kind == NodeKind::Slave;
            let slave = |&at: &usize| nodes[at].children.iter().copied().find(is_slave);
            let count = if trial.way == Way::Below { tree.family().max_delay() } else { 2 };
            kept.extend(std::iter::successors(Some(trial.from), slave).take(count));
        }
        Wanted { kept, opened, blocked }
    }

    /// The stretch of a long way that holds the edge down to `depth`. It moves on only every few
    /// digits, so that the picture holds still between.
    fn stretch<'a>(&self, way: &'a [usize], depth: usize) -> &'a [usize] {
        // The root, a run, and a fold below the stretch each take a level.
        let stride = self.levels.saturating_sub(3).max(1);
        let last = way.len() - 1;
        let end = last - last.saturating_sub(depth) / stride * stride;
        &way[end.saturating_sub(stride)..=end]
    }

    /// As much of the tree as fits around what is wanted. Only if that alone is too large does the
    /// scale drop.
    pub(crate) fn fitted(&self, figure: &Figure, wanted: &Wanted) -> Fitted {
        let (tree, room) = (&figure.tree, self.panel.0 / self.scale);
        let blocked = wanted.blocked.as_ref().map(|(node, digits)| (*node, &digits[..]));
        let symbols = |node: usize| figure.subtrees()[node].symbols;
        let lay_out = |part: Option<&Part>| {
            let extent = Extent { part: part.map(|part| (part, &symbols as _)), blocked };
            Scene::new(tree, figure.labels(), extent, self.level_height)
        };
        let mut scene = if self.is_whole() {
            lay_out(None)
        } else {
            let needed = fold::around(tree, &wanted.kept, self.levels);
            // All siblings of an opened fold come before what lies below any of them.
            let mut order = wanted.opened.clone();
            order.extend(fold::likeliest(figure, &wanted.opened, MOST_NODES.0, self.levels));
            order.extend(&self.order);
            let showing = |count: usize| {
                lay_out(Some(&fold::with(tree, &needed, &order[..count], self.levels)))
            };
            if self.is_unfolded {
                return Fitted { scene: showing(order.len()), scale: self.scale };
            }
            showing(most_that_fit(order.len(), |count| showing(count).width <= room))
        };
        let scale = fit(&scene, self.panel).min(self.scale);
        spread(&mut scene, self.panel.0 / scale);
        Fitted { scene, scale }
    }
}

/// The scale at which a scene fills a panel.
fn fit(scene: &Scene, panel: Pair) -> f64 {
    (panel.0 / scene.width).min(panel.1 / scene.height)
}

/// A count up to `most` that fits while the next does not, or 0. Small counts are tried first, as
/// they are the quickest to lay out.
fn most_that_fit(most: usize, fits: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = (low + high).div_ceil(2).min(2 * low + 16);
        if fits(middle) { low = middle } else { high = middle - 1 }
    }
    low
}

/// Sets a scene's items further apart, in the middle of `width`.
fn spread(scene: &mut Scene, width: f64) {
    let factor = (width / scene.width).clamp(1.0, MOST_SPREAD);
    let edges = |(left, right): Pair, item: &Item| {
        let (x, half) = (item.x * factor, item.width / 2.0);
        (left.min(x - half), right.max(x + half))
    };
    let (left, right) = scene.items.iter().fold((f64::MAX, f64::MIN), edges);
    scene.items.iter_mut().for_each(|item| item.x = item.x * factor + (width - left - right) / 2.0);
    scene.width = width;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Code, Family, huffman, random};
    use crate::solve::{Method, Options, solve};
    use crate::source::Source;
    use crate::view::marks::Trial;
    use crate::view::scene::Shape;
    use crate::view::trace::Trace;

    const PANELS: [Pair; 3] = [(384.0, 300.0), (165.0, 210.0), (1300.0, 700.0)];

    fn zipf(count: u32) -> Source {
        let entry = |i: u32| (format!("{i}{}", "語x".repeat(i as usize % 3)), 1.0 / f64::from(i));
        Source::new((1..=count).map(entry).collect::<Vec<_>>()).unwrap()
    }

    fn fitted(figure: &Figure, panel: Pair, marks: &Marks, opened: &[usize]) -> Fitted {
        let plan = Plan::new(figure, panel, false);
        plan.fitted(figure, &plan.wanted(figure, marks, &[], opened))
    }

    /// Nothing overlaps or leaves the panel, and the edges down to the marker spell its digits.
    fn check(figure: &Figure, panel: Pair, marks: &Marks) -> f64 {
        let Fitted { scene, scale } = fitted(figure, panel, marks, &[]);
        for (i, a) in scene.items.iter().enumerate() {
            assert!(a.x >= a.width / 2.0 && (a.x + a.width / 2.0) * scale <= panel.0);
            assert!((a.y + a.radius()) * scale <= panel.1);
            for b in &scene.items[..i] {
                let beside = (a.x - b.x).abs() >= (a.width + b.width) / 2.0;
                assert!((beside || a.y != b.y) && a.key != b.key, "{a:?} {b:?}");
            }
        }
        if let Some(cursor) = marks.cursor {
            let marker = scene.item_of(cursor.node).unwrap();
            assert!(matches!(scene.items[marker].shape, Shape::Node(_)));
            let path = scene.path(marker).into_iter().map(|item| &scene.items[item]);
            let spelled: String = path
                .flat_map(|item| [&*item.digits, if item.is_run { &item.label } else { "" }])
                .collect();
            let digits = crate::code::digits_text(&figure.tree.digits_to(cursor.node));
            assert!(spelled == digits || spelled.contains('…'), "{spelled} for {digits}");
        }
        for trial in &marks.trials {
            let trace = Trace::new(&figure.tree, &scene, trial).unwrap();
            assert_eq!(
                scene.items[trace.items[trace.items.len() - 1]].shape == Shape::Ghost,
                trial.is_blocked
            );
        }
        scale
    }

    /// Checks the way to some symbols and each decision on it, and gives the least scale.
    fn check_code(code: &Code, probabilities: &[f64], panel: Pair) -> f64 {
        let figures: Vec<Figure> = Figure::all(code, probabilities).collect();
        let (count, mut least) = (code.symbols().len(), f64::MAX);
        for (figure, symbol) in figures.iter().cycle().zip((0..count).rev().step_by(count / 9 + 1))
        {
            let (tree, goal) = (&figure.tree, figure.tree.node_of(symbol));
            for node in tree.path(goal) {
                let mut marks = Marks::at(node);
                marks.cursor.iter_mut().for_each(|cursor| cursor.goal = goal);
                least = least.min(check(figure, panel, &marks));
                let Some(own) = tree.nodes()[node].symbol else { continue };
                let mode = tree.next_mode(own);
                for digits in mode.ghosts().into_iter().take(2).chain([mode.tail()]) {
                    let [below, next] = Trial::both(tree, node, &digits, true);
                    if !digits.is_empty() {
                        check(figure, panel, &Marks { trials: vec![below], ..marks.clone() });
                        let after = &figures[code.slot(tree.codewords()[own].next())];
                        check(after, panel, &Marks { trials: vec![next], ..Marks::default() });
                    }
                }
            }
        }
        least
    }

    #[test]
    fn every_step_of_a_large_code_fits_and_stays_legible() {
        for (count, radix) in [1, 26, 74, 700].into_iter().flat_map(|n| [2, 3, 16].map(|k| (n, k)))
        {
            let source = zipf(count);
            let options =
                Options { method: Method::Dp, ..Options::new(Family::new(radix).unwrap()) };
            let code = solve(&source, &options).unwrap().code;
            let scales = PANELS.map(|panel| check_code(&code, source.probabilities(), panel));
            assert!(scales[0] >= 0.6, "{count} symbols at K = {radix}: {scales:?}");
        }
    }

    #[test]
    fn every_step_of_any_family_fits() {
        let mut dice = oorandom::Rand32::new(5);
        for panel in PANELS.into_iter().cycle().take(45) {
            let family = random::family(&mut dice);
            check_code(&random::code(&mut dice, family, 20), &[], panel);
        }
    }

    #[test]
    fn a_long_way_keeps_each_scene_for_several_digits() {
        let source = zipf(3000);
        let code = huffman(&source, 2).unwrap();
        let figure = Figure::all(&code, source.probabilities()).next().unwrap();
        let (plan, goal) = (Plan::new(&figure, PANELS[0], false), figure.tree.node_of(2999));
        let way = figure.tree.path(goal);
        let wanted = |edge: &[usize]| {
            let mut marks = Marks::at(edge[1]);
            marks.cursor.iter_mut().for_each(|at| (at.from, at.goal) = (Some(edge[0]), goal));
            plan.wanted(&figure, &marks, &[], &[])
        };
        let mut scenes: Vec<Wanted> = way.windows(2).map(wanted).collect();
        scenes.dedup();
        assert!(way.len() > 14 && scenes.len() <= 5, "{} for {}", scenes.len(), way.len());
    }

    #[test]
    fn a_very_deep_path_is_shortened_to_a_run() {
        let weights: Vec<f64> = (0..300).map(|i| 0.4_f64.powi(i)).collect();
        let source = Source::from_weights(&weights).unwrap();
        let code = huffman(&source, 2).unwrap();
        assert!(check_code(&code, source.probabilities(), PANELS[0]) >= LEGIBLE - 1e-9);
    }

    #[test]
    fn folds_count_every_symbol_and_open_until_any_is_shown() {
        let source = zipf(3000);
        for radix in [2, 16] {
            let code = huffman(&source, radix).unwrap();
            let figure = Figure::all(&code, source.probabilities()).next().unwrap();
            let at_rest = fitted(&figure, PANELS[0], &Marks::default(), &[]).scene;
            let symbols = at_rest.items.iter().map(|item| match item.shape {
                Shape::Folded => item.label.parse().unwrap(),
                _ => usize::from(!item.label.is_empty()),
            });
            assert_eq!(symbols.sum::<usize>(), 3000);
            assert!(at_rest.item_of(figure.tree.node_of(0)).is_some(), "the likeliest shows");

            let way = figure.tree.path(figure.tree.node_of(2999));
            let open = |scene: &Scene| {
                let mut folds = scene.items.iter().filter(|item| !item.is_run);
                let fold = folds.find(|item| item.folded.iter().any(|node| way.contains(node)))?;
                Some(fitted(&figure, PANELS[0], &Marks::default(), &fold.folded).scene)
            };
            let last = std::iter::successors(Some(at_rest), open).take(20).last().unwrap();
            assert!(last.items.iter().any(|item| item.symbol(&figure.tree) == Some(2999)));
        }
    }
}
