//! What a series stands for. Each has its own colour, marker and dashes, the same in every chart.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "app"), expect(dead_code, reason = "the command draws only some series"))]
pub(crate) enum Look {
    Entropy,
    Aifv,
    /// AIFV's look, for a code that goes by another name.
    Named(&'static str),
    AifvM,
    /// The best code with this many bits of delay, from 3 to 6, and its name.
    Delay(usize, &'static str),
    Huffman,
    Pairs,
    Triples,
}

const DASH: &str = "m-4 0h8";
const DOT: &str = "m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0-4.8 0z";
const SQUARE: &str = "m-2.7-2.7h5.4v5.4h-5.4z";
const PEAK: &str = "m0-3.7l3.4 6h-6.8z";
const TROUGH: &str = "m0 3.7l3.4-6h-6.8z";
const DIAMOND: &str = "m0-3.6l3.6 3.6l-3.6 3.6l-3.6-3.6z";
const CROSS: &str = "m-2.7-2.7l5.4 5.4m0-5.4l-5.4 5.4";

impl Look {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Entropy => "Entropy",
            Self::Aifv => "AIFV",
            Self::Named(name) | Self::Delay(_, name) => name,
            Self::AifvM => "AIFV-m",
            Self::Huffman => "Huffman",
            Self::Pairs => "Huffman on pairs",
            Self::Triples => "Huffman on triples",
        }
    }

    /// The CSS class by which the page recolours it, its colour on white, and its marker: an SVG
    /// path from a current point at its centre.
    pub(crate) fn style(self) -> [&'static str; 3] {
        match self {
            Self::Entropy => ["look-entropy", "#59636e", DASH],
            Self::Aifv | Self::Named(_) => ["look-aifv", "#0b6e5f", DOT],
            Self::AifvM => ["look-aifv-m", "#0b6e5f", DIAMOND],
            Self::Delay(3, _) => ["look-3", "#1673b8", DIAMOND],
            Self::Delay(4, _) => ["look-4", "#7048b6", PEAK],
            Self::Delay(5, _) => ["look-5", "#a85a00", TROUGH],
            Self::Delay(..) => ["look-6", "#24292f", CROSS],
            Self::Huffman => ["look-huffman", "#b3362b", SQUARE],
            Self::Pairs => ["look-pairs", "#7048b6", PEAK],
            Self::Triples => ["look-triples", "#a85a00", TROUGH],
        }
    }

    #[cfg(feature = "app")]
    pub(crate) fn class(self) -> &'static str {
        self.style()[0]
    }

    pub(crate) fn marker(self) -> &'static str {
        self.style()[2]
    }
}
