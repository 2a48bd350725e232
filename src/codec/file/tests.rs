//! The fast paths against the step-by-step codec, and frames that only a forger would write.

use oorandom::Rand32;

use super::bits::{BitReader, BitWriter};
use super::coding::Coding;
use super::cpu::IS_PLAIN;
use super::frame::{Block, Packer, unpack};
use super::recipe::{ABSENT, Pin, Recipe};
use super::report::MAPPED_BYTES;
use super::tables::{Codebook, DecodeTable};
use super::*;
use crate::code::{Code, Family, random};

const LEVELS: [FileLevel; 3] = [FileLevel::Best, FileLevel::Balanced, FileLevel::Fast];

fn below(random: &mut Rand32, count: usize) -> usize {
    random.rand_range(0..count as u32) as usize
}

/// Runs a test with the processor's wider instructions, if it has them, and without.
fn on_both_paths<T: PartialEq>(test: impl Fn() -> T) {
    let [wide, plain] = [false, true].map(|is_plain| {
        IS_PLAIN.set(is_plain);
        test()
    });
    IS_PLAIN.set(false);
    assert!(wide == plain);
}

/// A binary code of any family, with unused room and some long codewords, and its alphabet.
fn any_code(random: &mut Rand32) -> (Code, Vec<u8>) {
    let family =
        std::iter::repeat_with(|| random::family(random)).find(|f| f.radix() == 2).unwrap();
    let most = [4, 12, 60, 256][below(random, 4)];
    let symbols = 1 + below(random, most);
    let alphabet = (0..symbols).map(|t| (t * 77 + 5) as u8).collect();
    (random::code(random, family, symbols), alphabet)
}

