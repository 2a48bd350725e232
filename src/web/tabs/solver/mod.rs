//! The Solver tab.

use yew::prelude::*;

use super::TabProps;

#[component]
pub(crate) fn Solver(_: &TabProps) -> Html {
    Html::default()
}
