//! The arguments that say which source or code to read, and which code to look for.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::Failure;
use super::failure::note;
use crate::code::{Code, Family, MAX_JSON_BYTES, json};
use crate::source::label::printable;
use crate::source::presets::ENGLISH_CREDIT;
use crate::source::read::hints::{Format, RowId};
use crate::source::read::{self, Hints, ReadAs, Reading, Remedy};
use crate::source::{MAX_SYMBOLS, ReadError, Source, document};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("way").args(["text", "words", "bytes", "preset"]))]
#[command(group = clap::ArgGroup::new("table").args(["format", "column", "labels", "drop", "keep"]).multiple(true).conflicts_with("way"))]
pub(super) struct SourceArgs {
    /// The distribution: a list, a table or a literal. Without it, or with -, standard input
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// The column of a table that holds the weights, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The column that holds the labels, likewise, or "none" to name the symbols a, b, c and so on
    #[arg(long, value_name = "NAME")]
    labels: Option<String>,
    /// How the input is written. No other format is tried, and a line that does not fit is an error
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// The encoding of the text, such as utf-8, windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", conflicts_with_all = ["bytes", "preset"], value_parser = encoding)]
    encoding: Option<String>,
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME", conflicts_with_all = ["bytes", "preset"])]
    sheet: Option<String>,
    /// Leave out these lines of the input
    #[arg(long, value_name = "LINE,...", value_delimiter = ',')]
    drop: Vec<usize>,
    /// Read these lines as symbols, though they look like totals or remarks
    #[arg(long, value_name = "LINE,...", value_delimiter = ',')]
    keep: Vec<usize>,
    /// Take the input as a sample, and count its characters
    #[arg(long)]
    text: bool,
    /// Take the input as a sample, and count its words
    #[arg(long)]
    words: bool,
    /// Take the input as a sample, and count its bytes
    #[arg(long)]
    bytes: bool,
    /// Ignore case and punctuation, so that "The" and "the," are one symbol
    #[arg(long, conflicts_with_all = ["bytes", "preset"])]
    normalize: bool,
    /// Keep the N most frequent symbols, and pool the rest as one more
    #[arg(long, value_name = "N", conflicts_with = "preset", value_parser = clap::value_parser!(u32).range(1..))]
    top: Option<u32>,
    /// In place of a file: english, uniform:N, p1:N, p2:N, zipf:N[:EXPONENT],
    /// geometric:N[:RATIO] or binomial:N[:PROBABILITY], for N symbols
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = preset)]
    preset: Option<Reading>,
}

impl SourceArgs {
    /// Reads the source, and prints the reader's notices.
    pub(super) fn read(&self) -> Result<Source, Failure> {
        Ok(self.reading()?.source)
    }

    /// Like [`Self::read`], with the summary of how it was read.
    pub(super) fn reading(&self) -> Result<Reading, Failure> {
        if let Some(reading) = &self.preset {
            return Ok(reading.clone());
        }
        let read_as = match (self.text, self.words, self.bytes) {
            (true, ..) => ReadAs::Characters,
            (_, true, _) => ReadAs::Words,
            (.., true) => ReadAs::Bytes,
            _ => ReadAs::Table,
        };
        let bytes = read_file(self.file.as_deref().unwrap_or(Path::new("-")), read_as.limit())?;
        let reading = if read_as == ReadAs::Bytes {
            read::count_bytes(&bytes, &self.hints())
        } else {
            let document = document::open(&bytes, self.encoding.as_deref(), self.sheet.as_deref())?;
            match document.notice {
                Some(doubt) if document.has_rivals => {
                    return Err(Failure::Input(format!("{doubt}: choose one with --sheet")));
                }
                Some(guess) if document.encoding.is_some() => {
                    note(format!("{guess} (--encoding gives another)"))
                }
                notice => notice.iter().for_each(note),
            }
            read::read(&document.text, read_as, &self.hints())
        };
        let reading = reading.map_err(advise)?;
        reading.notices.iter().for_each(note);
        Ok(reading)
    }

    fn hints(&self) -> Hints {
        let rows =
            |lines: &[usize]| lines.iter().map(|&line| RowId { line, place: None }).collect();
        Hints {
            format: self.format,
            labels: self.labels.clone(),
            dropped: rows(&self.drop),
            kept: rows(&self.keep),
            top: self.top.map(|top| top as usize),
            normalize: self.normalize,
            ..Hints::column(self.column.as_deref())
        }
    }
}

/// Adds the option that answers the reader's question.
fn advise(error: ReadError) -> Failure {
    let advice = match &error.remedy {
        Remedy::None => String::new(),
        Remedy::Column(_) => " with --column".into(),
        Remedy::Labels => " with --labels".into(),
        Remedy::Format(_) => " with --format".into(),
        Remedy::Row(RowId { line, .. }) => format!(" with --drop {line} or --keep {line}"),
        Remedy::Top => format!(" with --top {} or fewer", MAX_SYMBOLS - 1),
        Remedy::Sample => ": to count it as a sample, use --text, --words or --bytes".into(),
    };
    Failure::Input(format!("{error}{advice}"))
}

fn encoding(name: &str) -> Result<String, String> {
    document::code_page::named(name).map(|_| name.into())
}

fn preset(text: &str) -> Result<Reading, String> {
    let source = Source::preset(text).map_err(|error| error.to_string())?;
    Ok(match text.eq_ignore_ascii_case("english") {
        true => Reading::new(source, &format!("English. {ENGLISH_CREDIT}")),
        false => Reading::new(source, text),
    })
}

/// Reads a file, or standard input for `-`, and stops as soon as it is past `limit` bytes.
pub(super) fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".into() } else { printable(&path.to_string_lossy()) };
    let failed = |error: io::Error| Failure::io(format!("cannot read {name}"), &error);
    let reader: Box<dyn Read> = if is_stdin {
        if io::stdin().is_terminal() {
            note("reading standard input: end it with Ctrl-D, or Ctrl-Z on Windows");
        }
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(failed)?;
        if file.metadata().is_ok_and(|about| about.len() > limit as u64) {
            return Err(ReadError::too_large(limit).into());
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() > limit { Err(ReadError::too_large(limit).into()) } else { Ok(bytes) }
}

#[derive(clap::Args)]
pub(super) struct CodeArgs {
    /// The code, as `aifv solve --json` prints it, or - for standard input
    #[arg(long, value_name = "FILE")]
    code: PathBuf,
}

impl CodeArgs {
    /// Reads the code, with its source if the file gives one.
    pub(super) fn read(&self) -> Result<(Code, Option<Source>), Failure> {
        let bytes = read_file(&self.code, MAX_JSON_BYTES)?;
        Ok(json::read(&document::open(&bytes, None, None)?.text)?)
    }

    pub(super) fn is_stdin(&self) -> bool {
        self.code == Path::new("-")
    }
}

#[derive(clap::Args)]
pub(super) struct FamilyArgs {
    /// The number of digits, from 2 to 16
    #[arg(long, value_name = "K", default_value_t = 2)]
    radix: usize,
    /// Use only the trees T0 and TJ, with J from 1 to K-2
    #[arg(long, value_name = "J")]
    two_tree: Option<usize>,
}

impl FamilyArgs {
    pub(super) fn family(&self) -> Result<Family, Failure> {
        Family::try_from((self.radix, self.two_tree))
            .map_err(|error| Failure::Usage(error.to_string()))
    }
}
