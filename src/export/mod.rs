//! A code in other programs’ formats. In each, a label stays text.

mod dot;
mod latex;
mod sheet;
mod svg;
mod tables;
mod tikz;

use crate::code::json::{Document, pretty};
use crate::code::{Code, Tree};
use crate::source::Source;
use crate::source::label::printable_json;
use crate::view::hue::{HUES, Hue};

pub(crate) use svg::svg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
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
    /// The code, as --code and the page read it
    Json,
}

/// What is exported.
pub(crate) struct Subject<'a> {
    pub code: &'a Code,
    /// Some or all of the code's trees.
    pub trees: &'a [Tree],
    /// The source that the code is for, if it is known.
    pub source: Option<&'a Source>,
}

impl Format {
    pub(crate) fn write(self, subject: &Subject) -> String {
        match self {
            Self::Svg => svg(subject).text,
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

impl Subject<'_> {
    /// What a tree's name is followed by: its length and its share of use, if they are known.
    fn captions(&self) -> Vec<String> {
        let analysis = self.source.and_then(|source| self.code.analyse(source).ok());
        let caption = |tree: &Tree| {
            let (analysis, slot) = (analysis.as_ref()?, self.code.slot(tree.index()));
            let (length, unit) = (analysis.tree_lengths[slot], self.code.family().unit());
            let share = 100.0 * analysis.stationary[slot];
            Some(format!("{length:.4} {unit}s, used {share:.1}%"))
        };
        self.trees.iter().map(|tree| caption(tree).unwrap_or_default()).collect()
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
