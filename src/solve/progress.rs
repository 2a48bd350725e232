//! The best code so far, the clock, and the reports to whoever is watching.

use std::mem::take;
use std::ops::ControlFlow;
use std::time::Duration;

use web_time::Instant;

use super::options::{Method, Options, SolveError};
use super::solution::{Round, Solution, TOLERANCE};
use crate::code::{Code, CodeError};
use crate::source::Source;

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// A code replaces the best one only if it is shorter by more than rounding.
const LEAST_GAIN: f64 = 1e-13;

pub(super) type Listener<'a> = &'a mut dyn FnMut(&Solution) -> ControlFlow<()>;

/// Builds a code, which takes long enough to wait until someone asks for it.
pub(super) type Build<'a> = Box<dyn Fn() -> Result<Code, CodeError> + 'a>;

/// What a solve has established.
pub(super) struct Progress<'a, 'b> {
    source: &'a Source,
    listener: Option<Listener<'b>>,
    /// In a solve that is part of another: is told the lower bound, and says whether to go on.
    pub outer: Option<&'b mut dyn FnMut(f64) -> bool>,
    pub deadline: Option<Instant>,
    next_report: Instant,
    stopped: bool,
    /// Builds the best code so far.
    build: Build<'a>,
    /// That code and its length, built when first asked for.
    built: Option<(Code, f64)>,
    /// Another method's solution, which is given out for as long as it is the shorter.
    pub reserve: Option<Solution>,
    pub length: f64,
    pub lower_bound: f64,
    pub method: Method,
    pub notices: Vec<String>,
    pub rounds: Vec<Round>,
}

impl<'a, 'b> Progress<'a, 'b> {
    pub fn new(source: &'a Source, options: &Options, listener: Option<Listener<'b>>) -> Self {
        let now = Instant::now();
        Self {
            source,
            listener,
            outer: None,
            deadline: options.time_limit.and_then(|limit| now.checked_add(limit)),
            next_report: now,
            stopped: false,
            build: Box::new(|| Err(CodeError::Malformed("no code was found".into()))),
            built: None,
            reserve: None,
            length: f64::INFINITY,
            lower_bound: source.entropy(options.family.radix()),
            method: options.method,
            notices: Vec::new(),
            rounds: Vec::new(),
        }
    }

    /// Keeps a code of this length if it is the shortest yet.
    pub fn offer(&mut self, length: f64, code: impl FnOnce() -> Build<'a>) {
        if length < self.length - LEAST_GAIN {
            (self.build, self.length, self.built) = (code(), length, None);
        }
    }

    /// One symbol needs no search.
    pub fn has_choices(&self) -> bool {
        self.source.symbols().len() > 1
    }

    pub fn notice(&mut self, text: String) {
        if !self.notices.contains(&text) {
            self.notices.push(text);
        }
    }

    /// Reports if a report is due, and says whether the solve may go on.
    pub fn keep_going(&mut self) -> bool {
        self.stopped |= self.outer.as_mut().is_some_and(|outer| !outer(self.lower_bound));
        if self.stopped || (self.listener.is_none() && self.deadline.is_none()) {
            return !self.stopped;
        }
        let now = Instant::now();
        // Unit tests hear of every chance to stop, so that they do not depend on the clock.
        if (now >= self.next_report || cfg!(test))
            && let Some(listener) = self.listener.take()
        {
            // An error comes up again when the solve ends.
            self.stopped = self.solution().map_or(true, |solution| listener(&solution).is_break());
            // A large code takes long to report, and must leave most of the time to the search.
            let done = Instant::now();
            self.next_report = done + REPORT_INTERVAL.max((done - now) * 3);
            self.listener = Some(listener);
        }
        self.stopped |= self.deadline.is_some_and(|deadline| now >= deadline);
        !self.stopped
    }

    /// Builds and validates the best code, and measures it on its own trees.
    pub fn solution(&mut self) -> Result<Solution, SolveError> {
        let mut solution = self.take_solution()?;
        self.built = Some((solution.code.clone(), solution.average_length));
        (solution.notices, solution.rounds) = (self.notices.clone(), self.rounds.clone());
        Ok(self.or_reserve(solution))
    }

    /// The best code so far, unbuilt, and its length.
    pub fn into_best(self) -> (f64, Build<'a>) {
        (self.length, self.build)
    }

    pub fn finish(mut self) -> Result<Solution, SolveError> {
        let solution = self.take_solution()?;
        let (notices, rounds) = (take(&mut self.notices), take(&mut self.rounds));
        let mut solution = self.or_reserve(Solution { notices, rounds, ..solution });
        if solution.method != self.method {
            let (stopped, finder) = (self.method.title(), solution.method.title());
            solution.notices.push(format!("{stopped} was stopped, so this code is from {finder}"));
        }
        if self.stopped && !solution.optimal && solution.code.trees().len() == 1 {
            solution
                .notices
                .push("the solve was stopped with no code shorter than Huffman’s".into());
        }
        Ok(solution)
    }

    /// The reserve's code takes the place of an unproved one, if it is shorter or proved.
    fn or_reserve(&self, solution: Solution) -> Solution {
        let is_better = |reserve: &&Solution| {
            !solution.optimal
                && (reserve.optimal
                    || reserve.average_length < solution.average_length - LEAST_GAIN)
        };
        match self.reserve.as_ref().filter(is_better) {
            Some(reserve) => {
                let Solution { notices, rounds, lower_bound, .. } = solution;
                let lower_bound = lower_bound.clamp(reserve.lower_bound, reserve.average_length);
                Solution { notices, rounds, lower_bound, ..reserve.clone() }
            }
            None => solution,
        }
    }

    fn take_solution(&mut self) -> Result<Solution, SolveError> {
        let (code, average_length) = match self.built.take() {
            Some(built) => built,
            None => {
                let code = (self.build)()?;
                let length = code.analyse(self.source)?.average_length;
                (code, length)
            }
        };
        Ok(Solution {
            code,
            average_length,
            lower_bound: self.lower_bound.min(average_length),
            optimal: average_length - self.lower_bound <= TOLERANCE,
            method: self.method,
            notices: Vec::new(),
            rounds: Vec::new(),
        })
    }
}
