//! Taking away what surrounds the data: prompts, comments, rules and footers.

use std::borrow::Cow;

use super::context::Context;
use super::error::ReadError;
use super::grid::{check_area, is_ellipsis};
use super::number::is_number;

/// Refuses a text with too many pieces, before any memory is spent on them.
pub(super) fn check_size(text: &str) -> Result<(), ReadError> {
    let (mut words, mut marks, mut was_gap) = (0_usize, 0_usize, true);
    for c in text.chars() {
        let is_mark =
            matches!(c, ',' | ';' | '\t' | '\n' | '|' | '&' | ':' | '=' | '(' | '[' | '{' | '<')
                || matches!(c, '│' | '┃' | '║' | '┆');
        let is_gap = is_mark || c.is_whitespace() || matches!(c, '"' | '\'');
        marks += usize::from(is_mark || matches!(c, '"' | '\'' | '\r'));
        words += usize::from(was_gap && !is_gap);
        was_gap = is_gap;
        // This leaves room for a key and quotes with each cell. The cells are counted later.
        check_area(words.div_ceil(2).max(marks.div_ceil(4)), 1)?;
    }
    Ok(())
}

/// The text with the lines that hold no data emptied, so that line numbers still hold.
pub(super) fn clean(text: &str, cx: &mut Context) -> Result<String, ReadError> {
    // MATLAB continues a line with three points, which anywhere else stand for what is left out.
    let is_script = text.contains("= [") || text.contains("=[") || text.contains("= {");
    let mut assignments =
        text.lines().filter(|line| line.contains('=') || line.starts_with("#define"));
    let are_declarations = text.matches(['=', '#']).nth(1).is_some()
        && assignments.all(|line| declared(line).is_some());
    let has_output = text.lines().any(|line| !line.trim().is_empty() && prompt(line).is_none());
    let mut cleaned = String::with_capacity(text.len());
    for (line, number) in text.split('\n').zip(1..) {
        let line = match prompt(line) {
            // A command is the data if it holds numbers in brackets, or if it is all there is.
            Some(command) if !has_output || command.contains(['[', '{']) => command,
            Some(_) => "",
            None => without_output_mark(line),
        };
        let line =
            if are_declarations { declared(line).unwrap_or(line.into()) } else { line.into() };
        let (line, trimmed) = (&*line, line.trim());
        if tells_of_more(trimmed) && !(is_script && trimmed == "...") {
            return Err(ReadError::truncated(number));
        } else if is_comment(trimmed) {
            cx.leave_out(number, trimmed);
        } else if !is_furniture(trimmed) {
            cleaned.push_str(&without_math_marks(without_comment(line)));
        }
        cleaned.push('\n');
    }
    Ok(cleaned)
}

/// "X = 0.5" of "static final double X = 0.5;", "const X: f64 = 0.5;" or "#define X 0.5".
fn declared(line: &str) -> Option<Cow<'_, str>> {
    const KEYWORDS: &str = "public private protected internal static final const constexpr readonly \
        export pub let var val mut local my auto double float int long short unsigned decimal real \
        size_t uint32_t uint64_t dim";
    if let Some((name, value)) =
        line.strip_prefix("#define ").and_then(|l| l.trim().split_once([' ', '\t']))
    {
        return Some(format!("{name} = {value}").into());
    }
    let (left, value) = line.split_once('=')?;
    let words: Vec<&str> = left.split(':').next()?.split_whitespace().collect();
    let (name, keywords) = words.split_last()?;
    let is_keyword =
        |word: &&str| KEYWORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let value = without_comment(value).split(';').next()?.trim();
    let value = value
        .strip_suffix(['f', 'F', 'd', 'L', 'm'])
        .filter(|bare| is_number(bare))
        .unwrap_or(value);
    (!keywords.is_empty() && keywords.iter().all(is_keyword) && !line.contains(['[', '{']))
        .then(|| format!("{name} = {value}").into())
}

/// Unifies line ends, and takes away a terminal's colours and the marks at a file's ends.
pub(super) fn plain_lines(text: &str) -> String {
    let mut rest = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\u{1A}']);
    let (mut plain, has_quotes) = (String::with_capacity(rest.len()), rest.contains(['"', '\'']));
    while let Some(at) = rest.find(['\r', '\u{85}', '\u{2028}', '\u{2029}', '\u{1B}']) {
        plain.push_str(&rest[..at]);
        let mut after = rest[at..].chars();
        let c = after.next().unwrap_or_default();
        rest = after.as_str();
        let colour = rest.strip_prefix('[').and_then(|codes| {
            codes.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m')
        });
        // A line end between quotes is a symbol, unless the quotes end one cell and start the next.
        let is_symbol = plain
            .strip_suffix('"')
            .is_some_and(|before| before.is_empty() || before.ends_with(['\n', ',', ';', '\t']))
            && rest.trim_start_matches('\n').starts_with('"');
        match (c, colour) {
            ('\u{1B}', Some(after)) => rest = after,
            ('\u{1B}', None) => plain.push(c),
            _ if is_symbol || (c != '\r' && has_quotes) => plain.push(c),
            ('\r', _) if rest.starts_with('\n') => {}
            _ => plain.push('\n'),
        }
    }
    plain + rest
}

