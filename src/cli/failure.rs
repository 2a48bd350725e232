//! Writing results, notices and errors without panicking on a closed or full stream.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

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

/// Writes a notice to standard error.
pub(super) fn note(text: impl Display) {
    tell("note", text);
}

fn tell(kind: &str, text: impl Display) {
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(io::stderr(), "{kind}: {text}");
}
