//! The guide: its words, and the sources and codes of its figures.

pub(crate) mod dial;
pub(crate) mod text;

use crate::analysis::comparison::Comparison;
use crate::analysis::rounding::excess;
use crate::code::huffman;
use crate::source::Source;
use crate::view::design::gallery;
use crate::view::example;
use crate::view::number::decimal;

/// The percentages of a and of c in the running example, which two of the figures vary.
pub(crate) const CHANCE_OF_A: usize = 45;
pub(crate) const CHANCE_OF_C: usize = 20;

/// The decoder's window closes in each of its ways on this message: on 00, on 01 and on 1.
pub(crate) const DELAYED_MESSAGE: &str = "dcbc";

/// One of the paper's codes on its source.
pub(crate) fn exhibit(name: &str) -> Option<Comparison> {
    let exhibit = gallery::find(name)?;
    Comparison::new(&exhibit.source().ok()?, &exhibit.draft().code().ok()?).ok()
}

/// Huffman's code when a has this percentage, and b, c and d share the rest as they did.
pub(crate) fn huffman_with_a(percent: usize) -> Option<Comparison> {
    let rest = |weight: f64| weight * (100 - percent) as f64 / 55.0;
    let source = Source::from_weights(&[percent as f64, rest(30.0), rest(20.0), rest(5.0)]).ok()?;
    Comparison::new(&source, &huffman(&source, 2).ok()?).ok()
}

/// The example's code when c has this percentage, and d the rest of their quarter.
pub(crate) fn master_with_c(percent: usize) -> Option<Comparison> {
    let source = Source::from_weights(&[45.0, 30.0, percent as f64, (25 - percent) as f64]).ok()?;
    Comparison::new(&source, &example::code()?).ok()
}

impl Comparison {
    /// T₀'s length against the entropy.
    pub(crate) fn first_tree_caption(&self) -> String {
        let (length, entropy) = (self.tree_lengths[0].value, self.analysis.entropy);
        let side = if length < entropy { "below" } else { "above" };
        let gap = decimal(excess(length, entropy).abs());
        format!("{length:.4} bits a symbol: {gap} {side} the entropy, {entropy:.4}.")
    }

    /// Whether the master pays.
    pub(crate) fn price_caption(&self) -> String {
        let (huffman, saved) = (self.huffman_length, self.huffman_length.value - self.length.value);
        let (word, sum) =
            if saved > 0.0 { ("is worth it", "saves") } else { ("is not worth it", "loses") };
        format!(
            "The master {word}: it {sum} {} bits a symbol against Huffman’s {huffman}.",
            decimal(saved.abs())
        )
    }
}

#[cfg(test)]
mod tests {
    use super::text::CHAPTERS;
    use super::*;
    use crate::codec::{Decoder, EventKind};
    use crate::source::message;

    #[test]
    fn every_marked_term_is_in_the_glossary() {
        let paragraphs = CHAPTERS.iter().flat_map(|chapter| chapter.1);
        let terms: Vec<&str> = paragraphs.flat_map(|p| p.split('*').skip(1).step_by(2)).collect();
        assert!(terms.len() > 10);
        terms
            .iter()
            .for_each(|term| assert!(crate::view::glossary::find(term).is_some(), "{term}"));
    }

    #[test]
    fn the_numbers_in_the_words_are_true() {
        let (plain, lifted) =
            (huffman_with_a(CHANCE_OF_A).unwrap(), master_with_c(CHANCE_OF_C).unwrap());
        assert_eq!(
            [Some(plain.source.clone()), Some(lifted.source.clone())],
            [example::source(), example::source()]
        );
        let c = plain.accounts()[2];
        let losing =
            (13..25).rfind(|&c| master_with_c(c).unwrap().price_caption().contains("not worth"));
        for (chapter, phrase) in [
            (
                0,
                format!(
                    "`c` deserves {:.2} bits, and Huffman’s tree gives it {}",
                    c.ideal, c.huffman
                ),
            ),
            (1, format!("from {} bits to {}", plain.length, lifted.tree_lengths[0])),
            (
                4,
                format!("takes {:.4} bits against Huffman’s {}", lifted.length.value, plain.length),
            ),
            (4, format!("at {}% the master no longer", losing.unwrap())),
            (4, format!("{} bits against T₀’s {}", lifted.tree_lengths[1], lifted.tree_lengths[0])),
        ] {
            assert!(CHAPTERS[chapter].1.concat().contains(&phrase), "{phrase}");
        }
        assert_eq!(
            lifted.first_tree_caption(),
            "1.6500 bits a symbol: 0.0700 below the entropy, 1.7200."
        );
    }

    #[test]
    fn the_delayed_message_closes_the_window_in_every_way() {
        let code = example::code().unwrap();
        let message = message::parse(code.symbols(), DELAYED_MESSAGE).unwrap();
        let mut closings = Vec::new();
        let mut note = |event: crate::codec::Event| match (event.kind, event.peeked - event.traced)
        {
            (EventKind::Continue, _) => closings.push(0),
            (EventKind::Symbol(_), delay @ 1..) => closings.push(delay),
            _ => {}
        };
        Decoder::new(&code, message.len())
            .feed(&code.encode(&message).unwrap(), &mut note)
            .unwrap();
        assert_eq!(closings, [0, 2, 1, 0]);
    }
}
