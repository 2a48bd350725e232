//! Naming symbols, and showing them to people.

use std::fmt::Write;

/// The characters that LaTeX has a command for in mathematics, each before its name.
pub(crate) const LATEX_NAMES: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda \
    μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ↵hookleftarrow ⇥rightarrow";

/// The name of the unlabelled weight at `index`: a … z, aa, ab and so on.
pub(crate) fn automatic(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string(),
        high => format!("{}{letter}", automatic(high - 1)),
    }
}

/// The label of a byte. One past ASCII is no character, so it is named 0x80 to 0xFF.
pub(crate) fn of_byte(byte: u8) -> String {
    if byte.is_ascii() { char::from(byte).into() } else { format!("0x{byte:02X}") }
}

/// The byte that a label names, if it is one of [`of_byte`]'s.
#[cfg(feature = "cli")]
pub(crate) fn to_byte(label: &str) -> Option<u8> {
    let high = || u8::from_str_radix(label.strip_prefix("0x")?, 16).ok();
    high().or(label.bytes().next()).filter(|&byte| of_byte(byte) == label)
}

/// The label with its whitespace and control characters made visible: ␣, ↵, ⇥, 0x00, U+200B.
///
/// The result has no whitespace, and nothing that steers a terminal or reorders text.
pub(crate) fn visible(label: &str) -> String {
    let mut shown = String::with_capacity(label.len());
    for c in label.chars() {
        // Writing to a string cannot fail.
        let _ = match c {
            ' ' => shown.write_char('␣'),
            '\n' => shown.write_char('↵'),
            '\t' => shown.write_char('⇥'),
            _ if c.is_control() => write!(shown, "0x{:02X}", u32::from(c)),
            // A joiner is part of an emoji or a word, and invisible only on its own.
            '\u{200C}' | '\u{200D}' if label.len() > c.len_utf8() => shown.write_char(c),
            _ if c.is_whitespace() || is_invisible(c) => write!(shown, "U+{:04X}", u32::from(c)),
            _ => shown.write_char(c),
        };
    }
    shown
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Whether a character could steer a terminal, reorder text or pass unseen.
pub(crate) fn is_hidden(c: char) -> bool {
    c.is_control() || is_invisible(c) || (c.is_whitespace() && c != ' ')
}

/// Like [`visible`], for running text: spaces stay spaces.
pub(crate) fn printable(text: &str) -> String {
    text.split(' ').map(visible).collect::<Vec<String>>().join(" ")
}

/// JSON text with the hidden characters that JSON allows in strings escaped too.
pub(crate) fn printable_json(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if c != '\n' && is_hidden(c) {
            let _ = write!(escaped, "\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// The visible label, cut with … to at most `most` graphemes.
pub(crate) fn short(label: &str, most: usize) -> String {
    use unicode_segmentation::UnicodeSegmentation;
    let shown = visible(label);
    if shown.graphemes(true).nth(most).is_none() {
        return shown;
    }
    shown.graphemes(true).take(most.saturating_sub(1)).chain(["…"]).collect()
}

/// The label as a sentence or an error cites it.
pub(crate) fn quoted(label: &str) -> String {
    format!("“{}”", short(label, 40))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_run_like_spreadsheet_columns() {
        assert_eq!([0, 25, 26, 701, 702].map(automatic), ["a", "z", "aa", "zz", "aaa"]);
    }

    #[test]
    fn hidden_characters_are_shown() {
        assert_eq!(visible("a b\n\0\u{1b}\u{202E}"), "a␣b↵0x000x1BU+202E");
        assert_eq!(visible("👩\u{200D}🔬"), "👩\u{200D}🔬");
        assert_eq!(short("abcdef", 4), "abc…");
    }
}
