//! The Message and Digits boxes, and a line on what they hold.

use std::rc::Rc;

use yew::prelude::*;

use super::mend::Mend;
use super::typed::{Culprit, DRAWN_SYMBOLS, Typed};
use crate::code::digits_text;
use crate::source::message;
use crate::source::phrase::counted;
use crate::source::read::ReadAs;
use crate::view::player::PlayedCodes;
use crate::web::session::{Action, Opening};
use crate::web::tabs::TabProps;
use crate::web::ui::form::value;
use crate::web::ui::{Icon, Shared, icon_button, prose, sentence};

#[derive(Properties, PartialEq)]
pub(super) struct MessageBarProps {
    pub tab: TabProps,
    pub codes: Shared<PlayedCodes>,
    pub typed: Typed,
    /// Takes an action whose point is its outcome, and shows the last step.
    pub show_outcome: Callback<Action>,
    pub ondigits: Callback<Option<Rc<str>>>,
}

#[component]
pub(super) fn MessageBar(props: &MessageBarProps) -> Html {
    let TabProps { session, shown, dispatch } = &props.tab;
    let (timeline, text) = (&props.typed.timeline, props.typed.message.clone());
    let read_as = if message::is_spaced(shown.source.symbols()) && text.trim().contains(' ') {
        ReadAs::Words
    } else {
        ReadAs::Characters
    };
    let adopt = dispatch.reform(move |_| {
        let message = Some(text.clone());
        Action::Open(Opening { text: text.clone(), read_as, message, ..Opening::default() })
    });
    let draw = |count: usize, to: &Callback<Action>| {
        let source = shown.source.clone();
        to.reform(move |_| {
            let seed = (js_sys::Math::random() * 9e15) as u64;
            let drawn: Vec<usize> = source.draw(seed).take(count).collect();
            Action::Sample(message::format(source.symbols(), &drawn).into())
        })
    };
    let digits =
        session.digits.clone().unwrap_or_else(|| digits_text(timeline.decoded_tape()).into());
    let damage = timeline.damage().filter(|_| props.typed.problem.is_none());
    let fault = timeline.fault().map(|fault| (Culprit::Digits, sentence(&fault)));
    let (culprit, problem) = props.typed.problem.clone().or(fault).unzip();
    let are_digits_bad = culprit == Some(Culprit::Digits);
    let is_message_bad = culprit.is_some() && !are_digits_bad;
    let race = timeline.race(props.codes.analysis.average_length, props.codes.huffman_length);
    let is_counted = !session.has_chosen_source && session.read_as == ReadAs::Characters;
    let whose = if is_counted { "Your message is now the source. It" } else { "Your message" };
    html! {
        <div class="message-bar">
            <div class="message-box">
                <label for="message">{ "Message" }</label>
                <textarea
                    id="message" rows="1" wrap="off" spellcheck="false" autocapitalize="off" autocomplete="off"
                    aria-invalid={is_message_bad.to_string()}
                    value={AttrValue::from(props.typed.message.clone())}
                    oninput={dispatch.reform(|event: InputEvent| Action::Message(value(&event).into()))}
                />
                { icon_button(Icon::DICE, "Draw at random from the source", None, draw(timeline.script.message.len().max(DRAWN_SYMBOLS), dispatch)) }
                { icon_button(Icon::COUNT, "Build the source from this text", None, adopt.clone()) }
            </div>
            <div class="message-box">
                <label for="digits">{ "Digits" }</label>
                <input
                    id="digits" spellcheck="false" autocapitalize="off" autocomplete="off"
                    aria-invalid={are_digits_bad.to_string()}
                    value={AttrValue::from(digits)}
                    oninput={props.ondigits.reform(|event: InputEvent| Some(value(&event).into()))}
                />
                if session.digits.is_some() {
                    { icon_button(Icon::UNDO, "Restore what the encoder wrote", None, props.ondigits.reform(|_| None)) }
                }
            </div>
            if problem.is_some() || damage.is_some() {
                <p class="message-note" role="alert">
                    if let Some(damage) = damage { <span data-testid="damage">{ damage }</span> }
                    if let Some(problem) = problem { <span class="problem">{ prose(&problem) }</span> }
                    if culprit == Some(Culprit::Symbols) {
                        <Mend ..props.tab.clone() />
                        <button class="link" onclick={adopt}>{ "Build the source from it" }</button>
                    }
                </p>
            } else if let Some(race) = race.filter(|_| session.is_own_message && session.digits.is_none()) {
                <p class="message-note muted" data-testid="race">
                    <span>{ format!("{whose} {}", race.sentence) }</span>
                    if let Some(count) = race.long_run {
                        <button class="link" onclick={draw(count, &props.show_outcome)}>{ format!("Try {}", counted(count, "symbol")) }</button>
                    }
                </p>
            }
        </div>
    }
}
