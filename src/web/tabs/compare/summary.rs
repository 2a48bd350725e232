//! The verdict, and the table of the four rivals.

use yew::prelude::*;

use super::parts::{div, element, key, styled, table, text};
use crate::analysis::comparison::Comparison;
use crate::view::compare::summary::Row;

pub(super) fn summary(comparison: &Comparison, pairs: Option<f64>, is_optimal: bool) -> Html {
    let (headline, detail) = comparison.verdict(pairs, is_optimal);
    let (rows, unit) = (comparison.rows(pairs), comparison.family().unit());
    let mut verdict = vec![text("h2", "", &headline), text("p", "cmp-lead", &detail)];
    if rows.iter().any(|row| row.bar > 0.0) {
        let bar = |row: &Row| {
            let style = format!("--share:{:.4}", row.bar);
            let fill = styled(classes!("cmp-fill", row.look.class()), style, Html::default());
            [key(row.look), div("", vec![fill, row.redundancy.as_str().into()])]
        };
        let title = text("h3", "", &format!("Wasted {unit}s per symbol, above the entropy"));
        verdict.push(div(
            "cmp-waste",
            [title].into_iter().chain(rows[1..].iter().flat_map(bar)).collect(),
        ));
    }

    let mut lines =
        vec![["Code".into()].into_iter().chain(rows.iter().map(|row| key(row.look))).collect()];
    let mut line = |name: &str, cell: fn(&Row) -> &str| {
        let shown = |row| Html::from(if cell(row).is_empty() { "–" } else { cell(row) });
        if rows.iter().any(|row| !cell(row).is_empty()) {
            lines.push([name.into()].into_iter().chain(rows.iter().map(shown)).collect());
        }
    };
    line("Length L", |row| &row.length);
    line("As a fraction", |row| row.fraction.as_deref().unwrap_or_default());
    line("Redundancy", |row| &row.redundancy);
    line("L/H", |row| &row.ratio);
    line("Nodes", |row| &row.nodes);
    line("Worst delay", |row| &row.worst_delay);
    line("Mean delay", |row| &row.mean_delay);
    let mut note = format!(
        "Lengths are in {unit}s per symbol. The delay is what a decoder reads past a codeword."
    );
    if pairs.is_some() {
        note += " With pairs, the first symbol of each waits for the second, at both ends.";
    }
    let figures = vec![table("The codes side by side", lines), text("p", "cmp-note", &note)];
    element(
        "section",
        "card cmp-summary",
        vec![div("cmp-section", verdict), div("cmp-section", figures)],
    )
}
