//! Building the decoder's tables.
//!
//! Each tree has a table that the next `width` bits index. An entry holds every symbol that those
//! bits settle, up to four, and after those the repeats of a dominant byte, the *filler*.
//!
//! Bits that settle no symbol lead to a smaller table for their cell. The way there consumes only a
//! few of them, so the next index has the same width and starts with known bits,
//! which the table's offset allows for. So every look-up is alike, and none is a branch.

use std::ops::Range;

use super::codebook::{Codebook, FINEST, MODE_BITS, Word, Words};
use crate::codec::file::cpu::fastest;

/// The most bits in an index. Five look-ups then fit one read of a word.
pub(super) const MAX_WIDTH: u32 = 11;

/// The fewest, at which the most trees still have offsets of 16 bits.
const MIN_WIDTH: u32 = 5;

/// The trees' tables have at most this many entries together, unless that makes them too narrow.
/// More would not stay in a first-level cache.
const CACHED_ENTRIES: usize = 1 << 12;

/// It takes this many symbols to repay the building of an entry.
const SYMBOLS_PER_ENTRY: usize = 12;

/// A filler takes this many 64ths of the first tree. With fewer, its repeats are too short to pay
/// for a second store in each look-up.
const FILLER_SHARE: u8 = 58;

/// The bits that the way to a smaller table consumes, and so the bits that this table adds.
const INNER_BITS: u32 = 4;

/// The symbols that an entry spells out, and the most repeats of the filler that follow them.
pub(super) const ENTRY_SYMBOLS: usize = 4;
pub(super) const ENTRY_FILLERS: usize = 16;

/// What a look-up gives. From the lowest: 8 bits for the bits consumed, 8 for the number of symbols
/// and 16 for the next table's offset. The symbols run from the highest byte down.
///
/// An entry that neither consumes nor gives anything is *stuck*: its bits are damaged, or start a
/// codeword too long for the tables. It leads to its own table, and tells the plain path where to
/// start in place of symbols.
#[derive(Clone, Copy, Debug, Default)]
#[repr(transparent)]
pub(super) struct Entry(u64);

impl Entry {
    fn leading_to(self, table: usize) -> Self {
        Self(self.0 + ((table as u64) << 16))
    }

    fn consuming(self, length: u32) -> Self {
        Self(self.0 + u64::from(length))
    }

    fn with(self, byte: u8) -> Self {
        Self(self.0 + (u64::from(byte) << (56 - 8 * self.count())) + (1 << 8))
    }

    fn with_filler(self) -> Self {
        Self(self.0 + (1 << 8))
    }

    fn stuck(table: usize, tree: u16, consumed: u32) -> Self {
        Self(u64::from(consumed) << 48 | u64::from(tree) << 32).leading_to(table)
    }

    /// The symbols, and then bytes that mean nothing.
    pub(super) fn bytes(self) -> [u8; 8] {
        self.0.to_be_bytes()
    }

    pub(super) fn length(self) -> u32 {
        (self.0 as u8).into()
    }

    pub(super) fn count(self) -> usize {
        ((self.0 >> 8) as u8).into()
    }

    pub(super) fn table(self) -> usize {
        (self.0 as u32 >> 16) as usize
    }

    /// For a stuck entry: the tree, and how many bits of its codeword have been consumed.
    pub(super) fn origin(self) -> Option<(u16, u64)> {
        (self.0 as u16 == 0).then_some(((self.0 >> 32) as u16, self.0 >> 48))
    }
}

/// The tables of one code at a time. Loading another keeps the memory.
///
/// The fast loop relies on this of every entry, even one left from an earlier code: it has at most
/// [`ENTRY_SYMBOLS`] symbols, or [`ENTRY_FILLERS`] more while there is a filler, and
/// 2<sup>[`MAX_WIDTH`]</sup> entries follow its next table's offset.
#[derive(Clone, Debug, Default)]
pub struct DecodeTable {
    pub(super) code: Codebook,
    pub(super) width: u32,
    /// A byte that takes nearly all of the first tree.
    pub(super) filler: Option<u8>,
    /// Tree k's table starts at k·2<sup>width</sup>.
    pub(super) entries: Vec<Entry>,
}

impl DecodeTable {
    /// Builds tables for about `count` symbols. A short message does not repay wide ones.
    pub fn load(&mut self, code: Codebook, count: usize) {
        let each = (count / SYMBOLS_PER_ENTRY).min(CACHED_ENTRIES) / code.trees.len();
        self.load_with_width(code, each.max(1).ilog2());
    }

