//! What stands above and below a table, and does not have the shape of its rows.

use std::collections::BTreeSet;

use super::context::Context;
use super::grid::{Cell, Row, Style, cell, commonest, has_number, is_character, is_set_off};
use super::names::{is_statistic, is_total, names_character};
use super::number::is_attempt;

/// Whether a text is "Total characters: 200" or "Entropy=1.5".
fn is_report(text: &str) -> bool {
    text.contains(char::is_numeric) && (is_statistic(text) || is_total(text))
}

/// Drops the rows at either end that have a number, but neither the shape nor the wording of the
/// rest. One that differs only in shape is a mistake, and stays to be named in an error.
pub(super) fn drop_remarks(rows: &mut Vec<Row>, cx: &mut Context) {
    let is_named =
        |row: &Row| row[0].is_text() && (is_statistic(&row[0].text) || is_total(&row[0].text));
    let is_phrase = |row: &Row| row[0].text.contains(' ');
    let numbered: Vec<usize> = (0..rows.len()).filter(|&i| has_number(&rows[i])).collect();
    // The middle of a long table speaks for it.
    let middle = numbered.iter().skip(numbered.len().saturating_sub(64) / 2).take(64);
    let plain: Vec<&Row> = middle.map(|&i| &rows[i]).filter(|row| !is_named(row)).collect();
    let length =
        |row: &Row| row.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1);
    let width = commonest(
        &mut plain.iter().filter(|row| plain.len() > 4 || !is_phrase(row)).map(|row| length(row)),
    );
    let body: Vec<&Row> = plain.into_iter().filter(|row| length(row) == width).collect();
    let most = |test: &dyn Fn(&Row) -> bool| {
        3 * body.iter().filter(|row| test(row)).count() >= 2 * body.len()
    };
    let are_short = most(&|row| !row[0].is_text() || is_character(&row[0].text));
    let (are_words, is_list) =
        (most(&|row| !is_phrase(row)), most(&|row| row.iter().all(Cell::is_number)));
    let is_remark = |&&i: &&usize| {
        let (row, label) = (&rows[i], &rows[i][0]);
        let lacks_number = (1..width)
            .any(|c| cell(row, c).is_text() && body.iter().all(|row| cell(row, c).is_number()));
        let is_sentence = length(row) > width
            && row[1..].iter().any(|cell| cell.is_text() && !is_attempt(&cell.text));
        let is_worded = is_named(row)
            || (is_list && is_sentence)
            || (is_phrase(row) && are_words && !names_character(&label.text))
            || (are_short && (is_sentence || is_set_off(rows, i) || is_set_off(rows, i + 1)));
        let is_count = i == numbered[0]
            && row.len() == 1
            && width > 1
            && body.len() > 1
            && !is_list
            && label.integer().is_some_and(|count| {
                count as usize
                    == numbered.iter().filter(|&&j| j != i && !is_named(&rows[j])).count()
            });
        // A total that fits in the table is judged by its sum, and a row of many numbers is data.
        let is_data = (is_total(&label.text)
            && length(row) <= width
            && !lacks_number
            && cell(row, width - 1).is_number())
            || (label.is_quoted && cx.style == Style::Spaced)
            || (length(row) >= width && width > 2 && row[1..].iter().all(Cell::is_number));
        let is_misfit = length(row) != width || lacks_number;
        is_count
            || (label.is_text() && !is_character(&label.text) && is_worded && is_misfit && !is_data)
    };
    if body.len() < 2 && (body.is_empty() || width < 3) {
        return;
    }
    // A remark may stand beyond one that has the table's shape.
    let is_odd = |i: &&usize| is_remark(i) || is_named(&rows[**i]);
    let ends = numbered.iter().take_while(is_odd).chain(numbered.iter().rev().take_while(is_odd));
    let remarks: BTreeSet<usize> = ends.filter(is_remark).copied().collect();
    let mut indices = 0..;
    cx.left_out
        .extend(rows.extract_if(.., |_| indices.next().is_some_and(|i| remarks.contains(&i))));
}

/// Drops the prose below the data. One word alone may be a symbol without a weight, and stays.
pub(super) fn drop_footers(rows: &mut Vec<Row>, cx: &mut Context) {
    let Some(last) = rows.iter().rposition(|row| has_number(row)) else { return };
    let spaces = |row: &Row| row[0].text.matches(' ').count();
    let most_spaces = rows[..=last].iter().map(spaces).max().unwrap_or(0);
    let is_apart = is_set_off(rows, last + 1);
    let is_prose = |row: &Row| {
        let is_footnote = row[0].text.starts_with(['*', '†', '#']);
        if row.iter().skip(1).any(|cell| is_attempt(&cell.text)) {
            false
        } else if is_character(&row[0].text) {
            is_footnote && row.len() > 1
        } else {
            is_apart
                || is_footnote
                || (row.len() == 1 && is_report(&row[0].text))
                || (row.len() == 1 && spaces(row) > 2 * most_spaces)
        }
    };
    // What has more numbers than the table has rows is more likely the data than a note.
    let runs = |cell: &Cell| {
        cell.text.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty()).count()
    };
    let numbers: usize =
        rows[last + 1..].iter().flatten().filter(|c| !is_report(&c.text)).map(runs).sum();
    if numbers <= last + 1 && rows[last + 1..].iter().all(is_prose) {
        rows.drain(last + 1..).for_each(|row| cx.left_out.push(row));
    }
}
