//! Terms that explain themselves on hover, focus or tap.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::dom;
use super::text::prose;
use crate::view::glossary::{self, Term};

/// Words that stand for the glossary's term of this name.
pub(crate) fn term(words: &str, name: &'static str) -> Html {
    html! { <span class="term" tabindex="0" data-term={name} aria-describedby="term-tip">{ words }</span> }
}

/// Like [`prose`], and the glossary's terms in it explain themselves.
pub(crate) fn explained(text: &str) -> Html {
    let set = |(words, found): (&str, Option<&'static Term>)| {
        found.map_or_else(|| prose(words), |found| term(words, found.name))
    };
    glossary::mentions(text).into_iter().map(set).collect()
}

/// The page's one explanation, beside the term that was last pointed at or focused.
#[component]
pub(crate) fn TermTip() -> Html {
    let shown = use_state_eq(|| None::<(String, String)>);
    use_effect_with((), {
        let shown = shown.setter();
        move |()| {
            let listen = |name: &'static str| {
                let (shown, options) =
                    (shown.clone(), EventListenerOptions::run_in_capture_phase());
                let document = dom::document()?;
                Some(EventListener::new_with_options(&document, name, options, move |event| {
                    let key = event.dyn_ref().map(KeyboardEvent::key);
                    let element = match name {
                        "keydown" if key.as_deref() == Some("Escape") => None,
                        "keydown" => return,
                        "pointerover" if dom::closest(event, "#term-tip").is_some() => return,
                        "scroll" => dom::find(".term:focus, .term:hover"),
                        "focusout" => None,
                        _ => dom::closest(event, ".term"),
                    };
                    shown.set(element.as_ref().and_then(beside));
                }))
            };
            let listeners =
                ["pointerover", "click", "focusin", "focusout", "scroll", "keydown"].map(listen);
            || drop(listeners)
        }
    });
    let found = shown.as_ref().and_then(|shown| glossary::find(&shown.0));
    html! {
        <div id="term-tip" role="tooltip" hidden={found.is_none()} style={shown.as_ref().map(|shown| shown.1.clone())}>
            if let Some(found) = found { <b>{ found.name }</b>{ " " }{ prose(found.meaning) } }
        </div>
    }
}

/// An element's term, and the style that puts the tip on its roomier side.
fn beside(element: &web_sys::Element) -> Option<(String, String)> {
    let (place, height) = (element.get_bounding_client_rect(), web_sys::window()?.inner_height());
    let edge = match place.top() > height.ok()?.as_f64()? / 2.0 {
        true => format!("top:{:.0}px;--side:-1", place.top()),
        false => format!("top:{:.0}px;--side:1", place.bottom()),
    };
    Some((element.get_attribute("data-term")?, format!("--left:{:.0}px;{edge}", place.left())))
}
