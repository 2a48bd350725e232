//! What the player shows at each step, worked out once from the codec's events.

mod damage;
mod narration;
pub(crate) mod procedure;
mod run;
mod stage;
pub(crate) mod tape;
#[cfg(test)]
mod tests;
mod timeline;

pub(crate) use run::Direction;
pub(crate) use stage::{Flight, Stage};
pub(crate) use timeline::{Script, Step, Timeline};
