//! Which column holds the labels, and which the weights.

use super::error::ReadError;
use super::frame::ALL;
use super::grid::{
    Cell, Context, Table, are_distinct, are_numeric_labels, cited, is_character, is_index,
    is_whole, listed,
};
use super::names::{Role, is_percent, is_value, role};
use super::number::Mark;
use super::weights::likely_mark;

/// Past this many columns, none is checked for being the running sum of another.
const MOST_COMPARED: usize = 16;

pub(super) struct Selection {
    pub labels: Option<usize>,
    pub weights: usize,
    /// The weights' column as the summary names it, if there is anything to tell it from.
    pub name: Option<String>,
}

struct Column<'a> {
    index: usize,
    role: Role,
    cells: Vec<&'a Cell>,
    numbers: usize,
    texts: usize,
}

impl<'a> Column<'a> {
    fn new(table: &'a Table, index: usize) -> Self {
        let cells = table.column(index);
        let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
        let (numbers, texts) = (count(Cell::is_number), count(Cell::is_text));
        Self { index, role: role(table.name(index)), cells, numbers, texts }
    }

    fn is_numeric(&self) -> bool {
        self.numbers > 0 && (self.numbers >= self.texts || self.role == Role::Weight)
    }

    /// Each value, with how far rounding may have moved it.
    fn values(&self, name: &str) -> Vec<(f64, f64)> {
        let mark = likely_mark(&self.cells).unwrap_or(Mark::Point);
        let numbers = || self.cells.iter().map(|cell| cell.number.map(|n| n.preferring(mark)));
        let is_share =
            is_percent(name) || self.cells.iter().any(|c| c.number.is_some_and(|n| n.is_percent));
        let finest =
            numbers().flatten().map(|v| v.slack).filter(|&slack| slack > 0.0).reduce(f64::min);
        let least = finest.unwrap_or(if is_share { 0.5 } else { 0.0 });
        numbers().map(|v| v.map_or((0.0, least), |v| (v.value, v.slack.max(least)))).collect()
    }
}

pub(super) fn choose(table: &Table, cx: &mut Context) -> Result<Selection, ReadError> {
    let columns: Vec<Column> = (0..table.width()).map(|index| Column::new(table, index)).collect();
    let unkeyed = columns.iter().skip(table.is_keyed.into());
    let mut numeric: Vec<&Column> = unkeyed.clone().filter(|c| c.is_numeric()).collect();
    if numeric.is_empty() {
        // The error to come will name this column's first cell that is not a number.
        numeric.extend(unkeyed.max_by_key(|c| c.numbers));
    }
    let titles = titles(table);
    let titles_of = |columns: &[&Column]| {
        columns.iter().map(|c| titles[c.index].clone()).collect::<Vec<String>>()
    };
    let look_up = |name: &str| {
        let index = find(&titles, name).filter(|&index| index > 0 || !table.is_keyed);
        index.ok_or_else(|| no_such_column(name, titles_of(&numeric)))
    };
    let wanted = cx.wanted.take().map(look_up).transpose()?;
    let labels = if table.is_keyed {
        Some(&columns[0])
    } else {
        label_column(table, &columns, &numeric, wanted)
    };
    let is_labels = |c: &Column| labels.is_some_and(|labels| labels.index == c.index);
    let candidates: Vec<&Column> = numeric.iter().copied().filter(|c| !is_labels(c)).collect();

    // Where nothing but numbers and unknown names meets the eye, any column may be the weights.
    let is_open = !table.is_keyed
        && columns.len() > 1
        && columns.iter().all(|c| c.texts == 0 && c.role == Role::Unknown);
    let mut offer = titles_of(if is_open { &numeric } else { &candidates });
    offer.extend((is_open && table.names.is_empty()).then(|| ALL.into()));
    let weights = match wanted {
        Some(wanted) => wanted,
        None => weight_column(table, &candidates, labels, cx)
            .map_err(|left| question(&titles_of(&left), offer.clone()))?,
    };
    let is_guess = |c: &&Column| {
        is_open && !c.cells[0].is_quoted && (table.names.is_empty() || !is_index(&c.cells))
    };
    if let Some(labels) = labels.filter(is_guess) {
        cx.note(format!(
            "the numbers in column {} were read as labels",
            cited(&titles[labels.index])
        ));
    }
    let name =
        (offer.len() > 1 || !table.name(weights).is_empty()).then(|| titles[weights].clone());
    if (offer.len() > 1 || wanted.is_some()) && cx.column.is_none() {
        (cx.columns, cx.column) = (offer, Some(titles[weights].clone()));
    }
    // Two tables side by side may each have the labels, in an order of its own.
    let nearest = |labels: &Column| {
        let name = table.name(labels.index);
        (labels.index..weights)
            .rfind(|&c| !name.is_empty() && table.name(c) == name)
            .unwrap_or(labels.index)
    };
    Ok(Selection { labels: labels.map(nearest), weights, name })
}

