//! The side panel: the source, the settings, and the table of symbols.

mod settings;
mod source_panel;
mod symbol_table;

use yew::prelude::*;

use super::session::{Action, Session};
use super::shown::Shown;
use super::ui::{Icon, Shared, icon};
use crate::source::read::{ReadError, Reading};
use settings::Settings;
use source_panel::SourcePanel;
use symbol_table::SymbolTable;

#[derive(Properties, PartialEq)]
pub(crate) struct SideProps {
    pub is_hidden: bool,
    pub session: Shared<Session>,
    pub reading: Option<Shared<Result<Reading, ReadError>>>,
    pub shown: Option<Shared<Shown>>,
    pub can_undo: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Side(props: &SideProps) -> Html {
    let SideProps { session, reading, dispatch, .. } = props;
    html! {
        <aside class="side" aria-label="Source" hidden={props.is_hidden}>
            <div class="side-input">
                <div class="side-head">
                    <h2>{ "Source" }</h2>
                    if props.can_undo {
                        <button class="link" onclick={dispatch.reform(|_| Action::Undo)}>{ icon(Icon::UNDO) }{ "Undo" }</button>
                    }
                </div>
                <SourcePanel session={session.clone()} reading={reading.clone()} {dispatch} />
                <Settings family={session.family} method={session.method} {dispatch} />
            </div>
            if let (Some(shown), Some(reading)) = (&props.shown, reading) {
                <SymbolTable shown={shown.clone()} reading={reading.clone()} {dispatch} />
            }
        </aside>
    }
}
