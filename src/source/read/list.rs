//! Weights without labels: on one line, in one column, or wrapped over several lines.

use super::context::Context;
use super::grid::{
    Cell, Row, Style, Table, are_distinct, cited, column_of, filled_lines, is_character, is_index,
    is_whole, widest,
};
use super::names::{is_title, is_weight_word};
use super::number::{Mark, is_attempt, is_number};
use super::spaced::{blank_name, words};

/// A trimmed line that is not blank, and its number.
type Line<'a> = (&'a str, usize);

/// Every value of a text that is said to be a list.
pub(super) fn strict(text: &str) -> Table {
    Table {
        is_exact: true,
        ..Table::list(split(&filled_lines(text)).into_iter().flatten().collect())
    }
}

/// The table of a list, if the text is one.
pub(super) fn table(text: &str, cx: &mut Context) -> Option<Table> {
    let mut lines: Vec<Line> = filled_lines(text);
    let is_printed = strip_print_marks(&mut lines);
    let start = lines.iter().position(|line| is_numeric(without_name(line.0)))?;
    let (titles, body) = lines.split_at_mut(start);
    let name = body[0].0.strip_suffix(without_name(body[0].0)).unwrap_or_default();
    let has_name = body[0].0 != without_name(body[0].0);
    body[0].0 = without_name(body[0].0);

    let is_one_word = |line: &str| !line.contains([' ', '\t', ',', ';', ':', '=', '|']);
    let is_column = body.iter().all(|line| is_number(line.0) || is_one_word(line.0));
    let rows: Vec<Row> = if is_column && reads_as_column(titles, body) {
        body.iter().map(|&(line, number)| vec![Cell::new(line, number)]).collect()
    } else if is_column || body.iter().all(|line| is_numeric(line.0)) {
        split(body)
    } else {
        return None;
    };
    if let Some(pairs) = alternating(titles, &rows) {
        return Some(pairs);
    }
    let (count, width) = (rows.iter().map(Vec::len).sum(), rows[0].len());
    let is_header = |title: &Line| {
        names_each(title.0, width)
            || blank_name(text, title.1).is_some()
            || (has_name && is_row(title.0, width + 1))
    };
    if !titles.iter().all(|title| is_plain_title(title.0, count))
        || (!is_printed && titles.last().is_some_and(is_header))
    {
        return None;
    }
    // A number alone above the rest may be their count, which is judged with the other odd rows.
    let starts_with_length =
        width == 1 && count > 2 && rows[0][0].integer() == Some(count as i64 - 1);
    let is_continued =
        is_printed || has_name || body[..body.len() - 1].iter().all(|line| line.0.ends_with(','));
    let is_length_and_list = starts_with_length && rows.len() == 2;
    if !is_length_and_list && !is_continued && widest(&rows) > 1 {
        // A block may have labels in a column, and is better read as a table.
        if !starts_with_length
            && (width <= 2
                || rows.iter().all(|row| row.len() == width)
                || is_index(&column_of(&rows, 0)))
        {
            return None;
        }
        cx.note(format!("the {} lines were read as one list", rows.len()));
    }
    for (title, line) in titles.iter().filter(|title| !title.0.ends_with('=')) {
        cx.leave_out(*line, title);
    }
    if name.split_whitespace().nth(2).is_some() {
        cx.note(format!("the words before the numbers ({}) were left out", cited(name.trim())));
    }
    cx.style = if text.contains(';') { Style::Semicolons } else { Style::Spaced };
    let cells: Row = rows.into_iter().flatten().collect();
    let is_decimal = |cell: &&Cell| {
        !cell.text.starts_with("0,") && cell.number.is_some_and(|n| n.under(Mark::Point).is_none())
    };
    if let Some(cell) = cells.iter().find(is_decimal).filter(|_| cx.style == Style::Spaced) {
        cx.note(format!("the comma in {} was read as a decimal mark", cited(&cell.text)));
    }
    Some(Table::list(cells))
}

