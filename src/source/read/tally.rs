//! From a table to its labels and weights, with an account of what became of each row.

use std::collections::BTreeMap;

use super::columns::{self, Selection};
use super::context::Context;
use super::error::{ReadError, Remedy};
use super::grid::{Cell, Row, Table, cell, check_area, cite_all, cited, line_of, listed, quote};
use super::hints::RowId;
use super::outliers::{self, Verdict};
use super::preview::{Fate, Preview, PreviewRow};
use super::reading::{self, Reading};
use super::{labels, names, weights};
use crate::order::Order;
use crate::source::SourceError;
use crate::source::label::{automatic, printable, short};

/// How many rows a preview shows at the top, at the bottom, and of those that are not read.
const SHOWN_ROWS: [usize; 3] = [40, 15, 100];
const SHOWN_COLUMNS: usize = 64;

const BY_HAND: &str = "you dropped it";

/// The table with the rows around it, in the order of the input.
struct Account {
    table: Table,
    ids: Vec<RowId>,
    /// The rows that are not simply read.
    fates: BTreeMap<usize, Fate>,
    /// Those of them that a notice is to list.
    listed: Vec<usize>,
    selection: Option<Selection>,
}

pub(super) fn reading(table: Table, cx: &mut Context) -> Result<Reading, ReadError> {
    check_area(table.rows.len(), table.width())?;
    let mut account = Account::new(table, cx);
    let result = account.read(cx);
    let preview = Some(Box::new(account.preview()));
    match result {
        Ok(reading) => Ok(Reading { preview, ..reading }),
        Err(mut error) => {
            error.preview = preview;
            Err(error)
        }
    }
}

impl Account {
    fn new(mut table: Table, cx: &mut Context) -> Self {
        // The rows around the table must not widen it.
        table.fixed_width = Some(table.width());
        let (first, count) = (table.rows.first().map_or(0, |row| line_of(row)), table.rows.len());
        cx.left_out.order_by_key(|row| line_of(row));
        let above = cx.left_out.partition_point(|row| line_of(row) <= first);
        table.rows.splice(..0, cx.left_out.drain(..above));
        table.rows.append(&mut cx.left_out);

        let mut places: Vec<usize> = Vec::new();
        let id = |row: &Row| {
            let line = line_of(row);
            places.resize(places.len().max(line + 1), 0);
            places[line] += 1;
            RowId { line, place: Some(places[line] - 1) }
        };
        let ids: Vec<RowId> = table.rows.iter().map(id).collect();
        let (mut fates, mut listed) = (BTreeMap::new(), Vec::new());
        for (i, &id) in ids.iter().enumerate() {
            let is_around = !(above..above + count).contains(&i);
            let is_header =
                is_around && table.rows[i].iter().map(|cell| &cell.text).eq(&table.names);
            let fate = match cx.hints.wants(id) {
                Some(true) if is_header => {
                    table.names.clear();
                    continue;
                }
                _ if is_header => Fate::Header,
                Some(false) => Fate::Ignored(BY_HAND.into()),
                None if is_around => Fate::Ignored("it is not a row of the table".into()),
                _ => continue,
            };
            listed.extend((!is_header).then_some(i));
            fates.insert(i, fate);
        }
        Self { table, ids, fates, listed, selection: None }
    }

    /// The rows that are read so far, by their index.
    fn live(&self) -> Vec<usize> {
        (0..self.ids.len())
            .filter(|i| !matches!(self.fates.get(i), Some(Fate::Ignored(_) | Fate::Header)))
            .collect()
    }

