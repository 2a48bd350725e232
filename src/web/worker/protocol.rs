//! What the page and a worker say to each other.
//!
//! Both ways a message is an array: a name, JSON, and an attachment such as a file or bytes. The
//! page sends a job's name. The worker answers with any number of `reply`, then one `done`.

use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

pub(super) const READY: &str = "ready";
pub(super) const REPLY: &str = "reply";
pub(super) const DONE: &str = "done";

/// Something for the worker to do. The page's build never calls `run`, so it is not linked there.
pub(crate) trait Job: Serialize + DeserializeOwned + PartialEq + 'static {
    /// Unique among jobs.
    const NAME: &str;
    /// The module that runs it, among those of site/modules.rs. It is downloaded when first needed.
    #[cfg(feature = "app")]
    const MODULE: &str = "worker";
    /// Whether the page wants every reply, or only the latest.
    #[cfg(feature = "app")]
    const KEEPS_ALL: bool = false;
    type Reply: Serialize + DeserializeOwned + 'static;

    fn run(self, attachment: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue));
}

pub(crate) struct Message {
    pub(super) name: String,
    pub(super) json: String,
    pub(super) attachment: JsValue,
}

impl Message {
    pub(super) fn new(name: &str, value: &impl Serialize, attachment: &JsValue) -> Self {
        // A failure leaves no JSON, which the receiver reports.
        let json = serde_json::to_string(value).unwrap_or_default();
        Self { name: name.into(), json, attachment: attachment.clone() }
    }

    pub(super) fn from_js(data: &JsValue) -> Self {
        let parts = Array::from(data);
        let text = |i: u32| parts.get(i).as_string().unwrap_or_default();
        Self { name: text(0), json: text(1), attachment: parts.get(2) }
    }

    pub(super) fn to_js(&self) -> Array {
        Array::of3(&self.name.as_str().into(), &self.json.as_str().into(), &self.attachment)
    }
}
