//! The delay dial: a slider whose stops are a chart of the waste at each.

use yew::prelude::*;

use super::session::Action;
use super::shown::Shown;
use super::stops::Arrivals;
use super::ui::form::{Select, value};
use super::ui::{Shared, term};
use crate::analysis::stops::{DELAYS, Series};
use crate::code::{Family, MAX_DELAY};
use crate::view::dial::Notch;

#[derive(Properties, PartialEq)]
pub(crate) struct DialProps {
    /// The family that is asked for, which `shown` may not have caught up with.
    pub family: Family,
    pub shown: Shared<Shown>,
    pub arrivals: Arrivals,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Dial(props: &DialProps) -> Html {
    let DialProps { family, shown, dispatch, .. } = props;
    let last_series = use_mut_ref(Series::default);
    let is_dragged = use_mut_ref(|| false);
    let redraw = use_force_update();
    if family.radix() > 2 {
        return html! {
            <p class="dial-off" data-testid="dial-off">
                { "The delay is 1 digit. Longer delays are for binary codes. " }
                <button class="link" onclick={dispatch.reform(|_| Action::Family(Family::BINARY))}>{ "Use K = 2" }</button>
            </p>
        };
    }
    let series = Series::of(*family).unwrap_or(*last_series.borrow());
    last_series.replace(series);
    let delay = family.max_delay();
    let known = [
        (series.at(0), shown.huffman_length),
        (shown.options.family, shown.solution.average_length),
    ];
    let notches = (shown.code.radix() == 2).then(|| {
        props.arrivals.stops(&shown.source).notches(series, shown.analysis.entropy, known)
    });
    let place = DELAYS.iter().position(|&stop| stop == delay).unwrap_or(0);

    let turn = {
        let (dispatch, family) = (dispatch.clone(), *family);
        move |to: Family| {
            if to != family {
                dispatch.emit(Action::Family(to));
            }
            redraw.force_update();
        }
    };
    // The input's value is the delay. The stop 0 is drawn where 1 would be, and a key skips 1.
    let oninput = {
        let (turn, is_dragged) = (turn.clone(), is_dragged.clone());
        move |event: InputEvent| match value(&event).parse().unwrap_or(delay) {
            1 if delay == 0 && !*is_dragged.borrow() => turn(series.at(2)),
            1 => turn(series.at(0)),
            to => turn(series.at(to)),
        }
    };
    let onpointer = Callback::from(move |event: PointerEvent| {
        is_dragged.replace(event.type_() == "pointerdown");
    });
    let onchoose = move |i: usize| {
        last_series.replace(Series::ALL[i]);
        turn(Series::ALL[i].at(delay));
    };
    let notch = |notch: &Notch| {
        html! {
            <li class={classes!((notch.delay == delay).then_some("is-on"))} data-testid={format!("stop-{}", notch.delay)}>
                <span>{ &notch.label }</span>
                <i style={format!("--waste:{:.3}", notch.waste.unwrap_or(0.0))} />
                <b>{ notch.delay }</b>
            </li>
        }
    };
    let titles: Vec<&str> = notches.iter().flatten().map(|notch| notch.title.as_str()).collect();
    html! {
        <div class="dial">
            <div class="dial-name">
                { term("Delay", "Delay") }{ " in bits" }
                <Select
                    label="Kind of code" is_bare=true chosen={series as usize} {onchoose}
                    options={["Interval", "AIFV-m"].map(String::from).to_vec()}
                />
            </div>
            <div class="dial-track" style={format!("--place:{place}")} title={titles.join("\n")}>
                <input
                    aria-label="Delay" type="range" min="0" max={MAX_DELAY.to_string()} value={delay.to_string()}
                    aria-valuetext={titles.get(place).map(|&title| title.to_owned())}
                    {oninput} onpointerdown={&onpointer} onpointerup={&onpointer} onpointercancel={onpointer}
                />
                <ol aria-hidden="true">{ for notches.iter().flatten().map(notch) }</ol>
            </div>
        </div>
    }
}
