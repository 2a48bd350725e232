//! `aifv compress` and `aifv decompress`.

mod output;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use same_file::Handle;

use super::Failure;
use super::failure::note;
use crate::codec::file::{self, FileError, SUFFIX};
use output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Without -o, FILE is compressed to FILE.aifv, and standard input to standard output.
FILE itself is kept.

Examples:
  aifv compress book.txt
  tar c notes | aifv compress -o notes.tar.aifv")]
pub(super) struct CompressArgs {
    #[command(flatten)]
    files: FileArgs,
}

#[derive(clap::Args)]
#[command(after_help = "\
Without -o, FILE.aifv is restored to FILE, and standard input to standard output.
FILE.aifv itself is kept.

Examples:
  aifv decompress book.txt.aifv
  aifv decompress notes.tar.aifv -o - | tar x")]
pub(super) struct DecompressArgs {
    #[command(flatten)]
    files: FileArgs,
}

#[derive(clap::Args)]
struct FileArgs {
    /// The file to read, or - for standard input
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Replace OUT if it exists, once the new file is complete
    #[arg(short, long)]
    force: bool,
    /// Report the sizes, even if standard error is not a terminal
    #[arg(short, long, conflicts_with = "quiet")]
    verbose: bool,
    /// Show neither progress nor sizes
    #[arg(short, long)]
    quiet: bool,
}

pub(super) fn compress(CompressArgs { files }: CompressArgs) -> Result<(), Failure> {
    let output = files.output_path(|file| {
        let mut name = file.as_os_str().to_owned();
        name.push(format!(".{SUFFIX}"));
        Ok(name.into())
    })?;
    if is_standard(&output) && io::stdout().is_terminal() && !files.force {
        return Err(Failure::Usage(
            "compressed bytes would garble the terminal: name a file with -o, or redirect the output"
                .into(),
        ));
    }
    files.convert(&output, |input, output| {
        let report = file::compress_and_report(input, output)?;
        Ok(format!(
            "{} bytes became {}; with Huffman's code they would be {}",
            report.original, report.compressed, report.huffman
        ))
    })
}

pub(super) fn decompress(DecompressArgs { files }: DecompressArgs) -> Result<(), Failure> {
    if is_standard(&files.file) && io::stdin().is_terminal() {
        return Err(Failure::Usage("name a compressed file, or pipe one in".into()));
    }
    let output = files.output_path(|file| match file.extension() {
        Some(suffix) if suffix == SUFFIX => Ok(file.with_extension("")),
        _ => Err(Failure::Usage(format!(
            "{} does not end in .{SUFFIX}, so name the output with -o",
            shown(file)
        ))),
    })?;
    files.convert(&output, |input, output| {
        Ok(format!("{} bytes restored", file::decompress(input, output)?))
    })
}

fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A path for a message. A file's name must not steer the terminal.
fn shown(path: &Path) -> String {
    let escape =
        |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    path.to_string_lossy().chars().map(escape).collect()
}

impl FileArgs {
    fn output_path(
        &self,
        derive: fn(&Path) -> Result<PathBuf, Failure>,
    ) -> Result<PathBuf, Failure> {
        match &self.output {
            Some(path) => Ok(path.clone()),
            None if is_standard(&self.file) => Ok("-".into()),
            // A name that is derived is a file's, even if it is "-".
            None => derive(&self.file)
                .map(|path| if is_standard(&path) { Path::new(".").join(path) } else { path }),
        }
    }

    /// Runs `job` from the input to the output, and reports the sentence that it returns.
    fn convert(
        &self,
        path: &Path,
        job: fn(&mut dyn Read, &mut dyn Write) -> Result<String, FileError>,
    ) -> Result<(), Failure> {
        let name =
            if is_standard(&self.file) { "standard input".into() } else { shown(&self.file) };
        let cannot_read = |error: io::Error| Failure::io(format!("cannot read {name}"), &error);
        let (input, identity): (Box<dyn Read>, _) = if is_standard(&self.file) {
            (Box::new(io::stdin().lock()), Handle::stdin())
        } else {
            let file = File::open(&self.file).map_err(cannot_read)?;
            let identity = file.try_clone().and_then(Handle::from_file);
            (Box::new(file), identity)
        };
        let regular = identity.ok().and_then(|handle| {
            let metadata =
                handle.as_file().metadata().ok().filter(|metadata| metadata.is_file())?;
            Some((handle, metadata))
        });

        let mut output = Output::open(path, regular.as_ref(), self.force)?;
        let is_watched = io::stderr().is_terminal() && !self.quiet;
        // In a pipeline, the terminal may belong to a pager.
        let bar = progress(is_watched && output.is_file(), regular.map(|(_, file)| file.len()));
        let outcome = job(&mut bar.wrap_read(input), output.writer());
        drop(bar);
        let summary = outcome.map_err(|error| match error {
            FileError::Read(error) => cannot_read(error),
            FileError::Write(error) => output::cannot_write(path, &error),
            error => Failure::Input(format!("{name}: {error}")),
        })?;
        let is_reported = self.verbose || (is_watched && output.is_file());
        output.commit(path)?;
        if is_reported {
            note(if is_standard(path) { summary } else { format!("{}: {summary}", shown(path)) });
        }
        Ok(())
    }
}

fn progress(is_shown: bool, length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        _ if !is_shown => return ProgressBar::hidden(),
        Some(length) => {
            (ProgressBar::new(length), "{wide_bar} {bytes} of {total_bytes}, {eta} left")
        }
        None => (ProgressBar::no_length(), "{bytes} read"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
