//! Finding good prices for a state: those at which the demand for slots meets the supply.
//!
//! The first level's price settles all the others. A level with slots to spare passes its price
//! down divided by K. On one that is full, the symbol at the margin must be indifferent between
//! staying and going down. A start that is too low runs out of slots, and one that is too high has
//! some left, so bisection finds it. Nothing here has to be exact: it only makes bounds tighter.

use super::levels::{Levels, State};
use super::prices::Prices;
use crate::solve::Weights;

/// Below this many levels, weights are too small to matter to the bound.
const HORIZON: usize = 40;

/// Equal weights are tilted by this much, so that demand is continuous in the price.
const TILT: f64 = 1e-5;

const MAX_PASSES: usize = 4;

/// The weights as a continuous, falling curve. Symbol t stands at t + ½.
pub(super) struct Market {
    curve: Vec<f64>,
}

/// What the margin of a level depends on further down: each kind's refund, in units of the next
/// level's price and for each slot that it opens. It is taken from the pass before.
#[derive(Clone, Copy, PartialEq)]
struct Outlook {
    here: f64,
    below: f64,
    /// The weight at the margin of a level with slots to spare, in the same units.
    margin: f64,
}

impl Market {
    pub fn new(weights: &Weights) -> Self {
        let n = weights.len() as f64;
        let tilted = |(t, p): (usize, &f64)| p * (1.0 + TILT * (1.0 - t as f64 / n));
        Self { curve: weights.p.iter().enumerate().map(tilted).collect() }
    }

    fn weight_at(&self, rank: f64) -> f64 {
        let (at, last) = ((rank - 0.5).max(0.0), self.curve.len() - 1);
        match at as usize {
            t if t >= last => self.curve[last],
            t => self.curve[t] + (at - t as f64) * (self.curve[t + 1] - self.curve[t]),
        }
    }

    /// The rank from `from` to `to` at which the curve falls below `weight`.
    fn rank_of(&self, weight: f64, from: f64, to: f64) -> f64 {
        let n = self.curve.len();
        let (first, end) = ((from as usize).saturating_sub(1).min(n), (to as usize + 2).min(n));
        let rank = match first + self.curve[first..end].partition_point(|&p| p >= weight) {
            t if t == first => from,
            t if t == end => to,
            t => {
                t as f64 - 0.5 + (self.curve[t - 1] - weight) / (self.curve[t - 1] - self.curve[t])
            }
        };
        rank.max(from).min(to)
    }

    /// Prices that make the bound of `state` tight. The search starts from those of `near`, a set
    /// of prices and the level in it that the state stands on.
    pub fn clear(&self, levels: &Levels, state: State, near: Option<(&Prices, usize)>) -> Prices {
        let radix = levels.family.radix() as f64;
        let room = state.slots as f64 + state.promised as f64 / radix;
        let ideal = levels.weights.rest[state.placed] / (room * libm::log(radix));
        let near =
            near.filter(|(prices, level)| (0.1..10.0).contains(&(prices.slot(*level) / ideal)));
        let mut start = near.map_or(ideal, |(prices, level)| prices.slot(level));
        let mut outlooks = outlooks_of(levels, near);
        let mut best: Option<(f64, Prices)> = None;
        for pass in 0..MAX_PASSES {
            let reach = if pass == 0 { 1.1 } else { 1.01 };
            start = self.bisect(levels, state, &outlooks, start, reach);
            let mut slots = Vec::with_capacity(HORIZON + 1);
            self.shoot(levels, state, &outlooks, start, Some(&mut slots));
            let prices = Prices::new(levels, slots);
            let bound = prices.bound(levels, 0, state);
            let next = outlooks_of(levels, Some((&prices, 0)));
            let close = |(a, b): (&Outlook, &Outlook)| {
                (a.here - b.here).abs() + (a.below - b.below).abs() < 0.01 / radix
            };
            let gain = best.as_ref().map_or(f64::INFINITY, |best| bound - best.0);
            let done = next.iter().zip(&outlooks).all(close) || gain.abs() < 1e-3 * start;
            if gain > 0.0 {
                best = Some((bound, prices));
            }
            if done {
                break;
            }
            outlooks = next;
        }
        best.map_or_else(|| Prices::new(levels, vec![0.0]), |best| best.1)
    }

