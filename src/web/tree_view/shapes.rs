//! The still part of a tree: its edges and nodes.

use std::ops::Range;

use yew::prelude::*;

use crate::code::{Mode, NodeKind};
use crate::order::Order;
use crate::view::figure::Figure;
use crate::view::fit::Fitted;
use crate::view::marks::Fate;
use crate::view::picture::pixels;
use crate::view::scene::{CHIP, RING, Shape, chip_width};
use crate::web::ui::{Shared, hue};

#[derive(Properties, PartialEq)]
pub(super) struct ShapesProps {
    pub figure: Shared<Figure>,
    pub fitted: Shared<Fitted>,
    /// The items that the delay window has ruled out.
    pub ruled_out: Range<usize>,
    /// Edges and nodes are separate layers, with the lit path between them.
    pub edges: bool,
}

#[component]
pub(super) fn Shapes(props: &ShapesProps) -> Html {
    let (tree, scene) = (&props.figure.tree, &props.fitted.scene);
    // An element must keep its order too from scene to scene, to glide to its new place.
    let mut order: Vec<usize> = (usize::from(props.edges)..scene.items.len()).collect();
    order.order_by_key(|&i| scene.items[i].key);
    let draw = |i: usize| {
        let (item, key) = (&scene.items[i], scene.items[i].key.0);
        let class = classes!(
            if props.edges { "edge" } else { "node" },
            (item.shape == Shape::Ghost).then_some("is-ghost"),
            item.is_run.then_some("is-run"),
            props.ruled_out.contains(&i).then_some("is-out"),
        );
        if props.edges {
            return html! { <path {key} {class} d={scene.path_data(&[item.parent, i])} /> };
        }
        let (x, y) = if i > 0 { scene.digit_place(i) } else { (item.x, item.y) };
        let next = item.symbol(tree).map(|symbol| tree.next_mode(symbol));
        html! {
            <g {key} {class} data-testid={(i == 0).then_some("root")} data-node={matches!(item.shape, Shape::Node(_)).then(|| item.node.to_string())} style={at(item.x, item.y)}>
                <text class="digit" x={pixels(x - item.x)} y={pixels(y - item.y)}>{ &item.digits }</text>
                { shape(item.shape, &item.label, next) }
            </g>
        }
    };
    html! { <g>{ for order.into_iter().map(draw) }</g> }
}

pub(super) fn at(x: f64, y: f64) -> String {
    format!("transform:translate({}px,{}px)", pixels(x), pixels(y))
}

/// A rounded box around the origin.
pub(super) fn pill(class: &'static str, width: f64, height: f64) -> Html {
    let [x, y, width, height, rx] =
        [-width / 2.0, -height / 2.0, width, height, height / 2.0].map(pixels);
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}

/// A node around the origin, in the hue of the tree that it leads to.
pub(super) fn shape(shape: Shape, label: &str, next: Option<Mode>) -> Html {
    let width = chip_width(label);
    let text = html! { <text>{ label }</text> };
    let (class, parts) = match shape {
        Shape::Node(NodeKind::Complete) => ("complete", vec![pill("dot", 8.0, 8.0)]),
        Shape::Node(NodeKind::Slave) => {
            ("slave", vec![html! { <rect class="box" x="-4.5" y="-4.5" width="9" height="9" /> }])
        }
        Shape::Node(NodeKind::Leaf) => ("leaf", vec![pill("chip", width, CHIP), text]),
        Shape::Node(NodeKind::Master) => (
            "master",
            vec![
                pill("ring", width + 2.0 * RING, CHIP + 2.0 * RING),
                pill("chip", width, CHIP),
                text,
            ],
        ),
        Shape::Node(NodeKind::Incomplete(j)) => {
            let badge = html! { <g class="count" style={at(width / 2.0 + 1.0, -11.0)}>{ pill("", 15.0, 15.0) }<text>{ j }</text></g> };
            ("incomplete", vec![pill("chip", width + 2.0, CHIP + 2.0), text, badge])
        }
        Shape::Folded => ("folded", vec![pill("chip", width, CHIP - 4.0), text]),
        Shape::Ghost => {
            ("ghost", vec![pill("chip", 18.0, 18.0), html! { <path d="M-3-3l6 6M3-3l-6 6" /> }])
        }
    };
    html! { <g class={classes!(class, next.map(hue))}>{ for parts.into_iter() }</g> }
}

pub(super) fn fate_class(fate: Fate) -> &'static str {
    match fate {
        Fate::Open => "is-open",
        Fate::Won => "is-won",
        Fate::Lost => "is-lost",
    }
}

/// A tick or a cross around the origin.
pub(super) fn verdict(fate: Fate) -> Html {
    let d = if fate == Fate::Won {
        "M-4.2 0.3l3 3 5.4-6.2"
    } else {
        "M-3.6-3.6l7.2 7.2M3.6-3.6l-7.2 7.2"
    };
    html! { <g class={classes!("verdict-badge", fate_class(fate))}><circle r="10" /><path {d} /></g> }
}
