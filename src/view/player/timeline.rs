//! A message's whole story: its encoding, then its decoding, a step at a time.

use super::damage::Damage;
use super::run::{Direction, LABEL_GRAPHEMES, Run};
use super::script::Script;
use crate::code::{Code, MAX_DELAY};
use crate::codec::framing::{self, Ending};
use crate::codec::{CodecError, Decoder, Event, EventKind, Until};
use crate::view::labels::Labels;

/// The longest message that the player takes, as it keeps every step.
pub(crate) const MAX_PLAYED_SYMBOLS: usize = 100_000;
/// The longest tape that the player takes.
pub(crate) const MAX_PLAYED_DIGITS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum TimelineError {
    #[error("the player takes at most {MAX_PLAYED_SYMBOLS} symbols and {MAX_PLAYED_DIGITS} digits")]
    TooLong,
    #[error(transparent)]
    Codec(#[from] CodecError),
}

pub(crate) struct Timeline {
    pub script: Script,
    /// As the tape shows them.
    pub labels: Labels,
    pub(super) encoding: Run,
    pub(super) decoding: Run,
    pub(super) damage: Option<Damage>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Moment {
    Ready,
    /// The length is written or read.
    Prefix,
    Event(Event),
    Done,
}

/// One step of a timeline. All that it tells takes constant or logarithmic time.
#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub timeline: &'a Timeline,
    pub index: usize,
    pub(super) run: &'a Run,
    pub(super) moment: Moment,
    /// The events of the run so far.
    pub(super) past: &'a [Event],
}

impl Timeline {
    pub(crate) fn new(mut script: Script) -> Result<Self, TimelineError> {
        let (code, count) = (script.code.clone(), script.message.len());
        let mut message = script.message.clone();
        message.extend((script.ending == Ending::Eof).then_some(code.symbols().len() - 1));
        let mut length = 0;
        code.walk(&message, |_, _, word| length += word.digits().len())?;
        if count > MAX_PLAYED_SYMBOLS
            || length.max(script.digits.as_ref().map_or(0, Vec::len)) > MAX_PLAYED_DIGITS
        {
            return Err(TimelineError::TooLong);
        }
        // The δ code has no word for 0, so the empty message is the empty tape.
        let mut tape = if script.ending == Ending::Delta && count > 0 {
            framing::delta(count)
        } else {
            Vec::new()
        };
        let prefix = (!tape.is_empty()).then_some((count, tape.len()));
        tape.extend(code.encode(&message)?);
        script.digits.take_if(|digits| *digits == tape);
        let labels = Labels::new(code.symbols(), LABEL_GRAPHEMES);
        let encoding = Run::new(
            &script,
            &labels,
            Direction::Encode,
            tape,
            prefix,
            code.encode_trace(&message)?,
        );
        let decoding = decode(&script, &labels, script.digits.as_ref().unwrap_or(&encoding.tape));
        let damage = Damage::new(&encoding, &decoding);
        Ok(Self { script, labels, encoding, decoding, damage })
    }

    pub(crate) fn last(&self) -> usize {
        self.encoding.steps() + self.decoding.steps() - 1
    }

    pub(crate) fn start_of(&self, direction: Direction) -> usize {
        if direction == Direction::Encode { 0 } else { self.encoding.steps() }
    }

    /// The step at `index`, or the last.
    pub(crate) fn step(&self, index: usize) -> Step<'_> {
        let index = index.min(self.last());
        let run = if index < self.encoding.steps() { &self.encoding } else { &self.decoding };
        let within = index - self.start_of(run.direction);
        let moment = match within.checked_sub(run.lead()) {
            Some(event) => {
                run.events.get(event).map_or(Moment::Done, |&event| Moment::Event(event))
            }
            None if within == 0 => Moment::Ready,
            None => Moment::Prefix,
        };
        let past = &run.events[..(within + 1).saturating_sub(run.lead()).min(run.events.len())];
        Step { timeline: self, index, run, moment, past }
    }

    /// The digits that the decoder is given.
    pub(crate) fn decoded_tape(&self) -> &[u8] {
        &self.decoding.tape
    }

    /// The decoder's digits with one changed: flipped, or in a larger radix the next one up.
    pub(crate) fn flipped(&self, position: usize) -> Vec<u8> {
        let mut tape = self.decoding.tape.clone();
        if let Some(digit) = tape.get_mut(position) {
            *digit = (*digit + 1) % self.script.code.radix() as u8;
        }
        tape
    }

    /// Why the decoder cannot finish, if it cannot.
    pub(crate) fn fault(&self) -> Option<&str> {
        self.decoding.fault.as_deref()
    }
}

