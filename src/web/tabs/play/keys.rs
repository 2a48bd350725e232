//! The player's keys.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::clock::Command;
use crate::web::ui::dom;

/// Listens on the whole page, but leaves a key to the control that has a use for it.
#[hook]
pub(super) fn use_keys(command: &Callback<Command>) {
    use_effect_with(command.clone(), |command| {
        let command = command.clone();
        let listener = dom::document().map(|document| {
            EventListener::new_with_options(
                &document,
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    if let Some(pressed) = event.dyn_ref().and_then(read) {
                        event.prevent_default();
                        command.emit(pressed);
                    }
                },
            )
        });
        || drop(listener)
    });
}

/// A button that the mouse clicked would keep the focus, and take Space from the player.
pub(super) fn free_space(event: MouseEvent) {
    if let Some(button) = dom::closest(&event, "button").filter(|_| event.detail() > 0) {
        let _ = button.unchecked_ref::<HtmlElement>().blur();
    }
}

fn read(event: &KeyboardEvent) -> Option<Command> {
    let is_in = |selector: &str| dom::closest(event, selector).is_some();
    let is_scrubbing = is_in(".controls input");
    let is_taken =
        event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key();
    if is_taken || (!is_scrubbing && is_in("input, textarea, select, .side, .top-actions")) {
        return None;
    }
    Some(match (event.key().as_str(), event.shift_key()) {
        (" ", _) if !is_in("button, summary") => Command::Toggle,
        ("ArrowRight", false) => Command::Forward,
        ("ArrowLeft", false) => Command::Back,
        ("ArrowRight", true) => Command::Jump(true),
        ("ArrowLeft", true) => Command::Jump(false),
        ("Home", _) => Command::Seek(0),
        ("End", _) => Command::Seek(usize::MAX),
        _ => return None,
    })
}
