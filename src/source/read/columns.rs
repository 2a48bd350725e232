//! Which column holds the labels, and which the weights.

use super::error::{ReadError, Remedy};
use super::evidence::{Case, Evidence, closest, evidence};
use super::grid::{
    Cell, Row, Table, are_distinct, are_numeric_labels, cell, cite_all, cited, is_character,
    is_index, is_whole,
};
use super::hints::{ALL, NO_LABELS};
use super::names::{Role, is_percent, is_value, role};
use super::number::Mark;
use super::weights::likely_mark;
use crate::order::Order;

// For a column of labels. One with fewer than `LEAST_FOR_LABELS` points is none.
const NAMED_LABELS: Evidence = evidence(6, "it is named as labels");
const WORDS: Evidence = evidence(5, "it holds words");
const CODE_NUMBERS: Evidence = evidence(5, "it has different whole numbers, beside named weights");
const NUMBERING: Evidence = evidence(3, "it numbers the rows");
const DISTINCT: Evidence = evidence(2, "no label repeats");
const FIRST: Evidence = evidence(1, "it comes first");
const REMARKS: Evidence = evidence(-3, "it is named as something else, or has gaps");
const LEAST_FOR_LABELS: i32 = 3;

// For a column of weights. Two that are within `CLOSE` points must agree, or the reader asks.
const NAMED_WEIGHTS: Evidence = evidence(4, "it is named as weights");
const SUMS_TO_ONE: Evidence = evidence(2, "it sums to 1 or 100%");
const LENGTHS: Evidence = evidence(-2, "it meets Kraft's equality, as a code's lengths do");
const NAMED_OTHERWISE: Evidence = evidence(-3, "it is named as labels");
const RANKS: Evidence = evidence(-4, "it numbers or ranks the rows");
const CODES: Evidence = evidence(-4, "it holds codewords or code points");
const RUNNING_SUM: Evidence = evidence(-7, "it is the running sum of another");
const CLOSE: i32 = 1;

/// Past this many columns, none is compared with every other.
const MOST_COMPARED: usize = 16;

pub(super) struct Selection {
    pub labels: Option<usize>,
    pub weights: usize,
    /// The columns that could be the weights.
    pub offer: Vec<String>,
    pub notices: Vec<String>,
}

struct Column<'a> {
    index: usize,
    name: &'a str,
    role: Role,
    cells: Vec<&'a Cell>,
    numbers: usize,
    texts: usize,
}

/// Each value of a column, with how far rounding may have moved it. One that is missing is NaN.
type Values = Vec<(f64, f64)>;

impl<'a> Column<'a> {
    fn new(table: &'a Table, rows: &[&'a Row], index: usize) -> Self {
        let cells: Vec<&Cell> = rows.iter().map(|row| cell(row, index)).collect();
        let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
        let (numbers, texts, name) =
            (count(Cell::is_number), count(Cell::is_text), table.name(index));
        Self { index, name, role: role(name), cells, numbers, texts }
    }

    fn is_numeric(&self) -> bool {
        self.numbers > 0 && (self.numbers >= self.texts || self.role == Role::Weight)
    }

    fn values(&self) -> Values {
        let mark = likely_mark(&self.cells).unwrap_or(Mark::Point);
        let numbers = || self.cells.iter().map(|cell| cell.number.map(|n| n.preferring(mark)));
        let is_share = is_percent(self.name)
            || self.cells.iter().any(|c| c.number.is_some_and(|n| n.is_percent));
        let finest =
            numbers().flatten().map(|v| v.slack).filter(|&slack| slack > 0.0).reduce(f64::min);
        let least = finest.unwrap_or(if is_share { 0.5 } else { 0.0 });
        numbers().map(|v| v.map_or((f64::NAN, least), |v| (v.value, v.slack.max(least)))).collect()
    }
}

