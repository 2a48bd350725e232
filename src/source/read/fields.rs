//! Lines that each have the same named fields, as in "x, prob=0.5, bits=0".

use super::context::Context;
use super::grid::{Cell, filled_lines};
use super::item::Item;
use super::quotes;

const MOST_FIELDS: usize = 64;

/// A record for each line, if most lines with a number have the same keys.
pub(super) fn items(text: &str, cx: &mut Context) -> Option<Vec<Item>> {
    let lines = filled_lines(text);
    let with_digits = lines.iter().filter(|line| line.0.contains(char::is_numeric)).count();
    let samples = lines.iter().skip(lines.len().saturating_sub(8) / 2).take(8);
    let samples: Vec<Vec<Item>> = samples.filter_map(|line| record(line.0, 0)).collect();
    let has_keys = |a: &[Item], b: &[Item]| a.iter().map(Item::name).eq(b.iter().map(Item::name));
    let model = samples.iter().max_by_key(|a| samples.iter().filter(|b| has_keys(a, b)).count())?;
    let fits = |fields: &Vec<Item>| has_keys(fields, model);
    let records: Vec<Option<Vec<Item>>> =
        lines.iter().map(|&(text, line)| record(text, line).filter(fits)).collect();
    let (first, last) =
        (records.iter().position(Option::is_some)?, records.iter().rposition(Option::is_some)?);
    if first == last
        || 2 * (last - first + 1) < with_digits
        || 2 * records.iter().flatten().count() <= last - first + 1
    {
        return None;
    }
    let mut items = Vec::new();
    for (i, (fields, (text, line))) in records.into_iter().zip(lines).enumerate() {
        // A line that has some of the keys is a record, in which the weight may be missing.
        let shares_key = |fields: &Vec<Item>| {
            fields[1..].iter().any(|f| model.iter().any(|m| m.name() == f.name()))
        };
        match fields.or_else(|| record(text, line).filter(shares_key)) {
            Some(fields) => items.push(Item::of(fields, line)),
            None if (first..last).contains(&i) => {
                let whole =
                    Item::from(Cell::new(text, line)).under(Cell::new(model[0].name(), line));
                items.push(Item::of(vec![whole.clone(), whole], line));
            }
            None => cx.leave_out(line, text),
        }
    }
    Some(items)
}

/// Whether lines have a label of their own before their fields, as in "x (prob=0.5, bits=0)".
pub(super) fn follow_labels(text: &str) -> bool {
    let label = |line: &str| {
        let fields = record(line, 0).filter(|fields| fields[0].name() == "label")?;
        let label = fields[0].atom()?.text.clone();
        (line.ends_with(')') && !label.contains(['(', '[', '{', '='])).then_some(label)
    };
    let lines = text.lines().map(str::trim).filter(|line| line.contains('=')).take(3);
    let labels: Option<Vec<String>> = lines.map(label).collect();
    labels.is_some_and(|labels| labels.len() > 1 && labels[0] != labels[1])
}

/// The fields of a line, taken from its end. What stands before them is the field "label".
fn record(text: &str, line: usize) -> Option<Vec<Item>> {
    let is_key = |c: char| c.is_alphanumeric() || c == '_';
    let cell = |text: &str| match quotes::string(text) {
        Some((string, "")) => Cell::quoted(string, line),
        _ => Cell::new(text, line),
    };
    let (mut rest, mut fields) = (text.strip_suffix([')', ']', '}']).unwrap_or(text), Vec::new());
    while let Some(at) = rest
        .rmatch_indices(['=', ':'])
        .map(|m| m.0)
        .find(|&at| rest[..at].trim_end().ends_with(is_key))
    {
        let (before, value) = (rest[..at].trim_end(), without_separator(rest[at + 1..].trim()));
        let after_comma = before
            .rsplit_once(", ")
            .map(|parts| parts.1)
            .filter(|key| key.chars().all(|c| c == ' ' || c.is_alphabetic()));
        let key = after_comma.unwrap_or(&before[before.trim_end_matches(is_key).len()..]);
        if value.is_empty() || !key.starts_with(char::is_alphabetic) || fields.len() == MOST_FIELDS
        {
            break;
        }
        fields.push(Item::from(cell(value)).under(Cell::new(key, line)));
        rest = before[..before.len() - key.len()].trim_end();
    }
    let signs = ["->", "=>", ":", "(", "[", "{", " -", "→"];
    let label = signs.iter().fold(without_separator(rest), |label, sign| {
        label.strip_suffix(sign).map(str::trim_end).filter(|bare| !bare.is_empty()).unwrap_or(label)
    });
    if !label.is_empty() {
        fields.push(Item::from(cell(label).into_label()).under(Cell::new("label", line)));
    }
    fields.reverse();
    (fields.len() > 1 && fields.iter().any(Item::is_number)).then_some(fields)
}

fn without_separator(text: &str) -> &str {
    text.strip_suffix([',', ';', '|', '&'])
        .map(str::trim_end)
        .filter(|bare| !bare.is_empty())
        .unwrap_or(text)
}
