//! Numbers for people: exact fractions where they are short, and decimals otherwise.

use std::fmt;

use num_rational::Ratio;

pub(crate) type Fraction = Ratio<i128>;

/// A fraction with a longer denominator says less than its decimals.
const SHORT_DENOMINATOR: i128 = 1000;

/// A value, with the fraction that it equals if that is known and short.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub value: f64,
    short: Option<(i32, i32)>,
}

impl Number {
    pub(crate) fn new(value: f64, exact: Option<Fraction>) -> Self {
        let short = exact
            .filter(|exact| *exact.denom() <= SHORT_DENOMINATOR)
            .and_then(|exact| Some((i32::try_from(*exact.numer()).ok()?, *exact.denom() as i32)));
        Self { value, short }
    }

    /// "23/15" or "2", if the fraction is short.
    pub(crate) fn fraction(self) -> Option<String> {
        self.short.map(|(top, bottom)| match bottom {
            1 => format!("{top}"),
            _ => format!("{top}/{bottom}"),
        })
    }

    /// The fraction if it is short, else the decimals.
    pub(crate) fn as_fraction(self) -> String {
        self.fraction().unwrap_or_else(|| decimal(self.value))
    }

    /// As it is displayed if that takes at most six characters, and else three decimals.
    pub(crate) fn brief(self) -> String {
        Some(self.to_string())
            .filter(|text| text.len() <= 6)
            .unwrap_or_else(|| format!("{:.3}", self.value))
    }

    /// Whether what is displayed is the value itself, with no rounding.
    pub(crate) fn is_exact(self) -> bool {
        self.short.is_some()
    }

    /// The value in at most three decimals, if that loses nothing.
    fn terminating(self) -> Option<String> {
        let (top, bottom) = self.short.filter(|(_, bottom)| 1000 % bottom == 0)?;
        Some(trimmed(f64::from(top) / f64::from(bottom), 3))
    }

    /// The end of a calculation: "23/15 ≈ 1.5333", "87/50 = 1.74", "2" or "4.5671".
    pub(crate) fn result(self) -> String {
        match (self.fraction(), self.terminating()) {
            (Some(fraction), Some(decimals)) if fraction == decimals => fraction,
            (Some(fraction), Some(decimals)) => format!("{fraction} = {decimals}"),
            (Some(fraction), None) => format!("{fraction} ≈ {}", decimal(self.value)),
            (None, _) => decimal(self.value),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.terminating().unwrap_or_else(|| self.as_fraction()))
    }
}

/// Four decimals, or two figures and a power of ten for what four decimals would hide or blow up.
pub(crate) fn decimal(value: f64) -> String {
    let size = value.abs();
    let text = if size == 0.0 || (0.000_095..1e6).contains(&size) {
        format!("{size:.4}")
    } else {
        scientific(size)
    };
    if value < 0.0 { format!("−{text}") } else { text }
}

fn scientific(size: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let text = format!("{size:.1e}");
    let Some((figures, power)) = text.split_once('e') else { return text };
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    format!("{figures}×10{}", power.chars().map(raise).collect::<String>())
}

/// At most `places` decimals, with no zeros at the end.
pub(crate) fn trimmed(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(top: i128, bottom: i128) -> Number {
        Number::new(top as f64 / bottom as f64, Some(Fraction::new(top, bottom)))
    }

    #[test]
    fn a_number_takes_its_shortest_exact_form() {
        let shown = [(33, 20), (2, 3), (20, 2), (0, 1), (1, 10_007)];
        assert_eq!(
            shown.map(|(a, b)| number(a, b).to_string()),
            ["1.65", "2/3", "10", "0", "0.0001"]
        );
        assert_eq!(number(23, 15).result(), "23/15 ≈ 1.5333");
        assert_eq!(number(87, 50).result(), "87/50 = 1.74");
        assert_eq!(number(4, 2).result(), "2");
    }

    #[test]
    fn small_and_huge_values_keep_their_figures() {
        assert_eq!(
            [-0.0, -0.25, 3.2e-12, 1e298].map(decimal),
            ["0.0000", "−0.2500", "3.2×10⁻¹²", "1.0×10²⁹⁸"]
        );
    }
}
