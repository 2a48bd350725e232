//! Reading a distribution from whatever people paste, and counting samples.

mod encoding;
mod error;
mod sample;

use serde::{Deserialize, Serialize};

use super::Source;
pub(crate) use encoding::decode;
pub use error::ReadError;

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

/// A source, and how it was read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    pub source: Source,
    /// "26 symbols, column South, percentages, summed to 100.06".
    pub summary: String,
    /// Whatever was dropped, merged, rescaled or guessed.
    pub notices: Vec<String>,
    /// The columns to choose from, or none if there is no choice.
    pub columns: Vec<String>,
    /// The one of `columns` that was read.
    pub column: Option<String>,
}

impl Reading {
    pub(crate) fn new(source: Source, how: &str) -> Self {
        let summary = format!("{}, {how}", counted(source.symbols().len(), "symbol"));
        Self { source, summary, notices: Vec::new(), columns: Vec::new(), column: None }
    }
}

/// "1 symbol", "4 symbols".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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
        ReadAs::Table => distribution(text, column),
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

/// Tidy text that [`read`] turns back into exactly this source.
pub(crate) fn write(source: &Source) -> String {
    let line = |(label, weight): (&String, &f64)| {
        let is_plain = label.chars().all(char::is_alphabetic);
        let label =
            if is_plain { label.clone() } else { serde_json::Value::from(&**label).to_string() };
        format!("{label} {weight}\n")
    };
    source.symbols().iter().zip(source.weights()).map(line).collect()
}

fn distribution(text: &str, _column: Option<&str>) -> Result<Reading, ReadError> {
    let is_gap = |c: char| c.is_whitespace() || ",;:=".contains(c);
    let cells = text.split(is_gap).filter(|cell| !cell.is_empty());
    if let Ok(weights) = cells.map(str::parse).collect::<Result<Vec<f64>, _>>() {
        return Ok(Reading::new(Source::from_weights(&weights)?, "a list"));
    }
    let mut entries: Vec<(String, f64)> = Vec::new();
    for (i, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let (label, weight) = line.trim().rsplit_once(is_gap).unwrap_or((line, ""));
        let label = label.trim_end_matches(is_gap);
        match weight.parse() {
            Ok(weight) => {
                entries.push((serde_json::from_str(label).unwrap_or(label.into()), weight));
            }
            Err(_) if i == 0 => {}
            Err(_) => return Err(ReadError::at(i + 1, "the weight is not a number")),
        }
    }
    Ok(Reading::new(Source::new(entries)?, "one to a line"))
}
