//! The sweeps behind the Experiments tab.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_time::Instant;

use super::{Job, Message};
use crate::analysis::sweep::{Point, Sweep};

/// One hard source must not hold up all those after it. The page says which were cut short.
const POINT_LIMIT: Duration = Duration::from_secs(10);

/// Points are sent in batches, as redrawing a chart takes longer than most solves.
const BATCH: Duration = Duration::from_millis(60);

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct SweepJob(pub Vec<Sweep>);

impl Job for SweepJob {
    const NAME: &str = "sweep";
    const KEEPS_ALL: bool = true;
    /// Points in order, each with the place of its sweep.
    type Reply = Result<Vec<(usize, Point)>, String>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        let steps: Vec<Vec<usize>> = self.0.iter().map(Sweep::steps).collect();
        let (mut batch, mut due) = (Vec::new(), Instant::now());
        // The sweeps take turns, so that their charts grow together.
        for turn in 0..steps.iter().map(Vec::len).max().unwrap_or(0) {
            for (place, sweep) in self.0.iter().enumerate() {
                let Some(&step) = steps[place].get(turn) else { continue };
                match sweep.point(step, Some(POINT_LIMIT)) {
                    Ok(point) => batch.push((place, point)),
                    Err(error) => {
                        send(&Ok(batch), &JsValue::NULL);
                        return send(&Err(error.to_string()), &JsValue::NULL);
                    }
                }
                if Instant::now() >= due {
                    send(&Ok(std::mem::take(&mut batch)), &JsValue::NULL);
                    due = Instant::now() + BATCH;
                }
            }
        }
        send(&Ok(batch), &JsValue::NULL);
    }
}

/// Runs the request if it is one of this file’s jobs.
pub(super) fn dispatch(request: &Message) -> bool {
    request.run::<SweepJob>()
}
