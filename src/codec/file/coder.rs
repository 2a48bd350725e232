//! Coding bytes with a code of one's own.

use super::decode::DecodeTable;
use super::encode::EncodeTable;
use super::streams;
use super::trie::{MAX_TREE_NODES, Trie};
use crate::code::Code;

/// A table-driven coder from bytes to packed bits, for a binary [`Code`].
///
/// Its output is the payload of a compressed file's block. That holds neither the code, the length
/// nor a checksum: [`compress`](crate::compress) adds those.
///
/// ```
/// use aifv::{ByteCoder, Options, Source, solve};
///
/// let source = Source::from_weights(&[0.45, 0.3, 0.2, 0.05])?;
/// let code = solve(&source, &Options::default())?.code;
/// let coder = ByteCoder::new(&code, b"abcd")?;
/// let packed = coder.encode(b"abacabad")?;
/// assert_eq!(packed.len(), 2);
/// assert_eq!(coder.decode(&packed, 8)?, b"abacabad");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteCoder {
    encoder: EncodeTable,
    decoder: DecodeTable,
    /// Whether the only codeword is λ, so that any count fits in no bits.
    is_free: bool,
}

/// Why a [`ByteCoder`] cannot be made, or cannot code some bytes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ByteCoderError {
    /// The code or the alphabet is unfit, for this reason.
    #[error("{0}")]
    Unfit(String),
    /// The message has a byte that is not in the alphabet.
    #[error("the byte 0x{byte:02X} at offset {offset} is not in the alphabet")]
    #[non_exhaustive]
    UnknownByte {
        /// Its place in the message, from 0.
        offset: usize,
        /// The byte.
        byte: u8,
    },
    /// The packed bytes are not a message of that length in this code, for this reason.
    #[error("cannot decode: {0}")]
    Undecodable(&'static str),
}

impl ByteCoder {
    /// A coder in which the code's symbol t stands for the byte `alphabet[t]`.
    ///
    /// The code must be binary, with at most 1,024 nodes in a tree. Every optimal code is within
    /// that, however long its codewords.
    pub fn new(code: &Code, alphabet: &[u8]) -> Result<Self, ByteCoderError> {
        let (symbols, bytes) = (code.symbols().len(), alphabet.len());
        let mut seen = [false; 256];
        let is_repeated = |byte: &&u8| std::mem::replace(&mut seen[usize::from(**byte)], true);
        let fault = if code.radix() != 2 {
            format!("bytes need a binary code, and this one has radix {}", code.radix())
        } else if symbols != bytes {
            format!("the code has {symbols} symbols, and the alphabet has {bytes}")
        } else if let Some(byte) = alphabet.iter().find(is_repeated) {
            format!("the byte 0x{byte:02X} is in the alphabet twice")
        } else if code.trees().iter().any(|tree| tree.nodes().len() > MAX_TREE_NODES) {
            format!("a tree has more than {MAX_TREE_NODES} nodes, which is the limit for bytes")
        } else {
            let trie = Trie::of_code(code, alphabet);
            return Ok(Self {
                encoder: EncodeTable::new(&trie),
                decoder: DecodeTable::new(trie, usize::MAX),
                is_free: code.at(0).nodes().len() == 1,
            });
        };
        Err(ByteCoderError::Unfit(fault))
    }

    /// Encodes a message. Below 16,384 bytes, the result is the digits of [`Code::encode`], highest
    /// bit first and padded with ones. A longer message is coded in quarters, for speed.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>, ByteCoderError> {
        let mut packed = Vec::with_capacity(message.len());
        streams::encode(&self.encoder, message, &mut packed)
            .map_err(|offset| ByteCoderError::UnknownByte { offset, byte: message[offset] })?;
        Ok(packed)
    }

    /// Decodes a message of `count` bytes from exactly what [`ByteCoder::encode`] gave.
    pub fn decode(&self, packed: &[u8], count: usize) -> Result<Vec<u8>, ByteCoderError> {
        // λ leads to T₁, which has none, so two symbols take a bit at least.
        if !self.is_free && count / 2 > packed.len().saturating_mul(8) {
            return Err(ByteCoderError::Undecodable("the bits stop short"));
        }
        let mut message = Vec::new();
        (message.try_reserve_exact(count))
            .map_err(|_| ByteCoderError::Undecodable("the message does not fit in memory"))?;
        message.resize(count, 0);
        streams::decode(&self.decoder, packed, &mut message)
            .map_err(ByteCoderError::Undecodable)?;
        Ok(message)
    }
}
