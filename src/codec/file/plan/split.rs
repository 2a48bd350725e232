//! Finding where a frame's statistics change, and which of its blocks can share a code.
//!
//! Blocks start as short chunks, and the neighbours that gain most by it are merged first. Each
//! boundary then moves to the byte where the change is.

use std::collections::BinaryHeap;

use super::counts::{Counts, Summary};
use super::effort::Effort;
use crate::codec::file::cpu::fastest;
use crate::codec::file::format::FRAME_BYTES;
use crate::codec::file::frame::{Block, MAX_BLOCKS};

/// A short frame is still cut into this many chunks, down to the shortest.
const MIN_CHUNKS: usize = 32;
const MIN_CHUNK: usize = FRAME_BYTES / MAX_BLOCKS;

// About what the directory takes, in bits.
const BLOCK_BITS: f32 = 80.0;
const CODE_BITS: f32 = 60.0;
const SYMBOL_BITS: f32 = 3.0;

/// A code is priced for at most this many trees, as a short block gets fewer than it could use.
const PRICED_TREES: usize = 8;

/// A block, or the blocks that share a code.
struct Group {
    counts: Counts,
    /// The bits and the price of coding them.
    cost: f32,
}

#[inline(never)]
fn cost(a: &Counts, b: &Counts, effort: Effort) -> f32 {
    let summary @ Summary { total, symbols, largest, .. } = fastest!(a.summary(b));
    if symbols == 1 {
        return 0.0;
    }
    let coded = summary.least_bits(effort.trees) + CODE_BITS + SYMBOL_BITS * symbols as f32;
    let p = largest as f32 / total as f32;
    // The more that one byte dominates, the more trees the code will have to build.
    let trees =
        if p > 0.5 { (1.0 / (1.0 - p)).min(effort.trees.min(PRICED_TREES) as f32) } else { 1.0 };
    coded.min(8.0 * total as f32) + effort.code_price * trees
}

impl Group {
    fn new(counts: Counts, effort: Effort) -> Self {
        Self { cost: cost(&counts, &Counts::NONE, effort), counts }
    }

    /// What is saved if the two share a code.
    fn saving(&self, other: &Self, effort: Effort) -> f32 {
        self.cost + other.cost - cost(&self.counts, &other.counts, effort)
    }

    fn absorb(&mut self, other: &Self, saving: f32) {
        self.counts.add(&other.counts);
        self.cost += other.cost - saving;
    }
}

/// The blocks of a frame that is not empty, and the counts for each of their codings.
pub(super) fn blocks(frame: &[u8], effort: Effort) -> (Vec<Block>, Vec<Counts>) {
    let chunk = (frame.len() / MIN_CHUNKS).clamp(MIN_CHUNK, effort.chunk);
    let mut groups = Vec::with_capacity(frame.len().div_ceil(chunk));
    fastest!({
        for bytes in frame.chunks(chunk) {
            groups.push(Group::new(Counts::new(bytes), effort));
        }
    });
    merge(&mut groups, effort);
    let mut start = 0;
    for at in 1..groups.len() {
        if let [.., left, right] = &mut groups[..=at] {
            move_boundary(&frame[start..], [left, right], chunk, effort);
            start += left.counts.total as usize;
        }
    }
    merge(&mut groups, effort);
    share(groups, effort)
}

