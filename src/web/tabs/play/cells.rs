//! The rows of the tape. Their cells come in batches, so that a step draws only those near it.

use std::ops::Range;

use yew::prelude::*;

use crate::code::digit_char;
use crate::source::label::visible;
use crate::view::player::Timeline;
use crate::view::player::tape::{DigitCell, SymbolCell, Zone};
use crate::web::ui::{Shared, hue, kept};

/// A column's width in pixels.
pub(super) const COLUMN: f64 = 27.0;
const BATCH: usize = 4;

/// The symbols, and what stands below each.
pub(super) fn symbol_rows(
    timeline: &Shared<Timeline>,
    cells: &[SymbolCell],
    pointed: Option<usize>,
) -> [Html; 2] {
    type Batch = (Shared<Timeline>, Vec<SymbolCell>, Option<usize>);
    let row = |draw: fn(&Batch) -> Html| {
        let batch = |cells: &[SymbolCell]| {
            kept(cells[0].position / BATCH, (timeline.clone(), cells.to_vec(), pointed), draw)
        };
        cells.chunk_by(|_, next| next.position % BATCH > 0).map(batch).collect()
    };
    [
        row(|(timeline, cells, pointed)| {
            cells.iter().map(|cell| symbol(timeline, cell, *pointed)).collect()
        }),
        row(|(timeline, cells, _)| cells.iter().map(|cell| below(timeline, cell)).collect()),
    ]
}

pub(super) fn digit_row(
    cells: &[DigitCell],
    symbols: &[SymbolCell],
    pointed: Option<usize>,
    is_flipping: bool,
) -> Html {
    let with_owner = |cell: &DigitCell| {
        let mut spans = symbols.iter().map(|symbol| &symbol.span);
        let owner = spans.find(|span| (span.start..span.end).contains(&cell.position));
        (cell.clone(), owner.map(|span| span.symbol))
    };
    let batch = |cells: &[DigitCell]| {
        let data = (cells.iter().map(with_owner).collect::<Vec<_>>(), pointed, is_flipping);
        kept(cells[0].position / BATCH, data, |(cells, pointed, is_flipping)| {
            cells.iter().map(|(cell, owner)| digit(cell, *owner, *pointed, *is_flipping)).collect()
        })
    };
    cells.chunk_by(|_, next| next.position % BATCH > 0).map(batch).collect()
}

pub(super) fn place(columns: Range<usize>) -> String {
    format!("left:{}px;width:{}px", columns.start as f64 * COLUMN, columns.len() as f64 * COLUMN)
}

fn digit(
    cell: &DigitCell,
    owner: Option<usize>,
    pointed: Option<usize>,
    is_flipping: bool,
) -> Html {
    let (zone, tree) = match cell.zone {
        Zone::Prefix => ("prefix", None),
        Zone::Consumed(tree) => ("consumed", Some(tree)),
        Zone::Traced(tree) => ("traced", Some(tree)),
        Zone::Window => ("window", None),
        Zone::Tail => ("tail", None),
        Zone::Again => ("again", None),
        Zone::Unread => ("unread", None),
        Zone::Unwritten => ("unwritten", None),
    };
    let text = if cell.zone == Zone::Unwritten {
        String::new()
    } else {
        digit_char(cell.digit).to_string()
    };
    let class = classes!(
        "tape-digit",
        zone,
        tree.map(hue),
        cell.is_changed.then_some("is-changed"),
        cell.is_back_in_step.then_some("is-back-in-step"),
        (owner.is_some() && owner == pointed).then_some("is-pointed"),
    );
    html! {
        <button
            key={cell.position} {class} style={place(cell.column..cell.column + 1)}
            data-digit={cell.position.to_string()} data-symbol={owner.map(|symbol| symbol.to_string())}
            // The arrow keys reach every digit, so they are tab stops only for flipping.
            tabindex={if is_flipping { "0" } else { "-1" }}
            aria-label={format!("Digit {}: {text} {zone}", cell.position + 1)}
        >{ text }</button>
    }
}

fn symbol(timeline: &Timeline, cell: &SymbolCell, pointed: Option<usize>) -> Html {
    let (code, span) = (&timeline.script.code, cell.span);
    let (label, next, family) =
        (&code.symbols()[span.symbol], code.at(span.next).mode(), code.family());
    let class = classes!(
        "tape-symbol",
        hue(next),
        (!next.is_whole()).then_some("is-inner"),
        (cell.is_settled || cell.is_current).then_some("is-reached"),
        cell.is_current.then_some("is-current"),
        cell.is_wrong.then_some("is-wrong"),
        (pointed == Some(span.symbol)).then_some("is-pointed"),
    );
    let kind = if cell.is_wrong { "wrong" } else { family.kind_name(family.symbol_kind(next)) };
    html! {
        <button
            key={cell.position} {class} style={place(cell.columns.clone())}
            data-place={cell.position.to_string()} data-symbol={span.symbol.to_string()}
            tabindex={if cell.is_current { "0" } else { "-1" }}
            aria-label={format!("Symbol {}: {}, {kind}", cell.position + 1, visible(label))}
        ><span>{ timeline.labels.short(span.symbol) }</span></button>
    }
}

/// A symbol's λ, the bracket over its codeword, Huffman's codeword, and the digits saved on that.
fn below(timeline: &Timeline, cell: &SymbolCell) -> Html {
    let huffman = &timeline.script.huffman.at(0).codewords()[cell.span.symbol];
    let length = cell.span.end - cell.span.start;
    let saved = huffman.digits().len() as isize - length as isize;
    html! {
        <div key={cell.position} class={classes!("tape-span", hue(cell.mode), cell.is_settled.then_some("is-settled"))} style={place(cell.columns.clone())}>
            if cell.is_settled {
                if length == 0 { <span class="tape-empty">{ "λ" }</span> }
                <span class="tape-huffman">{ huffman.shown() }</span>
                if saved != 0 { <b class={if saved > 0 { "is-gain" } else { "is-loss" }}>{ saved.to_string().replace('-', "−") }</b> }
            }
        </div>
    }
}
