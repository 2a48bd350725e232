//! The top bar: the name, the tabs, and sharing.

use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::export_menu::ExportMenu;
use super::location::Location;
use super::session::{Action, Session, Tab};
use super::shown::Shown;
use super::ui::{Icon, Shared, TermTip, dom, icon, icon_button};
use crate::view::share;

const TOAST_MILLIS_PER_LETTER: u32 = 90;

const TABS: [(Tab, &str); 7] = [
    (Tab::Play, "Play"),
    (Tab::Compare, "Compare"),
    (Tab::Solver, "Solver"),
    (Tab::Design, "Design"),
    (Tab::Experiments, "Experiments"),
    (Tab::Files, "Files"),
    (Tab::Guide, "Guide"),
];

#[derive(Properties, PartialEq)]
pub(crate) struct HeaderProps {
    pub session: Shared<Session>,
    pub shown: Option<Shared<Shown>>,
    pub location: Shared<Location>,
    pub dispatch: Callback<Action>,
    pub children: Html,
}

#[component]
pub(crate) fn Header(props: &HeaderProps) -> Html {
    use_effect_with(props.session.tab, |&tab| name_entry(tab));
    let toast = use_state(String::new);
    use_effect_with((*toast).clone(), {
        let toast = toast.setter();
        move |text| {
            let millis = TOAST_MILLIS_PER_LETTER * text.len() as u32;
            let timer = (millis > 0).then(|| Timeout::new(millis, move || toast.set("".into())));
            || drop(timer)
        }
    });
    let share = {
        let (location, toast) = (props.location.clone(), toast.setter());
        move |_| {
            let (link, toast) = (location.write(), toast.clone());
            spawn_local(async move { toast.set(copy(link).await) });
        }
    };
    let onkeydown = {
        let (at, dispatch) = (
            TABS.iter().position(|tab| tab.0 == props.session.tab).unwrap_or(0),
            props.dispatch.clone(),
        );
        move |event: KeyboardEvent| {
            let to = match event.key().as_str() {
                "ArrowRight" => at + 1,
                "ArrowLeft" => at + TABS.len() - 1,
                "Home" => 0,
                "End" => TABS.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let (tab, name) = TABS[to % TABS.len()];
            dispatch.emit(Action::Tab(tab));
            dom::focus(&format!("#tab-{name}"));
        }
    };
    let tab = |&(tab, name): &(Tab, &'static str)| {
        let is_open = tab == props.session.tab;
        html! {
            <button
                role="tab"
                id={format!("tab-{name}")}
                aria-selected={is_open.to_string()}
                aria-controls="panel"
                tabindex={if is_open { "0" } else { "-1" }}
                onclick={props.dispatch.reform(move |_| Action::Tab(tab))}
            >{ name }</button>
        }
    };
    html! {
        <header class="top">
            { props.children.clone() }
            <h1>{ "AIFV" }<span>{ "Beat Huffman with two bits of patience" }</span></h1>
            <div class="tabs" role="tablist" aria-label="Views" {onkeydown}>{ for TABS.iter().map(tab) }</div>
            <div class="top-actions">
                <ExportMenu
                    shown={props.shown.clone()}
                    picture={props.session.picture()}
                    player={(props.session.tab == Tab::Play && !props.session.shows_story).then(|| props.location.clone())}
                />
                <button class="quiet" onclick={share}>{ icon(Icon::LINK) }{ "Share" }</button>
                { icon_button(Icon::THEME, "Switch between light and dark", None, (|_| { switch_theme(); }).into()) }
            </div>
            <p class="toast" role="status">{ &*toast }</p>
            <TermTip />
        </header>
    }
}

/// Copies a link, and says how it went.
async fn copy(link: Option<String>) -> String {
    let Some(link) = link else {
        return "This is too large for a link. Export the code as JSON instead.".into();
    };
    let outcome = match dom::copy(&link).await {
        Ok(()) => "Link copied.",
        Err(_) => "Copy the link from the address bar.",
    };
    format!("{outcome} {}", share::reach(&link))
}

/// Puts the tab in the page's title, by which the list behind Back tells entries apart.
fn name_entry(tab: Tab) {
    let Some(document) = dom::document() else { return };
    let title = document.title();
    let title = title.rsplit(" · ").next().unwrap_or_default();
    let name = TABS[1..].iter().find(|named| named.0 == tab);
    document.set_title(&name.map_or(title.into(), |(_, name)| format!("{name} · {title}")));
}

fn switch_theme() -> Option<()> {
    let root = dom::document()?.document_element()?;
    let chosen = root.get_attribute("data-theme").map(|theme| theme == "dark");
    let theme = if chosen.unwrap_or_else(|| dom::matches_media("(prefers-color-scheme: dark)")) {
        "light"
    } else {
        "dark"
    };
    root.set_attribute("data-theme", theme).ok()?;
    web_sys::window()?.local_storage().ok()??.set_item("aifv-theme", theme).ok()
}
