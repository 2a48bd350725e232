//! The player's buttons and scrubber.

use yew::prelude::*;

use super::clock::{Command, SPEEDS};
use crate::web::ui::form::{Select, value};
use crate::web::ui::{Icon, icon, icon_button, kept};

#[derive(Properties, PartialEq)]
pub(super) struct ControlsProps {
    pub index: usize,
    pub last: usize,
    pub is_playing: bool,
    pub speed: usize,
    /// The names of the long steps back and forward.
    pub jumps: [&'static str; 2],
    pub command: Callback<Command>,
    /// What stands between the buttons and the scrubber.
    #[prop_or_default]
    pub children: Html,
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
    let onspeed =
        use_callback(command.clone(), |speed, command| command.emit(Command::Speed(speed)));
    html! {
        <div class="controls" role="group" aria-label="Player">
            { kept(0, (command.clone(), props.jumps, props.is_playing), buttons) }
            { props.children.clone() }
            <input
                ref={scrubber}
                type="range" min="0" max={props.last.to_string()} value={props.index.to_string()}
                aria-label="Position"
                aria-valuetext={format!("step {} of {}", props.index, props.last)}
                oninput={command.reform(|event: InputEvent| Command::Seek(value(&event).parse().unwrap_or(0)))}
            />
            <Select label="Speed" is_bare=true options={SPEEDS.map(|speed| speed.1.to_owned()).to_vec()} chosen={props.speed} onchoose={onspeed} />
        </div>
    }
}

fn buttons((command, jumps, is_playing): &(Callback<Command>, [&'static str; 2], bool)) -> Html {
    let button = |shape: Icon, label: &'static str, to: Command| {
        icon_button(shape, label, None, command.reform(move |_| to))
    };
    let (shape, label) = if *is_playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
    html! {
        <div class="buttons">
            <button id="play" class="primary" title="Space plays, and the arrow keys step" onclick={command.reform(|_| Command::Toggle)}>{ icon(shape) }{ label }</button>
            { button(Icon::START, "Go to the start", Command::Seek(0)) }
            { button(Icon::FAR_BACK, jumps[0], Command::Jump(false)) }
            { button(Icon::BACK, "Step back", Command::Back) }
            { button(Icon::FORWARD, "Step forward", Command::Forward) }
            { button(Icon::FAR_FORWARD, jumps[1], Command::Jump(true)) }
            { button(Icon::END, "Go to the end", Command::Seek(usize::MAX)) }
        </div>
    }
}
