//! What is lit in a tree at one step, in either picture.

use crate::code::{ROOT, Side, Tree};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    /// Makes this the current tree.
    pub cursor: Option<Cursor>,
    /// There are two when a symbol leads back to its own tree.
    pub trials: Vec<Trial>,
    /// The symbol that has just been settled, if it leads to this tree.
    pub follows: Option<usize>,
}

/// The coder's place in a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The path from the root to this node is lit.
    pub node: usize,
    /// The node that the marker travels from.
    pub from: Option<usize>,
    /// The node that this codeword ends at. The way to it is unfolded ahead of the marker.
    pub goal: usize,
    /// Whether the symbol at `node` has just been settled.
    pub is_settled: bool,
}

/// The delay window's digits, tried along one of the two ways that they could go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trial {
    pub way: Way,
    /// The node that they start from.
    pub from: usize,
    pub digits: Vec<u8>,
    /// Whether they lead nowhere this way.
    pub is_blocked: bool,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    /// On down, below the symbol at which the window opened.
    Below,
    /// From the root of that symbol's next tree.
    Next,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Open,
    Won,
    Lost,
}

impl Marks {
    /// The path to a node.
    pub(crate) fn at(node: usize) -> Self {
        Self { cursor: Some(Cursor { node, goal: node, ..Cursor::default() }), ..Self::default() }
    }

    pub(crate) fn trial(&self, way: Way) -> Option<&Trial> {
        self.trials.iter().find(|trial| trial.way == way)
    }
}

impl Trial {
    /// `digits` tried below the symbol at `node`, and from its next tree's root.
    pub(crate) fn both(tree: &Tree, node: usize, digits: &[u8], is_decided: bool) -> [Self; 2] {
        let symbol = tree.nodes()[node].symbol;
        let side = symbol.map_or(Side::Outside, |symbol| tree.next_mode(symbol).side(digits));
        // Digits that end before they tell do not go on below, so the symbol stands.
        let winner = if side == Side::Outside { Way::Below } else { Way::Next };
        [(Way::Below, node), (Way::Next, ROOT)].map(|(way, from)| Self {
            way,
            from,
            digits: digits.to_vec(),
            is_blocked: side != Side::Across && way != winner,
            fate: match (is_decided, way == winner) {
                (false, _) => Fate::Open,
                (true, true) => Fate::Won,
                (true, false) => Fate::Lost,
            },
        })
    }

    /// The nodes that the digits pass in `tree`, from the start on, and the digits left over.
    pub(crate) fn nodes(&self, tree: &Tree) -> (Vec<usize>, &[u8]) {
        let mut nodes = vec![self.from];
        for &digit in &self.digits {
            let Some(child) = tree.child(nodes[nodes.len() - 1], digit) else { break };
            nodes.push(child);
        }
        let rest = &self.digits[nodes.len() - 1..];
        (nodes, rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::random;
    use crate::codec::{Decoder, EventKind};

    #[test]
    fn the_winner_is_the_way_that_the_decoder_takes_and_the_loser_leaves_its_tree() {
        let mut dice = oorandom::Rand32::new(11);
        let mut verdicts = [0, 0];
        for _ in 0..200 {
            let family = random::family(&mut dice);
            let code = random::code(&mut dice, family, 6);
            let message: Vec<usize> = (0..30).map(|_| dice.rand_range(0..6) as usize).collect();
            let (tape, mut events) = (code.encode(&message).unwrap(), Vec::new());
            Decoder::new(&code, 30).feed(&tape, &mut |event| events.push(event)).unwrap();
            for pair in events.windows(2).filter(|pair| pair[0].kind == EventKind::Peek) {
                let (peek, tree) = (pair[0], code.at(pair[0].tree));
                let next = tree.codewords()[tree.nodes()[peek.node].symbol.unwrap()].next();
                let [below, after] =
                    Trial::both(tree, peek.node, &tape[peek.traced..peek.peeked], true);
                let (winner, loser, home) = match pair[1].kind {
                    EventKind::Continue => (below, after, code.at(next)),
                    EventKind::Symbol(_) if peek.peeked < tape.len() => (after, below, tree),
                    _ => continue,
                };
                assert_eq!((winner.fate, loser.fate), (Fate::Won, Fate::Lost));
                assert!(!winner.is_blocked && loser.is_blocked && !loser.nodes(home).1.is_empty());
                verdicts[usize::from(winner.way == Way::Next)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }
}
