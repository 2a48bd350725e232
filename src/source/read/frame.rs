//! Finding the table among its rows: titles above, a header, the data, and notes below.

use super::context::Context;
use super::grid::{
    Cell, Row, Table, are_numeric_labels, cell, check_area, cited, column_of, has_number, is_index,
    is_whole, line_of, too_long, usual_width, widest,
};
use super::hints::ALL;
use super::number::is_attempt;
use super::{error::ReadError, header, margins, orient};
use crate::source::SourceError;

pub(super) fn table(mut rows: Vec<Row>, cx: &mut Context) -> Result<Table, ReadError> {
    rows.retain(|row| !row.iter().all(Cell::is_blank));
    check_area(rows.len(), widest(&rows))?;
    if !rows.iter().any(|row| has_number(row)) {
        return Err(no_weights(&rows));
    }
    header::drop_metadata(&mut rows, cx);
    margins::drop_remarks(&mut rows, cx);
    header::shift(&mut rows, cx)?;
    drop_blank_columns(&mut rows);
    let mut rows = orient::upright(rows, cx)?;
    let names = header::take(&mut rows, cx);
    margins::drop_footers(&mut rows, cx);
    if names.is_empty() && rows.iter().flatten().all(Cell::is_number) && is_one_list(&rows, cx) {
        return Ok(Table::list(rows.into_iter().flatten().collect()));
    } else if let ([row], []) = (&rows[..], &names[..]) {
        check_lone_row(row)?;
    }
    // A number past the last column means that the cells are not where they seem to be.
    let width = usual_width(&rows).max(names.len());
    match rows.iter().find(|row| row.len() > width && has_number(&row[width..])) {
        Some(row) => Err(too_long(row, width)),
        None => Ok(Table::named(names, rows)),
    }
}

fn no_weights(rows: &[Row]) -> ReadError {
    let mut cells = rows.iter().flatten();
    if cells.clone().all(|cell| cell.text.chars().all(|c| "[]{}(),".contains(c))) {
        return SourceError::Empty.into();
    }
    let is_typo = |cell: &&Cell| {
        (is_attempt(&cell.text) && cell.text.len() > 1) || cell.text.contains(char::is_numeric)
    };
    let typo = cells.find(is_typo);
    typo.map_or_else(|| ReadError::no_weights(line_of(&rows[0])), Cell::not_a_number)
}

fn drop_blank_columns(rows: &mut [Row]) {
    let is_table = |row: &&Row| has_number(row) || row.iter().filter(|c| !c.is_blank()).count() > 1;
    let table: Vec<&Row> = rows.iter().filter(is_table).collect();
    // In a lone row, a blank is a missing value.
    let is_used = |c: usize| rows.len() == 1 || table.iter().any(|row| !cell(row, c).is_blank());
    let used: Vec<bool> = (0..widest(rows)).map(is_used).collect();
    for row in rows {
        let mut used = used.iter();
        row.retain(|cell| used.next() == Some(&true) || !cell.is_blank());
        while row.pop_if(|cell| cell.is_blank()).is_some() {}
    }
}

/// Whether a block of nothing but numbers is a list that wraps, with no labels in it.
fn is_one_list(rows: &[Row], cx: &mut Context) -> bool {
    if rows.len() == 1 || widest(rows) == 1 {
        return true;
    } else if cx.wanted.take_if(|wanted| *wanted == ALL).is_none() {
        if cx.wanted.is_some() || cx.hints.labels.is_some() || could_be_columns(rows) {
            return false;
        }
        cx.note(format!("the {} rows were read as one list", rows.len()));
    }
    cx.columns = (1..=widest(rows)).map(|c| c.to_string()).chain([ALL.into()]).collect();
    cx.column = Some(ALL.into());
    true
}

fn could_be_columns(rows: &[Row]) -> bool {
    let (first, all): (_, Vec<&Cell>) = (column_of(rows, 0), rows.iter().flatten().collect());
    let are_quoted = |cells: &[&Cell]| cells.iter().all(|cell| cell.is_quoted);
    let are_pairs = match (widest(rows), rows.len()) {
        (2, 2) => are_numeric_labels(&first) && !is_whole(&all),
        (2, _) => are_numeric_labels(&first) || !is_whole(&all),
        _ => false,
    };
    are_pairs
        || is_index(&first)
        || (are_quoted(&first) && !are_quoted(&all))
        || (0..widest(rows)).any(|c| is_whole(&column_of(rows, c)))
}

/// A lone line with digits in several cells is a list or pairs, in which something is amiss.
fn check_lone_row(row: &[Cell]) -> Result<(), ReadError> {
    if row.len() <= 2 || row.iter().filter(|cell| cell.text.contains(char::is_numeric)).count() < 2
    {
        return Ok(());
    }
    let is_typo = |cell: &&Cell| {
        cell.is_text() && (is_attempt(&cell.text) || cell.text.starts_with(char::is_numeric))
    };
    if let Some(typo) = row.iter().find(is_typo) {
        return Err(typo.not_a_number());
    }
    let is_unpaired =
        |&i: &usize| row[0].is_text() && row[i].is_text() && !cell(row, i + 1).is_number();
    Err(match (0..row.len()).find(is_unpaired).map(|i| &row[i]) {
        Some(label) => ReadError::at(
            label.line,
            format!("{} has no weight", cited(label.text.trim_end_matches(','))),
        ),
        None => row.iter().find(|cell| !cell.is_number()).unwrap_or(&row[0]).not_a_number(),
    })
}
