//! The record of a solve, as figures and sentences.

pub(crate) mod crossing;
pub(crate) mod grid;
pub(crate) mod passes;
pub(crate) mod story;

#[cfg(test)]
fn solved(weights: &[f64], options: &crate::Options) -> (crate::Source, crate::Solution) {
    let source = crate::Source::from_weights(weights).unwrap();
    let solution = crate::solve(&source, options).unwrap();
    (source, solution)
}
