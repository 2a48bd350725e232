//! The Message and Digits boxes, and the ending.

use std::rc::Rc;

use yew::prelude::*;

use super::DRAWN_SYMBOLS;
use crate::code::digits_text;
use crate::codec::framing::Ending;
use crate::source::message;
use crate::source::read::ReadAs;
use crate::view::player::Timeline;
use crate::web::session::{Action, Opening};
use crate::web::tabs::TabProps;
use crate::web::ui::form::{Select, value};
use crate::web::ui::{Icon, Shared, icon_button, prose, sentence};

const ENDINGS: [(Ending, &str); 3] =
    [(Ending::Count, "Known length"), (Ending::Eof, "EOF leaf"), (Ending::Delta, "Elias δ prefix")];

#[derive(Properties, PartialEq)]
pub(super) struct MessageBarProps {
    pub tab: TabProps,
    pub timeline: Shared<Timeline>,
    pub message: Rc<str>,
    pub has_unknown: bool,
    pub are_digits_bad: bool,
    pub problem: Option<String>,
    pub ondigits: Callback<Option<Rc<str>>>,
}

#[component]
pub(super) fn MessageBar(props: &MessageBarProps) -> Html {
    let TabProps { session, shown, dispatch } = &props.tab;
    let (source, text) = (shown.source.clone(), props.message.clone());
    let read_as = if message::is_spaced(source.symbols()) && text.trim().contains(' ') {
        ReadAs::Words
    } else {
        ReadAs::Characters
    };
    let adopt = dispatch.reform(move |_| {
        Action::Open(Opening {
            text: text.clone(),
            read_as,
            message: Some(text.clone()),
            ..Opening::default()
        })
    });
    let count = props.timeline.script.message.len().max(DRAWN_SYMBOLS);
    let draw = dispatch.reform(move |_| {
        let drawn: Vec<usize> =
            source.draw((js_sys::Math::random() * 9e15) as u64).take(count).collect();
        Action::Sample(message::format(source.symbols(), &drawn).into())
    });
    let digits =
        session.digits.clone().unwrap_or_else(|| digits_text(props.timeline.decoded_tape()).into());
    let fault = props.timeline.fault().map(|fault| sentence(&fault));
    let is_message_bad = props.problem.is_some() && !props.are_digits_bad;
    let are_digits_bad = props.are_digits_bad || (props.problem.is_none() && fault.is_some());
    let damage = props.timeline.damage().filter(|_| props.problem.is_none());
    let problem = props.problem.clone().or(fault);
    html! {
        <div class="message-bar">
            <div class="message-box">
                <label for="message">{ "Message" }</label>
                <textarea
                    id="message" rows="1" wrap="off" spellcheck="false" autocapitalize="off" autocomplete="off"
                    aria-invalid={is_message_bad.to_string()}
                    value={AttrValue::from(props.message.clone())}
                    oninput={dispatch.reform(|event: InputEvent| Action::Message(value(&event).into()))}
                />
                { icon_button(Icon::DICE, "Draw at random from the source", None, draw) }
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
            <Select
                label="Ending"
                options={ENDINGS.map(|ending| ending.1.to_owned()).to_vec()}
                chosen={ENDINGS.iter().position(|ending| ending.0 == session.ending).unwrap_or(0)}
                onchoose={dispatch.reform(|i: usize| Action::Ending(ENDINGS[i].0))}
            />
            if problem.is_some() || damage.is_some() {
                <p class="message-note" role="alert">
                    if let Some(damage) = damage { <span data-testid="damage">{ damage }{ " " }</span> }
                    if let Some(problem) = problem { <span class="problem">{ prose(&problem) }{ " " }</span> }
                    if props.has_unknown { <button class="link" onclick={adopt}>{ "Build the source from it" }</button> }
                </p>
            }
        </div>
    }
}
