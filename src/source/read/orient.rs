//! Standing a table upright: one that lies sideways, wraps, or is set in several parts side by side.

use super::context::Context;
use super::error::ReadError;
use super::grid::{
    Cell, Row, are_distinct, are_numeric_labels, cell, column_of, has_number, is_character,
    is_index, is_whole, line_of, transposed,
};
use super::names::{Role, is_total, is_weight_word, role};
use super::number::is_attempt;

/// A table that lies sideways has few rows: labels, counts, shares, perhaps a code.
const MOST_SIDEWAYS_ROWS: usize = 16;

/// The rows with one symbol on each.
pub(super) fn upright(mut rows: Vec<Row>, cx: &mut Context) -> Result<Vec<Row>, ReadError> {
    let numbers = |cells: &[Cell]| cells.iter().filter(|cell| cell.is_number()).count();
    let first = rows.iter().position(|row| has_number(row)).unwrap_or(0);
    let (above, body) = rows.split_at(first);
    if let Some(stacked) = under_repeated_header(above, body).or_else(|| in_pairs(above, body)) {
        if body.len() > 1 {
            cx.note("the columns were read as parts of one table, set side by side");
        }
        return Ok(stacked);
    }
    let is_weights = |row: &Row| numbers(row) > 1 && 2 * numbers(&row[1..]) >= row.len() - 1;
    let Some(first) = rows.iter().position(is_weights) else { return Ok(rows) };
    // A row such as "a 45" above "7 30" is data, and no head.
    let has_head = first > 0 && rows[first - 1].len() - numbers(&rows[first - 1]) > 1;
    let start = first - usize::from(has_head);
    let end = rows.iter().rposition(|row| row.len() > 1 || has_number(row)).unwrap_or(first) + 1;
    if end - start > MOST_SIDEWAYS_ROWS + 1 && unwrapped(&rows[start..end]).is_none() {
        return Ok(rows);
    }
    let block = unwrapped(&rows[start..end]).unwrap_or_else(|| rows[start..end].to_vec());
    let is_alone = !rows[..start].iter().any(|row| has_number(row));
    if !is_alone || block.len() < 2 || !is_sideways(&block, has_head, cx.wanted) {
        return Ok(rows);
    }
    rows.drain(start..end);
    cx.left_out.append(&mut rows);
    turned(block)
}

/// Whether the first row holds labels, and the others their weights. A stub is a row's name.
fn is_sideways(block: &[Row], has_head: bool, wanted: Option<&str>) -> bool {
    let (head, body) = (&block[0], &block[1..]);
    let has_stubs = body.iter().all(|row| !row[0].is_number());
    let count = body[0].len() - usize::from(has_stubs);
    let labels: Vec<&Cell> = head[head.len().saturating_sub(count)..].iter().collect();
    let corner = role(&head[0].text);
    let sums_up = |row: &Row| is_whole(&row.iter().collect::<Vec<&Cell>>());
    let names_weights = |row: &Row| {
        let is_letter =
            body.len() == 1 && corner == Role::Label && role(&row[0].text) == Role::Weight;
        is_letter || is_weight_word(&row[0].text)
    };
    let has_weight_stub = has_stubs && body.len() <= 6 && body.iter().any(names_weights);
    if !has_head {
        // Some labels are numbers, so only names, an order or a sum can tell them from weights.
        let is_rising = labels.windows(2).all(|pair| pair[0].integer() < pair[1].integer());
        let are_labels = is_index(&labels)
            || (is_rising && are_numeric_labels(&labels) && sums_up(&body[0]))
            || (labels.iter().any(|label| label.is_text())
                && body[0][1..].iter().all(Cell::is_number));
        let is_named =
            has_weight_stub && count > 1 && corner != Role::Weight && are_distinct(&labels);
        return (is_named && (corner == Role::Label || body.len() == 1))
            || (body.len() == 1 && labels.len() > 2 && are_labels);
    }
    let is_name = |label: &&Cell| {
        is_weight_word(&label.text)
            || (count == 2
                && corner != Role::Weight
                && corner != Role::Unknown
                && role(&label.text) == Role::Weight)
    };
    let is_header = labels.iter().any(is_name);
    if body.len() == 1 {
        return !is_header || labels.len() > 4 || has_weight_stub;
    }
    let is_wanted = |cells: &[&Cell]| {
        wanted.is_some_and(|w| cells.iter().any(|c| c.text.eq_ignore_ascii_case(w)))
    };
    if !has_stubs || is_header || is_wanted(&labels) || body.len() > MOST_SIDEWAYS_ROWS {
        return false;
    }
    let are_symbols =
        |cells: &[&Cell]| cells.iter().all(|c| is_character(&c.text) || is_total(&c.text));
    let stubs = column_of(body, 0);
    is_wanted(&stubs)
        || has_weight_stub
        || (labels.len() > 2 && are_symbols(&labels) && !are_symbols(&stubs))
        || (labels.len() > body.len() && body.iter().all(sums_up))
}

