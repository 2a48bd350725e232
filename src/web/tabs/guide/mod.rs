//! The Guide tab.

use yew::prelude::*;

use super::PageProps;

#[component]
pub(crate) fn Guide(_: &PageProps) -> Html {
    Html::default()
}
