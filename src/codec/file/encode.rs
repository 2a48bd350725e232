//! Encoding by table, several symbols to a write.

use std::collections::HashMap;

use super::bits::{BitWriter, MAX_WRITE};
use super::trie::Trie;

/// How many symbols go into one write. A group that does not fit is written symbol by symbol.
const GROUP: usize = 6;

/// How many groups the writer makes room for at once.
const BATCH: usize = 256;

/// A codeword in 32 bits. From the lowest: 6 for its next tree, 6 for its length, 20 for its bits.
///
/// A byte's two entries share a word, and the next tree is kept as the shift that picks one. So
/// all that a symbol waits for from the one before it is that shift: no load, and no branch.
#[derive(Clone, Copy, Debug)]
struct Entry(u32);

impl Entry {
    const MAX_BITS: usize = 20;
    /// For a longer codeword, or a byte that has none. Its length fits no write.
    const ELSEWHERE: Self = Self((MAX_WRITE + 1) << 6);

    /// An entry with no bits, after which coding is in this tree.
    fn leading_to(tree: u8) -> Self {
        Self(32 * u32::from(tree))
    }

    fn next(self) -> u8 {
        (self.0 / 32 % 2) as u8
    }

    fn length(self) -> u32 {
        self.0 >> 6 & 63
    }

    fn bits(self) -> u64 {
        u64::from(self.0 >> 12)
    }
}

#[derive(Clone, Debug)]
pub(super) struct EncodeTable {
    /// Each byte's entries, with T₀'s in the lower half.
    pairs: Box<[u64; 256]>,
    /// The codewords that fit no entry, by byte and tree, each with its next tree.
    long: HashMap<(u8, u8), (Vec<u8>, u8)>,
}

impl EncodeTable {
    pub(super) fn new(trie: &Trie) -> Self {
        let (mut entries, mut long) = ([[Entry::ELSEWHERE; 2]; 256], HashMap::new());
        for tree in 0..2u8 {
            trie.walk(tree.into(), &mut Vec::new(), &mut |symbol, path| {
                if path.len() > Entry::MAX_BITS {
                    long.insert((symbol.byte, tree), (path.to_vec(), symbol.next));
                } else {
                    let bits = path.iter().fold(0, |bits, &bit| bits << 1 | u32::from(bit));
                    entries[usize::from(symbol.byte)][usize::from(tree)].0 =
                        bits << 12 | (path.len() as u32) << 6 | Entry::leading_to(symbol.next).0;
                }
            });
        }
        let pairs = entries.map(|[t0, t1]| u64::from(t1.0) << 32 | u64::from(t0.0));
        Self { pairs: Box::new(pairs), long }
    }

    fn entry(&self, byte: u8, last: Entry) -> Entry {
        Entry(self.pairs[usize::from(byte)].wrapping_shr(last.0) as u32)
    }

    /// Encodes from T₀. The error is the position of a byte that has no codeword.
    pub(super) fn encode(&self, message: &[u8], out: &mut BitWriter) -> Result<(), usize> {
        let (mut position, mut last) = (0, Entry::leading_to(0));
        while position < message.len() {
            let groups = message[position..].as_chunks::<GROUP>().0;
            let groups = &groups[..groups.len().min(BATCH)];
            let done = out.put_all(groups.len(), |i| self.join(&groups[i], &mut last));
            position += GROUP * done;
            if done < BATCH {
                for &byte in message[position..].iter().take(GROUP) {
                    last = self.put_one(byte, last, out).ok_or(position)?;
                    position += 1;
                }
            }
        }
        Ok(())
    }

    /// The codewords of a group as one number with its length, if they fit a write.
    #[inline(always)]
    fn join(&self, group: &[u8; GROUP], last: &mut Entry) -> Option<(u64, u32)> {
        let (mut bits, mut length, mut entry) = (0, 0, *last);
        for &byte in group {
            entry = self.entry(byte, entry);
            bits = bits << entry.length() | entry.bits();
            length += entry.length();
        }
        (length <= MAX_WRITE).then(|| {
            *last = entry;
            (bits, length)
        })
    }

    fn put_one(&self, byte: u8, last: Entry, out: &mut BitWriter) -> Option<Entry> {
        let entry = self.entry(byte, last);
        if entry.length() <= MAX_WRITE {
            out.put(entry.bits(), entry.length());
            return Some(entry);
        }
        let (path, next) = self.long.get(&(byte, last.next()))?;
        path.iter().for_each(|&bit| out.put(bit.into(), 1));
        Some(Entry::leading_to(*next))
    }
}
