//! Lower bounds from a price on each level's slots.
//!
//! Let every symbol buy the place that suits it best, and refund the slots that are there. If no
//! slot is cheaper than the K below it, no tree costs less than that. Any such prices give a valid
//! bound for every state, and good ones give a tight bound for the states near one.

use super::levels::{Levels, State};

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
}

pub(super) struct Prices {
    /// By level, down to the first whose slots are free.
    slots: Vec<f64>,
    /// By level and kind. Following `next` from any of them gives the lower envelope of the rest.
    lines: Vec<Line>,
}

impl Prices {
    /// `slots` must end in 0, and fall by a factor of K or more from each level to the next.
    pub fn new(levels: &Levels, slots: Vec<f64>) -> Self {
        let (hull, n) = (&levels.hull, levels.weights.len());
        let last = (slots.len() - 1) * hull.len();
        let mut prices = Self { lines: vec![Line::default(); last + 1], slots };
        prices.lines[last] = Line { cost: (last / hull.len()) as f64, end: n, ..Line::default() };
        for i in (0..last).rev() {
            let (level, kind) = (i / hull.len(), hull[i % hull.len()]);
            let cost = level as f64 + kind.cost;
            let refund = kind.opens as f64 * prices.slot(level + levels.family.max_delay());
            let price = prices.slots[level] - refund;
            let mut next = i + 1;
            let least = loop {
                let other = prices.lines[next];
                let least = match price - other.price {
                    dearer if dearer > 0.0 => dearer / (other.cost - cost),
                    _ => 0.0,
                };
                if least > other.least || other.end == n {
                    break least;
                }
                next = other.next;
            };
            let end = levels.weights.at_least(least);
            let rest = prices.paid(levels, next, end);
            prices.lines[i] = Line { cost, price, least, end, next, rest };
        }
        prices
    }

    pub fn slot(&self, level: usize) -> f64 {
        self.slots.get(level).copied().unwrap_or(0.0)
    }

    /// What the symbols from rank `from` on pay, if they may take the line `first` or a later one.
    fn paid(&self, levels: &Levels, first: usize, from: usize) -> f64 {
        if from == levels.weights.len() {
            return 0.0;
        }
        let mut line = &self.lines[first];
        while from >= line.end {
            line = &self.lines[line.next];
        }
        line.cost * levels.weights.between(from, line.end)
            + line.price * (line.end - from) as f64
            + line.rest
    }

    /// What the symbols from rank `from` on pay on this level or below, counting depth from it.
    pub fn demand(&self, levels: &Levels, level: usize, from: usize) -> f64 {
        if level + 1 >= self.slots.len() {
            return 0.0;
        }
        self.paid(levels, level * levels.hull.len(), from)
            - level as f64 * levels.weights.rest[from]
    }

    /// A lower bound on the cost of the rest, with the state's slots priced as those of `level`.
    pub fn bound(&self, levels: &Levels, level: usize, state: State) -> f64 {
        self.demand(levels, level, state.placed)
            - state.slots as f64 * self.slot(level)
            - state.promised as f64 * self.slot(level + 1)
    }
}
