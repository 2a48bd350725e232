//! A code as it is being edited, which may break any rule.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::code::rules::violations;
use crate::code::valid::{TreeSpec, build_trees};
use crate::code::{
    Code, CodeError, Codeword, Family, Mode, Tree, Violation, digits_text, tree_name,
};
use crate::codec::digits;
use crate::order::Order;
use crate::source::label::quoted;

/// More faults than this would only bury the first ones.
const MOST_VIOLATIONS: usize = 20;

/// Share links store this as it is, so its fields are part of their format.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub radix: usize,
    pub symbols: Vec<String>,
    /// Each tree's index, and each symbol's digits as typed with its next tree.
    pub trees: Vec<(usize, Vec<(String, usize)>)>,
    /// A family beyond the paper's, which the radix alone does not tell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub beyond: Option<Family>,
    /// Each tree that does not go by the family's number for its mode, and that number.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub renamed: Vec<(usize, usize)>,
}

/// A draft's trees, and the rules that they break.
pub(crate) struct Review {
    pub trees: Vec<Tree>,
    pub violations: Vec<Violation>,
}

impl Draft {
    pub(crate) fn new(code: &Code) -> Self {
        let entry = |word: &Codeword| (digits_text(word.digits()), word.next());
        let trees = code
            .trees()
            .iter()
            .map(|tree| (tree.index(), tree.codewords().iter().map(entry).collect()));
        let family = code.family();
        let modes: Vec<Mode> = family.modes().collect();
        let number =
            |tree: &Tree| Some((tree.index(), modes.iter().position(|&m| m == tree.mode())?));
        Self {
            radix: code.radix(),
            symbols: code.symbols().to_vec(),
            trees: trees.collect(),
            beyond: Some(family).filter(|family| !family.is_papers()),
            renamed: code.trees().iter().filter_map(number).filter(|(a, b)| a != b).collect(),
        }
    }

    pub(crate) fn family(&self) -> Result<Family, CodeError> {
        self.beyond.map_or_else(|| Family::new(self.radix), Ok)
    }

    /// Whether it is a design for these symbols, under the rules of this family.
    pub(crate) fn fits(&self, symbols: &[String], family: Family) -> bool {
        let has_room = family.max_delay() > 0 || self.trees.len() == 1;
        has_room && self.family() == Ok(family.widest()) && self.symbols == symbols
    }

    /// The mode of a tree that it has, or would get.
    pub(crate) fn mode(&self, tree: usize) -> Option<Mode> {
        let number =
            self.renamed.iter().find(|entry| entry.0 == tree).map_or(tree, |entry| entry.1);
        self.family().ok().filter(|family| number <= family.last_tree()).map(|f| f.mode(number))
    }

    pub(crate) fn tree_name(&self, tree: usize) -> String {
        let named = self.family().ok().zip(self.mode(tree));
        named.map_or_else(|| tree_name(tree), |(family, mode)| family.tree_name(tree, mode))
    }

    /// The trees that a symbol may lead to, by mode: its own, and one for each mode that it lacks.
    pub(crate) fn next_trees(&self, family: Family) -> Vec<usize> {
        let own = self.trees.iter().map(|tree| tree.0);
        let modes: HashSet<Mode> = own.clone().filter_map(|tree| self.mode(tree)).collect();
        let family = if family.max_delay() > 0 { family.widest().trees() } else { Vec::new() };
        let new = family
            .into_iter()
            .filter(|&tree| self.mode(tree).is_some_and(|mode| !modes.contains(&mode)));
        let mut all: Vec<usize> = own.chain(new).collect();
        let place = |mode: Mode| (mode.ends()[0], -mode.ends()[1]);
        all.order_by_key(|&tree| self.mode(tree).map(place));
        all
    }

    /// The draft with one codeword replaced. A next tree that it lacks is added, as the edited tree
    /// behind a start that the new one may use, which is valid if wasteful.
    pub(crate) fn with(&self, tree: usize, symbol: usize, digits: String, next: usize) -> Self {
        let mut draft = self.clone();
        let Some((_, words)) = draft.trees.iter_mut().find(|entry| entry.0 == tree) else {
            return draft;
        };
        let before = words.clone();
        if let Some(word) = words.get_mut(symbol) {
            *word = (digits, next);
        }
        if draft.trees.iter().all(|entry| entry.0 != next) {
            let start = digits_text(&self.mode(next).map(Mode::tail).unwrap_or_default());
            let words = before.into_iter().map(|(digits, next)| (format!("{start}{digits}"), next));
            draft.trees.push((next, words.collect()));
            draft.trees.order_by_key(|entry| entry.0);
        }
        draft
    }

