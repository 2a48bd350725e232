//! From labels and weights to a source: merging, pooling, and saying what kind of weights they are.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::context::Context;
use super::error::{ReadError, Remedy};
use super::grid::listed;
use super::preview::Preview;
use crate::order::Order;
use crate::source::label::quoted;
use crate::source::phrase::{counted, grouped};
use crate::source::{MAX_SYMBOLS, Source};

/// A source, and how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub source: Source,
    /// "26 symbols, whose percentages in column “South” add up to 100.06".
    pub summary: String,
    /// Whatever was dropped, merged, rescaled or guessed.
    pub notices: Vec<String>,
    /// The columns to choose from, or none if there is no choice.
    pub columns: Vec<String>,
    /// The one of `columns` that was read.
    pub column: Option<String>,
    pub preview: Option<Box<Preview>>,
}

impl Reading {
    pub(crate) fn new(source: Source, how: &str) -> Self {
        let summary = format!("{}, {how}", counted(source.symbols().len(), "symbol"));
        Self {
            source,
            summary,
            notices: Vec::new(),
            columns: Vec::new(),
            column: None,
            preview: None,
        }
    }
}

pub(super) type Entries = Vec<(String, f64)>;

/// Adds up the weights of each label. Also gives the labels that came again, each time they did.
pub(super) fn added(entries: impl Iterator<Item = (String, f64)>) -> (Entries, Vec<usize>) {
    let mut places: HashMap<String, usize> = HashMap::new();
    let (mut sums, mut repeats): (Entries, Vec<usize>) = (Vec::new(), Vec::new());
    for (label, weight) in entries {
        let place = *places.entry(label).or_insert(sums.len());
        if place == sums.len() {
            sums.push((String::new(), 0.0));
        } else {
            repeats.push(place);
        }
        sums[place].1 += weight;
    }
    places.into_iter().for_each(|(label, place)| sums[place].0 = label);
    (sums, repeats)
}

/// One entry for each label of a table's rows.
pub(super) fn merged(labels: Vec<String>, values: &[f64], cx: &mut Context) -> Entries {
    let (entries, mut repeats) = added(labels.into_iter().zip(values.iter().copied()));
    let rows = if repeats.len() == 1 { "two" } else { "repeated" };
    repeats.order_by(Ord::cmp);
    repeats.dedup();
    let names: Vec<String> = repeats.iter().map(|&i| quoted(&entries[i].0)).collect();
    if !names.is_empty() {
        cx.note(format!("the {rows} rows for {} were added", listed(&names, "and")));
    }
    let zeros: Vec<String> = entries.iter().filter(|e| e.1 == 0.0).map(|e| quoted(&e.0)).collect();
    match &zeros[..] {
        [] => {}
        [one] => cx.note(format!("{one} has weight 0 and gets no codeword")),
        _ => cx.note(format!("{} have weight 0 and get no codeword", listed(&zeros, "and"))),
    }
    entries
}

/// The words of a label in lower case, without the punctuation at their ends. A dash parts words.
pub(super) fn normalized(label: &str) -> impl Iterator<Item = String> {
    let is_punctuation = |c: char| {
        c.is_ascii_punctuation()
            || "¡§«¶·»¿،؛؟।॥、。〈〉《》「」『』【】・！（），．：；？".contains(c)
            || matches!(c, '\u{2010}'..='\u{2027}' | '\u{2030}'..='\u{205E}')
    };
    let words = label.split(['—', '…']).flat_map(|part| part.split("--"));
    let words =
        words.map(move |word| word.trim_matches(is_punctuation)).filter(|word| !word.is_empty());
    words.map(|word| word.replace('’', "'").to_lowercase())
}

