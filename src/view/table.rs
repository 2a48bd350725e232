//! The order of the codeword table's rows, and the trees that share a page of it.

use super::number::read_number;
use crate::code::{Code, Family};
use crate::order::Order;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Label,
    /// The heaviest first.
    Weight,
    /// By the codewords of the tree in this slot, the shortest first.
    Length(usize),
}

impl Sort {
    /// Ties keep the input's order. Labels that are numbers come first, by value.
    pub(crate) fn order(self, code: &Code, weights: &[f64]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..code.symbols().len()).collect();
        match self {
            Self::Label => {
                let key = |label: &String| {
                    let number = read_number(label).filter(|number| number.is_finite());
                    (number.unwrap_or(f64::INFINITY), label.to_lowercase())
                };
                let keys: Vec<_> = code.symbols().iter().map(key).collect();
                order.order_by(|&a, &b| {
                    keys[a].0.total_cmp(&keys[b].0).then_with(|| keys[a].1.cmp(&keys[b].1))
                });
            }
            Self::Weight => order.order_by(|&a, &b| weights[b].total_cmp(&weights[a])),
            Self::Length(slot) => {
                let tree = code.trees().get(slot).unwrap_or(code.at(0));
                order.order_by_key(|&symbol| tree.codewords()[symbol].digits().len());
            }
        }
        order
    }
}

/// The slots of all trees, in pages that fit the table's width. `shares` has one for each tree.
/// Trees that are named by their modes need a page each, and come most used first.
pub(crate) fn pages(family: Family, shares: &[f64]) -> Vec<Vec<usize>> {
    let mut slots: Vec<usize> = (0..shares.len()).collect();
    if !family.is_papers() {
        slots[1..].order_by(|&a, &b| shares[b].total_cmp(&shares[a]));
    }
    let across = if family.is_papers() { family.radix().min(3) } else { 1 };
    slots.chunks(across).map(Vec::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::huffman;
    use crate::source::Source;

    #[test]
    fn rows_sort_by_label_weight_or_length() {
        let source = Source::new([("b", 1.0), ("10", 2.0), ("A", 9.0), ("9", 4.0)]).unwrap();
        let order = |sort: Sort| sort.order(&huffman(&source, 2).unwrap(), source.weights());
        assert_eq!(order(Sort::Label), [3, 1, 2, 0]);
        assert_eq!(order(Sort::Weight), [2, 3, 1, 0]);
        assert_eq!(order(Sort::Length(0)), [2, 3, 0, 1]);
    }

    #[test]
    fn every_tree_is_on_a_page() {
        let shares = [0.1, 0.2, 0.4, 0.3];
        assert_eq!(pages(Family::BINARY, &shares[..2]), [[0, 1]]);
        assert_eq!(pages(Family::new(5).unwrap(), &shares), [&[0, 1, 2][..], &[3]]);
        assert_eq!(pages(Family::interval(3).unwrap(), &shares), [[0], [2], [3], [1]]);
    }
}
