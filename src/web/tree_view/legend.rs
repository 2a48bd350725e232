//! What each shape means.

use yew::prelude::*;

use super::shapes::shape;
use crate::code::{Family, NodeKind};
use crate::view::picture::Picture;
use crate::view::scene::Shape;
use crate::web::ui::form::segments;
use crate::web::ui::{explained, hue};

/// The choice between the tree and the bar.
pub(crate) fn picture_switch(picture: Picture, onchoose: &Callback<Picture>) -> Html {
    let onchoose = onchoose.reform(|i: usize| [Picture::Tree, Picture::Bar][i]);
    segments("Picture", &["Tree", "Bar"], usize::from(picture == Picture::Bar), &onchoose)
}

#[derive(Properties, PartialEq)]
pub(crate) struct LegendProps {
    pub family: Family,
    #[prop_or_default]
    pub picture: Picture,
    /// Whether the code has only leaves, as Huffman's has.
    #[prop_or_default]
    pub is_plain: bool,
}

#[component]
pub(crate) fn Legend(&LegendProps { family, picture, is_plain }: &LegendProps) -> Html {
    let is_plain = is_plain || family.last_tree() == 0;
    let (whole, part) = (family.mode(0), family.mode(family.last_tree().min(1)));
    let node = |kind: Shape, next| {
        html! { <svg class="node" viewBox="-19 -20 42 40" aria-hidden="true">{ shape(kind, "", next) }</svg> }
    };
    let swatch =
        |class: &'static str, mode| html! { <i class={classes!("swatch", class, hue(mode))} /> };
    let first = family.tree_name(0, whole);
    let after = match (family.is_papers(), family.radix()) {
        (true, 2) => ", then T₁",
        (true, _) => ": its number names the next tree",
        (false, _) => ", then the tree of its hue",
    };
    let leaf = if is_plain { "leaf".into() } else { format!("leaf, then {first}") };
    let inner = format!("{}{after}", family.inner_name());
    let mut entries: Vec<(Html, String)> = match picture {
        Picture::Tree => vec![
            (node(Shape::Node(NodeKind::Complete), None), "complete node".into()),
            (node(Shape::Node(NodeKind::Leaf), Some(whole)), leaf),
            (node(Shape::Node(family.symbol_kind(part)), Some(part)), inner),
            (node(Shape::Ghost, Some(part)), "ghost: a start never used".into()),
        ],
        Picture::Bar => vec![
            (swatch("is-cell", whole), format!("a {}’s cell", family.unit())),
            (swatch("is-block", whole), leaf),
            (swatch("is-block is-inner", part), inner),
            (swatch("is-ghost", part), "ghost".into()),
        ],
    };
    if is_plain {
        entries.truncate(2);
    } else if picture == Picture::Tree && family.radix() == 2 && family.needs_children() {
        entries.insert(3, (node(Shape::Node(NodeKind::Slave), None), "slave".into()));
    }
    let entry =
        |(sign, text): (Html, String)| html! { <li>{ sign }<span>{ explained(&text) }</span></li> };
    html! { <ul class="legend" aria-label="Legend">{ for entries.into_iter().map(entry) }</ul> }
}
