//! A source's probabilities in the order that every method works in.

use crate::source::Source;

/// The probabilities, heaviest first. Here a symbol is a rank in that order.
pub(super) struct Weights {
    pub p: Vec<f64>,
    /// `rest[m]` is W(m), the weight after the m heaviest.
    pub rest: Vec<f64>,
    /// Each rank's symbol in the source.
    pub order: Vec<usize>,
}

impl Weights {
    pub fn new(source: &Source) -> Self {
        let order = source.by_weight();
        let p: Vec<f64> = order.iter().map(|&symbol| source.probabilities()[symbol]).collect();
        // Summed from the light end, so a tail is exact on its own scale, and with Kahan's
        // correction, so that thousands of equal weights do not drift.
        let (mut rest, mut lost) = (vec![0.0; p.len() + 1], 0.0);
        for m in (0..p.len()).rev() {
            let term = p[m] - lost;
            rest[m] = rest[m + 1] + term;
            lost = (rest[m] - rest[m + 1]) - term;
        }
        Self { p, rest, order }
    }

    pub fn len(&self) -> usize {
        self.p.len()
    }

    /// The weight of the ranks `from..to`.
    pub fn between(&self, from: usize, to: usize) -> f64 {
        self.rest[from] - self.rest[to]
    }

    /// How many symbols weigh `weight` or more.
    pub fn at_least(&self, weight: f64) -> usize {
        self.p.partition_point(|&p| p >= weight)
    }
}
