//! Exact numbers for people: exact fractions where they are short, and decimals otherwise.

use std::fmt;

use crate::analysis::exact::Number;
use crate::view::number::{decimal, trimmed};

impl Number {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::exact::Fraction;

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
}
