//! Finding good prices for a state: those at which the demand for slots meets the supply.
//!
//! The best prices are the duals of the state's LP relaxation, and come from Dantzig and Wolfe's
//! column generation. The symbols' choices at some prices make a plan. A small LP mixes the plans
//! so far into the cheapest that fits the slots, and its duals say which prices to try next.
//! Nothing here has to be exact, as any prices give a valid bound.

use super::levels::{Levels, State};
use super::mixture::{Mixture, Premiums, ROWS};
use super::prices::Prices;

/// Three to ten plans are usual.
const MAX_PLANS: usize = 120;

/// A bound is good enough within this share of the price of a slot on the next level.
const ACCURACY: f64 = 0.01;

/// The least share of the way from the best prices to the duals that the next prices lie.
const LEAST_STRIDE: f64 = 0.1;

/// Levels are priced down to slots this small a share of the first, or to the lightest symbol.
const FINEST_SLOT: f64 = 1e-7;

/// Prices that lift the bound of `state` to `target`, or else nearly as high as it goes. The search
/// starts from `near`: some prices, and the level in them that the state stands on.
pub(super) fn clear(
    levels: &Levels,
    state: State,
    near: Option<(&Prices, usize)>,
    target: f64,
) -> Prices {
    let (weights, radix) = (levels.weights, levels.family.radix() as f64);
    let (whole, state) = (state, levels.contested(state));
    let ideal = levels.ideal_price(state);
    let lightest = (weights.p[weights.len() - 1] / ideal).max(FINEST_SLOT);
    let shares = std::iter::successors(Some(radix), |share| Some(share / radix));
    let depth = (shares.take_while(|&share| share >= lightest).count() + 1).min(ROWS - 1);

    let mut best: Premiums = [0.0; ROWS];
    match near.filter(|(prices, level)| (0.25..4.0).contains(&(prices.slot(*level) / ideal))) {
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

    let mut mixture =
        Mixture::new(depth, depth as f64 * weights.rest[state.placed] / ideal, |level| {
            if level == 0 { state.slots as f64 } else { levels.room(state) }
        });
    let (mut prices, mut trial) = (Prices::default(), Prices::default());
    let (mut lower, mut point, mut stride) = (f64::NEG_INFINITY, best, LEAST_STRIDE);
    for _ in 0..MAX_PLANS {
        trial.set(levels, &point[..depth], ideal);
        let bound = trial.bound(levels, 0, whole);
        let (cost, mut excess) = trial.plan(levels, state.placed);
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
        let is_news = mixture.add(cost / ideal, &excess);
        let upper = mixture.cost() * ideal;
        let enough = (0.2 * (target - upper)).min(ACCURACY * ideal / radix);
        if upper - lower <= enough.max(0.0) || (!is_news && stride == 1.0) {
            break;
        }
        // The duals swing wildly, so the next prices lie only part of the way to them.
        stride = match (is_news, improved) {
            (false, _) => (stride * 4.0).min(1.0),
            (_, true) => (stride * 2.0).min(1.0),
            _ => (stride * 0.7).max(LEAST_STRIDE),
        };
        let duals = mixture.premiums();
        point = std::array::from_fn(|level| best[level] + stride * (duals[level] - best[level]));
    }
    prices
}
