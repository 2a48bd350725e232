//! Parts of a busy view that are drawn again only when their data changes.

use std::any::Any;
use std::rc::Rc;

use yew::prelude::*;

/// `draw(&data)`, which is neither built nor compared with the page while `data` stays equal.
/// Among its siblings, `key` must always go with the same `draw`.
pub(crate) fn kept<T: PartialEq + 'static>(key: usize, data: T, draw: fn(&T) -> Html) -> Html {
    html! { <Kept {key} part={Rc::new((data, draw)) as Rc<dyn Part>} /> }
}

/// It hides the type of the data, so that one component serves all.
trait Part: Any {
    fn draw(&self) -> Html;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PartialEq + 'static> Part for (T, fn(&T) -> Html) {
    fn draw(&self) -> Html {
        self.1(&self.0)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }
}

#[derive(Properties)]
struct KeptProps {
    part: Rc<dyn Part>,
}

impl PartialEq for KeptProps {
    fn eq(&self, other: &Self) -> bool {
        self.part.equals(&*other.part)
    }
}

#[component]
fn Kept(props: &KeptProps) -> Html {
    props.part.draw()
}
