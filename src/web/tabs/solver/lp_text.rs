//! The 0-1 program in LP format, to read and to save.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::web::ui::{dom, sentence};
use crate::web::worker::solver::ProgramJob;
use crate::web::worker::{Runner, Update, use_job};

/// More text than this would be slow to lay out, and nobody would read it.
const MOST_SHOWN: usize = 150_000;

#[derive(Properties, PartialEq)]
pub(super) struct LpTextProps {
    pub job: ProgramJob,
    /// The name of the file.
    pub name: String,
}

#[component]
pub(super) fn LpText(props: &LpTextProps) -> Html {
    let is_open = use_state_eq(|| false);
    let preview = use_job(is_open.then(|| props.job.clone()));
    let runner = use_memo((), |()| Runner::default());
    let failure = use_state_eq(|| None::<(ProgramJob, String)>);
    let save = {
        let (job, name, failure) = (props.job.clone(), props.name.clone(), failure.setter());
        move |_| {
            let (asked, name, failure) = (job.clone(), name.clone(), failure.clone());
            runner.run(&job, &JsValue::NULL, move |update| {
                let cause = match update {
                    Update::Reply(Ok(text), _) => dom::download_text(&name, "text/plain", &text)
                        .err()
                        .map(|_| "the browser would not save the file".into()),
                    Update::Reply(Err(cause), _) | Update::Failed(cause) => Some(cause),
                    Update::Done => return,
                };
                failure.set(cause.map(|cause| (asked.clone(), cause)));
            });
        }
    };
    let problem =
        |cause: &String| html! { <p class="problem" role="alert">{ sentence(cause) }</p> };
    let text = match (
        preview.replies.last().filter(|_| preview.is_current).map(|reply| &**reply),
        &preview.failure,
    ) {
        (Some(Ok(text)), _) => {
            let end = text.char_indices().nth(MOST_SHOWN).map_or(text.len(), |(i, _)| i);
            let rest = if end < text.len() { "\n… The file has the rest." } else { "" };
            html! { <pre role="group" aria-label="The program in LP format" tabindex="0">{ &text[..end] }{ rest }</pre> }
        }
        (Some(Err(cause)), _) | (None, Some(cause)) => problem(cause),
        (None, None) => html! { <p class="muted" role="status">{ "Writing the program…" }</p> },
    };
    let is_shown = *is_open;
    html! {
        <>
            <div class="solver-pickers">
                <button onclick={save}>{ "Save as LP" }</button>
                <button aria-expanded={is_shown.to_string()} onclick={move |_| is_open.set(!is_shown)}>
                    { if is_shown { "Hide the text" } else { "Show every constraint" } }
                </button>
                <span class="muted">{ "This tree’s problem as the paper’s 0-1 program, for HiGHS or any other solver." }</span>
            </div>
            { for failure.iter().filter(|failure| failure.0 == props.job).map(|failure| problem(&failure.1)) }
            if is_shown { { text } }
        </>
    }
}
