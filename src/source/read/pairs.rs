//! Labels joined to their weights by a sign, several to a line, and the output of `uniq -c`.

use super::context::Context;
use super::grid::{Cell, Row, Style, Table, column_of, filled_lines, is_index};
use super::names::{Role, is_statistic, role};
use super::number::is_number;
use super::{error::ReadError, quotes};

const SIGNS: [&str; 9] = ["=>", "->", ":=", "→", "↦", "≈", "：", ":", "="];

/// Splits "label: rest" at the first sign that is outside the label's quotes or brackets.
pub(super) fn split_at_sign(text: &str, line: usize) -> Option<(Cell, &str)> {
    let after_sign = |text: &'_ str| SIGNS.iter().find(|s| text.starts_with(**s)).map(|s| s.len());
    if let Some((label, rest)) = quotes::string(text)
        && let rest = rest.trim_start()
        && let Some(sign) = after_sign(rest)
    {
        return Some((
            Cell { quote: text.chars().next(), ..Cell::quoted(label, line).into_label() },
            &rest[sign..],
        ));
    }
    let is_word = |(_, rest): &(String, &str)| rest.starts_with(char::is_whitespace);
    let quoted =
        quotes::string(text).filter(is_word).map_or(0, |(_, rest)| text.len() - rest.len());
    let mut is_open = false;
    // The first character is the label's, even if it is a sign, unless a number comes next.
    for (at, c) in text.char_indices().take(crate::source::MAX_LABEL_BYTES + 8) {
        is_open = (is_open && !matches!(c, ')' | ']' | '}'))
            || (matches!(c, '(' | '[' | '{')
                && at > 0
                && text[..at].ends_with(char::is_alphabetic));
        if let Some(sign) = after_sign(&text[at..]).filter(|_| !is_open && at >= quoted) {
            let rest = &text[at + sign..];
            if after_sign(rest.trim_start()).is_none()
                && (at > 0 || rest.trim_start().starts_with(char::is_numeric))
            {
                return Some((Cell::new(&text[..at], line).into_label(), rest));
            }
        }
    }
    None
}

/// The table of text such as "a: 45, b: 30" or "symbol=a count=45", if a line has several pairs.
pub(super) fn inline(text: &str, cx: &mut Context) -> Result<Option<Table>, ReadError> {
    let lines = filled_lines(text);
    let scanned: Vec<Option<Vec<Row>>> =
        lines.iter().map(|&(text, line)| scan(text, line)).collect();
    let has_weight = |pairs: &&Vec<Row>| pairs.iter().any(|pair| pair[1].is_number());
    let weighted: Vec<&Vec<Row>> = scanned.iter().flatten().filter(has_weight).collect();
    let all: Vec<Row> = scanned.iter().flatten().flatten().cloned().collect();
    let records = records(&all);
    let with_digits = lines.iter().filter(|line| line.0.contains(char::is_numeric)).count();
    if 2 * weighted.len() < with_digits
        || (records.is_none()
            && cx.hints.format.is_none()
            && weighted.iter().all(|pairs| pairs.len() < 2))
    {
        return Ok(None);
    }
    for (&(text, line), _) in lines.iter().zip(&scanned).filter(|(_, pairs)| pairs.is_none()) {
        if text.contains(char::is_numeric) && line > lines[0].1 && !is_statistic(text) {
            return Err(ReadError::at(
                line,
                "this is not a list of symbols with weights, as the other lines are",
            ));
        } else if !text.starts_with("[[") {
            cx.leave_out(line, text);
        }
    }
    Ok(Some(records.unwrap_or(Table::keyed(all))))
}

/// The table of "a : b : c = 5 : 3 : 2".
pub(super) fn proportion(text: &str) -> Option<Table> {
    let [(text, line)] = filled_lines(text)[..] else { return None };
    let (labels, weights) = text.split_once('=')?;
    let cells = |side: &str| side.split(':').map(|piece| Cell::new(piece, line)).collect::<Row>();
    let (labels, weights) = (cells(labels), cells(weights));
    let is_name = |cell: &Cell| cell.is_text() && !cell.text.contains([' ', ',', ';']);
    let fits = labels.len() > 1
        && labels.len() == weights.len()
        && labels.iter().all(is_name)
        && weights.iter().all(Cell::is_number);
    let rows = labels.into_iter().zip(weights).map(|(label, weight)| vec![label, weight]);
    fits.then(|| Table::keyed(rows.collect()))
}

