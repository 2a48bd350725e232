//! Reading a compressed file, with no floats and no solver. Nothing in it is trusted.

use std::io::{Read, Write};

use super::format::{FRAME_BYTES, FileError, RunningHash, frame_hashes, frame_head};
use super::input::{Checksum, Input, damaged};
use super::parallel::in_order;
use super::tables::DecodeTable;
use super::{frame, v1};

/// Restores one archive after another, and returns the number of bytes written.
pub(super) fn read_file(
    input: &mut dyn Read,
    output: &mut dyn Write,
    threads: usize,
) -> Result<u64, FileError> {
    let (mut input, mut total) = (Input::new(input), 0);
    while !input.has_ended {
        total += match input.header()? {
            1 => v1::read(&mut input, output)?,
            2 => read_frames(&mut input, output, threads)?,
            version => return Err(FileError::Version(version)),
        };
    }
    output.flush().map_err(FileError::Write)?;
    Ok(total)
}

#[derive(Default)]
struct Job {
    /// Where the body starts. It is empty if the frame is stored.
    offset: u64,
    body: Vec<u8>,
    checksum: Checksum,
    table: DecodeTable,
    frame: Vec<u8>,
    hashes: [u64; 2],
    error: Option<FileError>,
}

fn read_frames(
    input: &mut Input,
    output: &mut dyn Write,
    threads: usize,
) -> Result<u64, FileError> {
    let (mut hash, mut total) = (RunningHash::default(), 0);
    let write = |job: &mut Job| {
        job.error.take().map_or(Ok(()), Err)?;
        job.checksum.verify(hash.add(job.hashes))?;
        total += job.frame.len() as u64;
        output.write_all(&job.frame).map_err(FileError::Write)
    };
    in_order(threads, |job: &mut Job| job.read(input), Job::unpack, write)?;
    Ok(total)
}

impl Job {
    /// Reads a frame, and says whether another follows.
    fn read(&mut self, input: &mut Input) -> Result<bool, FileError> {
        let stated = input.number(0..=FRAME_BYTES, "a frame is longer than 1 MiB")?;
        let length = stated.checked_sub(1).unwrap_or(FRAME_BYTES);
        let size = input.number(0..=length, "a frame's size is more than its length")?;
        self.offset = input.offset;
        input.take(size, &mut self.body)?;
        if size == 0 {
            input.take(length, &mut self.frame)?;
        } else {
            self.frame.reserve_exact(length.saturating_sub(self.frame.len()));
            self.frame.resize(length, 0);
        }
        self.checksum = input.checksum()?;
        // The last frame waits for this, so that a bad file of one frame writes nothing.
        if length < FRAME_BYTES {
            input.check_end()?;
        }
        Ok(length == FRAME_BYTES)
    }

    fn unpack(&mut self) {
        let mut head = frame_head(self.frame.len(), self.body.len());
        if !self.body.is_empty() {
            match frame::unpack(&self.body, &mut self.frame, &mut self.table) {
                Ok(directory) => head.extend_from_slice(directory),
                Err(cause) => self.error = Some(damaged(self.offset, cause)),
            }
        }
        self.hashes = frame_hashes(&head, &self.frame);
    }
}
