//! Modes. Read digits as a fraction, so that each string of them is a *cell* of [0, 1). A tree's
//! mode is the interval in which all that it writes begins.

use std::fmt;

use num_rational::Ratio;

/// The most digits that it takes to tell whether a cell is in a binary mode.
pub const MAX_DELAY: usize = 6;

/// How many equal steps a cell is measured in: the largest power of the radix that a [`Room`] holds.
fn steps(radix: u8) -> usize {
    [64, 27, 64, 25, 36, 49, 64].get(usize::from(radix) - 2).copied().unwrap_or(radix.into())
}

/// The interval of [0, 1) in which everything that a tree writes begins. It displays as
/// `[1/4, 7/8)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mode {
    radix: u8,
    /// In [`steps`], with `start < end`.
    start: u8,
    end: u8,
}

/// Where a cell lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Inside,
    Outside,
    /// It holds an end of the mode, so more digits are needed.
    Across,
}

impl Mode {
    /// [0, 1) less `cuts[0]` of its `cells` cells at the start and `cuts[1]` at the end.
    pub(crate) fn without(radix: usize, cells: usize, cuts: [usize; 2]) -> Self {
        let steps = steps(radix as u8);
        let [start, end] = [cuts[0], cells - cuts[1]].map(|at| (at * steps / cells) as u8);
        Self { radix: radix as u8, start, end }
    }

    pub(crate) fn whole(radix: usize) -> Self {
        Self::without(radix, 1, [0, 0])
    }

    pub(crate) fn is_whole(self) -> bool {
        usize::from(self.end - self.start) == steps(self.radix)
    }

    pub(crate) fn radix(self) -> usize {
        self.radix.into()
    }

    /// What it leaves out at its start and at its end, each as a rank: 0 for nothing, and then from
    /// the coarsest cut on. The paper's T<sub>k</sub> has k and 0.
    pub(crate) fn cuts(self) -> [usize; 2] {
        let steps = steps(self.radix);
        [self.start, steps as u8 - self.end].map(|cut| match self.radix {
            2 => usize::from(cut.reverse_bits() >> 3),
            _ => usize::from(cut) * self.radix() / steps,
        })
    }

    /// Its start, which it holds, and its end, which it does not.
    pub fn bounds(self) -> (f64, f64) {
        let steps = steps(self.radix) as f64;
        (f64::from(self.start) / steps, f64::from(self.end) / steps)
    }

    /// Its start and end, exactly.
    pub(crate) fn ends(self) -> [Ratio<i128>; 2] {
        [self.start, self.end].map(|at| Ratio::new(at.into(), steps(self.radix) as i128))
    }

    pub(crate) fn width(self) -> f64 {
        1.0 - (steps(self.radix) - usize::from(self.end - self.start)) as f64
            / steps(self.radix) as f64
    }

    /// What a switch to it costs if every node splits its weight evenly: the paper's C₂, C₃ and
    /// C(K, j).
    pub(crate) fn ideal_cost(self) -> f64 {
        0.0 - libm::log2(self.width()) / libm::log2(self.radix.into())
    }

    /// The part that lies in a digit's cell, measured in that cell.
    pub(crate) fn after(self, digit: u8) -> Option<Self> {
        let steps = steps(self.radix);
        let within = |at: u8| {
            let scaled = usize::from(at) * usize::from(self.radix);
            scaled.saturating_sub(usize::from(digit) * steps).min(steps) as u8
        };
        let (start, end) = (within(self.start), within(self.end));
        (start < end).then_some(Self { start, end, ..self })
    }

    /// The decoder's peek: where the cell of `digits` lies.
    pub(crate) fn side(self, digits: &[u8]) -> Side {
        match digits.iter().take(MAX_DELAY).try_fold(self, |mode, &digit| mode.after(digit)) {
            Some(rest) if rest.is_whole() => Side::Inside,
            Some(_) => Side::Across,
            None => Side::Outside,
        }
    }

