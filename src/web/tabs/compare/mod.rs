//! The Compare tab.

use yew::prelude::*;

use super::TabProps;

#[component]
pub(crate) fn Compare(_: &TabProps) -> Html {
    Html::default()
}
