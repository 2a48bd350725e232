//! Working on several frames at once, while one thread reads and writes them in order.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ScopedJoinHandle};

use super::format::FileError;

fn lock<J>(job: &Mutex<J>) -> MutexGuard<'_, J> {
    job.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes jobs through three stages, until `fill` says that there are no more. Only `work` runs on
/// other threads, and there are none for a lone job. At most `threads` + 1 jobs exist, and they are
/// used again. If `fill` fails, the jobs before it are still drained.
pub(super) fn in_order<J: Default + Send>(
    threads: usize,
    mut fill: impl FnMut(&mut J) -> Result<bool, FileError>,
    work: impl Fn(&mut J) + Sync,
    mut drain: impl FnMut(&mut J) -> Result<(), FileError>,
) -> Result<(), FileError> {
    if threads < 2 {
        let (mut job, mut has_more) = (J::default(), true);
        while has_more {
            has_more = fill(&mut job)?;
            work(&mut job);
            drain(&mut job)?;
        }
        return Ok(());
    }
    let jobs: Vec<Mutex<J>> = (0..=threads).map(|_| Mutex::default()).collect();
    thread::scope(|scope| {
        let (mut pending, mut outcome) = (VecDeque::new(), Ok(true));
        let mut finish = |(job, thread): (&Mutex<J>, Option<ScopedJoinHandle<()>>)| {
            if let Some(Err(panic)) = thread.map(ScopedJoinHandle::join) {
                std::panic::resume_unwind(panic);
            }
            drain(&mut lock(job))
        };
        for job in jobs.iter().cycle() {
            if pending.len() == jobs.len() {
                pending.pop_front().map_or(Ok(()), &mut finish)?;
            }
            outcome = fill(&mut lock(job));
            let Ok(has_more) = outcome else { break };
            let work = &work;
            let run = move || work(&mut lock(job));
            // Where a thread cannot be started, this one does the work.
            let thread = has_more.then(|| thread::Builder::new().spawn_scoped(scope, run).ok());
            pending.push_back((
                job,
                thread.flatten().or_else(|| {
                    run();
                    None
                }),
            ));
            if !has_more {
                break;
            }
        }
        pending.into_iter().try_for_each(finish)?;
        outcome.map(drop)
    })
}
