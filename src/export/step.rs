//! What one step of the player adds to a sheet: the lit path, the window's two ways, and the tape.

use super::drawing::{Align, Drawing, INK, LINE, MUTED, PALE, WHITE};
use super::palette::{ink, tint};
use super::sheet::scene;
use super::subject::Overlay;
use crate::code::{Tree, digit_char};
use crate::view::bar::{Bar, Frame, Lit, Rect};
use crate::view::figure::Figure;
use crate::view::marks::{Fate, Marks, Way};
use crate::view::player::Step;
use crate::view::player::tape::Zone;
use crate::view::scene::{CHIP, Scene};
use crate::view::trace::{Trace, blocked};

const WINDOW: &str = "FFD83D";
const WINDOW_EDGE: &str = "9A7400";
const LOST: &str = "B3261E";
/// The room left of the tape, for its rows' names.
const NAMES: f64 = 64.0;
/// A larger tree is folded around the path.
const MOST_NODES: usize = 80;

impl Overlay for Step<'_> {
    fn concerns(&self, tree: &Tree) -> bool {
        let stage = self.stage();
        tree.index() == stage.tree || Some(tree.index()) == stage.partner
    }

    fn scene(&self, figure: &Figure) -> Scene {
        let (tree, marks) = (&figure.tree, self.stage().marks(figure.tree.index()));
        let tried = marks.trials.iter().flat_map(|trial| trial.nodes(tree).0);
        let kept: Vec<usize> = tried.chain(marks.cursor.map(|cursor| cursor.node)).collect();
        scene(figure, MOST_NODES, &kept, blocked(tree, &marks))
    }

    fn frame(&self, tree: &Tree, width: f64) -> Frame {
        let marks = self.stage().marks(tree.index());
        let ahead = marks.trial(Way::Below).map_or(0, |trial| trial.digits.len());
        marks.cursor.map_or(Frame::WHOLE, |at| Frame::following(tree, at.node, ahead, width))
    }

    fn draw_on_tree(&self, tree: &Tree, scene: &Scene, drawing: &mut Drawing) {
        draw_path(tree, scene, &self.stage().marks(tree.index()), drawing);
    }

    fn draw_on_bar(&self, figure: &Figure, bar: &Bar, drawing: &mut Drawing) {
        draw_lights(figure, bar, &self.stage().marks(figure.tree.index()), drawing);
    }

    fn draw_below(&self, width: f64, drawing: &mut Drawing) -> f64 {
        draw_tape(self, width, drawing);
        2.0 * CHIP + 16.0
    }
}

/// Lines like a marker pen's, which go under the edges.
fn draw_path(tree: &Tree, scene: &Scene, marks: &Marks, drawing: &mut Drawing) {
    let mut along = |items: &[usize], colour: &str, width: f64, is_dashed: bool| {
        for &item in &items[1..] {
            drawing.line(&scene.edge(item), colour, width, is_dashed);
        }
    };
    let marker = marks.cursor.and_then(|cursor| scene.item_of(cursor.node));
    if let Some(item) = marker {
        along(&scene.path(item), &ink(tree.mode().into()), 4.5, false);
    }
    for trial in &marks.trials {
        let Some(trace) = Trace::new(tree, scene, trial) else { continue };
        match trial.fate {
            Fate::Lost => along(&trace.items, LOST, 2.5, true),
            Fate::Open => along(&trace.items, WINDOW, 6.0, false),
            Fate::Won => along(&trace.items, WINDOW, 10.0, false),
        }
    }
    if let Some(item) = marker.map(|item| &scene.items[item]) {
        let (radius, reach) = (item.radius() + 5.0, (item.width / 2.0 - item.radius()).max(0.0));
        let ends = [(item.x - reach, item.y), (item.x + reach, item.y)];
        drawing.line(&ends, &ink(tree.mode().into()), 2.0 * radius, false);
        drawing.line(&ends, WHITE, 2.0 * radius - 5.0, false);
    }
}

fn draw_lights(figure: &Figure, bar: &Bar, marks: &Marks, drawing: &mut Drawing) {
    let hue = ink(figure.tree.mode().into());
    for light in bar.lights(figure, marks) {
        let (rect, label) = (light.rect, &light.label);
        match light.lit {
            Lit::Traced | Lit::Next => drawing.tile(rect, &hue, label, WHITE),
            Lit::Peeked(Fate::Lost) => drawing.tile(rect, WHITE, label, LOST),
            Lit::Peeked(_) => drawing.tile(rect, WINDOW, label, INK),
            Lit::Settled => drawing.outline(rect, INK, 2.5, false),
            Lit::Span(None) => drawing.outline(rect, &hue, 2.0, false),
            Lit::Retried(Fate::Lost) => drawing.outline(rect, LOST, 1.5, true),
            Lit::Span(_) | Lit::Retried(_) => drawing.outline(rect, WINDOW_EDGE, 2.5, false),
        }
    }
}

/// As much of the tape around its head as fits in `width`.
fn draw_tape(step: &Step, width: f64, drawing: &mut Drawing) {
    let count = (((width - NAMES) / CHIP) as usize).max(1);
    let first = step.head().saturating_sub(count / 2).min(step.columns().saturating_sub(count));
    let cell = |start: usize, end: usize, row: f64| {
        let [start, end] = [start, end].map(|at| (at.clamp(first, first + count) - first) as f64);
        let (x, width) = (NAMES + start * CHIP, (end - start) * CHIP - 2.0);
        Rect { x, y: row * CHIP, width, height: CHIP - 2.0 }
    };
    drawing.text("symbols", (0.0, 0.5 * CHIP), MUTED, Align::Left);
    drawing.text("tape", (0.0, 1.5 * CHIP), MUTED, Align::Left);
    for symbol in step.symbol_cells(first..first + count) {
        let label = step.timeline.labels.short(symbol.span.symbol);
        let colour = if symbol.is_settled || symbol.is_current { INK } else { LINE };
        drawing.tile(cell(symbol.columns.start, symbol.columns.end, 0.0), PALE, &label, colour);
    }
    let mut window = Vec::new();
    for digit in step.digit_cells(first..first + count) {
        let (rect, text) = (cell(digit.column, digit.column + 1, 1.0), digit_char(digit.digit));
        let (fill, colour) = match digit.zone {
            Zone::Consumed(mode) => (tint(mode.into()), ink(mode.into())),
            Zone::Traced(mode) => (ink(mode.into()), WHITE.into()),
            Zone::Window => (WINDOW.into(), INK.into()),
            Zone::Prefix | Zone::Tail | Zone::Again => (PALE.into(), INK.into()),
            Zone::Unread => (WHITE.into(), MUTED.into()),
            Zone::Unwritten => continue,
        };
        drawing.tile(rect, &fill, &text.to_string(), &colour);
        window.extend((digit.zone == Zone::Window).then_some(rect.x + rect.width / 2.0));
    }
    if let (Some(left), Some(right)) = (window.first(), window.last()) {
        let place = (((left + right) / 2.0).min(width - 44.0), 2.0 * CHIP + 9.0);
        drawing.text("delay window", place, WINDOW_EDGE, Align::Middle);
    }
}
