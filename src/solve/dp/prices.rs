//! Lower bounds by Lagrangian relaxation: each level's slots have a price, every symbol takes the
//! place that is cheapest for it, and the price of the slots that a state has is taken off (I4).

use super::graph::{State, StateGraph};
use super::master_problem::ROWS;

/// A place, as a line in a symbol's weight: it pays `weight * cost + price`.
#[derive(Clone, Copy, Default)]
struct Line {
    cost: f64,
    price: f64,
    /// Symbols lighter than this, which start at rank `end`, prefer the line `next`.
    least: f64,
    end: usize,
    next: usize,
    /// What all those pay.
    rest: f64,
    level: usize,
    opens: usize,
}

/// By default, every slot is free.
#[derive(Default)]
pub(super) struct Prices {
    /// By level, down to the first whose slots are free.
    slots: Vec<f64>,
    /// By level and kind. Following `next` from any of them gives the lower envelope of the rest.
    lines: Vec<Line>,
}

impl Prices {
    /// Sets the prices from each level's premium, none negative, in units of `unit`.
    pub fn set(&mut self, graph: &StateGraph, premiums: &[f64], unit: f64) {
        debug_assert!(unit >= 0.0 && premiums.iter().all(|&premium| premium >= 0.0), "I4");
        let (hull, n, radix) = (&graph.hull, graph.weights.len(), graph.family.radix() as f64);
        let depth = premiums.iter().rposition(|&premium| premium > 0.0).map_or(0, |last| last + 1);
        self.slots.clear();
        self.slots.resize(depth + 1, 0.0);
        let mut share = (0..depth).fold(unit, |share, _| share / radix);
        for level in (0..depth).rev() {
            share *= radix;
            self.slots[level] = radix * self.slots[level + 1] + premiums[level] * share;
        }

        let mut i = depth * hull.len();
        self.lines.resize(i + 1, Line::default());
        self.lines[i] = Line { cost: depth as f64, end: n, level: depth, ..Line::default() };
        for level in (0..depth).rev() {
            let refund = self.slot(level + graph.family.max_delay());
            for kind in hull.iter().rev() {
                let cost = level as f64 + kind.cost;
                let price = self.slots[level] - kind.opens as f64 * refund;
                let mut next = i;
                let least = loop {
                    let other = &self.lines[next];
                    let (dearer, nearer) = (price - other.price, other.cost - cost);
                    if dearer > other.least * nearer || other.end == n {
                        break if dearer > 0.0 { dearer / nearer } else { 0.0 };
                    }
                    next = other.next;
                };
                let end = graph.weights.at_least(least);
                let rest = self.paid(graph, next, end);
                i -= 1;
                self.lines[i] =
                    Line { cost, price, least, end, next, rest, level, opens: kind.opens };
            }
        }
    }

    /// What the symbols from rank `from` on choose at these prices: their cost, and the slots that
    /// they take on each level, less those that they open.
    pub fn column(&self, graph: &StateGraph, mut from: usize) -> (f64, [f64; ROWS]) {
        let (mut cost, mut taken, mut line) = (0.0, [0.0; ROWS], &self.lines[0]);
        while from < graph.weights.len() {
            if line.end > from {
                let count = (line.end - from) as f64;
                cost += line.cost * graph.weights.between(from, line.end);
                taken[line.level] += count;
                if let Some(below) = taken.get_mut(line.level + graph.family.max_delay()) {
                    *below -= count * line.opens as f64;
                }
                from = line.end;
            }
            line = &self.lines[line.next];
        }
        (cost, taken)
    }

    pub fn slot(&self, level: usize) -> f64 {
        self.slots.get(level).copied().unwrap_or(0.0)
    }

    /// What the symbols from rank `from` on pay, if they may take the line `first` or a later one.
    fn paid(&self, graph: &StateGraph, first: usize, from: usize) -> f64 {
        if from == graph.weights.len() {
            return 0.0;
        }
        let mut line = &self.lines[first];
        while from >= line.end {
            line = &self.lines[line.next];
        }
        line.cost * graph.weights.between(from, line.end)
            + line.price * (line.end - from) as f64
            + line.rest
    }

    /// What the symbols from rank `from` on pay on this level or below, counting depth from it.
    pub fn demand(&self, graph: &StateGraph, level: usize, from: usize) -> f64 {
        if level + 1 >= self.slots.len() {
            return 0.0;
        }
        self.paid(graph, level * graph.hull.len(), from) - level as f64 * graph.weights.rest[from]
    }

    /// A lower bound on the cost of the rest, with the state's slots priced as those of `level`.
    pub fn bound(&self, graph: &StateGraph, level: usize, state: State) -> f64 {
        self.demand(graph, level, state.placed)
            - state.slots as f64 * self.slot(level)
            - state.promised as f64 * self.slot(level + 1)
    }
}
