//! A code in other programs’ formats. In each, a label stays text.

mod bar;
mod dot;
mod drawing;
mod latex;
mod palette;
mod sheet;
#[cfg(feature = "app")]
mod step;
mod subject;
mod svg;
mod tables;
mod tikz;

use crate::code::json::{Document, pretty};
use crate::code::{Code, CodeError};
use crate::source::Source;
use crate::source::label::printable_json;
pub(crate) use subject::Subject;

#[cfg(feature = "app")]
pub(crate) use svg::svg;

/// A format for [`Code::export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// The trees, as a standalone figure
    Svg,
    /// The trees, as a LaTeX document with one TikZ picture
    Tikz,
    /// The trees, for Graphviz
    Dot,
    /// The codewords, for a spreadsheet
    Csv,
    /// The codewords, as a Markdown table
    #[cfg_attr(feature = "cli", value(alias = "md"))]
    Markdown,
    /// The codewords, as a LaTeX document with a table
    Latex,
    /// The code, as the command and the page read it
    Json,
}

impl Code {
    /// The code in another program's format, as `aifv export` writes it. With its `source`, it also
    /// has the probabilities and each tree's figures.
    ///
    /// ```
    /// let source = aifv::Source::from_weights(&[3.0, 1.0])?;
    /// let code = aifv::code::huffman(&source, 2)?;
    /// let table = code.export(aifv::ExportFormat::Markdown, Some(&source))?;
    /// assert!(table.contains("| a | 0.75 | `0` |"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, format: Format, source: Option<&Source>) -> Result<String, CodeError> {
        if source.is_some_and(|source| source.symbols() != self.symbols()) {
            return Err(CodeError::Malformed("the source has other symbols than the code".into()));
        }
        Ok(format.write(&Subject::new(self, source)))
    }
}

impl Format {
    pub(crate) fn write(self, subject: &Subject) -> String {
        match self {
            Self::Svg => svg::svg(subject).0,
            Self::Tikz => tikz::picture(subject),
            Self::Dot => dot::graph(subject),
            Self::Csv => tables::csv(subject),
            Self::Markdown => tables::markdown(subject),
            Self::Latex => tables::latex(subject),
            Self::Json => {
                printable_json(&pretty(&Document::new(subject.code, subject.source))) + "\n"
            }
        }
    }
}
