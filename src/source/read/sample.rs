//! Counting the characters, words or bytes of a sample.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use super::context::Context;
use super::error::{ReadError, Remedy};
use super::hints::Hints;
#[cfg(feature = "app")]
use super::hints::ReadAs;
use super::reading::{self, Reading};
use crate::source::MAX_LABEL_BYTES;
use crate::source::label::{of_byte, quoted};
use crate::source::phrase::{counted, grouped};

/// The most different pieces that are counted, before the rare ones are pooled.
const MOST_DISTINCT: usize = 1 << 23;

/// The most that an excerpt has.
#[cfg(feature = "app")]
const EXCERPT_CHARACTERS: usize = 24;
#[cfg(feature = "app")]
const EXCERPT_WORDS: usize = 10;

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
        if self.counts.len() == MOST_DISTINCT {
            return Err(ReadError::new(format!(
                "the sample has more than {} different {noun}s, which is the limit",
                grouped(MOST_DISTINCT)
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

    fn finish(self, hints: &Hints) -> Result<Reading, ReadError> {
        let counts = self.counts.into_iter().map(|(piece, count)| (piece.to_owned(), count));
        reading(counts.collect(), self.noun, hints)
    }
}

fn reading(counts: Vec<(String, usize)>, noun: &str, hints: &Hints) -> Result<Reading, ReadError> {
    if counts.is_empty() {
        return Err(ReadError::new(format!("the sample has no {noun}s")));
    }
    let total = counted(counts.iter().map(|entry| entry.1).sum(), noun);
    let entries = counts.into_iter().map(|(label, count)| (label, count as f64)).collect();
    reading::finish(entries, &format!("counted in a sample of {total}"), &mut Context::new(hints))
}

/// Counts graphemes, so an accent stays with its letter and an emoji stays whole.
pub(super) fn characters(text: &str, hints: &Hints) -> Result<Reading, ReadError> {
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
    tally.finish(hints)
}

/// Counts what stands between spaces, as a message is split, so the sample can be encoded.
pub(super) fn words(text: &str, hints: &Hints) -> Result<Reading, ReadError> {
    let mut tally = Tally::new("word");
    text.split_whitespace().try_for_each(|word| tally.add(word))?;
    tally.finish(hints)
}

/// Counts bytes, in order of value.
pub(crate) fn bytes(bytes: &[u8], hints: &Hints) -> Result<Reading, ReadError> {
    let mut counts = [0; 256];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);

    let seen = (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0);
    reading(seen.map(|(byte, count)| (of_byte(byte), count)).collect(), "byte", hints)
}

/// The start of a sample's first full line, as a message over the symbols that were counted in it.
#[cfg(feature = "app")]
pub(crate) fn excerpt(
    text: &str,
    read_as: ReadAs,
    hints: &Hints,
    symbols: &[String],
) -> Option<Vec<usize>> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_full = |line: &&str| line.len() > 50 && line.contains(char::is_lowercase);
    let line = lines.clone().take(100).find(is_full).or_else(|| lines.next())?;
    let head =
        &line[..line.grapheme_indices(true).nth(EXCERPT_CHARACTERS).map_or(line.len(), |g| g.0)];
    let head =
        if head == line { head } else { head.rsplit_once(' ').map_or(head, |parts| parts.0) };
    let mut labels: Vec<String> = match read_as {
        ReadAs::Table => return None,
        ReadAs::Characters => head.graphemes(true).map(String::from).collect(),
        ReadAs::Words => line.split_whitespace().take(EXCERPT_WORDS).map(String::from).collect(),
        ReadAs::Bytes => head.bytes().map(of_byte).collect(),
    };
    if hints.normalize {
        labels = labels.iter().flat_map(|label| reading::normalized(label)).collect();
    }
    let pool = hints.top.filter(|&top| top + 1 == symbols.len());
    labels.iter().map(|label| symbols.iter().position(|symbol| symbol == label).or(pool)).collect()
}

/// Passes on what came of reading a text as a table, unless the text is more likely a sample.
pub(super) fn unless_prose(
    outcome: Result<Reading, ReadError>,
    text: &str,
) -> Result<Reading, ReadError> {
    let (mut lines, mut words, mut numbers) = (0, 0, 0);
    for line in text
        .lines()
        .filter(|line| line.trim_start().starts_with(|c: char| !"#/%<\\".contains(c)))
        .take(2000)
    {
        lines += 1;
        words += line.split_whitespace().filter(|word| word.contains(char::is_alphabetic)).count();
        numbers += line.split_whitespace().filter(|word| word.contains(char::is_numeric)).count();
    }
    let is_prose = words >= 4 * lines
        && words >= 5 * numbers
        && words > 4
        && !text.trim_start().starts_with(['{', '[']);
    let prose =
        || ReadError::at(1, "this reads as prose, with no weights in it").with(Remedy::Sample);
    match outcome {
        Ok(reading)
            if is_prose
                && (reading.source.symbols().len() == 1
                    || words > 50 * reading.source.symbols().len()) =>
        {
            Err(prose())
        }
        Err(error)
            if is_prose
                && (error.remedy == Remedy::None || words > 20 * numbers)
                && numbers > 0 =>
        {
            Err(if words > 10 * numbers { prose() } else { error.with(Remedy::Sample) })
        }
        Err(error) if numbers == 0 && words > 0 && error.remedy == Remedy::None => {
            Err(error.with(Remedy::Sample))
        }
        outcome => outcome,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_keep_spaces_newlines_accents_and_emoji() {
        let reading = characters("ee\u{301} 👩\u{200D}🔬🇯🇵🇫🇷\r\n\ne ", &Hints::default()).unwrap();
        let symbols = ["e", "e\u{301}", " ", "👩\u{200D}🔬", "🇯🇵", "🇫🇷", "\r\n", "\n"];
        assert_eq!(reading.source.symbols(), symbols);
        assert_eq!(reading.source.weights(), [2.0, 1.0, 2.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
        assert_eq!(reading.summary, "8 symbols, counted in a sample of 10 characters");
    }

    #[test]
    fn words_and_bytes_are_counted() {
        let source = words("to be, or\nnot to be,", &Hints::default()).unwrap().source;
        assert_eq!(source.symbols(), ["to", "be,", "or", "not"]);
        assert_eq!(source.weights(), [2.0, 2.0, 1.0, 1.0]);
        let source = bytes(b"a\xFF\0a", &Hints::default()).unwrap().source;
        assert_eq!(source.symbols(), ["\0", "a", "0xFF"]);
        assert_eq!(source.weights(), [1.0, 2.0, 1.0]);
    }

    #[test]
    fn empty_and_oversized_samples_are_refused() {
        let error = |text: &str| words(text, &Hints::default()).unwrap_err().to_string();
        assert_eq!(error(" \n"), "the sample has no words");
        assert!(error(&"x".repeat(MAX_LABEL_BYTES + 1)).contains("limit of 1024 bytes"));
    }

    #[test]
    fn case_and_punctuation_can_be_ignored_and_rare_words_pooled() {
        let text = "“The cat--the CAT!” Don’t, don't ... (dog) élan Élan";
        let plain = words(text, &Hints { normalize: true, ..Hints::default() }).unwrap().source;
        assert_eq!(plain.symbols(), ["the", "cat", "don't", "dog", "élan"]);
        let top = words("b a (other) a c (other) d", &Hints { top: Some(2), ..Hints::default() })
            .unwrap();
        assert_eq!(top.source.symbols(), ["a", "(other)", "((other))"]);
        assert_eq!(top.source.weights(), [2.0, 2.0, 3.0]);
        assert!(top.notices[0].starts_with("3 rarer symbols, with 42.86% of the weight"));
    }
}
