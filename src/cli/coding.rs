//! `aifv encode` and `aifv decode`: a message through a saved code.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::failure::{note, print_bytes};
use super::input::{CodeArgs, read_file};
use super::{Failure, print};
use crate::code::{Code, digits_text};
use crate::codec::{CodecError, Ending, digits};
use crate::source::label::{printable, quoted, to_byte};
use crate::source::phrase::counted;
use crate::source::{MAX_MESSAGE_SYMBOLS, document, message};

/// The longest message of bytes.
const MAX_MESSAGE_BYTES: usize = 16 << 20;

/// The most text that either command reads or writes, in bytes.
const MAX_TEXT_BYTES: usize = 64 << 20;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  aifv encode --code code.json abacab
  aifv encode --code words.json 'to be or not to be'
  aifv encode --code code.json --ending eof < message.txt
  aifv encode --code bytes.json --bytes < picture.bmp")]
pub(super) struct EncodeArgs {
    #[command(flatten)]
    code: CodeArgs,
    /// How the decoder will know where the message ends
    #[arg(long, default_value = "count")]
    ending: Ending,
    /// Take each byte as a symbol, for a code from `aifv solve --bytes`
    #[arg(long)]
    bytes: bool,
    /// The message, with spaces between symbols if a label is longer than one character.
    /// Without it, standard input
    #[arg(allow_hyphen_values = true)]
    message: Option<String>,
}

pub(super) fn encode(args: EncodeArgs) -> Result<(), Failure> {
    let (code, _) = args.code.read()?;
    let (message, is_bytes) = match args.message {
        Some(text) if args.bytes && text != "-" => (of_bytes(&code, text.as_bytes())?, true),
        Some(text) if text != "-" || (!args.bytes && code.index_of("-").is_some()) => {
            (code.parse_message(&text)?, false)
        }
        _ => of_input(&code, &standard_input(&args.code)?, args.bytes)?,
    };
    let mut length = 0;
    code.walk(&message, |_, _, word| length += word.digits().len() as u64)?;
    check_output(length)?;
    print(&(digits_text(&code.encode_ended(&message, args.ending)?) + "\n"))?;
    let ending = match args.ending {
        Ending::Count => format!("--count {}", message.len()),
        Ending::Eof => "--ending eof".into(),
        Ending::Delta => "--ending delta".into(),
    };
    let bytes = if is_bytes { " --bytes" } else { "" };
    note(format!("{}: decode with {ending}{bytes}", counted(message.len(), "symbol")));
    Ok(())
}

/// The message in a file, and whether its symbols are the file's bytes.
fn of_input(code: &Code, input: &[u8], is_bytes: bool) -> Result<(Vec<usize>, bool), Failure> {
    // A text that spells out labels, such as "a 0xFF", is also a row of bytes.
    let is_spaced = message::is_spaced(code.symbols());
    let spelt = str::from_utf8(input).ok().filter(|_| is_spaced && !is_bytes);
    if let Some(message) = spelt.and_then(|text| code.parse_message(text.trim_end()).ok()) {
        return Ok((message, false));
    }
    match of_bytes(code, input) {
        Ok(message) => {
            let is_bytes = is_bytes || is_spaced || message.len() > MAX_MESSAGE_SYMBOLS;
            return Ok((message, is_bytes));
        }
        Err(failure) if is_bytes || (is_spaced && byte_values(code).is_ok()) => {
            return Err(failure);
        }
        Err(_) => {}
    }
    let mut text = text_of(input)?;
    // The line end that echo adds is part of the message only if it can be.
    if code.index_of("\n").or(code.index_of("\r\n")).is_none() {
        text.truncate(text.trim_end_matches(['\r', '\n']).len());
    }
    Ok((code.parse_message(&text)?, false))
}

/// The byte that each symbol stands for.
fn byte_values(code: &Code) -> Result<Vec<u8>, Failure> {
    let value = |label: &String| {
        to_byte(label).ok_or_else(|| {
            let label = quoted(label);
            Failure::Input(format!("{label} is no byte: make the code with `aifv solve --bytes`"))
        })
    };
    code.symbols().iter().map(value).collect()
}

