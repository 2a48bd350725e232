//! The procedures for encoding and decoding, and the line that each step carries out.

use super::narration::Terms;
use super::run::Direction;
use super::timeline::Step;
use crate::codec::EventKind;

/// Lines with the same number do the same in every kind of code, which [`Step::line`] relies on.
fn lines(direction: Direction, terms: Terms) -> &'static [&'static str] {
    match (direction, terms) {
        (Direction::Encode, Terms::OneTree) => &[
            "Take a symbol, and start at the root.",
            "Write the {unit}s on the path down to it.",
            "It is on a leaf, so its codeword is over.",
        ],
        (Direction::Encode, Terms::Paper) => &[
            "Take a symbol. Start at the root of the current tree.",
            "Write the {unit}s on the path down to it.",
            "On a leaf? Go to T₀.",
            "On {inner}? Go to {next}.",
        ],
        (Direction::Encode, Terms::Intervals) => &[
            "Take a symbol, and find its block in the current tree.",
            "Write the bits that narrow the cell around that block.",
            "Does it fill the cell? Go to T[0, 1).",
            "Only a part? Go to the tree whose mode is that part.",
        ],
        (Direction::Decode, Terms::OneTree) => {
            &["Start at the root.", "Follow the {unit}s down.", "On a leaf, emit its symbol."]
        }
        (Direction::Decode, Terms::Paper) => &[
            "Start at the root of the current tree.",
            "Follow the {unit}s down.",
            "On a leaf, emit its symbol and go to T₀.",
            "On {inner}, peek at {room}.",
            "If you see {below}, go on down.",
            "If not, emit its symbol, and read {peeked} again in {next}.",
        ],
        (Direction::Decode, Terms::Intervals) => &[
            "Start in the current tree.",
            "Each bit halves the cell.",
            "If one symbol fills it, emit that.",
            "If one takes a part, peek at {room}.",
            "Outside that part? Read on.",
            "Inside? Emit it, and read {peeked} again in that part’s tree.",
        ],
    }
}

impl Step<'_> {
    /// The procedure, with the present node's children and next tree filled in.
    pub(crate) fn procedure(&self) -> Vec<String> {
        let (code, is_binary) = (self.code(), self.code().radix() == 2);
        let here = self.event().and_then(|event| self.leads_to(event.tree, event.node));
        let next = self.window().map(|window| window.next).or(here).map(|next| code.at(next));
        let next = next.or(code.tree(1).filter(|_| is_binary));
        let room = format!("up to {} bits", self.timeline.window_size());
        let blanks = [
            ("{unit}", self.unit().into()),
            ("{inner}", if is_binary { "a master" } else { "an incomplete node" }.into()),
            ("{room}", if is_binary { room } else { "one digit".into() }),
            ("{below}", next.map_or("a child’s digit".into(), |tree| tree.mode().ghosts_text())),
            ("{next}", next.map_or("the tree that it names".into(), |tree| tree.name())),
            ("{peeked}", if is_binary { "the bits" } else { "the digit" }.into()),
        ];
        let fill = |line: &&str| {
            blanks.iter().fold(line.to_string(), |line, (blank, words)| line.replace(blank, words))
        };
        lines(self.direction(), self.timeline.terms()).iter().map(fill).collect()
    }

    /// The index of the procedure's current line.
    pub(crate) fn line(&self) -> Option<usize> {
        let event = self.event()?;
        Some(match (event.kind, self.direction()) {
            (EventKind::Enter, _) => 0,
            (EventKind::Trace | EventKind::Retrace, _) => 1,
            (EventKind::Symbol(_), _) if self.leads_to(event.tree, event.node).is_none() => 2,
            (EventKind::Symbol(_), Direction::Encode) | (EventKind::Open | EventKind::Peek, _) => 3,
            (EventKind::Continue, _) => 4,
            (EventKind::Symbol(_), Direction::Decode) => 5,
        })
    }
}