    pub fn load_with_width(&mut self, code: Codebook, width: u32) {
        let widest = ((1 << 15) / code.trees.len()).ilog2().min(MAX_WIDTH);
        let width = needed_width(&code, width).clamp(MIN_WIDTH, widest);
        let is_dominant = |word: &&Word| {
            let [start, end] = code.mode(word.next);
            word.length == 0 && end - start >= FILLER_SHARE
        };
        let filler = code.trees[0].short.first().filter(is_dominant).map(|word| word.byte);
        if self.filler.is_some() && filler.is_none() {
            self.entries.clear();
        }
        let filler_word =
            |tree: &Words| tree.short.iter().find(|word| Some(word.byte) == filler).copied();
        let mut builder = Builder {
            code: &code,
            width,
            entries: &mut self.entries,
            used: 0,
            fillers: filler.map_or(Vec::new(), |_| code.trees.iter().map(filler_word).collect()),
            known: vec![None; code.trees.len() * (MAX_WIDTH as usize + 1) * ENTRY_SYMBOLS],
        };
        builder.allot(code.trees.len() << width);
        (0..code.trees.len() as u16).for_each(|tree| fastest!(builder.root(tree)));
        (self.code, self.width, self.filler) = (code, width, filler);
    }
}

/// At least `width`, and enough that no word is stuck. The way to a smaller table cannot consume
/// more bits than the codeword has, so an index must hold the rest of it and its next tree's mode.
fn needed_width(code: &Codebook, width: u32) -> u32 {
    if width >= INNER_BITS - 1 + code.delay() as u32 {
        return width;
    }
    let needed = |word: &Word| {
        let [start, end] = code.mode(word.next);
        u32::from(word.length) % INNER_BITS + MODE_BITS - (start | end).trailing_zeros()
    };
    code.trees.iter().flat_map(|tree| &tree.short).map(needed).fold(width, u32::max)
}

struct Builder<'a> {
    code: &'a Codebook,
    width: u32,
    entries: &'a mut Vec<Entry>,
    used: usize,
    /// The filler's word in each tree, if there is a filler.
    fillers: Vec<Option<Word>>,
    /// By tree, bits left and symbols so far: where such entries were filled, and with what so far.
    known: Vec<Option<(u16, Entry)>>,
}

