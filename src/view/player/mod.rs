//! What the player shows at each step, worked out once from the codec's events.

mod autoplay;
mod codes;
mod damage;
pub(crate) mod eof;
mod narration;
mod place;
mod procedure;
mod race;
mod run;
mod script;
mod stage;
pub(crate) mod tape;
#[cfg(test)]
mod tests;
mod timeline;
mod window;

pub(crate) use autoplay::{Autoplay, reading_seconds};
pub(crate) use codes::PlayedCodes;
pub(crate) use place::{Place, Played};
pub(crate) use run::Direction;
pub(crate) use script::Script;
pub(crate) use stage::{Flight, Stage};
pub(crate) use timeline::{Step, Timeline};
