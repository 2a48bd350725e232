//! Counting the characters, words or bytes of a sample.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use super::error::ReadError;
use super::tally::Reading;
use crate::source::label::{of_byte, quoted};
use crate::source::phrase::counted;
use crate::source::{MAX_LABEL_BYTES, MAX_SYMBOLS, Source};

/// Counts of distinct pieces, in order of first appearance.
struct Tally<'a> {
    noun: &'static str,
    counts: Vec<(&'a str, usize)>,
    places: HashMap<&'a str, usize>,
    /// The places of one-byte pieces, which are most of most samples.
    ascii: [Option<usize>; 256],
}

impl<'a> Tally<'a> {
    fn new(noun: &'static str) -> Self {
        Self { noun, counts: Vec::new(), places: HashMap::new(), ascii: [None; 256] }
    }

    fn add(&mut self, piece: &'a str) -> Result<(), ReadError> {
        let known = match piece.as_bytes() {
            &[byte] => self.ascii[usize::from(byte)],
            _ => self.places.get(piece).copied(),
        };
        match known {
            Some(place) => self.counts[place].1 += 1,
            None => self.insert(piece)?,
        }
        Ok(())
    }

    fn insert(&mut self, piece: &'a str) -> Result<(), ReadError> {
        let noun = self.noun;
        if self.counts.len() == MAX_SYMBOLS {
            return Err(ReadError::new(format!(
                "the sample has more than {MAX_SYMBOLS} different {noun}s, which is the limit"
            )));
        } else if piece.len() > MAX_LABEL_BYTES {
            return Err(ReadError::new(format!(
                "the {noun} {} is longer than the limit of {MAX_LABEL_BYTES} bytes",
                quoted(piece)
            )));
        } else if let &[byte] = piece.as_bytes() {
            self.ascii[usize::from(byte)] = Some(self.counts.len());
        } else {
            self.places.insert(piece, self.counts.len());
        }
        self.counts.push((piece, 1));
        Ok(())
    }

    fn finish(self) -> Result<Reading, ReadError> {
        let counts = self.counts.into_iter().map(|(piece, count)| (piece.to_owned(), count));
        reading(counts.collect(), self.noun)
    }
}

fn reading(counts: Vec<(String, usize)>, noun: &str) -> Result<Reading, ReadError> {
    if counts.is_empty() {
        return Err(ReadError::new(format!("the sample has no {noun}s")));
    }
    let total = counted(counts.iter().map(|entry| entry.1).sum(), noun);
    let source = Source::new(counts.into_iter().map(|(label, count)| (label, count as f64)))?;
    Ok(Reading::new(source, &format!("counted in {total}")))
}

/// Counts graphemes, so an accent stays with its letter and an emoji stays whole.
pub(super) fn characters(text: &str) -> Result<Reading, ReadError> {
    let mut tally = Tally::new("character");
    let mut rest = text;
    while !rest.is_empty() {
        // Two ASCII characters are two graphemes, unless they are CR and LF.
        let length = match rest.as_bytes() {
            [first, second, ..] if (first | second).is_ascii() && *first != b'\r' => 1,
            _ => rest.graphemes(true).next().map_or(rest.len(), str::len),
        };
        let (piece, after) = rest.split_at(length);
        tally.add(piece)?;
        rest = after;
    }
    tally.finish()
}

/// Counts what stands between spaces, as a message is split, so the sample can be encoded.
pub(super) fn words(text: &str) -> Result<Reading, ReadError> {
    let mut tally = Tally::new("word");
    text.split_whitespace().try_for_each(|word| tally.add(word))?;
    tally.finish()
}

/// Counts bytes, in order of value.
pub(super) fn bytes(bytes: &[u8]) -> Result<Reading, ReadError> {
    let mut counts = [0; 256];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);

    let seen = (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0);
    reading(seen.map(|(byte, count)| (of_byte(byte), count)).collect(), "byte")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_keep_spaces_newlines_accents_and_emoji() {
        let reading = characters("ee\u{301} 👩\u{200D}🔬🇯🇵🇫🇷\r\n\ne ").unwrap();
        let symbols = ["e", "e\u{301}", " ", "👩\u{200D}🔬", "🇯🇵", "🇫🇷", "\r\n", "\n"];
        assert_eq!(reading.source.symbols(), symbols);
        assert_eq!(reading.source.weights(), [2.0, 1.0, 2.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
        assert_eq!(reading.summary, "8 symbols, counted in 10 characters");
    }

    #[test]
    fn words_and_bytes_are_counted() {
        let source = words("to be, or\nnot to be,").unwrap().source;
        assert_eq!(source.symbols(), ["to", "be,", "or", "not"]);
        assert_eq!(source.weights(), [2.0, 2.0, 1.0, 1.0]);
        let source = bytes(b"a\xFF\0a").unwrap().source;
        assert_eq!(source.symbols(), ["\0", "a", "0xFF"]);
        assert_eq!(source.weights(), [1.0, 2.0, 1.0]);
    }

    #[test]
    fn empty_and_oversized_samples_are_refused() {
        let error = |text: &str| words(text).unwrap_err().to_string();
        assert_eq!(error(" \n"), "the sample has no words");
        assert!(error(&"x".repeat(MAX_LABEL_BYTES + 1)).contains("limit of 1024 bytes"));
        let many: String = (0..=MAX_SYMBOLS).map(|i| format!("{i} ")).collect();
        assert!(error(&many).contains("more than 1000000 different words"));
    }
}
