//! Writing a compressed file.

use std::io::{Read, Write};

use serde::{Deserialize, Serialize};

use super::format::{FileError, Kind, MAGIC, MAX_BLOCK_BYTES, VERSION, put_number, read_up_to};
use super::plan::{Planner, Survey, entropy_bytes};

/// Compresses all of `input` into `output`, and returns the number of bytes written.
///
/// It works a mebibyte at a time, each with the optimal binary AIFV code for its bytes, or with
/// whatever is shorter once the code's description is counted. Neither side needs a buffer.
///
/// ```
/// let text = "abracadabra".repeat(100);
/// let (mut packed, mut restored) = (Vec::new(), Vec::new());
/// aifv::compress(text.as_bytes(), &mut packed)?;
/// aifv::decompress(&packed[..], &mut restored)?;
/// assert!(packed.len() < text.len() / 3 && restored == text.as_bytes());
/// # Ok::<(), aifv::FileError>(())
/// ```
pub fn compress(mut input: impl Read, mut output: impl Write) -> Result<u64, FileError> {
    compress_and_report(&mut input, &mut output).map(|report| report.compressed)
}

/// The sizes of one compression, in bytes, and what its blocks were.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Report {
    pub original: u64,
    pub compressed: u64,
    /// The same file, with Huffman's code for each block in place of the AIFV code.
    pub huffman: u64,
    /// The entropy of the whole file's byte counts, times its length.
    pub entropy: f64,
    /// How often each byte value occurs.
    pub counts: Vec<u64>,
    pub aifv_blocks: u64,
    pub huffman_blocks: u64,
    pub run_blocks: u64,
    pub stored_blocks: u64,
}

pub(crate) fn compress_and_report(
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<Report, FileError> {
    let (mut framer, mut planner) = (Framer::new(output), Planner::default());
    let (mut block, mut body) = (Vec::new(), Vec::new());
    let (mut report, mut counts, mut gain) = (Report::default(), [0; 256], 0);
    let mut last_code = Kind::OneTree;
    loop {
        read_up_to(input, MAX_BLOCK_BYTES, &mut block)?;
        if !block.is_empty() {
            let survey = Survey::new(&block);
            let kind = planner.pack(&block, &survey, &mut body);
            gain += (survey.huffman_size(block.len()) - framer.block(kind, &block, &body)?) as u64;
            counts.iter_mut().zip(survey.counts).for_each(|(total, count)| *total += count);
            if matches!(kind, Kind::OneTree | Kind::TwoTrees) {
                last_code = kind;
            }
            *match (kind, last_code) {
                (Kind::Stored, _) => &mut report.stored_blocks,
                (Kind::Run, _) => &mut report.run_blocks,
                (_, Kind::OneTree) => &mut report.huffman_blocks,
                _ => &mut report.aifv_blocks,
            } += 1;
        }
        // A terminal would wait again if it were read after its end.
        if block.len() < MAX_BLOCK_BYTES {
            break;
        }
    }
    let compressed = framer.finish()?;
    Ok(Report {
        original: counts.iter().sum(),
        compressed,
        huffman: compressed + gain,
        entropy: entropy_bytes(&counts),
        counts: counts.to_vec(),
        ..report
    })
}

/// Writes all that surrounds the blocks' bodies.
pub(super) struct Framer<'a> {
    output: &'a mut dyn Write,
    /// Small fields, which wait to be written together.
    fields: Vec<u8>,
    checksum: crc32fast::Hasher,
    original: u64,
    written: u64,
}

impl<'a> Framer<'a> {
    pub(super) fn new(output: &'a mut dyn Write) -> Self {
        let fields = [&MAGIC[..], &[VERSION]].concat();
        Self { output, fields, checksum: crc32fast::Hasher::new(), original: 0, written: 0 }
    }

    /// Writes a block, and returns the number of bytes between its length and its checksum.
    pub(super) fn block(
        &mut self,
        kind: Kind,
        block: &[u8],
        body: &[u8],
    ) -> Result<usize, FileError> {
        self.fields.push(kind as u8);
        put_number(&mut self.fields, block.len() as u64);
        let start = self.fields.len();
        if kind.is_coded() {
            put_number(&mut self.fields, body.len() as u64);
        }
        let size = self.fields.len() - start + body.len();
        self.write(body)?;
        self.original += block.len() as u64;
        self.checksum.update(block);
        self.fields.extend(self.checksum.clone().finalize().to_le_bytes());
        Ok(size)
    }

    /// Ends the file, and returns its size.
    pub(super) fn finish(mut self) -> Result<u64, FileError> {
        self.fields.push(Kind::End as u8);
        put_number(&mut self.fields, self.original);
        self.write(&[])?;
        self.output.flush().map_err(FileError::Write)?;
        Ok(self.written)
    }

    fn write(&mut self, body: &[u8]) -> Result<(), FileError> {
        for bytes in [&self.fields, body] {
            self.output.write_all(bytes).map_err(FileError::Write)?;
            self.written += bytes.len() as u64;
        }
        self.fields.clear();
        Ok(())
    }
}
