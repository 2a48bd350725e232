//! A lower bound on what the symbols that are left will cost, from prices on slots and places.
//!
//! A slot is worth at least what any choice makes of it. So the places that the symbols take are
//! together worth no more than the slots that are open, and for any scale θ ≥ 0 they cost at least
//! the least Σ (p · cost + θ · price) less θ times the worth of those slots.

use super::frontier::least;
use super::problem::Problem;
use super::slots::{DEEP, DEEP_PLACE, Places, Slots};

/// The values of θ. The relaxation's own is 1, and the others suit states that stray from it.
pub(super) const SCALES: [f64; 16] =
    [0.0, 0.35, 0.6, 0.76, 0.87, 0.94, 0.98, 1.0, 1.02, 1.06, 1.14, 1.27, 1.5, 1.9, 2.8, 6.0];
/// The position of 1 in [`SCALES`].
pub(super) const UNSCALED: usize = 7;

/// Larger prices would lose the digits that a proof needs.
const MAX_PRICE: f64 = 16.0;

/// A place, as the first corner of the lower convex hull of (cost, price) from its rank on.
#[derive(Clone, Copy, Default)]
struct Corner {
    cost: f64,
    price: f64,
    /// The rank of the next corner.
    next: usize,
    /// For each θ: the first symbol that prefers a later corner, and the part of the total that
    /// does not depend on which symbol comes first.
    ends: [u16; SCALES.len()],
    constants: [f64; SCALES.len()],
}

pub(super) struct Prices<'a> {
    problem: Problem<'a>,
    /// The slots', and then the places'.
    pub items: Vec<f64>,
    /// They bound only symbols in places of this rank or more.
    pub floor: usize,
    /// By rank, from the floor on.
    corners: Vec<Corner>,
}

impl<'a> Prices<'a> {
    /// Prices from guesses for the slots, which may be any numbers. They give no bounds until
    /// [`Self::restrict`].
    pub fn new(
        problem: Problem<'a>,
        slots: &Slots,
        places: &Places,
        mut guesses: Vec<f64>,
    ) -> Self {
        guesses.resize(slots.list.len() + places.costs.len(), 0.0);
        Self { problem, items: settled(slots, &guesses), floor: 0, corners: Vec::new() }
    }

    /// Prepares bounds for the symbols from `first` on, in places from the rank `floor` on. Each
    /// place is priced at the most that one of them would pay for it. Returns the work.
    pub fn restrict(
        &mut self,
        slots: &Slots,
        places: &Places,
        first: usize,
        floor: usize,
    ) -> usize {
        let (count, p) = (slots.list.len(), &self.problem.p[first..]);
        let usable = &places.by_cost[floor..];
        self.floor = floor;
        self.find_corners(usable.iter().map(|&place| (places.costs[place], count + place)));
        let (mut at, mut guesses) = (0, vec![0.0; self.items.len()]);
        let mut least_total = |&p: &f64| {
            let total = |at: usize| p * self.corners[at].cost + self.corners[at].price;
            while self.corners[at].next > at && total(self.corners[at].next) <= total(at) {
                at = self.corners[at].next;
            }
            total(at)
        };
        let totals: Vec<f64> = p.iter().map(&mut least_total).collect();
        // The dearer a place, the lighter the symbol that offers most for it.
        let mut symbol = 0;
        for &place in usable {
            let offer = |symbol: usize| totals[symbol] - p[symbol] * places.costs[place];
            while symbol + 1 < p.len()
                && offer(symbol + 1) >= offer(symbol) - 1e-15 * totals[symbol]
            {
                symbol += 1;
            }
            guesses[count + place] = offer(symbol);
        }
        self.items = settled(slots, &guesses);

        self.find_corners(usable.iter().map(|&place| (places.costs[place], count + place)));
        self.find_totals(first);
        8 * slots.choices + 200 * usable.len() + 10 * p.len()
    }

