//! The four rivals side by side: length, redundancy, size and delay, and who wins.

use crate::analysis::comparison::Comparison;
use crate::analysis::delay::Delay;
use crate::analysis::exact::Number;
use crate::analysis::rounding::{excess, gain};
use crate::analysis::stops::Series;
use crate::code::{Code, MAX_PAIR_SYMBOLS};
use crate::source::phrase::{counted, grouped};
use crate::view::chart::Look;
use crate::view::number::{decimal, percent};
use crate::view::title::code_name;

/// One line of the table, as text. A cell that has no meaning is empty.
#[derive(Debug, PartialEq)]
pub(crate) struct Row {
    pub look: Look,
    pub length: String,
    pub fraction: Option<String>,
    pub redundancy: String,
    /// The redundancy as a share of the largest in the table.
    pub bar: f64,
    pub ratio: String,
    pub nodes: String,
    pub worst_delay: String,
    pub mean_delay: String,
}

impl Comparison {
    pub(crate) fn look(&self) -> Look {
        Look::Named(self.name)
    }

    /// The table. `pairs` is the length of Huffman's code on pairs, if it was worked out.
    pub(crate) fn rows(&self, pairs: Option<f64>) -> Vec<Row> {
        let (entropy, unit) = (self.analysis.entropy, self.family().unit());
        let longest = self.length.value.max(self.huffman_length.value);
        let most = excess(longest, entropy);
        let row = |look, length: Number, nodes, worst_delay, mean_delay| {
            let redundancy = excess(length.value, entropy);
            Row {
                look,
                length: decimal(length.value),
                fraction: length.fraction(),
                redundancy: decimal(redundancy),
                bar: if most > 0.0 { redundancy / most } else { 0.0 },
                ratio: if entropy > 0.0 { decimal(length.value / entropy) } else { String::new() },
                nodes,
                worst_delay,
                mean_delay,
            }
        };
        let (empty, none) = (String::new, || String::from("none"));
        let (worst, mean) = match self.delay() {
            Delay { worst: 0, .. } => (none(), none()),
            Delay { worst, mean } => (counted(worst, unit), format!("{} {unit}s", decimal(mean))),
        };
        let mut rows = vec![
            row(Look::Entropy, Number::new(entropy, None), empty(), empty(), empty()),
            row(self.look(), self.length, grouped(nodes(&self.code)), worst, mean),
            row(Look::Huffman, self.huffman_length, grouped(nodes(&self.huffman)), none(), none()),
        ];
        rows.extend(pairs.map(|length| {
            let (length, nodes) = (Number::new(length, None), grouped(self.pair_nodes()));
            row(Look::Pairs, length, nodes, "1 symbol".into(), "½ symbol".into())
        }));
        rows
    }

    /// Each of Huffman's merges makes one node out of K, but for the first, which may take fewer.
    pub(crate) fn pair_nodes(&self) -> usize {
        let leaves = self.source.symbols().len().pow(2);
        leaves + (leaves - 1).div_ceil(self.code.radix() - 1)
    }

    /// Who wins, in a headline and what follows it. `optimal` says that no code of the family is
    /// shorter than this one.
    pub(crate) fn verdict(&self, pairs: Option<f64>, optimal: bool) -> (String, String) {
        let (length, huffman) = (self.length.value, self.huffman_length.value);
        let (entropy, unit) = (self.analysis.entropy, self.family().unit());
        let no_gain = format!("{} gains nothing here.", self.name);
        if self.source.symbols().len() == 1 && length == 0.0 {
            let reason = format!("A lone symbol needs no {unit}s, in any code.");
            return (no_gain, reason);
        }
        let share = gain(length, huffman);
        let (headline, reason) = if share > 0.0 {
            let reason = format!(
                "It saves {} {unit}s a symbol, which is {} of what Huffman’s code wastes.",
                decimal(huffman - length),
                percent((huffman - length) / (huffman - entropy))
            );
            (format!("{} is {} shorter than Huffman.", self.name, percent(share)), reason)
        } else if share < 0.0 {
            let by = format!("{} {unit}s a symbol", decimal(length - huffman));
            let headline = format!("{} is longer than Huffman’s, by {by}.", self.subject());
            (headline, "The optimal AIFV code never is.".into())
        } else if gain(entropy, huffman) == 0.0 {
            let reason = "Huffman’s code already meets the entropy, which no code can beat.";
            (no_gain, reason.into())
        } else if self.name == code_name(Series::Interval.at(0)) {
            let reason = "Turn the Delay dial to do better.";
            ("With no delay, Huffman’s code is the best.".into(), reason.into())
        } else if optimal {
            let inner = self.family().inner_name();
            let reason = format!("No {inner} saves more than the tree after it would cost.");
            (no_gain, reason)
        } else {
            let reason = "It is not proved optimal, so a shorter one may exist.";
            (format!("{} gains nothing over Huffman’s.", self.subject()), reason.into())
        };
        (headline, format!("{reason} {}", self.against_pairs(pairs)))
    }

    /// Its name where a sentence is about this one code, and not about its family.
    fn subject(&self) -> &'static str {
        if self.name.ends_with("code") { self.name } else { "This code" }
    }

    fn against_pairs(&self, pairs: Option<f64>) -> String {
        let Some(pairs) = pairs else {
            return format!(
                "Huffman’s code on pairs is left out past {MAX_PAIR_SYMBOLS} symbols: it would \
                 have {} nodes.",
                grouped(self.pair_nodes())
            );
        };
        let sizes = format!(
            "{} against {}",
            counted(self.pair_nodes(), "node"),
            grouped(nodes(&self.code))
        );
        match gain(pairs, self.length.value) {
            0.0 => format!("Huffman’s code on pairs ties with it, with {sizes}."),
            share if share > 0.0 => format!(
                "Huffman’s code on pairs wins: it is {} shorter, with {sizes}.",
                percent(share)
            ),
            _ => format!(
                "It beats Huffman’s code on pairs by {}, {} that has {sizes}.",
                percent(gain(self.length.value, pairs)),
                if self.pair_nodes() > nodes(&self.code) { "though" } else { "and" }
            ),
        }
    }
}

fn nodes(code: &Code) -> usize {
    code.trees().iter().map(|tree| tree.nodes().len()).sum()
}
