//! What a message has that its source lacks, and the ways to mend that.

use std::collections::{HashMap, HashSet};

use crate::source::label::{printable_json, quoted};
use crate::source::message::Alphabet;
use crate::source::phrase::counted;
use crate::source::read::ReadAs;
use crate::source::{Source, SourceError};

/// Up to this many missing symbols are named on a button.
const MOST_NAMED: usize = 3;
/// What may stand between a label and its weight, from the most telling.
const SEPARATORS: [&str; 8] = ["\t", "; ", ";", ": ", " = ", ", ", ",", " "];

pub(crate) struct Missing {
    /// Each once, in the order of the message.
    pub symbols: Vec<String>,
    /// The message in the source's upper or lower case, if that mends any of it.
    pub matched: Option<String>,
    /// The message without them.
    pub skipped: String,
}

impl Missing {
    pub(crate) fn find(source: &Source, text: &str) -> Option<Self> {
        let labels = source.symbols();
        let alphabet = Alphabet::for_prose(labels).unwrap_or_else(|| Alphabet::new(labels));
        let folded: HashMap<String, &str> =
            labels.iter().rev().map(|label| (label.to_lowercase(), label.as_str())).collect();
        let (mut symbols, mut seen) = (Vec::new(), HashSet::new());
        let (mut matched, mut kept, mut is_matched) = (Vec::new(), Vec::new(), false);
        for piece in alphabet.pieces(text) {
            if alphabet.read(piece, &mut Vec::new()) {
                matched.push(piece);
                kept.push(piece);
                continue;
            }
            let twin = folded.get(&piece.to_lowercase()).copied();
            is_matched |= twin.is_some();
            matched.push(twin.unwrap_or(piece));
            symbols.extend(seen.insert(piece).then(|| piece.to_owned()));
        }
        let gap = if alphabet.is_spaced { " " } else { "" };
        let (matched, skipped) = (is_matched.then(|| matched.join(gap)), kept.join(gap));
        (!symbols.is_empty()).then_some(Self { symbols, matched, skipped })
    }

    /// "“H”, “!”", or "the 12 missing symbols".
    pub(crate) fn named(&self) -> String {
        match self.symbols.len() {
            ..=MOST_NAMED => self.symbols.iter().map(|s| quoted(s)).collect::<Vec<_>>().join(", "),
            count => format!("the {}", counted(count, "missing symbol")),
        }
    }

    /// The source with them added, each as likely as its rarest symbol.
    pub(crate) fn added(&self, source: &Source) -> Result<Source, SourceError> {
        let old = source.symbols().iter().cloned().zip(source.weights().iter().copied());
        Source::new(old.chain(self.symbols.iter().map(|label| (label.clone(), least(source)))))
    }

    /// The user's text with them added in its own style. It is a guess, which the reader must check.
    pub(crate) fn appended(&self, source: &Source, text: &str, read_as: ReadAs) -> String {
        match read_as {
            ReadAs::Table => {}
            ReadAs::Words => return format!("{text} {}", self.symbols.join(" ")),
            _ => return format!("{text}{}", self.symbols.concat()),
        }
        let text = text.trim_end();
        let last = text.lines().last().unwrap_or_default();
        let separator = SEPARATORS.into_iter().find(|&gap| last.contains(gap)).unwrap_or(" ");
        let sign = if last.ends_with('%') { "%" } else { "" };
        let row = |label: &String| {
            let label = match label.chars().all(char::is_alphabetic) {
                true => label.clone(),
                false => printable_json(&serde_json::to_string(label).unwrap_or_default()),
            };
            format!("\n{label}{separator}{}{sign}", least(source))
        };
        format!("{text}{}", self.symbols.iter().map(row).collect::<String>())
    }

    /// Whether a source is the old one with them added, at any weights.
    pub(crate) fn are_added(&self, old: &Source, new: &Source) -> bool {
        let weights: HashMap<&String, &f64> = new.symbols().iter().zip(new.weights()).collect();
        weights.len() == old.symbols().len() + self.symbols.len()
            && self.symbols.iter().all(|label| weights.contains_key(label))
            && old.symbols().iter().zip(old.weights()).all(|(s, w)| weights.get(s) == Some(&w))
    }
}

fn least(source: &Source) -> f64 {
    source.weights().iter().copied().fold(f64::MAX, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::message::parse;

    fn source(text: &str) -> Source {
        Source::parse(text, None).unwrap().0
    }

    #[test]
    fn each_way_to_mend_gives_a_message() {
        let letters = source("H 5\nE 9\nL 4\nO 7");
        let missing = Missing::find(&letters, "Hello, hole!").unwrap();
        assert_eq!(missing.named(), "the 6 missing symbols");
        assert_eq!(missing.matched.as_deref(), Some("HELLO, HOLE!"));
        assert!(parse(missing.added(&letters).unwrap().symbols(), "Hello, hole!").is_ok());

        let rest = Missing::find(&letters, "HELLO, HOLE!").unwrap();
        assert_eq!((rest.named(), &rest.matched), ("“,”, “!”".into(), &None));
        assert_eq!(rest.skipped, "HELLO HOLE");
        assert!(Missing::find(&letters, &rest.skipped).is_none());
    }

    #[test]
    fn words_and_a_symbol_called_space_are_mended_too() {
        let words = Missing::find(&source("sun 5\nrain 2"), "Sun  fog rain").unwrap();
        assert_eq!((words.matched.unwrap(), words.skipped), ("sun fog rain".into(), "rain".into()));
        let prose = Missing::find(&source("a 5\nt 2\nspace 3"), "at a cat").unwrap();
        assert_eq!(prose.symbols, ["c"]);
    }

    #[test]
    fn a_table_grows_in_its_own_style() {
        for table in ["letter,count\na,5\nb,2\n", "a\t5\nb\t2", "a: 60%\nb: 40%", "a 0.7\nb 0.3"] {
            let old = source(table);
            let missing = Missing::find(&old, "abc!").unwrap();
            let text = missing.appended(&old, table, ReadAs::Table);
            assert!(text.starts_with(table.trim_end()));
            assert!(missing.are_added(&old, &source(&text)), "{text}");
            assert!(!missing.are_added(&old, &old));
        }
    }
}
