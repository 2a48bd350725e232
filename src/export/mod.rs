//! A code in other programs’ formats. In each, a label stays text.

mod bar;
mod dot;
mod drawing;
mod latex;
mod sheet;
#[cfg(feature = "app")]
mod step;
mod svg;
mod tables;
mod tikz;

use crate::code::json::{Document, pretty};
use crate::code::{Code, CodeError, Tree};
use crate::source::Source;
use crate::source::label::printable_json;
use crate::view::hue::{HUES, Hue};
use crate::view::picture::Picture;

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

/// What is exported.
pub(crate) struct Subject<'a> {
    pub code: &'a Code,
    /// Some or all of the code's trees.
    pub trees: &'a [Tree],
    /// The source that the code is for, if it is known.
    pub source: Option<&'a Source>,
    /// How SVG and TikZ draw the trees.
    pub picture: Picture,
    /// A step with this code, whose path and tape SVG and TikZ add.
    pub overlay: Option<&'a dyn sheet::Overlay>,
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

impl<'a> Subject<'a> {
    pub(crate) fn new(code: &'a Code, source: Option<&'a Source>) -> Self {
        Self { code, trees: code.trees(), source, picture: Picture::Tree, overlay: None }
    }

    /// For each tree: its share of use, and what follows its name. That is its mode beyond the
    /// paper's codes, and its length and share if they are known.
    fn captions(&self) -> Vec<(f64, String)> {
        let analysis = self.source.and_then(|source| self.code.analyse(source).ok());
        let family = self.code.family();
        let caption = |tree: &Tree| {
            let slot = self.code.slot(tree.index());
            let share = analysis.as_ref().map_or(0.0, |analysis| analysis.stationary[slot]);
            let mode = (!family.is_papers()).then(|| tree.mode().to_string());
            let figures = analysis.as_ref().map(|analysis| {
                let length = analysis.tree_lengths[slot];
                format!("{length:.4} {}s, used {:.1}%", family.unit(), 100.0 * share)
            });
            (share, mode.into_iter().chain(figures).collect::<Vec<String>>().join(", "))
        };
        self.trees.iter().map(caption).collect()
    }
}

/// The page's hues, in sRGB.
const PALETTE: [u32; HUES] = [
    0x185FB0, 0xA03C05, 0x007739, 0x7B439B, 0x007587, 0x9E345D, 0x5A6A00, 0x5851AF, 0x944B00,
    0x007964, 0x92397C, 0x006CA2, 0xA33539, 0x30720C, 0x7B5D00,
];

/// A hue as six hexadecimal digits.
fn ink(hue: Hue) -> String {
    format!("{:06X}", PALETTE[hue.0])
}

/// The hue as a pale fill.
fn tint(hue: Hue) -> String {
    let [_, pale @ ..] = PALETTE[hue.0].to_be_bytes().map(|channel| 255 - (255 - channel) / 10);
    pale.map(|channel| format!("{channel:02X}")).concat()
}
