//! The input as the reader saw it: which cells became labels and weights, and which were ignored.

use serde::{Deserialize, Serialize};

use super::hints::RowId;

/// A long or wide table is shown by its ends, and the rows that are set aside.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Preview {
    /// The name by which each column is chosen.
    pub titles: Vec<String>,
    pub labels: Option<usize>,
    pub weights: Option<usize>,
    pub could_be_weights: Vec<bool>,
    pub rows: Vec<PreviewRow>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PreviewRow {
    pub id: RowId,
    pub cells: Vec<String>,
    pub fate: Fate,
    /// Whether it has a number where the weights are, and so could be read.
    pub has_weight: bool,
    /// How many rows just above it are not shown.
    pub skipped: usize,
}

/// What became of a row, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fate {
    Read,
    /// It names the columns, though it has numbers.
    Header,
    Ignored(String),
    InDoubt(String),
}
