//! The least that the symbols of one level pay for their next trees, to open some number of slots.
//!
//! If a symbol may take part of a step along the hull, the cheapest slots are simply opened first.
//! That is a lower bound, and few symbols need another kind to make it a whole answer (I7).

use std::ops::Range;

use super::graph::{Kind, Move, StateGraph};
use crate::code::MAX_RADIX;

/// A loss this small is rounding.
const ROUNDING: f64 = 1e-17;

/// How many symbols lead to each tree.
pub(super) type Counts = [usize; MAX_RADIX];

/// The cheapest slots that the symbols of a level can open. It is quick to move a short way.
pub(super) struct Switches<'a> {
    graph: &'a StateGraph<'a>,
    ranks: Range<usize>,
    /// For each step of the hull, the slots that it opens. The lightest symbols take it.
    taken: [usize; MAX_RADIX],
    opened: usize,
    is_cheapest: bool,
}

/// The slots that equal symbols open by one step.
#[derive(Clone, Copy)]
struct Lot {
    price: f64,
    step: usize,
    rank: usize,
}

impl<'a> Switches<'a> {
    /// Every slot that costs less than `price` is open.
    pub fn new(graph: &'a StateGraph, ranks: Range<usize>, price: f64) -> Self {
        let mut taken = [0; MAX_RADIX];
        for (taken, step) in taken.iter_mut().zip(&graph.steps) {
            let first = graph.first_taker(step, price).clamp(ranks.start, ranks.end);
            *taken = (ranks.end - first) * step.opens;
        }
        Self { graph, ranks, taken, opened: taken.iter().sum(), is_cheapest: false }
    }

    /// Takes in the symbols up to the rank `end`.
    pub fn extend(&mut self, end: usize) {
        for (taken, step) in self.taken.iter_mut().zip(&self.graph.steps) {
            let more = if *taken > 0 { (end - self.ranks.end) * step.opens } else { 0 };
            (*taken, self.opened) = (*taken + more, self.opened + more);
        }
        (self.ranks.end, self.is_cheapest) = (end, false);
    }

    /// The move that opens this many slots, with a lower bound as its switch cost.
    pub fn open(&mut self, slots: usize) -> Move {
        if let [_] = self.graph.steps[..] {
            (self.taken[0], self.opened, self.is_cheapest) = (slots, slots, true);
        }
        while !self.is_cheapest {
            match self.cheapest_closed().zip(self.dearest_open()) {
                Some((closed, open)) if (closed.price, closed.step) < (open.price, open.step) => {
                    let most = self.close_lot(open, self.closed_in(closed));
                    self.open_lot(closed, most);
                }
                _ => self.is_cheapest = true,
            }
        }
        while let Some(lot) = (self.opened < slots).then(|| self.cheapest_closed()).flatten() {
            self.open_lot(lot, slots - self.opened);
        }
        while let Some(lot) = (self.opened > slots).then(|| self.dearest_open()).flatten() {
            self.close_lot(lot, self.opened - slots);
        }
        let (weights, end) = (self.graph.weights, self.ranks.end);
        let (mut switch_cost, mut price) = (0.0, 0.0_f64);
        for (&taken, step) in self.taken.iter().zip(&self.graph.steps).take_while(|s| *s.0 > 0) {
            let first = end - taken.div_ceil(step.opens);
            let (each, unopened) =
                (weights.p[first] * step.rate, (end - first) * step.opens - taken);
            switch_cost += step.cost * weights.between(first, end) - each * unopened as f64;
            price = price.max(each);
        }
        Move { symbols: self.ranks.len(), opened: slots, switch_cost, price }
    }

    fn lot(&self, step: usize, symbols_back: usize) -> Lot {
        let rank = self.ranks.end - symbols_back;
        Lot { price: self.graph.weights.p[rank] * self.graph.steps[step].rate, step, rank }
    }

    /// Of equal prices the earlier step is the cheaper, so a symbol takes its steps in order.
    fn cheapest_closed(&self) -> Option<Lot> {
        let steps = self.graph.steps.iter().zip(self.taken).enumerate();
        let next = steps.map(|(i, (step, taken))| (i, taken / step.opens + 1));
        let lots =
            next.filter(|next| next.1 <= self.ranks.len()).map(|(i, back)| self.lot(i, back));
        lots.reduce(|best, lot| if lot.price < best.price { lot } else { best })
    }

    fn dearest_open(&self) -> Option<Lot> {
        let steps = self.graph.steps.iter().zip(self.taken).enumerate().filter(|s| s.1.1 > 0);
        let lots = steps.map(|(i, (step, taken))| self.lot(i, taken.div_ceil(step.opens)));
        lots.reduce(|best, lot| if lot.price >= best.price { lot } else { best })
    }

    fn closed_in(&self, lot: Lot) -> usize {
        let first = self.graph.weights.ties(lot.rank).start.max(self.ranks.start);
        (self.ranks.end - first) * self.graph.steps[lot.step].opens - self.taken[lot.step]
    }

    fn open_lot(&mut self, lot: Lot, most: usize) {
        let slots = self.closed_in(lot).min(most);
        self.taken[lot.step] += slots;
        self.opened += slots;
    }

