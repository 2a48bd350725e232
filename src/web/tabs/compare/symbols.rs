//! Symbol by symbol: who gains, and who pays.

use std::rc::Rc;

use yew::prelude::*;

use super::PartProps;
use super::chart::ChartView;
use super::parts::{div, element, section, styled, table, text};
use crate::analysis::accounts::Account;
use crate::analysis::comparison::Comparison;
use crate::source::label::short;
use crate::source::phrase::counted;
use crate::view::chart::Look;
use crate::view::number::percent;
use crate::view::number::{decimal, trimmed};
use crate::web::ui::use_rows;

pub(super) const PAGE: usize = 12;

#[component]
pub(super) fn Symbols(props: &PartProps) -> Html {
    let comparison = &props.comparison;
    let made = use_memo(comparison.clone(), |comparison| {
        let (accounts, symbols) = (comparison.accounts(), comparison.source.symbols());
        let labels: Vec<String> = accounts.iter().map(|a| symbols[a.symbol].clone()).collect();
        let chart = (accounts.len() > PAGE).then(|| Rc::new(comparison.accounts_chart(&accounts)));
        (comparison.who_pays(&accounts), accounts, labels, chart)
    });
    let (lead, accounts, labels, chart) = &*made;
    let has_codeword = |rank: usize, digits: &str| {
        let mut trees = comparison.code.trees().iter();
        trees.any(|tree| tree.codewords()[accounts[rank].symbol].shown() == digits)
    };
    let rows = use_rows(labels, None, PAGE, &has_codeword);
    let note = format!(
        "Lengths are in {}s. The ideal is −log p. A symbol has a codeword in each tree, so its \
         length is a mean. The saving is p × (Huffman − {}).",
        comparison.family().unit(),
        comparison.name
    );
    let table = vec![rows.search, ledger(comparison, accounts, &rows.symbols), rows.more];
    let chart = chart.clone().map(|chart| html! { <ChartView {chart} name="symbols" /> });
    let layout = if chart.is_some() { "cmp-columns" } else { "cmp-section" };
    let aside = vec![chart.unwrap_or_default(), text("p", "cmp-note", &note)];
    section(
        "Symbol by symbol",
        lead,
        vec![div(layout, vec![div("cmp-section", table), div("cmp-section", aside)])],
    )
}

/// The accounts at `ranks`, then the rest in one line, then all together.
pub(crate) fn ledger(comparison: &Comparison, accounts: &[Account], ranks: &[usize]) -> Html {
    let (labels, all) = (comparison.source.symbols(), Account::together(accounts));
    let mut lines = Vec::new();
    let mut is_listed = vec![false; accounts.len()];
    for &rank in ranks {
        is_listed[rank] = true;
        let label = short(&labels[accounts[rank].symbol], 32);
        lines.push((element("bdi", "cmp-symbol", vec![label.into()]), accounts[rank]));
    }
    let rest = accounts.iter().zip(is_listed).filter(|(_, is_listed)| !is_listed);
    let rest: Vec<Account> = rest.map(|(account, _)| *account).collect();
    if !rest.is_empty() {
        lines.push((counted(rest.len(), "other").into(), Account::together(&rest)));
    }
    lines.push(("All".into(), all));
    let most = lines.iter().map(|line| line.1.saving.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let row = |(name, account): (Html, Account)| {
        let (look, side, sign) = match account.saving {
            0.0 => (Look::Entropy, "", ""),
            ..0.0 => (Look::Huffman, "is-loss", ""),
            _ => (Look::Aifv, "", "+"),
        };
        let style = format!("--share:{:.4}", account.saving.abs() / most);
        let bar = styled(classes!("cmp-saving", look.class(), side), style, Html::default());
        vec![
            name,
            percent(account.probability).into(),
            format!("{:.3}", account.ideal).into(),
            trimmed(account.huffman, 3).into(),
            format!("{:.3}", account.aifv).into(),
            div(
                "cmp-balance",
                vec![bar, text("span", "", &format!("{sign}{}", decimal(account.saving)))],
            ),
        ]
    };
    let head =
        ["Symbol", "p", "Ideal", "Huffman", comparison.name, "Saving"].map(Html::from).into();
    let rows = [head].into_iter().chain(lines.into_iter().map(row)).collect();
    div("cmp-ledger", vec![table("Lengths by symbol", rows)])
}
