//! A code's analysis in exact fractions. Every step is checked, and overflow gives `None`.

use num_traits::{CheckedAdd, CheckedDiv, CheckedMul};

use super::number::Fraction;
use crate::code::Code;
use crate::source::Source;

/// Past this, any float is within rounding of some fraction, so finding one would mean nothing.
const LARGEST_DENOMINATOR: i128 = 10_000_000;

/// The fields of [`Analysis`](crate::code::Analysis), exactly.
pub(super) struct Exact {
    pub tree_lengths: Vec<Fraction>,
    pub transitions: Vec<Vec<Fraction>>,
    pub stationary: Option<Vec<Fraction>>,
}

impl Exact {
    /// It is `None` unless the weights stand in the ratios of whole numbers.
    pub(super) fn new(source: &Source, code: &Code) -> Option<Self> {
        let weights = whole_weights(source.weights())?;
        let total: i128 = weights.iter().sum();
        let (mut tree_lengths, mut transitions) = (Vec::new(), Vec::new());
        for tree in code.trees() {
            let (mut length, mut row) = (0, vec![0; code.trees().len()]);
            for (word, weight) in tree.codewords().iter().zip(&weights) {
                length += weight * word.digits().len() as i128;
                row[code.slot(word.next())] += weight;
            }
            tree_lengths.push(Fraction::new(length, total));
            transitions.push(row.into_iter().map(|sum| Fraction::new(sum, total)).collect());
        }
        Some(Self { tree_lengths, stationary: stationary(transitions.clone()), transitions })
    }

    pub(super) fn average_length(&self) -> Option<Fraction> {
        dot(self.stationary.as_ref()?, &self.tree_lengths)
    }
}

pub(super) fn sum(terms: &[Fraction]) -> Option<Fraction> {
    terms.iter().try_fold(Fraction::from(0), |sum, term| sum.checked_add(term))
}

fn dot(left: &[Fraction], right: &[Fraction]) -> Option<Fraction> {
    sum(&left.iter().zip(right).map(|(a, b)| a.checked_mul(b)).collect::<Option<Vec<_>>>()?)
}

/// Folds the last tree into those before it, solves the rest, and lets the last one back in.
fn stationary(mut chain: Vec<Vec<Fraction>>) -> Option<Vec<Fraction>> {
    let leaving = chain.pop()?;
    let last = chain.len();
    if last == 0 {
        return Some(vec![Fraction::from(1)]);
    }
    let exit = sum(&leaving[..last])?;
    let mut visits = Vec::new();
    for row in &mut chain {
        let through = row.pop()?.checked_div(&exit)?;
        for (p, q) in row.iter_mut().zip(&leaving) {
            *p = p.checked_add(&through.checked_mul(q)?)?;
        }
        visits.push(through);
    }
    let mut shares = stationary(chain)?;
    shares.push(dot(&shares, &visits)?);
    let total = sum(&shares)?;
    shares.iter().map(|share| share.checked_div(&total)).collect()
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
