//! The best tree of a mode, by dynamic programming over the symbols, heaviest first.
//!
//! Heavier symbols take cheaper places, so a state is what is open and the rank of the last place
//! taken. A light symbol may stand above a heavy one: its place is then reserved on the way down,
//! and is open as a slot is. Only the best states of each step are kept, and the least bound of
//! the others is a lower bound. If none is dropped, that is a proof.
//!
//! [`Prices`] bound each state. One set of them overrates a state that has strayed from the
//! relaxation's answer, so the relaxation is solved again for the best states, and each state is
//! bounded by the set that says the worst of it.

use super::frontier::{Frontier, least, order};
use super::grid::Word;
use super::moves::{Counts, Move, Moves, Path, Request};
use super::prices::{Prices, SCALES, UNSCALED};
use super::problem::{Problem, Spend};
use super::relaxation::Relaxation;
use super::slots::{DEEP_PLACE, Places, Slots};

/// Prices are restricted again when the next symbol is this much lighter than at the last time.
const REPRICE: f64 = 0.5;
/// A step starts with this many more states than it keeps, as other prices will drop some.
const SPARE_STATES: usize = 4;
/// Each item has this many more moves than the search has states.
const EXTRA_MOVES: usize = 8;
/// A symbol earns this many solves of the relaxation, times p² and the root of the width.
const SOLVES: f64 = 1.5;
/// Over many light symbols a search strays too, so past a few, each also earns some for p.
const SPREAD_SOLVES: f64 = 0.6;
pub(super) const FEW_SYMBOLS: usize = 32;
/// A search keeps at most this many sets of prices, of which the newest few stay even if unused.
const MAX_PRICES: usize = 24;
const NEW_PRICES: usize = 3;

#[derive(Clone, Copy, Default)]
struct State {
    cost: f64,
    /// The rank of the last place taken.
    rank: u16,
    /// Which set of prices gave its bound, and at which of the scales.
    prices: u8,
    scale: u8,
    /// The state that this one came from, among those of the step before, and how.
    parent: u32,
    path: Path,
}

/// A state that is kept.
struct Kept {
    state: State,
    /// No tree through it has a smaller objective.
    bound: f64,
    open: Counts,
    /// The sum of the open items' keys.
    key: u128,
    /// The least rank that is reserved. No later symbol could take it if this one went past it.
    due: u16,
    /// Whether the relaxation was solved for it.
    is_solved: bool,
}

impl Kept {
    /// Bounds it by these prices, if they say worse of it. `symbol` is the next to be placed.
    fn judge(&mut self, index: usize, prices: &Prices, symbol: usize) {
        let State { cost, rank, .. } = self.state;
        if usize::from(rank) >= prices.floor {
            let (bound, scale) =
                prices.bound(symbol, rank.into(), prices.worth(&self.open), UNSCALED);
            if cost + bound > self.bound {
                (self.bound, self.state.prices, self.state.scale) =
                    (cost + bound, index as u8, scale as u8);
            }
        }
    }
}

pub(super) struct Search<'a> {
    problem: Problem<'a>,
    slots: &'a Slots,
    places: &'a Places,
    moves: Moves<'a>,
    relaxation: Relaxation,
    prices: Vec<Prices<'a>>,
    /// Whether every tree is among those searched. Reserved places crowd out better states, so a
    /// narrow search does better without.
    reserves: bool,
    /// The next symbol to be placed.
    symbol: usize,
    work: usize,
    spend: Spend<'a>,
}

impl<'a> Search<'a> {
    /// Solves the relaxation of the whole tree, which the next search can then start from.
    pub fn new(
        problem: Problem<'a>,
        slots: &'a Slots,
        places: &'a Places,
        relaxation: &mut Relaxation,
        reserves: bool,
        spend: Spend<'a>,
    ) -> Self {
        let mut prices =
            Prices::new(problem, slots, places, relaxation.solve(slots, places, 0, spend));
        let work = prices.restrict(slots, places, 0, 0);
        let (moves, relaxation) =
            (Moves::new(problem, slots, places, reserves), relaxation.clone());
        Self {
            problem,
            slots,
            places,
            moves,
            relaxation,
            prices: vec![prices],
            reserves,
            symbol: 0,
            work,
            spend,
        }
    }

