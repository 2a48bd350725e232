//! What a file, or an edit of the box, does to the session.

use crate::code::json;
use crate::source::Source;
use crate::source::read::{self, ReadAs, ReadError, Reading};
use crate::web::session::Opening;

/// A text box is slow with more than this, so a larger file is read once, and only its weights go in.
const MOST_IN_BOX: usize = 256 << 10;

/// Whether a text is a code's JSON, by a look that costs little.
pub(super) fn is_code(text: &str) -> bool {
    text.trim_start().starts_with('{')
        && text.contains("\"trees\"")
        && text.contains("\"codewords\"")
}

/// Opens a code as it stands, with notices.
fn code(text: &str) -> Result<(Opening, Vec<String>), ReadError> {
    let (code, source) = json::read(text).map_err(|error| ReadError::new(error.to_string()))?;
    let notice =
        source.is_none().then(|| "the code gives no probabilities, so they were made equal".into());
    let source = match source {
        Some(source) => source,
        None => Source::new(code.symbols().iter().map(|label| (label.clone(), 1.0)))?,
    };
    Ok((Opening::code(&code, &source), notice.into_iter().collect()))
}

/// How to read a file, when the box is being read as `current`.
pub(super) fn read_as(name: &str, current: ReadAs) -> ReadAs {
    let name = name.to_ascii_lowercase();
    if [".csv", ".tsv", ".json"].iter().any(|end| name.ends_with(end)) {
        ReadAs::Table
    } else {
        current
    }
}

/// Opens a file, with the notices that the text in the box will not give again.
pub(super) fn file(bytes: &[u8], read_as: ReadAs) -> Result<(Opening, Vec<String>), ReadError> {
    // Bytes would not survive as text.
    if read_as != ReadAs::Bytes {
        let (text, notice) = read::decode(bytes)?;
        let as_it_is = || {
            (
                Opening { text: text.as_ref().into(), read_as, ..Opening::default() },
                notice.iter().cloned().collect(),
            )
        };
        if read_as == ReadAs::Table && is_code(&text) {
            return code(&text);
        } else if text.len() <= MOST_IN_BOX {
            return Ok(as_it_is());
        } else if read_as == ReadAs::Table && has_choice(&read::read(&text, read_as, None)) {
            // The choice of a column needs the whole table.
            return Ok(as_it_is());
        }
    }
    let mut reading = read::read_bytes(bytes, read_as, None)?;
    reading.notices.insert(0, format!("the file gave {}", reading.summary));
    Ok((Opening::source(&reading.source), reading.notices))
}

fn has_choice(reading: &Result<Reading, ReadError>) -> bool {
    reading.as_ref().is_err_and(|error| !error.columns().is_empty())
}

/// Reads the box. A chosen column that the text no longer has is no longer a choice.
pub(super) fn text(
    text: &str,
    read_as: ReadAs,
    column: Option<&str>,
) -> Result<Reading, ReadError> {
    let reading = read::read(text, read_as, column);
    if column.is_some() && has_choice(&reading) { read::read(text, read_as, None) } else { reading }
}

/// Whether the chosen column still applies: the text was edited, not replaced.
pub(super) fn keeps_column(old: &str, new: &str, column: &str) -> bool {
    let same = |(a, b): &(u8, u8)| a == b;
    let start = old.bytes().zip(new.bytes()).take_while(same).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(same).count();
    let is_named = column.parse::<usize>().is_err() && new.contains(column);
    is_named || 2 * (start + end) > old.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_sample_leaves_only_its_counts() {
        let (opening, notices) =
            file("aab".repeat(100_000).as_bytes(), ReadAs::Characters).unwrap();
        assert_eq!((&*opening.text, opening.read_as), ("a 200000\nb 100000", ReadAs::Table));
        assert_eq!(notices, ["the file gave 2 symbols, counted in 300,000 characters"]);
        assert_eq!(&*file(b"aab", ReadAs::Characters).unwrap().0.text, "aab");
    }

    #[test]
    fn a_column_outlives_an_edit_but_not_another_table() {
        let table = "x;North;South\na;1;5\nb;7;2";
        assert!(keeps_column(table, &format!("{table}\nc;"), "South"));
        let renamed = table.replace("South", "West");
        assert_eq!(
            text(&renamed, ReadAs::Table, Some("South")),
            text(&renamed, ReadAs::Table, None)
        );
        assert!(!keeps_column("a 3 5\nb 7 2", "x 9 1\ny 4 6", "3"));
    }
}
