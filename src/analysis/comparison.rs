//! A code beside Huffman's.

use super::delay::Delay;
use super::exact::{Exact, Number};
use crate::code::{Analysis, Code, CodeError, Family, huffman};
use crate::order::Order;
use crate::source::Source;

/// With more trees, fractions take long and are never short.
const MOST_EXACT_TREES: usize = 16;

/// A code on a source, beside Huffman's code. Each figure of the Compare tab is a method of it.
///
/// The code is any valid one: it may be designed by hand, or the best so far of a running solve.
#[derive(Debug, PartialEq)]
pub(crate) struct Comparison {
    pub source: Source,
    pub code: Code,
    /// What the code is called.
    pub name: &'static str,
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
        let exact =
            (code.trees().len() <= MOST_EXACT_TREES).then(|| Exact::new(source, code)).flatten();
        let exact = exact.as_ref();
        let numbers = |values: &[f64], exact: Option<&Vec<_>>| -> Vec<Number> {
            let number = |(i, &value)| Number::new(value, exact.map(|exact| exact[i]));
            values.iter().enumerate().map(number).collect()
        };
        let rows = analysis.transitions.iter().enumerate();
        Ok(Self {
            source: source.clone(),
            code: code.clone(),
            name: "AIFV",
            huffman,
            huffman_length,
            tree_lengths: numbers(&analysis.tree_lengths, exact.map(|e| &e.chain.lengths)),
            transitions: rows
                .map(|(k, row)| numbers(row, exact.map(|e| &e.chain.transitions[k])))
                .collect(),
            stationary: numbers(
                &analysis.stationary,
                exact.and_then(|e| Some(&e.long_run.as_ref()?.0)),
            ),
            length: Number::new(analysis.average_length, exact_length(exact)),
            analysis,
        })
    }

    pub(crate) fn family(&self) -> Family {
        self.code.family()
    }

    pub(crate) fn delay(&self) -> Delay {
        Delay::of(&self.code, self.source.probabilities(), &self.analysis.stationary)
    }

    /// The places of the trees that are worth showing: the paper's all, in order, and of others
    /// the `most` that code the most symbols.
    pub(crate) fn busiest(&self, most: usize) -> Vec<usize> {
        let mut slots: Vec<usize> = (0..self.code.trees().len()).collect();
        if !self.family().is_papers() {
            let shares = &self.analysis.stationary;
            slots.order_by(|&a, &b| shares[b].total_cmp(&shares[a]));
            slots.truncate(most);
        }
        slots
    }
}
