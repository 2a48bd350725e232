//! Cells between tabs, bars, semicolons or commas.

use super::context::Context;
use super::error::ReadError;
use super::grid::{
    Cell, Row, Style, cited, filled_lines, has_number, is_index, too_long, usual_width,
};
use super::hints::Format;
use super::markup::markdown_cell;
use super::names::{is_statistic, is_total};
use super::number::is_number;
use super::spaced::words;

const BARS: [char; 5] = ['|', '│', '┃', '║', '┆'];

fn delimiter(format: Format, text: &str) -> char {
    match format {
        Format::Tsv => '\t',
        Format::Markdown => '|',
        Format::Semicolons => ';',
        _ if text.contains('，') && attempt(text, ',').is_none() => '，',
        _ => ',',
    }
}

/// The rows of a table that is said to be in this format, and so must all be as long.
pub(super) fn strict(text: &str, format: Format, cx: &mut Context) -> Result<Vec<Row>, ReadError> {
    // Excel calls it CSV with either mark.
    let first = text.trim_start().lines().next().unwrap_or_default();
    let has_semicolons = format == Format::Csv && first.contains(';') && !first.contains(',');
    let delimiter = if has_semicolons { ';' } else { delimiter(format, text) };
    let rows = fields(text, delimiter);
    cx.style = if delimiter == ';' { Style::Semicolons } else { Style::Delimited };
    let width = rows.first().map_or(0, Vec::len);
    let is_malformed =
        |cell: &&Cell| format != Format::Tsv && !cell.is_quoted && cell.text.starts_with('"');
    if let Some(cell) = rows.iter().flatten().find(is_malformed) {
        return Err(ReadError::at(cell.line, "a quote is not closed at the end of its cell"));
    }
    match rows.iter().find(|row| row.len() != width) {
        Some(row) => Err(too_long(row, width)),
        None => Ok(rows),
    }
}

/// The rows of a table in this format, if the text looks like one.
pub(super) fn rows(text: &str, format: Format, cx: &mut Context) -> Option<Vec<Row>> {
    // On one line, "a,45; b,30" has semicolons where a table has line ends.
    let is_pair = |pair: &str| {
        pair.split_once(',').is_some_and(|(label, weight)| !is_number(label) && is_number(weight))
    };
    if format == Format::Csv
        && !text.trim().contains('\n')
        && text.contains(';')
        && text.trim().split_terminator(';').all(is_pair)
    {
        return Some(fields(&text.replace(';', ","), ','));
    }
    let declared = text.trim_start().trim_start_matches('"').strip_prefix("sep=");
    let (delimiter, mut rows) = match declared.and_then(|rest| rest.chars().next()) {
        Some(delimiter) => (delimiter, fields(text, delimiter).into_iter().skip(1).collect()),
        None => (delimiter(format, text), attempt(text, delimiter(format, text))?),
    };
    cx.style = if delimiter == ';' { Style::Semicolons } else { Style::Delimited };
    mend(&mut rows, delimiter);
    if let Some(unit) = strip_units(&mut rows) {
        cx.note(format!("the {} after the numbers was ignored", cited(&unit)));
    }
    Some(rows)
}

