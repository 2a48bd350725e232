//! Opening a file, and taking a dropped one.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Blob, DragEvent, File};
use yew::prelude::*;

use crate::source::label::quoted;
use crate::source::read::ReadError;
use crate::web::opening::{Opened, Request};
use crate::web::session::Action;
use crate::web::ui::dom;
use crate::web::worker::read::{DocumentJob, OpenJob};
use crate::web::worker::{Runner, Update};

/// A file, or a text as a blob, and how to open it.
#[derive(Clone, PartialEq)]
pub(super) struct Attempt {
    pub blob: Blob,
    pub request: Request,
    /// Whether more files were dropped with it.
    pub has_others: bool,
}

impl Attempt {
    pub(super) fn name(&self) -> Option<String> {
        self.blob.dyn_ref::<File>().map(|file| quoted(&file.name()))
    }

    /// The same file, to be opened in another way.
    pub(super) fn again(&self, change: impl FnOnce(&mut Request)) -> Self {
        let mut attempt = Self { has_others: false, ..self.clone() };
        change(&mut attempt.request);
        attempt
    }
}

/// What came of an attempt.
pub(super) struct Outcome {
    pub attempt: Attempt,
    pub result: Result<Opened, ReadError>,
    /// It is shown for as long as the box holds this.
    text: Rc<str>,
}

/// The outcome that belongs to the box's `text`, and the way to open something.
#[hook]
pub(super) fn use_opener(
    text: &Rc<str>,
    dispatch: &Callback<Action>,
) -> (Option<Rc<Outcome>>, Callback<Attempt>) {
    let outcome = use_state(|| None::<Rc<Outcome>>);
    // A slow file outlives a render, and needs the text as it is by then.
    let latest = use_mut_ref(|| text.clone());
    latest.replace(text.clone());
    let open = use_memo(dispatch.clone(), |dispatch| {
        let (outcome, dispatch) = (outcome.setter(), dispatch.clone());
        let settle =
            Callback::from(move |(attempt, mut result): (Attempt, Result<Opened, ReadError>)| {
                if let (Ok(opened), Some(name), true) =
                    (&mut result, attempt.name(), attempt.has_others)
                {
                    opened.notices.push(format!("only the first file, {name}, was opened"));
                }
                let opening = result.as_ref().ok().map(crate::web::session::Opening::from);
                let text = opening
                    .as_ref()
                    .map_or_else(|| latest.borrow().clone(), |opening| opening.text.clone());
                outcome.set(Some(Outcome { attempt, result, text }.into()));
                opening.into_iter().for_each(|opening| dispatch.emit(Action::Open(opening)));
            });
        let runners = Rc::new([Runner::default(), Runner::default()]);
        Callback::from(move |attempt: Attempt| open(&runners, attempt, settle.clone()))
    });
    ((*outcome).clone().filter(|outcome| outcome.text == *text), (*open).clone())
}

/// Asks the worker, and if that cannot open the file, the module for documents.
fn open(
    runners: &Rc<[Runner; 2]>,
    attempt: Attempt,
    settle: Callback<(Attempt, Result<Opened, ReadError>)>,
) {
    runners.iter().for_each(Runner::cancel);
    let (weak, Attempt { blob, request, .. }) = (Rc::downgrade(runners), attempt.clone());
    let settle = settle.reform(move |result| (attempt.clone(), result));
    runners[0].run(&OpenJob(request.clone()), &blob.clone(), move |update| {
        match (update, weak.upgrade()) {
            (Update::Reply(Some(result), _), _) => settle.emit(result),
            (Update::Failed(cause), _) => settle.emit(Err(ReadError::new(cause))),
            (Update::Reply(None, _), Some(runners)) => {
                let settle = settle.clone();
                runners[1].run(&DocumentJob(request.clone()), &blob, move |update| match update {
                    Update::Reply(result, _) => settle.emit(result),
                    Update::Failed(cause) => settle.emit(Err(ReadError::new(cause))),
                    Update::Done => {}
                });
            }
            _ => {}
        }
    });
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
