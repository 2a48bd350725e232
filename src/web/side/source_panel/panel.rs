//! What the parts of the source panel are drawn from.

use yew::prelude::*;

use super::files::{Attempt, Outcome};
use crate::source::read::{Hints, ReadAs, ReadError, Reading};
use crate::web::opening::Opened;
use crate::web::session::{Action, Session};

pub(super) const WAYS: [(ReadAs, &str); 4] = [
    (ReadAs::Table, "Read as weights"),
    (ReadAs::Characters, "Count characters"),
    (ReadAs::Words, "Count words"),
    (ReadAs::Bytes, "Count bytes"),
];

pub(super) struct Panel<'a> {
    pub session: &'a Session,
    pub reading: Option<&'a Reading>,
    pub error: Option<&'a ReadError>,
    pub outcome: Option<&'a Outcome>,
    pub dispatch: &'a Callback<Action>,
    pub open: &'a Callback<Attempt>,
}

impl Panel<'_> {
    /// The file whose text is in the box.
    pub(super) fn file(&self) -> Option<(&Attempt, &Opened)> {
        self.outcome.and_then(|outcome| Some((&outcome.attempt, outcome.result.as_ref().ok()?)))
    }

    /// The file that could not be opened.
    pub(super) fn refusal(&self) -> Option<(&Attempt, &ReadError)> {
        self.outcome.and_then(|outcome| Some((&outcome.attempt, outcome.result.as_ref().err()?)))
    }

    /// A callback that changes the hints.
    pub(super) fn hint<T>(&self, change: impl Fn(&mut Hints, T) + 'static) -> Callback<T> {
        let hints = self.session.hints.clone();
        self.dispatch.reform(move |input| {
            let mut hints = hints.clone();
            change(&mut hints, input);
            Action::Hints(hints)
        })
    }

    /// A callback that reads the input in another way. A file is opened again if the box lacks its text.
    pub(super) fn read_as(&self) -> Callback<ReadAs> {
        let file = self.outcome.filter(|outcome| {
            let is_in_box = |opened: &Opened| opened.read_as == outcome.attempt.request.read_as;
            !outcome.result.as_ref().is_ok_and(is_in_box)
        });
        let (attempt, is_lost) =
            (self.outcome.map(|outcome| outcome.attempt.clone()), file.is_some());
        let (open, dispatch) = (self.open.clone(), self.dispatch.clone());
        Callback::from(move |read_as| {
            match attempt.as_ref().filter(|_| is_lost || read_as == ReadAs::Bytes) {
                Some(attempt) => open.emit(attempt.again(|request| request.read_as = read_as)),
                None => dispatch.emit(Action::ReadAs(read_as)),
            }
        })
    }
}
