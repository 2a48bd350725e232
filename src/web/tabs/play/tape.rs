//! The tape. Only the columns in sight are elements, so a step costs the same for any message.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use crate::code::digit_char;
use crate::source::label::visible;
use crate::view::player::tape::{DigitCell, SymbolCell, Zone};
use crate::view::player::{Direction, Step, Timeline};
use crate::web::ui::{Pointed, Pointing, Shared, dom, hue, term, use_size};

/// A column's width in pixels.
const COLUMN: f64 = 27.0;
/// The view moves in pages of this many columns, with one to spare on either side.
const PAGE: usize = 8;

#[derive(Properties, PartialEq)]
pub(super) struct TapeProps {
    pub timeline: Shared<Timeline>,
    pub index: usize,
    #[prop_or_default]
    pub onseek: Callback<usize>,
    /// While there is one, a click on a digit flips it.
    #[prop_or_default]
    pub onflip: Option<Callback<usize>>,
    /// What stands beside the key to the zones.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub(super) fn Tape(props: &TapeProps) -> Html {
    let step = props.timeline.step(props.index);
    let pointing = use_context::<Pointing>();
    let pointing = pointing.as_ref();
    let is_flipping = props.onflip.is_some();
    let size = props.timeline.window_size();
    // The window may reach past the last digit.
    let width = step.columns() + size.max(2);
    let scroller = use_node_ref();
    let in_sight = (use_size(&scroller).map_or(900.0, |size| size.0) / COLUMN) as usize;

    // The first column in sight: where the user scrolled to, until a step takes the head out of sight.
    let first = use_mut_ref(|| 0);
    let redraw = use_force_update();
    let target = use_memo((props.index, props.timeline.clone(), in_sight), |_| {
        let (head, mut first) = (step.head(), first.borrow_mut());
        // Even a narrow tape keeps the present codeword in sight.
        let behind = (in_sight / 3).max(in_sight.saturating_sub(3).min(5));
        let is_hidden = head < *first + in_sight / 8 || head + in_sight / 6 + 2 > *first + in_sight;
        let target = head.saturating_sub(behind).min(width.saturating_sub(in_sight));
        (is_hidden && !is_flipping).then(|| *first = target).map(|()| target)
    });
    use_effect_with((Shared::from(target), scroller.clone()), |(target, scroller)| {
        if let (Some(target), Some(scroller)) = (**target, scroller.cast::<Element>()) {
            scroller.set_scroll_left((target as f64 * COLUMN) as i32);
        }
    });
    let start = (*first.borrow() / PAGE).saturating_sub(1) * PAGE;
    let columns = start..start + in_sight + 3 * PAGE;
    let onscroll = move |event: Event| {
        let now =
            (f64::from(event.target_unchecked_into::<Element>().scroll_left()) / COLUMN) as usize;
        if first.replace(now) / PAGE != now / PAGE {
            redraw.force_update();
        }
    };
    let onclick = {
        let (timeline, index) = (props.timeline.clone(), props.index);
        let (onseek, onflip) = (props.onseek.clone(), props.onflip.clone());
        move |event: MouseEvent| match (
            dom::index_at(&event, "data-digit"),
            dom::index_at(&event, "data-place"),
            &onflip,
        ) {
            (Some(digit), _, Some(onflip)) => onflip.emit(digit),
            (Some(digit), ..) => onseek.emit(timeline.step(index).of_digit(digit)),
            (_, Some(place), _) => onseek.emit(timeline.step(index).of_symbol(place)),
            _ => {}
        }
    };

    let window = step.window();
    let (ours, theirs) = step.totals();
    let pointed = Pointed::symbol(pointing);
    let symbols = step.symbol_cells(columns.clone());
    let digits = step.digit_cells(columns);
    let digits = digits.iter().map(|cell| {
        let owner = symbols
            .iter()
            .find(|symbol| (symbol.span.start..symbol.span.end).contains(&cell.position));
        digit(cell, owner.map(|owner| owner.span.symbol), pointed, is_flipping)
    });
    let frame = window.as_ref().map(|window| step.column_of(window.digits.start));
    let saved = format!("{}", theirs as isize - ours as isize).replace('-', "−");
    let zone = |class: &'static str, name: &'static str| html! { <li><i {class} />{ name }</li> };
    html! {
        <div class={classes!("tape", is_flipping.then_some("is-flipping"))}>
            <div class="tape-names">
                <span>{ if step.direction() == Direction::Encode { "Symbols" } else { "Decoded" } }</span>
                <span>{ if size > 0 { "AIFV" } else { "This code" } }<b data-testid="aifv-total">{ ours }</b></span>
                <span>{ "Huffman" }<b data-testid="huffman-total">{ theirs }</b></span>
                <span>{ "Saved" }<b data-testid="saved-total">{ saved }</b></span>
            </div>
            <div class="tape-scroll" ref={scroller} role="group" aria-label="Tape" tabindex="0" {onscroll} {onclick}
                onpointerover={Pointed::track(pointing, false)} onpointerout={Pointed::track(pointing, true)}
                onfocusin={Pointed::track(pointing, false)} onfocusout={Pointed::track(pointing, true)}>
                <div class="tape-track" style={format!("width:{}px", width as f64 * COLUMN)}>
                    <div>
                        if let Some((count, width)) = step.prefix() { <span class="tape-prefix" style={place(0..width)}>{ if width > 1 { "δ: " } else { "" } }{ count }</span> }
                        if let Some(columns) = step.tail() { <span class="tape-prefix" data-testid="tail" style={place(columns)}>{ "tail" }</span> }
                    </div>
                    <div data-testid="tape-symbols">{ for symbols.iter().map(|cell| symbol(&step, cell, pointed)) }</div>
                    <div aria-hidden="true">{ for symbols.iter().map(below) }</div>
                    <div>
                        if let Some(start) = frame { <span class="tape-window" style={place(start..start + size)} /> }
                    </div>
                    <div data-testid="tape-digits">{ for digits }</div>
                </div>
            </div>
            { gauge(&step) }
            <div class="tape-foot">
                <ul aria-label="Zones of the tape">
                    { zone("t0 consumed", "done") }
                    { zone("t0 traced", "this codeword") }
                    if size > 0 { { zone("window", "peeked at") }{ zone("again", "to read again") } }
                    { zone("unread", "unread") }
                </ul>
                { props.children.clone() }
            </div>
        </div>
    }
}

