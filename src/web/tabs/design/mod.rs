//! The Design tab.

use yew::prelude::*;

use super::TabProps;

#[component]
pub(crate) fn Design(_: &TabProps) -> Html {
    Html::default()
}
