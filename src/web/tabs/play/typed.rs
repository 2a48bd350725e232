//! From the Message and Digits boxes to a timeline.

use std::rc::Rc;

use yew::prelude::*;

use crate::codec::digits;
use crate::source::message::{self, MessageError};
use crate::source::read::excerpt;
use crate::view::player::{PlayedCodes, Timeline};
use crate::web::session::Session;
use crate::web::shown::Shown;
use crate::web::ui::{Shared, sentence};

/// The length of a message that the page draws from the source.
pub(super) const DRAWN_SYMBOLS: usize = 12;

#[derive(Clone, PartialEq)]
pub(super) struct Typed {
    /// What the Message box holds.
    pub message: Rc<str>,
    /// While what is typed cannot be played, the last timeline of this code stays.
    pub timeline: Shared<Timeline>,
    pub is_old: bool,
    pub problem: Option<(Culprit, String)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Culprit {
    Message,
    /// The message has symbols that the source lacks.
    Symbols,
    Digits,
}

#[hook]
pub(super) fn use_typed(
    session: &Session,
    shown: &Shared<Shown>,
    codes: &Shared<PlayedCodes>,
) -> Option<Typed> {
    let parsed = use_memo(
        (shown.clone(), session.message.clone(), session.is_own_message),
        |(shown, text, is_own)| {
            let symbols = shown.source.symbols();
            match message::parse(symbols, text) {
                parsed if *is_own || parsed.as_ref().is_ok_and(|message| !message.is_empty()) => {
                    (text.clone(), parsed)
                }
                _ => {
                    let drawn = excerpt(&session.text, session.read_as, &session.hints, symbols)
                        .unwrap_or_else(|| shown.source.draw(1).take(DRAWN_SYMBOLS).collect());
                    (Rc::from(message::format(symbols, &drawn)), Ok(drawn))
                }
            }
        },
    );
    let made = use_memo(
        (codes.clone(), Shared::from(parsed.clone()), session.digits.clone()),
        |(codes, parsed, digits)| {
            let digits = digits.as_ref().map(|text| digits::parse(text, codes.code.radix()));
            let digits = digits.transpose().map_err(|error| (Culprit::Digits, sentence(&error)))?;
            let message = match &parsed.1 {
                Err(error) if digits.is_none() => {
                    let is_unknown = matches!(error, MessageError::Unknown { .. });
                    let culprit = if is_unknown { Culprit::Symbols } else { Culprit::Message };
                    return Err((culprit, sentence(error)));
                }
                message => message.clone().unwrap_or_default(),
            };
            let timeline = Timeline::new(codes.script(message, digits));
            timeline.map(Shared::new).map_err(|error| (Culprit::Message, sentence(&error)))
        },
    );
    // A source that follows the message will soon have its symbols.
    let is_awaited = |culprit: Culprit| culprit == Culprit::Symbols && !session.has_chosen_source;
    let problem = made.as_ref().clone().err().filter(|problem| !is_awaited(problem.0));

    let kept = use_mut_ref(|| None::<Shared<Timeline>>);
    let last = kept.take().filter(|last| Rc::ptr_eq(&last.script.code, &codes.code));
    let empty = || Timeline::new(codes.script(Vec::new(), None)).ok().map(Shared::new);
    let timeline = made.as_ref().clone().ok().or(last).or_else(empty)?;
    kept.replace(Some(timeline.clone()));
    let is_old = problem.is_some() && !timeline.script.message.is_empty();
    Some(Typed { message: parsed.0.clone(), timeline, is_old, problem })
}