/// All the pairs of a line, if it has nothing else.
fn scan(text: &str, line: usize) -> Option<Vec<Row>> {
    let (mut pairs, mut waiting): (Vec<Row>, Row) = (Vec::new(), Row::new());
    let mut rest = text.strip_prefix("- ").unwrap_or(text);
    while !rest.is_empty() {
        let (label, after) = split_at_sign(rest, line)?;
        let after = after.trim_start();
        let (value, tail) = match quotes::string(after) {
            Some((string, tail)) => (Cell::quoted(string, line), tail),
            None => {
                let (value, tail) = after.split_at(value_length(after));
                (Cell::new(value.strip_suffix('.').unwrap_or(value), line), tail)
            }
        };
        if value.is_text()
            && !value.text.starts_with(char::is_numeric)
            && tail.trim_start().starts_with(['=', ':'])
        {
            // P(a) = P(b) = 0.25 gives both the weight, and "Counts: a = 1" starts with a title.
            waiting.extend(
                tail.trim_start()
                    .starts_with('=')
                    .then_some(label)
                    .filter(|_| !rest[..rest.len() - after.len()].contains(':')),
            );
            rest = after;
            continue;
        }
        pairs.extend(waiting.drain(..).chain([label]).map(|label| vec![label, value.clone()]));
        let tail = tail.trim_start();
        let tail = tail.strip_prefix([',', ';', '&', '，', '、']).unwrap_or(tail).trim_start();
        rest = tail.strip_prefix("and ").filter(|t| !t.starts_with([':', '='])).unwrap_or(tail);
    }
    Some(pairs)
}

fn value_length(text: &str) -> usize {
    let mut is_open = false;
    for (at, c) in text.char_indices() {
        let after = &text[at + c.len_utf8()..];
        is_open = (is_open && c != ')') || c == '(';
        let ends = match c {
            _ if is_open => false,
            // The comma of "a:1,2:3" separates, and that of "a:1,2 b:3" does not.
            ',' => {
                let next = after.trim_start_matches(|c: char| c.is_ascii_digit());
                next.len() == after.len() || next.starts_with([':', '='])
            }
            ' ' => !after.starts_with('%') || after[1..].trim_start().starts_with([':', '=']),
            _ => matches!(c, ';' | '&' | '\t' | '=' | ':' | '，' | '、'),
        };
        if ends {
            return at;
        }
    }
    text.len()
}

/// Pairs whose keys come round again and again are the fields of records.
fn records(pairs: &[Row]) -> Option<Table> {
    let key = |i: usize| pairs[i][0].text.as_str();
    let period = (1..pairs.len()).find(|&i| key(i) == key(0)).filter(|&period| period > 1)?;
    let is_field = |i: usize| key(i).len() > 1 && role(key(i)) == Role::Weight;
    let has_fields = (0..period).any(|i| pairs[i][1].is_text() || is_field(i));
    if !has_fields || (period..pairs.len()).any(|i| key(i) != key(i - period)) {
        return None;
    }
    let rows = pairs.chunks(period).map(|record| record.iter().map(|p| p[1].clone()).collect());
    let names = (0..period).map(|i| key(i).to_owned()).collect();
    Some(Table::named(names, rows.collect()))
}

/// The table of `uniq -c`, where all that follows a count and one space is the label.
pub(super) fn uniq(text: &str, cx: &mut Context) -> Option<Table> {
    let (mut rows, mut ends): (Vec<Row>, Vec<usize>) = (Vec::new(), Vec::new());
    for (line, number) in text.lines().zip(1..).filter(|line| !line.0.trim().is_empty()) {
        let after = line.trim_start_matches(' ').trim_start_matches(|c: char| c.is_ascii_digit());
        let (count, label) = (&line[..line.len() - after.len()], after.strip_prefix(' '));
        let label = label.or(after.is_empty().then_some(""))?;
        let is_blank = label.chars().all(|c| c == ' ');
        if !is_number(count) || (label.starts_with(' ') && !is_blank) {
            return None;
        }
        // Copying often loses the first line's indent, and a large count leaves no room for one.
        ends.extend(count.starts_with(' ').then_some(count.len()));
        let label =
            if is_blank { &label[..label.len().min(1)] } else { label.trim_end_matches(' ') };
        rows.push(vec![Cell::quoted(label.into(), number), Cell::new(count, number)]);
    }
    cx.style = Style::Delimited;
    if cx.hints.format.is_some() {
        return Some(Table::keyed(rows));
    }
    let end = *ends.first()?;
    let is_numeric = |row: &Row| row[0].text.rsplit(' ').next().is_some_and(is_number);
    let is_table = rows.iter().all(is_numeric)
        && (end != 7
            || is_index(&column_of(&rows, 1))
            || rows.iter().all(|row| row[0].text.contains([' ', '.'])));
    let has_labels = rows.iter().any(|row| !row[0].is_blank());
    (matches!(end, 4 | 7) && ends.iter().all(|&e| e == end) && has_labels && !is_table)
        .then(|| Table::keyed(rows))
}
