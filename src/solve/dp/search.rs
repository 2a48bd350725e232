//! The depth-first search, with its memory of states.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

use super::levels::{Levels, Move, State};
use super::market::Market;
use super::moves::Moves;
use super::prices::Prices;
use crate::solve::KeepGoing;

/// A move must promise to gain this much, which is a few roundings. It ends the search of ties.
const GAIN: f64 = 2e-14;

/// The rest of a tree cannot change its objective once it weighs this little.
const NEGLIGIBLE: f64 = 1e-16;

/// With more moves than this to try, better prices are worth what they cost to find.
const FEW_MOVES: usize = 24;

/// The memory forgets its bounds when it holds this many states, which take about 60 MB.
const MAX_STATES: usize = 900_000;

/// The caller asked to stop.
pub(super) struct Stopped;

/// What is known of the cost of the rest: exactly, with the best move, or else a lower bound.
#[derive(Clone, Copy)]
struct Known {
    cost: f64,
    best: Option<Move>,
}

/// Prices, and the level in them that a state stands on.
#[derive(Clone)]
struct Guide {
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
    guide: Guide,
}

pub(super) struct Search<'a> {
    pub levels: Levels<'a>,
    market: Market,
    known: HashMap<u64, Known, BuildHasherDefault<KeyHasher>>,
    steps: u32,
}

impl<'a> Search<'a> {
    pub fn new(levels: Levels<'a>) -> Self {
        Self { market: Market::new(levels.weights), levels, known: HashMap::default(), steps: 0 }
    }

    pub fn best_move(&self, state: State) -> Option<Move> {
        self.known.get(&state.key())?.best
    }

    /// A lower bound on the cost of the rest, without a search.
    pub fn bound(&self, state: State) -> f64 {
        let priced = || self.market.clear(&self.levels, state, None).bound(&self.levels, 0, state);
        self.levels.settled(state).unwrap_or_else(|| priced().max(0.0))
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
        let guide = match self.levels.settled(starts[0].1) {
            Some(_) => {
                Guide { prices: Prices::new(&self.levels, vec![0.0]).into(), level: 0, own: true }
            }
            None => self.own_guide(starts[0].1, None),
        };
        let candidate = |(id, &(cost, state)): (usize, &(f64, State))| {
            let guide = Guide { own: id == 0, ..guide.clone() };
            Candidate { id, cost, state, bound: cost + self.guided_bound(state, &guide), guide }
        };
        let candidates = starts.iter().enumerate().map(candidate).collect();
        let best = self.try_all(candidates, &mut to_beat, keep_going)?;
        Ok(best.map(|id| (id, to_beat)))
    }

    fn own_guide(&self, state: State, near: Option<&Guide>) -> Guide {
        let near = near.map(|guide| (&*guide.prices, guide.level));
        Guide { prices: self.market.clear(&self.levels, state, near).into(), level: 0, own: true }
    }

    fn guided_bound(&self, state: State, guide: &Guide) -> f64 {
        (self.levels.settled(state))
            .unwrap_or_else(|| guide.prices.bound(&self.levels, guide.level, state))
    }

    /// The cost of the rest if it is below `budget`, and otherwise some cost that is not.
    fn rest(
        &mut self,
        state: State,
        budget: f64,
        guide: Guide,
        keep_going: KeepGoing,
    ) -> Result<f64, Stopped> {
        if let Some(cost) = self.levels.settled(state) {
            return Ok(cost);
        }
        match self.known.get(&state.key()) {
            Some(known) if known.best.is_some() => return Ok(known.cost),
            Some(known) if known.cost >= budget - GAIN => return Ok(f64::INFINITY),
            _ => {}
        }
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(32) && !keep_going() {
            return Err(Stopped);
        }
        if self.levels.weights.rest[state.placed] < NEGLIGIBLE {
            return Ok(self.finish_greedily(state));
        }
        let known = self.expand(state, budget, guide, keep_going)?;
        if self.known.len() >= MAX_STATES {
            self.known.retain(|_, known| known.best.is_some());
        }
        self.known.insert(state.key(), known);
        Ok(if known.best.is_some() { known.cost } else { f64::INFINITY })
    }

    fn expand(
        &mut self,
        state: State,
        budget: f64,
        mut guide: Guide,
        keep_going: KeepGoing,
    ) -> Result<Known, Stopped> {
        let mut known = Known { cost: budget, best: None };
        let slack = budget - self.guided_bound(state, &guide);
        if slack < 0.25 * self.levels.weights.rest[state.placed]
            && let Some(moves) =
                self.list(state, &guide, f64::NEG_INFINITY, budget - GAIN, FEW_MOVES)
        {
            self.try_moves(state, &moves, &guide, &mut known, keep_going)?;
            return Ok(known);
        }
        if !guide.own {
            guide = self.own_guide(state, Some(&guide));
        }
        let least = Moves::new(&self.levels, state, &guide.prices, guide.level).least();
        known.cost = known.cost.max(least);
        // The best move is usually near the least bound, and once it is found few others remain.
        let scale = self.levels.weights.rest[state.placed] / (state.slots + state.promised) as f64;
        let (mut tried, mut width) = (f64::NEG_INFINITY, scale / 64.0 + GAIN);
        while tried.max(least) < known.cost - GAIN {
            let limit = (least + width).min(known.cost - GAIN);
            let moves = self.list(state, &guide, tried, limit, usize::MAX).unwrap_or_default();
            self.try_moves(state, &moves, &guide, &mut known, keep_going)?;
            (tried, width) = (limit, width * 4.0);
        }
        Ok(known)
    }

