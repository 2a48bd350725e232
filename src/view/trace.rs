//! The delay window's digits, laid along the edges of a scene.

use super::marks::{Fate, Marks, Trial, Way};
use super::picture::Pair;
use super::scene::{Item, Scene, Shape};
use crate::code::{Tree, digit_char, digits_text};

/// The height of a tile, and the width of one with a single digit.
pub(crate) const TILE: f64 = 19.0;

/// A trial's way through a scene.
pub(crate) struct Trace {
    /// From its start to its end, each the child of the one before.
    pub items: Vec<usize>,
    /// One on each edge.
    pub tiles: Vec<Tile>,
    /// Where the verdict stands, once there is one.
    pub badge: Option<Pair>,
    /// Above radix 2, how the digit compares with j: "3 ≥ 2". It is centred at this place.
    pub comparison: Option<(String, Pair)>,
}

/// Digits of the window. They cover the edge's own.
pub(crate) struct Tile {
    pub digits: String,
    pub centre: Pair,
    pub width: f64,
}

/// The node at which a blocked trial leaves the tree, and its digits from there on.
pub(crate) fn blocked<'a>(tree: &Tree, marks: &'a Marks) -> Option<(usize, &'a [u8])> {
    let (nodes, rest) = marks.trials.iter().find(|trial| trial.is_blocked)?.nodes(tree);
    Some((*nodes.last()?, rest))
}

impl Trace {
    /// It is `None` if the scene does not show the trial's nodes.
    pub(crate) fn new(tree: &Tree, scene: &Scene, trial: &Trial) -> Option<Self> {
        let (nodes, rest) = trial.nodes(tree);
        let mut items: Vec<usize> =
            nodes.iter().map(|&node| scene.item_of(node)).collect::<Option<_>>()?;
        let mut digits: Vec<String> = trial.digits.iter().map(|&d| digit_char(d).into()).collect();
        digits.truncate(items.len() - 1);
        if let Some(dead_end) = scene.dead_end.filter(|_| trial.is_blocked) {
            items.push(dead_end);
            digits.push(digits_text(rest));
        }
        let tile = |(&item, digits): (&usize, String)| {
            let covered = scene.items[item].digits.chars().count().max(digits.len());
            Tile {
                digits,
                centre: scene.digit_place(item),
                width: TILE + 7.5 * (covered - 1) as f64,
            }
        };
        let tiles = items[1..].iter().zip(digits).map(tile).collect();
        let end = &scene.items[*items.last()?];
        let badge = (trial.fate != Fate::Open).then(|| match end.shape {
            Shape::Ghost => (end.x, end.y),
            _ => (end.x + half_width(end) + 3.0, end.y + end.radius() * 0.7 + 4.0),
        });
        let comparison = comparison(tree, trial).zip(badge).filter(|_| trial.fate == Fate::Lost);
        let comparison = comparison.map(|(text, _)| (text, (end.x, end.y + 19.0)));
        Some(Self { items, tiles, badge, comparison })
    }
}

fn half_width(item: &Item) -> f64 {
    if item.label.is_empty() { item.radius() + 4.0 } else { item.width / 2.0 - 3.0 }
}

fn comparison(tree: &Tree, trial: &Trial) -> Option<String> {
    let mode = match trial.way {
        Way::Below => tree.next_mode(tree.nodes()[trial.from].symbol?),
        Way::Next => tree.mode(),
    };
    let (digit, j) = (*trial.digits.first().filter(|_| mode.radix() > 2)?, mode.cuts()[0]);
    let sign = if usize::from(digit) < j { '<' } else { '≥' };
    let value = if digit > 9 { format!(" = {digit}") } else { String::new() };
    Some(format!("{}{value} {sign} {j}", digit_char(digit)))
}
