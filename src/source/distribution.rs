//! A validated distribution.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::label::{automatic, quoted};
use crate::order::Order;

/// The most symbols that a source or a code may have: 1,000,000. The page takes 65,536.
pub const MAX_SYMBOLS: usize =
    if cfg!(all(feature = "browser", target_arch = "wasm32")) { 1 << 16 } else { 1_000_000 };

/// A sum over the symbols is taken in blocks of this many. In one run, a million equal terms would
/// drift by more than the tolerance of a proof.
pub(crate) const SUM_BLOCK: usize = 4096;

/// The longest label, in bytes of UTF-8.
pub const MAX_LABEL_BYTES: usize = 1024;

/// Keeps every probability positive when the weights span more than a float can hold.
const LEAST_PROBABILITY: f64 = 1e-300;

/// A memoryless source.
///
/// It has 1 to [`MAX_SYMBOLS`] distinct, non-empty labels, each with a finite, positive weight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<(String, f64)>", into = "Vec<(String, f64)>")]
pub struct Source {
    symbols: Vec<String>,
    weights: Vec<f64>,
    probabilities: Vec<f64>,
}

/// Why some weights are not a source.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SourceError {
    /// No symbols were given.
    #[error("there is no distribution")]
    Empty,
    /// No symbol has a positive weight.
    #[error("every weight is 0")]
    AllZero,
    /// This symbol's weight is negative, infinite or not a number.
    #[error("the weight of {} must be a finite number, 0 or more", quoted(.0))]
    Weight(String),
    /// This label is given twice.
    #[error("the symbol {} is listed twice", quoted(.0))]
    Repeated(String),
    /// A label is empty, or longer than [`MAX_LABEL_BYTES`].
    #[error("a symbol's label must be 1 to {MAX_LABEL_BYTES} bytes long")]
    Label,
    /// There are more than [`MAX_SYMBOLS`] symbols.
    #[error("there are more than {MAX_SYMBOLS} symbols, which is the limit")]
    TooMany,
}

impl Source {
    /// Makes a source from labels and weights on any scale. Symbols of weight 0 are left out.
    pub fn new<S: Into<String>>(
        entries: impl IntoIterator<Item = (S, f64)>,
    ) -> Result<Self, SourceError> {
        let (mut symbols, mut weights) = (Vec::new(), Vec::new());
        let mut if_none = SourceError::Empty;
        for (label, weight) in entries {
            if !weight.is_finite() || weight < 0.0 {
                return Err(SourceError::Weight(label.into()));
            } else if weight == 0.0 {
                if_none = SourceError::AllZero;
            } else if symbols.len() == MAX_SYMBOLS {
                return Err(SourceError::TooMany);
            } else {
                symbols.push(label.into());
                weights.push(weight);
            }
        }
        if symbols.is_empty() {
            return Err(if_none);
        }
        check_labels(&symbols)?;
        let probabilities = normalise(&weights);
        Ok(Self { symbols, weights, probabilities })
    }

    /// Makes a source whose symbols are named a, b, … z, aa, ab and so on.
    ///
    /// **A weight of 0 gets no symbol, so the indices after it shift down.** [`Source::indices`]
    /// gives the symbol of each weight.
    pub fn from_weights(weights: &[f64]) -> Result<Self, SourceError> {
        Self::new(weights.iter().enumerate().map(|(i, &w)| (automatic(i), w)))
    }

    /// The symbol that each of these weights becomes in a source, or `None` for a weight of 0.
    ///
    /// ```
    /// assert_eq!(aifv::Source::indices(&[3.0, 0.0, 1.0]), [Some(0), None, Some(1)]);
    /// ```
    pub fn indices(weights: &[f64]) -> Vec<Option<usize>> {
        let mut symbols = 0..;
        weights.iter().map(|&weight| if weight == 0.0 { None } else { symbols.next() }).collect()
    }

    /// The symbol with this label.
    pub fn index_of(&self, label: &str) -> Option<usize> {
        self.symbols.iter().position(|symbol| symbol == label)
    }

    /// The labels, in input order. Everywhere else a symbol is an index into this list.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// The weights as they were given.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The weights, scaled to sum to 1.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// The entropy, in digits of the given radix per symbol.
    pub fn entropy(&self, radix: usize) -> f64 {
        let bits = blockwise_sum(self.probabilities.iter().map(|&p| -p * libm::log2(p)));
        bits / libm::log2(radix as f64)
    }