    /// The shortest digits whose cell lies inside, and of those the highest. After them, a message
    /// may be followed by anything.
    pub(crate) fn tail(self) -> Vec<u8> {
        let cells = Room::from(self).cells().into_iter().rev();
        cells.min_by_key(Vec::len).filter(|_| !self.is_whole()).unwrap_or_default()
    }

    /// The ghosts: the largest cells that lie outside, in order.
    pub(crate) fn ghosts(self) -> Vec<Vec<u8>> {
        Room::from(Self::whole(self.radix.into())).without(self).cells()
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [start, end] = self.ends();
        write!(f, "[{start}, {end})")
    }
}

/// A part of a cell, such as what the symbols above a node have left of it. Bit i is step i.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Room {
    radix: u8,
    bits: u64,
}

fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

impl From<Mode> for Room {
    fn from(mode: Mode) -> Self {
        Self { radix: mode.radix, bits: low_bits((mode.end - mode.start).into()) << mode.start }
    }
}

impl Room {
    pub(crate) fn is_empty(self) -> bool {
        self.bits == 0
    }

    pub(crate) fn is_whole(self) -> bool {
        self.bits == low_bits(steps(self.radix))
    }

    pub(crate) fn holds(self, mode: Mode) -> bool {
        Self::from(mode).bits & !self.bits == 0
    }

    pub(crate) fn meets(self, mode: Mode) -> bool {
        Self::from(mode).bits & self.bits != 0
    }

    pub(crate) fn without(self, mode: Mode) -> Self {
        Self { bits: self.bits & !Self::from(mode).bits, ..self }
    }

    /// The part that lies in a digit's cell, measured in that cell.
    pub(crate) fn after(self, digit: u8) -> Self {
        if self.is_empty() || self.is_whole() {
            return self;
        }
        let (radix, digit) = (usize::from(self.radix), usize::from(digit));
        let each = steps(self.radix) / radix;
        let held = (0..each).filter(|step| self.bits >> (digit * each + step) & 1 == 1);
        Self { bits: held.map(|step| low_bits(radix) << (step * radix)).sum(), ..self }
    }

    /// The largest cells of one digit or more that make it up, in order.
    pub(crate) fn cells(self) -> Vec<Vec<u8>> {
        let below = |digit: u8| match self.after(digit) {
            part if part.is_empty() => Vec::new(),
            part if part.is_whole() => vec![vec![digit]],
            part => part.cells().iter().map(|cell| [&[digit], &cell[..]].concat()).collect(),
        };
        (0..self.radix).flat_map(below).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ghosts_tails_and_peeks_follow_from_the_ends() {
        let (t1, middle) = (Mode::without(2, 4, [1, 0]), Mode::without(2, 8, [3, 3]));
        assert_eq!((t1.ghosts(), t1.tail()), (vec![vec![0, 0]], vec![1]));
        assert_eq!((middle.to_string(), middle.tail()), ("[3/8, 5/8)".into(), vec![1, 0, 0]));
        assert_eq!(middle.ghosts(), [&[0, 0][..], &[0, 1, 0], &[1, 0, 1], &[1, 1]]);
        let sides = [&[0, 1][..], &[0, 1, 1], &[1, 1]].map(|digits| middle.side(digits));
        assert_eq!(sides, [Side::Across, Side::Inside, Side::Outside]);
        assert_eq!(Mode::without(5, 5, [2, 0]).ghosts(), [[0], [1]]);
    }

    #[test]
    fn ideal_costs_are_the_papers() {
        assert!((Mode::without(2, 4, [1, 0]).ideal_cost() - (2.0 - 3f64.log2())).abs() < 1e-15);
        assert!((Mode::without(3, 3, [1, 0]).ideal_cost() - (1.0 - 2f64.log(3.0))).abs() < 1e-15);
    }
}
