//! Which format a text is in. Where a parser accepts it, that settles the matter. Otherwise each way
//! to split lines proposes a reading, and the evidence chooses.

use super::context::Context;
use super::error::{ReadError, Remedy};
use super::evidence::{Case, Evidence, closest, evidence};
use super::grid::{Row, Style, Table, listed};
use super::hints::{Format, Hints, RowId};
use super::number::is_number;
use super::preview::{Fate, PreviewRow};
use super::reading::Reading;
use super::{
    clean, delimited, exported, fields, frame, json, list, literal, markup, names, pairs, spaced,
    tally, yaml,
};
use crate::order::Order;

const SEPARATORS: Evidence = evidence(6, "its separators are on most lines");
const LAYOUT: Evidence = evidence(4, "its alignment or its keys are the same on each line");
const EVERY_LINE: Evidence = evidence(2, "every line with a number is accounted for");
const ONE_SHAPE: Evidence = evidence(2, "its rows have one shape");
const WHOLE: Evidence = evidence(1, "the weights sum to 1 or 100");
const NAMED: Evidence = evidence(1, "a header names the weights");
const REPEATS: Evidence = evidence(-2, "labels repeat");
const NUMERIC_LABELS: Evidence = evidence(-2, "numbers must serve as labels");
const STRAY_SEPARATORS: Evidence = evidence(-3, "another separator is left inside the cells");
const MOST_LOST: Evidence = evidence(-8, "it leaves out as many rows with numbers as it reads");

/// The formats that have a grammar.
const PARSED: [Format; 6] =
    [Format::Json, Format::Html, Format::Wiki, Format::Latex, Format::Yaml, Format::Literal];

/// The formats that are a way to split lines. Of two that read alike, the earlier is taken.
const SPLIT: [Format; 9] = [
    Format::Uniq,
    Format::List,
    Format::Fields,
    Format::Pairs,
    Format::Tsv,
    Format::Markdown,
    Format::Semicolons,
    Format::Csv,
    Format::Spaces,
];

/// Proposals are made on this many lines from each end, so a long text is read only once.
const EXCERPT_LINES: usize = 150;

/// Lines that come to more than this are data beyond doubt, in the first format that fits.
const EXCERPT_BYTES: usize = 256 << 10;

type Outcome = Result<Reading, ReadError>;

pub(super) fn distribution(text: &str, hints: &Hints) -> Outcome {
    clean::check_size(text)?;
    let (mut text, mut cx) = (clean::plain_lines(text), Context::new(hints));
    if !hints.dropped.is_empty() {
        let kept = |(text, line)| {
            let is_dropped = hints.dropped.contains(&RowId { line, place: None });
            is_dropped.then(|| cx.leave_out(line, text)).map_or(text, |()| "")
        };
        text = text.split('\n').zip(1..).map(kept).collect::<Vec<&str>>().join("\n");
    }
    let read = |format: Format| read(format, &text, &mut cx.clone());
    if let Some(table) = exported::table(&text) {
        return tally::reading(table, &mut cx);
    } else if let Some(format) = hints.format {
        let unfit = || ReadError::new(format!("the input is not in the format {}", format.name()));
        return read(format).unwrap_or_else(|| Err(unfit()));
    } else if let Some(table) = exported::quoted_rows(&text) {
        return tally::reading(table, &mut cx);
    } else if let Some(outcome) = PARSED.into_iter().find_map(read) {
        return outcome;
    }
    let outcome = ranked(&text, hints)?.into_iter().find_map(read);
    let reading = outcome.unwrap_or_else(|| Err(ReadError::no_weights(1)))?;
    let rows = reading.preview.as_ref().map_or(&[][..], |preview| &preview.rows);
    match lost(rows) {
        Some(row) if hints.dropped.is_empty() && !hints.is_lenient && hints.kept.is_empty() => {
            let cause =
                "this and other lines with numbers do not fit the table: drop them or keep them";
            let mut error = ReadError::at(row.id.line, cause).with(Remedy::Row(row.id));
            error.preview = reading.preview;
            Err(error)
        }
        _ => Ok(reading),
    }
}

/// The ways to split the text, from the best supported down. Two that are level must agree.
fn ranked(text: &str, hints: &Hints) -> Result<Vec<Format>, ReadError> {
    let lines: Vec<&str> = text.lines().collect();
    let tail = lines.len().saturating_sub(EXCERPT_LINES).max(EXCERPT_LINES.min(lines.len()));
    let excerpt =
        [&lines[..EXCERPT_LINES.min(lines.len())], &lines[tail..], &[""]].concat().join("\n");
    if excerpt.len() > EXCERPT_BYTES || hints.is_lenient {
        return Ok(SPLIT.to_vec());
    }
    let propose = |format: Format| {
        let outcome = read(format, &excerpt, &mut Context::new(&Hints::default()))?;
        let case = case(format, &outcome);
        Some(((format, outcome.ok().map(|reading| reading.source)), case))
    };
    let mut proposals: Vec<_> = SPLIT.into_iter().filter_map(propose).collect();
    let mut level = closest(&proposals, 0);
    level.dedup_by(|later, earlier| {
        later.1.is_none() || earlier.1.is_none() || later.1 == earlier.1
    });
    if level.len() > 1 && hints.column.is_none() {
        let formats: Vec<Format> = level.iter().map(|proposal| proposal.0).collect();
        let names: Vec<String> = formats.iter().map(|format| format.name()).collect();
        let text = format!("this reads differently as {}: choose one", listed(&names, "or"));
        return Err(ReadError::new(text).with(Remedy::Format(formats)));
    }
    proposals.order_by_key(|(_, case)| -case.points());
    Ok(proposals.into_iter().map(|(proposal, _)| proposal.0).collect())
}

