//! The linear relaxation of one tree, which gives every slot a price.
//!
//! A column makes a choice in a slot for a symbol. There is a row for each slot (it is used no
//! more often than it is made) and for each group of symbols (each is placed). Only the duals
//! matter, and [`Prices`](super::prices::Prices) makes a valid bound of any, so neither rounding
//! nor an early stop can make a proof wrong.
//!
//! This is the primal simplex method with a dense inverse. A change of costs leaves the basis
//! feasible, so later rounds take a few pivots.

use super::frontier::order;
use super::problem::{Problem, Spend};
use super::slots::{DEEP, DEEP_PLACE, NO_SLOT, Slot, Slots};

/// Symbols share a row while their number times their spread of probability is below this.
const GROUP_SPREAD: f64 = 6e-4;
/// Up to this many symbols, only equal ones share a row.
const UNGROUPED: usize = 32;
/// Each slot is given about this share of its node for nothing, which keeps pivots from stalling.
const PERTURBATION: f64 = 1e-4;
/// A column enters if earlier pivots of its pass have left it this share of its gain.
const STILL_GOOD: f64 = 0.9;
const LEAST_GAIN: f64 = 1e-11;
const LEAST_PIVOT: f64 = 1e-7;

/// Takes a slot, makes its leftovers, and places one of a group. Any of these may be missing: a
/// slot can stay unused, and a symbol can go below the depth limit.
#[derive(Clone, Copy, Default)]
struct Column {
    slot: usize,
    leftovers: [usize; 2],
    /// The group's row, or [`NO_SLOT`], whose row is not used.
    group: usize,
    place: usize,
}

impl Column {
    fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        let [left, right] = self.leftovers;
        [(self.slot, 1.0), (left, -1.0), (right, -1.0), (self.group, 1.0)]
            .into_iter()
            .filter(|entry| entry.0 > DEEP)
    }
}

pub(super) struct Relaxation {
    /// Each row's mean probability, which is 0 for a slot.
    weights: Vec<f64>,
    basis: Vec<Column>,
    values: Vec<f64>,
    inverse: Vec<Vec<f64>>,
}

impl Relaxation {
    pub fn new(problem: Problem, slots: &Slots) -> Self {
        let (p, count) = (problem.p, slots.list.len());
        let mut weights = vec![0.0; count];
        let mut values: Vec<f64> = (0..count)
            .map(|i| {
                PERTURBATION / (1u64 << slots.list[i].depth) as f64
                    * (1.0 + (i as f64 * 0.618) % 1.0)
            })
            .collect();
        values[slots.root()] = 1.0;
        let mut basis: Vec<_> =
            (0..count).map(|slot| Column { slot, ..Column::default() }).collect();
        let spread = if p.len() > UNGROUPED { GROUP_SPREAD } else { 0.0 };
        let mut rest = p;
        while let Some(&first) = rest.first() {
            let near =
                |&i: &usize| (first - rest[i]) * i as f64 <= spread && rest[i] * 1.2 >= first;
            let (group, others) = rest.split_at((0..rest.len()).take_while(near).count());
            basis.push(Column { group: weights.len(), place: DEEP_PLACE, ..Column::default() });
            weights.push(group.iter().sum::<f64>() / group.len() as f64);
            values.push(group.len() as f64);
            rest = others;
        }
        let unit = |i| (0..basis.len()).map(|j| f64::from(i == j)).collect();
        let mut this =
            Self { inverse: (0..basis.len()).map(unit).collect(), weights, basis, values };
        // Start near Shannon's code: split every slot, and make each symbol a leaf.
        for (slot, Slot { choices, .. }) in slots.list.iter().enumerate().skip(DEEP + 1).rev() {
            this.pivot(
                Column { slot, leftovers: choices[0].leftovers, ..Column::default() },
                &mut 0,
            );
        }
        let width = problem.grid.width(slots.list[slots.root()].margins);
        for group in count..this.weights.len() {
            let depth = (-libm::log2(this.weights[group] * width)).ceil() as usize;
            let is_whole =
                |slot: &Slot| (slot.depth, slot.margins, slot.required) == (depth, (0, 0), false);
            if let Some(slot) = slots.list.iter().rposition(is_whole).filter(|&slot| slot > DEEP) {
                let place = slots.list[slot].choices[1].place.unwrap_or(DEEP_PLACE);
                this.pivot(Column { slot, group, place, ..Column::default() }, &mut 0);
            }
        }
        this
    }

