//! The terms that the page uses, what each means, and where they stand in a sentence.

pub(crate) struct Term {
    pub name: &'static str,
    /// The words that always mean it in running text, in lower case.
    phrases: &'static [&'static str],
    pub meaning: &'static str,
}

const fn term(name: &'static str, phrases: &'static [&'static str], meaning: &'static str) -> Term {
    Term { name, phrases, meaning }
}

#[rustfmt::skip]
pub(crate) const GLOSSARY: &[Term] = &[
    term("0-1 program", &["0-1 program"], "The paper’s way to find a tree: a yes-or-no choice for each symbol and depth, and a search for the cheapest choices that make a tree."),
    term("AIFV", &[], "Almost instantaneous fixed-to-variable length: one symbol goes in, a varying number of digits comes out, and the decoder is only a few digits late."),
    term("AIFV-m", &["aifv-m"], "Binary codes with m trees and m bits of delay. The paper’s binary code has m = 2."),
    term("Almost instantaneous", &["almost instantaneous"], "Each symbol is known a few digits after its codeword ends. In the paper, that is two bits, or one digit when K is 3 or more."),
    term("Arithmetic coding", &["arithmetic coding"], "Coding a whole message as one number, by narrowing an interval in proportion to each symbol’s probability."),
    term("Codeword", &[], "The digits on the path from a tree’s root to a symbol."),
    term("Complete node", &["complete node"], "A node that only branches: it has all its children, and no symbol."),
    term("Cost", &[], "What going to another tree, in place of T₀, adds to the rest of the message. For a master it is about 0.4 bits."),
    term("Count program", &["count program"], "A smaller form of the 0-1 program, which only counts how many symbols stand at each depth."),
    term("Delay", &[], "How many digits the decoder may read past a codeword before it names the symbol. Huffman’s code needs none, and each further bit allows a shorter code."),
    term("Delay window", &["delay window"], "The digits that the decoder has peeked at, past a codeword, to learn whether that codeword has ended."),
    term("Dynamic programming", &["dynamic programming"], "Finding the best tree a level at a time, from the best ways to finish each partial tree."),
    term("Elias δ", &["elias δ"], "A way to write any whole number in bits so that the reader can tell where it stops. Here it tells the decoder how many symbols to expect."),
    term("Ending", &[], "How the decoder learns where the message stops: it is told the length, or reads it first, or meets a last symbol called EOF."),
    term("Entropy", &["entropy"], "The least average length that any code can have on this source: H = −Σ p log p."),
    term("EOF", &["eof"], "End of file: one more symbol, which comes only once, to close the message."),
    term("Ghost", &["ghost"], "A start that a tree never uses, because the tree before it goes on that way."),
    term("Huffman’s code", &[], "The shortest code that uses one tree for every symbol, with all symbols on leaves."),
    term("Huffman on pairs", &["on pairs"], "Huffman’s code for two symbols at a time. It too wastes less than Huffman’s, but n symbols need n² codewords."),
    term("Incomplete node", &["incomplete node", "incomplete"], "With K ≥ 3, a node that holds a symbol and has only its first few children. The next tree never starts with their digits."),
    term("Inner node", &["inner node"], "A node whose symbol takes only a part of its cell, and leaves the rest to longer codewords."),
    term("Cell", &["cell"], "Read bits as a binary fraction. All that starts with 01 lies in [1/4, 1/2), from 1/4 up to 1/2. That interval is the cell of 01."),
    term("K", &[], "How many different digits the code may write, also called the radix. Bits have K = 2."),
    term("Kraft’s equality", &[], "The shares that a tree’s symbols take, with any unused ones, add up to the tree’s room."),
    term("L", &[], "Average length: how many digits a symbol takes, with each symbol weighed by its probability."),
    term("λ", &["λ"], "The empty codeword, of a symbol on the root. It writes no digits at all."),
    term("Leaf", &["leaf"], "A node with a symbol and no children. The decoder knows the symbol at once, and T₀ comes next."),
    term("Master", &["master"], "A node that holds a symbol and still has a path below it. The next tree never starts the way that path does."),
    term("Mode", &["mode"], "The interval in which everything that a tree writes begins. T₀ may use all of [0, 1)."),
    term("Redundancy", &["redundancy"], "The waste: how far a code’s average length is above the entropy."),
    term("Slave", &["slave"], "A node with one child and no symbol. It only passes the path on, below a master or beside a ghost."),
    term("Stationary probability", &["stationary probability"], "Q: the share of a long message’s symbols that one tree codes."),
    term("Tail", &["tail"], "A few bits after the last codeword. They settle the last symbol, whatever follows them."),
    term("Used", &["used for"], "How often a tree is used: the share of a long message’s symbols that it codes."),
];

pub(crate) fn find(name: &str) -> Option<&'static Term> {
    GLOSSARY.iter().find(|term| term.name.eq_ignore_ascii_case(name))
}

/// Cuts a text into pieces, of which the first mention of each term is one. What stands in
/// quotation marks is the user's, and is never a term.
pub(crate) fn mentions(text: &str) -> Vec<(&str, Option<&'static Term>)> {
    let mut pieces: Vec<(&str, Option<&Term>)> = Vec::new();
    let (mut done, mut is_quoted, mut is_in_word) = (0, false, false);
    for (at, c) in text.char_indices() {
        let found = (at >= done && !is_quoted && !is_in_word).then(|| starting(&text[at..]));
        if let Some((term, length)) = found.flatten()
            && !pieces.iter().any(|piece| piece.1.is_some_and(|seen| seen.name == term.name))
        {
            pieces.extend([(&text[done..at], None), (&text[at..at + length], Some(term))]);
            done = at + length;
        }
        is_quoted = c == '“' || (is_quoted && c != '”');
        is_in_word = c.is_alphanumeric();
    }
    pieces.push((&text[done..], None));
    pieces
}

/// The term that a text starts with, and the length of its phrase.
fn starting(text: &str) -> Option<(&'static Term, usize)> {
    let starts = |phrase: &&&str| {
        text.split_at_checked(phrase.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(phrase) && !rest.starts_with(char::is_alphanumeric)
        })
    };
    GLOSSARY.iter().find_map(|term| Some((term, term.phrases.iter().find(starts)?.len())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_is_found_once_as_a_whole_word_and_never_in_a_label() {
        let text = "On pairs, “slave” is an incomplete node, a leaflet, a leaf and a leaf.";
        let pieces = mentions(text);
        let found: Vec<_> = pieces.iter().filter_map(|p| Some((p.0, p.1?.name))).collect();
        assert_eq!(
            found,
            [
                ("On pairs", "Huffman on pairs"),
                ("incomplete node", "Incomplete node"),
                ("leaf", "Leaf")
            ]
        );
        assert_eq!(pieces.iter().map(|piece| piece.0).collect::<String>(), text);
    }
}