    /// Each place is given as its cost and its item, cheapest first.
    fn find_corners(&mut self, places: impl Iterator<Item = (f64, usize)>) {
        let corner = |(cost, item): (f64, usize)| Corner {
            cost,
            price: self.items[item],
            ..Corner::default()
        };
        let mut corners: Vec<Corner> = places.map(corner).collect();
        for at in (0..corners.len()).rev() {
            let mut next = (at + 1).min(corners.len() - 1);
            while corners[next].next > next
                && break_even(&corners[at], &corners[next])
                    <= break_even(&corners[next], &corners[corners[next].next])
            {
                next = corners[next].next;
            }
            corners[at].next = next;
        }
        self.corners = corners;
    }

    fn find_totals(&mut self, first: usize) {
        let Problem { p, rest, .. } = self.problem;
        for at in (0..self.corners.len()).rev() {
            let Corner { cost, price, next, .. } = self.corners[at];
            let weight =
                if next > at { break_even(&self.corners[at], &self.corners[next]) } else { 0.0 };
            let mut end = p.len();
            for (scale, theta) in SCALES.into_iter().enumerate() {
                if end > first && p[end - 1] < theta * weight {
                    end = first + p[first..end].partition_point(|&p| p >= theta * weight);
                }
                let later = self.total(end, self.floor + next, scale);
                self.corners[at].ends[scale] = end as u16;
                self.corners[at].constants[scale] =
                    later - rest[end] * cost + end as f64 * theta * price;
            }
        }
    }

    /// The least Σ (p · cost + θ · price) of the symbols from `first` on, in places of this rank or
    /// more.
    pub fn total(&self, first: usize, rank: usize, scale: usize) -> f64 {
        if first == self.problem.p.len() {
            return 0.0;
        }
        let mut corner = &self.corners[rank - self.floor];
        while first >= corner.ends[scale].into() {
            corner = &self.corners[corner.next];
        }
        let price = first as f64 * SCALES[scale] * corner.price;
        self.problem.rest[first] * corner.cost - price + corner.constants[scale]
    }

    /// The heaviest symbol that would like a place of this rank or more.
    pub fn taker(&self, rank: usize) -> usize {
        let before = self.corners[..rank.saturating_sub(self.floor)].iter();
        before.map(|corner| corner.ends[UNSCALED].into()).max().unwrap_or(0)
    }

    pub fn worth(&self, open: &[(u16, u16)]) -> f64 {
        open.iter().map(|&(item, count)| self.items[usize::from(item)] * f64::from(count)).sum()
    }

    /// The bound for the symbols from `first` on, and the scale that gives it. It is concave in θ,
    /// so this climbs from a scale that is near.
    pub fn bound(&self, first: usize, rank: usize, worth: f64, start: usize) -> (f64, usize) {
        let at = |scale: usize| self.total(first, rank, scale) - SCALES[scale] * worth;
        let mut best = (at(start), start);
        for step in [1, -1] {
            while let Some(scale) = best.1.checked_add_signed(step).filter(|&s| s < SCALES.len())
                && let bound = at(scale)
                && bound > best.0
            {
                best = (bound, scale);
            }
            if best.1 != start {
                break;
            }
        }
        best
    }
}

/// The least weight at which a place is as good as a later one.
fn break_even(earlier: &Corner, later: &Corner) -> f64 {
    if earlier.price <= later.price {
        0.0
    } else {
        (earlier.price - later.price) / (later.cost - earlier.cost)
    }
}

/// The least valid prices of slots that are at or above some guesses, and the highest prices of
/// places that those allow.
fn settled(slots: &Slots, guesses: &[f64]) -> Vec<f64> {
    let count = slots.list.len();
    let mut items = vec![f64::INFINITY; guesses.len()];
    items[..=DEEP].fill(0.0);
    let guess =
        |item: usize| if guesses[item] > 0.0 { least(guesses[item], MAX_PRICE) } else { 0.0 };
    for (i, slot) in slots.list.iter().enumerate().skip(DEEP + 1) {
        let mut own = guess(i);
        for choice in &slot.choices {
            let [left, right] = choice.leftovers.map(|slot| items[slot]);
            own = own.max(left + right + choice.place.map_or(0.0, |place| guess(count + place)));
        }
        for choice in &slot.choices {
            let [left, right] = choice.leftovers.map(|slot| items[slot]);
            if let Some(place) = choice.place {
                items[count + place] = least(items[count + place], own - left - right);
            }
        }
        items[i] = own;
    }
    items[count + DEEP_PLACE] = 0.0;
    items
}
