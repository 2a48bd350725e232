//! The page's entries in the browser's history, between which Back and Forward move.
//!
//! Changing the tab adds an entry for the same work, and opening an example adds one for a new
//! work. An entry shows its work as that was last left, so going back never undoes an edit.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::session::{Session, Tab};

/// Browsers keep about this many entries.
const MAX_WORKS: usize = 50;

/// What the browser stores with an entry, beside its address.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Entry {
    /// A random number, so that it differs from those given before a reload.
    pub work: u64,
    pub tab: Tab,
}

/// Each work's session and step as they were last left, the oldest first.
#[derive(Default)]
pub(crate) struct Works(Vec<(u64, Rc<Session>, usize)>);

impl Works {
    pub(crate) fn keep(&mut self, work: u64, session: Rc<Session>, step: usize) {
        self.0.retain(|kept| kept.0 != work);
        self.0.drain(..self.0.len().saturating_sub(MAX_WORKS));
        self.0.push((work, session, step));
    }

    /// What an entry shows. After a reload, only its address knows.
    pub(crate) fn find(&self, entry: Entry) -> Option<(Session, usize)> {
        let (_, session, step) = self.0.iter().find(|kept| kept.0 == entry.work)?;
        Some((Session { tab: entry.tab, ..(**session).clone() }, *step))
    }
}
