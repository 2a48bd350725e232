//! The Distribution box, the ways to fill it, and how it was read.

mod catalogue;
mod choices;
mod examples;
mod files;
mod panel;
mod report;
mod table;
mod text_box;

use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use crate::source::read::{ReadAs, ReadError, Reading, Remedy};
use crate::web::opening::{self, Request};
use crate::web::session::{Action, Session};
use crate::web::ui::form::when;
use crate::web::ui::{Shared, dom};
use examples::Examples;
use files::{Attempt, use_opener};
use panel::Panel;
use text_box::TextBox;

#[derive(Properties, PartialEq)]
pub(crate) struct SourcePanelProps {
    pub session: Shared<Session>,
    /// There is none until the worker has started.
    pub reading: Option<Shared<Result<Reading, ReadError>>>,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn SourcePanel(props: &SourcePanelProps) -> Html {
    let SourcePanelProps { session, reading, dispatch } = props;
    let (outcome, open) = use_opener(&session.text, dispatch);
    let (is_over, shows_table) = (use_state_eq(|| false), use_state_eq(|| false));
    // The listener for drops outlives a render.
    let read_as = use_mut_ref(|| session.read_as);
    read_as.replace(session.read_as);
    let open_files = when(&open, move |files: Vec<File>| {
        let file = files.first()?;
        let request = Request {
            read_as: opening::read_as(&file.name(), *read_as.borrow()),
            ..Request::default()
        };
        Some(Attempt { blob: file.clone().into(), request, has_others: files.len() > 1 })
    });
    use_memo((), |()| {
        let is_over = is_over.setter();
        files::catch_drops(&open_files.reform(move |(hovers, files): (bool, Vec<File>)| {
            is_over.set(hovers);
            files
        }))
    });
    let onchange = open_files.reform(|event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        let file = input.files().and_then(|files| files.get(0));
        // Choosing the same file again must count as a change.
        input.set_value("");
        file.into_iter().collect()
    });
    use_effect_with(*shows_table, |&is_shown| {
        if is_shown {
            dom::focus(".input-view");
        }
    });
    let show_table = Callback::from({
        let shows_table = shows_table.setter();
        move |is_shown: bool| {
            shows_table.set(is_shown);
            dom::focus(".source-check");
        }
    });

    let result = reading.as_deref().map(Result::as_ref);
    let (reading, error) = (result.and_then(Result::ok), result.and_then(Result::err));
    let panel =
        &Panel { session, reading, error, outcome: outcome.as_deref(), dispatch, open: &open };
    let is_table = session.read_as == ReadAs::Table
        && error.is_none_or(|error| error.remedy != Remedy::Sample);
    let is_shown = *shows_table;
    html! {
        <div class={classes!("source", is_over.then_some("is-over"))}>
            <Examples session={session.clone()} {dispatch}>
                <label class="button">
                    <input class="hidden" type="file" {onchange} />
                    { "Open a file" }
                </label>
            </Examples>
            <TextBox text={session.text.clone()} read_as={session.read_as} is_invalid={error.is_some()} {dispatch} />
            { choices::choices(panel) }
            { report::report(panel) }
            <div class="source-offers">
                { for report::offers(panel) }
                if is_table {
                    <button class="link source-check" aria-expanded={is_shown.to_string()} onclick={show_table.reform(move |_| !is_shown)}>{ "Check the reading" }</button>
                }
            </div>
            if is_shown && is_table {
                { table::table(panel, &show_table.reform(|()| false)) }
            }
        </div>
    }
}
