//! What [`ByteCoder`](crate::ByteCoder) writes, and a block of format 1 holds: a message in one
//! stream of bits, or in four after the sizes of the first three.

use super::bits::BitWriter;
use super::format::{Fault, put_number, take_number};
use super::tables::{DecodeTable, EncodeTable, STREAMS};

/// A shorter message is one stream.
const MIN_SPLIT_BYTES: usize = 1 << 14;

/// It is `None` if a byte has no codeword.
pub(super) fn encode(table: &EncodeTable, message: &[u8]) -> Option<Vec<u8>> {
    let mut writers: [BitWriter; STREAMS] = Default::default();
    if message.len() < MIN_SPLIT_BYTES {
        table.encode([message].into_iter(), &mut writers)?;
        return Some(writers[0].finish().to_vec());
    }
    table.encode(message.chunks(message.len().div_ceil(STREAMS)), &mut writers)?;
    let ([a, b, c, d], mut sizes) = (writers.each_mut().map(BitWriter::finish), Vec::new());
    [a, b, c].iter().for_each(|stream| put_number(&mut sizes, stream.len() as u64));
    Some([&sizes, a, b, c, d].concat())
}

/// Fills `message` from the whole of a payload.
pub(super) fn decode(
    table: &DecodeTable,
    mut payload: &[u8],
    message: &mut [u8],
) -> Result<(), Fault> {
    const MISFIT: Fault = "the sizes of the streams do not fit";
    if message.len() < MIN_SPLIT_BYTES {
        return table.decode([(payload, message)].into_iter());
    }
    let mut sizes = [0; STREAMS - 1];
    for size in &mut sizes {
        let number = take_number(|| payload.split_off_first().copied().ok_or(MISFIT))?;
        *size = number.and_then(|number| usize::try_from(number).ok()).ok_or(MISFIT)?;
    }
    let mut streams: [&[u8]; STREAMS] = Default::default();
    for (stream, size) in streams.iter_mut().zip(sizes) {
        *stream = payload.split_off(..size).ok_or(MISFIT)?;
    }
    streams[STREAMS - 1] = payload;
    table.decode(streams.into_iter().zip(message.chunks_mut(message.len().div_ceil(STREAMS))))
}
