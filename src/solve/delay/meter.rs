//! Effort, counted in work and not by the clock, so that every machine finds the same code.

use crate::solve::progress::Progress;

/// The clock is read, and progress reported, after this much work.
const REPORT_WORK: f64 = 1e6;

/// The work so far, in units of about a nanosecond, and how much there may be.
pub(super) struct Meter {
    pub work: f64,
    pub budget: f64,
    next_report: f64,
    stopped: bool,
}

impl Meter {
    pub fn new(budget: f64) -> Self {
        Self { work: 0.0, budget, next_report: 0.0, stopped: false }
    }

    /// Counts work that was done, and says whether to go on.
    pub fn spend(&mut self, work: usize, progress: &mut Progress) -> bool {
        self.work += work as f64;
        if self.work >= self.next_report {
            self.next_report = self.work + REPORT_WORK;
            self.stopped = !progress.keep_going();
        }
        !self.stopped && self.work < self.budget
    }
}
