//! Setting text: each tree's name in its hue.

use yew::prelude::*;

/// The class that sets `--tree` and `--tree-soft` to a tree's hue.
pub(crate) fn hue(tree: usize) -> String {
    format!("t{tree}")
}

/// T with a real subscript, in the tree's hue.
pub(crate) fn tree_tag(tree: usize) -> Html {
    html! { <span class={classes!("tree-tag", hue(tree))}>{ crate::code::tree_name(tree) }</span> }
}

/// Plain text, with each T₀, T₁ and so on set as a [`tree_tag`].
pub(crate) fn prose(text: &str) -> Html {
    let subscript = |c: char| ('₀'..='₉').contains(&c).then(|| c as usize - '₀' as usize);
    let (mut parts, mut plain) = (Vec::new(), String::new());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let mut digit =
            || chars.next_if(|&next| c == 'T' && subscript(next).is_some()).and_then(subscript);
        match digit() {
            Some(first) => {
                let tree = if first == 1 { digit().map_or(1, |second| 10 + second) } else { first };
                parts.extend([std::mem::take(&mut plain).into(), tree_tag(tree)]);
            }
            None => plain.push(c),
        }
    }
    parts.into_iter().chain([plain.into()]).collect()
}

/// An error's text as a sentence: with a capital and a full stop.
pub(crate) fn sentence(text: &dyn std::fmt::Display) -> String {
    let mut text = text.to_string();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if !text.ends_with('.') {
        text.push('.');
    }
    text
}
