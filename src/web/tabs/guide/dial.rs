//! The guide's last figure, which turns the delay up until the code is an arithmetic code.

use std::rc::Rc;

use yew::prelude::*;

use super::pieces::{Example, frame};
use crate::analysis::comparison::Comparison;
use crate::code::{Code, Family, huffman};
use crate::solve::Options;
use crate::source::phrase::counted;
use crate::view::example;
use crate::view::guide::dial::{DELAYS, NARROWED_MESSAGE, Split};
use crate::view::picture::Picture;
use crate::web::session::{Action, Opening};
use crate::web::tabs::PageProps;
use crate::web::tabs::compare::parts::{div, slider, text};
use crate::web::tree_view::TreeView;
use crate::web::ui::{Shared, hue, sentence};
use crate::web::worker::solve::SolveJob;
use crate::web::worker::use_job;

/// A share narrower than this has no room for its percentage.
const LEAST_LABELLED: f64 = 0.17;

#[component]
pub(super) fn Dial(PageProps { dispatch }: &PageProps) -> Html {
    let stop = use_state(|| 0);
    let delay = DELAYS[*stop];
    let family = Family::interval(delay).unwrap_or_default();
    let source = example::source().map(Rc::new);
    // The first two stops need no solver, so reading the guide starts none.
    let asked = source.clone().filter(|_| delay > 2);
    let job = use_job(asked.map(|source| SolveJob { source, options: Options::new(family) }));
    let reply = job.replies.last().filter(|_| job.is_current && !job.is_running).cloned();
    let found = use_memo((delay, reply), |(delay, reply)| {
        let source = source.as_ref()?;
        let code: Code = match delay {
            0 => huffman(source, 2).ok()?,
            2 => example::code()?,
            _ => reply.as_deref()?.as_ref().ok()?.solution.code.clone(),
        };
        Some((*delay, Shared::new(Example::new(Comparison::new(source, &code).ok()?))))
    });
    // The last code stays until the next is found, and then glides into it.
    let kept = use_mut_ref(|| None);
    let Some((shown, example)) = (*found).clone().or(kept.take()) else { return Html::default() };
    kept.replace(Some((shown, example.clone())));

    let comparison = &example.comparison;
    let splits = comparison.splits(NARROWED_MESSAGE);
    let exact: Vec<Split> = splits.iter().map(|split| comparison.exact_split(split)).collect();
    let labels = comparison.source.symbols();
    let picture = vec![
        html! { <TreeView figure={example.figures[0].clone()} picture={Picture::Bar} title="The first tree" class="guide-bar" /> },
        div(
            "guide-splits",
            vec![
                narrowing("This code", &splits, labels),
                narrowing("Arithmetic coding", &exact, labels),
            ],
        ),
    ];
    let caption = match &job.failure {
        Some(cause) => sentence(cause),
        None if shown != delay => format!("Finding the code for {delay} bits…"),
        None => comparison.dial_caption(delay),
    };
    let control =
        slider("Delay", 0..=DELAYS.len() - 1, *stop, counted(delay, "bit"), stop.setter());
    let opening = Opening {
        family: Some(family),
        message: Some(example::MESSAGE.into()),
        ..Opening::source(&comparison.source)
    };
    frame(dispatch, control, picture, &caption, Box::new(move || Action::Open(opening.clone())))
}

/// A row for each symbol of the message. Its share of one row grows to become the whole next row.
fn narrowing(title: &str, splits: &[Split], labels: &[String]) -> Html {
    let row = |split: &Split| {
        let block = |symbol: usize| {
            let share = split.shares[symbol];
            let class = classes!(hue(share.next), (symbol == split.symbol).then_some("is-chosen"));
            let style =
                format!("left:{:.2}%;width:{:.2}%", 100.0 * share.start, 100.0 * share.width);
            html! {
                <span {class} {style}>
                    { &labels[symbol] }
                    if share.width >= LEAST_LABELLED { <small>{ format!("{:.0}%", 100.0 * share.width) }</small> }
                </span>
            }
        };
        let chosen = split.shares[split.symbol];
        let [from, to] = [chosen.start, chosen.start + chosen.width].map(|at| 100.0 * at);
        let style = format!("clip-path:polygon({from:.2}% 0,{to:.2}% 0,100% 100%,0 100%)");
        html! { <><div>{ for (0..labels.len()).map(block) }</div><i class={hue(chosen.next)} {style} /></> }
    };
    div(
        "guide-narrowing",
        [text("b", "", title)].into_iter().chain(splits.iter().map(row)).collect(),
    )
}
