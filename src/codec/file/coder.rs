//! Coding bytes with a code of one's own.

use super::payload;
use super::tables::{Codebook, DecodeTable, EncodeTable, STREAMS};
use crate::code::Code;

/// A table-driven coder from bytes to packed bits, for a binary [`Code`].
///
/// Its output holds neither the code, the length nor a checksum:
/// [`compress`](crate::compress) adds those.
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
    /// Whether each byte value is in the alphabet.
    is_known: [bool; 256],
    /// The most symbols in a row whose codewords are λ, unless there is no end to them.
    most_free: Option<usize>,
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
    /// The code must be binary. It may be of any family and delay, with codewords of any length.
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
        } else {
            let book = Codebook::of_code(code, alphabet);
            let (mut encoder, mut decoder) = (EncodeTable::default(), DecodeTable::default());
            let most_free = most_free(&book);
            encoder.load(book.clone());
            decoder.load(book, usize::MAX);
            return Ok(Self { encoder, decoder, is_known: seen, most_free });
        };
        Err(ByteCoderError::Unfit(fault))
    }

    /// Encodes a message. Below 16,384 bytes, the result is the digits of [`Code::encode`], highest
    /// bit first and padded with ones. A longer message is coded in quarters, for speed.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>, ByteCoderError> {
        payload::encode(&self.encoder, message).ok_or_else(|| {
            let offset =
                message.iter().take_while(|&&byte| self.is_known[usize::from(byte)]).count();
            ByteCoderError::UnknownByte { offset, byte: message[offset] }
        })
    }

    /// Decodes a message of `count` bytes from exactly what [`ByteCoder::encode`] gave.
    pub fn decode(&self, packed: &[u8], count: usize) -> Result<Vec<u8>, ByteCoderError> {
        // Each stream may end with free symbols, and any others come before a bit.
        let bits = packed.len().saturating_mul(8).saturating_add(STREAMS);
        if self.most_free.is_some_and(|most| count / (most + 1) > bits) {
            return Err(ByteCoderError::Undecodable("the bits stop short"));
        }
        let mut message = Vec::new();
        (message.try_reserve_exact(count))
            .map_err(|_| ByteCoderError::Undecodable("the message does not fit in memory"))?;
        message.resize(count, 0);
        payload::decode(&self.decoder, packed, &mut message)
            .map_err(ByteCoderError::Undecodable)?;
        Ok(message)
    }
}

/// A tree has one empty codeword at most, so they form chains, or else go round for ever.
fn most_free(code: &Codebook) -> Option<usize> {
    let after = |&tree: &usize| {
        code.trees[tree].short.first().filter(|word| word.length == 0).map(|word| word.next.into())
    };
    let trees = code.trees.len();
    let chain = |tree: usize| std::iter::successors(after(&tree), after).take(trees).count();
    (0..trees).map(chain).max().filter(|&longest| longest < trees)
}
