//! The export menu.

use yew::prelude::*;

use super::shown::Shown;
use super::ui::Shared;

#[derive(Properties, PartialEq)]
pub(crate) struct ExportMenuProps {
    pub shown: Option<Shared<Shown>>,
}

#[component]
pub(crate) fn ExportMenu(_: &ExportMenuProps) -> Html {
    Html::default()
}
