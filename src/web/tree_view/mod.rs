//! A tree in a panel: folded to fit, with pan and zoom, and the coder's place in it.

mod gestures;
mod legend;
mod overlay;
mod shapes;

use yew::prelude::*;

use super::ui::form::when;
use super::ui::{
    Icon, Pointed, Pointing, Shared, dom, hue, icon_button, prose, tree_tag, use_size,
};
use crate::code::tree_name;
use crate::view::camera::Camera;
use crate::view::cursor::{Cursor, Glow};
use crate::view::figure::Figure;
use crate::view::scene::{Scene, Shape};
pub(crate) use legend::Legend;
use shapes::Shapes;

/// A fan of more edges than this needs a whole row of a grid of trees.
const MOST_NARROW: usize = 8;

#[derive(Properties, PartialEq)]
pub(crate) struct TreeViewProps {
    pub figure: Shared<Figure>,
    /// In place of the tree's name.
    #[prop_or_default]
    pub title: Option<AttrValue>,
    /// A few words beside the name.
    #[prop_or_default]
    pub note: AttrValue,
    /// Makes this the current tree.
    #[prop_or_default]
    pub cursor: Option<Cursor>,
    #[prop_or_default]
    pub ghost: Glow,
    /// Nodes to mark as at fault.
    #[prop_or_default]
    pub faults: Vec<usize>,
    /// Whether this is a tree of the code on screen, whose symbols light up with the table's.
    #[prop_or_default]
    pub is_linked: bool,
    /// Whether to draw it small and still.
    #[prop_or_default]
    pub is_thumbnail: bool,
    #[prop_or_default]
    pub class: Classes,
}

/// An item that the user points at or has walked to, by its node and shape, which outlive a scene.
type Picked = (usize, Shape);

