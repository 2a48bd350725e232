//! The page's side: a worker that starts on demand, and is replaced to stop it.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use super::protocol::{DONE, Job, Message, READY};

/// How long a superseded job may still run. Most end sooner than a new worker would start.
const GRACE_MILLIS: u32 = 120;

pub(crate) enum Update<R> {
    /// A reply and its attachment.
    Reply(R, JsValue),
    Done,
    Failed(String),
}

type Listener = Rc<dyn Fn(Update<String>)>;

/// Runs one job at a time. A newer job supersedes an older, and dropping it stops the worker.
#[derive(Default)]
pub(crate) struct Runner(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    module: &'static str,
    thread: Option<Thread>,
    running: Option<Listener>,
    waiting: Option<(Message, Listener)>,
    grace: Option<Timeout>,
}

struct Thread {
    worker: Worker,
    is_ready: bool,
    _listeners: [EventListener; 2],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Runner {
    /// A superseded job's listener may still hear from it for a moment, before the new job starts.
    pub(crate) fn run<J: Job>(
        &self,
        job: &J,
        attachment: &JsValue,
        listen: impl Fn(Update<J::Reply>) + 'static,
    ) {
        let listener: Listener = Rc::new(move |update| {
            listen(match update {
                Update::Reply(json, attachment) => match serde_json::from_str(&json) {
                    Ok(reply) => Update::Reply(reply, attachment),
                    Err(error) => {
                        Update::Failed(format!("the worker’s answer cannot be read: {error}"))
                    }
                },
                Update::Done => Update::Done,
                Update::Failed(cause) => Update::Failed(cause),
            });
        });
        let mut state = self.0.borrow_mut();
        if std::mem::replace(&mut state.module, J::MODULE) != J::MODULE {
            (state.thread, state.running, state.grace) = (None, None, None);
        }
        state.waiting = Some((Message::new(J::NAME, job, attachment), listener));
        drop(state);
        advance(&self.0);
    }

    pub(crate) fn is_starting(&self) -> bool {
        self.0.borrow().thread.as_ref().is_none_or(|thread| !thread.is_ready)
    }

    /// Stops whatever runs or waits. Its listener hears nothing more.
    pub(crate) fn cancel(&self) {
        let mut state = self.0.borrow_mut();
        (state.waiting, state.grace) = (None, None);
        if state.running.take().is_some() {
            state.thread = None;
        }
    }
}

/// Moves the waiting job on as far as it can go now.
fn advance(shared: &Rc<RefCell<State>>) {
    let mut guard = shared.borrow_mut();
    let state = &mut *guard;
    if state.waiting.is_none() {
        return;
    }
    let weak = Rc::downgrade(shared);
    let sent = match &state.thread {
        Some(_) if state.running.is_some() => {
            state.grace.get_or_insert_with(|| Timeout::new(GRACE_MILLIS, move || restart(&weak)));
            Ok(())
        }
        Some(thread) => {
            state.waiting.take_if(|_| thread.is_ready).map_or(Ok(()), |(message, listener)| {
                (state.running, state.grace) = (Some(listener), None);
                thread.worker.post_message(&message.to_js())
            })
        }
        None => spawn(state.module, weak).map(|thread| state.thread = Some(thread)),
    };
    drop(guard);
    if sent.is_err() {
        fail(shared, "this browser would not start the worker");
    }
}

fn restart(weak: &Weak<RefCell<State>>) {
    let Some(shared) = weak.upgrade() else { return };
    let mut state = shared.borrow_mut();
    (state.thread, state.running, state.grace) = (None, None, None);
    drop(state);
    advance(&shared);
}

fn fail(shared: &RefCell<State>, cause: &str) {
    let State { running, waiting, .. } = shared.take();
    for listener in running.into_iter().chain(waiting.map(|waiting| waiting.1)) {
        listener(Update::Failed(cause.into()));
    }
}

#[wasm_bindgen]
extern "C" {
    /// Defined in www/modules.js. The worker says `ready` once its module has been downloaded.
    #[wasm_bindgen(catch, js_name = aifvWorker)]
    fn start_worker(module: &str) -> Result<Worker, JsValue>;
}

fn spawn(module: &str, weak: Weak<RefCell<State>>) -> Result<Thread, JsValue> {
    let worker = start_worker(module)?;
    let on_error = EventListener::new(&worker, "error", {
        let weak = weak.clone();
        move |_| {
            let Some(shared) = weak.upgrade() else { return };
            if shared.borrow().running.is_some() {
                fail(&shared, "the worker stopped: it may have run out of memory");
            } else {
                fail(
                    &shared,
                    "a part of the page could not be downloaded: check the connection, and reload",
                );
            }
        }
    });
    let on_message = EventListener::new(&worker, "message", move |event| {
        if let Some(shared) = weak.upgrade() {
            receive(&shared, Message::from_js(&event.unchecked_ref::<MessageEvent>().data()));
        }
    });
    Ok(Thread { worker, is_ready: false, _listeners: [on_error, on_message] })
}

fn receive(shared: &Rc<RefCell<State>>, message: Message) {
    let mut state = shared.borrow_mut();
    let (listener, update) = match message.name.as_str() {
        READY => {
            state.thread.iter_mut().for_each(|thread| thread.is_ready = true);
            (None, Update::Done)
        }
        DONE if message.json == "true" => (state.running.take(), Update::Done),
        DONE => (state.running.take(), Update::Failed("the worker could not read its job".into())),
        _ => (state.running.clone(), Update::Reply(message.json, message.attachment)),
    };
    // A listener renders, and so may start a job.
    drop(state);
    if let Some(listener) = listener {
        listener(update);
    }
    advance(shared);
}
