//! Symbol by symbol: where the gain comes from, and who pays for it.

use crate::analysis::accounts::Account;
use crate::analysis::comparison::Comparison;
use crate::analysis::rounding::excess;
use crate::source::label::{quoted, short};
use crate::source::phrase::counted;
use crate::view::chart::{Axis, Chart, Look, Series};
use crate::view::number::{decimal, listed};

/// How many symbols a sentence names before it counts the rest.
const NAMED: usize = 3;

impl Comparison {
    /// Who pays for whom, in a sentence.
    pub(crate) fn who_pays(&self, accounts: &[Account]) -> String {
        let unit = self.family().unit();
        match (self.party(accounts, 1.0), self.party(accounts, -1.0)) {
            (None, None) => "Every symbol is as long as in Huffman’s code, so none pays.".into(),
            (Some((who, saved)), None) => format!(
                "Shorter codewords for {who} save {saved} {unit}s a symbol, and no symbol pays."
            ),
            (None, Some((who, paid))) => format!(
                "Longer codewords for {who} cost {paid} {unit}s a symbol, and no symbol gains."
            ),
            (Some((gainers, saved)), Some((payers, paid))) => format!(
                "Shorter codewords for {gainers} save {saved} {unit}s a symbol. Longer ones for \
                 {payers} pay {paid} of that back."
            ),
        }
    }

    /// The symbols whose saving has this sign, with the largest named, and their sum.
    fn party(&self, accounts: &[Account], sign: f64) -> Option<(String, String)> {
        let mut rest: Vec<&Account> = accounts.iter().filter(|a| a.saving * sign > 0.0).collect();
        let sum: f64 = rest.iter().map(|account| account.saving * sign).sum();
        let mut names = Vec::new();
        // "And 1 other" would take more room than its name.
        while !rest.is_empty() && (names.len() < NAMED || names.len() + rest.len() == NAMED + 1) {
            let is_larger = |a: usize, b: usize| excess(rest[a].saving / rest[b].saving, 1.0) > 0.0;
            let largest = (0..rest.len()).fold(0, |b, a| if is_larger(a, b) { a } else { b });
            names.push(quoted(&self.source.symbols()[rest.remove(largest).symbol]));
        }
        if !rest.is_empty() {
            names.push(counted(rest.len(), "other"));
        }
        (!names.is_empty()).then(|| (listed(&names), decimal(sum)))
    }

    /// How far each symbol's length is from its ideal, for an alphabet too long to read as a table.
    pub(crate) fn accounts_chart(&self, accounts: &[Account]) -> Chart {
        let over = |look, length: fn(&Account) -> f64| {
            Series::new(look, accounts.iter().map(|a| Some(excess(length(a), a.ideal))).collect())
        };
        let ranks = "Rank by probability";
        let mut x =
            if accounts.len() > 300 { Axis::logarithmic(ranks) } else { Axis::whole(ranks) };
        let name =
            |account: &Account| format!("“{}”", short(&self.source.symbols()[account.symbol], 12));
        x.names = accounts.iter().map(name).collect();
        Chart {
            title: "Each symbol’s length, less its ideal length".into(),
            x,
            y: Axis::linear(&format!("Length − ideal, in {}s", self.family().unit())),
            xs: (1..=accounts.len()).map(|rank| rank as f64).collect(),
            series: vec![over(self.look(), |a| a.aifv), over(Look::Huffman, |a| a.huffman)],
            rules: vec![("Ideal".into(), Look::Entropy, 0.0)],
        }
    }
}
