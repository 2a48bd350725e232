//! The solve behind the page.

use std::ops::ControlFlow;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_time::Instant;

use super::protocol::Job;
use crate::code::huffman_pairs_length;
use crate::solve::{Options, Solution, solve, solve_with_progress};
use crate::source::Source;

/// After the first code, the page is sent a better one at most this often.
const REPORT_MILLIS: f64 = 100.0;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SolveJob {
    pub source: Rc<Source>,
    pub options: Options,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Solved {
    pub solution: Solution,
    pub pairs_length: Option<f64>,
    pub millis: f64,
    /// Whether the solve is over.
    pub is_final: bool,
}

impl Job for SolveJob {
    const NAME: &str = "solve";
    type Reply = Result<Solved, String>;

    fn run(self, _: &JsValue, send: &dyn Fn(&Self::Reply, &JsValue)) {
        let report = |solved| send(&Ok(solved), &JsValue::NULL);
        send(&self.solve(Some(&report)), &JsValue::NULL);
    }
}

impl SolveJob {
    /// Solves, and shows `report` the best code from time to time.
    pub(super) fn solve(&self, report: Option<&dyn Fn(Solved)>) -> Result<Solved, String> {
        let pairs_length = huffman_pairs_length(&self.source, self.options.family);
        let start = Instant::now();
        let now = || start.elapsed().as_secs_f64() * 1000.0;
        let solved = |solution: Solution, is_final: bool| Solved {
            solution,
            pairs_length,
            millis: now(),
            is_final,
        };
        let mut due = 0.0;
        let outcome = match report {
            None => solve(&self.source, &self.options),
            Some(report) => solve_with_progress(&self.source, &self.options, &mut |solution| {
                if now() >= due {
                    report(solved(solution.clone(), false));
                    due = now() + REPORT_MILLIS;
                }
                ControlFlow::Continue(())
            }),
        };
        outcome.map(|solution| solved(solution, true)).map_err(|error| error.to_string())
    }
}
