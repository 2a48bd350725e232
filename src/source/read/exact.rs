//! The form that is read with no guessing: a code's JSON.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::context::Context;
use super::error::ReadError;
use super::hints::Hints;
use super::reading::{self, Entries, Reading};
use crate::source::Source;

/// The part of a code's JSON that gives its source.
#[derive(Deserialize)]
struct Document {
    symbols: Vec<String>,
    weights: Option<Vec<f64>>,
    probabilities: Option<Vec<f64>>,
    trees: Option<IgnoredAny>,
}

/// Reads a code's JSON, or its `symbols` and `weights` alone. Anything amiss in the latter is left
/// to the general reader, which can name the place.
pub(super) fn json(text: &str, hints: &Hints) -> Result<Option<Reading>, ReadError> {
    let text = text.trim_start_matches('\u{FEFF}').trim_start();
    let document = text.starts_with('{').then(|| serde_json::from_str::<Document>(text).ok());
    let Some(Some(Document { symbols, weights, probabilities, trees })) = document else {
        return Ok(None);
    };
    let is_code = trees.is_some();
    if !is_code && (probabilities.is_some() || hints.column.is_some() || hints.labels.is_some()) {
        return Ok(None);
    }
    let weights =
        weights.or(probabilities).filter(|w| w.len() == symbols.len() && !w.contains(&0.0));
    let source = match weights.map(|weights| Source::new(symbols.into_iter().zip(weights))) {
        Some(Ok(source)) => source,
        _ if !is_code => return Ok(None),
        Some(Err(error)) => return Err(error.into()),
        None => {
            return Err(ReadError::new(
                "this is a code that does not give a probability for each symbol",
            ));
        }
    };
    let (entries, cx): (Entries, _) = (source.into(), &mut Context::new(hints));
    let how = reading::describe(&entries, false, if is_code { " in this code" } else { "" }, cx);
    reading::finish(entries, &how, cx).map(Some)
}
