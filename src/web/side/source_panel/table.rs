//! The input as the reader saw it. A click changes a column's use, or drops or restores a row.

use yew::prelude::*;

use super::panel::Panel;
use crate::source::phrase::counted;
use crate::source::read::Hints;
use crate::source::read::hints::{Format, NO_LABELS};
use crate::source::read::preview::{Fate, Preview, PreviewRow};
use crate::web::ui::form::{Select, when};
use crate::web::ui::{Icon, icon_button, sentence};

pub(super) fn table(panel: &Panel, close: &Callback<()>) -> Html {
    let preview = panel
        .reading
        .map_or_else(|| panel.error?.preview.as_deref(), |reading| reading.preview.as_deref());
    let hints = &panel.session.hints;
    let formats = Format::ALL.map(|format| format!("Format: {}", format.title()));
    let untouched = Hints {
        top: hints.top,
        normalize: hints.normalize,
        is_lenient: hints.is_lenient,
        ..Hints::default()
    };
    let onkeydown = when(close, |event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    html! {
        <section class="input-view" role="dialog" aria-labelledby="input-view-title" tabindex="-1" {onkeydown}>
            <div class="input-head">
                <h2 id="input-view-title">{ "How your input was read" }</h2>
                { icon_button(Icon::CLOSE, "Close", None, close.reform(|_| ())) }
            </div>
            if let Some(error) = panel.error {
                <p class="problem">{ sentence(error) }</p>
            }
            if let Some(preview) = preview {
                <p class="muted">{ "Choose which column holds the labels and which the weights. Click a row to drop it, or to bring it back." }</p>
                <div class="input-rows">
                    <table>
                        <thead>
                            <tr>
                                <th scope="col">{ "Line" }</th>
                                { for (0..preview.titles.len()).map(|column| heading(panel, preview, column)) }
                                <td />
                            </tr>
                        </thead>
                        <tbody>{ for preview.rows.iter().map(|shown| row(panel, preview, shown)) }</tbody>
                    </table>
                </div>
            }
            <div class="input-foot">
                <Select
                    label="Format"
                    is_bare=true
                    options={["Format: found by itself".into()].into_iter().chain(formats).collect::<Vec<String>>()}
                    chosen={Format::ALL.iter().position(|&format| Some(format) == hints.format).map_or(0, |i| i + 1)}
                    onchoose={panel.hint(|hints, i: usize| hints.format = i.checked_sub(1).map(|i| Format::ALL[i]))}
                />
                if *hints != untouched {
                    <button class="link" onclick={panel.hint(move |hints, _| *hints = untouched.clone())}>{ "Undo my corrections" }</button>
                }
            </div>
        </section>
    }
}

fn class(preview: &Preview, column: usize) -> &'static str {
    match Some(column) {
        column if column == preview.labels => "is-label",
        column if column == preview.weights => "is-weight",
        _ => "is-unused",
    }
}

fn heading(panel: &Panel, preview: &Preview, column: usize) -> Html {
    let title = &preview.titles[column];
    let name =
        if *title == (column + 1).to_string() { format!("Column {title}") } else { title.clone() };
    let (is_label, is_weight) = (preview.labels == Some(column), preview.weights == Some(column));
    let [labels, weights] =
        [preview.labels, preview.weights].map(|c| preview.titles.get(c?).cloned());
    // A column that had the other use gives it up, and the other column stays as it is.
    let as_labels = panel.hint({
        let (title, weights) = (title.clone(), weights.filter(|_| !is_weight));
        move |hints, _| {
            (hints.labels, hints.column) =
                (Some(if is_label { NO_LABELS } else { &title }.into()), weights.clone())
        }
    });
    let as_weights = panel.hint({
        let (title, labels) = (title.clone(), labels.filter(|_| !is_label));
        move |hints, _| (hints.column, hints.labels) = (Some(title.clone()), labels.clone())
    });
    let button = |role: &'static str,
                  is_pressed: bool,
                  is_possible: bool,
                  onclick: Callback<MouseEvent>| {
        html! {
            <button aria-label={format!("{role}: {name}")} aria-pressed={is_pressed.to_string()} disabled={!is_pressed && !is_possible} {onclick}>{ role }</button>
        }
    };
    let has_others = preview.titles.len() > 1;
    html! {
        <th scope="col" class={class(preview, column)}>
            <span>{ &name }</span>
            <div class="segments">
                { button("Labels", is_label, has_others, as_labels) }
                { button("Weights", is_weight, preview.could_be_weights[column], as_weights) }
            </div>
        </th>
    }
}

fn row(panel: &Panel, preview: &Preview, row: &PreviewRow) -> Html {
    let (id, width) = (row.id, preview.titles.len());
    let (is_read, state, why) = match &row.fate {
        Fate::Read => (true, "is-read", String::new()),
        Fate::Header => (false, "is-ignored", "Ignored: it names the columns".into()),
        Fate::Ignored(why) => (false, "is-ignored", format!("Ignored: {why}")),
        Fate::InDoubt(why) => (true, "is-in-doubt", format!("In doubt: {why}")),
    };
    let is_fixed = !is_read && !row.has_weight && panel.session.hints.wants(id).is_none();
    let onclick = (!is_fixed)
        .then(|| panel.hint(move |hints, _: MouseEvent| *hints = hints.with_row(id, !is_read)));
    let cell =
        |column: usize| html! { <td class={class(preview, column)}>{ row.cells.get(column) }</td> };
    let label = format!("Read line {}: {}", id.line, row.cells.join(" "));
    html! {
        <>
            if row.skipped > 0 {
                <tr class="input-gap"><td colspan={(width + 2).to_string()}>{ counted(row.skipped, "more row") }</td></tr>
            }
            <tr class={classes!(state, is_fixed.then_some("is-fixed"))} {onclick}>
                <th scope="row"><input type="checkbox" aria-label={label} checked={is_read} disabled={is_fixed} />{ id.line }</th>
                if row.cells.len() == width || is_read {
                    { for (0..width).map(cell) }
                } else {
                    <td colspan={width.to_string()}>{ row.cells.join(" ") }</td>
                }
                <td class="input-why">{ why }</td>
            </tr>
        </>
    }
}
