//! A lower bound on what the symbols that are left will cost, from prices on slots and places.
//!
//! A slot is worth at least what any choice makes of it. So the places that the symbols take are
//! together worth no more than the slots that are open, and for any scale θ ≥ 0 they cost at least
//! the least Σ (p · cost + θ · price) less θ times the worth of those slots.

use super::problem::least;
use super::slots::{DEEP, DEEP_PLACE, Places, Slots};

/// The values of θ. The relaxation's own is 1, and the others suit states that stray from it.
pub(super) const SCALES: [f64; 20] = [
    0.0, 0.25, 0.45, 0.6, 0.71, 0.8, 0.88, 0.93, 0.965, 0.987, 1.0, 1.013, 1.036, 1.075, 1.14,
    1.25, 1.4, 1.7, 2.4, 6.0,
];
/// The position of 1 in [`SCALES`].
pub(super) const UNSCALED: usize = 10;

#[derive(Default)]
pub(super) struct Prices {
    /// The slots', and then the places'.
    pub items: Vec<f64>,
    /// At (symbols left, rank), for each θ: the least Σ (p · cost + θ · price) of those symbols, in
    /// places of that rank or more.
    totals: Vec<[f64; SCALES.len()]>,
    ranks: usize,
}

impl Prices {
    /// The least valid prices of items that are at or above some guesses, which may be any numbers.
    fn settle(&mut self, slots: &Slots, guesses: &[f64]) {
        let count = slots.list.len();
        self.items = vec![f64::INFINITY; guesses.len()];
        self.items[..=DEEP].fill(0.0);
        // Large prices would lose the digits that a proof needs.
        let guess = |item: usize| if guesses[item] > 0.0 { guesses[item].min(16.0) } else { 0.0 };
        for (i, slot) in slots.list.iter().enumerate().skip(DEEP + 1) {
            let mut own = guess(i);
            for choice in &slot.choices {
                let [left, right] = choice.leftovers.map(|slot| self.items[slot]);
                own =
                    own.max(left + right + choice.place.map_or(0.0, |place| guess(count + place)));
            }
            for choice in &slot.choices {
                let [left, right] = choice.leftovers.map(|slot| self.items[slot]);
                if let Some(place) = choice.place {
                    self.items[count + place] =
                        least(self.items[count + place], own - left - right);
                }
            }
            self.items[i] = own;
        }
        self.items[count + DEEP_PLACE] = 0.0;
    }

    /// Prices from the relaxation's duals. They have no bounds until [`Self::restrict`].
    pub fn new(slots: &Slots, places: &Places, mut duals: Vec<f64>) -> Self {
        let mut this = Self { ranks: places.costs.len(), ..Self::default() };
        duals.resize(slots.list.len() + this.ranks, 0.0);
        this.settle(slots, &duals);
        this
    }

    /// Prepares bounds for these last symbols. Each place is priced at the most that one of them
    /// would pay for it, since demand from heavier symbols is gone.
    pub fn restrict(&mut self, slots: &Slots, places: &Places, p: &[f64]) {
        let count = slots.list.len();
        let mut guesses = vec![0.0; self.items.len()];
        for p in p {
            let offers = places.costs.iter().zip(&self.items[count..]);
            let best =
                offers.fold(f64::INFINITY, |best, (cost, price)| least(best, p * cost + price));
            for (guess, cost) in guesses[count..].iter_mut().zip(&places.costs) {
                *guess = -least(-*guess, p * cost - best);
            }
        }
        self.settle(slots, &guesses);
        self.totals.resize((p.len() + 1) * self.ranks, [0.0; SCALES.len()]);
        for (left, p) in p.iter().rev().enumerate() {
            let mut best = [f64::INFINITY; SCALES.len()];
            for (rank, &place) in places.by_cost.iter().enumerate().rev() {
                let (cost, price) = (p * places.costs[place], self.items[count + place]);
                for ((best, scale), later) in
                    best.iter_mut().zip(&SCALES).zip(self.totals(left, rank))
                {
                    *best = least(*best, cost + scale * price + later);
                }
                self.totals[(left + 1) * self.ranks + rank] = best;
            }
        }
    }

    pub fn totals(&self, left: usize, rank: usize) -> &[f64; SCALES.len()] {
        &self.totals[left * self.ranks + rank]
    }

    /// The bound for the last `left` symbols, and the scale that gives it. It is concave in θ, so
    /// this climbs from a scale that is near.
    pub fn bound(&self, left: usize, rank: usize, worth: f64, mut scale: usize) -> (f64, usize) {
        let totals = self.totals(left, rank);
        let at = |scale: usize| totals[scale] - SCALES[scale] * worth;
        while scale + 1 < SCALES.len() && at(scale + 1) > at(scale) {
            scale += 1;
        }
        while scale > 0 && at(scale - 1) > at(scale) {
            scale -= 1;
        }
        (at(scale), scale)
    }
}
