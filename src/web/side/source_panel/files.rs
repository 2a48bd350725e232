//! Taking a file, chosen or dropped.

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, File};
use yew::Callback;

use super::opening;
use crate::source::read::{ReadAs, ReadError};
use crate::web::session::Opening;
use crate::web::ui::dom;

/// Refuses a file that is too large before reading any of it.
pub(super) async fn open(
    file: &File,
    read_as: ReadAs,
) -> Result<(Opening, Vec<String>), ReadError> {
    if file.size() > read_as.limit() as f64 {
        return Err(ReadError::too_large(read_as.limit()));
    }
    let buffer = JsFuture::from(file.array_buffer()).await;
    let buffer =
        buffer.map_err(|_| ReadError::new("the browser cannot read it: is it a folder?"))?;
    opening::file(&Uint8Array::new(&buffer).to_vec(), read_as)
}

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
