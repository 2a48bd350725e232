//! What the player shows at each step, worked out once from the codec's events.

mod codes;
mod damage;
mod narration;
pub(crate) mod procedure;
mod run;
mod script;
mod stage;
pub(crate) mod tape;
#[cfg(test)]
mod tests;
mod timeline;

pub(crate) use codes::PlayedCodes;
pub(crate) use run::{Direction, LABEL_GRAPHEMES};
pub(crate) use script::Script;
pub(crate) use stage::{Flight, Stage};
pub(crate) use timeline::{Step, Timeline};
