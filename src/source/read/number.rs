//! One number as people write it: 1,200 or 0,45 or 45 % or 9/20 or 2^-3.

/// No float needs more characters than this, even written out in full.
const LONGEST: usize = 400;

/// Which of `.` and `,` is the decimal mark. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Value {
    pub value: f64,
    /// Half of the last decimal place, by which rounding may have moved it. Otherwise 0.
    pub slack: f64,
    pub is_grouped: bool,
}

/// A number under each decimal mark that fits it. Only its column can tell which is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number {
    point: Option<Value>,
    comma: Option<Value>,
    pub is_percent: bool,
    pub has_footnote: bool,
}

impl Number {
    pub(super) fn parse(text: &str) -> Option<Self> {
        // Most cells are a plain count or a word.
        if let Ok(count) = text.parse::<u32>() {
            let value = Some(Value { value: count.into(), slack: 0.0, is_grouped: false });
            return Some(Self {
                point: value,
                comma: value,
                is_percent: false,
                has_footnote: false,
            });
        }
        let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic());
        if is_word || text.len() > LONGEST || !text.contains(char::is_numeric) {
            return None;
        }
        let plain = plain(text);
        let whole = plain.trim_matches([' ', '$', '€', '£']);
        let bare = without_footnotes(whole);
        let body = bare.trim_start_matches(['~', '≈', ' ']);
        let (body, is_percent) = match body.strip_suffix('%') {
            Some(body) => (body.trim_end_matches([' ', '$']), true),
            None => (body.trim_end_matches('‰').trim_end(), false),
        };
        let (body, scale) = without_multiplier(body);
        let scale = |value: f64| if bare.ends_with('‰') { value / 1000.0 } else { scale(value) };
        let [point, comma] = [Mark::Point, Mark::Comma].map(|mark| {
            let read = expression(body, mark).filter(|v| !v.value.is_nan())?;
            Some(Value { value: scale(read.value), slack: scale(read.slack), ..read })
        });
        let has_footnote = bare.len() < whole.len();
        point.or(comma).map(|_| Self { point, comma, is_percent, has_footnote })
    }

    pub(super) fn under(self, mark: Mark) -> Option<Value> {
        if mark == Mark::Point { self.point } else { self.comma }
    }

    /// The value under `mark`, or else under the mark that fits.
    pub(super) fn preferring(self, mark: Mark) -> Value {
        let zero = Value { value: 0.0, slack: 0.0, is_grouped: false };
        self.under(mark).or(self.point).or(self.comma).unwrap_or(zero)
    }
}

pub(super) fn is_number(text: &str) -> bool {
    Number::parse(text).is_some()
}

/// Whether text that is no number was meant as one, or stands for a missing one.
pub(super) fn is_attempt(text: &str) -> bool {
    let body = text.trim_start_matches(['-', '+', '.', '<', '>', '(']);
    let missing = "nan na n/a n.a. null none nil inf infinity ∞ ? – — undefined missing";
    let is_short_word = !body.contains(' ') && body.len() <= 24;
    (is_short_word && body.starts_with(|c: char| c.is_ascii_digit()))
        || (body.is_empty() && !text.is_empty())
        || (text.starts_with('#') && text.ends_with(['!', '?', 'A']))
        || missing.split(' ').any(|word| word.eq_ignore_ascii_case(body))
}

/// Respells typographic, full-width and LaTeX forms in ASCII.
fn plain(text: &str) -> String {
    const FRACTIONS: &str = "½12⅓13⅔23¼14¾34⅕15⅖25⅗35⅘45⅙16⅚56⅐17⅛18⅜38⅝58⅞78⅑19";
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if c.is_ascii() => plain.push(c),
            '！'..='～' => plain.extend(char::from_u32(u32::from(c) - 0xFEE0)),
            '−' | '–' => plain.push('-'),
            '⁻' => plain.push_str("^-"),
            '⁄' | '∕' => plain.push('/'),
            '’' => plain.push('\''),
            '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}' => {}
            _ if c.is_whitespace() => plain.push(' '),
            _ => match (RAISED.chars().position(|r| r == c), FRACTIONS.split_once(c)) {
                // Without a minus, a raised digit may as well be a footnote.
                (Some(digit), _) if plain.contains('^') => {
                    plain.push(char::from(b'0' + digit as u8))
                }
                // The space keeps 1½ from becoming 11/2.
                (_, Some((_, parts))) => plain += &format!(" {}/{}", &parts[..1], &parts[1..2]),
                _ => plain.push(c),
            },
        }
    }
    if plain.contains(['\\', '{']) {
        let latex = [("\\%", "%"), ("{,}", ","), ("\\,", " "), ("\\times", "×"), ("\\cdot", "×")];
        plain = latex.iter().fold(plain, |text, (from, to)| text.replace(from, to));
    }
    plain
}

