//! The pace and the captions of a timeline that plays by itself.
//!
//! A sentence for every step cannot be read at the speed of a film. So a *passage* of steps shares
//! one caption, which stays until it can have been read. Each kind of passage is explained once,
//! and what only repeats is hurried.

use super::narration::Terms;
use super::run::Direction;
use super::timeline::{Moment, Step};
use super::window::Verdict;
use crate::code::Side;
use crate::codec::EventKind;
use crate::source::phrase::{counted, grouped};

/// 240 words a minute, after a moment to find the line.
const SECONDS_PER_WORD: f64 = 0.25;
const SECONDS_TO_START: f64 = 0.5;
/// The least that a step stays while it is explained.
const EXPLAINED_SECONDS: f64 = 0.4;
/// Repeats start at this pace, and each step of the encoder's takes this share of the one before.
const HURRIED_SECONDS: f64 = 0.3;
const QUICKENING: f64 = 0.9;
const QUICKEST_SECONDS: f64 = 0.06;
/// A verdict is the point of decoding, so it stays this long even as a repeat.
const VERDICT_SECONDS: f64 = 0.9;
/// How far a passage is looked ahead. This many steps outlast any caption.
const MOST_STEPS: usize = 64;
/// Repeats of this many steps leave time for a longer caption.
const MANY_STEPS: usize = 24;

/// The time that it takes to read a caption.
pub(crate) fn reading_seconds(caption: &str) -> f64 {
    SECONDS_TO_START + SECONDS_PER_WORD * caption.split_whitespace().count() as f64
}

/// What a step is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Topic {
    Prefix(Direction),
    /// The whole encoding of a symbol.
    Writing {
        is_leaf: bool,
    },
    /// Decoding, wherever the window has no part in it.
    Following,
    Opening,
    Peeking {
        is_enough: bool,
    },
    Deciding {
        verdict: Verdict,
        is_at_end: bool,
    },
    Rereading,
    Done(Direction),
}

/// The passage that is playing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Autoplay {
    pub caption: String,
    steps: std::ops::Range<usize>,
    /// The step at which the present run of repeats began, if this is one.
    repeats_from: Option<usize>,
    explained: Vec<Topic>,
}

impl Autoplay {
    /// The passage for a step, which follows on from `before` unless playing has just begun.
    pub(crate) fn at(step: &Step<'_>, before: Option<&Self>) -> Self {
        if let Some(same) = before.filter(|before| before.steps.contains(&step.index)) {
            return same.clone();
        }
        let mut explained = before.map_or(Vec::new(), |before| before.explained.clone());
        let topic = step.topic();
        let is_repeat = explained.contains(&topic);
        let position = |step: &Step<'_>| step.event().map(|event| event.position);
        let belongs = |&index: &usize| {
            let later = step.timeline.step(index);
            match later.topic() {
                other if is_repeat => explained.contains(&other),
                other @ Topic::Writing { .. } => {
                    other == topic && position(&later) == position(step)
                }
                other @ Topic::Peeking { .. } => other == topic && index == step.index,
                other => other == topic,
            }
        };
        let ahead = (step.index..=step.timeline.last()).take(MOST_STEPS);
        let steps = step.index..step.index + ahead.take_while(belongs).count();
        if !is_repeat {
            explained.push(topic);
            return Self { caption: step.caption(topic), steps, repeats_from: None, explained };
        }
        let going_on = before.filter(|before| before.steps.end == step.index);
        let repeats_from = going_on.and_then(|before| before.repeats_from).unwrap_or(step.index);
        let caption = match steps.end - repeats_from {
            ..MANY_STEPS => "And so on.",
            _ => "And so on. Pause to read about any step.",
        };
        Self { caption: caption.into(), steps, repeats_from: Some(repeats_from), explained }
    }

    /// How long one of its steps stays.
    pub(crate) fn seconds(&self, step: &Step<'_>) -> f64 {
        let least = match (self.repeats_from, step.topic()) {
            (None, _) => EXPLAINED_SECONDS,
            (Some(from), Topic::Writing { .. }) => {
                let quickened = QUICKENING.powi((step.index - from).min(MOST_STEPS) as i32);
                (HURRIED_SECONDS * quickened).max(QUICKEST_SECONDS)
            }
            (_, Topic::Deciding { .. }) => VERDICT_SECONDS,
            _ => HURRIED_SECONDS,
        };
        // Where repeats go on from the passage before, their caption has been read.
        let is_read = self.repeats_from.is_some_and(|from| from < self.steps.start);
        let share = reading_seconds(&self.caption) / self.steps.len() as f64;
        if is_read { least } else { least.max(share) }
    }
}

impl Step<'_> {
    fn topic(&self) -> Topic {
        let direction = self.direction();
        if let Some(window) = self.window() {
            let side =
                self.code().at(window.next).mode().side(&self.run.tape[window.digits.clone()]);
            return match window.verdict {
                Some(verdict) => Topic::Deciding { verdict, is_at_end: side == Side::Across },
                None if window.digits.is_empty() => Topic::Opening,
                None => Topic::Peeking { is_enough: side != Side::Across },
            };
        }
        match (self.moment, direction) {
            (Moment::Prefix, _) => Topic::Prefix(direction),
            (Moment::Done, _) => Topic::Done(direction),
            (Moment::Event(event), Direction::Encode) => {
                let next = self.code().at(self.run.spans[event.position].next);
                Topic::Writing { is_leaf: next.mode().is_whole() }
            }
            (Moment::Event(event), _)
                if event.kind == EventKind::Retrace
                    || (event.kind == EventKind::Enter && event.read > event.start) =>
            {
                Topic::Rereading
            }
            _ => Topic::Following,
        }
    }

    /// The caption of a passage that starts at this step.
    fn caption(&self, topic: Topic) -> String {
        let (terms, unit) = (self.timeline.terms(), self.unit());
        match (topic, self.event()) {
            (Topic::Writing { is_leaf }, Some(event)) => {
                let span = self.run.spans[event.position];
                let (label, next) = (self.label(span.symbol), self.code().at(span.next));
                let word = match span.start == span.end {
                    true => "nothing".into(),
                    false => self.named(span.start, span.end),
                };
                let kind = match (terms, is_leaf) {
                    (Terms::Intervals, true) => "fills its cell".into(),
                    (Terms::Intervals, false) => "takes part of its cell".into(),
                    (_, true) => "is a leaf".into(),
                    _ if self.code().radix() == 2 => "is a master".into(),
                    _ => format!("is an {}", next.family().inner_name()),
                };
                let then = if is_leaf { String::new() } else { self.then(event, span.next) };
                format!("{label} {kind}: write {word}.{then}")
            }
            (Topic::Following, _) if terms == Terms::Intervals => {
                "To decode, let each bit halve the cell.".into()
            }
            (Topic::Following, _) => format!("To decode, follow the {unit}s down the tree."),
            (Topic::Done(Direction::Encode), _) => {
                let (ours, theirs) = self.totals();
                let tail = if self.run.tail.is_empty() { "" } else { " with the tail" };
                format!(
                    "That makes {}{tail}. Huffman takes {}.",
                    counted(ours, unit),
                    grouped(theirs)
                )
            }
            _ => self.narration(),
        }
    }
}
