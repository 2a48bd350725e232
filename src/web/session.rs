//! Everything that the user has chosen, and the one reducer that changes it.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::opening::Opened;
use crate::code::{Code, Family};
use crate::codec::framing::Ending;
use crate::solve::{Method, Options};
use crate::source::Source;
use crate::source::read::{self, Hints, ReadAs};
use crate::view::design::{Draft, gallery::Exhibit};
use crate::view::example;
use crate::view::experiments::form::Settings;
use crate::view::picture::Picture;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Tab {
    #[default]
    Play,
    Compare,
    Solver,
    Design,
    Experiments,
    Files,
    Guide,
}

/// A share link stores this as it is: never rename a field, and give a new one a serde default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Session {
    /// What the Distribution box holds.
    pub text: Rc<str>,
    pub read_as: ReadAs,
    #[serde(flatten)]
    pub hints: Hints,
    pub family: Family,
    pub method: Method,
    pub initial_cost: Option<f64>,
    /// Whether the solver is to go on past its default effort. What it then finds depends on the
    /// clock, so a link leaves this out.
    #[serde(skip)]
    pub searches_longer: bool,
    pub design: Option<Rc<Draft>>,
    /// Whether the design is shown in place of the optimum, if it is valid and fits the source.
    pub uses_design: bool,
    /// The name of the paper's code that the design is.
    pub exhibit: Option<String>,
    pub message: Rc<str>,
    /// A message that is not the user's own gives way to a drawn one when the source changes.
    pub is_own_message: bool,
    /// Until then, the source is the example, or the characters of a message that it cannot code.
    #[serde(default = "is_chosen_in_older_links")]
    pub has_chosen_source: bool,
    /// Whether Play tells the one-minute story. Any other action ends it.
    #[serde(skip)]
    pub shows_story: bool,
    /// Digits to decode in place of those that the encoder wrote.
    pub digits: Option<Rc<str>>,
    pub ending: Ending,
    pub tab: Tab,
    /// `None` leaves the choice to [`Session::picture`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
    /// `None` until they are changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub experiments: Option<Settings>,
}

fn is_chosen_in_older_links() -> bool {
    true
}

impl Default for Session {
    fn default() -> Self {
        Self {
            text: example::TEXT.into(),
            read_as: ReadAs::Table,
            hints: Hints::default(),
            family: Family::BINARY,
            method: Method::Auto,
            initial_cost: None,
            searches_longer: false,
            design: None,
            uses_design: false,
            exhibit: None,
            message: example::MESSAGE.into(),
            is_own_message: false,
            has_chosen_source: false,
            shows_story: false,
            digits: None,
            ending: Ending::Count,
            tab: Tab::Play,
            picture: None,
            experiments: None,
        }
    }
}

/// A source that replaces the one in the Distribution box.
#[derive(Clone, Debug, Default)]
pub(crate) struct Opening {
    pub text: Rc<str>,
    pub read_as: ReadAs,
    /// `None` keeps the family.
    pub family: Option<Family>,
    /// `None` keeps the user's own message, or draws one.
    pub message: Option<Rc<str>>,
    /// A code to show in place of the optimum.
    pub design: Option<Rc<Draft>>,
    /// `None` stays on the tab.
    pub tab: Option<Tab>,
}

impl From<&Opened> for Opening {
    fn from(Opened { text, read_as, code, .. }: &Opened) -> Self {
        let (family, design) =
            code.as_ref().map(|code| (code.family(), Draft::new(code).into())).unzip();
        Self { text: text.clone(), read_as: *read_as, family, design, ..Self::default() }
    }
}

impl Opening {
    pub(crate) fn source(source: &Source) -> Self {
        Self { text: read::write(source).trim_end().into(), ..Self::default() }
    }

    /// A code, with the source that it is to be judged on.
    pub(crate) fn code(code: &Code, source: &Source) -> Self {
        Self {
            family: Some(code.family()),
            design: Some(Draft::new(code).into()),
            ..Self::source(source)
        }
    }
}