/// A different name for each column: its own, or else its number.
fn titles(table: &Table) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let title = |c: usize| match table.name(c).trim() {
        "" => (c + 1).to_string(),
        name if seen.insert(name) => name.to_owned(),
        name => format!("{name} ({})", c + 1),
    };
    (0..table.width()).map(title).collect()
}

/// Finds a column by its name, in any case, or by its number from 1.
pub(super) fn find(names: &[String], wanted: &str) -> Option<usize> {
    let (wanted, lower) = (wanted.trim(), wanted.trim().to_lowercase());
    (names.iter().position(|name| name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == lower))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&c| c < names.len()))
}

fn cite_all(names: &[String]) -> String {
    listed(&names.iter().map(|name| cited(name)).collect::<Vec<String>>(), "or")
}

fn no_such_column(name: &str, offer: Vec<String>) -> ReadError {
    ReadError::new(format!("there is no column {}: choose {}", cited(name), cite_all(&offer)))
        .offering(offer)
}

/// Asks which of `names` holds the weights.
pub(super) fn question(names: &[String], offer: Vec<String>) -> ReadError {
    let cited = cite_all(names);
    let text = match names {
        [] => return ReadError::no_weights(1),
        [_] => format!("column {cited} does not seem to hold weights: to use it anyway, choose it"),
        _ => format!("the weights could be in column {cited}: choose one"),
    };
    ReadError::new(text).offering(offer)
}

fn label_column<'a>(
    table: &Table,
    columns: &'a [Column<'a>],
    numeric: &[&Column],
    wanted: Option<usize>,
) -> Option<&'a Column<'a>> {
    // A column can be the labels only if that leaves one for the weights.
    let is_free = |c: &&Column| match wanted {
        Some(wanted) => c.index != wanted,
        None => numeric.iter().take(2).any(|other| other.index != c.index),
    };
    let has_weight_name = numeric.iter().any(|c| c.role == Role::Weight);
    let is_text = |c: &Column| !c.is_numeric() && c.role != Role::Aside;
    let is_first = |c: &Column| c.index == 0 && c.role != Role::Weight;
    let are_integers = |c: &Column| are_numeric_labels(&c.cells) && c.cells.len() > 1;
    // The surest signs come first.
    let signs: [&dyn Fn(&Column) -> bool; 12] = [
        &|c| c.role == Role::Label && is_text(c) && are_distinct(&c.cells),
        &|c| c.role == Role::Label && (is_text(c) || c.index == 0),
        &|c| is_text(c) && are_distinct(&c.cells) && c.texts + c.numbers + 1 >= c.cells.len(),
        &|c| c.role == Role::Label,
        // Words that repeat, or a few among numbers, as hexadecimal bytes have.
        &|c| is_first(c) && c.texts > 0 && c.cells.iter().any(|cell| cell.text != c.cells[0].text),
        &|c| {
            !c.is_numeric()
                && numeric.len() == 1
                && (c.index < numeric[0].index || columns.len() == 2)
        },
        &|c| {
            c.role == Role::Unknown
                && c.cells.iter().all(|cell| is_character(&cell.text))
                && c.cells.iter().any(|cell| cell.text.starts_with(char::is_alphabetic))
                && !is_index(&columns[0].cells)
        },
        // From here on the labels are numbers.
        &|c| c.role == Role::Unknown && has_weight_name && are_integers(c) && !is_index(&c.cells),
        &|c| {
            is_first(c)
                && (has_weight_name
                    || is_value(table.name(0))
                    || c.cells.iter().all(|cell| cell.is_quoted))
        },
        &|c| c.role == Role::Rank || (is_first(c) && is_index(&c.cells)),
        &|c| c.index == 1 && c.role != Role::Weight && c.cells.len() > 2 && is_index(&c.cells),
        &|c| {
            is_first(c)
                && columns.len() == 2
                && are_integers(c)
                && !is_whole(&c.cells)
                && (table.names.is_empty() || wanted.is_some())
        },
    ];
    let free = || columns.iter().filter(is_free).filter(|c| c.numbers + c.texts > 0);
    signs.iter().find_map(|sign| free().find(|c| sign(c)))
}

