//! Decoding by table: several symbols to a look-up, and several streams in step.

use super::STREAMS;
use super::lookup::{DecodeTable, ENTRY_FILLERS, ENTRY_SYMBOLS, Entry, MAX_WIDTH};
use crate::codec::file::bits::{BitReader, MAX_WRITE};
use crate::codec::file::cpu::{Wide, fastest};
use crate::codec::file::format::Fault;

/// Look-ups to a round, which reads one word of each stream.
const ROUND: usize = (MAX_WRITE / MAX_WIDTH) as usize;

/// The most bytes of a stream that a round moves on by.
const ROUND_INPUT: usize = MAX_WRITE as usize / 8;

/// The most rounds between checks, for which a stuck stream waits.
const BATCH: usize = 128;

/// A stream, and the room for the bytes that it has not given yet.
struct Lane<'a> {
    bits: BitReader<'a>,
    out: &'a mut [u8],
    /// The next table's offset: 0, or one that an entry gave.
    table: usize,
}

impl Lane<'_> {
    /// How many rounds surely stay within the stream and the output.
    #[inline(always)]
    fn rounds(&self, has_filler: bool) -> usize {
        let input = self.bits.bytes.len().saturating_sub((self.bits.position / 8) as usize + 1);
        let output = self.out.len().saturating_sub(size_of::<Entry>() - ENTRY_SYMBOLS);
        let output = match has_filler {
            true => output / (ROUND * (ENTRY_SYMBOLS + ENTRY_FILLERS)),
            false => output / (ROUND * ENTRY_SYMBOLS),
        };
        (input / ROUND_INPUT).min(output)
    }

    fn advance(&mut self, count: usize) {
        self.out = &mut std::mem::take(&mut self.out)[count..];
    }
}

