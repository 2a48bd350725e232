//! Files that are not Unicode text: workbooks, and text in a legacy code page.
//!
//! Their parsers are large, so the page loads this module only when it meets such a file.

pub(crate) mod code_page;
mod workbook;

use super::read::{self, Hints, ReadAs, ReadError, Remedy, cite_all};
use super::text::{self, Document};

/// The text of any file. A sheet is given by its name, or by its number from 1.
pub(crate) fn open<'a>(
    bytes: &'a [u8],
    encoding: Option<&str>,
    sheet: Option<&str>,
) -> Result<Document<'a>, ReadError> {
    if !text::is_workbook(bytes) {
        return match sheet {
            Some(_) => Err(ReadError::new("this is not a workbook, and has no sheets")),
            None => code_page::decode(bytes, encoding),
        };
    }
    let (sheets, mut texts): (Vec<String>, Vec<String>) =
        workbook::sheets(bytes)?.into_iter().unzip();
    let unknown =
        || ReadError::new(format!("there is no such sheet: choose {}", cite_all(&sheets, "or")));
    let filled: Vec<usize> = (0..texts.len()).filter(|&i| !texts[i].is_empty()).collect();
    let likely: Vec<usize> = match sheet {
        Some(name) => vec![read::find(&sheets, name).ok_or_else(unknown)?],
        None if filled.len() < 2 => vec![filled.first().copied().unwrap_or(0)],
        None => filled.iter().copied().filter(|&i| holds_table(&texts[i])).collect(),
    };
    let likely = if likely.is_empty() { &filled } else { &likely };
    let names: Vec<String> = likely.iter().map(|&i| sheets[i].clone()).collect();
    let (names, has_rivals) = (cite_all(&names, "or"), names.len() > 1);
    let notice = (sheet.is_none() && filled.len() > 1).then(|| match has_rivals {
        true => format!("the weights could be on sheet {names}"),
        false => format!("only sheet {names} has a distribution"),
    });
    let (sheet, text) = (likely[0], texts.swap_remove(likely[0]).into());
    Ok(Document { text, notice, encoding: None, sheets, sheet, has_rivals })
}

fn holds_table(text: &str) -> bool {
    match read::read(text, ReadAs::Table, &Hints::default()) {
        Ok(reading) => reading.source.symbols().len() > 1,
        // A table with a mistake in it is no reason to take another.
        Err(error) => error.remedy != Remedy::Sample && error.preview.is_some(),
    }
}
