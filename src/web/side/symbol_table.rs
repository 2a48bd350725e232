//! A row for each symbol: its weight as a bar to drag, and its codeword in each tree.

use yew::prelude::*;

use crate::code::{Codeword, Tree, digits_text};
use crate::source::Source;
use crate::source::label::visible;
use crate::source::read::{ReadError, Reading};
use crate::view::number::{percent, read_number, significant};
use crate::view::table::{self, Sort};
use crate::web::session::Action;
use crate::web::shown::Shown;
use crate::web::ui::form::{Select, value};
use crate::web::ui::{Pointed, Pointing, Shared, dom, hue, tree_tag, use_rows};

/// The positions of a bar.
const NOTCHES: f64 = 100.0;
const ROWS: usize = 100;

#[derive(Properties, PartialEq)]
pub(crate) struct SymbolTableProps {
    pub shown: Shared<Shown>,
    pub reading: Shared<Result<Reading, ReadError>>,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn SymbolTable(props: &SymbolTableProps) -> Html {
    let pointing = use_context::<Pointing>();
    let (code, pointing) = (&props.shown.code, pointing.as_ref());
    let pages = use_memo(props.shown.clone(), |shown| {
        let pages = table::pages(&shown.code, &shown.analysis.stationary);
        let name = |&slot: &usize| shown.code.trees()[slot].name();
        let names = |page: &Vec<usize>| page.iter().map(name).collect::<Vec<_>>().join(", ");
        (pages.iter().map(names).collect::<Vec<_>>(), pages)
    });
    // By its name, since another code has other trees.
    let chosen = use_state(String::new);
    let page = pages.0.iter().position(|name| *name == *chosen).unwrap_or(0);
    let onchoose = use_callback(Shared::from(pages.clone()), {
        let chosen = chosen.setter();
        move |page: usize, pages| chosen.set(pages.0[page].clone())
    });
    let slots = &pages.1[page];
    let trees = || slots.iter().map(|&slot| &code.trees()[slot]);
    let sort = use_state_eq(|| None::<Sort>);
    // A scale or an order that changed during a drag would pull the bar from under the pointer.
    let held = use_state_eq(|| None);
    let sorted = use_mut_ref(|| props.shown.clone());
    if held.is_none() || sorted.borrow().code.symbols() != code.symbols() {
        sorted.replace(props.shown.clone());
    }
    let order = use_memo((sorted.borrow().clone(), *sort), |(shown, sort)| {
        sort.map(|sort| sort.order(&shown.code, shown.source.weights()))
    });
    let rows = use_rows(code.symbols(), order.as_deref(), ROWS, &|symbol, query| {
        trees().any(|tree| digits_text(tree.codewords()[symbol].digits()) == query)
    });
    // The bars follow the hand at once, while the codewords wait for the solver.
    let typed = props
        .reading
        .as_ref()
        .ok()
        .map(|reading| &reading.source)
        .filter(|s| s.symbols() == code.symbols());
    let source = typed.unwrap_or(&props.shown.source);
    let heaviest = source.weights().iter().copied().fold(0.0, f64::max);
    let scale = held.unwrap_or((heaviest * 1.6).min(f64::MAX));
    let hold = |scale: Option<f64>| {
        let held = held.setter();
        move || held.set(scale)
    };
    let oninput = {
        let (reading, dispatch, hold) =
            (props.reading.clone(), props.dispatch.clone(), hold(Some(scale)));
        move |event: InputEvent| {
            hold();
            reweigh(&reading, &event, scale)
                .into_iter()
                .for_each(|source| dispatch.emit(Action::Reweigh(source)));
        }
    };
    let pointed = Pointed::symbol(pointing);
    let row = |&symbol: &usize| {
        let (label, p) = (&code.symbols()[symbol], source.probabilities()[symbol]);
        let notch = (source.weights()[symbol] / scale * NOTCHES).min(NOTCHES);
        html! {
            <tr key={symbol} data-symbol={symbol.to_string()} class={classes!((pointed == Some(symbol)).then_some("is-pointed"))}>
                <th scope="row" title={visible(label)}>{ props.shown.figures[0].labels().short(symbol) }</th>
                <td class="bar">
                    <input
                        type="range"
                        min="1"
                        max={NOTCHES.to_string()}
                        value={notch.round().to_string()}
                        style={format!("--fill:{notch:.1}%")}
                        aria-label={format!("Weight of {}", visible(label))}
                        aria-valuetext={percent(p)}
                        disabled={typed.is_none()}
                    />
                </td>
                <td class="share">{ percent(p) }</td>
                { for trees().map(|tree| codeword(&props.shown, &tree.codewords()[symbol])) }
            </tr>
        }
    };
    let heading = |by: Sort, what: String, content: Html| {
        let is_chosen = *sort == Some(by);
        let direction = if by == Sort::Weight { "descending" } else { "ascending" };
        let sort = sort.setter();
        html! {
            <th scope="col" colspan={(by == Sort::Weight).then_some("2")} aria-sort={is_chosen.then_some(direction)}>
                <button class="sort" title={format!("Sort by {what}")} onclick={move |_| sort.set((!is_chosen).then_some(by))}>{ content }</button>
            </th>
        }
    };
    let tree_heading = |(&slot, tree): (&usize, &Tree)| {
        heading(Sort::Length(slot), format!("length in {}", tree.name()), tree_tag(tree))
    };
    let (release, blur) = (hold(None), hold(None));
    html! {
        <section class="symbols" aria-label="Codewords">
            { rows.search }
            if pages.1.len() > 1 {
                <Select label="Codewords of" options={pages.0.clone()} chosen={page} {onchoose} />
            }
            <div class="symbols-scroll" tabindex="0" role="group" aria-label="Codeword table" onpointerup={move |_| release()} onfocusout={move |_| blur()}>
                <table data-testid="codewords">
                    <thead><tr>
                        { heading(Sort::Label, "label".into(), html! { <><span aria-hidden="true">{ "a–z" }</span><span class="hidden">{ "Symbol" }</span></> }) }
                        { heading(Sort::Weight, "weight".into(), "Drag a weight".into()) }
                        { for slots.iter().zip(trees()).map(tree_heading) }
                    </tr></thead>
                    <tbody
                        {oninput}
                        onpointerover={Pointed::track(pointing, false)}
                        onpointerout={Pointed::track(pointing, true)}
                        onfocusin={Pointed::track(pointing, false)}
                        onfocusout={Pointed::track(pointing, true)}
                    >{ for rows.symbols.iter().map(row) }</tbody>
                </table>
                { rows.more }
            </div>
        </section>
    }
}

fn codeword(shown: &Shown, word: &Codeword) -> Html {
    let (family, next) = (shown.code.family(), shown.code.at(word.next()));
    let kind = family.kind_name(family.symbol_kind(next.mode()));
    html! {
        <td class="codeword" title={format!("{kind}, next {}", next.name())}>
            <span>{ word.shown() }</span>
            if !next.mode().is_whole() { <span class={classes!("next", hue(next.mode()))}>{ format!("→{}", next.name()) }</span> }
        </td>
    }
}

/// The source with the weight that a bar was moved to.
fn reweigh(reading: &Result<Reading, ReadError>, event: &Event, scale: f64) -> Option<Source> {
    let source = &reading.as_ref().ok()?.source;
    let notch = read_number(&value(event))?;
    let mut weights = source.weights().to_vec();
    *weights.get_mut(dom::index_at(event, "data-symbol")?)? =
        read_number(&significant(notch / NOTCHES * scale, 3))?;
    Source::new(source.symbols().iter().cloned().zip(weights)).ok()
}
