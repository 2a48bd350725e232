//! What more delay buys on this source, and what it costs.

use std::rc::Rc;

use yew::prelude::*;

use super::chart::ChartView;
use super::parts::{div, element, section, table, text};
use crate::analysis::stops::{DELAYS, MAX_TRIPLE_SYMBOLS, Series, families};
use crate::code::Family;
use crate::view::dial::Tradeoff;
use crate::web::session::Action;
use crate::web::stops::Arrivals;
use crate::web::tabs::TabProps;
use crate::web::ui::sentence;

pub(super) fn tradeoff(TabProps { shown, dispatch, .. }: &TabProps, arrivals: &Arrivals) -> Html {
    if shown.code.radix() > 2 {
        return Html::default();
    }
    let stops = arrivals.stops(&shown.source);
    let tradeoff = Tradeoff { source: &shown.source, stops: &stops, pairs: shown.pairs_length };
    let turn = dispatch.reform(Action::Family);
    let onopen = turn.reform(|(at, series): (usize, usize)| Series::ALL[series].at(DELAYS[at]));
    let charts = tradeoff.charts().into_iter().zip(["delay-waste", "delay-tables"]).map(
        |(chart, name)| html! { <ChartView chart={Rc::new(chart)} {name} onopen={&onopen} opens_series=true /> },
    );
    let row = |(family, [name, cells @ ..]): (Option<Family>, [String; 7])| {
        let name = match family {
            None => name.into(),
            Some(family) => html! {
                <button class="link" aria-current={(family == shown.options.family).to_string()} onclick={turn.reform(move |_| family)}>{ name }</button>
            },
        };
        [name].into_iter().chain(cells.map(Html::from)).collect()
    };
    let mut rows = vec![Tradeoff::HEADS.map(Html::from).into()];
    rows.extend(tradeoff.rows().into_iter().map(row));

    let mut note = String::from(
        "Lengths are in bits per symbol, and ≤ marks a code that is not proved the best of its kind. \
         A code on blocks makes a symbol wait for the rest of its block, at both ends.",
    );
    if shown.source.symbols().len() > MAX_TRIPLE_SYMBOLS {
        note += &format!(" Triples are worked out for up to {MAX_TRIPLE_SYMBOLS} symbols.");
    }
    let status = match tradeoff.refusal() {
        Some(why) => vec![sentence(why).into()],
        None if stops.found.len() < families().len() => {
            vec![element("span", "spinner", Vec::new()), "Solving the other delays…".into()]
        }
        None => Vec::new(),
    };
    let figures = vec![table("Every delay", rows), text("p", "cmp-note", &note)];
    let body = vec![
        div("cmp-columns", charts.collect()),
        div("cmp-section", figures),
        element("p", "cmp-note", status),
    ];
    let lead = "The longer the decoder may wait, the nearer a code comes to the entropy, and the \
                more trees it needs. Select a point to turn the dial to it.";
    section("What more delay buys", lead, body)
}
