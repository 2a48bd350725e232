//! The Files tab.

use yew::prelude::*;

use super::PageProps;

#[component]
pub(crate) fn Files(_: &PageProps) -> Html {
    Html::default()
}
