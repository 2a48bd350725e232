//! The construction that turns a few stored numbers into a code. It is part of format 2, so no
//! step of it may ever change. docs/file-format.md specifies it in the same terms.
//!
//! With N bits of delay there are 2<sup>N−1</sup> trees, and tree k has the mode
//! [k/2<sup>N</sup>, 1). So a symbol takes the upper end of a cell, more than half of it, and leaves
//! the rest to lighter symbols.

use serde::{Deserialize, Serialize};

use super::cpu::fastest;
use super::format::Fault;
use super::tables::{Codebook, Word, Words};

/// Widths count cells of this depth, so no codeword is longer.
const DEPTH: u32 = 30;
const WHOLE: u32 = 1 << DEPTH;

/// A width that is no power of two is a multiple of this. Lighter symbols would gain little from
/// more precision, and be slower to decode.
const GRAIN: u32 = WHOLE >> 11;

/// Costs count this many to a bit.
pub(super) const BIT: u8 = 8;

pub(super) const MAX_COST: u8 = DEPTH as u8 * BIT;

/// The cost of a byte that has no codeword.
pub(super) const ABSENT: u8 = u8::MAX;

/// 2<sup>30 − i/8</sup>, rounded.
const WEIGHTS: [u32; BIT as usize] = [
    1_073_741_824,
    984_625_594,
    902_905_651,
    827_968_132,
    759_250_125,
    696_235_434,
    638_450_708,
    585_461_881,
];

/// The deepest that a pin may put a symbol.
const MAX_PIN_DEPTH: usize = 24;

/// A symbol whose width is stated, where the construction would otherwise choose it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Pin {
    /// The symbol's place, from the heaviest.
    pub at: u8,
    /// Its depth times the number of trees, plus its next tree. A higher rank is narrower.
    pub rank: u16,
}

/// For each byte value, about −log₂ of its probability, or [`ABSENT`].
pub(super) type Costs = Vec<u8>;

/// All that a code is built from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Recipe {
    /// At least two are not [`ABSENT`]. With one tree, they are the lengths.
    pub(super) costs: Costs,
    /// Chooses the scale that the costs lie on. With one tree it is 0.
    pub(super) knee: u8,
    /// Each tree's pins in order, the first being for the heaviest symbol. There are 2, 4, 8, 16 or
    /// 32 lists, or none for a code with one tree.
    pub(super) pins: Vec<Vec<Pin>>,
}

impl Recipe {
    pub(super) fn trees(&self) -> usize {
        self.pins.len().max(1)
    }

    /// The bits of delay: 0, or from 2 to 6.
    pub(super) fn delay(&self) -> usize {
        if self.pins.is_empty() { 0 } else { self.pins.len().ilog2() as usize + 1 }
    }

    pub(super) fn symbols(&self) -> usize {
        self.costs.iter().filter(|&&cost| cost != ABSENT).count()
    }

    pub(super) fn build(&self) -> Result<Codebook, Fault> {
        let mut builder = Builder::new(&self.costs);
        let tree = |(tree, pins): (usize, &Vec<Pin>)| builder.tree(self.pins.len(), tree, pins);
        let trees = match self.pins.len() {
            0 => builder.only_tree().map(|tree| vec![tree]),
            _ => self.pins.iter().enumerate().map(tree).collect(),
        };
        Ok(Codebook { trees: trees.ok_or("the numbers of the code do not make a tree")? })
    }
}

#[derive(Clone, Copy, Default)]
struct Symbol {
    byte: u8,
    cost: u8,
    weight: u32,
    /// Its weight and those of the symbols after it.
    rest: u64,
}

pub(super) struct Builder {
    /// By cost, and then by byte.
    symbols: Vec<Symbol>,
    free: Cells,
}

