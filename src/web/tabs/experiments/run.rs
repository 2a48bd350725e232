//! Running sweeps in the worker, and showing their points as they arrive.

use std::rc::Rc;

use yew::prelude::*;

use crate::analysis::sweep::{Point, Sweep};
use crate::source::phrase::{counted, grouped};
use crate::web::session::{Action, Opening, Tab};
use crate::web::tabs::compare::chart::ChartView;
use crate::web::tabs::compare::parts::{button, element, go, text};
use crate::web::ui::form::when;
use crate::web::ui::sentence;
use crate::web::worker::compare::SweepJob;
use crate::web::worker::use_job;

pub(super) struct Run {
    /// Each sweep with its points so far.
    pub runs: Vec<(Sweep, Vec<Point>)>,
    /// How far it has come, with a button to stop or restart it.
    pub status: Html,
}

/// Opens a sweep's source, at one of its steps, in the player.
pub(super) fn opening(dispatch: &Callback<Action>, sweep: Sweep) -> Callback<usize> {
    let dispatch = dispatch.clone();
    when(&Callback::from(move |action| go(&dispatch, action)), move |step| {
        let source = Opening::source(&sweep.source(step).ok()?);
        // An empty message gives way to a drawn one, where the user's own might not fit.
        let message = Some("".into());
        Some(Action::Open(Opening {
            tab: Some(Tab::Play),
            family: Some(sweep.family),
            message,
            ..source
        }))
    })
}

/// Runs `sweeps`. With none, the last ones stay as far as they had come. `id` marks the status.
#[hook]
pub(super) fn use_sweeps(sweeps: Option<Vec<Sweep>>, id: &'static str) -> Run {
    let state = use_job(sweeps.clone().map(SweepJob));
    let is_heard = state.is_current || sweeps.is_none();
    let sweeps = sweeps.or_else(|| Some(state.job.as_ref()?.0.clone())).unwrap_or_default();
    let mut runs: Vec<(Sweep, Vec<Point>)> =
        sweeps.iter().map(|&sweep| (sweep, Vec::new())).collect();
    let mut failure = state.failure;
    for reply in state.replies.iter().filter(|_| is_heard) {
        match &**reply {
            Ok(points) => points.iter().for_each(|&(place, point)| runs[place].1.push(point)),
            Err(cause) => failure = Some(cause.clone()),
        }
    }
    let done: usize = runs.iter().map(|run| run.1.len()).sum();
    let planned: usize = sweeps.iter().map(|sweep| sweep.steps().len()).sum();
    let progress = format!("{} of {}", grouped(done), counted(planned, "source"));
    let again = button("link", "Run again".into(), state.retry.reform(|_| ()));
    let (stage, parts) = match failure {
        Some(cause) => ("failed", vec![text("span", "problem", &sentence(&cause)), again]),
        None if done == planned => {
            ("done", vec![format!("Solved {}", counted(done, "source")).into()])
        }
        None if state.is_running => {
            let stop = button("link", "Stop".into(), state.cancel.reform(|_| ()));
            ("running", vec![element("span", "spinner", Vec::new()), progress.into(), stop])
        }
        None => ("stopped", vec![format!("Stopped after {progress}").into(), again]),
    };
    let status =
        html! { <p class="exp-status" data-testid={id} data-state={stage}>{ for parts }</p> };
    Run { runs, status }
}

impl Run {
    pub(super) fn chart(&self, place: usize, dispatch: &Callback<Action>) -> Html {
        let Some((sweep, points)) = self.runs.get(place) else { return Html::default() };
        let steps = sweep.steps();
        let onopen =
            opening(dispatch, *sweep).reform(move |(index, _): (usize, usize)| steps[index]);
        let chart = html! { <ChartView chart={Rc::new(sweep.chart(points))} name={sweep.slug()} {onopen} /> };
        let caveat = sweep.caveat(points).map(|caveat| text("p", "cmp-note", &caveat));
        [chart, caveat.unwrap_or_default()].into_iter().collect()
    }
}
