//! Choosing how to write some counted bytes: stored, as a run, or in a code with how many trees.

use super::counts::{Counts, Summary, divergence};
use super::effort::Effort;
use super::{search, solved};
use crate::code::Family;
use crate::code::huffman::depths;
use crate::codec::file::coding::Coding;
use crate::codec::file::cpu::fastest;
use crate::codec::file::description::{Description, MAX_KNEE, Scale};
use crate::codec::file::recipe::{ABSENT, BIT, Costs, Recipe};
use crate::order::Order;

/// About what a block's stream sizes and padding take, in bits.
const STREAM_BITS: f32 = 40.0;

/// About what a byte value takes in a description, before any fraction of its cost.
const SYMBOL_BITS: u32 = 2;

/// Padding makes a block at most this many bytes longer than its bits.
const PADDING: usize = 4;

/// A byte that occurs fewer than 2 to this many times has its cost stated in whole bits.
const RARE: u32 = 5;

/// About the bits lost on each byte when many probabilities are rounded to powers of two. Each bit
/// of delay leaves a third of it.
const ROUNDING_LOSS: f32 = 0.03;

/// The codings to try in turn, each with the most bytes that it may come to. Real bytes are not
/// independent draws, so a code with several trees can turn out longer than Huffman's. If none is
/// left, the bytes are stored.
pub(super) fn candidates(
    counts: &Counts,
    blocks: usize,
    last_costs: Option<&Costs>,
    effort: Effort,
) -> Vec<(Coding, usize)> {
    let summary = fastest!(counts.summary(&Counts::NONE));
    if let Some(byte) = counts.of.iter().position(|&count| count == counts.total) {
        return vec![(Coding::Run(byte as u8), 0)];
    }
    let described = |costs: &[u8], knee| match effort.is_thorough {
        true => Description::new(costs, &Scale::new(knee), last_costs).bits as f32,
        false => {
            let bits = |&cost: &u8| SYMBOL_BITS + (BIT / Scale::step(knee, cost)).trailing_zeros();
            costs.iter().filter(|&&cost| cost != ABSENT).map(bits).sum::<u32>() as f32
        }
    };
    let (huffman, huffman_bits) = huffman(counts);
    let huffman_all = huffman_bits + described(&huffman.costs, 0);
    let stored = 8.0 * counts.total as f32 - STREAM_BITS * blocks as f32;
    let (to_beat, mut candidates) = (huffman_all.min(stored), Vec::new());

    let price = |trees: usize| effort.price(trees, &summary);
    let allowed =
        |&trees: &usize| trees <= effort.trees && trees as u32 * summary.symbols <= counts.total;
    let promises = (1..6)
        .map(|power| 1 << power)
        .filter(allowed)
        .map(|trees| (summary.bits + loss(&summary, trees, effort) + price(trees), trees));
    let mut promises: Vec<_> = promises
        .filter(|promise| promise.0 + summary.symbols as f32 / 2.0 < huffman_bits)
        .collect();
    promises.order_by(|a, b| a.0.total_cmp(&b.0));
    promises.truncate(if effort.is_thorough { 5 } else { 1 });
    // The least bits so far, with the description and the price.
    let mut least = to_beat;
    if !promises.is_empty() {
        let (costs, knee) = fine_costs(counts);
        let description = described(&costs, knee);
        let built = promises.into_iter().filter_map(|(_, trees)| {
            let (pins, bits) = search::pins(counts, &costs, trees, effort)?;
            Some((bits + description + search::pin_bits(&pins) + price(trees), pins))
        });
        let best = built.filter(|code| code.0 < to_beat).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((bits, pins)) = best {
            least = bits;
            let most = (to_beat - description - search::pin_bits(&pins)) as usize / 8;
            candidates.push((Coding::Built(Recipe { costs, knee, pins }), most));
        }
    }
    if let Some((code, listing)) = solved::code(counts, &summary, least, effort) {
        candidates.insert(0, (Coding::Listed(code), (least - listing) as usize / 8));
    }
    if huffman_all < stored {
        candidates.push((Coding::Built(huffman), huffman_bits as usize / 8 + PADDING * blocks + 1));
    }
    candidates
}

/// About how many bits a code with this many trees is above the entropy. Thorough work assumes the
/// best, and so builds every code that may win.
fn loss(summary: &Summary, trees: usize, effort: Effort) -> f32 {
    let (total, p) = (summary.total as f32, summary.largest as f32 / summary.total as f32);
    if effort.is_thorough {
        return 0.0;
    }
    let rounding = (0..trees.ilog2()).fold(ROUNDING_LOSS, |loss, _| loss / 3.0);
    if p < 0.5 {
        return total * rounding;
    }
    // In a tree of `cells` cells, the heaviest byte leaves a whole number of them.
    let in_tree = |cells: usize| {
        let left = ((1.0 - p) * cells as f32 + 0.5) as usize;
        divergence(p, 1.0 - left.max(1) as f32 / cells as f32)
    };
    let lead = (trees + 1..=2 * trees).map(in_tree).sum::<f32>() / trees as f32;
    total * (lead + (1.0 - p) * rounding)
}

/// Each byte's ideal cost on the scale that suits the total, and that scale's knee.
fn fine_costs(counts: &Counts) -> (Vec<u8>, u8) {
    let knee = (counts.total.ilog2().saturating_sub(RARE) as u8).min(MAX_KNEE);
    let cost = |(&count, bits): (&u32, f32)| {
        let cost = bits * f32::from(BIT);
        let step = Scale::step(knee, cost as u8);
        if count == 0 { ABSENT } else { (cost / f32::from(step) + 0.5) as u8 * step }
    };
    (counts.of.iter().zip(counts.costs()).map(cost).collect(), knee)
}

/// Huffman's code for two byte values or more, and the bits that it takes.
fn huffman(counts: &Counts) -> (Recipe, f32) {
    let bytes: Vec<usize> = (0..256).filter(|&byte| counts.of[byte] > 0).collect();
    let weights: Vec<f64> = bytes.iter().map(|&byte| counts.of[byte].into()).collect();
    let (mut costs, mut bits) = (vec![ABSENT; 256], 0);
    for (byte, depth) in bytes.into_iter().zip(depths(&weights, Family::BINARY)) {
        costs[byte] = depth as u8 * BIT;
        bits += depth * counts.of[byte] as usize;
    }
    (Recipe { costs, knee: 0, pins: Vec::new() }, bits as f32)
}
