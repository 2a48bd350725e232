//! One step on screen: the trees, what stands under them, a caption and the controls.

use yew::prelude::*;

use super::trees::Trees;
use super::{flight, keys};
use crate::view::picture::Picture;
use crate::view::player::{PlayedCodes, Timeline};
use crate::web::ui::{Shared, explained};

/// How long a movement takes, unless its step is over sooner.
const BEAT_MILLIS: f64 = 450.0;
/// The eye cannot follow a quicker one.
const LEAST_BEAT_MILLIS: f64 = 100.0;

#[derive(Properties, PartialEq)]
pub(super) struct ScreenProps {
    pub codes: Shared<PlayedCodes>,
    pub timeline: Shared<Timeline>,
    pub index: usize,
    /// How long the step stays, while it plays.
    pub millis: Option<f64>,
    pub caption: AttrValue,
    /// Whether the timeline is of an earlier message.
    #[prop_or_default]
    pub is_old: bool,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub picture: Picture,
    /// Lets the user choose the picture.
    #[prop_or_default]
    pub onpicture: Option<Callback<Picture>>,
    /// What stands beside the trees.
    pub aside: Html,
    pub controls: Html,
    /// What stands under the trees.
    pub children: Html,
}

#[component]
pub(super) fn Screen(props: &ScreenProps) -> Html {
    let (index, stage) = (props.index, props.timeline.step(props.index).stage());

    // Things move only into the very next step.
    let last = use_mut_ref(|| (index, false));
    let (before, was_moving) = *last.borrow();
    let is_next = if index == before { was_moving } else { index == before + 1 };
    *last.borrow_mut() = (index, is_next);
    let beat = props.millis.map_or(BEAT_MILLIS, |millis| (0.9 * millis).min(BEAT_MILLIS));
    let beat = if beat < LEAST_BEAT_MILLIS { 0.0 } else { beat };
    let is_moving = is_next && beat > 0.0;
    use_effect_with((index, props.timeline.clone()), move |(index, timeline)| {
        let token = is_moving.then(|| flight::launch(&timeline.step(*index), beat)).flatten();
        || token.into_iter().for_each(|token| token.remove())
    });

    html! {
        <div
            class={classes!("player", props.class.clone(), (!is_moving).then_some("is-still"), props.is_old.then_some("is-stale"))}
            style={format!("--beat:{beat:.0}ms")}
            data-step={index.to_string()}
            onclick={keys::free_space}
        >
            // It is drawn last, but the keyboard reaches it first.
            <div class="transport">
                { props.controls.clone() }
                <p class="narration" data-testid="narration" aria-live="polite" aria-atomic="true">
                    if props.is_old { <span class="badge">{ "Old message" }</span> }
                    { explained(&props.caption) }
                </p>
            </div>
            <div class="player-stage">
                <Trees codes={props.codes.clone()} {stage} picture={props.picture} onpicture={props.onpicture.clone()} />
                { props.aside.clone() }
            </div>
            <div class="deck">{ props.children.clone() }</div>
            <div class="flights" aria-hidden="true" />
        </div>
    }
}

/// Numbered lines beside the trees, of which one is current.
pub(super) fn outline(
    name: &'static str,
    title: &str,
    lines: Vec<Html>,
    at: Option<usize>,
) -> Html {
    let line = |(i, line): (usize, Html)| html! { <li aria-current={(at == Some(i)).then_some("step")}>{ line }</li> };
    html! {
        <section class="procedure" aria-label={name}>
            <h2>{ title }</h2>
            <ol>{ for lines.into_iter().enumerate().map(line) }</ol>
        </section>
    }
}
