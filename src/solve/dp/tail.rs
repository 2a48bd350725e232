//! Completing a tree once the symbols that are left weigh too little to change its objective.

use super::graph::{Move, State, StateGraph};
use super::memory::{Known, Memory};

/// A rest this light is below the rounding of any objective (I9).
const NEGLIGIBLE: f64 = 1e-16;

/// The weight below which a rest needs no search. Its leaves are under 64 levels deep on average.
pub(super) fn negligible(tolerance: f64) -> f64 {
    NEGLIGIBLE.max(tolerance / 64.0)
}

/// Fills each level with leaves, and returns what that costs. It does not recurse, as weights down
/// to 1e-300 make trees a thousand levels deep.
pub(super) fn finish(graph: &StateGraph, memory: &mut Memory, mut state: State) -> f64 {
    let mut path = Vec::new();
    let mut cost = loop {
        let exact = memory.get(state).filter(|known| known.best.is_some());
        if let Some(cost) = graph.settled(state).or(exact.map(|known| known.cost)) {
            break cost;
        }
        let symbols = leaves(graph, state);
        path.push((state, symbols));
        state = graph.after(state, symbols, 0);
    };
    for (state, symbols) in path.into_iter().rev() {
        cost += graph.weights.rest[state.placed + symbols];
        let best = Some(Move { symbols, opened: 0, switch_cost: 0.0, price: 0.0 });
        memory.set(state, Known { cost, best });
    }
    cost
}

/// How many symbols weigh about as much as a slot's fair share, or more.
fn leaves(graph: &StateGraph, state: State) -> usize {
    let (weights, leeway) = (graph.weights, (graph.family.radix() as f64).sqrt());
    let deserves = |&taken: &usize| {
        let (rank, room) = (state.placed + taken, graph.room(state) - taken as f64);
        room > 1.0 && weights.p[rank] * room * leeway >= weights.rest[rank]
    };
    (0..state.slots).take_while(deserves).count()
}
