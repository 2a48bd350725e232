//! A good tree of an interval code at any size, without a proof.
//!
//! The free part of the mode is one interval. Each step puts one of the heaviest symbols that are
//! left against an end of it. A state's score prices the other symbols by their entropy.

use super::frontier::Frontier;
use super::grid::{Margins, Node, Word};
use super::problem::{LIGHTEST, Problem, Spend};

/// Positions in [0, 1) are whole numbers of 2^−PRECISION.
const PRECISION: usize = 62;
const ONE: u64 = 1 << PRECISION;

/// A step chooses among this many of the heaviest symbols that are left.
const WINDOW: usize = 6;
/// A symbol that is hard to place would be put off for ever, so none is passed by one that is this
/// many ranks after it, or this many times lighter.
const MAX_LEAD: usize = 48;
const MAX_RATIO: f64 = 4.0;
/// Each of those symbols is this many times lighter than the last. Symbols of nearly one weight
/// would fill the beam with their permutations, which all end at the same position.
const LEAST_RATIO: f64 = 1.07;
/// A symbol's width may miss its ideal by this share, and by a cell.
const REACH: f64 = 0.025;
/// Only a symbol with this share of the weight that is left tries the right end too. For light ones
/// that would only multiply the states.
const BOTH_ENDS: f64 = 0.2;

#[derive(Clone, Copy)]
struct State {
    /// The free interval.
    start: u64,
    end: u64,
    /// The heaviest symbol that is left, and a bit for each from there on that is placed.
    first: usize,
    placed: u64,
    /// The weight that is left.
    weight: f64,
    /// Σ p (cost + log p) over the symbols that are placed.
    excess: f64,
    /// The state that this one came from, and what was placed.
    parent: u32,
    symbol: u16,
    depth: u8,
    next: (u8, u8),
    bits: u64,
}

/// log₂ to within 10⁻⁷, several times as fast as libm's, and as reproducible.
fn log2(x: f64) -> f64 {
    let exponent = (x.to_bits() as i64 - std::f64::consts::FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    let mantissa = f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64);
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let square = z * z;
    let series = 2.0 + square * (2.0 / 3.0 + square * (2.0 / 5.0 + square * (2.0 / 7.0)));
    exponent as f64 + z * series * std::f64::consts::LOG2_E
}

