//! The depth-first search.

use std::rc::Rc;

use super::levels::{Levels, Move, State};
use super::market::clear;
use super::memory::{Known, Memory};
use super::moves::{MAX_CUTS, Moves};
use super::prices::Prices;
use super::tail::{self, NEGLIGIBLE};
use crate::solve::KeepGoing;

/// A move must promise to gain this much, which is a few roundings. It ends the search of ties.
const GAIN: f64 = 1e-13;

/// With more moves than this to try, better prices are worth what they cost to find.
const FEW_MOVES: usize = 2;

/// How many moves make a sample, and how many samples are taken.
const SAMPLE: usize = 128;
const MAX_SAMPLES: usize = 6;

/// About the most moves that are held at once for one state.
const BATCH: usize = 20_000;

/// The caller asked to stop.
pub(super) struct Stopped;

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

/// A state whose best move is being sought.
struct Choice {
    state: State,
    guide: Guide,
    /// The prices that were found for states after its moves.
    cuts: Vec<Rc<Prices>>,
    known: Known,
}

pub(super) struct Search<'a> {
    pub levels: Levels<'a>,
    pub memory: Memory,
    /// The prices that the tree before began with, which are near those of the next.
    last_start: Option<Guide>,
    steps: u32,
}

impl<'a> Search<'a> {
    pub fn new(levels: Levels<'a>) -> Self {
        Self { levels, memory: Memory::default(), last_start: None, steps: 0 }
    }

    /// A lower bound on the cost of the rest, without a search.
    pub fn bound(&self, state: State) -> f64 {
        let priced =
            || clear(&self.levels, state, None, f64::INFINITY).bound(&self.levels, 0, state);
        self.levels.settled(state).unwrap_or_else(|| priced().max(0.0))
    }

    /// The prices that the last search began with.
    pub fn start(&self) -> Option<Rc<Prices>> {
        self.last_start.as_ref().map(|guide| guide.prices.clone())
    }

