//! Format 1's trees against those of the rest of the crate, and blocks that only a forger would write.

use super::trie::{Place, Trie};
use crate::code::{Code, Family};
use crate::codec::file::tables::Codebook;
use crate::source::label::automatic;

/// A tree with no unused slot, grown from leaves: each choice splits one, or makes it a master.
/// A choice that is a multiple of `chain` takes the newest leaf, which makes long codewords.
fn grown(index: usize, choices: &[u16], chain: u16) -> Vec<Place> {
    let mut leaves = if index == 0 { vec![0] } else { vec![1, 2] };
    let mut places = Vec::new();
    for &choice in &choices[index..] {
        let at = if choice % chain == 0 { leaves.len() - 1 } else { usize::from(choice) };
        let depth = leaves.remove(at % leaves.len());
        if choice >> 8 & 3 == 0 {
            places.push(Place { depth, next: 1 });
            leaves.push(depth + 2);
        } else {
            leaves.extend([depth + 1; 2]);
        }
    }
    places.extend(leaves.into_iter().map(|depth| Place { depth, next: 0 }));
    let turn = usize::from(choices[0]) % places.len();
    places.rotate_left(turn);
    places
}

#[test]
fn canonical_trees_of_any_depth_are_those_of_the_rest_of_the_crate() {
    let mut random = oorandom::Rand32::new(7);
    for (size, chain) in
        [2, 3, 5, 20, 60, 256].into_iter().flat_map(|size| [1, 2, 4, 999].map(|c| (size, c)))
    {
        let bytes: Vec<u8> = (0..=u8::MAX).take(size).collect();
        let trees = [0, 1].map(|index| {
            let choices: Vec<u16> = (1..size).map(|_| random.rand_u32() as u16).collect();
            grown(index, &choices, chain)
        });
        let places =
            |k: usize| (k, trees[k].iter().map(|place| (place.depth, place.next).into()).collect());
        let labels = (0..size).map(automatic).collect();
        let code = Code::from_places(Family::BINARY, labels, &[places(0), places(1)]).unwrap();
        let ours = Trie::canonical(&bytes, &trees).unwrap().codebook(2);
        for mut pair in ours.trees.into_iter().zip(Codebook::of_code(&code, &bytes).trees) {
            for tree in [&mut pair.0, &mut pair.1] {
                tree.short.sort_by_key(|word| word.byte);
                tree.long.sort_by_key(|word| word.byte);
            }
            assert_eq!(pair.0, pair.1);
        }
    }
}

#[test]
fn places_that_overfill_a_tree_or_leave_a_slot_are_refused() {
    let fits = |t0: &[(usize, usize)], t1: &[(usize, usize)]| {
        let trees =
            [t0, t1].map(|tree| tree.iter().map(|&(depth, next)| Place { depth, next }).collect());
        Trie::canonical(b"ab", &trees).is_ok()
    };
    let (t0, t1) = ([(0, 1), (2, 0)], [(1, 0), (2, 0)]);
    assert!(fits(&t0, &t1));
    for bad in [[(0, 0), (1, 0)], [(1, 0), (2, 0)], [(1, 1), (1, 0)], [(60_000, 0); 2]] {
        assert!(!fits(&bad, &t1), "{bad:?}");
    }
    for bad in [t0, [(1, 0); 2], [(2, 0); 2]] {
        assert!(!fits(&t0, &bad), "{bad:?}");
    }
}

#[test]
fn forged_blocks_are_refused_with_their_cause() {
    // The description and the payload of `v1-example.aifv`.
    let (code, bits) = (b"\x01\x85\x00\x9D\x48\x88\xC4\xBF", b"\xEF\x7B\xDE\xF7\xBD\xEF\x7B\xDF");
    let cases: [(&[&[u8]], &str); 9] = [
        (&[b"\x05\x60\x08", bits], "none came before"),
        (&[b"\x02\x81\x80\x40\x00"], "from 1 byte to 1 MiB"),
        (&[b"\x01\x00"], "from 1 byte to 1 MiB"),
        (&[b"\x04\x02\x10", code, bits], "from 1 to its length"),
        (&[b"\x04\x60\x0F", code, &bits[..7]], "stop short"),
        (&[b"\x04\x60\x10", code, &bits[..7], b"\xDE"], "padding"),
        (&[b"\x04\x60\x11", code, bits, b"\xFF"], "left over"),
        (&[b"\x04\x60\x09", &[0; 9]], "too large"),
        (&[b"\x04\x80\x80\x40\x10", code, bits], "sizes of the streams"),
    ];
    for (block, cause) in cases {
        let file = [b"\x89AIFV\x01", &block.concat()[..]].concat();
        let error = crate::decompress(&file[..], std::io::sink()).unwrap_err().to_string();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}