/// Chooses by the given rows of the table, unless the user has asked for a column.
pub(super) fn select(
    table: &Table,
    rows: &[&Row],
    wanted: Option<&str>,
    wanted_labels: Option<&str>,
) -> Result<Selection, ReadError> {
    let titles = titles(table);
    let columns: Vec<Column> = (0..titles.len()).map(|c| Column::new(table, rows, c)).collect();
    let titles_of = |columns: &[&Column]| {
        columns.iter().map(|c| titles[c.index].clone()).collect::<Vec<String>>()
    };
    let stated = match wanted_labels.map(|name| (name, find(&titles, name))) {
        Some((name, None)) if name != NO_LABELS => {
            return Err(no_such_column(name, &titles).with(Remedy::Labels));
        }
        Some((_, found)) => Some(found),
        None => table.is_keyed.then_some(Some(0)),
    };
    let is_free = |c: &&Column| stated != Some(Some(c.index)) && (c.index > 0 || !table.is_keyed);
    let mut numeric: Vec<&Column> =
        columns.iter().filter(is_free).filter(|c| c.is_numeric()).collect();
    if numeric.is_empty() {
        // The error to come will name this column's first cell that is not a number.
        numeric.extend(columns.iter().filter(is_free).max_by_key(|c| c.numbers));
    }
    let look_up = |name: &str| {
        let offer = titles_of(&numeric);
        let index = find(&titles, name).filter(|&index| is_free(&&columns[index]));
        index.ok_or_else(|| no_such_column(name, &offer).with(Remedy::Column(offer)))
    };
    let wanted = wanted.map(look_up).transpose()?;
    let labels = stated.unwrap_or_else(|| label_column(table, &columns, &numeric, wanted));
    let candidates: Vec<&Column> =
        numeric.iter().copied().filter(|c| labels != Some(c.index)).collect();

    // Where nothing but numbers and unknown names meets the eye, any column may be the weights.
    let is_open = stated.is_none()
        && columns.len() > 1
        && columns.iter().all(|c| c.texts == 0 && c.role == Role::Unknown);
    let mut offer = titles_of(if is_open { &numeric } else { &candidates });
    offer.extend((is_open && table.names.is_empty()).then(|| ALL.into()));
    let mut notices = Vec::new();
    let weights = match wanted {
        Some(wanted) => wanted,
        None if table.are_alternatives && offer.len() > 1 => return Err(alternatives(offer)),
        None => {
            let (chosen, rivals) = weight_column(table, &candidates, labels.map(|c| &columns[c]))
                .map_err(|left| question(&titles_of(&left), offer.clone()))?;
            if !rivals.is_empty() {
                let (chosen, rivals) =
                    (cited(&titles[chosen]), cite_all(&titles_of(&rivals), "or"));
                notices
                    .push(format!("the weights are from column {chosen}, and not from {rivals}"));
            }
            let Column { cells, role, .. } = &columns[chosen];
            let leads = labels.is_some_and(|labels| chosen < labels) && *role == Role::Unknown;
            if leads && cells.len() > 3 && is_index(cells) {
                notices
                    .push("the weights count up by ones, so they may only number the rows".into());
            }
            chosen
        }
    };
    let is_guess = |&c: &usize| {
        let cells = &columns[c].cells;
        is_open && !cells[0].is_quoted && (table.names.is_empty() || !is_index(cells))
    };
    if let Some(labels) = labels.filter(is_guess) {
        notices
            .push(format!("the numbers in column {} were read as labels", cited(&titles[labels])));
    }
    // Two tables side by side may each have the labels, in an order of its own.
    let nearest = |labels: usize| {
        let is_twin = |&c: &usize| !table.name(c).is_empty() && table.name(c) == table.name(labels);
        (labels..weights).rfind(is_twin).filter(|_| stated.is_none()).unwrap_or(labels)
    };
    Ok(Selection { labels: labels.map(nearest), weights, offer, notices })
}

/// A different name for each column: its own, or else its number.
pub(super) fn titles(table: &Table) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let title = |c: usize| match table.name(c).trim() {
        "" if c == 0 && table.are_alternatives => "symbol".into(),
        "" => (c + 1).to_string(),
        name if seen.insert(name) => name.to_owned(),
        name => format!("{name} ({})", c + 1),
    };
    (0..table.width()).map(title).collect()
}

/// Finds a column or a sheet by its name, in any case, or by its number from 1.
pub(crate) fn find(names: &[String], wanted: &str) -> Option<usize> {
    let (wanted, lower) = (wanted.trim(), wanted.trim().to_lowercase());
    (names.iter().position(|name| name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == lower))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&c| c < names.len()))
}

fn no_such_column(name: &str, offer: &[String]) -> ReadError {
    ReadError::new(format!("there is no column {}: choose {}", cited(name), cite_all(offer, "or")))
}

fn alternatives(offer: Vec<String>) -> ReadError {
    let count = if offer.len() == 2 { "two".into() } else { offer.len().to_string() };
    let text = format!("there are {count} distributions, {}: choose one", cite_all(&offer, "or"));
    ReadError::new(text).with(Remedy::Column(offer))
}

