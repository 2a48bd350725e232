//! From a literal's brackets to a table: lists, maps, tuples, records and columns.

use std::collections::HashMap;

use super::context::Context;
use super::error::ReadError;
use super::grid::{Cell, Row, Style, Table, check_area, cited, is_character, listed, transposed};
use super::item::{Item, Value};
use super::names::{Role, is_container, is_value, is_weight_word, role};
use super::number::is_number;
use super::syntax::Parser;
use super::{columns, frame, list, matlab};

/// The table of a literal, if the text is one.
pub(super) fn table(text: &str, cx: &mut Context) -> Result<Option<Table>, ReadError> {
    let Some(first) = text.find(['(', '[', '{']) else { return Ok(None) };
    if let Some(arguments) = matlab::arguments(text) {
        return huffmandict(arguments?, cx).map(Some);
    } else if text.split(['\n', '=', ':']).any(|part| list::without_brackets(part) != part) {
        return Ok(None);
    }
    let mut parser = Parser::new(text, 1);
    let items = match parser.items(None, 0) {
        _ if parser.met_bare_number => return Ok(None),
        Err(error) if opens_literal(text, first) => return Err(error),
        Err(_) => return Ok(None),
        Ok(items) => items,
    };
    // "a (45%)" and "P(a) = 0.45" have brackets too, but no more than one thing in each.
    let is_data = |item: &Item| {
        let group = item.group().unwrap_or_default();
        item.holds_number()
            && (group.len() > 1 || group.iter().any(|i| i.key.is_some() || i.group().is_some()))
    };
    let is_alone = matches!(&items[..], [item] if item.group().is_some());
    if !items.iter().any(is_data) && !is_alone {
        return Ok(None);
    } else if let Some(error) = parser.doubt {
        return Err(error);
    }
    // Outside all brackets, bare words are declarations or prose.
    let items = items.into_iter().filter(|item| item.key.is_some() || item.group().is_some());
    shape(&items.collect::<Vec<Item>>(), cx).map(Some)
}

fn huffmandict(arguments: [matlab::Piece; 2], cx: &mut Context) -> Result<Table, ReadError> {
    let cells = |(text, line): matlab::Piece| {
        let text = format!("x = {text}");
        let mut parser = Parser::new(&text, line);
        let items = parser.items(None, 0)?;
        let list = items.first().and_then(Item::group).filter(|_| !parser.met_bare_number);
        let list = list
            .ok_or_else(|| ReadError::at(line, format!("{} is not a list", cited(&text[4..]))))?;
        parser.doubt.map_or(Ok(list.iter().map(cell).collect::<Row>()), Err)
    };
    let weights = cells(arguments[1])?;
    let labels = matlab::implied_symbols(arguments[0], weights.len())
        .map_or_else(|| cells(arguments[0]), Ok)?;
    if labels.len() != weights.len() {
        let cause = format!("there are {} weights for {} symbols", weights.len(), labels.len());
        return Err(ReadError::at(arguments[1].1, cause));
    }
    cx.style = Style::Code;
    Ok(Table::keyed(
        labels.into_iter().zip(weights).map(|(label, weight)| vec![label, weight]).collect(),
    ))
}

/// Whether the bracket at `at` starts a literal, and is no symbol at the start of its row.
fn opens_literal(text: &str, at: usize) -> bool {
    let (before, after) = (&text[..at], text[at + 1..].lines().next().unwrap_or_default());
    let is_symbol = after.starts_with(['\t', ',', ';', ':', '='])
        || (after.starts_with(' ') && is_number(after));
    !is_symbol && !before.trim().contains('\n') && !before.contains(|c: char| c.is_ascii_digit())
}

