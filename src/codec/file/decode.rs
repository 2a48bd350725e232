//! Decoding by table: several symbols to a look-up, and several streams in step.
//!
//! Each root has a wide table. A codeword that outruns it, or a master whose next two bits lie
//! beyond it, leads to a small table for the node that was reached, and so on to any depth. Every
//! entry names the next table, so neither a long codeword nor a change of tree is a branch.

use super::bits::BitReader;
use super::format::Fault;
use super::trie::{NOWHERE, Trie};

/// The most bits that index a root's table. Both then fit a first-level cache.
const ROOT_BITS: u32 = 11;

/// The most bits that index another node's table.
const INNER_BITS: u32 = 4;

/// Look-ups to a refill, which gives at least 56 bits.
const ROUND: usize = 5;

const ENTRY_SYMBOLS: usize = 3;

/// The output that a round may touch: an offset below 16, and an entry's four bytes.
const WINDOW: usize = 19;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(8))]
struct Entry {
    /// The symbols and then their number, to be stored as one word.
    symbols: [u8; ENTRY_SYMBOLS + 1],
    /// Where the next table starts.
    table: u16,
    /// What a 64-bit word is shifted by, to leave the next table's index.
    shift: u8,
    /// How many bits this entry consumes.
    length: u8,
}

impl Entry {
    fn count(&self) -> usize {
        self.symbols[ENTRY_SYMBOLS].into()
    }
}

#[derive(Clone, Debug)]
pub(super) struct DecodeTable {
    trie: Trie,
    entries: Vec<Entry>,
    /// Each table's node and the entry that leads to it, by ascending start. The roots are first.
    tables: Vec<(u16, Entry)>,
}

/// A stream, and the room for the bytes that it has not given yet.
struct Lane<'a> {
    bits: BitReader<'a>,
    out: &'a mut [u8],
    last: &'a Entry,
}

impl DecodeTable {
    /// Tables for about `count` symbols. A short message does not repay wide ones.
    pub(super) fn new(trie: Trie, count: usize) -> Self {
        let width = (count / 32).max(1 << INNER_BITS).ilog2().min(ROOT_BITS);
        let mut this = Self { trie, entries: Vec::new(), tables: Vec::new() };
        let mut known = vec![None; this.trie.len()];
        for root in 0..2 {
            // Without T₁, nothing leads to its table.
            let is_bare = root == 1 && this.height(root, 1) == 0;
            known[usize::from(root)] = Some(this.add(root, if is_bare { 1 } else { width }));
        }
        let mut filled = 0;
        while let Some(&(node, way_in)) = this.tables.get(filled) {
            let span = Span { start: way_in.table.into(), bits: 64 - u32::from(way_in.shift) };
            this.fill(span, node, 0, Entry::default(), &mut known);
            filled += 1;
        }
        this
    }

    fn add(&mut self, node: u16, width: u32) -> Entry {
        let start = self.entries.len();
        self.entries.resize(start + (1 << width), Entry::default());
        let way_in = Entry { table: start as u16, shift: 64 - width as u8, ..Entry::default() };
        self.tables.push((node, way_in));
        way_in
    }

    /// The levels below a node, up to `most`. A master has at least the two that settle it.
    fn height(&self, node: u16, most: u32) -> u32 {
        let children = self.trie.node(node).children.into_iter();
        let children = children.filter(|&child| child != NOWHERE && most > 0);
        children.map(|child| 1 + self.height(child, most - 1)).max().unwrap_or(0)
    }

