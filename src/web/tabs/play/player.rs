//! The player: it holds the clock, and shows one step of a timeline.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::controls::{Command, Controls, SPEEDS};
use super::tape::Tape;
use super::trees::Trees;
use super::{flight, keys};
use crate::code::digits_text;
use crate::view::player::PlayedCodes;
use crate::view::player::{Direction, Timeline, procedure};
use crate::web::location::Location;
use crate::web::session::Session;
use crate::web::tree_view::Legend;
use crate::web::ui::{Shared, explained, prose};

/// How long a movement takes at normal speed.
const BEAT_MILLIS: f64 = 450.0;

#[derive(Properties, PartialEq)]
pub(super) struct PlayerProps {
    pub timeline: Shared<Timeline>,
    pub codes: Shared<PlayedCodes>,
    pub location: Shared<Location>,
    /// Any change of the session may have moved the step.
    pub session: Shared<Session>,
    /// Whether the timeline is of an earlier message.
    pub is_old: bool,
    pub ending_note: AttrValue,
    pub ondigits: Callback<Option<Rc<str>>>,
    /// The message bar.
    pub children: Html,
}

#[component]
pub(super) fn Player(props: &PlayerProps) -> Html {
    let redraw = use_force_update();
    let is_playing = use_state_eq(|| false);
    let speed = use_state_eq(|| 1);
    let step = props.timeline.step(props.location.step());
    let stage = step.stage();

    let command = use_callback((props.timeline.clone(), *is_playing), {
        let (location, set_playing, set_speed) =
            (props.location.clone(), is_playing.setter(), speed.setter());
        move |command: Command, (timeline, is_playing)| {
            let at = timeline.step(location.step());
            let (to, plays) = match command {
                Command::Speed(speed) => return set_speed.set(speed),
                Command::Toggle if at.index == timeline.last() => (0, true),
                Command::Toggle => (at.index + usize::from(!is_playing), !is_playing),
                Command::Tick => (at.index + 1, true),
                Command::Forward => (at.index + 1, false),
                Command::Back => (at.index.saturating_sub(1), false),
                Command::Symbol(is_forward) => (at.by_symbol(is_forward), false),
                Command::Phase(direction) => (timeline.start_of(direction), *is_playing),
                Command::Seek(to) => (to, false),
            };
            location.rc().set_step(to.min(timeline.last()));
            set_playing.set(plays && to < timeline.last());
            redraw.force_update();
        }
    });
    keys::use_keys(&command);
    use_effect_with(props.timeline.clone(), {
        let is_playing = is_playing.setter();
        move |_| is_playing.set(false)
    });
    let rate = SPEEDS[*speed].0;
    use_effect_with((step.index, *is_playing, *speed), {
        let (command, millis) = (command.clone(), (step.seconds() * 1000.0 / rate) as u32);
        move |&(_, is_playing, _)| {
            let timer =
                is_playing.then(|| Timeout::new(millis, move || command.emit(Command::Tick)));
            || drop(timer)
        }
    });

    // Things move only into the very next step, and only while the eye can follow.
    let last = use_mut_ref(|| (step.index, false));
    let (before, was_moving) = *last.borrow();
    let is_next = if step.index == before { was_moving } else { step.index == before + 1 };
    *last.borrow_mut() = (step.index, is_next);
    let beat = if *is_playing { BEAT_MILLIS / rate.max(1.0) } else { BEAT_MILLIS };
    let is_moving = is_next && beat > 50.0;
    use_effect_with((step.index, props.timeline.clone()), move |(index, timeline)| {
        let token = is_moving.then(|| flight::launch(&timeline.step(*index), beat)).flatten();
        || token.into_iter().for_each(|token| token.remove())
    });

    let family = props.codes.code.family();
    let direction = step.direction();
    html! {
        <div
            class={classes!("player", (!is_moving).then_some("is-still"), props.is_old.then_some("is-stale"))}
            style={format!("--beat:{}ms", if beat > 50.0 { beat } else { 0.0 })}
            data-step={step.index.to_string()}
            onclick={keys::free_space}
        >
            <div class="player-stage">
                <Trees codes={props.codes.clone()} {stage} />
                <Procedure {direction} radix={family.radix()} line={step.line()} />
            </div>
            <Legend {family} />
            <div class="deck">
                { props.children.clone() }
                <Tape
                    timeline={props.timeline.clone()}
                    index={step.index}
                    ending_note={&props.ending_note}
                    onseek={command.reform(Command::Seek)}
                    onflip={{
                        let timeline = props.timeline.clone();
                        props.ondigits.reform(move |position: usize| {
                            Some(digits_text(&timeline.flipped(position)).into())
                        })
                    }}
                />
            </div>
            <div class="transport">
                <p class="narration" data-testid="narration" aria-live="polite" aria-atomic="true">
                    if props.is_old { <span class="badge">{ "Old message" }</span> }
                    { explained(&step.narration()) }
                </p>
                <Controls index={step.index} last={props.timeline.last()} {direction} is_playing={*is_playing} speed={*speed} {command} />
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ProcedureProps {
    direction: Direction,
    radix: usize,
    line: Option<usize>,
}

#[component]
fn Procedure(props: &ProcedureProps) -> Html {
    let title = if props.direction == Direction::Encode { "To encode" } else { "To decode" };
    let line = |(i, text): (usize, &&str)| html! { <li aria-current={(props.line == Some(i)).then_some("step")}>{ prose(text) }</li> };
    html! {
        <section class="procedure" aria-label="Procedure">
            <h2>{ title }</h2>
            <ol>{ for procedure::lines(props.direction, props.radix).iter().enumerate().map(line) }</ol>
        </section>
    }
}
