//! Why a text could not be read.

use std::fmt::Display;

use crate::source::SourceError;

/// Why a text is not a distribution. Its message names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{message}")]
pub struct ReadError {
    message: String,
    columns: Vec<String>,
    could_be_sample: bool,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), columns: Vec::new(), could_be_sample: false }
    }

    pub(super) fn at(line: usize, cause: impl Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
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

    /// Marks the error if the text that caused it has words, and hardly a digit.
    pub(super) fn about(self, text: &str) -> Self {
        let digits = text.bytes().filter(u8::is_ascii_digit).count();
        let is_prose = digits <= text.len() / 100 && text.contains(char::is_alphabetic);
        Self { could_be_sample: is_prose && self.columns.is_empty(), ..self }
    }

    /// Whether the text may have been meant as a sample to count.
    pub(crate) fn could_be_sample(&self) -> bool {
        self.could_be_sample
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
