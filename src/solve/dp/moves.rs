//! Listing the ways to fill a level whose bound is below a limit, without looking at the others.

use std::iter::once;
use std::ops::Range;

use super::band::Band;
use super::graph::{Move, State, StateGraph};
use super::prices::Prices;
use super::tuning::MAX_CUTS;
use crate::code::MAX_RADIX;

/// The moves with some number of symbols that are worth a look.
struct Window {
    symbols: usize,
    opened: Range<usize>,
    /// By how much their bound may exceed the least for that many symbols.
    slack: f64,
}

/// The moves of one state, under one set of prices.
pub(super) struct Moves<'a> {
    graph: &'a StateGraph<'a>,
    prices: &'a Prices,
    /// The level in those prices that the moves lead to.
    below: usize,
    state: State,
    /// The price of a slot that a symbol opens.
    price: f64,
    /// For each step of the hull, the first rank that gains by taking it.
    takers: [usize; MAX_RADIX],
}

impl<'a> Moves<'a> {
    pub fn new(graph: &'a StateGraph, state: State, prices: &'a Prices, below: usize) -> Self {
        debug_assert!(state.placed + state.slots + state.promised <= graph.weights.len(), "I2");
        let price = prices.slot(below + graph.family.max_delay() - 1);
        let mut takers = [0; MAX_RADIX];
        for (first, step) in takers.iter_mut().zip(graph.steps()) {
            let refund = step.opens as f64 * price;
            *first = if refund > 0.0 {
                graph.weights.at_least(refund / step.cost).max(state.placed)
            } else {
                usize::MAX
            };
        }
        Self { graph, prices, below, state, price, takers }
    }

    /// The number of symbols with the least bound, and that bound.
    pub fn best(&self) -> (usize, f64) {
        // The bound is convex in the number of symbols (I6).
        let (mut fewest, mut most) = (0, self.state.slots);
        while fewest < most {
            let middle = (fewest + most) / 2;
            if self.bound(middle + 1) <= self.bound(middle) {
                fewest = middle + 1;
            } else {
                most = middle;
            }
        }
        (most, self.bound(most))
    }

    /// The least that this many symbols pay for their next trees, less the slots that they open.
    fn net_cost(&self, symbols: usize) -> f64 {
        let end = self.state.placed + symbols;
        let taken = self.graph.steps().zip(self.takers).take_while(|&(_, first)| first < end);
        taken.fold(0.0, |sum, (step, first)| {
            sum + step.cost * self.graph.weights.between(first, end)
                - (step.opens * (end - first)) as f64 * self.price
        })
    }

    /// The least bound of the moves with this many symbols.
    fn bound(&self, symbols: usize) -> f64 {
        self.base(symbols) + self.net_cost(symbols)
    }

    /// The bound of the move with this many symbols, all of them leaves.
    fn base(&self, symbols: usize) -> f64 {
        let (graph, state) = (self.graph, self.state);
        let slots = state.promised + graph.family.radix() * (state.slots - symbols);
        graph.weights.rest[state.placed + symbols]
            + self.prices.demand(graph, self.below, state.placed + symbols)
            - slots as f64 * self.prices.slot(self.below)
    }

    /// Where the moves with this many symbols can lie, if `tests` leave any. Each test is some
    /// prices, and the most that a move's bound under them may be. The first are this set's own.
    fn window(&self, symbols: usize, tests: &[(&Moves, f64)]) -> Option<Window> {
        // A move's switch cost, less its slots at a test's price, lies from `least` to `most`.
        let mut spans = [(0.0, 0.0, 0.0); MAX_CUTS + 1];
        for (span, (moves, limit)) in spans.iter_mut().zip(tests) {
            *span = (moves.price, moves.net_cost(symbols), limit - moves.base(symbols));
            if span.1 > span.2 {
                return None;
            }
        }
        let spans = &spans[..tests.len()];
        // No more slots are of use than symbols are left, short of what one node opens too many.
        let widest = self.graph.kinds[self.graph.kinds.len() - 1].opens;
        let left = self.graph.weights.len() - self.state.placed - symbols;
        let (mut low, mut high) = (0.0, (left + widest.max(1) - 1).min(widest * symbols) as f64);
        for (price, least, _) in spans {
            for (other, _, most) in spans {
                let (rate, room) = (price - other, most - least);
                if rate > 0.0 && room < high * rate {
                    high = room / rate;
                } else if rate < 0.0 && room < low * rate {
                    low = room / rate;
                }
            }
        }
        let (low, high) = ((low - 1e-6).ceil(), (high + 1e-6).floor());
        let slack = |&(price, _, most): &(f64, f64, f64)| {
            most - spans[0].1 + (price - self.price) * if price > self.price { high } else { low }
        };
        let slack = spans.iter().map(slack).fold(f64::INFINITY, f64::min);
        (low <= high).then_some(Window { symbols, opened: low as usize..high as usize + 1, slack })
    }

