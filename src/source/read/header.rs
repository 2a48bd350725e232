//! What stands above the data: titles, metadata, the header and its units.
//!
//! A row whose weight is missing or mistyped looks much like these, and must not be lost as one.

use super::context::Context;
use super::error::ReadError;
use super::grid::{
    Cell, Row, Style, cell, cited, has_number, is_character, is_index, is_set_off, line_of,
    too_long, usual_width, widest,
};
use super::names::{Role, is_total, is_unit, is_weight_word, role};
use super::number::is_attempt;

/// How far down a header is looked for, below rows that have numbers in them.
const HEADER_DEPTH: usize = 24;

/// Whether the row's own words make it a header.
fn is_named(row: &[Cell]) -> bool {
    let is_name = |cell: &Cell| !cell.is_number() && (!is_attempt(&cell.text) || cell.text == "#");
    if !row.iter().all(is_name) || row.iter().skip(1).all(Cell::is_blank) {
        return false;
    }
    let (first, first_role) = (&row[0].text, role(&row[0].text));
    let names_weights = |cell: &Cell| role(&cell.text) == Role::Weight;
    if is_character(first) {
        // "x, p" is a header, and "a, count" is not.
        first_role != Role::Unknown && row[1..].iter().any(names_weights)
    } else {
        first_role == Role::Label || row.iter().any(|cell| is_weight_word(&cell.text))
    }
}

/// Whether a row has a number after a label that no title would start with.
fn is_symbol_row(row: &[Cell]) -> bool {
    has_number(row) && (is_character(&row[0].text) || row[0].is_number())
}

fn is_year(cell: &Cell) -> bool {
    cell.integer().is_some_and(|number| (1900..2100).contains(&number))
}

/// Drops the rows above an evident header, even if they have numbers.
pub(super) fn drop_metadata(rows: &mut Vec<Row>, cx: &mut Context) {
    let count = metadata_rows(rows).unwrap_or(0);
    rows.drain(..count).for_each(|row| cx.left_out.push(row));
}

/// How many rows such as "Year, 2024" stand above an evident header.
fn metadata_rows(rows: &[Row]) -> Option<usize> {
    let last_data = rows.iter().rposition(|row| has_number(row))?;
    let is_word = |cell: &Cell| cell.is_text() && cell.text.len() > 2 && !is_attempt(&cell.text);
    let is_header = |&i: &usize| {
        let (row, is_named) = (&rows[i], is_named(&rows[i]));
        let starts_block = i > 0 && (is_set_off(rows, i) || row.len() > widest(&rows[..i]));
        (is_named && row.iter().any(|cell| is_weight_word(&cell.text)))
            || (starts_block && (is_named || (row.len() > 1 && row.iter().all(is_word))))
    };
    let header = (0..last_data.min(HEADER_DEPTH)).find(is_header)?;
    let above = &rows[..header];
    let is_table =
        |row: &Row| is_symbol_row(row) || (is_named(row) && row.len() == rows[header].len());
    (above.iter().any(|row| has_number(row)) && !above.iter().any(is_table)).then_some(header)
}

/// Moves a header over by one, where R or pandas gave no name to the column of row names.
pub(super) fn shift(rows: &mut [Row], cx: &Context) -> Result<(), ReadError> {
    let width = usual_width(rows);
    let (above, body) = rows.split_at_mut(rows.iter().position(|row| has_number(row)).unwrap_or(0));
    let is_sideways = body.iter().filter(|row| has_number(row)).count() == 1;
    let fits = |row: &Row| row.len() >= width && !is_unit(&row[row.len() - 1].text);
    if width <= 2 || is_sideways || above.iter().any(fits) {
        return Ok(());
    }
    let (starts_with_label, last) =
        (body[0][0].is_text() && cell(&body[0], 1).is_number(), above.len());
    for (row, i) in above.iter_mut().zip(1..).filter(|(row, _)| row.len() + 1 == width) {
        if role(&row[0].text) != Role::Label || !starts_with_label {
            row.insert(0, Cell::default());
        } else if i == last && matches!(cx.style, Style::Delimited | Style::Semicolons) {
            return Err(too_long(&body[0], row.len()));
        }
    }
    Ok(())
}

