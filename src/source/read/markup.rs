//! Tables in HTML, LaTeX and wiki markup, and the cells of Markdown.

use super::error::ReadError;
use super::grid::{Cell, Row, check_area};
use super::hints::Format;

pub(super) fn looks_like(format: Format, text: &str) -> bool {
    let is_latex_row = |line: &str| line.contains(" & ") && line.contains("\\\\");
    match format {
        Format::Html if text.contains('<') => {
            let lower = text.to_ascii_lowercase();
            // In a count of tags, a number follows each tag.
            let closes_cell =
                |end: &str| lower.split(end).skip(1).any(|r| r.trim_start().starts_with('<'));
            lower.contains("<tr") && (closes_cell("</td>") || closes_cell("<table>"))
        }
        Format::Wiki => text.contains("\n|-") && text.lines().any(|line| line.starts_with("{|")),
        Format::Latex => {
            (text.contains("\\begin{") && text.contains('&') && text.contains("\\end{"))
                || (!text.contains('"') && text.lines().any(is_latex_row))
        }
        _ => false,
    }
}

pub(super) fn rows(format: Format, text: &str) -> Result<Vec<Row>, ReadError> {
    match format {
        Format::Html => html(text, &text.to_ascii_lowercase()),
        Format::Wiki => Ok(wiki(text)),
        _ => Ok(latex(text)),
    }
}

fn html(text: &str, lower: &str) -> Result<Vec<Row>, ReadError> {
    let mut rows: Vec<Row> = Vec::new();
    // For each column, how many more rows a cell above still covers.
    let mut covered: Vec<usize> = Vec::new();
    let mut open: Option<(String, [usize; 2])> = None;
    let (mut line, mut is_hidden) = (1, false);
    for (piece, lower) in text.split('<').zip(lower.split('<')).skip(1) {
        let (tag, after) =
            lower.split_once('>').map_or(("", piece), |(tag, _)| (tag, &piece[tag.len() + 1..]));
        let name = tag.split_whitespace().next().unwrap_or_default();
        if matches!(name, "td" | "th" | "tr" | "/td" | "/th" | "/tr" | "/table")
            && let Some((content, [across, down])) = open.take()
            && let Some(row) = rows.last_mut()
        {
            while let Some(left @ 1..) = covered.get_mut(row.len()) {
                *left -= 1;
                row.push(Cell::new("", line));
            }
            let start = row.len();
            row.push(Cell::new(&entities(&content), line));
            row.resize(start + across, Cell::new("", line));
            covered.resize(covered.len().max(row.len()), 0);
            covered[start..row.len()].fill(down - 1);
            check_area(rows.len(), covered.len())?;
        }
        match name {
            "tr" => rows.push(Vec::new()),
            "td" | "th" => {
                open = Some((String::new(), ["colspan=", "rowspan="].map(|a| span(tag, a))))
            }
            "style" | "script" => is_hidden = true,
            "/style" | "/script" | "/sup" => is_hidden = false,
            // What is raised is a footnote, unless it is a negative power.
            "sup" => is_hidden = !after.starts_with(['-', '−']),
            _ => {}
        }
        if let Some((content, _)) = open.as_mut().filter(|_| !is_hidden) {
            content.extend([if name == "sup" { "^" } else { "" }, &after.replace('\n', " ")]);
        }
        line += piece.matches('\n').count();
    }
    Ok(rows)
}

fn span(tag: &str, attribute: &str) -> usize {
    let value = tag.split_once(attribute).and_then(|(_, rest)| {
        rest.trim_start_matches(['"', '\''])
            .split(|c: char| !c.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    });
    value.unwrap_or(1).clamp(1, 1000)
}

fn entities(text: &str) -> String {
    const NAMED: [(&str, char); 9] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("nbsp", ' '),
        ("thinsp", ' '),
        ("minus", '−'),
        ("times", '×'),
    ];
    let character = |name: &str| match name.strip_prefix('#') {
        Some(code) => char::from_u32(match code.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => code.parse().ok()?,
        }),
        None => NAMED.iter().find(|entry| entry.0 == name).map(|entry| entry.1),
    };
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
        let (c, rest) = known.unwrap_or(('&', piece));
        plain.push(c);
        plain.push_str(rest);
    }
    plain
}

fn wiki(text: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = vec![Vec::new()];
    for (line, number) in text.lines().zip(1..) {
        if ["|-", "|+", "|}"].iter().any(|start| line.starts_with(start)) {
            rows.push(Vec::new());
        } else if let (Some(cells), Some(row)) = (line.strip_prefix(['|', '!']), rows.last_mut()) {
            // Attributes and a link's target stand before a bar.
            let shown = |cell: &str| {
                let cell = cell.rsplit('|').next().unwrap_or_default();
                let plain =
                    ["'''", "[[", "]]", "}}"].iter().fold(cell.to_owned(), |c, m| c.replace(m, ""));
                Cell::new(&entities(&plain), number)
            };
            row.extend(cells.replace("!!", "||").split("||").map(shown));
        }
    }
    rows
}

