//! The Files tab: compress a file, or restore one.

mod blocks;
mod card;
mod queue;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

use super::PageProps;
use crate::codec::file::FileLevel;
use crate::web::ui::form::segments;
use crate::web::ui::{Icon, dom, icon};
use queue::Queue;

const SHEET: Icon =
    Icon("M11.5 2.5h-6a1 1 0 00-1 1v13a1 1 0 001 1h9a1 1 0 001-1v-10zv4h4M10 9.5v5M8 12.5l2 2 2-2");

/// Each level, with its name and its command.
const LEVELS: [(FileLevel, &str, &str); 3] = [
    (FileLevel::Fast, "Fast", "aifv compress --fast"),
    (FileLevel::Balanced, "Balanced", "aifv compress"),
    (FileLevel::Best, "Smallest", "aifv compress --best"),
];

fn listed(files: Option<FileList>) -> Vec<File> {
    files.map_or(Vec::new(), |files| (0..files.length()).filter_map(|i| files.get(i)).collect())
}

/// Takes drops anywhere on the page while this tab is open. A near miss would leave the page.
fn catch_drops(queue: &Rc<Queue>, is_over: &UseStateSetter<bool>) -> Option<[EventListener; 3]> {
    let document = dom::document()?;
    Some(["dragover", "dragleave", "drop"].map(|kind| {
        let (queue, is_over) = (queue.clone(), is_over.clone());
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&document, kind, options, move |event| {
            let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
            if let Some(transfer) = transfer.filter(|t| t.types().includes(&"Files".into(), 0))
                && dom::find(".tab:not([hidden]) > .files").is_some()
            {
                event.prevent_default();
                is_over.set(kind == "dragover");
                if kind == "drop" {
                    queue.add(listed(transfer.files()));
                }
            }
        })
    }))
}

#[component]
pub(crate) fn Files(props: &PageProps) -> Html {
    let redraw = use_force_update();
    let queue = use_memo((), |()| Queue::new(Callback::from(move |()| redraw.force_update())));
    let is_over = use_state_eq(|| false);
    use_memo((), |()| catch_drops(&queue, &is_over.setter()));

    let on_choose = {
        let queue = queue.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            queue.add(listed(input.files()));
            // Otherwise choosing the same file again would be no change.
            input.set_value("");
        }
    };
    let on_sample = {
        let queue = queue.clone();
        move |_| {
            let text = js_sys::Array::of1(&crate::view::files::sample().into());
            queue.add(File::new_with_str_sequence(&text, "sample.txt").into_iter().collect());
        }
    };
    let on_level = {
        let queue = queue.clone();
        Callback::from(move |at: usize| queue.set_level(LEVELS[at].0))
    };
    let level = LEVELS.iter().take_while(|level| level.0 != queue.level()).count();
    let entries = queue.entries();
    let cards = entries.iter().map(|entry| {
        let (queue, id) = (queue.clone(), entry.id);
        let remove = Callback::from(move |_| {
            queue.remove(id);
            dom::focus(".files-drop input");
        });
        card::card(entry, remove, &props.dispatch)
    });
    html! {
        <div class={classes!("files", entries.is_empty().then_some("is-empty"))}>
            <div class="files-intro">
                <h2>{ "Compress a real file" }</h2>
                <p>{ "A file is cut into blocks where its bytes change, and each block gets a code \
                      with as much delay as pays. Your files never leave this machine." }</p>
            </div>
            <div class={classes!("files-drop", is_over.then_some("is-over"))}>
                { icon(SHEET) }
                <p>{ "Drop any file to compress it, or an " }<code>{ ".aifv" }</code>{ " file to restore it" }</p>
                <div class="files-actions">
                    <label class="button">
                        <input class="hidden" type="file" multiple=true onchange={on_choose} />
                        { "Choose files" }
                    </label>
                    <button onclick={on_sample}>{ "Try a sample" }</button>
                    { segments("Level", &LEVELS.map(|level| level.1), level, &on_level) }
                </div>
            </div>
            <ul>{ for cards }</ul>
            <p class="muted files-note">
                { "This codes one byte at a time, so it gains most where a few values dominate. Unlike \
                   zip, it does not look for repeated phrases. The command " }
                <code>{ LEVELS[level].2 }</code>{ " writes the very same bytes." }
            </p>
        </div>
    }
}
