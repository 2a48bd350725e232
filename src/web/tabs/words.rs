//! Short messages with their codewords, as the story and the guide show them.

use yew::prelude::*;

use crate::code::{Code, Mode};
use crate::view::example::coded;
use crate::web::ui::hue;

/// A symbol as its tree draws it.
pub(super) fn chip(label: &str, next: Mode) -> Html {
    html! { <span class={classes!("words-chip", hue(next), (!next.is_whole()).then_some("is-inner"))}>{ label }</span> }
}

/// A codeword in the hue of the tree that writes it.
pub(super) fn bits(digits: &str, mode: Mode) -> Html {
    html! { <span class={classes!("words-bits", hue(mode))}>{ for digits.chars().map(|digit| html! { <span>{ digit }</span> }) }</span> }
}

/// Each symbol over its codeword. Unless the coder `switches`, it stays in T₀.
pub(super) fn message(code: &Code, text: &str, switches: bool) -> Html {
    let word = |(symbol, tree): (usize, usize)| {
        let tree = code.at(tree);
        html! {
            <div>
                { chip(&code.symbols()[symbol], tree.next_mode(symbol)) }
                { bits(&tree.codewords()[symbol].shown(), tree.mode()) }
            </div>
        }
    };
    html! { <div class="words">{ for coded(code, text, switches).into_iter().map(word) }</div> }
}

/// Two messages that are written alike, unless the coder `switches`.
pub(super) fn pair(code: &Code, [left, right]: [&str; 2], switches: bool) -> Html {
    html! {
        <div class="words-pair">
            { message(code, left, switches) }
            if switches { <b>{ "≠" }</b> } else { <b class="problem">{ "=" }</b> }
            { message(code, right, switches) }
        </div>
    }
}
