//! Reading format 1, which is no longer written.

mod description;
#[cfg(test)]
mod tests;
mod trie;

use std::io::Write;

use crc32fast::Hasher;

use super::format::{FRAME_BYTES, Fault, FileError};
use super::input::{Input, damaged};
use super::payload;
use super::tables::DecodeTable;

// A block's first byte.
const END: u8 = 0;
const STORED: u8 = 1;
const RUN: u8 = 2;
const ONE_TREE: u8 = 3;
const TWO_TREES: u8 = 4;
const SAME_CODE: u8 = 5;

/// Restores an archive from after its version, and returns the number of bytes written.
pub(super) fn read(input: &mut Input, output: &mut dyn Write) -> Result<u64, FileError> {
    let (mut block, mut body, mut table) = (Vec::new(), Vec::new(), None);
    let (mut checksum, mut total) = (Hasher::new(), 0);
    loop {
        // A block waits until the next has begun or the end is verified, so that a cut file of one
        // block writes nothing, even to a pipe.
        let next = block_start(input, total)?;
        output.write_all(&block).map_err(FileError::Write)?;
        let Some((kind, length)) = next else { return Ok(total) };
        block.reserve_exact(length.saturating_sub(block.len()));
        block.resize(length, 0);
        match kind {
            STORED => input.take(length, &mut block)?,
            RUN => block.fill(input.byte()?),
            _ => {
                let size =
                    input.number(1..=length, "a block's size is not from 1 to its length")?;
                let start = input.offset;
                input.take(size, &mut body)?;
                decode(kind, &body, &mut table, &mut block)
                    .map_err(|cause| damaged(start, cause))?;
            }
        }
        total += length as u64;
        checksum.update(&block);
        input.checksum()?.verify(checksum.clone().finalize())?;
    }
}

/// The next block's kind and length, or `None` at a sound end.
fn block_start(input: &mut Input, total: u64) -> Result<Option<(u8, usize)>, FileError> {
    let start = input.offset;
    match input.byte()? {
        END if input.any_number()? == Some(total) => input.check_end().map(|()| None),
        END => Err(damaged(start, "the blocks do not add up to the stated length")),
        kind @ STORED..=SAME_CODE => {
            let fault = "a block's length is not from 1 byte to 1 MiB";
            Ok(Some((kind, input.number(1..=FRAME_BYTES, fault)?)))
        }
        _ => Err(damaged(start, "no block is of this kind")),
    }
}

/// `table` has the code that was described last.
fn decode(
    kind: u8,
    mut body: &[u8],
    table: &mut Option<DecodeTable>,
    block: &mut [u8],
) -> Result<(), Fault> {
    if matches!(kind, ONE_TREE | TWO_TREES) {
        let code;
        (code, body) = description::read(body, if kind == ONE_TREE { 1 } else { 2 })?;
        table.get_or_insert_default().load(code, block.len());
    }
    let table = table.as_ref().ok_or("a block reuses a code, but none came before")?;
    payload::decode(table, body, block)
}
