//! The Play tab: the player with the user's message, or the story.

mod cells;
mod clock;
mod codes;
mod controls;
mod ending;
mod flight;
mod keys;
mod mend;
mod message_bar;
mod player;
mod screen;
mod story;
mod tape;
mod trees;
mod typed;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::codec::framing::Ending;
use crate::view::player::{Direction, Played};
use crate::web::location::Location;
use crate::web::session::Action;
use crate::web::ui::{Shared, explained};
use message_bar::MessageBar;
use player::Player;

/// Past the last step of any timeline.
const LAST_STEP: usize = u32::MAX as usize;

#[derive(Properties, PartialEq)]
pub(crate) struct PlayProps {
    pub tab: TabProps,
    pub location: Shared<Location>,
}

#[component]
pub(crate) fn Play(props: &PlayProps) -> Html {
    let TabProps { session, shown, dispatch } = &props.tab;
    let (codes, ending_note) = codes::use_played_codes(shown, session.ending);
    let typed = typed::use_typed(session, shown, &codes);
    let show_outcome = use_callback((), {
        let (location, dispatch) = (props.location.clone(), dispatch.clone());
        move |action: Action, ()| {
            dispatch.emit(action);
            location.rc().set_step(LAST_STEP);
        }
    });
    let decoding = typed.as_ref().map_or(0, |typed| typed.timeline.start_of(Direction::Decode));
    let ondigits = use_callback(decoding, {
        let (location, dispatch) = (props.location.clone(), dispatch.clone());
        move |digits: Option<Rc<str>>, &decoding| {
            location.rc().set_step(if digits.is_some() { LAST_STEP } else { decoding });
            dispatch.emit(Action::Digits(digits));
        }
    });
    let Some(typed) = typed else { return Html::default() };
    let (source, message) = (shown.source.clone(), typed.message.clone());
    props.location.rc().follow(Played { source, message, timeline: typed.timeline.rc().clone() });
    html! {
        <>
            if session.is_example() { { story::introduction(dispatch, session.shows_story) } }
            if session.shows_story {
                <story::Story {dispatch} />
            } else {
                if codes.ending == Ending::Eof {
                    <p class="banner" data-testid="eof-note">
                        <span>{ explained(&format!("These trees have one more symbol, EOF, and take {:.4} on average.", codes.analysis.average_length)) }</span>
                        <span class="muted">{ "The figures above, the table and exports are for the code without it." }</span>
                    </p>
                }
                <Player
                    timeline={typed.timeline.clone()}
                    codes={codes.clone()}
                    location={props.location.clone()}
                    is_old={typed.is_old}
                    ondigits={&ondigits}
                    onpicture={dispatch.reform(Action::Picture)}
                    ending={ending::ending(session.ending, &typed.timeline, &ending_note, dispatch)}
                    session={session.clone()}
                >
                    <MessageBar tab={props.tab.clone()} {codes} {typed} {show_outcome} {ondigits} />
                </Player>
            }
        </>
    }
}