/// Searches with about `width` states at a time. `loss` is how much more than its ideal length a
/// symbol is expected to cost. It finds nothing if it is stopped or runs out of room.
pub(super) fn search(
    problem: Problem,
    mode: Margins,
    width: usize,
    loss: f64,
    spend: Spend,
) -> Option<Vec<Word>> {
    let Problem { grid, costs, .. } = problem;
    let p: Vec<f64> = problem.p.iter().map(|p| p.max(LIGHTEST)).collect();
    let logs: Vec<f64> = p.iter().map(|&p| log2(p)).collect();
    let mut rest = vec![0.0; p.len() + 1];
    (0..p.len()).rev().for_each(|i| rest[i] = rest[i + 1] + p[i]);
    let (n, delay, half) = (p.len(), grid.delay, grid.half as u64);
    let cell = ONE >> delay;
    let mut states = vec![State {
        start: mode.0 as u64 * cell,
        end: ONE - mode.1 as u64 * cell,
        first: 0,
        placed: 0,
        weight: rest[0],
        excess: 0.0,
        parent: 0,
        symbol: 0,
        depth: 0,
        next: (0, 0),
        bits: 0,
    }];
    let (mut frontier, mut layer) = (Frontier::new(), 0..1);
    for step in 0..n {
        // What a choice can lose is in proportion to the weight that it concerns.
        let share = (rest[step] * n as f64 / (n - step) as f64).sqrt();
        frontier.reset((width as f64 * share) as usize + 1, f64::INFINITY);
        let mut tried = 0;
        for parent in layer.clone() {
            let state = states[parent];
            let free = state.end - state.start;
            for offset in window(&p[state.first..], state.placed) {
                let symbol = state.first + offset;
                let placed = state.placed | 1 << offset;
                let skip = placed.trailing_ones();
                let (first, placed) = (state.first + skip as usize, placed >> skip);
                let weight = if placed == 0 { rest[first] } else { state.weight - p[symbol] };
                let others =
                    if first < n { weight * (log2(weight) + PRECISION as f64 + loss) } else { 0.0 };
                let excess = state.excess + p[symbol] * logs[symbol];
                let ideal = ((free as f64 * p[symbol] / state.weight) as u64).clamp(1, free);
                let deepest = (PRECISION + 1 - ideal.ilog2() as usize).min(PRECISION - delay);
                // The right end is the left end of the mirror image.
                let ends =
                    [(false, state.start, state.end), (true, ONE - state.end, ONE - state.start)];
                let reach = (ideal as f64 * REACH) as u64;
                for &(mirrored, start, end) in
                    &ends[..1 + usize::from(p[symbol] > BOTH_ENDS * state.weight)]
                {
                    for depth in deepest.saturating_sub(delay + 1)..=deepest {
                        // In cells of a node at this depth.
                        let shift = PRECISION - delay - depth;
                        let mut from = (start + (1 << shift) - 1) >> shift;
                        let (low, high) = (
                            (start + ideal - reach) >> shift,
                            ((start + ideal + reach) >> shift) + 1,
                        );
                        if from & half != 0 {
                            from = (from | (2 * half - 1)) + 1;
                        }
                        let node = from >> delay << delay;
                        let (least, most) = (node + half + 1, (node + 2 * half).min(end >> shift));
                        if least > most || least > high + 1 {
                            continue;
                        }
                        for to in low.clamp(least, most)..=high.clamp(least, most) {
                            tried += 1;
                            let next = ((from - node) as usize, (node + 2 * half - to) as usize);
                            let excess =
                                excess + p[symbol] * (depth as f64 + grid.cost(costs, next));
                            let free = end - (to << shift);
                            let score = excess + others - weight * log2(free as f64);
                            if score >= frontier.threshold || (free == 0 && first < n) {
                                continue;
                            }
                            let mut word = Word {
                                node: Node { depth, bits: u128::from(from >> delay) },
                                next,
                            };
                            let (mut start, mut end) = (to << shift, end);
                            if mirrored {
                                (word, start, end) = (word.mirrored(), ONE - end, ONE - start);
                            }
                            let key = mix(mix(start.min(ONE - end) ^ mix(free))
                                ^ placed << 11
                                ^ first as u64);
                            let (next, bits) =
                                ((word.next.0 as u8, word.next.1 as u8), word.node.bits as u64);
                            let (parent, symbol, depth) =
                                (parent as u32, symbol as u16, depth as u8);
                            let state = State {
                                start,
                                end,
                                first,
                                placed,
                                weight,
                                excess,
                                parent,
                                symbol,
                                depth,
                                next,
                                bits,
                            };
                            frontier.offer(score, excess, key.into(), state);
                        }
                    }
                }
            }
        }
        states.extend(frontier.sorted().map(|entry| entry.2));
        layer = layer.end..states.len();
        if !spend(35 * tried + 200 * layer.len()) || layer.is_empty() {
            return None;
        }
    }
    let (mut words, mut state) = (vec![Word::default(); n], states[layer.start]);
    for _ in 0..n {
        let node = Node { depth: state.depth.into(), bits: state.bits.into() };
        words[usize::from(state.symbol)] =
            Word { node, next: (state.next.0.into(), state.next.1.into()) };
        state = states[state.parent as usize];
    }
    Some(words)
}

/// The positions of the symbols that a step chooses among. `placed` has a bit for each of `p`.
fn window(p: &[f64], placed: u64) -> impl Iterator<Item = usize> {
    let mut last = f64::INFINITY;
    (0..MAX_LEAD.min(p.len()))
        .take_while(|&i| p[i] * MAX_RATIO >= p[0])
        .filter(move |&i| {
            let is_new = placed >> i & 1 == 0 && p[i] * LEAST_RATIO < last;
            last = if is_new { p[i] } else { last };
            is_new
        })
        .take(WINDOW)
}

fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x ^ x >> 29
}
