//! The body of a frame: a directory of its blocks and their codings, and then the blocks' bits.

use std::cmp::Reverse;
use std::ops::Range;

use super::bits::{BitReader, BitWriter};
use super::coding::Coding;
use super::format::Fault;
use super::recipe::Costs;
use super::tables::{DecodeTable, EncodeTable, STREAMS};
use crate::order::Order;

pub(super) const MAX_BLOCKS: usize = 4096;

/// A shorter block is one stream, as the sizes and padding of four would outweigh the speed.
const MIN_SPLIT_BYTES: usize = 1 << 11;

/// The order of the exponential Golomb code for a block's length.
const LENGTH_ORDER: u32 = 12;

/// A part of a frame, and its coding. Codings are numbered in the order of their first blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub range: Range<usize>,
    pub coding: usize,
}

/// The blocks of each coding.
pub(super) fn by_coding(blocks: &[Block]) -> Vec<Vec<Range<usize>>> {
    let mut ranges = vec![Vec::new(); blocks.iter().map(|b| b.coding + 1).max().unwrap_or(0)];
    blocks.iter().for_each(|block| ranges[block.coding].push(block.range.clone()));
    ranges
}

/// How many of a block's bytes each of its streams holds.
fn part_length(length: usize) -> usize {
    if length < MIN_SPLIT_BYTES { length } else { length.div_ceil(STREAMS) }
}

/// The order of the code for a stream's size, which is a step from the one before it in the block.
fn size_order(block: &Range<usize>, stream: usize) -> u32 {
    part_length(block.len()).ilog2() / if stream == 0 { 1 } else { 2 }
}

/// Writes a body. It keeps its memory from frame to frame.
#[derive(Default)]
pub(super) struct Packer {
    directory: BitWriter,
    payload: Vec<u8>,
    streams: [BitWriter; STREAMS],
    table: EncodeTable,
    /// Those of the frame's latest recipe.
    pub last_costs: Option<Costs>,
}

impl Packer {
    pub(super) fn start(&mut self, blocks: &[Block]) {
        self.payload.clear();
        self.last_costs = None;
        self.directory.put_unsigned(blocks.len() - 1, 0);
        let mut codings = 1;
        for pair in blocks.windows(2) {
            self.directory.put_unsigned(pair[0].range.len() - 1, LENGTH_ORDER);
            self.directory.put_unsigned(codings - pair[1].coding, 0);
            codings = codings.max(pair[1].coding + 1);
        }
    }

    /// Adds the next coding and its blocks, and returns how many bytes each block's bits take. If
    /// they take more than `most` in all, or the coding does not fit the bytes, it adds nothing.
    pub(super) fn add(
        &mut self,
        coding: &Coding,
        frame: &[u8],
        blocks: &[Range<usize>],
        most: usize,
    ) -> Option<Vec<usize>> {
        let (cursor, start) = (self.directory.cursor, self.payload.len());
        let sizes =
            self.write(coding, frame, blocks).filter(|_| self.payload.len() - start <= most);
        if sizes.is_none() {
            self.directory.cursor = cursor;
            self.payload.truncate(start);
        } else if let Some(costs) = coding.costs() {
            self.last_costs = Some(costs.clone());
        }
        sizes
    }

    fn write(
        &mut self,
        coding: &Coding,
        frame: &[u8],
        blocks: &[Range<usize>],
    ) -> Option<Vec<usize>> {
        let Self { directory, payload, streams, table, last_costs } = self;
        coding.write(last_costs.as_ref(), directory);
        if let Some(code) = coding.code().ok()? {
            table.load(code);
        }
        let write_block = |block: &Range<usize>| {
            let (start, bytes) = (payload.len(), &frame[block.clone()]);
            match coding {
                Coding::Stored => payload.extend_from_slice(bytes),
                Coding::Run(_) => {}
                Coding::Built(_) | Coding::Listed(_) => {
                    let parts = bytes.chunks(part_length(block.len()));
                    let (count, mut size) = (parts.len(), 0);
                    table.encode(parts, streams)?;
                    for (i, stream) in
                        streams[..count].iter_mut().map(BitWriter::finish).enumerate()
                    {
                        directory.put_change(size, stream.len(), size_order(block, i));
                        size = stream.len();
                        payload.extend_from_slice(stream);
                    }
                }
            }
            Some(payload.len() - start)
        };
        blocks.iter().map(write_block).collect()
    }

