//! Keeps the address bar in step with the session, so that a reload or a copy loses nothing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::link::{self, LinkError};
use super::session::Session;
use super::ui::dom;

/// Browsers take addresses of about 2 MB at most.
const MAX_FRAGMENT_BYTES: usize = 1_000_000;
/// Browsers also limit how often the address may change.
const SETTLE_MILLIS: u32 = 200;
const STORAGE_KEY: &str = "aifv-session";

/// The player's step lives here, outside the session, so that a step renders the player alone.
#[derive(Default)]
pub(crate) struct Location {
    step: Cell<usize>,
    session: RefCell<Rc<Session>>,
    packed: RefCell<Option<link::Packed>>,
    is_changed: Cell<bool>,
    timer: RefCell<Option<Timeout>>,
}

impl Location {
    /// The session in the address, if there is one. It also sets the step.
    pub(crate) fn open(&self) -> Result<Option<Session>, LinkError> {
        let address = current_fragment();
        let left = storage().and_then(|storage| {
            let left = storage.get_item(STORAGE_KEY).ok()?;
            storage.remove_item(STORAGE_KEY).ok().and(left)
        });
        let newer = left.as_deref().and_then(|left| left.strip_prefix(&address)?.strip_prefix(' '));
        let fragment = newer.unwrap_or(&address);
        if fragment.is_empty() {
            return Ok(None);
        }
        let (session, step) = link::open(fragment)?;
        self.step.set(step);
        self.is_changed.set(newer.is_some());
        Ok(Some(session))
    }

    pub(crate) fn step(&self) -> usize {
        self.step.get()
    }

    /// Records a step, or that the user has acted. Until then the address stays as it was opened.
    pub(crate) fn set_step(self: &Rc<Self>, step: usize) {
        self.step.set(step);
        self.is_changed.set(true);
        let this = self.clone();
        self.timer.replace(Some(Timeout::new(SETTLE_MILLIS, move || drop(this.write()))));
    }

    pub(crate) fn set_session(&self, session: Rc<Session>) {
        self.session.replace(session);
        self.packed.take();
    }

    fn fragment(&self) -> String {
        let mut packed = self.packed.borrow_mut();
        link::fragment(
            packed.get_or_insert_with(|| link::pack(&self.session.borrow())),
            self.step(),
        )
    }

    /// Brings the address up to date and returns it, or `None` if the session is too large for one.
    pub(crate) fn write(&self) -> Option<String> {
        let (window, fragment) = (dom::window()?, self.fragment());
        let href = window.location().href().ok()?;
        let page = href.split('#').next()?;
        let link = (fragment.len() <= MAX_FRAGMENT_BYTES).then(|| format!("{page}#{fragment}"));
        // If the browser refuses, `leave` still keeps the session.
        let _ = window.history().ok()?.replace_state_with_url(
            &JsValue::NULL,
            "",
            link.as_deref().or(Some(page)),
        );
        link
    }

    /// Keeps for a reload what the address does not hold yet, or cannot hold.
    pub(crate) fn leave(&self) {
        if let Some(storage) = storage().filter(|_| self.is_changed.get()) {
            let _ = storage
                .set_item(STORAGE_KEY, &format!("{} {}", current_fragment(), self.fragment()));
        }
    }
}

fn current_fragment() -> String {
    let hash = dom::window().and_then(|window| window.location().hash().ok());
    hash.unwrap_or_default().trim_start_matches('#').into()
}

fn storage() -> Option<web_sys::Storage> {
    dom::window()?.session_storage().ok()?
}
