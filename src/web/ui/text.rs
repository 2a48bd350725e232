//! Setting text: each tree's name in its hue.

use yew::prelude::*;

use crate::code::Tree;
use crate::view::hue::Hue;
use crate::view::names::{Run, runs};

/// The class that sets `--tree` and `--tree-soft` to a mode's hue.
pub(crate) fn hue(mode: impl Into<Hue>) -> String {
    format!("t{}", mode.into().0)
}

/// A tree's name, in its hue.
pub(crate) fn tree_tag(tree: &Tree) -> Html {
    prose(&tree.name())
}

/// Plain text, with each tree's name in its hue.
pub(crate) fn prose(text: &str) -> Html {
    let set = |run: Run<'_>| match run {
        Run::Plain(text) => text.into(),
        Run::Tree(name, own) => {
            html! { <span class={classes!("tree-tag", hue(own))}>{ name }</span> }
        }
    };
    runs(text).into_iter().map(set).collect()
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
