//! The strip that compares entropy, AIFV and Huffman, and says how far to trust it.

use yew::prelude::*;

use super::dial::Dial;
use super::session::{Action, Session};
use super::shown::{Shown, Status};
use super::stops::Arrivals;
use super::ui::{Shared, dom, explained, prose, sentence};
use crate::code::MAX_PAIR_SYMBOLS;
use crate::view::design::gallery::{self, Exhibit};
use crate::view::number::duration;
use crate::view::title::among;
use crate::view::verdict;

#[derive(Properties, PartialEq)]
pub(crate) struct StripProps {
    pub session: Shared<Session>,
    pub shown: Option<Shared<Shown>>,
    pub status: Status,
    pub arrivals: Arrivals,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Strip(props: &StripProps) -> Html {
    let Some(shown) = &props.shown else {
        return match &props.status {
            Status::Failed(cause) => {
                html! { <p class="banner problem" role="alert">{ sentence(cause) }</p> }
            }
            Status::Unreadable => {
                html! { <p class="banner">{ "Mend the distribution to see its code." }</p> }
            }
            Status::Awaited(what) => html! { <p class="banner" role="status">{ *what }</p> },
            _ => Html::default(),
        };
    };
    let length = shown.analysis.average_length;
    let figure = |name: &'static str, id: &'static str, value: Option<f64>| {
        let why_not =
            value.is_none().then(|| format!("Worked out for up to {MAX_PAIR_SYMBOLS} symbols"));
        html! {
            <div class={id}>
                <dt>{ explained(name) }</dt>
                <dd data-testid={id} title={why_not}>{ value.map_or("–".into(), |value| format!("{value:.4}")) }</dd>
            </div>
        }
    };
    let exhibit =
        props.session.exhibit.as_deref().and_then(gallery::find).filter(|_| shown.is_design);
    let is_open = matches!(props.status, Status::Improving(_) | Status::Cancelled(_));
    let so_far = if is_open && !shown.is_design { " so far" } else { "" };
    let state = match props.status {
        Status::Current => "current",
        Status::Improving(_) => "solving",
        Status::Cancelled(_) => "cancelled",
        Status::Awaited(_) | Status::Unreadable | Status::Failed(_) => "old",
    };
    html! {
        <>
            <section class="strip" aria-label="Average length" data-testid="result" data-state={state}>
                <div class="figures">
                    <dl>
                        { figure("Entropy", "entropy", Some(shown.analysis.entropy)) }
                        { figure(shown.name(&props.session), "average-length", Some(length)) }
                        { figure("Huffman", "huffman-length", Some(shown.huffman_length)) }
                        { figure("On pairs", "pairs-length", shown.pairs_length) }
                    </dl>
                    <p class="verdict">
                        <strong>{ verdict::against_huffman(length, shown.huffman_length) }{ so_far }</strong>
                        { format!(" Lengths in {}s per symbol", shown.code.family().unit()) }
                    </p>
                    <p class="solve-status" role="status" data-testid="solve-status">{ status(props, shown) }</p>
                </div>
                <Dial family={props.session.family} shown={shown.clone()} arrivals={props.arrivals.clone()} dispatch={&props.dispatch} />
                <button class="link to-source" onclick={|_| dom::focus(".side textarea")}>{ "Change the source ↓" }</button>
            </section>
            { for shown.solution.notices.iter().map(|notice| html! { <p class="banner">{ sentence(notice) }</p> }) }
            if let Some(exhibit) = exhibit { { about(exhibit, props) } }
        </>
    }
}

fn status(props: &StripProps, shown: &Shown) -> Html {
    let button = |text: &'static str, onclick: Callback<MouseEvent>| html! { <button class="link" {onclick}>{ text }</button> };
    let old = |why: String| html! { <><span class="badge">{ "Old result" }</span>{ why }</> };
    let (solution, time) = (&shown.solution, duration(shown.millis));
    let family = shown.options.family;
    match &props.status {
        Status::Awaited(what) => old((*what).into()),
        Status::Unreadable => old("It is for the last distribution that could be read.".into()),
        Status::Failed(cause) => old(sentence(cause)),
        Status::Improving(cancel) => html! {
            <>
                <span class="spinner" />
                { format!("Solving, {time} so far: {}. ", verdict::gap(solution)) }
                { button("Cancel", cancel.reform(|_| ())) }
            </>
        },
        Status::Cancelled(retry) => html! {
            <>{ format!("Cancelled: {}. ", verdict::gap(solution)) }{ button("Solve again", retry.reform(|_| ())) }</>
        },
        Status::Current if shown.is_design => {
            let distance = verdict::above_optimum(shown.analysis.average_length, solution);
            let is_best = solution.optimal && shown.options.family.second_tree().is_none();
            let tie = match is_best {
                true => format!("This code is optimal{}", among(family)),
                false => "The solver’s code is no shorter".into(),
            };
            html! {
                <>
                    { format!("{}. ", distance.unwrap_or(tie)) }
                    { button("Show the optimum", props.dispatch.reform(|_| Action::UseDesign(false))) }
                </>
            }
        }
        Status::Current if family.max_delay() == 0 => {
            "With no delay, Huffman’s code is optimal".into()
        }
        Status::Current if !family.is_papers() => match solution.optimal {
            true => format!("Proved optimal{} in {time}", among(family)).into(),
            false => html! {
                <>
                    { format!("Found in {time}: {}{}. ", verdict::gap(solution), among(family)) }
                    if !props.session.searches_longer {
                        { button("Search longer", props.dispatch.reform(|_| Action::SearchLonger)) }
                    }
                </>
            },
        },
        Status::Current if solution.optimal => {
            explained(&format!("Proved optimal in {time} by {}", solution.method.title()))
        }
        Status::Current => {
            format!("Found in {time} by {}: {}", solution.method.title(), verdict::gap(solution))
                .into()
        }
    }
}

/// What to notice in one of the paper's codes, and its messages.
fn about(exhibit: &Exhibit, props: &StripProps) -> Html {
    let message = |&message: &&'static str| {
        let onclick = props.dispatch.reform(move |_| Action::Sample(message.into()));
        html! { <button class="token" aria-pressed={(*props.session.message == *message).to_string()} {onclick}>{ message }</button> }
    };
    html! {
        <section class="banner exhibit" aria-label={exhibit.title}>
            <p>{ prose(exhibit.notice) }{ " " }<span class="muted">{ exhibit.credit() }</span></p>
            <div role="group" aria-label="The paper’s examples">{ for exhibit.messages.iter().map(message) }</div>
        </section>
    }
}
