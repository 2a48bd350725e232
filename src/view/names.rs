//! Finding the names of trees in a sentence.

use super::hue::Hue;
use crate::code::{MAX_DELAY, Mode};

#[derive(Debug, PartialEq)]
pub(crate) enum Run<'a> {
    Plain(&'a str),
    /// "T₁".
    Numbered(&'a str, Hue),
    /// "T[1/4, 7/8)".
    Moded(&'a str, Mode),
}

fn numbered(text: &str) -> Option<(usize, Run<'_>)> {
    let digits = text[1..].chars().take(2).take_while(|c| ('₀'..='₉').contains(c));
    let (length, k) =
        digits.fold((1, 0), |(length, k), c| (length + 3, 10 * k + c as usize - '₀' as usize));
    (length > 1).then(|| (length, Run::Numbered(&text[..length], Hue::of_cuts([k, 0]))))
}

fn moded(text: &str) -> Option<(usize, Run<'_>)> {
    const CELLS: usize = 1 << MAX_DELAY;
    let cells = |fraction: &str| {
        let (top, bottom) = fraction.split_once('/').unwrap_or((fraction, "1"));
        let [top, bottom] = [top, bottom].map(|part| part.parse::<u8>().ok().map(usize::from));
        (top? * CELLS).checked_div(bottom?)
    };
    let (ends, _) = text.strip_prefix("T[")?.split_once(')')?;
    let (start, end) = ends.split_once(", ")?;
    let (start, end, length) = (cells(start)?, cells(end)?, ends.len() + 3);
    let mode = (start < end && end <= CELLS).then(|| Mode::without(2, CELLS, [start, CELLS - end]));
    Some((length, Run::Moded(&text[..length], mode?)))
}

pub(crate) fn runs(text: &str) -> Vec<Run<'_>> {
    let (mut runs, mut done) = (Vec::new(), 0);
    for (at, _) in text.match_indices('T') {
        if let Some((length, name)) = numbered(&text[at..]).or_else(|| moded(&text[at..])) {
            runs.extend([Run::Plain(&text[done..at]), name]);
            done = at + length;
        }
    }
    runs.push(Run::Plain(&text[done..]));
    runs.retain(|run| !matches!(run, Run::Plain("")));
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tree_is_found_by_its_number_or_its_mode() {
        let (first, second) = (Run::Numbered("T₁", Hue(1)), Mode::without(2, 8, [2, 1]));
        let expected = [first, Run::Plain(", The "), Run::Moded("T[1/4, 7/8)", second)];
        assert_eq!(runs("T₁, The T[1/4, 7/8)"), expected);
        for text in ["T[1/0, 1)", "T[1, 0)", "T[0, 2)", "T[a, b)", "T[", "T"] {
            assert_eq!(runs(text), [Run::Plain(text)]);
        }
    }
}
