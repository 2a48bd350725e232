//! Digits as people type them.

use crate::code::digit_char;
use crate::source::label::quoted;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("digit {position}: {} is not a digit from 0 to {last}", quoted(&.found.to_string()))]
pub(crate) struct DigitError {
    position: usize,
    found: char,
    last: char,
}

/// Reads digits of a radix. Whitespace, λ and the dots that the paper sets between codewords are
/// skipped.
pub(crate) fn parse(text: &str, radix: usize) -> Result<Vec<u8>, DigitError> {
    let written =
        text.chars().filter(|&c| !c.is_whitespace() && !matches!(c, '.' | '·' | '_' | 'λ'));
    let digit = |(i, found): (usize, char)| match found.to_digit(radix as u32) {
        Some(digit) => Ok(digit as u8),
        None => Err(DigitError { position: i + 1, found, last: digit_char(radix as u8 - 1) }),
    };
    written.enumerate().map(digit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_papers_notation_and_names_a_bad_digit() {
        assert_eq!(parse("λ.1.00 F", 16), Ok(vec![1, 0, 0, 15]));
        assert_eq!(
            parse("1 02", 2).unwrap_err().to_string(),
            "digit 3: “2” is not a digit from 0 to 1"
        );
    }
}
