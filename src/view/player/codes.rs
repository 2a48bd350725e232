//! The codes that the player uses: those on screen, or ones with a leaf for EOF.

use std::rc::Rc;

use crate::code::{Analysis, Code, CodeError, huffman};
use crate::codec::framing::{self, Ending};
use crate::source::Source;
use crate::view::figure::Figure;

pub(crate) struct PlayedCodes {
    /// The ending that these codes serve, which lags the chosen one while its code is found.
    pub ending: Ending,
    pub code: Rc<Code>,
    pub huffman: Rc<Code>,
    pub figures: Vec<Rc<Figure>>,
    pub analysis: Analysis,
}

impl PlayedCodes {
    /// From the best code for a source whose last symbol is EOF.
    pub(crate) fn with_eof(source: &Source, best: &Code) -> Result<Self, CodeError> {
        let code = framing::eof_on_leaves(best)?;
        Ok(Self {
            ending: Ending::Eof,
            huffman: huffman(source, code.radix())?.into(),
            figures: Figure::all(&code, source.probabilities()).map(Rc::new).collect(),
            analysis: code.analyse(source)?,
            code: code.into(),
        })
    }

    /// Why these are not the codes for the `chosen` ending, if they are not.
    pub(crate) fn note(&self, chosen: Ending, failure: Option<String>) -> String {
        match failure {
            _ if self.ending == chosen => String::new(),
            Some(cause) => format!("no code with EOF: {cause}"),
            None => "finding the best code with EOF…".into(),
        }
    }
}