pub(crate) enum Action {
    /// The user typed in the Distribution box.
    Text(Rc<str>),
    ReadAs(ReadAs),
    Hints(Hints),
    /// Can be undone.
    Open(Opening),
    /// One of the paper's codes. Can be undone.
    Exhibit(&'static Exhibit),
    /// A weight's bar moved. A run of these is undone as one.
    Reweigh(Source),
    Family(Family),
    Method(Method),
    InitialCost(Option<f64>),
    SearchLonger,
    Design(Draft),
    /// Starts the design afresh. Can be undone.
    Redesign(Draft),
    UseDesign(bool),
    Message(Rc<str>),
    /// A message that the page supplied, which gives way when the source changes.
    Sample(Rc<str>),
    /// The user's message, changed to fit the source. Can be undone.
    Mend(Rc<str>),
    /// Starts the story, on the example, or ends it.
    Story(bool),
    Digits(Option<Rc<str>>),
    Ending(Ending),
    Tab(Tab),
    Picture(Picture),
    Experiments(Settings),
    /// A link was opened, or Back or Forward pressed.
    Restore(Box<Session>),
    Undo,
}

impl Action {
    /// Whether the player's steps change, so that it must start again.
    pub(crate) fn rewinds(&self) -> bool {
        !matches!(
            self,
            Self::Digits(_)
                | Self::Tab(_)
                | Self::Picture(_)
                | Self::Experiments(_)
                | Self::Restore(_)
        )
    }
}

/// How long a solve may take once the user asks for more.
const LONGER_SEARCH: Duration = Duration::from_secs(120);

/// The most steps that can be undone.
const MAX_UNDOS: usize = 32;

/// The session, and those from before the page replaced something that the user wrote.
#[derive(Clone, Default)]
pub(crate) struct History {
    pub now: Rc<Session>,
    /// The oldest first. It is the one that the user typed, and is never dropped for room.
    pub before: Vec<Rc<Session>>,
    is_reweighing: bool,
}

impl History {
    pub(crate) fn new(session: Session) -> Self {
        Self { now: session.into(), ..Self::default() }
    }

    pub(crate) fn after(&self, action: Action) -> Self {
        let is_reweighing = matches!(action, Action::Reweigh(_));
        let mut before = self.before.clone();
        match &action {
            Action::Undo => {
                let last = before.pop().unwrap_or_else(|| self.now.clone());
                let (tab, experiments) = (self.now.tab, self.now.experiments.clone());
                let now = Session { tab, experiments, ..(*last).clone() };
                return Self { before, ..Self::new(now) };
            }
            // Back has undone as much.
            Action::Restore(session) if session.text != self.now.text => {
                let undone = before.iter().rposition(|earlier| earlier.text == session.text);
                before.truncate(undone.unwrap_or(before.len()));
            }
            Action::Reweigh(_) if self.is_reweighing => {}
            _ if self.now.is_overwritten_by(&action) => {
                if before.len() >= MAX_UNDOS {
                    before.remove(1);
                }
                before.push(Session { shows_story: false, ..(*self.now).clone() }.into());
            }
            // Undoing would now lose new typing.
            Action::Text(_) | Action::Design(_) => before.clear(),
            _ => {}
        }
        let mut now = (*self.now).clone();
        now.apply(action);
        Self { now: now.into(), before, is_reweighing }
    }
}

impl Session {
    /// The method and the starting cost are for the paper's families alone.
    pub(crate) fn options(&self) -> Options {
        let (method, initial_cost) = (self.method, self.initial_cost);
        let time_limit = self.searches_longer.then_some(LONGER_SEARCH);
        match self.family.is_papers() {
            true => Options { method, initial_cost, ..Options::new(self.family) },
            false => Options { time_limit, ..Options::new(self.family) },
        }
    }

    /// Whether the example's optimal code is on screen, as it is at first.
    pub(crate) fn is_example(&self) -> bool {
        (&*self.text, self.read_as, self.family, self.uses_design)
            == (example::TEXT, ReadAs::Table, Family::BINARY, false)
    }

