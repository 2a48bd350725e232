//! A search box and a "more" button, for tables with a row for each of thousands of symbols.

use yew::prelude::*;

use super::form::value;
use crate::source::label::visible;
use crate::source::phrase::grouped;

/// A table this short needs no search.
const FEW: usize = 12;

pub(crate) struct Rows {
    /// The symbols to show.
    pub symbols: Vec<usize>,
    /// Goes above the table.
    pub search: Html,
    /// Goes below it.
    pub more: Html,
}

/// Shows `page` rows at a time, in the given `order` or else the input's. The search finds a label, best match first, or what `also` accepts.
#[hook]
pub(crate) fn use_rows(
    labels: &[String],
    order: Option<&[usize]>,
    page: usize,
    also: &dyn Fn(usize, &str) -> bool,
) -> Rows {
    let query = use_state(String::new);
    let pages = use_state(|| 1);
    let is_long = labels.len() > FEW;
    let mut symbols: Vec<usize> = order.map_or_else(|| (0..labels.len()).collect(), Vec::from);
    if is_long && !query.is_empty() {
        symbols.retain(|&s| {
            labels[s].contains(&*query) || visible(&labels[s]).contains(&*query) || also(s, &query)
        });
        if let Some(exact) = symbols.iter().position(|&s| labels[s] == *query) {
            symbols[..=exact].rotate_right(1);
        }
    }
    let rest = symbols.len().saturating_sub(page * *pages);
    symbols.truncate(page * *pages);
    let oninput = {
        let (query, pages) = (query.setter(), pages.setter());
        move |event: InputEvent| {
            query.set(value(&event));
            pages.set(1);
        }
    };
    let search = html! {
        if is_long {
            <input type="search" aria-label="Find a symbol or codeword" placeholder="Find a symbol or codeword" value={(*query).clone()} {oninput} />
        }
    };
    let more = html! {
        if rest > 0 {
            <button class="link more" onclick={move |_| pages.set(*pages + 1)}>{ format!("Show {} more of {}", rest.min(page), grouped(rest)) }</button>
        } else if symbols.is_empty() {
            <p class="muted more">{ "No symbol or codeword matches." }</p>
        }
    };
    Rows { symbols, search, more }
}
