//! Writing results, notices and errors without panicking on a closed or full stream.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use serde::Serialize;

use crate::source::label::printable_json;

/// Why a subcommand stopped.
pub(super) enum Failure {
    /// Bad input, or a file that cannot be read or written.
    Input(String),
    /// Arguments that do not go together.
    Usage(String),
    /// The reader of our output has left, which is its right.
    ClosedPipe,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Input(error.to_string())
    }
}

impl Failure {
    /// An I/O error, with what was being done: "cannot read counts.csv".
    pub(super) fn io(doing: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(format!("{doing}: {error}")),
        }
    }

    pub(super) fn report(self) -> ExitCode {
        let (status, text) = match self {
            Self::Input(text) => (1, text),
            Self::Usage(text) => (2, text),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        tell("error", text);
        ExitCode::from(status)
    }
}

/// Writes a result to standard output, as it is.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    print_bytes(text.as_bytes())
}

pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    (out.write_all(bytes).and_then(|()| out.flush()))
        .map_err(|error| Failure::io("cannot write the output", &error))
}

/// Writes JSON as it is made, since a large code's can pass a gigabyte.
pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    let mut out = Printable(BufWriter::with_capacity(1 << 16, io::stdout().lock()));
    let written = serde_json::to_writer_pretty(&mut out, value).map_err(io::Error::from);
    (written.and_then(|()| out.write_all(b"\n")).and_then(|()| out.flush()))
        .map_err(|error| Failure::io("cannot write the output", &error))
}

/// Escapes the hidden characters in JSON. serde_json writes whole characters at a time.
struct Printable<W>(W);

impl<W: Write> Write for Printable<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|byte| matches!(byte, b'\n' | b' '..=b'~')) {
            self.0.write_all(bytes)?;
        } else {
            self.0.write_all(printable_json(&String::from_utf8_lossy(bytes)).as_bytes())?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Writes a notice to standard error.
pub(super) fn note(text: impl Display) {
    tell("note", text);
}

fn tell(kind: &str, text: impl Display) {
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(io::stderr(), "{kind}: {text}");
}
