//! Sweeps: the optimal code and its rivals over a range of sources (Section V).

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::code::{Family, huffman, huffman_pairs_length};
use crate::solve::{Method, Options, SolveError, solve};
use crate::source::presets::{Preset, PresetError};
use crate::source::{MAX_SYMBOLS, Source};

/// The alphabet sizes of a sweep, unless others are chosen.
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) const SIZES: Sizes = Sizes { from: 2, to: 64, step: 1 };

/// Alphabet sizes, with both ends included if the step allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Sizes {
    pub from: usize,
    pub to: usize,
    pub step: usize,
}

/// The sources of a sweep.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Sources {
    /// One family of distributions, with its parameter, at several sizes.
    Growing(Preset, Option<f64>, Sizes),
    /// This many symbols: the likeliest at each whole percentage, and the rest equally likely.
    Skewed(usize),
}

/// A family of codes on a range of sources.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sweep {
    pub family: Family,
    pub sources: Sources,
}

/// The lengths on one source, in digits per symbol. `aifv sweep` prints these names in its JSON.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Point {
    pub symbols: usize,
    pub largest_probability: f64,
    pub entropy: f64,
    pub average_length: f64,
    pub optimal: bool,
    /// The length after the first round of Algorithm 1, if there was time for it.
    pub first_round_length: Option<f64>,
    pub huffman_length: f64,
    pub huffman_pairs_length: Option<f64>,
}

/// Why a sweep cannot run.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(
    not(any(feature = "cli", feature = "app")),
    expect(dead_code, reason = "the page checks")
)]
pub(crate) enum SweepError {
    #[error("a sweep needs from 2 to {MAX_SYMBOLS} symbols, not {0}")]
    Size(usize),
    #[error("the first size, {0}, is larger than the last, {1}")]
    Backwards(usize, usize),
    #[error("the step must be 1 or more")]
    Step,
    #[error(transparent)]
    Preset(#[from] PresetError),
    #[error(transparent)]
    Solve(#[from] SolveError),
}

impl Sweep {
    /// Checks the range, so that each of [`Self::steps`] has a source.
    #[cfg(any(feature = "cli", feature = "app"))]
    pub(crate) fn new(family: Family, sources: Sources) -> Result<Self, SweepError> {
        let Sizes { from, to, step } = match sources {
            Sources::Growing(_, _, sizes) => sizes,
            Sources::Skewed(n) => Sizes { from: n, to: n, step: 1 },
        };
        // One symbol has entropy 0, so it has no L/H.
        if let Some(size) = [from, to].into_iter().find(|n| !(2..=MAX_SYMBOLS).contains(n)) {
            return Err(SweepError::Size(size));
        } else if from > to {
            return Err(SweepError::Backwards(from, to));
        } else if step == 0 {
            return Err(SweepError::Step);
        }
        let sweep = Self { family, sources };
        sweep.source(sweep.steps()[0])?;
        Ok(sweep)
    }

    /// The alphabet sizes, or the percentages.
    pub(crate) fn steps(&self) -> Vec<usize> {
        match self.sources {
            Sources::Growing(_, _, Sizes { from, to, step }) => (from..=to).step_by(step).collect(),
            Sources::Skewed(n) => (100usize.div_ceil(n)..100).collect(),
        }
    }

    /// The source at one of [`Self::steps`].
    pub(crate) fn source(&self, step: usize) -> Result<Source, PresetError> {
        match self.sources {
            Sources::Growing(preset, parameter, _) => preset.source(step, parameter),
            Sources::Skewed(n) => {
                let mut weights = vec![(100 - step) as f64; n];
                weights[0] = (step * (n - 1)) as f64;
                Ok(Source::from_weights(&weights)?)
            }
        }
    }

    /// Solves the source at one of [`Self::steps`].
    pub(crate) fn point(&self, step: usize, limit: Option<Duration>) -> Result<Point, SweepError> {
        let (source, family) = (self.source(step)?, self.family);
        let options = Options { method: Method::Dp, time_limit: limit, ..Options::new(family) };
        let solution = solve(&source, &options)?;
        let first_round = solution.rounds.first().filter(|round| round.complete);
        Ok(Point {
            symbols: source.symbols().len(),
            largest_probability: source.probabilities().iter().copied().fold(0.0, f64::max),
            entropy: source.entropy(family.radix()),
            average_length: solution.average_length,
            optimal: solution.optimal,
            first_round_length: first_round.map(|round| round.average_length),
            huffman_length: huffman::length(source.probabilities(), family),
            huffman_pairs_length: huffman_pairs_length(&source, family),
        })
    }
}

/// The sweeps of Section V. The first is the one whose figure the paper leaves out.
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) fn paper_sweeps(sizes: Sizes) -> Result<Vec<Sweep>, SweepError> {
    let mut sweeps = Vec::new();
    for family in [2, 3].into_iter().flat_map(Family::new) {
        for preset in [Preset::Uniform, Preset::P1, Preset::P2] {
            sweeps.push(Sweep::new(family, Sources::Growing(preset, None, sizes))?);
        }
    }
    Ok(sweeps)
}
