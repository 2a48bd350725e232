//! Bits in bytes, highest first. Padding is ones, as zeros would lead below a last master.

use super::format::Fault;

/// The most bits in one write: a word, less the byte that may be partly full.
pub(super) const MAX_WRITE: u32 = 56;

#[derive(Default)]
pub(super) struct BitWriter {
    /// The whole bytes, and then room to store a word.
    bytes: Vec<u8>,
    whole: usize,
    /// Its lowest `held` bits, fewer than 8, are not in a whole byte yet.
    word: u64,
    held: u32,
}

impl BitWriter {
    /// A writer that appends to `bytes`.
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self { whole: bytes.len(), bytes, word: 0, held: 0 }
    }

    /// Writes `bits`, a number of `length` bits, up to [`MAX_WRITE`].
    pub(super) fn put(&mut self, bits: u64, length: u32) {
        self.put_all(1, |_| Some((bits, length)));
    }

    /// Writes what `next` gives for 0, 1, … up to `most` or its first `None`, and says how many.
    /// The state stays in registers meanwhile, and a write has no branch that depends on its length.
    #[inline(always)]
    pub(super) fn put_all(
        &mut self,
        most: usize,
        mut next: impl FnMut(usize) -> Option<(u64, u32)>,
    ) -> usize {
        let room = self.whole + 8 * most;
        if self.bytes.len() < room {
            self.bytes.resize(room, 0);
        }
        let (bytes, mut whole, mut word, mut held) =
            (&mut self.bytes[..], self.whole, self.word, self.held);
        let mut done = 0;
        while done < most
            && let Some((bits, length)) = next(done)
        {
            word = word << length | bits;
            held += length;
            bytes[whole..whole + 8].copy_from_slice(&word.rotate_right(held).to_be_bytes());
            whole += held as usize / 8;
            held %= 8;
            done += 1;
        }
        (self.whole, self.word, self.held) = (whole, word, held);
        done
    }

    /// Writes a number from 0 in the exponential Golomb code: 1, 010, 011, 00100, …
    pub(super) fn put_unsigned(&mut self, number: usize) {
        self.put(number as u64 + 1, 2 * (number + 1).ilog2() + 1);
    }

    /// Writes `to − from`, numbered in the order 0, 1, −1, 2, −2, …
    pub(super) fn put_change(&mut self, from: usize, to: usize) {
        self.put_unsigned(2 * to.abs_diff(from) - usize::from(to > from));
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        let padding = (8 - self.held) % 8;
        self.put((1 << padding) - 1, padding);
        self.bytes.truncate(self.whole);
        self.bytes
    }
}

/// Reads ones for ever past the end. [`BitReader::finish`] tells whether any of them was used.
#[derive(Clone, Copy)]
pub(super) struct BitReader<'a> {
    pub bytes: &'a [u8],
    /// In bits, which can outnumber a 32-bit `usize`.
    pub position: u64,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// The bit that is `ahead` places after the next.
    pub(super) fn peek(&self, ahead: u64) -> usize {
        let at = self.position + ahead;
        self.bytes.get((at / 8) as usize).map_or(1, |byte| usize::from(byte >> (7 - at % 8) & 1))
    }

    pub(super) fn bit(&mut self) -> usize {
        let bit = self.peek(0);
        self.position += 1;
        bit
    }

    pub(super) fn unsigned(&mut self) -> Result<usize, Fault> {
        // Enough for any step within a tree of 256 symbols, which is at most 511 deep.
        let zeros =
            (0..=11).find(|_| self.bit() == 1).ok_or("a number in the code is too large")?;
        Ok((0..zeros).fold(1, |number, _| number << 1 | self.bit()) - 1)
    }

    pub(super) fn change(&mut self, from: usize) -> Result<usize, Fault> {
        let number = self.unsigned()?;
        let to = if number % 2 == 1 {
            Some(from + number.div_ceil(2))
        } else {
            from.checked_sub(number / 2)
        };
        to.ok_or("a depth in the code is negative")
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
        while !self.position.is_multiple_of(8) {
            if self.bit() == 0 {
                return Err("the padding is not all ones");
            }
        }
        Ok(&self.bytes[(self.position / 8) as usize..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_highest_bit_first_and_padded_with_ones() {
        let mut writer = BitWriter::default();
        writer.put_unsigned(3);
        writer.put_change(5, 6);
        writer.put(0, 0);
        writer.put_change(5, 4);
        let bytes = writer.finish();
        assert_eq!(bytes, [0b0010_0010, 0b0111_1111]);
        let mut reader = BitReader::new(&bytes);
        assert_eq!([reader.unsigned(), reader.change(5), reader.change(5)], [Ok(3), Ok(6), Ok(4)]);
        assert_eq!(reader.finish(), Ok(&[][..]));
    }
}
