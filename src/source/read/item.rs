//! What JSON, YAML and the literals of programs are all brought to: values in nested groups.

use super::error::ReadError;
use super::grid::Cell;

/// The deepest that groups may nest.
const MAX_NESTING: usize = 32;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Atom(Cell),
    Group(Vec<Item>),
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub key: Option<Cell>,
    pub value: Value,
    pub line: usize,
}

pub(super) fn check_depth(depth: usize, line: usize) -> Result<(), ReadError> {
    let cause = || format!("brackets nest deeper than the limit of {MAX_NESTING}");
    if depth > MAX_NESTING { Err(ReadError::at(line, cause())) } else { Ok(()) }
}

impl From<Cell> for Item {
    fn from(cell: Cell) -> Self {
        Self { key: None, line: cell.line, value: Value::Atom(cell) }
    }
}

impl Item {
    pub(super) fn of(mut items: Vec<Self>, line: usize) -> Self {
        // Most groups are pairs, and the spare room of many would double the memory.
        items.shrink_to_fit();
        Self { key: None, value: Value::Group(items), line }
    }

    pub(super) fn under(self, key: Cell) -> Self {
        Self { key: Some(key), ..self }
    }

    pub(super) fn atom(&self) -> Option<&Cell> {
        match &self.value {
            Value::Atom(cell) => Some(cell),
            Value::Group(_) => None,
        }
    }

    pub(super) fn group(&self) -> Option<&[Item]> {
        match &self.value {
            Value::Atom(_) => None,
            Value::Group(items) => Some(items),
        }
    }

    pub(super) fn name(&self) -> &str {
        self.key.as_ref().map_or("", |key| &key.text)
    }

    pub(super) fn is_number(&self) -> bool {
        self.atom().is_some_and(Cell::is_number)
    }

    pub(super) fn holds_number(&self) -> bool {
        self.is_number() || self.group().is_some_and(|items| items.iter().any(Self::holds_number))
    }
}
