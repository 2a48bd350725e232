//! Depth-first branch and bound over the states (I5).

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;
use std::rc::Rc;

use super::duals::best_prices;
use super::graph::{Move, State, StateGraph};
use super::memory::{Known, Memory};
use super::meter::{Meter, Step};
use super::moves::Moves;
use super::prices::Prices;
use super::switches::whole_kinds;
use super::tail;
use super::tuning::{BATCH, FEW_MOVES, MANY_MOVES, MAX_CUTS, REFINING, SAMPLE, TIGHT, WIDENING};

/// A move must promise to gain this much, which is a few roundings. It ends the search of ties (I9).
const GAIN: f64 = 1e-13;

/// Prices, and the level in them that a state stands on.
#[derive(Clone)]
struct Pricing {
    prices: Rc<Prices>,
    level: usize,
    /// Whether they were found for this very state.
    own: bool,
}

/// How a state is reached.
#[derive(Clone, Copy)]
enum Via {
    /// As the start with this position in the list.
    Start(usize),
    /// By a move, whose switch cost may still be a lower bound.
    Move(Move),
}

/// A state that can be reached at some cost.
struct Candidate {
    via: Via,
    cost: f64,
    state: State,
    /// A lower bound on that cost and the rest together.
    bound: f64,
    pricing: Pricing,
}

/// The best of some candidates so far, or the budget if none is below it.
struct Best {
    total: f64,
    via: Option<Via>,
}

/// A state whose best move is being sought.
struct Expansion {
    state: State,
    pricing: Pricing,
    best: Best,
}

pub(super) struct DepthFirst<'a> {
    pub graph: StateGraph<'a>,
    pub memory: Memory,
    /// By how much a cost that is found may be above the least (I10). It must never fall.
    pub tolerance: f64,
    /// The prices that the tree before began with, which are near those of the next.
    last_start: Option<Pricing>,
    /// For each level, the latest prices that were found for states on it.
    cuts: Vec<Vec<Rc<Prices>>>,
    /// Settled states need no prices, and so bring no cuts. These are theirs.
    settled: [Prices; 2],
    /// The level of the candidates that are being tried.
    level: usize,
}

impl<'a> DepthFirst<'a> {
    pub fn new(graph: StateGraph<'a>) -> Self {
        let (memory, cuts) = Default::default();
        let settled = [0.0, graph.weights.p[graph.weights.len() - 1]].map(|price| {
            let mut prices = Prices::default();
            prices.set(&graph, &[1.0], price);
            prices
        });
        Self { graph, memory, tolerance: 0.0, last_start: None, cuts, settled, level: 0 }
    }

    /// A lower bound on the cost of the rest, without a search.
    pub fn bound(&self, state: State) -> f64 {
        let priced =
            || best_prices(&self.graph, state, None, f64::INFINITY).0.bound(&self.graph, 0, state);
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
        to_beat: f64,
        meter: &mut Meter,
    ) -> Step<Option<(usize, f64)>> {
        meter.spend(1)?;
        let (cost, first) = starts[0];
        let pricing = match self.graph.settled(first) {
            Some(_) => Pricing { prices: Rc::default(), level: 0, own: true },
            None => self.own_pricing(first, self.last_start.as_ref(), to_beat - cost, meter)?,
        };
        (self.last_start, self.level) = (Some(pricing.clone()), 0);
        let candidate = |(i, &(cost, state)): (usize, &(f64, State))| {
            let pricing = Pricing { own: i == 0, ..pricing.clone() };
            let bound = cost + self.priced_bound(state, &pricing);
            Candidate { via: Via::Start(i), cost, state, bound, pricing }
        };
        let candidates = starts.iter().enumerate().map(candidate).collect();
        let mut best = Best { total: to_beat, via: None };
        self.try_all(candidates, None, &mut best, meter)?;
        Ok(if let Some(Via::Start(i)) = best.via { Some((i, best.total)) } else { None })
    }

    /// A bound from here up shows that nothing is to be gained on this total.
    fn cutoff(&self, total: f64) -> f64 {
        total - GAIN - self.tolerance
    }

    fn own_pricing(
        &self,
        state: State,
        near: Option<&Pricing>,
        budget: f64,
        meter: &mut Meter,
    ) -> Step<Pricing> {
        let near = near.map(|pricing| (&*pricing.prices, pricing.level));
        let (prices, work) =
            best_prices(&self.graph, state, near, self.cutoff(budget) + GAIN / 2.0);
        meter.spend(work)?;
        Ok(Pricing { prices: prices.into(), level: 0, own: true })
    }

    fn priced_bound(&self, state: State, pricing: &Pricing) -> f64 {
        (self.graph.settled(state))
            .unwrap_or_else(|| pricing.prices.bound(&self.graph, pricing.level, state))
    }

    /// A lower bound on the cost of the rest, from what is known of the state or its twin (I11).
    fn known_bound(&self, state: State) -> f64 {
        let bound = |state| match self.memory.get(state) {
            Some(Known { cost, best: Some(_) }) => cost - self.tolerance,
            known => known.map_or(f64::NEG_INFINITY, |known| known.cost),
        };
        self.graph.settled(state).unwrap_or_else(|| bound(state).max(bound(self.graph.twin(state))))
    }

