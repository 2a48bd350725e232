//! The three ways to tell a decoder where a message ends (Remark 2).

use serde::{Deserialize, Serialize};

use super::{CodecError, Decoder, Event, EventKind, Until};
use crate::code::{Code, Codeword};

/// How a decoder learns where a message ends. A codeword may be empty, so the digits do not tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Ending {
    /// The decoder is told the number of symbols.
    #[default]
    Count,
    /// One more symbol, EOF, follows the message.
    Eof,
    /// The number of symbols goes first, in Elias's δ code.
    Delta,
}

impl Code {
    /// Decodes a message of `count` symbols. See [`Decoder`] for digits after it.
    pub fn decode(&self, digits: &[u8], count: usize) -> Result<Vec<usize>, CodecError> {
        self.decode_ended(digits, Ending::Count, count)
    }

    /// Like [`Code::encode`], with an ending. The empty message has no δ code, and no digits.
    ///
    /// ```
    /// use aifv::codec::Ending;
    ///
    /// let source = aifv::Source::from_weights(&[90.0, 5.0, 5.0])?;
    /// let code = aifv::solve(&source, &aifv::Options::default())?.code;
    /// let digits = code.encode_ended(&[0, 2, 0], Ending::Eof)?;
    /// assert_eq!(code.decode_ended(&digits, Ending::Eof, 1000)?, [0, 2, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode_ended(&self, message: &[usize], ending: Ending) -> Result<Vec<u8>, CodecError> {
        match ending {
            Ending::Count => self.encode(message),
            Ending::Delta if message.is_empty() => Ok(Vec::new()),
            Ending::Delta => Ok([delta(message.len()), self.encode(message)?].concat()),
            Ending::Eof => {
                self.walk(message, |_, _, _| {})?;
                self.with_eof()?.encode(&[message, &[self.symbols().len()]].concat())
            }
        }
    }

    /// Decodes what [`Code::encode_ended`] wrote. With [`Ending::Count`] the message has `count`
    /// symbols. With the others it may have at most so many, since a few digits can stand for
    /// billions.
    pub fn decode_ended(
        &self,
        digits: &[u8],
        ending: Ending,
        count: usize,
    ) -> Result<Vec<usize>, CodecError> {
        Ok(self.read_ended(digits, ending, count)?.0)
    }

    /// The message, and how many of the digits belong to it.
    pub(crate) fn read_ended(
        &self,
        digits: &[u8],
        ending: Ending,
        most: usize,
    ) -> Result<(Vec<usize>, usize), CodecError> {
        let eof = self.symbols().len();
        let (extended, until, skipped) = match ending {
            Ending::Count => (None, Until::Count(most), 0),
            Ending::Eof => (Some(self.with_eof()?), Until::Symbol(eof), 0),
            Ending::Delta if digits.is_empty() => (None, Until::Count(0), 0),
            Ending::Delta => match read_delta(digits).map_err(CodecError::Ending)? {
                (count, _) if count > most => return Err(CodecError::TooLong { most }),
                (count, length) => (None, Until::Count(count), length),
            },
        };
        let code = extended.as_ref().unwrap_or(self);
        let (mut message, mut last) = (Vec::new(), None::<(usize, Event)>);
        let mut report = |event: Event| {
            if let EventKind::Symbol(symbol) = event.kind {
                message.extend((symbol != eof && event.position < most).then_some(symbol));
                last = Some((symbol, event));
            }
        };
        let outcome = Decoder::until(code, until).feed(&digits[skipped..], &mut report);
        if last.is_some_and(|(symbol, event)| event.position + usize::from(symbol != eof) > most) {
            return Err(CodecError::TooLong { most });
        }
        outcome.map_err(|error| error.after(skipped))?;
        let used = last.map_or(0, |(symbol, event)| {
            let tail = code.tail(code.at(event.tree).next_mode(symbol));
            event.traced + tail.len()
        });
        Ok((message, skipped + used))
    }

    /// The code with EOF as one more symbol. In each tree, the last of the longest codewords gets a
    /// 0 more, and EOF takes its sibling. This needs no solver, so the digits never change.
    fn with_eof(&self) -> Result<Self, CodecError> {
        let trees = self.trees().iter().map(|tree| {
            let mut words = tree.codewords().to_vec();
            let longest = (0..words.len()).max_by_key(|&s| words[s].digits().len()).unwrap_or(0);
            let cell = [words[longest].digits(), &tree.next_mode(longest).tail()].concat();
            let [moved, eof] = [0, 1].map(|digit| Codeword::new([&cell, &[digit][..]].concat(), 0));
            words[longest] = moved;
            words.push(eof);
            (tree.index(), Some(tree.mode()), words)
        });
        let symbols = [self.symbols(), &[eof_label(self.symbols())]].concat();
        Self::of_family(self.family(), symbols, trees.collect()).map_err(|_| {
            CodecError::Ending("this code is at its size limit, and has no room for EOF")
        })
    }
}

/// "EOF", with primes if a symbol has that name.
pub(crate) fn eof_label(symbols: &[String]) -> String {
    let mut label = String::from("EOF");
    while symbols.contains(&label) {
        label.push('′');
    }
    label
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
    use crate::code::{digits_text, random};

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
    fn every_ending_finds_the_end_in_any_code() {
        let mut dice = oorandom::Rand32::new(5);
        for round in 0..300 {
            let (family, size) = (random::family(&mut dice), dice.rand_range(1..7));
            let code = random::code(&mut dice, family, size as usize);
            let message: Vec<usize> =
                (0..round % 9 + 1).map(|_| dice.rand_range(0..size) as usize).collect();
            for ending in [Ending::Count, Ending::Eof, Ending::Delta] {
                let digits = code.encode_ended(&message, ending).unwrap();
                let padded = [&digits[..], &[family.radix() as u8 - 1; 8]].concat();
                let read = code.read_ended(&padded, ending, message.len());
                assert_eq!(read, Ok((message.clone(), digits.len())), "{ending:?} {code:?}");
                if ending != Ending::Count {
                    let most = message.len() - 1;
                    let read = code.decode_ended(&digits, ending, most);
                    assert_eq!(read, Err(CodecError::TooLong { most }));
                    let empty = code.encode_ended(&[], ending).unwrap();
                    assert_eq!(code.decode_ended(&empty, ending, 9), Ok(Vec::new()));
                }
            }
        }
    }

    #[test]
    fn a_bad_prefix_is_named() {
        assert!(read_delta(&[0, 0]).unwrap_err().contains("stop short"));
        assert!(read_delta(&[0, 2, 0, 0]).unwrap_err().contains("other than"));
        assert!(read_delta(&[&[0; 40][..], &[1; 90]].concat()).unwrap_err().contains("too large"));
    }
}