/// Applies the hints that change the symbols, and makes the source.
pub(super) fn finish(
    mut entries: Entries,
    how: &str,
    cx: &mut Context,
) -> Result<Reading, ReadError> {
    let mut how = how.to_owned();
    if cx.hints.normalize {
        let plain = entries
            .iter()
            .flat_map(|(label, weight)| normalized(label).map(|word| (word, *weight)));
        entries = added(plain).0;
        if entries.is_empty() {
            return Err(ReadError::new("nothing is left when punctuation is ignored"));
        }
        how += ", ignoring case and punctuation";
    }
    let count = entries.iter().filter(|entry| entry.1 > 0.0).count();
    match cx.hints.top.filter(|&top| top < count) {
        Some(top) if top < MAX_SYMBOLS => entries = pooled(entries, top, cx),
        _ if count > MAX_SYMBOLS => {
            let (count, limit) = (grouped(count), grouped(MAX_SYMBOLS));
            let text = format!(
                "there are {count} symbols, and the limit is {limit}: keep the most frequent"
            );
            return Err(ReadError::new(text).with(Remedy::Top));
        }
        _ => {}
    }
    let (columns, column) = (std::mem::take(&mut cx.columns), cx.column.take());
    let notices = std::mem::take(&mut cx.notices);
    Ok(Reading { notices, columns, column, ..Reading::new(Source::new(entries)?, &how) })
}

/// The `top` heaviest entries in their order, with ties to the earlier, and one for the rest.
fn pooled(entries: Entries, top: usize, cx: &mut Context) -> Entries {
    let mut order: Vec<usize> = (0..entries.len()).filter(|&i| entries[i].1 > 0.0).collect();
    order.order_by(|&a, &b| entries[b].1.total_cmp(&entries[a].1));
    let rest = order.split_off(top);
    order.order_by(Ord::cmp);
    let weight: f64 = rest.iter().map(|&i| entries[i].1).sum();
    let share = 100.0 * weight / entries.iter().map(|entry| entry.1).sum::<f64>();
    let mut kept: Entries = order.iter().map(|&i| entries[i].clone()).collect();
    let mut label = String::from("(other)");
    while kept.iter().any(|entry| entry.0 == label) {
        label = format!("({label})");
    }
    let verb = if rest.len() == 1 { "was" } else { "were" };
    let rest = counted(rest.len(), "rarer symbol");
    cx.note(format!("{rest}, with {share:.2}% of the weight, {verb} pooled as {}", quoted(&label)));
    kept.push((label, weight));
    kept
}

/// Says what kind of weights these are, and notes shares that do not make a whole.
pub(super) fn describe(
    entries: &Entries,
    is_percent: bool,
    place: &str,
    cx: &mut Context,
) -> String {
    let weights = || entries.iter().map(|entry| entry.1);
    let sum: f64 = weights().sum();
    let (kind, whole) = if is_percent && (sum - 1.0).abs() > 0.01 {
        ("percentages", Some(100.0))
    } else if weights().all(|weight| weight.fract() == 0.0) {
        ("counts", None)
    } else if weights().all(|weight| weight < 1.0) {
        ("probabilities", Some(1.0))
    } else {
        ("weights", None)
    };
    if whole.is_some_and(|whole| (sum / whole - 1.0).abs() >= 1e-9) {
        cx.note(format!("the {kind} sum to {} and were rescaled", figure(sum)));
    }
    match entries.len() {
        1 => format!("of weight {}", figure(sum)),
        _ if sum.is_infinite() => format!("with {kind}{place}"),
        _ => format!("whose {kind}{place} add up to {}", figure(sum)),
    }
}

/// A sum without the noise in its last digits.
fn figure(sum: f64) -> String {
    // A sum that all but reaches 1 or 100 needs more digits to show that it does not.
    let to = |digits: usize| format!("{sum:.digits$e}").parse::<f64>().unwrap_or(sum);
    let rounded = if to(5).fract() == 0.0 { to(14) } else { to(5) };
    if rounded.fract() == 0.0 && rounded < 1e15 {
        grouped(rounded)
    } else if (1e-4..1e15).contains(&rounded) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
