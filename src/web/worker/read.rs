//! Reading the Distribution box, and files. The reader is large and inputs can be too, so the
//! page leaves both to the worker.

use std::rc::Rc;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use super::Job;
use crate::source::read::{ReadAs, ReadError, Reading};
use crate::web::opening;
use crate::web::session::Opening;

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadJob {
    pub text: Rc<str>,
    pub read_as: ReadAs,
    pub column: Option<String>,
}

impl Job for ReadJob {
    const NAME: &str = "read";
    type Reply = Result<Reading, ReadError>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        send(&opening::text(&self.text, self.read_as, self.column.as_deref()), &JsValue::NULL);
    }
}

/// Opens the blob that is attached.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct OpenJob(pub ReadAs);

impl Job for OpenJob {
    const NAME: &str = "open";
    type Reply = Result<(Opening, Vec<String>), ReadError>;

    fn run(self, attachment: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        send(&open(attachment.unchecked_ref(), self.0), &JsValue::NULL);
    }
}

/// Refuses a file that is too large before reading any of it.
fn open(file: &Blob, read_as: ReadAs) -> <OpenJob as Job>::Reply {
    if file.size() > read_as.limit() as f64 {
        return Err(ReadError::too_large(read_as.limit()));
    }
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
    let buffer =
        buffer.map_err(|_| ReadError::new("the browser cannot read it: is it a folder?"))?;
    opening::file(&Uint8Array::new(&buffer).to_vec(), read_as)
}
