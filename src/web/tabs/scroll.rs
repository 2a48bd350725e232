//! Each tab but Play opens where the user left it.

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::Element;
use yew::prelude::*;

use crate::web::session::Tab;
use crate::web::ui::dom;

/// What scrolls: the main panel, or on a phone the whole page.
fn scrollers() -> [Option<Element>; 2] {
    ["main", "html"].map(dom::find)
}

#[hook]
pub(super) fn use_scroll_memory(open: Tab) {
    let tops = use_mut_ref(|| [[0; 2]; Tab::Guide as usize + 1]);
    use_effect_with(open, move |&open| {
        // Other tabs send sources to the player, whose trees are at the top.
        tops.borrow_mut()[Tab::Play as usize] = [0; 2];
        for (scroller, top) in scrollers().iter().zip(tops.borrow()[open as usize]) {
            scroller.iter().for_each(|scroller| scroller.set_scroll_top(top));
        }
        // Noted before each act that may leave the tab, as the layout changes ahead of this hook.
        let listeners = ["pointerdown", "keydown", "popstate"].map(|kind| {
            let (tops, options) = (tops.clone(), EventListenerOptions::run_in_capture_phase());
            let note = move |_: &Event| {
                tops.borrow_mut()[open as usize] =
                    scrollers().map(|e| e.map_or(0, |e| e.scroll_top()));
            };
            Some(EventListener::new_with_options(&dom::window()?.into(), kind, options, note))
        });
        || drop(listeners)
    });
}
