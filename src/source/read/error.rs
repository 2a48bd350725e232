//! Why a text could not be read.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::hints::{Format, RowId};
use super::preview::Preview;
use crate::source::SourceError;

/// Why a text is not a distribution. Its message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    /// The line at fault.
    pub(crate) line: Option<usize>,
    pub(crate) remedy: Remedy,
    pub(crate) preview: Option<Box<Preview>>,
}

/// What the user could say to settle the matter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Remedy {
    None,
    Column(Vec<String>),
    Labels,
    Format(Vec<Format>),
    /// Whether this row is dropped or kept.
    Row(RowId),
    /// That only the heaviest symbols are wanted.
    Top,
    /// That the text is a sample to count.
    Sample,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, remedy: Remedy::None, preview: None }
    }

    pub(crate) fn at(line: usize, cause: impl Display) -> Self {
        Self { line: Some(line), ..Self::new(format!("line {line}: {cause}")) }
    }

    /// An input of more than `limit` bytes.
    pub(crate) fn too_large(limit: usize) -> Self {
        Self::new(format!("the input is larger than the limit of {} MiB", limit >> 20))
    }

    pub(super) fn truncated(line: usize) -> Self {
        Self::at(line, "part of the distribution is left out here: give all of it")
    }

    /// Text without a number in it.
    pub(super) fn no_weights(line: usize) -> Self {
        Self::at(line, "there are no weights in this text")
    }

    pub(crate) fn with(self, remedy: Remedy) -> Self {
        Self { remedy, ..self }
    }

    /// The columns that could hold the weights, when choosing one may settle the matter.
    pub fn columns(&self) -> &[String] {
        if let Remedy::Column(columns) = &self.remedy { columns } else { &[] }
    }
}

impl From<SourceError> for ReadError {
    fn from(error: SourceError) -> Self {
        Self::new(error.to_string())
    }
}
