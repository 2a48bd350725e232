//! The buttons of a tree's panel.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::view::camera::{Camera, View};
use crate::web::ui::{Icon, dom, icon_button};

const ZOOM: f64 = 1.5;
const FULL: Icon = Icon("M11.5 4H16v4.5M16 4l-4.5 4.5M8.5 16H4v-4.5M4 16l4.5-4.5");

#[derive(Properties, PartialEq)]
pub(super) struct ToolsProps {
    pub view: View,
    pub camera: Camera,
    pub oncamera: UseStateSetter<Camera>,
    /// It is `None` where there is nothing to unfold.
    pub is_unfolded: Option<bool>,
    pub onunfold: Callback<()>,
    pub is_full: UseStateHandle<bool>,
}

#[component]
pub(super) fn Tools(props: &ToolsProps) -> Html {
    let ToolsProps { view, camera, is_full, .. } = props;
    use_effect_with(**is_full, {
        let setter = is_full.setter();
        move |&is_full| {
            let listener = dom::document().filter(|_| is_full).map(|document| {
                EventListener::new(&document, "keydown", move |event| {
                    if event.dyn_ref::<KeyboardEvent>().is_some_and(|event| event.key() == "Escape")
                    {
                        setter.set(false);
                    }
                })
            });
            || drop(listener)
        }
    });
    let aim = |to: Camera| {
        let camera = props.oncamera.clone();
        Callback::from(move |_| camera.set(to))
    };
    let toggle = Callback::from({
        let (is_full, camera) = (is_full.clone(), props.oncamera.clone());
        move |_| {
            camera.set(Camera::default());
            is_full.set(!*is_full);
        }
    });
    html! {
        <span class="tree-tools">
            if *camera != Camera::default() { { icon_button(Icon::FOLLOW, "Follow the marker", None, aim(Camera::default())) } }
            if props.is_unfolded == Some(true) { { icon_button(Icon::FIT, "Fit the tree", None, aim(view.fitted())) } }
            if props.is_unfolded.is_some() { { icon_button(Icon::UNFOLD, "Unfold the tree", props.is_unfolded, props.onunfold.reform(drop)) } }
            <span class="tree-zoom">
                { icon_button(Icon::MINUS, "Zoom out", None, aim(view.zoomed(*camera, 1.0 / ZOOM))) }
                { icon_button(Icon::PLUS, "Zoom in", None, aim(view.zoomed(*camera, ZOOM))) }
            </span>
            { icon_button(if **is_full { Icon::CLOSE } else { FULL }, if **is_full { "Leave full screen" } else { "Full screen" }, None, toggle) }
        </span>
    }
}