    /// Whether a tree could be removed: it is not T₀, and no other tree leads to it.
    pub(crate) fn is_unused(&self, tree: usize) -> bool {
        let others = self.trees.iter().filter(|entry| entry.0 != tree);
        tree != 0 && others.flat_map(|entry| &entry.1).all(|word| word.1 != tree)
    }

    fn codewords(&self) -> Result<Vec<TreeSpec>, CodeError> {
        let radix = self.family()?.radix();
        let tree = |(index, words): &(usize, Vec<(String, usize)>)| {
            let word = |(label, (text, next)): (&String, &(String, usize))| match digits::parse(
                text, radix,
            ) {
                Ok(digits) => Ok(Codeword::new(digits, *next)),
                Err(error) => Err(CodeError::Malformed(format!(
                    "in {}, the codeword of {}, {error}",
                    self.tree_name(*index),
                    quoted(label)
                ))),
            };
            Ok((
                *index,
                self.mode(*index),
                self.symbols.iter().zip(words).map(word).collect::<Result<_, _>>()?,
            ))
        };
        self.trees.iter().map(tree).collect()
    }

    pub(crate) fn code(&self) -> Result<Code, CodeError> {
        Code::of_family(self.family()?, self.symbols.clone(), self.codewords()?)
    }

    /// Fails only if the draft cannot even be drawn.
    pub(crate) fn review(&self) -> Result<Review, CodeError> {
        let trees = build_trees(self.family()?, &self.symbols, self.codewords()?)?;
        let violations = violations(&self.symbols, &trees).take(MOST_VIOLATIONS).collect();
        Ok(Review { trees, violations })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::design::gallery::find;

    fn first_fault(name: &str, tree: usize, symbol: usize, digits: &str, next: usize) -> String {
        find(name)
            .unwrap()
            .draft()
            .with(tree, symbol, digits.into(), next)
            .code()
            .unwrap_err()
            .to_string()
    }

    #[test]
    fn each_broken_rule_is_named() {
        for (fault, expected) in [
            (
                first_fault("binary", 0, 1, "0", 0),
                "in T₀, “a” (0) and “b” (0) have the same codeword",
            ),
            (
                first_fault("binary", 0, 2, "11", 0),
                "“c” (11) is a leaf, but “d” (1100) continues below it",
            ),
            (
                first_fault("binary", 0, 3, "1101", 0),
                "below the master “c” (11), where only 00 may follow",
            ),
            (first_fault("binary", 0, 3, "110", 0), "where only 00 may follow"),
            (first_fault("binary", 1, 0, "00", 0), "in T₁, “a” (00) starts with 00"),
            (first_fault("binary", 1, 0, "0", 0), "is on the slave"),
            (first_fault("binary", 1, 0, "", 1), "is on the root"),
            (first_fault("binary", 0, 0, "0", 1), "but it is a leaf"),
            (first_fault("binary", 0, 0, "02", 0), "digit 2: “2” is not a digit from 0 to 1"),
            (first_fault("4-ary", 2, 1, "13", 0), "starts with 0 or 1"),
            (first_fault("4-ary", 0, 3, "11", 0), "where only 0 may follow"),
            (first_fault("4-ary-roots", 1, 0, "", 1), "must lead to a tree after T₁"),
        ] {
            assert!(fault.contains(expected), "{fault}");
        }
    }

    #[test]
    fn a_new_next_tree_arrives_valid() {
        let source = crate::Source::from_weights(&[2.0, 1.0]).unwrap();
        let draft = Draft::new(&crate::code::huffman(&source, 2).unwrap());
        let code = draft.with(0, 0, String::new(), 1).with(0, 1, "00".into(), 0).code().unwrap();
        assert_eq!(code.encode(&[0, 0, 1]).unwrap(), [1, 0, 0, 0]);
    }
}
