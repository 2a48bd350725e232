//! The three ways to tell a decoder where a message ends (Remark 2).

use serde::{Deserialize, Serialize};

use crate::code::{Code, CodeError, Codeword};
use crate::source::{Source, SourceError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Ending {
    /// The decoder knows the length beforehand.
    #[default]
    Count,
    /// A last symbol, EOF, which is a leaf in every tree.
    Eof,
    /// The length goes first, in Elias's δ code.
    Delta,
}

/// EOF comes once in a message, so it weighs next to nothing: this share of the least weight.
const EOF_SHARE: f64 = 1.0 / 1024.0;

/// The source with EOF as its last and lightest symbol.
pub(crate) fn with_eof(source: &Source) -> Result<Source, SourceError> {
    let mut label = String::from("EOF");
    while source.symbols().contains(&label) {
        label.push('′');
    }
    let least = source.probabilities().iter().copied().fold(1.0, f64::min);
    let entries = source.symbols().iter().cloned().zip(source.probabilities().iter().copied());
    Source::new(entries.chain([(label, least * EOF_SHARE)]))
}

/// Makes the last symbol a leaf in every tree, so that nothing need follow it.
///
/// In an optimal code the lightest symbol has the dearest place. That is a deepest leaf, or a place
/// that ties with one, so the exchange costs nothing. A code that writes a tail needs no exchange.
pub(crate) fn eof_on_leaves(code: &Code) -> Result<Code, CodeError> {
    if !code.family().is_papers() {
        return Ok(code.clone());
    }
    let trees = code.trees().iter().map(|tree| {
        let mut words: Vec<Codeword> = tree.codewords().to_vec();
        let eof = words.len() - 1;
        if words[eof].next() != 0 {
            let deepest = (0..eof).max_by_key(|&symbol| words[symbol].digits().len());
            words.swap(eof, deepest.unwrap_or(eof));
        }
        (tree.index(), None, words)
    });
    Code::of_family(code.family(), code.symbols().to_vec(), trees.collect())
}

/// Elias's δ code of a positive number. It uses the digits 0 and 1 in every radix.
pub(crate) fn delta(number: usize) -> Vec<u8> {
    let bits = |n: usize| (0..=n.max(1).ilog2()).rev().map(move |i| (n >> i & 1) as u8);
    let length = bits(number).count();
    let zeros = std::iter::repeat_n(0, length.ilog2() as usize);
    zeros.chain(bits(length)).chain(bits(number).skip(1)).collect()
}

/// Reads a δ code from the start of `digits`: the number, and how many digits it took.
pub(crate) fn read_delta(digits: &[u8]) -> Result<(usize, usize), &'static str> {
    let number = |from: usize, count: usize| {
        let bits = digits
            .get(from..from + count)
            .ok_or("the digits stop short inside the length prefix")?;
        bits.iter().try_fold(1_usize, |n, &bit| match bit {
            0 | 1 if n < 1 << 30 => Ok(2 * n + usize::from(bit)),
            0 | 1 => Err("the length prefix gives a number that is too large"),
            _ => Err("the length prefix has a digit other than 0 and 1"),
        })
    };
    let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
    number(zeros, 1)?;
    let rest = number(zeros + 1, zeros)? - 1;
    Ok((number(2 * zeros + 1, rest)?, 2 * zeros + 1 + rest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::digits_text;

    #[test]
    fn delta_is_eliass_code_and_reads_back() {
        assert_eq!(
            [1, 2, 4, 17].map(|n| digits_text(&delta(n))),
            ["1", "0100", "01100", "001010001"]
        );
        for n in (1..300).chain([1 << 20, (1 << 30) - 1]) {
            assert_eq!(read_delta(&[delta(n), vec![0, 2]].concat()), Ok((n, delta(n).len())));
        }
    }

    #[test]
    fn a_bad_prefix_is_named() {
        assert!(read_delta(&[0, 0]).unwrap_err().contains("stop short"));
        assert!(read_delta(&[0, 2, 0, 0]).unwrap_err().contains("other than"));
        assert!(read_delta(&[&[0; 40][..], &[1; 90]].concat()).unwrap_err().contains("too large"));
    }

    #[test]
    fn eof_moves_off_a_master_and_never_takes_a_users_label() {
        let source = with_eof(&Source::new([("EOF", 1.0)]).unwrap()).unwrap();
        assert_eq!(source.symbols(), ["EOF", "EOF′"]);
        let t0 = vec![Codeword::new(vec![0, 0], 0), Codeword::new(vec![], 1)];
        let t1 = vec![Codeword::new(vec![1], 0), Codeword::new(vec![0, 1], 0)];
        let code = Code::new(2, source.symbols().to_vec(), vec![(0, t0), (1, t1)]).unwrap();
        let code = eof_on_leaves(&code).unwrap();
        assert!(code.trees().iter().all(|tree| tree.codewords()[1].next() == 0));
    }
}
