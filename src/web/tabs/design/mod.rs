//! The Design tab: edit a code, and see its trees, its length and its faults follow.

mod editor;
mod findings;

use std::rc::Rc;

use yew::prelude::*;

use super::TabProps;
use crate::view::design::Draft;
use crate::view::design::gallery::EXHIBITS;
use crate::view::figure::Figure;
use crate::web::session::Action;
use crate::web::tree_view::{Legend, TreeView, picture_switch};
use crate::web::ui::Shared;
use crate::web::ui::form::{Select, when};
use editor::Editor;
use findings::Findings;

#[component]
pub(crate) fn Design(props: &TabProps) -> Html {
    let TabProps { session, shown, dispatch } = props;
    let fits = |draft: &&Rc<Draft>| draft.fits(shown.source.symbols(), shown.options.family);
    let own = session.design.as_ref().filter(fits).cloned();
    let draft = use_memo((own.clone().map(Shared::from), shown.clone()), |(own, shown)| {
        own.clone().unwrap_or_else(|| Shared::new(Draft::new(&shown.code)))
    });
    let draft = (*draft).clone();
    // The paper's trees stand side by side. Of dozens, one is open at a time.
    let chosen = use_state_eq(|| 0);
    let open: Vec<usize> = match draft.beyond {
        None => (0..draft.trees.len()).collect(),
        Some(_) => vec![draft.trees.iter().position(|tree| tree.0 == *chosen).unwrap_or(0)],
    };
    let findings = use_memo((draft.clone(), shown.clone()), |(draft, shown)| {
        Shared::new(Findings::new(draft, &shown.source))
    });
    let findings = (*findings).clone();
    let drawn = use_memo((findings.clone(), open.clone()), |(findings, open)| {
        let trees = &findings.review.as_ref().ok()?.trees;
        let figure = |&slot: &usize| {
            let figure =
                Figure::new(trees.get(slot)?.clone(), &draft.symbols, shown.source.probabilities());
            Some((slot, Shared::new(figure)))
        };
        Some(open.iter().filter_map(figure).collect::<Vec<_>>())
    });
    // A mistyped digit leaves the last trees in place.
    let figures = use_mut_ref(Vec::new);
    if let Some(drawn) = &*drawn {
        figures.replace(drawn.clone());
    }

    let starts =
        ["Start from…", "The optimal code", "Huffman’s code"].into_iter().map(String::from);
    let starts: Vec<String> = starts
        .chain(EXHIBITS.iter().map(|exhibit| format!("The paper: {}", exhibit.title)))
        .collect();
    let onchoose = when(dispatch, {
        let (shown, beyond) = (shown.clone(), draft.beyond);
        move |i: usize| match i {
            1 => Some(Action::Redesign(Draft::new(&shown.solution.code))),
            2 => Some(Action::Redesign(Draft { beyond, ..Draft::new(&shown.huffman) })),
            _ => EXHIBITS.get(i.checked_sub(3)?).map(Action::Exhibit),
        }
    });
    let picture = session.picture();
    let tree = |(slot, figure): &(usize, Shared<Figure>)| {
        let index = figure.tree.index();
        let at_fault = findings.violations().iter().filter(|violation| violation.tree() == index);
        let faults: Vec<usize> =
            at_fault.flat_map(|v| v.symbols()).map(|&symbol| figure.tree.node_of(symbol)).collect();
        let note = findings
            .analysis
            .as_ref()
            .map(|analysis| format!("L = {:.3}", analysis.tree_lengths[*slot]));
        html! { <TreeView key={index} figure={figure.clone()} {picture} note={note.unwrap_or_default()} {faults} is_linked=true /> }
    };
    let picker = draft.beyond.map(|_| {
        let name = |&(index, _): &(usize, _)| {
            let is_broken = findings.violations().iter().any(|violation| violation.tree() == index);
            draft.tree_name(index) + if is_broken { " (broken)" } else { "" }
        };
        let (options, draft): (Vec<String>, _) = (draft.trees.iter().map(name).collect(), draft.clone());
        let label = format!("Tree to edit, of {}", options.len());
        html! { <Select {label} {options} chosen={open[0]} onchoose={move |slot: usize| chosen.set(draft.trees[slot].0)} /> }
    });
    html! {
        <div class="design">
            <section class="card design-editor" aria-label="Editor">
                <div class="design-head">
                    <h2>{ "Your code" }</h2>
                    <Select label="Start from" is_bare=true options={starts} chosen={0} {onchoose} />
                </div>
                <p class="muted">{ "Edit a codeword, or the tree that follows it. An empty box is λ." }</p>
                { picker }
                <Editor draft={draft.clone()} family={shown.options.family} findings={findings.clone()} {open} {dispatch} />
            </section>
            <div class="design-result">
                { findings.view(&draft, shown, own.is_some(), dispatch) }
                <div class={classes!("tree-grid", findings.review.is_err().then_some("is-stale"))}>
                    { for figures.borrow().iter().map(tree) }
                </div>
                <div class="cmp-controls">
                    <Legend family={shown.code.family()} {picture} />
                    { picture_switch(picture, &dispatch.reform(Action::Picture)) }
                </div>
            </div>
        </div>
    }
}
