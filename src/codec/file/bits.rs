//! Bits in bytes, highest first. Padding is ones, as zeros would lead below a last master.

use super::format::Fault;

/// The most bits in one write: a word, less the byte that may be partly full.
pub(super) const MAX_WRITE: u32 = 56;

/// The most zeros that start a number in the exponential Golomb code.
const MAX_ZEROS: u32 = 24;

/// Numbers a step in the order 0, 1, −1, 2, −2, …
#[inline(always)]
pub(super) fn step_number(from: usize, to: usize) -> usize {
    2 * to.abs_diff(from) - usize::from(to > from)
}

/// Takes the step that has this number.
#[inline(always)]
pub(super) fn take_step(from: usize, number: usize) -> Result<usize, Fault> {
    // A branch on the sign would be guessed wrong half of the time.
    let to = from.wrapping_sub((number / 2) ^ (number % 2).wrapping_neg());
    if to <= from + number { Ok(to) } else { Err("a number in the code is negative") }
}

/// How far a writer has come.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cursor {
    /// How many bytes are whole.
    pub whole: usize,
    /// Its highest `held` bits are not in a whole byte yet, and the rest are zeros.
    pub word: u64,
    pub held: u32,
}

impl Cursor {
    /// Moves on past the whole bytes of `word`, which the caller has stored.
    #[inline(always)]
    pub(super) fn flush(&mut self) {
        self.whole += self.held as usize / 8;
        self.word <<= self.held & 56;
        self.held %= 8;
    }
}

#[derive(Debug, Default)]
pub(super) struct BitWriter {
    /// The whole bytes, and then room.
    pub bytes: Vec<u8>,
    pub cursor: Cursor,
}

impl BitWriter {
    /// Makes room for this many writes.
    #[inline(always)]
    pub(super) fn reserve(&mut self, writes: usize) {
        let room = self.cursor.whole + 8 * writes;
        if self.bytes.len() < room {
            self.bytes.resize(room + 64, 0);
        }
    }

    /// Writes `bits`, a number of `length` bits, up to [`MAX_WRITE`].
    #[inline(always)]
    pub(super) fn put(&mut self, bits: u64, length: u32) {
        self.reserve(1);
        let cursor = &mut self.cursor;
        cursor.held += length;
        cursor.word |= bits << 1 << (63 - cursor.held);
        self.bytes[cursor.whole..][..8].copy_from_slice(&cursor.word.to_be_bytes());
        cursor.flush();
    }

    /// Writes a number in the exponential Golomb code. That of order 0 is 1, 010, 011, 00100, …
    #[inline(always)]
    pub(super) fn put_unsigned(&mut self, number: usize, order: u32) {
        let shifted = number as u64 + (1 << order);
        self.put(shifted, 2 * shifted.ilog2() + 1 - order);
    }

    pub(super) fn put_change(&mut self, from: usize, to: usize, order: u32) {
        self.put_unsigned(step_number(from, to), order);
    }

    /// Pads to a whole byte, and returns the bytes. The writer then starts afresh.
    pub(super) fn finish(&mut self) -> &[u8] {
        let padding = (8 - self.cursor.held) % 8;
        self.put((1 << padding) - 1, padding);
        &self.bytes[..std::mem::take(&mut self.cursor).whole]
    }
}

/// Reads ones for ever past the end. [`BitReader::finish`] tells whether any of them was used.
#[derive(Clone, Copy, Default)]
pub(super) struct BitReader<'a> {
    pub bytes: &'a [u8],
    /// In bits, which can outnumber a 32-bit `usize`.
    pub position: u64,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// A word whose highest 57 bits are the next ones.
    #[inline(always)]
    pub(super) fn peek(&self) -> u64 {
        let rest = self.bytes.get((self.position / 8) as usize..).unwrap_or_default();
        let word = match rest.first_chunk() {
            Some(&bytes) => u64::from_be_bytes(bytes),
            None => rest.iter().rfold(u64::MAX, |word, &byte| word >> 8 | u64::from(byte) << 56),
        };
        word << (self.position % 8)
    }

    /// Reads a number of `length` bits, up to [`MAX_WRITE`].
    #[inline(always)]
    pub(super) fn take(&mut self, length: u32) -> usize {
        let bits = self.peek() >> 1 >> (63 - length);
        self.position += u64::from(length);
        bits as usize
    }

    #[inline(always)]
    pub(super) fn unsigned(&mut self, order: u32) -> Result<usize, Fault> {
        let word = self.peek();
        let zeros = word.leading_zeros();
        if zeros + order > MAX_ZEROS {
            return Err("a number in the code is too large");
        }
        let length = 2 * zeros + order + 1;
        self.position += u64::from(length);
        Ok((word >> (64 - length)) as usize - (1 << order))
    }

    pub(super) fn change(&mut self, from: usize, order: u32) -> Result<usize, Fault> {
        take_step(from, self.unsigned(order)?)
    }

    pub(super) fn check_overrun(&self) -> Result<(), Fault> {
        if self.position > 8 * self.bytes.len() as u64 {
            Err("the bits stop short")
        } else {
            Ok(())
        }
    }

    /// Checks the padding, and returns the bytes after it.
    pub(super) fn finish(mut self) -> Result<&'a [u8], Fault> {
        self.check_overrun()?;
        let padding = (self.position.wrapping_neg() % 8) as u32;
        if self.take(padding) + 1 != 1 << padding {
            return Err("the padding is not all ones");
        }
        Ok(&self.bytes[(self.position / 8) as usize..])
    }
}

/// Writes which byte values are in a set, as the lengths of the runs that are and are not.
#[inline(always)]
pub(super) fn put_set(out: &mut BitWriter, set: &[bool; 256]) {
    out.put(set[0].into(), 1);
    set.chunk_by(|a, b| a == b).for_each(|run| out.put_unsigned(run.len() - 1, 0));
}

#[inline(always)]
pub(super) fn take_set(bits: &mut BitReader) -> Result<[bool; 256], Fault> {
    let (mut set, mut is_in) = ([false; 256], bits.take(1) == 1);
    let mut rest = &mut set[..];
    while !rest.is_empty() {
        let run = rest.split_off_mut(..=bits.unsigned(0)?);
        run.ok_or("the code has more than 256 byte values")?.fill(is_in);
        is_in = !is_in;
    }
    Ok(set)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_highest_bit_first_and_padded_with_ones() {
        let mut writer = BitWriter::default();
        writer.put_unsigned(3, 0);
        writer.put_change(5, 6, 0);
        writer.put(0, 0);
        writer.put_change(5, 4, 2);
        let bytes = writer.finish();
        assert_eq!(bytes, [0b0010_0010, 0b1101_1111]);
        let mut reader = BitReader::new(bytes);
        let numbers = [reader.unsigned(0), reader.change(5, 0), reader.change(5, 2)];
        assert_eq!(numbers, [Ok(3), Ok(6), Ok(4)]);
        assert_eq!(reader.finish(), Ok(&[][..]));
        assert!(take_step(1, 4).is_err());
    }
}
