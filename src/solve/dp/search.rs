//! Depth-first branch and bound over the states (I5).

use std::rc::Rc;

use super::duals::best_prices;
use super::graph::{Move, State, StateGraph};
use super::memory::{Known, Memory};
use super::moves::Moves;
use super::prices::Prices;
use super::tail::{self, NEGLIGIBLE};
use super::tuning::{BATCH, FEW_MOVES, MAX_CUTS, MAX_SAMPLES, SAMPLE, TIGHT, WIDENING};
use crate::solve::KeepGoing;

/// A move must promise to gain this much, which is a few roundings. It ends the search of ties (I9).
const GAIN: f64 = 1e-13;

/// The caller asked to stop.
pub(super) struct Stopped;

/// Prices, and the level in them that a state stands on.
#[derive(Clone)]
struct Pricing {
    prices: Rc<Prices>,
    level: usize,
    /// Whether they were found for this very state.
    own: bool,
}

/// A state that can be reached at some cost.
struct Candidate {
    /// Its position in the list that it came from.
    id: usize,
    cost: f64,
    state: State,
    /// A lower bound on that cost and the rest together.
    bound: f64,
    pricing: Pricing,
}

/// A state whose best move is being sought.
struct Expansion {
    state: State,
    pricing: Pricing,
    /// The prices that were found for states after its moves.
    cuts: Vec<Rc<Prices>>,
    known: Known,
}

pub(super) struct DepthFirst<'a> {
    pub graph: StateGraph<'a>,
    pub memory: Memory,
    /// The prices that the tree before began with, which are near those of the next.
    last_start: Option<Pricing>,
    steps: u32,
}

impl<'a> DepthFirst<'a> {
    pub fn new(graph: StateGraph<'a>) -> Self {
        Self { graph, memory: Memory::default(), last_start: None, steps: 0 }
    }

    /// A lower bound on the cost of the rest, without a search.
    pub fn bound(&self, state: State) -> f64 {
        let priced =
            || best_prices(&self.graph, state, None, f64::INFINITY).bound(&self.graph, 0, state);
        self.graph.settled(state).unwrap_or_else(|| priced().max(0.0))
    }

    /// The prices that the last search began with.
    pub fn start(&self) -> Option<Rc<Prices>> {
        self.last_start.as_ref().map(|pricing| pricing.prices.clone())
    }

    /// Makes the next search look for its first prices near these.
    pub fn start_near(&mut self, prices: Rc<Prices>) {
        self.last_start = Some(Pricing { prices, level: 0, own: false });
    }

    /// Of these states, each with the cost of reaching it, the best and its total, if that is
    /// below `to_beat`.
    pub fn best_of(
        &mut self,
        starts: &[(f64, State)],
        mut to_beat: f64,
        keep_going: KeepGoing,
    ) -> Result<Option<(usize, f64)>, Stopped> {
        if !keep_going() {
            return Err(Stopped);
        }
        let pricing = match self.graph.settled(starts[0].1) {
            Some(_) => Pricing { prices: Rc::default(), level: 0, own: true },
            None => self.own_pricing(starts[0].1, self.last_start.as_ref(), to_beat - starts[0].0),
        };
        self.last_start = Some(pricing.clone());
        let candidate = |(id, &(cost, state)): (usize, &(f64, State))| {
            let pricing = Pricing { own: id == 0, ..pricing.clone() };
            Candidate { id, cost, state, bound: cost + self.priced_bound(state, &pricing), pricing }
        };
        let candidates = starts.iter().enumerate().map(candidate).collect();
        let best = self.try_all(candidates, &mut to_beat, &mut Vec::new(), keep_going)?;
        Ok(best.map(|id| (id, to_beat)))
    }

    fn own_pricing(&self, state: State, near: Option<&Pricing>, budget: f64) -> Pricing {
        let near = near.map(|pricing| (&*pricing.prices, pricing.level));
        Pricing {
            prices: best_prices(&self.graph, state, near, budget - GAIN / 2.0).into(),
            level: 0,
            own: true,
        }
    }

    fn priced_bound(&self, state: State, pricing: &Pricing) -> f64 {
        (self.graph.settled(state))
            .unwrap_or_else(|| pricing.prices.bound(&self.graph, pricing.level, state))
    }

