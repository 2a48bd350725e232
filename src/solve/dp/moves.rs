//! Listing the ways to fill a level whose bound is below a limit, without looking at the others.

use super::levels::{KindCounts, Levels, Move, State};
use super::prices::Prices;
use crate::code::MAX_RADIX;

/// The moves of one state, under one set of prices.
pub(super) struct Moves<'a> {
    levels: &'a Levels<'a>,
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
    pub fn new(levels: &'a Levels, state: State, prices: &'a Prices, below: usize) -> Self {
        let price = prices.slot(below + levels.family.max_delay() - 1);

        let mut takers = [0; MAX_RADIX];
        for (first, step) in takers.iter_mut().zip(levels.steps()) {
            let refund = step.opens as f64 * price;
            *first = if refund > 0.0 {
                levels.weights.at_least(refund / step.cost).max(state.placed)
            } else {
                usize::MAX
            };
        }
        Self { levels, prices, below, state, price, takers }
    }

    /// The number of symbols with the least bound, and that bound.
    pub fn best(&self) -> (usize, f64) {
        // The bound is convex in the number of symbols.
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
    fn net_toll(&self, symbols: usize) -> f64 {
        let end = self.state.placed + symbols;
        let taken = self.levels.steps().zip(self.takers).take_while(|&(_, first)| first < end);
        taken.fold(0.0, |sum, (step, first)| {
            sum + step.cost * self.levels.weights.between(first, end)
                - (step.opens * (end - first)) as f64 * self.price
        })
    }

    /// The least bound of the moves with this many symbols.
    fn bound(&self, symbols: usize) -> f64 {
        self.base(symbols) + self.net_toll(symbols)
    }

    /// The bound of the move with this many symbols, all of them leaves.
    fn base(&self, symbols: usize) -> f64 {
        let (levels, state) = (self.levels, self.state);
        let slots = state.promised + levels.family.radix() * (state.slots - symbols);
        levels.weights.rest[state.placed + symbols]
            + self.prices.demand(levels, self.below, state.placed + symbols)
            - slots as f64 * self.prices.slot(self.below)
    }

    /// Gives `visit` every move whose bound is `limit` or less, with that bound, until it says to
    /// stop. Moves are left out whose bound under any of `others` is `cutoff` or more.
    pub fn each(
        &self,
        limit: f64,
        others: &[Moves],
        cutoff: f64,
        mut visit: impl FnMut(Move, f64) -> bool,
    ) {
        let (best, least) = self.best();
        let within = |symbols: &usize| self.bound(*symbols) <= limit;
        let is_open = |symbols: &usize| others.iter().all(|other| other.bound(*symbols) < cutoff);
        let fewer = (0..best).rev().take_while(within);
        let more = (best..=self.state.slots).take_while(within);
        let mut counts: Vec<usize> = fewer.chain(more).filter(is_open).collect();
        counts.sort_unstable();

        let (mut band, mut taken) = (Band::new(self.price), 0);
        let mut bases = vec![0.0; others.len()];
        for symbols in counts {
            let bound = self.bound(symbols);
            bases.iter_mut().zip(others).for_each(|(base, other)| *base = other.base(symbols));
            let mut offer = |(found, excess): (Move, f64)| {
                let refund = |other: &Moves| found.opened as f64 * other.price;
                bound + excess > limit
                    || others
                        .iter()
                        .zip(&bases)
                        .any(|(other, base)| base + found.toll - refund(other) >= cutoff)
                    || visit(found, bound + excess)
            };
            let going = if self.levels.kinds.len() <= 2 {
                self.with_one_kind(symbols, limit - bound).all(&mut offer)
            } else {
                let slack =
                    limit - if symbols <= best { least } else { self.bound(taken.max(best)) };
                (taken..symbols)
                    .for_each(|i| band.add(self.levels, self.state.placed + i, slack, None));
                taken = symbols;
                band.moves(symbols).all(&mut offer)
            };
            if !going {
                return;
            }
        }
    }

    /// The moves that exceed the least bound for this many symbols by `slack` at most, with that
    /// excess. With one kind besides the leaf, the lightest take it, and only their number is open.
    fn with_one_kind(&self, symbols: usize, slack: f64) -> impl Iterator<Item = (Move, f64)> {
        let (end, price) = (self.state.placed + symbols, self.price);
        let kind = self.levels.kinds[self.levels.kinds.len() - 1];
        let net_toll = self.net_toll(symbols);
        let with = move |count: usize| {
            let toll = kind.cost * self.levels.weights.between(end - count, end);
            let opened = count * kind.opens;
            (Move { symbols, opened, toll, price }, toll - opened as f64 * price - net_toll)
        };
        let most = match kind.opens {
            0 => 0,
            opens => symbols.min((self.levels.weights.len() - end).div_ceil(opens)),
        };
        let best = end.saturating_sub(self.takers[0]).min(most);
        let within = move |found: &(Move, f64)| found.1 <= slack;
        let fewer = (0..=best).rev().map(with).take_while(within);
        fewer.chain((best + 1..=most).map(with).take_while(within))
    }
}

