//! The table in which a code is edited.

use std::rc::Rc;

use yew::prelude::*;

use super::findings::Findings;
use crate::code::Family;
use crate::codec::digits;
use crate::source::label::{short, visible};
use crate::view::design::Draft;
use crate::web::session::Action;
use crate::web::ui::form::{Select, value};
use crate::web::ui::{Icon, Pointed, Pointing, Shared, hue, icon_button, prose, use_rows};

#[derive(Properties, PartialEq)]
pub(super) struct EditorProps {
    pub draft: Shared<Draft>,
    pub family: Family,
    pub findings: Shared<Findings>,
    /// The places of the trees that get a column.
    pub open: Vec<usize>,
    pub dispatch: Callback<Action>,
}

#[component]
pub(super) fn Editor(props: &EditorProps) -> Html {
    let EditorProps { draft, family, findings, open, dispatch } = props;
    let pointing = use_context::<Pointing>();
    let pointing = pointing.as_ref();
    let trees = || open.iter().filter_map(|&slot| draft.trees.get(slot));
    let nexts = Rc::new(draft.next_trees(*family));
    let rows =
        use_rows(&draft.symbols, None, (100 / nexts.len().max(1)).max(12), &|symbol, query| {
            trees().any(|tree| tree.1.get(symbol).is_some_and(|word| word.0 == query))
        });
    let names: Vec<String> = nexts.iter().map(|&tree| draft.tree_name(tree)).collect();

    let cell = |symbol: usize, (tree, words): &(usize, Vec<(String, usize)>)| {
        let (tree, (text, next)) = (*tree, words.get(symbol).cloned().unwrap_or_default());
        let is_at_fault = digits::parse(&text, draft.radix).is_err()
            || findings
                .violations()
                .iter()
                .any(|v| v.tree() == tree && v.symbols().contains(&symbol));
        let place = format!("{} in {}", visible(&draft.symbols[symbol]), draft.tree_name(tree));
        let (edited, led, digits, nexts) =
            (draft.clone(), draft.clone(), text.clone(), nexts.clone());
        let chosen = nexts.iter().position(|&own| own == next).unwrap_or(0);
        html! {
            <td><div class={classes!("design-cell", draft.mode(next).map(hue))}>
                <input
                    aria-label={format!("Codeword of {place}")} aria-invalid={is_at_fault.to_string()}
                    placeholder="λ" spellcheck="false" autocapitalize="off" autocomplete="off"
                    style={format!("--digits:{}", text.chars().count().clamp(5, 24))}
                    value={text.clone()}
                    oninput={dispatch.reform(move |event: InputEvent| Action::Design(edited.with(tree, symbol, value(&event), next)))}
                />
                <Select
                    label={format!("Next tree after {place}")} is_bare=true options={names.clone()} {chosen}
                    onchoose={dispatch.reform(move |i: usize| Action::Design(led.with(tree, symbol, digits.clone(), nexts[i])))}
                />
            </div></td>
        }
    };
    let row = |&symbol: &usize| {
        html! {
            <tr key={symbol} data-symbol={symbol.to_string()}>
                <th scope="row">{ short(&draft.symbols[symbol], 10) }</th>
                { for trees().map(|tree| cell(symbol, tree)) }
            </tr>
        }
    };
    let head = |&(tree, _): &(usize, Vec<(String, usize)>)| {
        let whole = draft.clone();
        let remove = dispatch.reform(move |_| {
            let trees = whole.trees.iter().filter(|entry| entry.0 != tree).cloned().collect();
            Action::Redesign(Draft { trees, ..(*whole).clone() })
        });
        html! {
            <th scope="col">
                { "In " }{ prose(&draft.tree_name(tree)) }{ ", then" }
                if draft.is_unused(tree) { { icon_button(Icon::CLOSE, "Remove this unused tree", None, remove) } }
            </th>
        }
    };
    html! {
        <>
            { rows.search }
            <div class="design-scroll">
                <table>
                    <thead><tr><th scope="col"><span class="hidden">{ "Symbol" }</span></th>{ for trees().map(head) }</tr></thead>
                    <tbody onpointerover={Pointed::track(pointing, false)} onpointerout={Pointed::track(pointing, true)}>
                        { for rows.symbols.iter().map(row) }
                    </tbody>
                </table>
                { rows.more }
            </div>
        </>
    }
}
