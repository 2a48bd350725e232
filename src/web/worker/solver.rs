//! Writing a program out, for the Solver tab.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::protocol::{Job, Message};
use crate::solve::program::Program;
use crate::source::Source;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProgramJob {
    pub source: Rc<Source>,
    pub program: Program,
}

impl Job for ProgramJob {
    const NAME: &str = "program";
    /// The program in LP format.
    type Reply = Result<String, String>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        send(&self.program.to_lp(&self.source).map_err(|error| error.to_string()), &JsValue::NULL);
    }
}

/// Runs the request if it is one of this file’s jobs.
pub(super) fn dispatch(request: &Message) -> bool {
    request.run::<ProgramJob>()
}
