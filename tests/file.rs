//! Compressed files and the byte coder, through the library's API.

use std::io::{self, Read};

use aifv::code::{Codeword, huffman};
use aifv::{
    ByteCoder, Code, Family, FileError, FileLevel, FileOptions, Options, Source, compress,
    decompress, solve,
};

const MIB: usize = 1 << 20;

/// The magic number and the version.
const HEADER: usize = 6;

const EVERY_KIND: &[u8] = include_bytes!("data/files/v1-every-kind.aifv");
const EVERY_KIND_TEXT: &[u8] = include_bytes!("data/files/v1-every-kind.txt");

const EVERY_KIND_2: &[u8] = include_bytes!("data/files/v2-every-kind.aifv");
const EVERY_KIND_2_TEXT: &[u8] = include_bytes!("data/files/v2-every-kind.txt");

const SAMPLES: [(&[u8], &[u8]); 2] =
    [(EVERY_KIND, EVERY_KIND_TEXT), (EVERY_KIND_2, EVERY_KIND_2_TEXT)];

fn options(set: impl FnOnce(&mut FileOptions)) -> FileOptions {
    let mut options = FileOptions::default();
    set(&mut options);
    options
}

fn compressed_with(options: FileOptions, bytes: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    assert_eq!(options.compress(bytes, &mut file).unwrap(), file.len() as u64);
    file
}

fn compressed(bytes: &[u8]) -> Vec<u8> {
    compressed_with(FileOptions::default(), bytes)
}

/// The entropy of some bytes' counts, in bytes.
fn entropy(bytes: &[u8]) -> f64 {
    let mut counts = [0.0; 256];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1.0);
    Source::from_weights(&counts).unwrap().entropy(2) * bytes.len() as f64 / 8.0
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
fn samples_of_version_2_still_decode() {
    assert!(restored(EVERY_KIND_2).unwrap() == EVERY_KIND_2_TEXT);
    assert_eq!(restored(include_bytes!("data/files/v2-empty.aifv")).unwrap(), b"");
    let example = restored(include_bytes!("data/files/v2-example.aifv")).unwrap();
    assert_eq!(example, b"aaaaaaab".repeat(12));
    let frames = [&vec![0; MIB][..], &vec![1; MIB], b"end"].concat();
    assert!(restored(include_bytes!("data/files/v2-frames.aifv")).unwrap() == frames);
    // Every number of trees on every byte value, which pins each step of the construction.
    let powers = (1..=6).flat_map(|k| (0..9000).map(move |i| (f64::from(i) / 9000.0, k)));
    let powers: Vec<u8> =
        powers.map(|(x, k)| (256.0 * (0..k).fold(x, |x, _| x * x)) as u8).collect();
    assert!(restored(include_bytes!("data/files/v2-powers.aifv")).unwrap() == powers);
}

#[test]
fn files_with_nothing_to_code_cost_only_their_frame() {
    assert_eq!(round_trip(b""), 12);
    assert_eq!(round_trip(b"x"), 13);
    assert_eq!(round_trip(&vec![0; 3 * MIB]), HEADER + 3 * 8 + 6);
    assert_eq!(round_trip(&drawn(&[1; 256], 2 * MIB, 1)), HEADER + 2 * (MIB + 6) + 6);
}

#[test]
fn more_delay_brings_a_skewed_source_near_its_entropy() {
    let bytes = drawn(&[93, 4, 2, 1], 1_000_000, 7);
    let excess = |delay| {
        compressed_with(options(|o| o.delay = delay), &bytes).len() as f64 / entropy(&bytes)
    };
    let excesses = [0, 1, 2, 3, 4, 6, 99].map(excess);
    assert!(excesses.is_sorted_by(|a, b| a >= b) && excesses[0] == excesses[1], "{excesses:?}");
    assert!(excesses[0] > 2.3 && excesses[2] > 1.4 && excesses[5] < 1.02, "{excesses:?}");
}

