//! The Distribution box, and how it was read.

use yew::prelude::*;

use crate::draw::design::gallery::EXHIBITS;
use crate::source::read::{ReadError, Reading};
use crate::web::session::{Action, Session};
use crate::web::ui::form::{Select, value, when};
use crate::web::ui::{Shared, sentence};

#[derive(Properties, PartialEq)]
pub(crate) struct SourcePanelProps {
    pub session: Shared<Session>,
    pub reading: Shared<Result<Reading, ReadError>>,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn SourcePanel(props: &SourcePanelProps) -> Html {
    let oninput = props.dispatch.reform(|event: InputEvent| Action::Text(value(&event).into()));
    let titles = ["Examples…"].into_iter().chain(EXHIBITS.iter().map(|exhibit| exhibit.title));
    let onchoose =
        when(&props.dispatch, |i: usize| Some(Action::Exhibit(EXHIBITS.get(i.checked_sub(1)?)?)));
    html! {
        <>
            <Select label="Examples" is_bare=true options={titles.map(String::from).collect::<Vec<_>>()} chosen={0} {onchoose} />
            <textarea aria-label="Distribution" rows="5" value={AttrValue::from(props.session.text.clone())} {oninput} />
            { match &*props.reading {
                Ok(reading) => html! { <p class="muted">{ &reading.summary }</p> },
                Err(error) => html! { <p class="problem" role="alert">{ sentence(error) }</p> },
            } }
        </>
    }
}
