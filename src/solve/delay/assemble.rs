//! From a tree for each mode to a [`Code`].

use super::grid::{Grid, Margins, Word};
use crate::code::{Code, CodeError, Codeword, Family, Mode};
use crate::order::Order;

pub(super) fn mode(grid: &Grid, (a, b): Margins) -> Mode {
    Mode::without(2, 2 * grid.half, [a, b])
}

/// The code of these trees and their mirror images. `order` lists the symbols by weight.
pub(super) fn from_words(
    family: Family,
    symbols: &[String],
    order: &[usize],
    grid: &Grid,
    trees: &[Vec<Word>],
) -> Result<Code, CodeError> {
    reachable(family, symbols, &|wanted| {
        let ((start, end), cells) = (wanted.bounds(), 2.0 * grid.half as f64);
        let (a, b) = ((start * cells) as usize, ((1.0 - end) * cells) as usize);
        let mut words = vec![(Vec::new(), wanted); order.len()];
        for (&symbol, &word) in order.iter().zip(&trees[grid.tree((a, b))?]) {
            let Word { node, next } = if a < b { word.mirrored() } else { word };
            let digits = (0..node.depth).rev().map(|bit| (node.bits >> bit & 1) as u8);
            words[symbol] = (digits.collect(), mode(grid, next));
        }
        Some(words)
    })
}

/// A code as one of a family that has all its modes.
pub(super) fn widened(family: Family, code: &Code) -> Result<Code, CodeError> {
    reachable(family, code.symbols(), &|wanted| {
        let tree = code.trees().iter().find(|tree| tree.mode() == wanted)?;
        let words = tree.codewords().iter().enumerate();
        Some(words.map(|(symbol, word)| (word.digits().to_vec(), tree.next_mode(symbol))).collect())
    })
}

/// Each symbol's digits, and the mode of its next tree.
type Words = Vec<(Vec<u8>, Mode)>;

/// The trees that T₀ leads to, numbered as the family numbers their modes.
fn reachable(
    family: Family,
    symbols: &[String],
    tree_of: &dyn Fn(Mode) -> Option<Words>,
) -> Result<Code, CodeError> {
    let missing = || CodeError::Malformed("a tree leads to a mode that its family lacks".into());
    let mut modes: Vec<(Mode, usize)> = family.modes().zip(0..).collect();
    modes.order_by(Ord::cmp);
    let (mut waiting, mut seen, mut trees) = (vec![0], vec![false; modes.len()], Vec::new());
    seen[0] = true;
    while let Some(index) = waiting.pop() {
        let mut codewords = Vec::new();
        for (digits, next) in tree_of(family.mode(index)).ok_or_else(missing)? {
            let next =
                modes[modes.binary_search_by_key(&next, |mode| mode.0).map_err(|_| missing())?].1;
            if !std::mem::replace(&mut seen[next], true) {
                waiting.push(next);
            }
            codewords.push(Codeword::new(digits, next));
        }
        trees.push((index, None, codewords));
    }
    Code::of_family(family, symbols.to_vec(), trees)
}
