//! The result that is on screen.

use std::rc::Rc;

use yew::prelude::*;

use super::session::Session;
use super::stops::{Arrivals, use_stops};
use super::ui::Shared;
use super::worker::read::ReadJob;
use super::worker::solve::{SolveJob, Solved};
use super::worker::{Job, use_job, use_job_unless};
use crate::code::{Analysis, Code, huffman};
use crate::solve::{Options, Solution};
use crate::source::Source;
use crate::view::design::Draft;
use crate::view::figure::Figure;
use crate::view::title::code_name;

type Reply = Shared<<SolveJob as Job>::Reply>;

/// A source with its codes. It stays on screen, whole, until a newer one replaces it.
pub(crate) struct Shown {
    pub source: Rc<Source>,
    /// What the solver was asked.
    pub options: Options,
    /// The solver's best code, which may still improve.
    pub solution: Solution,
    /// The code to show: the user's design if `is_design`, and else the solver's.
    pub code: Rc<Code>,
    pub is_design: bool,
    pub analysis: Analysis,
    /// One for each of the code's trees.
    pub figures: Vec<Shared<Figure>>,
    pub huffman: Rc<Code>,
    pub huffman_length: f64,
    pub pairs_length: Option<f64>,
    /// How long the solve has taken.
    pub millis: f64,
}

/// How the result on screen stands to the input.
#[derive(Clone, PartialEq)]
pub(crate) enum Status {
    Current,
    /// It is the best so far for this input. The callback cancels.
    Improving(Callback<()>),
    /// It is the best for this input when the solve was cancelled. The callback solves again.
    Cancelled(Callback<()>),
    /// It is for an earlier input, and a new one is on its way. The text says what is awaited.
    Awaited(&'static str),
    /// It is for an earlier input, as this one cannot be read.
    Unreadable,
    /// It is for an earlier input, as the solver refused or failed on this one.
    Failed(String),
}

impl Status {
    pub(crate) fn is_old(&self) -> bool {
        matches!(self, Self::Awaited(_) | Self::Unreadable | Self::Failed(_))
    }
}

impl Shown {
    /// What to call the code on screen.
    pub(crate) fn name(&self, session: &Session) -> &'static str {
        match (self.is_design, &session.exhibit) {
            (true, Some(_)) => "This code",
            (true, None) => "Your code",
            (false, _) => code_name(self.options.family),
        }
    }

    fn new(job: &SolveJob, solved: &Solved, design: Option<&Draft>) -> Option<Self> {
        let (source, radix) = (&job.source, job.options.family.radix());
        let design = design.filter(|draft| draft.fits(source.symbols(), job.options.family));
        let design = design.and_then(|draft| draft.code().ok());
        let is_design = design.is_some();
        let code = design.unwrap_or_else(|| solved.solution.code.clone());
        let huffman = huffman(source, radix).ok()?;
        let figures = Figure::all(&code, source.probabilities()).map(Shared::new).collect();
        Some(Self {
            source: source.clone(),
            options: job.options.clone(),
            solution: solved.solution.clone(),
            analysis: code.analyse(source).ok()?,
            figures,
            code: code.into(),
            is_design,
            huffman_length: huffman.analyse(source).ok()?.average_length,
            huffman: huffman.into(),
            pairs_length: solved.pairs_length,
            millis: solved.millis,
        })
    }
}

/// What a [`Shown`] is made from.
#[derive(Clone, PartialEq)]
struct Basis {
    job: Shared<SolveJob>,
    reply: Reply,
    design: Option<Shared<Draft>>,
}

impl Basis {
    /// A longer search starts over, and must not show a worse code until it has caught up.
    fn is_ahead_of(&self, job: &SolveJob, solved: &Solved) -> bool {
        let is_no_longer =
            |own: &Solved| own.solution.average_length <= solved.solution.average_length;
        !solved.is_final
            && job.options.time_limit.is_some()
            && (&self.job.source, self.job.options.family) == (&job.source, job.options.family)
            && (*self.reply).as_ref().is_ok_and(is_no_longer)
    }
}

/// The last reading of the Distribution box, and what came of it.
pub(crate) struct Results {
    pub reading: Option<Shared<<ReadJob as Job>::Reply>>,
    pub shown: Option<Shared<Shown>>,
    pub status: Status,
    pub arrivals: Arrivals,
}

/// Reads the session's source and solves for it, keeping the last good result.
#[hook]
pub(crate) fn use_results(session: &Session) -> Results {
    let (text, hints) = (session.text.clone(), session.hints.clone());
    let read = use_job(Some(ReadJob { text, read_as: session.read_as, hints }));
    let reading = read.replies.last().cloned();
    // Until the new text is read, new options must not meet the old source.
    let asked = use_mut_ref(|| None::<(Shared<<ReadJob as Job>::Reply>, Options)>);
    if read.is_current {
        asked.replace(reading.clone().map(|reading| (reading, session.options())));
    }
    let job = use_memo(asked.borrow().clone(), |asked| {
        let (reading, options) = asked.as_ref()?;
        Some(SolveJob {
            source: (**reading).as_ref().ok()?.source.clone().into(),
            options: options.clone(),
        })
    });
    let binary = (*job).as_ref().filter(|job| job.options.family.radix() == 2);
    let arrivals = use_stops(binary.map(|job| job.source.clone()));
    let mut state = use_job_unless((*job).clone(), |job| arrivals.answer(job));
    state.is_current &= read.is_current;
    let kept = use_mut_ref(|| None::<Basis>);
    let mut failure = read.failure.or(state.failure.clone().filter(|_| read.is_current));
    let (mut is_current, mut is_final) = (false, false);
    if let (Some(job), Some(reply)) = (&state.job, state.replies.last()) {
        match &**reply {
            // Huffman's code always comes first, and would flash by in a quick solve.
            Ok(solved) if solved.is_final || (state.is_current && state.is_slow) => {
                (is_current, is_final) = (state.is_current, solved.is_final);
                let mut kept = kept.borrow_mut();
                let ahead = kept.as_ref().filter(|kept| kept.is_ahead_of(job, solved));
                let reply = ahead.map_or(reply, |kept| &kept.reply).clone();
                let design = match is_current {
                    true => {
                        session.design.clone().filter(|_| session.uses_design).map(Shared::from)
                    }
                    false => kept.take().and_then(|basis| basis.design),
                };
                *kept = Some(Basis { job: job.clone(), reply, design });
            }
            Err(refusal) if state.is_current => failure = Some(refusal.clone()),
            _ => {}
        }
    }
    let basis = kept.borrow().clone();
    let shown = use_memo(basis, |basis| {
        let Basis { job, reply, design } = basis.as_ref()?;
        Shown::new(job, (**reply).as_ref().ok()?, design.as_deref()).map(Shared::new)
    });
    let status = match failure {
        _ if read.is_current && job.is_none() => Status::Unreadable,
        Some(cause) => Status::Failed(cause),
        None if !read.is_current && read.awaits_worker => {
            Status::Awaited("Waiting for the solver…")
        }
        None if !read.is_current => Status::Awaited("Reading the distribution…"),
        None if !is_current && state.awaits_worker => Status::Awaited("Waiting for the solver…"),
        None if !is_current => Status::Awaited("Solving…"),
        None if is_final => Status::Current,
        None if state.is_running => Status::Improving(state.cancel),
        None => Status::Cancelled(state.retry),
    };
    Results { reading, shown: (*shown).clone(), status, arrivals }
}
