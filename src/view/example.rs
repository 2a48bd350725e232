//! The example that the page opens with, and that the story and the guide teach.

use crate::code::{Code, Codeword};
use crate::source::{Source, message};

/// What the Distribution box holds at first.
pub(crate) const TEXT: &str = "a 45\nb 30\nc 20\nd 5";
pub(crate) const WEIGHTS: [f64; 4] = [45.0, 30.0, 20.0, 5.0];
pub(crate) const MESSAGE: &str = "acbcab";

/// Each symbol's digits and next tree, in T₀ and in T₁. A test checks them against the solver.
const TREES: [[(&[u8], usize); 4]; 2] = [
    [(&[0], 0), (&[1, 0], 0), (&[1, 1], 1), (&[1, 1, 0, 0], 0)],
    [(&[1], 1), (&[0, 1], 1), (&[1, 0, 0], 0), (&[0, 1, 0, 0], 0)],
];

pub(crate) fn source() -> Option<Source> {
    Source::from_weights(&WEIGHTS).ok()
}

pub(crate) fn can_code(text: &str) -> bool {
    source().is_some_and(|source| message::parse(source.symbols(), text).is_ok())
}

/// Its optimal binary code.
pub(crate) fn code() -> Option<Code> {
    let tree = |words: [(&[u8], usize); 4]| {
        words.map(|(digits, next)| Codeword::new(digits.into(), next)).to_vec()
    };
    Code::new(2, source()?.symbols().into(), TREES.map(tree).into_iter().enumerate().collect()).ok()
}

/// Each symbol of a message, with the tree that codes it. Unless the coder `switches`, it breaks
/// the rules and stays in T₀.
pub(crate) fn coded(code: &Code, text: &str, switches: bool) -> Vec<(usize, usize)> {
    let mut next = 0;
    let step = |symbol: usize| {
        let tree = if switches { next } else { 0 };
        next = code.at(tree).codewords()[symbol].next();
        (symbol, tree)
    };
    message::parse(code.symbols(), text).unwrap_or_default().into_iter().map(step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{Options, solve};

    #[test]
    fn it_is_the_code_that_the_page_opens_with() {
        let read = Source::parse(TEXT, None).unwrap().0;
        assert_eq!(Some(solve(&read, &Options::default()).unwrap().code), code());
        assert_eq!(Some(read), source());
    }

    #[test]
    fn one_tree_is_ambiguous_and_two_are_not() {
        let code = code().unwrap();
        let digits = |text, switches| -> String {
            let word = |(symbol, tree): (usize, usize)| code.at(tree).codewords()[symbol].shown();
            coded(&code, text, switches).into_iter().map(word).collect()
        };
        assert_eq!(
            [digits("caa", false), digits("d", false), digits("caa", true)],
            ["1100", "1100", "1111"]
        );
    }
}
