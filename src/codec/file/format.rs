//! What the writer and the reader of a file agree on.

use std::io::{self, Read};

/// The first byte is not text, so that a note that starts with "AIFV" is not taken for a file.
pub(crate) const MAGIC: [u8; 5] = *b"\x89AIFV";

pub(super) const VERSION: u8 = 1;

/// What follows the dot in the name of a compressed file.
pub(crate) const SUFFIX: &str = "aifv";

/// The most original bytes in a block. It bounds the memory of both sides.
pub(super) const MAX_BLOCK_BYTES: usize = 1 << 20;

/// What a block holds. Each value is the block's first byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    End = 0,
    Stored = 1,
    Run = 2,
    OneTree = 3,
    TwoTrees = 4,
    SameCode = 5,
}

impl Kind {
    pub(super) fn from_byte(byte: u8) -> Option<Self> {
        [Self::End, Self::Stored, Self::Run, Self::OneTree, Self::TwoTrees, Self::SameCode]
            .into_iter()
            .find(|&kind| kind as u8 == byte)
    }

    /// Whether the block has coded bits, and so states its size.
    pub(super) fn is_coded(self) -> bool {
        matches!(self, Self::OneTree | Self::TwoTrees | Self::SameCode)
    }
}

/// What is wrong with some bytes, as a clause.
pub(super) type Fault = &'static str;

/// Why a file cannot be compressed or restored. Offsets count bytes of the input from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The reader failed.
    #[error("cannot read the input: {0}")]
    Read(io::Error),
    /// The writer failed.
    #[error("cannot write the output: {0}")]
    Write(io::Error),
    /// The input does not start with the magic number.
    #[error("this is not a file that aifv compressed")]
    Foreign,
    /// The file has this version of the format, which is not known.
    #[error("the file has format version {0}, and this aifv reads only version {VERSION}")]
    Version(u8),
    /// The input ends before the file does.
    #[error("the file is cut short: it ends after {length} bytes")]
    #[non_exhaustive]
    Cut {
        /// How many bytes there were.
        length: u64,
    },
    /// A part of the file breaks the format.
    #[error("the file is damaged at offset {offset}: {cause}")]
    #[non_exhaustive]
    Damaged {
        /// Where the part starts.
        offset: u64,
        /// What is wrong, for people.
        cause: &'static str,
    },
    /// A block decodes, but not to the bytes that were compressed.
    #[error("the file is damaged: the block before offset {offset} does not match its checksum")]
    #[non_exhaustive]
    Checksum {
        /// Where the stored checksum stands.
        offset: u64,
        /// The checksum of the bytes that came out.
        computed: u32,
    },
}

/// Appends a number, seven bits to a byte, lowest first.
pub(super) fn put_number(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// How many bytes [`put_number`] writes.
pub(super) fn number_size(number: usize) -> usize {
    (number | 1).ilog2() as usize / 7 + 1
}

/// Reads a number. It is `None` if it is not in its shortest form, or longer than nine bytes.
pub(super) fn take_number<E>(mut byte: impl FnMut() -> Result<u8, E>) -> Result<Option<u64>, E> {
    let mut number = 0;
    for shift in (0..63).step_by(7) {
        let byte = byte()?;
        number |= u64::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            return Ok((byte != 0 || shift == 0).then_some(number));
        }
    }
    Ok(None)
}

/// Replaces `buffer` with the next `most` bytes, or with all that are left.
pub(super) fn read_up_to(
    input: &mut dyn Read,
    most: usize,
    buffer: &mut Vec<u8>,
) -> Result<(), FileError> {
    buffer.clear();
    buffer.reserve_exact(most);
    input.take(most as u64).read_to_end(buffer).map(drop).map_err(FileError::Read)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<Option<u64>, ()> {
        let mut bytes = bytes.iter().copied();
        take_number(|| bytes.next().ok_or(()))
    }

    #[test]
    fn a_number_has_one_form() {
        for number in [0, 127, 128, 16_383, 16_384, MAX_BLOCK_BYTES] {
            let mut bytes = Vec::new();
            put_number(&mut bytes, number as u64);
            assert_eq!((read(&bytes), bytes.len()), (Ok(Some(number as u64)), number_size(number)));
        }
        assert_eq!(read(&[0xAC, 0x02]), Ok(Some(300)));
        assert_eq!(read(&[0x80, 0x00]), Ok(None));
        assert_eq!(read(&[0xFF; 20]), Ok(None));
        assert_eq!(read(&[0x80]), Err(()));
    }
}
