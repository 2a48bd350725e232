//! Encoding (Procedures 1, 3 and 5).

use super::event::{CodecError, Event, EventKind};
use crate::code::{Code, Codeword, Mode, ROOT, Tree};

impl Code {
    /// Encodes a message of symbol indices into digits. A code beyond the paper's then writes a
    /// *tail*: the shortest digits that lie in the last tree's mode, so that anything may follow.
    pub fn encode(&self, message: &[usize]) -> Result<Vec<u8>, CodecError> {
        let mut digits = Vec::new();
        let last = self.walk(message, |_, _, word| digits.extend_from_slice(word.digits()))?;
        digits.extend(self.tail(last.mode()));
        Ok(digits)
    }

    /// What follows a message whose next tree would have this mode.
    pub(crate) fn tail(&self, mode: Mode) -> Vec<u8> {
        if self.family().is_papers() { Vec::new() } else { mode.tail() }
    }

    /// The steps that [`Code::encode`] takes, up to the tail.
    pub fn encode_trace(&self, message: &[usize]) -> Result<Vec<Event>, CodecError> {
        let mut events = Vec::new();
        let mut start = 0;
        self.walk(message, |position, tree, word| {
            let symbol = message[position];
            let event = |kind: EventKind, node: usize| {
                let end = start + tree.nodes()[node].depth;
                Event {
                    kind,
                    tree: tree.index(),
                    node,
                    position,
                    start,
                    traced: end,
                    peeked: end,
                    read: end,
                }
            };
            let node = tree.node_of(symbol);
            events.push(event(EventKind::Enter, ROOT));
            events.extend(tree.path(node)[1..].iter().map(|&at| event(EventKind::Trace, at)));
            events.push(event(EventKind::Symbol(symbol), node));
            start += word.digits().len();
        })?;
        Ok(events)
    }

    /// Visits each place of the message with its tree and codeword, and gives the tree after it.
    pub(crate) fn walk(
        &self,
        message: &[usize],
        mut visit: impl FnMut(usize, &Tree, &Codeword),
    ) -> Result<&Tree, CodecError> {
        let mut tree = self.at(0);
        for (position, &symbol) in message.iter().enumerate() {
            let word =
                tree.codewords().get(symbol).ok_or(CodecError::UnknownSymbol { position })?;
            visit(position, tree, word);
            tree = self.at(word.next());
        }
        Ok(tree)
    }
}
