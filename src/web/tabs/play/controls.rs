//! The player's buttons and scrubber.

use yew::prelude::*;

use crate::view::player::Direction;
use crate::web::ui::form::{Select, segments, value};
use crate::web::ui::{Icon, icon, icon_button};

pub(super) const SPEEDS: [(f64, &str); 6] =
    [(0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (16.0, "16×"), (64.0, "64×")];
const PHASES: [Direction; 2] = [Direction::Encode, Direction::Decode];

#[derive(Clone, Copy)]
pub(super) enum Command {
    Toggle,
    /// The clock's step forward, which goes on playing.
    Tick,
    Forward,
    Back,
    /// Forward, or back, to the end of a symbol.
    Symbol(bool),
    Phase(Direction),
    Seek(usize),
    Speed(usize),
}

#[derive(Properties, PartialEq)]
pub(super) struct ControlsProps {
    pub index: usize,
    pub last: usize,
    pub direction: Direction,
    pub is_playing: bool,
    pub speed: usize,
    pub command: Callback<Command>,
}

#[component]
pub(super) fn Controls(props: &ControlsProps) -> Html {
    let command = &props.command;
    let scrubber = use_node_ref();
    // Set after `max`, which would otherwise clamp it.
    use_effect_with((scrubber.clone(), props.index, props.last), |(scrubber, index, _)| {
        scrubber
            .cast::<web_sys::HtmlInputElement>()
            .into_iter()
            .for_each(|input| input.set_value_as_number(*index as f64));
    });
    let button = |shape: Icon, label: &'static str, to: Command| {
        icon_button(shape, label, None, command.reform(move |_| to))
    };
    let (shape, label) =
        if props.is_playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    html! {
        <div class="controls" role="group" aria-label="Player">
            <div class="buttons">
                { button(Icon::START, "Go to the start", Command::Seek(0)) }
                { button(Icon::FAR_BACK, "Previous symbol", Command::Symbol(false)) }
                { button(Icon::BACK, "Step back", Command::Back) }
                <button class="primary" title="Space plays, and the arrow keys step" onclick={command.reform(|_| Command::Toggle)}>{ icon(shape) }{ label }</button>
                { button(Icon::FORWARD, "Step forward", Command::Forward) }
                { button(Icon::FAR_FORWARD, "Next symbol", Command::Symbol(true)) }
                { button(Icon::END, "Go to the end", Command::Seek(usize::MAX)) }
            </div>
            { segments("Phase", &["Encode", "Decode"], usize::from(props.direction == Direction::Decode), &command.reform(|i: usize| Command::Phase(PHASES[i]))) }
            <input
                ref={scrubber}
                type="range" min="0" max={props.last.to_string()} value={props.index.to_string()}
                aria-label="Position"
                aria-valuetext={format!("step {} of {}", props.index, props.last)}
                oninput={command.reform(|event: InputEvent| Command::Seek(value(&event).parse().unwrap_or(0)))}
            />
            <Select label="Speed" is_bare=true options={SPEEDS.map(|speed| speed.1.to_owned()).to_vec()} chosen={props.speed} onchoose={command.reform(Command::Speed)} />
        </div>
    }
}