    /// The best tree that it finds, and a lower bound on every tree. It looks only for trees whose
    /// objective is below `to_beat`.
    pub fn run(mut self, to_beat: f64, width: usize) -> (Option<Vec<Word>>, f64) {
        let (Problem { p, rest, .. }, root) = (self.problem, self.slots.root());
        let (open, key) = (vec![(root as u16, 1)], self.moves.item_key(root));
        let mut layer = vec![Kept {
            state: State::default(),
            bound: f64::MIN,
            open,
            key,
            due: u16::MAX,
            is_solved: true,
        }];
        layer[0].judge(0, &self.prices[0], 0);
        let first = layer[0].bound;
        let (mut history, mut frontier) = (Vec::<Vec<_>>::new(), Frontier::new());
        // The least bound of the trees that were dropped, and a bound on all the others.
        let (mut dropped, mut kept) = (to_beat, first);
        let (mut priced_at, mut solves) = (p[0], 0.0);
        let spread = if p.len() > FEW_SYMBOLS { SPREAD_SOLVES } else { 0.0 };
        while self.symbol < p.len() {
            let below_limit = rest[self.symbol] * self.places.costs[DEEP_PLACE];
            dropped = layer.iter().fold(dropped, |x, kept| least(x, kept.state.cost + below_limit));
            frontier.reset(width + SPARE_STATES + width / 4, to_beat);
            for index in 0..self.prices.len() {
                dropped =
                    least(dropped, self.expand(&layer, index, width + SPARE_STATES, &mut frontier));
            }
            solves += SOLVES * (width as f64).sqrt() * p[self.symbol] * (p[self.symbol] + spread);
            self.symbol += 1;
            let mut next: Vec<Kept> =
                frontier.sorted().filter_map(|entry| self.keep(&layer, entry)).collect();
            dropped = least(dropped, frontier.threshold);
            self.work += next.len() * (250 + 40 * self.prices.len());

            if self.symbol < p.len() {
                if p[self.symbol] < priced_at * REPRICE {
                    priced_at = p[self.symbol];
                    self.reprice(&mut next);
                }
                while solves >= 1.0 && self.solve_best(&mut next, to_beat) {
                    solves -= 1.0;
                }
                solves = least(solves, 1.0);
            }
            next.retain(|kept| kept.bound < to_beat);
            let best = order(&mut next.iter().map(|kept| kept.bound));
            kept = kept.max(best.first().map_or(f64::INFINITY, |&i| next[i].bound));
            dropped = best.get(width).map_or(dropped, |&i| least(dropped, next[i].bound));
            if next.is_empty() {
                break;
            }
            let mut next: Vec<_> = next.into_iter().map(Some).collect();
            layer = best.into_iter().take(width).filter_map(|i| next[i].take()).collect();
            history.push(layer.iter().map(|kept| (kept.state.parent, kept.state.path)).collect());
            self.drop_unused_prices(&mut layer);
            if !self.report() {
                break;
            }
        }
        self.report();
        let (mut paths, mut at) = (Vec::new(), 0);
        for layer in history.iter().rev() {
            paths.push(layer[at].1);
            at = layer[at].0 as usize;
        }
        let bound = if self.reserves { least(dropped, kept).max(first) } else { first };
        (self.moves.words(paths.into_iter().rev()), bound)
    }

    fn report(&mut self) -> bool {
        (self.spend)(std::mem::take(&mut self.work) + std::mem::take(&mut self.moves.work))
    }

    /// Lowers the prices that only heavier symbols would have paid.
    fn reprice(&mut self, layer: &mut [Kept]) {
        let Some(floor) = layer.iter().map(|kept| kept.state.rank).min() else { return };
        for prices in &mut self.prices {
            let floor = prices.floor.max(floor.into());
            self.work += prices.restrict(self.slots, self.places, self.symbol, floor);
            self.work += 40 * layer.len();
        }
        for kept in layer {
            let before = std::mem::replace(&mut kept.bound, f64::MIN);
            self.prices
                .iter()
                .enumerate()
                .for_each(|(i, prices)| kept.judge(i, prices, self.symbol));
            kept.bound = kept.bound.max(before);
        }
    }

    /// Solves the relaxation for the best state that has not had that done, and bounds every state
    /// by its prices. Says whether there was such a state, and room for its prices.
    fn solve_best(&mut self, layer: &mut [Kept], to_beat: f64) -> bool {
        let (slots, places, p) = (self.slots, self.places, self.problem.p);
        let unsolved = layer.iter_mut().filter(|kept| !kept.is_solved && kept.bound < to_beat);
        let Some(best) = unsolved.min_by(|a, b| a.bound.total_cmp(&b.bound)) else { return false };
        if self.prices.len() == MAX_PRICES || !self.report() {
            return false;
        }
        best.is_solved = true;
        // The relaxation has no rows for places, so a reserved one goes to a symbol that suits it.
        let mut symbols: Vec<(usize, f64)> = (self.symbol..p.len()).map(|i| (i, p[i])).collect();
        for &(item, count) in &best.open {
            if let Some(place) = usize::from(item).checked_sub(slots.list.len()) {
                let taker = self.prices[usize::from(best.state.prices)].taker(places.ranks[place]);
                for _ in 0..usize::from(count).min(symbols.len() - 1) {
                    symbols.remove(symbols.partition_point(|s| s.0 < taker).min(symbols.len() - 1));
                }
            }
        }
        let floor = usize::from(best.state.rank);

        let duals =
            self.relaxation.solve_part(slots, places, floor, &best.open, &symbols, self.spend);
        let mut prices = Prices::new(self.problem, slots, places, duals);
        self.work += prices.restrict(slots, places, self.symbol, floor) + 45 * layer.len();
        layer.iter_mut().for_each(|kept| kept.judge(self.prices.len(), &prices, self.symbol));
        if layer.iter().any(|kept| usize::from(kept.state.prices) == self.prices.len()) {
            self.prices.push(prices);
        }
        true
    }

