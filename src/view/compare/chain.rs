//! The Markov chain of trees: its diagram, and L worked out from it.

use std::f64::consts::{PI, TAU};

use crate::analysis::comparison::Comparison;

/// With more trees than this the arrows crowd, and their numbers stand only in the table.
const MOST_LABELLED: usize = 3;

const HEAD: f64 = 9.0;

type Point = (f64, f64);

/// The trees on a ring around the origin, clockwise from T₀.
#[derive(Debug, PartialEq)]
pub(crate) struct Diagram {
    /// Left, top, width and height.
    pub view: [f64; 4],
    pub radius: f64,
    /// Parallel to the code's trees.
    pub centres: Vec<Point>,
    pub arrows: Vec<Arrow>,
}

/// A transition. `from` and `to` are places among the code's trees.
#[derive(Debug, PartialEq)]
pub(crate) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// SVG paths.
    pub line: String,
    pub head: String,
    pub thickness: f64,
    /// Its opacity. In a crowd, the unlikely steps fade.
    pub strength: f64,
    /// The middle of its label, if there is room for one.
    pub label: Option<Point>,
}

fn step((x, y): Point, angle: f64, distance: f64) -> Point {
    (x + distance * libm::cos(angle), y + distance * libm::sin(angle))
}

fn bearing(from: Point, to: Point) -> f64 {
    libm::atan2(to.1 - from.1, to.0 - from.0)
}

fn path(command: char, points: &[Point]) -> String {
    let at = |(x, y): &Point| format!("{x:.1} {y:.1} ");
    format!("M{}{command}{}", at(&points[0]), points[1..].iter().map(at).collect::<String>())
}

impl Comparison {
    pub(crate) fn diagram(&self) -> Diagram {
        let count = self.code.trees().len();
        let (ring, radius, top, bottom) = match count {
            1 => (0.0, 30.0, 40.0, 40.0),
            2 => (76.0, 30.0, 62.0, 62.0),
            3 => (108.0, 30.0, 196.0, 112.0),
            4..=8 => (122.0, 23.0, 184.0, 184.0),
            _ => (140.0, 17.0, 192.0, 192.0),
        };
        let first = if count <= 2 { PI } else { -PI / 2.0 };
        let outward = |slot: usize| first + TAU * slot as f64 / count as f64;
        let centres: Vec<Point> = (0..count).map(|k| step((0.0, 0.0), outward(k), ring)).collect();
        let mut arrows = Vec::new();
        for (from, row) in self.analysis.transitions.iter().enumerate() {
            for (to, &q) in row.iter().enumerate().filter(|(_, q)| **q > 0.0) {
                let (start, end) = (centres[from], centres[to]);
                let (leave, enter, reach, label) = if from == to {
                    let out = outward(from);
                    let label = step(start, out, radius + 46.0 + 14.0 * libm::cos(out).abs());
                    (out - 0.5, out + 0.5, 14.0 + radius * 0.9, label)
                } else {
                    // Both ways bend to their own left, so they never overlap.
                    let way = bearing(start, end);
                    let apart = libm::hypot(end.0 - start.0, end.1 - start.1);
                    let bend = if count == 2 { 0.6 } else { 0.26 };
                    // On a triangle there is no room beside the arrows, so a label stands on its own.
                    let (along, aside) = if count == 2 { (0.5, 47.0) } else { (0.37, 13.0) };
                    let label = step(step(start, way, apart * along), way - PI / 2.0, aside);
                    (way - bend, way + PI + bend, (apart - 2.0 * radius - HEAD) / 3.0, label)
                };
                let (tail, tip) = (step(start, leave, radius), step(end, enter, radius + 1.0));
                let neck = step(tip, enter, HEAD);
                let barb = |side: f64| step(neck, enter + side * PI / 2.0, HEAD / 2.0);
                arrows.push(Arrow {
                    from,
                    to,
                    line: path(
                        'C',
                        &[tail, step(tail, leave, reach), step(neck, enter, reach), neck],
                    ),
                    head: path('L', &[tip, barb(1.0), barb(-1.0)]),
                    thickness: 0.75 + 2.75 * q,
                    strength: if count <= MOST_LABELLED { 1.0 } else { (0.25 + 3.0 * q).min(1.0) },
                    label: (count <= MOST_LABELLED).then_some(label),
                });
            }
        }
        Diagram { view: [-204.0, -top, 408.0, top + bottom], radius, centres, arrows }
    }

    /// The terms of L = Σ Q(T<sub>k</sub>) L<sub>k</sub> in numbers, and how they end: "= 23/15 ≈
    /// 1.5333".
    pub(crate) fn working(&self) -> (Vec<String>, String) {
        let terms = self.stationary.iter().zip(&self.tree_lengths);
        let sign = if self.length.is_exact() { '=' } else { '≈' };
        (
            terms.map(|(q, l)| format!("{q} × {l}")).collect(),
            format!("{sign} {}", self.length.result()),
        )
    }
}
