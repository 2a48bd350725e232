//! The Experiments tab.

use yew::prelude::*;

use super::PageProps;

#[component]
pub(crate) fn Experiments(_: &PageProps) -> Html {
    Html::default()
}
