//! Numbers as people read them.

/// `value` to `digits` significant digits, with no trailing zeros, and an exponent only if tiny.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || rounded.abs() >= 1e-4 => rounded.to_string(),
        _ => format!("{value:.0e}"),
    }
}

/// A share as a percentage: "45%", "3.39%", "0.064%".
pub(crate) fn percent(share: f64) -> String {
    format!("{}%", significant(100.0 * share, if share.abs() < 0.01 { 2 } else { 3 }))
}

/// A time in milliseconds: "4 ms", "1.2 s".
pub(crate) fn duration(millis: f64) -> String {
    if millis < 1000.0 {
        format!("{:.0} ms", millis.max(1.0))
    } else {
        format!("{:.1} s", millis / 1000.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentages_are_short_and_never_a_false_zero() {
        assert_eq!(
            [0.45, 0.033951, 0.000639, 1e-12, 0.0].map(percent),
            ["45%", "3.4%", "0.064%", "1e-10%", "0%"]
        );
    }
}
