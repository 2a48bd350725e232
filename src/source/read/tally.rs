//! From a table to a source, with an account of what was dropped, merged or rescaled.

use std::collections::HashMap;

use super::grid::{Context, Table, check_area, cited, line_of, listed};
use super::{choice, error::ReadError, labels, names, totals, weights};
use crate::source::label::{automatic, quoted};
use crate::source::phrase::counted;
use crate::source::{Source, SourceError};

/// A source, and how it was read.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Reading {
    pub source: Source,
    /// "26 symbols, column South, percentages, summed to 100.06".
    pub summary: String,
    /// Whatever was dropped, merged, rescaled or guessed.
    pub notices: Vec<String>,
    /// The columns to choose from, or none if there is no choice.
    pub columns: Vec<String>,
    /// The one of `columns` that was read.
    pub column: Option<String>,
}

impl Reading {
    pub(crate) fn new(source: Source, how: &str) -> Self {
        let summary = format!("{}, {how}", counted(source.symbols().len(), "symbol"));
        Self { source, summary, notices: Vec::new(), columns: Vec::new(), column: None }
    }
}

pub(super) fn reading(mut table: Table, cx: &mut Context) -> Result<Reading, ReadError> {
    check_area(table.rows.len(), table.width())?;
    totals::drop_totals(&mut table, cx);
    if table.rows.is_empty() {
        return Err(SourceError::Empty.into());
    }
    let choice = choice::choose(&table, cx)?;
    let lines: Vec<usize> = table.rows.iter().map(|row| line_of(row)).collect();
    let cells = table.column(choice.weights);
    let label_cells = choice.labels.map(|column| table.column(column));
    if let Some(i) = cells.iter().position(|cell| !cell.is_number()) {
        let owner =
            label_cells.as_ref().map(|labels| &labels[i].text).filter(|label| !label.is_empty());
        return Err(match owner {
            _ if !cells[i].is_blank() => cells[i].not_a_number(),
            Some(label) => ReadError::at(
                cells[i].line.max(lines[i]),
                format!("{} has no weight", cited(label)),
            ),
            None => ReadError::at(lines[i], format!("weight {} is missing", i + 1)),
        });
    }
    let (values, has_signs) = weights::values(&cells, &table, cx)?;
    let mut labels = match label_cells {
        Some(cells) => labels::labels(&cells, &lines, cx)?,
        None => (0..values.len()).map(automatic).collect(),
    };
    // Our own CSV puts an apostrophe before what a spreadsheet would not take for text.
    if table.names.iter().any(|name| name == "T0 codeword") {
        labels
            .iter_mut()
            .filter(|l| l.len() > 1 && l.starts_with('\''))
            .for_each(|label| *label = label[1..].into());
    }
    let source = source(labels, &values, cx)?;
    let is_percent = has_signs || names::is_percent(table.name(choice.weights));
    let column =
        choice.name.map(|name| format!("column {}, ", cited(&name).trim_matches(['“', '”'])));
    let how = column.unwrap_or_default() + &describe(source.weights(), is_percent, cx);
    Ok(finish(source, &how, cx))
}

pub(super) fn finish(source: Source, how: &str, cx: &mut Context) -> Reading {
    let (columns, column) = (std::mem::take(&mut cx.columns), cx.column.take());
    Reading { notices: cx.take_notices(), columns, column, ..Reading::new(source, how) }
}

fn source(labels: Vec<String>, values: &[f64], cx: &mut Context) -> Result<Source, ReadError> {
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut entries: Vec<(&str, f64, usize)> = Vec::new();
    for (label, value) in labels.iter().zip(values) {
        let place = *places.entry(label).or_insert(entries.len());
        if place == entries.len() {
            entries.push((label, 0.0, 0));
        }
        entries[place].1 += value;
        entries[place].2 += 1;
    }
    let source = Source::new(entries.iter().map(|&(label, weight, _)| (label, weight)))?;
    let repeated: Vec<&(&str, f64, usize)> = entries.iter().filter(|entry| entry.2 > 1).collect();
    let names: Vec<String> = repeated.iter().map(|entry| quoted(entry.0)).collect();
    match repeated[..] {
        [] => {}
        [(_, _, 2)] => cx.note(format!("the two rows for {} were added", names[0])),
        _ => cx.note(format!("the repeated rows for {} were added", listed(&names, "and"))),
    }
    let zeros: Vec<String> = entries.iter().filter(|e| e.1 == 0.0).map(|e| quoted(e.0)).collect();
    match &zeros[..] {
        [] => {}
        [one] => cx.note(format!("{one} has weight 0 and gets no codeword")),
        _ => cx.note(format!("{} have weight 0 and get no codeword", listed(&zeros, "and"))),
    }
    Ok(source)
}

/// Says what kind of weights these are, and notes shares that do not make a whole.
pub(super) fn describe(weights: &[f64], is_percent: bool, cx: &mut Context) -> String {
    let sum: f64 = weights.iter().sum();
    let (kind, whole) = if is_percent && (sum - 1.0).abs() > 0.01 {
        ("percentages", Some(100.0))
    } else if weights.iter().all(|weight| weight.fract() == 0.0) {
        ("counts", None)
    } else if weights.iter().all(|&weight| weight < 1.0) {
        ("probabilities", Some(1.0))
    } else {
        ("weights", None)
    };
    match whole {
        Some(whole) if (sum / whole - 1.0).abs() < 1e-9 => return kind.into(),
        Some(_) => cx.note(format!("the {kind} sum to {} and were rescaled", figure(sum))),
        None if sum.is_infinite() => return kind.into(),
        None => {}
    }
    format!("{kind}, summed to {}", figure(sum))
}

/// A sum without the noise in its last digits.
fn figure(sum: f64) -> String {
    // A sum that all but reaches 1 or 100 needs more digits to show that it does not.
    let to = |digits: usize| format!("{sum:.digits$e}").parse::<f64>().unwrap_or(sum);
    let rounded = if to(5).fract() == 0.0 { to(14) } else { to(5) };
    if (1e-4..1e15).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}