/// The 1.2 of 1.2k, and the way to multiply it. 1B is a byte in hexadecimal, and 1.2B is not.
fn without_multiplier(text: &str) -> (&str, impl Fn(f64) -> f64) {
    let billions = if text.contains(['.', ',']) { "B" } else { "bn" };
    let suffixes = [("k", 1e3), ("K", 1e3), ("M", 1e6), ("bn", 1e9), (billions, 1e9), ("", 1.0)];
    let bare = |(suffix, factor)| Some((text.strip_suffix(suffix)?, factor));
    let (bare, factor) = suffixes.into_iter().find_map(bare).unwrap_or((text, 1.0));
    // 1.1 × 1000 must be 1100, and not a float beside it.
    (
        bare,
        move |value: f64| if factor == 1.0 { value } else { (value * factor * 1e3).round() / 1e3 },
    )
}

fn without_footnotes(mut text: &str) -> &str {
    loop {
        let bare = text.trim_end_matches(['*', '†', '‡', ' ']);
        match bare.strip_suffix(']').and_then(|open| open.rsplit_once('[')) {
            Some((before, note)) if !before.is_empty() && note.len() <= 16 => text = before,
            _ => return bare,
        }
    }
}

fn expression(text: &str, mark: Mark) -> Option<Value> {
    let exact = |value: f64| Some(Value { value, slack: 0.0, is_grouped: false });
    let part = |text: &str| Some(power(text.trim_matches([' ', '{', '}']), mark)?.value);
    let latex = ["\\frac", "\\tfrac", "\\dfrac"].iter().find_map(|name| text.strip_prefix(name));
    let fraction = match latex {
        Some(parts) => Some(parts.split_once("}{").or(parts.split_at_checked(1))?),
        None => text.split_once("//").or(text.split_once('/')),
    };
    if let Some((above, below)) = fraction {
        return exact(part(above)? / part(below)?);
    }
    match text.split_once(['×', 'x', '·', '*']) {
        Some((factor, scale)) if scale.trim_start().starts_with("10^") => {
            exact(part(factor)? * power(scale.trim_start(), mark)?.value)
        }
        _ => power(text, mark),
    }
}

fn power(text: &str, mark: Mark) -> Option<Value> {
    let Some((base, exponent)) = text.split_once('^').or(text.split_once("**")) else {
        return decimal(text, mark);
    };
    let exponent: i32 = exponent.trim_matches(['{', '}', '(', ')']).parse().ok()?;
    let base = decimal(base, mark)?;
    let value = libm::pow(base.value.abs(), exponent.into()).copysign(base.value);
    Some(Value { value, slack: 0.0, is_grouped: false })
}

fn decimal(text: &str, mark: Mark) -> Option<Value> {
    let (point, group) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let sign = if text.starts_with('-') { "-" } else { "" };
    let text = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i32 = exponent.parse().ok()?;
    let (whole, decimals) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    // A comma at either end separates, where a point would be part of the number.
    if mark == Mark::Comma && (mantissa.starts_with(',') || mantissa.ends_with(',')) {
        return None;
    }
    let groups: Vec<&str> = whole.split([group, ' ', '\'']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // India groups by twos above the thousands.
        let fits = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && (middle.iter().all(|g| g.len() == 3) || middle.iter().all(|g| g.len() == 2));
        if !fits {
            return None;
        }
    }
    let digits = groups.concat().replace('_', "");
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(&digits) || !is_digits(decimals) || whole.starts_with('_') {
        return None;
    }
    let value = format!("{sign}{digits}.{decimals}e{exponent}").parse().ok()?;
    let place = f64::from(exponent) - decimals.len() as f64;
    let slack = if place < 0.0 { 0.5 * libm::exp10(place) } else { 0.0 };
    Some(Value { value, slack, is_grouped: groups.len() > 1 })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn both(text: &str) -> Option<[Option<f64>; 2]> {
        let number = Number::parse(text)?;
        Some([Mark::Point, Mark::Comma].map(|mark| Some(number.under(mark)?.value)))
    }

    #[test]
    fn a_number_keeps_each_reading_that_fits() {
        assert_eq!(both("1,200"), Some([Some(1200.0), Some(1.2)]));
        assert_eq!(both("1,2"), Some([None, Some(1.2)]));
        assert_eq!(both("0,125"), Some([None, Some(0.125)]));
        assert_eq!(both("1.234,5"), Some([None, Some(1234.5)]));
        assert_eq!(both("12,34,567"), Some([Some(1_234_567.0), None]));
    }

    #[test]
    fn an_eighth_has_many_spellings() {
        let spellings = r".125 1/8 1//8 ⅛ 2^-3 2^{-3} 2**-3 2⁻³ 1/2^3 1.25e-1 1.25×10⁻¹ 125‰ 0.000125k
            $\frac{1}{8}$ \tfrac18 ０．１２５ 0.125* 0.125[3] ~0.125 1.25\times10^{-1}";
        for text in spellings.split_whitespace() {
            assert_eq!(both(text).and_then(|values| values[0]), Some(0.125), "{text}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        for text in
            ["3O", "0x41", "1/2/2024", "1½", "45²", "1,2,3", "1e", "0/0", "1-5", "[3]", "5,"]
        {
            assert_eq!(both(text), None, "{text}");
        }
    }
}