fn latex(text: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = vec![Vec::new()];
    let (mut content, mut line, mut rest) = (String::new(), 1, text);
    // Braces only group, but a fraction or a power needs its own.
    let mut kept_braces = false;
    loop {
        let mut chars = rest.chars();
        let c = chars.next();
        rest = chars.as_str();
        let name = match c {
            Some('\\') => command_name(rest),
            _ => "",
        };
        rest = &rest[name.len()..];
        let before = rest;
        // A line of words with no cell after them is a title.
        let is_title = c == Some('\n')
            && rows.last().is_some_and(Vec::is_empty)
            && !content.trim().is_empty()
            && !rest.trim_start().starts_with('&');
        let ends_row = c.is_none() || is_title || matches!(name, "\\" | "end" | "tabularnewline");
        match (c, name) {
            (
                _,
                "begin" | "end" | "caption" | "label" | "cline" | "cmidrule" | "\\" | "rowcolors"
                | "arrayrulecolor" | "vspace" | "hspace" | "rule" | "footnote" | "tnote"
                | "addlinespace" | "hhline" | "Xhline",
            ) => {
                rest = skip_arguments(rest, usize::MAX * usize::from(name != "\\"));
            }
            (_, "color" | "cellcolor" | "rowcolor") => rest = skip_arguments(rest, 1),
            (_, "multicolumn" | "multirow") => rest = skip_arguments(rest, 2),
            (_, "frac" | "tfrac" | "dfrac") => {
                content.push_str("\\frac");
                kept_braces = true;
            }
            (_, "times" | "cdot") => content.push('×'),
            (_, "textbackslash") => content.push('\\'),
            (_, "textvisiblespace") => content.push('␣'),
            (_, "," | " ") | (Some('~' | '\n'), _) => content.push(' '),
            (_, "%" | "&" | "#" | "_" | "$" | "{" | "}") => content.push_str(name),
            // A command that dresses a text has it as its last argument.
            (Some('\\'), _)
                if rest.starts_with(['{', '[']) && name.len() > 1 && !is_accent(name) =>
            {
                while skip_arguments(rest, 1).starts_with('{') {
                    rest = skip_arguments(rest, 1);
                }
                rest = skip_arguments(rest, 0);
            }
            (Some('\\'), _) if is_style(name) => {}
            (Some('\\'), _) => content.extend(["\\", name]),
            (Some('{' | '}'), _) if !kept_braces => {}
            (Some('$' | '&') | None, _) => {}
            (Some(c), _) => content.push(c),
        }
        if let Some(row) = rows.last_mut().filter(|_| ends_row || c == Some('&')) {
            row.push(Cell::new(&std::mem::take(&mut content), line));
            kept_braces = false;
        }
        if name == "begin" {
            content.clear();
        }
        line += usize::from(c == Some('\n'))
            + before[..before.len() - rest.len()].matches('\n').count();
        match c {
            None => return rows,
            _ if ends_row => rows.push(Vec::new()),
            _ => {}
        }
    }
}

fn command_name(text: &str) -> &str {
    let letters = text.len() - text.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
    &text[..letters.max(text.chars().next().map_or(0, char::len_utf8))]
}

/// Whether a command makes another symbol of its argument.
fn is_accent(name: &str) -> bool {
    matches!(name, "hat" | "bar" | "tilde" | "vec" | "dot" | "overline" | "sqrt")
}

fn is_style(name: &str) -> bool {
    let plain = "hline centering bfseries itshape ttfamily sffamily scshape large footnotesize bf it tt rm emph small left right displaystyle num endhead ( ) [ ]";
    name.starts_with("text")
        || name.starts_with("math")
        || name.ends_with("rule")
        || plain.split(' ').any(|known| known == name)
}

/// Skips up to `most` arguments in braces, and the optional ones among them.
fn skip_arguments(mut text: &str, mut most: usize) -> &str {
    while text.starts_with('[') || (most > 0 && text.starts_with('{')) {
        most -= usize::from(text.starts_with('{'));
        let mut depth = 0;
        let end = text.find(|c: char| {
            depth += i32::from(matches!(c, '{' | '[')) - i32::from(matches!(c, '}' | ']'));
            depth == 0
        });
        text = end.map_or("", |end| &text[end + 1..]);
    }
    text
}

/// A Markdown cell without its emphasis and escapes.
pub(super) fn markdown_cell(text: &str, line: usize) -> Cell {
    let inside = |text: &'_ str, mark: &str| {
        let inner = text.strip_prefix(mark)?.strip_suffix(mark)?;
        (!inner.is_empty()).then(|| inner.to_owned())
    };
    let text = text.trim();
    let text = ["**", "__"].iter().find_map(|mark| inside(text, mark)).unwrap_or(text.into());
    if let Some(code) = inside(&text, "`") {
        return Cell::quoted(code.replace("\\|", "|"), line);
    }
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let escaped = chars.next_if(|next| c == '\\' && next.is_ascii_punctuation());
        plain.push(escaped.unwrap_or(c));
    }
    Cell::new(&entities(&plain), line)
}
