//! Reading the Distribution box, and files. The reader is large and inputs can be too, so the
//! page leaves both to the worker.

use std::rc::Rc;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use super::protocol::Job;
use crate::source::read::{Hints, ReadAs, ReadError, Reading};
use crate::source::text::{self, Document};
use crate::web::opening::{self, Opened, Request};

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadJob {
    pub text: Rc<str>,
    pub read_as: ReadAs,
    pub hints: Hints,
}

impl Job for ReadJob {
    const NAME: &str = "read";
    type Reply = Result<Reading, ReadError>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        send(&opening::text(&self.text, self.read_as, &self.hints), &JsValue::NULL);
    }
}

/// Opens the blob that is attached. The reply is `None` if that takes a [`DocumentJob`].
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct OpenJob(pub Request);

impl Job for OpenJob {
    const NAME: &str = "open";
    type Reply = Option<Result<Opened, ReadError>>;

    fn run(self, attachment: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        let open = |bytes: Vec<u8>| match self.0.read_as {
            ReadAs::Bytes => opening::bytes(&bytes, &self.0).map(Some),
            _ if self.0.encoding.is_some() => Ok(None),
            _ => {
                let document =
                    text::unicode(&bytes)?.map(|text| Document { text, ..Document::default() });
                document.map(|document| opening::document(document, &self.0)).transpose()
            }
        };
        send(&bytes(attachment, &self.0).and_then(open).transpose(), &JsValue::NULL);
    }
}

/// Opens an attached workbook, or text in a legacy code page.
#[cfg(any(feature = "app", feature = "documents"))]
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct DocumentJob(pub Request);

#[cfg(any(feature = "app", feature = "documents"))]
impl Job for DocumentJob {
    const NAME: &str = "document";
    #[cfg(feature = "app")]
    const MODULE: &str = "documents";
    type Reply = Result<Opened, ReadError>;

    #[cfg(feature = "documents")]
    fn run(self, attachment: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        let (encoding, sheet) = (self.0.encoding.as_deref(), self.0.sheet.as_deref());
        let open = |bytes: Vec<u8>| {
            opening::document(crate::source::document::open(&bytes, encoding, sheet)?, &self.0)
        };
        send(&bytes(attachment, &self.0).and_then(open), &JsValue::NULL);
    }

    /// The other modules only ask for this job.
    #[cfg(not(feature = "documents"))]
    fn run(self, _: &JsValue, _: &dyn Fn(&Self::Reply, &JsValue)) {}
}

/// Refuses a file that is too large before reading any of it.
fn bytes(file: &JsValue, request: &Request) -> Result<Vec<u8>, ReadError> {
    let (file, limit): (&Blob, _) = (file.unchecked_ref(), request.read_as.limit());
    if file.size() > limit as f64 {
        return Err(ReadError::too_large(limit));
    }
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
    let buffer =
        buffer.map_err(|_| ReadError::new("the browser cannot read it: is it a folder?"))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}
