//! A code as a block of format 1 stores it: which bytes occur, and each one's place in each tree.
//!
//! The pairs of places that occur are listed once, as classes, and each byte names its class in a
//! small prefix code.

use super::trie::{Place, Trie};
use crate::codec::file::bits::{BitReader, take_set, take_step};
use crate::codec::file::format::Fault;
use crate::codec::file::tables::Codebook;

fn unsigned(bits: &mut BitReader) -> Result<usize, Fault> {
    let number = bits.unsigned(0)?;
    if number < (1 << 12) - 1 { Ok(number) } else { Err("a number in the code is too large") }
}

/// Reads the description of one or two trees, and returns the bytes after it too.
pub(super) fn read(body: &[u8], tree_count: usize) -> Result<(Codebook, &[u8]), Fault> {
    let mut bits = BitReader::new(body);
    let occurs = take_set(&mut bits)?;
    let bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| occurs[usize::from(byte)]).collect();
    let class_count = unsigned(&mut bits)? + 1;
    if bytes.len() < class_count.max(2) {
        return Err("the code has too few byte values");
    }

    let (mut classes, mut label_places) = (Vec::new(), Vec::new());
    let (mut ranks, mut depth) = ([0; 2], 0);
    for _ in 0..class_count {
        for rank in &mut ranks[..tree_count] {
            *rank = take_step(*rank, unsigned(&mut bits)?)?;
        }
        depth = take_step(depth, unsigned(&mut bits)?)?;
        classes.push(ranks.map(|rank| Place { depth: rank / tree_count, next: rank % tree_count }));
        label_places.push(Place { depth, next: 0 });
    }

    let numbers: Vec<u8> = (0..=u8::MAX).take(class_count).collect();
    let labels = Trie::canonical(&numbers, &[label_places])?.codebook(1);
    let mut trees = vec![Vec::new(); tree_count];
    for _ in &bytes {
        let class = classes[usize::from(labels.read(0, &mut bits)?.0)];
        trees.iter_mut().zip(class).for_each(|(places, place)| places.push(place));
    }
    let payload = bits.finish()?;
    Ok((Trie::canonical(&bytes, &trees)?.codebook(tree_count), payload))
}