fn case(format: Format, outcome: &Outcome) -> Case {
    let (preview, reading) = match outcome {
        Ok(reading) => (&reading.preview, Some(reading)),
        Err(error) => (&error.preview, None),
    };
    let preview = preview.as_deref().cloned().unwrap_or_default();
    let (read, ignored): (Vec<&PreviewRow>, Vec<_>) =
        preview.rows.iter().partition(|row| row.fate == Fate::Read);
    let most = |test: &dyn Fn(&PreviewRow) -> bool| {
        2 * read.iter().filter(|row| test(row)).count() > read.len()
    };
    let is_stray = |cell: &String| {
        let mut pieces = cell.split([',', ';', '|', '=', '⇥']).skip(1);
        !is_number(cell) && pieces.any(|piece| piece.trim_start().starts_with(char::is_numeric))
    };
    let labels = || read.iter().filter_map(|row| row.cells.get(preview.labels?));
    let sum = reading.map_or(0.0, |reading| reading.source.weights().iter().sum());
    let is_question = outcome.as_ref().is_err_and(|error| error.remedy != Remedy::None);
    Case::of([
        (SEPARATORS, format != Format::Spaces),
        (LAYOUT, matches!(format, Format::Uniq | Format::Fields)),
        (EVERY_LINE, !ignored.iter().any(|row| is_unexplained(row))),
        (ONE_SHAPE, reading.is_some() || (is_question && preview.labels.is_some())),
        (WHOLE, (sum - 1.0).abs() < 0.002 || (sum - 100.0).abs() < 0.2),
        (
            NAMED,
            preview
                .weights
                .and_then(|c| preview.titles.get(c))
                .is_some_and(|t| names::is_weight_word(t)),
        ),
        (REPEATS, labels().collect::<std::collections::HashSet<_>>().len() < labels().count()),
        (NUMERIC_LABELS, labels().next().is_some() && labels().all(|label| is_number(label))),
        (STRAY_SEPARATORS, most(&|row| row.cells.iter().any(is_stray))),
        (MOST_LOST, lost(&preview.rows).is_some()),
    ])
}

/// Whether a row that is not read has a number, and no name that accounts for it.
fn is_unexplained(row: &PreviewRow) -> bool {
    let text = row.cells.join(" ");
    let is_named =
        names::is_statistic(&text) || names::is_total(&row.cells[0]) || clean::is_comment(&text);
    !matches!(row.fate, Fate::Read | Fate::Header) && text.contains(char::is_numeric) && !is_named
}

/// The first row that is unexplained, if there are as many such as rows that are read.
fn lost(rows: &[PreviewRow]) -> Option<&PreviewRow> {
    let read: usize =
        rows.iter().map(|row| row.skipped + usize::from(row.fate == Fate::Read)).sum();
    let unexplained: Vec<&PreviewRow> = rows.iter().filter(|row| is_unexplained(row)).collect();
    unexplained.first().copied().filter(|_| unexplained.len() >= read.max(2))
}

/// Reads the text in one format, unless it does not look like it.
fn read(format: Format, text: &str, cx: &mut Context) -> Option<Outcome> {
    cx.is_strict = SPLIT.contains(&format) && cx.hints.format.is_some();
    Some(table(format, text, cx).transpose()?.and_then(|table| tally::reading(table, cx)))
}

fn table(format: Format, text: &str, cx: &mut Context) -> Result<Option<Table>, ReadError> {
    let is_stated = cx.hints.format.is_some();
    let framed = |rows: Option<Vec<Row>>, cx: &mut Context| {
        rows.map(|rows| frame::table(rows, cx)).transpose()
    };
    let parsed = match format {
        Format::Json => Some(json::items(text)),
        Format::Yaml => Some(yaml::items(text, is_stated)),
        _ => None,
    };
    match (parsed, format) {
        (Some(Ok(items)), _) => return literal::shape(&items, cx).map(Some),
        (Some(Err(error)), _) => return if is_stated { Err(error) } else { Ok(None) },
        (_, Format::Csv | Format::Semicolons | Format::Tsv) if is_stated => {
            return framed(Some(delimited::strict(text, format, cx)?), cx);
        }
        (_, Format::Html | Format::Wiki | Format::Latex)
            if !is_stated && !markup::looks_like(format, text) =>
        {
            return Ok(None);
        }
        (_, Format::Literal) if !text.contains(['(', '[', '{']) || fields::follow_labels(text) => {
            return Ok(None);
        }
        _ => {}
    }
    let text = &clean::clean(text, cx)?;
    match format {
        Format::Html | Format::Wiki | Format::Latex => {
            cx.style = Style::Delimited;
            framed(Some(markup::rows(format, text)?), cx)
        }
        Format::Uniq => Ok(pairs::uniq(text, cx)),
        Format::List if is_stated => Ok(Some(list::strict(text))),
        Format::List => Ok(pairs::proportion(text).or_else(|| list::table(text, cx))),
        Format::Fields => {
            fields::items(text, cx).map(|items| literal::shape(&items, cx)).transpose()
        }
        Format::Pairs => pairs::inline(text, cx),
        Format::Spaces => framed(Some(spaced::rows(text, cx)), cx),
        Format::Literal | Format::Json | Format::Yaml => literal::table(text, cx),
        Format::Csv | Format::Semicolons | Format::Tsv | Format::Markdown => {
            framed(delimited::rows(text, format, cx), cx)
        }
    }
}
