//! Messages as text: splitting them into symbols, and writing them out again.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use super::label::{quoted, visible};

/// The longest message that the page and the command line read or write as text, in symbols.
pub const MAX_MESSAGE_SYMBOLS: usize = 1_000_000;

/// Why a text is not a message over some symbols.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum MessageError {
    #[error("symbol {position} of the message, {}, is not in the source{hint}", quoted(.text))]
    Unknown { position: usize, text: String, hint: &'static str },
    #[error("the message has more than {MAX_MESSAGE_SYMBOLS} symbols, which is the limit")]
    TooLong,
}

/// Whether messages over these symbols are split on spaces, as some label is not one grapheme.
pub(crate) fn is_spaced(symbols: &[String]) -> bool {
    symbols.iter().any(|label| label.graphemes(true).nth(1).is_some())
}

/// Splits `text` into symbols.
///
/// A symbol may be typed as it is shown (␣ for a space). Whitespace is skipped when no symbol is
/// whitespace, so "a b" and "ab" are then the same message.
pub(crate) fn parse(symbols: &[String], text: &str) -> Result<Vec<usize>, MessageError> {
    // Over the letters and a symbol called "space", plain prose is a message too.
    split(symbols, text).or_else(|error| {
        let is_space = |label: &str| {
            label.trim_matches(['<', '>', '(', ')', '[', ']']).eq_ignore_ascii_case("space")
        };
        let plain: Vec<String> =
            symbols.iter().map(|label| if is_space(label) { " " } else { label }.into()).collect();
        if plain == symbols || is_spaced(&plain) { Err(error) } else { split(&plain, text) }
    })
}

fn split(symbols: &[String], text: &str) -> Result<Vec<usize>, MessageError> {
    let shown: Vec<String> = symbols.iter().map(|label| visible(label)).collect();
    let mut index: HashMap<&str, usize> = HashMap::new();
    for names in [&shown[..], symbols] {
        index.extend(names.iter().enumerate().map(|(i, name)| (name.as_str(), i)));
    }
    let spaced = is_spaced(symbols);
    let is_blank = |piece: &str| piece.trim().is_empty();
    let skips_blanks = !symbols.iter().any(|label| is_blank(label));
    let pieces: Box<dyn Iterator<Item = &str>> =
        if spaced { Box::new(text.split_whitespace()) } else { Box::new(text.graphemes(true)) };

    let mut message = Vec::new();
    for piece in pieces {
        if let Some(&symbol) = index.get(piece) {
            message.push(symbol);
        } else if let Some(parts) = by_characters(&index, piece).filter(|_| !spaced) {
            message.extend(parts);
        } else if !(skips_blanks && is_blank(piece)) {
            let hint = if spaced { " (put a space between symbols)" } else { "" };
            let hint = if piece.graphemes(true).nth(1).is_some() { hint } else { "" };
            return Err(MessageError::Unknown {
                position: message.len() + 1,
                text: piece.into(),
                hint,
            });
        }
        if message.len() > MAX_MESSAGE_SYMBOLS {
            return Err(MessageError::TooLong);
        }
    }
    Ok(message)
}

/// Neighbours can fuse into one grapheme, as CR and LF do.
fn by_characters(index: &HashMap<&str, usize>, grapheme: &str) -> Option<Vec<usize>> {
    grapheme.chars().map(|c| index.get(&*c.encode_utf8(&mut [0; 4])).copied()).collect()
}

/// Writes a message so that [`parse`] reads it back.
pub(crate) fn format(symbols: &[String], message: &[usize]) -> String {
    let labels = message.iter().map(|&symbol| symbols[symbol].as_str());
    if !is_spaced(symbols) {
        return labels.collect();
    }
    let word = |label: &str| {
        let is_plain = !label.contains(|c: char| c.is_whitespace() || c.is_control());
        if is_plain { label.to_owned() } else { visible(label) }
    };
    labels.map(word).collect::<Vec<String>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn symbols(labels: &[&str]) -> Vec<String> {
        labels.iter().map(|&l| l.into()).collect()
    }

    #[test]
    fn a_character_is_a_grapheme() {
        let symbols = symbols(&["e\u{301}", "👩\u{200D}🔬", " ", "\r", "\n"]);
        assert_eq!(parse(&symbols, "👩\u{200D}🔬 e\u{301}\r\n␣"), Ok(vec![1, 2, 0, 3, 4, 2]));
    }

    #[test]
    fn long_labels_are_split_on_spaces_and_may_hold_them() {
        let symbols = symbols(&["New York", "to", " "]);
        assert_eq!(format(&symbols, &[1, 0, 2]), "to New␣York ␣");
        assert_eq!(parse(&symbols, " to  New␣York ␣\n"), Ok(vec![1, 0, 2]));
    }

    #[test]
    fn a_symbol_called_space_may_be_typed_as_one() {
        let symbols = symbols(&["a", "t", "Space"]);
        assert_eq!(parse(&symbols, "at a"), Ok(vec![0, 1, 2, 0]));
        assert_eq!(parse(&symbols, "a t Space a"), Ok(vec![0, 1, 2, 0]));
    }

    #[test]
    fn an_unknown_symbol_is_named_with_its_place() {
        let error = parse(&symbols(&["a", "b"]), "a bx").unwrap_err();
        assert_eq!(error.to_string(), "symbol 3 of the message, “x”, is not in the source");
    }
}
