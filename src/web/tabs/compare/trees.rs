//! Huffman's tree beside the AIFV trees, the tree of pairs, and the concatenated tree.

use yew::prelude::*;

use super::PartProps;
use super::parts::{beside, button, div, section, slider, text};
use crate::analysis::comparison::Comparison;
use crate::source::label::short;
use crate::source::phrase::counted;
use crate::view::compare::trees::{MAX_DRAWN_PAIR_SYMBOLS, MAX_UNROLLING, Unrolled};
use crate::view::figure::Figure;
use crate::view::marks::Marks;
use crate::view::number::decimal;
use crate::web::shown::Shown;
use crate::web::tree_view::{Legend, TreeView};
use crate::web::ui::Shared;

/// With Huffman's, this many trees fill a row.
const FIRST_TREES: usize = 2;

const MOST_TREES: usize = 11;

#[derive(Properties, PartialEq)]
pub(super) struct TreesProps {
    pub comparison: Shared<Comparison>,
    pub shown: Shared<Shown>,
}

fn panel(
    figure: &Shared<Figure>,
    title: Option<&'static str>,
    note: String,
    lit: Option<usize>,
) -> Html {
    let marks = lit.map(Marks::at).unwrap_or_default();
    html! { <TreeView figure={figure.clone()} title={title.map(AttrValue::from)} {note} {marks} is_linked={title.is_none()} /> }
}

/// Panels that are as tall as the deepest of `figures` needs, within the limits of their class.
fn panels(class: &'static str, figures: &[&Shared<Figure>], panels: Vec<Html>) -> Html {
    let depths = figures.iter().flat_map(|figure| figure.tree.nodes()).map(|node| node.depth);
    html! { <div {class} style={format!("--levels:{}", depths.max().unwrap_or(0))}>{ for panels }</div> }
}

#[component]
pub(super) fn Trees(TreesProps { comparison, shown }: &TreesProps) -> Html {
    let shows_all = use_state(|| false);
    let rivals = use_memo(comparison.clone(), |comparison| {
        let huffman = Figure::all(&comparison.huffman, comparison.source.probabilities()).next();
        (huffman.map(Shared::new), comparison.pairs_tree().map(Shared::new))
    });
    let length = |length: f64| format!("{} {}s", decimal(length), comparison.family().unit());
    let (mut row, mut figures) = (Vec::new(), Vec::new());
    if let Some(huffman) = &rivals.0 {
        row.push(panel(huffman, Some("Huffman"), length(shown.huffman_length), None));
        figures.push(huffman);
    }
    let busiest = comparison.busiest(MOST_TREES);
    let count = busiest.len();
    let trees = busiest.iter().map(|&slot| (&shown.figures[slot], &comparison.tree_lengths[slot]));
    for (figure, own) in trees.take(if *shows_all { count } else { FIRST_TREES }) {
        row.push(panel(figure, None, length(own.value), None));
        figures.push(figure);
    }

    let mut foot = vec![html! { <Legend family={comparison.family()} /> }];
    if count > FIRST_TREES {
        let label = match shown.figures.len() {
            _ if *shows_all => "Show fewer trees".into(),
            all if all > count => format!("Show the {count} busiest of {all} trees"),
            all => format!("Show all {all} trees"),
        };
        foot.push(button(
            "link",
            label.into(),
            Callback::from(move |_| shows_all.set(!*shows_all)),
        ));
    }
    let pairs = match (&rivals.1, shown.pairs_length) {
        (Some(pairs), Some(own)) => {
            let tree = panel(pairs, Some("Huffman on pairs"), length(2.0 * own) + " a pair", None);
            panels("cmp-tall", &[pairs], vec![tree])
        }
        _ => {
            let why =
                format!("The tree of pairs is drawn for up to {MAX_DRAWN_PAIR_SYMBOLS} symbols.");
            text("p", "cmp-note", &why)
        }
    };
    let lead = match count {
        1 => "With no symbol on an inner node, T₀ is a prefix code like Huffman’s.",
        _ => {
            "Huffman’s code has one tree, with symbols only on its leaves. AIFV also puts symbols \
             on inner nodes, and makes up for it in the next tree."
        }
    };
    section(
        "The trees",
        lead,
        vec![panels("tree-grid cmp-trees", &figures, row), div("cmp-controls", foot), pairs],
    )
}

#[component]
pub(super) fn Concatenated(PartProps { comparison }: &PartProps) -> Html {
    let depth = use_state(|| 1);
    let chosen = use_state(|| 0);
    let unrolled = use_memo((comparison.clone(), *depth), |(comparison, depth)| {
        let Unrolled { tree, phrases, is_cut, samples } = comparison.unrolled(*depth);
        (Shared::new(comparison.phrase_figure(tree, &phrases)), is_cut, samples)
    });
    let (figure, is_cut, samples) = &*unrolled;
    let (title, inner) = ("The concatenated tree", comparison.family().inner_name());
    if comparison.code.trees().len() == 1 {
        return section(
            title,
            &format!("This code has no {inner}, so there is nothing to unroll."),
            Vec::new(),
        );
    }
    let lead = format!(
        "Graft the next tree onto each {inner}, and the code turns into one prefix tree for whole \
         runs of symbols. {}",
        match comparison.unrolls_for_ever() {
            true => "It never ends, yet these few trees describe all of it.",
            false => "With this code it comes to an end, as every run leads to a leaf.",
        }
    );
    let control =
        slider("Unroll", 0..=MAX_UNROLLING, *depth, counted(*depth, "time"), depth.setter());
    let cut = format!("There is room to unroll only some {inner}s, so the likelier go first.");
    let lit = samples.get(*chosen).or(samples.first()).map(|sample| sample.0);
    let sample = |(place, (word, label)): (usize, &(usize, String))| {
        let (chosen, digits) =
            (chosen.setter(), short(&figure.tree.codewords()[*word].shown(), 16));
        html! {
            <button class="quiet" aria-pressed={(lit == Some(*word)).to_string()} onclick={move |_| chosen.set(place)}>
                <bdi>{ label }</bdi><span>{ digits }</span>
            </button>
        }
    };
    let controls = vec![
        div("cmp-controls", vec![control]),
        div("cmp-runs", samples.iter().enumerate().map(sample).collect()),
        text("p", "cmp-note", if *is_cut { &cut } else { "" }),
    ];
    let node = lit.map(|word| figure.tree.node_of(word));
    let tree =
        panel(figure, Some("T₀, unrolled"), counted(figure.tree.nodes().len(), "node"), node);
    let tree = panels("cmp-tall is-unrolled", &[figure], vec![tree]);
    beside(title, &lead, controls, tree)
}