    /// The price of each slot at the optimum. `costs` has the cost of each place.
    pub fn solve(&mut self, slots: &Slots, costs: &[f64], spend: Spend) -> Vec<f64> {
        let (rows, count) = (self.basis.len(), slots.list.len());
        let mut duals = vec![0.0; rows];
        for (column, row) in self.basis.iter().zip(&self.inverse) {
            add(&mut duals, self.weights[column.group] * costs[column.place], row);
        }
        // Far more passes than it takes, in case rounding makes the pivots cycle.
        for _ in 0..4 * rows {
            let mut candidates = Vec::new();
            let mut cheapest = vec![(f64::INFINITY, Column::default()); costs.len()];
            cheapest[DEEP_PLACE] = (0.0, Column { place: DEEP_PLACE, ..Column::default() });
            let mut work = (rows - count) * costs.len() + 20 * rows;
            for (slot, choices) in
                slots.list.iter().map(|slot| &slot.choices).enumerate().skip(DEEP + 1)
            {
                candidates.push(Column { slot, ..Column::default() });
                work += 3 * choices.len();
                for choice in choices {
                    let leftovers @ [left, right] = choice.leftovers;
                    let price = duals[left] + duals[right] - duals[slot];
                    let column = Column {
                        slot,
                        leftovers,
                        group: NO_SLOT,
                        place: choice.place.unwrap_or(DEEP_PLACE),
                    };
                    match choice.place {
                        None => candidates.push(column),
                        Some(place) if price < cheapest[place].0 => {
                            cheapest[place] = (price, column)
                        }
                        Some(_) => {}
                    }
                }
            }
            for group in count..rows {
                let mut best = (f64::INFINITY, 0);
                for (place, (cost, (price, _))) in costs.iter().zip(&cheapest).enumerate() {
                    let total = self.weights[group] * cost + price;
                    if total < best.0 {
                        best = (total, place);
                    }
                }
                candidates.push(Column { group, ..cheapest[best.1].1 });
            }
            candidates.retain(|column| self.reduced_cost(column, costs, &duals) < -LEAST_GAIN);
            let first: Vec<f64> =
                candidates.iter().map(|c| self.reduced_cost(c, costs, &duals)).collect();
            let mut moved = false;
            for i in order(&mut first.iter().copied()) {
                let reduced = self.reduced_cost(&candidates[i], costs, &duals);
                if reduced < first[i] * STILL_GOOD
                    && let Some(row) = self.pivot(candidates[i], &mut work)
                {
                    add(&mut duals, reduced, &self.inverse[row]);
                    moved = true;
                }
            }
            if !spend(work) || !moved {
                break;
            }
        }
        duals[..count].iter().map(|dual| -dual).collect()
    }

    fn reduced_cost(&self, column: &Column, costs: &[f64], duals: &[f64]) -> f64 {
        let cost = self.weights[column.group] * costs[column.place];
        column.entries().fold(cost, |cost, (row, entry)| cost - entry * duals[row])
    }

    /// Brings a column into the basis, and returns its row.
    fn pivot(&mut self, column: Column, work: &mut usize) -> Option<usize> {
        let entry = |row: &Vec<f64>| column.entries().map(|(i, entry)| entry * row[i]).sum();
        let direction: Vec<f64> = self.inverse.iter().map(entry).collect();
        let (mut step, mut leaving) = (f64::INFINITY, None);
        for (row, (&value, &rate)) in self.values.iter().zip(&direction).enumerate() {
            if rate > LEAST_PIVOT && value.max(0.0) < step * rate {
                (step, leaving) = (value.max(0.0) / rate, Some(row));
            }
        }
        let leaving = leaving?;
        let mut pivot = std::mem::take(&mut self.inverse[leaving]);
        pivot.iter_mut().for_each(|x| *x /= direction[leaving]);
        for (row, &rate) in self.inverse.iter_mut().zip(&direction) {
            if rate.abs() > 1e-13 {
                add(row, -rate, &pivot);
                *work += pivot.len() / 2;
            }
        }
        *work += 10 * pivot.len();
        add(&mut self.values, -step, &direction);
        (self.inverse[leaving], self.values[leaving], self.basis[leaving]) = (pivot, step, column);
        Some(leaving)
    }
}

fn add(sum: &mut [f64], factor: f64, terms: &[f64]) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
