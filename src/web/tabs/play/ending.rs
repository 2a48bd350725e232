//! The choice of an ending, and what it costs.

use yew::prelude::*;

use crate::codec::framing::Ending;
use crate::view::player::Timeline;
use crate::web::session::Action;
use crate::web::ui::form::Select;
use crate::web::ui::{explained, term};

const ENDINGS: [Ending; 3] = [Ending::Count, Ending::Eof, Ending::Delta];

/// `note` says why the timeline does not have the `chosen` ending, if it does not.
pub(super) fn ending(
    chosen: Ending,
    timeline: &Timeline,
    note: &str,
    dispatch: &Callback<Action>,
) -> Html {
    // Only the paper's codes need EOF on a leaf.
    let eof = if timeline.script.code.family().is_papers() { "EOF leaf" } else { "EOF symbol" };
    let cost = if note.is_empty() { timeline.ending_cost() } else { note.into() };
    html! {
        <>
            { term("Ending", "Ending") }
            <Select
                label="Ending"
                is_bare=true
                options={["Known length", eof, "Elias δ prefix"].map(String::from).to_vec()}
                chosen={ENDINGS.iter().position(|&ending| ending == chosen).unwrap_or(0)}
                onchoose={dispatch.reform(|i: usize| Action::Ending(ENDINGS[i]))}
            />
            <span class="ending-cost" data-testid="ending-cost">{ explained(&cost) }</span>
        </>
    }
}
