//! The Distribution box, the ways to fill it, and how it was read.

mod catalogue;
mod examples;
mod files;

use std::rc::Rc;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, File, HtmlInputElement};
use yew::prelude::*;

use crate::source::label::{printable, quoted};
use crate::source::read::{ReadAs, ReadError, Reading};
use crate::web::opening;
use crate::web::session::{Action, Opening, Session};
use crate::web::ui::form::{Select, value, when};
use crate::web::ui::{Shared, sentence};
use crate::web::worker::read::OpenJob;
use crate::web::worker::{Runner, Update};
use examples::Examples;

const WAYS: [(ReadAs, &str); 4] = [
    (ReadAs::Table, "Read as weights"),
    (ReadAs::Characters, "Count characters"),
    (ReadAs::Words, "Count words"),
    (ReadAs::Bytes, "Count bytes"),
];

#[derive(Properties, PartialEq)]
pub(crate) struct SourcePanelProps {
    pub session: Shared<Session>,
    /// There is none until the worker has started.
    pub reading: Option<Shared<Result<Reading, ReadError>>>,
    pub dispatch: Callback<Action>,
}

/// What came of opening something. It is shown for as long as the box holds `text`.
#[derive(Clone)]
struct Outcome {
    text: Rc<str>,
    notices: Vec<String>,
    problem: Option<String>,
    /// The file, which can be counted if it cannot be read.
    file: Option<File>,
}

type Opened = (Result<(Opening, Vec<String>), ReadError>, Option<File>);

#[component]
pub(crate) fn SourcePanel(props: &SourcePanelProps) -> Html {
    let SourcePanelProps { session, reading, dispatch } = props;
    let outcome = use_state(|| None::<Outcome>);
    let is_over = use_state_eq(|| false);
    // Listeners and slow files outlive a render, and need the session as it is by then.
    let latest = use_mut_ref(|| session.clone());
    latest.replace(session.clone());

    let settle = {
        let (outcome, dispatch, latest) = (outcome.setter(), dispatch.clone(), latest.clone());
        Callback::from(move |(result, file): Opened| match result {
            Ok((opening, notices)) => {
                outcome.set(Some(Outcome {
                    text: opening.text.clone(),
                    notices,
                    problem: None,
                    file,
                }));
                dispatch.emit(Action::Open(opening));
            }
            Err(error) => {
                let name = file.as_ref().map_or("This".into(), |file| quoted(&file.name()));
                let (text, problem) =
                    (latest.borrow().text.clone(), format!("{name} was not opened: {error}"));
                outcome.set(Some(Outcome {
                    text,
                    notices: Vec::new(),
                    problem: Some(problem),
                    file,
                }));
            }
        })
    };
    let runner = use_memo((), |()| Runner::default());
    let open_blob = Callback::from(move |(blob, read_as, others): (JsValue, ReadAs, bool)| {
        let (settle, file) = (settle.clone(), blob.dyn_ref::<File>().cloned());
        runner.cancel();
        runner.run(&OpenJob(read_as), &blob, move |update| {
            let mut result = match update {
                Update::Reply(result, _) => result,
                Update::Failed(cause) => Err(ReadError::new(cause)),
                Update::Done => return,
            };
            if let (Ok((_, notices)), Some(file), true) = (&mut result, &file, others) {
                notices.push(format!("only the first file, {}, was opened", quoted(&file.name())));
            }
            settle.emit((result, file.clone()));
        });
    });
    let open = when(&open_blob, move |(files, read_as): (Vec<File>, Option<ReadAs>)| {
        let file = files.first()?;
        let read_as =
            read_as.unwrap_or_else(|| opening::read_as(&file.name(), latest.borrow().read_as));
        Some((file.into(), read_as, files.len() > 1))
    });
    let open_text = when(&open_blob, |text: Rc<str>| {
        let blob = Blob::new_with_str_sequence(&js_sys::Array::of1(&(*text).into())).ok()?;
        Some((blob.into(), ReadAs::Table, false))
    });
    use_memo((), |()| {
        let is_over = is_over.setter();
        files::catch_drops(&open.reform(move |(hovers, files): (bool, Vec<File>)| {
            is_over.set(hovers);
            (files, None)
        }))
    });
    let onchange = open.reform(|event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        let file = input.files().and_then(|files| files.get(0));
        // Choosing the same file again must count as a change.
        input.set_value("");
        (file.into_iter().collect(), None)
    });
    let oninput = {
        let (session, emit) = (session.clone(), dispatch.clone());
        dispatch.reform(move |event: InputEvent| {
            let text = value(&event);
            if session
                .column
                .as_ref()
                .is_some_and(|c| !opening::keeps_column(&session.text, &text, c))
            {
                emit.emit(Action::Column(None));
            }
            Action::Text(text.into())
        })
    };

    let outcome = outcome.as_ref().filter(|outcome| outcome.text == session.text);
    let offers = offers(props, outcome, &open, &open_text);
    let reading = reading.as_deref();
    let is_table = session.read_as == ReadAs::Table;
    html! {
        <div class={classes!("source", is_over.then_some("is-over"))}>
            <Examples session={session.clone()} {dispatch}>
                <label class="button">
                    <input class="hidden" type="file" {onchange} />
                    { "Open a file" }
                </label>
            </Examples>
            <textarea
                aria-label="Distribution"
                aria-describedby="source-report"
                aria-invalid={reading.is_some_and(Result::is_err).then_some("true")}
                placeholder={if is_table { "Paste a list, a table or a dictionary, or drop a file." } else { "Type or paste a sample, or drop a file." }}
                wrap={if is_table && session.text.trim().contains('\n') { "off" } else { "soft" }}
                rows="4"
                spellcheck="false"
                autocapitalize="off"
                value={AttrValue::from(session.text.clone())}
                {oninput}
            />
            { choices(props) }
            <div id="source-report" class="source-report" tabindex="0" role="group" aria-label="How it was read">
                { report(reading, outcome) }
            </div>
            if !offers.is_empty() {
                <div class="source-offers">{ for offers }</div>
            }
        </div>
    }
}

