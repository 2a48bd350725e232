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
mod yaml;

use super::Source;
#[cfg(feature = "app")]
pub(crate) use sample::excerpt;
#[cfg(feature = "formats")]
pub(crate) use {columns::find, grid::cite_all};
pub use {error::ReadError, hints::MAX_INPUT_BYTES};
pub(crate) use {
    error::Remedy, exact::write, hints::Hints, hints::ReadAs, reading::Reading,
    sample::bytes as count_bytes,
};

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
}
