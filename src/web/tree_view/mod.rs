//! A tree in a panel, as nodes or as a bar: fitted, with pointing, pan and zoom, and a step's marks.

mod blocks;
mod gestures;
mod legend;
mod overlay;
mod pictures;
mod shapes;
mod tools;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::ui::form::when;
use super::ui::{Pointed, Pointing, Shared, dom, explained, hue, prose, tree_tag, use_size};
use crate::view::camera::Camera;
use crate::view::figure::Figure;
use crate::view::marks::{Fate, Marks, Way};
use crate::view::picture::{Key, Picture};
use crate::view::spots::Arrow;
pub(crate) use legend::{Legend, picture_switch};
use pictures::{Request, use_bar, use_tree};
use tools::Tools;

/// A fan of more edges than this needs a whole row of a grid of trees.
const MOST_NARROW: usize = 8;
/// How long one picture takes to turn into the other, as in tree.css.
const MORPH_MILLIS: u32 = 700;
/// What fits between the margins of A4 and US Letter.
const PAPER_WIDTH: f64 = 660.0;
/// How much a selected crowd of narrow blocks is enlarged.
const CROWD_ZOOM: f64 = 6.0;

#[derive(Properties, PartialEq)]
pub(crate) struct TreeViewProps {
    pub figure: Shared<Figure>,
    #[prop_or_default]
    pub picture: Picture,
    /// In place of the tree's name.
    #[prop_or_default]
    pub title: Option<AttrValue>,
    /// A few words beside the name.
    #[prop_or_default]
    pub note: AttrValue,
    #[prop_or_default]
    pub marks: Marks,
    /// Nodes to mark as at fault.
    #[prop_or_default]
    pub faults: Vec<usize>,
    /// Whether this is a tree of the code on screen, whose symbols light up with the table's.
    #[prop_or_default]
    pub is_linked: bool,
    /// Whether the bar goes without the probabilities and Huffman's widths.
    #[prop_or_default]
    pub is_bare: bool,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub(crate) fn TreeView(props: &TreeViewProps) -> Html {
    let TreeViewProps { figure, marks, picture, .. } = props;
    let (index, is_bar) = (figure.tree.index(), *picture == Picture::Bar);
    let frame = use_node_ref();
    let size = use_size(&frame);
    let camera = use_state_eq(Camera::default);
    let is_unfolded = use_state_eq(|| false);
    let is_full = use_state_eq(|| false);
    let opened = use_state_eq(Vec::<usize>::new);
    let picked = use_state_eq(|| None::<Key>);
    let is_walking = use_state_eq(|| false);
    use_effect_with((figure.clone(), *picture), {
        let (opened, picked, camera) = (opened.setter(), picked.setter(), camera.setter());
        move |_| {
            opened.set(Vec::new());
            picked.set(None);
            camera.set(Camera::default());
        }
    });
    let onunfold = use_callback(*is_unfolded, {
        let (set_unfolded, opened, camera) =
            (is_unfolded.setter(), opened.setter(), camera.setter());
        move |(), &is_unfolded| {
            opened.set(Vec::new());
            camera.set(Camera::default());
            set_unfolded.set(!is_unfolded);
        }
    });
    let is_morphing = use_morph(*picture);
    let pointing = use_context::<Pointing>().filter(|_| props.is_linked);
    let pointed =
        pointing.as_deref().copied().flatten().filter(|p| p.symbol < figure.tree.codewords().len());
    let mut sought = props.faults.clone();
    let elsewhere = pointed.filter(|pointed| pointed.in_tree != Some(index));
    sought.extend(elsewhere.map(|pointed| figure.tree.node_of(pointed.symbol)));

    let panel = size.unwrap_or((280.0, 320.0));
    let request = Request { figure, panel, marks, sought: &sought, camera: *camera };
    let unmarked = Marks::default();
    let leaving =
        is_morphing.then_some(Request { marks: &unmarked, camera: Camera::default(), ..request });
    let (for_tree, for_bar) =
        if is_bar { (leaving, Some(request)) } else { (Some(request), leaving) };
    let tree = use_tree(for_tree, *is_unfolded, &opened).zip(for_tree);
    let bar = use_bar(for_bar, !props.is_bare).zip(for_bar);
    let shown = match (&tree, &bar) {
        (_, Some((bar, _))) if is_bar => Some((bar.spots(), bar.view)),
        (Some((tree, _)), _) => {
            let walked = picked.filter(|_| *is_walking).and_then(|key| tree.spots().find(key));
            Some((tree.spots(), tree.view(request, walked)))
        }
        _ => None,
    };
    let Some((spots, view)) = shown else { return Html::default() };
    gestures::use_gestures(&frame, view, camera.setter());
    // The bar is laid out anew for each view, so its places are the panel's own.
    let to_picture = move |point| if is_bar { point } else { view.to_scene(point) };
    let to_panel = move |point| if is_bar { point } else { view.to_panel(point) };
    let picked_part = picked.and_then(|key| spots.find(key));
    let lit = picked_part.or_else(|| spots.of_symbol(figure, pointed?.symbol));

    let pick = Callback::from({
        let (picked, spots, figure) = (picked.setter(), spots.clone(), figure.clone());
        move |part: Option<usize>| {
            picked.set(part.map(|part| spots.key(part)));
            let symbol = part.and_then(|part| spots.spot(&figure, part).symbol);
            let pointed = symbol.map(|symbol| Pointed { symbol, in_tree: Some(index) });
            pointing.iter().for_each(|pointing| pointing.set(pointed));
        }
    });
    let open = Callback::from({
        let (opened, camera, spots, figure) =
            (opened.clone(), camera.setter(), spots.clone(), figure.clone());
        let keeps_others = *is_unfolded;
        move |(part, point): (usize, Option<_>)| {
            let spot = spots.spot(&figure, part);
            let point = point.unwrap_or(spot.centre);
            match spot.opens[..] {
                [] => {}
                _ if is_bar => camera.set(view.moved(CROWD_ZOOM, point, point)),
                _ if keeps_others => opened.set([&spot.opens[..], &opened].concat()),
                _ => opened.set(spot.opens),
            }
        }
    });
    let under = {
        let (frame, spots) = (frame.clone(), spots.clone());
        move |event: &MouseEvent| {
            let point = to_picture(gestures::place(&frame.cast()?, event));
            Some((spots.at(point)?, Some(point)))
        }
    };
    let point = Callback::from({
        let (pick, under, is_walking) = (pick.clone(), under.clone(), is_walking.setter());
        move |event: PointerEvent| {
            is_walking.set(false);
            pick.emit(under(&event).map(|under| under.0));
        }
    });
    let onclick = when(&open, move |event: MouseEvent| under(&event));
    let onkeydown = {
        let (spots, pick, camera, is_walking) =
            (spots.clone(), pick.clone(), camera.clone(), is_walking.setter());
        move |event: KeyboardEvent| {
            match (arrow(&event.key()), picked_part) {
                (Some(arrow), from) => {
                    pick.emit(from.map_or(Some(0), |from| spots.walk(from, arrow)).or(from));
                    is_walking.set(true);
                    if !is_bar {
                        camera.set(Camera { offset: None, ..*camera });
                    }
                }
                (None, Some(part)) if event.key() == "Enter" => open.emit((part, None)),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let folds = tree.as_ref().is_some_and(|(tree, _)| !is_bar && (!tree.is_whole || *is_unfolded));

    let tree_view =
        tree.as_ref().map(|(tree, request)| if is_bar { tree.view(*request, None) } else { view });
    let origins =
        tree.as_ref().map(|(tree, _)| tree.fitted.clone()).zip(tree_view).filter(|_| is_morphing);
    let layer = |is_own: bool, picture: Html| {
        let change = is_morphing.then_some(if is_own { "is-arriving" } else { "is-leaving" });
        html! { <div class={classes!("layer", change)}>{ picture }</div> }
    };
    let tree = tree.zip(tree_view).map(|((tree, request), view)| {
        layer(!is_bar, tree.html(request, view, &props.faults, lit.filter(|_| !is_bar)))
    });
    let bar =
        bar.map(|(bar, request)| layer(is_bar, bar.html(request, origins, lit.filter(|_| is_bar))));

    let name = props.title.as_deref().map_or(figure.tree.name(), str::to_owned);
    let is_broad = figure.tree.family().radix().min(figure.tree.codewords().len()) > MOST_NARROW;
    let lit_spot = lit.map(|part| spots.spot(figure, part));
    // The tip keeps to the far side of the panel from what it is about.
    let is_low =
        lit_spot.as_ref().is_some_and(|spot| is_bar || to_panel(spot.centre).1 > panel.1 / 2.0);
    let can_open = picked_part.and(lit_spot).is_some_and(|spot| !spot.opens.is_empty());
    html! {
        <figure
            class={classes!("tree", hue(figure.tree.mode()), props.class.clone(), marks.cursor.map(|_| "is-current"), is_broad.then_some("is-broad"), is_full.then_some("is-full"))}
            data-testid={props.is_linked.then_some("tree")}
            data-tree={index.to_string()}
            data-picture={if is_bar { "bar" } else { "tree" }}
            aria-current={marks.cursor.map(|_| "true")}
        >
            <figcaption>
                if let Some(title) = &props.title { <span class="tree-title">{ prose(title) }</span> } else { { tree_tag(&figure.tree) } }
                if let Some(role) = role(marks) { <span class="tree-current">{ role }</span> }
                <span class="tree-note">{ explained(&props.note) }</span>
                <Tools
                    {view}
                    camera={*camera}
                    oncamera={camera.setter()}
                    is_unfolded={folds.then_some(*is_unfolded)}
                    {onunfold}
                    is_full={is_full.clone()}
                />
            </figcaption>
            <div
                class={classes!("tree-frame", camera.offset.map(|_| "is-moved"), can_open.then_some("can-open"))}
                ref={frame}
                data-drawn-for={format!("{} {}", panel.0, panel.1)}
                style={format!("--width:{}px;--height:{}px;--on-paper:{:.3}", panel.0, panel.1, on_paper(panel.0))}
                role="application"
                aria-label={format!("{name}: the arrow keys walk its {}", if is_bar { "blocks" } else { "nodes" })}
                tabindex="0"
                {onkeydown}
                onpointermove={&point}
                onpointerdown={point}
                onpointerleave={when(&pick, |event: PointerEvent| (event.pointer_type() == "mouse").then_some(None))}
                onfocusout={pick.reform(|_| None)}
                {onclick}
                // A click must not take the arrow keys from the player.
                onmousedown={|event: MouseEvent| event.prevent_default()}
            >
                if size.is_some() || !dom::IS_BROWSER {
                    <div class="drawn" aria-hidden="true"><div>{ tree }</div><div>{ bar }</div></div>
                }
            </div>
            <p class={classes!("tree-tip", is_low.then_some("is-above"))} aria-live={is_walking.then_some("polite")}>
                { lit.map(|part| prose(&spots.describe(figure, part))) }
            </p>
        </figure>
    }
}

/// Whether the picture has changed so lately that the one before is still on its way out.
#[hook]
fn use_morph(picture: Picture) -> bool {
    let settled = use_state_eq(|| picture);
    use_effect_with(picture, {
        let settled = settled.setter();
        move |&picture| {
            let timer = Timeout::new(MORPH_MILLIS, move || settled.set(picture));
            || drop(timer)
        }
    });
    *settled != picture && !dom::matches_media("(prefers-reduced-motion: reduce)")
}

/// The scale at which a panel is printed: two to a row, unless that would be too small to read.
fn on_paper(width: f64) -> f64 {
    let across = if width < 0.75 * PAPER_WIDTH { 2.0 } else { 1.0 };
    (PAPER_WIDTH / across / width).min(1.0)
}

/// The tree's part in the step.
fn role(marks: &Marks) -> Option<&'static str> {
    let is_tried = marks.trial(Way::Next).is_some_and(|trial| trial.fate == Fate::Open);
    let next = marks.follows.map(|_| "next").or(is_tried.then_some("next?"));
    marks.cursor.map(|_| "current").or(next)
}

fn arrow(key: &str) -> Option<Arrow> {
    match key {
        "ArrowUp" => Some(Arrow::Up),
        "ArrowDown" => Some(Arrow::Down),
        "ArrowLeft" => Some(Arrow::Left),
        "ArrowRight" => Some(Arrow::Right),
        _ => None,
    }
}
