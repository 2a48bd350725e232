//! The first line of the page, and the one-minute story that it offers.

use yew::prelude::*;

use super::clock::{Command, NORMAL_SPEED, use_clock};
use super::controls::Controls;
use super::keys;
use super::screen::{Screen, outline};
use super::tape::Tape;
use crate::view::story::{Below, CHAPTERS, frames};
use crate::web::session::Action;
use crate::web::tabs::{PageProps, words};
use crate::web::ui::{Icon, Shared, icon};

/// What the page is about, and the way into the story or out of it.
pub(super) fn introduction(dispatch: &Callback<Action>, is_told: bool) -> Html {
    html! {
        <p class="introduction" data-testid="introduction" onclick={keys::free_space}>
            <span>
                <b>{ "AIFV" }</b>
                { ", almost instantaneous fixed-to-variable length coding, beats Huffman’s code by switching between two trees." }
            </span>
            <button class="link" onclick={dispatch.reform(move |_| Action::Story(!is_told))}>
                if is_told { { "Skip the story" } } else { { icon(Icon::PLAY) }{ "Watch the one-minute story" } }
            </button>
        </p>
    }
}

#[component]
pub(super) fn Story(PageProps { dispatch }: &PageProps) -> Html {
    let frames = use_memo((), |()| frames().unwrap_or_default());
    let state = use_state_eq(|| (0, true));
    let speed = use_state_eq(|| NORMAL_SPEED);
    let ((index, is_playing), last) = (*state, frames.len().saturating_sub(1));
    let starts = use_memo((), |()| {
        let start = |chapter: usize| frames.partition_point(|frame| frame.chapter < chapter);
        (0..CHAPTERS.len()).map(start).collect::<Vec<usize>>()
    });
    let command = use_callback(*state, {
        let (starts, dispatch) = (starts.clone(), dispatch.clone());
        let (set_state, set_speed) = (state.setter(), speed.setter());
        move |command: Command, &(at, is_playing)| {
            let jump = |is_forward: bool| match is_forward {
                true => starts.iter().copied().find(|&start| start > at).unwrap_or(last),
                false => starts.iter().copied().rfind(|&start| start < at).unwrap_or(0),
            };
            match (command, command.apply((at, last), is_playing, jump)) {
                (Command::Speed(speed), _) => set_speed.set(speed),
                (Command::Toggle, _) => set_state.set((at, !is_playing)),
                (_, (to, _)) if to > last => dispatch.emit(Action::Story(false)),
                (_, next) => set_state.set(next),
            }
        }
    });
    keys::use_keys(&command);
    let seconds = frames.get(index).filter(|_| is_playing).map(|frame| frame.seconds);
    let millis = use_clock(index, seconds, *speed, &command);
    let Some(frame) = frames.get(index) else { return Html::default() };

    let chapter = |(title, &start): (&'static str, &usize)| {
        html! { <button class="link" onclick={command.reform(move |_| Command::Skip(start))}>{ title }</button> }
    };
    let chapters = CHAPTERS.into_iter().zip(starts.iter()).map(chapter).collect();
    let controls = html! {
        <Controls {index} {last} {is_playing} speed={*speed} jumps={["Previous chapter", "Next chapter"]} command={&command} />
    };
    let (code, timeline) = (&frame.codes.code, Shared::from(frame.timeline.clone()));
    html! {
        <Screen
            class="is-story" codes={Shared::from(frame.codes.clone())} timeline={timeline.clone()}
            index={frame.step} {millis} caption={frame.caption}
            aside={outline("Story", "In one minute", chapters, Some(frame.chapter))}
            {controls}
        >
            { match frame.below {
                Below::Codewords(text) => words::message(code, text, false),
                Below::Pair(texts, switches) => words::pair(code, texts, switches),
                Below::Tape => html! { <Tape {timeline} index={frame.step} /> },
            } }
        </Screen>
    }
}