impl Builder {
    pub(super) fn new(costs: &[u8]) -> Self {
        let present = (0..=u8::MAX).zip(costs.iter().copied()).filter(|symbol| symbol.1 != ABSENT);
        let (mut starts, mut count) = ([0u16; 256], 0);
        present.clone().for_each(|(_, cost)| starts[usize::from(cost)] += 1);
        for start in &mut starts {
            count += std::mem::replace(start, count);
        }
        let mut symbols = vec![Symbol::default(); count.into()];
        for (byte, cost) in present {
            let (at, weight) = (&mut starts[usize::from(cost)], WEIGHTS[usize::from(cost % BIT)]);
            symbols[usize::from(*at)] =
                Symbol { byte, cost, weight: weight >> (cost / BIT), rest: 0 };
            *at += 1;
        }
        symbols.iter_mut().rfold(0, |after, symbol| {
            symbol.rest = after + u64::from(symbol.weight);
            symbol.rest
        });
        Self { symbols, free: Cells::default() }
    }

    /// The canonical prefix code whose lengths are the costs, if they fill it exactly.
    fn only_tree(&self) -> Option<Words> {
        let total = self.symbols[0].rest;
        let word = |&Symbol { byte, cost, rest, .. }: &Symbol| {
            let bits = ((total - rest) >> (DEPTH - u32::from(cost / BIT))) as u32;
            Word { bits, length: cost / BIT, byte, next: 0 }
        };
        (total == u64::from(WHOLE))
            .then(|| Words::new([0, 64], self.symbols.iter().map(word).collect()))
    }

    /// The rank that is nearest to the heaviest symbol's share of a tree, and leaves some room.
    pub(super) fn first_rank(&self, trees: usize, tree: usize) -> u16 {
        let width = round(self.share(0, WHOLE - mode_start(trees, tree)), trees);
        rank(&word(0, WHOLE, width, trees), trees).max(tree as u16 + 1)
    }

    /// One of `trees` trees, if its pins fit.
    pub(super) fn tree(&mut self, trees: usize, tree: usize, pins: &[Pin]) -> Option<Words> {
        fastest!(self.place(trees, tree, pins))
    }

    #[inline(always)]
    fn place(&mut self, trees: usize, tree: usize, mut pins: &[Pin]) -> Option<Words> {
        let (start, first) =
            (mode_start(trees, tree), pinned_width(pins.split_off_first()?, trees)?);
        if first >= WHOLE - start {
            return None;
        }
        let mut words = Vec::with_capacity(self.symbols.len());
        words.push(word(self.symbols[0].byte, WHOLE, first, trees));
        self.free.clear();
        self.free.add(start, WHOLE - first);
        for at in 1..self.symbols.len() {
            // Each symbol after it needs a width of 1 at least.
            let most =
                self.free.largest().min(self.free.total - (self.symbols.len() - 1 - at) as u32);
            let width = match pins {
                [pin, rest @ ..] if usize::from(pin.at) == at => {
                    pins = rest;
                    pinned_width(pin, trees).filter(|&width| width <= most)?
                }
                _ => self.width(at, trees, most),
            };
            words.push(word(self.symbols[at].byte, self.free.take(width), width, trees));
        }
        pins.is_empty().then(|| Words::new([(start >> (DEPTH - 6)) as u8, 64], words))
    }

    /// A symbol's share of `room`, beside the symbols after it.
    #[inline(always)]
    fn share(&self, at: usize, room: u32) -> u32 {
        let Symbol { weight, rest, .. } = self.symbols[at];
        (u64::from(weight) * u64::from(room) / rest).max(1) as u32
    }

    /// The width of a symbol that has no pin.
    #[inline(always)]
    fn width(&self, at: usize, trees: usize, most: u32) -> u32 {
        let share = self.share(at, self.free.total).min(most);
        let mut steps = trees;
        while steps > 1 && share > GRAIN {
            let width = round(share, steps);
            let gap = width.next_power_of_two() - width;
            if width <= most && (gap == 0 || self.can_fill(at, gap)) {
                return width;
            }
            steps /= 2;
        }
        round(share, 1).min(1 << most.ilog2())
    }

