//! Compressing and restoring whole files.

use std::io::{Read, Write};

use super::format::FileError;
use super::plan::{Effort, FileLevel};
use super::reader::read_file;
use super::writer::write_file;
use crate::code::MAX_DELAY;

/// Compresses all of `input` into `output`, and returns the number of bytes written.
///
/// It cuts the bytes into blocks where their statistics change, and gives each block a binary AIFV
/// code with as much delay as pays. It works on the calling thread, a mebibyte at a time, and
/// neither side needs a buffer. [`FileOptions`] has the other choices.
///
/// ```
/// let text = "abracadabra".repeat(100);
/// let (mut packed, mut restored) = (Vec::new(), Vec::new());
/// aifv::compress(text.as_bytes(), &mut packed)?;
/// aifv::decompress(&packed[..], &mut restored)?;
/// assert!(packed.len() < text.len() / 3 && restored == text.as_bytes());
/// # Ok::<(), aifv::FileError>(())
/// ```
pub fn compress(input: impl Read, output: impl Write) -> Result<u64, FileError> {
    FileOptions::default().compress(input, output)
}

/// Restores all of `input` into `output`, and returns the number of bytes written.
///
/// It reads every version of the format, and takes files that were joined end to end as one. Only
/// bytes that have passed their checksum are written, so after an error `output` holds a true
/// start of the original. Memory does not grow with the file, whatever the file says.
pub fn decompress(input: impl Read, output: impl Write) -> Result<u64, FileError> {
    FileOptions::default().decompress(input, output)
}

/// How files are compressed and restored.
///
/// ```
/// let mut options = aifv::FileOptions::default();
/// (options.level, options.threads) = (aifv::FileLevel::Best, 0);
/// let mut packed = Vec::new();
/// options.compress(&b"aaaaaaab".repeat(1000)[..], &mut packed)?;
/// assert!(packed.len() < 8000 / 12);
/// # Ok::<(), aifv::FileError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileOptions {
    /// The most bits of decoding delay in a block's code. 0 and 1 allow only Huffman's codes. The
    /// default is [`MAX_DELAY`], and more counts as that.
    pub delay: usize,
    /// How much time is spent for a smaller file.
    pub level: FileLevel,
    /// How many cores are kept busy, each with a mebibyte, or 0 for all. The default is 1, which
    /// starts no thread. The bytes that come out do not depend on it.
    pub threads: usize,
}

impl Default for FileOptions {
    fn default() -> Self {
        Self { delay: MAX_DELAY, level: FileLevel::default(), threads: 1 }
    }
}

/// Bounds the memory. One thread reads and writes, and could not keep more than these busy.
const MAX_THREADS: usize = 64;

impl FileOptions {
    /// [`compress`] with these options.
    pub fn compress(&self, mut input: impl Read, mut output: impl Write) -> Result<u64, FileError> {
        write_file(&mut input, &mut output, self.effort(), self.thread_count(), |_| (), drop)
    }

    /// [`decompress`] with these options, of which only `threads` matters.
    pub fn decompress(
        &self,
        mut input: impl Read,
        mut output: impl Write,
    ) -> Result<u64, FileError> {
        read_file(&mut input, &mut output, self.thread_count())
    }

    pub(super) fn effort(&self) -> Effort {
        Effort::new(self.delay, self.level)
    }

    pub(super) fn thread_count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        (if self.threads == 0 { cores() } else { self.threads }).min(MAX_THREADS)
    }
}