    /// Whether an action replaces something that the user may have written.
    fn is_overwritten_by(&self, action: &Action) -> bool {
        match action {
            Action::Open(_) | Action::Exhibit(_) | Action::Reweigh(_) | Action::Redesign(_) => true,
            Action::Sample(_) | Action::Mend(_) => self.is_own_message,
            Action::Story(true) => !self.is_example(),
            _ => false,
        }
    }

    /// The picture that the user chose, or else the one that suits the family.
    pub(crate) fn picture(&self) -> Picture {
        self.picture.unwrap_or(if self.family.is_papers() { Picture::Tree } else { Picture::Bar })
    }

    /// The first version of share links that can hold it.
    pub(crate) fn link_version(&self) -> u32 {
        let has_long_delay =
            !self.family.is_papers() || self.design.iter().any(|draft| draft.beyond.is_some());
        let plain = Hints {
            is_lenient: self.hints.is_lenient,
            ..Hints::column(self.hints.column.as_deref())
        };
        if has_long_delay || self.hints != plain { 2 } else { 1 }
    }

    fn apply(&mut self, action: Action) {
        self.shows_story = matches!(action, Action::Story(true));
        self.has_chosen_source |= matches!(
            action,
            Action::Text(_)
                | Action::ReadAs(_)
                | Action::Open(_)
                | Action::Exhibit(_)
                | Action::Reweigh(_)
                | Action::Design(_)
                | Action::Redesign(_)
        );
        if matches!(
            action,
            Action::Text(_)
                | Action::ReadAs(_)
                | Action::Hints(_)
                | Action::Reweigh(_)
                | Action::Family(_)
        ) {
            // On the Design tab, the point is to see how one's own code fares on other weights.
            self.uses_design &= self.tab == Tab::Design;
            (self.exhibit, self.searches_longer) = (None, false);
        }
        if action.rewinds() {
            self.digits = None;
        }
        match action {
            Action::Text(text) => {
                self.read(text.clone(), self.read_as, self.hints.after_edit(&self.text, &text))
            }
            Action::ReadAs(read_as) => self.read(self.text.clone(), read_as, self.hints.clone()),
            Action::Hints(hints) => self.read(self.text.clone(), self.read_as, hints),
            Action::Open(opening) => self.open(opening),
            Action::Exhibit(exhibit) => self.open_exhibit(exhibit),
            Action::Reweigh(source) => {
                self.read(Opening::source(&source).text, ReadAs::Table, Hints::default());
            }
            Action::Family(family) => self.family = family,
            Action::Method(method) => self.method = method,
            Action::InitialCost(cost) => self.initial_cost = cost,
            Action::SearchLonger => self.searches_longer = true,
            Action::Design(draft) | Action::Redesign(draft) => {
                (self.design, self.uses_design, self.exhibit) = (Some(draft.into()), true, None);
            }
            Action::UseDesign(uses_design) => self.uses_design = uses_design,
            Action::Message(message) | Action::Mend(message) => self.take_message(message),
            Action::Story(true) => self.open_example(),
            Action::Sample(message) => (self.message, self.is_own_message) = (message, false),
            Action::Digits(digits) => self.digits = digits,
            Action::Ending(ending) => self.ending = ending,
            Action::Tab(tab) => self.tab = tab,
            Action::Picture(picture) => self.picture = Some(picture),
            Action::Experiments(settings) => self.experiments = Some(settings),
            Action::Restore(session) => *self = *session,
            Action::Story(false) | Action::Undo => {}
        }
    }

    fn read(&mut self, text: Rc<str>, read_as: ReadAs, hints: Hints) {
        (self.text, self.read_as, self.hints) = (text, read_as, hints);
        // An excerpt of the sample takes its place.
        if read_as != ReadAs::Table && !self.is_own_message {
            self.message = "".into();
        }
    }

    fn open(&mut self, opening: Opening) {
        self.read(opening.text, opening.read_as, Hints::default());
        self.exhibit = None;
        (self.family, self.searches_longer) = (opening.family.unwrap_or(self.family), false);
        if let Some(tab) = opening.tab {
            // The tabs that send a source here hide the method, which may not cope with it.
            (self.tab, self.method) = (tab, Method::Auto);
        }
        self.uses_design = opening.design.is_some();
        self.design = opening.design.or(self.design.take());
        if opening.message.is_some() || !self.is_own_message {
            (self.message, self.is_own_message) = (opening.message.unwrap_or_default(), false);
        }
    }

