//! Listing the ways to fill a level whose bound is below a limit, without looking at the others.

use std::ops::{ControlFlow, Range, RangeInclusive};

use super::graph::{Move, State, StateGraph};
use super::meter::{Meter, Step};
use super::prices::Prices;
use super::switches::Switches;
use super::tuning::MAX_CUTS;
use crate::code::MAX_RADIX;

/// A line through two points is trusted this many times their distance on. Further, it would
/// magnify their rounding past what I9 allows.
const FURTHEST: f64 = 4.0;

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

/// What one set of prices says of the moves with some number of symbols.
#[derive(Clone, Copy, Default)]
struct Test {
    price: f64,
    /// A move's switch cost, less its slots at that price, is at least this much.
    least: f64,
    /// The move is within the limit if it is at most this much.
    most: f64,
}

impl<'a> Moves<'a> {
    pub fn new(graph: &'a StateGraph, state: State, prices: &'a Prices, below: usize) -> Self {
        debug_assert!(state.placed + state.slots + state.promised <= graph.weights.len(), "I2");
        let price = prices.slot((below + graph.family.max_delay()).saturating_sub(1));
        let mut takers = [0; MAX_RADIX];
        for (first, step) in takers.iter_mut().zip(&graph.steps) {
            *first = graph.first_taker(step, price).max(state.placed);
        }
        Self { graph, prices, below, state, price, takers }
    }

    /// The number of symbols with the least bound, and that bound.
    pub fn best(&self) -> (usize, f64) {
        // The bound is convex in the number of symbols (I6).
        let most = first(0..self.state.slots, |s| self.bound(s + 1) > self.bound(s));
        (most, self.bound(most))
    }

    /// The numbers of symbols whose least bound is `limit` or less.
    pub fn within(&self, limit: f64) -> Range<usize> {
        let best = self.best().0;
        let reach = |fails: &dyn Fn(usize) -> bool, most: usize| {
            let doubled = std::iter::successors(Some(1), |far| Some(2 * far));
            let far = doubled.take_while(|&far| far < most).find(|&far| fails(far));
            first(0..far.unwrap_or(most), fails)
        };
        let fewer = reach(&|less| self.bound(best - 1 - less) > limit, best);
        let more = reach(&|more| self.bound(best + more) > limit, self.state.slots - best + 1);
        best - fewer..best + more
    }

    /// The steps that some of this many symbols take, each with the ranks that take it.
    fn taken(&self, symbols: usize) -> impl Iterator<Item = (usize, f64, Range<usize>)> {
        let end = self.state.placed + symbols;
        let taken = self.graph.steps.iter().zip(self.takers).take_while(move |step| step.1 < end);
        taken.map(move |(step, first)| (step.opens, step.cost, first..end))
    }

