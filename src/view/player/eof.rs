//! The player's code with EOF, which is solved for as one more symbol.

use crate::code::{Code, CodeError, Codeword};
use crate::codec::framing::eof_label;
use crate::source::{Source, SourceError};

/// EOF comes once in a message, so it weighs next to nothing: this share of the least weight.
const EOF_SHARE: f64 = 1.0 / 1024.0;

/// The source with EOF as its last and lightest symbol.
pub(crate) fn with_eof(source: &Source) -> Result<Source, SourceError> {
    let label = eof_label(source.symbols());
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

#[cfg(test)]
mod tests {
    use super::*;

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
