//! The Play tab: from the code on screen and the message to a timeline.

mod codes;
mod controls;
mod flight;
mod keys;
mod message_bar;
mod player;
mod tape;
mod trees;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::codec::digits;
use crate::codec::framing::Ending;
use crate::source::message;
use crate::view::player::{Direction, Script, Timeline};
use crate::web::location::Location;
use crate::web::session::Action;
use crate::web::ui::{Shared, sentence};
use codes::use_played_codes;
use message_bar::MessageBar;
use player::Player;

/// The length of a message that the page draws from the source.
const DRAWN_SYMBOLS: usize = 12;

#[derive(Properties, PartialEq)]
pub(crate) struct PlayProps {
    pub tab: TabProps,
    pub location: Shared<Location>,
}

#[component]
pub(crate) fn Play(props: &PlayProps) -> Html {
    let TabProps { session, shown, dispatch } = &props.tab;
    let (codes, ending_note) = use_played_codes(shown, session.ending);
    let typed = use_memo(
        (shown.clone(), session.message.clone(), session.is_own_message),
        |(shown, text, is_own)| {
            let symbols = shown.source.symbols();
            match message::parse(symbols, text) {
                parsed if *is_own || parsed.as_ref().is_ok_and(|message| !message.is_empty()) => {
                    (text.clone(), parsed)
                }
                _ => {
                    let drawn: Vec<usize> = shown.source.draw(1).take(DRAWN_SYMBOLS).collect();
                    (Rc::from(message::format(symbols, &drawn)), Ok(drawn))
                }
            }
        },
    );
    let made = use_memo(
        (codes.clone(), Shared::from(typed.clone()), session.digits.clone()),
        |(codes, typed, digits)| {
            let script = |message: Vec<usize>, digits: Option<Vec<u8>>| {
                let (code, huffman) = (codes.code.clone(), codes.huffman.clone());
                Timeline::new(Script { code, huffman, ending: codes.ending, message, digits })
                    .map(Shared::new)
            };
            let digits =
                digits.as_ref().map(|text| digits::parse(text, codes.code.radix())).transpose();
            let timeline = match (&typed.1, &digits) {
                (_, Err(error)) => Err(sentence(error)),
                (Err(error), Ok(None)) => Err(sentence(error)),
                (message, Ok(digits)) => {
                    script(message.clone().unwrap_or_default(), digits.clone())
                        .map_err(|error| sentence(&error))
                }
            };
            (timeline, digits.is_err(), script(Vec::new(), None).ok())
        },
    );
    let (timeline, are_digits_bad, empty) = &*made;

    // While what is typed cannot be played, the last timeline of this code stays.
    let kept = use_mut_ref(|| None::<Shared<Timeline>>);
    let last = kept.take().filter(|last| Rc::ptr_eq(&last.script.code, &codes.code));
    let Some(playing) = timeline.clone().ok().or(last).or(empty.clone()) else {
        return Html::default();
    };
    kept.replace(Some(playing.clone()));

    let ondigits = use_callback(playing.clone(), {
        let (location, dispatch) = (props.location.clone(), dispatch.clone());
        move |digits: Option<Rc<str>>, playing| {
            // The last step, so that what the digits mean is seen at once.
            location.rc().set_step(if digits.is_some() {
                u32::MAX as usize
            } else {
                playing.start_of(Direction::Decode)
            });
            dispatch.emit(Action::Digits(digits));
        }
    });
    html! {
        <>
            if codes.ending == Ending::Eof {
                <p class="banner" data-testid="eof-note">
                    { format!("These trees are the best code with an EOF leaf: L = {:.4}. ", codes.analysis.average_length) }
                    <span class="muted">{ "The figures above, the table and exports are for the code without one." }</span>
                </p>
            }
            <Player
                timeline={playing.clone()}
                codes={codes.clone()}
                location={props.location.clone()}
                is_old={timeline.is_err() && Some(&playing) != empty.as_ref()}
                ondigits={&ondigits}
                ending_note={ending_note}
                session={session.clone()}
            >
                <MessageBar
                    tab={props.tab.clone()}
                    timeline={playing}
                    message={typed.0.clone()}
                    has_unknown={typed.1.is_err()}
                    are_digits_bad={*are_digits_bad}
                    problem={timeline.clone().err()}
                    {ondigits}
                />
            </Player>
        </>
    }
}
