//! Trees whose nodes hold several symbols: Huffman's on pairs, and the concatenated tree.

use crate::analysis::comparison::Comparison;
use crate::code::{Codeword, Place, Tree, huffman};
use crate::order::distinct;
use crate::source::label::short;
use crate::source::message::is_spaced;
use crate::view::figure::Figure;

/// The most symbols whose tree of pairs can still be read.
pub(crate) const MAX_DRAWN_PAIR_SYMBOLS: usize = 8;

/// The most times that the concatenated tree is unrolled.
pub(crate) const MAX_UNROLLING: usize = 6;

/// The concatenated tree grows exponentially, so it stops near this many codewords.
const MOST_WORDS: usize = 2000;

/// The concatenated tree of Section II-A.
#[derive(Debug, PartialEq)]
pub(crate) struct Unrolled {
    pub tree: Tree,
    /// The symbols that each codeword stands for.
    pub phrases: Vec<Vec<usize>>,
    /// Whether some nodes within the depth were left as they are, for lack of room.
    pub is_cut: bool,
    /// The first of the longest phrases: each one's place in `phrases`, and its label.
    pub samples: Vec<(usize, String)>,
}

/// How many codewords of the concatenated tree are listed beside it.
const LISTED: usize = 5;

impl Comparison {
    /// A run of symbols as a label, and its probability.
    fn phrase(&self, phrase: &[usize], is_spaced: bool) -> (String, f64) {
        let (symbols, p) = (self.source.symbols(), self.source.probabilities());
        let labels: Vec<String> = phrase.iter().map(|&symbol| short(&symbols[symbol], 6)).collect();
        (
            labels.join(if is_spaced { "·" } else { "" }),
            phrase.iter().map(|&symbol| p[symbol]).product(),
        )
    }

    /// A tree whose codewords stand for `phrases`, ready to be shown.
    pub(crate) fn phrase_figure(&self, tree: Tree, phrases: &[Vec<usize>]) -> Figure {
        let spaced = is_spaced(self.source.symbols());
        let (labels, probabilities): (Vec<_>, Vec<_>) =
            phrases.iter().map(|phrase| self.phrase(phrase, spaced)).unzip();
        Figure::new(tree, &labels, &probabilities)
    }

    /// Huffman's tree on pairs, up to [`MAX_DRAWN_PAIR_SYMBOLS`].
    pub(crate) fn pairs_tree(&self) -> Option<Figure> {
        let n = Some(self.source.symbols().len()).filter(|&n| n <= MAX_DRAWN_PAIR_SYMBOLS)?;
        let depths = huffman::depths(&huffman::pair_probabilities(&self.source)?, self.family());
        let places: Vec<Place> = depths.into_iter().map(|depth| Place { depth, next: 0 }).collect();
        let pairs: Vec<Vec<usize>> = (0..n * n).map(|pair| vec![pair / n, pair % n]).collect();
        let tree = Tree::from_places(self.huffman.family(), 0, &places).ok()?;
        Some(self.phrase_figure(tree, &pairs))
    }

    /// Whether some run of symbols never reaches a leaf. A run as long as there are trees has met
    /// one of them twice.
    pub(crate) fn unrolls_for_ever(&self) -> bool {
        let onward = |trees: Vec<usize>, _| {
            let words = trees.into_iter().flat_map(|tree| self.code.at(tree).codewords());
            distinct(words.map(Codeword::next).filter(|&next| next > 0))
        };
        !self.code.trees().iter().fold(vec![0], onward).is_empty()
    }

    /// T₀ with the next tree grafted onto each master or incomplete node, `depth` times over. Where
    /// room runs out, likelier symbols are served first.
    pub(crate) fn unrolled(&self, depth: usize) -> Unrolled {
        let order = self.source.by_weight();
        let grafts = |phrase: &[usize], word: &Codeword| -> Vec<(Vec<usize>, Codeword)> {
            let graft = |&symbol: &usize| {
                let tail = &self.code.at(word.next()).codewords()[symbol];
                let digits = [word.digits(), tail.digits()].concat();
                ([phrase, &[symbol]].concat(), Codeword::new(digits, tail.next()))
            };
            order.iter().map(graft).collect()
        };
        let mut words = grafts(&[], &Codeword::new(Vec::new(), 0));
        let (mut left, mut is_cut) = ((MOST_WORDS / order.len()).saturating_sub(1), false);
        for levels in (1..=depth.min(MAX_UNROLLING)).rev() {
            // Each level leaves room for those below it, and always has room for one graft.
            let mut room = (left / levels).max(1);
            for (phrase, word) in std::mem::take(&mut words) {
                if word.next() > 0 && room > 0 {
                    (room, left) = (room - 1, left.saturating_sub(1));
                    words.extend(grafts(&phrase, &word));
                } else {
                    is_cut |= word.next() > 0;
                    words.push((phrase, word));
                }
            }
        }
        let (phrases, words): (Vec<_>, Vec<_>) = words.into_iter().unzip();
        let longest = phrases.iter().map(Vec::len).max();
        let samples =
            phrases.iter().enumerate().filter(|(_, phrase)| Some(phrase.len()) == longest);
        let spaced = is_spaced(self.source.symbols());
        let samples =
            samples.take(LISTED).map(|(i, phrase)| (i, self.phrase(phrase, spaced).0)).collect();
        Unrolled {
            tree: Tree::new(self.family(), 0, words, &|k| self.code.at(k).mode()),
            phrases,
            is_cut,
            samples,
        }
    }
}
