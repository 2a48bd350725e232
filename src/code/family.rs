//! Families of codes. A family is a radix and a list of modes.

use serde::{Deserialize, Serialize};

use super::error::{CodeError, MAX_RADIX};
use super::mode::{MAX_DELAY, Mode};

/// A family of codes: a radix K from 2 to [`MAX_RADIX`], and the modes that its trees may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Family {
    radix: usize,
    pub(crate) modes: Modes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Modes {
    /// The paper's: [¼, 1) for radix 2, and else each [k/K, 1), or only that of one second tree.
    Paper(Option<usize>),
    /// [2<sup>−k−1</sup>, 1) for 0 < k < m.
    AifvM(usize),
    /// Each interval that holds ½, and whose ends take at most this many bits.
    Interval(usize),
}

impl Family {
    /// Binary codes, with master and slave nodes (Definition 3).
    pub const BINARY: Self = Self { radix: 2, modes: Modes::Paper(None) };

    /// Codes with every tree: T₀ and T₁ for radix 2, else T₀ … T<sub>K−2</sub> (Definition 2).
    pub fn new(radix: usize) -> Result<Self, CodeError> {
        if !(2..=MAX_RADIX).contains(&radix) {
            return Err(CodeError::Radix(radix));
        }
        Ok(Self { radix, ..Self::BINARY })
    }

    /// Codes with only T₀ and T<sub>j</sub> (Remark 1).
    pub fn two_tree(radix: usize, j: usize) -> Result<Self, CodeError> {
        let last = Self::new(radix)?.last_tree();
        if !(1..=last).contains(&j) {
            return Err(CodeError::Malformed(format!(
                "with K = {radix} the second tree must be from 1 to {last}, not {j}"
            )));
        }
        Ok(Self { radix, modes: Modes::Paper((radix > 3).then_some(j)) })
    }

    /// Binary codes with interval modes and at most this many bits of delay, up to [`MAX_DELAY`].
    /// With 0 or 1 that is Huffman's code. With 2 it is [`Family::BINARY`], as none is shorter.
    pub fn interval(delay: usize) -> Result<Self, CodeError> {
        if delay == 2 { Ok(Self::BINARY) } else { Self::named("interval", delay) }
    }

    /// Binary AIFV-m codes, with m trees and m bits of delay, for m from 2 to [`MAX_DELAY`].
    pub fn aifv_m(m: usize) -> Result<Self, CodeError> {
        if m == 2 { Ok(Self::BINARY) } else { Self::named("aifv-m", m) }
    }

    /// The family with this [`Family::name`].
    pub(crate) fn named(name: &str, delay: usize) -> Result<Self, CodeError> {
        let fault = match (name, delay) {
            ("interval", ..=MAX_DELAY) => {
                return Ok(Self { radix: 2, modes: Modes::Interval(delay) });
            }
            ("aifv-m", 2..=MAX_DELAY) => return Ok(Self { radix: 2, modes: Modes::AifvM(delay) }),
            ("interval", _) => format!("the delay must be from 0 to {MAX_DELAY} bits, not {delay}"),
            ("aifv-m", _) => format!("the m of AIFV-m must be from 2 to {MAX_DELAY}, not {delay}"),
            _ => "the family must be “interval” or “aifv-m”".into(),
        };
        Err(CodeError::Malformed(fault))
    }

    /// How JSON and links name a family beyond the paper's, and its delay.
    pub(crate) fn name(self) -> Option<(&'static str, usize)> {
        match self.modes {
            Modes::Paper(_) => None,
            Modes::AifvM(m) => Some(("aifv-m", m)),
            Modes::Interval(delay) => Some(("interval", delay)),
        }
    }

    pub(crate) fn is_papers(self) -> bool {
        self.name().is_none()
    }

    /// The family that its codes are stored under. A code with fewer trees is still the paper's.
    pub(crate) fn widest(self) -> Self {
        match self.modes {
            Modes::Paper(_) | Modes::Interval(0 | 1) => Self { modes: Modes::Paper(None), ..self },
            _ => self,
        }
    }

    /// The number of digits, K.
    pub fn radix(self) -> usize {
        self.radix
    }

    /// The j of a two-tree family. Below radix 4 there is no choice, so it is `None`.
    pub fn second_tree(self) -> Option<usize> {
        if let Modes::Paper(second) = self.modes { second } else { None }
    }

    /// The indices of the trees that a code may have, ascending from 0.
    pub fn trees(self) -> Vec<usize> {
        self.second_tree().map_or_else(|| (0..=self.last_tree()).collect(), |j| vec![0, j])
    }