    /// Fills the entries whose first `used` bits give the symbols of `so_far` and lead on to `node`.
    fn fill(
        &mut self,
        span: Span,
        node: u16,
        used: u8,
        so_far: Entry,
        known: &mut [Option<Entry>],
    ) {
        let here = self.trie.node(node);
        let mut undecided = span;
        if let Some(symbol) = here.symbol {
            let mut entry = Entry {
                symbols: so_far.symbols,
                length: used,
                ..self.tables[usize::from(symbol.next)].1
            };
            entry.symbols[so_far.count()] = symbol.byte;
            entry.symbols[ENTRY_SYMBOLS] += 1;
            if entry.count() == ENTRY_SYMBOLS {
                self.set(span, entry);
            } else {
                self.fill(span, symbol.next.into(), used, entry, known);
            }
            // At a master, the entries that start with 00, or may do so, are now written over.
            match (symbol.next, span.bits) {
                (0, _) => return,
                (_, 0 | 1) => undecided.bits = 0,
                _ => {
                    let below = self.trie.node(here.children[0]).children[0];
                    return self.fill(span.half(0).half(0), below, used + 2, so_far, known);
                }
            }
        } else if span.bits > 0 && node != NOWHERE {
            self.fill(span.half(0), here.children[0], used + 1, so_far, known);
            return self.fill(span.half(1), here.children[1], used + 1, so_far, known);
        }
        if so_far.count() > 0 {
            return self.set(undecided, so_far);
        }
        let way_in = *known[usize::from(node)]
            .get_or_insert_with(|| self.add(node, self.height(node, INNER_BITS).max(1)));
        // Bits that lead nowhere are consumed too, so that decoding comes to an end and fails.
        let length = if node == NOWHERE { used.max(1) } else { used };
        self.set(undecided, Entry { length, ..way_in });
    }

    fn set(&mut self, span: Span, entry: Entry) {
        self.entries[span.start..][..1 << span.bits].fill(entry);
    }

    /// Fills each output from its stream, which starts in T₀ and must end with it.
    pub(super) fn decode<const N: usize>(
        &self,
        streams: [(&[u8], &mut [u8]); N],
    ) -> Result<(), Fault> {
        let last = &self.tables[0].1;
        let mut lanes = streams.map(|(bytes, out)| Lane { bits: BitReader::new(bytes), out, last });
        self.run(&mut lanes);
        lanes.into_iter().try_for_each(|lane| self.finish(lane))
    }

    /// Decodes until a lane nears the end of its input or output. One look-up waits for the one
    /// before it, so the processor is kept busy with those of the other lanes.
    fn run<'a, const N: usize>(&'a self, lanes: &mut [Lane<'a>; N]) {
        let entries = &self.entries[..];
        loop {
            let mut words = [0; N];
            for (word, lane) in words.iter_mut().zip(&*lanes) {
                let at = (lane.bits.position / 8) as usize;
                let Some(bytes) = lane.bits.bytes.get(at..).and_then(<[u8]>::first_chunk) else {
                    return;
                };
                if lane.out.len() < WINDOW {
                    return;
                }
                // The lowest bit is a marker. How far it has moved is how many bits were consumed.
                *word = (u64::from_be_bytes(*bytes) | 1) << (lane.bits.position % 8);
            }
            let mut written = [0; N];
            for _ in 0..ROUND {
                for i in 0..N {
                    let lane = &mut lanes[i];
                    let index = words[i].wrapping_shr(lane.last.shift.into()) as usize;
                    let entry = &entries[usize::from(lane.last.table) + index];
                    lane.out[written[i] % 16..][..4].copy_from_slice(&entry.symbols);
                    written[i] += entry.count();
                    words[i] = words[i].wrapping_shl(entry.length.into());
                    lane.last = entry;
                }
            }
            for (i, lane) in lanes.iter_mut().enumerate() {
                lane.bits.position =
                    lane.bits.position / 8 * 8 + u64::from(words[i].trailing_zeros());
                lane.out = &mut std::mem::take(&mut lane.out)[written[i] % 16..];
            }
        }
    }

    /// Decodes the rest of one lane, and its last few symbols bit by bit.
    fn finish<'a>(&'a self, mut lane: Lane<'a>) -> Result<(), Fault> {
        self.run(std::array::from_mut(&mut lane));
        let table = self.tables.partition_point(|table| table.1.table < lane.last.table);
        let mut node = self.tables[table].0;
        for byte in lane.out {
            let symbol = self.trie.read(node, &mut lane.bits)?;
            (*byte, node) = (symbol.byte, symbol.next.into());
        }
        if lane.bits.finish()?.is_empty() { Ok(()) } else { Err("bits are left over") }
    }
}

/// The 2<sup>bits</sup> entries from `start`.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    bits: u32,
}

impl Span {
    fn half(self, bit: usize) -> Self {
        Self { start: self.start + (bit << (self.bits - 1)), bits: self.bits - 1 }
    }
}
