//! A source's probabilities in the order that every method works in.

use std::ops::Range;

use crate::source::Source;

/// A million symbols of weight 10⁻³⁰⁰ would take a gigabyte of codewords. So the lightest weights are
/// raised until their codewords total about this many bits, though never past 2⁻¹⁰⁰, which is far
/// too little to change a length.
const MOST_TAIL_BITS: f64 = 8e6;

/// The probabilities, heaviest first. Here a symbol is a rank in that order.
pub(super) struct Weights {
    pub p: Vec<f64>,
    /// `rest[m]` is W(m), the weight after the m heaviest.
    pub rest: Vec<f64>,
    /// Each rank's symbol in the source.
    pub order: Vec<usize>,
    /// The first rank in each bucket. A float's leading bits are its logarithm, near enough.
    starts: Vec<usize>,
    shift: u32,
}

impl Weights {
    pub fn new(source: &Source) -> Self {
        let order = source.by_weight();
        let least = libm::exp2(-(MOST_TAIL_BITS / order.len() as f64).max(100.0));
        let p: Vec<f64> =
            order.iter().map(|&symbol| source.probabilities()[symbol].max(least)).collect();
        // Summed from the light end, so a tail is exact on its own scale, and with Kahan's
        // correction, so that thousands of equal weights do not drift.
        let (mut rest, mut lost) = (vec![0.0; p.len() + 1], 0.0);
        for m in (0..p.len()).rev() {
            let term = p[m] - lost;
            rest[m] = rest[m + 1] + term;
            lost = (rest[m] - rest[m + 1]) - term;
        }
        let below = |weight: &f64| p[0].to_bits().saturating_sub(weight.to_bits());
        let shift = (below(&p[p.len() - 1]) / (4 * p.len() as u64)).max(1).ilog2() + 1;
        let mut starts = Vec::new();
        for (rank, weight) in p.iter().enumerate() {
            starts.resize(starts.len().max((below(weight) >> shift) as usize + 1), rank);
        }
        starts.push(p.len());
        Self { p, rest, order, starts, shift }
    }

    pub fn len(&self) -> usize {
        self.p.len()
    }

    /// The weight of the ranks `from..to`.
    pub fn between(&self, from: usize, to: usize) -> f64 {
        self.rest[from] - self.rest[to]
    }

    /// The ranks that weigh the same as this one.
    pub fn ties(&self, rank: usize) -> Range<usize> {
        let (p, is_tied) = (self.p[rank], |other: usize| self.p.get(other) == Some(&self.p[rank]));
        let start = if is_tied(rank.wrapping_sub(1)) { self.at_least(p.next_up()) } else { rank };
        start..if is_tied(rank + 1) { self.at_least(p) } else { rank + 1 }
    }

    /// How many symbols weigh `weight` or more, which must not be negative. Pricing asks this
    /// more than anything else.
    pub fn at_least(&self, weight: f64) -> usize {
        let bucket = self.p[0].to_bits().saturating_sub(weight.to_bits()) >> self.shift;
        if bucket >= self.starts.len() as u64 - 1 {
            return self.len();
        }
        let (first, end) = (self.starts[bucket as usize], self.starts[bucket as usize + 1]);
        match &self.p[first..end] {
            [] => first,
            [heaviest, ..] if *heaviest < weight => first,
            [.., lightest] if *lightest >= weight => end,
            some => first + some.partition_point(|&p| p >= weight),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn buckets_count_as_a_scan_does() {
        for given in [&[1.0][..], &[2.0; 5], &[9.0, 9.0, 8.9, 4.0, 1.0, 1.0, 1e-200]] {
            let weights = Weights::new(&Source::from_weights(given).unwrap());
            let near = weights.p.iter().flat_map(|p| [*p, p.next_up(), p.next_down(), p * 0.7]);
            for weight in near.chain([0.0, f64::INFINITY]) {
                let count = weights.p.iter().filter(|&&p| p >= weight).count();
                assert_eq!(weights.at_least(weight), count, "{weight} in {given:?}");
            }
        }
    }
}
