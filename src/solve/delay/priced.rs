//! The best tree of a mode, by dynamic programming over the symbols, heaviest first.
//!
//! Heavier symbols take cheaper places, so a state is what is open and the rank of the last place
//! taken. A light symbol may stand above a heavy one: its place is then reserved on the way down,
//! and is open as a slot is. [`Prices`] bounds each state. Only the best states of each step are
//! kept, and the least bound of the others is a lower bound. If none is dropped, that is a proof.

use super::frontier::Frontier;
use super::grid::{Margins, Node, Word};
use super::prices::{Prices, SCALES, UNSCALED};
use super::problem::{Problem, Spend, least};
use super::slots::{DEEP, DEEP_PLACE, NO_SLOT, Places, Slots};

/// A slot, or a reserved place after all the slots.
type Item = usize;

/// An item that is taken, and if it is a slot, which of its choices.
type Step = (u16, u16);

/// The steps from an open item down to a symbol's place, as a range of [`Search::steps`].
type Path = (u32, u32);

/// How many there are of each item that is open.
type Counts = Vec<(u16, u16)>;

/// Prices are worked out again when the next symbol is this much lighter than at the last time.
const REPRICE: f64 = 0.5;
/// That pays only after a symbol this heavy, or among this many last symbols.
const REPRICE_WEIGHT: f64 = 4e-3;
const REPRICE_LAST: usize = 32;
/// Each item has this many more moves than the search has states.
const EXTRA_MOVES: usize = 8;

/// A way to place a symbol.
#[derive(Clone, Copy)]
struct Move {
    path: Path,
    rank: u16,
    /// How much less the open items are worth after it.
    price: f64,
}

#[derive(Clone, Copy, Default)]
struct State {
    cost: f64,
    /// The rank of the last place taken.
    rank: u16,
    /// Which of the scales gave its bound.
    scale: u16,
    /// The state that this one came from, among those of the step before, and how.
    parent: u32,
    path: Path,
}

/// A state that is kept.
struct Kept {
    state: State,
    open: Counts,
    /// The sum of the open items' keys.
    key: u128,
    /// The least rank that is reserved. No later symbol could take it if this one went past it.
    due: u16,
}

