//! Moves through numbered steps: by buttons, by keys, and by itself.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

pub(super) const SPEEDS: [(f64, &str); 6] =
    [(0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (16.0, "16×"), (64.0, "64×")];
/// The place of 1× in [`SPEEDS`].
pub(super) const NORMAL_SPEED: usize = 1;

#[derive(Clone, Copy)]
pub(super) enum Command {
    Toggle,
    /// The clock's step forward, which goes on playing.
    Tick,
    Forward,
    Back,
    /// Forward, or back, to the next symbol or chapter.
    Jump(bool),
    /// To a step, playing on if it was.
    Skip(usize),
    /// To a step, and pause.
    Seek(usize),
    Speed(usize),
}

impl Command {
    /// The step after it, and whether playing goes on. It may lie past the last.
    pub(super) fn apply(
        self,
        (at, last): (usize, usize),
        is_playing: bool,
        jump: impl Fn(bool) -> usize,
    ) -> (usize, bool) {
        match self {
            Self::Toggle if is_playing => (at, false),
            Self::Toggle => (if at == last { 1 } else { at + 1 }, true),
            Self::Tick => (at + 1, true),
            Self::Forward => (at + 1, false),
            Self::Back => (at.saturating_sub(1), false),
            Self::Jump(is_forward) => (jump(is_forward), false),
            Self::Skip(to) => (to, is_playing),
            Self::Seek(to) => (to.min(last), false),
            Self::Speed(_) => (at, is_playing),
        }
    }
}

/// While a step plays for some `seconds`, ticks after that time at this speed, which it returns.
#[hook]
pub(super) fn use_clock(
    index: usize,
    seconds: Option<f64>,
    speed: usize,
    command: &Callback<Command>,
) -> Option<f64> {
    let millis = seconds.map(|seconds| seconds * 1000.0 / SPEEDS[speed].0);
    use_effect_with((index, millis, command.clone()), |(_, millis, command)| {
        let command = command.clone();
        let timer =
            millis.map(|time| Timeout::new(time as u32, move || command.emit(Command::Tick)));
        || drop(timer)
    });
    millis
}
