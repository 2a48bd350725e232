//! The player.
use crate::web::{
    location::Location,
    tree_view::{Legend, TreeView},
    ui::Shared,
};
use yew::prelude::*;
#[derive(Properties, PartialEq)]
pub(crate) struct PlayProps {
    pub tab: super::TabProps,
    pub location: Shared<Location>,
}
#[component]
pub(crate) fn Play(props: &PlayProps) -> Html {
    html! { <><div class="tree-grid">{ for props.tab.shown.figures.iter().map(|f| html! { <TreeView figure={f.clone()} is_linked=true /> }) }</div><Legend family={props.tab.shown.code.family()} /></> }
}
