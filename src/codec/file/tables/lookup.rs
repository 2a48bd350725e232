//! Building the decoder's tables.
//!
//! Each tree has a table that the next `width` bits index. An entry holds every symbol that those
//! bits settle, up to four. Bits that settle none lead to a smaller table for their cell. The way
//! there consumes only a few of them, so the next index has the same width and starts with known
//! bits, which the table's offset allows for. So every look-up is alike, and none is a branch.

use super::codebook::{Codebook, FINEST, MODE_BITS, Word};
use crate::codec::file::cpu::fastest;

/// The most bits in an index. Five look-ups then fit one read of a word.
pub(super) const MAX_WIDTH: u32 = 11;

/// The fewest, at which the most trees still have offsets of 16 bits.
const MIN_WIDTH: u32 = 5;

/// The trees' tables have at most this many entries together, unless that makes them too narrow.
/// More would not stay in a first-level cache.
const CACHED_ENTRIES: usize = 1 << 12;

/// It takes this many symbols to repay the building of an entry.
const SYMBOLS_PER_ENTRY: usize = 8;

/// The bits that the way to a smaller table consumes, and so the bits that this table adds.
const INNER_BITS: u32 = 4;

pub(super) const ENTRY_SYMBOLS: usize = 4;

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
/// [`ENTRY_SYMBOLS`] symbols, and 2<sup>[`MAX_WIDTH`]</sup> entries follow its next table's offset.
#[derive(Clone, Debug, Default)]
pub struct DecodeTable {
    pub(super) code: Codebook,
    pub(super) width: u32,
    /// Tree k's table starts at k·2<sup>width</sup>. The list never shrinks.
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
        let width = width.clamp(MIN_WIDTH, widest);
        let mut builder = Builder {
            code: &code,
            width,
            entries: &mut self.entries,
            used: 0,
            known: vec![None; code.trees.len() * (MAX_WIDTH as usize + 1) * ENTRY_SYMBOLS],
        };
        builder.allot(code.trees.len() << width);
        (0..code.trees.len() as u16).for_each(|tree| fastest!(builder.root(tree)));
        (self.code, self.width) = (code, width);
    }
}

struct Builder<'a> {
    code: &'a Codebook,
    width: u32,
    entries: &'a mut Vec<Entry>,
    used: usize,
    /// By tree, bits left and symbols so far: where such entries were filled, and with what so far.
    known: Vec<Option<(u16, Entry)>>,
}

impl Builder<'_> {
    /// Takes `count` more entries, and returns where they start.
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
            if u32::from(word.length) <= width {
                self.follow(word, start, width, Entry::default());
            }
            self.descend(tree, word, self.code.interval(word), start, 0);
        }
    }

    /// Fills the entries that go on with `word`, of the 2<sup>bits</sup> from `at`. Their earlier
    /// bits gave `so_far`.
    #[inline(always)]
    fn follow(&mut self, word: &Word, at: usize, bits: u32, so_far: Entry) {
        let (tree, bits) =
            (&self.code.trees[usize::from(word.next)], bits - u32::from(word.length));
        let (at, so_far) = (
            at + ((word.bits as usize) << bits),
            so_far.with(word.byte).consuming(word.length.into()),
        );
        let [start, end] = tree.mode.map(|end| usize::from(end) << bits);
        let (start, end) = (at + start.div_ceil(1 << MODE_BITS), at + (end >> MODE_BITS));
        let entry = so_far.leading_to(self.start(word.next));
        if start >= end {
        } else if so_far.count() == ENTRY_SYMBOLS
            || tree.short.first().is_none_or(|first| u32::from(first.length) > bits)
        {
            self.entries[start..end].fill(entry);
        } else {
            let key = (usize::from(word.next) * (MAX_WIDTH as usize + 1) + bits as usize)
                * ENTRY_SYMBOLS
                + so_far.count();
            match self.known[key] {
                Some((from, before)) => self.copy(from.into(), start, end - start, before, so_far),
                None => {
                    self.entries[start..end].fill(entry);
                    self.follow_all(&tree.short, at, bits, so_far);
                    self.known[key] = Some((start as u16, so_far));
                }
            }
        }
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

    /// Enters a part of one cell of `table` in that cell's own table, if it can have one.
    fn enter(&mut self, tree: u16, word: &Word, ends: [u64; 2], table: usize, consumed: u32) {
        let deeper = consumed + INNER_BITS;
        let Some(length) = u32::from(word.length).checked_sub(deeper) else { return };
        let Some(shift) = FINEST.checked_sub(deeper + self.width) else { return };
        let mask = (1 << self.width) - 1;
        let cell = (ends[0] >> (shift + INNER_BITS)) as usize & mask;
        if self.entries[table + cell].origin().is_some() {
            if self.used > usize::from(u16::MAX) {
                return;
            }
            let start = self.allot(1 << INNER_BITS);
            let inner = start - (cell << INNER_BITS & mask);
            self.entries[start..][..1 << INNER_BITS].fill(Entry::stuck(inner, tree, deeper));
            self.entries[table + cell] = Entry::default().consuming(INNER_BITS).leading_to(inner);
        }
        let inner = self.entries[table + cell].table();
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
