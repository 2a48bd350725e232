//! A lower bound for any delay and size, which looks only at how wide the symbols' intervals are.
//!
//! In a tree, the widths of the intervals add up to no more than the width of the mode. Forget
//! where they lie, and a mode is only its width, up to a power of two. The heaviest symbol tries
//! every width, and the others are bounded by putting a price θ on width. For any costs, the least
//! (bound on a tree − its cost) bounds the code, and value iteration looks for good costs.

use std::f64::consts::LOG2_E;

use super::frontier::least;
use super::grid::Grid;

/// How many prices are tried between θ and 2θ.
const PRICES: usize = 128;
/// It stops after this much work, or when no better costs could add this much to the bound.
const MAX_WORK: usize = 30_000_000;
const SETTLED: f64 = 1e-6;
/// Lighter symbols are left out, which can only lower the bound.
const LIGHTEST: f64 = 1e-100;

/// No code of the grid's family is shorter than this.
pub(super) fn lower_bound(grid: &Grid, p: &[f64]) -> f64 {
    let (heaviest, others) = (p[0], &p[1..p.partition_point(|&p| p >= LIGHTEST)]);
    let weight: f64 = others.iter().sum();
    let one_sided = grid.modes.iter().filter(|mode| mode.1 == 0);
    let widths: Vec<f64> = one_sided.map(|&mode| grid.width(mode)).collect();
    let mut costs: Vec<f64> = widths.iter().map(|&width| -libm::log2(width)).collect();
    let prices: Vec<f64> = (0..PRICES).map(|i| libm::exp2(i as f64 / PRICES as f64)).collect();
    let (mut bound, mut work) = (0.0, 0);
    while work < MAX_WORK && weight > 0.0 {
        // The least p · cost + θ · width of a symbol. Doubling θ moves it down by one level.
        let cheapest = |price: f64, p: f64| {
            let (half, levels) = libm::frexp(price / p);
            let offers = widths.iter().zip(&costs).map(|(width, cost)| {
                least(cost + 2.0 * half * width, cost - 1.0 + 4.0 * half * width)
            });
            p * (f64::from(levels - 1) + offers.fold(f64::INFINITY, least))
        };
        let totals: Vec<f64> =
            prices.iter().map(|&price| others.iter().map(|&p| cheapest(price, p)).sum()).collect();
        work += PRICES * others.len() * (10 + 2 * widths.len());
        let others_in = |room: f64| {
            let at = |i: i32| {
                let (levels, i) =
                    (i.div_euclid(PRICES as i32), i.rem_euclid(PRICES as i32) as usize);
                totals[i] + f64::from(levels) * weight - libm::ldexp(prices[i], levels) * room
            };
            let ideal = (libm::log2(weight * LOG2_E / room) * PRICES as f64) as i32;
            (-2..=2).map(|step| at(ideal + step)).fold(f64::NEG_INFINITY, f64::max)
        };
        // With one dominant symbol the costs settle slowly, and the others' totals hardly move.
        for step in 0..if heaviest > 0.5 { 16 } else { 1 } {
            let least_cost = costs.iter().copied().fold(0.0, least);
            let mut gains = Vec::new();
            for (&room, own) in widths.iter().zip(&costs) {
                let (mut best, floor) = (f64::INFINITY, others_in(room));
                let mut depth = 0;
                while heaviest * (f64::from(depth) + least_cost) + floor < best {
                    for (&width, cost) in widths.iter().zip(&costs) {
                        let (left, cost) = (
                            room - libm::ldexp(width, -depth),
                            heaviest * (f64::from(depth) + cost),
                        );
                        if left > 0.0 && cost + floor < best {
                            best = least(best, cost + others_in(left));
                            work += 60;
                        }
                    }
                    depth += 1;
                }
                gains.push(best - own);
            }
            let lowest = gains.iter().copied().fold(f64::INFINITY, least);
            if step == 0 {
                bound = lowest.max(bound);
                if gains.iter().all(|gain| gain - bound < SETTLED) {
                    return bound;
                }
            }
            costs.iter_mut().zip(&gains).for_each(|(cost, gain)| *cost += 0.6 * (gain - gains[0]));
        }
    }
    bound
}
