//! `aifv compress` and `aifv decompress`.

mod output;
#[cfg_attr(not(unix), path = "files/other.rs")]
#[cfg_attr(unix, path = "files/unix.rs")]
mod system;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ValueHint;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use same_file::Handle;

use super::Failure;
use super::failure::note;
use crate::code::MAX_DELAY;
use crate::codec::file::{FileError, FileLevel, FileOptions, SUFFIX};
use output::Output;

#[derive(clap::Args)]
#[command(after_help = "\
Without -o or -c, each FILE is compressed to FILE.aifv, and standard input to standard output.
FILE itself is kept.

Examples:
  aifv compress book.txt notes.txt
  aifv compress --best -c scan.pbm > scan.aifv
  tar c notes | aifv compress -o notes.tar.aifv")]
pub(super) struct CompressArgs {
    #[command(flatten)]
    files: FileArgs,
    /// Seek the smallest file, which takes far longer
    #[arg(short = '9', long, overrides_with = "fast")]
    best: bool,
    /// Use few codes, for a file that is a little larger, and faster to write and to restore
    #[arg(short = '1', long)]
    fast: bool,
    /// Use codes with at most N bits of decoding delay, from 0 to 6. 0 and 1 allow only Huffman's
    #[arg(long, value_name = "N", default_value_t = MAX_DELAY)]
    #[arg(allow_negative_numbers = true, value_parser = delay)]
    delay: usize,
}

fn delay(text: &str) -> Result<usize, &'static str> {
    let delay = text.parse().ok().filter(|&delay| delay <= MAX_DELAY);
    delay.ok_or("give a whole number of bits from 0 to 6")
}

#[derive(clap::Args)]
#[command(after_help = "\
Without -o or -c, each FILE.aifv is restored to FILE, and standard input to standard output.
FILE.aifv itself is kept. Compressed files that were joined end to end are restored as one.

Examples:
  aifv decompress book.txt.aifv
  aifv decompress --test *.aifv
  aifv decompress -c notes.tar.aifv | tar x")]
pub(super) struct DecompressArgs {
    #[command(flatten)]
    files: FileArgs,
    /// Check each FILE, and write nothing
    #[arg(short, long, conflicts_with_all = ["output", "stdout"])]
    test: bool,
}

#[derive(clap::Args)]
struct FileArgs {
    /// The files to read, or - for standard input
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write to standard output, as -o - does
    #[arg(short = 'c', long, conflicts_with = "output")]
    stdout: bool,
    /// Replace an output that exists, once the new file is complete
    #[arg(short, long)]
    force: bool,
    /// Keep FILE, which is always done
    #[arg(short, long)]
    keep: bool,
    /// Keep N cores busy, or with 0, every core. The output is the same
    #[arg(short = 'T', long, value_name = "N", default_value_t = 0)]
    threads: usize,
    /// Report the sizes, even if standard error is not a terminal
    #[arg(short, long, conflicts_with = "quiet")]
    verbose: bool,
    /// Show neither progress nor sizes
    #[arg(short, long)]
    quiet: bool,
}

pub(super) fn compress(CompressArgs { files: args, best, fast, delay }: CompressArgs) -> ExitCode {
    let level = match (best, fast) {
        (true, _) => FileLevel::Best,
        (_, true) => FileLevel::Fast,
        _ => FileLevel::Balanced,
    };
    let options = FileOptions { level, delay, threads: args.threads };
    args.for_each(|file| {
        let output = args.output_path(file, |file| {
            let mut name = file.as_os_str().to_owned();
            name.push(format!(".{SUFFIX}"));
            Ok(name.into())
        })?;
        if is_standard(&output) && io::stdout().is_terminal() && !args.force {
            return Err(Failure::Usage(
                "compressed bytes would garble the terminal: name a file with -o, or redirect the output"
                    .into(),
            ));
        }
        args.convert(file, Some(&output), |input, output| {
            // The comparison doubles the work, so it is made only on request.
            if args.verbose {
                let report = options.compress_and_report(input, output)?;
                return Ok(format!(
                    "{} bytes became {}; with Huffman's code they would be {}",
                    report.original, report.compressed, report.huffman
                ));
            }
            let mut counted = input.take(u64::MAX);
            let size = options.compress(&mut counted, output)?;
            Ok(format!("{} bytes became {size}", u64::MAX - counted.limit()))
        })
    })
}

