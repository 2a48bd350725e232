//! Measuring an element.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The inner width and height of an element as they change, or `None` before it is laid out.
#[hook]
pub(crate) fn use_size(node: &NodeRef) -> Option<(f64, f64)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            let target = element.clone();
            let measure = move || {
                if element.client_width() > 0 {
                    setter
                        .set(Some((element.client_width().into(), element.client_height().into())));
                }
            };
            measure();
            let listener = Closure::<dyn Fn()>::new(measure);
            let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
            observer.observe(&target);
            Some((observer, listener))
        });
        || watch.into_iter().for_each(|(observer, _)| observer.disconnect())
    });
    *size
}
