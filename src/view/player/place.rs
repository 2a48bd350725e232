//! Keeps the player's place while the weights are edited, although the steps change with the code.

use std::ops::Range;
use std::rc::Rc;

use super::timeline::{Moment, Step, Timeline};
use crate::source::Source;

/// What the player has been given.
#[derive(Clone)]
pub(crate) struct Played {
    pub source: Rc<Source>,
    /// As the Message box shows it.
    pub message: Rc<str>,
    pub timeline: Rc<Timeline>,
}

/// The place is held from the first edit until the user moves on. So it neither drifts during a
/// drag, nor is lost to a weight that is 0 on its way to 0.5.
#[derive(Default)]
pub(crate) struct Place {
    played: Option<Played>,
    held: Option<(Played, usize)>,
}

impl Place {
    /// Holds a step of what is being played, unless one is held. Returns its message if it took hold.
    pub(crate) fn hold(&mut self, step: usize) -> Option<Rc<str>> {
        let played = self.played.clone().filter(|_| step > 0 && self.held.is_none())?;
        Some(self.held.insert((played, step)).0.message.clone())
    }

    pub(crate) fn timeline(&self) -> Option<Rc<Timeline>> {
        self.played.as_ref().map(|played| played.timeline.clone())
    }

    pub(crate) fn release(&mut self) {
        self.held = None;
    }

    /// The step of `played` that is at the held place. Other symbols or another message start afresh.
    pub(crate) fn follow(&mut self, played: Played) -> Option<usize> {
        let new = self.played.insert(played);
        let (old, step) = self.held.as_ref()?;
        let is_same = old.timeline.script.message == new.timeline.script.message
            && old.source.symbols() == new.source.symbols();
        Some(if is_same { same_place(old.timeline.step(*step), &new.timeline) } else { 0 })
    }
}

/// The step in the same direction and at the same symbol of the message, as far into that symbol.
fn same_place(old: Step, timeline: &Timeline) -> usize {
    let start = timeline.step(timeline.start_of(old.direction()));
    let Some(event) = old.event() else {
        return match old.moment {
            Moment::Done => start.index + start.run.steps() - 1,
            _ => start.index + old.index - old.timeline.start_of(old.direction()),
        };
    };
    let (before, after) = (steps_of(old, event.position), steps_of(start, event.position));
    match old.index + 1 == before.end {
        true => after.end - 1,
        // A symbol that was not yet settled stays so.
        false => after.start + (old.index - before.start).min(after.len().saturating_sub(2)),
    }
}

/// The steps of a step's run that code the symbol at a place in the message.
fn steps_of(step: Step, position: usize) -> Range<usize> {
    let first = step.timeline.start_of(step.direction()) + step.run.lead();
    let from = |position| first + step.run.events.partition_point(|e| e.position < position);
    from(position)..from(position + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::huffman;
    use crate::codec::framing::Ending;
    use crate::solve::{Options, solve};
    use crate::view::player::Script;

    fn played(weights: &[f64]) -> Played {
        let source = Source::from_weights(weights).unwrap();
        let script = Script {
            code: solve(&source, &Options::default()).unwrap().code.into(),
            huffman: huffman(&source, 2).unwrap().into(),
            ending: Ending::Delta,
            message: vec![0, 2, 1, 2, 0, 0],
            digits: None,
        };
        let timeline = Timeline::new(script).unwrap().into();
        Played { source: source.into(), message: "acbcaa".into(), timeline }
    }

    #[test]
    fn every_place_is_found_in_another_code_and_again_in_its_own() {
        let (old, more_symbols) = (played(&[45.0, 30.0, 20.0, 5.0]), played(&[1.0; 5]));
        let new = played(&[95.0, 2.0, 1.0, 2.0]);
        assert_ne!(old.timeline.last(), new.timeline.last());
        let place_of =
            |step: Step| (step.direction(), step.event().map(|e| e.position), step.settled());
        for step in 1..=old.timeline.last() {
            let mut place = Place::default();
            assert_eq!(place.follow(old.clone()), None);
            assert_eq!(place.hold(step), Some(old.message.clone()));
            let moved = place.follow(new.clone()).unwrap();
            assert_eq!(place_of(new.timeline.step(moved)), place_of(old.timeline.step(step)));
            assert_eq!(place.hold(moved), None);
            assert_eq!(place.follow(more_symbols.clone()), Some(0));
            assert_eq!(place.follow(old.clone()), Some(step));
            place.release();
            assert_eq!(place.follow(new.clone()), None);
        }
    }
}
