//! The one-minute story: from Huffman's tree to the delay window, as steps of the player.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::example;
use super::player::{Direction, PlayedCodes, Timeline, reading_seconds};
use crate::code::huffman;
use crate::codec::framing::Ending;
use crate::source::message;

pub(crate) const CHAPTERS: [&str; 5] = [
    "Huffman’s tree",
    "A symbol moves up",
    "Two messages collide",
    "A second tree",
    "The window decides",
];

/// The time to look at the picture, after reading its caption.
const LOOK_SECONDS: f64 = 0.6;

/// The trees in sight.
#[derive(Clone, Copy)]
enum Trees {
    Huffman,
    /// T₀ alone, which is no code yet.
    First,
    Both,
}

/// What stands under the trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Below {
    /// These symbols with their codewords in the first tree.
    Codewords(&'static str),
    /// Two messages side by side, and whether the coder switches trees.
    Pair([&'static str; 2], bool),
    Tape,
}

/// Which steps a line shows.
enum Steps {
    /// None yet: the trees at rest.
    Still,
    /// The end of each of these symbols, coded alone.
    Each(&'static str),
    /// The end of this message's last symbol.
    Last(&'static str),
    /// These steps in decoding [`DECODED`].
    Decoding(RangeInclusive<usize>),
}

/// Its window closes first on 00, and then on 01.
const DECODED: &str = "dcb";

/// Each caption with its chapter, and what it shows.
#[rustfmt::skip]
const LINES: [(usize, Trees, Steps, Below, &str); 13] = {
    use {Below::*, Steps::*, Trees::*};
    [
        (0, Huffman, Still, Codewords("abcd"), "Huffman’s code gives each symbol a leaf, and the rarer ones lie deeper. On average it takes 1.8 bits a symbol."),
        (0, Huffman, Each("c"), Codewords("abcd"), "But “c” comes 20% of the time, which is worth only 2.3 bits. It pays 3."),
        (1, First, Each("c"), Codewords("abcd"), "So move “c” up a level, onto a node called a master. Now it takes 2 bits."),
        (1, First, Each("d"), Codewords("abcd"), "The rare “d” hangs below it, down 00, and pays one more. The average falls to 1.65."),
        (2, First, Each("caa"), Codewords("caa"), "There is a catch. The message “caa” is written 11, 0, 0."),
        (2, First, Each("d"), Pair(["caa", "d"], false), "And “d” is 1100 too. No decoder could tell them apart."),
        (3, Both, Each("c"), Codewords("c"), "The cure: after a master, use a second tree, T₁. None of its codewords starts with 00."),
        (3, Both, Last("caa"), Pair(["caa", "d"], true), "Now “caa” is 1111, and only “d” is 1100."),
        (4, Both, Decoding(2..=6), Tape, "After 11 the decoder cannot answer yet. It peeks ahead, through a delay window."),
        (4, Both, Decoding(7..=7), Tape, "00 cannot start T₁, so the path goes on down, to “d”."),
        (4, Both, Decoding(8..=14), Tape, "Here comes 11 again, and this time the window holds 01."),
        (4, Both, Decoding(15..=15), Tape, "01 fits only T₁. So that was “c”, known two bits late."),
        (4, Both, Decoding(16..=21), Tape, "T₁ costs a little, yet the average is 1.74 bits, against Huffman’s 1.8. Now try a message of your own."),
    ]
};

/// One step of the story.
pub(crate) struct Frame {
    pub chapter: usize,
    pub caption: &'static str,
    pub codes: Rc<PlayedCodes>,
    pub timeline: Rc<Timeline>,
    pub step: usize,
    pub below: Below,
    pub seconds: f64,
}

pub(crate) fn frames() -> Option<Vec<Frame>> {
    let source = example::source()?;
    let played = |code| PlayedCodes::new(&source, code, Ending::Count).ok();
    let mut first = played(example::code()?)?;
    first.figures.truncate(1);
    let all = [played(huffman(&source, 2).ok()?)?, first, played(example::code()?)?].map(Rc::new);
    let mut frames = Vec::new();
    for (chapter, trees, steps, below, caption) in LINES {
        let codes = &all[trees as usize];
        let timeline = |text: &str| {
            let message = message::parse(source.symbols(), text).ok()?;
            Timeline::new(codes.script(message, None)).ok().map(Rc::new)
        };
        let last = |text: &str| timeline(text).map(|t| (t.step(0).of_symbol(text.len() - 1), t));
        let shown: Vec<(usize, Rc<Timeline>)> = match steps {
            Steps::Still => vec![(0, timeline("")?)],
            Steps::Each(text) => {
                (0..text.len()).map(|i| last(&text[i..=i])).collect::<Option<_>>()?
            }
            Steps::Last(text) => vec![last(text)?],
            Steps::Decoding(steps) => {
                let timeline = timeline(DECODED)?;
                let start = timeline.start_of(Direction::Decode);
                steps.map(|step| (start + step, timeline.clone())).collect()
            }
        };
        let seconds = (reading_seconds(caption) + LOOK_SECONDS) / shown.len() as f64;
        frames.extend(shown.into_iter().map(|(step, timeline)| Frame {
            chapter,
            caption,
            codes: codes.clone(),
            timeline,
            step,
            below,
            seconds,
        }));
    }
    Some(frames)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_takes_about_a_minute_and_has_every_chapter() {
        let frames = frames().unwrap();
        let seconds: f64 = frames.iter().map(|frame| frame.seconds).sum();
        assert!((55.0..65.0).contains(&seconds), "{seconds}");
        let mut chapters: Vec<usize> = frames.iter().map(|frame| frame.chapter).collect();
        chapters.dedup();
        assert_eq!(chapters, [0, 1, 2, 3, 4]);
    }

    #[test]
    fn the_captions_are_true_of_their_frames() {
        let frames = frames().unwrap();
        let at = |words: &str| frames.iter().rfind(|f| f.caption.contains(words)).unwrap();
        let told = |words: &str| at(words).timeline.step(at(words).step).narration();
        let length = |words: &str| format!("{:.2}", at(words).codes.analysis.average_length);
        assert_eq!([length("takes 1.8 bits"), length("is 1.74 bits")], ["1.80", "1.74"]);
        assert!((at("falls to 1.65").codes.analysis.tree_lengths[0] - 1.65).abs() < 1e-12);
        assert!(told("It pays 3").contains("“c” is on the leaf 110"));
        assert!(told("move “c” up").contains("on the master 11"));
        assert!(told("00 cannot start").contains("T₁ never starts with 00"));
        assert!(told("holds 01").starts_with("Peek: 01"));
        assert!(told("01 fits only").contains("Emit “c”, 2 bits late"));
        assert!(told("of your own").contains("the message is back"));
    }
}
