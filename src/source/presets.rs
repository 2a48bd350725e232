//! Families of distributions, and English letters.

use serde::{Deserialize, Serialize};

use super::label::automatic;
use super::{MAX_SYMBOLS, Source, SourceError};

/// Where the figures of [`english`] come from.
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) const ENGLISH_CREDIT: &str = "Letter frequencies from Robert Edward Lewand, as tabulated at cs.wellesley.edu/~fturbak/codman";

/// Occurrences of a to z in 100,000 letters.
const ENGLISH: [u16; 26] = [
    8167, 1492, 2782, 4253, 12702, 2228, 2015, 6094, 6966, 153, 772, 4025, 2406, 6749, 7507, 1929,
    95, 5987, 6327, 9056, 2758, 978, 2360, 150, 1974, 74,
];

/// The letters a to z in English text, in percent. See [`ENGLISH_CREDIT`].
pub(crate) fn english() -> Result<Source, SourceError> {
    Source::from_weights(&ENGLISH.map(|count| f64::from(count) / 1000.0))
}

/// A source by its name: `english`, or a family, a size and maybe a parameter, as `zipf:26:1.1`.
pub(super) fn named(text: &str) -> Result<Source, PresetError> {
    if text.eq_ignore_ascii_case("english") {
        return Ok(english()?);
    }
    let mut parts = text.splitn(3, ':');
    let preset = parts.next().and_then(Preset::from_name).ok_or(PresetError::Unknown)?;
    let size = parts.next().and_then(|size| size.parse().ok());
    let parameter = parts.next().map(|x| x.parse().unwrap_or(f64::NAN));
    preset.source(size.ok_or(PresetError::NoSize(preset))?, parameter)
}

/// A family of distributions over the symbols t = 1 … n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Preset {
    /// The paper's P⁽⁰⁾.
    Uniform,
    /// The paper's P⁽¹⁾: in proportion to t.
    P1,
    /// The paper's P⁽²⁾: in proportion to t².
    P2,
    Zipf,
    Geometric,
    /// The number of successes in n − 1 trials.
    Binomial,
}

/// The one number that shapes a family, besides its size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Parameter {
    pub name: &'static str,
    pub default: f64,
    pub least: f64,
    pub most: f64,
}

/// Why a family has no such member.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum PresetError {
    #[error("the presets are english, {}", Preset::ALL.map(Preset::name).join(", "))]
    Unknown,
    #[error("give the number of symbols, as in {}:26", .0.name())]
    NoSize(Preset),
    #[error("the number of symbols must be from 1 to {MAX_SYMBOLS}")]
    Size,
    #[error("the {} must be from {} to {}", .0.name, .0.least, .0.most)]
    Range(Parameter),
    #[error("the {} family has no parameter but its size", .0.name())]
    NoParameter(Preset),
    #[error(transparent)]
    Source(#[from] SourceError),
}

impl Preset {
    pub(crate) const ALL: [Self; 6] =
        [Self::Uniform, Self::P1, Self::P2, Self::Zipf, Self::Geometric, Self::Binomial];

