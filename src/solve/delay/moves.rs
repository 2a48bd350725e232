//! The ways to place one symbol in what is open, and the words that a run of them makes.

use super::frontier::Frontier;
use super::grid::{Margins, Node, Word};
use super::prices::{Prices, SCALES};
use super::problem::Problem;
use super::slots::{DEEP, NO_SLOT, Places, Slots};

/// A slot, or a reserved place after all the slots.
type Item = usize;

/// An item that is taken, and if it is a slot, which of its choices.
type Step = (u16, u16);

/// The steps from an open item down to a symbol's place, as a range of [`Moves::steps`].
pub(super) type Path = (u32, u32);

/// How many there are of each item that is open.
pub(super) type Counts = Vec<(u16, u16)>;

/// A way to place a symbol.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub path: Path,
    pub rank: u16,
    /// How much less the open items are worth after it.
    pub price: f64,
}

/// Which symbol is to be placed, at which rank or more, and how its moves are compared.
pub(super) struct Request<'a> {
    pub symbol: usize,
    pub floor: usize,
    pub prices: &'a Prices<'a>,
    pub scale: usize,
}

pub(super) struct Moves<'a> {
    problem: Problem<'a>,
    slots: &'a Slots,
    places: &'a Places,
    /// Whether a light symbol may stand above a heavy one, as a proof needs.
    reserves: bool,
    /// A random number for each item, and then for each rank. Two states are taken to be equal if
    /// their sums are, which is wrong once in 2¹²⁸ times.
    keys: Vec<u128>,
    /// The steps of all moves.
    steps: Vec<Step>,
    /// While moves are listed: the steps so far, and the best moves.
    path: Vec<Step>,
    best: Frontier<Move>,
    pub work: usize,
}

impl<'a> Moves<'a> {
    pub fn new(problem: Problem<'a>, slots: &'a Slots, places: &'a Places, reserves: bool) -> Self {
        let mut random = oorandom::Rand64::new(1);
        let key = |_| u128::from(random.rand_u64()) << 64 | u128::from(random.rand_u64());
        let mut keys: Vec<u128> = (0..slots.list.len() + 2 * places.ranks.len()).map(key).collect();
        keys[NO_SLOT] = 0;
        let (steps, path, best) = (Vec::new(), Vec::new(), Frontier::new());
        Self { problem, slots, places, reserves, keys, steps, path, best, work: 0 }
    }

    pub fn item_key(&self, item: Item) -> u128 {
        self.keys[item]
    }

    pub fn rank_key(&self, rank: usize) -> u128 {
        self.keys[self.slots.list.len() + self.places.ranks.len() + rank]
    }

    /// The best `width` moves into an item with a score below `threshold`, each with its score and
    /// its change of key, and the least score that another move can have.
    pub fn list(
        &mut self,
        request: &Request,
        item: Item,
        width: usize,
        threshold: f64,
    ) -> (Vec<(f64, u128, Move)>, f64) {
        self.best.reset(width, threshold);
        self.descend(request, item, 0.0, 0, usize::MAX);
        self.work += 150;
        (self.best.sorted().collect(), self.best.threshold)
    }

    /// Offers every move into an item. `price` and `key` are the changes that the path so far has
    /// made, and `due` is the least rank that it has reserved.
    fn descend(&mut self, request: &Request, item: Item, price: f64, key: u128, due: usize) {
        let (slots, Places { ranks, least_ranks, .. }) = (&self.slots.list, self.places);
        let &Request { symbol, floor, prices, scale } = request;
        let (before, price) = (price, price + prices.items[item]);
        let key = key.wrapping_sub(self.keys[item]);
        let Some(slot) = slots.get(item) else {
            return self.offer(request, (item as u16, 0), item - slots.len(), price, key);
        };
        self.work += 10;
        if SCALES[scale] * before + prices.total(symbol, least_ranks[item].max(floor), scale)
            >= self.best.threshold
        {
            return;
        }
        self.work += 16 * slot.choices.len();
        for (i, choice) in slot.choices.iter().enumerate().rev() {
            let (step, [left, right]) = ((item as u16, i as u16), choice.leftovers);
            let mut price = price - prices.items[left] - prices.items[right];
            let mut key = key.wrapping_add(self.keys[left]).wrapping_add(self.keys[right]);
            let mut due = due;
            if let Some(place) = choice.place {
                if ranks[place] <= due {
                    self.offer(request, step, place, price, key);
                }
                if !self.reserves || ranks[place] < floor {
                    continue;
                }
                price -= prices.items[slots.len() + place];
                key = key.wrapping_add(self.keys[slots.len() + place]);
                due = due.min(ranks[place]);
            }
            self.path.push(step);
            for &below in &choice.leftovers[usize::from(left == right)..] {
                if below > DEEP && least_ranks[below] <= due {
                    self.descend(request, below, price, key, due);
                }
            }
            self.path.pop();
        }
    }

    fn offer(&mut self, request: &Request, last: Step, place: usize, price: f64, key: u128) {
        let (&Request { symbol, floor, prices, scale }, rank) = (request, self.places.ranks[place]);
        if rank < floor {
            return;
        }
        let later = prices.total(symbol + 1, rank, scale);
        let score =
            self.problem.p[symbol] * self.places.costs[place] + SCALES[scale] * price + later;
        if score < self.best.threshold {
            let start = self.steps.len() as u32;
            self.steps.extend(self.path.iter().chain([&last]));
            let way = Move { path: (start, self.steps.len() as u32), rank: rank as u16, price };
            self.best.offer(score, score, key.wrapping_add(self.rank_key(rank)), way);
            self.work += 60;
        }
    }

    /// Changes the counts of open items as a move does.
    pub fn apply(&self, (start, end): Path, counts: &mut Counts) {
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
    pub fn words(&self, paths: impl Iterator<Item = Path>) -> Option<Vec<Word>> {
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
