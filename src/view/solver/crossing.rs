//! Why Algorithm 1 converges, for two trees.
//!
//! At a cost C, a T₀ is worth L₀ + C·q₀ and a T₁ is worth L₁ − C·q₁. Their code's length is the
//! height at which those lines cross. Each round takes the lowest line of each kind at its cost,
//! and moves to their crossing, which can only be lower.

use crate::solve::Round;
use crate::view::chart::{Axis, Scale};

/// The least range of costs that a close-up shows.
const LEAST_SPAN: f64 = 0.02;

/// One round, in pixels.
#[derive(Debug, PartialEq)]
pub(crate) struct Step {
    /// The ends of each tree's line, cut to the frame, if it passes through it.
    pub lines: [Option<[(f64, f64); 2]>; 2],
    /// Where the round's cost meets each line. The lower of the two is the round's bound.
    pub start: [(f64, f64); 2],
    pub crossing: (f64, f64),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Crossing {
    pub x: Scale,
    pub y: Scale,
    pub steps: Vec<Step>,
}

/// A tree's line: its height at C = 0, and its slope.
fn line(round: &Round, k: usize) -> (f64, f64) {
    (round.tree_lengths[k], if k == 0 { round.transitions[0][1] } else { -round.transitions[1][0] })
}

impl Crossing {
    /// Lays out every round. With `close_up`, the frame fits that round alone.
    pub(crate) fn new(rounds: &[Round], close_up: Option<usize>, width: f64, height: f64) -> Self {
        let framed = close_up.map_or(rounds, |i| &rounds[i..=i]);
        let costs = framed.iter().flat_map(|round| [round.costs[1], round.next_costs[1]]);
        let (low, high) =
            costs.fold((1.0, 0.0), |(low, high), cost| (cost.min(low), cost.max(high)));
        let margin = (0.4 * (high - low)).max(LEAST_SPAN / 2.0);
        let ends = [(low - margin).max(0.0), (high + margin).min(1.0)];
        let at = |(length, slope): (f64, f64), cost: f64| length + cost * slope;
        let lines = framed.iter().flat_map(|round| [line(round, 0), line(round, 1)]);
        let heights: Vec<f64> = lines.flat_map(|line| ends.map(|cost| at(line, cost))).collect();
        let x = Axis::linear("").scale(&ends, 58.0, width - 18.0, 64.0);
        let y = Axis::linear("").scale(&heights, height - 40.0, 14.0, 36.0);

        let step = |round: &Round| {
            let point = |k: usize, cost: f64| (x.place(cost), y.place(at(line(round, k), cost)));
            Step {
                lines: [0, 1].map(|k| cut(point(k, 0.0), point(k, 1.0), &x, &y)),
                start: [0, 1].map(|k| point(k, round.costs[1])),
                crossing: (x.place(round.next_costs[1]), y.place(round.average_length)),
            }
        };
        let steps = rounds.iter().map(step).collect();
        Self { x, y, steps }
    }

    pub(crate) fn contains(&self, (x, y): (f64, f64)) -> bool {
        (self.x.start - 0.5..=self.x.end + 0.5).contains(&x)
            && (self.y.end - 0.5..=self.y.start + 0.5).contains(&y)
    }
}

/// The part of the line from `a` to `b` that lies in the frame.
fn cut(a: (f64, f64), b: (f64, f64), x: &Scale, y: &Scale) -> Option<[(f64, f64); 2]> {
    let (mut from, mut to) = (0.0_f64, 1.0_f64);
    for (a, b, scale) in [(a.0, b.0, x), (a.1, b.1, y)] {
        // A level line gets a slope too slight to see, and so needs no case of its own.
        let run = if a == b { 1e-9 } else { b - a };
        let (first, second) = ((scale.start - a) / run, (scale.end - a) / run);
        (from, to) = (from.max(first.min(second)), to.min(first.max(second)));
    }
    (from < to).then(|| [from, to].map(|t| (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::view::solver::solved;

    #[test]
    fn the_lines_cross_at_the_codes_length_and_stay_in_the_frame() {
        for (weights, cost) in
            [(&[45.0, 30.0, 20.0, 5.0][..], 0.0), (&[9.0, 1.0], 1.0), (&[1.0; 4], 0.7)]
        {
            let options = Options { initial_cost: Some(cost), ..Options::default() };
            let rounds = solved(weights, &options).1.rounds;
            for (i, close_up) in (0..rounds.len()).flat_map(|i| [(i, None), (i, Some(i))]) {
                let figure = Crossing::new(&rounds, close_up, 600.0, 300.0);
                let (step, (x, y)) = (&figure.steps[i], figure.steps[i].crossing);
                assert!(
                    figure.contains(step.crossing)
                        && step.start.iter().all(|&p| figure.contains(p))
                );
                for [a, b] in step.lines.map(Option::unwrap) {
                    assert!(figure.contains(a) && figure.contains(b));
                    assert!((a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0) - y).abs() < 1e-6);
                }
            }
        }
    }
}
