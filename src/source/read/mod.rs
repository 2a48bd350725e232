//! Reading a distribution from whatever people paste, and counting samples.
//!
//! [`clean`] takes away what surrounds the data. One of [`markup`], [`list`], [`literal`],
//! [`pairs`], [`delimited`] and [`spaced`] splits it into cells, and [`frame`] finds the table among
//! them. [`tally`] then picks its columns and reads them. A step that guesses leaves a notice, and
//! one that cannot tell gives an error.

mod choice;
mod clean;
mod delimited;
mod encoding;
mod error;
mod exact;
mod frame;
mod grid;
mod header;
mod labels;
mod list;
mod literal;
mod markup;
mod names;
mod number;
mod orient;
mod pairs;
mod quotes;
mod sample;
mod spaced;
mod syntax;
mod tally;
mod totals;
mod weights;
mod yaml;

use serde::{Deserialize, Serialize};

use super::Source;
pub(crate) use encoding::decode;
pub use error::ReadError;
pub(crate) use exact::write;
use grid::{Context, Style, Table};
pub(crate) use tally::Reading;

/// The largest text that is read as a distribution, in bytes.
pub const MAX_INPUT_BYTES: usize = 32 << 20;

/// The largest sample that is counted, in bytes.
pub(crate) const MAX_SAMPLE_BYTES: usize = 256 << 20;

/// What a text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ReadAs {
    /// A distribution, in any form.
    #[default]
    Table,
    /// A sample whose graphemes are counted.
    Characters,
    /// A sample whose words are counted.
    Words,
    /// A sample whose bytes are counted.
    Bytes,
}

impl ReadAs {
    /// The most bytes that are read in this way.
    pub(crate) fn limit(self) -> usize {
        if self == Self::Table { MAX_INPUT_BYTES } else { MAX_SAMPLE_BYTES }
    }
}

/// Reads a distribution or counts a sample. `column` names the weights' column of a table.
pub(crate) fn read(
    text: &str,
    read_as: ReadAs,
    column: Option<&str>,
) -> Result<Reading, ReadError> {
    if text.len() > read_as.limit() {
        return Err(ReadError::too_large(read_as.limit()));
    }
    match read_as {
        ReadAs::Table => distribution(text, column).map_err(|error| error.about(text)),
        ReadAs::Characters => sample::characters(text),
        ReadAs::Words => sample::words(text),
        ReadAs::Bytes => sample::bytes(text.as_bytes()),
    }
}

/// Like [`read`], for a file in any encoding that [`decode`] knows.
pub(crate) fn read_bytes(
    bytes: &[u8],
    read_as: ReadAs,
    column: Option<&str>,
) -> Result<Reading, ReadError> {
    if bytes.len() > read_as.limit() {
        return Err(ReadError::too_large(read_as.limit()));
    } else if read_as == ReadAs::Bytes {
        return sample::bytes(bytes);
    }
    let (text, notice) = decode(bytes)?;
    let mut reading = read(&text, read_as, column)?;
    reading.notices.splice(..0, notice);
    Ok(reading)
}

fn distribution(text: &str, column: Option<&str>) -> Result<Reading, ReadError> {
    let cx = &mut Context::default();
    cx.wanted = column;
    if let Some(reading) = exact::json(text, cx)? {
        return Ok(reading);
    }
    clean::check_size(text)?;
    let table = table(&clean::clean(text, cx)?, cx)?;
    tally::reading(table, cx)
}

/// Tries the forms in turn, from the most recognisable to the loosest.
fn table(text: &str, cx: &mut Context) -> Result<Table, ReadError> {
    if let Some(rows) = markup::rows(text)? {
        cx.style = Style::Delimited;
        return frame::table(rows, cx);
    } else if let Some(table) = pairs::uniq(text) {
        cx.style = Style::Delimited;
        return Ok(table);
    } else if let Some(table) = pairs::proportion(text).or_else(|| list::table(text, cx)) {
        return Ok(table);
    }
    let yaml = yaml::bracketed(text);
    if let Some(table) = literal::table(yaml.as_deref().unwrap_or(text), cx)? {
        return Ok(table);
    } else if let Some(table) = pairs::inline(text, cx)? {
        return Ok(table);
    }
    let rows = delimited::rows(text, cx).unwrap_or_else(|| spaced::rows(text, cx));
    frame::table(rows, cx)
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
        read(text, ReadAs::Table, column).map(|reading| (reading.source, reading.notices))
    }
}
