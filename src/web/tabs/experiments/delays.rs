//! The experiment on longer delays.

use std::rc::Rc;

use yew::prelude::*;

use super::claim::claim;
use super::run::{opening, use_sweeps};
use crate::analysis::claims::{MAX_BOUNDED_M, redundancy_bounds};
use crate::analysis::stops::{Series, families};
use crate::analysis::sweep::{Sources, Sweep};
use crate::view::experiments::delays;
use crate::web::tabs::PageProps;
use crate::web::tabs::compare::chart::ChartView;
use crate::web::tabs::compare::parts::{div, element, section, text};

/// With three symbols, even the longest delays are solved quickly.
const SYMBOLS: usize = 3;

#[component]
pub(super) fn Delays(PageProps { dispatch }: &PageProps) -> Html {
    let wanted = families().into_iter().filter(|&family| {
        Series::of(family) != Some(Series::AifvM) || family.max_delay() <= MAX_BOUNDED_M
    });
    let sweeps = wanted.flat_map(|family| Sweep::new(family, Sources::Skewed(SYMBOLS)));
    let run = use_sweeps(Some(sweeps.collect()), "delays-status");
    let chart = |(kind, name): (Series, &'static str)| {
        let ((chart, sweeps), dispatch) = (delays::chart(kind, &run.runs), dispatch.clone());
        let onopen = Callback::from(move |(index, line): (usize, usize)| {
            opening(&dispatch, sweeps[line]).emit(sweeps[line].steps()[index]);
        });
        html! { <ChartView chart={Rc::new(chart)} {name} {onopen} opens_series=true /> }
    };
    let charts = [(Series::Interval, "delays"), (Series::AifvM, "aifv-m")].map(chart);
    let claims = redundancy_bounds(&run.runs).iter().map(|own| claim(own, dispatch)).collect();
    let caveats: Vec<String> =
        run.runs.iter().filter_map(|(sweep, points)| sweep.caveat(points)).collect();
    let lead = "One of three symbols grows likelier, and the other two share the rest. Each line \
                is the best code for one delay. Hu, Yamamoto and Honda prove that AIFV-m wastes at \
                most 1/m bits a symbol, for m up to 4. Select a point to open its code.";
    let body = vec![
        div("cmp-columns", charts.into()),
        run.status.clone(),
        element("ul", "exp-claims", claims),
        text("p", "cmp-note", &caveats.join(" ")),
    ];
    section("Beyond the paper: more delay", lead, body)
}
