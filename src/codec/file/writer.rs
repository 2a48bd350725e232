//! Writing a compressed file.

use std::io::{Read, Write};

use super::format::{
    FRAME_BYTES, FileError, MAGIC, RunningHash, VERSION, frame_hashes, frame_head, read_up_to,
};
use super::frame::Packer;
use super::parallel::in_order;
use super::plan::{self, Effort, Layout};

/// The bytes before the first frame.
pub(super) const HEADER_BYTES: u64 = MAGIC.len() as u64 + 1;

/// A frame's original bytes, and what they became.
#[derive(Default)]
pub(super) struct Frame {
    pub original: Vec<u8>,
    pub layout: Layout,
    packer: Packer,
    /// The frame's numbers and its directory.
    head: Vec<u8>,
    is_stored: bool,
    hashes: [u64; 2],
}

impl Frame {
    #[cfg(any(test, feature = "cli", feature = "browser"))]
    pub(super) fn new(original: Vec<u8>) -> Self {
        Self { original, ..Self::default() }
    }

    pub(super) fn pack(&mut self, effort: Effort) {
        let length = self.original.len();
        (self.head, self.is_stored) = (frame_head(length, 0), true);
        self.layout = Layout::default();
        if length > 0 {
            self.layout = plan::pack(&self.original, effort, &mut self.packer);
            let directory = self.packer.finish();
            let size = directory.len() + self.packer.payload().len();
            let head = frame_head(length, size);
            if head.len() + size < self.head.len() + length {
                (self.head, self.is_stored) = ([head, directory].concat(), false);
            } else {
                self.layout.store();
            }
        }
        self.hashes = frame_hashes(&self.head, &self.original);
    }

    fn payload(&self) -> &[u8] {
        if self.is_stored { &self.original } else { self.packer.payload() }
    }

    /// Its size in the file.
    pub(super) fn size(&self) -> u64 {
        (self.head.len() + self.payload().len() + size_of::<u32>()) as u64
    }
}

/// Writes an archive, and returns its size. `inspect` sees each frame on the thread that packed it,
/// and `gather` gets what it found, in order.
pub(super) fn write_file<T: Default + Send>(
    input: &mut dyn Read,
    output: &mut dyn Write,
    effort: Effort,
    threads: usize,
    inspect: impl Fn(&Frame) -> T + Sync,
    mut gather: impl FnMut(T),
) -> Result<u64, FileError> {
    let (mut hash, mut written) = (RunningHash::default(), HEADER_BYTES);
    let mut waiting = [&MAGIC[..], &[VERSION]].concat();
    let read = |(frame, _): &mut (Frame, T)| {
        read_up_to(input, FRAME_BYTES, &mut frame.original)?;
        Ok(frame.original.len() == FRAME_BYTES)
    };
    let pack = |(frame, found): &mut (Frame, T)| {
        frame.pack(effort);
        *found = inspect(frame);
    };
    let write = |(frame, found): &mut (Frame, T)| {
        waiting.extend_from_slice(&frame.head);
        let checksum = hash.add(frame.hashes).to_le_bytes();
        for bytes in [&std::mem::take(&mut waiting), frame.payload(), &checksum] {
            output.write_all(bytes).map_err(FileError::Write)?;
        }
        written += frame.size();
        gather(std::mem::take(found));
        Ok(())
    };
    in_order(threads, read, pack, write)?;
    output.flush().map_err(FileError::Write)?;
    Ok(written)
}
