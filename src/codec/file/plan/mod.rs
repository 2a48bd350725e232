//! Choosing a frame's blocks and their codes. None of this is part of the format.
//!
//! The choice depends on the bytes alone, with no clock and no platform's logarithm, so the page
//! and the command write the same file.

mod choose;
mod counts;
mod effort;
mod search;
mod solved;
mod split;

pub(super) use counts::Counts;
pub(super) use effort::Effort;
pub use effort::FileLevel;

use super::coding::Coding;
use super::frame::{Block, Packer, by_coding};

/// A coding, with the bytes that it was chosen for and the size of each block's bits.
#[cfg_attr(
    not(any(feature = "cli", feature = "browser")),
    allow(dead_code, reason = "for the report")
)]
pub(super) struct Choice {
    pub coding: Coding,
    pub counts: Counts,
    pub sizes: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Layout {
    pub blocks: Vec<Block>,
    pub choices: Vec<Choice>,
}

impl Layout {
    /// Becomes that of a frame that is stored whole.
    pub(super) fn store(&mut self) {
        let mut counts = Counts::NONE;
        self.choices.iter().for_each(|choice| counts.add(&choice.counts));
        let size = counts.total as usize;
        self.blocks = vec![Block { range: 0..size, coding: 0 }];
        self.choices = vec![Choice { coding: Coding::Stored, counts, sizes: vec![size] }];
    }
}

/// Gives `packer` the body of a frame that is not empty.
pub(super) fn pack(frame: &[u8], effort: Effort, packer: &mut Packer) -> Layout {
    let effort = effort.for_length(frame.len());
    let (blocks, groups) = split::blocks(frame, effort);
    packer.start(&blocks);
    let choose = |(counts, ranges): (Counts, Vec<_>)| {
        let candidates =
            choose::candidates(&counts, ranges.len(), packer.last_costs.as_ref(), effort);
        let mut add = |coding, most| Some((packer.add(&coding, frame, &ranges, most)?, coding));
        let chosen = candidates.into_iter().find_map(|(coding, most)| add(coding, most));
        let (sizes, coding) =
            chosen.or_else(|| add(Coding::Stored, usize::MAX)).expect("any bytes can be stored");
        Choice { coding, counts, sizes }
    };
    Layout { choices: groups.into_iter().zip(by_coding(&blocks)).map(choose).collect(), blocks }
}
