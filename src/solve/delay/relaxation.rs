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
use super::slots::{Choice, DEEP, DEEP_PLACE, NO_SLOT, Places, Slot, Slots};

/// Symbols share a row while their number times their spread of probability is below this.
const GROUP_SPREAD: f64 = 6e-4;
/// Up to this many symbols, only equal ones share a row.
const UNGROUPED: usize = 32;
/// Each slot is given about this share of its node for nothing, which keeps pivots from stalling.
const PERTURBATION: f64 = 1e-4;
/// A column enters if earlier pivots of its pass have left it this share of its gain.
const STILL_GOOD: f64 = 0.9;
/// A penalty rises at most this many times: first by this share of the heaviest symbol's weight,
/// and then each time by this many times more.
const MARGINS: usize = 4;
const FIRST_MARGIN: f64 = 0.1;
const MARGIN_GROWTH: f64 = 8.0;
const LEAST_GAIN: f64 = 1e-11;
const LEAST_PIVOT: f64 = 1e-7;
const ROUNDING: f64 = 1e-14;

/// Takes a slot, makes its leftovers, and places one of a group. Any of these may be missing: a
/// slot can stay unused, and a symbol can go below the depth limit.
#[derive(Clone, Copy, Default)]
struct Column {
    slot: usize,
    leftovers: [usize; 2],
    /// The group's row, or [`NO_SLOT`], whose row is not used.
    group: usize,
    place: usize,
    /// Only a column that stands for a change of the right-hand side has a cost of its own.
    penalty: Option<f64>,
}

impl Column {
    /// Its product with a row of the inverse, or with the duals. Both are 0 at the unused rows.
    fn times(&self, row: &[f64]) -> f64 {
        row[self.slot] - row[self.leftovers[0]] - row[self.leftovers[1]] + row[self.group]
    }
}

#[derive(Clone)]
pub(super) struct Relaxation {
    /// Each row's mean probability, which is 0 for a slot.
    weights: Vec<f64>,
    /// Each symbol's row.
    groups: Vec<usize>,
    /// The right-hand side, less the perturbation: how many there are of each slot and group.
    amounts: Vec<f64>,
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
        let (mut rest, mut groups, mut amounts) = (p, Vec::new(), vec![0.0; count]);
        amounts[slots.root()] = 1.0;
        while let Some(&first) = rest.first() {
            let near =
                |&i: &usize| (first - rest[i]) * i as f64 <= spread && rest[i] * 1.2 >= first;
            let (group, others) = rest.split_at((0..rest.len()).take_while(near).count());
            basis.push(Column { group: weights.len(), place: DEEP_PLACE, ..Column::default() });
            groups.extend(group.iter().map(|_| weights.len()));
            amounts.push(group.len() as f64);
            weights.push(group.iter().sum::<f64>() / group.len() as f64);
            values.push(group.len() as f64);
            rest = others;
        }
        let unit = |i| (0..basis.len()).map(|j| f64::from(i == j && i > DEEP)).collect();
        let mut this = Self {
            inverse: (0..basis.len()).map(unit).collect(),
            weights,
            groups,
            amounts,
            basis,
            values,
        };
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

    /// The price of each slot at the optimum, with only the places from the rank `floor` on.
    pub fn solve(
        &mut self,
        slots: &Slots,
        places: &Places,
        floor: usize,
        spend: Spend,
    ) -> Vec<f64> {
        let (rows, costs) = (self.basis.len(), places.costs_from(floor));
        let mut duals = vec![0.0; rows];
        for (column, row) in self.basis.iter().zip(&self.inverse) {
            add(&mut duals, self.cost(column, &costs), row);
        }
        // Far more passes than it takes, in case rounding makes the pivots cycle.
        for _ in 0..4 * rows {
            let candidates = self.candidates(slots, places, floor, &duals);
            let mut work = 3 * slots.choices + 8 * costs.len() + 10 * rows + 40 * candidates.len();
            let mut moved = false;
            for i in order(&mut candidates.iter().map(|candidate| candidate.0)) {
                let (first, column) = candidates[i];
                let reduced = self.cost(&column, &costs) - column.times(&duals);
                if reduced < first * STILL_GOOD
                    && let Some(row) = self.pivot(column, &mut work)
                {
                    add(&mut duals, reduced, &self.inverse[row]);
                    moved = true;
                }
            }
            if !spend(work) || !moved {
                break;
            }
        }
        duals[..slots.list.len()].iter().map(|dual| -dual).collect()
    }

