//! A code that is known to be valid.

use serde::{Deserialize, Serialize};

use super::json::Document;
use super::rules::{Violation, violations};
use super::{Codeword, Family, MAX_RADIX, Tree, digit_char, tree_name};
use crate::source::label::quoted;
use crate::source::{MAX_SYMBOLS, SourceError, check_labels};

/// The longest codeword. A chain of masters, two levels a symbol, stays within it.
pub const MAX_CODEWORD_DIGITS: usize = 2 * MAX_SYMBOLS;

/// Bounds the memory of a code whose codewords are long and share nothing.
const MAX_TREE_NODES: usize = 16 * MAX_SYMBOLS;

/// An AIFV code that obeys the paper's definitions, and so is uniquely decodable.
///
/// It has T₀, every tree that a codeword leads to, and a leaf in each tree. With serde it takes
/// the JSON form of [`Code::to_json`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Document", into = "Document")]
pub struct Code {
    family: Family,
    symbols: Vec<String>,
    trees: Vec<Tree>,
}

/// Why something is not a code.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// The radix is not from 2 to [`MAX_RADIX`].
    #[error("the radix must be from 2 to {MAX_RADIX}, not {0}")]
    Radix(usize),
    /// The labels or the probabilities are unfit.
    #[error(transparent)]
    Source(#[from] SourceError),
    /// A part is missing, repeated, unreadable or out of range.
    #[error("{0}")]
    Malformed(String),
    /// A tree breaks a rule of the definitions.
    #[error("{0}")]
    Rule(Violation),
}

impl Code {
    /// Checks and builds a code. Each tree is its index, and a codeword for each symbol in order.
    pub fn new(
        radix: usize,
        symbols: Vec<String>,
        trees: Vec<(usize, Vec<Codeword>)>,
    ) -> Result<Self, CodeError> {
        let family = Family::new(radix)?;
        let trees = build_trees(family, &symbols, trees)?;
        if let Some(violation) = violations(family, &symbols, &trees).next() {
            return Err(CodeError::Rule(violation));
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

    /// The trees, by ascending index. Indices may be skipped.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// T<sub>index</sub>, if the code has it.
    pub fn tree(&self, index: usize) -> Option<&Tree> {
        self.trees.iter().find(|tree| tree.index() == index)
    }

    /// The family of all codes with this radix.
    pub(crate) fn family(&self) -> Family {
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
    mut trees: Vec<(usize, Vec<Codeword>)>,
) -> Result<Vec<Tree>, CodeError> {
    let malformed = |text: String| Err(CodeError::Malformed(text));
    if symbols.is_empty() {
        return malformed("the code has no symbols".into());
    }
    check_labels(symbols)?;
    trees.sort_by_key(|tree| tree.0);
    if trees.first().is_none_or(|tree| tree.0 != 0) {
        return malformed("the code has no tree T₀, where coding starts".into());
    }
    let mut built: Vec<Tree> = Vec::new();
    for (index, codewords) in trees {
        let (name, radix) = (tree_name(index), family.radix());
        if index > family.last_tree() {
            let last = tree_name(family.last_tree());
            return malformed(format!(
                "with K = {radix} the last tree is {last}, so there is no {name}"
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
        if node_count(&codewords) > MAX_TREE_NODES {
            return malformed(format!(
                "{name} has more than {MAX_TREE_NODES} nodes, which is the limit"
            ));
        }
        built.push(Tree::new(family, index, codewords));
    }
    Ok(built)
}

/// An upper bound on the nodes of a tree, exact when it is near the limit.
fn node_count(codewords: &[Codeword]) -> usize {
    let digits: usize = codewords.iter().map(|word| word.digits.len()).sum();
    if digits < MAX_TREE_NODES {
        return digits + 1;
    }
    let mut words: Vec<&[u8]> = codewords.iter().map(Codeword::digits).collect();
    words.sort_unstable();
    let shared = |pair: &[&[u8]]| pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count();
    digits + 1 - words.windows(2).map(shared).sum::<usize>()
}
