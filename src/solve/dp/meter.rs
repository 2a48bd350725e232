//! Counting a search's work. It is not timed, so that the result is the same everywhere.

use super::tuning::WORK_BETWEEN_CHECKS;
use crate::solve::problem::KeepGoing;

/// Why a search ended early.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    /// The caller asked to stop.
    Stopped,
    OutOfWork,
}

pub(super) type Step<T> = Result<T, Halt>;

/// A unit of work is about one bound of one state under one set of prices.
pub(super) struct Meter<'a> {
    pub left: u64,
    until_check: u64,
    keep_going: KeepGoing<'a>,
}

impl<'a> Meter<'a> {
    pub fn new(left: u64, keep_going: KeepGoing<'a>) -> Self {
        Self { left, until_check: 0, keep_going }
    }

    pub fn spend(&mut self, work: usize) -> Step<()> {
        self.until_check = match self.until_check.checked_sub(work as u64) {
            Some(until_check) => until_check,
            None if (self.keep_going)() => WORK_BETWEEN_CHECKS,
            None => return Err(Halt::Stopped),
        };
        self.left = self.left.checked_sub(work as u64).ok_or(Halt::OutOfWork)?;
        Ok(())
    }
}
