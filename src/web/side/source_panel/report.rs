//! How the input was read or why it was not, and the clicks that would settle the matter.

use web_sys::Blob;
use yew::prelude::*;

use super::files::Attempt;
use super::panel::{Panel, WAYS};
use crate::source::MAX_SYMBOLS;
use crate::source::phrase::grouped;
use crate::source::read::hints::{Format, RowId};
use crate::source::read::{ReadAs, Remedy};
use crate::web::opening::{self, Request};
use crate::web::ui::form::when;
use crate::web::ui::sentence;

/// How many symbols the page offers to keep of too many.
const OFFERED_TOP: usize = if MAX_SYMBOLS > 10_000 { 10_000 } else { MAX_SYMBOLS - 1 };

pub(super) fn report(panel: &Panel) -> Html {
    let problem = match panel.refusal() {
        Some((attempt, error)) => {
            Some(format!("{} was not opened: {error}", attempt.name().unwrap_or("This".into())))
        }
        None => panel.error.map(ToString::to_string),
    };
    let from_file = panel.file().into_iter().flat_map(|(_, opened)| &opened.notices);
    let notices = from_file.chain(panel.reading.into_iter().flat_map(|reading| &reading.notices));
    html! {
        <div id="source-report" class="source-report" tabindex="0" role="group" aria-label="How it was read">
            if let Some(problem) = problem {
                <p class="problem" role="alert">{ sentence(&problem) }</p>
            }
            if let Some(reading) = panel.reading {
                <p data-testid="reading">{ &reading.summary }</p>
            }
            <ul data-testid="notices" aria-live="polite">{ for notices.map(|notice| html! { <li>{ sentence(notice) }</li> }) }</ul>
        </div>
    }
}

/// What else can be done with a text or a file that is no plain distribution.
pub(super) fn offers(panel: &Panel) -> Vec<Html> {
    let link = |text: &str, onclick: Callback<MouseEvent>| html! { <button class="link" {onclick}>{ text }</button> };
    let count =
        |&(read_as, text): &(ReadAs, &str)| link(text, panel.read_as().reform(move |_| read_as));
    let row = |verb: &str, row: RowId, is_wanted: bool| {
        link(
            &format!("{verb} line {}", row.line),
            panel.hint(move |hints, _| *hints = hints.with_row(row, is_wanted)),
        )
    };
    let format = |&format: &Format| {
        link(
            &format!("Read as {}", format.title()),
            panel.hint(move |hints, _| hints.format = Some(format)),
        )
    };
    let (top, text) =
        (format!("Keep the {} most frequent", grouped(OFFERED_TOP)), panel.session.text.clone());
    match (panel.refusal(), panel.error) {
        (Some((attempt, error)), _) if error.remedy == Remedy::Top => {
            let attempt = attempt.again(|request| request.top = Some(OFFERED_TOP));
            vec![link(&top, panel.open.reform(move |_| attempt.clone()))]
        }
        (Some((attempt, _)), _) => {
            WAYS[1..].iter().filter(|_| attempt.name().is_some()).map(count).collect()
        }
        _ if panel.session.read_as == ReadAs::Table && opening::is_code(&text) => {
            let attempt = move |_| {
                let blob =
                    Blob::new_with_str_sequence(&js_sys::Array::of1(&(*text).into())).ok()?;
                Some(Attempt { blob, request: Request::default(), has_others: false })
            };
            vec![link("Show this very code", when(panel.open, attempt))]
        }
        (_, Some(error)) => match (&error.remedy, error.line) {
            (Remedy::Sample, _) => WAYS[1..].iter().map(count).collect(),
            (Remedy::Top, _) => {
                vec![link(&top, panel.hint(|hints, _| hints.top = Some(OFFERED_TOP)))]
            }
            (Remedy::Format(formats), _) => formats.iter().map(format).collect(),
            (&Remedy::Row(id), _) => vec![row("Drop", id, false), row("Keep", id, true)],
            (_, Some(line)) if text.trim().contains('\n') => {
                vec![row("Drop", RowId { line, place: None }, false)]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}
