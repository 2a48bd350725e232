//! Keeps the player supplied with the codes for its ending.

use std::rc::Rc;

use yew::prelude::*;

use crate::codec::Ending;
use crate::solve::{Method, Options};
use crate::view::player::{PlayedCodes, eof};
use crate::web::shown::Shown;
use crate::web::ui::Shared;
use crate::web::worker::solve::SolveJob;
use crate::web::worker::use_job;

/// The codes for an ending, and why they are not there yet, if they are not.
#[hook]
pub(super) fn use_played_codes(
    shown: &Shared<Shown>,
    ending: Ending,
) -> (Shared<PlayedCodes>, AttrValue) {
    let source = use_memo((shown.clone(), ending), |(shown, ending)| {
        (*ending == Ending::Eof).then(|| eof::with_eof(&shown.source).map(Rc::new))
    });
    let family = shown.options.family;
    let method = if family.is_papers() { Method::Dp } else { Method::Auto };
    let options = Options { method, ..Options::new(family) };
    let state =
        use_job((*source).clone().and_then(Result::ok).map(|source| SolveJob { source, options }));
    let is_ready = |reply: &&Shared<_>| {
        matches!(&***reply, Ok(crate::web::worker::solve::Solved { is_final: true, .. }))
    };
    let reply = state.replies.last().filter(is_ready).filter(|_| state.is_current).cloned();
    let codes = use_memo((shown.clone(), ending, reply), |(shown, ending, reply)| {
        let solved = reply.as_deref().and_then(|reply| reply.as_ref().ok());
        let with_eof = solved.zip(state.job.as_ref()).and_then(|(solved, job)| {
            PlayedCodes::with_eof(&job.source, &solved.solution.code).ok()
        });
        with_eof.unwrap_or_else(|| PlayedCodes {
            ending: if *ending == Ending::Eof { Ending::Count } else { *ending },
            code: shown.code.clone(),
            huffman: shown.huffman.clone(),
            figures: shown.figures.iter().map(|figure| figure.rc().clone()).collect(),
            analysis: shown.analysis.clone(),
            huffman_length: shown.huffman_length,
        })
    });
    let refusal = state
        .replies
        .last()
        .and_then(|reply| reply.as_ref().err().cloned())
        .filter(|_| state.is_current);
    let no_room =
        source.as_ref().as_ref().and_then(|source| Some(source.as_ref().err()?.to_string()));
    let note = codes.note(ending, no_room.or(refusal).or(state.failure));
    (codes.into(), note.into())
}
