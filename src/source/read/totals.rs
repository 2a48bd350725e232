//! Telling a row that sums up the table from a symbol that happens to be called "total".

use super::grid::{Cell, Context, Row, Style, Table, cell, cited, is_character, line_of};
use super::names::{is_summary, is_total};
use super::number::Mark;

/// No table has more rows of totals and means, and a count of words may have many look-alikes.
const MOST_CHECKED: usize = 64;

pub(super) fn drop_totals(table: &mut Table, cx: &mut Context) {
    let last = table.rows.len().saturating_sub(1);
    let (mut suspects, mut plain) = (Vec::new(), Vec::new());
    for (i, row) in table.rows.iter().enumerate() {
        match name_column(row, table.is_keyed, i == last, cx.style) {
            Some(column) => suspects.push((i, column)),
            None => plain.push(i),
        }
    }
    let between = |start: usize, end: usize| -> Vec<&Row> {
        plain.iter().filter(|&i| (start..end).contains(i)).map(|&i| &table.rows[i]).collect()
    };
    let (all, mut dropped) = (between(0, usize::MAX), Vec::new());
    for &(i, column) in &suspects[suspects.len().saturating_sub(MOST_CHECKED)..] {
        let (row, line) = (&table.rows[i], line_of(&table.rows[i]));
        let label = row[column].text.as_str();
        let is_total = label.is_empty() || is_total(label) || label.eq_ignore_ascii_case("all");
        let is_at_end = plain.last().is_some_and(|&other| other < i);
        let is_at_edge = is_at_end || plain.first().is_some_and(|&other| other > i);
        // "Subtotal" or "Vowels total", but not the mere word "total".
        let is_subtotal = label.len() > "total".len()
            && sums(row, &between(dropped.last().map_or(0, |&d| d), i), column);
        let stands_out = !label.is_empty() && stands_out(label, &all, column);
        let is_capital =
            cx.style != Style::Code && (label.starts_with("Total") || label.starts_with("TOTAL"));
        if is_total && (is_subtotal || (is_at_edge && sums(row, &all, column))) {
            cx.note(format!("the total row (line {line}) was left out"));
        } else if is_total && is_at_end && (stands_out || is_capital) {
            cx.note(format!(
                "the total row (line {line}) was left out, though the others do not add up to it"
            ));
        } else if !is_total && is_at_end && (stands_out || dropped.last() == Some(&(i - 1))) {
            cx.note(format!("the row {} (line {line}) was left out", cited(label)));
        } else {
            if i == last && is_total && !all.is_empty() && label.chars().nth(1).is_some() {
                cx.note(format!(
                    "{} is not the sum of the others, so it was kept as a symbol",
                    cited(label)
                ));
            }
            continue;
        }
        dropped.push(i);
    }
    // A total may have a name in a language that is not known here, or none.
    if let [others @ .., row] = &all[..]
        && suspects.is_empty()
        && others.len() > 2
        && !row.is_empty()
    {
        let is_whole =
            row.len() == 1 && row[0].value(Mark::Point).is_some_and(|v| v == 1.0 || v == 100.0);
        let is_named = row[0].is_text() && stands_out(&row[0].text, others, 0);
        if (is_whole || is_named) && sums(row, others, if is_named { 0 } else { 1 }) {
            cx.note(format!(
                "{} was kept, but is the sum of the others: if it is a total, remove it",
                cited(&row[0].text)
            ));
        }
    }
    for i in dropped.into_iter().rev() {
        table.rows.remove(i);
    }
}

/// The column in which a row has the name of a total or a mean, or has none where one is due.
fn name_column(row: &Row, is_keyed: bool, is_last: bool, style: Style) -> Option<usize> {
    // Between spaces, quotes are the way to say that "total" is a symbol.
    let is_name = |cell: &Cell| {
        let is_exact = cell.is_quoted && style == Style::Spaced && !is_keyed;
        cell.is_text() && !is_exact && (is_total(&cell.text) || is_summary(&cell.text))
    };
    let is_unnamed = is_last
        && !is_keyed
        && row.first().is_some_and(Cell::is_blank)
        && !row.iter().any(Cell::is_text);
    row.iter()
        .take(if is_keyed { 1 } else { row.len() })
        .position(is_name)
        .or(is_unnamed.then_some(0))
}

/// Whether a label is a word, where the others are single characters or numbers.
fn stands_out(label: &str, others: &[&Row], column: usize) -> bool {
    let is_short = |cell: &Cell| !cell.is_text() || is_character(&cell.text);
    !is_character(label) && others.len() > 1 && others.iter().all(|row| is_short(cell(row, column)))
}

/// Whether some number in `total` is the sum of its column in `rows`, but for rounding.
fn sums(total: &Row, rows: &[&Row], labels: usize) -> bool {
    let matches = |column: usize, mark: Mark| {
        let stated = cell(total, column).number?;
        let (mut sum, mut slack) = (0.0, stated.preferring(mark).slack);
        for number in rows.iter().filter_map(|row| cell(row, column).number) {
            let value = number.preferring(mark);
            sum += value.value;
            slack += if number.is_percent && value.slack == 0.0 { 0.5 } else { value.slack };
        }
        let slack = slack.min(0.02 * sum) + 1e-9 * sum;
        Some(sum > 0.0 && (stated.preferring(mark).value - sum).abs() <= slack)
    };
    let mut columns = (0..total.len()).filter(|&column| column != labels);
    rows.len() > 1
        && columns.any(|c| [Mark::Point, Mark::Comma].iter().any(|&m| matches(c, m) == Some(true)))
}
