//! A tree with all that its pictures need. What takes time is worked out when it is first asked for.

use std::cell::OnceCell;
use std::rc::Rc;

use super::labels::Labels;
use super::scene::CHIP_GRAPHEMES;
use crate::code::{Tree, huffman};

/// What the trees of one code share.
struct Alphabet {
    labels: Labels,
    probabilities: Vec<f64>,
    huffman_depths: OnceCell<Vec<usize>>,
}

pub(crate) struct Figure {
    pub tree: Tree,
    alphabet: Rc<Alphabet>,
    subtrees: OnceCell<Vec<Subtree>>,
    widths: OnceCell<Widths>,
}

/// What lies at and below a node. Without probabilities, every symbol weighs the same.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Subtree {
    pub symbols: usize,
    pub probability: f64,
    /// That of its likeliest symbol.
    pub peak: f64,
}

/// How the widths of a tree's blocks, and those of Huffman's, stand to the probabilities.
pub(crate) struct Widths {
    /// For each node, the part of [0, 1) that Huffman's code gives the symbols at and below it.
    pub huffman: Vec<f64>,
    /// Digits per symbol above the entropy. Weighed by use, the trees' add up to the code's.
    pub waste: f64,
    pub huffman_waste: f64,
}

impl Alphabet {
    fn new(labels: &[String], probabilities: &[f64]) -> Rc<Self> {
        Rc::new(Self {
            labels: Labels::new(labels, CHIP_GRAPHEMES),
            probabilities: if probabilities.len() == labels.len() { probabilities } else { &[] }
                .to_vec(),
            huffman_depths: OnceCell::new(),
        })
    }
}

impl Figure {
    /// The tree need not be valid, and `probabilities` may be empty.
    #[cfg(feature = "app")]
    pub(crate) fn new(tree: Tree, labels: &[String], probabilities: &[f64]) -> Self {
        Self::of(tree, Alphabet::new(labels, probabilities))
    }

    /// A figure for each tree of a code.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn all(code: &crate::Code, probabilities: &[f64]) -> impl Iterator<Item = Self> {
        Self::of_trees(code.trees().iter(), code.symbols(), probabilities)
    }

    pub(crate) fn of_trees<'a, I: Iterator<Item = &'a Tree>>(
        trees: I,
        labels: &[String],
        probabilities: &[f64],
    ) -> impl Iterator<Item = Self> + use<'a, I> {
        let alphabet = Alphabet::new(labels, probabilities);
        trees.map(move |tree| Self::of(tree.clone(), alphabet.clone()))
    }

    fn of(tree: Tree, alphabet: Rc<Alphabet>) -> Self {
        Self { tree, alphabet, subtrees: OnceCell::new(), widths: OnceCell::new() }
    }

    pub(crate) fn labels(&self) -> &Labels {
        &self.alphabet.labels
    }

    pub(crate) fn probability(&self, symbol: usize) -> Option<f64> {
        self.alphabet.probabilities.get(symbol).copied()
    }

    /// The length of each symbol's codeword in Huffman's code, if there are probabilities.
    pub(crate) fn huffman_depths(&self) -> &[usize] {
        let Alphabet { probabilities, huffman_depths, .. } = &*self.alphabet;
        huffman_depths.get_or_init(|| huffman::depths(probabilities, self.tree.family()))
    }

    /// One for each node.
    pub(crate) fn subtrees(&self) -> &[Subtree] {
        self.subtrees.get_or_init(|| {
            let count = self.tree.codewords().len();
            let own = |symbol: usize| {
                let probability = self.probability(symbol).unwrap_or(1.0 / count as f64);
                Subtree { symbols: 1, probability, peak: probability }
            };
            self.gathered(own, |a, b| Subtree {
                symbols: a.symbols + b.symbols,
                probability: a.probability + b.probability,
                peak: a.peak.max(b.peak),
            })
        })
    }

    /// It is `None` without probabilities.
    pub(crate) fn widths(&self) -> Option<&Widths> {
        self.probability(0)?;
        Some(self.widths.get_or_init(|| {
            let (tree, depths) = (&self.tree, self.huffman_depths());
            let radix = tree.family().radix() as f64;
            let (mut waste, mut huffman_waste) = (-tree.mode().ideal_cost(), 0.0);
            for (symbol, &p) in self.alphabet.probabilities.iter().enumerate() {
                let ideal = if p > 0.0 { -libm::log2(p) / libm::log2(radix) } else { 0.0 };
                let digits = tree.codewords()[symbol].digits().len() as f64;
                waste += p * (digits + tree.next_mode(symbol).ideal_cost() - ideal);
                huffman_waste += p * (depths[symbol] as f64 - ideal);
            }
            let width = |symbol: usize| radix.powi(-(depths[symbol] as i32));
            Widths { huffman: self.gathered(width, |a, b| a + b), waste, huffman_waste }
        }))
    }

    /// For each node, the values of the symbols at and below it, joined.
    fn gathered<T: Copy + Default>(
        &self,
        own: impl Fn(usize) -> T,
        join: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut all = vec![T::default(); self.tree.nodes().len()];
        for symbol in 0..self.tree.codewords().len() {
            let node = self.tree.node_of(symbol);
            all[node] = join(all[node], own(symbol));
        }
        for (i, node) in self.tree.nodes().iter().enumerate().skip(1).rev() {
            all[node.parent] = join(all[node.parent], all[i]);
        }
        all
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Family;
    use crate::solve::{Options, solve};
    use crate::source::Source;

    #[test]
    fn the_trees_wastes_add_up_to_the_codes_redundancy() {
        let source = Source::from_weights(&[45.0, 30.0, 20.0, 5.0]).unwrap();
        let code = solve(&source, &Options::new(Family::BINARY)).unwrap().code;
        let shares = code.analyse(&source).unwrap().stationary;
        let figures: Vec<Figure> = Figure::all(&code, source.probabilities()).collect();
        let wastes = figures.iter().zip(shares).map(|(f, share)| share * f.widths().unwrap().waste);
        assert!((wastes.sum::<f64>() - (1.738_889 - 1.719_973)).abs() < 1e-6);
        assert!((figures[0].widths().unwrap().huffman_waste - (1.8 - 1.719_973)).abs() < 1e-6);
    }
}