    /// The most digits that a decoder reads past a codeword. In the paper's families, it is also
    /// how many levels below a master or incomplete node its slots open.
    pub fn max_delay(self) -> usize {
        match self.modes {
            Modes::Paper(_) => 1 + usize::from(self.radix == 2),
            Modes::Interval(0 | 1) => 0,
            Modes::AifvM(delay) | Modes::Interval(delay) => delay,
        }
    }

    pub(crate) fn last_tree(self) -> usize {
        match self.modes {
            Modes::Paper(_) => (self.radix - 2).max(1),
            Modes::AifvM(m) => m - 1,
            Modes::Interval(delay) => (1 << (2 * delay.saturating_sub(1))) - 1,
        }
    }

    /// The mode that the family numbers `index`, up to [`Family::last_tree`]. Interval modes take
    /// their two ends from alternate bits of it, so each keeps its number at every larger delay.
    pub(crate) fn mode(self, index: usize) -> Mode {
        let cells = self.radix.pow(self.max_delay() as u32);
        let cut = |side: usize| -> usize {
            let bits = (0..self.max_delay()).filter(|bit| index >> (2 * bit + side) & 1 == 1);
            bits.map(|bit| cells >> (bit + 2)).sum()
        };
        let cuts = match self.modes {
            Modes::AifvM(_) if index > 0 => [cells >> (index + 1), 0],
            Modes::Paper(_) | Modes::AifvM(_) => [index, 0],
            Modes::Interval(_) => [cut(0), cut(1)],
        };
        Mode::without(self.radix, cells, cuts)
    }

    /// The modes of [`Family::trees`].
    pub(crate) fn modes(self) -> impl Iterator<Item = Mode> {
        self.trees().into_iter().map(move |index| self.mode(index))
    }

    /// At the optimum, every switch to a tree costs from 0 to this, since T₀ fits below any tail.
    pub(crate) fn max_cost(self) -> f64 {
        self.modes().map(|mode| mode.tail().len() as f64).fold(1.0, f64::max)
    }

    /// "bit" or "digit".
    pub(crate) fn unit(self) -> &'static str {
        if self.radix == 2 { "bit" } else { "digit" }
    }
}

impl Default for Family {
    fn default() -> Self {
        Self::BINARY
    }
}

impl TryFrom<(usize, Option<usize>)> for Family {
    type Error = CodeError;

    fn try_from((radix, j): (usize, Option<usize>)) -> Result<Self, CodeError> {
        j.map_or(Self::new(radix), |j| Self::two_tree(radix, j))
    }
}

/// The radix and the second tree, which tell the paper's families apart, and no others.
impl From<Family> for (usize, Option<usize>) {
    fn from(family: Family) -> Self {
        (family.radix, family.second_tree())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Stored {
    Paper(usize, Option<usize>),
    Named(String, usize),
}

impl TryFrom<Stored> for Family {
    type Error = CodeError;

    fn try_from(stored: Stored) -> Result<Self, CodeError> {
        match stored {
            Stored::Paper(radix, j) => (radix, j).try_into(),
            Stored::Named(name, delay) => Self::named(&name, delay),
        }
    }
}

impl From<Family> for Stored {
    fn from(family: Family) -> Self {
        let paper = Self::Paper(family.radix, family.second_tree());
        family.name().map_or(paper, |(name, delay)| Self::Named(name.into(), delay))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trees_depend_on_the_family() {
        assert_eq!(Family::BINARY.trees(), [0, 1]);
        assert_eq!(Family::new(5).unwrap().trees(), [0, 1, 2, 3]);
        assert_eq!(Family::two_tree(5, 3).unwrap().trees(), [0, 3]);
        assert!(Family::two_tree(5, 4).is_err() && Family::new(17).is_err());
    }

    #[test]
    fn each_family_has_its_modes_once() {
        let modes = |family: Family| family.modes().map(|m| m.to_string()).collect::<Vec<_>>();
        assert_eq!(modes(Family::aifv_m(3).unwrap()), ["[0, 1)", "[1/4, 1)", "[1/8, 1)"]);
        assert_eq!(modes(Family::two_tree(6, 4).unwrap()), ["[0, 1)", "[2/3, 1)"]);
        let (three, six) = (Family::interval(3).unwrap(), Family::interval(6).unwrap());
        assert_eq!(modes(six)[..16], modes(three));
        assert_eq!(six.modes().collect::<std::collections::HashSet<_>>().len(), 1024);
        assert_eq!([Family::BINARY, three, six].map(Family::max_cost), [1.0, 3.0, 6.0]);
    }
}
