//! The LP relaxation beside the integer answer, symbol by depth.

use yew::prelude::*;

use super::{Focus, scroller};
use crate::code::{Family, Place, tree_name};
use crate::view::solver::grid::{self, Row};
use crate::web::ui::hue;

/// The rows that are shown at a time. A deep tree has a column for each, too.
const PAGE: usize = 32;

#[component]
pub(super) fn Grids(props: &Focus) -> Html {
    let rows = use_memo(props.clone(), |Focus { shown, round, tree }| {
        grid::rows(&shown.source, &shown.solution.rounds[*round].trees[*tree])
    });
    let page = use_state_eq(|| 0);
    let at = (*page).min((rows.len() - 1) / PAGE);
    let shown = &rows[at * PAGE..rows.len().min((at + 1) * PAGE)];
    let turn = |text: &'static str, to: Option<usize>| {
        let page = page.setter();
        html! { <button disabled={to.is_none()} onclick={move |_| page.set(to.unwrap_or(at))}>{ text }</button> }
    };
    let family = props.shown.options.family;
    html! {
        <div>
            <div class="solver-grids">
                if !rows[0].relaxed.is_empty() { { table("LP relaxation", shown, family, &|row| row.relaxed.clone()) } }
                { table("Integer answer", shown, family, &|row| vec![(row.chosen, 1.0)]) }
            </div>
            if rows.len() > PAGE {
                <div class="solver-pickers">
                    { turn("Heavier symbols", at.checked_sub(1)) }
                    { turn("Lighter symbols", ((at + 1) * PAGE < rows.len()).then_some(at + 1)) }
                </div>
            }
        </div>
    }
}

fn table(
    title: &'static str,
    rows: &[Row],
    family: Family,
    values: &dyn Fn(&Row) -> Vec<(Place, f64)>,
) -> Html {
    let (depths, has_kinds) = (grid::depths(rows), family.trees().len() > 2);
    let chip = |&(place, share): &(Place, f64)| {
        let name = if place.next == 0 { "u" } else { "v" };
        let class = classes!(
            hue(family.mode(place.next)),
            (place.next > 0).then_some("inner"),
            (share < 1.0).then_some("part")
        );
        let title = format!("{name} = {share}, leading to {}", tree_name(place.next));
        html! {
            <span {class} {title}>
                <i class={classes!((share < 1.0 && !has_kinds).then_some("hidden"))}>{ name }if has_kinds && place.next > 0 { <sup>{ place.next }</sup> }</i>
                if share < 1.0 { { grid::value_text(share) } }
            </span>
        }
    };
    let row = |row: &Row| {
        let values = values(row);
        let cell = |depth| html! { <td>{ for values.iter().filter(|value| value.0.depth == depth).map(chip) }</td> };
        html! {
            <tr>
                <th scope="row"><bdi>{ &row.label }</bdi>if row.symbols > 1 { <small>{ format!(" ×{}", row.symbols) }</small> }</th>
                { for depths.clone().map(cell) }
            </tr>
        }
    };
    let table = html! {
        <table class="solver-grid" aria-label={title}>
            <thead><tr><th scope="col">{ "depth" }</th>{ for depths.clone().map(|depth| html! { <th scope="col">{ depth }</th> }) }</tr></thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    };
    html! { <div><h3>{ title }</h3>{ scroller(title, table) }</div> }
}
