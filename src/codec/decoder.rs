//! Decoding, one digit at a time (Procedures 2, 4 and 6).

use super::event::{CodecError, Event, EventKind};
use crate::code::{Code, NodeKind, ROOT, Side, Tree};

/// How the decoder knows that the message is over (Remark 2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Until {
    /// After this many symbols.
    Count(usize),
    /// After this symbol.
    Symbol(usize),
    /// When the digits run out. An empty codeword at the very end is then lost.
    Exhausted,
}

/// An incremental decoder. It emits each symbol as soon as the digits so far settle it.
///
/// Digits after the message are ignored. The paper's codes write nothing after the last codeword,
/// so there the digits must not continue below a last master or incomplete node: the highest
/// digit, K − 1, is a safe first digit of padding.
#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    code: &'a Code,
    tree: &'a Tree,
    until: Until,
    /// The last event, which is the whole state. There is none before the first symbol.
    state: Option<Event>,
    /// The digits seen but not traced: those of the window, or those to be read again.
    held: Vec<u8>,
    fault: Option<CodecError>,
}

impl<'a> Decoder<'a> {
    /// A decoder for a message of `count` symbols. With an empty codeword, only a count tells
    /// where a message ends.
    pub fn new(code: &'a Code, count: usize) -> Self {
        Self::until(code, Until::Count(count))
    }

    pub(crate) fn until(code: &'a Code, until: Until) -> Self {
        Self { code, tree: code.at(0), until, state: None, held: Vec::new(), fault: None }
    }

    /// Takes one digit, and reports every step that it allows. After an error, each call repeats it.
    pub fn push(&mut self, digit: u8, report: &mut dyn FnMut(Event)) -> Result<(), CodecError> {
        if !self.is_done() && self.fault.is_none() {
            self.held.push(digit);
        }
        self.run(false, report)
    }

    /// Says that no digits follow, and reports the steps that were waiting for more.
    pub fn finish(mut self, report: &mut dyn FnMut(Event)) -> Result<(), CodecError> {
        self.run(true, report)
    }

    /// Whether the whole message has been emitted.
    pub fn is_done(&self) -> bool {
        match (self.until, self.state.map(|event| (event.kind, event.position))) {
            (Until::Count(count), Some((EventKind::Symbol(_), position))) => position + 1 == count,
            (Until::Symbol(last), Some((EventKind::Symbol(symbol), _))) => symbol == last,
            (until, _) => until == Until::Count(0),
        }
    }

    fn run(&mut self, at_end: bool, report: &mut dyn FnMut(Event)) -> Result<(), CodecError> {
        while self.fault.is_none() && !self.is_done() {
            match self.step(at_end) {
                Ok(Some(event)) => report(*self.state.insert(event)),
                Ok(None) => break,
                Err(fault) => self.fault = Some(fault),
            }
        }
        self.fault.clone().map_or(Ok(()), Err)
    }

    /// The next event, or `None` if it depends on a digit still to come.
    fn step(&mut self, at_end: bool) -> Result<Option<Event>, CodecError> {
        let Some(last) = self.state else { return Ok(self.enter(0, 0, 0)) };
        if let EventKind::Symbol(symbol) = last.kind {
            self.tree = self.code.at(self.code.at(last.tree).codewords()[symbol].next());
            return Ok(self.enter(last.position + 1, last.traced, last.read));
        }
        let node = &self.tree.nodes()[last.node];
        let event = |kind: EventKind| Ok(Some(Event { kind, ..last }));
        match (node.symbol, last.kind) {
            // A lone symbol's empty codeword would repeat for ever without a count.
            (Some(_), _)
                if self.code.symbols().len() == 1
                    && last.node == ROOT
                    && !matches!(self.until, Until::Count(_)) =>
            {
                self.trace(last, at_end)
            }
            (Some(symbol), _) if node.kind == NodeKind::Leaf => event(EventKind::Symbol(symbol)),
            (Some(symbol), EventKind::Open | EventKind::Peek) => self.decide(last, symbol, at_end),
            (Some(_), _) => event(EventKind::Open),
            (None, _) => self.trace(last, at_end),
        }
    }

