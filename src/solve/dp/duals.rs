//! The prices that give a state its highest bound: the duals of its LP relaxation, by Dantzig and
//! Wolfe's column generation. Nothing here has to be exact, as any prices give a valid bound (I4).

use super::graph::{State, StateGraph};
use super::master_problem::{MasterProblem, Premiums, ROWS};
use super::prices::Prices;
use super::tuning::{ACCURACY, FINEST_SLOT, LEAST_STRIDE, MAX_COLUMNS, NEAR};

/// Prices that lift the bound of `state` to `target`, or else nearly as high as it goes. The search
/// starts from `near`: some prices, and the level in them that the state stands on. The work that
/// it took comes with them.
pub(super) fn best_prices(
    graph: &StateGraph,
    state: State,
    near: Option<(&Prices, usize)>,
    target: f64,
) -> (Prices, usize) {
    let (weights, radix) = (graph.weights, graph.family.radix() as f64);
    let (whole, state) = (state, graph.contested(state));
    let ideal = graph.ideal_price(state);
    let lightest = (weights.p[weights.len() - 1] / ideal).max(FINEST_SLOT);
    let shares = std::iter::successors(Some(radix), |share| Some(share / radix));
    let depth = (shares.take_while(|&share| share >= lightest).count() + 1).min(ROWS - 1);

    let mut best: Premiums = [0.0; ROWS];
    match near.filter(|(prices, level)| NEAR.contains(&(prices.slot(*level) / ideal))) {
        Some((prices, first)) => {
            let mut scale = 1.0 / ideal;
            for (level, premium) in best.iter_mut().enumerate().take(depth) {
                let below = if level + 1 < depth { prices.slot(first + level + 1) } else { 0.0 };
                *premium = (prices.slot(first + level) - radix * below).max(0.0) * scale;
                scale *= radix;
            }
        }
        None => best[depth - 1] = 1.0,
    }

    let mut lp =
        MasterProblem::new(depth, depth as f64 * weights.rest[state.placed] / ideal, |level| {
            if level == 0 { state.slots as f64 } else { graph.room(state) }
        });
    let (mut prices, mut trial) = (Prices::default(), Prices::default());
    let (mut lower, mut point, mut stride) = (f64::NEG_INFINITY, best, LEAST_STRIDE);
    let mut work = 40;
    for columns in 0..MAX_COLUMNS {
        work += 10 + depth * (2 * graph.hull.len() + (depth + columns) / 4);
        trial.set(graph, &point[..depth], ideal);
        let bound = trial.bound(graph, 0, whole);
        let (cost, mut excess) = trial.column(graph, state.placed);
        let improved = bound > lower;
        if improved {
            (lower, best) = (bound, point);
            std::mem::swap(&mut prices, &mut trial);
        }
        if lower >= target {
            break;
        }
        excess[0] -= state.slots as f64;
        excess[1] -= state.promised as f64;
        let mut share = 1.0;
        for level in 1..depth {
            share /= radix;
            excess[level] = excess[level - 1] + excess[level] * share;
        }
        let entered = lp.add(cost / ideal, &excess);
        let upper = lp.cost() * ideal;
        let enough = (0.2 * (target - upper)).min(ACCURACY * ideal / radix);
        if upper - lower <= enough.max(0.0) || (!entered && stride == 1.0) {
            break;
        }
        // The duals swing wildly, so the next prices lie only part of the way to them.
        stride = match (entered, improved) {
            (false, _) => (stride * 4.0).min(1.0),
            (_, true) => (stride * 2.0).min(1.0),
            _ => (stride * 0.7).max(LEAST_STRIDE),
        };
        let duals = lp.premiums();
        point = std::array::from_fn(|level| best[level] + stride * (duals[level] - best[level]));
    }
    (prices, work)
}
