//! The symbol that the user points at, wherever it is shown.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pointed {
    pub symbol: usize,
    /// The tree under the pointer, if any, which must not move.
    pub in_tree: Option<usize>,
}

/// A context of its own, so that pointing renders only those who listen.
pub(crate) type Pointing = UseStateHandle<Option<Pointed>>;

#[component]
pub(crate) fn PointingProvider(props: &html::ChildrenProps) -> Html {
    let context: Pointing = use_state_eq(|| None);
    html! { <ContextProvider<Pointing> {context}>{ props.children.clone() }</ContextProvider<Pointing>> }
}

impl Pointed {
    /// The pointed symbol, if any.
    pub(crate) fn symbol(pointing: Option<&Pointing>) -> Option<usize> {
        Some((**pointing?)?.symbol)
    }

    /// Points at the `data-symbol` under an event, or at nothing once the event `leaves`.
    pub(crate) fn track<E: AsRef<Event> + 'static>(
        pointing: Option<&Pointing>,
        leaves: bool,
    ) -> Callback<E> {
        let setter = pointing.map(UseStateHandle::setter);
        Callback::from(move |event: E| {
            let symbol = super::dom::index_at(event.as_ref(), "data-symbol").filter(|_| !leaves);
            setter
                .iter()
                .for_each(|setter| setter.set(symbol.map(|symbol| Self { symbol, in_tree: None })));
        })
    }
}
