//! What differs between binary, K-ary and two-tree codes.

use serde::{Deserialize, Serialize};

use super::CodeError;

/// The largest code alphabet. Digits are written 0-9 and a-f.
pub const MAX_RADIX: usize = 16;

/// A family of AIFV codes: a radix K from 2 to [`MAX_RADIX`], and the trees that may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "(usize, Option<usize>)", into = "(usize, Option<usize>)")]
pub struct Family {
    radix: usize,
    second_tree: Option<usize>,
}

impl Family {
    /// Binary codes, with master and slave nodes (Definition 3).
    pub const BINARY: Self = Self { radix: 2, second_tree: None };

    /// Codes with every tree: T₀ and T₁ for radix 2, else T₀ … T<sub>K−2</sub> (Definition 2).
    pub fn new(radix: usize) -> Result<Self, CodeError> {
        if !(2..=MAX_RADIX).contains(&radix) {
            return Err(CodeError::Radix(radix));
        }
        Ok(Self { radix, second_tree: None })
    }

    /// Codes with only T₀ and T<sub>j</sub> (Remark 1).
    pub fn two_tree(radix: usize, j: usize) -> Result<Self, CodeError> {
        let family = Self::new(radix)?;
        if !(1..=family.last_tree()).contains(&j) {
            return Err(CodeError::Malformed(format!(
                "with K = {radix} the second tree must be from 1 to {}, not {j}",
                family.last_tree()
            )));
        }
        Ok(Self { radix, second_tree: (radix > 3).then_some(j) })
    }

    /// The number of digits, K.
    pub fn radix(self) -> usize {
        self.radix
    }

    /// The j of a two-tree family. Below radix 4 there is no choice, so it is `None`.
    pub fn second_tree(self) -> Option<usize> {
        self.second_tree
    }

    /// The indices of the trees that a code may have, ascending from 0.
    pub fn trees(self) -> Vec<usize> {
        match self.second_tree {
            Some(j) => vec![0, j],
            None => (0..=self.last_tree()).collect(),
        }
    }

    /// The most digits that a decoder reads past a codeword. It is also how many levels below a
    /// master or incomplete node its slots open.
    pub fn max_delay(self) -> usize {
        if self.radix == 2 { 2 } else { 1 }
    }

    pub(crate) fn last_tree(self) -> usize {
        (self.radix - 2).max(1)
    }

    /// The share of all digit strings that tree `k` may start with. It is also the share of its
    /// slot that a node leading to tree `k` uses up, in the Kraft-like equalities.
    pub(crate) fn share(self, k: usize) -> f64 {
        1.0 - k as f64 / self.radix.pow(self.max_delay() as u32) as f64
    }

    /// What a switch to tree `k` costs if every node splits its weight evenly: C₂, C₃ or C(K, j).
    pub(crate) fn ideal_cost(self, k: usize) -> f64 {
        0.0 - libm::log2(self.share(k)) / libm::log2(self.radix as f64)
    }

    /// Whether `digits` start with what tree `k` never starts with, which is exactly what may
    /// continue below a node that leads to tree `k`.
    pub(crate) fn is_reserved(self, k: usize, digits: &[u8]) -> bool {
        match self.radix {
            2 => k == 1 && digits.starts_with(&[0, 0]),
            _ => digits.first().is_some_and(|&digit| usize::from(digit) < k),
        }
    }

    /// The starts reserved by tree `k`, for people: "00", "0", "0 or 1", "0 to 4".
    pub(crate) fn reserved_text(self, k: usize) -> String {
        match (self.radix, k) {
            (2, _) => "00".into(),
            (_, 0 | 1) => "0".into(),
            (_, 2) => "0 or 1".into(),
            _ => format!("0 to {:x}", k - 1),
        }
    }

    /// What the paper calls an inner node with a symbol.
    pub(crate) fn inner_name(self) -> &'static str {
        if self.radix == 2 { "master" } else { "incomplete node" }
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

impl From<Family> for (usize, Option<usize>) {
    fn from(family: Family) -> Self {
        (family.radix, family.second_tree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ideal_costs_are_the_papers() {
        assert!((Family::BINARY.ideal_cost(1) - (2.0 - 3f64.log2())).abs() < 1e-15);
        assert!((Family::new(3).unwrap().ideal_cost(1) - (1.0 - 2f64.log(3.0))).abs() < 1e-15);
    }

    #[test]
    fn trees_depend_on_the_family() {
        assert_eq!(Family::BINARY.trees(), [0, 1]);
        assert_eq!(Family::new(5).unwrap().trees(), [0, 1, 2, 3]);
        assert_eq!(Family::two_tree(5, 3).unwrap().trees(), [0, 3]);
        assert!(Family::two_tree(5, 4).is_err() && Family::new(17).is_err());
    }
}