/// The table in nested values.
pub(super) fn shape(items: &[Item], cx: &mut Context) -> Result<Table, ReadError> {
    cx.style = Style::Code;
    let (groups, atoms): (Vec<&Item>, Vec<&Item>) = items.iter().partition(|i| i.group().is_some());
    let numbers = atoms.iter().filter(|item| item.is_number());
    let is_wrapper = numbers.clone().all(|item| item.key.is_some())
        && (numbers.count() < 2 || groups.iter().any(|item| is_container(item.name())));
    if groups.is_empty() || !is_wrapper {
        return flat(items);
    }
    leave_out(atoms.into_iter().filter(|item| item.key.is_some()), cx);
    let named = |name: &str| groups.iter().find(|item| item.name() == name).map(|i| inside(i));
    if let (Some(columns), Some(data)) = (named("columns"), named("data")) {
        return Ok(split_frame(columns, named("index"), data));
    }
    let is_map = |item: &&Item| inside(item).iter().all(|inner| inner.key.is_some());
    let is_list = |item: &&Item| {
        inside(item).iter().all(|inner| inner.key.is_none() && inner.atom().is_some())
    };
    let is_keyed = groups.iter().all(|item| item.key.is_some());
    match groups[..] {
        [only] => shape(inside(only), cx),
        _ if groups.iter().all(is_list) => lists(&groups, is_keyed, cx),
        _ if groups.iter().all(is_map) && !is_keyed && are_distributions(&groups) => {
            alternatives(&groups)
        }
        _ if groups.iter().all(is_map) && (!is_keyed || share_keys(&groups)) => {
            maps(&groups, is_keyed)
        }
        _ => one_of(&groups, cx),
    }
}

fn inside(item: &Item) -> &[Item] {
    item.group().unwrap_or_default()
}

/// An item as one cell. Brackets around one value do not count.
fn cell(item: &Item) -> Cell {
    match &item.value {
        Value::Atom(cell) => cell.clone(),
        Value::Group(items) if items.len() == 1 && items[0].key.is_none() => cell(&items[0]),
        Value::Group(_) => Cell::new("[…]", item.line),
    }
}

fn key(item: &Item) -> Cell {
    item.key.clone().unwrap_or(Cell::new("", item.line))
}

fn leave_out<'a>(items: impl Iterator<Item = &'a Item>, cx: &mut Context) {
    let names: Vec<String> = items.map(|item| cited(item.name())).collect();
    if !names.is_empty() {
        let (noun, verb) = if names.len() == 1 { ("field", "was") } else { ("fields", "were") };
        cx.note(format!("the {noun} {} {verb} left out", listed(&names, "and")));
    }
}

/// Values with no brackets among them: a map, one record, a list, or labels and weights in turn.
fn flat(items: &[Item]) -> Result<Table, ReadError> {
    let cells: Row = items.iter().map(cell).collect();
    if items.iter().all(|item| item.key.is_none()) {
        let is_label = |(i, cell): (usize, &Cell)| {
            (cell.is_text() || (cell.is_quoted && !cells[1].is_quoted)) == (i % 2 == 0)
        };
        if cells.len().is_multiple_of(2) && cells.iter().enumerate().all(is_label) {
            return Ok(Table::keyed(cells.chunks(2).map(<[Cell]>::to_vec).collect()));
        }
        return Ok(Table::list(cells));
    } else if let Some(item) = items.iter().find(|item| item.key.is_none()) {
        let text = cited(&cell(item).text);
        return Err(ReadError::at(
            item.line,
            format!("{text} is not a symbol with a weight, as the others are"),
        ));
    }
    let has = |wanted: Role, is_number: bool| {
        items
            .iter()
            .any(|i| i.name().len() > 1 && role(i.name()) == wanted && i.is_number() == is_number)
    };
    if has(Role::Label, false) && has(Role::Weight, true) {
        let names = items.iter().map(|item| item.name().to_owned()).collect();
        return Ok(Table::named(names, vec![cells]));
    }
    Ok(Table::keyed(items.iter().zip(cells).map(|(item, cell)| vec![key(item), cell]).collect()))
}

