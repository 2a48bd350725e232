//! The Markov chain of a code's trees. Coding starts in the first, and need never return there.

/// The arithmetic of shares: floats, or fractions, whose operations give `None` on overflow.
pub(crate) trait Share: Copy + PartialEq {
    fn plus(self, other: Self) -> Option<Self>;
    fn times(self, other: Self) -> Option<Self>;
    fn over(self, other: Self) -> Option<Self>;
    fn whole(number: usize) -> Self;

    fn total(mut terms: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        terms.try_fold(Self::whole(0), |sum, term| sum.plus(term?))
    }
}

impl Share for f64 {
    fn plus(self, other: Self) -> Option<Self> {
        Some(self + other)
    }
    fn times(self, other: Self) -> Option<Self> {
        Some(self * other)
    }
    fn over(self, other: Self) -> Option<Self> {
        Some(self / other)
    }
    fn whole(number: usize) -> Self {
        number as Self
    }
}

/// Lists run parallel to the trees.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Chain<T = f64> {
    /// Each tree's average codeword length.
    pub lengths: Vec<T>,
    /// `transitions[a][b]` is the probability that the b-th tree follows the a-th.
    pub transitions: Vec<Vec<T>>,
}

impl<T: Share> Chain<T> {
    /// Each tree is given as its symbols: the probability, the depth, and the position of the next
    /// tree among `trees`.
    pub(crate) fn new(
        trees: impl ExactSizeIterator<Item = impl Iterator<Item = (T, usize, usize)>>,
    ) -> Option<Self> {
        let (zero, count) = (T::whole(0), trees.len());
        let (mut lengths, mut transitions) = (vec![zero; count], vec![vec![zero; count]; count]);
        for (from, tree) in trees.enumerate() {
            for (p, depth, to) in tree {
                lengths[from] = lengths[from].plus(p.times(T::whole(depth))?)?;
                transitions[from][to] = transitions[from][to].plus(p)?;
            }
        }
        Some(Self { lengths, transitions })
    }

    /// The share of a long message that each tree codes, and the average length. Where the start
    /// leads to several closed classes of trees, each counts as often as it is entered.
    ///
    /// This is Grassmann, Taksar and Heyman's elimination, which never subtracts, and so stays
    /// exact to rounding when some transitions are tiny. A tree that has no way out when its turn
    /// comes is the first of a closed class, and stays.
    pub(crate) fn long_run(&self) -> Option<(Vec<T>, T)> {
        let (zero, count) = (T::whole(0), self.lengths.len());
        let mut chain = self.transitions.clone();
        let (mut exits, mut firsts) = (vec![zero; count], Vec::new());
        for last in (0..count).rev() {
            let (earlier, rest) = chain.split_at_mut(last);
            let kept = || (0..last).chain(firsts.iter().copied());
            exits[last] = T::total(kept().map(|to| Some(rest[0][to])))?;
            if exits[last] == zero {
                firsts.push(last);
                continue;
            }
            let mut onward = vec![zero; firsts.first().map_or(last, |first| first + 1)];
            for to in kept() {
                onward[to] = rest[0][to].over(exits[last])?;
            }
            for row in earlier.iter_mut().filter(|row| row[last] != zero) {
                let through = row[last];
                for (entry, &onward) in row.iter_mut().zip(&onward) {
                    *entry = entry.plus(through.times(onward)?)?;
                }
            }
        }
        let mut shares = vec![zero; count];
        for first in firsts.into_iter().filter(|&first| first == 0 || chain[0][first] != zero) {
            let entered = if first == 0 { T::whole(1) } else { chain[0][first].over(exits[0])? };
            let mut class = vec![zero; count];
            class[first] = T::whole(1);
            for (tree, &exit) in exits.iter().enumerate().skip(first).filter(|e| *e.1 != zero) {
                let entering = T::total((0..tree).map(|k| class[k].times(chain[k][tree])))?;
                let both = exit.plus(entering)?;
                for share in &mut class[..tree] {
                    *share = share.times(exit.over(both)?)?;
                }
                class[tree] = entering.over(both)?;
            }
            for (share, within) in shares.iter_mut().zip(class) {
                *share = share.plus(entered.times(within)?)?;
            }
        }
        let length = T::total(shares.iter().zip(&self.lengths).map(|(q, &l)| q.times(l)))?;
        Some((shares, length))
    }
}

impl Chain {
    /// Solves L + c<sub>k</sub> = L<sub>k</sub> + Σ Q(j|k) c<sub>j</sub> with c₀ = 0, and keeps each
    /// cost from 0 to `most`. For two trees that is the paper's C = (L₁ − L₀) / (q₀ + q₁). Several
    /// closed classes leave some costs undetermined, and those are 0.
    pub(crate) fn balanced_costs(&self, most: f64) -> Vec<f64> {
        let n = self.lengths.len();
        // L takes the column of c₀, and the right-hand side comes last.
        let row = |k: usize| -> Vec<f64> {
            let entry = |j: usize| match j {
                0 => 1.0,
                _ if j == n => self.lengths[k],
                _ if j == k => (0..n).filter(|&i| i != k).map(|i| self.transitions[k][i]).sum(),
                _ => -self.transitions[k][j],
            };
            (0..=n).map(entry).collect()
        };
        let mut rows: Vec<Vec<f64>> = (0..n).map(row).collect();
        for column in 0..n {
            let size =
                |&a: &usize, &b: &usize| rows[a][column].abs().total_cmp(&rows[b][column].abs());
            let largest = (column..n).max_by(size).unwrap_or(column);
            rows.swap(column, largest);
            let pivot = rows[column].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
                let factor = if pivot[column] == 0.0 { 0.0 } else { row[column] / pivot[column] };
                if factor != 0.0 {
                    row.iter_mut().zip(&pivot).skip(column).for_each(|(x, y)| *x -= factor * y);
                }
            }
        }
        let cost = |k: usize| match rows[k][n] / rows[k][k] {
            cost if k > 0 && cost > 0.0 && cost.is_finite() => cost.min(most),
            _ => 0.0,
        };
        (0..n).map(cost).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_start_that_is_left_for_good_shares_itself_among_the_closed_classes() {
        let transitions = vec![
            vec![0.5, 0.0, 0.125, 0.375],
            vec![0.0, 0.5, 0.0, 0.5],
            vec![0.0, 0.0, 1.0, 0.0],
            vec![0.0, 1.0, 0.0, 0.0],
        ];
        let chain = Chain { lengths: vec![9.0, 1.0, 2.0, 4.0], transitions };
        assert_eq!(chain.long_run(), Some((vec![0.0, 0.5, 0.25, 0.25], 2.0)));
        assert!(chain.balanced_costs(3.0).iter().all(|cost| (0.0..=3.0).contains(cost)));
    }
}
