//! The order of the codeword table's rows, and the trees that share a page of it.

use super::number::read_number;
use super::scene::CHIP_GRAPHEMES;
use crate::code::Code;
use crate::order::Order;

/// The characters in a row, for its label and its codewords.
const WIDTH: usize = 26;
/// A longer codeword may take a second line.
const UNWRAPPED: usize = 7;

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
/// Trees that are named by their modes come most used first.
pub(crate) fn pages(code: &Code, shares: &[f64]) -> Vec<Vec<usize>> {
    let mut slots: Vec<usize> = (0..shares.len()).collect();
    if !code.family().is_papers() {
        slots[1..].order_by(|&a, &b| shares[b].total_cmp(&shares[a]));
    }
    let label = code.symbols().iter().map(|label| label.chars().count()).max().unwrap_or(0);
    let word = code.at(0).codewords().iter().map(|word| word.digits().len()).max().unwrap_or(0);
    let name = code.trees().iter().map(|tree| tree.name().chars().count()).max().unwrap_or(0);
    let column = word.min(UNWRAPPED) + name + 2;
    let across = (WIDTH - label.min(CHIP_GRAPHEMES)) / column;
    slots.chunks(across.max(1)).map(Vec::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Family, huffman};
    use crate::solve::{Options, solve};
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
    fn a_page_has_as_many_trees_as_the_labels_leave_room_for() {
        let paged = |family: Family, label: &str| {
            let entry = |i: u32| (format!("{label}{i}"), 1.0 / f64::from(i));
            let source = Source::new((1..=40).map(entry).collect::<Vec<_>>()).unwrap();
            let code = solve(&source, &Options::new(family)).unwrap().code;
            let shares: Vec<f64> = (0..code.trees().len()).map(|slot| slot as f64).collect();
            pages(&code, &shares)
        };
        assert_eq!(paged(Family::BINARY, ""), [[0, 1]]);
        assert_eq!(paged(Family::BINARY, "temperature"), [[0], [1]]);
        let moded = paged(Family::interval(3).unwrap(), "");
        assert_eq!(moded[..2], [[0], [moded.len() - 1]]);
    }
}
