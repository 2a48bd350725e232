//! The codewords as CSV, Markdown and LaTeX.

use super::latex;
use super::subject::Subject;
use crate::code::{Codeword, digits_text, tree_name};
use crate::source::label::{is_hidden, short, visible};
use crate::view::markup::escaped;
use crate::view::number::significant;

/// A longer LaTeX table is cut into several, each of which fits a page.
const ROWS_A_PAGE: usize = 40;

/// How one format writes each kind of cell.
struct Cells<'a> {
    heading: &'a dyn Fn(usize) -> String,
    label: &'a dyn Fn(&str) -> String,
    probability: &'a dyn Fn(f64) -> String,
    codeword: &'a dyn Fn(&Codeword) -> String,
    separator: &'a str,
}

/// The header and a row for each symbol, with a column for each tree.
fn rows(subject: &Subject, cells: &Cells) -> Vec<String> {
    let mut header = vec!["Symbol".to_owned()];
    header.extend(subject.source.map(|_| "Probability".into()));
    header.extend(subject.trees.iter().map(|tree| (cells.heading)(tree.index())));
    let mut rows = vec![header.join(cells.separator)];
    for (symbol, label) in subject.code.symbols().iter().enumerate() {
        let mut row = vec![(cells.label)(label)];
        row.extend(
            subject.source.map(|source| (cells.probability)(source.probabilities()[symbol])),
        );
        row.extend(subject.trees.iter().map(|tree| (cells.codeword)(&tree.codewords()[symbol])));
        rows.push(row.join(cells.separator));
    }
    rows
}

fn rounded(probability: f64) -> String {
    if probability < 1e-4 { format!("{probability:.2e}") } else { significant(probability, 4) }
}

pub(super) fn csv(subject: &Subject) -> String {
    let cells = Cells {
        heading: &|k| format!("T{k} codeword,T{k} next"),
        label: &spreadsheet_text,
        probability: &|p| format!("{p:?}"),
        // As a number, 010 would lose its zero, and 1e5 would be 100000.
        codeword: &|word| match digits_text(word.digits()) {
            digits if digits.is_empty() => format!(",{}", word.next()),
            digits => format!("'{digits},{}", word.next()),
        },
        separator: ",",
    };
    let text = rows(subject, &cells).join("\r\n") + "\r\n";
    // Without a byte-order mark, Excel takes UTF-8 for a legacy code page.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}

/// A field that a spreadsheet will not run as a formula, nor turn into a number or a date.
fn spreadsheet_text(label: &str) -> String {
    let steers = |c: char| is_hidden(c) && !matches!(c, '\n' | '\t' | '\u{200C}' | '\u{200D}');
    let label = if label.contains(steers) { visible(label) } else { label.to_owned() };
    let (start, lower) = (label.trim_start(), label.to_lowercase());
    let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || label.starts_with(['\t', '\'']);
    let is_integer = label.parse::<u32>().is_ok_and(|number| number.to_string() == label);
    let months = "jan feb mar apr may jun jul aug sep oct nov dec";
    let is_word = start.starts_with(char::is_alphabetic)
        && !months.split(' ').any(|month| lower.starts_with(month));
    let is_value = (label.contains(char::is_numeric) && !is_word && !is_integer)
        || matches!(&*lower, "true" | "false" | "#n/a");
    format!("\"{}{}\"", if is_formula || is_value { "'" } else { "" }, label.replace('"', "\"\""))
}

pub(super) fn markdown(subject: &Subject) -> String {
    let cells = Cells {
        heading: &tree_name,
        label: &markdown_text,
        probability: &rounded,
        codeword: &|word| match word.next() {
            0 => format!("`{}`", word.shown()),
            next => format!("`{}` → {}", word.shown(), tree_name(next)),
        },
        separator: " | ",
    };
    let mut rows = rows(subject, &cells);
    let numbers = if subject.source.is_some() { " | --:" } else { "" };
    rows.insert(1, format!(":--{numbers}{}", " | :--".repeat(subject.trees.len())));
    rows.iter().map(|row| format!("| {row} |\n")).collect()
}

/// Entities serve where a backslash would not: before HTML, and in what would become a link.
fn markdown_text(label: &str) -> String {
    let shown = visible(label);
    let escape = |c: char| match c {
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' => format!("\\{c}"),
        '<' | '>' | '&' => escaped(&c.to_string()),
        '~' | '$' | '^' | ':' | '@' | '.' | '#' if shown.len() > 1 => {
            format!("&#{};", u32::from(c))
        }
        _ => c.into(),
    };
    shown.chars().map(escape).collect()
}

pub(super) fn latex(subject: &Subject) -> String {
    let cells = Cells {
        heading: &|k| format!("$T_{{{k}}}$"),
        label: &|label| latex::text(&short(label, 60)),
        probability: &|p| match rounded(p).split_once('e') {
            Some((digits, power)) => format!("${digits} \\times 10^{{{power}}}$"),
            None => rounded(p),
        },
        codeword: &|word| match word.next() {
            0 => latex::text(&word.shown()),
            next => format!("{} $\\to T_{{{next}}}$", latex::text(&word.shown())),
        },
        separator: " & ",
    };
    let rows = rows(subject, &cells);
    let columns = "l".repeat(1 + usize::from(subject.source.is_some()) + subject.trees.len());
    let table = |part: &[String]| {
        format!(
            "\\begin{{tabular}}{{{columns}}}\n  \\toprule\n  {} \\\\\n  \\midrule\n  {} \\\\\n  \\bottomrule\n\\end{{tabular}}\n",
            rows[0],
            part.join(" \\\\\n  ")
        )
    };
    let tables: String = rows[1..].chunks(ROWS_A_PAGE).map(table).collect();
    latex::document(", multi=tabular", "\\usepackage{booktabs}", &tables)
}
