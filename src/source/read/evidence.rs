//! Choosing among proposals: each has named evidence for and against it, and the most points win.

use crate::order::Order;

/// A fact about a proposal. A message may quote what it `says`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Evidence {
    pub points: i32,
    pub says: &'static str,
}

pub(super) const fn evidence(points: i32, says: &'static str) -> Evidence {
    Evidence { points, says }
}

/// The evidence that holds for one proposal.
#[derive(Clone, Debug, Default)]
pub(super) struct Case(Vec<Evidence>);

impl Case {
    pub(super) fn of(facts: impl IntoIterator<Item = (Evidence, bool)>) -> Self {
        Self(facts.into_iter().filter(|fact| fact.1).map(|fact| fact.0).collect())
    }

    pub(super) fn points(&self) -> i32 {
        self.0.iter().map(|evidence| evidence.points).sum()
    }

    /// The two things that speak most for the proposal.
    pub(super) fn reasons(&self) -> Vec<String> {
        let mut facts: Vec<&Evidence> = self.0.iter().filter(|e| e.points > 0).collect();
        facts.order_by_key(|e| -e.points);
        facts.iter().take(2).map(|e| e.says.into()).collect()
    }
}

/// The proposals that are within `margin` points of the best, in their order.
pub(super) fn closest<T>(proposals: &[(T, Case)], margin: i32) -> Vec<&T> {
    let best = proposals.iter().map(|(_, case)| case.points()).max().unwrap_or(0);
    proposals.iter().filter(|(_, case)| case.points() + margin >= best).map(|p| &p.0).collect()
}