/// Several lists: tuples, or the columns of a table.
fn lists(groups: &[&Item], is_keyed: bool, cx: &mut Context) -> Result<Table, ReadError> {
    let mut rows: Vec<Row> = groups.iter().map(|g| inside(g).iter().map(cell).collect()).collect();
    // Beside a bare number, a number in quotes is a label.
    for row in rows.iter_mut().filter(|row| row.iter().any(|c| c.is_number() && !c.is_quoted)) {
        row.iter_mut().take(1).filter(|cell| cell.is_quoted).for_each(|cell| cell.number = None);
    }
    if rows.iter().all(|row| row.len() == 1) && !is_keyed {
        return Ok(Table::list(rows.concat()));
    } else if groups.iter().all(|group| group.key.is_none()) {
        return frame::table(rows, cx);
    }
    let is_named = groups.iter().any(|g| is_container(g.name()) || role(g.name()) == Role::Label);
    let is_mixed = rows[0].iter().any(|cell| cell.is_quoted != rows[0][0].is_quoted);
    let are_tuples = rows[0].len() == 1
        || (!(is_named && rows.len() <= 4) && (is_mixed || rows.len() > rows[0].len()));
    if is_keyed && are_tuples {
        rows.iter_mut().zip(groups).for_each(|(row, group)| row.insert(0, key(group)));
        return Ok(Table::keyed(rows));
    }
    if let Some(other) = rows.iter().position(|row| row.len() != rows[0].len()) {
        let (first, second) = (rows[0].len(), rows[other].len());
        return Err(ReadError::at(
            groups[other].line,
            format!("this list has {second} values, but the first has {first}"),
        ));
    }
    // What pandas calls an index is the labels.
    let name =
        |group: &&Item| if group.name() == "index" { "label" } else { group.name() }.to_owned();
    Ok(Table::named(groups.iter().map(name).collect(), transposed(&rows)?))
}

fn share_keys(groups: &[&Item]) -> bool {
    let first: HashMap<&str, ()> = inside(groups[0]).iter().map(|item| (item.name(), ())).collect();
    groups.iter().all(|group| inside(group).iter().any(|item| first.contains_key(item.name())))
}

/// Whether maps in a list are each from symbols to weights, and are not records with fields.
fn are_distributions(groups: &[&Item]) -> bool {
    let (numbers, texts): (Vec<&Item>, Vec<&Item>) =
        inside(groups[0]).iter().partition(|i| i.is_number());
    let count =
        |test: &dyn Fn(&str) -> bool| numbers.iter().filter(|item| test(item.name())).count();
    let letters = count(&|key| (is_character(key) || is_number(key)) && role(key) == Role::Unknown);
    let are_fields = 2 * count(&|key| role(key) != Role::Unknown || is_value(key)) > numbers.len()
        || (numbers.len() < 6 && count(&is_weight_word) > 0);
    let has_more_keys = numbers.len() >= groups.len() || letters > 0;
    numbers.len() > 1 && !are_fields && if texts.is_empty() { has_more_keys } else { letters > 2 }
}

/// A column for each map, under its number or the name that it has in it. What it lacks is 0.
fn alternatives(groups: &[&Item]) -> Result<Table, ReadError> {
    let (mut places, mut rows): (HashMap<&str, usize>, Vec<Row>) = Default::default();
    let mut names = vec![String::new()];
    for group in groups {
        let is_title =
            |item: &&Item| item.atom().is_some_and(|cell| cell.is_quoted && cell.is_text());
        names.push(
            inside(group)
                .iter()
                .find(is_title)
                .map_or(names.len().to_string(), |item| cell(item).text),
        );
        for item in inside(group).iter().filter(|item| !is_title(item)) {
            let place = *places.entry(item.name()).or_insert(rows.len());
            if place == rows.len() {
                check_area(place + 1, groups.len() + 1)?;
                rows.push(
                    [vec![key(item)], vec![Cell::new("0", item.line); groups.len()]].concat(),
                );
            }
            rows[place][names.len() - 1] = cell(item);
        }
    }
    Ok(Table { names, are_alternatives: true, ..Table::keyed(rows) })
}

