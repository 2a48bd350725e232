//! The jobs of the opening view run when the page is built, so that it plays before the worker has
//! been downloaded. Their record has two lines of JSON for each: the job, and its replies.

use std::cell::RefCell;

use super::protocol::Job;
use crate::web::ui::dom;

thread_local! {
    static RECORD: RefCell<String> =
        dom::find("#recorded").and_then(|element| element.text_content()).unwrap_or_default().into();
}

/// The replies to this very job, if they are recorded.
pub(super) fn replies<J: Job>(job: &J) -> Option<Vec<J::Reply>> {
    let request = serde_json::to_string(job).ok()?;
    #[cfg(feature = "prerender")]
    record::<J>(&request);
    RECORD.with_borrow(|record| {
        serde_json::from_str(record.lines().skip_while(|line| *line != request).nth(1)?).ok()
    })
}

#[cfg(feature = "prerender")]
fn record<J: Job>(request: &str) {
    let Ok(job) = serde_json::from_str::<J>(request) else { return };
    let replies = RefCell::new(Vec::new());
    job.run(&wasm_bindgen::JsValue::NULL, &|reply, _| {
        replies.borrow_mut().extend(serde_json::to_string(reply));
    });
    RECORD.with_borrow_mut(|record| {
        *record += &format!("{request}\n[{}]\n", replies.take().join(","))
    });
}

/// The record as HTML. No text in it can end the element.
#[cfg(feature = "prerender")]
pub(crate) fn element() -> String {
    let record = RECORD.take().replace('<', "\\u003c");
    format!("<script type=\"text/plain\" id=\"recorded\">{record}</script>")
}
