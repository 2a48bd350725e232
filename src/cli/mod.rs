//! The `aifv` command: one file per subcommand.

mod coding;
mod delay;
mod export;
mod failure;
mod files;
mod input;
mod program;
mod report;
mod solve;
mod sweep;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::{Failure, print};

/// Optimal AIFV codes: shorter than Huffman's, for a decoding delay of at most two bits.
#[derive(Parser)]
#[command(name = "aifv", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  echo 45 30 20 5 | aifv solve
  aifv solve counts.csv --json > code.json
  aifv encode --code code.json abacab
  aifv compress book.txt -o book.aifv

Results go to standard output, and notices and errors to standard error.
Bad input exits with 1, and bad usage with 2.";

#[derive(Subcommand)]
enum Command {
    /// Find the optimal code for a distribution
    Solve(solve::Args),
    /// Encode a message, and print its digits
    Encode(coding::EncodeArgs),
    /// Decode digits, and print the message
    Decode(coding::DecodeArgs),
    /// Compress files
    Compress(files::CompressArgs),
    /// Restore or check compressed files
    Decompress(files::DecompressArgs),
    /// Write a code's trees or codewords in another format
    Export(export::Args),
    /// Write one round's integer program in LP format
    Program(program::Args),
    /// Compare AIFV and Huffman codes over a range of sources
    Sweep(sweep::Args),
    /// Print a script that completes aifv's arguments in a shell
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// Runs the command line.
pub fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(args) => solve::run(args),
        Command::Encode(args) => coding::encode(args),
        Command::Decode(args) => coding::decode(args),
        Command::Compress(args) => return files::compress(args),
        Command::Decompress(args) => return files::decompress(args),
        Command::Export(args) => export::run(args),
        Command::Program(args) => program::run(args),
        Command::Sweep(args) => sweep::run(args),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "aifv", &mut script);
    print(&String::from_utf8_lossy(&script))
}