/// Symbols, with the shallow ones common.
fn message(code: &Code, length: usize, random: &mut Rand32) -> Vec<usize> {
    let mut order: Vec<usize> = (0..code.symbols().len()).collect();
    order.sort_by_key(|&symbol| code.trees()[0].codewords()[symbol].digits().len());
    let skew = 1 + 4 * below(random, 8) as i32;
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

#[test]
fn tables_write_and_read_the_digits_of_the_step_by_step_codec() {
    on_both_paths(|| {
        let random = &mut Rand32::new(1);
        for _ in 0..200 {
            let ((code, alphabet), length) = (any_code(random), below(random, 600));
            let (coder, symbols) =
                (ByteCoder::new(&code, &alphabet).unwrap(), message(&code, length, random));
            let (bytes, expected) =
                (spelt(&symbols, &alphabet), packed(&code.encode(&symbols).unwrap()));
            assert_eq!(coder.encode(&bytes).unwrap(), expected);
            assert_eq!(coder.decode(&expected, length).unwrap(), bytes);
        }
    });
}

#[test]
fn one_table_serves_codes_with_a_filler_and_without_in_turn() {
    on_both_paths(|| {
        let (random, mut table) = (&mut Rand32::new(10), DecodeTable::default());
        for (case, skew) in [3000, 1, 300, 2, 30_000, 100].into_iter().enumerate() {
            let draw = |_| (random.rand_float().powi(skew) * 20.0) as u8;
            let mut frame = writer::Frame::new((0..40_000).map(draw).collect());
            frame.pack(plan::Effort::new(6, FileLevel::Fast));
            let coding = &frame.layout.choices[0].coding;
            let bytes = &frame.original[frame.layout.blocks[0].range.clone()];
            for length in (1..8).map(|k| bytes.len() - k * (case + 1)) {
                let mut out = vec![0xEE; length];
                unpack(&body(coding, &bytes[..length]), &mut out, &mut table).unwrap();
                assert!(out == bytes[..length]);
            }
        }
    });
}

#[test]
fn any_bits_decode_or_fail_as_they_do_step_by_step() {
    on_both_paths(|| {
        let random = &mut Rand32::new(2);
        for _ in 0..200 {
            let (code, alphabet) = any_code(random);
            let coder = ByteCoder::new(&code, &alphabet).unwrap();
            let mut bytes = packed(&code.encode(&message(&code, 200, random)).unwrap());
            for _ in 0..below(random, 3).min(bytes.len()) {
                let bit = below(random, 8 * bytes.len());
                bytes[bit / 8] ^= 1 << (bit % 8);
            }
            let digits: Vec<u8> =
                bytes.iter().flat_map(|b| (0..8).rev().map(move |i| b >> i & 1)).collect();
            for count in 198..203 {
                // The tables also insist that nothing but the tail and padding follows.
                let slow = code.decode(&digits, count).ok();
                let slow = slow.filter(|symbols| packed(&code.encode(symbols).unwrap()) == bytes);
                assert_eq!(coder.decode(&bytes, count).ok(), slow.map(|s| spelt(&s, &alphabet)));
            }
        }
    });
}

#[test]
fn four_streams_hold_the_quarters_at_every_table_width() {
    on_both_paths(|| {
        let (random, mut table) = (&mut Rand32::new(3), DecodeTable::default());
        for _ in 0..30 {
            let ((code, alphabet), length) = (any_code(random), 16_384 + below(random, 16));
            let symbols = message(&code, length, random);
            let (bytes, mut sizes) = (spelt(&symbols, &alphabet), Vec::new());
            let quarters: Vec<_> = symbols
                .chunks(length.div_ceil(4))
                .map(|part| packed(&code.encode(part).unwrap()))
                .collect();
            quarters[..3].iter().for_each(|part| format::put_number(&mut sizes, part.len() as u64));
            let payload = [sizes, quarters.concat()].concat();
            assert!(ByteCoder::new(&code, &alphabet).unwrap().encode(&bytes).unwrap() == payload);
            for width in 5..12 {
                table.load_with_width(Codebook::of_code(&code, &alphabet), width);
                let mut decoded = vec![0; length];
                assert_eq!(payload::decode(&table, &payload, &mut decoded), Ok(()));
                assert!(decoded == bytes);
            }
        }
    });
}

/// Parts of random lengths, alphabets and skews.
fn patchwork(random: &mut Rand32, longest: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for _ in 0..=below(random, 6) {
        let (values, first) = (1 << below(random, 9) | below(random, 2), below(random, 3) * 90);
        let (length, skew) = (1 + below(random, longest), 1 << below(random, 11));
        let draw = |_| (first + (random.rand_float().powi(skew) * values as f32) as usize) as u8;
        bytes.extend((0..length).map(draw));
    }
    bytes
}

#[test]
fn both_paths_write_the_same_file_and_each_code_keeps_the_rule_and_the_cap() {
    on_both_paths(|| {
        let (random, mut files, mut seen) = (&mut Rand32::new(4), Vec::new(), [false; 7]);
        for case in 0..70 {
            let options = FileOptions { delay: case % 7, level: LEVELS[case % 3], threads: 1 };
            let (bytes, mut file) = (patchwork(random, [300, 30_000][case % 2]), Vec::new());
            let report = options.compress_and_report(&mut &bytes[..], &mut file).unwrap();
            for code in report.map.codings.iter().filter_map(|chosen| chosen.coding.code().unwrap())
            {
                // The crate's own check of the one rule.
                assert!(code.to_code().is_ok() && code.delay() <= options.delay);
                seen[code.delay()] = true;
            }
            let mut restored = Vec::new();
            decompress(&file[..], &mut restored).unwrap();
            assert!(restored == bytes);
            files.push(file);
        }
        assert_eq!(seen, [true, false, true, true, true, true, true]);
        files
    });
}

#[test]
fn any_recipe_reads_back_and_makes_a_valid_code_or_none() {
    let (random, mut built, mut last) = (&mut Rand32::new(5), 0, None);
    for _ in 0..600 {
        let (knee, trees) = (below(random, 16) as u8, 2 << below(random, 5));
        let (spread, sparseness) = (1 + below(random, 241), 1 << below(random, 7));
        let cost = |byte| {
            let (cost, is_in) = (below(random, spread) as u8, below(random, sparseness) == 0);
            let step = description::Scale::step(knee, cost);
            if is_in || byte < 2 { cost / step * step } else { ABSENT }
        };
        let costs: Vec<u8> = (0..256).map(cost).collect();
        let pins = (0..trees).map(|tree| {
            let mut pins = vec![Pin { at: 0, rank: (tree + 1 + below(random, 4 * trees)) as u16 }];
            if below(random, 2 * trees) == 0 {
                pins.push(Pin {
                    at: 1 + below(random, 3) as u8,
                    rank: below(random, 26 * trees) as u16,
                });
            }
            pins
        });
        let coding = Coding::Built(Recipe { costs: costs.clone(), knee, pins: pins.collect() });
        let mut out = BitWriter::default();
        coding.write(last.as_ref(), &mut out);
        let read = Coding::read(&mut BitReader::new(out.finish()), last.as_ref(), usize::MAX);
        assert_eq!(read.as_ref(), Ok(&coding));
        if let Ok(Some(code)) = coding.code() {
            code.to_code().unwrap();
            built += 1;
        }
        last = Some(costs);
    }
    assert!((300..600).contains(&built), "{built}");
}

/// The body of a frame of one block.
fn body(coding: &Coding, bytes: &[u8]) -> Vec<u8> {
    let (mut packer, block) = (Packer::default(), Block { range: 0..bytes.len(), coding: 0 });
    packer.start(std::slice::from_ref(&block));
    packer.add(coding, bytes, &[block.range], usize::MAX).unwrap();
    [&packer.finish(), packer.payload()].concat()
}

fn unpacked(body: &[u8], length: usize) -> Result<Vec<u8>, &'static str> {
    let mut frame = vec![0; length];
    unpack(body, &mut frame, &mut DecodeTable::default()).map(|_| frame)
}