/// The rows under a delimiter, if it sets a number apart in most lines that have one.
fn attempt(text: &str, delimiter: char) -> Option<Vec<Row>> {
    let rows = match delimiter {
        '|' if text.contains(BARS) => barred(text),
        _ if text.contains(delimiter) => fields(text, delimiter),
        _ => return None,
    };
    let has_digit = |row: &&Row| row.iter().any(|cell| cell.text.contains(char::is_numeric));
    let is_measured =
        |row: &Row| rows.len() > 1 && row.iter().skip(1).any(|c| measure(c).is_some());
    let is_split = |row: &&Row| row.iter().filter(|cell| !cell.is_blank()).count() > 1;
    let has_header = rows.iter().filter(is_split).any(|row| !has_digit(&row));
    let (split, whole): (Vec<&Row>, Vec<&Row>) =
        rows.iter().filter(has_digit).partition(|row| row.len() > 1);
    let data: Vec<&Row> =
        split.iter().copied().filter(|row| has_number(row) || is_measured(row)).collect();
    let is_remark =
        |row: &Row| split.len() > 1 && (is_statistic(&row[0].text) || is_total(&row[0].text));
    let fits = split.len() + usize::from(has_header)
        > whole.iter().filter(|row| !is_remark(row)).count()
        && !data.is_empty()
        && 2 * data.len() >= split.len();
    let is_inside = match delimiter {
        ',' => are_commas_inside(&data, has_header),
        // In "1 │ a  45" the bar only sets off the row's number.
        '|' => data
            .iter()
            .all(|row| row.len() == 2 && row[1].text.contains("  ") && ends_in_number(&row[1])),
        _ => false,
    };
    (fits && !is_inside).then_some(rows)
}

fn ends_in_number(cell: &Cell) -> bool {
    let parts = cell.text.rsplit_once([' ', ':', '=', '\u{A0}']);
    !cell.is_quoted && !cell.is_number() && parts.is_some_and(|(_, last)| is_number(last))
}

/// Whether the commas are those of "a 0,45", "0,45 a" or "p: 45, 30, 25", and part no label off.
fn are_commas_inside(data: &[&Row], has_header: bool) -> bool {
    let starts_with_digit =
        |cell: &Cell| !cell.is_quoted && cell.text.starts_with(|c: char| c.is_ascii_digit());
    let stem = |row: &Row| row[0].text.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let firsts: Vec<&Cell> = data.iter().map(|row| &row[0]).collect();
    if !data.iter().all(|row| starts_with_digit(&row[1])) {
        false
    } else if let [row] = data
        && ends_in_number(&row[0])
    {
        !has_header || row.len() > 2
    } else if firsts.iter().all(|cell| ends_in_number(cell)) {
        // Labels such as "Item 1" differ only in their numbers.
        !has_header && data.iter().any(|row| stem(row) != stem(data[0]))
    } else {
        let has_label = |row: &&Row| {
            row[0].is_number() && row.len() == 2 && row[1].is_text() && row[1].text.contains(' ')
        };
        let differ = data
            .iter()
            .any(|row| measure(&row[1]).map(|m| m.1) != measure(&data[0][1]).map(|m| m.1));
        !has_header && data.iter().all(has_label) && (differ || !is_index(&firsts))
    }
}

/// Splits as RFC 4180 does, but a quote that no proper end follows is a symbol like any other.
pub(super) fn fields(text: &str, delimiter: char) -> Vec<Row> {
    let (mut rows, mut row) = (Vec::new(), Row::new());
    let (mut rest, mut line) = (text, 1);
    while !rest.is_empty() {
        if let Some((field, after)) = quoted_field(rest.trim_start_matches(' '), delimiter) {
            let lines = field.matches('\n').count();
            row.push(Cell::quoted(field, line));
            (rest, line) = (after, line + lines);
        } else {
            let (field, after) = rest.split_at(rest.find([delimiter, '\n']).unwrap_or(rest.len()));
            // Excel keeps text as text with ="007".
            let formula = field.strip_prefix("=\"").and_then(|f| f.strip_suffix('"'));
            row.push(
                formula.map_or_else(|| Cell::new(field, line), |f| Cell::quoted(f.into(), line)),
            );
            rest = after;
        }
        if let Some(after) = rest.strip_prefix(delimiter) {
            rest = after;
        } else {
            (rest, line) = (rest.strip_prefix('\n').unwrap_or(rest), line + 1);
            let row: Row = std::mem::take(&mut row);
            rows.extend((!row.iter().all(Cell::is_blank)).then_some(row));
        }
    }
    rows
}

