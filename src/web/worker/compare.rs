//! The sweeps behind the Experiments tab.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_time::Instant;

use super::protocol::{Job, Message};
use crate::analysis::sweep::{Point, Sweep};

/// One hard source must not hold up all those after it. The page says which were cut short.
const POINT_LIMIT: Duration = Duration::from_secs(10);

/// Past the paper's families a solve ends by itself, and a limit would make it go on.
fn limit(sweep: &Sweep) -> Option<Duration> {
    sweep.family.is_papers().then_some(POINT_LIMIT)
}

/// Points are sent in batches, as redrawing a chart takes longer than most solves.
const BATCH: Duration = Duration::from_millis(60);

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct SweepJob(pub Vec<Sweep>);

impl Job for SweepJob {
    const NAME: &str = "sweep";
    #[cfg(feature = "app")]
    const KEEPS_ALL: bool = true;
    /// Points in order, each with the place of its sweep.
    type Reply = Result<Vec<(usize, Point)>, String>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        let start =
            |(place, sweep): (usize, &Sweep)| (Duration::ZERO, place, sweep.steps().into_iter());
        let mut open: Vec<_> = self.0.iter().enumerate().map(start).collect();
        let (mut batch, mut due) = (Vec::new(), Instant::now());
        // The sweeps get equal time, so that their charts grow together and a slow one holds up no other.
        while let Some((spent, place, steps)) =
            open.iter_mut().filter(|sweep| sweep.2.len() > 0).min_by_key(|sweep| sweep.0)
        {
            let start = Instant::now();
            match self.0[*place].point(steps.next().unwrap_or_default(), limit(&self.0[*place])) {
                Ok(point) => batch.push((*place, point)),
                Err(error) => {
                    send(&Ok(batch), &JsValue::NULL);
                    return send(&Err(error.to_string()), &JsValue::NULL);
                }
            }
            *spent += start.elapsed();
            if Instant::now() >= due {
                send(&Ok(std::mem::take(&mut batch)), &JsValue::NULL);
                due = Instant::now() + BATCH;
            }
        }
        send(&Ok(batch), &JsValue::NULL);
    }
}

/// Runs the request if it is one of this file’s jobs.
pub(super) fn dispatch(request: &Message) -> bool {
    request.run::<SweepJob>()
}