    /// Ends the directory, and returns it.
    pub(super) fn finish(&mut self) -> Vec<u8> {
        self.directory.finish().to_vec()
    }

    /// The blocks' bits, which follow the directory.
    pub(super) fn payload(&self) -> &[u8] {
        &self.payload
    }
}

fn read_blocks(bits: &mut BitReader, length: usize) -> Result<Vec<Block>, Fault> {
    let count = bits.unsigned(0)? + 1;
    if count > MAX_BLOCKS {
        return Err("a frame has too many blocks");
    }
    let (mut blocks, mut start, mut coding, mut codings) = (Vec::new(), 0, 0, 1usize);
    for _ in 1..count {
        let end = start + bits.unsigned(LENGTH_ORDER)? + 1;
        if end >= length {
            return Err("the blocks are longer than their frame");
        }
        blocks.push(Block { range: start..end, coding });
        coding =
            codings.checked_sub(bits.unsigned(0)?).ok_or("a block reuses a code that it lacks")?;
        (start, codings) = (end, codings.max(coding + 1));
    }
    blocks.push(Block { range: start..length, coding });
    Ok(blocks)
}

/// Fills `frame`, which is not empty, from the whole of a body. Returns the directory.
pub(super) fn unpack<'a>(
    body: &'a [u8],
    mut frame: &mut [u8],
    table: &mut DecodeTable,
) -> Result<&'a [u8], Fault> {
    let mut bits = BitReader::new(body);
    let blocks = read_blocks(&mut bits, frame.len())?;
    let ranges = by_coding(&blocks);
    let length = |blocks: &[Range<usize>]| blocks.iter().map(Range::len).sum();
    let (mut codings, mut sizes) = (Vec::with_capacity(ranges.len()), Vec::new());
    for blocks in &ranges {
        let last = codings.iter().rev().find_map(Coding::costs);
        let coding = Coding::read(&mut bits, last, length(blocks))?;
        for block in blocks.iter().filter(|_| coding.delay().is_some()) {
            let mut size = 0;
            for stream in 0..block.len().div_ceil(part_length(block.len())) {
                size = bits.change(size, size_order(block, stream))?;
                sizes.push(size);
            }
        }
        codings.push(coding);
    }
    let mut payload = bits.finish()?;
    let directory = &body[..body.len() - payload.len()];

    let mut take = |size: usize| payload.split_off(..size).ok_or("the blocks' bits stop short");
    let mut sizes = sizes.into_iter();
    let mut outs: Vec<Vec<&mut [u8]>> = codings.iter().map(|_| Vec::new()).collect();
    for block in &blocks {
        outs[block.coding].extend(frame.split_off_mut(..block.range.len()));
    }
    for ((coding, outs), blocks) in codings.into_iter().zip(outs).zip(ranges) {
        let mut streams = Vec::new();
        for out in outs {
            match coding {
                Coding::Stored => out.copy_from_slice(take(out.len())?),
                Coding::Run(byte) => out.fill(byte),
                Coding::Built(_) | Coding::Listed(_) => {
                    for (part, size) in out.chunks_mut(part_length(out.len())).zip(&mut sizes) {
                        streams.push((take(size)?, part));
                    }
                }
            }
        }
        if let Some(code) = coding.code()? {
            table.load(code, length(&blocks));
            // With the longest first, the lanes stay busy until near the end.
            streams.order_by_key(|stream| Reverse(stream.0.len()));
            table.decode(streams.into_iter())?;
        }
    }
    if payload.is_empty() { Ok(directory) } else { Err("bytes are left over in a frame") }
}
