//! Strings in quotes, with the escapes of common languages.

use crate::source::MAX_LABEL_BYTES;

/// Room for the longest label with every byte escaped. It also keeps stray quotes from costing a
/// scan of the whole line each.
const LONGEST: usize = 8 * MAX_LABEL_BYTES;

pub(super) fn closing(open: char) -> Option<char> {
    match open {
        '"' | '\'' => Some(open),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

/// The string that `text` starts with, and what follows it. It must end on its line.
pub(super) fn string(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let open = chars.next()?;
    let close = closing(open)?;
    // People write ''' and '\' for these two symbols, though no language does.
    for symbol in [close, '\\'] {
        if let Some(rest) = chars.as_str().strip_prefix(symbol).and_then(|r| r.strip_prefix(close))
            && !rest.starts_with(close)
            && (symbol == close
                || !rest.chars().take(LONGEST).take_while(|&c| c != '\n').any(|c| c == close))
        {
            return Some((symbol.into(), rest));
        }
    }
    let mut string = String::new();
    while string.len() < LONGEST {
        match chars.next()? {
            c if c == close => return Some((string, chars.as_str())),
            c if c == '\n' || c == open => return None,
            '\\' => match escape(chars.as_str()) {
                Some((c, rest)) => {
                    string.push(c);
                    chars = rest.chars();
                }
                None => string.push('\\'),
            },
            c => string.push(c),
        }
    }
    None
}

/// The character for what follows a backslash, and the text after it.
pub(super) fn escape(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let (c, rest) = (chars.next()?, chars.as_str());
    let (code, rest) = match c {
        'x' => hex(rest, 2)?,
        'U' => hex(rest, 8)?,
        'u' if rest.starts_with('{') => {
            let (code, rest) = hex(&rest[1..], rest.bytes().take(8).position(|b| b == b'}')? - 1)?;
            (code, &rest[1..])
        }
        'u' => match hex(rest, 4)? {
            (high @ 0xD800..0xDC00, rest) => {
                let (low, rest) = hex(rest.strip_prefix("\\u")?, 4)?;
                (0x10000 + ((high - 0xD800) << 10) + low.checked_sub(0xDC00)?, rest)
            }
            other => other,
        },
        '\\' | '\'' | '"' | '/' => (c.into(), rest),
        _ => ([0, 7, 8, 9, 10, 11, 12, 13]["0abtnvfr".find(c)?], rest),
    };
    Some((char::from_u32(code)?, rest))
}

fn hex(text: &str, digits: usize) -> Option<(u32, &str)> {
    let (code, rest) = text.split_at_checked(digits)?;
    Some((u32::from_str_radix(code, 16).ok()?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_of_several_languages_are_read() {
        let text = r#""\n\x41\u00e9\ud83d\ude00\u{1F600}\U0001F600\\\"\q" 5"#;
        assert_eq!(string(text), Some(("\nAé😀😀😀\\\"\\q".into(), " 5")));
        assert_eq!(string("''': 3"), Some(("'".into(), ": 3")));
        assert_eq!(string(r"'\'': 3"), Some(("'".into(), ": 3")));
        assert_eq!(string(r"'\': 3"), Some(("\\".into(), ": 3")));
        assert_eq!(string("' 3\n' 4"), None);
    }
}
