//! The JSON form of a code: version 1 for the paper's families, and 2 for the others.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::error::CodeError;
use super::family::Family;
use super::mode::Mode;
use super::notation::{digits_text, tree_name};
use super::tree::Codeword;
use super::valid::Code;
use crate::source::Source;
use crate::source::label::quoted;

const VERSION: u64 = 2;

/// The largest JSON text that is read as a code. Fifteen trees of a million words take 1.3 GiB.
pub const MAX_JSON_BYTES: usize = 2 << 30;

/// What every code's JSON has. Unknown fields are ignored, so writers may add figures.
///
/// `C` is a tree's list of codewords. A code can have millions, so they are never copied.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with radix, symbols and trees")]
pub(crate) struct Document<C> {
    #[serde(default)]
    version: Option<u64>,
    /// Version 1 has neither of these, and ignores whatever stands under their names.
    #[serde(default, skip_serializing_if = "Value::is_null")]
    family: Value,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    delay: Value,
    radix: usize,
    symbols: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    probabilities: Option<Vec<f64>>,
    /// The weights as given, which keep a reopened source exact.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<f64>>,
    trees: Vec<TreeEntry<C>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a tree with index and codewords")]
struct TreeEntry<C> {
    index: usize,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    mode: Value,
    codewords: C,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a codeword with symbol, digits and next")]
struct CodewordEntry<'a> {
    #[serde(borrow)]
    symbol: Cow<'a, str>,
    #[serde(borrow)]
    digits: Cow<'a, str>,
    next: usize,
}

type Entries<'a> = Vec<CodewordEntry<'a>>;

/// A tree's labels and codewords, to be written as [`Entries`].
pub(crate) struct Listing<'a>(&'a [String], &'a [Codeword]);

impl Serialize for Listing<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().zip(self.1).map(|(symbol, word)| CodewordEntry {
            symbol: symbol.into(),
            digits: digits_text(&word.digits).into(),
            next: word.next,
        }))
    }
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
#[cfg(any(feature = "cli", feature = "browser"))]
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

fn parse(text: &str) -> Result<Document<Entries<'_>>, CodeError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    if text.len() > MAX_JSON_BYTES {
        let limit = MAX_JSON_BYTES >> 30;
        return Err(CodeError::Malformed(format!(
            "the code is larger than the limit of {limit} GiB"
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
        "the code has version {version}, but this aifv reads only up to version {VERSION}: use a newer one"
    )))
}

impl Document<Entries<'_>> {
    fn family(&self) -> Result<Family, CodeError> {
        let is_named = self.family.is_string() && self.delay.is_u64();
        let version = self.version.unwrap_or(1 + u64::from(is_named));
        check_version(version)?;
        match (self.family.as_str().zip(self.delay.as_u64()), self.radix) {
            _ if version < 2 => Family::new(self.radix),
            (Some((name, delay)), 2) => Family::named(name, delay.try_into().unwrap_or(usize::MAX)),
            _ => Err(CodeError::Malformed(
                "a code of version 2 needs a family, a delay, and the radix 2".into(),
            )),
        }
    }
}

impl<'a> Document<Listing<'a>> {
    pub(crate) fn new(code: &'a Code, source: Option<&Source>) -> Self {
        let name = code.family().name();
        let trees = code.trees().iter().map(|tree| TreeEntry {
            index: tree.index(),
            mode: name.map(|_| tree.mode().fractions()).into(),
            codewords: Listing(code.symbols(), tree.codewords()),
        });
        Self {
            version: Some(if name.is_some() { 2 } else { 1 }),
            family: name.map(|name| name.0).into(),
            delay: name.map(|name| name.1).into(),
            radix: code.radix(),
            symbols: code.symbols().to_vec(),
            probabilities: source.map(|source| source.probabilities().to_vec()),
            weights: source.map(|source| source.weights().to_vec()),
            trees: trees.collect(),
        }
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Document::new(self, None).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Code {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Document::<Entries>::deserialize(deserializer)?.try_into().map_err(serde::de::Error::custom)
    }
}

impl TryFrom<Document<Entries<'_>>> for Code {
    type Error = CodeError;

    fn try_from(document: Document<Entries>) -> Result<Self, CodeError> {
        let family = document.family()?;
        crate::source::check_labels(&document.symbols)?;
        let index: HashMap<&str, usize> =
            document.symbols.iter().enumerate().map(|(i, label)| (label.as_str(), i)).collect();
        let trees = document.trees.into_iter().map(|tree| {
            Ok((tree.index, tree.mode(family)?, tree.read(&document.symbols, &index)?))
        });
        let trees = trees.collect::<Result<Vec<_>, CodeError>>()?;
        Self::of_family(family, document.symbols, trees)
    }
}

impl Mode {
    /// Its ends as JSON has them: `["1/4", "7/8"]`.
    pub(crate) fn fractions(self) -> Vec<String> {
        self.ends().map(|end| end.to_string()).into()
    }
}

impl TreeEntry<Entries<'_>> {
    fn mode(&self, family: Family) -> Result<Option<Mode>, CodeError> {
        let Some((name, delay)) = family.name() else { return Ok(None) };
        let fault =
            |what: String| CodeError::Malformed(format!("{} {what}", tree_name(self.index)));
        let end = |end: &Value| {
            let text = end.as_str()?;
            let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
            let [top, bottom] = [top, bottom].map(|part| part.trim().parse::<u32>().ok());
            Some(f64::from(top?) / f64::from(bottom?))
        };
        let ends = self.mode.as_array().filter(|ends| ends.len() == 2);
        let ends = ends.and_then(|ends| end(&ends[0]).zip(end(&ends[1])));
        let ends = ends.ok_or_else(|| fault(r#"needs a mode, such as ["1/4", "7/8"]"#.into()))?;
        family.modes().find(|mode| mode.bounds() == ends).map(Some).ok_or_else(|| {
            fault(format!(
                "has the mode {}, which no {name} code with delay {delay} has",
                self.mode
            ))
        })
    }

    fn read(
        &self,
        symbols: &[String],
        index: &HashMap<&str, usize>,
    ) -> Result<Vec<Codeword>, CodeError> {
        let fault = |label: &str, what: &str| {
            CodeError::Malformed(format!("in {}, {} {what}", tree_name(self.index), quoted(label)))
        };
        let mut words: Vec<Option<Codeword>> = vec![None; symbols.len()];
        for (i, CodewordEntry { symbol, digits, next }) in self.codewords.iter().enumerate() {
            // Nearly every writer keeps the symbols' order, which saves looking each one up.
            let in_order = symbols.get(i).is_some_and(|label| label == symbol).then_some(i);
            let at = in_order
                .or_else(|| index.get(&**symbol).copied())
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