    /// The moves whose bound is above `tried` and at most `limit`, unless there are over `most`.
    fn list(
        &self,
        state: State,
        guide: &Guide,
        tried: f64,
        limit: f64,
        most: usize,
    ) -> Option<Vec<Move>> {
        let mut moves = Vec::new();
        let all = Moves::new(&self.levels, state, &guide.prices, guide.level).each(
            limit,
            |found, bound| {
                if bound > tried - GAIN {
                    moves.push(found);
                }
                moves.len() <= most
            },
        );
        all.then_some(moves)
    }

    fn try_moves(
        &mut self,
        state: State,
        moves: &[Move],
        guide: &Guide,
        known: &mut Known,
        keep_going: KeepGoing,
    ) -> Result<(), Stopped> {
        let guide = Guide { prices: guide.prices.clone(), level: guide.level + 1, own: false };
        let candidate = |(id, found): (usize, &Move)| {
            let state = self.levels.after(state, found.symbols, found.opened);
            let cost = found.toll + self.levels.weights.rest[state.placed];
            let mut bound = cost + self.guided_bound(state, &guide);
            if let Some(known) = self.known.get(&state.key()) {
                bound = bound.max(cost + known.cost);
            }
            (bound < known.cost - GAIN).then(|| Candidate {
                id,
                cost,
                state,
                bound,
                guide: guide.clone(),
            })
        };
        let candidates = moves.iter().enumerate().filter_map(candidate).collect();
        if let Some(id) = self.try_all(candidates, &mut known.cost, keep_going)? {
            known.best = Some(moves[id]);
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
        keep_going: KeepGoing,
    ) -> Result<Option<usize>, Stopped> {
        let worst_first = |a: &Candidate, b: &Candidate| b.bound.total_cmp(&a.bound);
        candidates.sort_by(worst_first);
        // Prices that tell nothing new are asked for ever less often.
        let (mut winner, mut pause, mut paused) = (None, 0, 0);
        while let Some(mut front) = candidates.pop().filter(|front| front.bound < *best - GAIN) {
            let hopeless = candidates.partition_point(|other| other.bound >= *best - GAIN);
            let is_open = || {
                self.levels.settled(front.state).is_none() && self.best_move(front.state).is_none()
            };
            if candidates.len() - hopeless > FEW_MOVES
                && !front.guide.own
                && paused >= pause
                && is_open()
            {
                if !keep_going() {
                    return Err(Stopped);
                }
                candidates.drain(..hopeless);
                front.guide = self.own_guide(front.state, Some(&front.guide));
                let bound = front.cost + self.guided_bound(front.state, &front.guide);
                let room = (*best - front.bound).min(front.guide.prices.slot(0));
                pause = if bound - front.bound > 0.1 * room { 0 } else { 2 * pause + 1 };
                (front.bound, paused) = (front.bound.max(bound), 0);
                let shared = Guide { own: false, ..front.guide.clone() };
                for other in &mut candidates {
                    let bound = other.cost + self.guided_bound(other.state, &shared);
                    if bound > other.bound {
                        (other.bound, other.guide) = (bound, shared.clone());
                    }
                }
                candidates.push(front);
                candidates.retain(|other| other.bound < *best - GAIN);
                candidates.sort_by(worst_first);
                continue;
            }
            paused += 1;
            let total =
                front.cost + self.rest(front.state, *best - front.cost, front.guide, keep_going)?;
            if total < *best - GAIN {
                (*best, winner) = (total, Some(front.id));
            }
        }
        Ok(winner)
    }

    /// Completes a negligible rest by the most promising move on each level. It does not recurse,
    /// as weights down to 1e-300 make trees a thousand levels deep.
    fn finish_greedily(&mut self, first: State) -> f64 {
        let (mut state, mut path) = (first, Vec::new());
        let mut cost = loop {
            let exact = self.known.get(&state.key()).filter(|known| known.best.is_some());
            if let Some(cost) = self.levels.settled(state).or(exact.map(|known| known.cost)) {
                break cost;
            }
            let chosen = self.promising(state);
            path.push((state, chosen));
            state = self.levels.after(state, chosen.symbols, chosen.opened);
        };
        for (state, chosen) in path.into_iter().rev() {
            cost += chosen.toll + self.levels.weights.rest[state.placed + chosen.symbols];
            self.known.insert(state.key(), Known { cost, best: Some(chosen) });
        }
        cost
    }

    /// The leaves of a level are the symbols that weigh about as much as a slot's fair share.
    fn promising(&self, state: State) -> Move {
        let weights = self.levels.weights;
        let radix = self.levels.family.radix() as f64;
        let mut symbols = 0;
        while symbols < state.slots {
            let (rank, free) = (state.placed + symbols, state.slots - symbols);
            let room = free as f64 + state.promised as f64 / radix;
            if room <= 1.0 || weights.p[rank] * room * radix.sqrt() < weights.rest[rank] {
                break;
            }
            symbols += 1;
        }
        Move { symbols, opened: 0, toll: 0.0, price: 0.0 }
    }
}

/// Keys are small and not chosen by anyone, so one multiplication spreads them well enough.
#[derive(Default)]
struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = (self.0 ^ key ^ (key >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}
