//! Telling a row that sums up the table from a symbol that happens to be called "total".

use super::grid::{Cell, Context, Row, Style, Table, cell, cited, is_character, line_of};
use super::names::{is_summary, is_total};
use super::number::Mark;

/// No table has more rows of totals and means, and a count of words may have many look-alikes.
const MOST_CHECKED: usize = 64;

pub(super) fn drop_totals(table: &mut Table, cx: &mut Context) {
    let label_columns = if table.is_keyed { 1 } else { table.width() };
    let name = |row: &'_ Row| -> Option<usize> {
        let is_exact = |cell: &Cell| cell.is_quoted && cx.style == Style::Spaced && !table.is_keyed;
        row.iter()
            .take(label_columns)
            .position(|c| c.is_text() && !is_exact(c) && (is_total(&c.text) || is_summary(&c.text)))
    };
    let names: Vec<Option<usize>> = table.rows.iter().map(name).collect();
    let last = table.rows.len().saturating_sub(1);
    let is_unnamed = |i: usize| {
        let row = &table.rows[i];
        i == last && !table.is_keyed && row.iter().all(|c| !c.is_text()) && cell(row, 0).is_blank()
    };
    let suspects: Vec<usize> =
        (0..table.rows.len()).filter(|&i| names[i].is_some() || is_unnamed(i)).collect();
    let plain: Vec<usize> =
        (0..table.rows.len()).filter(|i| suspects.binary_search(i).is_err()).collect();
    let (mut dropped, mut section_start) = (Vec::new(), 0);
    let mut notices = Vec::new();
    for &i in suspects.iter().rev().take(MOST_CHECKED).rev() {
        let row = &table.rows[i];
        let label = names[i].map_or("", |c| &row[c].text);
        let rows_from = |start: usize, end: usize| {
            plain
                .iter()
                .filter(move |&&r| (start..end).contains(&r))
                .map(|&r| &table.rows[r])
                .collect::<Vec<&Row>>()
        };
        let is_at_end = plain.last().is_some_and(|&r| r < i);
        let is_at_edge = is_at_end || plain.first().is_some_and(|&r| r > i);
        let adds_up = (is_at_edge && sums(row, &rows_from(0, usize::MAX), table.is_keyed))
            || (label.len() > 5
                && is_total(label)
                && sums(row, &rows_from(section_start, i), table.is_keyed));
        // Among single characters or numbers, a word is no symbol.
        let stands_out = names[i].is_some_and(|c| {
            !is_character(label)
                && plain.len() > 1
                && plain.iter().all(|&r| {
                    let other = cell(&table.rows[r], c);
                    other.is_blank() || other.is_number() || is_character(&other.text)
                })
        });
        let is_capital = label.starts_with("Total") || label.starts_with("TOTAL");
        let is_total = label.is_empty() || is_total(label) || label.eq_ignore_ascii_case("all");
        let place = format!("line {}", line_of(row));
        if adds_up && is_total {
            notices.push(format!("the total row ({place}) was left out"));
        } else if is_at_end && is_total && (stands_out || is_capital && cx.style != Style::Code) {
            notices.push(format!(
                "the total row ({place}) was left out, though the other rows do not add up to it"
            ));
        } else if is_at_end
            && !is_total
            && (stands_out || dropped.last().is_some_and(|&d| d + 1 == i))
        {
            notices.push(format!("the row {} ({place}) was left out", cited(label)));
        } else {
            if i == last && is_total && !label.is_empty() && !is_character(label) {
                notices.push(format!(
                    "{} is not the sum of the other rows, so it was kept as a symbol",
                    cited(label)
                ));
            }
            continue;
        }
        dropped.push(i);
        section_start = i;
    }
    notices.into_iter().for_each(|notice| cx.note(notice));
    for i in dropped.into_iter().rev() {
        table.rows.remove(i);
    }
}

/// Whether some number in `total` is the sum of its column in `rows`, but for rounding.
fn sums(total: &Row, rows: &[&Row], is_keyed: bool) -> bool {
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
    let mut columns = usize::from(is_keyed)..total.len();
    rows.len() > 1
        && columns.any(|c| [Mark::Point, Mark::Comma].iter().any(|&m| matches(c, m) == Some(true)))
}