impl Builder<'_> {
    /// Takes `count` more entries, and returns where they start.
    #[inline(always)]
    fn allot(&mut self, count: usize) -> usize {
        self.used += count;
        if self.entries.len() < self.used + (1 << MAX_WIDTH) {
            self.entries.resize(self.used + (1 << MAX_WIDTH), Entry::default());
        }
        self.used - count
    }

    fn start(&self, tree: u16) -> usize {
        usize::from(tree) << self.width
    }

    #[inline(always)]
    fn root(&mut self, tree: u16) {
        let (start, width) = (self.start(tree), self.width);
        self.entries[start..][..1 << width].fill(Entry::stuck(start, tree, 0));
        for word in &self.code.trees[usize::from(tree)].short {
            // Most words lead to the first tree, and so take whole cells.
            match (u32::from(word.length).checked_sub(width + 1), word.next) {
                (None, 0) => self.follow(word, start, width, Entry::default()),
                (Some(beyond @ ..INNER_BITS), 0) => {
                    let Some(inner) =
                        self.inner(tree, start, word.bits as usize >> (beyond + 1), 0)
                    else {
                        continue;
                    };
                    let (spare, length) =
                        (INNER_BITS - 1 - beyond, u32::from(word.length) - INNER_BITS);
                    let at = inner + ((word.bits as usize) << spare & ((1 << width) - 1));
                    self.fill(
                        at..at + (1 << spare),
                        Entry::default().with(word.byte).consuming(length),
                    );
                }
                (beyond, _) => {
                    if beyond.is_none() {
                        self.follow(word, start, width, Entry::default());
                    }
                    self.descend(tree, word, self.code.interval(word), start, 0);
                }
            }
        }
    }

    #[inline(always)]
    fn fill(&mut self, range: Range<usize>, entry: Entry) {
        match &mut self.entries[range] {
            [] => {}
            [only] => *only = entry,
            [a, b] => [*a, *b] = [entry; 2],
            entries => entries.fill(entry),
        }
    }

    /// Of the 2<sup>bits</sup> entries from `at`, those that lie in a tree's mode.
    #[inline(always)]
    fn in_mode(&self, tree: u16, at: usize, bits: u32) -> Range<usize> {
        let [start, end] = self.code.mode(tree).map(|end| usize::from(end) << bits);
        at + start.div_ceil(1 << MODE_BITS)..at + (end >> MODE_BITS)
    }

    /// Fills the entries that go on with `word`, of the 2<sup>bits</sup> from `at`. Their earlier
    /// bits gave `so_far`.
    #[inline(always)]
    fn follow(&mut self, word: &Word, at: usize, bits: u32, so_far: Entry) {
        let (tree, bits) =
            (&self.code.trees[usize::from(word.next)], bits - u32::from(word.length));
        let at = at + ((word.bits as usize) << bits);
        let so_far = so_far.with(word.byte).consuming(word.length.into());
        let (range, entry) =
            (self.in_mode(word.next, at, bits), so_far.leading_to(self.start(word.next)));
        let is_full = so_far.count() == ENTRY_SYMBOLS;
        if range.is_empty() {
        } else if is_full && self.fillers.is_empty()
            || tree.short.first().is_none_or(|first| u32::from(first.length) > bits)
        {
            self.fill(range, entry);
        } else {
            let key = (usize::from(word.next) * (MAX_WIDTH as usize + 1) + bits as usize)
                * ENTRY_SYMBOLS
                + (so_far.count() - 1);
            if let Some((from, before)) = self.known[key] {
                return self.copy(from.into(), range.start, range.len(), before, so_far);
            }
            self.known[key] = Some((range.start as u16, so_far));
            if is_full {
                self.follow_fillers(word.next, at, bits, so_far);
            } else {
                self.fill(range, entry);
                self.follow_all(&tree.short, at, bits, so_far);
            }
        }
    }

    /// Fills the entries in a tree's mode with `so_far`, and as many fillers as their bits settle.
    #[inline(never)]
    fn follow_fillers(&mut self, mut tree: u16, mut at: usize, mut bits: u32, mut so_far: Entry) {
        let mut range = self.in_mode(tree, at, bits);
        for _ in 0..ENTRY_FILLERS {
            let word = self.fillers[usize::from(tree)];
            let Some(word) = word.filter(|word| u32::from(word.length) <= bits) else { break };
            bits -= u32::from(word.length);
            at += (word.bits as usize) << bits;
            let (within, entry) =
                (self.in_mode(word.next, at, bits), so_far.leading_to(self.start(tree)));
            if within.is_empty() {
                break;
            }
            self.fill(range.start..within.start, entry);
            self.fill(within.end..range.end, entry);
            (tree, range, so_far) =
                (word.next, within, so_far.with_filler().consuming(word.length.into()));
        }
        self.fill(range, so_far.leading_to(self.start(tree)));
    }

    #[inline(never)]
    fn follow_all(&mut self, words: &[Word], at: usize, bits: u32, so_far: Entry) {
        fastest!(for word in words.iter().take_while(|word| u32::from(word.length) <= bits) {
            self.follow(word, at, bits, so_far);
        });
    }

    /// Copies entries that start with `before`, so that they start with `now`.
    #[inline(always)]
    fn copy(&mut self, from: usize, to: usize, count: usize, before: Entry, now: Entry) {
        let entries = std::cell::Cell::from_mut(&mut self.entries[..]).as_slice_of_cells();
        let change = now.0.wrapping_sub(before.0);
        for (new, old) in entries[to..][..count].iter().zip(&entries[from..][..count]) {
            new.set(Entry(old.get().0.wrapping_add(change)));
        }
    }

    /// Enters the ends of a word's interval that take only part of a cell of `table`, which is
    /// reached after `consumed` bits of the codeword.
    #[inline(always)]
    fn descend(&mut self, tree: u16, word: &Word, ends: [u64; 2], table: usize, consumed: u32) {
        let ([start, end], shift) = (ends, FINEST - consumed - self.width);
        let boundary = (start | ((1 << shift) - 1)) + 1;
        let last = end >> shift << shift;
        if start >> shift << shift != start {
            self.enter(tree, word, [start, end.min(boundary)], table, consumed);
        }
        if last != end && last >= start {
            self.enter(tree, word, [last, end], table, consumed);
        }
    }

    /// The table for a cell of `table`, which is reached after `consumed` bits of a codeword.
    #[inline(always)]
    fn inner(&mut self, tree: u16, table: usize, cell: usize, consumed: u32) -> Option<usize> {
        if self.entries[table + cell].origin().is_none() {
            return Some(self.entries[table + cell].table());
        }
        let start = (self.used <= usize::from(u16::MAX)).then(|| self.allot(1 << INNER_BITS))?;
        let inner = start - (cell << INNER_BITS & ((1 << self.width) - 1));
        self.entries[start..][..1 << INNER_BITS].fill(Entry::stuck(
            inner,
            tree,
            consumed + INNER_BITS,
        ));
        self.entries[table + cell] = Entry::default().consuming(INNER_BITS).leading_to(inner);
        Some(inner)
    }

    /// Enters a part of one cell of `table` in that cell's own table, if it can have one.
    fn enter(&mut self, tree: u16, word: &Word, ends: [u64; 2], table: usize, consumed: u32) {
        let deeper = consumed + INNER_BITS;
        let Some(length) = u32::from(word.length).checked_sub(deeper) else { return };
        let Some(shift) = FINEST.checked_sub(deeper + self.width) else { return };
        let mask = (1 << self.width) - 1;
        let cell = (ends[0] >> (shift + INNER_BITS)) as usize & mask;
        let Some(inner) = self.inner(tree, table, cell, consumed) else { return };
        let (first, last) = (ends[0].div_ceil(1 << shift), ends[1] >> shift);
        if first < last {
            let entry = Entry::default()
                .with(word.byte)
                .consuming(length)
                .leading_to(self.start(word.next));
            self.entries[inner + (first as usize & mask)..][..(last - first) as usize].fill(entry);
        }
        self.descend(tree, word, ends, inner, deeper);
    }
}
