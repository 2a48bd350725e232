//! The few expressions that people write in place of a list: ranges and repetitions.

use super::error::ReadError;
use super::grid::Cell;
use super::item::Item;
use super::number::Mark;

/// Is told how many values are about to be made, and refuses too many.
type Budget<'a> = &'a mut dyn FnMut(usize) -> Result<(), ReadError>;

/// The whole numbers from the first to the last, by a step that is not 0.
pub(super) fn range(
    (first, step, last): (i64, i64, i64),
    line: usize,
    budget: Budget,
) -> Result<Vec<Item>, ReadError> {
    let [first, step, last] = [first, step, last].map(i128::from);
    let count = ((last - first + step) / step).max(0);
    budget(count.try_into().unwrap_or(usize::MAX))?;
    Ok((0..count).map(|i| Cell::new(&(first + i * step).to_string(), line).into()).collect())
}

pub(super) fn repeated(
    items: &[Item],
    times: usize,
    budget: Budget,
) -> Result<Vec<Item>, ReadError> {
    let bytes: usize = items.iter().filter_map(Item::atom).map(|cell| cell.text.len()).sum();
    budget((items.len() + bytes / 64).saturating_mul(times))?;
    Ok(items.iter().cycle().take(items.len() * times).cloned().collect())
}

/// Whether these are probabilities that leave room for more.
pub(super) fn is_part(items: &[Item]) -> bool {
    items.iter().filter_map(|item| item.atom()?.value(Mark::Point)).sum::<f64>() < 0.75
}

/// The values of `rep(0.25, 4)`, `vec![0.25; 4]`, `ones(1, 4)`, `range(4)` and their like.
pub(super) fn call(
    name: &str,
    inside: &str,
    items: &[Item],
    budget: Budget,
) -> Result<Option<Vec<Item>>, ReadError> {
    let Some(line) =
        items.first().filter(|_| items.len() <= 3 && !name.is_empty()).map(|item| item.line)
    else {
        return Ok(None);
    };
    let whole = |item: &Item| item.atom()?.integer().filter(|_| item.key.is_none());
    let wholes: Vec<Option<i64>> = items.iter().map(whole).collect();
    let one = [Item::from(Cell::new("1", line))];
    let (value, times) = match (name.rsplit(['.', '*']).next().unwrap_or(name), &wholes[..]) {
        ("range" | "arange", &[Some(end)]) => {
            return range((0, 1, end.saturating_sub(1)), line, budget).map(Some);
        }
        ("range" | "arange", &[Some(first), Some(end)]) => {
            return range((first, 1, end.saturating_sub(1)), line, budget).map(Some);
        }
        ("ones", &[Some(times)] | &[Some(1), Some(times)] | &[Some(times), Some(1)])
            if !name.contains('*') =>
        {
            (&one[..], times)
        }
        ("rep" | "fill", &[_, Some(times)]) | ("repmat", &[_, Some(1), Some(times)]) => {
            (&items[..1], times)
        }
        ("vec!", &[_, Some(times)]) if inside.contains(';') => (&items[..1], times),
        _ => return Ok(None),
    };
    let is_plain = value[0].atom().is_some() && value[0].key.is_none();
    usize::try_from(times)
        .ok()
        .filter(|_| is_plain)
        .map(|times| repeated(value, times, budget))
        .transpose()
}

/// Whether a call only shows, measures or rescales variables.
pub(super) fn is_idle(name: &str, items: &[Item], is_assigned: bool) -> bool {
    let is_variable = |item: &Item| {
        item.key.is_none() && item.atom().is_some_and(|cell| cell.is_text() && !cell.is_quoted)
    };
    let is_shown = !is_assigned && matches!(name, "print" | "disp" | "println" | "console.log");
    let is_size = matches!(name, "sizeof" | "len" | "length" | "numel");
    items.iter().all(is_variable) && (is_shown || is_size || name.ends_with("/sum"))
}

/// The length of MATLAB's `...` with the rest of its line, if the text starts with one.
pub(super) fn continuation(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("...")?.trim_start_matches([' ', '\t']);
    rest.starts_with(|c: char| c == '\n' || c == '%' || c.is_alphabetic())
        .then(|| text.find('\n').map_or(text.len(), |end| end + 1))
}
