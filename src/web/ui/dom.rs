//! The few things that the page asks of the browser directly.

use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, Document, Element, Event, HtmlElement, Url};

/// False while the opening view is rendered into HTML, where nothing can be measured.
pub(crate) const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

pub(crate) fn window() -> Option<web_sys::Window> {
    IS_BROWSER.then(web_sys::window)?
}

pub(crate) fn document() -> Option<Document> {
    window()?.document()
}

pub(crate) fn find(selector: &str) -> Option<Element> {
    document()?.query_selector(selector).ok()?
}

pub(crate) fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        let _ = element.unchecked_ref::<HtmlElement>().focus();
    }
}

/// The event's target or its nearest ancestor that matches.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_ref::<Element>()?.closest(selector).ok()?
}

/// The number in an attribute of the event's target or its nearest ancestor that has one. With it
/// one listener serves any number of elements.
pub(crate) fn index_at(event: &Event, attribute: &str) -> Option<usize> {
    closest(event, &format!("[{attribute}]"))?.get_attribute(attribute)?.parse().ok()
}

pub(crate) fn matches_media(query: &str) -> bool {
    let list = window().and_then(|window| window.match_media(query).ok()?);
    list.is_some_and(|list| list.matches())
}

/// Puts text on the clipboard, which only a secure page has.
pub(crate) async fn copy(text: &str) -> Result<(), JsValue> {
    let clipboard = window().map(|window| window.navigator().clipboard());
    let clipboard = clipboard.filter(|c| !c.is_undefined()).ok_or(JsValue::NULL)?;
    wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.map(drop)
}

/// Saves text as a file.
pub(crate) fn download_text(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    download(
        name,
        &Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)?,
    )
}

/// Saves a blob as a file.
pub(crate) fn download(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let link = document().ok_or(JsValue::NULL)?.create_element("a")?;
    link.set_attribute("href", &url)?;
    link.set_attribute("download", name)?;
    link.unchecked_ref::<HtmlElement>().click();
    // Some browsers read the blob only after the user has chosen where to save it.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
