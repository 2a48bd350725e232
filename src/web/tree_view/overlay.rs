//! The moving part of a tree: lit paths, the marker, and rings around nodes.

use yew::prelude::*;

use super::TreeViewProps;
use super::shapes::{at, pill};
use crate::view::cursor::Glow;
use crate::view::scene::{Item, Scene, Shape};
use crate::web::ui::hue;

fn line(class: Classes, scene: &Scene, run: &[usize]) -> Html {
    html! { <path {class} d={scene.path_data(run)} /> }
}

/// The items from `top` down to `bottom`.
fn between(scene: &Scene, top: usize, bottom: usize) -> Vec<usize> {
    scene.path(bottom).into_iter().skip_while(|&item| item != top).collect()
}

fn ring(class: &'static str, item: &Item) -> Html {
    let height = 2.0 * item.radius() + 9.0;
    let width = if item.label.is_empty() {
        height
    } else {
        (crate::view::scene::chip_width(&item.label) - 26.0) + height
    };
    html! { <g style={at(item.x, item.y)}>{ pill(class, width, height) }</g> }
}

fn glow(glow: Glow) -> Option<Classes> {
    match glow {
        Glow::Off => None,
        Glow::Waiting => Some(classes!("glow")),
        Glow::Lit => Some(classes!("glow", "is-lit")),
    }
}

/// What lies on the edges and under the nodes.
pub(super) fn under(props: &TreeViewProps, scene: &Scene, pointed: Option<usize>) -> Html {
    let (tree, family) = (&props.figure.tree, props.figure.tree.family());
    let ghost = glow(props.ghost).and_then(|class| {
        let ghost = scene.items.iter().position(|item| item.shape == Shape::Ghost)?;
        Some(html! { <g data-testid="ghost" {class}>{ line(classes!(), scene, &scene.path(ghost)) }{ ring("", &scene.items[ghost]) }</g> })
    });
    let place = props.cursor.and_then(|cursor| Some((cursor, scene.item_of(cursor.node)?)));
    let below = place.and_then(|(cursor, item)| {
        // After "continue", the node whose branches mattered is the one that the marker left.
        let top = cursor.from.and_then(|from| scene.item_of(from)).unwrap_or(item);
        let next = tree.next_mode(props.figure.symbol(&scene.items[top])?);
        let runs = (top + 1..scene.items.len()).take_while(|&i| scene.items[i].y > scene.items[top].y);
        let runs = runs.filter(|&i| scene.items[i].shape != Shape::Ghost).map(|i| between(scene, top, i));
        let runs = runs.filter(|run| run.len() <= family.max_delay() + 1);
        Some(html! { <g class={classes!(glow(cursor.below)?, hue(next))}>{ for runs.map(|run| line(classes!(), scene, &run)) }</g> })
    });
    let lit = place.map(|(cursor, item)| {
        let from = cursor.from.and_then(|from| scene.item_of(from));
        let peek = cursor.peek.and_then(|peek| scene.item_of(peek));
        html! {
            <g key={item}>
                { line(classes!("lit"), scene, &scene.path(from.unwrap_or(item))) }
                if let Some(from) = from { <path class="lit is-drawn" pathLength="1" d={scene.path_data(&between(scene, from, item))} /> }
                { peek.map(|peek| line(classes!("peeked"), scene, &between(scene, item, peek))) }
            </g>
        }
    });
    html! {
        <g class="overlay">
            <g>{ ghost }</g>
            <g>{ below }</g>
            <g>{ pointed.map(|item| line(classes!("traced"), scene, &scene.path(item))) }</g>
            <g>{ lit }</g>
        </g>
    }
}

/// What lies over the nodes.
pub(super) fn over(props: &TreeViewProps, scene: &Scene, pointed: Option<usize>) -> Html {
    let faults = props.faults.iter().filter_map(|&node| scene.item_of(node));
    let marker = props.cursor.and_then(|cursor| {
        let item = scene.item_of(cursor.node)?;
        let from = cursor.from.and_then(|from| scene.item_of(from));
        let journey = from.map(|from| {
            format!("offset-path:path('{}')", scene.path_data(&between(scene, from, item)))
        });
        let class = classes!(
            "marker",
            from.map(|_| "is-arriving"),
            cursor.is_settled.then_some("is-settled")
        );
        Some(html! {
            <g key={item} {class}>
                { ring("halo", &scene.items[item]) }
                if let Some(style) = journey { <circle class="traveller" r="6.5" {style} /> }
            </g>
        })
    });
    html! {
        <g class="overlay">
            <g>{ for faults.map(|item| ring("fault", &scene.items[item])) }</g>
            <g>{ pointed.map(|item| ring("pointed", &scene.items[item])) }</g>
            <g>{ marker }</g>
        </g>
    }
}
