//! What each shape means.

use yew::prelude::*;

use super::shapes::shape;
use crate::code::{Family, NodeKind};
use crate::view::scene::Shape;
use crate::web::ui::prose;

#[derive(Properties, PartialEq)]
pub(crate) struct LegendProps {
    pub family: Family,
}

#[component]
pub(crate) fn Legend(props: &LegendProps) -> Html {
    let mut entries = vec![
        (Shape::Node(NodeKind::Complete), None, "complete"),
        (Shape::Node(NodeKind::Leaf), Some(0), "leaf, then T₀"),
    ];
    if props.family.radix() == 2 {
        entries.push((Shape::Node(NodeKind::Master), Some(1), "master, then T₁"));
        entries.push((Shape::Node(NodeKind::Slave), None, "slave"));
    } else {
        entries.push((
            Shape::Node(NodeKind::Incomplete(1)),
            Some(1),
            "incomplete with j children, then tree j",
        ));
    }
    entries.push((Shape::Ghost, Some(1), "ghost: a start never used"));
    let entry = |(kind, next, text): (Shape, Option<usize>, &str)| {
        html! { <li><svg class="node" viewBox="-19 -20 42 40" aria-hidden="true">{ shape(kind, "", next.map(|k| props.family.mode(k))) }</svg><span>{ prose(text) }</span></li> }
    };
    html! { <ul class="legend" aria-label="Legend">{ for entries.into_iter().map(entry) }</ul> }
}
