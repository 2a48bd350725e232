//! The tabs, a folder each.

mod compare;
mod design;
mod experiments;
mod files;
mod guide;
mod play;
mod scroll;
mod solver;
mod words;

use yew::prelude::*;

use super::location::Location;
use super::session::{Action, Session, Tab};
use super::shown::Shown;
use super::stops::Arrivals;
use super::ui::Shared;

/// What a tab about the user's source gets.
#[derive(Properties, Clone, PartialEq)]
pub(crate) struct TabProps {
    pub session: Shared<Session>,
    pub shown: Shared<Shown>,
    pub dispatch: Callback<Action>,
}

/// What a tab that stands alone gets.
#[derive(Properties, PartialEq)]
pub(crate) struct PageProps {
    pub dispatch: Callback<Action>,
}

#[derive(Properties, Clone, PartialEq)]
pub(crate) struct TabsProps {
    pub session: Shared<Session>,
    pub shown: Option<Shared<Shown>>,
    pub arrivals: Arrivals,
    pub location: Shared<Location>,
    pub dispatch: Callback<Action>,
}

impl TabsProps {
    fn tab(&self) -> Option<TabProps> {
        let (session, dispatch) = (self.session.clone(), self.dispatch.clone());
        Some(TabProps { session, shown: self.shown.clone()?, dispatch })
    }
}

#[component]
pub(crate) fn Tabs(props: &TabsProps) -> Html {
    let (open, dispatch) = (props.session.tab, &props.dispatch);
    scroll::use_scroll_memory(open);
    let visited = use_mut_ref(Vec::new);
    if !visited.borrow().contains(&open) {
        visited.borrow_mut().push(open);
    }
    // These hold work in progress, so once opened they are only hidden.
    let kept = |tab: Tab, content: Html| {
        html! { if visited.borrow().contains(&tab) { <div class="tab" hidden={tab != open}>{ content }</div> } }
    };
    let settings = props.session.experiments.clone().unwrap_or_default();
    let content = match (open, props.tab()) {
        (Tab::Play, Some(tab)) => {
            Some(html! { <play::Play {tab} location={props.location.clone()} /> })
        }
        (Tab::Compare, Some(tab)) => {
            Some(html! { <compare::Compare {tab} arrivals={props.arrivals.clone()} /> })
        }
        (Tab::Solver, Some(tab)) => Some(html! { <solver::Solver ..tab /> }),
        (Tab::Design, Some(tab)) => Some(html! { <design::Design ..tab /> }),
        (Tab::Guide, _) => Some(html! { <guide::Guide {dispatch} /> }),
        _ => None,
    };
    html! {
        <div id="panel" role="tabpanel" aria-labelledby={format!("tab-{open:?}")}>
            <>if let Some(content) = content { <div class="tab" key={open as usize}>{ content }</div> }</>
            { kept(Tab::Experiments, html! { <experiments::Experiments {settings} {dispatch} /> }) }
            { kept(Tab::Files, html! { <files::Files {dispatch} /> }) }
        </div>
    }
}
