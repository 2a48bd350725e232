//! Counting bytes, and estimating what they will cost.

/// Sums run in this many lanes, in a fixed order: they fit a vector, and are the same without one.
const LANES: usize = 8;

/// How often each byte value occurs, in at most a frame.
#[derive(Clone)]
pub struct Counts {
    pub of: [u32; 256],
    pub total: u32,
}

/// log₂ of a positive number, within 0.00002, by sums and products that every machine rounds alike.
#[inline(always)]
pub(super) fn log2(x: f32) -> f32 {
    let exponent = (x.to_bits() >> 23) as i32 - 127;
    let t = f32::from_bits(x.to_bits() & 0x007F_FFFF | 0x3F80_0000) - 1.0;
    let fit = [0.046_373, -0.196_241, 0.417_573, -0.709_655, 1.441_965];
    exponent as f32 + t * fit.into_iter().reduce(|sum, term| sum * t + term).unwrap_or(0.0)
}

/// What estimates are made from.
pub(super) struct Summary {
    /// The entropy, times the total.
    pub bits: f32,
    pub total: u32,
    pub symbols: u32,
    pub largest: u32,
}

impl Summary {
    /// About the fewest bits with a delay that allows this many trees. No code gives a byte more
    /// than a certain share, which is ½ with one tree.
    pub(super) fn least_bits(&self, trees: usize) -> f32 {
        let (p, most) =
            (self.largest as f32 / self.total as f32, (1.0 - 0.7 / trees as f32).max(0.5));
        self.bits + if p > most { self.total as f32 * divergence(p, most) } else { 0.0 }
    }
}

impl Counts {
    pub const NONE: Self = Self { of: [0; 256], total: 0 };

    /// Counts fewer than 2¹⁶ bytes.
    #[inline(always)]
    pub(super) fn new(chunk: &[u8]) -> Self {
        // With one table, each count in a run of equal bytes would wait for the one before it.
        let mut tables = [[0u32; 256]; 4];
        let (groups, rest) = chunk.as_chunks::<16>();
        for group in groups {
            for (i, &byte) in group.iter().enumerate() {
                tables[i % 4][usize::from(byte)] += 1;
            }
        }
        rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
        let mut of = [0; 256];
        for (byte, count) in of.iter_mut().enumerate() {
            *count = tables.iter().map(|table| table[byte]).sum();
        }
        Self { of, total: chunk.len() as u32 }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, other: &Self) {
        self.of.iter_mut().zip(&other.of).for_each(|(count, more)| *count += more);
        self.total += other.total;
    }

    /// The summary of these bytes and `other` together.
    #[inline(always)]
    pub(super) fn summary(&self, other: &Self) -> Summary {
        let total = self.total + other.total;
        let (scale, mut sums) = (log2(total as f32), [0.0; LANES]);
        let (mut symbols, mut largest) = ([0; LANES], [0; LANES]);
        // Text has no bytes in the upper half.
        let upper = self.of[128..].iter().zip(&other.of[128..]).fold(0, |any, (a, b)| any | a | b);
        let [ours, theirs] = [self, other]
            .map(|counts| counts.of[..if upper == 0 { 128 } else { 256 }].as_chunks::<LANES>().0);
        for (a, b) in ours.iter().zip(theirs) {
            for i in 0..LANES {
                let count = a[i] + b[i];
                sums[i] += count as i32 as f32 * (scale - log2(count as i32 as f32));
                symbols[i] += u32::from(count > 0);
                largest[i] = largest[i].max(count);
            }
        }
        let (symbols, largest) = (symbols.into_iter().sum(), largest.into_iter().fold(0, u32::max));
        Summary { bits: sums.iter().sum(), total, symbols, largest }
    }

    /// Each byte's ideal cost in bits. One that does not occur counts as a fraction of one.
    #[inline(always)]
    pub(super) fn costs(&self) -> [f32; 256] {
        let (scale, mut costs) = (log2(self.total as f32), [0.0; 256]);
        for (cost, &count) in costs.iter_mut().zip(&self.of) {
            *cost = scale - log2((count as i32 as f32).max(1.0 / 16.0));
        }
        costs
    }
}

/// The bits lost on each byte if a value of probability `p` is given the share `q`.
#[inline]
pub(super) fn divergence(p: f32, q: f32) -> f32 {
    p * log2(p / q) + (1.0 - p) * log2((1.0 - p) / (1.0 - q))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_logarithm_is_as_near_as_it_says() {
        for x in (1..100_000).map(|n| n as f32 / 1024.0) {
            assert!((super::log2(x) - x.log2()).abs() < 2e-5, "{x}");
        }
    }
}
