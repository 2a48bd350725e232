//! The fields of a compressed file, each with its offset for an error to name.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::ops::RangeInclusive;

use super::format::{Fault, FileError, MAGIC, read_up_to, take_number};

const TRAILING: Fault = "more bytes follow its end";

pub(super) fn damaged(offset: u64, cause: Fault) -> FileError {
    FileError::Damaged { offset, cause }
}

/// A stored checksum.
#[derive(Default)]
pub(super) struct Checksum {
    offset: u64,
    value: u32,
}

impl Checksum {
    pub(super) fn verify(&self, computed: u32) -> Result<(), FileError> {
        let offset = self.offset;
        if computed == self.value { Ok(()) } else { Err(FileError::Checksum { offset, computed }) }
    }
}

pub(super) struct Input<'a> {
    reader: BufReader<&'a mut dyn Read>,
    pub offset: u64,
    /// A terminal would wait again if it were read after its end.
    pub has_ended: bool,
}

impl<'a> Input<'a> {
    pub(super) fn new(reader: &'a mut dyn Read) -> Self {
        Self { reader: BufReader::with_capacity(1024, reader), offset: 0, has_ended: false }
    }

    fn peek(&mut self) -> Result<Option<u8>, FileError> {
        loop {
            match self.reader.fill_buf() {
                Ok(bytes) => return Ok(bytes.first().copied()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(FileError::Read(error)),
            }
        }
    }

    pub(super) fn byte(&mut self) -> Result<u8, FileError> {
        let byte = self.peek()?.ok_or(FileError::Cut { length: self.offset })?;
        self.reader.consume(1);
        self.offset += 1;
        Ok(byte)
    }

    /// Replaces `buffer` with the next `count` bytes.
    pub(super) fn take(&mut self, count: usize, buffer: &mut Vec<u8>) -> Result<(), FileError> {
        read_up_to(&mut self.reader, count, buffer)?;
        self.offset += buffer.len() as u64;
        if buffer.len() < count { Err(FileError::Cut { length: self.offset }) } else { Ok(()) }
    }

    pub(super) fn any_number(&mut self) -> Result<Option<u64>, FileError> {
        take_number(|| self.byte())
    }

    pub(super) fn number(
        &mut self,
        range: RangeInclusive<usize>,
        fault: Fault,
    ) -> Result<usize, FileError> {
        let start = self.offset;
        let number = self.any_number()?.and_then(|number| usize::try_from(number).ok());
        number.filter(|number| range.contains(number)).ok_or(damaged(start, fault))
    }

    pub(super) fn checksum(&mut self) -> Result<Checksum, FileError> {
        let offset = self.offset;
        let bytes = [self.byte()?, self.byte()?, self.byte()?, self.byte()?];
        Ok(Checksum { offset, value: u32::from_le_bytes(bytes) })
    }

    /// Reads an archive's magic number, and gives its version.
    pub(super) fn header(&mut self) -> Result<u8, FileError> {
        let start = self.offset;
        let stranger = if start == 0 { FileError::Foreign } else { damaged(start, TRAILING) };
        for expected in MAGIC {
            match self.byte() {
                Ok(byte) if byte == expected => {}
                Ok(_) | Err(FileError::Cut { length: 0 }) => return Err(stranger),
                Err(error) => return Err(error),
            }
        }
        self.byte()
    }

    /// After an archive comes nothing, or another archive.
    pub(super) fn check_end(&mut self) -> Result<(), FileError> {
        match self.peek()? {
            Some(byte) if byte != MAGIC[0] => return Err(damaged(self.offset, TRAILING)),
            next => self.has_ended = next.is_none(),
        }
        Ok(())
    }
}