fn of_bytes(code: &Code, bytes: &[u8]) -> Result<Vec<usize>, Failure> {
    let mut symbols = [None; 256];
    for (symbol, byte) in byte_values(code)?.into_iter().enumerate() {
        symbols[usize::from(byte)] = Some(symbol);
    }
    if bytes.len() > MAX_MESSAGE_BYTES {
        let limit = MAX_MESSAGE_BYTES >> 20;
        return Err(Failure::Input(format!(
            "the message is larger than the limit of {limit} MiB: use `aifv compress`"
        )));
    }
    let symbol = |(at, &byte): (usize, &u8)| {
        symbols[usize::from(byte)].ok_or_else(|| {
            Failure::Input(format!(
                "byte {} of the message, 0x{byte:02X}, is not in the code",
                at + 1
            ))
        })
    };
    bytes.iter().enumerate().map(symbol).collect()
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  aifv decode --code code.json --count 4 1011011
  aifv encode --code code.json abacab | aifv decode --code code.json --count 6
  aifv decode --code bytes.json --ending eof --bytes < digits.txt > picture.bmp")]
pub(super) struct DecodeArgs {
    #[command(flatten)]
    code: CodeArgs,
    /// The number of symbols in the message. A codeword may be empty, so the digits do not tell
    #[arg(long, value_name = "N", required_unless_present = "ending")]
    #[arg(required_if_eq("ending", "count"))]
    count: Option<usize>,
    /// The ending that the message was encoded with
    #[arg(long)]
    ending: Option<Ending>,
    /// Write each symbol as a byte, and no newline, for a code from `aifv solve --bytes`
    #[arg(long)]
    bytes: bool,
    /// Print no newline after the message
    #[arg(long, short)]
    no_newline: bool,
    /// The digits, 0-9 and a-f. Spaces and dots are skipped. Without them, standard input
    digits: Option<String>,
}

pub(super) fn decode(args: DecodeArgs) -> Result<(), Failure> {
    let ending = args.ending.unwrap_or_default();
    let most = if args.bytes { MAX_MESSAGE_BYTES } else { MAX_MESSAGE_SYMBOLS };
    if args.count.is_some() && ending != Ending::Count {
        return Err(Failure::Usage("this ending is in the digits: leave out --count".into()));
    } else if args.count.is_some_and(|count| count > most) {
        return Err(CodecError::TooLong { most }.into());
    }
    let (code, _) = args.code.read()?;
    let values = args.bytes.then(|| byte_values(&code)).transpose()?;
    let text = match args.digits {
        Some(text) if text != "-" => text,
        _ => text_of(&standard_input(&args.code)?)?,
    };
    let digits = digits::parse(&text, code.radix())?;
    let (message, used) = code.read_ended(&digits, ending, args.count.unwrap_or(most))?;
    if used < digits.len() {
        let left = counted(digits.len() - used, "digit");
        let count = counted(message.len(), "symbol");
        note(format!("{left} left over after {count}, from digit {}", used + 1));
    }
    if let Some(values) = values.filter(|_| !io::stdout().is_terminal()) {
        return print_bytes(&message.iter().map(|&symbol| values[symbol]).collect::<Vec<u8>>());
    }
    check_output(message.iter().map(|&symbol| code.symbols()[symbol].len() as u64).sum())?;
    let mut text = message::format(code.symbols(), &message);
    // A pipe gets the exact message, and a terminal nothing that could steer it.
    if io::stdout().is_terminal() {
        text = text.split('\n').map(printable).collect::<Vec<String>>().join("\n");
    }
    print(&(text + if args.no_newline { "" } else { "\n" }))
}

fn standard_input(code: &CodeArgs) -> Result<Vec<u8>, Failure> {
    if code.is_stdin() {
        return Err(Failure::Usage(
            "the code comes from standard input, so give the message or digits as an argument"
                .into(),
        ));
    }
    read_file(Path::new("-"), MAX_TEXT_BYTES)
}

fn text_of(bytes: &[u8]) -> Result<String, Failure> {
    let document = document::open(bytes, None, None)?;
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
