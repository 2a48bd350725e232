//! The player: it holds the clock, and shows one step of a timeline.

use std::rc::Rc;

use yew::prelude::*;

use super::clock::{Command, NORMAL_SPEED, use_clock};
use super::controls::Controls;
use super::keys;
use super::screen::{Screen, outline};
use super::tape::Tape;
use crate::code::digits_text;
use crate::view::picture::Picture;
use crate::view::player::{Autoplay, Direction, PlayedCodes, Timeline};
use crate::web::location::Location;
use crate::web::session::Session;
use crate::web::ui::form::segments;
use crate::web::ui::{Fold, Shared, kept, prose};

#[derive(Properties, PartialEq)]
pub(super) struct PlayerProps {
    pub timeline: Shared<Timeline>,
    pub codes: Shared<PlayedCodes>,
    pub location: Shared<Location>,
    /// Any change of the session may have moved the step.
    pub session: Shared<Session>,
    /// Whether the timeline is of an earlier message.
    pub is_old: bool,
    pub ondigits: Callback<Option<Rc<str>>>,
    pub onpicture: Callback<Picture>,
    /// The choice of an ending.
    pub ending: Html,
    /// The message bar.
    pub children: Html,
}

#[component]
pub(super) fn Player(props: &PlayerProps) -> Html {
    let redraw = use_force_update();
    let is_playing = use_state_eq(|| false);
    let is_flipping = use_state_eq(|| false);
    let speed = use_state_eq(|| NORMAL_SPEED);
    let timeline = &props.timeline;
    let step = timeline.step(props.location.step());

    let command = use_callback((timeline.clone(), *is_playing), {
        let (location, set_playing, set_speed) =
            (props.location.clone(), is_playing.setter(), speed.setter());
        move |command: Command, (timeline, is_playing)| {
            if let Command::Speed(speed) = command {
                return set_speed.set(speed);
            }
            let (at, last) = (timeline.step(location.step()), timeline.last());
            let (to, plays) = command.apply((at.index, last), *is_playing, |on| at.by_symbol(on));
            location.rc().set_step(to.min(last));
            set_playing.set(plays && to < last);
            redraw.force_update();
        }
    });
    keys::use_keys(&command);
    use_effect_with(timeline.clone(), {
        let is_playing = is_playing.setter();
        move |_| is_playing.set(false)
    });
    let passage = use_mut_ref(|| None::<Autoplay>);
    let autoplay = is_playing.then(|| Autoplay::at(&step, passage.borrow().as_ref()));
    passage.replace(autoplay.clone());
    let seconds = autoplay.as_ref().map(|autoplay| autoplay.seconds(&step));
    let millis = use_clock(step.index, seconds, *speed, &command);

    let is_decoding = step.direction() == Direction::Decode;
    let title = if is_decoding { "To decode" } else { "To encode" };
    let lines =
        step.procedure().iter().map(|line| kept(0, line.clone(), |line| prose(line))).collect();
    let phases = [0, timeline.start_of(Direction::Decode)];
    let onphase = command.reform(move |i: usize| Command::Skip(phases[i]));
    let controls = html! {
        <Controls
            index={step.index} last={timeline.last()} is_playing={*is_playing} speed={*speed}
            jumps={["Previous symbol", "Next symbol"]} command={&command}
        >
            { segments("Phase", &["Encode", "Decode"], usize::from(is_decoding), &onphase) }
        </Controls>
    };
    let onflip = is_flipping.then(|| {
        let timeline = timeline.clone();
        props.ondigits.reform(move |position| Some(digits_text(&timeline.flipped(position)).into()))
    });
    let toggle_flipping = {
        let (set_flipping, starts, command) =
            (is_flipping.setter(), !*is_flipping, command.clone());
        move |_| {
            set_flipping.set(starts);
            // The whole tape must be there to pick from.
            if starts {
                command.emit(Command::Seek(usize::MAX));
            }
        }
    };
    html! {
        <Screen
            codes={props.codes.clone()} timeline={timeline.clone()} index={step.index} {millis}
            caption={autoplay.map_or_else(|| step.narration(), |autoplay| autoplay.caption)}
            is_old={props.is_old}
            picture={props.session.picture()} onpicture={props.onpicture.clone()}
            aside={outline("Procedure", title, lines, step.line())}
            {controls}
        >
            { props.children.clone() }
            <Tape timeline={timeline.clone()} index={step.index} onseek={command.reform(Command::Seek)} {onflip}>
                <Fold label="Ending and errors" is_in_use={props.session.ending != Default::default()}>
                    { props.ending.clone() }
                    <button aria-pressed={is_flipping.to_string()} onclick={toggle_flipping}>
                        { if *is_flipping { "Pick a digit to flip" } else { "Flip a digit" } }
                    </button>
                </Fold>
            </Tape>
        </Screen>
    }
}