/// The delay window, with a slot for each digit that it has room for.
fn gauge(step: &Step<'_>) -> Html {
    let (window, size) = (step.window(), step.timeline.window_size());
    let slot = |i: usize| {
        let held = window.as_ref().and_then(|window| window.digits.clone().nth(i));
        html! { <span>{ held.map(|position| digit_char(step.digit(position))) }</span> }
    };
    let closed = if size == 0 { "not needed" } else { "closed" };
    html! {
        <div class={classes!("gauge", window.is_some().then_some("is-open"), (size > 3).then_some("is-long"))} role="group" aria-label="Delay window">
            { term("Delay window", "Delay window") }
            <div data-testid="delay-window" data-open={window.is_some().to_string()}>{ for (0..size).map(slot) }</div>
            <span>{ window.as_ref().map_or(closed, |window| window.status()) }</span>
        </div>
    }
}

fn place(columns: Range<usize>) -> String {
    format!("left:{}px;width:{}px", columns.start as f64 * COLUMN, columns.len() as f64 * COLUMN)
}

fn digit(
    cell: &DigitCell,
    owner: Option<usize>,
    pointed: Option<usize>,
    is_flipping: bool,
) -> Html {
    let (zone, tree) = match cell.zone {
        Zone::Prefix => ("prefix", None),
        Zone::Consumed(tree) => ("consumed", Some(tree)),
        Zone::Traced(tree) => ("traced", Some(tree)),
        Zone::Window => ("window", None),
        Zone::Tail => ("tail", None),
        Zone::Again => ("again", None),
        Zone::Unread => ("unread", None),
        Zone::Unwritten => ("unwritten", None),
    };
    let text = if cell.zone == Zone::Unwritten {
        String::new()
    } else {
        digit_char(cell.digit).to_string()
    };
    let class = classes!(
        "tape-digit",
        zone,
        tree.map(hue),
        cell.is_changed.then_some("is-changed"),
        cell.is_back_in_step.then_some("is-back-in-step"),
        (owner.is_some() && owner == pointed).then_some("is-pointed"),
    );
    html! {
        <button
            key={cell.position} {class} style={place(cell.column..cell.column + 1)}
            data-digit={cell.position.to_string()} data-symbol={owner.map(|symbol| symbol.to_string())}
            // The arrow keys reach every digit, so they are tab stops only for flipping.
            tabindex={if is_flipping { "0" } else { "-1" }}
            aria-label={format!("Digit {}: {text} {zone}", cell.position + 1)}
        >{ text }</button>
    }
}

fn symbol(step: &Step<'_>, cell: &SymbolCell<'_>, pointed: Option<usize>) -> Html {
    let (code, span) = (&step.timeline.script.code, cell.span);
    let (label, next, family) =
        (&code.symbols()[span.symbol], code.at(span.next).mode(), code.family());
    let class = classes!(
        "tape-symbol",
        hue(next),
        (!next.is_whole()).then_some("is-inner"),
        (cell.is_settled || cell.is_current).then_some("is-reached"),
        cell.is_current.then_some("is-current"),
        cell.is_wrong.then_some("is-wrong"),
        (pointed == Some(span.symbol)).then_some("is-pointed"),
    );
    let kind = if cell.is_wrong { "wrong" } else { family.kind_name(family.symbol_kind(next)) };
    html! {
        <button
            key={cell.position} {class} style={place(cell.columns.clone())}
            data-place={cell.position.to_string()} data-symbol={span.symbol.to_string()}
            tabindex={if cell.is_current { "0" } else { "-1" }}
            aria-label={format!("Symbol {}: {}, {kind}", cell.position + 1, visible(label))}
        ><span>{ step.timeline.labels.short(span.symbol) }</span></button>
    }
}

/// A symbol's λ, the bracket over its codeword, Huffman's codeword, and the digits saved on that.
fn below(cell: &SymbolCell<'_>) -> Html {
    let length = cell.span.end - cell.span.start;
    let saved = cell.huffman.digits().len() as isize - length as isize;
    html! {
        <div key={cell.position} class={classes!("tape-span", hue(cell.mode), cell.is_settled.then_some("is-settled"))} style={place(cell.columns.clone())}>
            if cell.is_settled {
                if length == 0 { <span class="tape-empty">{ "λ" }</span> }
                <span class="tape-huffman">{ cell.huffman.shown() }</span>
                if saved != 0 { <b class={if saved > 0 { "is-gain" } else { "is-loss" }}>{ saved.to_string().replace('-', "−") }</b> }
            }
        </div>
    }
}