    fn take_message(&mut self, message: Rc<str>) {
        if !self.has_chosen_source {
            (self.text, self.read_as) = match example::can_code(&message) {
                true => (example::TEXT.into(), ReadAs::Table),
                false => (message.clone(), ReadAs::Characters),
            };
        }
        (self.message, self.is_own_message) = (message, true);
    }

    fn open_example(&mut self) {
        if !self.is_example() {
            let (text, message) = (example::TEXT.into(), Some(example::MESSAGE.into()));
            self.open(Opening {
                text,
                message,
                family: Some(Family::BINARY),
                ..Opening::default()
            });
            self.has_chosen_source = false;
        }
        self.tab = Tab::Play;
    }

    fn open_exhibit(&mut self, exhibit: &Exhibit) {
        let (Ok(code), Ok(source)) = (exhibit.draft().code(), exhibit.source()) else { return };
        let message = exhibit.messages.first().copied().unwrap_or_default();
        self.open(Opening { message: Some(message.into()), ..Opening::code(&code, &source) });
        (self.exhibit, self.ending) = (Some(exhibit.name.into()), Ending::Count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::design::gallery::EXHIBITS;

    #[test]
    fn a_whole_drag_is_undone_at_once() {
        let drag = |weight| Action::Reweigh(Source::from_weights(&[weight, 1.0]).unwrap());
        let typed = History::default().after(Action::Text("x,2\ny,1".into()));
        let dragged = typed.after(drag(3.0)).after(drag(4.0));
        assert_ne!(dragged.now.text, typed.now.text);
        assert_eq!(dragged.after(Action::Undo).now, typed.now);
    }

    #[test]
    fn what_was_typed_outlasts_any_number_of_examples() {
        let typed = History::default().after(Action::Text("mine 7\nyours 3".into()));
        let open = |history: History, i: usize| history.after(Action::Exhibit(&EXHIBITS[i % 7]));
        let opened = (0..2 * MAX_UNDOS).fold(typed.clone(), open);
        let undone = (0..MAX_UNDOS).fold(opened, |history, _| history.after(Action::Undo));
        assert_eq!((undone.now, undone.before.len()), (typed.now, 0));
    }

    #[test]
    fn the_source_follows_the_message_only_until_one_is_chosen() {
        let say = |history: &History, text: &str| history.after(Action::Message(text.into()));
        let hello = say(&History::default(), "hello world");
        assert_eq!((&*hello.now.text, hello.now.read_as), ("hello world", ReadAs::Characters));
        assert!(say(&hello, "bad cab").now.is_example());
        let chosen = History::default().after(Action::Text(example::TEXT.into()));
        assert!(say(&chosen, "hello world").now.is_example());
    }

    #[test]
    fn neither_the_story_nor_a_drawn_message_loses_what_was_typed() {
        let typed = History::default().after(Action::Message("hello".into()));
        for action in [Action::Story(true), Action::Sample("ll".into())] {
            assert_eq!(typed.after(action).after(Action::Undo).now, typed.now);
        }
        let told = typed.after(Action::Story(true));
        assert!(told.now.shows_story && told.now.is_example());
        assert!(!told.after(Action::Text("1 2".into())).now.shows_story);
    }

    #[test]
    fn a_source_from_another_tab_is_solved_by_auto() {
        let opening = Opening { text: "1 2".into(), tab: Some(Tab::Play), ..Opening::default() };
        let forced = History::default().after(Action::Method(Method::Ip));
        assert_eq!(forced.after(Action::Open(opening)).now.method, Method::Auto);
    }

    #[test]
    fn editing_the_source_returns_to_the_optimum_but_keeps_the_design() {
        let opened = History::default().after(Action::Exhibit(&EXHIBITS[2]));
        assert!(opened.now.uses_design && opened.now.family.radix() == 3);
        let edited = opened.after(Action::Text("1 2".into()));
        assert!(!edited.now.uses_design && edited.now.design == opened.now.design);
    }
}
