//! Work that runs off the page's thread, and the protocol for it.
//!
//! Both ways a message is an array: a name, JSON, and an attachment such as a file or bytes. The
//! page sends a job's name. The worker answers with any number of `reply`, then one `done`.

#[cfg(feature = "app")]
mod client;
pub(crate) mod compare;
pub(crate) mod files;
#[cfg(feature = "app")]
mod hook;
pub(crate) mod host;
pub(crate) mod read;
#[cfg(feature = "app")]
pub(crate) mod recorded;
pub(crate) mod solve;
pub(crate) mod solver;
pub(crate) mod stops;

#[cfg(feature = "app")]
pub(crate) use {
    client::{Runner, Update},
    hook::{use_job, use_job_unless},
};

use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

const READY: &str = "ready";
const REPLY: &str = "reply";
const DONE: &str = "done";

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
    name: String,
    json: String,
    attachment: JsValue,
}

impl Message {
    fn new(name: &str, value: &impl Serialize, attachment: &JsValue) -> Self {
        // A failure leaves no JSON, which the receiver reports.
        let json = serde_json::to_string(value).unwrap_or_default();
        Self { name: name.into(), json, attachment: attachment.clone() }
    }

    fn from_js(data: &JsValue) -> Self {
        let parts = Array::from(data);
        let text = |i: u32| parts.get(i).as_string().unwrap_or_default();
        Self { name: text(0), json: text(1), attachment: parts.get(2) }
    }

    fn to_js(&self) -> Array {
        Array::of3(&self.name.as_str().into(), &self.json.as_str().into(), &self.attachment)
    }
}
