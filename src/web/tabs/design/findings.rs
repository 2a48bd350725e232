//! What the Design tab says of a draft.

use yew::prelude::*;

use crate::analysis::collision::{self, Collision};
use crate::code::{Analysis, CodeError, Violation, digits_text};
use crate::source::label::visible;
use crate::source::{Source, message};
use crate::view::design::{Draft, Review};
use crate::view::verdict;
use crate::web::session::{Action, Tab};
use crate::web::shown::Shown;
use crate::web::ui::{prose, sentence};

/// The faults that are spelled out. The rest are only marked.
const LISTED: usize = 3;

pub(super) struct Findings {
    pub review: Result<Review, CodeError>,
    pub collision: Option<Collision>,
    /// There is one if the draft is a valid code.
    pub analysis: Option<Analysis>,
}

impl Findings {
    pub(super) fn new(draft: &Draft, source: &Source) -> Self {
        let review = draft.review();
        // With more delay, two messages may differ only in their tails, so equal digits prove nothing.
        let is_broken = |review: &&Review| !review.violations.is_empty() && draft.beyond.is_none();
        let broken = review.as_ref().ok().filter(is_broken);
        let collision = broken.and_then(|review| collision::find(&review.trees));
        Self {
            review,
            collision,
            analysis: draft.code().and_then(|code| code.analyse(source)).ok(),
        }
    }

    pub(super) fn violations(&self) -> &[Violation] {
        self.review.as_ref().map_or(&[], |review| &review.violations)
    }

    pub(super) fn view(
        &self,
        draft: &Draft,
        shown: &Shown,
        is_own: bool,
        dispatch: &Callback<Action>,
    ) -> Html {
        let content = match (&self.review, &self.analysis) {
            (Err(error), _) => html! { <p>{ prose(&sentence(error)) }</p> },
            (_, Some(Analysis { average_length, .. })) => {
                let dispatch = dispatch.clone();
                let onclick = move |_| {
                    [Action::UseDesign(is_own), Action::Tab(Tab::Play)]
                        .into_iter()
                        .for_each(|a| dispatch.emit(a))
                };
                let tie = if shown.solution.optimal {
                    "as short as the optimum"
                } else {
                    "as short as the best code found"
                };
                html! {
                    <div class="design-valid">
                        <p>
                            <strong>{ format!("A valid code, with L = {average_length:.4}") }</strong>
                            { format!(": {}.", verdict::above_optimum(*average_length, &shown.solution).as_deref().unwrap_or(tie)) }
                        </p>
                        <button class="primary" {onclick}>{ "Play this code" }</button>
                    </div>
                }
            }
            _ => self.faults(draft),
        };
        let class = classes!("design-findings", self.analysis.is_none().then_some("is-broken"));
        html! { <div {class} role="status" data-testid="findings">{ content }</div> }
    }

    fn faults(&self, draft: &Draft) -> Html {
        let violations = self.violations();
        let fault = |violation: &Violation| html! { <li><strong>{ "Broken rule: " }{ violation.rule() }{ ". " }</strong>{ prose(&sentence(violation)) }</li> };
        let cite = |symbols: &[usize]| match message::is_spaced(&draft.symbols) {
            true => symbols
                .iter()
                .map(|&symbol| visible(&draft.symbols[symbol]))
                .collect::<Vec<String>>()
                .join(" "),
            false => visible(&message::format(&draft.symbols, symbols)),
        };
        html! {
            <>
                <ul>
                    { for violations.iter().take(LISTED).map(fault) }
                    if violations.len() > LISTED { <li>{ "More faults are marked in the table." }</li> }
                </ul>
                if let Some(Collision { messages: [first, second], digits }) = &self.collision {
                    <p data-testid="collision">
                        { "The messages " }<code>{ cite(first) }</code>{ " and " }<code>{ cite(second) }</code>{ " would both be written " }
                        <code>{ if digits.is_empty() { "λ".into() } else { digits_text(digits) } }</code>{ "." }
                    </p>
                }
            </>
        }
    }
}