    /// The least first price that leaves slots over.
    fn bisect(
        &self,
        levels: &Levels,
        state: State,
        outlooks: &[Outlook],
        guess: f64,
        mut reach: f64,
    ) -> f64 {
        let is_high = |price: f64| self.shoot(levels, state, outlooks, price, None);
        let (mut low, mut high) = (guess, guess);
        let falling = is_high(guess);
        for _ in 0..12 {
            (low, high) = if falling { (low / reach, low) } else { (high, high * reach) };
            if is_high(if falling { low } else { high }) != falling {
                break;
            }
            reach *= reach;
        }
        while high - low > high * 1e-8 {
            let middle =
                if high > 4.0 * low { low.sqrt() * high.sqrt() } else { (low + high) / 2.0 };
            if middle <= low || middle >= high {
                break;
            }
            *(if is_high(middle) { &mut high } else { &mut low }) = middle;
        }
        high
    }

    /// Follows a first price down the levels, and says whether every symbol finds a slot. With
    /// `record`, it goes on until slots are free, and lists the prices.
    fn shoot(
        &self,
        levels: &Levels,
        state: State,
        outlooks: &[Outlook],
        mut price: f64,
        mut record: Option<&mut Vec<f64>>,
    ) -> bool {
        let (n, radix) = (self.curve.len() as f64, levels.family.radix() as f64);
        let (mut placed, mut slots, mut promised) =
            (state.placed as f64, state.slots as f64, state.promised as f64);
        for outlook in outlooks {
            match &mut record {
                _ if price <= 0.0 => break,
                Some(prices) => prices.push(price),
                None if placed + slots >= n => return true,
                None if slots + promised <= 0.0 => return false,
                None => {}
            }
            let (full, mut next) = (placed + slots, price / radix);
            let last = self.weight_at(full);
            let end = if last > outlook.margin * next {
                next = next.min(indifferent(levels, outlook, price, last)).max(0.0);
                full
            } else {
                self.rank_of(outlook.margin * next, placed, full)
            };
            let (mut opened, mut from) = (0.0, placed);
            for step in levels.steps().take_while(|_| end > placed && next > 0.0) {
                from = self.rank_of(step.opens as f64 * outlook.here * next / step.cost, from, end);
                if from >= end {
                    break;
                }
                opened += step.opens as f64 * (end - from);
            }
            slots = promised + radix * (full - end);
            match levels.family.max_delay() {
                1 => slots += opened,
                _ => promised = opened,
            }
            (placed, slots, price) = (end, slots.min(2.0 * n), next);
        }
        if let Some(prices) = record {
            prices.push(0.0);
        }
        price > 0.0 || placed + slots >= n
    }
}

/// The outlook of each level under some prices, or under prices that fall by K each level.
fn outlooks_of(levels: &Levels, prices: Option<(&Prices, usize)>) -> Vec<Outlook> {
    let radix = levels.family.radix() as f64;
    let fall = |level: usize| match prices {
        Some((prices, first)) if prices.slot(first + level) > 0.0 => {
            prices.slot(first + level + 1) / prices.slot(first + level)
        }
        Some(_) => 0.0,
        None => 1.0 / radix,
    };
    let mut outlooks: Vec<Outlook> = Vec::with_capacity(HORIZON);
    for level in 0..HORIZON {
        let (here, below) = match levels.family.max_delay() {
            1 => (1.0, fall(level + 1)),
            _ => (fall(level + 1), fall(level + 1) * fall(level + 2)),
        };
        let margin = match outlooks.last() {
            Some(last) if (last.here - here).abs() + (last.below - below).abs() < 1e-9 => {
                last.margin
            }
            _ => margin(levels, here, below, |slots, cost| (radix - slots) / cost),
        };
        outlooks.push(Outlook { here, below, margin });
    }
    outlooks
}

/// The next level's price at which a symbol of this weight would as soon go down as stay.
fn indifferent(levels: &Levels, outlook: &Outlook, price: f64, weight: f64) -> f64 {
    margin(levels, outlook.here, outlook.below, |slots, cost| (price - weight * cost) / slots)
}

/// A symbol stays if some kind on this level beats every kind on the next. `even` gets what going
/// down costs more, in slots of the next level and in depth, and says where a pair breaks even.
fn margin(levels: &Levels, here: f64, below: f64, even: impl Fn(f64, f64) -> f64) -> f64 {
    let mut least = f64::INFINITY;
    for stay in levels.hull.iter().rev() {
        let mut most = f64::NEG_INFINITY;
        for go in &levels.hull {
            let slots = 1.0 + stay.opens as f64 * here - go.opens as f64 * below;
            most = most.max(even(slots, 1.0 + go.cost - stay.cost));
            if most >= least {
                break;
            }
        }
        least = least.min(most);
    }
    least
}
