//! The best few of many candidates, with one candidate for each state.

/// Keeps the `width` candidates of least score. Of those with one key, it keeps the cheapest.
pub(super) struct Frontier<T> {
    width: usize,
    entries: Vec<Entry<T>>,
    /// Open addressing: a position in `entries` plus one, or 0.
    table: Vec<u32>,
    /// A candidate needs a score below this. It falls as better ones arrive.
    pub threshold: f64,
}

#[derive(Clone, Copy)]
struct Entry<T> {
    score: f64,
    cost: f64,
    key: u128,
    value: T,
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
    pub fn offer(&mut self, score: f64, cost: f64, key: u128, value: T) {
        if score >= self.threshold {
            return;
        }
        let (at, entry) = (self.find(key), Entry { score, cost, key, value });
        if let Some(old) = (self.table[at] as usize).checked_sub(1) {
            if cost < self.entries[old].cost {
                self.entries[old] = entry;
            }
            return;
        }
        self.entries.push(entry);
        self.table[at] = self.entries.len() as u32;
        if self.entries.len() > 2 * self.width {
            self.trim();
            self.index();
        } else if 2 * self.entries.len() > self.table.len() {
            self.index();
        }
    }

    /// The score, key and value of those that are kept, best first. No other had a score below
    /// `threshold`.
    pub fn sorted(&mut self) -> impl Iterator<Item = (f64, u128, T)> {
        self.trim();
        let order = order(&mut self.entries.iter().map(|entry| entry.score));
        order.into_iter().map(|i| &self.entries[i]).map(|e| (e.score, e.key, e.value))
    }

    fn trim(&mut self) {
        if self.entries.len() > self.width {
            let mut keys = keys(&mut self.entries.iter().map(|entry| entry.score));
            let first_out = *keys.select_nth_unstable(self.width).1;
            self.threshold = least(self.threshold, self.entries[first_out as usize].score);
            let mut at = 0..;
            self.entries.retain(|entry| key(at.next().unwrap_or(0), entry.score) < first_out);
        }
    }

    fn find(&self, key: u128) -> usize {
        let mask = self.table.len() - 1;
        let mut at = key as usize & mask;
        while self.table[at] > 0 && self.entries[self.table[at] as usize - 1].key != key {
            at = (at + 1) & mask;
        }
        at
    }

    fn index(&mut self) {
        self.table.clear();
        self.table.resize((4 * self.entries.len()).max(64).next_power_of_two(), 0);
        for i in 0..self.entries.len() {
            let at = self.find(self.entries[i].key);
            self.table[at] = i as u32 + 1;
        }
    }
}

/// The smaller of two numbers, of which neither is NaN. Unlike `f64::min`, it vectorises.
pub(super) fn least(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// The positions of some numbers, least number first. Ties keep their order.
pub(super) fn order(numbers: &mut dyn Iterator<Item = f64>) -> Vec<usize> {
    let mut keys = keys(numbers);
    keys.sort_unstable();
    keys.into_iter().map(|key| key as usize).collect()
}

fn keys(numbers: &mut dyn Iterator<Item = f64>) -> Vec<u128> {
    numbers.enumerate().map(|(position, number)| key(position, number)).collect()
}

/// Keys are all different, so every sorting algorithm gives the same result.
fn key(position: usize, number: f64) -> u128 {
    let bits = number.to_bits();
    u128::from(if bits >> 63 == 1 { !bits } else { bits | 1 << 63 }) << 64 | position as u128
}