/// Asks which of `names` holds the weights.
pub(super) fn question(names: &[String], offer: Vec<String>) -> ReadError {
    let cited = cite_all(names, "or");
    let text = match names {
        [] => return ReadError::no_weights(1),
        [_] => format!("column {cited} does not seem to hold weights: to use it anyway, choose it"),
        _ => format!("the weights could be in column {cited}: choose one"),
    };
    ReadError::new(text).with(Remedy::Column(offer))
}

fn label_column(
    table: &Table,
    columns: &[Column],
    numeric: &[&Column],
    wanted: Option<usize>,
) -> Option<usize> {
    // A column can be the labels only if that leaves one for the weights.
    let is_free = |c: &&Column| match wanted {
        Some(wanted) => c.index != wanted,
        None => numeric.iter().take(2).any(|other| other.index != c.index),
    };
    let has_weight_name = numeric.iter().any(|c| c.role == Role::Weight);
    let starts_with_index = is_index(&columns.first()?.cells);
    let case = |c: &Column| {
        let (cells, is_first) = (&c.cells, c.index == 0 && c.role != Role::Weight);
        let are_characters = c.role == Role::Unknown
            && !starts_with_index
            && cells.iter().all(|cell| is_character(&cell.text));
        // Hexadecimal bytes, and digits among letters, are mostly numbers.
        let has_words = !c.is_numeric() || (c.texts > 0 && (is_first || are_characters));
        let are_integers = !has_words && cells.len() > 1 && are_numeric_labels(cells);
        let are_codes =
            are_integers && c.role == Role::Unknown && has_weight_name && !is_index(cells);
        let is_pair = columns.len() == 2 && (table.names.is_empty() || wanted.is_some());
        let is_numbering = c.role == Role::Rank
            || (c.index == 1 && c.role != Role::Weight && cells.len() > 2 && is_index(cells))
            || (is_first && (has_weight_name || starts_with_index || is_value(c.name)))
            || (is_first && cells.iter().all(|cell| cell.is_quoted))
            || (is_first && is_pair && are_integers && !is_whole(cells));
        let is_named = c.role == Role::Label;
        let has_gaps = c.texts + c.numbers + 1 < cells.len() && !is_first;
        Case::of([
            (NAMED_LABELS, is_named),
            (WORDS, has_words),
            (CODE_NUMBERS, are_codes),
            (NUMBERING, is_numbering && !has_words && !are_codes && !is_named),
            (DISTINCT, (has_words || is_named) && are_distinct(cells)),
            (FIRST, is_first),
            (REMARKS, has_words && columns.len() > 2 && (c.role == Role::Aside || has_gaps)),
        ])
    };
    let free = columns.iter().filter(is_free).filter(|c| c.numbers + c.texts > 0);
    let mut cases: Vec<(usize, Case)> = free.map(|c| (c.index, case(c))).collect();
    cases.retain(|(_, case)| case.points() >= LEAST_FOR_LABELS);
    closest(&cases, 0).first().map(|&&column| column)
}