    /// Makes the next search look for its first prices near these.
    pub fn start_near(&mut self, prices: Rc<Prices>) {
        self.last_start = Some(Guide { prices, level: 0, own: false });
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
            Some(_) => Guide { prices: Rc::default(), level: 0, own: true },
            None => self.own_guide(starts[0].1, self.last_start.as_ref(), to_beat - starts[0].0),
        };
        self.last_start = Some(guide.clone());
        let candidate = |(id, &(cost, state)): (usize, &(f64, State))| {
            let guide = Guide { own: id == 0, ..guide.clone() };
            Candidate { id, cost, state, bound: cost + self.guided_bound(state, &guide), guide }
        };
        let candidates = starts.iter().enumerate().map(candidate).collect();
        let best = self.try_all(candidates, &mut to_beat, &mut Vec::new(), keep_going)?;
        Ok(best.map(|id| (id, to_beat)))
    }

    fn own_guide(&self, state: State, near: Option<&Guide>, budget: f64) -> Guide {
        let near = near.map(|guide| (&*guide.prices, guide.level));
        Guide {
            prices: clear(&self.levels, state, near, budget - GAIN / 2.0).into(),
            level: 0,
            own: true,
        }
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
        match self.memory.get(state) {
            Some(known) if known.best.is_some() => return Ok(known.cost),
            Some(known) if known.cost >= budget - GAIN => return Ok(f64::INFINITY),
            _ => {}
        }
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(32) && !keep_going() {
            return Err(Stopped);
        }
        if self.levels.weights.rest[state.placed] < NEGLIGIBLE {
            return Ok(tail::finish(&self.levels, &mut self.memory, state));
        }
        let known = self.expand(state, budget, guide, keep_going)?;
        self.memory.set(state, known);
        Ok(if known.best.is_some() { known.cost } else { f64::INFINITY })
    }

    fn expand(
        &mut self,
        state: State,
        budget: f64,
        guide: Guide,
        keep_going: KeepGoing,
    ) -> Result<Known, Stopped> {
        let mut choice =
            Choice { state, guide, cuts: Vec::new(), known: Known { cost: budget, best: None } };
        let contested = self.levels.contested(state);
        let scale = self.levels.ideal_price(contested);
        if budget - self.guided_bound(state, &choice.guide) < 0.25 * scale {
            let mut moves = Vec::new();

            self.each_move(&choice, f64::NEG_INFINITY, budget - GAIN, |found| {
                moves.push(found);
                moves.len() <= FEW_MOVES
            });
            if moves.len() <= FEW_MOVES {
                self.try_moves(&mut choice, &moves, keep_going)?;
                return Ok(choice.known);
            }
        }
        if !choice.guide.own {
            choice.guide = self.own_guide(state, Some(&choice.guide), budget);
            let bound = self.guided_bound(state, &choice.guide);
            if bound >= budget - GAIN {
                return Ok(Known { cost: bound.max(budget), best: None });
            }
        }
        let least = Moves::new(&self.levels, state, &choice.guide.prices, 1).best().1;
        choice.known.cost = budget.max(least);
        // The best move is usually near the least bound, and once it is found few others remain.
        let mut width = (scale / (4.0 * (4.0 + contested.slots as f64))).max(least.abs() * 1e-14);
        let mut tried = f64::NEG_INFINITY;
        while tried.max(least) < choice.known.cost - GAIN {
            let limit = (least + width).min(choice.known.cost - GAIN);
            self.try_band(&mut choice, tried, limit, keep_going)?;
            (tried, width) = (limit, width * 4.0);
        }
        Ok(choice.known)
    }

    /// Visits the moves that may beat the best, and whose bound is above `tried` and within `limit`.
    fn each_move(
        &self,
        choice: &Choice,
        tried: f64,
        limit: f64,
        mut visit: impl FnMut(Move) -> bool,
    ) {
        let under = |prices, below| Moves::new(&self.levels, choice.state, prices, below);
        let latest = choice.cuts.iter().rev().take(MAX_CUTS);
        let others: Vec<Moves> = latest.map(|prices| under(prices, 0)).collect();
        let tried = tried - tried.abs() * 1e-14;
        under(&choice.guide.prices, choice.guide.level + 1).each(
            limit,
            &others,
            choice.known.cost - GAIN,
            |found, bound| bound <= tried || visit(found),
        );
    }

    /// Tries those moves. Equal weights can put millions in the narrowest band. Then a sample goes
    /// first, and the prices that it brings rule out most of the others.
    fn try_band(
        &mut self,
        choice: &mut Choice,
        tried: f64,
        limit: f64,
        keep_going: KeepGoing,
    ) -> Result<(), Stopped> {
        for _ in 0..MAX_SAMPLES {
            let (mut moves, mut seen, mut stride) = (Vec::new(), 0_usize, 1);
            self.each_move(choice, tried, limit, |found| {
                if seen & (stride - 1) == 0 {
                    moves.push(found);
                }
                if moves.len() > SAMPLE {
                    (moves, stride) = (moves.iter().step_by(2).copied().collect(), 2 * stride);
                }
                seen += 1;
                true
            });
            self.try_moves(choice, &moves, keep_going)?;
            if stride == 1 {
                return Ok(());
            }
            // Settled states need no prices, and so bring none. These are theirs.
            for price in [0.0, self.levels.weights.p[self.levels.weights.len() - 1]] {
                let mut prices = Prices::default();
                prices.set(&self.levels, &[1.0], price);
                choice.cuts.push(prices.into());
            }
        }
        let mut done = None;
        loop {
            let mut moves: Vec<Move> = Vec::new();
            self.each_move(choice, tried, limit, |found| {
                if moves.len() >= BATCH && moves[moves.len() - 1].symbols < found.symbols {
                    return false;
                }
                moves.extend((Some(found.symbols) > done).then_some(found));
                true
            });
            self.try_moves(choice, &moves, keep_going)?;
            if moves.len() < BATCH {
                return Ok(());
            }
            done = moves.last().map(|last| last.symbols);
        }
    }

    fn try_moves(
        &mut self,
        choice: &mut Choice,
        moves: &[Move],
        keep_going: KeepGoing,
    ) -> Result<(), Stopped> {
        let guide = Guide {
            prices: choice.guide.prices.clone(),
            level: choice.guide.level + 1,
            own: false,
        };
        let candidate = |(id, found): (usize, &Move)| {
            let state = self.levels.after(choice.state, found.symbols, found.opened);
            let cost = found.toll + self.levels.weights.rest[state.placed];
            let mut bound = cost + self.guided_bound(state, &guide);
            if let Some(known) = self.memory.get(state) {
                bound = bound.max(cost + known.cost);
            }
            (bound < choice.known.cost - GAIN).then(|| Candidate {
                id,
                cost,
                state,
                bound,
                guide: guide.clone(),
            })
        };
        let candidates = moves.iter().enumerate().filter_map(candidate).collect();
        if let Some(id) =
            self.try_all(candidates, &mut choice.known.cost, &mut choice.cuts, keep_going)?
        {
            choice.known.best = Some(moves[id]);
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
                self.levels.settled(front.state).is_none()
                    && self.memory.best_move(front.state).is_none()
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
                front.guide = self.own_guide(front.state, Some(&front.guide), *best - front.cost);
                let bound = front.cost + self.guided_bound(front.state, &front.guide);
                let room = (*best - front.bound).min(front.guide.prices.slot(0));
                pause = if bound - front.bound > 0.1 * room { 0 } else { 2 * pause + 1 };
                (front.bound, paused) = (front.bound.max(bound), 0);
                cuts.push(front.guide.prices.clone());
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
}
