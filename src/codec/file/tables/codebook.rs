//! A binary code on bytes, as plain lists that the tables are built from.
//!
//! A [`Code`](crate::Code) has labels, nodes and a vector for each codeword, and takes longer to
//! build than a block takes to decode. So files go straight from a description to this.

use serde::{Deserialize, Serialize};

use crate::codec::file::bits::BitReader;
use crate::codec::file::format::Fault;

/// A mode's ends are multiples of 2 to the minus this.
pub const MODE_BITS: u32 = 6;

/// The longest codeword that a [`Word`] holds.
pub const WORD_BITS: u32 = u32::BITS;

/// Intervals are measured in cells of this depth.
pub(super) const FINEST: u32 = WORD_BITS + MODE_BITS;

/// A mode: its start and its end, in 64ths.
pub type Interval = [u8; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Word {
    pub bits: u32,
    pub length: u8,
    pub byte: u8,
    /// The next tree's place in the codebook.
    pub next: u16,
}

/// A codeword that is longer than [`WORD_BITS`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LongWord {
    pub digits: Vec<u8>,
    pub byte: u8,
    pub next: u16,
}

/// One tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Words {
    pub mode: Interval,
    /// In any order, but decoding is fastest with the shortest first.
    pub short: Vec<Word>,
    pub long: Vec<LongWord>,
    /// The digits that follow a message which ends in this tree.
    pub tail: Vec<u8>,
}

impl Words {
    pub fn new(mode: Interval, short: Vec<Word>) -> Self {
        Self { mode, short, long: Vec::new(), tail: Vec::new() }
    }

    pub fn add(&mut self, digits: &[u8], byte: u8, next: u16) {
        if digits.len() > WORD_BITS as usize {
            return self.long.push(LongWord { digits: digits.to_vec(), byte, next });
        }
        let bits = digits.iter().fold(0, |bits, &digit| bits << 1 | u32::from(digit));
        let at = self.short.partition_point(|word| usize::from(word.length) <= digits.len());
        self.short.insert(at, Word { bits, length: digits.len() as u8, byte, next });
    }
}

/// At most 1,024 trees that keep the one rule. Coding starts in the first, whose mode is whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Codebook {
    pub trees: Vec<Words>,
}

impl Codebook {
    /// How many bits it takes to tell whether the bits ahead are in a mode.
    pub fn delay(&self) -> usize {
        let ends = self.trees.iter().flat_map(|tree| tree.mode).fold(64, |all, end| all | end);
        (MODE_BITS - ends.trailing_zeros()) as usize
    }

    pub fn word_count(&self) -> usize {
        self.trees.iter().map(|tree| tree.short.len() + tree.long.len()).sum()
    }

    /// The part of [0, 1) that a word takes, in cells of the depth [`FINEST`].
    #[inline(always)]
    pub fn interval(&self, word: &Word) -> [u64; 2] {
        let scale = |at: u8| {
            ((u64::from(word.bits) << MODE_BITS) + u64::from(at))
                << (WORD_BITS - u32::from(word.length))
        };
        self.mode(word.next).map(scale)
    }

    pub(super) fn mode(&self, tree: u16) -> Interval {
        self.trees[usize::from(tree)].mode
    }

    /// The plain path: reads the byte whose interval holds the bits ahead, and gives the next tree.
    pub(in crate::codec::file) fn read(
        &self,
        tree: u16,
        bits: &mut BitReader,
    ) -> Result<(u8, u16), Fault> {
        let begins = |tree: u16, ahead: u64| {
            let [start, end] = self.mode(tree);
            (start..end).contains(&((ahead >> (64 - MODE_BITS)) as u8))
        };
        let (words, ahead) = (&self.trees[usize::from(tree)], bits.peek());
        for &Word { bits: word, length, byte, next } in &words.short {
            if ahead >> 1 >> (63 - length) == u64::from(word) && begins(next, ahead << length) {
                bits.position += u64::from(length);
                return Ok((byte, next));
            }
        }
        for LongWord { digits, byte, next } in &words.long {
            let mut after = *bits;
            if digits.iter().all(|&digit| after.take(1) == usize::from(digit))
                && begins(*next, after.peek())
            {
                *bits = after;
                return Ok((*byte, *next));
            }
        }
        bits.check_overrun().and(Err("some bits are no codeword"))
    }
}
