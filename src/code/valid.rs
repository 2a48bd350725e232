//! A code that is known to be valid.

use super::error::CodeError;
use super::family::Family;
use super::mode::Mode;
use super::notation::{digit_char, tree_name};
use super::rules::violations_in;
use super::tree::{Codeword, Tree, in_digit_order, shared_digits};
use crate::order::Order;
use crate::source::label::quoted;
use crate::source::{MessageError, check_labels, message};

/// The longest codeword. The steepest weights, 1 down to 10⁻³⁰⁰, need about 1,500 digits.
pub const MAX_CODEWORD_DIGITS: usize = 8192;

/// Bounds the memory of a code whose codewords are long and share nothing. A tree with nothing
/// wasted has two nodes for each symbol, or fewer.
fn max_tree_nodes(symbols: usize) -> usize {
    (8 * symbols).max(1 << 16)
}

/// A tree with more symbols than this does not keep the nodes that were built to check it.
const FEW_SYMBOLS: usize = 4096;

/// The most trees in a code: one for each mode of the largest family.
const MAX_TREES: usize = 1024;

/// A code that obeys the one rule, and so is uniquely decodable: in each tree, the symbols take
/// disjoint parts of the tree's [`Mode`].
///
/// It has T₀, and every tree that a codeword leads to. With serde it takes the JSON form of
/// [`Code::to_json`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    family: Family,
    symbols: Vec<String>,
    trees: Vec<Tree>,
}

/// A tree before it is built: its index, its mode, and a codeword for each symbol. Without a mode,
/// it has the one that the family numbers so.
pub(crate) type TreeSpec = (usize, Option<Mode>, Vec<Codeword>);

impl Code {
    /// Checks and builds one of the paper’s codes. Each tree is its index, and a codeword for each
    /// symbol in order.
    pub fn new(
        radix: usize,
        symbols: Vec<String>,
        trees: Vec<(usize, Vec<Codeword>)>,
    ) -> Result<Self, CodeError> {
        let trees = trees.into_iter().map(|(index, words)| (index, None, words));
        Self::of_family(Family::new(radix)?, symbols, trees.collect())
    }

    /// Checks and builds a code of any family.
    pub(crate) fn of_family(
        family: Family,
        symbols: Vec<String>,
        trees: Vec<TreeSpec>,
    ) -> Result<Self, CodeError> {
        let mut trees = build_trees(family, &symbols, trees)?;
        for k in 0..trees.len() {
            if let Some(violation) = violations_in(&symbols, &trees[k], &trees).next() {
                return Err(CodeError::Rule(violation));
            }
            if symbols.len() > FEW_SYMBOLS {
                trees[k].drop_nodes();
            }
        }
        Ok(Self { family, symbols, trees })
    }

    /// The number of digits, K.
    pub fn radix(&self) -> usize {
        self.family.radix()
    }

    /// The labels. Everywhere else a symbol is an index into this list.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// The symbol with this label. It searches them all: for a text, use [`Code::parse_message`].
    pub fn index_of(&self, label: &str) -> Option<usize> {
        self.symbols.iter().position(|symbol| symbol == label)
    }

    /// Splits a text into symbols, as `aifv encode` does: into characters, or on spaces if a label
    /// is longer than one. A space within a label is then written ␣.
    pub fn parse_message(&self, text: &str) -> Result<Vec<usize>, MessageError> {
        message::parse(&self.symbols, text)
    }

    /// The trees, by ascending index. Indices may be skipped.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// T<sub>index</sub>, if the code has it.
    pub fn tree(&self, index: usize) -> Option<&Tree> {
        self.trees.iter().find(|tree| tree.index() == index)
    }

    /// The family whose rules it keeps. For the paper’s codes, that is the one with every tree.
    pub fn family(&self) -> Family {
        self.family
    }

    /// Where T<sub>index</sub> stands in [`Code::trees`], for an index that a codeword gave.
    pub(crate) fn slot(&self, index: usize) -> usize {
        self.trees.partition_point(|tree| tree.index() < index)
    }

    /// T<sub>index</sub>, for an index that a codeword gave.
    pub(crate) fn at(&self, index: usize) -> &Tree {
        &self.trees[self.slot(index)]
    }
}

/// Builds trees that are well formed, though they may break the rules.
pub(crate) fn build_trees(
    family: Family,
    symbols: &[String],
    mut trees: Vec<TreeSpec>,
) -> Result<Vec<Tree>, CodeError> {
    let malformed = |text: String| Err(CodeError::Malformed(text));
    if symbols.is_empty() {
        return malformed("the code has no symbols".into());
    }
    check_labels(symbols)?;
    trees.order_by_key(|tree| tree.0);
    if trees.first().is_none_or(|tree| tree.0 != 0) {
        return malformed("the code has no tree T₀, where coding starts".into());
    }
    if trees.len() > MAX_TREES {
        return malformed(format!("the code has more than {MAX_TREES} trees, which is the limit"));
    }
    let radix = family.radix();
    let numbered = |index: usize| (index <= family.last_tree()).then(|| family.mode(index));
    let modes: Vec<_> = trees.iter().map(|tree| (tree.0, tree.1.or(numbered(tree.0)))).collect();
    // A tree that is missing breaks a rule, but what leads to it must still be drawn.
    let mode_of = |index: usize| {
        let given = modes.binary_search_by_key(&index, |tree| tree.0).ok();
        given.map_or_else(|| numbered(index), |at| modes[at].1).unwrap_or(Mode::whole(radix))
    };
    let mut built: Vec<Tree> = Vec::new();
    for (index, mode, codewords) in trees {
        let name = tree_name(index);
        if mode.or(numbered(index)).is_none() {
            let last = tree_name(family.last_tree());
            return malformed(format!(
                "with K = {radix} the last tree is {last}, so there is no {name}"
            ));
        }
        if index == 0 && !mode_of(0).is_whole() {
            return malformed(format!(
                "T₀ starts the code, so its mode is [0, 1), not {}",
                mode_of(0)
            ));
        }
        if built.last().is_some_and(|tree| tree.index() == index) {
            return malformed(format!("{name} is given twice"));
        }
        if codewords.len() != symbols.len() {
            return malformed(format!(
                "{name} has {} codewords for {} symbols",
                codewords.len(),
                symbols.len()
            ));
        }
        for (label, word) in symbols.iter().zip(&codewords) {
            let fault = if word.digits.len() > MAX_CODEWORD_DIGITS {
                format!("is longer than the limit of {MAX_CODEWORD_DIGITS} digits")
            } else if let Some(&digit) = word.digits.iter().find(|&&d| usize::from(d) >= radix) {
                format!("has the digit {}, but K is {radix}", digit_char(digit))
            } else {
                continue;
            };
            return malformed(format!("in {name}, the codeword of {} {fault}", quoted(label)));
        }
        let limit = max_tree_nodes(symbols.len());
        if node_count(&codewords, radix, limit) > limit {
            return malformed(format!("{name} has more than {limit} nodes, which is the limit"));
        }
        built.push(Tree::new(family, index, codewords, &mode_of));
    }
    Ok(built)
}

/// An upper bound on the nodes of a tree, exact when it is near the limit.
fn node_count(codewords: &[Codeword], radix: usize, limit: usize) -> usize {
    let digits: usize = codewords.iter().map(|word| word.digits.len()).sum();
    if digits < limit {
        return digits + 1;
    }
    let shared =
        |pair: &[usize]| shared_digits(&codewords[pair[0]].digits, &codewords[pair[1]].digits);
    digits + 1 - in_digit_order(codewords, radix).windows(2).map(shared).sum::<usize>()
}
