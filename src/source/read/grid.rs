//! What every form is brought to: cells in rows.

use std::collections::{HashMap, HashSet};

use unicode_segmentation::UnicodeSegmentation;

use super::error::ReadError;
use super::number::{Mark, Number};
use crate::source::label::{printable, quoted};
use crate::source::phrase::grouped;

/// The most cells in a table, with those that are blank or not read.
pub(super) const MAX_CELLS: usize = if cfg!(target_family = "wasm") { 1 << 21 } else { 1 << 23 };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Cell {
    pub text: String,
    pub line: usize,
    pub is_quoted: bool,
    /// The quote that opened it, if that may instead be part of a word that was counted.
    pub quote: Option<char>,
    pub number: Option<Number>,
}

pub(super) type Row = Vec<Cell>;

impl Cell {
    pub(super) fn new(text: &str, line: usize) -> Self {
        Self { is_quoted: false, ..Self::quoted(text.trim().into(), line) }
    }

    pub(super) fn quoted(text: String, line: usize) -> Self {
        Self { number: Number::parse(&text), text, line, is_quoted: true, quote: None }
    }

    /// The same cell, known to be a label whatever it looks like.
    pub(super) fn into_label(self) -> Self {
        Self { number: None, ..self }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn is_number(&self) -> bool {
        self.number.is_some()
    }

    pub(super) fn is_text(&self) -> bool {
        !self.is_blank() && !self.is_number()
    }

    pub(super) fn value(&self, mark: Mark) -> Option<f64> {
        Some(self.number?.preferring(mark).value)
    }

    /// The value, if it is written as a plain whole number.
    pub(super) fn integer(&self) -> Option<i64> {
        self.text.trim_end_matches('.').parse().ok()
    }

    pub(super) fn not_a_number(&self) -> ReadError {
        if is_ellipsis(&self.text) {
            return ReadError::truncated(self.line);
        }
        ReadError::at(self.line, format!("{} is not a number", cited(&self.text)))
    }
}

/// Where the cells came from, as far as that bears on their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Style {
    /// Cells between spaces, where quotes are rare and so deliberate.
    #[default]
    Spaced,
    Delimited,
    /// The CSV of places with a decimal comma.
    Semicolons,
    /// A programming language, where a point is always the decimal mark.
    Code,
}

/// Rows of data, with neither titles nor header among them. A short row ends in blank cells.
#[derive(Debug, Default)]
pub(super) struct Table {
    /// The header, or nothing.
    pub names: Vec<String>,
    pub rows: Vec<Row>,
    /// Whether the first column is known to hold the labels.
    pub is_keyed: bool,
    /// Whether the other columns are each a distribution, so that only the user can choose.
    pub are_alternatives: bool,
    /// Whether every row is known to be a symbol, and every label to be as it stands.
    pub is_exact: bool,
    pub fixed_width: Option<usize>,
}

static BLANK: Cell =
    Cell { text: String::new(), line: 0, is_quoted: false, quote: None, number: None };

pub(super) fn cell(row: &[Cell], column: usize) -> &Cell {
    row.get(column).unwrap_or(&BLANK)
}

pub(super) fn line_of(row: &[Cell]) -> usize {
    row.iter().map(|cell| cell.line).find(|&line| line > 0).unwrap_or(1)
}

impl Table {
    pub(super) fn list(cells: Vec<Cell>) -> Self {
        Self { rows: cells.into_iter().map(|cell| vec![cell]).collect(), ..Self::default() }
    }

    /// Rows that each start with their label.
    pub(super) fn keyed(rows: Vec<Row>) -> Self {
        Self { rows, is_keyed: true, ..Self::default() }
    }

    pub(super) fn named(names: Vec<String>, rows: Vec<Row>) -> Self {
        Self { names, rows, ..Self::default() }
    }

    pub(super) fn width(&self) -> usize {
        self.fixed_width.unwrap_or_else(|| widest(&self.rows).max(self.names.len()))
    }

    pub(super) fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", |name| name)
    }
}

pub(super) fn column_of(rows: &[Row], column: usize) -> Vec<&Cell> {
    rows.iter().map(|row| cell(row, column)).collect()
}