/// How to read the box, and which of its columns.
fn choices(SourcePanelProps { session, reading, dispatch }: &SourcePanelProps) -> Html {
    let (columns, column) = match reading.as_deref() {
        Some(Ok(reading)) => (reading.columns.clone(), reading.column.as_ref()),
        Some(Err(error)) if !error.columns().is_empty() => (error.columns().to_vec(), None),
        // A fault in the chosen column must leave a way to choose another.
        _ => (session.column.iter().cloned().collect(), session.column.as_ref()),
    };
    let chosen = columns.iter().position(|name| Some(name) == column).map_or(0, |i| i + 1);
    let title = |name: &String| format!("Column: {}", printable(name));
    let options: Vec<String> =
        ["Which column?".into()].into_iter().chain(columns.iter().map(title)).collect();
    html! {
        <div class={classes!("source-row", (chosen == 0).then_some("is-asking"))}>
            <Select
                label="Read as"
                is_bare=true
                options={WAYS.map(|way| way.1.to_owned()).to_vec()}
                chosen={WAYS.iter().position(|way| way.0 == session.read_as).unwrap_or(0)}
                onchoose={dispatch.reform(|i: usize| Action::ReadAs(WAYS[i].0))}
            />
            if !columns.is_empty() && session.read_as == ReadAs::Table {
                <Select
                    label="Column"
                    is_bare=true
                    {options}
                    {chosen}
                    onchoose={dispatch.reform(move |i: usize| Action::Column(i.checked_sub(1).map(|i| columns[i].clone())))}
                />
            }
        </div>
    }
}

fn report(reading: Option<&Result<Reading, ReadError>>, outcome: Option<&Outcome>) -> Html {
    let problem = outcome
        .and_then(|o| o.problem.clone())
        .or_else(|| Some(reading?.as_ref().err()?.to_string()));
    let reading = reading.and_then(|reading| reading.as_ref().ok());
    let from_file = outcome.into_iter().flat_map(|outcome| &outcome.notices);
    let notices = from_file.chain(reading.iter().flat_map(|reading| &reading.notices));
    html! {
        <>
            if let Some(problem) = problem {
                <p class="problem" role="alert">{ sentence(&problem) }</p>
            }
            if let Some(reading) = reading {
                <p data-testid="reading">{ &reading.summary }</p>
            }
            <ul data-testid="notices" aria-live="polite">{ for notices.map(|notice| html! { <li>{ sentence(notice) }</li> }) }</ul>
        </>
    }
}

/// What else can be done with a text or a file that is no plain distribution.
fn offers(
    SourcePanelProps { session, reading, dispatch }: &SourcePanelProps,
    outcome: Option<&Outcome>,
    open: &Callback<(Vec<File>, Option<ReadAs>)>,
    open_text: &Callback<Rc<str>>,
) -> Vec<Html> {
    let link = |text: &str, onclick: Callback<MouseEvent>| html! { <button class="link" {onclick}>{ text }</button> };
    let is_refused = outcome.is_some_and(|outcome| outcome.problem.is_some());
    let is_sample = matches!(reading.as_deref(), Some(Err(error)) if error.could_be_sample());
    let count = |&(read_as, text): &(ReadAs, &str)| match outcome.and_then(|o| o.file.clone()) {
        Some(file) => link(text, open.reform(move |_| (vec![file.clone()], Some(read_as)))),
        None => link(text, dispatch.reform(move |_| Action::ReadAs(read_as))),
    };
    if session.read_as == ReadAs::Table && opening::is_code(&session.text) && !is_refused {
        let text = session.text.clone();
        vec![link("Show this very code", open_text.reform(move |_| text.clone()))]
    } else if is_sample || (is_refused && outcome.is_some_and(|outcome| outcome.file.is_some())) {
        WAYS[1..].iter().map(count).collect()
    } else {
        Vec::new()
    }
}
