//! The labels of one column, without the notation around them.

use std::collections::HashSet;

use super::context::Context;
use super::grid::{Cell, cited, is_character};
use super::{error::ReadError, quotes};
use crate::source::MAX_LABEL_BYTES;

/// The label of each cell. `lines` gives each row's line, which a missing cell lacks.
pub(super) fn labels(
    cells: &[&Cell],
    lines: &[usize],
    cx: &mut Context,
) -> Result<Vec<String>, ReadError> {
    let mut labels: Vec<String> = cells.iter().map(|cell| cell.text.clone()).collect();
    let is_bare = |i: usize| !cells[i].is_quoted;
    if (0..cells.len()).all(is_bare) {
        for unwrap in [without_sign, without_function] {
            let inner: Option<Vec<String>> =
                labels.iter().map(|l| Some(unwrap(l, &labels[0])?.to_owned())).collect();
            labels = inner.unwrap_or(labels);
        }
    }
    let are_characters =
        2 * labels.iter().filter(|label| is_character(label) || label.is_empty()).count()
            > labels.len();
    let are_quoted =
        2 * labels.iter().filter(|label| unquoted(label).is_some()).count() > labels.len();
    // Quotes that tell “stop” from stop are part of the word, and so are a few curly ones.
    let bare: HashSet<&str> =
        cells.iter().filter(|c| !c.is_quoted).map(|c| c.text.as_str()).collect();
    let keeps_quotes = |open: char, inner: &str| {
        bare.contains(inner)
            || (!open.is_ascii() && 2 * bare.len() >= cells.len() && !is_character(inner))
    };
    let mut has_space = labels.iter().any(|label| label == " ");
    for (i, (label, &line)) in labels.iter_mut().zip(lines).enumerate() {
        let plain = match label.as_str() {
            _ if !is_bare(i) && !label.is_empty() => {
                let open = cells[i].quote.filter(|&open| keeps_quotes(open, label));
                open.and_then(|open| Some(format!("{open}{label}{}", quotes::closing(open)?)))
            }
            "" if are_characters && cells.len() > 1 && !(has_space && is_bare(i)) => {
                // `uniq -c` shows an empty line where a line end was counted.
                let (name, symbol) = if has_space { ("line end", "\n") } else { ("space", " ") };
                let place =
                    if i == 0 { "first symbol".into() } else { format!("symbol on line {line}") };
                cx.note(format!("the {place} is blank, and was read as a {name}"));
                has_space = true;
                Some(symbol.into())
            }
            "" => {
                return Err(ReadError::at(
                    line,
                    "the weight has no symbol: for a space, write \" \"",
                ));
            }
            "␣" if are_characters => Some(" ".into()),
            "↵" if are_characters => Some("\n".into()),
            "⇥" if are_characters => Some("\t".into()),
            _ if are_characters && label.starts_with('\\') && label.len() > 1 => {
                quotes::escape(&label[1..])
                    .filter(|(_, rest)| rest.is_empty())
                    .map(|(c, _)| c.into())
            }
            _ => unquoted(label)
                .filter(|inner| (are_quoted || is_character(inner)) && !bare.contains(&**inner)),
        };
        *label = plain.unwrap_or(std::mem::take(label));
        if label.len() > MAX_LABEL_BYTES {
            return Err(ReadError::at(
                line,
                format!(
                    "the label {} is longer than the limit of {MAX_LABEL_BYTES} bytes",
                    cited(label)
                ),
            ));
        }
    }
    Ok(labels)
}

fn unquoted(label: &str) -> Option<String> {
    quotes::string(label).filter(|(inner, rest)| rest.is_empty() && !inner.is_empty()).map(|s| s.0)
}

/// "a" of "a:", when a tab follows the colon.
fn without_sign<'a>(label: &'a str, _first: &str) -> Option<&'a str> {
    Some(label.strip_suffix([':', '='])?.trim_end()).filter(|inner| !inner.is_empty())
}

/// "a" of P(a), Pr[X = a] or freq['a'], when the first label has the same name.
fn without_function<'a>(label: &'a str, first: &str) -> Option<&'a str> {
    let (name, rest) = label.trim_matches('$').split_once(['(', '[', '{'])?;
    let inner = rest.strip_suffix([')', ']', '}'])?;
    let is_shared =
        first.trim_matches('$').split(['(', '[', '{']).next()?.eq_ignore_ascii_case(name);
    let is_function = match name.to_lowercase().as_str() {
        "p" | "pr" | "prob" | "f" | "w" | "p_x" | "px" | "\\pr" => true,
        _ => !name.is_empty() && unquoted(inner).is_some(),
    };
    let value = inner.split_once('=').filter(|(x, value)| {
        !x.is_empty() && x.trim().chars().all(char::is_alphabetic) && !value.is_empty()
    });
    (is_shared && is_function && !inner.is_empty())
        .then(|| value.map_or(inner, |(_, value)| value.trim()))
}
