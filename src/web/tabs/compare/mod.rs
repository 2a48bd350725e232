//! The Compare tab: how much is gained, where it comes from, and what it costs.

pub(super) mod chain;
pub(super) mod chart;
mod limits;
pub(super) mod parts;
mod summary;
pub(super) mod symbols;
mod trees;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::analysis::comparison::Comparison;
use crate::source::phrase::grouped;
use crate::view::compare::simulation::SIMULATED_SYMBOLS;
use crate::web::ui::{Icon, Shared, icon};
use chart::ChartView;
use parts::{beside, button, div};

#[derive(Properties, PartialEq)]
struct PartProps {
    comparison: Shared<Comparison>,
}

#[component]
pub(crate) fn Compare(props: &TabProps) -> Html {
    let shown = &props.shown;
    let is_optimal = shown.solution.optimal && !shown.is_design;
    // A running solve often reports only a better bound, which must not redraw or reset anything.
    let tab = use_memo((shown.source.clone(), shown.code.clone(), is_optimal), |_| {
        let comparison = Shared::new(Comparison::new(&shown.source, &shown.code).ok()?);
        // Two cards stand side by side only while they are of about one height.
        let many = shown.code.trees().len() > 2 || shown.source.symbols().len() > symbols::PAGE;
        Some(div(
            "cmp",
            vec![
                summary::summary(&comparison, shown.pairs_length, is_optimal),
                html! { <trees::Trees comparison={comparison.clone()} shown={shown.clone()} /> },
                div(
                    if many { "cmp" } else { "cmp-pair" },
                    vec![
                        html! { <symbols::Symbols comparison={comparison.clone()} /> },
                        chain::chain(&comparison),
                    ],
                ),
                div("cmp-pair", vec![limits::kraft(&comparison), limits::bounds(&comparison)]),
                html! { <trees::Concatenated comparison={comparison.clone()} /> },
                html! { <Simulation {comparison} /> },
            ],
        ))
    });
    (*tab).clone().unwrap_or_default()
}

#[component]
fn Simulation(props: &PartProps) -> Html {
    let seed = use_state(|| 1_usize);
    let chart: Rc<_> = use_memo((props.comparison.clone(), *seed), |(comparison, seed)| {
        comparison.simulation(*seed as u64)
    });
    let lead = format!(
        "L is an average, so a short message can fall either side of it. Here both codes take the \
         same {} random symbols, drawn with seed\u{a0}{}.",
        grouped(SIMULATED_SYMBOLS),
        *seed
    );
    let label = [icon(Icon::DICE), "Draw again".into()].into_iter().collect();
    let again = button("", label, Callback::from(move |_| seed.set(*seed + 1)));
    let chart = html! { <ChartView {chart} name="simulation" /> };
    beside("A long message", &lead, vec![div("cmp-controls", vec![again])], chart)
}
