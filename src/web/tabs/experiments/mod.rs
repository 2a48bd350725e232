//! The Experiments tab: the paper's figures and claims, computed afresh, and any other sweep.

mod claim;
mod delays;
mod own;
mod run;

use yew::prelude::*;

use super::compare::parts::{div, element, section, text};
use crate::analysis::claims::verdicts;
use crate::analysis::sweep::{SIZES, Sizes, Sources, Sweep, paper_sweeps};
use crate::code::Family;
use crate::view::experiments::form::Settings;
use crate::web::session::Action;
use crate::web::ui::form::Select;
use claim::claim;
use run::use_sweeps;

/// Past 256 symbols there are no pairs to compare with.
const LAST_SIZES: [usize; 4] = [24, SIZES.to, 128, 256];

/// The alphabet of the chart against the largest probability, as in the opening example.
const SKEWED_SYMBOLS: usize = 4;

#[derive(Properties, PartialEq)]
pub(crate) struct ExperimentsProps {
    pub settings: Settings,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Experiments(ExperimentsProps { settings, dispatch }: &ExperimentsProps) -> Html {
    let chosen = LAST_SIZES.iter().rposition(|&to| to <= settings.last_size).unwrap_or(0);
    let mut sweeps = paper_sweeps(Sizes { to: LAST_SIZES[chosen], ..SIZES }).unwrap_or_default();
    sweeps.extend(Sweep::new(Family::BINARY, Sources::Skewed(SKEWED_SYMBOLS)));
    let run = use_sweeps(Some(sweeps), "sweep-status");

    let options: Vec<String> =
        LAST_SIZES.iter().map(|to| format!("{} to {to}", SIZES.from)).collect();
    let (last_size, sweep) = (settings.last_size, settings.sweep.clone());
    let onchoose = dispatch.reform(move |i: usize| {
        Action::Experiments(Settings { last_size: LAST_SIZES[i], sweep: sweep.clone() })
    });
    let onchange = dispatch.reform(move |sweep| Action::Experiments(Settings { last_size, sweep }));
    let sizes = html! { <Select label="Alphabet sizes" {options} {chosen} {onchoose} /> };
    let intro = vec![
        text("h2", "", "The paper’s experiments, run again"),
        text(
            "p",
            "cmp-lead",
            "Every point is an optimal code that your browser has just found. L/H is its length \
             over the entropy, so 1 is perfect. Symbols are numbered t = 1, 2, 3 and so on. \
             Select a point to open its source in the player.",
        ),
    ];
    let head = div(
        "exp-head",
        vec![div("cmp-section", intro), div("exp-controls", vec![run.status.clone(), sizes])],
    );
    // The paper draws no figure for the first sweep, where AIFV and Huffman tie.
    let figures = (1..run.runs.len()).map(|place| div("card", vec![run.chart(place, dispatch)]));
    let claims = verdicts(&run.runs).iter().map(|verdict| claim(verdict, dispatch)).collect();
    let lead = "Each is checked on every size above. Where one fails, select the size to open it.";
    let parts = vec![
        head,
        div("exp-figures", figures.collect()),
        section("The paper’s claims", lead, vec![element("ul", "exp-claims", claims)]),
        html! { <delays::Delays {dispatch} /> },
        html! { <own::OwnSweep form={settings.sweep.clone()} {onchange} {dispatch} /> },
    ];
    div("exp", parts)
}
