//! Keeps a component supplied with the answer to its job.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::client::{Runner, Update};
use super::protocol::Job;
use super::recorded;
use crate::web::ui::Shared;

/// A job that ends sooner than this shows no progress, which would only flicker.
const SLOW_MILLIS: u32 = 150;

/// What is known of the job that a component asked for.
pub(crate) struct JobState<J: Job> {
    /// The last job that was heard from, which `replies` answer. It may be an older one.
    pub job: Option<Shared<J>>,
    pub replies: Vec<Shared<J::Reply>>,
    /// Whether `replies` answer the job asked for.
    pub is_current: bool,
    /// Whether the job asked for has yet to end, fail or be cancelled.
    pub is_running: bool,
    /// Whether it has taken long enough to be worth showing its progress.
    pub is_slow: bool,
    /// Whether it waits for a worker, which may have to be downloaded.
    pub awaits_worker: bool,
    pub failure: Option<String>,
    pub cancel: Callback<()>,
    /// Runs a cancelled or failed job again.
    pub retry: Callback<()>,
}

struct Heard<J: Job> {
    job: Option<Shared<J>>,
    replies: Vec<Shared<J::Reply>>,
}

#[derive(Default)]
struct Status {
    has_ended: bool,
    is_slow: bool,
    failure: Option<String>,
}

/// Runs `job` in a worker of this component's own, and again whenever it changes.
#[hook]
pub(crate) fn use_job<J: Job>(job: Option<J>) -> JobState<J> {
    use_job_unless(job, |_| None)
}

/// Like [`use_job`], unless `known` has the answer when the job is first asked for.
#[hook]
pub(crate) fn use_job_unless<J: Job, F>(job: Option<J>, known: F) -> JobState<J>
where
    F: FnOnce(&J) -> Option<J::Reply>,
{
    let runner = use_memo((), |()| Runner::default());
    let heard = use_mut_ref(|| Heard::<J> { job: None, replies: Vec::new() });
    let attempt = use_state(|| 0_u32);
    let redraw = use_force_update();
    // Each attempt at each job has a status of its own, so an old job cannot end a new one.
    let asked = use_memo((job.map(Rc::new), *attempt), |(job, _)| {
        let (job, mut status) = (job.clone().map(Shared::from), Status::default());
        let replies =
            |job: &J| known(job).map(|last| vec![last]).or_else(|| recorded::replies(job));
        if let Some((job, replies)) = job.as_ref().zip(job.as_deref().and_then(replies)) {
            replies.into_iter().for_each(|reply| heard.borrow_mut().add(job, reply));
            status.has_ended = true;
        }
        (job, Rc::new(std::cell::RefCell::new(status)))
    });
    let (job, status) = (*asked).clone();

    use_effect_with(Shared::from(asked), {
        let (runner, heard, redraw) = (runner.clone(), heard.clone(), redraw.clone());
        move |asked| {
            let (job, status) = (**asked).clone();
            let job = job.filter(|_| !status.borrow().has_ended);
            let timer = job.is_some().then(|| {
                let (status, redraw) = (status.clone(), redraw.clone());
                Timeout::new(SLOW_MILLIS, move || {
                    if !status.borrow().has_ended {
                        status.borrow_mut().is_slow = true;
                        redraw.force_update();
                    }
                })
            });
            match job {
                None => runner.cancel(),
                Some(job) => runner.run(&*job.clone(), &JsValue::NULL, move |update| {
                    match update {
                        Update::Reply(reply, _) => heard.borrow_mut().add(&job, reply),
                        Update::Done => status.borrow_mut().has_ended = true,
                        Update::Failed(cause) => {
                            *status.borrow_mut() =
                                Status { has_ended: true, is_slow: true, failure: Some(cause) };
                        }
                    }
                    redraw.force_update();
                }),
            }
            || drop(timer)
        }
    });

    let awaits_worker = runner.is_starting();
    let cancel = Callback::from({
        let status = status.clone();
        move |()| {
            runner.cancel();
            *status.borrow_mut() = Status { has_ended: true, is_slow: true, failure: None };
            redraw.force_update();
        }
    });
    let (heard, status) = (heard.borrow(), status.borrow());
    JobState {
        job: heard.job.clone(),
        replies: heard.replies.clone(),
        is_current: job.is_some() && heard.job == job,
        is_running: job.is_some() && !status.has_ended,
        is_slow: status.is_slow,
        awaits_worker,
        failure: status.failure.clone(),
        cancel,
        retry: Callback::from(move |()| attempt.set(*attempt + 1)),
    }
}

impl<J: Job> Heard<J> {
    fn add(&mut self, job: &Shared<J>, reply: J::Reply) {
        if self.job.replace(job.clone()).as_ref() != Some(job) || !J::KEEPS_ALL {
            self.replies.clear();
        }
        self.replies.push(Shared::new(reply));
    }
}
