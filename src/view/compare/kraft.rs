//! The Kraft-like equalities (Sections II-C and III-B), as bars that a tree's nodes fill.
//!
//! Read a string of digits as a number from 0 to 1. Then each codeword owns an interval, less the
//! start of it that a master or incomplete node leaves to the nodes below.

use super::Comparison;
use super::exact::sum;
use super::number::{Fraction, Number};
use crate::code::{Family, NodeKind, ROOT, Tree};
use crate::source::phrase::counted;

/// A piece narrower than this share of the bar cannot be seen, and joins its narrow neighbours.
const VISIBLE: f64 = 1.0 / 250.0;

/// With more terms than this, the equality is summed by kind of node.
const MOST_TERMS: usize = 10;

/// What fills a stretch of the bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Filling {
    /// The starts that this tree leaves to the tree before it.
    Reserved,
    Symbol {
        symbol: usize,
        next: usize,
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

/// A symbol's node or an unused slot.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub symbol: Option<usize>,
    depth: usize,
    next: usize,
}

impl Term {
    pub(super) fn width(self, family: Family) -> f64 {
        family.share(self.next) * (family.radix() as f64).powi(-(self.depth as i32))
    }

    pub(super) fn exact(self, family: Family) -> Option<Fraction> {
        let radix = family.radix() as i128;
        let slots = radix.pow(family.max_delay() as u32);
        let scale = radix.checked_pow(self.depth as u32)?.checked_mul(slots)?;
        Some(Fraction::new(slots - self.next as i128, scale))
    }
}

/// A tree's terms from left to right. Unused slots are found in the tree, not by subtraction.
pub(super) fn terms(family: Family, tree: &Tree) -> Vec<Term> {
    let mut terms = Vec::new();
    // A tree can be thousands of levels deep, so the walk keeps its own stack.
    let mut stack: Vec<Result<usize, Term>> = vec![Ok(ROOT)];
    while let Some(step) = stack.pop() {
        let at = match step {
            Ok(at) => at,
            Err(term) => {
                terms.push(term);
                continue;
            }
        };
        let node = &tree.nodes()[at];
        if let Some(symbol) = node.symbol {
            let next = tree.codewords()[symbol].next();
            stack.push(Err(Term { symbol: Some(symbol), depth: node.depth, next }));
        }
        let mut slot = |digits: &[u8]| {
            let unused = Term { symbol: None, depth: node.depth + digits.len(), next: 0 };
            stack.push(digits.iter().try_fold(at, |at, &d| tree.child(at, d)).ok_or(unused));
        };
        let first = if at == ROOT { tree.index() } else { 0 };
        match (node.kind, family.radix()) {
            (NodeKind::Leaf | NodeKind::Slave, _) => {}
            (NodeKind::Master, _) => slot(&[0, 0]),
            (NodeKind::Complete, 2) if first == 1 => [&[1][..], &[0, 1]].into_iter().for_each(slot),
            (NodeKind::Incomplete(end), _) | (NodeKind::Complete, end) => {
                (first..end).rev().for_each(|digit| slot(&[digit as u8]));
            }
        }
    }
    terms
}

impl Comparison {
    pub(crate) fn kraft_bars(&self) -> Vec<KraftBar> {
        let family = self.family();
        let bar = |tree: &Tree| {
            let (terms, tree) = (terms(family, tree), tree.index());
            let (pieces, equation) = (pieces(family, tree, &terms), equation(family, tree, &terms));
            KraftBar { tree, pieces, equation }
        };
        self.code.trees().iter().map(bar).collect()
    }
}

fn pieces(family: Family, tree: usize, terms: &[Term]) -> Vec<(Filling, f64)> {
    let mut pieces = Vec::new();
    if tree > 0 {
        pieces.push((Filling::Reserved, 1.0 - family.share(tree)));
    }
    for term in terms {
        let width = term.width(family);
        let filling = match term.symbol {
            None => Filling::Unused,
            Some(_) if width < VISIBLE => Filling::Many(1),
            Some(symbol) => Filling::Symbol { symbol, next: term.next },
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
    pieces
}

fn equation(family: Family, tree: usize, terms: &[Term]) -> String {
    let total = |terms: &[Term]| {
        // Thousands of exact additions would be slow, and their sum is seldom short.
        let exact = (terms.len() <= 256).then(|| terms.iter().map(|term| term.exact(family)));
        let exact = exact.and_then(|exact| sum(&exact.collect::<Option<Vec<_>>>()?));
        Number::new(terms.iter().map(|term| term.width(family)).sum(), exact)
    };
    let of_kind = |is: fn(&Term) -> bool| terms.iter().copied().filter(is).collect::<Vec<Term>>();
    let (held, unused) = (of_kind(|t| t.symbol.is_some()), of_kind(|t| t.symbol.is_none()));
    let mut parts: Vec<(Number, String)> = Vec::new();
    if held.len() <= MOST_TERMS {
        parts.extend(held.iter().map(|&term| (total(&[term]), String::new())));
    } else {
        let (leaves, inner) =
            (of_kind(|t| t.symbol.is_some() && t.next == 0), of_kind(|t| t.next > 0));
        let name = if leaves.len() == 1 { "1 leaf".into() } else { counted(leaves.len(), "leave") };
        parts.push((total(&leaves), format!(" in {name}")));
        if !inner.is_empty() {
            parts.push((
                total(&inner),
                format!(" in {}", counted(inner.len(), family.inner_name())),
            ));
        }
    }
    if !unused.is_empty() {
        parts.push((total(&unused), " unused".into()));
    }
    let parts: Vec<String> = parts.iter().map(|(sum, of)| sum.as_fraction() + of).collect();
    let whole = total(&[Term { symbol: None, depth: 0, next: tree }]);
    format!("{} = {}", parts.join(" + "), whole.as_fraction())
}