pub(super) fn decompress(DecompressArgs { files: args, test }: DecompressArgs) -> ExitCode {
    let options = FileOptions { threads: args.threads, ..FileOptions::default() };
    let without_suffix = |file: &Path| match file.extension() {
        Some(suffix) if suffix == SUFFIX => Ok(file.with_extension("")),
        _ => Err(Failure::Usage(format!(
            "{} does not end in .{SUFFIX}, so name the output with -o",
            shown(file)
        ))),
    };
    args.for_each(|file| {
        if is_standard(file) && io::stdin().is_terminal() {
            return Err(Failure::Usage("name a compressed file, or pipe one in".into()));
        }
        let output = (!test).then(|| args.output_path(file, without_suffix)).transpose()?;
        args.convert(file, output.as_deref(), |input, output| {
            let length = options.decompress(input, output)?;
            Ok(if test {
                format!("sound, with {length} bytes")
            } else {
                format!("{length} bytes restored")
            })
        })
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
    /// Takes each file in turn. One that fails is reported, and does not stop the others.
    fn for_each(&self, run: impl Fn(&Path) -> Result<(), Failure>) -> ExitCode {
        if self.files.len() > 1 && self.output.as_deref().is_some_and(|path| !is_standard(path)) {
            let text = "-o names one file's output: leave it out, or join the outputs with -c";
            return Failure::Usage(text.into()).report();
        }
        let mut status = ExitCode::SUCCESS;
        for file in &self.files {
            match run(file) {
                Ok(()) => {}
                Err(Failure::ClosedPipe) => break,
                Err(failure) => status = failure.report(),
            }
        }
        status
    }

    fn output_path(
        &self,
        file: &Path,
        derive: fn(&Path) -> Result<PathBuf, Failure>,
    ) -> Result<PathBuf, Failure> {
        match &self.output {
            Some(path) => Ok(path.clone()),
            None if self.stdout || is_standard(file) => Ok("-".into()),
            // A name that is derived is a file's, even if it is "-".
            None => derive(file)
                .map(|path| if is_standard(&path) { Path::new(".").join(path) } else { path }),
        }
    }

    /// Runs `job` from `file` to `path`, or to nowhere, and reports the sentence that it returns.
    fn convert(
        &self,
        file: &Path,
        path: Option<&Path>,
        job: impl Fn(&mut dyn Read, &mut dyn Write) -> Result<String, FileError>,
    ) -> Result<(), Failure> {
        let name = if is_standard(file) { "standard input".into() } else { shown(file) };
        let cannot_read = |error: io::Error| Failure::io(format!("cannot read {name}"), &error);
        let (input, identity): (Box<dyn Read>, _) = if is_standard(file) {
            (Box::new(io::stdin().lock()), Handle::stdin())
        } else {
            let file = File::open(file).map_err(cannot_read)?;
            let identity = file.try_clone().and_then(Handle::from_file);
            (Box::new(file), identity)
        };
        let regular = identity.ok().and_then(|handle| {
            let metadata =
                handle.as_file().metadata().ok().filter(|metadata| metadata.is_file())?;
            Some((handle, metadata))
        });

        let mut output = match path {
            Some(path) => Output::open(path, regular.as_ref(), self.force)?,
            None => Output::Stream(Box::new(io::sink())),
        };
        // In a pipeline, the terminal may belong to a pager.
        let is_watched =
            io::stderr().is_terminal() && !self.quiet && (output.is_file() || path.is_none());
        let bar = progress(is_watched, regular.as_ref().map(|(_, file)| file.len()));
        let outcome = job(&mut bar.wrap_read(input), output.writer());
        drop(bar);
        let path = path.unwrap_or(file);
        let summary = outcome.map_err(|error| match error {
            FileError::Read(error) => cannot_read(error),
            FileError::Write(error) => output::cannot_write(path, &error),
            error => Failure::Input(format!("{name}: {error}")),
        })?;
        output.commit(path, regular.as_ref().map(|input| &input.1))?;
        if self.verbose || is_watched {
            match [path, file].into_iter().find(|path| !is_standard(path)) {
                Some(path) => note(format!("{}: {summary}", shown(path))),
                None => note(summary),
            }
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