    /// The columns that would gain, with their reduced costs. A group has only its best.
    fn candidates(
        &self,
        slots: &Slots,
        places: &Places,
        floor: usize,
        duals: &[f64],
    ) -> Vec<(f64, Column)> {
        let mut candidates = Vec::new();
        let mut offer = |reduced: f64, column: Column| {
            if reduced < -LEAST_GAIN {
                candidates.push((reduced, column));
            }
        };
        // For each place, the least price of making it, and the slot and choice that have it.
        let mut cheapest = vec![(f64::INFINITY, NO_SLOT, 0); places.costs.len()];
        cheapest[DEEP_PLACE].0 = 0.0;
        for (slot, Slot { choices, .. }) in slots.list.iter().enumerate().skip(DEEP + 1) {
            offer(-duals[slot], Column { slot, ..Column::default() });
            for (i, &Choice { place, leftovers, .. }) in choices.iter().enumerate() {
                let price = duals[leftovers[0]] + duals[leftovers[1]] - duals[slot];
                match place {
                    None => offer(price, Column { slot, leftovers, ..Column::default() }),
                    Some(place) if price < cheapest[place].0 => cheapest[place] = (price, slot, i),
                    Some(_) => {}
                }
            }
        }
        // The best place for any weight is on the lower convex hull of cost and price.
        let mut hull: Vec<(f64, f64, usize)> = Vec::new();
        for &place in &places.by_cost[floor..] {
            let (cost, price) = (places.costs[place], cheapest[place].0);
            if hull.last().is_none_or(|last| price < last.1) {
                while let [.., a, b] = hull[..]
                    && (a.1 - b.1) * (cost - b.0) <= (b.1 - price) * (b.0 - a.0)
                {
                    hull.pop();
                }
                hull.push((cost, price, place));
            }
        }
        let mut at = 0;
        for (group, &weight) in self.weights.iter().enumerate().filter(|group| *group.1 > 0.0) {
            let total = |at: usize| weight * hull[at].0 + hull[at].1;
            while at + 1 < hull.len() && total(at + 1) <= total(at) {
                at += 1;
            }
            let place = hull[at].2;
            let (_, slot, i) = cheapest[place];
            let leftovers = slots.list[slot].choices.get(i).map_or([NO_SLOT; 2], |c| c.leftovers);
            offer(
                total(at) - duals[group],
                Column { slot, leftovers, group, place, penalty: None },
            );
        }
        candidates
    }

