//! JSON and JSON Lines, parsed by serde_json. Each value keeps its line, and a repeated key stays.

use std::{cell, fmt, io};

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::error::ReadError;
use super::grid::Cell;
use super::item::{Item, check_depth};

pub(super) fn items(text: &str) -> Result<Vec<Item>, ReadError> {
    if !text.trim_start().starts_with(['[', '{']) {
        return Err(ReadError::at(1, "this is not JSON, which starts with “[” or “{”"));
    }
    let line = cell::Cell::new(1);
    let bytes = Counter { rest: text.as_bytes(), line: &line, is_after_end: false };
    let (mut parser, mut items) = (serde_json::Deserializer::from_reader(bytes), Vec::new());
    while parser.end().is_err() {
        let item = Builder { line: &line, depth: 0 }.deserialize(&mut parser);
        items.push(item.map_err(|error| ReadError::new(format!("this is not JSON: {error}")))?);
    }
    // A number after the brackets is R's print, or a row whose label is in brackets.
    match items.iter().find(|item| item.group().is_none()) {
        Some(item) => {
            Err(ReadError::at(item.line, "this is not JSON: a value stands outside the brackets"))
        }
        None => Ok(items),
    }
}

/// Hands over one byte at a time, and so knows the line of the last one that the parser saw.
struct Counter<'a> {
    rest: &'a [u8],
    line: &'a cell::Cell<usize>,
    is_after_end: bool,
}

impl io::Read for Counter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (Some((&byte, rest)), Some(place)) = (self.rest.split_first(), buffer.first_mut())
        else {
            return Ok(0);
        };
        self.line.set(self.line.get() + usize::from(self.is_after_end));
        (*place, self.rest, self.is_after_end) = (byte, rest, byte == b'\n');
        Ok(1)
    }
}

#[derive(Clone, Copy)]
struct Builder<'a> {
    line: &'a cell::Cell<usize>,
    depth: usize,
}

impl Builder<'_> {
    fn bare<E>(self, value: impl fmt::Debug) -> Result<Item, E> {
        Ok(Cell::new(&format!("{value:?}"), self.line.get()).into())
    }

    fn inner<E: Error>(self) -> Result<Self, E> {
        check_depth(self.depth + 1, self.line.get()).map_err(E::custom)?;
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for Builder<'_> {
    type Value = Item;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Item, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Builder<'_> {
    type Value = Item;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<Item, E> {
        self.bare(format_args!("null"))
    }

    fn visit_bool<E>(self, value: bool) -> Result<Item, E> {
        self.bare(value)
    }

    fn visit_u64<E>(self, value: u64) -> Result<Item, E> {
        self.bare(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<Item, E> {
        self.bare(value)
    }

    fn visit_f64<E>(self, value: f64) -> Result<Item, E> {
        self.bare(value)
    }

    fn visit_str<E>(self, text: &str) -> Result<Item, E> {
        Ok(Cell::quoted(text.into(), self.line.get()).into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Item, A::Error> {
        let (line, inner) = (self.line.get(), self.inner()?);
        let items = std::iter::from_fn(|| list.next_element_seed(inner).transpose());
        Ok(Item::of(items.collect::<Result<_, _>>()?, line))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Item, A::Error> {
        let (line, inner, mut items) = (self.line.get(), self.inner()?, Vec::new());
        while let Some(key) = map.next_key::<String>()? {
            let key = Cell::quoted(key, self.line.get());
            items.push(map.next_value_seed(inner)?.under(key));
        }
        Ok(Item::of(items, line))
    }
}