    fn add_cut(&mut self, prices: Rc<Prices>) {
        self.cuts.resize(self.cuts.len().max(self.level + 1), Vec::new());
        self.cuts[self.level].insert(0, prices);
        self.cuts[self.level].truncate(MAX_CUTS);
    }

    /// The cost of the rest if it is below `budget`, and otherwise some cost that is not.
    fn rest(
        &mut self,
        state: State,
        budget: f64,
        pricing: Pricing,
        meter: &mut Meter,
    ) -> Step<f64> {
        if let Some(cost) = self.graph.settled(state) {
            return Ok(cost);
        }
        match self.memory.get(state) {
            Some(known) if known.best.is_some() => return Ok(known.cost),
            Some(known) if known.cost >= self.cutoff(budget) => return Ok(f64::INFINITY),
            _ => {}
        }
        if self.graph.weights.rest[state.placed] < tail::negligible(self.tolerance) {
            return Ok(tail::finish(&self.graph, &mut self.memory, state));
        }
        let mut at = Expansion { state, pricing, best: Best { total: budget, via: None } };
        self.level += 1;
        let least = self.expand(&mut at, meter)?;
        self.level -= 1;
        if let Best { total, via: Some(Via::Move(best)) } = at.best {
            self.memory.set(state, Known { cost: total, best: Some(best) });
            return Ok(total);
        }
        self.memory.set(state, Known { cost: least.max(budget - self.tolerance), best: None });
        Ok(f64::INFINITY)
    }

    /// Finds the best move, and returns a lower bound on the cost of the rest.
    fn expand(&mut self, at: &mut Expansion, meter: &mut Meter) -> Step<f64> {
        meter.spend(40)?;
        let (state, budget) = (at.state, at.best.total);
        let contested = self.graph.contested(state);
        let scale = self.graph.ideal_price(contested);
        if self.cutoff(budget) - self.priced_bound(state, &at.pricing) < TIGHT * scale {
            let counts = self.moves(at).within(self.cutoff(budget));
            let (few, is_all) = self.list(at, f64::INFINITY, (counts, 1), FEW_MOVES, meter)?;
            if is_all {
                self.try_all(few, None, &mut at.best, meter)?;
                return Ok(0.0);
            }
        }
        if !at.pricing.own {
            at.pricing = self.own_pricing(state, Some(&at.pricing), budget, meter)?;
            let bound = self.priced_bound(state, &at.pricing);
            if bound >= self.cutoff(budget) {
                return Ok(bound);
            }
        }
        let least = self.moves(at).best().1;
        // The best move is usually near the least bound, and once it is found few others remain.
        let mut width = (scale / (4.0 * (4.0 + contested.slots as f64))).max(least.abs() * 1e-14);
        let mut tried = least;
        while tried < self.cutoff(at.best.total) {
            self.try_below(at, least + width, meter)?;
            (tried, width) = (least + width, width * WIDENING);
        }
        Ok(least)
    }

    fn moves<'b>(&'b self, at: &'b Expansion) -> Moves<'b> {
        Moves::new(&self.graph, at.state, &at.pricing.prices, at.pricing.level + 1)
    }

    /// The moves that may beat the best and whose bound is within `limit`, among those of a
    /// sample. It ends once it has more than `most`, and says whether it came to the end.
    fn list(
        &self,
        at: &Expansion,
        limit: f64,
        sample: (Range<usize>, usize),
        most: usize,
        meter: &mut Meter,
    ) -> Step<(Vec<Candidate>, bool)> {
        let found = self.cuts.get(self.level).into_iter().flatten().map(|prices| &**prices);
        let State { placed, slots, promised } = at.state;
        let may_settle =
            placed + promised + self.graph.family.radix() * slots >= self.graph.weights.len();
        let cuts = self.settled.iter().filter(|_| may_settle).chain(found);
        let cuts: Vec<_> =
            cuts.map(|prices| Moves::new(&self.graph, at.state, prices, 0)).collect();
        meter.spend(20 + 2 * cuts.len())?;
        let pricing = Pricing { level: at.pricing.level + 1, own: false, ..at.pricing.clone() };
        let (cutoff, mut candidates) = (self.cutoff(at.best.total), Vec::new());
        let end =
            self.moves(at).each(&cuts, limit.min(cutoff), sample, meter, |found, bound| {
                let state = self.graph.after(at.state, found.symbols, found.opened);
                let cost = found.switch_cost + self.graph.weights.rest[state.placed];
                let bound = bound.max(cost + self.known_bound(state));
                if bound < cutoff && bound <= limit {
                    let (via, pricing) = (Via::Move(found), pricing.clone());
                    candidates.push(Candidate { via, cost, state, bound, pricing });
                }
                if candidates.len() > most { Break(()) } else { Continue(()) }
            })?;
        Ok((candidates, end.is_continue()))
    }

