//! Numbers as people read them.

/// `value` to `digits` significant digits, with no trailing zeros, and an exponent only if tiny.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    match read_number(&scientific) {
        Some(rounded) if rounded == 0.0 || rounded.abs() >= 1e-4 => rounded.to_string(),
        _ => format!("{value:.0e}"),
    }
}

/// A number, such as "-1.5", "2e-3" or "inf".
pub(crate) fn read_number(text: &str) -> Option<f64> {
    // The page leaves it to the browser, since Rust's tables would add 14 KB to the download.
    #[cfg(all(feature = "app", target_family = "wasm"))]
    let number = (!text.is_empty() && text.chars().all(|c| "0123456789.eE+-inf".contains(c)))
        .then(|| wasm_bindgen::JsValue::from(text.replace("inf", "Infinity")).unchecked_into_f64());
    #[cfg(not(all(feature = "app", target_family = "wasm")))]
    let number = text.parse::<f64>().ok();
    number.filter(|number| !number.is_nan())
}

/// A share as a percentage: "45%", "3.39%", "0.064%".
pub(crate) fn percent(share: f64) -> String {
    format!("{}%", significant(100.0 * share, if share.abs() < 0.01 { 2 } else { 3 }))
}

/// A time in milliseconds: "4 ms", "1.2 s".
#[cfg(feature = "app")]
pub(crate) fn duration(millis: f64) -> String {
    if millis < 1000.0 {
        format!("{:.0} ms", millis.max(1.0))
    } else {
        format!("{:.1} s", millis / 1000.0)
    }
}

/// Four decimals, or two figures and a power of ten for what four decimals would hide or blow up.
#[cfg(feature = "app")]
pub(crate) fn decimal(value: f64) -> String {
    let size = value.abs();
    let text = if size == 0.0 || (0.000_095..1e6).contains(&size) {
        format!("{size:.4}")
    } else {
        scientific(size)
    };
    if value < 0.0 { format!("−{text}") } else { text }
}

#[cfg(feature = "app")]
fn scientific(size: f64) -> String {
    let text = format!("{size:.1e}");
    let Some((figures, power)) = text.split_once('e') else { return text };
    format!("{figures}×{}", raised(power))
}

/// Ten to a power that is given in digits.
#[cfg(any(feature = "cli", feature = "app"))]
fn raised(power: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    format!("10{}", power.chars().map(raise).collect::<String>())
}

/// "0.01", "100", "10⁻⁶".
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) fn power_of_ten(power: i32) -> String {
    match power {
        -3..=3 => trimmed(libm::exp10(power.into()), 3),
        _ => raised(&power.to_string()),
    }
}

/// At most `places` decimals, with no zeros at the end.
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) fn trimmed(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// "a", "a and b", "a, b and c".
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    #[test]
    fn percentages_are_short_and_never_a_false_zero() {
        assert_eq!(
            [0.45, 0.033951, 0.000639, 1e-12, 0.0].map(percent),
            ["45%", "3.4%", "0.064%", "1e-10%", "0%"]
        );
    }

    #[test]
    fn small_and_huge_values_keep_their_figures() {
        assert_eq!(
            [-0.0, -0.25, 3.2e-12, 1e298].map(decimal),
            ["0.0000", "−0.2500", "3.2×10⁻¹²", "1.0×10²⁹⁸"]
        );
    }
}
