//! The stops of the delay dial, and what the code at each costs.

use serde::{Deserialize, Serialize};

use super::delay::Delay;
use crate::code::{Code, Family, huffman};
use crate::solve::Solution;
use crate::source::Source;

/// One bit of delay gains nothing over none (Hashimoto and Iwata), so it has no stop.
pub(crate) const DELAYS: [usize; 6] = [0, 2, 3, 4, 5, 6];

/// The most symbols for which Huffman's code on blocks of three is worked out.
pub(crate) const MAX_TRIPLE_SYMBOLS: usize = 128;

/// The two kinds of code that go past 2 bits. Up to there they are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Series {
    #[default]
    Interval,
    AifvM,
}

impl Series {
    #[cfg(feature = "app")]
    pub(crate) const ALL: [Self; 2] = [Self::Interval, Self::AifvM];

    /// The family at one of [`DELAYS`].
    pub(crate) fn at(self, delay: usize) -> Family {
        let own = Family::aifv_m(delay).ok().filter(|_| self == Self::AifvM);
        own.or(Family::interval(delay).ok()).unwrap_or_default()
    }

    /// The one series that has this family, if only one does.
    #[cfg(feature = "app")]
    pub(crate) fn of(family: Family) -> Option<Self> {
        let kind = if family.needs_children() { Self::AifvM } else { Self::Interval };
        (family.max_delay() > 2).then_some(kind)
    }
}

/// Every family on the dial once: first the interval codes, which it shows unless asked.
pub(crate) fn families() -> Vec<Family> {
    let others = DELAYS.into_iter().filter(|&m| m > 2).map(|m| Series::AifvM.at(m));
    DELAYS.map(|delay| Series::Interval.at(delay)).into_iter().chain(others).collect()
}

/// The best code found in one family.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stop {
    pub length: f64,
    pub optimal: bool,
    pub trees: usize,
    pub delay: Delay,
}

impl Stop {
    pub(crate) fn new(source: &Source, solution: &Solution) -> Self {
        let code: &Code = &solution.code;
        let shares = code.analyse(source).map(|analysis| analysis.stationary).unwrap_or_default();
        Self {
            length: solution.average_length,
            optimal: solution.optimal,
            trees: code.trees().len(),
            delay: Delay::of(code, source.probabilities(), &shares),
        }
    }
}

/// The length per symbol of Huffman's binary code on blocks of three.
pub(crate) fn triples_length(source: &Source) -> Option<f64> {
    let p = Some(source.probabilities()).filter(|p| p.len() <= MAX_TRIPLE_SYMBOLS)?;
    let pairs = huffman::pair_probabilities(source)?;
    let triples: Vec<f64> = pairs.iter().flat_map(|a| p.iter().map(move |b| a * b)).collect();
    Some(huffman::length(&triples, Family::BINARY) / 3.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stop_of_each_series_is_solved_once() {
        let all = families();
        assert_eq!(all.len(), 10);
        for (series, delay) in Series::ALL.into_iter().flat_map(|s| DELAYS.map(|d| (s, d))) {
            let family = series.at(delay);
            assert!(all.contains(&family) && family.max_delay() == delay);
            assert_eq!(Series::of(family), (delay > 2).then_some(series));
        }
    }

    #[test]
    fn blocks_of_three_match_a_hand_count() {
        // The blocks have weights 27, 9, 9, 9, 3, 3, 3, 1, and depths 1, 3, 3, 3, 5, 5, 5, 5.
        let source = Source::from_weights(&[3.0, 1.0]).unwrap();
        assert_eq!(triples_length(&source), Some(158.0 / 64.0 / 3.0));
    }
}