    fn enter(&self, position: usize, start: usize, read: usize) -> Option<Event> {
        let (kind, tree) = (EventKind::Enter, self.tree.index());
        let is_over = self.until == Until::Exhausted && self.held.is_empty();
        (!is_over).then_some(Event {
            kind,
            tree,
            node: ROOT,
            position,
            start,
            traced: start,
            peeked: start,
            read,
        })
    }

    fn trace(&mut self, last: Event, at_end: bool) -> Result<Option<Event>, CodecError> {
        let Some(&digit) = self.held.first() else {
            return if at_end { Err(stops_short(last)) } else { Ok(None) };
        };
        let node =
            self.tree.child(last.node, digit).ok_or_else(|| self.no_codeword(last, &[], digit))?;
        self.held.remove(0);
        let kind = if last.traced < last.read { EventKind::Retrace } else { EventKind::Trace };
        let end = last.traced + 1;
        Ok(Some(Event { kind, node, traced: end, peeked: end, read: last.read.max(end), ..last }))
    }

    /// With the window open at `symbol`'s node: continue below it, emit it, or peek further.
    fn decide(
        &mut self,
        last: Event,
        symbol: usize,
        at_end: bool,
    ) -> Result<Option<Event>, CodecError> {
        let window = &self.held[..last.peeked - last.traced];
        // What is no digit cannot continue below, and is the next tree's to refuse.
        let is_digit = |&digit: &u8| usize::from(digit) < self.code.radix();
        let side = self.tree.next_mode(symbol).side(window);
        let emit = Event { kind: EventKind::Symbol(symbol), ..last };
        match if window.iter().all(is_digit) { side } else { Side::Inside } {
            Side::Inside => Ok(Some(emit)),
            Side::Outside => self.go_down(last).map(Some),
            Side::Across if self.held.len() > window.len() => {
                let peeked = last.peeked + 1;
                Ok(Some(Event {
                    kind: EventKind::Peek,
                    peeked,
                    read: last.read.max(peeked),
                    ..last
                }))
            }
            Side::Across if !at_end => Ok(None),
            Side::Across if self.code.family().is_papers() => Ok(Some(emit)),
            Side::Across => Err(stops_short(last)),
        }
    }

    /// Follows the window's digits, as far as the first node that holds a symbol.
    fn go_down(&mut self, last: Event) -> Result<Event, CodecError> {
        let (window, mut node) = (&self.held[..last.peeked - last.traced], last.node);
        let mut taken = 0;
        while taken < window.len() && (taken == 0 || self.tree.nodes()[node].symbol.is_none()) {
            let child = self.tree.child(node, window[taken]);
            node = child.ok_or_else(|| self.no_codeword(last, &window[..taken], window[taken]))?;
            taken += 1;
        }
        self.held.drain(..taken);
        let end = last.traced + taken;
        Ok(Event { kind: EventKind::Continue, node, traced: end, peeked: end, ..last })
    }

    fn no_codeword(&self, last: Event, window: &[u8], digit: u8) -> CodecError {
        let path = [&self.tree.digits_to(last.node), window].concat();
        CodecError::NoCodeword { position: last.start + path.len(), tree: last.tree, path, digit }
    }

    /// Decodes all of `digits`.
    pub(crate) fn feed(
        mut self,
        digits: &[u8],
        report: &mut dyn FnMut(Event),
    ) -> Result<(), CodecError> {
        digits.iter().try_for_each(|&digit| self.push(digit, report))?;
        self.finish(report)
    }
}

fn stops_short(last: Event) -> CodecError {
    CodecError::StopsShort { digits: last.read, decoded: last.position, tree: last.tree }
}