/// The command on a line that starts with a prompt.
fn prompt(line: &str) -> Option<&str> {
    let numbered = || Some(line.strip_prefix("In [")?.split_once("]:")?.1);
    let prompts = [">>> ", ">> ", "> ", "$ ", "julia> ", "sqlite> ", "mysql> "];
    let command = prompts.iter().find_map(|p| line.strip_prefix(p)).or_else(numbered)?;
    // "> 5" and "$ dollar 5" are rows.
    let is_row = command.split_whitespace().last().is_none_or(is_number)
        && !command.contains(['|', '(', '=']);
    (!is_row && command.trim_start().starts_with(char::is_alphabetic)).then_some(command)
}

fn without_output_mark(line: &str) -> &str {
    let output = line.strip_prefix("Out[").and_then(|rest| rest.split_once("]:"));
    output.map_or(line, |(_, output)| output)
}

/// Whether a line says that a print shows only part of its data.
fn tells_of_more(line: &str) -> bool {
    let phrases = ["more rows", "more row", "more items", "rows omitted", "only showing top"];
    let mut pieces = line.split([' ', '\t', '|', '│', '┆', ',', ';', '&']);
    let is_gap = |piece: &str| matches!(piece, "" | "=>" | "\\\\");
    (!line.contains(['"', '\'']) && phrases.iter().any(|phrase| line.contains(phrase)))
        || line.starts_with("[ reached ")
        || (pieces.clone().any(is_ellipsis) && pieces.all(|p| is_gap(p) || is_ellipsis(p)))
}

/// A mark and then words. With only numbers after it, the mark is a symbol.
pub(super) fn is_comment(line: &str) -> bool {
    let marked = ["#define", "#include", "#", "//", "%", "--"].iter().find_map(|mark| {
        let rest = line.strip_prefix(mark)?.trim_start_matches(['#', '/', '%']);
        rest.strip_prefix(' ')
    });
    let noted = || {
        let (word, rest) = line.split_once(':')?;
        let words = ["source", "sources", "note", "notes", "quelle"];
        let is_prose = rest.trim_start().starts_with(char::is_alphabetic);
        (is_prose && words.iter().any(|w| w.eq_ignore_ascii_case(word))).then_some(rest)
    };
    marked.or_else(noted).is_some_and(|rest| {
        let first = rest.split_whitespace().next().unwrap_or_default();
        // "# 5 hash" and "# | 5 | hash" are rows, but "# 26 letters of English" is not.
        let is_row = first.starts_with(['|', '&', '=', ':'])
            || (is_number(first) && rest.split_whitespace().nth(2).is_none());
        !is_row && rest.split_whitespace().any(|w| w.contains(char::is_alphabetic) && !is_number(w))
    })
}

fn without_comment(line: &str) -> &str {
    let start = [" # ", " // ", "\t# ", "\t// "].iter().filter_map(|mark| line.find(mark)).min();
    let Some((data, comment)) = start.map(|at| line.split_at(at)) else { return line };
    let data_end = data.trim_end().trim_end_matches([',', ';']);
    let is_comment = data_end.ends_with(|c: char| c.is_ascii_digit() || "%)]}".contains(c))
        && data.matches('"').count() % 2 == 0
        && is_comment(comment.trim());
    if is_comment { data } else { line }
}

/// Drops the dollars of "$p_1 = 0.4$, $p_2 = 0.6$", where each pair encloses an equation.
fn without_math_marks(line: &str) -> Cow<'_, str> {
    let is_equation = |span: &str| {
        span.starts_with(char::is_alphabetic) && span.contains('=') && !span.ends_with(' ')
    };
    let marks = line.matches('$').count();
    let is_math = marks > 0
        && marks.is_multiple_of(2)
        && !line.contains(['"', '\'', '&', '\t'])
        && line.split('$').skip(1).step_by(2).all(is_equation);
    if is_math { line.replace('$', "").into() } else { line.into() }
}

/// Whether a line is what a program prints around its data, and so not worth a notice.
fn is_furniture(line: &str) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '_' | '~' | '─' | '━' | '═' | '╌');
    let is_joint = |c: char| " \t+|:,;".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
    let is_rule = line.chars().all(|c| is_stroke(c) || is_joint(c))
        && (line.matches(is_stroke).count() >= 3 || line.contains("-|"));
    let is_fence = line.strip_prefix("```").is_some_and(|r| r.chars().all(char::is_alphanumeric));
    let words: Vec<&str> =
        line.split([' ', '(', ')', '[', ']']).filter(|w| !w.is_empty()).take(6).collect();
    let is_size = match words[..] {
        [_, "row" | "rows"] => line.starts_with('('),
        [_, "row" | "rows", "in" | "x" | "×", _, ..] | ["Columns", _, "through" | "and", _] => {
            true
        }
        ["shape:", _, _] => true,
        _ => false,
    };
    let is_dtype = ["dtype: ", "Name: ", "Length: "].iter().any(|start| line.starts_with(start))
        && line.contains("dtype: ");
    is_rule || is_fence || is_size || is_dtype
}