    fn read(&mut self, cx: &mut Context) -> Result<Reading, ReadError> {
        let is_stray = |&&i: &&usize| cx.is_strict && cx.hints.wants(self.ids[i]).is_none();
        if let Some(&i) = self.listed.iter().find(is_stray) {
            let cause = format!("{} is not a row in the stated format", quote(&self.table.rows[i]));
            return Err(ReadError::at(self.ids[i].line, cause));
        }
        if !self.table.is_exact && !self.live().is_empty() {
            self.set_outliers_aside(cx)?;
        }
        let rows: Vec<&Row> = self.live().into_iter().map(|i| &self.table.rows[i]).collect();
        if rows.is_empty() {
            return Err(SourceError::Empty.into());
        }
        let (table, wanted) = (&self.table, cx.wanted.take());
        let selection = columns::select(table, &rows, wanted, cx.hints.labels.as_deref())?;
        let Selection { labels, weights, offer, notices } = self.selection.insert(selection);
        cx.notices.append(notices);
        let title = columns::titles(table).swap_remove(*weights);
        let column = |c: usize| rows.iter().map(|row| cell(row, c)).collect::<Vec<&Cell>>();
        let (cells, label_cells) = (column(*weights), labels.map(column));
        let lines: Vec<usize> = rows.iter().map(|row| line_of(row)).collect();
        if let Some(i) = cells.iter().position(|cell| !cell.is_number()) {
            let owner = label_cells.map(|labels| &labels[i].text).filter(|label| !label.is_empty());
            let error = match owner {
                _ if !cells[i].is_blank() => cells[i].not_a_number(),
                Some(label) => ReadError::at(lines[i], format!("{} has no weight", cited(label))),
                None => ReadError::at(lines[i], format!("weight {} is missing", i + 1)),
            };
            let others: Vec<String> =
                offer.iter().filter(|&name| *name != title).cloned().collect();
            if others.is_empty() || wanted.is_some() {
                return Err(error);
            }
            let text = format!("{error}; the column {} can be chosen", cite_all(&others, "or"));
            return Err(ReadError::new(text).with(Remedy::Column(offer.clone())));
        }
        let (values, has_signs) = weights::values(&cells, &rows, cx)?;
        let labels = match label_cells {
            Some(cells) if table.is_exact => cells.iter().map(|cell| cell.text.clone()).collect(),
            Some(cells) => labels::labels(&cells, &lines, cx)?,
            None => (0..values.len()).map(automatic).collect(),
        };
        let is_percent = has_signs || names::is_percent(table.name(*weights));
        let place = (table.width() > 2 || offer.len() > 1).then(|| match table.name(*weights) {
            "" => format!(" in column {title}"),
            _ => format!(" in column {}", cited(&title)),
        });
        if (offer.len() > 1 || wanted.is_some()) && cx.column.is_none() {
            (cx.columns, cx.column) = (offer.clone(), Some(title));
        }
        self.note_left_out(cx);
        let entries = reading::merged(labels, &values, cx);
        let how = reading::describe(&entries, is_percent, &place.unwrap_or_default(), cx);
        reading::finish(entries, &how, cx)
    }