    /// The prices for a part of the problem: these symbols in these slots.
    ///
    /// The right-hand side moves there as far as the basis allows. A column then stands for the
    /// rest of the way, and a rising penalty drives it out. That keeps the prices near their old
    /// values, and so takes few pivots.
    pub fn solve_part(
        &mut self,
        slots: &Slots,
        places: &Places,
        floor: usize,
        open: &[(u16, u16)],
        symbols: &[(usize, f64)],
        spend: Spend,
    ) -> Vec<f64> {
        let mut amounts = vec![0.0; self.amounts.len()];
        self.weights.fill(0.0);
        for &(slot, count) in open.iter().filter(|open| usize::from(open.0) < slots.list.len()) {
            amounts[usize::from(slot)] = count.into();
        }
        for &(symbol, p) in symbols {
            let group = self.groups[symbol];
            amounts[group] += 1.0;
            self.weights[group] += (p - self.weights[group]) / amounts[group];
        }
        let changes = amounts.iter().zip(&self.amounts).map(|(new, old)| old - new).enumerate();
        let changes: Vec<_> =
            changes.filter(|&(row, change)| row > DEEP && change != 0.0).collect();
        self.amounts = amounts;
        let rate = |row: &Vec<f64>| changes.iter().map(|&(i, change)| change * row[i]).sum();
        let mut direction: Vec<f64> = self.inverse.iter().map(rate).collect();
        let mut work = direction.len() * (changes.len() + direction.len() / 2);
        let mut margin = FIRST_MARGIN * symbols[0].1;
        match self.leaving(&direction).filter(|leaving| leaving.0 < 1.0) {
            None => add(&mut self.values, -1.0, &direction),
            Some((step, row)) => {
                direction.iter_mut().for_each(|rate| *rate = -*rate);
                let costs = &places.costs_from(floor);
                let terms = self.basis.iter().zip(&direction);
                let even: f64 = terms.map(|(column, rate)| self.cost(column, costs) * rate).sum();
                let column = Column { penalty: Some(even), ..Column::default() };
                self.exchange(row, column, &direction, -step, &mut work);
                self.values[row] = 1.0 - step;
            }
        }
        spend(work);
        let mut prices = Vec::new();
        for _ in 0..MARGINS {
            let mut is_needed = prices.is_empty();
            for penalty in self.basis.iter_mut().filter_map(|column| column.penalty.as_mut()) {
                (*penalty, is_needed) = (*penalty + margin, true);
            }
            if !is_needed {
                break;
            }
            prices = self.solve(slots, places, floor, spend);
            margin *= MARGIN_GROWTH;
        }
        prices
    }

    fn cost(&self, column: &Column, costs: &[f64]) -> f64 {
        column.penalty.unwrap_or(self.weights[column.group] * costs[column.place])
    }

    /// Brings a column into the basis, and returns its row.
    fn pivot(&mut self, column: Column, work: &mut usize) -> Option<usize> {
        let direction: Vec<f64> = self.inverse.iter().map(|row| column.times(row)).collect();
        let (step, leaving) = self.leaving(&direction)?;
        self.exchange(leaving, column, &direction, step, work);
        Some(leaving)
    }

    /// The ratio test: how far the values can fall at these rates, and the row that stops them.
    fn leaving(&self, direction: &[f64]) -> Option<(f64, usize)> {
        let (mut step, mut leaving) = (f64::INFINITY, None);
        for (row, (&value, &rate)) in self.values.iter().zip(direction).enumerate() {
            if rate > LEAST_PIVOT && value.max(0.0) < step * rate {
                (step, leaving) = (value.max(0.0) / rate, Some(row));
            }
        }
        leaving.map(|row| (step, row))
    }

    fn exchange(
        &mut self,
        leaving: usize,
        column: Column,
        direction: &[f64],
        step: f64,
        work: &mut usize,
    ) {
        let mut pivot = std::mem::take(&mut self.inverse[leaving]);
        let mut entries = Vec::with_capacity(pivot.len());
        for (i, entry) in pivot.iter_mut().enumerate() {
            if entry.abs() > ROUNDING {
                *entry /= direction[leaving];
                entries.push((i, *entry));
            } else {
                *entry = 0.0;
            }
        }
        for (i, (row, &rate)) in self.inverse.iter_mut().zip(direction).enumerate() {
            if rate.abs() <= ROUNDING || i == leaving {
                continue;
            } else if 3 * entries.len() > pivot.len() {
                add(row, -rate, &pivot);
            } else {
                entries.iter().for_each(|&(i, entry)| row[i] -= rate * entry);
            }
            *work += 5 + (3 * entries.len()).min(pivot.len()) / 2;
        }
        *work += 12 * pivot.len();
        add(&mut self.values, -step, direction);
        (self.inverse[leaving], self.values[leaving], self.basis[leaving]) = (pivot, step, column);
    }
}

fn add(sum: &mut [f64], factor: f64, terms: &[f64]) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
