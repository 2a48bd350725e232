//! The tables that this program writes. No label is guessed. In a table of codewords, every row
//! is a symbol.

use super::delimited::{barred, fields};
use super::grid::{Cell, Row, Table, filled_lines};
use crate::source::label::{LATEX_NAMES, is_hidden};

pub(super) fn table(text: &str) -> Option<Table> {
    let text = &format!("{}\n", text.trim_end());
    let (rows, label): (Vec<Row>, fn(&str) -> String) = if text.starts_with("Symbol,Probability,T")
        && text.lines().next()?.contains(" codeword,")
    {
        (fields(text, ',').split_off(1), from_csv)
    } else if text.starts_with("| Symbol | Probability | T") && text.contains("\n| :-- | --: | :--")
    {
        (barred(text).into_iter().skip(2).collect(), from_visible)
    } else if text.contains("\\toprule\n  Symbol & Probability & $T_") {
        let rows = filled_lines(text).into_iter().filter(|line| line.0.starts_with("\\texttt{"));
        (
            rows.map(|(row, line)| row.split(" & ").map(|cell| Cell::new(cell, line)).collect())
                .collect(),
            from_latex,
        )
    } else {
        // What `aifv solve` prints.
        let is_header = |line: &str| {
            line.starts_with("symbol ")
                && line.split_whitespace().skip(1).take(2).eq(["probability", "T₀"])
        };
        let below = text.lines().take(8).position(is_header)? + 1;
        let rows = text.lines().zip(1..).skip(below).take_while(|line| !line.0.is_empty());
        (
            rows.map(|(row, line)| {
                row.split_whitespace().map(|cell| Cell::new(cell, line)).collect()
            })
            .collect(),
            from_visible,
        )
    };
    let entry = |mut row: Row| {
        row.resize(2, Cell::default());
        row[0] = Cell::quoted(label(&row[0].text), row[0].line).into_label();
        row
    };
    let names = vec!["Symbol".into(), "Probability".into()];
    Some(Table { names, is_exact: true, ..Table::keyed(rows.into_iter().map(entry).collect()) })
}

/// The CSV puts an apostrophe before what a spreadsheet would not take for text.
fn from_csv(label: &str) -> String {
    let label = label.strip_prefix('\'').filter(|rest| !rest.is_empty()).unwrap_or(label);
    let has_hidden = label.char_indices().any(|(at, _)| hidden(&label[at..]).is_some());
    if has_hidden { from_visible(label) } else { label.into() }
}

/// The character that "0x00" or "U+200B" at the start of a text stands for, and what follows.
fn hidden(text: &str) -> Option<(char, &str)> {
    let (code, rest) = match text.strip_prefix("0x") {
        // From 0x80 these are the labels of bytes.
        Some(code) => code.split_at_checked(2).filter(|(code, _)| *code < "80")?,
        None => text.strip_prefix("U+")?.split_at_checked(4)?,
    };
    let c = char::from_u32(u32::from_str_radix(code, 16).ok()?)?;
    (is_hidden(c) && !matches!(c, '\n' | '\t')).then_some((c, rest))
}

fn from_visible(mut shown: &str) -> String {
    let mut label = String::new();
    while let Some(first) = shown.chars().next() {
        let (c, rest) = hidden(shown).unwrap_or((first, &shown[first.len_utf8()..]));
        label.push(match c {
            '␣' => ' ',
            '↵' => '\n',
            '⇥' => '\t',
            c => c,
        });
        shown = rest;
    }
    label
}

fn from_latex(cell: &str) -> String {
    const COMMANDS: &str = "\\textbackslash{} ~textasciitilde{} ^textasciicircum{} 'textquotesingle{} \
        `textasciigrave{} \"textquotedbl{} ␣textvisiblespace{} …dots{} ## $$ %% && __ {{ }}";
    fn command(text: &str) -> Option<(Option<char>, &str)> {
        let among = |table: &str, text| {
            let after =
                |entry: &str| str::strip_prefix(text, &entry[entry.chars().next()?.len_utf8()..]);
            table.split(' ').find_map(|entry| Some((entry.chars().next(), after(entry)?)))
        };
        if let Some(name) = text.strip_prefix("$\\") {
            among(LATEX_NAMES, name).and_then(|(c, rest)| Some((c, rest.strip_prefix('$')?)))
        } else if let Some((code, rest)) =
            text.strip_prefix("\\unichar{").and_then(|t| t.split_once('}'))
        {
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?), rest))
        } else {
            text.strip_prefix("\\kern0pt")
                .map(|rest| (None, rest))
                .or_else(|| among(COMMANDS, text.strip_prefix('\\')?))
        }
    }
    let inner = cell.strip_prefix("\\texttt{").and_then(|rest| rest.strip_suffix('}'));
    let (mut rest, mut shown) = (inner.unwrap_or(cell), String::new());
    while let Some(first) = rest.chars().next() {
        let (c, after) = command(rest).unwrap_or((Some(first), &rest[first.len_utf8()..]));
        shown.extend(c);
        rest = after;
    }
    from_visible(&shown)
}

/// The rows that the page writes for a source, if some label is in quotes. What is inside those
/// is then no sign of another format.
pub(super) fn quoted_rows(text: &str) -> Option<Table> {
    let row = |(text, line): (&str, usize)| {
        let (label, weight) = text.rsplit_once(' ')?;
        serde_json::from_str::<f64>(weight).ok()?;
        let label = match label.starts_with(char::is_alphabetic) {
            true => label.chars().all(char::is_alphanumeric).then(|| Cell::new(label, line))?,
            false => Cell::quoted(serde_json::from_str(label).ok()?, line),
        };
        Some(vec![label.into_label(), Cell::new(weight, line)])
    };
    let lines = text.trim_end().lines().zip(1..).filter(|&line| line != ("symbol weight", 1));
    text.contains('"').then(|| lines.map(row).collect::<Option<_>>().map(Table::keyed))?
}