    /// The least that this many symbols pay for their next trees, less the slots that they open.
    fn net_cost(&self, symbols: usize) -> f64 {
        self.taken(symbols).fold(0.0, |sum, (opens, cost, ranks)| {
            sum + cost * self.graph.weights.between(ranks.start, ranks.end)
                - (opens * ranks.len()) as f64 * self.price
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

    fn test(&self, symbols: usize, limit: f64) -> Test {
        Test { price: self.price, least: self.net_cost(symbols), most: limit - self.base(symbols) }
    }

    /// How many slots a move with this many symbols can open, and pass all the tests. If none
    /// passes, the error is by how much they miss, which is convex in the symbols (I6).
    fn window(&self, symbols: usize, tests: &[Test]) -> Result<RangeInclusive<usize>, f64> {
        // No more slots are of use than symbols are left, short of what one node opens too many.
        let widest = self.graph.widest();
        let left = self.graph.weights.len() - self.state.placed - symbols;
        let (mut low, mut high) = (0.0, (left + widest.max(1) - 1).min(widest * symbols) as f64);
        for test in tests {
            for other in tests {
                let (rate, room) = (test.price - other.price, other.most - test.least);
                if rate > 0.0 && room < high * rate {
                    high = room / rate;
                } else if rate < 0.0 && room < low * rate {
                    low = room / rate;
                }
            }
        }
        let (low, high) = (low - 1e-6, high + 1e-6);
        let miss = tests.iter().map(|test| test.least - test.most).fold(low - high, f64::max);
        if miss > 0.0 { Err(miss) } else { Ok(low.ceil() as usize..=high.floor() as usize) }
    }

    /// Gives `visit` the moves with these numbers of symbols whose bound is `limit` or less, under
    /// these prices and all the `cuts`, each with that bound. A `stride` above 1 gives a sample.
    pub fn each(
        &self,
        cuts: &[Moves],
        limit: f64,
        (counts, stride): (Range<usize>, usize),
        meter: &mut Meter,
        mut visit: impl FnMut(Move, f64) -> ControlFlow<()>,
    ) -> Step<ControlFlow<()>> {
        let (graph, placed) = (self.graph, self.state.placed);
        // With one kind besides the leaf, slots are opened that many at a time.
        let unit = if graph.kinds.len() == 2 { graph.widest() } else { 1 };
        let mut switches = None;
        let mut tests = [Test::default(); MAX_CUTS + 3];
        let (mut next, mut missed) = (counts.start + counts.len() % stride / 2, None);
        while next < counts.end {
            let (symbols, tests) = (next, &mut tests[..=cuts.len()]);
            meter.spend(2 * tests.len())?;
            for (test, moves) in tests.iter_mut().zip(std::iter::once(self).chain(cuts)) {
                *test = moves.test(symbols, limit);
            }
            next += stride;
            let window = match self.window(symbols, tests) {
                Ok(window) => window,
                Err(miss) => {
                    let before = missed.replace((symbols, miss));
                    next += before.map_or(0, |before| sure_misses(before, (symbols, miss)))
                        / stride
                        * stride;
                    continue;
                }
            };
            let (low, high) = (window.start().div_ceil(unit), window.end() / unit);
            if low > high {
                continue;
            }
            let end = placed + symbols;
            let switches =
                switches.get_or_insert_with(|| Switches::new(graph, placed..end, self.price));
            switches.extend(end);
            let best: usize =
                self.taken(symbols).map(|(opens, _, ranks)| opens * ranks.len()).sum();
            let start = (best / unit).clamp(low, high);
            // Each way from there, the bound is convex (I6): once too high and rising, it stays so.
            let mut at_start = f64::INFINITY;
            for way in [stride as isize, -(stride as isize)] {
                let all = std::iter::successors(Some(start), |at| at.checked_add_signed(way));
                let mut before = at_start;
                for at in all.skip(usize::from(way < 0)).take_while(|at| (low..=high).contains(at))
                {
                    meter.spend(3 + graph.steps.len())?;
                    let found = switches.open(at * unit);
                    let over = |test: &Test| {
                        found.switch_cost - found.opened as f64 * test.price - test.most
                    };
                    let over = tests.iter().map(over).fold(f64::NEG_INFINITY, f64::max);
                    at_start = if at == start { over } else { at_start };
                    if over > 0.0 && over > before {
                        break;
                    } else if over <= 0.0 && visit(found, limit + over).is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                    before = over;
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// For how many more numbers a convex function through these two points is sure to be positive.
fn sure_misses((from, before): (usize, f64), (to, miss): (usize, f64)) -> usize {
    let apart = (to - from) as f64;
    let reach = if miss < before { miss / (before - miss) * apart - 1.0 } else { f64::INFINITY };
    reach.min(FURTHEST * apart) as usize
}

/// The first number in the range that passes a test which all later ones pass, or the range's end.
fn first(Range { mut start, mut end }: Range<usize>, passes: impl Fn(usize) -> bool) -> usize {
    while start < end {
        let middle = (start + end) / 2;
        if passes(middle) {
            end = middle;
        } else {
            start = middle + 1;
        }
    }
    start
}
