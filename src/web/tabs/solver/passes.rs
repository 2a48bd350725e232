//! The Solver tab at any delay but the paper's: the rounds, and the closing gap.

use std::rc::Rc;

use yew::prelude::*;

use crate::code::Family;
use crate::view::solver::passes;
use crate::view::title::among;
use crate::web::session::Action;
use crate::web::tabs::TabProps;
use crate::web::tabs::compare::chart::ChartView;
use crate::web::tabs::compare::parts::{button, div, element, section, table, text};

pub(super) fn passes(TabProps { shown, dispatch, .. }: &TabProps) -> Html {
    let (family, solution) = (shown.options.family, &shown.solution);
    let back = button(
        "link",
        "Turn the delay to 2".into(),
        dispatch.reform(|_| Action::Family(Family::BINARY)),
    );
    let why = "The paper’s 0-1 program, its starting cost and the choice of method describe its own codes alone. ";
    let note = element("p", "cmp-note", vec![why.into(), back, " to see them.".into()]);
    if family.max_delay() == 0 {
        let lead = "With no delay there is only one tree, and Huffman’s algorithm builds the best: \
                    it joins the two lightest nodes until one is left.";
        return section("Huffman’s algorithm", lead, vec![note]);
    }
    let lead = "A switch to a narrow mode lengthens the next codeword, so each mode is given a \
                cost. Each round searches for a better tree for every mode, at those costs, and \
                then finds the costs at which the trees balance. A search that is complete also \
                proves a lower bound.";
    let story = passes::outcome(solution, &among(family));
    let mut body = vec![
        html! { <p class="solver-story" role="status" data-testid="round-story">{ story }</p> },
    ];
    if !solution.rounds.is_empty() {
        let mut rows = vec![passes::HEADS.map(Html::from).into()];
        rows.extend(
            passes::rows(&solution.rounds).into_iter().map(|row| row.map(Html::from).into()),
        );
        let chart =
            html! { <ChartView chart={Rc::new(passes::chart(&solution.rounds))} name="gap" /> };
        body.push(div("cmp-columns solver-passes", vec![table("Rounds", rows), chart]));
    }
    if shown.is_design {
        body.push(text(
            "p",
            "banner",
            "This is the solver’s work. The other tabs show another code.",
        ));
    }
    body.push(note);
    section("Algorithm 1", lead, body)
}