    /// Whether the symbols after `at` are many and light enough to use the gap that it would leave.
    #[inline(always)]
    fn can_fill(&self, at: usize, gap: u32) -> bool {
        let (free, after, rest) = (&self.free, &self.symbols[at + 1..], self.symbols[at].rest);
        let (size, total) = (gap.ilog2(), u64::from(free.total));
        let limit = (rest << size >> 2) * 5;
        let heavy = after.partition_point(|symbol| u64::from(symbol.weight) * total > limit);
        let light = after.get(heavy).map_or(0, |symbol| symbol.rest);
        let small = u64::from(gap + free.up_to(size));
        (free.count + gap.count_ones()) as usize <= after.len() + 1
            && (u128::from(small) * u128::from(rest)) * 4
                <= u128::from(light) * u128::from(total) * 5
    }
}

fn mode_start(trees: usize, tree: usize) -> u32 {
    ((WHOLE / 2) >> trees.ilog2()) * tree as u32
}

pub(super) fn rank(word: &Word, trees: usize) -> u16 {
    u16::from(word.length) * trees as u16 + word.next
}

fn pinned_width(pin: &Pin, trees: usize) -> Option<u32> {
    let (depth, next) = (usize::from(pin.rank) / trees, usize::from(pin.rank) % trees);
    (depth <= MAX_PIN_DEPTH).then(|| (WHOLE - mode_start(trees, next)) >> depth)
}

/// Rounds to one of `steps` equal steps between the powers of two on either side.
#[inline(always)]
fn round(share: u32, steps: usize) -> u32 {
    let power = 1 << share.ilog2();
    let step = (power >> steps.trailing_zeros()).max(GRAIN).min(power);
    (share + step / 2) & !(step - 1)
}

/// The codeword of the interval of this width that ends at `end`.
#[inline(always)]
fn word(byte: u8, end: u32, width: u32, trees: usize) -> Word {
    let size = width.next_power_of_two().trailing_zeros();
    let next = (u64::from((1 << size) - width) * 2 * trees as u64) >> size;
    Word { bits: (end >> size) - 1, length: (DEPTH - size) as u8, byte, next: next as u16 }
}

/// The free cells of a tree. Those of each size, a power of two, are a stack.
#[derive(Default)]
struct Cells {
    /// Each cell's start, and where the one below it in its stack is.
    list: Vec<(u32, u16)>,
    tops: [u16; 32],
    /// The total width of each stack.
    widths: [u32; 32],
    /// A bit for each stack that is not empty.
    sizes: u32,
    total: u32,
    count: u32,
}

impl Cells {
    fn clear(&mut self) {
        self.list.clear();
        (self.widths, self.sizes, self.total, self.count) = Default::default();
    }

    #[inline(always)]
    fn largest(&self) -> u32 {
        1 << self.sizes.ilog2()
    }

    #[inline(always)]
    fn up_to(&self, size: u32) -> u32 {
        (0..).zip(self.widths).map(|(at, width)| if at <= size { width } else { 0 }).sum()
    }

    /// Frees an interval as the largest cells that make it up, from its start on.
    #[inline(always)]
    fn add(&mut self, mut start: u32, end: u32) {
        self.total += end - start;
        while start < end {
            let size = start.trailing_zeros().min((end - start).ilog2()) as usize;
            self.list.push((start, self.tops[size]));
            self.tops[size] = self.list.len() as u16 - 1;
            self.widths[size] += 1 << size;
            self.sizes |= 1 << size;
            self.count += 1;
            start += 1 << size;
        }
    }

    /// Takes the upper end of the newest of the smallest cells that hold `width`. Gives that end.
    #[inline(always)]
    fn take(&mut self, width: u32) -> u32 {
        let size =
            (self.sizes & width.next_power_of_two().wrapping_neg()).trailing_zeros() as usize;
        let (start, below) = self.list[usize::from(self.tops[size])];
        let end = start + (1 << size);
        self.tops[size] = below;
        self.widths[size] -= 1 << size;
        self.sizes ^= u32::from(self.widths[size] == 0) << size;
        self.total -= 1 << size;
        self.count -= 1;
        self.add(start, end - width);
        end
    }
}