fn decode(script: &Script, labels: &Labels, tape: &[u8]) -> Run {
    let failed = |fault: String| Run {
        fault: Some(fault),
        ..Run::new(script, labels, Direction::Decode, tape.into(), None, Vec::new())
    };
    let (until, prefix) = match script.ending {
        Ending::Count if script.digits.is_some() => (Until::Exhausted, None),
        Ending::Count => (Until::Count(script.message.len()), None),
        Ending::Eof => (Until::Symbol(script.code.symbols().len() - 1), None),
        Ending::Delta if tape.is_empty() => (Until::Count(0), None),
        Ending::Delta => match framing::read_delta(tape) {
            Ok((count, _)) if count > MAX_PLAYED_SYMBOLS => {
                return failed(format!(
                    "the length prefix says {count} symbols, but {}",
                    TimelineError::TooLong
                ));
            }
            Ok(prefix) => (Until::Count(prefix.0), Some(prefix)),
            Err(cause) => return failed(cause.into()),
        },
    };
    let skip = prefix.map_or(0, |prefix| prefix.1);
    let mut events = Vec::new();
    let mut decoder = Decoder::until(&script.code, until);
    let mut outcome = Ok(());
    for &digit in &tape[skip..] {
        outcome = decoder.push(digit, &mut |event| events.push(event));
        // Empty codewords let few digits stand for many symbols.
        if events.last().is_some_and(|event| event.position > MAX_PLAYED_SYMBOLS) {
            return failed(TimelineError::TooLong.to_string());
        }
    }
    outcome = outcome.and_then(|()| decoder.finish(&mut |event| events.push(event)));
    // With nothing else to stop the decoder, the tail would pass for more symbols.
    let is_last = |event: &Event| {
        matches!(event.kind, EventKind::Symbol(symbol)
            if tape.len() - event.traced <= MAX_DELAY
                && tape[event.traced..] == script.code.tail(script.code.at(event.tree).next_mode(symbol)))
    };
    if let Some(last) = events.iter().position(is_last).filter(|_| until == Until::Exhausted) {
        events.truncate(last + 1);
        outcome = Ok(());
    }
    let fault = outcome.err().map(|error| error.after(skip).to_string());
    Run { fault, ..Run::new(script, labels, Direction::Decode, tape.into(), prefix, events) }
}

impl Step<'_> {
    pub(crate) fn direction(&self) -> Direction {
        self.run.direction
    }

    pub(super) fn code(&self) -> &Code {
        &self.timeline.script.code
    }

    pub(super) fn event(&self) -> Option<Event> {
        if let Moment::Event(event) = self.moment { Some(event) } else { None }
    }

    /// How many symbols are complete.
    pub(super) fn settled(&self) -> usize {
        self.past.last().map_or(0, |event| {
            event.position + usize::from(matches!(event.kind, EventKind::Symbol(_)))
        })
    }

    /// The nearest step in one direction that completes a symbol, or starts or ends a run.
    pub(crate) fn by_symbol(&self, is_forward: bool) -> usize {
        let is_stop = |&index: &usize| {
            self.timeline.step(index).event().is_none_or(|e| matches!(e.kind, EventKind::Symbol(_)))
        };
        let (mut later, mut earlier) = (self.index + 1..=self.timeline.last(), 0..self.index);
        if is_forward { later.find(is_stop) } else { earlier.rfind(is_stop) }.unwrap_or(self.index)
    }

    /// The step of this run that completes the symbol at a place in the message.
    pub(crate) fn of_symbol(&self, position: usize) -> usize {
        self.run.spans.get(position).map_or(self.index, |span| self.of_event(span.event))
    }

    /// The step of this run that first writes or reads a digit.
    pub(crate) fn of_digit(&self, position: usize) -> usize {
        match position < self.run.prefix_digits() {
            true => self.of_event(0) - 1,
            false => self.of_event(self.run.events.partition_point(|event| event.read <= position)),
        }
    }

    fn of_event(&self, event: usize) -> usize {
        self.timeline.start_of(self.direction()) + self.run.lead() + event
    }
}
