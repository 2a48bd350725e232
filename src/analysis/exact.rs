//! A code's analysis in exact fractions. Every step is checked, and overflow gives `None`.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul};

use crate::code::Code;
use crate::code::chain::{Chain, Share};
use crate::source::Source;

/// Past this, any float is within rounding of some fraction, so finding one would mean nothing.
const LARGEST_DENOMINATOR: i128 = 10_000_000;

pub(crate) type Fraction = Ratio<i128>;

/// A fraction with a longer denominator says less than its decimals.
const SHORT_DENOMINATOR: i128 = 1000;

/// A value, with the fraction that it equals if that is known and short.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub value: f64,
    pub short: Option<(i32, i32)>,
}

impl Number {
    pub(crate) fn new(value: f64, exact: Option<Fraction>) -> Self {
        let short = exact
            .filter(|exact| *exact.denom() <= SHORT_DENOMINATOR)
            .and_then(|exact| Some((i32::try_from(*exact.numer()).ok()?, *exact.denom() as i32)));
        Self { value, short }
    }
}

impl Share for Fraction {
    fn plus(self, other: Self) -> Option<Self> {
        self.checked_add(&other)
    }
    fn times(self, other: Self) -> Option<Self> {
        self.checked_mul(&other)
    }
    fn over(self, other: Self) -> Option<Self> {
        self.checked_div(&other)
    }
    fn whole(number: usize) -> Self {
        Self::from(number as i128)
    }
}

/// A code's chain, with its [`Chain::long_run`] unless that overflows.
pub(crate) struct Exact {
    pub chain: Chain<Fraction>,
    pub long_run: Option<(Vec<Fraction>, Fraction)>,
}

impl Exact {
    /// It is `None` unless the weights stand in the ratios of whole numbers.
    pub(crate) fn new(source: &Source, code: &Code) -> Option<Self> {
        let weights = whole_weights(source.weights())?;
        let total: i128 = weights.iter().sum();
        let shares: Vec<Fraction> = weights.iter().map(|&w| Fraction::new(w, total)).collect();
        let chain = code.chain(&shares)?;
        Some(Self { long_run: chain.long_run(), chain })
    }

    pub(crate) fn average_length(&self) -> Option<Fraction> {
        Some(self.long_run.as_ref()?.1)
    }
}

/// Whole numbers below 2⁶³ in the ratios of `weights`, so that 0.45 and 1/3 count as typed.
fn whole_weights(weights: &[f64]) -> Option<Vec<i128>> {
    if weights.iter().all(|&weight| weight < 9e15 && weight.fract() == 0.0) {
        return Some(weights.iter().map(|&weight| weight as i128).collect());
    }
    let largest = weights.iter().copied().fold(0.0, f64::max);
    let ratios = weights.iter().map(|w| simplest(w / largest)).collect::<Option<Vec<_>>>()?;
    let common = ratios.iter().try_fold(1, |common: i128, ratio| {
        let multiple = common * Fraction::new(common, *ratio.denom()).denom();
        (multiple <= i64::MAX.into()).then_some(multiple)
    })?;
    Some(ratios.iter().map(|ratio| ratio.numer() * (common / ratio.denom())).collect())
}

/// The first convergent of a value up to 1 that differs from it only by rounding.
fn simplest(value: f64) -> Option<Fraction> {
    let (mut before, mut now, mut rest) = ((1, 0), (0, 1), value);
    while rest * LARGEST_DENOMINATOR as f64 >= 1.0 {
        let term = (1.0 / rest).floor();
        rest = 1.0 / rest - term;
        (before, now) = (now, (term as i128 * now.0 + before.0, term as i128 * now.1 + before.1));
        if now.1 > LARGEST_DENOMINATOR {
            break;
        }
        if (now.0 as f64 / now.1 as f64 - value).abs() <= 3.0 * f64::EPSILON * value {
            return Some(Fraction::new(now.0, now.1));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_count_as_they_were_typed_on_any_scale() {
        assert_eq!(whole_weights(&[0.45, 0.3, 0.2, 0.05]), Some(vec![9, 6, 4, 1]));
        assert_eq!(whole_weights(&[1.0 / 3.0, 1.0 / 7.0]), Some(vec![7, 3]));
        assert_eq!(whole_weights(&[3e-200, 1e-200]), Some(vec![3, 1]));
        assert_eq!(whole_weights(&[3e300, 2e300]), Some(vec![3, 2]));
        for thousandths in 1..1000 {
            let p = f64::from(thousandths) / 1000.0;
            let whole = whole_weights(&[p, 0.999]).unwrap();
            assert_eq!(whole[0] * 999, whole[1] * i128::from(thousandths));
        }
    }

    #[test]
    fn other_weights_have_no_fraction() {
        assert_eq!(whole_weights(&[1.0, 1e-300]), None);
        assert_eq!(whole_weights(&[1.0, 1.0 + 1e-12]), None);
        assert_eq!(whole_weights(&[1.0, 2f64.sqrt()]), None);
    }
}
