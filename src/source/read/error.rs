//! Why a text could not be read.

use std::fmt::Display;

use crate::source::SourceError;

/// Why a text is not a distribution. Its message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    columns: Vec<String>,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), columns: Vec::new() }
    }

    pub(super) fn at(line: usize, cause: impl Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
    }

    /// An input of more than `limit` bytes.
    pub(crate) fn too_large(limit: usize) -> Self {
        Self::new(format!("the input is larger than the limit of {} MiB", limit >> 20))
    }

    pub(super) fn offering(self, columns: Vec<String>) -> Self {
        Self { columns, ..self }
    }

    /// The columns that could hold the weights, when choosing one may settle the matter.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }
}

impl From<SourceError> for ReadError {
    fn from(error: SourceError) -> Self {
        Self::new(error.to_string())
    }
}
