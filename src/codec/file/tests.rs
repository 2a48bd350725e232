//! The fast paths against the step-by-step codec, and files that only a forger would write.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::description::{Description, leaves};
use super::format::{Kind, MAX_BLOCK_BYTES};
use super::plan::write_body;
use super::trie::Trie;
use super::writer::Framer;
use super::*;
use crate::code::{Code, Family, Place, Tree};
use crate::source::label::automatic;

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(7);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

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

/// Codes of every shape, optimal or not, on 2 to 256 bytes.
fn descriptions() -> impl Strategy<Value = Description> {
    let size = prop_oneof![2..6usize, 6..60usize, 60..=256usize];
    (size, prop_oneof![Just(1u16), 2..5u16, Just(999)]).prop_flat_map(|(size, chain)| {
        let bytes = proptest::sample::subsequence((0..=u8::MAX).collect::<Vec<_>>(), size);
        let choices = || proptest::collection::vec(any::<u16>(), size - 1);
        (bytes, choices(), choices()).prop_map(move |(bytes, t0, t1)| Description {
            bytes,
            trees: vec![grown(0, &t0, chain), grown(1, &t1, chain)],
        })
    })
}

fn code_of(trees: &[Vec<Place>]) -> Code {
    let labels = (0..trees[0].len()).map(automatic).collect();
    let trees: Vec<_> = trees.iter().cloned().enumerate().collect();
    Code::from_places(Family::BINARY, labels, &trees).unwrap()
}

/// Symbols, with the shallow ones common and some in runs.
fn message(code: &Code, length: usize, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..code.symbols().len()).collect();
    order.sort_by_key(|&symbol| code.trees()[0].codewords()[symbol].digits().len());
    let mut random = oorandom::Rand32::new(seed);
    let skew = 1 + (seed % 8 * 4) as i32;
    let draw = |_| order[(random.rand_float().powi(skew) * order.len() as f32) as usize];
    (0..length).map(draw).collect()
}

fn spelt(symbols: &[usize], bytes: &[u8]) -> Vec<u8> {
    symbols.iter().map(|&symbol| bytes[symbol]).collect()
}

fn packed(digits: &[u8]) -> Vec<u8> {
    let byte = |bits: &[u8]| (0..8).fold(0, |byte, i| byte << 1 | bits.get(i).unwrap_or(&1));
    digits.chunks(8).map(byte).collect()
}

/// A file of these blocks, with sound framing and checksums.
fn framed(blocks: &[(Kind, &[u8], &[u8])]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut framer = Framer::new(&mut file);
    for &(kind, block, body) in blocks {
        framer.block(kind, block, body).unwrap();
    }
    framer.finish().unwrap();
    file
}