fn turned(mut block: Vec<Row>) -> Result<Vec<Row>, ReadError> {
    // A name may stand before the weights and none before the labels, or the other way round.
    let has_stubs = !block[1][0].is_number() && !is_attempt(&block[1][0].text);
    let has_corner = !is_character(&block[0][0].text) && role(&block[0][0].text) == Role::Label;
    if has_stubs && !has_corner && block[0].len() + 1 == block[1].len() {
        block[0].insert(0, Cell::default());
    } else if !has_stubs && has_corner && block[0].len() == block[1].len() + 1 {
        block[0].remove(0);
    }
    let [labels, weights] = [0, 1].map(|row| block[row].len() - usize::from(has_stubs));
    if labels != weights {
        let cause = format!("there are {weights} weights for {labels} symbols");
        return Err(ReadError::at(line_of(&block[1]), cause));
    }
    block[0].iter_mut().for_each(|label| label.number = None);
    if has_stubs {
        block[0][0].text = "symbol".into();
    }
    transposed(&block)
}

/// Lines of labels and lines of weights in turn, as R prints a long vector, joined into two.
fn unwrapped(block: &[Row]) -> Option<Vec<Row>> {
    let stubs = usize::from(block.get(1)?[0].is_text());
    let fits = |pair: &[Row]| match pair {
        [labels, weights] if labels.len() == weights.len() => {
            let words = labels[stubs..].iter().filter(|label| label.is_text()).count();
            weights[stubs..].iter().all(Cell::is_number) && 2 * words > labels.len() - stubs
        }
        _ => false,
    };
    let joined = |side: usize| {
        let later = block.chunks(2).skip(1).flat_map(|pair| &pair[side][stubs..]);
        block[side].iter().chain(later).cloned().collect()
    };
    (block.len() > 2 && block.chunks(2).all(fits)).then(|| vec![joined(0), joined(1)])
}

fn filled(row: &[Cell]) -> Row {
    row.iter().filter(|cell| !cell.is_blank()).cloned().collect()
}

/// The rows under a header such as "Letter, Count, Letter, Count", one part after the other.
fn under_repeated_header(above: &[Row], body: &[Row]) -> Option<Vec<Row>> {
    let (header, titles) = above.split_last()?;
    let names = filled(header);
    let period = (2..=names.len() / 2).find(|&i| names[i].text == names[0].text)?;
    let repeats = (period..names.len()).all(|i| names[i].text == names[i - period].text);
    let body: Vec<Row> = body.iter().map(|row| filled(row)).collect();
    (repeats && body.iter().all(|row| row.len() % period == 0))
        .then(|| [titles, &[names[..period].to_vec()], &down_columns(&body, period)].concat())
}

/// Rows such as "a 8.2 n 6.7", "45 a, 30 b" or "AAA 5.0 (10) AAC 2.5 (5)", cut into one for each symbol.
fn in_pairs(above: &[Row], body: &[Row]) -> Option<Vec<Row>> {
    let top = filled(body.first()?);
    let label = usize::from(!cell(&top, 0).is_text());
    let period = (2..top.len().min(8)).find(|&period| {
        let repeats = |(i, cell): (usize, &Cell)| cell.is_number() == top[i % period].is_number();
        cell(&top, period + label).is_text()
            && (period == 2
                || (top.len().is_multiple_of(period) && top.iter().enumerate().all(repeats)))
    })?;
    if above.last().is_some_and(|header| header.len() > period + 1) {
        return None;
    }
    let fits = |(cell, model): (&Cell, &Cell)| {
        cell.is_number() == model.is_number() || (model.is_text() && is_character(&cell.text))
    };
    let is_part = |part: &[Cell]| part.len() == period && part.iter().zip(&top).all(fits);
    let body: Vec<Row> = body.iter().map(|row| filled(row)).collect();
    if !has_number(&top[..period]) || !body.iter().all(|row| row.chunks(period).all(is_part)) {
        return None;
    }
    let across: Vec<Row> =
        body.iter().flat_map(|row| row.chunks(period)).map(<[Cell]>::to_vec).collect();
    let mut pairs = if period > 2 && across.is_sorted_by_key(|row| &row[label].text) {
        across
    } else {
        down_columns(&body, period)
    };
    for pair in pairs.iter_mut().filter(|pair| label == 1 && pair[1].text.len() > 1) {
        let length = pair[1].text.trim_end_matches([',', ';']).len();
        pair[1].text.truncate(length.max(1));
    }
    // Repeats would mean that some of these are not labels, but remarks.
    (body.len() == 1 || are_distinct(&column_of(&pairs, label))).then(|| [above, &pairs].concat())
}

fn down_columns(body: &[Row], period: usize) -> Vec<Row> {
    let mut parts: Vec<Vec<Row>> = Vec::new();
    for (part, cells) in body.iter().flat_map(|row| row.chunks(period).enumerate()) {
        parts.resize(parts.len().max(part + 1), Vec::new());
        parts[part].push(cells.to_vec());
    }
    parts.concat()
}
