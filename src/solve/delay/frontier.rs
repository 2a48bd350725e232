//! The best few of many candidates, with one candidate for each state.

use super::problem::least;

/// Keeps the `width` candidates of least score. Of those with one key, it keeps the best.
pub(super) struct Frontier<T> {
    width: usize,
    entries: Vec<(f64, u128, T)>,
    /// Open addressing: a position in `entries` plus one, or 0.
    table: Vec<u32>,
    /// A candidate needs a score below this. It falls as better ones arrive.
    pub threshold: f64,
}

impl<T: Copy> Frontier<T> {
    pub fn new() -> Self {
        Self { width: 0, entries: Vec::new(), table: Vec::new(), threshold: 0.0 }
    }

    /// Starts again, with no candidates.
    pub fn reset(&mut self, width: usize, threshold: f64) {
        (self.width, self.threshold) = (width, threshold);
        self.entries.clear();
        self.index();
    }

    /// The low bits of `key` must be well mixed.
    pub fn offer(&mut self, score: f64, key: u128, value: T) {
        if score >= self.threshold {
            return;
        }
        let at = self.find(key);
        if let Some(old) = (self.table[at] as usize).checked_sub(1) {
            if score < self.entries[old].0 {
                self.entries[old] = (score, key, value);
            }
            return;
        }
        self.entries.push((score, key, value));
        self.table[at] = self.entries.len() as u32;
        if self.entries.len() > 2 * self.width {
            self.sorted();
            self.index();
        } else if 2 * self.entries.len() > self.table.len() {
            self.index();
        }
    }

    /// The candidates that are kept, best first. No other had a score below `threshold`.
    pub fn sorted(&mut self) -> &[(f64, u128, T)] {
        let order = order(&mut self.entries.iter().map(|entry| entry.0));
        if let Some(&first_out) = order.get(self.width) {
            self.threshold = least(self.threshold, self.entries[first_out].0);
        }
        self.entries = order.iter().take(self.width).map(|&i| self.entries[i]).collect();
        &self.entries
    }

    fn find(&self, key: u128) -> usize {
        let mask = self.table.len() - 1;
        let mut at = key as usize & mask;
        while self.table[at] > 0 && self.entries[self.table[at] as usize - 1].1 != key {
            at = (at + 1) & mask;
        }
        at
    }

    fn index(&mut self) {
        self.table.clear();
        self.table.resize((4 * self.entries.len()).max(64).next_power_of_two(), 0);
        for i in 0..self.entries.len() {
            let at = self.find(self.entries[i].1);
            self.table[at] = i as u32 + 1;
        }
    }
}

/// The positions of some numbers, least number first. Ties keep their order.
pub(super) fn order(numbers: &mut dyn Iterator<Item = f64>) -> Vec<usize> {
    // These keys are all different, so every sorting algorithm gives the same result.
    let key = |(i, number): (usize, f64)| {
        let bits = number.to_bits();
        u128::from(if bits >> 63 == 1 { !bits } else { bits | 1 << 63 }) << 64 | i as u128
    };
    let mut keys: Vec<u128> = numbers.enumerate().map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as usize).collect()
}
