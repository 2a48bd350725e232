//! Messages as text: splitting them into symbols, and writing them out again.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use super::label::{quoted, visible};

/// The longest message that the page and the command line read or write as text, in symbols.
pub const MAX_MESSAGE_SYMBOLS: usize = 1_000_000;

/// Why a text is not a message over some symbols.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MessageError {
    /// A piece of the text is no symbol.
    #[error("symbol {} of the message, {}, is not in the source{hint}", .position + 1, quoted(.text))]
    #[non_exhaustive]
    Unknown {
        /// Its place in the message, from 0.
        position: usize,
        /// The piece.
        text: String,
        /// How it may have been meant, in brackets, or nothing.
        hint: String,
    },
    /// There are more than [`MAX_MESSAGE_SYMBOLS`].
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
    let alphabet = Alphabet::new(symbols);
    alphabet.split(text).or_else(|error| Alphabet::for_prose(symbols).ok_or(error)?.split(text))
}

/// The ways in which some symbols may be typed.
pub(crate) struct Alphabet {
    index: HashMap<String, usize>,
    pub is_spaced: bool,
    skips_blanks: bool,
}

/// A text box turns every line end into LF, so each matches a symbol that is another.
const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

impl Alphabet {
    pub(crate) fn new(symbols: &[String]) -> Self {
        let shown = symbols.iter().map(|label| visible(label)).zip(0..);
        let mut index: HashMap<String, usize> = shown.collect();
        index.extend(symbols.iter().cloned().zip(0..));
        // CR and LF together count as two symbols, in a source that has both.
        let is_pair = index.contains_key("\r") && index.contains_key("\n");
        if let Some(&symbol) = LINE_ENDS.iter().find_map(|&end| index.get(end)) {
            for end in LINE_ENDS.into_iter().filter(|_| !is_pair) {
                index.entry(end.into()).or_insert(symbol);
            }
        }
        let skips_blanks = !symbols.iter().any(|label| label.trim().is_empty());
        Self { index, is_spaced: is_spaced(symbols), skips_blanks }
    }

    /// Over single characters and a symbol called "space", plain prose is a message too.
    pub(crate) fn for_prose(symbols: &[String]) -> Option<Self> {
        let is_space = |label: &str| {
            label.trim_matches(['<', '>', '(', ')', '[', ']']).eq_ignore_ascii_case("space")
        };
        let plain: Vec<String> =
            symbols.iter().map(|label| if is_space(label) { " " } else { label }.into()).collect();
        (plain != symbols && !is_spaced(&plain)).then(|| Self::new(&plain))
    }

    /// The words or the graphemes of a text.
    pub(crate) fn pieces<'a>(&self, text: &'a str) -> Box<dyn Iterator<Item = &'a str> + 'a> {
        if self.is_spaced {
            Box::new(text.split_whitespace())
        } else {
            Box::new(text.graphemes(true))
        }
    }

    /// Adds a piece's symbols to a message, or says that it is unknown.
    pub(crate) fn read(&self, piece: &str, message: &mut Vec<usize>) -> bool {
        // Neighbours can fuse into one grapheme, as CR and LF do.
        let by_characters = || -> Option<Vec<usize>> {
            piece.chars().map(|c| self.index.get(&*c.encode_utf8(&mut [0; 4])).copied()).collect()
        };
        if let Some(&symbol) = self.index.get(piece) {
            message.push(symbol);
        } else if let Some(parts) = by_characters().filter(|_| !self.is_spaced) {
            message.extend(parts);
        } else {
            return self.skips_blanks && piece.trim().is_empty();
        }
        true
    }

    /// How an unknown piece may have been meant.
    fn hint(&self, piece: &str) -> String {
        let has_piece = |label: &&String| label.split(' ').any(|word| word == piece);
        match self.index.keys().filter(has_piece).min() {
            Some(label) => format!(" (type a space within a label as ␣, as in {})", quoted(label)),
            None if self.is_spaced && piece.graphemes(true).nth(1).is_some() => {
                " (put a space between symbols)".into()
            }
            None => String::new(),
        }
    }

    fn split(&self, text: &str) -> Result<Vec<usize>, MessageError> {
        let mut message = Vec::new();
        for piece in self.pieces(text) {
            if !self.read(piece, &mut message) {
                let (position, hint) = (message.len(), self.hint(piece));
                return Err(MessageError::Unknown { position, text: piece.into(), hint });
            } else if message.len() > MAX_MESSAGE_SYMBOLS {
                return Err(MessageError::TooLong);
            }
        }
        Ok(message)
    }
}

/// Writes a message so that [`parse`] reads it back.
#[cfg(any(feature = "cli", feature = "app"))]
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
    fn any_line_end_matches_the_sources_own() {
        for end in LINE_ENDS {
            assert_eq!(parse(&symbols(&["a", end]), "a\na\r\n"), Ok(vec![0, 1, 0, 1]));
        }
        assert_eq!(parse(&symbols(&["\r\n", "\n"]), "\n\r\n"), Ok(vec![1, 0]));
    }

    #[test]
    fn an_unknown_symbol_is_named_with_its_place() {
        let error = parse(&symbols(&["a", "b"]), "a bx").unwrap_err();
        assert_eq!(error.to_string(), "symbol 3 of the message, “x”, is not in the source");
        let error = parse(&symbols(&["New York", "Rome"]), "Rome New York").unwrap_err();
        assert!(error.to_string().ends_with("as ␣, as in “New␣York”)"), "{error}");
    }
}