/// Takes away R's [1], and MATLAB's column numbers and common factor. Says if it was their print.
fn strip_print_marks(lines: &mut Vec<Line>) -> bool {
    if lines.iter().any(|line| line.0.starts_with("[1] ")) {
        for (line, _) in lines.iter_mut().filter(|line| line.0.starts_with('[')) {
            *line = line.split_once("] ").map_or(*line, |(_, rest)| rest);
        }
        true
    } else if lines.first().is_some_and(|line| line.0.ends_with(" =")) {
        lines.retain(|line| !line.0.starts_with("Column ") && !line.0.ends_with(" *"));
        true
    } else {
        false
    }
}

/// The numbers of (0,5; 0,5), which no programming language would write.
pub(super) fn without_brackets(line: &str) -> &str {
    let inside =
        line.trim().strip_prefix(['(', '[', '{']).and_then(|l| l.strip_suffix([')', ']', '}']));
    let are_decimals = |inside: &&str| {
        let mut pieces = inside.split([';', ' ']).filter(|piece| !piece.is_empty());
        pieces.clone().count() > 1
            && pieces.all(|p| p.starts_with("0,") && is_number(p.trim_end_matches(',')))
    };
    inside.filter(are_decimals).unwrap_or(line)
}

/// The numbers of "p = 0.5, 0.5" or "The weights are 3 2 1". With one number, the name is a label.
fn without_name(line: &str) -> &str {
    let named = line.split_once([':', '=']).or_else(|| {
        let (name, rest) = line.split_at(line.find(char::is_numeric)?);
        let bare = name.strip_suffix([' ', '\t', ','])?;
        is_weight_word(bare).then_some((name, rest))
    });
    match named.map(|(name, rest)| (name, without_brackets(rest))) {
        Some((name, rest)) if !is_number(name) && !is_number(rest) && is_numeric(rest) => {
            rest.trim()
        }
        _ => without_brackets(line),
    }
}

/// Whether a line is "3:2:1". With two numbers, the first is a label.
fn is_ratio(line: &str) -> bool {
    line.split(':').nth(2).is_some() && !line.contains([',', ';']) && line.split(':').all(is_number)
}

fn is_numeric(line: &str) -> bool {
    let is_gap = |c: char| c.is_whitespace() || ",;".contains(c);
    let mut pieces = line.trim_start().split(is_gap).map(|piece| piece.trim_end_matches('.'));
    let is_filler = |piece: &str| matches!(piece, "" | "%" | "/" | "and");
    let is_list = pieces.next().is_some_and(is_number)
        && !line.contains("..")
        && pieces.all(|piece| is_filler(piece) || is_number(piece));
    is_list || is_number(line) || is_ratio(line)
}

/// Whether lines that are each one number, such as 0,45 or 1 200, are meant so, and not as two.
fn reads_as_column(titles: &[Line], lines: &[Line]) -> bool {
    let halves: Vec<(&str, &str)> = lines
        .iter()
        .filter_map(|line| line.0.split_once([',', ' ']))
        .filter(|h| h.1 != "%")
        .collect();
    if halves.is_empty() {
        return true;
    } else if lines.len() == 1 || titles.last().is_some_and(|title| title.0.contains(',')) {
        return false;
    }
    let firsts: Row = halves.iter().map(|half| Cell::new(half.0, 0)).collect();
    let wholes: Row = lines.iter().map(|line| Cell::new(line.0, 0)).collect();
    let firsts: Vec<&Cell> = firsts.iter().collect();
    if halves.len() < lines.len() {
        return lines.len() > 2 || halves.iter().all(|half| !half.1.contains([',', ' ']));
    }
    // No count starts with a zero, and no column of labels repeats itself.
    let is_decimals = |text: &str| text.len() > 1 && text.starts_with('0') && !text.contains('.');
    if halves.iter().any(|half| is_decimals(half.1)) {
        return true;
    } else if is_index(&firsts) || !lines.iter().all(|line| line.0.contains(',')) {
        return false;
    }
    !are_distinct(&firsts) || titles.len() == 1 || is_whole(&wholes.iter().collect::<Vec<&Cell>>())
}