pub(super) struct Search<'a> {
    problem: Problem<'a>,
    slots: &'a Slots,
    places: &'a Places,
    prices: Prices,
    /// Whether places may be reserved, as a proof needs. The bound overrates such states, and they
    /// crowd out better ones, so a narrow search does better without.
    reserves: bool,
    /// A random number for each item, and then for each rank. Two states are taken to be equal if
    /// their sums are, which is wrong once in 2¹²⁸ times.
    keys: Vec<u128>,
    /// The steps of all moves.
    steps: Vec<Step>,
    /// While moves are listed: how many symbols are left with this one, the scale by which the
    /// moves are compared, the steps so far, and the best moves.
    left: usize,
    scale: usize,
    path: Vec<Step>,
    moves: Frontier<Move>,
    work: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: Problem<'a>,
        slots: &'a Slots,
        places: &'a Places,
        prices: Prices,
        reserves: bool,
    ) -> Self {
        let mut random = oorandom::Rand64::new(1);
        let key = |_| u128::from(random.rand_u64()) << 64 | u128::from(random.rand_u64());
        let mut keys: Vec<u128> = (0..prices.items.len() + places.ranks.len()).map(key).collect();
        keys[NO_SLOT] = 0;
        let (steps, path, moves) = (Vec::new(), Vec::new(), Frontier::new());
        Self {
            problem,
            slots,
            places,
            prices,
            reserves,
            keys,
            steps,
            left: 0,
            scale: 0,
            path,
            moves,
            work: 0,
        }
    }

    /// The best tree that it finds, and a lower bound on every tree. It looks only for trees whose
    /// objective is below `to_beat`.
    pub fn run(mut self, to_beat: f64, width: usize, spend: Spend) -> (Option<Vec<Word>>, f64) {
        let (p, places, root) = (self.problem.p, self.places, self.slots.root());
        self.reprice(p);
        let first = self.prices.bound(p.len(), 0, self.prices.items[root], UNSCALED).0;
        let state = State { scale: UNSCALED as u16, ..State::default() };
        let mut layer =
            vec![Kept { state, open: vec![(root as u16, 1)], key: self.keys[root], due: u16::MAX }];
        let (mut history, mut frontier) = (Vec::<Vec<_>>::new(), Frontier::new());
        // The least bound of the trees that were dropped, and a bound on all the others.
        let (mut dropped, mut kept, mut priced_at) = (to_beat, first, p[0]);
        for m in 0..p.len() {
            if p[m] < priced_at * REPRICE
                && (priced_at > REPRICE_WEIGHT || p.len() - m <= REPRICE_LAST)
            {
                priced_at = p[m];
                self.reprice(&p[m..]);
            }
            self.left = p.len() - m;
            frontier.reset(width, to_beat);
            dropped = least(dropped, self.expand(&layer, width, &mut frontier));
            let below_limit = p[m..].iter().sum::<f64>() * places.costs[DEEP_PLACE];
            dropped = layer.iter().fold(dropped, |x, kept| least(x, kept.state.cost + below_limit));

            let best = frontier.sorted();
            kept = kept.max(best.first().map_or(f64::INFINITY, |entry| entry.0));
            let next: Vec<Kept> =
                best.iter().filter_map(|&(_, key, state)| self.keep(&layer, key, state)).collect();
            dropped = least(dropped, frontier.threshold);
            if next.is_empty() {
                break;
            }
            layer = next;
            history.push(layer.iter().map(|kept| (kept.state.parent, kept.state.path)).collect());
            if !spend(std::mem::take(&mut self.work) + 300 * layer.len()) {
                break;
            }
        }
        spend(self.work);
        let (mut paths, mut at) = (Vec::new(), 0);
        for layer in history.iter().rev() {
            paths.push(layer[at].1);
            at = layer[at].0 as usize;
        }
        let bound = if self.reserves { least(dropped, kept).max(first) } else { first };
        (self.words(paths.into_iter().rev()), bound)
    }

    fn reprice(&mut self, p: &[f64]) {
        self.prices.restrict(self.slots, self.places, p);
        self.work += 16 * p.len() * self.places.ranks.len();
    }

    /// Offers every state that follows from placing the next symbol. Returns the least bound of
    /// those that are not offered because an item has too many moves.
    fn expand(&mut self, layer: &[Kept], width: usize, frontier: &mut Frontier<State>) -> f64 {
        let (left, places, items) = (self.left, self.places, self.prices.items.len());
        let p = self.problem.p[self.problem.p.len() - left];
        let worth = |kept: &Kept| -> f64 {
            kept.open
                .iter()
                .map(|&(item, count)| self.prices.items[usize::from(item)] * f64::from(count))
                .sum()
        };
        let worths: Vec<f64> = layer.iter().map(worth).collect();
        // Moves are sorted by their bound at one scale, the best state's.
        self.scale = self.prices.bound(left, layer[0].state.rank.into(), worths[0], UNSCALED).1;
        let theta = SCALES[self.scale];
        let base = |i: usize| layer[i].state.cost - theta * worths[i];
        let least_base = (0..layer.len()).map(base).fold(f64::INFINITY, least);
        let (mut lists, mut dropped) = (vec![None; items], f64::INFINITY);
        for (parent, kept) in layer.iter().enumerate() {
            for &(item, _) in &kept.open {
                let (moves, cut): &(Vec<_>, f64) =
                    lists[usize::from(item)].get_or_insert_with(|| {
                        self.moves.reset(width + EXTRA_MOVES, frontier.threshold - least_base);
                        self.list_moves(item.into(), 0.0, 0, u16::MAX.into());
                        (self.moves.sorted().to_vec(), self.moves.threshold)
                    });
                dropped = least(dropped, base(parent) + cut);
                for &(score, change, Move { path, rank, price }) in moves {
                    self.work += 4;
                    if base(parent) + score >= frontier.threshold {
                        break;
                    }
                    let key = kept.key.wrapping_add(change);
                    let nothing_open = key == self.keys[items + usize::from(rank)];
                    if rank < kept.state.rank || rank > kept.due || (nothing_open && left > 1) {
                        continue;
                    }
                    let cost =
                        kept.state.cost + p * places.costs[places.by_cost[usize::from(rank)]];
                    let (bound, scale) = self.prices.bound(
                        left - 1,
                        rank.into(),
                        worths[parent] - price,
                        kept.state.scale.into(),
                    );
                    frontier.offer(
                        cost + bound,
                        key,
                        State { cost, rank, scale: scale as u16, parent: parent as u32, path },
                    );
                    self.work += 30;
                }
            }
        }
        self.work += 4 * items;
        dropped
    }

    /// Works out what is open in a state, unless too few symbols are left for what must be used.
    fn keep(&self, layer: &[Kept], key: u128, state: State) -> Option<Kept> {
        let mut open = layer[state.parent as usize].open.clone();
        self.apply(state.path, &mut open);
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
        let key = key.wrapping_sub(self.keys[self.prices.items.len() + usize::from(state.rank)]);
        (usize::from(owed) < self.left).then_some(Kept { state, open, key, due })
    }

    /// Offers every move of the next symbol into an item. `price` and `key` are the changes that
    /// the path so far has made, and `due` is the least rank that it has reserved.
    fn list_moves(&mut self, item: Item, price: f64, key: u128, due: usize) {
        let (slots, Places { ranks, least_ranks, .. }) = (&self.slots.list, self.places);
        let (price, key) = (price + self.prices.items[item], key.wrapping_sub(self.keys[item]));
        let Some(slot) = slots.get(item) else {
            return self.offer((item as u16, 0), item - slots.len(), price, key);
        };
        let best = self.prices.totals(self.left, least_ranks[item])[self.scale];
        if SCALES[self.scale] * (price - self.prices.items[item]) + best >= self.moves.threshold {
            return;
        }
        self.work += 12 * slot.choices.len();
        for (i, choice) in slot.choices.iter().enumerate().rev() {
            let (step, [left, right]) = ((item as u16, i as u16), choice.leftovers);
            let mut price = price - self.prices.items[left] - self.prices.items[right];
            let mut key = key.wrapping_add(self.keys[left]).wrapping_add(self.keys[right]);
            let mut due = due;
            if let Some(place) = choice.place {
                if ranks[place] <= due {
                    self.offer(step, place, price, key);
                }
                if !self.reserves {
                    continue;
                }
                price -= self.prices.items[slots.len() + place];
                key = key.wrapping_add(self.keys[slots.len() + place]);
                due = due.min(ranks[place]);
            }
            self.path.push(step);
            for &below in &choice.leftovers[usize::from(left == right)..] {
                if below > DEEP && least_ranks[below] <= due {
                    self.list_moves(below, price, key, due);
                }
            }
            self.path.pop();
        }
    }

    fn offer(&mut self, last: Step, place: usize, price: f64, key: u128) {
        let (p, rank) =
            (self.problem.p[self.problem.p.len() - self.left], self.places.ranks[place]);
        let later = self.prices.totals(self.left - 1, rank)[self.scale];
        let score = p * self.places.costs[place] + SCALES[self.scale] * price + later;
        if score < self.moves.threshold {
            let start = self.steps.len() as u32;
            self.steps.extend(self.path.iter().chain([&last]));
            let (path, key) = (
                (start, self.steps.len() as u32),
                key.wrapping_add(self.keys[self.prices.items.len() + rank]),
            );
            self.moves.offer(score, key, Move { path, rank: rank as u16, price });
            self.work += 60;
        }
    }

    /// Changes the counts of open items as a move does.
    fn apply(&self, (start, end): Path, counts: &mut Counts) {
        let mut change =
            |item: Item, by: i16| match counts.iter_mut().find(|c| usize::from(c.0) == item) {
                Some((_, count)) => *count = count.wrapping_add_signed(by),
                None => counts.push((item as u16, 1)),
            };
        for at in start..end {
            let (item, choice) = self.steps[at as usize];
            change(item.into(), -1);
            if let Some(slot) = self.slots.list.get(usize::from(item)) {
                let choice = slot.choices[usize::from(choice)];
                choice.leftovers.into_iter().for_each(|slot| change(slot, 1));
                if let Some(place) = choice.place.filter(|_| at + 1 < end) {
                    change(self.slots.list.len() + place, 1);
                }
            }
        }
        counts.retain(|&(item, count)| count > 0 && usize::from(item) != NO_SLOT);
    }

    /// Makes the moves on real nodes. If the search ended early, the last symbols share a slot.
    fn words(&self, paths: impl Iterator<Item = Path>) -> Option<Vec<Word>> {
        let (grid, list) = (self.problem.grid, &self.slots.list);
        let mut open: Vec<Vec<(Node, Margins)>> =
            vec![Vec::new(); list.len() + self.places.costs.len()];
        open[self.slots.root()].push((Node::default(), list[self.slots.root()].margins));
        let mut words = Vec::new();
        for (start, end) in paths {
            for at in start..end {
                let (item, choice) = self.steps[at as usize];
                let (node, mut next) = open[usize::from(item)].pop().unwrap_or_default();
                if let Some(slot) = list.get(usize::from(item)) {
                    let (margins, mut choice) = (next, slot.choices[usize::from(choice)]);
                    next = choice.mode;
                    if margins != slot.margins {
                        next = (next.1, next.0);
                        choice.leftovers.reverse();
                    }
                    for (slot, leftover) in
                        choice.leftovers.into_iter().zip(grid.leftovers(node, margins, next))
                    {
                        open[slot].extend(leftover);
                    }
                    if let Some(place) = choice.place.filter(|_| at + 1 < end) {
                        open[list.len() + place].push((node, next));
                    }
                }
                if at + 1 == end {
                    words.push(Word { node, next });
                }
            }
        }
        let left = self.problem.p.len() - words.len();
        if left > 0 {
            let slots = open[DEEP..list.len()].iter().flatten();
            let &(node, (a, b)) = slots.min_by_key(|slot| slot.0.depth)?;
            let depth = left.next_power_of_two().ilog2() as usize;
            let leaves: Vec<Word> = (0..left as u128)
                .map(|bits| Word { node: Node { depth, bits }, next: (0, 0) })
                .collect();
            words.extend(grid.lowered(&leaves, (a.max(b), a.min(b))).into_iter().map(|word| {
                let Node { depth, bits } = if a < b { word.mirrored() } else { word }.node;
                Word {
                    node: Node { depth: node.depth + depth, bits: node.bits << depth | bits },
                    ..word
                }
            }));
        }
        list.iter()
            .zip(&open)
            .all(|(slot, open)| !slot.required || open.is_empty())
            .then_some(words)
    }
}
