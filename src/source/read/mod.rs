//! Reading a distribution from whatever people paste, and counting samples.
//!
//! There are three choices, and [`evidence`] makes each of them in the same way:
//!
//! 1. [`forms`] chooses the format, which splits the text into cells. [`frame`] finds the table
//!    among rows of cells, and [`literal`] among nested ones.
//! 2. [`columns`] chooses the labels and the weights.
//! 3. [`outliers`] chooses the rows that are no symbols.
//!
//! A choice that could be wrong leaves a notice, and a close one gives an error with a [`Remedy`].
//! The user's [`Hints`] override them all.

mod clean;
mod columns;
mod context;
mod delimited;
mod error;
mod evidence;
mod exact;
mod exported;
mod expression;
mod fields;
mod forms;
mod frame;
mod grid;
mod header;
pub(crate) mod hints;
mod item;
mod json;
mod labels;
mod list;
mod literal;
mod margins;
mod markup;
mod matlab;
mod names;
mod number;
mod orient;
mod outliers;
mod pairs;
pub(crate) mod preview;
mod quotes;
mod reading;
mod sample;
mod spaced;
mod syntax;
mod tally;
mod weights;
#[cfg(any(test, feature = "browser"))]
mod write;
mod yaml;

use super::{Source, presets};
#[cfg(any(feature = "cli", feature = "browser"))]
pub(crate) use error::Remedy;
#[cfg(feature = "app")]
pub(crate) use sample::excerpt;
#[cfg(feature = "browser")]
pub(crate) use write::write;
#[cfg(feature = "formats")]
pub(crate) use {columns::find, grid::cite_all};
pub use {error::ReadError, hints::MAX_INPUT_BYTES};
pub(crate) use {hints::Hints, hints::ReadAs, reading::Reading, sample::bytes as count_bytes};

/// Reads a distribution or counts a sample.
pub(crate) fn read(text: &str, read_as: ReadAs, hints: &Hints) -> Result<Reading, ReadError> {
    if text.len() > read_as.limit() {
        return Err(ReadError::too_large(read_as.limit()));
    }
    match read_as {
        ReadAs::Table => match exact::json(text, hints)? {
            Some(reading) => Ok(reading),
            None if hints.format.is_some() || hints.is_lenient => forms::distribution(text, hints),
            None => sample::unless_prose(forms::distribution(text, hints), text),
        },
        ReadAs::Characters => sample::characters(text, hints),
        ReadAs::Words => sample::words(text, hints),
        ReadAs::Bytes => count_bytes(text.as_bytes(), hints),
    }
}

impl Source {
    /// Reads a distribution from a list, a table or a literal, as `aifv solve` does, and returns it
    /// with notices of whatever was dropped, merged or rescaled.
    ///
    /// `column` names the weights in a table that has several columns of them.
    ///
    /// ```
    /// let (source, notices) = aifv::Source::parse("a: 75%, b: 25%, c: 0", None)?;
    /// assert_eq!(source.probabilities(), [0.75, 0.25]);
    /// assert_eq!(notices, ["“c” has weight 0 and gets no codeword"]);
    /// # Ok::<(), aifv::source::ReadError>(())
    /// ```
    pub fn parse(text: &str, column: Option<&str>) -> Result<(Self, Vec<String>), ReadError> {
        read(text, ReadAs::Table, &Hints::column(column))
            .map(|reading| (reading.source, reading.notices))
    }

    /// Counts the characters of a sample, in order of first appearance. A character is a grapheme.
    ///
    /// ```
    /// let source = aifv::Source::count_characters("banana")?;
    /// assert_eq!(source.symbols(), ["b", "a", "n"]);
    /// assert_eq!(source.weights(), [1.0, 3.0, 2.0]);
    /// # Ok::<(), aifv::source::ReadError>(())
    /// ```
    pub fn count_characters(sample: &str) -> Result<Self, ReadError> {
        Ok(read(sample, ReadAs::Characters, &Hints::default())?.source)
    }

    /// Counts what stands between the spaces of a sample, in order of first appearance.
    pub fn count_words(sample: &str) -> Result<Self, ReadError> {
        Ok(read(sample, ReadAs::Words, &Hints::default())?.source)
    }

    /// Counts the bytes of a sample, in order of value. Those past ASCII are named 0x80 to 0xFF.
    pub fn count_bytes(sample: &[u8]) -> Result<Self, ReadError> {
        Ok(count_bytes(sample, &Hints::default())?.source)
    }

    /// A named source, as `aifv solve --preset` takes it: `english`, `uniform:N`, `p1:N`, `p2:N`,
    /// `zipf:N[:EXPONENT]`, `geometric:N[:RATIO]` or `binomial:N[:PROBABILITY]`, for N symbols.
    ///
    /// ```
    /// assert_eq!(aifv::Source::preset("p2:3")?.weights(), [1.0, 4.0, 9.0]);
    /// # Ok::<(), aifv::source::ReadError>(())
    /// ```
    pub fn preset(name: &str) -> Result<Self, ReadError> {
        presets::named(name).map_err(|error| ReadError::new(error.to_string()))
    }
}
