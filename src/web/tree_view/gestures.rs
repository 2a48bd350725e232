//! Dragging, pinching and the wheel, in a tree's panel.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::view::camera::{Camera, View};
use crate::view::picture::Pair;

/// A press that moves less than this is a click.
const SLOP: f64 = 5.0;

struct Touch {
    view: View,
    /// Each pointer that is down: its id, where it was when `start` was taken, and where it is.
    pointers: Vec<(i32, Pair, Pair)>,
    start: View,
    is_dragging: bool,
}

/// One pointer pans, and two zoom. The wheel zooms with Ctrl, so that it still scrolls the page.
#[hook]
pub(super) fn use_gestures(frame: &NodeRef, view: View, camera: UseStateSetter<Camera>) {
    let touch =
        use_mut_ref(|| Touch { view, pointers: Vec::new(), start: view, is_dragging: false });
    touch.borrow_mut().view = view;
    use_effect_with(frame.clone(), move |frame| {
        let kinds =
            ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave", "wheel"];
        let listeners = frame
            .cast::<Element>()
            .map(|frame| kinds.map(|kind| listen(&frame, kind, touch.clone(), camera.clone())));
        || drop(listeners)
    });
}

fn listen(
    frame: &Element,
    kind: &'static str,
    touch: Rc<RefCell<Touch>>,
    camera: UseStateSetter<Camera>,
) -> EventListener {
    let element = frame.clone();
    EventListener::new_with_options(
        frame,
        kind,
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let moved = touch.borrow_mut().hear(&element, kind, event.unchecked_ref());
            moved.into_iter().for_each(|moved| camera.set(moved));
        },
    )
}

impl Touch {
    fn hear(&mut self, frame: &Element, kind: &str, event: &MouseEvent) -> Option<Camera> {
        let at = place(frame, event);
        if kind == "wheel" {
            return (event.ctrl_key() || event.meta_key()).then(|| {
                event.prevent_default();
                let turn = event.unchecked_ref::<WheelEvent>().delta_y().clamp(-30.0, 30.0);
                self.view.moved(1.0 - turn / 120.0, at, at)
            });
        }
        let id = event.unchecked_ref::<PointerEvent>().pointer_id();
        if kind != "pointermove" {
            self.pointers.retain(|pointer| pointer.0 != id);
            self.pointers
                .extend((kind == "pointerdown" && event.button() == 0).then_some((id, at, at)));
            self.pointers.iter_mut().for_each(|pointer| pointer.1 = pointer.2);
            (self.start, self.is_dragging) = (self.view, false);
            return None;
        }
        let pointer = self.pointers.iter_mut().find(|pointer| pointer.0 == id)?;
        pointer.2 = at;
        let distance = |a: Pair, b: Pair| (a.0 - b.0).hypot(a.1 - b.1);
        let middle = |a: Pair, b: Pair| ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0);
        if !self.is_dragging && distance(pointer.1, at) > SLOP {
            self.is_dragging = true;
            let _ = frame.set_pointer_capture(id);
        }
        match self.pointers[..] {
            [(_, from, to)] if self.is_dragging => Some(self.start.moved(1.0, from, to)),
            [(_, a, to_a), (_, b, to_b), ..] => {
                let factor = distance(to_a, to_b) / distance(a, b).max(1.0);
                Some(self.start.moved(factor, middle(a, b), middle(to_a, to_b)))
            }
            _ => None,
        }
    }
}

/// Where in a frame an event happened.
pub(super) fn place(frame: &Element, event: &MouseEvent) -> Pair {
    let corner = frame.get_bounding_client_rect();
    (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top())
}
