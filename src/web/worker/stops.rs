//! The solves behind the delay dial.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::protocol::Job;
use super::solve::SolveJob;
use crate::analysis::stops::{self, Stop};
use crate::code::Family;
use crate::solve::Options;
use crate::source::Source;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct StopsJob(pub Rc<Source>);

#[derive(Serialize, Deserialize)]
pub(crate) enum Arrival {
    Triples(Option<f64>),
    Stop {
        family: Family,
        /// Or why the solver refused.
        stop: Result<Stop, String>,
        /// What a [`SolveJob`] would answer, as JSON. A code of hundreds of trees takes the page
        /// long to check, so it waits until the dial is turned to it.
        answer: String,
    },
}

impl Job for StopsJob {
    const NAME: &str = "stops";
    #[cfg(feature = "app")]
    const KEEPS_ALL: bool = true;
    type Reply = Arrival;

    fn run(self, _: &JsValue, send: &dyn Fn(&Arrival, &JsValue)) {
        send(&Arrival::Triples(stops::triples_length(&self.0)), &JsValue::NULL);
        for family in stops::families() {
            let job = SolveJob { source: self.0.clone(), options: Options::new(family) };
            let outcome = job.solve(None);
            let answer = serde_json::to_string(&outcome).unwrap_or_default();
            let stop = outcome.map(|solved| Stop::new(&self.0, &solved.solution));
            send(&Arrival::Stop { family, stop, answer }, &JsValue::NULL);
        }
    }
}