impl DecodeTable {
    /// Fills each output from its stream, which starts in the first tree and must end with it.
    pub fn decode<'a>(
        &self,
        streams: impl Iterator<Item = (&'a [u8], &'a mut [u8])>,
    ) -> Result<(), Fault> {
        let lane = |(bytes, out)| Lane { bits: BitReader::new(bytes), out, table: 0 };
        let mut waiting = streams.map(lane);
        let mut lanes: Vec<Lane> = Vec::with_capacity(STREAMS);
        loop {
            lanes.extend(waiting.by_ref().take(STREAMS - lanes.len()));
            let is_near_end = |lane: &Lane| lane.rounds(self.filler.is_some()) == 0;
            if let Some(at) = lanes.iter().position(is_near_end) {
                self.finish(lanes.swap_remove(at))?;
                continue;
            }
            match &mut lanes[..] {
                [] => return Ok(()),
                [a] => self.run([a])?,
                [a, b] => self.run([a, b])?,
                [a, b, c] => self.run([a, b, c])?,
                [a, b, c, d, ..] => self.run([a, b, c, d])?,
            }
        }
    }

    /// Decodes until a lane nears the end of its input or output.
    fn run<const N: usize>(&self, mut lanes: [&mut Lane; N]) -> Result<(), Fault> {
        let mut most = BATCH;
        loop {
            let before = lanes.each_ref().map(|lane| lane.out.len());
            let rounds = match self.filler {
                Some(_) => fastest!(|wide| self.batch::<N, true>(&mut lanes, most, wide)),
                None => fastest!(|wide| self.batch::<N, false>(&mut lanes, most, wide)),
            };
            if rounds == 0 {
                return Ok(());
            }
            most = BATCH.min(2 * most);
            for (lane, before) in lanes.iter_mut().zip(before) {
                if lane.out.len() == before {
                    self.step(lane)?;
                    // A code that is stuck once may be so often.
                    most = 1;
                }
            }
        }
    }

    /// Takes as many rounds as are safe in every lane, up to `most`, and says how many.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn batch<const N: usize, const HAS_FILLER: bool>(
        &self,
        lanes: &mut [&mut Lane; N],
        most: usize,
        wide: Option<Wide>,
    ) -> usize {
        let rounds = lanes.iter().map(|lane| lane.rounds(HAS_FILLER)).fold(most, usize::min);
        let (entries, shift) = (self.entries.as_ptr(), u64::from(64 - self.width));
        assert!(self.width <= MAX_WIDTH && self.entries.len() >= 1 << MAX_WIDTH);
        let fillers = [self.filler.unwrap_or(0); ENTRY_FILLERS];
        let starts = lanes.each_mut().map(|lane| lane.out.as_mut_ptr());
        let (mut outs, mut tables) = (starts, lanes.each_ref().map(|lane| lane.table));
        let mut inputs = lanes
            .each_ref()
            .map(|lane| lane.bits.bytes.as_ptr().wrapping_add((lane.bits.position / 8) as usize));
        // Each word's lowest one is a marker, at the number of bits consumed since its first byte.
        let mut words = lanes.each_ref().map(|lane| 1u64 << (lane.bits.position % 8));
        for _ in 0..rounds {
            for i in 0..N {
                let consumed = words[i].trailing_zeros() as usize;
                // SAFETY: a round moves on by at most ROUND_INPUT bytes, as an entry consumes at
                // most MAX_WIDTH bits, and `Lane::rounds` leaves 8 for the last.
                unsafe {
                    inputs[i] = inputs[i].add(consumed / 8);
                    words[i] = (u64::from_be_bytes(inputs[i].cast::<[u8; 8]>().read()) | 1)
                        << (consumed % 8);
                }
            }
            for _ in 0..ROUND {
                for i in 0..N {
                    // SAFETY: the index is below 2^MAX_WIDTH, and that many entries follow each
                    // offset (see `DecodeTable`). `Lane::rounds` has left room for the most symbols
                    // that each entry can have, fillers included, and for the rest of the last.
                    unsafe {
                        let count =
                            look_up(wide, entries, shift, &mut words[i], &mut tables[i], outs[i]);
                        if HAS_FILLER {
                            outs[i].add(ENTRY_SYMBOLS).cast::<[u8; ENTRY_FILLERS]>().write(fillers);
                        }
                        outs[i] = outs[i].add(count);
                    }
                }
            }
        }
        for (i, lane) in lanes.iter_mut().enumerate() {
            lane.advance(outs[i].addr() - starts[i].addr());
            lane.table = tables[i];
            let whole = inputs[i].addr() - lane.bits.bytes.as_ptr().addr();
            lane.bits.position = 8 * whole as u64 + u64::from(words[i].trailing_zeros());
        }
        rounds
    }

    /// Takes one look-up with every check, or else one symbol by the plain path.
    #[inline]
    fn step(&self, lane: &mut Lane) -> Result<(), Fault> {
        let entry = self.entries[lane.table + (lane.bits.peek() >> (64 - self.width)) as usize];
        // Only a tree's own table has entries of several symbols.
        let is_too_many = entry.count() > lane.out.len();
        let from_root = is_too_many.then_some(((lane.table >> self.width) as u16, 0));
        if let Some((tree, consumed)) = entry.origin().or(from_root) {
            lane.bits.position -= consumed;
            let (byte, next) = self.code.read(tree, &mut lane.bits)?;
            (lane.out[0], lane.table) = (byte, usize::from(next) << self.width);
            lane.advance(1);
        } else {
            let bytes = entry.bytes();
            if let Some(out) = lane.out.first_chunk_mut() {
                *out = bytes;
            } else {
                lane.out.iter_mut().zip(bytes).for_each(|(out, byte)| *out = byte);
            }
            if let Some(filler) = self.filler.filter(|_| entry.count() > ENTRY_SYMBOLS) {
                lane.out[ENTRY_SYMBOLS..entry.count()].fill(filler);
            }
            lane.advance(entry.count());
            lane.bits.position += u64::from(entry.length());
            lane.table = entry.table();
        }
        lane.bits.check_overrun()
    }

    fn finish(&self, mut lane: Lane) -> Result<(), Fault> {
        while !lane.out.is_empty() {
            self.step(&mut lane)?;
        }
        let tail = &self.code.trees[lane.table >> self.width].tail;
        if !tail.iter().all(|&digit| lane.bits.take(1) == usize::from(digit)) {
            return Err("the last bits are not the tail");
        }
        if lane.bits.finish()?.is_empty() { Ok(()) } else { Err("bits are left over") }
    }
}

/// Looks up the highest bits of `word` in `table`, stores the entry at `out`, moves both on, and
/// returns the number of symbols.
///
/// # Safety
///
/// That entry lies within `entries`, and `out` has room for it.
#[inline(always)]
#[allow(unsafe_code)]
unsafe fn look_up(
    wide: Option<Wide>,
    entries: *const Entry,
    shift: u64,
    word: &mut u64,
    table: &mut usize,
    out: *mut u8,
) -> usize {
    let count;
    // SAFETY: both paths touch only that entry and that room, and `wide` vouches for the first.
    unsafe {
        match wide {
            // Four lanes need all 15 registers. The compiler would take more, and spill.
            #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
            Some(_) => std::arch::asm!(
                "shrx {index}, {word}, {shift}",
                "add {index}, {table}",
                "mov {table}, [{entries} + 8*{index}]",
                "movzx {index:e}, byte ptr [{entries} + 8*{index} + 1]",
                "shlx {word}, {word}, {table}",
                "movbe [{out}], {table}",
                "shr {table:e}, 16",
                index = out(reg) count,
                word = inout(reg) *word,
                table = inout(reg) *table,
                out = in(reg) out,
                entries = in(reg) entries,
                shift = in(reg) shift,
                options(nostack),
            ),
            _ => {
                let entry = *entries.add(*table + (*word >> shift) as usize);
                out.cast::<[u8; 8]>().write(entry.bytes());
                (*word, *table) = (word.wrapping_shl(entry.length()), entry.table());
                count = entry.count();
            }
        }
    }
    count
}
