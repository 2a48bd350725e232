//! A code as a block stores it: which bytes occur, and each one's place in each tree.
//!
//! Both trees rank the bytes by weight, so few of the possible pairs of places occur. Those are
//! listed once, as classes, and each byte names its class in a small Huffman code. The second tree
//! then costs far less than the first.

use super::bits::{BitReader, BitWriter};
use super::format::Fault;
use super::trie::Trie;
use crate::code::{Family, Place, huffman};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Description {
    /// At least two, ascending.
    pub bytes: Vec<u8>,
    /// T₀ and perhaps T₁, each with a place for every byte.
    pub trees: Vec<Vec<Place>>,
}

/// The one tree with leaves at these depths.
pub(super) fn leaves(depths: &[usize]) -> Vec<Vec<Place>> {
    vec![depths.iter().map(|&depth| Place { depth, next: 0 }).collect()]
}

/// The code for the classes' numbers.
fn label_code(depths: &[usize]) -> Result<Trie, Fault> {
    let classes: Vec<u8> = (0..=u8::MAX).take(depths.len()).collect();
    Trie::canonical(&classes, &leaves(depths))
}

impl Description {
    pub(super) fn trie(&self) -> Result<Trie, Fault> {
        Trie::canonical(&self.bytes, &self.trees)
    }

    /// A byte's rank in each tree: its depth, or with two trees twice that and 1 for a master.
    fn ranks(&self, t: usize) -> [usize; 2] {
        let rank = |place: Place| self.trees.len() * place.depth + place.next;
        [0, 1].map(|k| self.trees.get(k).map_or(0, |places| rank(places[t])))
    }

    pub(super) fn write(&self) -> Result<Vec<u8>, Fault> {
        let mut out = BitWriter::default();
        let mut occurs = [false; 256];
        self.bytes.iter().for_each(|&byte| occurs[usize::from(byte)] = true);
        out.put(occurs[0].into(), 1);
        occurs.chunk_by(|a, b| a == b).for_each(|run| out.put_unsigned(run.len() - 1));

        let ranks: Vec<[usize; 2]> = (0..self.bytes.len()).map(|t| self.ranks(t)).collect();
        let mut sorted = ranks.clone();
        sorted.sort_unstable();
        let (classes, members): (Vec<[usize; 2]>, Vec<f64>) =
            sorted.chunk_by(|a, b| a == b).map(|class| (class[0], class.len() as f64)).unzip();
        let depths = huffman::depths(&members, Family::BINARY);
        out.put_unsigned(classes.len() - 1);
        let mut before = ([0; 2], 0);
        for (&class, &depth) in classes.iter().zip(&depths) {
            (0..self.trees.len()).for_each(|k| out.put_change(before.0[k], class[k]));
            out.put_change(before.1, depth);
            before = (class, depth);
        }

        let mut labels = vec![Vec::new(); classes.len()];
        label_code(&depths)?.walk(0, &mut Vec::new(), &mut |class, path| {
            labels[usize::from(class.byte)] = path.to_vec();
        });
        for rank in ranks {
            let label = &labels[classes.partition_point(|&class| class < rank)];
            label.iter().for_each(|&bit| out.put(bit.into(), 1));
        }
        Ok(out.finish())
    }

    /// Reads the description of one or two trees, and returns the bytes after it too.
    pub(super) fn read(body: &[u8], tree_count: usize) -> Result<(Self, &[u8]), Fault> {
        let mut bits = BitReader::new(body);
        let (mut bytes, mut occurs, mut start) = (Vec::new(), bits.bit() == 1, 0);
        while start < 256 {
            let end = start + bits.unsigned()? + 1;
            if end > 256 {
                return Err("the code has more than 256 byte values");
            } else if occurs {
                bytes.extend((start..end).map(|byte| byte as u8));
            }
            (occurs, start) = (!occurs, end);
        }
        let class_count = bits.unsigned()? + 1;
        if bytes.len() < class_count.max(2) {
            return Err("the code has too few byte values");
        }

        let (mut classes, mut depths) = (Vec::new(), Vec::new());
        let (mut ranks, mut depth) = ([0; 2], 0);
        for _ in 0..class_count {
            for rank in &mut ranks[..tree_count] {
                *rank = bits.change(*rank)?;
            }
            depth = bits.change(depth)?;
            classes.push(
                ranks.map(|rank| Place { depth: rank / tree_count, next: rank % tree_count }),
            );
            depths.push(depth);
        }

        let labels = label_code(&depths)?;
        let mut trees = vec![Vec::new(); tree_count];
        for _ in &bytes {
            let class = classes[usize::from(labels.read(0, &mut bits)?.byte)];
            trees.iter_mut().zip(class).for_each(|(places, place)| places.push(place));
        }
        Ok((Self { bytes, trees }, bits.finish()?))
    }
}
