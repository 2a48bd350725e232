//! Reading a compressed file, with no floats and no solver. Nothing in it is trusted.

use std::io::{BufReader, Read, Write};

use super::decode::DecodeTable;
use super::description::Description;
use super::format::{
    Fault, FileError, Kind, MAGIC, MAX_BLOCK_BYTES, VERSION, read_up_to, take_number,
};
use super::streams;

/// Restores what [`compress`](crate::compress) wrote, and returns the number of bytes written.
///
/// It allocates less than 4 MiB, whatever the input. A block is written only once its checksum has
/// passed, so after an error `output` holds a true start of the original, which may be empty.
/// Nine bytes can stand for a mebibyte: to cap the output, pass a writer that fails past the cap.
pub fn decompress(mut input: impl Read, mut output: impl Write) -> Result<u64, FileError> {
    read_file(&mut input, &mut output)
}

fn read_file(input: &mut dyn Read, output: &mut dyn Write) -> Result<u64, FileError> {
    let mut reader = Reader {
        input: BufReader::new(input),
        offset: 0,
        taken: Vec::new(),
        table: None,
        checksum: crc32fast::Hasher::new(),
        original: 0,
    };
    reader.header()?;
    let mut block = Vec::new();
    loop {
        // A block waits until the next has begun or the end is verified, so that a cut file of one
        // block writes nothing, even to a pipe.
        let next = reader.block_start()?;
        output.write_all(&block).map_err(FileError::Write)?;
        let Some((kind, length)) = next else { break };
        block.reserve_exact(length.saturating_sub(block.len()));
        block.resize(length, 0);
        reader.block_rest(kind, &mut block)?;
    }
    output.flush().map_err(FileError::Write)?;
    Ok(reader.original)
}

struct Reader<'a> {
    input: BufReader<&'a mut dyn Read>,
    offset: u64,
    /// The bytes that were read last.
    taken: Vec<u8>,
    /// The code that was described last.
    table: Option<DecodeTable>,
    /// Of all blocks so far, so that one that is missing or out of order fails the next check.
    checksum: crc32fast::Hasher,
    original: u64,
}

fn damaged(offset: u64, cause: Fault) -> FileError {
    FileError::Damaged { offset, cause }
}

impl Reader<'_> {
    fn header(&mut self) -> Result<(), FileError> {
        let cut = self.take(MAGIC.len()).err();
        match cut {
            Some(error @ FileError::Read(_)) => Err(error),
            _ if self.taken.is_empty() || !MAGIC.starts_with(&self.taken) => {
                Err(FileError::Foreign)
            }
            Some(error) => Err(error),
            None => match self.byte()? {
                VERSION => Ok(()),
                version => Err(FileError::Version(version)),
            },
        }
    }

    /// The next block's kind and length, or `None` at a sound end.
    fn block_start(&mut self) -> Result<Option<(Kind, usize)>, FileError> {
        let start = self.offset;
        let kind =
            Kind::from_byte(self.byte()?).ok_or(damaged(start, "no block is of this kind"))?;
        if kind != Kind::End {
            let length =
                self.size(MAX_BLOCK_BYTES, "a block's length is not from 1 byte to 1 MiB")?;
            return Ok(Some((kind, length)));
        }
        if take_number(|| self.byte())? != Some(self.original) {
            return Err(damaged(start, "the blocks do not add up to the stated length"));
        }
        match self.byte() {
            Ok(_) => Err(damaged(self.offset - 1, "more bytes follow its end")),
            Err(FileError::Cut { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn block_rest(&mut self, kind: Kind, block: &mut [u8]) -> Result<(), FileError> {
        if kind.is_coded() {
            let size = self.size(block.len(), "a block's size is not from 1 to its length")?;
            let start = self.offset;
            self.take(size)?;
            self.decode(kind, block).map_err(|cause| damaged(start, cause))?;
        } else if kind == Kind::Run {
            block.fill(self.byte()?);
        } else {
            block.copy_from_slice(self.take(block.len())?);
        }
        self.original += block.len() as u64;
        self.checksum.update(block);
        let (offset, computed) = (self.offset, self.checksum.clone().finalize());
        if self.take(4)? != computed.to_le_bytes() {
            return Err(FileError::Checksum { offset, computed });
        }
        Ok(())
    }

    fn decode(&mut self, kind: Kind, block: &mut [u8]) -> Result<(), Fault> {
        let mut payload = &self.taken[..];
        if kind != Kind::SameCode {
            let code;
            (code, payload) =
                Description::read(payload, if kind == Kind::OneTree { 1 } else { 2 })?;
            self.table = Some(DecodeTable::new(code.trie()?, block.len()));
        }
        let table = self.table.as_ref().ok_or("a block reuses a code, but none came before")?;
        streams::decode(table, payload, block)
    }

    fn size(&mut self, most: usize, fault: Fault) -> Result<usize, FileError> {
        let start = self.offset;
        let size = take_number(|| self.byte())?.filter(|size| (1..=most as u64).contains(size));
        size.map(|size| size as usize).ok_or(damaged(start, fault))
    }

    fn byte(&mut self) -> Result<u8, FileError> {
        Ok(self.take(1)?[0])
    }

    fn take(&mut self, count: usize) -> Result<&[u8], FileError> {
        read_up_to(&mut self.input, count, &mut self.taken)?;
        self.offset += self.taken.len() as u64;
        if self.taken.len() < count {
            return Err(FileError::Cut { length: self.offset });
        }
        Ok(&self.taken)
    }
}