/// Merges neighbours while that saves anything.
fn merge(groups: &mut Vec<Group>, effort: Effort) {
    let (count, gain) = (groups.len(), BLOCK_BITS + effort.block_price);
    let mut nexts: Vec<usize> = (1..=count).collect();
    let mut befores: Vec<Option<usize>> = (0..=count).map(|at| at.checked_sub(1)).collect();
    // An offer holds while the two still have the total that it was made for.
    let offer = |groups: &[Group], left: usize, right: usize| {
        let saving = groups[left].saving(groups.get(right)?, effort);
        let total = groups[left].counts.total + groups[right].counts.total;
        (saving + gain > 0.0).then_some(((saving + gain).to_bits(), left, right, total))
    };
    let mut offers: BinaryHeap<_> = (0..count).filter_map(|at| offer(groups, at, at + 1)).collect();
    while let Some((saving, left, right, total)) = offers.pop() {
        let Ok([kept, gone]) = groups.get_disjoint_mut([left, right]) else { continue };
        if kept.counts.total == 0
            || nexts[left] != right
            || kept.counts.total + gone.counts.total != total
        {
            continue;
        }
        kept.absorb(gone, f32::from_bits(saving) - gain);
        gone.counts.total = 0;
        nexts[left] = nexts[right];
        befores[nexts[left]] = Some(left);
        offers.extend(offer(groups, left, nexts[left]));
        offers.extend(befores[left].and_then(|before| offer(groups, before, left)));
    }
    groups.retain(|group| group.counts.total > 0);
}

/// Moves the boundary of two blocks, which `bytes` starts with, by up to `reach` either way.
fn move_boundary(bytes: &[u8], [left, right]: [&mut Group; 2], reach: usize, effort: Effort) {
    let (old, end) =
        (left.counts.total as usize, (left.counts.total + right.counts.total) as usize);
    let (from, to) = (old.saturating_sub(reach).max(1), (old + reach).min(end - 1));
    let (mut steps, [lefts, rights]) = ([0; 256], [&left, &right].map(|side| side.counts.costs()));
    for ((step, left), right) in steps.iter_mut().zip(lefts).zip(rights) {
        *step = ((left - right) * 256.0) as i32;
    }
    // The least sum of what bytes cost more on the left: first by groups, and then by bytes.
    let cheapest = |from: usize, to: usize, by: usize| {
        let (mut sum, mut best) = (0, (0, from));
        for (i, group) in bytes[from..to].chunks_exact(by).enumerate() {
            sum += group.iter().map(|&byte| steps[usize::from(byte)]).sum::<i32>();
            if sum < best.0 {
                best = (sum, from + (i + 1) * by);
            }
        }
        best.1
    };
    let near = cheapest(from, to, 32);
    let new = cheapest(near.saturating_sub(32).max(from), (near + 32).min(to), 1);

    let moved = Counts::new(&bytes[old.min(new)..old.max(new)]);
    let mut counts = [left.counts.clone(), right.counts.clone()];
    let (giver, taker) = if new < old { (0, 1) } else { (1, 0) };
    counts[giver].of.iter_mut().zip(&moved.of).for_each(|(count, fewer)| *count -= fewer);
    counts[giver].total -= moved.total;
    counts[taker].add(&moved);
    let [new_left, new_right] = counts.map(|counts| Group::new(counts, effort));
    if new_left.cost + new_right.cost < left.cost + right.cost {
        (*left, *right) = (new_left, new_right);
    }
}

/// Lets each block join the recent code that saves most, if any saves.
fn share(groups: Vec<Group>, effort: Effort) -> (Vec<Block>, Vec<Counts>) {
    let (mut blocks, mut codes, mut start) = (Vec::<Block>::new(), Vec::<Group>::new(), 0);
    let mut recent: Vec<usize> = Vec::new();
    for group in groups {
        let end = start + group.counts.total as usize;
        let savings = recent.iter().map(|&code| (codes[code].saving(&group, effort), code));
        let best = savings.filter(|offer| offer.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0));
        let coding = best.map_or(codes.len(), |offer| offer.1);
        match best {
            Some((saving, _)) => codes[coding].absorb(&group, saving),
            None => codes.push(group),
        }
        recent.retain(|&code| code != coding);
        recent.insert(0, coding);
        recent.truncate(effort.recent_codes);
        match blocks.last_mut() {
            Some(last) if last.coding == coding => last.range.end = end,
            _ => blocks.push(Block { range: start..end, coding }),
        }
        start = end;
    }
    (blocks, codes.into_iter().map(|code| code.counts).collect())
}
