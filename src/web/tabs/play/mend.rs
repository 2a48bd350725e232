//! What can be done about a message with symbols that the user's source lacks.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::view::missing::Missing;
use crate::web::session::{Action, Opening};
use crate::web::tabs::TabProps;
use crate::web::ui::form::when;
use crate::web::worker::read::ReadJob;
use crate::web::worker::{Job, Runner, Update};

#[component]
pub(super) fn Mend(TabProps { session, shown, dispatch }: &TabProps) -> Html {
    let missing = use_memo((shown.clone(), session.message.clone()), |(shown, message)| {
        Missing::find(&shown.source, message).map(Rc::new)
    });
    let runner = use_memo((), |()| Runner::default());
    // An answer about a text that has been edited since must not replace it.
    use_effect_with(session.text.clone(), {
        let runner = runner.clone();
        move |_| runner.cancel()
    });
    let Some(missing) = &*missing else { return Html::default() };

    let link = |text: String, onclick: Callback<MouseEvent>| html! { <button class="link" {onclick}>{ text }</button> };
    let rewrite = |message: &str| {
        let message: Rc<str> = message.into();
        dispatch.reform(move |_| Action::Mend(message.clone()))
    };
    // The user's text only grows, if the reader then finds just what it should. Else it is rewritten.
    let add = missing.added(&shown.source).ok().map(|added| {
        let (missing, old, session) = (missing.clone(), shown.source.clone(), session.clone());
        let dispatch = dispatch.clone();
        Callback::from(move |_| {
            let read_as = session.read_as;
            let text: Rc<str> = missing.appended(&old, &session.text, read_as).into();
            let job = ReadJob { text: text.clone(), read_as, hints: Default::default() };
            let (missing, old, added) = (missing.clone(), old.clone(), added.clone());
            let settle =
                when(&dispatch, move |update: Update<<ReadJob as Job>::Reply>| match update {
                    Update::Done => None,
                    Update::Reply(Ok(reading), _) if missing.are_added(&old, &reading.source) => {
                        Some(Action::Open(Opening {
                            text: text.clone(),
                            read_as,
                            ..Opening::default()
                        }))
                    }
                    _ => Some(Action::Open(Opening::source(&added))),
                });
            runner.run(&job, &JsValue::NULL, move |update| settle.emit(update));
        })
    });
    let named = missing.named();
    html! {
        <>
            if let Some(matched) = &missing.matched { { link("Match case".into(), rewrite(matched)) } }
            if let Some(add) = add { { link(format!("Add {named}"), add) } }
            if !missing.skipped.trim().is_empty() { { link(format!("Skip {named}"), rewrite(&missing.skipped)) } }
        </>
    }
}
