//! What is being compared.

use super::exact::Exact;
use super::number::Number;
use crate::code::{Analysis, Code, CodeError, Family, huffman};
use crate::source::Source;

/// Lengths that differ by less than this share are equal but for rounding.
const ROUNDING: f64 = 1e-11;

/// By what share of `other` a `length` is shorter: negative if it is longer, and 0 if they tie.
pub(crate) fn gain(length: f64, other: f64) -> f64 {
    let saved = other - length;
    if saved.abs() <= ROUNDING * other.max(length) { 0.0 } else { saved / other }
}

/// `length` less `bound`, or 0 if that is only rounding.
pub(crate) fn excess(length: f64, bound: f64) -> f64 {
    if gain(length, bound) == 0.0 { 0.0 } else { length - bound }
}

/// A code on a source, beside Huffman's code. Each figure of the Compare tab is a method of it.
///
/// The code is any valid one: it may be designed by hand, or the best so far of a running solve.
#[derive(Debug, PartialEq)]
pub(crate) struct Comparison {
    pub source: Source,
    pub code: Code,
    pub huffman: Code,
    pub(crate) analysis: Analysis,
    pub(crate) huffman_length: Number,
    /// L<sub>k</sub>, Q(T<sub>j</sub>|T<sub>k</sub>), Q(T<sub>k</sub>) and L, as in [`Analysis`].
    pub tree_lengths: Vec<Number>,
    pub transitions: Vec<Vec<Number>>,
    pub stationary: Vec<Number>,
    pub length: Number,
}

impl Comparison {
    pub(crate) fn new(source: &Source, code: &Code) -> Result<Self, CodeError> {
        let analysis = code.analyse(source)?;
        let huffman = huffman(source, code.radix())?;
        let exact_length = |exact: Option<&Exact>| exact?.average_length();
        let huffman_length = Number::new(
            huffman.analyse(source)?.average_length,
            exact_length(Exact::new(source, &huffman).as_ref()),
        );
        let exact = Exact::new(source, code);
        let exact = exact.as_ref();
        let numbers = |values: &[f64], exact: Option<&Vec<_>>| -> Vec<Number> {
            let number = |(i, &value)| Number::new(value, exact.map(|exact| exact[i]));
            values.iter().enumerate().map(number).collect()
        };
        let rows = analysis.transitions.iter().enumerate();
        Ok(Self {
            source: source.clone(),
            code: code.clone(),
            huffman,
            huffman_length,
            tree_lengths: numbers(&analysis.tree_lengths, exact.map(|e| &e.tree_lengths)),
            transitions: rows
                .map(|(k, row)| numbers(row, exact.map(|e| &e.transitions[k])))
                .collect(),
            stationary: numbers(&analysis.stationary, exact.and_then(|e| e.stationary.as_ref())),
            length: Number::new(analysis.average_length, exact_length(exact)),
            analysis,
        })
    }

    pub(crate) fn family(&self) -> Family {
        self.code.family()
    }
}
