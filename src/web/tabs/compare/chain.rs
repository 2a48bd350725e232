//! The chain of trees, and L worked out from it.

use yew::prelude::*;

use super::parts::{div, element, section, table, text};
use crate::analysis::comparison::Comparison;
use crate::code::tree_name;
use crate::source::phrase::counted;
use crate::view::compare::chain::Arrow;
use crate::view::number::{decimal, percent};
use crate::web::ui::{hue, prose, tree_tag};

/// With more trees, the table of transitions needs the whole width of the tab.
const MOST_BESIDE: usize = 4;

const MOST_LISTED: usize = 8;

pub(super) fn chain(comparison: &Comparison) -> Html {
    let trees = comparison.code.trees();
    if !comparison.family().is_papers() {
        return modes(comparison);
    }
    let lead = match trees.len() {
        1 => "This code has only T₀, so it is an ordinary prefix code.",
        _ => {
            "Each symbol’s node picks the next tree. The thicker an arrow, the likelier that step. Q \
             is the share of a long message that a tree codes."
        }
    };
    let is_wide = trees.len() > MOST_BESIDE;
    let mut head: Vec<Html> = vec!["Tree".into(), "Length".into(), "Q".into()];
    head.extend(trees.iter().map(|tree| prose(&format!("→ {}", tree_name(tree.index())))));
    let mut rows = vec![head];
    for (k, tree) in trees.iter().enumerate() {
        let numbers = [&comparison.tree_lengths[k], &comparison.stationary[k]];
        let numbers = numbers.into_iter().chain(&comparison.transitions[k]);
        let cells = numbers
            .map(|n| if is_wide && n.value == 0.0 { "·".into() } else { n.to_string().into() });
        rows.push([tree_tag(tree)].into_iter().chain(cells).collect());
    }
    let (diagram, working) = (diagram(comparison), working(comparison));
    let table = table("Transitions between trees", rows);
    let body = match is_wide {
        true => vec![div("cmp-chain", vec![diagram, working]), table],
        false => vec![div("cmp-chain", vec![diagram, div("cmp-section", vec![working, table])])],
    };
    section("The chain of trees", lead, body)
}

/// With dozens of trees, arrows would only tangle. Each busy tree gets its mode and its share.
fn modes(comparison: &Comparison) -> Html {
    let (trees, listed) = (comparison.code.trees(), comparison.busiest(MOST_LISTED));
    let (shares, lengths) = (&comparison.analysis.stationary, &comparison.analysis.tree_lengths);
    let row = |name: Html, share: f64, length: f64| {
        vec![name, percent(share).into(), decimal(length).into()]
    };
    let mut rows = vec![["Tree and mode", "Share of the symbols", "Length"].map(Html::from).into()];
    rows.extend(listed.iter().map(|&k| row(tree_tag(&trees[k]), shares[k], lengths[k])));
    let rest: Vec<usize> = (0..trees.len()).filter(|k| !listed.contains(k)).collect();
    let share: f64 = rest.iter().map(|&k| shares[k]).sum();
    if share > 0.0 {
        let length = rest.iter().map(|&k| shares[k] * lengths[k]).sum::<f64>() / share;
        rows.push(row(counted(rest.len(), "other").into(), share, length));
    }
    rows.push(row("All".into(), 1.0, comparison.length.value));
    let lead = format!(
        "Each symbol picks the next of {}. One with a narrow mode writes longer codewords, to pay \
         for what the symbol before it saved.",
        counted(trees.len(), "tree")
    );
    section(
        "The chain of trees",
        &lead,
        vec![div("cmp-ledger cmp-modes", vec![table("The busiest trees", rows)])],
    )
}

/// L = Σ Q(T<sub>k</sub>) L<sub>k</sub>, with each tree's term in its hue.
pub(crate) fn working(comparison: &Comparison) -> Html {
    let (terms, result) = comparison.working();
    let k = || text("sub", "", "k");
    let formula = vec!["L = Σ Q(T".into(), k(), ") L".into(), k()];
    let mut parts = vec![element("span", "", formula)];
    for (i, (term, tree)) in terms.into_iter().zip(comparison.code.trees()).enumerate() {
        let term = html! { <span class={classes!("tree-tag", hue(tree.mode()))}>{ term }</span> };
        parts.extend([
            " ".into(),
            element("span", "", vec![if i == 0 { "= " } else { "+ " }.into(), term]),
        ]);
    }
    parts.extend([" ".into(), text("b", "", &result)]);
    element("p", "cmp-working", parts)
}

pub(crate) fn diagram(comparison: &Comparison) -> Html {
    let (diagram, trees) = (comparison.diagram(), comparison.code.trees());
    let label = |class: &'static str, (x, y): (f64, f64), text: String| {
        html! { <text {class} x={format!("{x:.1}")} y={format!("{y:.1}")}>{ text }</text> }
    };
    let arrow = |arrow: &Arrow| {
        let chance = comparison.transitions[arrow.from][arrow.to];
        let [from, to] = [arrow.from, arrow.to].map(|slot| trees[slot].index());
        html! {
            <g class={hue(trees[arrow.to].mode())} opacity={format!("{:.2}", arrow.strength)}>
                <title>{ format!("{} to {}: {chance}", tree_name(from), tree_name(to)) }</title>
                <path class="cmp-arrow" d={arrow.line.clone()} stroke-width={format!("{:.1}", arrow.thickness)} />
                <path d={arrow.head.clone()} />
                { arrow.label.map(|at| label("cmp-chance", at, chance.brief())) }
            </g>
        }
    };
    let is_roomy = diagram.radius > 25.0;
    let node = |(slot, &(x, y)): (usize, &(f64, f64))| {
        let (index, share) = (trees[slot].index(), comparison.stationary[slot]);
        html! {
            <g class={hue(trees[slot].mode())}>
                <title>{ format!("{} codes {} of the symbols", tree_name(index), percent(share.value)) }</title>
                <circle cx={format!("{x:.1}")} cy={format!("{y:.1}")} r={diagram.radius.to_string()} />
                { label("cmp-name", (x, if is_roomy { y - 8.0 } else { y }), tree_name(index)) }
                { is_roomy.then(|| label("cmp-share", (x, y + 10.0), share.brief())) }
            </g>
        }
    };
    let [left, top, width, height] = diagram.view;
    html! {
        <svg
            class="cmp-diagram"
            role="img"
            aria-label="The trees, with an arrow for each step from one to the next"
            viewBox={format!("{left} {top} {width} {height}")}
        >
            { diagram.arrows.iter().map(arrow).chain(diagram.centres.iter().enumerate().map(node)).collect::<Html>() }
        </svg>
    }
}