    fn drop_unused_prices(&mut self, layer: &mut [Kept]) {
        let count = self.prices.len();
        let mut is_used: Vec<bool> = (0..count).map(|i| i + NEW_PRICES >= count).collect();
        layer.iter().for_each(|kept| is_used[usize::from(kept.state.prices)] = true);
        let before: Vec<usize> =
            (0..count).map(|i| is_used[..i].iter().filter(|&&is| is).count()).collect();
        layer
            .iter_mut()
            .for_each(|kept| kept.state.prices = before[usize::from(kept.state.prices)] as u8);
        let mut is_used = is_used.into_iter();
        self.prices.retain(|_| is_used.next() == Some(true));
    }

    /// Offers every state that follows from those that one set of prices bounds. Returns the least
    /// bound of those that are not offered because an item has too many moves.
    fn expand(
        &mut self,
        layer: &[Kept],
        index: usize,
        width: usize,
        frontier: &mut Frontier<State>,
    ) -> f64 {
        let (symbol, places, prices) = (self.symbol, self.places, &self.prices[index]);
        let own = (0..layer.len()).filter(|&i| usize::from(layer[i].state.prices) == index);
        let parents: Vec<(usize, f64)> = own.map(|i| (i, prices.worth(&layer[i].open))).collect();
        let ranks = parents.iter().map(|parent| usize::from(layer[parent.0].state.rank));
        let Some(floor) = ranks.min() else { return f64::INFINITY };
        // Moves are sorted by their bound at one scale, the best state's.
        let request =
            Request { symbol, floor, prices, scale: layer[parents[0].0].state.scale.into() };
        let base = |&(i, worth): &(usize, f64)| layer[i].state.cost - SCALES[request.scale] * worth;
        let least_base = parents.iter().map(base).fold(f64::INFINITY, least);
        let (mut lists, mut dropped) = (vec![None; prices.items.len()], f64::INFINITY);
        for &(parent, worth) in &parents {
            let (kept, base) = (&layer[parent], base(&(parent, worth)));
            if kept.bound >= frontier.threshold {
                dropped = least(dropped, kept.bound);
                break;
            }
            for &(item, _) in &kept.open {
                let (moves, cut): &(Vec<_>, f64) =
                    lists[usize::from(item)].get_or_insert_with(|| {
                        self.moves.list(
                            &request,
                            item.into(),
                            width + EXTRA_MOVES,
                            frontier.threshold - least_base,
                        )
                    });
                dropped = least(dropped, kept.bound.max(base + cut));
                for &(score, change, Move { path, rank, price }) in moves {
                    self.work += 4;
                    if base + score >= frontier.threshold {
                        break;
                    }
                    let key = kept.key.wrapping_add(change);
                    let is_stuck = key == self.moves.rank_key(rank.into())
                        && symbol + 1 < self.problem.p.len();
                    if rank < kept.state.rank || rank > kept.due || is_stuck {
                        continue;
                    }
                    let place = places.by_cost[usize::from(rank)];
                    let cost = kept.state.cost + self.problem.p[symbol] * places.costs[place];
                    let (bound, scale) = prices.bound(
                        symbol + 1,
                        rank.into(),
                        worth - price,
                        kept.state.scale.into(),
                    );
                    let state = State {
                        cost,
                        rank,
                        scale: scale as u8,
                        parent: parent as u32,
                        path,
                        ..kept.state
                    };
                    frontier.offer(cost + bound, cost, key, state);
                    self.work += 45;
                }
            }
        }
        self.work += 4 * prices.items.len();
        dropped
    }

    /// Works out what is open in a state, unless too few symbols are left for what must be used.
    fn keep(&self, layer: &[Kept], (bound, key, state): (f64, u128, State)) -> Option<Kept> {
        let before = &layer[state.parent as usize].open;
        let mut open = Vec::with_capacity(before.len() + 6);
        open.extend_from_slice(before);
        self.moves.apply(state.path, &mut open);
        let (mut owed, mut due) = (0, u16::MAX);
        for &(item, count) in &open {
            match usize::from(item).checked_sub(self.slots.list.len()) {
                Some(place) => {
                    (owed, due) = (owed + count, due.min(self.places.ranks[place] as u16))
                }
                None if self.slots.list[usize::from(item)].required => owed += count,
                None => {}
            }
        }
        if self.symbol + usize::from(owed) > self.problem.p.len() {
            return None;
        }
        let key = key.wrapping_sub(self.moves.rank_key(state.rank.into()));
        let mut kept = Kept { state, bound, open, key, due, is_solved: false };
        for (i, prices) in
            self.prices.iter().enumerate().filter(|other| other.0 != usize::from(state.prices))
        {
            kept.judge(i, prices, self.symbol);
        }
        Some(kept)
    }
}
