//! The ways to write a block, and how a frame's directory states them.

use serde::{Deserialize, Serialize};

use super::bits::{BitReader, BitWriter};
use super::description::{self, Description, Scale};
use super::format::Fault;
use super::listing;
use super::recipe::{Costs, Pin, Recipe};
use super::tables::Codebook;

// A coding's kind. Below these, it is the base-2 logarithm of a recipe's number of trees.
const LISTED: usize = 6;
const UNCODED: usize = 7;

/// How some blocks are written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Coding {
    Stored,
    /// They are this byte throughout.
    Run(u8),
    /// In the code that is built from a few numbers.
    Built(Recipe),
    /// In a code whose every codeword is stated.
    Listed(Codebook),
}

impl Coding {
    /// Its code, if it has one.
    pub(crate) fn code(&self) -> Result<Option<Codebook>, Fault> {
        match self {
            Self::Stored | Self::Run(_) => Ok(None),
            Self::Built(recipe) => recipe.build().map(Some),
            Self::Listed(code) => Ok(Some(code.clone())),
        }
    }

    /// The bits of delay of its code: 0, or from 2 to 6.
    pub(crate) fn delay(&self) -> Option<usize> {
        match self {
            Self::Stored | Self::Run(_) => None,
            Self::Built(recipe) => Some(recipe.delay()),
            Self::Listed(code) => Some(code.delay()),
        }
    }

    /// The costs that the next recipe may build on.
    pub(super) fn costs(&self) -> Option<&Costs> {
        if let Self::Built(recipe) = self { Some(&recipe.costs) } else { None }
    }

    /// `last` has the costs of the frame's latest recipe.
    pub(super) fn write(&self, last: Option<&Costs>, out: &mut BitWriter) {
        match self {
            Self::Stored => out.put((UNCODED as u64) << 1, 4),
            Self::Run(byte) => out.put((UNCODED as u64) << 9 | 1 << 8 | u64::from(*byte), 12),
            Self::Built(recipe) => {
                out.put(recipe.trees().ilog2().into(), 3);
                write_recipe(recipe, last, out);
            }
            Self::Listed(code) => {
                out.put(LISTED as u64, 3);
                listing::write(code, out);
            }
        }
    }

    /// Reads the coding of blocks that hold `length` bytes in all.
    pub(super) fn read(
        bits: &mut BitReader,
        last: Option<&Costs>,
        length: usize,
    ) -> Result<Self, Fault> {
        let (coding, words) = match bits.take(3) {
            UNCODED if bits.take(1) == 0 => (Self::Stored, 0),
            UNCODED => (Self::Run(bits.take(8) as u8), 0),
            LISTED => {
                let code = listing::read(bits)?;
                let words = code.word_count();
                (Self::Listed(code), words)
            }
            kind => {
                let recipe = read_recipe(bits, 1 << kind, last)?;
                let words = recipe.trees() * recipe.symbols();
                (Self::Built(recipe), words)
            }
        };
        bits.check_overrun()?;
        // So a frame's codes take time and memory in proportion to it, whoever wrote it.
        if words > length {
            return Err("a code has more codewords than its blocks have bytes");
        }
        Ok(coding)
    }
}

fn write_recipe(recipe: &Recipe, last_costs: Option<&Costs>, out: &mut BitWriter) {
    if !recipe.pins.is_empty() {
        out.put(recipe.knee.into(), 4);
    }
    let mut first = 0;
    for pins in &recipe.pins {
        out.put_change(first, pins[0].rank.into(), 1);
        first = pins[0].rank.into();
        out.put_unsigned(pins.len() - 1, 0);
        for pair in pins.windows(2) {
            out.put_unsigned(usize::from(pair[1].at - pair[0].at) - 1, 1);
            out.put_change(pair[0].rank.into(), pair[1].rank.into(), 3);
        }
    }
    Description::new(&recipe.costs, &Scale::new(recipe.knee), last_costs).write(out);
}

fn read_recipe(
    bits: &mut BitReader,
    trees: usize,
    last_costs: Option<&Costs>,
) -> Result<Recipe, Fault> {
    let pin = |at: usize, rank: usize| match (at.try_into(), rank.try_into()) {
        (Ok(at), Ok(rank)) => Ok(Pin { at, rank }),
        _ => Err("a number in the code is too large"),
    };
    let (mut pins, mut first, mut knee) = (Vec::new(), 0, 0);
    if trees > 1 {
        knee = bits.take(4) as u8;
        for _ in 0..trees {
            first = bits.change(first, 1)?;
            let (mut at, mut rank, mut list) = (0, first, vec![pin(0, first)?]);
            for _ in 0..bits.unsigned(0)? {
                at += bits.unsigned(1)? + 1;
                rank = bits.change(rank, 3)?;
                list.push(pin(at, rank)?);
            }
            pins.push(list);
        }
    }
    Ok(Recipe { costs: description::read(bits, &Scale::new(knee), last_costs)?, knee, pins })
}
