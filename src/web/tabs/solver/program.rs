//! One tree's integer program: its size, its formulas, and how it was solved.

use yew::prelude::*;

use super::grid::Grids;
use super::lp_text::LpText;
use super::{Focus, scroller};
use crate::code::tree_name;
use crate::solve::Method;
use crate::solve::program::{Program, paper_copes};
use crate::view::solver::story;
use crate::web::ui::form::Select;
use crate::web::ui::prose;
use crate::web::worker::solver::ProgramJob;

#[derive(Properties, PartialEq)]
pub(super) struct ProgramProps {
    pub focus: Focus,
    pub onround: Callback<usize>,
    pub ontree: Callback<usize>,
    pub onmethod: Callback<Method>,
}

#[component]
pub(super) fn ProgramCard(props: &ProgramProps) -> Html {
    let Focus { shown, round: position, tree: k } = &props.focus;
    let (source, family, round) =
        (&shown.source, shown.options.family, &shown.solution.rounds[*position]);
    let (tree, program) = (&round.trees[*k], Program::of_round(family, round, *k));
    let by_counts = tree.search.is_some() && shown.options.method == Method::Counts;
    let fact = |(name, value): (&'static str, String)| html! { <div><dt>{ name }</dt><dd data-testid={name}>{ value }</dd></div> };
    let formula = |[lead, formula, meaning]: [String; 3]| {
        html! { <tr><th scope="row">{ lead }</th><td>{ typeset(&formula) }<small>{ prose(&meaning) }</small></td></tr> }
    };
    let inner = if family.radix() == 2 { "a master" } else { "an incomplete node" };
    let (title, names) = match by_counts {
        true => (
            "The count program",
            format!(
                "u counts the leaves at depth d, v the symbols on {inner}, and w the other nodes. W(m) is the weight after the m heaviest symbols."
            ),
        ),
        false => (
            program.title(),
            format!(
                "u is 1 if symbol t is on a leaf at depth d, and v if it is on {inner}; w counts the other nodes. Branch and bound branches on the counts at each depth."
            ),
        ),
    };
    let formulas = story::formulas(family, round, tree.index, by_counts);
    let numbers: Vec<String> = (1..=shown.solution.rounds.len()).map(|i| i.to_string()).collect();
    let trees: Vec<String> = family.trees().into_iter().map(tree_name).collect();
    let answer = tree.search.as_ref().and_then(|search| search.answer.as_ref());
    let job = ProgramJob { source: source.clone(), program: program.clone() };
    html! {
        <section class="card" aria-labelledby="solver-program">
            <header>
                <h2 id="solver-program">{ prose(&format!("{title}: {} in round {}", tree_name(tree.index), position + 1)) }</h2>
                <div class="solver-pickers">
                    <Select label="Round" options={numbers} chosen={*position} onchoose={&props.onround} />
                    <Select label="Tree" options={trees} chosen={*k} onchoose={&props.ontree} />
                </div>
            </header>
            if tree.search.is_none() && round.complete {
                <p class="banner">
                    { "Dynamic programming found this program’s optimum without running it, so there is no relaxation to show." }
                    if paper_copes(source, family) && shown.options.method != Method::Ip {
                        <button onclick={props.onmethod.reform(|_| Method::Ip)}>{ "Run it on microlp" }</button>
                    }
                </p>
            }
            <dl class="solver-facts">{ for story::facts(source, &program, tree, round.objective(*k)).into_iter().map(fact) }</dl>
            <div class="solver-body">
                <div class="solver-statement">
                    { scroller("Objective and constraints", html! { <table class="solver-formulas"><tbody>{ for formulas.into_iter().map(formula) }</tbody></table> }) }
                    <p class="muted">{ names }</p>
                </div>
                <Grids ..props.focus.clone() />
            </div>
            if answer.is_some_and(|answer| answer.0 != tree.shape) {
                <p class="muted">{ "The round keeps another tree, which is no worse than this answer." }</p>
            }
            <LpText {job} name={program.file_name(position + 1)} />
        </section>
    }
}

/// Sets `_{…}` as a subscript and `^{…}` as a superscript, and variables in italics.
fn typeset(formula: &str) -> Html {
    let letters = |text: &str| -> Html {
        let is_word = text.contains("cost");
        let set = |c: char| {
            if c.is_ascii_alphabetic() && !is_word {
                html! { <i>{ c }</i> }
            } else {
                c.into()
            }
        };
        text.chars().map(set).collect()
    };
    let piece = |piece: &str| match piece.split_once('{') {
        Some((base, script)) if base.ends_with('^') => {
            html! { <>{ letters(base.trim_end_matches('^')) }<sup>{ letters(script) }</sup></> }
        }
        Some((base, script)) => {
            html! { <>{ letters(base.trim_end_matches('_')) }<sub>{ letters(script) }</sub></> }
        }
        None => letters(piece),
    };
    formula.split('}').map(piece).collect()
}
