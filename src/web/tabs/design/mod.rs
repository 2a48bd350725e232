//! The Design tab: edit a code, and see its trees, its length and its faults follow.

mod editor;
mod findings;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::analysis::collision;
use crate::view::design::Draft;
use crate::view::design::gallery::EXHIBITS;
use crate::view::figure::Figure;
use crate::web::session::Action;
use crate::web::tree_view::{Legend, TreeView};
use crate::web::ui::Shared;
use crate::web::ui::form::{Select, when};
use editor::Editor;
use findings::Findings;

#[component]
pub(crate) fn Design(props: &TabProps) -> Html {
    let TabProps { session, shown, dispatch } = props;
    let fits = |draft: &&Rc<Draft>| {
        draft.radix == shown.code.radix() && draft.symbols == shown.source.symbols()
    };
    let own = session.design.as_ref().filter(fits).cloned();
    let draft = use_memo((own.clone().map(Shared::from), shown.clone()), |(own, shown)| {
        own.clone().unwrap_or_else(|| Shared::new(Draft::new(&shown.code)))
    });
    let draft = (*draft).clone();
    let reviewed = use_memo((draft.clone(), shown.clone()), |(draft, shown)| {
        let review = draft.review();
        let trees = review.iter().flat_map(|review| review.trees.iter().cloned());
        let figures: Vec<Shared<Figure>> = trees
            .map(|tree| {
                Shared::new(Figure::new(tree, &draft.symbols, shown.source.probabilities()))
            })
            .collect();
        let is_broken = |review: &&crate::view::design::Review| !review.violations.is_empty();
        let collision = review
            .as_ref()
            .ok()
            .filter(is_broken)
            .and_then(|review| collision::find(&review.trees));
        let analysis = draft.code().and_then(|code| code.analyse(&shown.source)).ok();
        (Shared::new(Findings { review, collision, analysis }), figures)
    });
    let findings = reviewed.0.clone();
    // A mistyped digit leaves the last trees in place.
    let figures = use_mut_ref(Vec::new);
    if findings.review.is_ok() {
        figures.replace(reviewed.1.clone());
    }

    let starts =
        ["Start from…", "The optimal code", "Huffman’s code"].into_iter().map(String::from);
    let starts: Vec<String> = starts
        .chain(EXHIBITS.iter().map(|exhibit| format!("The paper: {}", exhibit.title)))
        .collect();
    let onchoose = when(dispatch, {
        let shown = shown.clone();
        move |i: usize| match i {
            1 => Some(Action::Redesign(Draft::new(&shown.solution.code))),
            2 => Some(Action::Redesign(Draft::new(&shown.huffman))),
            _ => EXHIBITS.get(i.checked_sub(3)?).map(Action::Exhibit),
        }
    });
    let tree = |(slot, figure): (usize, &Shared<Figure>)| {
        let index = figure.tree.index();
        let at_fault = findings.violations().iter().filter(|violation| violation.tree == index);
        let faults: Vec<usize> =
            at_fault.flat_map(|v| &v.symbols).map(|&symbol| figure.tree.node_of(symbol)).collect();
        let note = findings
            .analysis
            .as_ref()
            .map(|analysis| format!("L = {:.3}", analysis.tree_lengths[slot]));
        html! { <TreeView key={index} figure={figure.clone()} note={note.unwrap_or_default()} {faults} is_linked=true /> }
    };
    html! {
        <div class="design">
            <section class="card design-editor" aria-label="Editor">
                <div class="design-head">
                    <h2>{ "Your code" }</h2>
                    <Select label="Start from" is_bare=true options={starts} chosen={0} {onchoose} />
                </div>
                <p class="muted">{ "Edit a codeword, or the tree that follows it. An empty box is λ." }</p>
                <Editor draft={draft.clone()} findings={findings.clone()} {dispatch} />
            </section>
            <div class="design-result">
                { findings.view(&draft, shown, own.is_some(), dispatch) }
                <div class={classes!("tree-grid", findings.review.is_err().then_some("is-stale"))}>
                    { for figures.borrow().iter().enumerate().map(tree) }
                </div>
                <Legend family={shown.code.family()} />
            </div>
        </div>
    }
}
