//! How close to the optimum each search must come (I10).
//!
//! Runs of equal weights can give millions of trees nearly one objective. The best is soon found,
//! and what takes long is to prove that no other is better by a hair. So a search that runs out of
//! work starts again with a wider tolerance, and the proof is left to the last round.

use super::tuning::{PROOF_WORK, SEARCH_WORK, SHARE_OF_GAP, WIDER};
use crate::solve::solution::TOLERANCE;

/// A solve that gives up its proof still comes this close to the optimum.
const NEAR_ENOUGH: f64 = 9.5e-7;

/// The tolerance that ends a solve near enough, and the one that ends it with a proof.
const NEAR: f64 = 8e-7;
const PROVING: f64 = TOLERANCE / 2.0;

/// The tolerance and the work of one solve's searches. By default they are exact at any cost.
#[derive(Clone, Default)]
pub(in crate::solve) struct Patience {
    pub(super) tolerance: f64,
    /// The widest tolerance that is of use in this round.
    widest: f64,
    /// The work for one attempt at one tree.
    search_work: u64,
    /// The work that is left for a proof, once the code is near enough.
    proof_work: u64,
    is_proving: bool,
}

impl Patience {
    /// Unless it `must_prove`, a solve has work in proportion to its symbols and trees.
    pub fn new(symbols: usize, trees: usize, must_prove: bool) -> Self {
        let work = |(fixed, each): (u64, u64)| fixed + each * symbols as u64;
        let proof_work =
            if must_prove { u64::MAX } else { work(PROOF_WORK) * (2 + trees as u64) / 4 };
        Self { search_work: work(SEARCH_WORK), proof_work, ..Self::default() }
    }

    /// With this much work for each attempt, and none for a proof.
    #[cfg(test)]
    pub fn with_work(search_work: u64) -> Self {
        Self { search_work, ..Self::default() }
    }

    /// Starts a round in which the best code may be `gap` above the optimum.
    pub fn start_round(&mut self, gap: f64) {
        self.widest = (SHARE_OF_GAP * gap).max(NEAR);
        self.is_proving |= !self.is_exact() && gap <= NEAR_ENOUGH;
        self.tolerance = self.tolerance.min(if self.is_proving { PROVING } else { NEAR });
    }

    /// The work for the next attempt.
    pub(super) fn work(&self) -> u64 {
        match self.is_proving {
            true => self.proof_work,
            false if self.tolerance < self.widest => self.search_work,
            false => u64::MAX,
        }
    }

    /// Notes the work of an attempt that came to its end.
    pub(super) fn used(&mut self, work: u64) {
        // A proof would take more than a search with a tolerance did.
        if self.is_proving || (!self.is_exact() && work > self.proof_work) {
            self.proof_work = self.proof_work.saturating_sub(work);
        }
    }

    /// Notes that an attempt ran out of work, and says whether to make another.
    pub(super) fn widen(&mut self) -> bool {
        if self.is_proving {
            self.proof_work = 0;
        } else {
            self.tolerance = (self.tolerance * WIDER).max(NEAR).min(self.widest);
        }
        !self.is_proving
    }

    /// Whether the searches of this round so far are close enough for a proof.
    pub fn is_exact(&self) -> bool {
        self.tolerance <= PROVING
    }

    /// The gap at which the solve is to end after this round.
    pub fn enough(&self) -> f64 {
        match self.proof_work {
            0 if self.is_proving => f64::INFINITY,
            0 => NEAR_ENOUGH,
            _ if self.is_exact() => 1.5 * self.tolerance,
            _ => 0.0,
        }
    }
}