#[test]
fn few_byte_values_come_near_their_entropy() {
    for weights in [&[60, 40][..], &[45, 30, 20, 5], &[1; 3], &[1; 5], &[81, 19]] {
        let bytes = drawn(weights, 1_000_000, 8);
        let best = compressed_with(options(|o| o.level = FileLevel::Best), &bytes);
        assert!(restored(&best).unwrap() == bytes);
        let excesses = [round_trip(&bytes), best.len()].map(|size| size as f64 / entropy(&bytes));
        assert!(excesses[0] < 1.015 && excesses[1] < 1.005, "{weights:?}: {excesses:?}");
    }
}

#[test]
fn threads_change_neither_the_bytes_nor_what_comes_before_an_error() {
    let bytes = [drawn(&[9, 3, 1], 3 * MIB + 77, 9), drawn(&[1; 40], 2 * MIB, 9)].concat();
    let file = compressed(&bytes);
    let mut damaged = file.clone();
    damaged[file.len() / 2] ^= 1;
    for threads in [0, 2, 3, usize::MAX] {
        let options = options(|o| o.threads = threads);
        assert!(compressed_with(options, &bytes) == file);
        for file in [&file, &damaged, &file[..file.len() / 2]] {
            let [alone, together] = [FileOptions::default(), options].map(|options| {
                let mut out = Vec::new();
                (options.decompress(file, &mut out).map_err(|error| error.to_string()), out)
            });
            assert!(alone == together && alone.1.len() >= 3 * MIB && bytes.starts_with(&alone.1));
        }
        assert!(matches!(options.compress(&bytes[..], &mut [0; 99][..]), Err(FileError::Write(_))));
    }
}

#[test]
fn joined_files_of_either_version_are_restored_as_one() {
    let file = [EVERY_KIND_2, EVERY_KIND, &compressed(b""), EVERY_KIND_2].concat();
    assert!(
        restored(&file).unwrap()
            == [EVERY_KIND_2_TEXT, EVERY_KIND_TEXT, EVERY_KIND_2_TEXT].concat()
    );
    let error = |rest: &[u8]| restored(&[EVERY_KIND_2, rest].concat()).unwrap_err().to_string();
    assert!(error(b"\x89AI").contains("cut short") && error(b"\x89PNG").contains("follow its end"));
}

#[test]
fn every_length_near_a_boundary_comes_back() {
    for weights in [&[99, 1][..], &[45, 30, 20, 5]] {
        let bytes = drawn(weights, MIB + 1, 2);
        for length in (0..100).chain(2040..2060).chain(MIB - 1..=MIB + 1) {
            assert!(round_trip(&bytes[..length]) <= length + 18);
        }
    }
}

#[test]
fn a_rare_byte_and_the_deepest_tree_come_back() {
    for at in [0, MIB / 4 - 1, MIB / 4, MIB - 1] {
        let mut bytes = vec![7; MIB];
        bytes[at] = 8;
        // Runs take nearly all of it.
        assert!(round_trip(&bytes) < 200);
    }
    let fibonacci = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)));
    round_trip(&(0..28).zip(fibonacci).flat_map(|(b, n)| vec![b; n.0]).collect::<Vec<u8>>());
}

#[test]
fn blocks_follow_a_source_that_changes() {
    let (skewed, other) = (drawn(&[90, 7, 3], 123_457, 3), drawn(&[1, 1, 1, 1, 60], 20_011, 4));
    let parts =
        [&skewed[..], &drawn(&[1; 256], 7001, 5), &vec![9; 30_003], &skewed[..55_555], &other];
    let apart: usize = parts.iter().map(|part| round_trip(part)).sum();
    assert!(round_trip(&parts.concat()) < apart);
}

#[test]
fn a_code_that_still_fits_is_not_described_again() {
    let weights: Vec<u32> = (0..120).map(|byte| 1 + byte * 37 % 101).collect();
    let high: Vec<u8> = drawn(&weights, 10_000, 11).iter().map(|byte| byte + 128).collect();
    let pair = [drawn(&weights, 10_000, 10), high].concat();
    // Each of the twenty blocks would spend some fifty bytes on a code of its own.
    assert!(round_trip(&pair.repeat(10)) + 18 * 30 < 10 * (round_trip(&pair) - 14));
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
    for (file, text) in SAMPLES {
        for length in 1..file.len() {
            let mut bytes = Vec::new();
            let error = decompress(&file[..length], &mut bytes).unwrap_err();
            assert!(
                matches!(error, FileError::Cut { length: l, .. } if l == length as u64),
                "{error}"
            );
            assert!(text.starts_with(&bytes));
        }
    }
}

