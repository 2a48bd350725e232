//! The states of the dynamic program, and the moves between them.

use super::tuning::{DWARFING, TWIN_BITS};
use crate::code::Family;
use crate::solve::problem::Problem;
use crate::solve::weights::Weights;

/// A tree that is built down to some level. What the rest costs does not depend on which level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The symbols on the levels above, which are the heaviest.
    pub placed: usize,
    /// The slots on this level.
    pub slots: usize,
    /// The slots that masters have opened on the next level.
    pub promised: usize,
}

/// One way to fill a level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    /// The symbols on the level. Its other slots become complete nodes.
    pub symbols: usize,
    /// The slots that those symbols open.
    pub opened: usize,
    /// What they pay for their next trees.
    pub switch_cost: f64,
    /// The price of the dearest slot that they open, from which their kinds are soon found again.
    pub price: f64,
}

/// A kind of node that holds a symbol.
#[derive(Clone, Copy, Debug)]
pub(super) struct Kind {
    /// The slots that it opens, which is also its next tree.
    pub opens: usize,
    pub cost: f64,
}

/// The step from one kind on the hull to the next.
pub(super) struct HullStep {
    pub opens: usize,
    pub cost: f64,
    /// The cost of each slot that it opens.
    pub rate: f64,
}

/// The states and moves of one problem.
pub(super) struct StateGraph<'a> {
    pub weights: &'a Weights,
    pub family: Family,
    log_radix: f64,
    /// The leaf, and each kind that no other beats. Slots and costs both ascend.
    pub kinds: Vec<Kind>,
    /// The kinds on the lower convex hull of those. At any price of a slot, one of them is best.
    pub hull: Vec<Kind>,
    /// The steps between those. Their rates ascend.
    pub steps: Vec<HullStep>,
}

impl<'a> StateGraph<'a> {
    pub fn new(problem: &Problem<'a>) -> Self {
        let cost = |next: usize| problem.costs[next];
        debug_assert!(problem.costs.iter().all(|cost| (0.0..=1.0).contains(cost)), "I1");
        // I3. At a cost of 1, a complete node with a leaf below it does as well.
        let useful = |&j: &usize| {
            j == 0 || (cost(j) < 1.0 && problem.kinds.iter().all(|&k| k <= j || cost(k) > cost(j)))
        };
        let kinds: Vec<Kind> = (problem.kinds.iter().copied().filter(useful))
            .map(|opens| Kind { opens, cost: cost(opens) })
            .collect();
        debug_assert!(kinds.is_sorted_by(|a, b| a.opens < b.opens && a.cost <= b.cost), "I3");
        let slope = |a: Kind, b: Kind| (b.cost - a.cost) / (b.opens - a.opens) as f64;
        let mut hull: Vec<Kind> = Vec::new();
        for &kind in &kinds {
            while matches!(hull[..], [.., a, b] if slope(a, b) >= slope(b, kind)) {
                hull.pop();
            }
            hull.push(kind);
        }
        let step = |k: &[Kind]| HullStep {
            opens: k[1].opens - k[0].opens,
            cost: k[1].cost - k[0].cost,
            rate: slope(k[0], k[1]),
        };
        let steps = hull.windows(2).map(step).collect();
        let log_radix = libm::log(problem.family.radix() as f64);
        Self { weights: problem.weights, family: problem.family, log_radix, kinds, hull, steps }
    }

    /// The most slots that one symbol opens.
    pub fn widest(&self) -> usize {
        self.kinds[self.kinds.len() - 1].opens
    }

    /// The first rank that gains by a step, if a slot is worth `price`.
    pub fn first_taker(&self, step: &HullStep, price: f64) -> usize {
        if price > 0.0 { self.weights.at_least(price / step.rate) } else { self.weights.len() }
    }

    /// A state that costs no more, and that many others share (I11). It has taken back the symbols
    /// of about the next one's weight, each with a slot, and has a slot for each two promised.
    pub fn twin(&self, state: State) -> State {
        let near = self.weights.p[state.placed].to_bits() | ((1 << (52 - TWIN_BITS)) - 1);
        let placed = self.weights.at_least(f64::from_bits(near + 1));
        let slots = state.slots + (state.placed - placed) + state.promised / 2;
        State { placed, slots, promised: state.promised % 2 }
    }

    /// The state after a move, with no more slots than there are symbols to use them (I2).
    pub fn after(&self, state: State, symbols: usize, opened: usize) -> State {
        let placed = state.placed + symbols;
        let left = self.weights.len() - placed;
        let below = state.promised + self.family.radix() * (state.slots - symbols);
        let (slots, promised) = match self.family.max_delay() {
            1 => (below + opened, 0),
            _ => (below, opened),
        };
        let slots = slots.min(left);
        State { placed, slots, promised: promised.min(left - slots) }
    }

    /// A state's slots, counted on its own level.
    pub fn room(&self, state: State) -> f64 {
        state.slots as f64 + state.promised as f64 / self.family.radix() as f64
    }

    /// An unsettled state less the symbols that dwarf all the rest. They are sure to be leaves on
    /// this level, and would hide the scale on which the choices lie.
    pub fn contested(&self, state: State) -> State {
        let (p, rest) = (&self.weights.p[state.placed..], &self.weights.rest[state.placed..]);
        let room = self.room(state);
        let dwarfs = |&k: &usize| {
            p[k - 1] * (room - k as f64).min(1.0) > DWARFING * rest[k] / (room - k as f64).max(1.0)
        };
        let sure = match p[0] > DWARFING * p[state.slots] {
            true => (1..=state.slots).rev().find(dwarfs).unwrap_or(0),
            false => 0,
        };
        State { placed: state.placed + sure, slots: state.slots - sure, ..state }
    }

    /// The price of a slot in an ideal code, whose bound is the entropy.
    pub fn ideal_price(&self, state: State) -> f64 {
        self.weights.rest[state.placed] / (self.room(state) * self.log_radix)
    }

    /// The cost of the rest where no choice is left: every symbol has a slot, or none has.
    pub fn settled(&self, state: State) -> Option<f64> {
        let n = self.weights.len();
        match state.slots + state.promised {
            room if state.placed + room >= n => {
                Some(self.weights.rest[n.min(state.placed + state.slots)])
            }
            0 => Some(f64::INFINITY),
            _ => None,
        }
    }
}
