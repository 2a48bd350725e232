//! The tape. Only the columns in sight are elements, so a step costs the same for any message.

use web_sys::Element;
use yew::prelude::*;

use super::cells::{COLUMN, digit_row, place, symbol_rows};
use crate::code::digit_char;
use crate::view::player::{Direction, Step, Timeline};
use crate::web::ui::{Pointed, Pointing, Shared, dom, kept, term, use_size};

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
    let digits = digit_row(&step.digit_cells(columns), &symbols, pointed, is_flipping);
    let [symbols, below] = symbol_rows(&props.timeline, &symbols, pointed);
    let frame = window.as_ref().map(|window| step.column_of(window.digits.start));
    let saved = format!("{}", theirs as isize - ours as isize).replace('-', "−");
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
                    <div data-testid="tape-symbols">{ symbols }</div>
                    <div aria-hidden="true">{ below }</div>
                    <div>
                        if let Some(start) = frame { <span class="tape-window" style={place(start..start + size)} /> }
                    </div>
                    <div data-testid="tape-digits">{ digits }</div>
                </div>
            </div>
            { gauge(&step) }
            <div class="tape-foot">
                { kept(0, size > 0, zones) }
                { props.children.clone() }
            </div>
        </div>
    }
}

/// The key to the zones of the tape.
fn zones(&has_window: &bool) -> Html {
    let zone = |class: &'static str, name: &'static str| html! { <li><i {class} />{ name }</li> };
    html! {
        <ul aria-label="Zones of the tape">
            { zone("t0 consumed", "done") }
            { zone("t0 traced", "this codeword") }
            if has_window { { zone("window", "peeked at") }{ zone("again", "to read again") } }
            { zone("unread", "unread") }
        </ul>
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