    /// Gives `visit` every move whose bound is `limit` or less, with that bound, until it says to
    /// stop. Moves are left out whose bound under any of `cuts` is above `cutoff`.
    pub fn each(
        &self,
        limit: f64,
        cuts: &[Moves],
        cutoff: f64,
        mut visit: impl FnMut(Move, f64) -> bool,
    ) {
        let tests: Vec<_> =
            once((self, limit)).chain(cuts.iter().map(|cut| (cut, cutoff))).collect();
        let (best, within) = (self.best().0, |symbols: &usize| self.bound(*symbols) <= limit);
        let fewest = (0..best).rev().take_while(within).last().unwrap_or(best);
        let counts = (fewest..=self.state.slots).take_while(within);
        let windows: Vec<Window> =
            counts.filter_map(|symbols| self.window(symbols, &tests)).collect();
        let slack = windows.iter().map(|window| window.slack).fold(0.0, f64::max);
        let end = windows.iter().map(|window| window.opened.end).max().unwrap_or(0);

        let (mut band, mut taken) = (None, self.state.placed);
        for window in windows {
            let (symbols, mut bases) = (window.symbols, [0.0; MAX_CUTS]);
            bases.iter_mut().zip(cuts).for_each(|(base, cut)| *base = cut.base(symbols));
            let bound = self.bound(symbols);
            let offer = |(found, excess): (Move, f64)| {
                debug_assert!(excess >= -1e-9, "I6, I7");
                let fails = |(cut, base): (&Moves, f64)| {
                    base + found.switch_cost - found.opened as f64 * cut.price > cutoff
                };
                bound + excess > limit
                    || cuts.iter().zip(bases).any(fails)
                    || visit(found, bound + excess)
            };
            let going = if self.graph.kinds.len() <= 2 {
                self.with_one_kind(window).all(offer)
            } else {
                let band = band.get_or_insert_with(|| Band::new(self.price, end));
                band.add(self.graph, taken..self.state.placed + symbols, slack);
                taken = self.state.placed + symbols;
                band.moves(symbols, window.opened).all(offer)
            };
            if !going {
                return;
            }
        }
    }

    /// A window's moves, each with its excess over the least bound for that many symbols. With one
    /// kind besides the leaf, the lightest symbols take it, and only their number is open.
    fn with_one_kind(&self, window: Window) -> impl Iterator<Item = (Move, f64)> {
        let Window { symbols, opened, slack } = window;
        let (end, price) = (self.state.placed + symbols, self.price);
        let kind = self.graph.kinds[self.graph.kinds.len() - 1];
        let net_cost = self.net_cost(symbols);
        let with = move |count: usize| {
            let switch_cost = kind.cost * self.graph.weights.between(end - count, end);
            let opened = count * kind.opens;
            (
                Move { symbols, opened, switch_cost, price },
                switch_cost - opened as f64 * price - net_cost,
            )
        };
        let [fewest, past] =
            [opened.start, opened.end].map(|slots| slots.div_ceil(kind.opens.max(1)));
        // The excess is convex in that number, and least here (I6).
        let best = end.saturating_sub(self.takers[0]).clamp(fewest, past);
        let within = move |found: &(Move, f64)| found.1 <= slack;
        let fewer = (fewest..best).rev().map(with).take_while(within);
        fewer.chain((best..past).map(with).take_while(within))
    }
}
