//! Keeps the address bar and the browser's history in step with the session, so that a reload, a
//! copy or Back loses nothing.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use web_sys::PerformanceNavigation;

use super::entries::{Entry, Works};
use super::link::{self, LinkError};
use super::session::{Action, Session};
use super::ui::dom;
use crate::view::player::{Place, Played, Timeline};

/// Browsers take addresses of about 2 MB at most.
const MAX_FRAGMENT_BYTES: usize = 1_000_000;
/// Browsers also limit how often the address may change.
const SETTLE_MILLIS: u32 = 200;
const STORAGE_KEY: &str = "aifv-session";

/// The player's step lives here, outside the session, so that a step renders the player alone.
#[derive(Default)]
pub(crate) struct Location {
    step: Cell<usize>,
    place: RefCell<Place>,
    session: RefCell<Rc<Session>>,
    packed: RefCell<Option<link::Packed>>,
    is_changed: Cell<bool>,
    timer: RefCell<Option<Timeout>>,
    /// The work of the open entry, and of the one that the next session is to add.
    work: Cell<u64>,
    next_work: Cell<Option<u64>>,
    works: RefCell<Works>,
}

impl Location {
    /// The session of the entry that the browser has opened. It also sets the step.
    pub(crate) fn open(&self) -> Result<Session, LinkError> {
        if !dom::IS_BROWSER {
            return Ok(Session::default());
        }
        let entry = open_entry();
        self.work.set(entry.map_or_else(new_work, |entry| entry.work));
        let kept = entry.and_then(|entry| self.works.borrow().find(entry));
        let (session, step) = kept.map_or_else(|| self.open_address(), Ok)?;
        self.step.set(step);
        self.place.take();
        Ok(session)
    }

    fn open_address(&self) -> Result<(Session, usize), LinkError> {
        let address = current_fragment();
        let left = storage().and_then(|storage| {
            let left = storage.get_item(STORAGE_KEY).ok()?;
            storage.remove_item(STORAGE_KEY).ok().and(left)
        });
        // A reload opens the address that it began with, which may have moved on before the end.
        let is_reloaded = !self.is_changed.get() && is_reload();
        let left = left.as_deref().and_then(|left| left.split_once(' '));
        let newer = left.filter(|left| is_reloaded || left.0 == address).map(|left| left.1);
        self.is_changed.set(newer.is_some());
        match newer.unwrap_or(&address) {
            "" => Ok(Default::default()),
            fragment => link::open(fragment),
        }
    }

    /// Like [`Self::open`], after Back, Forward or a new link has left another entry.
    pub(crate) fn reopen(&self) -> Result<Session, LinkError> {
        self.timer.take();
        self.keep_work();
        self.open()
    }

    fn keep_work(&self) {
        self.works.borrow_mut().keep(self.work.get(), self.session.borrow().clone(), self.step());
    }

    /// Prepares for an action. Returns a message that the page drew, if the session must now hold it
    /// for the player to keep its place: other weights would draw another.
    pub(crate) fn prepare(self: &Rc<Self>, action: &Action) -> Option<Rc<str>> {
        let opens = matches!(action, Action::Open(_) | Action::Exhibit(_) | Action::Story(true));
        if (opens || matches!(action, Action::Tab(_))) && self.next_work.get().is_none() {
            if self.timer.take().is_some() {
                self.write();
            } else {
                self.store_entry(None);
            }
            self.keep_work();
            self.next_work.set(Some(self.work.get()));
        }
        if opens {
            self.next_work.set(Some(new_work()));
        }
        self.note_change();
        if matches!(action, Action::Text(_) | Action::Reweigh(_)) {
            let message = self.place.borrow_mut().hold(self.step());
            return message.filter(|message| *message != self.session.borrow().message);
        } else if action.rewinds() {
            self.set_step(0);
        }
        None
    }

    pub(crate) fn set_session(self: &Rc<Self>, session: Rc<Session>) {
        let is_new = *self.session.replace(session) != **self.session.borrow();
        self.packed.take();
        if is_new && self.is_changed.get() {
            self.note_change();
        }
        if let Some(work) = self.next_work.take().filter(|_| is_new) {
            self.work.set(work);
            let _ = history().map(|history| history.push_state(&self.entry(), ""));
        }
    }

    pub(crate) fn step(&self) -> usize {
        self.step.get()
    }

    /// What the player was last given.
    pub(crate) fn timeline(&self) -> Option<Rc<Timeline>> {
        self.place.borrow().timeline()
    }

    pub(crate) fn set_step(self: &Rc<Self>, step: usize) {
        self.place.borrow_mut().release();
        self.step.set(step);
        self.note_change();
    }

    /// Notes what the player is given. After an edit of the weights, the step moves with the code.
    pub(crate) fn follow(self: &Rc<Self>, played: Played) {
        if let Some(step) = self.place.borrow_mut().follow(played) {
            self.step.set(step);
            self.note_change();
        }
    }

    /// Until the user has acted, the address stays as it was opened.
    fn note_change(self: &Rc<Self>) {
        self.is_changed.set(true);
        let this = self.clone();
        self.timer.replace(Some(Timeout::new(SETTLE_MILLIS, move || drop(this.write()))));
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
        let (href, fragment) = (dom::window()?.location().href().ok()?, self.fragment());
        let page = href.split('#').next()?;
        let link = (fragment.len() <= MAX_FRAGMENT_BYTES).then(|| format!("{page}#{fragment}"));
        self.store_entry(link.as_deref().or(Some(page)));
        link
    }

    fn entry(&self) -> JsValue {
        let entry = Entry { work: self.work.get(), tab: self.session.borrow().tab };
        serde_json::to_string(&entry).ok().into()
    }

    /// If the browser refuses, `leave` still keeps the session.
    fn store_entry(&self, address: Option<&str>) {
        let _ = history().map(|history| history.replace_state_with_url(&self.entry(), "", address));
    }

    /// Keeps for a reload what the address does not hold yet, or cannot hold.
    pub(crate) fn leave(&self) {
        if let Some(storage) = storage().filter(|_| self.is_changed.get()) {
            let _ = storage
                .set_item(STORAGE_KEY, &format!("{} {}", current_fragment(), self.fragment()));
        }
    }
}

fn history() -> Option<web_sys::History> {
    dom::window()?.history().ok()
}

fn open_entry() -> Option<Entry> {
    serde_json::from_str(&history()?.state().ok()?.as_string()?).ok()
}

fn is_reload() -> bool {
    let performance = dom::window().and_then(|window| window.performance());
    performance.is_some_and(|it| it.navigation().type_() == PerformanceNavigation::TYPE_RELOAD)
}

fn new_work() -> u64 {
    js_sys::Math::random().to_bits()
}

fn current_fragment() -> String {
    let hash = dom::window().and_then(|window| window.location().hash().ok());
    hash.unwrap_or_default().trim_start_matches('#').into()
}

fn storage() -> Option<web_sys::Storage> {
    dom::window()?.session_storage().ok()?
}
