//! What the player is asked to play.

use std::rc::Rc;

use crate::code::Code;
use crate::codec::framing::Ending;

pub(crate) struct Script {
    /// With [`Ending::Eof`], the last symbol of both codes is EOF.
    pub code: Rc<Code>,
    pub huffman: Rc<Code>,
    pub ending: Ending,
    /// Without EOF.
    pub message: Vec<usize>,
    /// Digits to decode in place of the encoder's.
    pub digits: Option<Vec<u8>>,
}