/// Splits lines into numbers. A comma between digits separates only if nothing else does.
fn split(lines: &[Line]) -> Vec<Row> {
    let rows: Vec<Row> = lines.iter().map(|&(line, number)| values(line, number)).collect();
    let cells: Vec<&Cell> = rows.iter().flatten().collect();
    let joined: Vec<&&Cell> = cells.iter().filter(|cell| cell.text.contains(',')).collect();
    let are_thousands =
        joined.iter().all(|cell| cell.number.is_some_and(|n| n.under(Mark::Point).is_some()));
    let has_comma_gaps = lines.iter().any(|line| line.0.contains(", ") || line.0.ends_with(','));
    let are_decimals = !has_comma_gaps
        || joined.iter().any(|cell| cell.text.starts_with("0,"))
        || is_whole(&cells);
    if rows.iter().any(|row| row.len() > 1)
        && joined.iter().all(|cell| cell.is_number())
        && (are_thousands || are_decimals)
    {
        return rows;
    }
    let pieces = |cell: &Cell| {
        cell.text.split(',').map(|piece| Cell::new(piece, cell.line)).collect::<Row>()
    };
    rows.iter().map(|row| row.iter().flat_map(pieces).collect()).collect()
}

/// The values on a line, between semicolons, tabs, commas with a space, or else spaces.
fn values(line: &str, number: usize) -> Row {
    let line = line.trim_end_matches([',', ';']);
    let line = line.strip_suffix('.').filter(|l| l.ends_with(|c: char| c != '.')).unwrap_or(line);
    let gap = [";", "\t", ", ", ":"].into_iter().find(|gap| line.contains(gap));
    let mut cells = Row::new();
    for piece in line.split(gap.unwrap_or("\n")) {
        if gap.is_some() && (is_number(piece) || (piece.trim().is_empty() && gap != Some("\t"))) {
            cells.push(Cell::new(piece, number));
        } else {
            let words = words(piece, number, true).into_iter().map(|word| word.cell);
            cells.extend(words.filter(|cell| !matches!(&*cell.text, "and" | ",")));
        }
    }
    cells
}

/// Labels and weights on lines of their own, as a table copied from some web pages gives them.
fn alternating(titles: &[Line], rows: &[Row]) -> Option<Table> {
    let &(first, line) = titles.last()?;
    let fits = |(i, row): (usize, &Row)| row.len() == 1 && row[0].is_number() == (i % 2 == 0);
    if rows.len() < 3 || rows.len().is_multiple_of(2) || !rows.iter().enumerate().all(fits) {
        return None;
    }
    let cells: Row = std::iter::once(Cell::new(first, line)).chain(rows.concat()).collect();
    let is_typo = |pair: &[Cell]| is_attempt(&pair[0].text) && pair[0].text.len() > 1;
    (titles.len() <= 3 && !cells.chunks(2).any(is_typo))
        .then(|| Table::keyed(cells.chunks(2).map(<[Cell]>::to_vec).collect()))
}

/// Whether a line above a list of `count` numbers can be left out without losing data.
fn is_plain_title(line: &str, count: usize) -> bool {
    let mut pieces = line.split([' ', '\t', ',', ';', ':', '=', '|']).filter(|p| !p.is_empty());
    let last = pieces.clone().next_back().unwrap_or_default();
    if is_number(last) {
        return count > 1 && (is_title(line) || (line.contains('=') && last.parse() == Ok(count)));
    }
    !(is_attempt(line) || (pieces.clone().count() > 1 && pieces.all(is_character)))
}

/// Whether a line is the row of labels above a named row of weights, with `count` cells if it fits.
fn is_row(line: &str, count: usize) -> bool {
    let words = line.rsplit([' ', '\t', ',', ';', ':']).filter(|word| !word.is_empty());
    names_each(line, count)
        || line.contains('\t')
        || words.take_while(|word| is_character(word)).count() > 1
}

/// Whether a line has a name for each of the `count` numbers below it.
fn names_each(line: &str, count: usize) -> bool {
    let by = |gap: &str| line.split(gap).filter(|name| !name.trim().is_empty()).count() == count;
    count > 1 && !line.ends_with(':') && [" ", "  ", "\t", ",", ";"].into_iter().any(by)
}
