//! A MATLAB script that calls `huffmandict`: its two arguments are the source, whatever else it does.

use super::error::ReadError;
use super::grid::{Cell, cited};

/// A piece of the script, and the line on which it starts.
pub(super) type Piece<'a> = (&'a str, usize);

/// The expressions for the symbols and the probabilities, if the text has the call.
pub(super) fn arguments(text: &str) -> Option<Result<[Piece<'_>; 2], ReadError>> {
    let (before, after) = text.split_once("huffmandict")?;
    let line = 1 + before.matches('\n').count();
    let arguments = split(after.trim_start().strip_prefix('(')?, line, &[',']);
    let [symbols, weights, ..] = arguments[..] else { return None };
    let statements = split(before, 1, &[';', '\n', ',']);
    Some(
        resolve(symbols, &statements)
            .and_then(|symbols| Ok([symbols, resolve(weights, &statements)?])),
    )
}

/// Follows a variable back to what it was last given. Dividing it by something changes nothing.
fn resolve<'a>(mut piece: Piece<'a>, statements: &[Piece<'a>]) -> Result<Piece<'a>, ReadError> {
    let mut earlier = statements.iter().rev();
    loop {
        let (name, rest) = identifier(piece.0);
        let divisor = rest.trim_start_matches('.').strip_prefix('/').map(str::trim);
        let is_scaled = divisor.is_some_and(|d| {
            !rest.starts_with('.') || d.starts_with("sum(") || d.parse::<f64>().is_ok()
        });
        if name.is_empty() || !(matches!(rest, "" | "'") || is_scaled) {
            return Ok(piece);
        }
        let unknown = || {
            ReadError::at(
                piece.1,
                format!("the script does not give the values of {}", cited(name)),
            )
        };
        let &(statement, line) =
            earlier.find(|s| identifier(s.0).0 == name && s.0.contains('=')).ok_or_else(unknown)?;
        piece = (identifier(statement).1.strip_prefix('=').ok_or_else(unknown)?.trim(), line);
    }
}

fn identifier(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    if text.starts_with(char::is_alphabetic) {
        (&text[..text.len() - rest.len()], rest.trim_start())
    } else {
        ("", text)
    }
}

/// Splits outside brackets, strings and comments, up to a bracket that closes nothing.
fn split<'a>(text: &'a str, mut line: usize, separators: &[char]) -> Vec<Piece<'a>> {
    let (mut pieces, mut start, mut depth, mut skip_to) = (Vec::new(), (0, line), 0, 0);
    for (at, c) in text.char_indices().chain([(text.len(), ')')]) {
        line += usize::from(c == '\n');
        if at < skip_to && at < text.len() {
            continue;
        }
        let rest = &text[at..];
        let line_end = || at + rest.find('\n').unwrap_or(rest.len());
        let is_transpose =
            text[..at].ends_with(|c: char| c.is_alphanumeric() || ")]}.".contains(c));
        match c {
            '\'' | '"' if !is_transpose => {
                skip_to = at + 2 + rest[1..].find([c, '\n']).unwrap_or(rest.len())
            }
            '.' if rest.starts_with("...") => skip_to = line_end() + 1,
            '%' => skip_to = line_end(),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        if depth < 0 || (depth == 0 && (separators.contains(&c) || c == '%')) {
            let piece = text[start.0.min(at)..at].trim().trim_start_matches("...").trim_start();
            pieces.push((piece, start.1));
            start = (skip_to.max(at + 1), line);
        }
        if depth < 0 {
            break;
        }
    }
    pieces
}

/// The symbols of `1:length(p)`, `0:n-1` or `'abcd'`, for `count` probabilities.
pub(super) fn implied_symbols((text, line): Piece, count: usize) -> Option<Vec<Cell>> {
    let bare = text.trim_start_matches("num2cell").trim_matches(['[', ']', '(', ')', ' ']);
    if let Some(letters) =
        bare.strip_prefix('\'').and_then(|t| t.strip_suffix('\'')).filter(|t| !t.contains('\''))
    {
        return Some(letters.chars().map(|letter| Cell::quoted(letter.into(), line)).collect());
    }
    let (start, end) = bare.split_once(':').filter(|(_, end)| !end.contains(':'))?;
    let start: i32 = start.trim().parse().ok().filter(|_| end.contains(char::is_alphabetic))?;
    Some(
        (i64::from(start)..)
            .take(count)
            .map(|symbol| Cell::new(&symbol.to_string(), line))
            .collect(),
    )
}
