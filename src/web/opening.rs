//! What a file does to the session.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::code::{Code, json};
use crate::source::Source;
use crate::source::read::{self, Hints, ReadAs, ReadError, Reading, Remedy};
use crate::source::text::Document;

/// A larger sample is counted once, and only its counts are kept.
const MOST_KEPT_BYTES: usize = 2 << 20;

/// How the user wants a file opened.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Request {
    pub read_as: ReadAs,
    pub encoding: Option<String>,
    pub sheet: Option<String>,
    /// For a sample that is counted at once.
    pub top: Option<usize>,
}

/// A file's text, with what that text cannot tell.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Opened {
    /// What the Distribution box is to hold.
    pub text: Rc<str>,
    pub read_as: ReadAs,
    /// A code to show in place of the optimum.
    pub code: Option<Code>,
    pub notices: Vec<String>,
    /// The encoding, if it was guessed or stated.
    pub encoding: Option<String>,
    /// The names of a workbook's sheets, and the index of the one that is open.
    pub sheets: Vec<String>,
    pub sheet: usize,
}

/// Whether a text is a code's JSON, by a look that costs little.
pub(super) fn is_code(text: &str) -> bool {
    text.trim_start().starts_with('{')
        && text.contains("\"trees\"")
        && text.contains("\"codewords\"")
}

/// Opens a code as it stands, with notices.
fn code(text: &str) -> Result<Opened, ReadError> {
    let (code, source) = json::read(text).map_err(|error| ReadError::new(error.to_string()))?;
    let notice =
        source.is_none().then(|| "the code gives no probabilities, so they were made equal".into());
    let source = match source {
        Some(source) => source,
        None => Source::new(code.symbols().iter().map(|label| (label.clone(), 1.0)))?,
    };
    Ok(Opened { code: Some(code), notices: Vec::from_iter(notice), ..table(&source) })
}

/// How to read a file, when the box is being read as `current`.
#[cfg(feature = "app")]
pub(super) fn read_as(name: &str, current: ReadAs) -> ReadAs {
    let name = name.to_ascii_lowercase();
    if [".csv", ".tsv", ".json", ".yaml", ".yml", ".xlsx", ".xls", ".ods"]
        .iter()
        .any(|end| name.ends_with(end))
    {
        ReadAs::Table
    } else {
        current
    }
}

/// Opens a file's text.
pub(super) fn document(document: Document, request: &Request) -> Result<Opened, ReadError> {
    let (text, read_as) = (&*document.text, request.read_as);
    let opened = match read_as {
        ReadAs::Table if is_code(text) => code(text)?,
        _ if read_as == ReadAs::Table || text.len() <= MOST_KEPT_BYTES => {
            Opened { text: text.into(), read_as, ..Opened::default() }
        }
        _ => counts(read::read(text, read_as, &request.hints())?),
    };
    let advice =
        if document.has_rivals { ": the first is open, and you can choose another" } else { "" };
    Ok(Opened {
        notices: document
            .notice
            .map(|notice| notice + advice)
            .into_iter()
            .chain(opened.notices)
            .collect(),
        encoding: document.encoding.map(String::from),
        sheets: document.sheets,
        sheet: document.sheet,
        ..opened
    })
}

/// Counts a file's bytes, which would not survive as text.
pub(super) fn bytes(bytes: &[u8], request: &Request) -> Result<Opened, ReadError> {
    read::count_bytes(bytes, &request.hints()).map(counts)
}

fn counts(mut reading: Reading) -> Opened {
    reading.notices.insert(0, format!("the file gave {}", reading.summary));
    Opened { notices: reading.notices, ..table(&reading.source) }
}

fn table(source: &Source) -> Opened {
    Opened { text: read::write(source).trim_end().into(), ..Opened::default() }
}

impl Request {
    fn hints(&self) -> Hints {
        Hints { top: self.top, ..Hints::default() }
    }
}

/// Reads the box. A chosen column that the text no longer has is no longer a choice.
pub(super) fn text(text: &str, read_as: ReadAs, hints: &Hints) -> Result<Reading, ReadError> {
    let reading = read::read(text, read_as, hints);
    let fewer = match reading.as_ref().map_err(|error| &error.remedy) {
        Err(Remedy::Column(_)) => Hints { column: None, ..hints.clone() },
        Err(Remedy::Labels) => Hints { labels: None, ..hints.clone() },
        _ => return reading,
    };
    if fewer == *hints { reading } else { self::text(text, read_as, &fewer) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_sample_leaves_only_its_counts() {
        let request = Request { read_as: ReadAs::Characters, ..Request::default() };
        let open = |text: String| {
            document(Document { text: text.into(), ..Document::default() }, &request).unwrap()
        };
        let Opened { text, read_as, notices, .. } = open("aab".repeat(1_000_000));
        assert_eq!((&*text, read_as), ("a 2000000\nb 1000000", ReadAs::Table));
        assert_eq!(
            notices,
            ["the file gave 2 symbols, counted in a sample of 3,000,000 characters"]
        );
        assert_eq!(&*open("aab".into()).text, "aab");
    }

    #[test]
    fn a_column_that_is_gone_is_asked_for_again() {
        let read =
            |column| text("x;North;West\na;1;5\nb;7;2", ReadAs::Table, &Hints::column(column));
        assert_eq!(read(Some("South")), read(None));
    }
}
