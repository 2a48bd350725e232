//! The table of rounds, and that of one round's trees.

use yew::prelude::*;

use super::scroller;
use crate::code::tree_name;
use crate::solve::Round;
use crate::view::solver::story::{self, fixed};
use crate::web::ui::prose;

/// A table whose rows each begin with a button that picks them.
fn picker(
    label: &'static str,
    heads: Vec<String>,
    rows: Vec<(String, String, Vec<String>)>,
    chosen: usize,
    onchoose: &Callback<usize>,
) -> Html {
    let row = |(i, (text, name, cells)): (usize, (String, String, Vec<String>))| {
        html! {
            <tr class={classes!((i == chosen).then_some("solver-chosen"))} onclick={onchoose.reform(move |_| i)}>
                <th scope="row"><button aria-label={name} aria-pressed={(i == chosen).to_string()}>{ prose(&text) }</button></th>
                { for cells.iter().map(|cell| html! { <td>{ prose(cell) }</td> }) }
            </tr>
        }
    };
    let table = html! {
        <table class="data solver-table" aria-label={label}>
            <thead><tr>{ for heads.iter().map(|head| html! { <th scope="col">{ prose(head) }</th> }) }</tr></thead>
            <tbody>{ for rows.into_iter().enumerate().map(row) }</tbody>
        </table>
    };
    scroller(label, table)
}

pub(super) fn table(rounds: &[Round], chosen: usize, onchoose: &Callback<usize>) -> Html {
    let skip = usize::from(rounds[0].costs.len() > 2);
    let row = |(i, round): (usize, &Round)| {
        let (length, bound) = (round.average_length, round.lower_bound);
        let cells = [
            fixed(round.costs[1]),
            story::changes(round),
            fixed(length),
            fixed(bound),
            story::gap(length, bound),
        ];
        ((i + 1).to_string(), format!("Round {}", i + 1), cells[skip..].to_vec())
    };
    let heads = ["Cost C", "New trees", "Length L", "Lower bound", "Gap"];
    let heads = ["Round"].iter().chain(&heads[skip..]).map(|&head| head.into()).collect();
    picker("Rounds", heads, rounds.iter().enumerate().map(row).collect(), chosen, onchoose)
}

/// Each tree's cost, length and transitions, and the cost that they lead to.
pub(super) fn balance(round: &Round, chosen: usize, onchoose: &Callback<usize>) -> Html {
    let names = || round.trees.iter().map(|tree| tree_name(tree.index));
    let row = |(k, name): (usize, String)| {
        let figures =
            [round.costs[k], round.tree_lengths[k], round.objective(k), round.next_costs[k]];
        let places = if round.trees.len() > 6 { 2 } else { 4 };
        let share = |&q: &f64| if q == 0.0 { "–".into() } else { format!("{q:.places$}") };
        let cells = figures.into_iter().map(fixed).chain(round.transitions[k].iter().map(share));
        (name.clone(), format!("Tree {name}"), cells.collect())
    };
    let heads = ["Tree", "Cost", "Length", "Objective", "Next cost"].map(String::from);
    let heads = heads.into_iter().chain(names().map(|name| format!("→ {name}"))).collect();
    picker("Trees and transitions", heads, names().enumerate().map(row).collect(), chosen, onchoose)
}
