//! The Compare tab: how much is gained, where it comes from, and what it costs.

pub(super) mod chain;
pub(super) mod chart;
mod limits;
pub(super) mod parts;
mod summary;
pub(super) mod symbols;
mod tradeoff;
mod trees;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::analysis::comparison::Comparison;
use crate::source::phrase::grouped;
use crate::view::compare::simulation::SIMULATED_SYMBOLS;
use crate::web::stops::Arrivals;
use crate::web::ui::{Icon, Shared, icon};
use chart::ChartView;
use parts::{beside, button, div, text};

const PAPER_ONLY: &str = "The paper proves its bounds, and draws its concatenated tree, for its own \
                          codes. Turn the delay to 2 to see them.";

#[derive(Properties, PartialEq)]
struct PartProps {
    comparison: Shared<Comparison>,
}

#[derive(Properties, PartialEq)]
pub(crate) struct CompareProps {
    pub tab: TabProps,
    pub arrivals: Arrivals,
}

#[component]
pub(crate) fn Compare(CompareProps { tab, arrivals }: &CompareProps) -> Html {
    let (shown, name) = (&tab.shown, tab.shown.name(&tab.session));
    let is_optimal = shown.solution.optimal && !shown.is_design;
    // A running solve often reports only a better bound, which must not redraw or reset anything.
    let cards = use_memo((shown.source.clone(), shown.code.clone(), is_optimal, name), |_| {
        let comparison = Comparison::new(&shown.source, &shown.code).ok()?;
        let comparison = Shared::new(Comparison { name, ..comparison });
        let is_papers = comparison.family().is_papers();
        // Two cards stand side by side only while they are of about one height.
        let many = (is_papers && shown.code.trees().len() > 2)
            || shown.source.symbols().len() > symbols::PAGE;
        let mut details = vec![
            html! { <trees::Trees comparison={comparison.clone()} shown={shown.clone()} /> },
            div(
                if many { "cmp" } else { "cmp-pair" },
                vec![
                    html! { <symbols::Symbols comparison={comparison.clone()} /> },
                    chain::chain(&comparison),
                ],
            ),
        ];
        details.extend(match is_papers {
            true => [
                div("cmp-pair", vec![limits::kraft(&comparison), limits::bounds(&comparison)]),
                html! { <trees::Concatenated comparison={comparison.clone()} /> },
            ],
            false => [limits::kraft(&comparison), text("p", "cmp-note", PAPER_ONLY)],
        });
        let summary = summary::summary(&comparison, shown.pairs_length, is_optimal);
        details.push(html! { <Simulation {comparison} /> });
        Some((summary, div("cmp", details)))
    });
    let Some((summary, details)) = (*cards).clone() else { return Html::default() };
    div("cmp", vec![summary, tradeoff::tradeoff(tab, arrivals), details])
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
