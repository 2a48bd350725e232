//! The guide's figure of the delay window: the player's own steps, in small.

use std::rc::Rc;

use yew::prelude::*;

use super::pieces::{frame, use_example};
use crate::code::digit_char;
use crate::codec::framing::Ending;
use crate::source::message;
use crate::view::guide::{CHANCE_OF_C, DELAYED_MESSAGE, master_with_c};
use crate::view::player::tape::{DigitCell, Zone};
use crate::view::player::{Direction, Script, Timeline};
use crate::web::tabs::PageProps;
use crate::web::tabs::compare::parts::{div, styled, text};
use crate::web::tabs::words::chip;
use crate::web::ui::{Icon, hue, icon_button};

#[component]
pub(super) fn Delay(PageProps { dispatch }: &PageProps) -> Html {
    let example = use_example(0, |_| master_with_c(CHANCE_OF_C));
    let timeline = use_memo(example.clone(), |example| {
        let comparison = &example.as_ref()?.comparison;
        let (code, huffman) =
            (Rc::new(comparison.code.clone()), Rc::new(comparison.huffman.clone()));
        let message = message::parse(code.symbols(), DELAYED_MESSAGE).ok()?;
        Timeline::new(Script { code, huffman, ending: Ending::Count, message, digits: None }).ok()
    });
    let moved = use_state(|| None::<usize>);
    let (Some(example), Some(timeline)) = (example, &*timeline) else { return Html::default() };
    let (first, last) = (timeline.start_of(Direction::Decode), timeline.last());
    // It waits where the window first opens, which is what the words beside it are about.
    let opens = (first..last).find(|&index| timeline.step(index).window().is_some());
    let index = moved.or(opens).unwrap_or(first);
    let (step, stage) = (timeline.step(index), timeline.step(index).stage());

    let to = |index: usize| {
        let moved = moved.setter();
        Callback::from(move |_| moved.set(Some(index.clamp(first, last))))
    };
    let control = vec![
        icon_button(Icon::START, "To the first step", None, to(first)),
        icon_button(Icon::BACK, "Previous step", None, to(index - 1)),
        html! { <button class="primary" onclick={to(if index == last { first } else { index + 1 })}>{ if index == last { "Start again" } else { "Next step" } }</button> },
        text("span", "cmp-note", &format!("{} of {}", index - first + 1, last - first + 1)),
    ];
    let tree = |slot: usize| example.tree(slot, None, stage.marks(slot));
    let all = 0..step.columns();
    let span = |row: usize, start: usize, count: usize| {
        format!("grid-area:{row}/{}/auto/span {count}", start + 1)
    };
    let digit = |cell: &DigitCell| {
        let class = match cell.zone {
            Zone::Consumed(tree) => classes!("is-consumed", hue(tree)),
            Zone::Traced(tree) => classes!("is-traced", hue(tree)),
            Zone::Window | Zone::Again => classes!("is-peeked"),
            _ => classes!("is-unread"),
        };
        styled(class, span(2, cell.position, 1), digit_char(cell.digit).to_string().into())
    };
    let mut tape: Vec<Html> = step.digit_cells(all.clone()).iter().map(digit).collect();
    for cell in step.symbol_cells(all).iter().filter(|cell| cell.is_settled) {
        let code = &example.comparison.code;
        let chip = chip(&code.symbols()[cell.span.symbol], code.at(cell.span.next).mode());
        tape.push(styled(
            classes!("guide-found"),
            span(1, cell.span.start, cell.span.end - cell.span.start),
            chip,
        ));
    }
    if let Some(window) = step.window() {
        tape.push(styled(
            classes!("guide-window"),
            span(2, window.digits.start, 2),
            text("small", "", "window"),
        ));
    }
    let picture = vec![div("guide-trees", vec![tree(0), tree(1)]), div("guide-tape", tape)];
    let opening = Box::new(move || example.opening(DELAYED_MESSAGE));
    frame(dispatch, div("guide-steps", control), picture, &step.narration(), opening)
}
