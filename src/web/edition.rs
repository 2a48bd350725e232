//! The page comes in two editions, so that it is usable after a small download.
//!
//! The first has the Play tab alone. When another tab is opened it fetches the whole page, which
//! takes over the session. Each is a binary, and the linker drops what one does not reach.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::app::{App, AppProps};
use super::link;
use super::location::Location;
use super::session::{History, Session, Tab};
use super::tabs::{OtherTabs, TabsProps};
use super::ui::{Shared, dom};

/// Defined in index.html.
const LOAD: &str = "aifvLoadWhole";
/// Defined by the first edition: it stops, and returns its session and those before it as links.
const HAND_OVER: &str = "aifvHandOver";

/// Draws every tab but Play.
#[derive(Clone, Copy)]
pub(crate) struct Edition(pub fn(TabsProps) -> Html);

impl PartialEq for Edition {
    /// A page never changes its edition.
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

fn global(name: &str) -> Option<Function> {
    Reflect::get(&js_sys::global(), &name.into()).ok()?.dyn_into().ok()
}

/// Starts the page with the Play tab alone.
pub fn run_first() {
    let location = Rc::new(Location::default());
    let opened = location.open().map(|session| History::new(session.unwrap_or_default()));
    let edition = Edition(|props| html! { if props.session.tab != Tab::Play { <Fetch /> } });
    let app = RefCell::new(mount(AppProps {
        edition,
        location: location.clone().into(),
        opened: Shared::new(opened),
    }));
    let hand_over = Closure::<dyn Fn() -> String>::new(move || {
        app.take().into_iter().for_each(AppHandle::destroy);
        location.hand_over()
    });
    let _ = Reflect::set(&js_sys::global(), &HAND_OVER.into(), &hand_over.into_js_value());
}

/// Starts the whole page, where the first edition left off if it ran.
pub fn run_whole() {
    let focused =
        dom::document().and_then(|document| document.active_element()).map(|element| element.id());
    let location = Rc::new(Location::default());
    let opened =
        match global(HAND_OVER).and_then(|call| call.call0(&JsValue::NULL).ok()?.as_string()) {
            Some(links) => take_over(&links, &location),
            None => location.open().map(|session| History::new(session.unwrap_or_default())),
        };
    let edition = Edition(|props| html! { <OtherTabs ..props /> });
    mount(AppProps { edition, location: location.into(), opened: Shared::new(opened) });
    if let Some(id) = focused.filter(|id| !id.is_empty()) {
        gloo_timers::callback::Timeout::new(0, move || dom::focus(&format!("#{id}"))).forget();
    }
}

fn take_over(links: &str, location: &Rc<Location>) -> Result<History, link::LinkError> {
    let (now, before) = links.split_once(' ').unwrap_or((links, ""));
    let (session, step): (Session, usize) = link::open(now)?;
    location.set_step(step);
    let mut history = History::new(session);
    history.before =
        before.split(' ').filter_map(|link| Some(link::open(link).ok()?.0.into())).collect();
    Ok(history)
}

/// Renders into a new root, as an edition that is stopping may still tidy up the old one.
fn mount(props: AppProps) -> Option<AppHandle<App>> {
    let old = dom::find("#app")?;
    let root: web_sys::Element = old.clone_node().ok()?.unchecked_into();
    old.replace_with_with_node_1(&root).ok()?;
    Some(yew::Renderer::<App>::with_root_and_props(root, props).render())
}

/// Stands in for a tab while the whole page is fetched.
#[component]
fn Fetch() -> Html {
    let has_failed = use_state(|| false);
    let fail = has_failed.setter();
    use_effect_with((), move |()| {
        let loading = global(LOAD).and_then(|load| load.call0(&JsValue::NULL).ok());
        spawn_local(async move {
            if JsFuture::from(
                loading.map_or_else(|| Promise::reject(&JsValue::NULL), Promise::from),
            )
            .await
            .is_err()
            {
                fail.set(true);
            }
        });
    });
    match *has_failed {
        true => {
            html! { <p class="banner problem" role="alert">{ "This tab could not be fetched. Check the connection and reload: nothing is lost." }</p> }
        }
        false => {
            html! { <p class="loading" role="status" data-testid="fetching"><span class="spinner" />{ "Loading this tab…" }</p> }
        }
    }
}
