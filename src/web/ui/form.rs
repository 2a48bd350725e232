//! Form controls.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// The value of the input, text area or select that an event came from.
pub(crate) fn value(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Like `Callback::reform`, for inputs of which only some lead to a call.
pub(crate) fn when<I, O: 'static>(
    callback: &Callback<O>,
    convert: impl Fn(I) -> Option<O> + 'static,
) -> Callback<I> {
    let callback = callback.clone();
    Callback::from(move |input: I| {
        convert(input).into_iter().for_each(|output| callback.emit(output))
    })
}

#[derive(Properties, PartialEq)]
pub(crate) struct SelectProps {
    pub label: AttrValue,
    /// Whether the label is for screen readers alone.
    #[prop_or_default]
    pub is_bare: bool,
    pub options: Vec<String>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

/// A labelled drop-down list that always shows `chosen`.
#[component]
pub(crate) fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let redraw = use_force_update();
    use_effect({
        let (node, chosen) = (node.clone(), props.chosen);
        // Once the user has chosen, a browser ignores the `selected` attribute.
        move || {
            node.cast::<HtmlSelectElement>()
                .into_iter()
                .for_each(|select| select.set_selected_index(chosen as i32))
        }
    });
    let onchoose = props.onchoose.clone();
    let onchange = move |event: Event| {
        onchoose.emit(
            event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
        );
        redraw.force_update();
    };
    html! {
        <label class="field">
            if !props.is_bare { <span>{ &props.label }</span> }
            <select ref={node} aria-label={&props.label} {onchange}>
                { for props.options.iter().enumerate().map(|(i, option)| html! { <option selected={i == props.chosen}>{ option }</option> }) }
            </select>
        </label>
    }
}

/// A row of buttons of which one is pressed.
pub(crate) fn segments(
    label: &'static str,
    options: &[&'static str],
    chosen: usize,
    onchoose: &Callback<usize>,
) -> Html {
    let button = |(i, &option): (usize, &&'static str)| {
        html! { <button aria-pressed={(i == chosen).to_string()} onclick={onchoose.reform(move |_| i)}>{ option }</button> }
    };
    html! { <div class="segments" role="group" aria-label={label}>{ for options.iter().enumerate().map(button) }</div> }
}
