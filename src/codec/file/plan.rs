//! Choosing each block's kind and code. None of this is part of the format.
//!
//! The choice depends on the bytes alone, with no clock and no platform's logarithm, so the page
//! and the command line write the same file.

use super::description::{Description, leaves};
use super::encode::EncodeTable;
use super::format::{Kind, number_size};
use super::streams;
use crate::code::{Family, Tree, huffman};
use crate::solve::{Method, Options, solve};
use crate::source::Source;

pub(super) type Counts = [u64; 256];

/// The entropy of counted bytes times their number, in bytes.
pub(super) fn entropy_bytes(counts: &Counts) -> f64 {
    let total = counts.iter().sum::<u64>() as f64;
    let occurring = counts.iter().filter(|&&count| count > 0).map(|&count| count as f64);
    occurring.map(|count| count * libm::log2(total / count)).sum::<f64>() / 8.0
}

fn count(bytes: &[u8]) -> Counts {
    // With one table, each count in a run of equal bytes would wait for the one before it.
    let mut tables = [[0u32; 256]; 8];
    let (groups, rest) = bytes.as_chunks::<8>();
    for group in groups {
        tables.iter_mut().zip(group).for_each(|(table, &byte)| table[usize::from(byte)] += 1);
    }
    rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
    std::array::from_fn(|byte| tables.iter().map(|table| u64::from(table[byte])).sum())
}

/// What is known of a block before it is coded.
pub(super) struct Survey {
    pub counts: Counts,
    entropy: f64,
    /// The bytes that occur, and their counts.
    bytes: Vec<u8>,
    weights: Vec<f64>,
    /// Huffman's code, and the exact size of a body with it. One byte value has none.
    huffman: Option<(Description, usize)>,
}

impl Survey {
    pub(super) fn new(block: &[u8]) -> Self {
        let parts: Vec<Counts> = streams::parts(block).map(count).collect();
        let counts: Counts = std::array::from_fn(|byte| parts.iter().map(|part| part[byte]).sum());
        let bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| counts[usize::from(byte)] > 0).collect();
        let weights: Vec<f64> =
            bytes.iter().map(|&byte| counts[usize::from(byte)] as f64).collect();
        let depths = huffman::depths(&weights, Family::BINARY);
        let bits = |part: &Counts| -> usize {
            bytes.iter().zip(&depths).map(|(&byte, d)| part[usize::from(byte)] as usize * d).sum()
        };
        let code = Description { bytes: bytes.clone(), trees: leaves(&depths) };
        let written = code.write().ok().filter(|_| bytes.len() > 1);
        let huffman =
            written.map(|head| (code, head.len() + streams::size(parts.iter().map(bits))));
        Self { counts, entropy: entropy_bytes(&counts), bytes, weights, huffman }
    }

    /// The bytes between the block's length and its checksum, had Huffman's been the only code.
    pub(super) fn huffman_size(&self, length: usize) -> usize {
        self.huffman.as_ref().map_or(1, |&(_, size)| (number_size(size) + size).min(length))
    }

    /// The optimal code, unless it has one tree and so is as long as Huffman's.
    fn optimal(&self) -> Option<Description> {
        let options = Options { method: Method::Dp, ..Options::default() };
        let code = solve(&Source::from_weights(&self.weights).ok()?, &options).ok()?.code;
        let trees: Vec<_> = code.trees().iter().map(Tree::places).collect();
        (trees.len() == 2).then(|| Description { bytes: self.bytes.clone(), trees })
    }
}

/// The code that the reader holds from an earlier block.
struct Current {
    table: EncodeTable,
    /// How far above the entropy its own block came out, with the description, in bytes a byte.
    excess: f64,
}

/// A solve is skipped when the last code seems to lose less than this share of the block to it.
const REUSE_TOLERANCE: f64 = 2e-4;

#[derive(Default)]
pub(super) struct Planner {
    current: Option<Current>,
}

impl Planner {
    /// Puts a block's body in `body`, and returns its kind. It is never larger than with Huffman's
    /// code, or stored.
    pub(super) fn pack(&mut self, block: &[u8], survey: &Survey, body: &mut Vec<u8>) -> Kind {
        body.clear();
        let Some((huffman, huffman_size)) = &survey.huffman else {
            body.push(block[0]);
            return Kind::Run;
        };
        let length = block.len() as f64;
        let to_beat = survey.huffman_size(block.len());
        let wins = |body: &[u8]| number_size(body.len()) + body.len() < to_beat;
        // Random bytes leave no room between the entropy and the size to beat, and need no solve.
        let has_room = survey.entropy * (1.0 + REUSE_TOLERANCE) < to_beat as f64;

        if let Some(current) = self.current.as_ref().filter(|_| has_room)
            && streams::encode(&current.table, block, body).is_ok()
            && wins(body)
            && body.len() as f64
                <= survey.entropy * (1.0 + REUSE_TOLERANCE) + current.excess * length
        {
            return Kind::SameCode;
        }
        let optimal = has_room.then(|| survey.optimal()).flatten();
        let (kind, table) = if let Some(code) = optimal
            && let Some(table) = write_body(&code, block, body)
            && wins(body)
        {
            (Kind::TwoTrees, table)
        } else if number_size(*huffman_size) + huffman_size < block.len()
            && let Some(table) = write_body(huffman, block, body)
        {
            (Kind::OneTree, table)
        } else {
            body.clear();
            body.extend_from_slice(block);
            return Kind::Stored;
        };
        self.current =
            Some(Current { table, excess: (body.len() as f64 - survey.entropy) / length });
        kind
    }
}

/// Replaces `body` with a code's description and the block in that code, if the format allows it.
pub(super) fn write_body(
    code: &Description,
    block: &[u8],
    body: &mut Vec<u8>,
) -> Option<EncodeTable> {
    let table = EncodeTable::new(&code.trie().ok()?);
    body.clear();
    body.extend(code.write().ok()?);
    streams::encode(&table, block, body).ok().map(|()| table)
}
