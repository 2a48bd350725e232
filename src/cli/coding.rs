//! `aifv encode` and `aifv decode`: a message through a saved code.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::failure::note;
use super::input::{CodeArgs, read_file};
use super::{Failure, print};
use crate::code::digits_text;
use crate::codec::{Decoder, EventKind, digits};
use crate::source::document;
use crate::source::label::printable;
use crate::source::phrase::counted;
use crate::source::{MAX_MESSAGE_SYMBOLS, message};

/// The most text that either command reads or writes, in bytes.
const MAX_TEXT_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  aifv encode --code code.json abacab
  aifv encode --code words.json 'to be or not to be'
  aifv encode --code code.json < message.txt")]
pub(super) struct EncodeArgs {
    #[command(flatten)]
    code: CodeArgs,
    /// The message, with spaces between symbols if a label is longer than one character.
    /// Without it, standard input
    #[arg(allow_hyphen_values = true)]
    message: Option<String>,
}

pub(super) fn encode(args: EncodeArgs) -> Result<(), Failure> {
    let (code, _) = args.code.read()?;
    let symbols = code.symbols();
    let has = |label: &str| symbols.iter().any(|symbol| symbol == label);
    let text = match args.message {
        Some(text) if text != "-" || has("-") => text,
        _ => {
            let mut text = standard_input(&args.code)?;
            // The line end that echo adds is part of the message only if it can be.
            if !has("\n") && !has("\r\n") {
                text.truncate(text.trim_end_matches(['\r', '\n']).len());
            }
            text
        }
    };
    let message = message::parse(symbols, &text)?;
    let mut length = 0;
    code.walk(&message, |_, _, word| length += word.digits().len() as u64)?;
    check_output(length)?;
    print(&(digits_text(&code.encode(&message)?) + "\n"))
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  aifv decode --code code.json --count 4 1011011
  aifv encode --code code.json abacab | aifv decode --code code.json --count 6")]
pub(super) struct DecodeArgs {
    #[command(flatten)]
    code: CodeArgs,
    /// The number of symbols in the message. A codeword may be empty, so the digits do not tell
    #[arg(long, value_name = "N")]
    count: usize,
    /// Print no newline after the message
    #[arg(long, short)]
    no_newline: bool,
    /// The digits, 0-9 and a-f. Spaces and dots are skipped. Without them, standard input
    digits: Option<String>,
}

pub(super) fn decode(args: DecodeArgs) -> Result<(), Failure> {
    if args.count > MAX_MESSAGE_SYMBOLS {
        return Err(message::MessageError::TooLong.into());
    }
    let (code, _) = args.code.read()?;
    let text = match args.digits {
        Some(text) if text != "-" => text,
        _ => standard_input(&args.code)?,
    };
    let digits = digits::parse(&text, code.radix())?;
    let (mut message, mut used) = (Vec::new(), 0);
    Decoder::new(&code, args.count).feed(&digits, &mut |event| {
        if let EventKind::Symbol(symbol) = event.kind {
            message.push(symbol);
            used = event.traced;
        }
    })?;
    check_output(message.iter().map(|&symbol| code.symbols()[symbol].len() as u64).sum())?;
    if used < digits.len() {
        let (left, count) = (counted(digits.len() - used, "digit"), counted(args.count, "symbol"));
        note(format!("{left} left over after {count}, from digit {}", used + 1));
    }
    let mut text = message::format(code.symbols(), &message);
    // A pipe gets the exact message, and a terminal nothing that could steer it.
    if io::stdout().is_terminal() {
        text = text.split('\n').map(printable).collect::<Vec<String>>().join("\n");
    }
    print(&(text + if args.no_newline { "" } else { "\n" }))
}

fn standard_input(code: &CodeArgs) -> Result<String, Failure> {
    if code.is_stdin() {
        return Err(Failure::Usage(
            "the code comes from standard input, so give the message or digits as an argument"
                .into(),
        ));
    }
    let bytes = read_file(Path::new("-"), MAX_TEXT_BYTES)?;
    let document = document::open(&bytes, None, None)?;
    document.notice.iter().for_each(note);
    Ok(document.text.into_owned())
}

fn check_output(bytes: u64) -> Result<(), Failure> {
    if bytes <= MAX_TEXT_BYTES as u64 {
        return Ok(());
    }
    let limit = MAX_TEXT_BYTES >> 20;
    Err(Failure::Input(format!("the output would be larger than the limit of {limit} MiB")))
}