#[component]
pub(crate) fn TreeView(props: &TreeViewProps) -> Html {
    let (figure, index) = (&props.figure, props.figure.tree.index());
    let frame = use_node_ref();
    let size = use_size(&frame);
    let camera = use_state_eq(Camera::default);
    let is_unfolded = use_state_eq(|| false);
    let opened = use_state_eq(Vec::<usize>::new);
    let picked = use_state_eq(|| None::<Picked>);
    let is_walking = use_state_eq(|| false);
    use_effect_with(figure.clone(), {
        let (opened, picked, camera) = (opened.setter(), picked.setter(), camera.setter());
        move |_| {
            opened.set(Vec::new());
            picked.set(None);
            camera.set(Camera::default());
        }
    });
    let pointing = use_context::<Pointing>().filter(|_| props.is_linked && !props.is_thumbnail);
    let pointed =
        pointing.as_deref().copied().flatten().filter(|p| p.symbol < figure.tree.codewords().len());
    let pointed_node = pointed.map(|pointed| figure.tree.node_of(pointed.symbol));
    let sought =
        pointed_node.filter(|_| pointed.is_some_and(|pointed| pointed.in_tree != Some(index)));

    let panel = size.unwrap_or((280.0, 320.0));
    let room = if props.is_thumbnail { (420.0, 150.0) } else { panel };
    let plan = use_memo((figure.clone(), room, *is_unfolded), |(figure, room, all)| {
        figure.plan(*room, *all)
    });
    let (mut shown, mut open) = (props.faults.clone(), (*opened).clone());
    shown.extend(sought);
    open.extend(props.cursor.map(|cursor| cursor.goal));
    if plan.is_whole {
        (shown, open) = (Vec::new(), Vec::new());
    }
    let scene: Shared<Scene> =
        use_memo((Shared::from(plan.clone()), shown, open), |(plan, shown, open)| {
            figure.scene(plan, shown, open)
        })
        .into();

    let picked_item = picked
        .and_then(|picked| scene.items.iter().position(|item| (item.node, item.shape) == picked));
    let lit = picked_item.or_else(|| scene.item_of(pointed_node?));
    let marker = props
        .cursor
        .map(|cursor| cursor.peek.unwrap_or(cursor.node))
        .or(props.faults.last().copied());
    let target = picked_item.filter(|_| *is_walking).or_else(|| scene.item_of(sought.or(marker)?));
    let target = &scene.items[target.unwrap_or(0)];
    let view = camera.view(plan.scale, (scene.width, scene.height), panel, (target.x, target.y));
    let view = match props.is_thumbnail {
        true => view.fitted().view(1.0, (scene.width, scene.height), panel, (0.0, 0.0)),
        false => view,
    };

    let pick = Callback::from({
        let (picked, scene, figure) = (picked.setter(), scene.clone(), figure.clone());
        move |item: Option<usize>| {
            let item = item.and_then(|item| scene.items.get(item));
            picked.set(item.map(|item| (item.node, item.shape)));
            let symbol = item.and_then(|item| figure.symbol(item));
            pointing
                .iter()
                .for_each(|p| p.set(symbol.map(|symbol| Pointed { symbol, in_tree: Some(index) })));
        }
    });
    let unfold = Callback::from({
        let (opened, scene) = (opened.clone(), scene.clone());
        move |item: usize| {
            if let Some(item) = scene.items.get(item).filter(|item| item.shape == Shape::Folded) {
                opened.set([&opened[..], &[item.node]].concat());
            }
        }
    });
    gestures::use_gestures(&frame, view, camera.setter());
    let onkeydown = {
        let (scene, pick, unfold, camera, is_walking) =
            (scene.clone(), pick.clone(), unfold.clone(), camera.clone(), is_walking.setter());
        move |event: KeyboardEvent| {
            match (event.key().as_str(), picked_item) {
                ("Enter", Some(item)) => unfold.emit(item),
                (key, at) => {
                    let Some(to) = gestures::walk(&scene, at, key) else { return };
                    pick.emit(Some(to));
                    is_walking.set(true);
                    camera.set(Camera { offset: None, ..*camera });
                }
            }
            event.prevent_default();
        }
    };
    let onpointerover = {
        let (pick, is_walking) = (pick.clone(), is_walking.setter());
        move |event: PointerEvent| {
            is_walking.set(false);
            pick.emit(dom::index_at(&event, "data-item"));
        }
    };
    let aim = |to: Camera| {
        let camera = camera.setter();
        Callback::from(move |_| camera.set(to))
    };
    let toggle = {
        let (is_unfolded, opened) = (is_unfolded.clone(), opened.setter());
        Callback::from(move |_| {
            opened.set(Vec::new());
            is_unfolded.set(!*is_unfolded);
        })
    };

    let name = props.title.as_deref().map_or(tree_name(index), str::to_owned);
    let is_live = !props.is_thumbnail;
    let is_broad = figure.tree.family().radix().min(figure.tree.codewords().len()) > MOST_NARROW;
    // The tip keeps to the far side of the panel from its node.
    let is_low = lit.is_some_and(|i| view.offset.1 + scene.items[i].y * view.scale > panel.1 / 2.0);
    let transform = format!(
        "transform:translate({:.1}px,{:.1}px) scale({:.3})",
        view.offset.0, view.offset.1, view.scale
    );
    html! {
        <figure
            class={classes!("tree", hue(figure.tree.mode()), props.class.clone(), props.cursor.map(|_| "is-current"), (!is_live).then_some("is-thumbnail"), is_broad.then_some("is-broad"))}
            data-testid={props.is_linked.then_some("tree")}
            data-tree={index.to_string()}
            aria-current={props.cursor.map(|_| "true")}
        >
            <figcaption>
                if let Some(title) = &props.title { <span class="tree-title">{ prose(title) }</span> } else { { tree_tag(&figure.tree) } }
                if is_live {
                    if props.cursor.is_some() { <span class="tree-current">{ "current" }</span> }
                    <span class="tree-note">{ &props.note }</span>
                    <span class="tree-tools">
                        if !plan.is_whole || *is_unfolded { { icon_button(Icon::UNFOLD, "Unfold the tree", Some(*is_unfolded), toggle) } }
                        if *camera != Camera::default() { { icon_button(Icon::FOLLOW, "Follow the marker", None, aim(Camera::default())) } }
                        { icon_button(Icon::MINUS, "Zoom out", None, aim(view.zoomed(*camera, 0.75))) }
                        { icon_button(Icon::PLUS, "Zoom in", None, aim(view.zoomed(*camera, 1.0 / 0.75))) }
                        { icon_button(Icon::FIT, "Fit the tree", None, aim(view.fitted())) }
                    </span>
                }
            </figcaption>
            <div
                class={classes!("tree-frame", camera.offset.map(|_| "is-moved"))}
                ref={frame}
                data-drawn-for={(!dom::IS_BROWSER).then(|| format!("{} {}", panel.0, panel.1))}
                role={if is_live { "application" } else { "img" }}
                aria-label={if is_live { format!("{name}: the arrow keys walk its nodes") } else { name }}
                tabindex={is_live.then_some("0")}
                {onkeydown}
                {onpointerover}
                onpointerout={when(&pick, |event: PointerEvent| (event.pointer_type() == "mouse").then_some(None))}
                onfocusout={pick.reform(|_| None)}
                onclick={when(&unfold, |event: MouseEvent| dom::index_at(&event, "data-item"))}
                // A click must not take the arrow keys from the player.
                onmousedown={|event: MouseEvent| event.prevent_default()}
            >
                if size.is_some() || !dom::IS_BROWSER {
                    // Separate layers, or each step would lay all the still text out again.
                    <div class="scene" style={transform} aria-hidden="true">
                        <svg><Shapes figure={figure.clone()} scene={scene.clone()} edges=true /></svg>
                        <svg>{ overlay::under(props, &scene, lit) }</svg>
                        <svg><Shapes figure={figure.clone()} scene={scene.clone()} edges=false /></svg>
                        <svg>{ overlay::over(props, &scene, lit) }</svg>
                    </div>
                }
            </div>
            if is_live {
                <p class={classes!("tree-tip", is_low.then_some("is-above"))} aria-live={is_walking.then_some("polite")}>
                    { lit.map(|item| prose(&figure.describe(&scene.items[item]))) }
                </p>
            }
        </figure>
    }
}
