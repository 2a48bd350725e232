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

impl Script {
    /// What the encoder writes after a message that ends with this symbol in this tree.
    pub(super) fn tail_after(&self, tree: usize, symbol: usize) -> Vec<u8> {
        let has_tail = !self.code.family().is_papers();
        if has_tail { self.code.at(tree).next_mode(symbol).tail() } else { Vec::new() }
    }
}