#[test]
fn every_flipped_bit_and_byte_is_an_error_and_gives_no_wrong_byte() {
    for (file, text) in SAMPLES {
        for (at, flip) in
            (0..file.len()).flat_map(|at| [1, 2, 4, 8, 16, 32, 64, 128, 3, 255].map(|f| (at, f)))
        {
            let (mut file, mut bytes) = (file.to_vec(), Vec::new());
            file[at] ^= flip;
            assert!(decompress(&file[..], &mut bytes).is_err(), "{flip} at {at}");
            assert!(text.starts_with(&bytes), "{flip} at {at}");
        }
    }
}

#[test]
fn dropped_repeated_and_reordered_frames_are_noticed() {
    let file = compressed(&[vec![1; MIB], vec![2; MIB], vec![3; MIB]].concat());
    let with_frames = |order: &[usize]| {
        let frames = order.iter().flat_map(|i| &file[HEADER + 8 * i..][..8]);
        let all = file[..HEADER].iter().chain(frames).chain(&file[HEADER + 24..]);
        restored(&all.copied().collect::<Vec<u8>>())
    };
    assert!(with_frames(&[0, 1, 2]).is_ok());
    for order in [&[][..], &[0, 1], &[1, 2], &[0, 2], &[0, 2, 1], &[0, 0, 2], &[0, 1, 2, 2]] {
        assert!(with_frames(order).is_err(), "{order:?}");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let error = |file: &[u8]| restored(file).unwrap_err().to_string();
    for foreign in [&b""[..], b"x", b"AIFV codes", b"\x89PNG\r\n", b"\x1f\x8b\x08\0\0\0\0\0"] {
        assert_eq!(error(foreign), "this is not a file that aifv compressed");
    }
    assert!(error(b"\x89AIFV\x03\0\0").contains("format version 3"));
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
fn the_byte_coder_takes_any_binary_code() {
    let source = Source::from_weights(&[93.0, 4.0, 2.0, 1.0]).unwrap();
    let families = [Family::interval(3), Family::interval(5), Family::aifv_m(6)];
    let solved =
        families.map(|family| solve(&source, &Options::new(family.unwrap())).unwrap().code);
    let words =
        (0..4).map(|t| Codeword::new([vec![t / 2; 600], vec![t % 2]].concat(), 0)).collect();
    let sparse = Code::new(2, source.symbols().to_vec(), vec![(0, words)]).unwrap();
    let bytes = drawn(&[93, 4, 2, 1], 20_000, 12);
    for code in solved.iter().chain([&sparse]) {
        let coder = ByteCoder::new(code, &[0, 1, 2, 3]).unwrap();
        for bytes in [&bytes[..], &bytes[..999], &[0; 999]] {
            assert!(coder.decode(&coder.encode(bytes).unwrap(), bytes.len()).unwrap() == bytes);
        }
    }
}

#[test]
fn the_byte_coder_says_what_it_cannot_do() {
    let source = Source::from_weights(&[3.0, 2.0, 1.0]).unwrap();
    let (binary, ternary) = (huffman(&source, 2).unwrap(), huffman(&source, 3).unwrap());
    let refusal =
        |code: &Code, alphabet: &[u8]| ByteCoder::new(code, alphabet).unwrap_err().to_string();
    assert!(refusal(&ternary, b"abc").contains("radix 3"));
    assert!(refusal(&binary, b"ab").contains("3 symbols"));
    assert!(refusal(&binary, b"aba").contains("0x61"));

    let coder = ByteCoder::new(&binary, b"abc").unwrap();
    let error = coder.encode(&[&b"abc".repeat(9000)[..], b"!abcabcabc"].concat()).unwrap_err();
    assert_eq!(error.to_string(), "the byte 0x21 at offset 27000 is not in the alphabet");
    assert!(coder.decode(&[0], usize::MAX).is_err());
    assert_eq!((coder.encode(b"").unwrap(), coder.decode(b"", 0).unwrap()), (vec![], vec![]));
}
