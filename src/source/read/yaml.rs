//! YAML, parsed by saphyr.

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::error::ReadError;
use super::grid::Cell;
use super::item::{Item, check_depth};

/// The documents of a text. Almost any rows are valid YAML, so unless the format `is_stated` the
/// text must use something that only YAML has: nesting, an explicit key or a doubled quote.
pub(super) fn items(text: &str, is_stated: bool) -> Result<Vec<Item>, ReadError> {
    let lines = || text.lines().map(str::trim);
    let has_own_marks = lines().any(|line| {
        line.starts_with(": ")
            || (line.starts_with('\'') && line[1..].contains("''") && !line.starts_with("''':"))
    });
    let may_nest = || {
        lines().any(|line| line.starts_with("- ") || line.ends_with(':') || line.contains(": !"))
    };
    let plain = || ReadError::new("these are plain rows");
    if !is_stated && !has_own_marks && !may_nest() {
        return Err(plain());
    }
    let items = parse(text)?;
    let nests = |group: &[Item]| group.iter().any(|item| item.group().is_some());
    let is_nested = items.iter().filter_map(Item::group).any(|group| match group {
        // One key above flat rows is their title.
        [only] => only.group().is_some_and(|inner| nests(inner) || only.key.is_none()),
        _ => nests(group),
    });
    let is_yaml = (has_own_marks || is_nested) && items.iter().all(Item::holds_number);
    if is_stated || is_yaml { Ok(items) } else { Err(plain()) }
}

fn parse(text: &str) -> Result<Vec<Item>, ReadError> {
    // The groups that are open, each with its line. A map holds its keys and values in turn.
    let (mut open, mut items): (Vec<(Vec<Item>, usize)>, Vec<Item>) = (Vec::new(), Vec::new());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            ReadError::at(
                error.marker().line(),
                format!("this is not YAML: {}", error.info().escape_debug()),
            )
        })?;
        let line = span.start.line();
        match event {
            Event::Scalar(text, ScalarStyle::Plain, ..) => {
                items.push(Cell::new(&text, line).into())
            }
            Event::Scalar(text, ..) => items.push(Cell::quoted(text.into(), line).into()),
            Event::Alias(_) => {
                return Err(ReadError::at(line, "write out what this alias stands for"));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                open.push((std::mem::take(&mut items), line));
                check_depth(open.len(), line)?;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let (outer, line) = open.pop().unwrap_or_default();
                let inner = std::mem::replace(&mut items, outer);
                items.push(Item::of(
                    if event == Event::MappingEnd { entries(inner) } else { inner },
                    line,
                ));
            }
            _ => {}
        }
    }
    Ok(items)
}

fn entries(items: Vec<Item>) -> Vec<Item> {
    let mut items = items.into_iter();
    let entry = || {
        let key = items.next()?;
        // Python writes a pair of letters as a key that is a list.
        let parts = key.group().unwrap_or_default().iter().filter_map(Item::atom);
        let joined = || parts.map(|cell| cell.text.as_str()).collect::<Vec<&str>>().join(", ");
        let key = key.atom().cloned().unwrap_or_else(|| Cell::new(&joined(), key.line));
        Some(items.next()?.under(key))
    };
    std::iter::from_fn(entry).collect()
}
