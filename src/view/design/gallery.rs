//! The seven example codes of Yamamoto, Tsuchihashi and Honda's paper.

use super::Draft;
use crate::source::label::automatic;
use crate::source::{Source, SourceError};

/// How much of a code the paper's text fixes. Its figures were not at hand.
#[derive(Debug)]
enum Origin {
    Stated,
    Completed,
    Length,
    Table(&'static str),
}

#[derive(Debug)]
pub(crate) struct Exhibit {
    /// Share links store this.
    pub name: &'static str,
    pub title: &'static str,
    /// What to notice.
    pub notice: &'static str,
    origin: Origin,
    pub radix: usize,
    /// Empty where the paper gives none.
    weights: &'static [u8],
    /// Each tree's codewords in symbol order, with `>j` after those that lead to a tree j > 0.
    trees: &'static [&'static str],
    /// The messages that the paper encodes.
    pub messages: &'static [&'static str],
}

pub(crate) const EXHIBITS: [Exhibit; 7] = [
    Exhibit {
        name: "binary",
        title: "Binary, with a master",
        notice: "c stands on a master, so it takes 2 bits where Huffman’s code gives it 3. Only 00 continues below c, and T₁ never starts with 00.",
        origin: Origin::Completed,
        radix: 2,
        weights: &[45, 30, 20, 5],
        trees: &["0 10 11>1 1100", "01 10 11>1 1100"],
        messages: &["cbcaab", "cadbca"],
    },
    Exhibit {
        name: "binary-root",
        title: "Binary, with a master on the root",
        notice: "a has the empty codeword in T₀, so every other a is free. No code with one tree gets below 1 bit a symbol.",
        origin: Origin::Completed,
        radix: 2,
        weights: &[90, 5, 5],
        trees: &["λ>1 000 001", "1 010 011"],
        messages: &["aaab"],
    },
    Exhibit {
        name: "ternary-5",
        title: "Ternary, five equal symbols",
        notice: "b and c stand on incomplete nodes, whose only child is 0. T₁ never starts with 0, so one digit of delay is enough.",
        origin: Origin::Stated,
        radix: 3,
        weights: &[1, 1, 1, 1, 1],
        trees: &["0 1>1 2>1 10 20", "1>1 10 20 21 22"],
        messages: &["abac", "cdebac", "dae", "bac"],
    },
    Exhibit {
        name: "ternary-4",
        title: "Ternary, four equal symbols",
        notice: "Huffman’s ternary tree must leave a branch empty for four symbols. Here nothing is wasted, and even Huffman on pairs is longer.",
        origin: Origin::Length,
        radix: 3,
        weights: &[1, 1, 1, 1],
        trees: &["0 1 2>1 20", "1>1 2>1 10 20"],
        messages: &[],
    },
    Exhibit {
        name: "ternary-root",
        title: "Ternary, with an incomplete root",
        notice: "a stands on the root of T₀ and writes nothing. The decoder finds it when the next digit is not 0.",
        origin: Origin::Completed,
        radix: 3,
        weights: &[80, 10, 5, 5],
        trees: &["λ>1 00 01 02", "1 20 21 22"],
        messages: &["aabaaacd"],
    },
    Exhibit {
        name: "4-ary",
        title: "4-ary, with three trees",
        notice: "A node with j children leads to the tree that never starts with those j digits.",
        origin: Origin::Table("I"),
        radix: 4,
        weights: &[],
        trees: &[
            "0 1>1 2>2 10 20 21 30 31 32 33",
            "1>2 2>2 10 11 20 21 30 31 32 33",
            "2>2 30 31>1 32 33>2 20 21 310 330 331",
        ],
        messages: &["abacgcebbd"],
    },
    Exhibit {
        name: "4-ary-roots",
        title: "4-ary, with incomplete roots",
        notice: "T₁ has a symbol on its root too. Its one child counts as two, with the 0 that T₁ may not use, so it leads to T₂.",
        origin: Origin::Table("II"),
        radix: 4,
        weights: &[],
        trees: &[
            "λ>2 0>1 00 10 11 12 13>1 130",
            "λ>2 10 11 12>1 13>2 120 130 131",
            "2 30 31 32>1 33>2 320 330 331",
        ],
        messages: &["badbacgaec"],
    },
];

pub(crate) fn find(name: &str) -> Option<&'static Exhibit> {
    EXHIBITS.iter().find(|exhibit| exhibit.name == name)
}

impl Exhibit {
    fn symbol_count(&self) -> usize {
        self.trees[0].split(' ').count()
    }

    pub(crate) fn draft(&self) -> Draft {
        let word = |text: &str| {
            let (digits, next) = text.split_once('>').unwrap_or((text, ""));
            (digits.replace('λ', ""), next.parse().unwrap_or(0))
        };
        let trees = self.trees.iter().map(|tree| tree.split(' ').map(word).collect());
        let symbols = (0..self.symbol_count()).map(automatic).collect();
        Draft { radix: self.radix, symbols, trees: trees.enumerate().collect(), ..Draft::default() }
    }

    /// Where the paper gives no weights, each symbol gets its share of T₀'s Kraft-like equality.
    pub(crate) fn source(&self) -> Result<Source, SourceError> {
        let share = |(digits, next): &(String, usize)| {
            (self.radix - next) * self.radix.pow(3 - digits.len() as u32)
        };
        let weights: Vec<f64> = match self.weights {
            [] => self.draft().trees[0].1.iter().map(|word| share(word) as f64).collect(),
            given => given.iter().map(|&weight| weight.into()).collect(),
        };
        Source::from_weights(&weights)
    }

    /// What is the paper's, and what is ours.
    pub(crate) fn credit(&self) -> String {
        match self.origin {
            Origin::Stated => "The paper’s text states this code.".into(),
            Origin::Completed => "We completed this code from what the paper’s text states.".into(),
            Origin::Length => "We chose this code to have the length that the paper states.".into(),
            Origin::Table(table) => format!(
                "We chose this code to agree with the paper’s Table {table}, and weights to suit it."
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Code;

    #[test]
    fn the_exhibits_are_the_reference_codes() {
        let reference: Vec<serde_json::Value> =
            serde_json::from_str(include_str!("../../../tests/data/paper-codes.json")).unwrap();
        assert_eq!(reference.len(), EXHIBITS.len());
        for entry in reference {
            let exhibit = find(entry["name"].as_str().unwrap()).unwrap();
            assert_eq!(exhibit.draft().code(), Code::from_json(&entry["code"].to_string()));
            let weights: Option<Vec<u8>> =
                serde_json::from_value(entry["weights"].clone()).unwrap();
            assert_eq!(exhibit.weights, weights.unwrap_or_default());
            let messages = entry["messages"]
                .as_array()
                .unwrap()
                .iter()
                .map(|m| m["message"].as_str().unwrap());
            assert!(messages.eq(exhibit.messages.iter().copied()));
        }
    }
}
