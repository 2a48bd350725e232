//! Setting text: each tree's name in its hue.

use yew::prelude::*;

use crate::code::{Mode, Tree};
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

/// A mode as a small picture: the part of [0, 1) that it covers. It takes the colour of its text.
fn glyph(mode: Mode) -> Html {
    let (start, end) = mode.bounds();
    html! {
        <svg class="glyph" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
            <path d={format!("M{start} 0H{end}V1H{start}z")} />
        </svg>
    }
}

/// Plain text, with each tree's name in its hue.
pub(crate) fn prose(text: &str) -> Html {
    let set = |run: Run<'_>| match run {
        Run::Plain(text) => text.into(),
        Run::Numbered(name, own) => {
            html! { <span class={classes!("tree-tag", hue(own))}>{ name }</span> }
        }
        Run::Moded(name, mode) => html! {
            <span class={classes!("tree-tag", hue(mode))}>{ glyph(mode) }{ "T" }<small>{ &name[1..] }</small></span>
        },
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
