//! The guide's words. A term of the glossary stands between asterisks, and digits or symbols
//! between backticks.

/// A heading and its paragraphs.
pub(crate) type Chapter = (&'static str, &'static [&'static str]);

pub(crate) const TITLE: &str = "How two trees beat one";

pub(crate) const OPENING: &str = "Huffman’s code is optimal, but the proof takes one thing for \
    granted: that every symbol is coded with the same tree. Drop that, let the decoder look two \
    bits ahead, and you can do better. Here is how, in seven figures that you can play with.";

pub(crate) const CHAPTERS: [Chapter; 7] = [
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
             whole trick. T₁ may have masters of its own, and after any leaf, coding goes back to T₀.",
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
            "T₁ has only three quarters of the room of T₀, so its codewords are longer: on average \
             1.85 bits against T₀’s 1.65. A master borrows its saving from the next symbol.",
            "Whether that pays depends on the source. Weigh each tree’s length by how often it is \
             *used*, and this code takes 1.7389 bits against Huffman’s 1.8. Make `c` rarer, and \
             at 15% the master no longer pays.",
            "The solver weighs this *cost* for every node at once, and finds that no two trees do \
             better than these. They are the code that the Play tab opens with.",
        ],
    ),
    (
        "More than two digits",
        &[
            "With K digits there is no need for slaves. A symbol may stand on an *incomplete \
             node*, which has only its first few children. If it has two, 0 and 1, the next \
             symbol is coded in T₂, which never starts with 0 or 1.",
            "One digit of delay is enough, and there are up to K\u{a0}−\u{a0}1 trees.",
            "Whatever K is, a very likely symbol can stand on the root itself. Its codeword is \
             *λ*: no digits at all.",
        ],
    ),
    (
        "More patience: arithmetic coding",
        &[
            "Read bits as a fraction between 0 and 1. A codeword is then a *cell* of a bar: `0` is \
             the left half, and `10` the next quarter. Huffman’s code can give a symbol only a \
             half, a quarter, an eighth and so on, whatever its probability.",
            "A master takes three quarters of its cell. Each further bit of *delay* allows finer \
             parts still. The part that a symbol takes becomes the *mode* of the next tree, which \
             shares it out again. The rows follow the message `bac` in this way.",
            "Now turn the delay up, and watch the left rows become the right ones, where every \
             share is exactly its probability. That is *arithmetic coding*. These codes are \
             arithmetic codes that round each share, and Huffman’s rounds the most.",
        ],
    ),
];

/// Runs of text, each with the arXiv number that it links to, if any.
pub(crate) const CREDIT: [(&str, Option<&str>); 7] = [
    ("These codes, and the way to find the best one, are from ", None),
    ("“Almost Instantaneous Fix-to-Variable Length Codes”", Some("1507.08733")),
    (
        " by Hirosuke Yamamoto, Masato Tsuchihashi and Junya Honda, which builds on work by \
         Yamamoto and Wei. The example sources are theirs. The words and drawings are ours, and \
         where their text does not fix a whole tree, we completed it. Longer delays follow ideas of ",
        None,
    ),
    ("Hu, Yamamoto and Honda", Some("1607.07247")),
    (", and of ", None),
    ("Sugiura and others", Some("2203.08437")),
    (".", None),
];