/// The one column that can be the weights, or else those that are left to choose from.
fn weight_column<'a>(
    table: &Table,
    candidates: &[&'a Column<'a>],
    labels: Option<&Column>,
    cx: &mut Context,
) -> Result<usize, Vec<&'a Column<'a>>> {
    let select = |columns: &[&'a Column<'a>], test: &dyn Fn(&Column) -> bool| {
        columns.iter().copied().filter(|c| test(c)).collect::<Vec<&Column>>()
    };
    let likely = select(candidates, &|c| !matches!(c.role, Role::Rank | Role::Aside));
    if likely.is_empty() {
        return Err(candidates.to_vec());
    } else if let [only] = likely[..] {
        return Ok(only.index);
    }
    let values = |c: &Column| c.values(table.name(c.index));
    let sums_another = |c: &Column| {
        likely.iter().any(|other| other.index != c.index && accumulates(&values(other), &values(c)))
    };
    let are_codes = |c: &Column| {
        are_codewords(&c.cells)
            || labels.is_some_and(|labels| are_code_points(&c.cells, &labels.cells))
    };
    let asides: [&dyn Fn(&Column) -> bool; 4] = [
        &|c| c.role == Role::Label,
        &|c| c.role != Role::Weight && (is_index(&c.cells) || are_codes(c)),
        &|c| likely.len() <= MOST_COMPARED && sums_another(c),
        &|c| table.names.is_empty() && are_lengths(&c.cells),
    ];
    let left = asides.iter().fold(likely.clone(), |left, is_aside| {
        Some(select(&left, &|c| !is_aside(c))).filter(|kept| !kept.is_empty()).unwrap_or(left)
    });
    // Of columns that are proportional, the one that rounding has blurred the least.
    let finest = |columns: &[&Column]| {
        let blur = |c: &Column| {
            let values = values(c);
            values.iter().map(|v| v.1).sum::<f64>() / values.iter().map(|v| v.0.abs()).sum::<f64>()
        };
        let best = columns.iter().min_by(|a, b| blur(a).abs().total_cmp(&blur(b).abs()))?;
        let exact = values(best);
        columns
            .iter()
            .all(|c| c.index == best.index || is_proportional(&exact, &values(c)))
            .then_some(best.index)
    };
    let named = select(&left, &|c| c.role == Role::Weight);
    let (chosen, agreeing) = match (finest(&left), finest(&named)) {
        (Some(chosen), _) => (chosen, left),
        (None, Some(chosen)) => (chosen, named),
        (None, None) => return Err(left),
    };
    // A column with a name that says nothing was set aside on a guess.
    let is_set_aside = |c: &Column| agreeing.binary_search_by_key(&c.index, |a| a.index).is_err();
    let guessed = select(&likely, &|c| {
        c.role == Role::Unknown && !table.name(c.index).is_empty() && is_set_aside(c)
    });
    if !guessed.is_empty() {
        let others: Vec<String> = guessed.iter().map(|c| table.name(c.index).into()).collect();
        cx.note(format!(
            "the weights are from column {}, and not from {}",
            cited(table.name(chosen)),
            cite_all(&others)
        ));
    }
    Ok(chosen)
}

/// Whether `rounded` is `exact` on another scale, to the digits that it shows.
fn is_proportional(exact: &[(f64, f64)], rounded: &[(f64, f64)]) -> bool {
    let (mut least, mut most) = (0.0_f64, f64::INFINITY);
    for (&(a, _), &(b, slack)) in exact.iter().zip(rounded) {
        let slack = 1.1 * slack + 1e-9 * b.abs();
        if a > 0.0 {
            (least, most) = (least.max((b - slack) / a), most.min((b + slack) / a));
        } else if b.abs() > slack {
            return false;
        }
    }
    least <= most && least > 0.0
}

fn accumulates(parts: &[(f64, f64)], sums: &[(f64, f64)]) -> bool {
    let mut sum = 0.0;
    let running = parts.iter().map(|part| {
        sum += part.0;
        (sum, 0.0)
    });
    parts.len() > 2 && is_proportional(&running.collect::<Vec<(f64, f64)>>(), sums)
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

/// Whether the cells meet Kraft's equality, as the lengths of a binary code do.
fn are_lengths(cells: &[&Cell]) -> bool {
    let share =
        |cell: &&Cell| Some(libm::exp2(-(cell.integer().filter(|&length| length > 0)? as f64)));
    cells.len() > 2 && cells.iter().map(share).sum::<Option<f64>>() == Some(1.0)
}
