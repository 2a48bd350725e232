//! Solves every stop of the delay dial in the background.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::ui::Shared;
use super::worker::solve::SolveJob;
use super::worker::stops::{Arrival, StopsJob};
use super::worker::{Job, use_job};
use crate::solve::Options;
use crate::source::Source;
use crate::view::dial::Stops;

/// While the user types or drags a weight, only the stop on screen is solved.
const SETTLE_MILLIS: u32 = 500;

/// The stops of one source that have arrived.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Arrivals {
    job: Option<Shared<StopsJob>>,
    replies: Vec<Shared<Arrival>>,
    failure: Option<String>,
}

impl Arrivals {
    fn of(&self, source: &Source) -> &[Shared<Arrival>] {
        if self.job.as_ref().is_some_and(|job| *job.0 == *source) { &self.replies } else { &[] }
    }

    /// The figures, which are none if they are for another source.
    pub(crate) fn stops(&self, source: &Source) -> Stops {
        let mut stops = Stops { failure: self.failure.clone(), ..Stops::default() };
        for arrival in self.of(source) {
            match &**arrival {
                Arrival::Triples(length) => stops.triples = *length,
                Arrival::Stop { family, stop, .. } => stops.found.push((*family, stop.clone())),
            }
        }
        stops
    }

    /// The answer to a solve that has been done here already.
    pub(crate) fn answer(&self, job: &SolveJob) -> Option<<SolveJob as Job>::Reply> {
        self.of(&job.source).iter().find_map(|arrival| match &**arrival {
            Arrival::Stop { family, answer, .. } if job.options == Options::new(*family) => {
                serde_json::from_str(answer).ok()
            }
            _ => None,
        })
    }
}

#[hook]
pub(crate) fn use_stops(source: Option<Rc<Source>>) -> Arrivals {
    let settled = use_state(|| source.clone());
    let wanted = source.clone().filter(|_| source == *settled);
    use_effect_with(source, move |source| {
        let source = source.clone();
        let timer = Timeout::new(SETTLE_MILLIS, move || settled.set(source));
        || drop(timer)
    });
    let state = use_job(wanted.map(StopsJob));
    Arrivals { job: state.job, replies: state.replies, failure: state.failure }
}
