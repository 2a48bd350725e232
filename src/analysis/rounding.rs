//! Differences between lengths, with rounding taken out.

/// Lengths that differ by less than this share are equal but for rounding.
const ROUNDING: f64 = 1e-11;

/// By what share of `other` a `length` is shorter: negative if it is longer, and 0 if they tie.
pub(crate) fn gain(length: f64, other: f64) -> f64 {
    let saved = other - length;
    if saved.abs() <= ROUNDING * other.max(length) { 0.0 } else { saved / other }
}

/// `length` less `bound`, or 0 if that is only rounding.
pub(crate) fn excess(length: f64, bound: f64) -> f64 {
    if gain(length, bound) == 0.0 { 0.0 } else { length - bound }
}
