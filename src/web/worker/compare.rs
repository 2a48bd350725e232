//! Jobs.

use super::Message;

/// Runs the request if it is one of this file’s jobs.
pub(super) fn dispatch(_: &Message) -> bool {
    false
}
