//! The Kraft-like equality (Sections II-C and III-B): a tree's symbols, and the cells that it leaves
//! unused, fill its mode.

use super::exact::Fraction;
use crate::code::{Mode, ROOT, Room, Tree};

/// A symbol's interval, or an unused cell.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub symbol: Option<usize>,
    pub depth: usize,
    /// The part of a cell at that depth that it takes.
    pub part: Mode,
}

impl Term {
    pub(crate) fn width(self) -> f64 {
        self.part.width() * (self.part.radix() as f64).powi(-(self.depth as i32))
    }

    pub(crate) fn exact(self) -> Option<Fraction> {
        let [start, end] = self.part.ends();
        let (part, cells) =
            (end - start, (self.part.radix() as i128).checked_pow(self.depth as u32));
        Some(Fraction::new(*part.numer(), cells?.checked_mul(*part.denom())?))
    }
}

/// A tree's terms from left to right. Unused cells are found in the tree, not by subtraction.
pub(crate) fn terms(tree: &Tree) -> Vec<Term> {
    enum Step {
        /// A cell with its depth, the room in it, and its node if it has one.
        Cell(usize, Room, Option<usize>),
        Term(Term),
    }
    let (radix, mut terms) = (tree.family().radix(), Vec::new());
    // A tree can be thousands of levels deep, so the walk keeps its own stack.
    let mut stack = vec![Step::Cell(0, tree.mode().into(), Some(ROOT))];
    while let Some(step) = stack.pop() {
        match step {
            Step::Term(term) => terms.push(term),
            Step::Cell(_, room, _) if room.is_empty() => {}
            Step::Cell(depth, room, None) if room.is_whole() => {
                terms.push(Term { symbol: None, depth, part: Mode::whole(radix) });
            }
            Step::Cell(depth, room, at) => {
                let symbol = at.and_then(|at| tree.nodes()[at].symbol);
                let own = symbol.map(|t| Term { symbol, depth, part: tree.next_mode(t) });
                let left = own.map_or(room, |own| room.without(own.part));
                let child = |digit: usize| {
                    let at = at.and_then(|at| tree.child(at, digit as u8));
                    Step::Cell(depth + 1, left.after(digit as u8), at)
                };
                // What lies before the symbol is under the digits whose cells start before it.
                let before =
                    own.map_or(0, |own| (own.part.ends()[0] * radix as i128).ceil().to_integer());
                stack.extend((before as usize..radix).rev().map(child));
                stack.extend(own.map(Step::Term));
                stack.extend((0..before as usize).rev().map(child));
            }
        }
    }
    terms
}
