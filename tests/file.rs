//! Compressed files and the byte coder, through the library's API.

use std::io::{self, Read};

use aifv::code::{Codeword, huffman};
use aifv::{ByteCoder, Code, FileError, Options, Source, compress, decompress, solve};

const MIB: usize = 1 << 20;

/// The magic number and the version.
const HEADER: usize = 6;

const EVERY_KIND: &[u8] = include_bytes!("data/files/v1-every-kind.aifv");
const EVERY_KIND_TEXT: &[u8] = include_bytes!("data/files/v1-every-kind.txt");

fn compressed(bytes: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    assert_eq!(compress(bytes, &mut file).unwrap(), file.len() as u64);
    file
}

fn restored(file: &[u8]) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    assert_eq!(decompress(file, &mut bytes)?, bytes.len() as u64);
    Ok(bytes)
}

/// The size of the file, which must give the bytes back.
fn round_trip(bytes: &[u8]) -> usize {
    let file = compressed(bytes);
    assert!(restored(&file).unwrap() == bytes, "{} bytes changed", bytes.len());
    file.len()
}

/// Bytes 0, 1, … drawn independently with these weights.
fn drawn(weights: &[u32], length: usize, seed: u64) -> Vec<u8> {
    let urn: Vec<u8> = (0..=255).zip(weights).flat_map(|(b, &w)| vec![b; w as usize]).collect();
    let mut random = oorandom::Rand32::new(seed);
    (0..length).map(|_| urn[random.rand_range(0..urn.len() as u32) as usize]).collect()
}

#[test]
fn samples_of_version_1_still_decode() {
    assert!(restored(EVERY_KIND).unwrap() == EVERY_KIND_TEXT);
    assert_eq!(restored(include_bytes!("data/files/v1-empty.aifv")).unwrap(), b"");
    let example = restored(include_bytes!("data/files/v1-example.aifv")).unwrap();
    assert_eq!(example, b"aaaaaaab".repeat(12));
    let table: String = (1..1500u32).map(|n| format!("{n:5} {:>40}\n", n * n)).collect();
    assert!(restored(include_bytes!("data/files/v1-squares.aifv")).unwrap() == table.as_bytes());
}

#[test]
fn files_with_nothing_to_code_cost_only_their_frame() {
    assert_eq!(round_trip(b""), 8);
    assert_eq!(round_trip(b"x"), 15);
    assert_eq!(round_trip(&vec![0; 3 * MIB]), HEADER + 3 * 9 + 5);
    assert_eq!(round_trip(&drawn(&[1; 256], 2 * MIB, 1)), HEADER + 2 * (MIB + 8) + 5);
}

#[test]
fn every_length_near_a_boundary_comes_back() {
    for weights in [&[99, 1][..], &[45, 30, 20, 5]] {
        let bytes = drawn(weights, MIB + 1, 2);
        for length in (0..100).chain(16_380..16_390).chain(MIB - 1..=MIB + 1) {
            assert!(round_trip(&bytes[..length]) <= length + 14);
        }
    }
}

#[test]
fn a_rare_byte_and_the_deepest_tree_come_back() {
    for at in [0, MIB / 4 - 1, MIB / 4, MIB - 1] {
        let mut bytes = vec![7; MIB];
        bytes[at] = 8;
        // λ makes every other byte free, where Huffman's code needs a bit for each.
        assert!(round_trip(&bytes) < MIB / 16 + 100);
    }
    let fibonacci = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)));
    round_trip(&(0..28).zip(fibonacci).flat_map(|(b, n)| vec![b; n.0]).collect::<Vec<u8>>());
}

#[test]
fn blocks_follow_a_source_that_changes() {
    let (skewed, other) = (drawn(&[90, 7, 3], 2 * MIB, 3), drawn(&[1, 1, 1, 1, 60], MIB, 4));
    let parts = [&skewed[..], &drawn(&[1; 256], MIB, 5), &vec![9; MIB], &skewed[..MIB], &other];
    let apart: usize = parts.iter().map(|part| round_trip(part)).sum();
    assert!(round_trip(&parts.concat()) < apart);
}

#[test]
fn the_payload_is_what_the_code_predicts_and_beats_huffmans() {
    let zipf: Vec<u32> = (1..=40).map(|rank| 1000 / rank).collect();
    for weights in [&[45, 30, 20, 5][..], &[90, 5, 4, 1], &zipf] {
        let bytes = drawn(weights, 4 * MIB, 6);
        let mut counts = vec![0.0; weights.len()];
        bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1.0);
        let source = Source::from_weights(&counts).unwrap();
        let solution = solve(&source, &Options::default()).unwrap();
        let alphabet: Vec<u8> = (0..weights.len() as u8).collect();
        let size =
            |code: &Code| ByteCoder::new(code, &alphabet).unwrap().encode(&bytes).unwrap().len();
        let predicted = solution.average_length * bytes.len() as f64 / 8.0;
        assert!((size(&solution.code) as f64 / predicted - 1.0).abs() < 1e-3);
        let huffman = size(&huffman(&source, 2).unwrap());
        assert!(size(&solution.code) < huffman && round_trip(&bytes) < huffman);
    }
}

