//! A code stated codeword by codeword, so that a file can hold any interval code.

use super::bits::{BitReader, BitWriter, put_set, take_set};
use super::format::Fault;
use super::tables::{Codebook, WORD_BITS, Word, Words};
use crate::code::Code;
use crate::order::Order;

const MAX_TREES: usize = 1024;

/// A mode leaves out fewer than 32 64ths at each end.
const CUT_BITS: u32 = 5;

/// The digits that end a stream in a tree of this mode. Ones follow them, and every mode holds the
/// middle, so 0111… is in any mode that does not hold 1111….
fn tail([_, end]: [u8; 2]) -> Vec<u8> {
    if end == 64 { Vec::new() } else { vec![0] }
}

fn bare_tree(mode: [u8; 2]) -> Words {
    Words { tail: tail(mode), ..Words::new(mode, Vec::new()) }
}

/// A binary code with two symbols or more as a listing holds it, unless a codeword is too long.
pub(super) fn of_code(code: &Code, alphabet: &[u8]) -> Option<Codebook> {
    let mut code = Codebook::of_code(code, alphabet);
    code.trees.iter_mut().for_each(|tree| tree.tail = tail(tree.mode));
    code.trees.iter().all(|tree| tree.long.is_empty()).then_some(code)
}

fn next_bits(trees: usize) -> u32 {
    trees.next_power_of_two().ilog2()
}

pub(super) fn write(code: &Codebook, out: &mut BitWriter) {
    let (mut occurs, mut lengths) = ([false; 256], [0; 256]);
    code.trees[0].short.iter().for_each(|word| occurs[usize::from(word.byte)] = true);
    put_set(out, &occurs);
    out.put_unsigned(code.trees.len() - 1, 0);
    for &Words { mode: [start, end], .. } in &code.trees[1..] {
        out.put(start.into(), CUT_BITS);
        out.put((64 - end).into(), CUT_BITS);
    }
    for tree in &code.trees {
        let mut words = tree.short.clone();
        words.order_by_key(|word| word.byte);
        for Word { bits, length, byte, next } in words {
            let before = std::mem::replace(&mut lengths[usize::from(byte)], length);
            out.put_change(before.into(), length.into(), 0);
            out.put(bits.into(), length.into());
            out.put(next.into(), next_bits(code.trees.len()));
        }
    }
}

pub(super) fn read(bits: &mut BitReader) -> Result<Codebook, Fault> {
    let occurs = take_set(bits)?;
    let mut symbols: Vec<(u8, usize)> =
        (0..=u8::MAX).filter(|&byte| occurs[usize::from(byte)]).map(|byte| (byte, 0)).collect();
    if symbols.len() < 2 {
        return Err("the code has too few byte values");
    }
    let count = bits.unsigned(0)? + 1;
    if count > MAX_TREES {
        return Err("the code has too many trees");
    }
    let mut trees = vec![bare_tree([0, 64])];
    for _ in 1..count {
        trees.push(bare_tree([bits.take(CUT_BITS) as u8, 64 - bits.take(CUT_BITS) as u8]));
    }
    for tree in &mut trees {
        for (byte, length) in &mut symbols {
            *length = bits.change(*length, 0)?;
            if *length > WORD_BITS as usize {
                return Err("a codeword is too long");
            }
            let (word, next) = (bits.take(*length as u32) as u32, bits.take(next_bits(count)));
            if next >= count {
                return Err("a codeword leads to a tree that the code lacks");
            }
            tree.short.push(Word {
                bits: word,
                length: *length as u8,
                byte: *byte,
                next: next as u16,
            });
        }
        bits.check_overrun()?;
        tree.short.order_by_key(|word| word.length);
    }
    let code = Codebook { trees };
    let is_sound = code.trees.iter().all(|tree| keeps_the_rule(&code, tree));
    if is_sound { Ok(code) } else { Err("the codewords overlap, or leave their tree's mode") }
}

/// Whether the symbols take disjoint parts of the tree's mode.
fn keeps_the_rule(code: &Codebook, tree: &Words) -> bool {
    let mut parts: Vec<[u64; 2]> = tree.short.iter().map(|word| code.interval(word)).collect();
    parts.order_by(Ord::cmp);
    let [start, end] = tree.mode.map(|end| u64::from(end) << WORD_BITS);
    [start].iter().chain(parts.as_flattened()).chain(&[end]).is_sorted()
}
