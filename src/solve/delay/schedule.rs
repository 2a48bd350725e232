//! Which search the next round of Algorithm 1 uses, and how widely it looks.
//!
//! No search is best on every source. Each keeps an account of its work, and the one that has used
//! least goes next. Nothing here bears on whether a code is valid or a bound is true.

use super::grid::Grid;
use super::priced::FEW_SYMBOLS;
use super::subsets;
use crate::solve::solution::{Pass, Way};

const FIRST_WIDTH: usize = 24;
const FIRST_BEAM_WIDTH: usize = 4;
const WIDENING: usize = 3;
/// Bounds memory: a search keeps at most this many states over all its steps.
pub(super) const MAX_STATES: usize = 1 << 22;

/// A search goes on as it is while each round closes this share of the gap.
const GOOD_GAIN: f64 = 0.08;
/// A round that closes less than this is charged as several.
const POOR_GAIN: f64 = 0.003;
const POOR_CHARGE: f64 = 6.0;

/// Recursion over subsets runs from the first round if a round is no more work than this, or
/// than a round of the beam.
pub(super) const INSTANT_WORK: f64 = 2e7;
/// It runs later if the budget allows for this many rounds.
const SUBSET_ROUNDS: f64 = 5.0;
/// The work of the narrowest beam, for each symbol of each tree.
const BEAM_WORK: f64 = 4000.0;

/// Past this delay, a relaxation with every slot is too large.
const MAX_PRICED_DELAY: usize = 4;
/// One-sided modes leave narrow gaps, which it takes at least this many symbols to fill.
const ONE_SIDED_SYMBOLS: usize = 30;
/// The search for a bound waits for this much work, as a proof at the code's costs often comes first.
const BOUND_WAIT: f64 = 8e7;

/// The default effort for one family, in units of about a nanosecond.
pub(super) fn budget(grid: &Grid, symbols: usize) -> f64 {
    match grid.delay {
        // Few symbols nearly always end in a proof, long before this.
        3 if symbols <= FEW_SYMBOLS => 15e8,
        5 if !grid.masters => 10e8,
        6 if !grid.masters => 18e8,
        _ => 7e8,
    }
}

struct Account {
    way: Way,
    width: usize,
    charged: f64,
}

pub(super) struct Schedule {
    accounts: Vec<Account>,
    current: usize,
    max_width: usize,
    /// Whether a proof is likely enough to be worth work that gains nothing until it ends.
    expects_proof: bool,
    /// The work of a round of recursion over subsets.
    subset_work: f64,
}

impl Schedule {
    pub fn new(grid: &Grid, p: &[f64]) -> Self {
        let (symbols, subset_work) = (p.len(), subsets::work(grid, p));
        let is_priced = grid.masters || grid.delay <= MAX_PRICED_DELAY;
        let expects_proof = grid.masters || grid.delay < MAX_PRICED_DELAY;
        // A relaxation is charged in advance, so that it starts once the costs are near their end.
        let trees = grid.modes.len() as f64;
        let relaxation = trees * trees * trees * symbols as f64;
        let beam_work = BEAM_WORK * trees * symbols as f64;
        let ways = [
            (Way::Subsets, subset_work <= INSTANT_WORK.max(beam_work), 0.0),
            (Way::Beam, !grid.masters, 0.0),
            (Way::OneSided, !grid.masters && symbols >= ONE_SIDED_SYMBOLS, relaxation / 20.0),
            (Way::Priced, is_priced, 30.0 * relaxation),
            (Way::Proof, is_priced, 60.0 * relaxation),
            (Way::Bound, is_priced, BOUND_WAIT + 100.0 * relaxation),
            (Way::Subsets, subset_work.is_finite(), subset_work),
        ];
        let account = |(way, _, charged)| Account {
            way,
            width: if way == Way::Beam { FIRST_BEAM_WIDTH } else { FIRST_WIDTH },
            charged,
        };
        let accounts = ways.into_iter().filter(|way| way.1).map(account).collect();
        Self { accounts, current: 0, max_width: MAX_STATES / symbols, expects_proof, subset_work }
    }

    /// Records a round that took this much work, and closed this share of the gap.
    pub fn charge(&mut self, pass: Pass, work: f64, gain: f64, budget: f64) {
        let account = &mut self.accounts[self.current];
        let is_patient = matches!(account.way, Way::Proof) && self.expects_proof;
        account.charged += work * if gain < POOR_GAIN && !is_patient { POOR_CHARGE } else { 1.0 };
        // With the same trees and costs, another round would only do the same.
        let would_differ = pass.changed > 0 || pass.way == Way::Bound;
        if account.way == Way::Subsets || gain >= GOOD_GAIN && would_differ {
            return;
        }
        if account.width < self.max_width {
            account.width = self.max_width.min(account.width * WIDENING);
        } else if gain <= 0.0 {
            account.charged = f64::INFINITY;
        }
        for (i, account) in self.accounts.iter().enumerate() {
            let affordable =
                account.way != Way::Subsets || SUBSET_ROUNDS * self.subset_work <= budget;
            if affordable && account.charged < self.accounts[self.current].charged {
                self.current = i;
            }
        }
    }

    /// The next round's search, unless every one has been tried at its widest.
    pub fn pass(&self) -> Option<Pass> {
        let Account { way, width, charged } = self.accounts[self.current];
        charged.is_finite().then_some(Pass { way, width, trees: 0, changed: 0 })
    }
}
