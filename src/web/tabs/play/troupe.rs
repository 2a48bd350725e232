//! The codes that the player uses: those on screen, or ones with a leaf for EOF.

use std::rc::Rc;

use yew::prelude::*;

use crate::code::{Analysis, Code, CodeError, huffman};
use crate::codec::framing::{self, Ending};
use crate::solve::{Method, Options, Solution};
use crate::source::Source;
use crate::view::figure::Figure;
use crate::web::shown::Shown;
use crate::web::ui::Shared;
use crate::web::worker::solve::SolveJob;
use crate::web::worker::use_job;

pub(super) struct Troupe {
    /// The ending that these codes serve, which lags the chosen one while its code is found.
    pub ending: Ending,
    pub code: Rc<Code>,
    pub huffman: Rc<Code>,
    pub figures: Vec<Shared<Figure>>,
    pub analysis: Analysis,
}

impl Troupe {
    fn with_eof(source: &Source, solution: &Solution) -> Result<Self, CodeError> {
        let code = framing::eof_on_leaves(&solution.code)?;
        let figures = Figure::all(&code, source.probabilities()).map(Shared::new).collect();
        Ok(Self {
            ending: Ending::Eof,
            huffman: huffman(source, code.radix())?.into(),
            figures,
            analysis: code.analyse(source)?,
            code: code.into(),
        })
    }
}

/// The codes for an ending, and why they are not there yet, if they are not.
#[hook]
pub(super) fn use_troupe(shown: &Shared<Shown>, ending: Ending) -> (Shared<Troupe>, AttrValue) {
    let source = use_memo((shown.clone(), ending), |(shown, ending)| {
        (*ending == Ending::Eof).then(|| framing::with_eof(&shown.source).map(Rc::new))
    });
    let options = Options { method: Method::Dp, ..Options::new(shown.options.family) };
    let state =
        use_job((*source).clone().and_then(Result::ok).map(|source| SolveJob { source, options }));
    let is_ready = |reply: &&Shared<_>| {
        matches!(&***reply, Ok(crate::web::worker::solve::Solved { is_final: true, .. }))
    };
    let reply = state.replies.last().filter(is_ready).filter(|_| state.is_current).cloned();
    let troupe = use_memo((shown.clone(), ending, reply), |(shown, ending, reply)| {
        let solved = reply.as_deref().and_then(|reply| reply.as_ref().ok());
        let with_eof = solved
            .zip(state.job.as_ref())
            .and_then(|(solved, job)| Troupe::with_eof(&job.source, &solved.solution).ok());
        with_eof.unwrap_or_else(|| Troupe {
            ending: if *ending == Ending::Eof { Ending::Count } else { *ending },
            code: shown.code.clone(),
            huffman: shown.huffman.clone(),
            figures: shown.figures.clone(),
            analysis: shown.analysis.clone(),
        })
    });
    let refusal = state
        .replies
        .last()
        .and_then(|reply| reply.as_ref().err().cloned())
        .filter(|_| state.is_current);
    let note = match (&*source, refusal.or(state.failure)) {
        (None, _) => String::new(),
        (Some(Err(error)), _) => format!("no room for EOF: {error}"),
        (_, Some(cause)) => format!("no code with EOF: {cause}"),
        _ if troupe.ending != Ending::Eof => "finding the best code with EOF…".into(),
        _ => String::new(),
    };
    (troupe.into(), note.into())
}
