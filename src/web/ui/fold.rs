//! Settings that stay out of sight until they are wanted.

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct FoldProps {
    pub label: AttrValue,
    /// Whether something inside is in effect, which opens it. Only the user closes it again.
    pub is_in_use: bool,
    pub children: Html,
}

#[component]
pub(crate) fn Fold(props: &FoldProps) -> Html {
    let was_used = use_mut_ref(|| false);
    *was_used.borrow_mut() |= props.is_in_use;
    html! {
        <details class="fold" open={*was_used.borrow()}>
            <summary>{ &props.label }</summary>
            <div>{ props.children.clone() }</div>
        </details>
    }
}
