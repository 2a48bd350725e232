//! The Kraft-like equalities, as bars that a tree's nodes fill.

use crate::analysis::comparison::Comparison;
use crate::analysis::exact::{Fraction, Number};
use crate::analysis::kraft::{Term, terms};
use crate::code::chain::Share;
use crate::code::{Mode, Tree};
use crate::source::phrase::counted;

/// A piece narrower than this share of the bar cannot be seen, and joins its narrow neighbours.
const VISIBLE: f64 = 1.0 / 250.0;

/// With more terms than this, the equality is summed by kind of node.
const MOST_TERMS: usize = 10;

/// How many trees get a bar, past the paper's families.
const MOST_BARS: usize = 4;

/// What fills a stretch of the bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Filling {
    /// The starts that this tree leaves to the tree before it.
    Reserved,
    Symbol {
        symbol: usize,
        next: Mode,
    },
    /// This many symbols, too narrow to tell apart, and any unused slots between them.
    Many(usize),
    Unused,
}

/// One tree's equality.
#[derive(Debug, PartialEq)]
pub(crate) struct KraftBar {
    pub tree: usize,
    /// From left to right, with widths that add up to 1.
    pub pieces: Vec<(Filling, f64)>,
    pub equation: String,
}

impl Comparison {
    pub(crate) fn kraft_bars(&self) -> Vec<KraftBar> {
        let bar = |tree: &Tree| {
            let terms = terms(tree);
            let (pieces, equation) = (pieces(tree.mode(), &terms), equation(tree, &terms));
            KraftBar { tree: tree.index(), pieces, equation }
        };
        self.busiest(MOST_BARS).into_iter().map(|slot| bar(&self.code.trees()[slot])).collect()
    }
}

fn pieces(mode: Mode, terms: &[Term]) -> Vec<(Filling, f64)> {
    let reserved = |width: f64| (width > 0.0).then_some((Filling::Reserved, width));
    let mut pieces = Vec::from_iter(reserved(mode.bounds().0));
    for term in terms {
        let width = term.width();
        let filling = match term.symbol {
            None => Filling::Unused,
            Some(_) if width < VISIBLE => Filling::Many(1),
            Some(symbol) => Filling::Symbol { symbol, next: term.part },
        };
        match (pieces.last_mut(), filling) {
            (Some((Filling::Unused, run)), Filling::Unused) => *run += width,
            (Some((Filling::Many(_), run)), Filling::Unused) if width < VISIBLE => *run += width,
            (Some((Filling::Many(count), run)), Filling::Many(_)) => {
                (*count, *run) = (*count + 1, *run + width);
            }
            _ => pieces.push((filling, width)),
        }
    }
    pieces.extend(reserved(1.0 - mode.bounds().1));
    pieces
}

fn equation(tree: &Tree, terms: &[Term]) -> String {
    let total = |terms: &[Term]| {
        // Thousands of exact additions would be slow, and their sum is seldom short.
        let exact = (terms.len() <= 256).then(|| terms.iter().map(|term| term.exact()));
        let exact = exact.and_then(Fraction::total);
        Number::new(terms.iter().map(|term| term.width()).sum(), exact)
    };
    let of_kind = |is: fn(&Term) -> bool| terms.iter().copied().filter(is).collect::<Vec<Term>>();
    let (held, unused) = (of_kind(|t| t.symbol.is_some()), of_kind(|t| t.symbol.is_none()));
    let mut parts: Vec<(Number, String)> = Vec::new();
    if held.len() <= MOST_TERMS {
        parts.extend(held.iter().map(|&term| (total(&[term]), String::new())));
    } else {
        let (leaves, inner) =
            (of_kind(|t| t.symbol.is_some() && t.part.is_whole()), of_kind(|t| !t.part.is_whole()));
        let name = if leaves.len() == 1 { "1 leaf".into() } else { counted(leaves.len(), "leave") };
        parts.push((total(&leaves), format!(" in {name}")));
        if !inner.is_empty() {
            parts.push((
                total(&inner),
                format!(" in {}", counted(inner.len(), tree.family().inner_name())),
            ));
        }
    }
    if !unused.is_empty() {
        parts.push((total(&unused), " unused".into()));
    }
    let parts: Vec<String> = parts.iter().map(|(sum, of)| sum.as_fraction() + of).collect();
    let whole = total(&[Term { symbol: None, depth: 0, part: tree.mode() }]);
    format!("{} = {}", parts.join(" + "), whole.as_fraction())
}