fn restored(file: &[u8]) -> Result<Vec<u8>, String> {
    let mut original = Vec::new();
    decompress(file, &mut original).map(|_| original).map_err(|error| error.to_string())
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn canonical_trees_are_those_of_the_rest_of_the_crate(description in descriptions()) {
        let trie = description.trie().unwrap();
        for (k, places) in description.trees.iter().enumerate() {
            let tree = Tree::from_places(Family::BINARY, k, places).unwrap();
            let mut visited = 0;
            trie.walk(k as u16, &mut Vec::new(), &mut |symbol, path| {
                let word = &tree.codewords()[description.bytes.binary_search(&symbol.byte).unwrap()];
                assert_eq!((word.digits(), word.next()), (path, symbol.next.into()));
                visited += 1;
            });
            prop_assert_eq!(visited, places.len());
        }
    }

    #[test]
    fn a_description_reads_back(description in descriptions()) {
        let body = [description.write().unwrap(), b"rest".to_vec()].concat();
        prop_assert_eq!(Description::read(&body, 2), Ok((description, &b"rest"[..])));
    }

    #[test]
    fn tables_write_and_read_the_digits_of_the_step_by_step_codec(
        description in descriptions(), length in 0..600usize, seed: u64,
    ) {
        let code = code_of(&description.trees);
        let coder = ByteCoder::new(&code, &description.bytes).unwrap();
        let symbols = message(&code, length, seed);
        let bytes = spelt(&symbols, &description.bytes);
        let expected = packed(&code.encode(&symbols).unwrap());
        prop_assert_eq!(&coder.encode(&bytes).unwrap(), &expected);
        prop_assert_eq!(coder.decode(&expected, length).unwrap(), bytes);
    }

    /// One symbol is left out of the trees, so that some bits are no codeword.
    #[test]
    fn any_bits_decode_or_fail_as_they_do_step_by_step(
        description in descriptions(), seed: u64, flips in proptest::collection::vec(any::<usize>(), 0..3),
    ) {
        let trees: Vec<_> = description.trees.iter().map(|places| places[1..].to_vec()).collect();
        let (code, alphabet) = (code_of(&trees), &description.bytes[1..]);
        let coder = ByteCoder::new(&code, alphabet).unwrap();
        let mut bytes = packed(&code.encode(&message(&code, 200, seed)).unwrap());
        for flip in flips {
            let at = flip / 8 % bytes.len().max(1);
            bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= 1 << (flip % 8));
        }
        let digits: Vec<u8> = bytes.iter().flat_map(|b| (0..8).rev().map(move |i| b >> i & 1)).collect();
        for count in 197..204 {
            // The tables also insist that nothing but padding follows.
            let slow = code.decode(&digits, count).ok();
            let slow = slow.filter(|symbols| packed(&code.encode(symbols).unwrap()) == bytes);
            prop_assert_eq!(coder.decode(&bytes, count).ok(), slow.map(|s| spelt(&s, alphabet)));
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn four_streams_hold_the_quarters_at_every_table_width(
        description in descriptions(), length in 16_384..16_400usize, seed: u64, width in 4..12,
    ) {
        let code = code_of(&description.trees);
        let symbols = message(&code, length, seed);
        let bytes = spelt(&symbols, &description.bytes);
        let (mut sizes, mut quarters) = (Vec::new(), Vec::new());
        for (i, quarter) in symbols.chunks(length.div_ceil(4)).enumerate() {
            let stream = packed(&code.encode(quarter).unwrap());
            if i < 3 {
                format::put_number(&mut sizes, stream.len() as u64);
            }
            quarters.extend(stream);
        }
        let payload = [sizes, quarters].concat();
        let coder = ByteCoder::new(&code, &description.bytes).unwrap();
        prop_assert!(coder.encode(&bytes).unwrap() == payload);
        let table = decode::DecodeTable::new(description.trie().unwrap(), 32usize << width);
        let mut decoded = vec![0; length];
        prop_assert_eq!(streams::decode(&table, &payload, &mut decoded), Ok(()));
        prop_assert!(decoded == bytes);
    }
}

#[test]
fn places_that_overfill_a_tree_or_leave_a_slot_are_refused() {
    let fits = |t0: &[(usize, usize)], t1: &[(usize, usize)]| {
        let trees = [t0, t1].map(|tree| tree.iter().map(|&place| place.into()).collect());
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
    let block = b"ab".repeat(40);
    let code = Description { bytes: b"ab".to_vec(), trees: leaves(&[1, 1]) };
    let mut body = Vec::new();
    write_body(&code, &block, &mut body).unwrap();
    assert_eq!(restored(&framed(&[(Kind::OneTree, &block, &body)])), Ok(block.clone()));

    let lone = Description { bytes: b"a".to_vec(), trees: leaves(&[0]) }.write().unwrap();
    let sparse = Description { trees: leaves(&[1, 2]), ..code }.write().unwrap();
    let (huge, longer) = (vec![0; MAX_BLOCK_BYTES + 1], [&body[..], &[0xFF]].concat());
    let cases: [(Kind, &[u8], &[u8], &str); 11] = [
        (Kind::SameCode, &block, &body, "none came before"),
        (Kind::Run, &huge, &[0], "from 1 byte to 1 MiB"),
        (Kind::Stored, &[], &[], "from 1 byte to 1 MiB"),
        (Kind::OneTree, b"ab", &body, "from 1 to its length"),
        (Kind::OneTree, &block, &body[..body.len() - 1], "stop short"),
        (Kind::OneTree, &block[..79], &[&body[..body.len() - 1], &[0]].concat(), "padding"),
        (Kind::OneTree, &block, &longer, "left over"),
        (Kind::OneTree, &block, &lone, "too few byte values"),
        (Kind::OneTree, &block, &sparse, "do not make a tree"),
        (Kind::TwoTrees, &block, &[0; 9], "too large"),
        (Kind::OneTree, &huge[1..], &body, "sizes of the streams"),
    ];
    for (kind, block, body, cause) in cases {
        let error = restored(&framed(&[(kind, block, body)])).unwrap_err();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn the_report_has_the_size_of_a_real_file_with_huffmans_code() {
    let mut random = oorandom::Rand32::new(1);
    let block: Vec<u8> =
        (0..40_001).map(|_| b"aaaaaaaabc"[random.rand_range(0..10) as usize]).collect();
    let mut body = Vec::new();
    let count = |byte: u8| block.iter().filter(|&&b| b == byte).count() as f64;
    let depths = crate::code::huffman::depths(&b"abc".map(count), Family::BINARY);
    write_body(&Description { bytes: b"abc".to_vec(), trees: leaves(&depths) }, &block, &mut body)
        .unwrap();

    let mut file = Vec::new();
    let report = compress_and_report(&mut &block[..], &mut file).unwrap();
    assert_eq!(report.huffman, framed(&[(Kind::OneTree, &block, &body)]).len() as u64);
    assert_eq!((report.original, report.compressed), (40_001, file.len() as u64));
    assert_eq!((report.counts[usize::from(b'c')] as f64, report.aifv_blocks), (count(b'c'), 1));
    assert!(report.entropy < report.compressed as f64 && report.compressed < report.huffman);
}

#[test]
fn a_code_is_kept_while_it_fits_and_replaced_when_it_does_not() {
    let mut planner = plan::Planner::default();
    let patterns =
        ["aaaaaaabac", "aaaaaaacab", "z", "aaaaaaabac", "cccccccacb", "cccccccdcb", "ab"];
    let kinds = patterns.map(|pattern| {
        let block = pattern.repeat(2000).into_bytes();
        planner.pack(&block, &plan::Survey::new(&block), &mut Vec::new())
    });
    let (new, same) = (Kind::TwoTrees, Kind::SameCode);
    assert_eq!(kinds, [new, same, Kind::Run, same, new, new, Kind::OneTree]);
}
