//! The still part of a tree: its edges and nodes.

use yew::prelude::*;

use crate::code::{Mode, NodeKind};
use crate::view::figure::Figure;
use crate::view::scene::{CHIP, RING, Scene, Shape, chip_width};
use crate::web::ui::{Shared, hue};

#[derive(Properties, PartialEq)]
pub(super) struct ShapesProps {
    pub figure: Shared<Figure>,
    pub scene: Shared<Scene>,
    /// Edges and nodes are separate layers, with the lit path between them.
    pub edges: bool,
}

#[component]
pub(super) fn Shapes(props: &ShapesProps) -> Html {
    let (figure, scene) = (&props.figure, &props.scene);
    // An element must keep its key and its order from scene to scene to glide to its new place. A
    // symbol is itself in any tree, and any other item is known by the digits that lead to it.
    let mut keys: Vec<(u64, usize)> = Vec::new();
    let mut paths: Vec<u64> = Vec::new();
    for (i, item) in scene.items.iter().enumerate() {
        let step = match item.shape {
            Shape::Ghost => 256 + i as u64,
            _ => item.digits.bytes().next().map_or(2, u64::from),
        };
        paths.push(
            paths.get(item.parent).map_or(0, |above| {
                (above ^ step).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23)
            }),
        );
        keys.push((figure.symbol(item).map_or(paths[i] | 1 << 63, |symbol| symbol as u64), i));
    }
    keys.sort_unstable();
    let draw = |&(key, i): &(u64, usize)| {
        let item = &scene.items[i];
        let is_ghost = (item.shape == Shape::Ghost).then_some("is-ghost");
        if props.edges {
            let d = (i > 0).then(|| scene.path_data(&[item.parent, i]));
            return html! { <path {key} class={classes!("edge", is_ghost)} {d} /> };
        }
        let (x, y) = if i > 0 { scene.digit_place(i) } else { (item.x, item.y) };
        let next = figure.symbol(item).map(|symbol| figure.tree.next_mode(symbol));
        html! {
            <g {key} class={classes!("node", is_ghost)} data-item={i.to_string()} data-node={matches!(item.shape, Shape::Node(_)).then(|| item.node.to_string())} style={at(item.x, item.y)}>
                <text class="digit" x={format!("{:.1}", x - item.x)} y={format!("{:.1}", y - item.y)}>{ &item.digits }</text>
                { shape(item.shape, &item.label, next) }
            </g>
        }
    };
    html! { <g>{ for keys.iter().map(draw) }</g> }
}

pub(super) fn at(x: f64, y: f64) -> String {
    format!("transform:translate({x:.1}px,{y:.1}px)")
}

/// A rounded box around the origin.
pub(super) fn pill(class: &'static str, width: f64, height: f64) -> Html {
    let [x, y, width, height, rx] =
        [-width / 2.0, -height / 2.0, width, height, height / 2.0].map(|n| n.to_string());
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}

/// A node around the origin, in the hue of the tree that it leads to.
pub(super) fn shape(shape: Shape, label: &str, next: Option<Mode>) -> Html {
    let width = chip_width(label);
    let text = html! { <text>{ label }</text> };
    let (class, parts) = match shape {
        Shape::Node(NodeKind::Complete) => {
            ("complete", vec![pill("reach", CHIP, CHIP), pill("dot", 8.0, 8.0)])
        }
        Shape::Node(NodeKind::Slave) => (
            "slave",
            vec![
                pill("reach", CHIP, CHIP),
                html! { <rect class="box" x="-4.5" y="-4.5" width="9" height="9" /> },
            ],
        ),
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