    /// The cost of the rest if it is below `budget`, and otherwise some cost that is not.
    fn rest(
        &mut self,
        state: State,
        budget: f64,
        pricing: Pricing,
        keep_going: KeepGoing,
    ) -> Result<f64, Stopped> {
        if let Some(cost) = self.graph.settled(state) {
            return Ok(cost);
        }
        match self.memory.get(state) {
            Some(known) if known.best.is_some() => return Ok(known.cost),
            Some(known) if known.cost >= budget - GAIN => return Ok(f64::INFINITY),
            _ => {}
        }
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(32) && !keep_going() {
            return Err(Stopped);
        }
        if self.graph.weights.rest[state.placed] < NEGLIGIBLE {
            return Ok(tail::finish(&self.graph, &mut self.memory, state));
        }
        let known = self.expand(state, budget, pricing, keep_going)?;
        self.memory.set(state, known);
        Ok(if known.best.is_some() { known.cost } else { f64::INFINITY })
    }

    fn expand(
        &mut self,
        state: State,
        budget: f64,
        pricing: Pricing,
        keep_going: KeepGoing,
    ) -> Result<Known, Stopped> {
        let mut at = Expansion {
            state,
            pricing,
            cuts: Vec::new(),
            known: Known { cost: budget, best: None },
        };
        let contested = self.graph.contested(state);
        let scale = self.graph.ideal_price(contested);
        if budget - self.priced_bound(state, &at.pricing) < TIGHT * scale {
            let mut moves = Vec::new();
            self.each_move(&at, f64::NEG_INFINITY, budget - GAIN, |found| {
                moves.push(found);
                moves.len() <= FEW_MOVES
            });
            if moves.len() <= FEW_MOVES {
                self.try_moves(&mut at, &moves, keep_going)?;
                return Ok(at.known);
            }
        }
        if !at.pricing.own {
            at.pricing = self.own_pricing(state, Some(&at.pricing), budget);
            let bound = self.priced_bound(state, &at.pricing);
            if bound >= budget - GAIN {
                return Ok(Known { cost: bound.max(budget), best: None });
            }
        }
        let least = Moves::new(&self.graph, state, &at.pricing.prices, 1).best().1;
        at.known.cost = budget.max(least);
        // The best move is usually near the least bound, and once it is found few others remain.
        let mut width = (scale / (4.0 * (4.0 + contested.slots as f64))).max(least.abs() * 1e-14);
        let mut tried = f64::NEG_INFINITY;
        while tried.max(least) < at.known.cost - GAIN {
            let limit = (least + width).min(at.known.cost - GAIN);
            self.try_band(&mut at, tried, limit, keep_going)?;
            (tried, width) = (limit, width * WIDENING);
        }
        Ok(at.known)
    }

    /// Visits the moves that may beat the best, and whose bound is above `tried` and within `limit`.
    fn each_move(
        &self,
        at: &Expansion,
        tried: f64,
        limit: f64,
        mut visit: impl FnMut(Move) -> bool,
    ) {
        let under = |prices, below| Moves::new(&self.graph, at.state, prices, below);
        let latest = at.cuts.iter().rev().take(MAX_CUTS);
        let others: Vec<Moves> = latest.map(|prices| under(prices, 0)).collect();
        let tried = tried - tried.abs() * 1e-14;
        under(&at.pricing.prices, at.pricing.level + 1).each(
            limit,
            &others,
            at.known.cost - GAIN,
            |found, bound| bound <= tried || visit(found),
        );
    }

    /// Tries those moves. Equal weights can put millions in the narrowest band. Then a sample goes
    /// first, and the prices that it brings rule out most of the others.
    fn try_band(
        &mut self,
        at: &mut Expansion,
        tried: f64,
        limit: f64,
        keep_going: KeepGoing,
    ) -> Result<(), Stopped> {
        for _ in 0..MAX_SAMPLES {
            let (mut moves, mut seen, mut stride) = (Vec::new(), 0_usize, 1);
            self.each_move(at, tried, limit, |found| {
                if seen & (stride - 1) == 0 {
                    moves.push(found);
                }
                if moves.len() > SAMPLE {
                    (moves, stride) = (moves.iter().step_by(2).copied().collect(), 2 * stride);
                }
                seen += 1;
                true
            });
            self.try_moves(at, &moves, keep_going)?;
            if stride == 1 {
                return Ok(());
            }
            // Settled states need no prices, and so bring none. These are theirs.
            for price in [0.0, self.graph.weights.p[self.graph.weights.len() - 1]] {
                let mut prices = Prices::default();
                prices.set(&self.graph, &[1.0], price);
                at.cuts.push(prices.into());
            }
        }
        let mut done = None;
        loop {
            let mut moves: Vec<Move> = Vec::new();
            self.each_move(at, tried, limit, |found| {
                if moves.len() >= BATCH && moves[moves.len() - 1].symbols < found.symbols {
                    return false;
                }
                moves.extend((Some(found.symbols) > done).then_some(found));
                true
            });
            self.try_moves(at, &moves, keep_going)?;
            if moves.len() < BATCH {
                return Ok(());
            }
            done = moves.last().map(|last| last.symbols);
        }
    }