#[test]
fn a_frame_holds_any_interval_code() {
    let random = &mut Rand32::new(6);
    for case in 0..100 {
        let code = random::code(random, Family::interval(2 + case % 5).unwrap(), 2 + case % 7);
        let alphabet = &b"abcdefgh"[..code.symbols().len()];
        let Some(listed) = listing::of_code(&code, alphabet) else { continue };
        let bytes = spelt(&message(&code, [50, 3000][case % 2] + case, random), alphabet);
        assert_eq!(unpacked(&body(&Coding::Listed(listed), &bytes), bytes.len()), Ok(bytes));
    }
}

#[test]
fn forged_frames_are_refused_with_their_cause() {
    // The values 0 and 1, and then Huffman's code for them: each costs 7 levels less than the guess.
    const TWO: &str = "1 010 000000011111110";
    let huffman = format!("000 0 {TWO} 011 01110 01110");
    let cases = [
        (format!("1 {huffman} 1001 | 01010101"), "01010101"),
        (format!("1 {huffman} 1001 | 01010101 11111111"), "left over in a frame"),
        (format!("1 {huffman} 1011 | 01010101"), "the blocks' bits stop short"),
        (format!("1 {huffman} 1011 | 01010101 11111111"), "bits are left over"),
        (format!("1 {huffman} 1000"), "the bits stop short"),
        (format!("1 000 0 {TWO} 011 01110 01100 1001 | 01010101"), "do not make a tree"),
        (format!("1 000 0 {TWO} 011 001010 01110"), "negative"),
        (format!("1 000 0 {TWO} 011 0000001111 01110"), "too high"),
        (format!("1 000 0 {TWO} 100 00100"), "run in the code is too long"),
        (format!("1 000 0 {TWO} 101"), "no known style"),
        ("1 000 1".into(), "none came before"),
        ("1 000 0 1 1 000000011111111".into(), "too few byte values"),
        ("1 000 0 1 00000000100000001".into(), "more than 256"),
        ("0000000000001 000000000001".into(), "too many blocks"),
        ("010 1000000000111 1".into(), "longer than their frame"),
        ("010 1000000000000 011".into(), "a code that it lacks"),
        ("1 1111 00000000 000".into(), "padding"),
        (format!("1 110 {TWO} 1 010 0 010 0 1001 | 00000000"), "overlap"),
        (format!("1 110 {TWO} 1 0000001000010"), "too long"),
        (format!("1 110 {TWO} 011 0000000000 0000000000 010 0 11"), "a tree that the code lacks"),
        (format!("1 110 {TWO} 0000000000 10000000001"), "too many trees"),
        (format!("1 011 0000 {} 0 {TWO} 011 01110 01110", "101".repeat(8)), "more codewords"),
    ];
    for (bits, outcome) in cases {
        let digits = |run: &str| {
            packed(&run.bytes().filter(|&c| c != b' ').map(|c| c - b'0').collect::<Vec<_>>())
        };
        let body: Vec<u8> = bits.split('|').flat_map(digits).collect();
        let found = unpacked(&body, 8)
            .map_or_else(String::from, |bytes| bytes.iter().map(u8::to_string).collect());
        assert!(found.contains(outcome), "{bits}: {found}");
    }
}

#[test]
fn a_flipped_bit_in_any_directory_is_an_error() {
    let random = &mut Rand32::new(8);
    for case in 0..40 {
        let (bytes, mut file) = (patchwork(random, 3000), Vec::new());
        FileOptions { level: LEVELS[case % 3], ..FileOptions::default() }
            .compress(&bytes[..], &mut file)
            .unwrap();
        for _ in 0..100 {
            let (mut damaged, bit) = (file.clone(), below(random, 8 * file.len().min(200)));
            damaged[bit / 8] ^= 1 << (bit % 8);
            assert!(decompress(&damaged[..], std::io::sink()).is_err());
        }
    }
}

#[test]
fn the_report_has_the_sizes_of_real_files_and_a_map_of_the_start() {
    let part = patchwork(&mut Rand32::new(9), 200_000);
    let bytes: Vec<u8> = part.iter().cycle().take(MAPPED_BYTES + 5000).copied().collect();
    let (options, mut file) = (FileOptions::default(), Vec::new());
    let report = options.compress_and_report(&mut &bytes[..], &mut file).unwrap();
    let size =
        |delay| FileOptions { delay, ..options }.compress(&bytes[..], std::io::sink()).unwrap();
    assert_eq!([report.compressed, report.huffman], [size(6), size(0)]);
    assert_eq!([report.compressed, report.original], [file.len() as u64, bytes.len() as u64]);
    assert_eq!(report.map.length(), MAPPED_BYTES);
    assert!(report.map.blocks.iter().all(|block| bytes[block.start..].starts_with(&block.opening)));
    let mapped: usize = report.map.blocks.iter().map(|block| block.size).sum();
    assert!((file.len() * 99 / 100..file.len()).contains(&mapped));
}
