//! The guide: a short walk with live figures, and a glossary.

mod decoding;
mod dial;
mod figures;
mod pieces;

use yew::prelude::*;

use super::PageProps;
use super::compare::parts::{button, div, element, go, text};
use crate::view::glossary::{self, GLOSSARY, Term};
use crate::view::guide::text::{CHAPTERS, CREDIT, OPENING, TITLE};
use crate::web::session::{Action, Tab};
use crate::web::ui::{Icon, icon, prose, term};

#[component]
pub(crate) fn Guide(PageProps { dispatch }: &PageProps) -> Html {
    let figures = [
        html! { <figures::Waste {dispatch} /> },
        html! { <figures::Lift {dispatch} /> },
        html! { <figures::Clash {dispatch} /> },
        html! { <decoding::Delay {dispatch} /> },
        html! { <figures::Price {dispatch} /> },
        html! { <figures::Radix {dispatch} /> },
        html! { <dial::Dial {dispatch} /> },
    ];
    let watch = {
        let dispatch = dispatch.clone();
        let label =
            [icon(Icon::PLAY), "Or watch the one-minute story".into()].into_iter().collect();
        button("link", label, Callback::from(move |_| go(&dispatch, Action::Story(true))))
    };
    let opening = vec![text("h2", "", TITLE), text("p", "", OPENING), watch];
    let mut parts = vec![div("guide-opening", opening)];
    for ((title, paragraphs), figure) in CHAPTERS.into_iter().zip(figures) {
        let words =
            [text("h3", "", title)].into_iter().chain(paragraphs.iter().map(|p| paragraph(p)));
        let words = div("guide-words", words.collect());
        parts.push(html! { <section class="guide-chapter" aria-label={title}>{ words }{ figure }</section> });
    }
    let way = |label: &'static str, about: &str, tab: Tab| {
        let label = [text("b", "", label), text("span", "", about)].into_iter().collect();
        let dispatch = dispatch.clone();
        button("", label, Callback::from(move |_| go(&dispatch, Action::Tab(tab))))
    };
    let ways = vec![
        way("Compare", "Paste your own weights, and see what they gain.", Tab::Compare),
        way("Design", "Build a code by hand, and try to match the optimum.", Tab::Design),
        way("Experiments", "Run the paper’s figures, and check its claims.", Tab::Experiments),
    ];
    let entry =
        |term: &Term| div("", vec![text("dt", "", term.name), text("dd", "", term.meaning)]);
    let glossary = element("dl", "guide-glossary", GLOSSARY.iter().map(entry).collect());
    let cite = |(words, number): (&'static str, Option<&str>)| match number {
        Some(number) => {
            html! { <a href={format!("https://arxiv.org/abs/{number}")} target="_blank" rel="noreferrer">{ words }</a> }
        }
        None => words.into(),
    };
    for (title, body) in [
        ("Where next", div("guide-ways", ways)),
        ("Glossary", glossary),
        ("Credit", element("p", "guide-credit", CREDIT.into_iter().map(cite).collect())),
    ] {
        parts.push(element("section", "guide-end", vec![text("h3", "", title), body]));
    }
    element("article", "guide", parts)
}

/// Sets a paragraph's terms and digits.
fn paragraph(source: &str) -> Html {
    let mut parts = Vec::new();
    for (i, run) in source.split('*').enumerate() {
        if i % 2 == 1 {
            parts.extend(glossary::find(run).map(|found| term(run, found.name)));
            continue;
        }
        let set = |(i, run): (usize, &str)| match i % 2 {
            0 => prose(run),
            _ => text("code", if run.starts_with(['0', '1']) { "" } else { "is-symbol" }, run),
        };
        parts.extend(run.split('`').enumerate().map(set));
    }
    element("p", "", parts)
}
