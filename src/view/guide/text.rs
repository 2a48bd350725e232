//! The guide's words. A term of the glossary stands between asterisks, and digits or symbols
//! between backticks.

/// A heading and its paragraphs.
pub(crate) type Chapter = (&'static str, &'static [&'static str]);

pub(crate) const TITLE: &str = "How two trees beat one";

pub(crate) const OPENING: &str = "Huffman’s code is optimal, but the proof takes one thing for \
    granted: that every symbol is coded with the same tree. Drop that, let the decoder look two \
    bits ahead, and you can do better. Here is how, in six figures that you can play with.";

pub(crate) const CHAPTERS: [Chapter; 6] = [
    (
        "Where Huffman wastes bits",
        &[
            "A symbol that comes with probability p deserves −log₂ p bits. Average that over the \
             symbols and you have the *entropy*, which no code can beat.",
            "But a *codeword* is a whole number of bits. At 20%, `c` deserves 2.32 bits, and \
             Huffman’s tree gives it 3. All that rounding adds up to the *redundancy*.",
            "Slide `a` towards 95% and watch that grow: `a` deserves almost nothing, yet still \
             takes a whole bit.",
        ],
    ),
    (
        "A symbol on an inner node",
        &[
            "In Huffman’s tree every symbol is a *leaf*. Break that rule: lift `c` one level, \
             onto the inner node above it. Now `c` takes 2 bits. We call such a node a \
             *master*.",
            "The rare `d` hangs below it, down the path `00`, by way of an empty node, the \
             *slave*. So `d` takes one bit more, but `c` comes four times as often.",
            "The average drops from 1.8 bits to 1.65. That is less than the entropy, so there \
             must be a catch.",
        ],
    ),
    (
        "Why the next tree must differ",
        &[
            "The catch: `c` is `11` and `a` is `0`, so the message `caa` is `1100`. But so is \
             `d`, and the decoder cannot tell which was meant.",
            "The cure is a promise: after a master, the next codeword never starts with `00`. A \
             second tree, T₁, keeps it. Its branch `00` is a *ghost*, which nothing may use.",
            "What continues below a master is exactly what T₁ never starts with. That is the \
             whole trick. After any leaf, coding goes back to T₀.",
        ],
    ),
    (
        "The delay window",
        &[
            "On reaching a master, the decoder cannot answer yet. It peeks at what follows, \
             through a *delay window* two bits wide.",
            "If it sees `00`, the codeword goes on. Anything else must be the start of the next \
             codeword, so it emits the master’s symbol, and reads the same bits again in T₁.",
            "So the decoder is never more than two bits late. The code is *almost instantaneous*.",
        ],
    ),
    (
        "The price of a master",
        &[
            "T₁ has only three quarters of the room of T₀, so its codewords are longer: here `a` \
             takes two bits in place of one. A master borrows its saving from the next symbol.",
            "Whether that pays depends on the source. Weigh each tree’s length by its *stationary \
             probability*, and this code takes 1.74 bits against Huffman’s 1.8. Make `c` rarer, \
             and at 16% the master no longer earns its keep.",
            "The solver weighs this *cost* for every node at once. With a better T₁, it gets down \
             to 1.7389.",
        ],
    ),
    (
        "More than two digits",
        &[
            "With K digits there is no need for slaves. A symbol may stand on an *incomplete \
             node*, which has only its first j children. The next symbol is then coded in tree j, \
             which never starts with those j digits.",
            "One digit of delay is enough, and there are up to K\u{a0}−\u{a0}1 trees.",
            "Whatever K is, a very likely symbol can stand on the root itself. Its codeword is \
             *λ*: no digits at all.",
        ],
    ),
];

pub(crate) const CREDIT: &str = "These codes, and the way to find the best one, are from “Almost \
    Instantaneous Fix-to-Variable Length Codes” by Hirosuke Yamamoto, Masato Tsuchihashi and \
    Junya Honda, which builds on work by Yamamoto and Wei. The example sources are theirs. The \
    words and drawings are ours, and where their text does not fix a whole tree, we completed \
    it.";
