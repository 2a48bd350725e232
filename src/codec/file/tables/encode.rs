//! Encoding by table: several symbols to a write, and several streams in step.

use super::STREAMS;
use super::codebook::{Codebook, Word};
use crate::codec::file::bits::BitWriter;
use crate::codec::file::cpu::fastest;

/// How many symbols go into one write. A group that does not fit is written symbol by symbol.
const GROUP: usize = 6;

/// How many groups the writers make room for at once.
const BATCH: usize = 256;

/// An entry has its codeword's length in this many low bits. They spoil the same bits of a word
/// that the entry is merged into, so a write has only the others.
const LENGTH_BITS: u32 = 6;
const CAPACITY: u32 = u64::BITS - LENGTH_BITS;

/// The entry of a long codeword, or of none. Its length fits no write.
const ELSEWHERE: u64 = (1 << LENGTH_BITS) - 1;

/// A tree's codewords, by byte.
#[derive(Clone, Debug)]
struct Row {
    /// Each has its codeword in the highest bits.
    entries: [u64; 256],
    /// How many bytes lie from this row to that of the next tree.
    jumps: [isize; 256],
    /// Keeps one byte's entries in the rows from sharing a set of the cache.
    _gap: [u8; 576],
}

#[derive(Clone, Debug, Default)]
pub struct EncodeTable {
    code: Codebook,
    /// One for each tree, and perhaps more from an earlier code. Every jump leads to one of them.
    rows: Vec<Row>,
}

/// What is left of a part of the message, and its stream.
struct Lane<'a> {
    rest: &'a [u8],
    tree: usize,
    out: &'a mut BitWriter,
}

impl EncodeTable {
    /// Replaces the code, and keeps the memory.
    pub fn load(&mut self, code: Codebook) {
        let bare = || Row { entries: [ELSEWHERE; 256], jumps: [0; 256], _gap: [0; 576] };
        self.rows.resize_with(self.rows.len().max(code.trees.len()), bare);
        for (at, (row, tree)) in self.rows.iter_mut().zip(&code.trees).enumerate() {
            row.entries.fill(ELSEWHERE);
            for &Word { bits, length, byte, next } in &tree.short {
                let (byte, next) = (usize::from(byte), usize::from(next));
                assert!(next < code.trees.len());
                row.entries[byte] = u64::from(bits) << 1 << (63 - length) | u64::from(length);
                row.jumps[byte] = (next as isize - at as isize) * size_of::<Row>() as isize;
            }
        }
        self.code = code;
    }

    /// Encodes each part into its stream, from the first tree and with the last one's tail. It is
    /// `None` if a byte has no codeword.
    pub fn encode<'a>(
        &self,
        parts: impl Iterator<Item = &'a [u8]>,
        streams: &mut [BitWriter; STREAMS],
    ) -> Option<()> {
        let mut lanes: Vec<Lane> =
            parts.zip(streams).map(|(rest, out)| Lane { rest, tree: 0, out }).collect();
        // With one tree, a symbol does not wait for the one before it.
        if self.code.trees.len() > 1 {
            lanes.as_chunks_mut::<STREAMS>().0.iter_mut().try_for_each(|all| self.run(all))?;
        }
        for lane in &mut lanes {
            self.run(std::array::from_mut(lane))?;
            self.step(lane)?;
            let tail = &self.code.trees[lane.tree].tail;
            tail.iter().for_each(|&digit| lane.out.put(digit.into(), 1));
        }
        Some(())
    }

    /// Encodes until a lane has less than a group left.
    fn run<const N: usize>(&self, lanes: &mut [Lane; N]) -> Option<()> {
        while lanes.iter().all(|lane| lane.rest.len() >= GROUP) {
            let is_stopped = match self.code.trees.len() {
                1 => fastest!(self.batch::<N, false>(lanes)),
                _ => fastest!(self.batch::<N, true>(lanes)),
            };
            if is_stopped {
                lanes.iter_mut().try_for_each(|lane| self.step(lane))?;
            }
        }
        Some(())
    }

    /// Encodes some groups of each lane, and says whether it stopped at one that fits no write.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn batch<const N: usize, const HAS_TREES: bool>(&self, lanes: &mut [Lane; N]) -> bool {
        let count = lanes.iter().map(|lane| lane.rest.len() / GROUP).fold(BATCH, usize::min);
        lanes.iter_mut().for_each(|lane| lane.out.reserve(count));
        let groups = lanes.each_ref().map(|lane| lane.rest.as_chunks::<GROUP>().0.as_ptr());
        let first = self.rows.as_ptr();
        assert!(lanes.iter().all(|lane| lane.tree < self.rows.len()));
        let mut rows = lanes.each_ref().map(|lane| first.wrapping_add(lane.tree));
        let mut cursors = lanes.each_ref().map(|lane| lane.out.cursor);
        let outs = lanes.each_mut().map(|lane| lane.out.bytes.as_mut_ptr());
        let mut done = 0;
        while done < count {
            let (mut after, mut nexts) = (cursors, rows);
            for i in 0..N {
                for at in 0..GROUP {
                    // SAFETY: each lane has `count` groups, and each jump leads to a row.
                    unsafe {
                        let (row, byte) = (&*nexts[i], usize::from((*groups[i].add(done))[at]));
                        after[i].word |= row.entries[byte].wrapping_shr(after[i].held);
                        after[i].held += row.entries[byte] as u32;
                        if HAS_TREES {
                            nexts[i] = nexts[i].byte_offset(row.jumps[byte]);
                        }
                    }
                }
            }
            // Were these stores to wait for the test, the compiler would defer the merges, and spill.
            for (cursor, out) in after.iter().zip(outs) {
                // SAFETY: a write moves on by less than the 8 bytes that were reserved for each.
                unsafe { out.add(cursor.whole).cast::<[u8; 8]>().write(cursor.word.to_be_bytes()) };
            }
            if after.iter().any(|cursor| cursor.held > CAPACITY) {
                break;
            }
            for cursor in &mut after {
                cursor.word &= !ELSEWHERE;
                cursor.flush();
            }
            (cursors, rows, done) = (after, nexts, done + 1);
        }
        for (i, lane) in lanes.iter_mut().enumerate() {
            lane.rest = &lane.rest[GROUP * done..];
            lane.tree = (rows[i].addr() - first.addr()) / size_of::<Row>();
            lane.out.cursor = cursors[i];
        }
        done < count
    }

    /// The plain path: encodes up to a group, symbol by symbol.
    fn step(&self, lane: &mut Lane) -> Option<()> {
        for &byte in lane.rest.split_off(..GROUP.min(lane.rest.len()))? {
            let (row, at) = (&self.rows[lane.tree], usize::from(byte));
            lane.tree = if row.entries[at] == ELSEWHERE {
                let word = self.code.trees[lane.tree].long.iter().find(|word| word.byte == byte)?;
                word.digits.iter().for_each(|&digit| lane.out.put(digit.into(), 1));
                word.next.into()
            } else {
                let length = row.entries[at] as u32;
                lane.out.put(row.entries[at] >> 1 >> (63 - length), length);
                lane.tree.wrapping_add_signed(row.jumps[at] / size_of::<Row>() as isize)
            };
        }
        Some(())
    }
}
