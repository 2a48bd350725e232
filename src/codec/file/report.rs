//! What a compression did: its sizes, and where its blocks fell and what each chose.

use std::io::{Read, Write};

use serde::{Deserialize, Serialize};

use super::coding::Coding;
use super::format::{FRAME_BYTES, FileError};
use super::options::FileOptions;
use super::writer::{Frame, HEADER_BYTES, write_file};

/// A report maps this many bytes at most, from the start. Frames are packed apart, so the report
/// of a later slice of whole frames maps that slice.
pub(crate) const MAPPED_BYTES: usize = 4 * FRAME_BYTES;

/// How many of a block's first bytes are kept.
const OPENING_BYTES: usize = 32;

/// Sizes are in bytes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Report {
    pub original: u64,
    pub compressed: u64,
    /// The file that would be written with no delay, and so with Huffman's codes.
    pub huffman: u64,
    /// The entropy of the whole file's byte counts, times its length.
    pub entropy: f64,
    pub blocks: u64,
    pub map: Map,
}

/// The blocks of some frames, in order, and their codings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Map {
    pub blocks: Vec<MappedBlock>,
    pub codings: Vec<MappedCoding>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct MappedBlock {
    pub start: usize,
    pub length: usize,
    /// What its bits take, without its coding's description.
    pub size: usize,
    /// A place in [`Map::codings`].
    pub coding: usize,
    pub opening: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct MappedCoding {
    pub coding: Coding,
    /// How often each byte value occurs in its blocks.
    pub counts: Vec<u32>,
}

impl Map {
    fn of(frame: &Frame) -> Self {
        let choices = &frame.layout.choices;
        let mut sizes: Vec<_> = choices.iter().map(|choice| choice.sizes.iter().copied()).collect();
        let blocks = frame.layout.blocks.iter().map(|block| MappedBlock {
            start: block.range.start,
            length: block.range.len(),
            size: sizes[block.coding].next().unwrap_or(0),
            coding: block.coding,
            opening: frame.original[block.range.clone()]
                .iter()
                .take(OPENING_BYTES)
                .copied()
                .collect(),
        });
        let codings = choices.iter().map(|choice| MappedCoding {
            coding: choice.coding.clone(),
            counts: choice.counts.of.to_vec(),
        });
        Self { blocks: blocks.collect(), codings: codings.collect() }
    }

    /// How many bytes its blocks hold.
    pub(crate) fn length(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.start + block.length)
    }

    fn append(&mut self, next: Self) {
        let (start, codings) = (self.length(), self.codings.len());
        let moved = |block: MappedBlock| MappedBlock {
            start: start + block.start,
            coding: codings + block.coding,
            ..block
        };
        self.blocks.extend(next.blocks.into_iter().map(moved));
        self.codings.extend(next.codings);
    }
}

/// The entropy of some counts, times their sum, in bytes.
pub(crate) fn entropy_bytes(counts: impl Iterator<Item = f64> + Clone) -> f64 {
    let total: f64 = counts.clone().sum();
    let bits = counts.filter(|&count| count > 0.0).map(|count| count * libm::log2(total / count));
    bits.fold(0.0, |sum, bits| sum + bits) / 8.0
}

impl FileOptions {
    /// [`FileOptions::compress`] with a report, for which it packs each frame twice.
    pub(crate) fn compress_and_report(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
    ) -> Result<Report, FileError> {
        let inspect = |frame: &Frame| {
            let mut huffman = Frame::new(frame.original.clone());
            huffman.pack(Self { delay: 0, ..*self }.effort());
            (Map::of(frame), huffman.size())
        };
        let (mut report, mut counts) =
            (Report { huffman: HEADER_BYTES, ..Report::default() }, [0.0; 256]);
        let gather = |(map, huffman): (Map, u64)| {
            for coding in &map.codings {
                counts
                    .iter_mut()
                    .zip(&coding.counts)
                    .for_each(|(all, &count)| *all += f64::from(count));
            }
            report.original += map.length() as u64;
            report.huffman += huffman;
            report.blocks += map.blocks.len() as u64;
            if report.map.length() < MAPPED_BYTES {
                report.map.append(map);
            }
        };
        let compressed =
            write_file(input, output, self.effort(), self.thread_count(), inspect, gather)?;
        Ok(Report { compressed, entropy: entropy_bytes(counts.into_iter()), ..report })
    }
}
