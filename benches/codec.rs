//! The codec beside zlib-rs with its Huffman-only strategy, as Markdown tables.
//!
//!     cargo bench --bench codec -- [--speed] FILE...

use std::error::Error;
use std::hint::black_box;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use aifv::solve::Method;
use aifv::{ByteCoder, Options, Solution, Source, compress, decompress, solve};
use zlib_rs::{DeflateConfig, InflateConfig, ReturnCode, Strategy};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The length of each memoryless message, at which chance moves its size by well under 0.1%.
const DRAWN_BYTES: usize = 32 << 20;

/// Raw deflate: zlib-rs is spared the checksum that `compress` and `decompress` compute.
const RAW: i32 = -15;

struct Sample {
    name: String,
    bytes: Vec<u8>,
    alphabet: Vec<u8>,
    source: Source,
    solution: Solution,
    aifv: ByteCoder,
    huffman: ByteCoder,
}

impl Sample {
    fn read(path: &str) -> Outcome<Self> {
        let bytes = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
        let mut counts = [0.0; 256];
        bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1.0);
        let alphabet: Vec<u8> = (0..=255).filter(|&byte| counts[usize::from(byte)] > 0.0).collect();
        let source = Source::from_weights(&counts)?;
        let mut options = Options::default();
        options.method = Method::Dp;
        let solution = solve(&source, &options)?;
        let aifv = ByteCoder::new(&solution.code, &alphabet)?;
        let huffman = ByteCoder::new(&aifv::code::huffman(&source, 2)?, &alphabet)?;
        let name = Path::new(path).file_name().unwrap_or_default().display().to_string();
        Ok(Self { name, bytes, alphabet, source, solution, aifv, huffman })
    }

    fn compressed(&self) -> Outcome<Vec<u8>> {
        let mut file = Vec::new();
        compress(&self.bytes[..], &mut file)?;
        Ok(file)
    }
}

fn deflate<'a>(bytes: &[u8], room: &'a mut [u8]) -> &'a [u8] {
    let config =
        DeflateConfig { strategy: Strategy::HuffmanOnly, window_bits: RAW, ..Default::default() };
    let (deflated, status) = zlib_rs::compress_slice(room, bytes, config);
    assert_eq!(status, ReturnCode::Ok);
    deflated
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    deflate(bytes, &mut vec![0; zlib_rs::compress_bound(bytes.len())]).to_vec()
}

fn inflate<'a>(deflated: &[u8], room: &'a mut [u8]) -> &'a [u8] {
    let (bytes, status) =
        zlib_rs::decompress_slice(room, deflated, InflateConfig { window_bits: RAW });
    assert_eq!(status, ReturnCode::Ok);
    bytes
}

