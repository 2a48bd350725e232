//! Each symbol's ideal length, and its length in each code.

use super::comparison::Comparison;
use super::rounding::excess;

/// One symbol's lengths, or the mean lengths of several.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Account {
    pub symbol: usize,
    pub probability: f64,
    /// −log<sub>K</sub> p.
    pub ideal: f64,
    pub huffman: f64,
    /// Its codeword's length in each tree, weighted by Q(T<sub>k</sub>).
    pub aifv: f64,
    /// p × (Huffman − AIFV). Over all symbols these add up to the whole gain.
    pub saving: f64,
}

impl Account {
    /// Several symbols as one line, with each length weighted by probability.
    pub(crate) fn together(accounts: &[Self]) -> Self {
        let probability = accounts.iter().map(|account| account.probability).sum();
        let mut all = Self { probability, ..Self::default() };
        for account in accounts {
            let share = account.probability / all.probability;
            all.ideal += share * account.ideal;
            all.huffman += share * account.huffman;
            all.aifv += share * account.aifv;
        }
        all.saving = all.probability * excess(all.huffman, all.aifv);
        all
    }
}

impl Comparison {
    /// Every symbol, likeliest first.
    pub(crate) fn accounts(&self) -> Vec<Account> {
        let account = |symbol: usize| {
            let probability = self.source.probabilities()[symbol];
            let trees = self.code.trees().iter().zip(&self.analysis.stationary);
            let aifv = trees.map(|(tree, q)| q * tree.codewords()[symbol].digits().len() as f64);
            let aifv: f64 = aifv.sum();
            let huffman = self.huffman.at(0).codewords()[symbol].digits().len() as f64;
            let ideal = 0.0 - libm::log2(probability) / libm::log2(self.code.radix() as f64);
            let saving = probability * excess(huffman, aifv);
            Account { symbol, probability, ideal, huffman, aifv, saving }
        };
        self.source.by_weight().into_iter().map(account).collect()
    }
}
