//! One file: its progress, and then its result.

use web_sys::Blob;
use yew::prelude::*;

use super::blocks::Blocks;
use super::queue::{Entry, Stage};
use crate::codec::file::Report;
use crate::source::label::printable;
use crate::source::phrase::grouped;
use crate::view::files::{self, Row, bytes};
use crate::web::session::Action;
use crate::web::ui::{Icon, dom, icon, icon_button, sentence};

pub(super) fn card(
    entry: &Entry,
    remove: Callback<MouseEvent>,
    dispatch: &Callback<Action>,
) -> Html {
    let name = entry.file.name();
    let (state, status, body) = match &entry.stage {
        Stage::Waiting => ("waiting", "Waiting for its turn.".into(), Html::default()),
        Stage::Working(percent) => (
            "working",
            "Working…".into(),
            html! {
                <progress aria-label="Progress" max="100" value={percent.to_string()} />
            },
        ),
        Stage::Failed(cause) => ("failed", sentence(cause), Html::default()),
        Stage::Compressed(report, blob) => (
            "compressed",
            files::headline(report),
            html! {
                <>
                    <div class="files-figures">
                        { sizes(report) }
                        <div>
                            <p class="muted">{ files::explanation(report) }</p>
                            <div class="files-actions">{ download(files::compressed_name(&name), blob) }</div>
                        </div>
                    </div>
                    if report.original > 0 {
                        <Blocks file={entry.file.clone()} report={report.clone()} level={entry.level} dispatch={dispatch.clone()} />
                    }
                </>
            },
        ),
        Stage::Restored(blob) => (
            "restored",
            format!("Restored to {}. Its length and checksums match.", bytes(blob.size() as u64)),
            html! { <div class="files-actions">{ download(files::restored_name(&name), blob) }</div> },
        ),
    };
    let is_pending = matches!(entry.stage, Stage::Waiting | Stage::Working(_));
    html! {
        <li key={entry.id} class="card files-card" data-testid="file" data-state={state}>
            <div class="files-title">
                <h3>{ printable(&name) }</h3>
                <span class="muted">{ bytes(entry.file.size() as u64) }</span>
                { icon_button(Icon::CLOSE, if is_pending { "Cancel" } else { "Remove" }, None, remove) }
            </div>
            <p class="files-status" role="status">{ status }</p>
            { body }
        </li>
    }
}

fn sizes(report: &Report) -> Html {
    let row = |row: Row| {
        html! {
            <tr data-size={row.name}>
                <th scope="row">
                    <span>{ row.name }</span>
                    <span class="files-bar"><i style={format!("width:{:.2}%", 100.0 * row.share)} /></span>
                </th>
                <td>{ grouped(row.bytes) }</td>
                <td>{ row.bits_per_byte }</td>
            </tr>
        }
    };
    html! {
        <table class="data files-sizes">
            <thead><tr>{ for ["Size", "Bytes", "Bits a byte"].map(|name| html! { <th scope="col">{ name }</th> }) }</tr></thead>
            <tbody>{ for files::rows(report).map(row) }</tbody>
        </table>
    }
}

fn download(name: String, blob: &Blob) -> Html {
    let (label, blob) = (format!("Download {}", printable(&name)), blob.clone());
    html! {
        <button class="primary" onclick={move |_| drop(dom::download(&name, &blob))}>
            { icon(Icon::DOWNLOAD) }<span>{ label }</span>
        </button>
    }
}
