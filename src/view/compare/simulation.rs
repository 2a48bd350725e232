//! Digits per symbol over a long random message.

use crate::analysis::comparison::Comparison;
use crate::view::chart::{Axis, Chart, Look, Series};
use crate::view::number::decimal;

/// The length of the simulated message.
pub(crate) const SIMULATED_SYMBOLS: usize = 100_000;

/// Shorter messages swing so widely that they would flatten the rest of the chart.
const FIRST_READING: usize = 100;

impl Comparison {
    /// Codes one message with both codes, and reads off the digits per symbol as it grows.
    pub(crate) fn simulation(&self, seed: u64) -> Chart {
        let (mut xs, mut aifv, mut huffman) = (Vec::new(), Vec::new(), Vec::new());
        let (mut tree, mut aifv_digits, mut huffman_digits) = (self.code.at(0), 0, 0);
        let mut reading = FIRST_READING;
        for (count, symbol) in (1..=SIMULATED_SYMBOLS).zip(self.source.draw(seed)) {
            let word = &tree.codewords()[symbol];
            tree = self.code.at(word.next());
            aifv_digits += word.digits().len();
            huffman_digits += self.huffman.at(0).codewords()[symbol].digits().len();
            if count == reading {
                xs.push(count as f64);
                aifv.push(Some(aifv_digits as f64 / count as f64));
                huffman.push(Some(huffman_digits as f64 / count as f64));
                // Round counts, spread about evenly along a logarithmic axis.
                let decade = 10usize.pow(count.ilog10());
                reading += decade / [10, 5, 5, 2, 2, 2, 2, 2, 2][count / decade - 1];
            }
        }
        let rule = |name: &str, look, value| (format!("{name} = {}", decimal(value)), look, value);
        let unit = self.family().unit();
        Chart {
            title: format!("One random message, in {unit}s per symbol as it grows"),
            x: Axis::logarithmic("Symbols coded"),
            y: Axis::linear(if unit == "bit" { "Bits per symbol" } else { "Digits per symbol" }),
            xs,
            series: vec![Series::new(self.look(), aifv), Series::new(Look::Huffman, huffman)],
            rules: vec![
                rule("L", Look::Aifv, self.length.value),
                rule("Huffman’s L", Look::Huffman, self.huffman_length.value),
                rule("H", Look::Entropy, self.analysis.entropy),
            ],
        }
    }
}