/// Each job's best speed in MB/s. They take turns, so that a busy spell slows them all alike.
fn race<const N: usize>(bytes: usize, mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (begun, mut best, mut turns) = (Instant::now(), [f64::INFINITY; N], 0);
    while turns < 3 || begun.elapsed() < Duration::from_secs(1) {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            for _ in 0..3 {
                let start = Instant::now();
                job();
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        turns += 1;
    }
    best.map(|seconds| bytes as f64 / seconds / 1e6)
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |", columns.join(" | "));
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

fn speed_row(name: &str, [zlib, given, whole]: [f64; 3]) {
    let beside =
        |speed: f64| format!("{speed:.*} ({:.2}×)", usize::from(speed < 10.0), speed / zlib);
    println!("| {name} | {zlib:.0} | {} | {} |", beside(given), beside(whole));
}

fn speeds(samples: &[Sample]) -> Outcome {
    heading("Encoding, MB/s", &["file", "zlib-rs", "code given", "whole `compress`"]);
    for Sample { name, bytes, aifv, .. } in samples {
        let (mut room, mut file) = (vec![0; zlib_rs::compress_bound(bytes.len())], Vec::new());
        let mut zlib = || _ = black_box(deflate(bytes, &mut room));
        let mut given = || _ = black_box(aifv.encode(bytes));
        let mut whole = || {
            file.clear();
            _ = black_box(compress(&bytes[..], &mut file));
        };
        speed_row(name, race(bytes.len(), [&mut zlib, &mut given, &mut whole]));
    }
    heading("Decoding, MB/s", &["file", "zlib-rs", "code given", "whole `decompress`"]);
    for sample @ Sample { name, bytes, aifv, .. } in samples {
        let (deflated, packed, file) = (deflated(bytes), aifv.encode(bytes)?, sample.compressed()?);
        let (mut room, mut restored) = (vec![0; bytes.len()], Vec::new());
        let mut zlib = || _ = black_box(inflate(&deflated, &mut room));
        let mut given = || _ = black_box(aifv.decode(&packed, bytes.len()));
        let mut whole = || {
            restored.clear();
            _ = black_box(decompress(&file[..], &mut restored));
        };
        speed_row(name, race(bytes.len(), [&mut zlib, &mut given, &mut whole]));
        assert!([room, restored, aifv.decode(&packed, bytes.len())?].iter().all(|b| b == bytes));
    }
    Ok(())
}

fn change(size: f64, from: f64) -> String {
    format!("{:+.3}%", 100.0 * (size / from - 1.0)).replace('-', "−")
}

fn sizes(samples: &[Sample]) -> Outcome {
    heading(
        "Real files, bytes",
        &[
            "file",
            "original",
            "entropy",
            "Huffman payload",
            "AIFV payload",
            "`.aifv` file",
            "zlib-rs",
        ],
    );
    for sample @ Sample { name, bytes, .. } in samples {
        let entropy = sample.source.entropy(2) * bytes.len() as f64 / 8.0;
        let (huffman, aifv) =
            (sample.huffman.encode(bytes)?.len(), sample.aifv.encode(bytes)?.len());
        let (file, zlib) = (sample.compressed()?.len(), deflated(bytes).len());
        println!(
            "| {name} | {} | {entropy:.0} | {huffman} | {aifv} ({}) | {file} | {zlib} |",
            bytes.len(),
            change(aifv as f64, huffman as f64),
        );
    }
    Ok(())
}

fn memoryless(samples: &[Sample]) -> Outcome {
    heading(
        "32 MiB drawn independently from each file's byte counts",
        &["file", "byte values", "L, bits", "payload, bits a byte", "against L", "against Huffman"],
    );
    let mut random = oorandom::Rand64::new(1);
    for sample @ Sample { name, bytes, .. } in samples {
        let draw = |_| bytes[random.rand_range(0..bytes.len() as u64) as usize];
        let drawn: Vec<u8> = (0..DRAWN_BYTES).map(draw).collect();
        let bits = |coder: &ByteCoder| {
            coder.encode(&drawn).map(|packed| 8.0 * packed.len() as f64 / DRAWN_BYTES as f64)
        };
        let (aifv, huffman) = (bits(&sample.aifv)?, bits(&sample.huffman)?);
        let predicted = sample.solution.average_length;
        println!(
            "| {name} | {} | {predicted:.4} | {aifv:.4} | {} | {} |",
            sample.alphabet.len(),
            change(aifv, predicted),
            change(aifv, huffman),
        );
    }
    Ok(())
}

/// Pipes the files, over and over, through a process that compresses and one that restores.
fn memory(samples: &[Sample]) -> Outcome {
    heading("Peak resident memory, MiB", &["input", "`compress`", "`decompress`"]);
    let all: Vec<u8> = samples.iter().flat_map(|sample| &sample.bytes).copied().collect();
    for mebibytes in [8, 80] {
        let child = |role: &str, input: Stdio, output: Stdio| {
            let mut command = Command::new(std::env::current_exe()?);
            command.arg(role).stdin(input).stdout(output).stderr(Stdio::piped()).spawn()
        };
        let mut packer = child("--compress", Stdio::piped(), Stdio::piped())?;
        let between = packer.stdout.take().ok_or("no pipe")?;
        let unpacker = child("--decompress", between.into(), Stdio::null())?;
        let (mut pipe, mut left) = (packer.stdin.take().ok_or("no pipe")?, mebibytes << 20);
        while left > 0 {
            left -= io::copy(&mut all.take(left), &mut pipe)?;
        }
        drop(pipe);
        print!("| {mebibytes} MiB |");
        for process in [packer, unpacker] {
            print!(" {} |", String::from_utf8(process.wait_with_output()?.stderr)?);
        }
        println!();
    }
    Ok(())
}

fn report_peak() {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    match field.and_then(|kibibytes| kibibytes.parse::<f64>().ok()) {
        Some(kibibytes) => eprint!("{:.1}", kibibytes / 1024.0),
        None => eprint!("needs Linux"),
    }
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    match arguments.first().map(String::as_str) {
        None => eprintln!("usage: cargo bench --bench codec -- [--speed] FILE..."),
        Some("--compress") => compress(io::stdin(), io::stdout()).map(|_| report_peak())?,
        Some("--decompress") => decompress(io::stdin(), io::stdout()).map(|_| report_peak())?,
        Some(first) => {
            let only_speed = first == "--speed";
            let paths = arguments[usize::from(only_speed)..].iter();
            let samples = paths.map(|path| Sample::read(path)).collect::<Outcome<Vec<_>>>()?;
            speeds(&samples)?;
            if !only_speed {
                sizes(&samples)?;
                memoryless(&samples)?;
                memory(&samples)?;
            }
        }
    }
    Ok(())
}