/// The weights' column and those that lost to it on a guess, or else those to choose from.
fn weight_column<'a>(
    table: &Table,
    candidates: &[&'a Column<'a>],
    labels: Option<&Column>,
) -> Result<(usize, Vec<&'a Column<'a>>), Vec<&'a Column<'a>>> {
    let mut likely = candidates.to_vec();
    likely.retain(|c| !matches!(c.role, Role::Rank | Role::Aside));
    match likely[..] {
        [] => return Err(candidates.to_vec()),
        [only] => return Ok((only.index, Vec::new())),
        _ => {}
    }
    let values: Vec<Values> = likely.iter().map(|c| c.values()).collect();
    let case = |i: usize| {
        let (c, own) = (likely[i], &values[i]);
        let others =
            || (0..likely.len()).filter(|&j| j != i).take(MOST_COMPARED).map(|j| &values[j]);
        let (is_named, has_header) = (c.role == Role::Weight, !table.names.is_empty());
        let are_codes =
            are_codewords(&c.cells) || labels.is_some_and(|l| are_code_points(&c.cells, &l.cells));
        let has_fractions = own.iter().any(|value| value.0.fract() != 0.0);
        Case::of([
            (NAMED_WEIGHTS, is_named),
            (SUMS_TO_ONE, !has_header && has_fractions && is_whole(&c.cells)),
            (LENGTHS, !has_header && are_lengths(&c.cells)),
            (NAMED_OTHERWISE, c.role == Role::Label),
            (RANKS, !is_named && (is_index(&c.cells) || others().any(|other| ranks(own, other)))),
            (CODES, !is_named && are_codes),
            (RUNNING_SUM, others().any(|other| accumulates(other, own))),
        ])
    };
    let cases: Vec<(usize, Case)> = (0..likely.len()).map(|i| (i, case(i))).collect();
    // Of columns that are proportional, the one that rounding has blurred the least.
    let blur = |&i: &usize| {
        let known = || values[i].iter().filter(|v| !v.0.is_nan());
        (known().map(|v| v.1).sum::<f64>() / known().map(|v| v.0.abs()).sum::<f64>()).abs()
    };
    let finest = |set: &[usize]| {
        let best = *set.iter().min_by(|a, b| blur(a).total_cmp(&blur(b)))?;
        set.iter().all(|&i| i == best || is_proportional(&values[best], &values[i])).then_some(best)
    };
    let plausible: Vec<usize> = cases.iter().filter(|c| c.1.points() >= 0).map(|c| c.0).collect();
    let close: Vec<usize> = closest(&cases, CLOSE).into_iter().copied().collect();
    let (chosen, agreeing) = match (finest(&plausible), finest(&close)) {
        (Some(chosen), _) => (chosen, &plausible),
        (None, Some(chosen)) => (chosen, &close),
        (None, None) => return Err(close.iter().map(|&i| likely[i]).collect()),
    };
    let is_rival = |(i, case): &&(usize, Case)| {
        likely[*i].role == Role::Unknown
            && agreeing.binary_search(i).is_err()
            && (case.points() >= 0 || !likely[*i].name.is_empty())
    };
    Ok((likely[chosen].index, cases.iter().filter(is_rival).map(|c| likely[c.0]).collect()))
}

/// Whether `rounded` is `exact` on another scale, to the digits that it shows.
fn is_proportional(exact: &[(f64, f64)], rounded: &[(f64, f64)]) -> bool {
    let (mut least, mut most, mut compared) = (0.0_f64, f64::INFINITY, 0);
    for (&(a, _), &(b, slack)) in exact.iter().zip(rounded).filter(|(a, b)| !(a.0 + b.0).is_nan()) {
        let slack = 1.1 * slack + 1e-9 * b.abs();
        if a > 0.0 {
            (least, most) = (least.max((b - slack) / a), most.min((b + slack) / a));
        } else if b.abs() > slack {
            return false;
        }
        compared += 1;
    }
    least <= most && least > 0.0 && 2 * compared > exact.len()
}

fn accumulates(parts: &Values, sums: &Values) -> bool {
    let running = parts.iter().scan(0.0, |sum, part| {
        *sum += part.0;
        Some((*sum, 0.0))
    });
    parts.len() > 2 && is_proportional(&running.collect::<Values>(), sums)
}

/// Whether `ranks` gives each of `values` its place from the largest down, however ties are broken.
fn ranks(ranks: &Values, values: &Values) -> bool {
    let count = ranks.len();
    if count < 3 || !ranks.iter().all(|rank| rank.0.fract() == 0.0 && rank.0 <= count as f64) {
        return false;
    }
    let mut pairs: Vec<(f64, f64)> = ranks.iter().zip(values).map(|(r, v)| (r.0, v.0)).collect();
    pairs.order_by(|a, b| a.0.total_cmp(&b.0));
    let follows = |i: usize| {
        let ((rank, value), (next, below)) = (pairs[i - 1], pairs[i]);
        let is_next = next == rank + 1.0 || next == pairs[0].0 + i as f64;
        (is_next && below <= value) || (next == rank && below == value)
    };
    matches!(pairs[0].0, 0.0 | 1.0) && (1..count).all(follows)
}

fn are_code_points(cells: &[&Cell], labels: &[&Cell]) -> bool {
    let code = |label: &Cell| i64::from(u32::from(label.text.chars().next().unwrap_or(' ')));
    labels.len() > 1
        && cells.iter().zip(labels).all(|(cell, label)| cell.integer() == Some(code(label)))
}

fn are_codewords(cells: &[&Cell]) -> bool {
    cells.iter().all(|cell| cell.text.bytes().all(|digit| matches!(digit, b'0' | b'1')))
        && cells.iter().any(|cell| cell.text.starts_with('0'))
        && are_distinct(cells)
}

fn are_lengths(cells: &[&Cell]) -> bool {
    let share =
        |cell: &&Cell| Some(libm::exp2(-(cell.integer().filter(|&length| length > 0)? as f64)));
    cells.len() > 2 && cells.iter().map(share).sum::<Option<f64>>() == Some(1.0)
}
