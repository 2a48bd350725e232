//! The lists and fields that say how to read the input. Each is shown only where it has a use.

use yew::prelude::*;

use super::panel::{Panel, WAYS};
use crate::source::label::printable;
use crate::source::read::ReadAs;
use crate::web::session::Action;
use crate::web::ui::form::{Select, value};

/// A table with more symbols may be a word list, with capitals and rare words in it.
const FEW_SYMBOLS: usize = 256;

const ENCODINGS: [(&str, &str); 18] = [
    ("windows-1252", "Western"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-U", "Cyrillic"),
    ("IBM866", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-874", "Thai"),
    ("macintosh", "Western"),
    ("Shift_JIS", "Japanese"),
    ("EUC-JP", "Japanese"),
    ("GBK", "Chinese"),
    ("Big5", "Chinese"),
    ("EUC-KR", "Korean"),
];

pub(super) fn choices(panel: &Panel) -> Html {
    let Panel { session, .. } = panel;
    let read_as = panel.file().map_or(session.read_as, |(attempt, opened)| {
        if opened.read_as == attempt.request.read_as {
            session.read_as
        } else {
            attempt.request.read_as
        }
    });
    let onchoose = match panel.refusal() {
        Some(_) => panel.dispatch.reform(Action::ReadAs),
        None => panel.read_as(),
    };
    html! {
        <>
            <div class="source-row">
                <Select
                    label="Read as"
                    is_bare=true
                    options={WAYS.map(|way| way.1.to_owned()).to_vec()}
                    chosen={WAYS.iter().position(|way| way.0 == read_as).unwrap_or(0)}
                    onchoose={onchoose.reform(|i: usize| WAYS[i].0)}
                />
                { column(panel) }
            </div>
            { sheet(panel) }
            { encoding(panel) }
            { symbols(panel) }
        </>
    }
}

fn column(panel: &Panel) -> Option<Html> {
    let wanted = &panel.session.hints.column;
    let (columns, column) = match (panel.reading, panel.error) {
        (Some(reading), _) => (reading.columns.clone(), reading.column.as_ref()),
        (_, Some(error)) if !error.columns().is_empty() => (error.columns().to_vec(), None),
        // A fault in the chosen column must leave a way to choose another.
        _ => (wanted.iter().cloned().collect(), wanted.as_ref()),
    };
    let chosen = columns.iter().position(|name| Some(name) == column).map_or(0, |i| i + 1);
    let titles = columns.iter().map(|name| format!("Column: {}", printable(name)));
    let options: Vec<String> = ["Which column?".into()].into_iter().chain(titles).collect();
    (!columns.is_empty() && panel.session.read_as == ReadAs::Table).then(|| {
        let onchoose = panel.hint(move |hints, i: usize| {
            hints.column = i.checked_sub(1).map(|i| columns[i].clone())
        });
        html! {
            <div class={classes!("field", (chosen == 0).then_some("is-asking"))}>
                <Select label="Column" is_bare=true {options} {chosen} {onchoose} />
            </div>
        }
    })
}

fn sheet(panel: &Panel) -> Option<Html> {
    let (attempt, opened) = panel.file().filter(|(_, opened)| opened.sheets.len() > 1)?;
    let (attempt, sheets) = (attempt.clone(), opened.sheets.clone());
    let options: Vec<String> =
        sheets.iter().map(|name| format!("Sheet: {}", printable(name))).collect();
    let onchoose = panel
        .open
        .reform(move |i: usize| attempt.again(|request| request.sheet = Some(sheets[i].clone())));
    Some(html! { <Select label="Sheet" is_bare=true {options} chosen={opened.sheet} {onchoose} /> })
}

fn encoding(panel: &Panel) -> Option<Html> {
    let attempt = panel.outcome?.attempt.clone();
    let used = panel
        .file()
        .and_then(|(_, opened)| opened.encoding.clone())
        .or(attempt.request.encoding.clone())?;
    let mut names: Vec<(String, &str)> =
        ENCODINGS.map(|(name, script)| (name.into(), script)).into();
    let chosen = names.iter().position(|known| known.0 == used).unwrap_or(names.len());
    names.extend((chosen == names.len()).then_some((used, "Other")));
    let options: Vec<String> =
        names.iter().map(|(name, script)| format!("Encoding: {script} ({name})")).collect();
    let onchoose = panel.open.reform(move |i: usize| {
        attempt.again(|request| request.encoding = Some(names[i].0.clone()))
    });
    Some(html! { <Select label="Encoding" is_bare=true {options} {chosen} {onchoose} /> })
}

fn symbols(panel: &Panel) -> Option<Html> {
    let hints = &panel.session.hints;
    let is_long = panel.reading.is_some_and(|reading| reading.source.symbols().len() > FEW_SYMBOLS);
    let is_text = matches!(panel.session.read_as, ReadAs::Characters | ReadAs::Words);
    let onchange = panel.hint(|hints, _: Event| hints.normalize = !hints.normalize);
    let oninput = panel.hint(|hints, event: InputEvent| {
        hints.top = value(&event).parse().ok().filter(|&top| top > 0)
    });
    (is_text || is_long || hints.normalize || hints.top.is_some()).then(|| html! {
        <div class="source-options">
            <label><input type="checkbox" checked={hints.normalize} {onchange} />{ "Ignore case and punctuation" }</label>
            <label>
                { "Keep the" }
                <input type="number" min="1" placeholder="all" value={hints.top.map(|top| top.to_string()).unwrap_or_default()} {oninput} />
                { "most frequent" }
            </label>
        </div>
    })
}
