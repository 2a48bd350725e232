//! One claim, with its verdict and a button for each exception.

use yew::prelude::*;

use super::run::opening;
use crate::analysis::claims::{Exception, Verdict};
use crate::web::session::Action;
use crate::web::tabs::compare::parts::{button, div, element, text};
use crate::web::ui::{Icon, icon};

const TICK: Icon = Icon("M4.5 10.5l3.5 3.5 7.5-8");
const WARNING: Icon = Icon("M10 4.5v7M10 15.5h.01");

pub(super) fn claim(verdict: &Verdict, dispatch: &Callback<Action>) -> Html {
    let case = |case: &Exception| {
        let (sweep, step) = (case.sweep, case.step);
        let label = [text("b", "", &step.to_string()), " ".into(), case.finding().as_str().into()];
        button(
            "exp-case",
            label.into_iter().collect(),
            opening(dispatch, sweep).reform(move |_| step),
        )
    };
    let group = |(name, cases): (String, &[Exception])| {
        div(
            "exp-cases",
            [text("span", "", &name)].into_iter().chain(cases.iter().map(case)).collect(),
        )
    };
    let (class, mark) = match (verdict.checked, verdict.exceptions.len()) {
        (0, _) => ("exp-verdict", Icon::MINUS),
        (_, 0) => ("exp-verdict is-held", TICK),
        _ => ("exp-verdict is-failed", WARNING),
    };
    let claim =
        [text("p", "", verdict.claim)].into_iter().chain(verdict.by_sweep().into_iter().map(group));
    let summary = element("p", class, vec![icon(mark), verdict.summary().into()]);
    element("li", "", vec![summary, div("cmp-section", claim.collect())])
}
