//! The JSON form of a code, version 1.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Code, CodeError, Codeword, digits_text, tree_name};
use crate::source::Source;
use crate::source::label::quoted;

const VERSION: u64 = 1;

/// The largest JSON text that is read as a code.
pub const MAX_JSON_BYTES: usize = 256 << 20;

/// What every code's JSON has. Unknown fields are ignored, so writers may add figures.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with radix, symbols and trees")]
pub(crate) struct Document {
    #[serde(default)]
    version: Option<u64>,
    radix: usize,
    symbols: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    probabilities: Option<Vec<f64>>,
    /// The weights as given, which keep a reopened source exact.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<f64>>,
    trees: Vec<TreeEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a tree with index and codewords")]
struct TreeEntry {
    index: usize,
    codewords: Vec<CodewordEntry>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a codeword with symbol, digits and next")]
struct CodewordEntry {
    symbol: String,
    digits: String,
    next: usize,
}

impl Code {
    /// Reads a code's JSON, which needs only `radix`, `symbols` and `trees`.
    pub fn from_json(text: &str) -> Result<Self, CodeError> {
        parse(text)?.try_into()
    }

    /// Writes the JSON that [`Code::from_json`] reads.
    pub fn to_json(&self) -> String {
        pretty(&Document::new(self, None))
    }
}

/// Reads a code's JSON, with the source that it was made for if it gives one.
pub(crate) fn read(text: &str) -> Result<(Code, Option<Source>), CodeError> {
    let mut document = parse(text)?;
    let weights = document.weights.take().or(document.probabilities.take());
    let code = Code::try_from(document)?;
    let Some(weights) = weights else { return Ok((code, None)) };
    if weights.len() != code.symbols().len() || weights.contains(&0.0) {
        return Err(CodeError::Malformed(
            "the code must give one positive probability for each symbol".into(),
        ));
    }
    let source = Source::new(code.symbols().iter().cloned().zip(weights))?;
    Ok((code, Some(source)))
}

pub(crate) fn pretty(value: &impl Serialize) -> String {
    // Only a map with keys that are not strings can fail, and no document has one.
    serde_json::to_string_pretty(value).unwrap_or_default()
}

fn parse(text: &str) -> Result<Document, CodeError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    if text.len() > MAX_JSON_BYTES {
        let limit = MAX_JSON_BYTES >> 20;
        return Err(CodeError::Malformed(format!(
            "the code is larger than the limit of {limit} MiB"
        )));
    }
    let text = text.trim_start_matches('\u{FEFF}');
    serde_json::from_str(text).or_else(|error| {
        // A newer version may have another shape, and then the version is the cause to name.
        if let Ok(Versioned { version }) = serde_json::from_str(text) {
            check_version(version)?;
        }
        Err(CodeError::Malformed(format!("this is not a code's JSON: {error}")))
    })
}

fn check_version(version: u64) -> Result<(), CodeError> {
    if version <= VERSION {
        return Ok(());
    }
    Err(CodeError::Malformed(format!(
        "the code has version {version}, but this aifv reads only version {VERSION}: use a newer one"
    )))
}

impl Document {
    pub(crate) fn new(code: &Code, source: Option<&Source>) -> Self {
        let entry = |(symbol, word): (&String, &Codeword)| CodewordEntry {
            symbol: symbol.clone(),
            digits: digits_text(&word.digits),
            next: word.next,
        };
        let trees = code.trees().iter().map(|tree| TreeEntry {
            index: tree.index(),
            codewords: code.symbols().iter().zip(tree.codewords()).map(entry).collect(),
        });
        Self {
            version: Some(VERSION),
            radix: code.radix(),
            symbols: code.symbols().to_vec(),
            probabilities: source.map(|source| source.probabilities().to_vec()),
            weights: source.map(|source| source.weights().to_vec()),
            trees: trees.collect(),
        }
    }
}

impl From<Code> for Document {
    fn from(code: Code) -> Self {
        Self::new(&code, None)
    }
}

impl TryFrom<Document> for Code {
    type Error = CodeError;

    fn try_from(document: Document) -> Result<Self, CodeError> {
        check_version(document.version.unwrap_or(VERSION))?;
        crate::source::check_labels(&document.symbols)?;
        let index: HashMap<&str, usize> =
            document.symbols.iter().enumerate().map(|(i, label)| (label.as_str(), i)).collect();
        let trees = document
            .trees
            .iter()
            .map(|tree| Ok((tree.index, tree.read(&document.symbols, &index)?)));
        let trees = trees.collect::<Result<Vec<_>, CodeError>>()?;
        Self::new(document.radix, document.symbols, trees)
    }
}

impl TreeEntry {
    fn read(
        &self,
        symbols: &[String],
        index: &HashMap<&str, usize>,
    ) -> Result<Vec<Codeword>, CodeError> {
        let fault = |label: &str, what: &str| {
            CodeError::Malformed(format!("in {}, {} {what}", tree_name(self.index), quoted(label)))
        };
        let mut words: Vec<Option<Codeword>> = vec![None; symbols.len()];
        for CodewordEntry { symbol, digits, next } in &self.codewords {
            let &at = index
                .get(symbol.as_str())
                .ok_or_else(|| fault(symbol, "is not one of the symbols"))?;
            let digits: Option<Vec<u8>> =
                digits.chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
            let digits =
                digits.ok_or_else(|| fault(symbol, "has digits other than 0-9 and a-f"))?;
            if words[at].replace(Codeword::new(digits, *next)).is_some() {
                return Err(fault(symbol, "has two codewords"));
            }
        }
        words
            .into_iter()
            .zip(symbols)
            .map(|(word, label)| word.ok_or_else(|| fault(label, "has no codeword")))
            .collect()
    }
}
