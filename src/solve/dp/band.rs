//! Choosing among several kinds of node for the symbols of one level.
//!
//! Costs need not be convex in the slots that a kind opens, so this is a small dynamic program of
//! its own. It keeps only the band of totals that come within some slack of the best (I7).

use std::ops::Range;

use super::graph::{Move, StateGraph};
use crate::code::MAX_RADIX;

/// The slots that a kind opens, and how much more than its best kind a symbol pays for it.
type Alternative = (usize, f64);

/// How some symbols that choose alike reached each entry of the band.
struct Record {
    symbols: usize,
    first: usize,
    /// Where its entries stand in [`Band::choices`].
    entries: Range<usize>,
}

/// For each number of slots that the symbols so far may open, how much more they pay for it than
/// for their best kinds, with each slot refunded at `price`.
pub(super) struct Band {
    price: f64,
    end: usize,
    /// The number of slots at the start of `excess`.
    first: usize,
    excess: Vec<f64>,
    scratch: Vec<f64>,
    /// What the symbols pay for their best kinds.
    net_cost: f64,
    records: Option<Vec<Record>>,
    /// For each entry of each record, the slots that the chosen kind opens.
    choices: Vec<u8>,
}

impl Band {
    /// Totals of `end` slots or more are left out.
    pub fn new(price: f64, end: usize) -> Self {
        Self {
            price,
            end,
            first: 0,
            excess: vec![0.0],
            scratch: Vec::new(),
            net_cost: 0.0,
            records: None,
            choices: Vec::new(),
        }
    }

    /// Takes in more symbols, and drops the ends of the band that exceed `slack`.
    pub fn add(&mut self, graph: &StateGraph, ranks: Range<usize>, slack: f64) {
        let slack = slack.max(0.0);
        // By the slots that a kind opens, and of a fixed length, so that the loops over it vectorise.
        let mut costs = [f64::INFINITY; MAX_RADIX];
        graph.kinds.iter().for_each(|kind| costs[kind.opens] = kind.cost);
        let refunds: [f64; MAX_RADIX] = std::array::from_fn(|opens| opens as f64 * self.price);
        let mut all = [(0, 0.0); MAX_RADIX];
        for run in graph.weights.p[ranks].chunk_by(|a, b| a == b) {
            let nets: [f64; MAX_RADIX] = std::array::from_fn(|j| run[0] * costs[j] - refunds[j]);
            let least = least_of(nets);
            self.net_cost += least * run.len() as f64;
            let mut kept = 0;
            for (opens, net) in nets.into_iter().enumerate() {
                if net - least <= slack {
                    all[kept] = (opens, net - least);
                    kept += 1;
                }
            }
            if kept == 1 && self.records.is_none() {
                self.first += all[0].0 * run.len();
                continue;
            }
            self.add_equal(&mut all[..kept], run.len(), slack);
        }
    }

    /// The slack lets only so many equal symbols take a third kind. The others split between the
    /// best two, and groups of 1, 2, 4 and so on can make any split.
    fn add_equal(&mut self, all: &mut [Alternative], mut left: usize, slack: f64) {
        if all.len() > 2 && left > 1 {
            all.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
        }
        let free = all
            .get(2)
            .map_or(0, |third| if third.1 > 0.0 { (slack / third.1) as usize } else { left });
        let free = if left == 1 { 1 } else { free.min(left) };
        (0..free).for_each(|_| self.step(all, 1, slack));
        left -= free;
        let mut symbols = if all.len() == 1 { left } else { 1 };
        while left > 0 {
            self.step(&all[..all.len().min(2)], symbols, slack);
            left -= symbols;
            symbols = left.min(2 * symbols);
        }
    }

