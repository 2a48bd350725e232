//! The export menu: the code on screen, saved or copied in another format.

use js_sys::{Promise, encode_uri_component};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};
use yew::prelude::*;

use super::location::Location;
use super::shown::Shown;
use super::ui::{Icon, Shared, dom, icon};
use crate::export::{Format, Subject, svg};
use crate::view::picture::Picture;

/// Every browser can draw a canvas with sides and an area up to these.
const CANVAS_SIDE: f64 = 16_384.0;
const CANVAS_AREA: f64 = 4096.0 * 4096.0;

const COPY: Icon = Icon("M7.5 7.5h8v8h-8zM4.5 12.5v-8h8");

struct Entry {
    name: &'static str,
    hint: &'static str,
    file: &'static str,
    /// `None` is PNG, which only a browser can draw.
    format: Option<Format>,
}

const fn entry(
    name: &'static str,
    hint: &'static str,
    file: &'static str,
    format: Option<Format>,
) -> Entry {
    Entry { name, hint, file, format }
}

static GROUPS: [(&str, &[Entry]); 3] = [
    (
        "Trees",
        &[
            entry("SVG", "sharp at any size", "aifv-trees.svg", Some(Format::Svg)),
            entry("PNG", "for slides", "aifv-trees.png", None),
            entry("TikZ", "for LaTeX", "aifv-trees.tex", Some(Format::Tikz)),
            entry("DOT", "for Graphviz", "aifv-trees.dot", Some(Format::Dot)),
        ],
    ),
    (
        "Codewords",
        &[
            entry("CSV", "for a spreadsheet", "aifv-codewords.csv", Some(Format::Csv)),
            entry("Markdown", "for notes", "aifv-codewords.md", Some(Format::Markdown)),
            entry("LaTeX", "for a paper", "aifv-codewords.tex", Some(Format::Latex)),
        ],
    ),
    ("Code", &[entry("JSON", "opens here again", "aifv-code.json", Some(Format::Json))]),
];

#[derive(Properties, PartialEq)]
pub(crate) struct ExportMenuProps {
    pub shown: Option<Shared<Shown>>,
    pub picture: Picture,
    /// It knows the step, while the player is on screen.
    pub player: Option<Shared<Location>>,
}

#[component]
pub(crate) fn ExportMenu(props: &ExportMenuProps) -> Html {
    let status = use_state(String::new);
    let has_step = use_state(|| false);
    let action = |entry: &'static Entry, copies: bool| {
        let (shown, status, picture) = (props.shown.clone(), status.setter(), props.picture);
        let player = props.player.clone().filter(|_| *has_step);
        Callback::from(move |_: MouseEvent| {
            let (Some(shown), status) = (shown.clone(), status.clone()) else { return };
            let played = player.as_ref().and_then(|at| Some((at.timeline()?, at.step())));
            spawn_local(async move {
                let is_drawn = matches!(entry.format, None | Some(Format::Svg | Format::Tikz));
                let step = played.as_ref().filter(|_| is_drawn).map(|(all, at)| all.step(*at));
                let code = step.map_or(&shown.code, |step| &step.timeline.script.code);
                let overlay = step.as_ref().map(|step| step as _);
                let subject =
                    Subject { picture, overlay, ..Subject::new(code, Some(&shown.source)) };
                let outcome = export(&shown, &subject, entry, copies).await;
                status.set(outcome.unwrap_or_else(|_| {
                    "The browser refused. Try another format, or save in place of copying.".into()
                }));
            });
        })
    };
    let row = |entry: &'static Entry| {
        let copy = format!("Copy {}", entry.name);
        html! {
            <div class="export-row">
                <button class="quiet" onclick={action(entry, false)}>
                    <span class="hidden">{ "Save" }</span>
                    <b>{ entry.name }</b><span>{ entry.hint }</span>{ icon(Icon::DOWNLOAD) }
                </button>
                if entry.format.is_some() {
                    <button class="icon-button" aria-label={copy.clone()} title={copy} onclick={action(entry, true)}>{ icon(COPY) }</button>
                }
            </div>
        }
    };
    let toggle = has_step.clone();
    let step_choice = html! {
        if props.player.is_some() {
            <label class="export-step">
                <input type="checkbox" checked={*has_step} onchange={move |_| toggle.set(!*toggle)} />
                { "With this step’s path and tape" }
            </label>
        }
    };
    let group = |(nth, &(title, entries)): (usize, &(&'static str, &'static [Entry]))| {
        let title =
            if nth == 0 && props.picture == Picture::Bar { "Trees, as bars" } else { title };
        html! {
            <div role="group" aria-label={title}>
                <p aria-hidden="true">{ title }</p>
                { for entries.iter().map(row) }
                if nth == 0 { { step_choice.clone() } }
            </div>
        }
    };
    let clear = status.setter();
    html! {
        <>
            <button class="quiet" popovertarget="export-menu" disabled={props.shown.is_none()} onclick={move |_| clear.set(String::new())}>
                { icon(Icon::DOWNLOAD) }{ "Export" }
            </button>
            <div id="export-menu" class="export-menu" popover="auto">
                { for GROUPS.iter().enumerate().map(group) }
                <p class="export-status" role="status">{ &*status }</p>
            </div>
        </>
    }
}

/// Saves or copies, and says how it went.
async fn export(
    shown: &Shown,
    subject: &Subject<'_>,
    entry: &Entry,
    copies: bool,
) -> Result<String, JsValue> {
    let saved = format!("Saved {}.", entry.file);
    let text = match entry.format {
        // The solver's code comes with its figures, as the command line prints it.
        Some(Format::Json) if !shown.is_design => shown.solution.to_json(&shown.source) + "\n",
        Some(format) => format.write(subject),
        None => {
            let Some(image) = png(subject).await? else {
                return Ok("These trees are too large for a legible PNG. Save them as SVG.".into());
            };
            return dom::download(entry.file, &image).map(|()| saved);
        }
    };
    if !copies {
        let kind = if entry.format == Some(Format::Svg) {
            "image/svg+xml"
        } else {
            "application/octet-stream"
        };
        return dom::download_text(entry.file, kind, &text).map(|()| saved);
    }
    dom::copy(text.trim_start_matches('\u{FEFF}')).await?;
    Ok(format!("Copied the {}.", entry.name))
}

/// The SVG at three times its size, or as large as a canvas allows. It is `None` if that is tiny.
async fn png(subject: &Subject<'_>) -> Result<Option<Blob>, JsValue> {
    let (figure, (width, height)) = svg(subject);
    let scale =
        (CANVAS_AREA / (width * height)).sqrt().min(CANVAS_SIDE / width.max(height)).min(3.0);
    if scale < 0.6 {
        return Ok(None);
    }
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", String::from(encode_uri_component(&figure))));
    JsFuture::from(image.decode()).await?;
    let canvas = dom::document().ok_or(JsValue::NULL)?.create_element("canvas")?;
    let canvas: HtmlCanvasElement = canvas.unchecked_into();
    let (width, height) = ((width * scale).floor(), (height * scale).floor());
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    JsFuture::from(encoded).await?.dyn_into().map(Some)
}