    fn close_lot(&mut self, lot: Lot, most: usize) -> usize {
        let lighter = self.ranks.end.saturating_sub(self.graph.weights.ties(lot.rank).end);
        let slots = (self.taken[lot.step] - lighter * self.graph.steps[lot.step].opens).min(most);
        self.taken[lot.step] -= slots;
        self.opened -= slots;
        slots
    }

    /// The ranks on each kind of the hull, if the one symbol that takes part of a step does not.
    fn groups(&self) -> impl Iterator<Item = (Kind, Range<usize>)> {
        self.graph.hull.iter().enumerate().scan(self.ranks.start, |first, (i, &kind)| {
            let onward = self.graph.steps.get(i).map_or(0, |step| self.taken[i] / step.opens);
            let start = std::mem::replace(first, self.ranks.end - onward);
            Some((kind, start..*first))
        })
    }
}

/// The cheapest whole kinds for a move and their cost, unless that is over `slack` above the bound
/// in the move. The last figure is the work that it took.
pub(super) fn whole_kinds(
    graph: &StateGraph,
    placed: usize,
    chosen: Move,
    mut slack: f64,
) -> (Option<(Counts, f64)>, usize) {
    let mut switches = Switches::new(graph, placed..placed + chosen.symbols, chosen.price);
    let price = switches.open(chosen.opened).price;
    let (mut counts, mut short, mut work) = ([0; MAX_RADIX], chosen.opened, 4 * graph.hull.len());
    for (kind, ranks) in switches.groups() {
        counts[kind.opens] = ranks.len();
        short -= kind.opens * ranks.len();
    }
    let loss = |rank: usize, from: Kind, to: Kind| {
        graph.weights.p[rank] * (to.cost - from.cost)
            - price * (to.opens as f64 - from.opens as f64)
    };
    if let Some(lot) = switches.dearest_open().filter(|_| short > 0) {
        let from = graph.hull[lot.step];
        let between = graph.kinds.iter().find(|kind| kind.opens == from.opens + short);
        let least = between.map_or(f64::INFINITY, |&to| loss(lot.rank, from, to));
        slack = slack.min(least) + ROUNDING;
        let reach = 2 * graph.widest();
        let ends = switches.groups().flat_map(|(kind, Range { start, end })| {
            let heavy = start..end.min(start + reach);
            let light = end.saturating_sub(reach).max(heavy.end)..end;
            heavy.chain(light).map(move |rank| (rank, kind))
        });
        let mut changes = Changes::new(graph.widest());
        for (rank, from) in ends.filter(|end| least > ROUNDING || end.0 == lot.rank) {
            let options = graph.kinds.iter().map(|&to| (to.opens, loss(rank, from, to)));
            work += changes.offer(from.opens, options.filter(|option| option.1 <= slack), slack);
        }
        if changes.apply(short, &mut counts).is_none() {
            return (None, work);
        }
    }
    let (mut first, mut cost) = (placed, 0.0);
    for kind in &graph.kinds {
        cost += kind.cost * graph.weights.between(first, first + counts[kind.opens]);
        first += counts[kind.opens];
    }
    (Some((counts, cost)), work)
}

/// A knapsack: the least loss at which some symbols change their kinds, for each net gain in slots.
struct Changes {
    /// By the gain plus `zero`. Only `band` is within the slack.
    losses: Vec<f64>,
    zero: usize,
    band: Range<usize>,
    /// For each symbol: its old kind, and from some entry of `losses` on, its new one.
    choices: Vec<(usize, usize, Vec<u8>)>,
}

impl Changes {
    fn new(widest: usize) -> Self {
        let zero = widest * (widest + 1);
        let mut losses = vec![f64::INFINITY; 2 * zero + 1];
        losses[zero] = 0.0;
        Self { losses, zero, band: zero..zero + 1, choices: Vec::new() }
    }

    /// Lets one more symbol take any of these kinds, which ascend. Returns the work.
    fn offer(
        &mut self,
        from: usize,
        options: impl Iterator<Item = (usize, f64)> + Clone,
        slack: f64,
    ) -> usize {
        let (low, high) =
            options.clone().fold((from, from), |(low, high), o| (low.min(o.0), high.max(o.0)));
        if low == high {
            return 1;
        }
        let (old, before) = (self.band.clone(), self.losses[self.band.clone()].to_vec());
        let new =
            (old.start + low).saturating_sub(from)..(old.end + high - from).min(self.losses.len());
        let (mut kinds, mut work) = (vec![from as u8; new.len()], 0);
        for (to, loss) in options.filter(|option| option.0 != from) {
            for (at, before) in (old.start + to..).zip(&before).filter(|entry| entry.0 >= from) {
                let at = at - from;
                if at < new.end && before + loss <= slack && before + loss < self.losses[at] {
                    (self.losses[at], kinds[at - new.start]) = (before + loss, to as u8);
                    self.band = self.band.start.min(at)..self.band.end.max(at + 1);
                }
            }
            work += old.len();
        }
        self.choices.push((from, new.start, kinds));
        4 + work / 8
    }

    /// Makes the changes that gain this many slots, if there are any.
    fn apply(&self, gain: usize, counts: &mut Counts) -> Option<()> {
        let mut at = Some(self.zero + gain).filter(|&at| self.losses[at].is_finite())?;
        for (from, first, kinds) in self.choices.iter().rev() {
            let to = usize::from(kinds[at - first]);
            counts[to] += 1;
            counts[*from] -= 1;
            at = at + from - to;
        }
        Some(())
    }
}
