//! Column generation's master problem: the cheapest convex combination of columns that fits the slots.
//!
//! It is a tiny LP, solved again by the revised simplex method after each new column. What is wanted
//! of it is its duals, which microlp does not give.

/// The most rows: one for each level, and one that makes the columns' shares sum to 1.
pub(super) const ROWS: usize = 56;

/// For each level, by how much its slots are dearer than the K below them, in Kraft's measure.
pub(super) type Premiums = [f64; ROWS];

/// Row d says that the levels down to d use no more of Kraft's sum than the slots allow.
pub(super) struct MasterProblem {
    depth: usize,
    /// Each column's cost, and its entry in each row.
    columns: Vec<(f64, [f64; ROWS])>,
    /// The inverse of the basis, by column. The last is also the basic variables' values, as only
    /// the last row has a right-hand side.
    inverse: [[f64; ROWS]; ROWS],
    duals: [f64; ROWS],
}

impl MasterProblem {
    /// Starts from the column that sends every symbol below all the levels, at `cost`, and so leaves
    /// the whole `supply` of each row.
    pub fn new(depth: usize, cost: f64, supply: impl Fn(usize) -> f64) -> Self {
        let (mut inverse, mut duals) = ([[0.0; ROWS]; ROWS], [0.0; ROWS]);
        inverse[depth] =
            std::array::from_fn(|level| if level < depth { supply(level) } else { 0.0 });
        (0..=depth).for_each(|row| inverse[row][row] = 1.0);
        duals[depth] = cost;
        Self { depth, columns: Vec::with_capacity(32), inverse, duals }
    }

    pub fn cost(&self) -> f64 {
        self.duals[self.depth]
    }

    pub fn premiums(&self) -> Premiums {
        self.duals.map(|dual| (-dual).max(0.0))
    }

    /// Adds a column and solves again. Returns whether the column was of any use.
    pub fn add(&mut self, cost: f64, excess: &[f64; ROWS]) -> bool {
        let rows = self.depth + 1;
        let mut column = *excess;
        column[self.depth] = 1.0;
        self.columns.push((cost, column));
        for pivots in 0..4 * rows {
            let reduced = |(cost, column): &(f64, [f64; ROWS])| {
                column[..rows].iter().zip(&self.duals).fold(*cost, |sum, (a, y)| sum - a * y)
            };
            // The older columns cannot gain before the duals move.
            let first = if pivots == 0 { self.columns.len() - 1 } else { 0 };
            let columns = self
                .columns
                .iter()
                .enumerate()
                .skip(first)
                .map(|(i, column)| (rows + i, reduced(column)));
            let slacks = self.duals[..self.depth].iter().map(|dual| -dual).enumerate();
            let noise = -4e-15 * (1.0 + self.cost());
            let (entering, gain) = slacks
                .chain(columns)
                .fold((0, 0.0), |best, other| if other.1 < best.1 { other } else { best });
            if gain >= noise || !self.pivot(entering, gain) {
                return pivots > 0;
            }
        }
        true
    }

    /// Brings in a level's slack, or the column `entering - rows`, whose reduced cost is `gain`.
    fn pivot(&mut self, entering: usize, gain: f64) -> bool {
        let rows = self.depth + 1;
        let mut direction = [0.0; ROWS];
        match entering.checked_sub(rows) {
            None => direction = self.inverse[entering],
            Some(index) => {
                for (column, entry) in self.inverse[..rows].iter().zip(&self.columns[index].1) {
                    direction[..rows].iter_mut().zip(column).for_each(|(d, x)| *d += entry * x);
                }
            }
        }
        let (mut leaving, mut least) = (None, f64::INFINITY);
        for (row, (&rate, value)) in
            direction[..rows].iter().zip(&self.inverse[self.depth]).enumerate()
        {
            // The small addend lets the largest pivot win a tie at 0.
            if rate > 1e-10 && value.max(0.0) + 1e-15 < least * rate {
                (leaving, least) = (Some(row), (value.max(0.0) + 1e-15) / rate);
            }
        }
        let Some(leaving) = leaving else { return false };
        let scale = 1.0 / direction[leaving];
        for (column, dual) in self.inverse[..rows].iter_mut().zip(&mut self.duals) {
            let factor = column[leaving] * scale;
            if factor != 0.0 {
                column[..rows].iter_mut().zip(&direction).for_each(|(x, d)| *x -= factor * d);
                column[leaving] = factor;
                *dual += gain * factor;
            }
        }
        true
    }
}
