//! The codes that the player uses: those on screen, or ones with a leaf for EOF.

use std::rc::Rc;

use super::eof;
use super::script::Script;
use crate::code::{Analysis, Code, CodeError, huffman};
use crate::codec::framing::Ending;
use crate::source::Source;
use crate::view::figure::Figure;

pub(crate) struct PlayedCodes {
    /// The ending that these codes serve, which lags the chosen one while its code is found.
    pub ending: Ending,
    pub code: Rc<Code>,
    pub huffman: Rc<Code>,
    pub figures: Vec<Rc<Figure>>,
    pub analysis: Analysis,
    pub huffman_length: f64,
}

impl PlayedCodes {
    pub(crate) fn new(source: &Source, code: Code, ending: Ending) -> Result<Self, CodeError> {
        let huffman = huffman(source, code.radix())?;
        Ok(Self {
            ending,
            huffman_length: huffman.analyse(source)?.average_length,
            huffman: huffman.into(),
            figures: Figure::all(&code, source.probabilities()).map(Rc::new).collect(),
            analysis: code.analyse(source)?,
            code: code.into(),
        })
    }

    /// From the best code for a source whose last symbol is EOF.
    pub(crate) fn with_eof(source: &Source, best: &Code) -> Result<Self, CodeError> {
        Self::new(source, eof::eof_on_leaves(best)?, Ending::Eof)
    }

    /// A message in these codes, and maybe other digits to decode.
    pub(crate) fn script(&self, message: Vec<usize>, digits: Option<Vec<u8>>) -> Script {
        let (code, huffman) = (self.code.clone(), self.huffman.clone());
        Script { code, huffman, ending: self.ending, message, digits }
    }

    /// Why these are not the codes for the `chosen` ending, if they are not.
    pub(crate) fn note(&self, chosen: Ending, failure: Option<String>) -> String {
        match failure {
            _ if self.ending == chosen => String::new(),
            Some(cause) => format!("There is no code with EOF: {cause}."),
            None => "Finding a code with EOF…".into(),
        }
    }
}