    /// Takes in some symbols that all choose the same one of `alternatives`.
    fn step(&mut self, alternatives: &[Alternative], symbols: usize, slack: f64) {
        let (low, high) = alternatives
            .iter()
            .fold((MAX_RADIX, 0), |(low, high), a| (low.min(a.0), high.max(a.0)));
        self.first += low * symbols;
        if low == high && self.records.is_none() {
            return;
        }
        let shifted = alternatives
            .iter()
            .map(|&(opens, extra)| (opens, (opens - low) * symbols, extra * symbols as f64));
        self.scratch.clear();
        self.scratch.resize(self.excess.len() + (high - low) * symbols, f64::INFINITY);
        for (_, shift, extra) in shifted.clone() {
            for (to, from) in self.scratch[shift..].iter_mut().zip(&self.excess) {
                // Not `min`, whose care for NaN keeps the loop from vectorising.
                *to = if from + extra < *to { from + extra } else { *to };
            }
        }
        if let Some(records) = &mut self.records {
            let start = self.choices.len();
            self.choices.resize(start + self.scratch.len(), 0);
            for (opens, shift, extra) in shifted {
                let entries = self.choices[start + shift..].iter_mut().zip(&self.scratch[shift..]);
                for ((kind, to), from) in entries.zip(&self.excess) {
                    *kind = if from + extra == *to { opens as u8 } else { *kind };
                }
            }
            records.push(Record { symbols, first: self.first, entries: start..self.choices.len() });
        }
        self.scratch.truncate(self.end.saturating_sub(self.first));
        let start = self.scratch.iter().position(|&excess| excess <= slack).unwrap_or(0);
        let end = self.scratch.iter().rposition(|&excess| excess <= slack).map_or(0, |i| i + 1);
        self.scratch.truncate(end);
        self.scratch.drain(..start);
        self.first += start;
        std::mem::swap(&mut self.excess, &mut self.scratch);
    }

    /// The moves of a level that holds the symbols so far, each with its excess.
    pub fn moves(&self, symbols: usize, opened: Range<usize>) -> impl Iterator<Item = (Move, f64)> {
        let entries = (self.first..opened.end).zip(&self.excess);
        entries.skip(opened.start.saturating_sub(self.first)).map(move |(opened, &excess)| {
            let switch_cost = self.net_cost + excess + opened as f64 * self.price;
            (Move { symbols, opened, switch_cost, price: self.price }, excess)
        })
    }
}

/// Halves the list again and again, as a running least would make each step wait for the last.
fn least_of(mut values: [f64; MAX_RADIX]) -> f64 {
    for half in [8, 4, 2, 1] {
        for i in 0..half {
            values[i] = if values[i + half] < values[i] { values[i + half] } else { values[i] };
        }
    }
    values[0]
}

/// How many of a move's symbols lead to each tree.
pub(super) fn kinds_of(
    graph: &StateGraph,
    placed: usize,
    chosen: Move,
) -> Option<[usize; MAX_RADIX]> {
    let mut counts = [0; MAX_RADIX];
    if chosen.opened == 0 || graph.kinds.len() == 2 {
        let opens = graph.kinds.get(1).map_or(1, |kind| kind.opens);
        counts[opens] = chosen.opened / opens;
        counts[0] = chosen.symbols - counts[opens];
        return Some(counts);
    }
    let ranks = placed..placed + chosen.symbols;
    let mut best = Band::new(chosen.price, 0);
    best.add(graph, ranks.clone(), 0.0);
    let refund = chosen.opened as f64 * chosen.price;
    let rounding = 1e-11 * (refund + chosen.switch_cost.abs() - best.net_cost);
    let mut band = Band { records: Some(Vec::new()), ..Band::new(chosen.price, chosen.opened + 1) };
    band.add(graph, ranks, chosen.switch_cost - refund - best.net_cost + rounding);
    let mut opened = chosen.opened;
    for record in band.records?.iter().rev() {
        let choices = &band.choices[record.entries.clone()];
        let opens = usize::from(*choices.get(opened.checked_sub(record.first)?)?);
        counts[opens] += record.symbols;
        opened = opened.checked_sub(opens * record.symbols)?;
    }
    Some(counts)
}