    /// Tries the moves whose bound is within `limit`. Equal weights can give millions of them one
    /// bound. Then ever finer samples go first, whose prices rule out most of the others.
    fn try_below(&mut self, at: &mut Expansion, limit: f64, meter: &mut Meter) -> Step<()> {
        let mut counts = self.moves(at).within(limit.min(self.cutoff(at.best.total)));
        if counts.len() <= SAMPLE {
            let (all, is_all) = self.list(at, limit, (counts.clone(), 1), SAMPLE, meter)?;
            if is_all {
                return self.try_all(all, None, &mut at.best, meter);
            }
        }
        let mut stride =
            (at.state.slots * self.graph.widest().max(1)).next_power_of_two() / REFINING;
        while stride > 1 {
            let sample = self.list(at, limit, (counts.clone(), stride), SAMPLE, meter)?.0;
            self.try_all(sample, Some(limit), &mut at.best, meter)?;
            stride /= REFINING;
        }
        let mut most = BATCH;
        loop {
            let (batch, is_all) = self.list(at, limit, (counts.clone(), 1), most, meter)?;
            let reached = batch.last().map_or(0, |last| last.state.placed - at.state.placed);
            self.try_all(batch, None, &mut at.best, meter)?;
            if is_all {
                break;
            }
            most *= if reached == counts.start { 2 } else { 1 };
            counts.start = reached;
        }
        Ok(())
    }

    /// Searches the candidates, least bound first. Those of a sample are left for later if their
    /// own prices put them above its `limit`.
    ///
    /// Among equal weights, one set of prices cannot tell many moves apart. So while many are left,
    /// the front one gets prices of its own, and those tighten the bounds of all the others too.
    fn try_all(
        &mut self,
        mut candidates: Vec<Candidate>,
        limit: Option<f64>,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<()> {
        let worst_first = |a: &Candidate, b: &Candidate| b.bound.total_cmp(&a.bound);
        candidates.sort_by(worst_first);
        // Prices that tell nothing new are asked for ever less often.
        let (mut pause, mut paused) = (0, 0);
        while let Some(mut front) = candidates.pop() {
            let cutoff = self.cutoff(best.total).min(limit.unwrap_or(f64::INFINITY));
            meter.spend(4)?;
            if front.bound >= cutoff {
                break;
            } else if front.cost + self.known_bound(front.state) >= cutoff {
                continue;
            }
            let rivals =
                candidates.len() - candidates.partition_point(|other| other.bound >= cutoff);
            let wants_prices = limit.is_some() || (rivals > FEW_MOVES && paused >= pause);
            let is_open = || {
                self.graph.settled(front.state).is_none()
                    && self.memory.best_move(front.state).is_none()
            };
            if wants_prices && !front.pricing.own && is_open() {
                let budget = best.total - front.cost;
                front.pricing =
                    self.own_pricing(front.state, Some(&front.pricing), budget, meter)?;
                let bound = front.cost + self.priced_bound(front.state, &front.pricing);
                let room = (best.total - front.bound).min(front.pricing.prices.slot(0));
                pause = if bound - front.bound > 0.1 * room { 0 } else { 2 * pause + 1 };
                if bound > front.bound {
                    self.add_cut(front.pricing.prices.clone());
                }
                (front.bound, paused) = (front.bound.max(bound), 0);
                let shared = Pricing { own: false, ..front.pricing.clone() };
                meter.spend(3 * candidates.len())?;
                for other in &mut candidates {
                    let bound = other.cost + self.priced_bound(other.state, &shared);
                    if bound > other.bound {
                        (other.bound, other.pricing) = (bound, shared.clone());
                    }
                }
                candidates.push(front);
                candidates.retain(|other| other.bound < cutoff);
                candidates.sort_by(worst_first);
                continue;
            }
            paused += 1;
            self.try_one(front, rivals > MANY_MOVES, best, meter)?;
        }
        Ok(())
    }

    /// Searches one candidate. One of many is first bounded by its twin, which others share.
    fn try_one(
        &mut self,
        Candidate { mut via, mut cost, state, bound, pricing }: Candidate,
        is_one_of_many: bool,
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<()> {
        if let Via::Move(found) = &mut via
            && self.graph.kinds.len() > 2
        {
            let slack = self.cutoff(best.total) - bound;
            let (kinds, work) =
                whole_kinds(&self.graph, state.placed - found.symbols, *found, slack);
            meter.spend(work)?;
            let Some((_, switch_cost)) = kinds else { return Ok(()) };
            cost += switch_cost - found.switch_cost;
            found.switch_cost = switch_cost;
        }
        let budget = best.total - cost;
        if is_one_of_many && self.graph.settled(state).is_none() && self.graph.twin(state) != state
        {
            let pricing = Pricing { own: false, ..pricing.clone() };
            if self.rest(self.graph.twin(state), budget, pricing, meter)? >= budget - GAIN {
                return Ok(());
            }
        }
        let total = cost + self.rest(state, budget, pricing, meter)?;
        debug_assert!(total >= bound - 1e-9, "I5");
        if total < best.total - GAIN {
            *best = Best { total, via: Some(via) };
        }
        Ok(())
    }
}
