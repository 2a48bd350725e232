//! The values of one column: which mark is the decimal one, and what a percent sign means.

use super::context::Context;
use super::error::ReadError;
use super::grid::{Cell, Row, Style, cited};
use super::number::{Mark, Number};

/// The mark under which alone every number can be read.
pub(super) fn likely_mark(cells: &[&Cell]) -> Option<Mark> {
    let fits = |mark: Mark| cells.iter().filter_map(|c| c.number).all(|n| n.under(mark).is_some());
    match (fits(Mark::Point), fits(Mark::Comma)) {
        (true, false) => Some(Mark::Point),
        (false, true) => Some(Mark::Comma),
        _ => None,
    }
}

/// The weights of cells that are all numbers, and whether they are percentages.
pub(super) fn values(
    cells: &[&Cell],
    rows: &[&Row],
    cx: &mut Context,
) -> Result<(Vec<f64>, bool), ReadError> {
    let numbers: Vec<Number> = cells.iter().filter_map(|cell| cell.number).collect();
    let mark = mark(cells, &numbers, rows, cx)?;
    let mut values: Vec<f64> = numbers.iter().map(|number| number.preferring(mark).value).collect();
    for (cell, &value) in cells.iter().zip(&values) {
        if value < 0.0 {
            return Err(ReadError::at(
                cell.line,
                format!("the weight is negative ({})", cited(&cell.text)),
            ));
        } else if value.is_infinite() {
            return Err(ReadError::at(
                cell.line,
                format!("the weight is too large ({})", cited(&cell.text)),
            ));
        }
    }
    let find =
        |test: &dyn Fn(Number) -> bool| cells.iter().find(|cell| cell.number.is_some_and(test));
    if let Some(cell) = find(&|number| number.has_footnote) {
        cx.note(format!(
            "a footnote mark was ignored, as in {} on line {}",
            cited(&cell.text),
            cell.line
        ));
    }
    // With a point or a comma, the choice of mark has had its say.
    if let Some(cell) = find(&|n| n.preferring(mark).is_grouped)
        .filter(|cell| cell.text.contains(' ') && cx.style == Style::Spaced)
    {
        cx.note(format!("{} on line {} was read as one number", cited(&cell.text), cell.line));
    }
    let is_percent = numbers.iter().any(|number| number.is_percent);
    if let Some(plain) = find(&|n| is_percent && !n.is_percent && n.preferring(mark).value > 0.0) {
        let as_shares: Vec<f64> = (numbers.iter().zip(&values))
            .map(|(n, v)| if n.is_percent { *v } else { 100.0 * v })
            .collect();
        let miss = |values: &[f64]| (values.iter().sum::<f64>() - 100.0).abs();
        if miss(&as_shares).min(miss(&values)) > 1.0 {
            return Err(ReadError::at(
                plain.line,
                format!("{} has no % sign, but other weights have one", cited(&plain.text)),
            ));
        } else if miss(&as_shares) < miss(&values) {
            values = as_shares;
        } else {
            cx.note(format!(
                "{} on line {} was read as a percentage",
                cited(&plain.text),
                plain.line
            ));
        }
    }
    Ok((values, is_percent))
}

fn mark(
    cells: &[&Cell],
    numbers: &[Number],
    rows: &[&Row],
    cx: &mut Context,
) -> Result<Mark, ReadError> {
    let under = |number: &Number, mark: Mark| number.under(mark).map(|v| v.value);
    let is_open =
        |n: &Number| under(n, Mark::Point).zip(under(n, Mark::Comma)).is_some_and(|(a, b)| a != b);
    let Some((cell, number)) = cells.iter().zip(numbers).find(|(_, number)| is_open(number)) else {
        return Ok(Mark::Point);
    };
    let (thousands, decimal) = if cell.text.contains(',') {
        (Mark::Point, Mark::Comma)
    } else {
        (Mark::Comma, Mark::Point)
    };
    let undecided = || {
        let (whole, fraction) =
            (number.preferring(thousands).value, number.preferring(decimal).value);
        ReadError::at(
            cell.line,
            format!(
                "{} could be {whole} or {fraction}: write it as {whole} or as {fraction:.4}",
                cited(&cell.text)
            ),
        )
    };
    if let Some(mark) = likely_mark(cells) {
        return Ok(mark);
    } else if numbers.iter().any(|n| n.under(Mark::Point).is_none()) {
        return Err(undecided());
    } else if cx.style == Style::Code && decimal == Mark::Point {
        return Ok(decimal);
    }
    let plain = numbers.iter().filter(|n| !is_open(n)).filter_map(|n| under(n, Mark::Point));
    let largest_plain = plain.fold(0.0, f64::max);
    let sum: f64 = numbers.iter().filter_map(|n| under(n, decimal)).sum();
    let elsewhere: Vec<&Cell> = rows.iter().copied().flatten().collect();
    let is_padded =
        cells.iter().zip(numbers).any(|(cell, n)| is_open(n) && cell.text.ends_with('0'));
    let is_mixed = cells
        .iter()
        .zip(numbers)
        .any(|(c, n)| is_open(n) && c.text.contains(',') != cell.text.contains(','));
    let mark = match likely_mark(&elsewhere) {
        _ if is_mixed => return Err(undecided()),
        // Whoever groups thousands does so in every number, and no share passes 100%.
        _ if largest_plain >= 1000.0 || number.is_percent || (sum - 100.0).abs() < 0.01 => decimal,
        Some(mark) => mark,
        None if decimal == Mark::Comma => thousands,
        // With the mark in every number, either reading gives the same distribution.
        None if largest_plain == 0.0 => return Ok(decimal),
        None if largest_plain >= 10.0 && (is_padded || cx.style == Style::Semicolons) => thousands,
        None if largest_plain >= 100.0 => return Err(undecided()),
        None => return Ok(decimal),
    };
    // A comma before three digits, in a table that has no other sign of decimal commas, is plain.
    let is_plain = mark == Mark::Point
        && cx.style != Style::Semicolons
        && (cell.is_quoted || rows[0].len() > 1);
    if largest_plain > 0.0 && !is_plain {
        cx.note(format!(
            "{} on line {} was read as {}",
            cited(&cell.text),
            cell.line,
            number.preferring(mark).value
        ));
    }
    Ok(mark)
}