#[test]
fn every_cut_is_an_error_after_a_true_start_of_the_original() {
    for length in 1..EVERY_KIND.len() {
        let mut bytes = Vec::new();
        let error = decompress(&EVERY_KIND[..length], &mut bytes).unwrap_err();
        assert!(matches!(error, FileError::Cut { length: l, .. } if l == length as u64), "{error}");
        assert!(EVERY_KIND_TEXT.starts_with(&bytes));
    }
}

#[test]
fn every_flipped_bit_is_an_error_and_gives_no_wrong_byte() {
    for bit in 0..8 * EVERY_KIND.len() {
        let (mut file, mut bytes) = (EVERY_KIND.to_vec(), Vec::new());
        file[bit / 8] ^= 1 << (bit % 8);
        assert!(decompress(&file[..], &mut bytes).is_err(), "bit {bit}");
        assert!(EVERY_KIND_TEXT.starts_with(&bytes), "bit {bit}");
    }
}

#[test]
fn dropped_repeated_and_reordered_blocks_are_noticed() {
    let file = compressed(&[vec![1; MIB], vec![2; MIB], vec![3; MIB]].concat());
    let with_blocks = |order: &[usize]| {
        let blocks = order.iter().flat_map(|i| &file[HEADER + 9 * i..][..9]);
        let all = file[..HEADER].iter().chain(blocks).chain(&file[HEADER + 27..]);
        restored(&all.copied().collect::<Vec<u8>>())
    };
    assert!(with_blocks(&[0, 1, 2]).is_ok());
    for order in [&[][..], &[0, 1], &[1, 2], &[0, 2], &[0, 2, 1], &[0, 0, 2], &[0, 1, 2, 2]] {
        assert!(with_blocks(order).is_err(), "{order:?}");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let error = |file: &[u8]| restored(file).unwrap_err().to_string();
    for foreign in [&b""[..], b"x", b"AIFV codes", b"\x89PNG\r\n", b"\x1f\x8b\x08\0\0\0\0\0"] {
        assert_eq!(error(foreign), "this is not a file that aifv compressed");
    }
    assert!(error(b"\x89AIFV\x02\0\0").contains("format version 2"));
    assert_eq!(
        error(b"\x89AIFV\x01\0\0\n"),
        "the file is damaged at offset 8: more bytes follow its end"
    );
    assert!(error(b"\x89AIFV\x01\x02\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x7F").contains("1 MiB"));
}

/// Gives a few bytes at a time, with interruptions, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 += 1;
        match self.1 % 7 {
            0 => Err(io::ErrorKind::Interrupted.into()),
            most => (&mut self.0).take(most as u64).read(buffer),
        }
    }
}

#[test]
fn short_reads_change_nothing_and_a_full_output_is_an_error() {
    let (mut file, mut bytes) = (Vec::new(), Vec::new());
    compress(Trickle(EVERY_KIND_TEXT, 0), &mut file).unwrap();
    decompress(Trickle(&file, 0), &mut bytes).unwrap();
    assert!(file == compressed(EVERY_KIND_TEXT) && bytes == EVERY_KIND_TEXT);
    assert!(matches!(compress(&bytes[..], &mut [0; 99][..]), Err(FileError::Write(_))));
    assert!(matches!(decompress(&file[..], &mut [0; 99][..]), Err(FileError::Write(_))));
}

#[test]
fn a_lone_symbol_takes_no_bits() {
    let code = huffman(&Source::from_weights(&[1.0]).unwrap(), 2).unwrap();
    let coder = ByteCoder::new(&code, b"z").unwrap();
    assert_eq!(coder.encode(b"zzzzzzzzz").unwrap(), b"");
    assert_eq!(coder.decode(&[], 9).unwrap(), b"zzzzzzzzz");
    let long = vec![b'z'; 20_000];
    assert!(coder.decode(&coder.encode(&long).unwrap(), long.len()).unwrap() == long);
    assert!(coder.decode(&[0; 40], 900).is_err() && coder.decode(&[], usize::MAX).is_err());
}

#[test]
fn the_byte_coder_says_what_it_cannot_do() {
    let source = Source::from_weights(&[3.0, 2.0, 1.0]).unwrap();
    let (binary, ternary) = (huffman(&source, 2).unwrap(), huffman(&source, 3).unwrap());
    let words = [0, 1].map(|bit| Codeword::new(vec![bit; 600], 0)).to_vec();
    let sparse = Code::new(2, vec!["a".into(), "b".into()], vec![(0, words)]).unwrap();
    let refusal =
        |code: &Code, alphabet: &[u8]| ByteCoder::new(code, alphabet).unwrap_err().to_string();
    assert!(refusal(&ternary, b"abc").contains("radix 3"));
    assert!(refusal(&binary, b"ab").contains("3 symbols"));
    assert!(refusal(&binary, b"aba").contains("0x61"));
    assert!(refusal(&sparse, b"ab").contains("1024 nodes"));

    let coder = ByteCoder::new(&binary, b"abc").unwrap();
    let error = coder.encode(&[&b"abc".repeat(9000)[..], b"!abcabcabc"].concat()).unwrap_err();
    assert_eq!(error.to_string(), "the byte 0x21 at offset 27000 is not in the alphabet");
    assert!(coder.decode(&[0], usize::MAX).is_err());
    assert_eq!((coder.encode(b"").unwrap(), coder.decode(b"", 0).unwrap()), (vec![], vec![]));
}
