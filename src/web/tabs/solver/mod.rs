//! The Solver tab: Algorithm 1 round by round, and the program behind each tree.

mod crossing;
mod grid;
mod lp_text;
mod passes;
mod program;
mod rounds;
mod start;

use yew::prelude::*;

use super::TabProps;

use crate::view::figure::Figure;
use crate::view::solver::story;
use crate::web::session::Action;
use crate::web::shown::Shown;
use crate::web::tree_view::{Legend, TreeView};

use crate::web::ui::{Shared, prose};

/// With more trees than this, only T₀ and the chosen one are drawn.
const FEW_TREES: usize = 4;

/// A round of the solve on screen, and one of its trees, by position.
#[derive(Clone, Properties, PartialEq)]
struct Focus {
    shown: Shared<Shown>,
    round: usize,
    tree: usize,
}

#[component]
pub(crate) fn Solver(props: &TabProps) -> Html {
    let (round, tree) = (use_state_eq(|| 0_usize), use_state_eq(|| 0_usize));
    let (shown, family) = (&props.shown, props.shown.options.family);
    if !family.is_papers() {
        return passes::passes(props);
    }
    let (rounds, count) = (&shown.solution.rounds, family.trees().len());
    let focus = rounds.len().checked_sub(1).map(|last| Focus {
        shown: shown.clone(),
        round: last.min(*round),
        tree: (*tree).min(count - 1),
    });
    let (onround, ontree) =
        (Callback::from(move |i| round.set(i)), Callback::from(move |k| tree.set(k)));
    let story = match &focus {
        Some(focus) => format!(
            "Round {}. {}",
            focus.round + 1,
            story::narration(&rounds[focus.round], focus.round)
        ),
        None if shown.source.symbols().len() == 1 => {
            "One symbol needs no digits, so there is nothing to solve.".into()
        }
        None => "No round has ended yet.".into(),
    };
    html! {
        <div class="solver">
            <div class="solver-pair">
                <section class="card" aria-labelledby="solver-rounds">
                    <h2 id="solver-rounds">{ "Algorithm 1" }</h2>
                    <p class="muted">{ prose(
                        "A switch from T₀ lengthens the next codeword, so it is given a cost. Each round finds the best \
                         trees at that cost, and then the cost at which those trees balance."
                    ) }</p>
                    if shown.is_design { <p class="banner">{ "This is the solver’s work. The other tabs show another code." }</p> }
                    <start::Start {family} cost={props.session.initial_cost} onchoose={props.dispatch.reform(Action::InitialCost)} />
                    if let Some(focus) = &focus { { rounds::table(rounds, focus.round, &onround) } }
                    <p class="solver-story" role="status" data-testid="round-story">{ prose(&story) }</p>
                </section>
                if let Some(focus) = focus.clone().filter(|_| count == 2) { <crossing::Figure ..focus /> }
            </div>
            if let Some(focus) = focus {
                <section class="card" aria-labelledby="solver-trees">
                    <h2 id="solver-trees">{ format!("The trees of round {}", focus.round + 1) }</h2>
                    { rounds::balance(&rounds[focus.round], focus.tree, &ontree) }
                    if count > FEW_TREES { <p class="muted">{ prose("Pick a tree in the table to draw it beside T₀.") }</p> }
                    <Trees ..focus.clone() />
                    <Legend {family} />
                </section>
                <program::ProgramCard {focus} {onround} {ontree} onmethod={props.dispatch.reform(Action::Method)} />
            }
        </div>
    }
}

#[component]
fn Trees(props: &Focus) -> Html {
    let count = props.shown.options.family.trees().len();
    let drawn: Vec<usize> =
        if count > FEW_TREES { vec![0, props.tree.max(1)] } else { (0..count).collect() };
    let views = use_memo((props.shown.clone(), props.round, drawn), |(shown, round, drawn)| {
        let (source, family, round) =
            (&shown.source, shown.options.family, &shown.solution.rounds[*round]);
        let reached = story::reached(round);
        let view = |&k: &usize| {
            let tree = round.trees[k].tree(source, family).ok()?;
            let figure = Shared::new(Figure::new(tree, source.symbols(), source.probabilities()));
            let age = if round.trees[k].changed { "new" } else { "kept" };
            let note = format!("{age}{}", if reached[k] { "" } else { ", never used" });
            Some(html! { <TreeView {figure} {note} /> })
        };
        drawn.iter().filter_map(view).collect::<Html>()
    });
    html! { <div class="tree-grid">{ (*views).clone() }</div> }
}

/// A table that may be wider than its card, in a region that the keyboard can scroll.
fn scroller(label: &'static str, content: Html) -> Html {
    html! { <div class="solver-scroll" role="group" aria-label={label} tabindex="0">{ content }</div> }
}