/// With several kinds, a small dynamic program over a level's symbols: for each number of slots
/// that they open, how much more they pay than at their own best choices.
struct Band {
    price: f64,
    /// The number of slots at the start of `excess`.
    first: usize,
    excess: Vec<f64>,
    scratch: Vec<f64>,
    net_toll: f64,
}

impl Band {
    fn new(price: f64) -> Self {
        Self { price, first: 0, excess: vec![0.0], scratch: Vec::new(), net_toll: 0.0 }
    }

    /// Takes in the next symbol, and drops the ends of the band that exceed `slack`. `choices`
    /// gets the band's start, and the symbol's kind at each entry.
    fn add(
        &mut self,
        levels: &Levels,
        rank: usize,
        slack: f64,
        choices: Option<&mut Vec<(usize, Vec<u8>)>>,
    ) {
        let weight = levels.weights.p[rank];
        let mut nets = [0.0; MAX_RADIX];
        let mut least = f64::INFINITY;
        for (net, kind) in nets.iter_mut().zip(&levels.kinds) {
            *net = weight * kind.cost - kind.opens as f64 * self.price;
            least = if *net < least { *net } else { least };
        }
        self.net_toll += least;
        let options = (levels.kinds.iter().zip(nets))
            .map(|(kind, net)| (kind.opens, net - least))
            .filter(|option| option.1 <= slack.max(0.0));
        let (low, high) = options.clone().fold((MAX_RADIX, 0), |(low, _), o| (low.min(o.0), o.0));
        self.first += low;
        if low == high && choices.is_none() {
            return;
        }
        self.scratch.clear();
        self.scratch.resize(self.excess.len() + high - low, f64::INFINITY);
        for (opens, extra) in options.clone() {
            for (to, from) in self.scratch[opens - low..].iter_mut().zip(&self.excess) {
                // Not `min`, whose care for NaN keeps the loop from vectorising.
                *to = if from + extra < *to { from + extra } else { *to };
            }
        }
        if let Some(choices) = choices {
            let mut kinds = vec![0; self.scratch.len()];
            for (opens, extra) in options {
                let entries = kinds.iter_mut().zip(&self.scratch).skip(opens - low);
                for ((kind, to), from) in entries.zip(&self.excess) {
                    *kind = if from + extra == *to { opens as u8 } else { *kind };
                }
            }
            choices.push((self.first, kinds));
        } else {
            // No more slots are of use than symbols are left, short of what one node opens too many.
            let useful = (levels.weights.len() - rank + MAX_RADIX).saturating_sub(self.first);
            self.scratch.truncate(useful);
        }
        let start = self.scratch.iter().position(|&excess| excess <= slack).unwrap_or(0);
        let end = self.scratch.iter().rposition(|&excess| excess <= slack).map_or(0, |i| i + 1);
        self.first += start;
        self.excess.clear();
        self.excess.extend_from_slice(&self.scratch[start..end]);
    }

    fn moves(&self, symbols: usize) -> impl Iterator<Item = (Move, f64)> {
        (self.first..).zip(&self.excess).map(move |(opened, &excess)| {
            let toll = self.net_toll + excess + opened as f64 * self.price;
            (Move { symbols, opened, toll, price: self.price }, excess)
        })
    }
}

/// How many of a move's symbols are of each kind.
pub(super) fn kinds_of(levels: &Levels, placed: usize, chosen: Move) -> Option<KindCounts> {
    let mut counts = [0; MAX_RADIX];
    if chosen.opened == 0 || levels.kinds.len() == 2 {
        let opens = levels.kinds.get(1).map_or(1, |kind| kind.opens);
        counts[opens] = chosen.opened / opens;
        counts[0] = chosen.symbols - counts[opens];
        return Some(counts);
    }
    let ranks = placed..placed + chosen.symbols;
    let mut band = Band::new(chosen.price);
    ranks.clone().for_each(|rank| band.add(levels, rank, 0.0, None));
    let refund = chosen.opened as f64 * chosen.price;
    let slack =
        chosen.toll - refund - band.net_toll + 1e-11 * (refund + chosen.toll.abs() - band.net_toll);
    let (mut band, mut choices) = (Band::new(chosen.price), Vec::new());
    ranks.for_each(|rank| band.add(levels, rank, slack, Some(&mut choices)));
    let mut opened = chosen.opened;
    for (first, kinds) in choices.iter().rev() {
        let opens = usize::from(*kinds.get(opened.checked_sub(*first)?)?);
        counts[opens] += 1;
        opened = opened.checked_sub(opens)?;
    }
    Some(counts)
}
