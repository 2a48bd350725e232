//! What the writer and the reader of a file agree on.

use std::io::{self, Read};

use twox_hash::XxHash3_64;

/// The first byte is not text, so that a note that starts with "AIFV" is not taken for a file.
pub(crate) const MAGIC: [u8; 5] = *b"\x89AIFV";

/// The version that is written. Every earlier one is read too.
pub(super) const VERSION: u8 = 2;

/// What follows the dot in the name of a compressed file.
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) const SUFFIX: &str = "aifv";

/// The original bytes in each frame but the last. It bounds the memory of both sides.
pub(super) const FRAME_BYTES: usize = 1 << 20;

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
    #[error("the file has format version {0}, and this aifv reads only versions 1 to {VERSION}")]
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

/// A frame's first two numbers. A size of 0 says that it is stored.
pub(super) fn frame_head(length: usize, size: usize) -> Vec<u8> {
    let mut head = Vec::new();
    put_number(&mut head, if length == FRAME_BYTES { 0 } else { length as u64 + 1 });
    put_number(&mut head, size as u64);
    head
}

/// The hashes of a frame's head, which is its two numbers and its directory, and of its original.
pub(super) fn frame_hashes(head: &[u8], original: &[u8]) -> [u64; 2] {
    [head, original].map(XxHash3_64::oneshot)
}

/// A hash of all frames so far, so one that is missing or out of order fails the next checksum.
#[derive(Default)]
pub(super) struct RunningHash(u64);

impl RunningHash {
    /// Adds a frame, and returns its checksum.
    pub(super) fn add(&mut self, [head, original]: [u64; 2]) -> u32 {
        self.0 = XxHash3_64::oneshot([self.0, head, original].map(u64::to_le_bytes).as_flattened());
        self.0 as u32
    }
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
        for number in [0, 127, 128, 16_383, 16_384, FRAME_BYTES] {
            let mut bytes = Vec::new();
            put_number(&mut bytes, number as u64);
            assert_eq!(read(&bytes), Ok(Some(number as u64)));
        }
        assert_eq!(read(&[0xAC, 0x02]), Ok(Some(300)));
        assert_eq!(read(&[0x80, 0x00]), Ok(None));
        assert_eq!(read(&[0xFF; 20]), Ok(None));
        assert_eq!(read(&[0x80]), Err(()));
    }
}
