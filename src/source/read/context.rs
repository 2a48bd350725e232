//! What the steps of one reading share: the user's hints, and the account of what was done.

use super::grid::{Cell, Row, Style};
use super::hints::Hints;

#[derive(Clone, Debug)]
pub(super) struct Context<'a> {
    pub hints: &'a Hints,
    /// The weights' column that was asked for, until a step has used it.
    pub wanted: Option<&'a str>,
    pub style: Style,
    /// Whether a line that is no row of the table is an error.
    pub is_strict: bool,
    /// The columns on offer, and the one that was taken.
    pub columns: Vec<String>,
    pub column: Option<String>,
    pub notices: Vec<String>,
    /// The titles, comments and notes around the table.
    pub left_out: Vec<Row>,
}

impl<'a> Context<'a> {
    pub(super) fn new(hints: &'a Hints) -> Self {
        Self {
            hints,
            wanted: hints.column.as_deref(),
            style: Style::default(),
            is_strict: false,
            columns: Vec::new(),
            column: None,
            notices: Vec::new(),
            left_out: Vec::new(),
        }
    }

    pub(super) fn note(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// Records a line that was never split into cells.
    pub(super) fn leave_out(&mut self, line: usize, text: &str) {
        self.left_out.push(vec![Cell::new(text, line)]);
    }
}