pub(super) fn widest(rows: &[Row]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

/// Refuses a rectangle that is too large, however few of its cells are filled.
pub(super) fn check_area(rows: usize, columns: usize) -> Result<(), ReadError> {
    let error =
        || format!("the input has more than {} cells, which is the limit", grouped(MAX_CELLS));
    if rows.saturating_mul(columns) > MAX_CELLS { Err(ReadError::new(error())) } else { Ok(()) }
}

pub(super) fn too_long(row: &[Cell], width: usize) -> ReadError {
    let advice = "put quotes around a label or number that holds a separator";
    let cause = format!("there are {} cells where {width} are expected: {advice}", row.len());
    ReadError::at(line_of(row), cause)
}

pub(super) fn transposed(rows: &[Row]) -> Result<Vec<Row>, ReadError> {
    check_area(rows.len(), widest(rows))?;
    let filled = |row: &Row, c: usize| row.get(c).cloned().unwrap_or(Cell::new("", line_of(row)));
    Ok((0..widest(rows)).map(|c| rows.iter().map(|row| filled(row, c)).collect()).collect())
}

/// The lines that are not blank, trimmed, each with its number.
pub(super) fn filled_lines(text: &str) -> Vec<(&str, usize)> {
    text.lines().map(str::trim).zip(1..).filter(|line| !line.0.is_empty()).collect()
}

pub(super) fn has_number(row: &[Cell]) -> bool {
    row.iter().any(Cell::is_number)
}

/// The commonest size, and of those the least.
pub(super) fn commonest(sizes: &mut dyn Iterator<Item = usize>) -> usize {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    sizes.for_each(|size| *counts.entry(size).or_default() += 1);
    counts.into_iter().max_by_key(|&(size, count)| (count, usize::MAX - size)).map_or(0, |e| e.0)
}

/// The usual length of the rows that hold numbers.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    commonest(&mut rows.iter().filter(|row| has_number(row)).map(Vec::len))
}

/// Whether the cells count up by ones from 0 or 1.
pub(super) fn is_index(cells: &[&Cell]) -> bool {
    let start = cells.first().and_then(|cell| cell.integer()).filter(|s| (0..=1).contains(s));
    cells.len() > 1
        && start.is_some_and(|start| cells.iter().zip(start..).all(|(c, i)| c.integer() == Some(i)))
}

pub(super) fn are_distinct(cells: &[&Cell]) -> bool {
    let mut seen = HashSet::new();
    cells.iter().all(|cell| seen.insert(cell.text.as_str()))
}

/// Whether the cells are different whole numbers, as numbers that serve as labels are.
pub(super) fn are_numeric_labels(cells: &[&Cell]) -> bool {
    cells.iter().all(|cell| cell.integer().is_some()) && are_distinct(cells)
}

/// Whether the cells sum to 1 or 100, but for rounding.
pub(super) fn is_whole(cells: &[&Cell]) -> bool {
    [Mark::Point, Mark::Comma].into_iter().any(|mark| {
        let sum: f64 = cells.iter().filter_map(|cell| cell.value(mark)).sum();
        (sum - 1.0).abs() < 0.002 || (sum - 100.0).abs() < 0.2
    })
}

pub(super) fn is_character(text: &str) -> bool {
    text.len() == 1 || (!text.is_empty() && text.graphemes(true).nth(1).is_none())
}

pub(super) fn is_ellipsis(text: &str) -> bool {
    matches!(text, ".." | "..." | "…" | "⋮" | "⋯" | "\\dots" | "\\ldots" | "\\cdots" | "\\vdots")
}

/// A piece of the input as a message cites it, with its spaces as spaces.
pub(super) fn cited(text: &str) -> String {
    let head: String = text.chars().take(200).collect();
    if head.trim() != head { quoted(&head) } else { quoted(&printable(&head)).replace('␣', " ") }
}

/// "a", "a and b", "a, b, c, d, e and 7 more".
pub(super) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [one] => one.clone(),
        [most @ .., last] if items.len() <= 8 => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => format!("{} {conjunction} {} more", items[..6].join(", "), items.len() - 6),
    }
}

pub(crate) fn cite_all(names: &[String], conjunction: &str) -> String {
    listed(&names.iter().map(|name| cited(name)).collect::<Vec<String>>(), conjunction)
}

/// A row as a message cites it.
pub(super) fn quote(row: &[Cell]) -> String {
    let texts: Vec<&str> = row.iter().take(8).map(|cell| cell.text.as_str()).collect();
    cited(texts.join(" ").trim())
}

/// Whether a blank line comes before the row at `index`.
pub(super) fn is_set_off(rows: &[Row], index: usize) -> bool {
    (1..rows.len()).contains(&index) && line_of(&rows[index]) > line_of(&rows[index - 1]) + 1
}