/// Several maps: records, a record under each label, or a column under each name.
fn maps(groups: &[&Item], is_keyed: bool) -> Result<Table, ReadError> {
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut rows: Vec<Row> = vec![Vec::new()];
    for group in groups {
        let mut row = Row::new();
        for item in inside(group) {
            let next = places.len();
            let place = *places.entry(item.name()).or_insert(next);
            if place == next {
                rows[0].push(key(item));
            }
            row.resize(row.len().max(place + 1), Cell::new("", group.line));
            row[place] = cell(item);
        }
        rows.push(row);
        if is_keyed || inside(group).len() > 1 {
            check_area(rows.len(), places.len())?;
        } else if places.len() > 1 && groups.iter().all(|group| inside(group).len() == 1) {
            let pair = |group: &&Item| vec![key(&inside(group)[0]), cell(&inside(group)[0])];
            return Ok(Table::keyed(groups.iter().map(pair).collect()));
        } else if places.len() > 1 {
            return Err(ReadError::at(group.line, "this record lacks a symbol or a weight"));
        }
    }
    let mut has_keys = is_keyed;
    if is_keyed {
        let fields = &rows[0];
        let are_labels = fields.iter().all(|field| is_character(&field.text) || field.is_number());
        let are_fields = fields.iter().any(|field| role(&field.text) == Role::Weight);
        let is_by_column = if are_labels {
            fields.len() > 2 || !are_fields
        } else {
            !are_fields && fields.len() > groups.len()
        };
        rows[0].insert(0, Cell::default());
        rows[1..].iter_mut().zip(groups).for_each(|(row, group)| row.insert(0, key(group)));
        if is_by_column {
            rows = transposed(&rows)?;
        }
        // Keys that only number the rows give way to a field with labels.
        has_keys = !rows[0].iter().any(|name| role(&name.text) == Role::Label);
    }
    let names = rows.remove(0).into_iter().map(|cell| cell.text).collect();
    Ok(Table { is_keyed: has_keys, ..Table::named(names, rows) })
}

/// A data frame as its column names, its index and its rows.
fn split_frame(columns: &[Item], index: Option<&[Item]>, data: &[Item]) -> Table {
    let row = |(i, item): (usize, &Item)| {
        let label = index.map(|index| index.get(i).map(cell).unwrap_or_default());
        label.into_iter().chain(inside(item).iter().map(cell)).collect()
    };
    let names =
        index.map(|_| String::new()).into_iter().chain(columns.iter().map(|c| cell(c).text));
    Table::named(names.collect(), data.iter().enumerate().map(row).collect())
}

/// Brackets of different shapes, of which one holds the distribution.
fn one_of(groups: &[&Item], cx: &mut Context) -> Result<Table, ReadError> {
    let with_numbers: Vec<&Item> = groups.iter().copied().filter(|g| g.holds_number()).collect();
    if let Some(odd) = groups.iter().rfind(|group| group.key.is_none()) {
        return Err(ReadError::at(
            odd.line,
            "these brackets do not all hold the same kind of thing",
        ));
    }
    let names: Vec<String> = with_numbers.iter().map(|group| group.name().to_owned()).collect();
    let likely: Vec<usize> = (0..names.len()).filter(|&i| is_container(&names[i])).collect();
    let wanted = cx.wanted.and_then(|wanted| columns::find(&names, wanted));
    let chosen = match (wanted, &likely[..]) {
        (Some(chosen), _) | (None, &[chosen]) => chosen,
        _ if names.len() == 1 => 0,
        _ if names.is_empty() => return flat(&[]),
        _ => return Err(columns::question(&names, names.clone())),
    };
    if wanted.is_some() {
        (cx.wanted, cx.column) = (None, Some(names[chosen].clone()));
        cx.columns = names;
    }
    let chosen = with_numbers[chosen];
    leave_out(groups.iter().copied().filter(|&group| !std::ptr::eq(group, chosen)), cx);
    shape(inside(chosen), cx)
}
