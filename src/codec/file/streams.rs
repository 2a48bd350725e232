//! A payload: the message in one stream of bits, or in four that can be decoded in step.

use super::bits::BitWriter;
use super::decode::DecodeTable;
use super::encode::EncodeTable;
use super::format::{Fault, number_size, put_number, take_number};

/// A shorter message is one stream, as the sizes and padding of four would outweigh the speed.
const MIN_SPLIT_BYTES: usize = 1 << 14;

const STREAMS: usize = 4;

/// The part of the message that each stream holds.
pub(super) fn parts(message: &[u8]) -> std::slice::Chunks<'_, u8> {
    message.chunks(part_size(message.len()))
}

fn part_size(count: usize) -> usize {
    if count < MIN_SPLIT_BYTES { MIN_SPLIT_BYTES } else { count.div_ceil(STREAMS) }
}

/// The size of a payload whose streams have these numbers of bits.
pub(super) fn size(bits: impl Iterator<Item = usize>) -> usize {
    let sizes: Vec<usize> = bits.map(|bits| bits.div_ceil(8)).collect();
    let stated = sizes.iter().rev().skip(1).map(|&size| number_size(size));
    sizes.iter().copied().chain(stated).sum()
}

/// Appends a payload to `out`. The error is the position of a byte that has no codeword.
pub(super) fn encode(table: &EncodeTable, message: &[u8], out: &mut Vec<u8>) -> Result<(), usize> {
    let (start, mut position, mut sizes) = (out.len(), 0, Vec::new());
    for part in parts(message) {
        let before = out.len();
        let mut writer = BitWriter::new(std::mem::take(out));
        table.encode(part, &mut writer).map_err(|offset| position + offset)?;
        *out = writer.finish();
        position += part.len();
        if position < message.len() {
            put_number(&mut sizes, (out.len() - before) as u64);
        }
    }
    out.splice(start..start, sizes);
    Ok(())
}

/// Fills `message` from the whole of a payload.
pub(super) fn decode(
    table: &DecodeTable,
    mut payload: &[u8],
    mut message: &mut [u8],
) -> Result<(), Fault> {
    const MISFIT: Fault = "the sizes of the streams do not fit";
    if message.len() < MIN_SPLIT_BYTES {
        return table.decode([(payload, message)]);
    }
    let mut sizes = [0; STREAMS - 1];
    for size in &mut sizes {
        let number = take_number(|| payload.split_off_first().copied().ok_or(MISFIT))?;
        *size = number.and_then(|number| usize::try_from(number).ok()).ok_or(MISFIT)?;
    }
    let part_size = part_size(message.len());
    let mut streams: [(&[u8], &mut [u8]); STREAMS] = Default::default();
    for (stream, size) in streams.iter_mut().zip(sizes) {
        *stream =
            payload.split_off(..size).zip(message.split_off_mut(..part_size)).ok_or(MISFIT)?;
    }
    streams[STREAMS - 1] = (payload, message);
    table.decode(streams)
}
