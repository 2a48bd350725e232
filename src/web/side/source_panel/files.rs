//! Taking a dropped file.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, File};
use yew::Callback;

use crate::web::ui::dom;

/// Takes drops anywhere on the page, since a near miss would leave it. The callback gets whether
/// a file hovers, and the files that were dropped.
pub(super) fn catch_drops(ondrag: &Callback<(bool, Vec<File>)>) -> Option<[EventListener; 3]> {
    let document = dom::document()?;
    Some(["dragover", "dragleave", "drop"].map(|kind| {
        let (ondrag, options) = (ondrag.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&document, kind, options, move |event| {
            let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
            let Some(transfer) = transfer.filter(|t| t.types().includes(&"Files".into(), 0)) else {
                return;
            };
            event.prevent_default();
            // On a tab without the source, a drop is that tab's.
            if dom::find(".side:not([hidden])").is_some() {
                let list = transfer.files().filter(|_| kind == "drop");
                let files = (0..).map_while(|i| list.as_ref()?.get(i));
                ondrag.emit((kind == "dragover", files.collect()));
            }
        })
    }))
}
