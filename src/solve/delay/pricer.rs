//! What the priced searches of one tree keep from round to round: its slots and its relaxation.

use super::grid::{Margins, Word};
use super::priced::Search;
use super::problem::{Problem, Spend};
use super::relaxation::Relaxation;
use super::slots::{Places, Slots};

/// Slots go this many levels past the lightest symbol's ideal length, and no deeper than the
/// second number. What lies below is still bounded, but a proof needs that bound to be slack.
const LEVELS: (usize, usize) = (5, 44);
const ONE_SIDED_LEVELS: (usize, usize) = (2, 26);

/// A symbol this heavy needs two-sided modes near the root.
pub(super) const HEAVY: f64 = 0.35;

pub(super) struct Pricer {
    slots: Slots,
    relaxation: Relaxation,
}

impl Pricer {
    /// With `one_sided`, it keeps to modes that reach 0 or 1. They have every width, in far fewer
    /// trees, and leave gaps that it takes light symbols to fill.
    pub fn new(problem: Problem, mode: Margins, one_sided: bool, spend: Spend) -> Self {
        let Problem { grid, p, .. } = problem;
        let (spare, most) = if one_sided { ONE_SIDED_LEVELS } else { LEVELS };
        let limit = (-libm::log2(p[p.len() - 1]) as usize + spare).clamp(grid.delay + 3, most);
        let from = if one_sided { 2 * usize::from(p[0] > HEAVY) } else { usize::MAX };
        let slots = Slots::new(grid, mode, limit, from);
        spend(30 * slots.list.len() * (slots.list.len() + grid.half * grid.half));
        Self { relaxation: Relaxation::new(problem, &slots), slots }
    }

    /// See [`Search::run`].
    pub fn search(
        &mut self,
        problem: Problem,
        reserves: bool,
        to_beat: f64,
        width: usize,
        spend: Spend,
    ) -> (Option<Vec<Word>>, f64) {
        let places = Places::new(&self.slots, problem.costs);
        Search::new(problem, &self.slots, &places, &mut self.relaxation, reserves, spend)
            .run(to_beat, width)
    }
}
