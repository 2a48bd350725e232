//! The worker's side: it runs one job at a time.

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{DONE, Job, Message, READY, REPLY};
use super::{compare, files, read, solve, solver, stops};

/// Starts the worker.
pub fn run_worker() {
    serve(|request| {
        request.run::<solve::SolveJob>()
            || request.run::<stops::StopsJob>()
            || request.run::<read::ReadJob>()
            || request.run::<read::OpenJob>()
            || compare::dispatch(request)
            || solver::dispatch(request)
            || files::dispatch(request)
    });
}

/// Starts the worker for files that need a large parser.
#[cfg(feature = "documents")]
pub fn run_documents() {
    serve(Message::run::<read::DocumentJob>);
}

/// Answers the page's requests with `dispatch`, which tells whether it knew the job.
pub(crate) fn serve(dispatch: fn(&Message) -> bool) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post(&Message::new(DONE, &dispatch(&Message::from_js(&event.data())), &JsValue::NULL));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    // Messages that come while the module is still loading are lost, so the page waits for this.
    post(&Message::new(READY, &true, &JsValue::NULL));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message) {
    if let Err(error) = scope().post_message(&message.to_js()) {
        wasm_bindgen::throw_val(error);
    }
}

impl Message {
    /// Runs this request if it is a `J`, and tells whether it was.
    pub(crate) fn run<J: Job>(&self) -> bool {
        let job = (self.name == J::NAME).then(|| serde_json::from_str::<J>(&self.json));
        let Some(Ok(job)) = job else { return false };
        job.run(&self.attachment, &|reply, attachment| {
            post(&Message::new(REPLY, reply, attachment))
        });
        true
    }
}