    /// The name on the command line.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::P1 => "p1",
            Self::P2 => "p2",
            Self::Zipf => "zipf",
            Self::Geometric => "geometric",
            Self::Binomial => "binomial",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|preset| preset.name().eq_ignore_ascii_case(name))
    }

    /// The name for people, with the weight of symbol t.
    #[cfg(any(feature = "cli", feature = "app"))]
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::P1 => "The paper’s P1: t",
            Self::P2 => "The paper’s P2: t²",
            Self::Zipf => "Zipf",
            Self::Geometric => "Geometric",
            Self::Binomial => "Binomial",
        }
    }

    pub(crate) fn parameter(self) -> Option<Parameter> {
        let (name, default, least, most) = match self {
            Self::Uniform | Self::P1 | Self::P2 => return None,
            Self::Zipf => ("exponent", 1.0, 0.0, 10.0),
            Self::Geometric => ("ratio", 0.7, 0.001, 1.0),
            Self::Binomial => ("probability", 0.3, 0.001, 0.999),
        };
        Some(Parameter { name, default, least, most })
    }

    /// The member with `n` symbols, named a, b, c and so on. `None` is the default parameter.
    pub(crate) fn source(self, n: usize, parameter: Option<f64>) -> Result<Source, PresetError> {
        if !(1..=MAX_SYMBOLS).contains(&n) {
            return Err(PresetError::Size);
        }
        let x = match (self.parameter(), parameter) {
            (None, Some(_)) => return Err(PresetError::NoParameter(self)),
            (Some(range), Some(x)) if !(range.least..=range.most).contains(&x) => {
                return Err(PresetError::Range(range));
            }
            (range, x) => x.or(range.map(|range| range.default)).unwrap_or_default(),
        };
        // The binomial's logarithm is carried from term to term, as its factors overflow.
        let mut log_binomial = (n - 1) as f64 * libm::log2(1.0 - x);
        let mut weight = |t: f64| match self {
            Self::Uniform => 1.0,
            Self::P1 => t,
            Self::P2 => t * t,
            Self::Zipf => libm::pow(t, -x),
            Self::Geometric => libm::pow(x, t - 1.0),
            Self::Binomial => {
                let weight = libm::exp2(log_binomial);
                log_binomial += libm::log2((n as f64 - t) / t * x / (1.0 - x));
                weight
            }
        };
        // Twelve digits drop the noise of rounding. A tail that underflows still gets its codewords.
        // The page has JSON's reader of numbers, and not Rust's.
        let rounded = |weight: f64| serde_json::from_str(&format!("{weight:.11e}"));
        let tidy = |weight: f64| rounded(weight).unwrap_or(weight).max(1e-300);
        let entry = |i: usize| (automatic(i), tidy(weight(i as f64 + 1.0)));
        Ok(Source::new((0..n).map(entry))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_weights(preset: Preset, parameter: Option<f64>, expected: &[f64]) {
        let source = preset.source(expected.len(), parameter).unwrap();
        for (found, expected) in source.weights().iter().zip(expected) {
            assert!((found - expected).abs() < 1e-12, "{preset:?}: {:?}", source.weights());
        }
    }

    #[test]
    fn families_follow_their_formulas() {
        assert_weights(Preset::Uniform, None, &[1.0; 3]);
        assert_weights(Preset::P1, None, &[1.0, 2.0, 3.0]);
        assert_weights(Preset::P2, None, &[1.0, 4.0, 9.0]);
        assert_weights(Preset::Zipf, Some(2.0), &[1.0, 0.25, 1.0 / 9.0]);
        assert_weights(Preset::Geometric, Some(0.5), &[1.0, 0.5, 0.25]);
        assert_weights(Preset::Binomial, Some(0.1), &[0.729, 0.243, 0.027, 0.001]);
    }

    #[test]
    fn every_size_and_extreme_keeps_all_its_symbols() {
        for preset in Preset::ALL {
            let range = preset.parameter();
            for parameter in [range.map(|r| r.least), range.map(|r| r.most)] {
                for n in [1, 5000] {
                    assert_eq!(preset.source(n, parameter).unwrap().symbols().len(), n);
                }
            }
        }
    }

    #[test]
    fn refuses_parameters_out_of_range() {
        assert_eq!(Preset::P1.source(0, None), Err(PresetError::Size));
        assert_eq!(Preset::P1.source(2, Some(1.0)), Err(PresetError::NoParameter(Preset::P1)));
        let error = Preset::Zipf.source(4, Some(f64::NAN)).unwrap_err();
        assert_eq!(error.to_string(), "the exponent must be from 0 to 10");
    }

    #[test]
    fn english_letters_sum_to_a_hundred() {
        let sum: f64 = english().unwrap().weights().iter().sum();
        assert!((sum - 100.0).abs() < 0.01, "{sum}");
    }
}