fn quoted_field(text: &str, delimiter: char) -> Option<(String, &str)> {
    let body = text.strip_prefix('"')?;
    let mut end = body.find('"')?;
    while body[end + 1..].starts_with('"') {
        end += 2 + body[end + 2..].find('"')?;
    }
    let (field, after) = (&body[..end], body[end + 1..].trim_start_matches(' '));
    let swallows_row = field
        .split_once('\n')
        .is_some_and(|(first, _)| first.starts_with(delimiter) && first.contains(char::is_numeric));
    (after.starts_with([delimiter, '\n']) && !swallows_row)
        .then(|| (field.replace("\"\"", "\""), after))
}

pub(super) fn barred(text: &str) -> Vec<Row> {
    // Where lines are drawn, a plain bar is a symbol.
    let bars = if text.contains(&BARS[1..]) { &BARS[1..] } else { &BARS[..1] };
    let is_markdown = !text.contains(&BARS[1..]);
    let row = |(line, number): (&str, usize)| {
        let mut is_escaped = false;
        let is_bar = |c: char| {
            let is_bar = !is_escaped && bars.contains(&c);
            is_escaped = c == '\\' && !is_escaped;
            is_bar
        };
        let cell = |text: &str| {
            if is_markdown { markdown_cell(text, number) } else { Cell::new(text, number) }
        };
        let is_framed = line.len() > 1 && line.starts_with(bars) && line.ends_with(bars);
        let mut row: Row = line.split(is_bar).map(cell).skip(is_framed.into()).collect();
        row.pop_if(|last| is_framed && last.is_blank());
        row
    };
    filled_lines(text).into_iter().map(row).collect()
}

/// Puts right the rows that a person typed a little differently from the rest.
fn mend(rows: &mut [Row], delimiter: char) {
    let filled = |row: &Row| row.iter().filter(|cell| !cell.is_blank()).count();
    let data: Vec<&Row> = rows.iter().filter(|row| has_number(row)).collect();
    let is_aligned = delimiter == '\t'
        && data.iter().all(|row| filled(row) == filled(data[0]) && !row[row.len() - 1].is_blank())
        && data.iter().any(|row| row.len() != data[0].len());
    if is_aligned {
        rows.iter_mut().for_each(|row| row.retain(|cell| !cell.is_blank()));
    }
    let width = usual_width(rows);
    for row in rows {
        let gap = row.windows(2).position(|pair| pair.iter().all(Cell::is_blank));
        if let Some(at) = gap.filter(|&at| row.len() == width + 1 && at + 2 < row.len()) {
            let line = row.remove(at).line;
            row[at] = Cell::quoted(delimiter.into(), line);
        } else if let [only] = &row[..]
            && let words = words(&only.text, only.line, false)
            && delimiter == '\t'
            && words.len() == width
            && words.iter().skip(1).all(|word| word.cell.is_number())
        {
            *row = words.into_iter().map(|word| word.cell).collect();
        }
    }
}

/// The number and the rest of "45 times" or "45 (45%)".
fn measure(cell: &Cell) -> Option<(&str, &str)> {
    let (number, rest) = cell.text.rsplit_once([' ', '\u{A0}'])?;
    let is_share = rest.starts_with('(') && rest.ends_with("%)");
    let is_unit = rest.chars().all(char::is_alphabetic);
    ((is_share || is_unit) && is_number(number))
        .then_some((number, if is_share { "(%)" } else { rest }))
}

/// Takes away a unit that all the numbers of a column have, and returns it.
fn strip_units(rows: &mut [Row]) -> Option<String> {
    let mut units = rows.iter().flat_map(|row| row.iter().enumerate().skip(1));
    let (column, unit) = units.find_map(|(c, cell)| Some((c, measure(cell)?.1.to_owned())))?;
    let cells = || rows.iter().filter_map(|row| row.get(column));
    if cells().any(Cell::is_number) || cells().filter_map(measure).any(|(_, other)| other != unit) {
        return None;
    }
    for cell in rows.iter_mut().filter_map(|row| row.get_mut(column)) {
        if let Some((number, _)) = measure(cell) {
            *cell = Cell::new(number, cell.line);
        }
    }
    Some(unit)
}
