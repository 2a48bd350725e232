//! The order of the codeword table's rows, and the trees that get a column.

use super::number::read_number;
use crate::code::Code;
use crate::order::Order;

/// With more trees than the paper's families have, this many get a column.
const FEW_TREES: usize = 6;
const MOST_TREES: usize = 15;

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
                    let number = read_number(label);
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

/// The slots of all trees, or of the first and the most used ones. `shares` has one for each tree.
pub(crate) fn columns(shares: &[f64]) -> Vec<usize> {
    let mut slots: Vec<usize> = (0..shares.len()).collect();
    if slots.len() > MOST_TREES {
        slots[1..].order_by(|&a, &b| shares[b].total_cmp(&shares[a]));
        slots.truncate(FEW_TREES);
    }
    slots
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
    fn many_trees_give_way_to_the_first_and_the_most_used() {
        let shares: Vec<f64> = (0..20).map(f64::from).collect();
        assert_eq!(columns(&shares), [0, 19, 18, 17, 16, 15]);
        assert_eq!(columns(&shares[..3]), [0, 1, 2]);
    }
}
