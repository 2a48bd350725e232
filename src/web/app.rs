//! The page: it holds the session, and derives everything else from it.

use gloo_events::EventListener;
use yew::prelude::*;

use super::header::Header;
use super::location::Location;
use super::session::{Action, History, Tab};
use super::shown::{Results, use_results};
use super::side::Side;
use super::strip::Strip;
use super::tabs::Tabs;
use super::ui::{Icon, PointingProvider, Shared, dom, icon_button};

/// Starts the page.
pub fn run_app() {
    if let Some(root) = dom::find("#app") {
        yew::Renderer::<App>::with_root(root).render();
    }
}

#[component]
pub(super) fn App() -> Html {
    let location = use_memo((), |()| Location::default());
    let opened = use_memo((), |()| location.open());
    let link_error = use_state(|| (*opened).clone().err());
    let history = use_mut_ref(|| {
        let history = History::new((*opened).clone().unwrap_or_default());
        location.set_session(history.now.clone());
        history
    });
    let redraw = use_force_update();
    let dispatch = use_callback((), {
        let (location, history) = (location.clone(), history.clone());
        move |action: Action, ()| {
            for action in location.prepare(&action).map(Action::Sample).into_iter().chain([action])
            {
                let after = history.borrow().after(action);
                history.replace(after);
            }
            // Rendering may wait for a timer, and the page may be left before then.
            location.set_session(history.borrow().now.clone());
            redraw.force_update();
        }
    });
    let history = history.borrow().clone();
    let session = Shared::from(history.now.clone());
    use_effect_with((), {
        let (location, dispatch, link_error) =
            (location.clone(), dispatch.clone(), link_error.setter());
        move |()| {
            let listeners = web_sys::window().map(|window| {
                let leaving = location.clone();
                let on_leave = EventListener::new(&window, "pagehide", move |_| leaving.leave());
                let on_link = EventListener::new(&window, "popstate", move |_| {
                    let opened = location.reopen();
                    link_error.set(opened.clone().err());
                    if let Ok(session) = opened {
                        dispatch.emit(Action::Restore(session.into()));
                    }
                });
                (on_leave, on_link)
            });
            || drop(listeners)
        }
    });

    let Results { reading, shown, status, arrivals } = use_results(&session);

    let has_source = matches!(session.tab, Tab::Play | Tab::Compare | Tab::Solver | Tab::Design);
    let location = Shared::from(location);
    html! {
        <PointingProvider>
            <Header session={session.clone()} shown={shown.clone()} location={location.clone()} dispatch={&dispatch}>
                if session.tab == Tab::Play {
                    { skip_link("Skip to the player", "#play") }
                } else {
                    { skip_link("Skip to the content", "main") }
                }
                if has_source { { skip_link("Skip to the source", ".side textarea") } }
            </Header>
            <div class={classes!("page", (!has_source).then_some("is-wide"), status.is_old().then_some("is-old"))}>
                <main tabindex="-1">
                    if let Some(error) = &*link_error {
                        <div class="banner problem" role="alert">
                            <span>{ error.to_string() }</span>
                            { icon_button(Icon::CLOSE, "Dismiss", None, { let link_error = link_error.setter(); (move |_| link_error.set(None)).into() }) }
                        </div>
                    }
                    if has_source {
                        <Strip session={session.clone()} shown={shown.clone()} status={status.clone()} arrivals={arrivals.clone()} dispatch={&dispatch} />
                    }
                    <Tabs session={session.clone()} shown={shown.clone()} {arrivals} {location} dispatch={&dispatch} />
                </main>
                <Side
                    is_hidden={!has_source}
                    session={session.clone()}
                    {reading}
                    shown={shown.clone()}
                    can_undo={!history.before.is_empty()}
                    dispatch={&dispatch}
                />
            </div>
        </PointingProvider>
    }
}

/// It moves the focus itself, since the fragment is the session's.
fn skip_link(text: &'static str, target: &'static str) -> Html {
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        dom::focus(target);
    };
    html! { <a class="skip button" href="#" {onclick}>{ text }</a> }
}
