//! Small builders that the Compare tab, the experiments and the guide share.

use yew::prelude::*;

use crate::view::chart::Look;
use crate::web::session::Action;
use crate::web::ui::{dom, form, prose};

/// An element with a class. One function in place of many macros keeps the download small.
pub(crate) fn element(tag: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    html! { <@{tag} class={classes!(class)}>{ for children }</@> }
}

pub(crate) fn div(class: &'static str, children: Vec<Html>) -> Html {
    element("div", class, children)
}

/// An element that holds text, with the trees' names in their hues.
pub(crate) fn text(tag: &'static str, class: &'static str, text: &str) -> Html {
    element(tag, class, vec![prose(text)])
}

/// A span with a style, which is how bars get their lengths.
pub(crate) fn styled(class: Classes, style: String, content: Html) -> Html {
    html! { <span {class} {style}>{ content }</span> }
}

pub(crate) fn button(class: &'static str, label: Html, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class={classes!(class)} {onclick}>{ label }</button> }
}

/// A card with a heading and a line that says what it shows.
pub(crate) fn section(title: &'static str, lead: &str, body: Vec<Html>) -> Html {
    html! {
        <section class="card cmp-section" aria-label={title}>
            <h2>{ title }</h2>
            { text("p", "cmp-lead", lead) }
            { for body }
        </section>
    }
}

/// A card with its words and controls beside one large figure.
pub(crate) fn beside(title: &'static str, lead: &str, controls: Vec<Html>, figure: Html) -> Html {
    let words = [text("h2", "", title), text("p", "cmp-lead", lead)].into_iter().chain(controls);
    html! { <section class="card cmp-beside" aria-label={title}>{ div("cmp-section", words.collect()) }{ figure }</section> }
}

/// A table whose first row and first column are headings. It scrolls sideways if it must.
pub(crate) fn table(label: &'static str, rows: Vec<Vec<Html>>) -> Html {
    let mut rows = rows.into_iter().enumerate().map(|(row, cells)| {
        let cell = |(column, cell)| {
            element(if row == 0 || column == 0 { "th" } else { "td" }, "", vec![cell])
        };
        element("tr", "", cells.into_iter().enumerate().map(cell).collect())
    });
    let head = element("thead", "", rows.next().into_iter().collect());
    let table = element("table", "data", vec![head, element("tbody", "", rows.collect())]);
    html! { <div class="cmp-table" role="group" aria-label={label} tabindex="0">{ table }</div> }
}

/// A series' name after its marker.
pub(crate) fn key(look: Look) -> Html {
    html! {
        <span class="chart-key">
            <svg class={look.class()} viewBox="-6 -6 12 12" aria-hidden="true"><path d={format!("M0 0{}", look.marker())} /></svg>
            { look.name() }
        </span>
    }
}

/// A labelled slider over whole numbers, with its value in words beside it.
pub(crate) fn slider(
    label: &'static str,
    range: std::ops::RangeInclusive<usize>,
    value: usize,
    reading: String,
    onslide: UseStateSetter<usize>,
) -> Html {
    let oninput = move |event: InputEvent| {
        form::value(&event).parse().into_iter().for_each(|value| onslide.set(value));
    };
    html! {
        <label class="cmp-slider">
            <span>{ label }</span>
            <input
                type="range"
                aria-label={label}
                aria-valuetext={reading.clone()}
                min={range.start().to_string()}
                max={range.end().to_string()}
                value={value.to_string()}
                {oninput}
            />
            <b>{ reading }</b>
        </label>
    }
}

/// Takes an action that leaves for another tab. The button that was pressed goes with this one, so
/// the focus starts again from the top.
pub(crate) fn go(dispatch: &Callback<Action>, action: Action) {
    dom::focus("main");
    dispatch.emit(action);
}