    fn set_outliers_aside(&mut self, cx: &mut Context) -> Result<(), ReadError> {
        let (live, style) = (self.live(), cx.style);
        let rows: Vec<&Row> = live.iter().map(|&i| &self.table.rows[i]).collect();
        let plain = (0..rows.len()).filter(|&i| !outliers::is_suspect(&rows, i, style));
        let plain: Vec<&Row> = plain.map(|i| rows[i]).collect();
        let sample = if plain.len() > 1 { &plain } else { &rows };
        let selection =
            columns::select(&self.table, sample, cx.wanted, cx.hints.labels.as_deref())?;
        let Selection { labels, weights, .. } = *self.selection.insert(selection);
        let mut question = None;
        for (i, verdict, case) in (outliers::Rows { rows: &rows, labels, weights, style }).judge() {
            let (id, why) = (self.ids[live[i]], listed(&case.reasons(), "and"));
            let (line, row) = (id.line, quote(rows[i]));
            let label = cited(&cell(rows[i], labels.unwrap_or(0)).text);
            let was_dropped_before = names::is_summary(&cell(rows[i], labels.unwrap_or(0)).text);
            match verdict {
                _ if cx.hints.wants(id).is_some() => continue,
                Verdict::Total(true) => cx.note(format!("the total row (line {line}) was left out")),
                Verdict::Total(false) if i == 0 && !cx.hints.is_lenient => self.listed.push(live[i]),
                Verdict::Total(false) if i > 0 => cx.note(format!(
                    "the total row (line {line}) was left out, though the others do not add up to it"
                )),
                Verdict::Count if !cx.hints.is_lenient => {
                    cx.note(format!("line {line} was taken as the number of weights"));
                }
                Verdict::Remark if !cx.hints.is_lenient || was_dropped_before => self.listed.push(live[i]),
                Verdict::InDoubt if !cx.hints.is_lenient => {
                    let error = ReadError::at(line, format!("{row} may be no symbol, since {why}: drop it or keep it"));
                    question.get_or_insert(error.with(Remedy::Row(id)));
                    self.fates.insert(live[i], Fate::InDoubt(why));
                    continue;
                }
                _ => {
                    cx.note(match verdict {
                        Verdict::NamedAsTotal => format!("{label} is not the sum of the others, so it was kept as a symbol"),
                        Verdict::SumOfOthers => format!("{label} was kept, but is the sum of the others: if it is a total, remove it"),
                        _ => format!("line {line} ({row}) was kept, though {why}"),
                    });
                    continue;
                }
            }
            self.fates.insert(live[i], Fate::Ignored(why));
        }
        question.map_or(Ok(()), Err)
    }

    fn note_left_out(&mut self, cx: &mut Context) {
        self.listed.order_by_key(|&i| self.ids[i]);
        let cite =
            |&i: &usize| format!("line {} ({})", self.ids[i].line, quote(&self.table.rows[i]));
        let lines: Vec<String> = self.listed.iter().map(cite).collect();
        if !lines.is_empty() {
            let verb = if lines.len() == 1 { "was" } else { "were" };
            cx.notices.insert(0, format!("{} {verb} left out", listed(&lines, "and")));
        }
    }

    fn preview(&self) -> Preview {
        let ([top, bottom, odd], count) = (SHOWN_ROWS, self.ids.len());
        let (rows, selection) = (&self.table.rows, self.selection.as_ref());
        let has_weight = |i: usize| match selection {
            Some(selection) => cell(&rows[i], selection.weights).is_number(),
            None => rows[i].iter().any(Cell::is_number),
        };
        let mut shown: Vec<usize> =
            (0..count.min(top)).chain(count.saturating_sub(bottom)..count).collect();
        shown.extend(self.fates.keys().take(odd));
        shown.extend((0..count).filter(|&i| !has_weight(i)).take(odd));
        shown.order_by(Ord::cmp);
        shown.dedup();
        let text = |cell: &Cell| {
            let head: String = cell.text.chars().take(80).collect();
            if head.trim() == head && head.len() < 80 { printable(&head) } else { short(&head, 60) }
        };
        let row = |(place, &i): (usize, &usize)| PreviewRow {
            id: self.ids[i],
            cells: rows[i].iter().take(SHOWN_COLUMNS).map(text).collect(),
            fate: self.fates.get(&i).cloned().unwrap_or(Fate::Read),
            has_weight: has_weight(i),
            skipped: place.checked_sub(1).map_or(0, |before| i - shown[before] - 1),
        };
        let has_numbers = |c: usize| {
            (c > 0 || !self.table.is_keyed) && shown.iter().any(|&i| cell(&rows[i], c).is_number())
        };
        Preview {
            titles: columns::titles(&self.table).into_iter().take(SHOWN_COLUMNS).collect(),
            labels: selection.and_then(|selection| selection.labels),
            weights: selection.map(|selection| selection.weights),
            could_be_weights: (0..self.table.width().min(SHOWN_COLUMNS)).map(has_numbers).collect(),
            rows: shown.iter().enumerate().map(row).collect(),
        }
    }
}