    /// The symbols, heaviest first, with ties in input order.
    pub(crate) fn by_weight(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.weights.len()).collect();
        order.order_by(|&a, &b| self.weights[b].total_cmp(&self.weights[a]));
        order
    }

    /// An endless message drawn from this source. A seed gives the same message everywhere.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn draw(&self, seed: u64) -> impl Iterator<Item = usize> + use<> {
        let mut sum = 0.0;
        let mut ends: Vec<f64> = Vec::new();
        for p in &self.probabilities[..self.probabilities.len() - 1] {
            sum += p;
            ends.push(sum);
        }
        let mut random = oorandom::Rand64::new(seed.into());
        std::iter::repeat_with(move || {
            let point = random.rand_float();
            ends.partition_point(|&end| end <= point)
        })
    }
}

/// Checks what a source and a code both ask of their labels.
pub(crate) fn check_labels(symbols: &[String]) -> Result<(), SourceError> {
    if symbols.len() > MAX_SYMBOLS {
        return Err(SourceError::TooMany);
    }
    let mut seen = HashSet::with_capacity(symbols.len());
    for label in symbols {
        if label.is_empty() || label.len() > MAX_LABEL_BYTES {
            return Err(SourceError::Label);
        }
        if !seen.insert(label.as_str()) {
            return Err(SourceError::Repeated(label.clone()));
        }
    }
    Ok(())
}

/// The sum of a term for each symbol. See [`SUM_BLOCK`].
pub(crate) fn blockwise_sum(mut terms: impl ExactSizeIterator<Item = f64>) -> f64 {
    let blocks = 0..terms.len().div_ceil(SUM_BLOCK);
    blocks.fold(0.0, |sum, _| sum + terms.by_ref().take(SUM_BLOCK).sum::<f64>())
}

fn normalise(weights: &[f64]) -> Vec<f64> {
    // A power of two scales exactly, and keeps the sum of huge weights finite.
    let scale = if weights.iter().any(|&w| w > 1e300) { 1.0 / f64::from(1 << 24) } else { 1.0 };
    let total = blockwise_sum(weights.iter().map(|w| w * scale));
    weights.iter().map(|w| (w * scale / total).max(LEAST_PROBABILITY)).collect()
}

impl TryFrom<Vec<(String, f64)>> for Source {
    type Error = SourceError;

    fn try_from(entries: Vec<(String, f64)>) -> Result<Self, SourceError> {
        Self::new(entries)
    }
}

impl From<Source> for Vec<(String, f64)> {
    fn from(source: Source) -> Self {
        source.symbols.into_iter().zip(source.weights).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_weights_keep_their_letter_but_get_no_symbol() {
        let source = Source::from_weights(&[3.0, 0.0, 1.0]).unwrap();
        assert_eq!(source.symbols(), ["a", "c"]);
        assert_eq!(source.probabilities(), [0.75, 0.25]);
    }

    #[test]
    fn extreme_weights_stay_positive_and_finite() {
        let source = Source::from_weights(&[1.7e308, 1.7e308, 5e-324]).unwrap();
        assert_eq!(source.probabilities(), [0.5, 0.5, LEAST_PROBABILITY]);
        assert_eq!(source.entropy(2), 1.0);
    }

    #[test]
    fn the_most_symbols_neither_overflow_nor_drift() {
        let source = Source::from_weights(&vec![1.7e308; MAX_SYMBOLS]).unwrap();
        assert!((source.probabilities()[0] * 1e6 - 1.0).abs() < 1e-13);
        assert!((source.entropy(10) - 6.0).abs() < 1e-12);
    }

    #[test]
    fn one_symbol_has_entropy_plus_zero() {
        assert_eq!(Source::from_weights(&[7.0]).unwrap().entropy(3).to_string(), "0");
    }

    #[test]
    fn refuses_what_is_no_distribution() {
        assert_eq!(Source::from_weights(&[]), Err(SourceError::Empty));
        assert_eq!(Source::from_weights(&[0.0]), Err(SourceError::AllZero));
        assert_eq!(Source::from_weights(&[1.0, f64::NAN]), Err(SourceError::Weight("b".into())));
        let too_many = vec![1.0; MAX_SYMBOLS + 1];
        assert_eq!(Source::from_weights(&too_many), Err(SourceError::TooMany));
        assert_eq!(Source::new([("x", 1.0), ("x", 2.0)]), Err(SourceError::Repeated("x".into())));
    }

    #[test]
    fn drawn_messages_follow_the_weights() {
        let source = Source::from_weights(&[1.0, 3.0]).unwrap();
        let heavy: usize = source.draw(1).take(10_000).sum();
        assert!((7300..7700).contains(&heavy), "{heavy}");
    }
}