/// Takes the header and all above it from the rows, and returns its names.
pub(super) fn take(rows: &mut Vec<Row>, cx: &mut Context) -> Vec<String> {
    let first = rows.iter().position(|row| has_number(row)).unwrap_or(0);
    let (header, start) =
        if is_numeric(&rows[first..]) && !rows[..first].iter().any(|row| is_named(row)) {
            // With one year, the row could as well be a word and its count.
            if let [name, year] = &rows[first][..]
                && !name.is_blank()
            {
                let row = cited(&format!("{} {}", name.text, year.text));
                cx.note(format!("line {} ({row}) was taken for the header", name.line));
            }
            (Some(first), first + 1)
        } else {
            find(&rows[..first], &rows[first], cx)
        };
    let mut names = Vec::new();
    for (i, row) in rows.drain(..start).enumerate() {
        if Some(i) == header {
            names = row.iter().map(|cell| cell.text.clone()).collect();
        }
        // The user may know that a header with numbers is a row.
        if Some(i) != header || has_number(&row) {
            cx.left_out.push(row);
        }
    }
    // A long table may repeat its header.
    rows.retain(|row| !row.iter().map(|cell| &cell.text).eq(&names));
    names
}

/// The header among the rows above the first with a number, and the row where the data start.
fn find(above: &[Row], data: &Row, cx: &mut Context) -> (Option<usize>, usize) {
    let is_units =
        |row: &Row| row.len() > 1 && row.iter().all(|c| c.is_blank() || is_unit(&c.text));
    let covers = |row: &Row| {
        let is_covered =
            |(c, below): (usize, &Cell)| !below.is_number() || !cell(row, c).is_blank();
        // A title that was moved over as a header would put its "frequencies" above the labels.
        let is_misplaced = row[0].is_blank()
            && row.iter().zip(data).any(|(name, below)| {
                is_weight_word(&name.text) && below.is_text() && !is_attempt(&below.text)
            });
        row.len() > 1
            && !is_units(row)
            && !is_misplaced
            && data.iter().enumerate().skip(1).all(is_covered)
    };
    let named = above.iter().rposition(|row| is_named(row) && covers(row));
    let Some(header) = named.or(above.iter().rposition(|row| covers(row) && !is_broken(row, data)))
    else {
        return (None, above.iter().position(|row| is_broken(row, data)).unwrap_or(above.len()));
    };
    let names = &above[header];
    let could_be_row = data[0].is_text() && !is_character(&data[0].text) && names.len() == 2;
    if could_be_row && names.iter().all(|name| name.is_text() && role(&name.text) == Role::Unknown)
    {
        let text = cited(&format!("{} {}", names[0].text, names[1].text));
        cx.note(format!("line {} ({text}) was read as the header", line_of(names)));
    }
    // Under a header that does not name the labels, pandas does so on a line of its own.
    let names_index = |row: &Row| names[0].is_blank() && row.len() == 1 && !is_broken(row, data);
    let continues = |row: &&Row| is_units(row) || row[0].is_blank() || names_index(row);
    (Some(header), header + 1 + above[header + 1..].iter().take_while(continues).count())
}

/// Whether a row without numbers is like `data`, but for its weight.
fn is_broken(row: &Row, data: &Row) -> bool {
    let is_symbol = is_character(&row[0].text)
        && is_character(&data[0].text)
        && row.len() <= data.len()
        && (data[0].is_text() || row.len() == 1);
    let has_name = row.len() > 1 && row.iter().any(|cell| role(&cell.text) != Role::Unknown);
    let is_typo = |(cell, below): (&Cell, &Cell)| {
        below.is_number() && is_attempt(&cell.text) && cell.text != "#"
    };
    (is_symbol && !has_name) || (row.len() == data.len() && row.iter().zip(data).any(is_typo))
}

/// Whether the first row names its columns, though with numbers: years, or pandas' 0, 1, 2.
fn is_numeric(rows: &[Row]) -> bool {
    let [top, rest @ ..] = rows else { return false };
    let (corner, numbers): (_, Vec<&Cell>) =
        (&top[0], top.iter().filter(|c| c.is_number()).collect());
    let are_years = numbers.iter().all(|cell| is_year(cell));
    let are_symbols = rest.iter().all(|row| is_character(&row[0].text));
    // A name above a column of numbers, or numbers that count the columns.
    let names_numbers =
        |c: usize| top[c].is_text() && rest.iter().all(|row| cell(row, c).is_number());
    let are_names = top.len() > 2 && ((1..top.len()).any(names_numbers) || is_index(&numbers));
    let has_margin = top.last().is_some_and(|last| last.text == "All" || is_total(&last.text));
    if rest.is_empty() || numbers.is_empty() || is_character(&corner.text) {
        false
    } else if are_names && (corner.is_blank() || has_margin || role(&corner.text) == Role::Label) {
        true
    } else if corner.is_blank() {
        let counts_up = numbers[0].text == "0" && (numbers.len() == 1 || is_index(&numbers));
        counts_up || (are_years && numbers.len() > 1)
    } else if role(&corner.text) == Role::Label {
        are_years || (are_symbols && numbers.len() > 1)
    } else {
        are_years && are_symbols && numbers.len() > 1
    }
}
