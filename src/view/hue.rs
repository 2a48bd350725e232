//! A tree's colour, which follows from its mode, so that a mode looks the same in every code.

use crate::code::Mode;

/// How many hues the style sheet and the exports have.
pub(crate) const HUES: usize = 15;

/// A place in the palette. The first is for the whole interval alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Hue(pub usize);

impl Hue {
    /// The hue of a mode with these [`Mode::cuts`]. The coarsest cuts get the clearest hues.
    pub(crate) fn of_cuts([start, end]: [usize; 2]) -> Self {
        Self((start + 4 * end).checked_sub(1).map_or(0, |rank| 1 + rank % (HUES - 1)))
    }
}

impl From<Mode> for Hue {
    fn from(mode: Mode) -> Self {
        Self::of_cuts(mode.cuts())
    }
}