    fn try_moves(
        &mut self,
        at: &mut Expansion,
        moves: &[Move],
        keep_going: KeepGoing,
    ) -> Result<(), Stopped> {
        let pricing =
            Pricing { prices: at.pricing.prices.clone(), level: at.pricing.level + 1, own: false };
        let candidate = |(id, found): (usize, &Move)| {
            let state = self.graph.after(at.state, found.symbols, found.opened);
            let cost = found.switch_cost + self.graph.weights.rest[state.placed];
            let mut bound = cost + self.priced_bound(state, &pricing);
            if let Some(known) = self.memory.get(state) {
                bound = bound.max(cost + known.cost);
            }
            (bound < at.known.cost - GAIN).then(|| Candidate {
                id,
                cost,
                state,
                bound,
                pricing: pricing.clone(),
            })
        };
        let candidates = moves.iter().enumerate().filter_map(candidate).collect();
        if let Some(id) = self.try_all(candidates, &mut at.known.cost, &mut at.cuts, keep_going)? {
            at.known.best = Some(moves[id]);
        }
        Ok(())
    }

    /// Searches the candidates, least bound first, and returns the one that lowers `best` most.
    ///
    /// Among equal weights, one set of prices cannot tell many moves apart. So while many are left,
    /// the front one gets prices of its own, and those tighten the bounds of all the others too.
    fn try_all(
        &mut self,
        mut candidates: Vec<Candidate>,
        best: &mut f64,
        cuts: &mut Vec<Rc<Prices>>,
        keep_going: KeepGoing,
    ) -> Result<Option<usize>, Stopped> {
        let worst_first = |a: &Candidate, b: &Candidate| b.bound.total_cmp(&a.bound);
        candidates.sort_by(worst_first);
        // Prices that tell nothing new are asked for ever less often.
        let (mut winner, mut pause, mut paused) = (None, 0, 0);
        while let Some(mut front) = candidates.pop().filter(|front| front.bound < *best - GAIN) {
            let hopeless = candidates.partition_point(|other| other.bound >= *best - GAIN);
            let is_open = || {
                self.graph.settled(front.state).is_none()
                    && self.memory.best_move(front.state).is_none()
            };
            if candidates.len() - hopeless > FEW_MOVES
                && !front.pricing.own
                && paused >= pause
                && is_open()
            {
                if !keep_going() {
                    return Err(Stopped);
                }
                candidates.drain(..hopeless);
                front.pricing =
                    self.own_pricing(front.state, Some(&front.pricing), *best - front.cost);
                let bound = front.cost + self.priced_bound(front.state, &front.pricing);
                let room = (*best - front.bound).min(front.pricing.prices.slot(0));
                pause = if bound - front.bound > 0.1 * room { 0 } else { 2 * pause + 1 };
                (front.bound, paused) = (front.bound.max(bound), 0);
                cuts.push(front.pricing.prices.clone());
                let shared = Pricing { own: false, ..front.pricing.clone() };
                for other in &mut candidates {
                    let bound = other.cost + self.priced_bound(other.state, &shared);
                    if bound > other.bound {
                        (other.bound, other.pricing) = (bound, shared.clone());
                    }
                }
                candidates.push(front);
                candidates.retain(|other| other.bound < *best - GAIN);
                candidates.sort_by(worst_first);
                continue;
            }
            paused += 1;
            let total = front.cost
                + self.rest(front.state, *best - front.cost, front.pricing, keep_going)?;
            debug_assert!(total >= front.bound - 1e-9, "I5");
            if total < *best - GAIN {
                (*best, winner) = (total, Some(front.id));
            }
        }
        Ok(winner)
    }
}
