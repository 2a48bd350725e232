//! Finding the names of trees in a sentence.

use super::hue::Hue;

pub(crate) enum Run<'a> {
    Plain(&'a str),
    Tree(&'a str, Hue),
}

/// The tree that a text starts with, and the length of its name.
fn tree(text: &str) -> Option<(usize, Hue)> {
    let digits = text[1..].chars().take(2).take_while(|c| ('₀'..='₉').contains(c));
    let (length, k) =
        digits.fold((1, 0), |(length, k), c| (length + 3, 10 * k + c as usize - '₀' as usize));
    (length > 1).then(|| (length, Hue::of_cuts([k, 0])))
}

pub(crate) fn runs(text: &str) -> Vec<Run<'_>> {
    let (mut runs, mut done) = (Vec::new(), 0);
    for (at, _) in text.match_indices('T') {
        if let Some((length, hue)) = tree(&text[at..]) {
            runs.extend([Run::Plain(&text[done..at]), Run::Tree(&text[at..at + length], hue)]);
            done = at + length;
        }
    }
    runs.push(Run::Plain(&text[done..]));
    runs.retain(|run| !matches!(run, Run::Plain("")));
    runs
}
