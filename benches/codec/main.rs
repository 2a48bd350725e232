//! Whole files beside huff0, FSE and zlib-rs in one process, as Markdown tables.
//!
//!     cargo bench --bench codec -- [--speed] FILE...

mod peers;

use std::error::Error;
use std::hint::black_box;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use aifv::{FileLevel, FileOptions, Source, decompress};
use oorandom::Rand32;
use peers::{Kind, Peer};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const PEERS: [Kind; 3] = [Kind::Huff0, Kind::Fse, Kind::Zlib];
const LEVELS: [FileLevel; 3] = [FileLevel::Fast, FileLevel::Balanced, FileLevel::Best];
const CODERS: [&str; 6] = ["huff0", "FSE", "zlib-rs", "`--fast`", "default", "`--best`"];

/// How many mixtures there are of each size.
const MIXTURES: usize = 200;

struct Sample {
    name: String,
    bytes: Vec<u8>,
}

impl Sample {
    fn read(path: &str) -> Outcome<Self> {
        let bytes = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
        if bytes.is_empty() {
            return Err(format!("{path} is empty").into());
        }
        Ok(Self {
            name: Path::new(path).file_name().unwrap_or_default().display().to_string(),
            bytes,
        })
    }

    /// A million independent bytes, with these weights in hundredths.
    fn drawn(weights: &[usize]) -> Self {
        let urn: Vec<u8> =
            (0..).zip(weights).flat_map(|(byte, &count)| vec![byte; count]).collect();
        let mut random = Rand32::new(1);
        let bytes = (0..1_000_000).map(|_| urn[below(&mut random, urn.len())]).collect();
        Self { name: format!("drawn from {weights:?}").replace(['[', ']'], ""), bytes }
    }

    fn entropy(&self) -> Outcome<f64> {
        let mut counts = [0.0; 256];
        self.bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1.0);
        Ok(Source::from_weights(&counts)?.entropy(2) * self.bytes.len() as f64 / 8.0)
    }
}

fn below(random: &mut Rand32, count: usize) -> usize {
    random.rand_range(0..count as u32) as usize
}

fn options(level: FileLevel, threads: usize) -> FileOptions {
    let mut options = FileOptions::default();
    (options.level, options.threads) = (level, threads);
    options
}

fn compress(options: FileOptions, bytes: &[u8], file: &mut Vec<u8>) {
    file.clear();
    options.compress(bytes, black_box(file)).expect("memory takes any write");
}

fn restore(options: FileOptions, file: &[u8], bytes: &mut Vec<u8>) {
    bytes.clear();
    options.decompress(file, black_box(bytes)).expect("the file is sound");
}

/// The size that each of [`CODERS`] gives.
fn sizes_of(bytes: &[u8]) -> [usize; 6] {
    let [huff0, fse, zlib] = PEERS.map(|kind| Peer::new(kind, bytes.len()).compress(bytes));
    let [fast, default, best] = LEVELS.map(|level| {
        let (mut file, mut restored) = (Vec::new(), Vec::new());
        compress(options(level, 1), bytes, &mut file);
        assert!(decompress(&file[..], &mut restored).is_ok() && restored == bytes);
        file.len()
    });
    [huff0, fse, zlib, fast, default, best]
}

/// Each job's best speed in MB/s. They take turns, so that a busy spell slows them all alike.
fn race(bytes: usize, jobs: usize, mut run: impl FnMut(usize)) -> Vec<f64> {
    let (begun, mut best, mut turns) = (Instant::now(), vec![f64::INFINITY; jobs], 0);
    while turns < 5 || begun.elapsed() < Duration::from_secs(3) {
        for (job, best) in best.iter_mut().enumerate() {
            let turn = Instant::now();
            while turn.elapsed() < Duration::from_millis(20) {
                let start = Instant::now();
                run(job);
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        turns += 1;
    }
    best.into_iter().map(|seconds| bytes as f64 / seconds / 1e6).collect()
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |", columns.join(" | "));
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

fn row<T>(name: &str, cells: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) {
    println!("| {name} | {} |", cells.into_iter().map(show).collect::<Vec<_>>().join(" | "));
}

/// The speeds of [`CODERS`] one way, and the other.
fn speeds_of(bytes: &[u8]) -> [Vec<f64>; 2] {
    let mut peers = PEERS.map(|kind| (Peer::new(kind, bytes.len()), vec![0; bytes.len()]));
    let mut ours = LEVELS.map(|level| (options(level, 1), Vec::new(), Vec::new()));
    let speeds = [false, true].map(|is_back| {
        race(bytes.len(), CODERS.len(), |coder| match coder.checked_sub(PEERS.len()) {
            None => match &mut peers[coder] {
                (peer, out) if is_back => peer.decompress(out),
                (peer, _) => _ = peer.compress(bytes),
            },
            Some(level) => match &mut ours[level] {
                (options, file, out) if is_back => restore(*options, file, out),
                (options, file, _) => compress(*options, bytes, file),
            },
        })
    });
    assert!(peers.iter().all(|peer| peer.1 == bytes) && ours.iter().all(|ours| ours.2 == bytes));
    speeds
}

fn speeds(samples: &[Sample]) {
    let speeds: Vec<_> = samples.iter().map(|sample| speeds_of(&sample.bytes)).collect();
    for (way, (title, peer)) in
        [("Compressing, MB/s", 1), ("Restoring, MB/s", 0)].into_iter().enumerate()
    {
        heading(title, &[&["file"], &CODERS[..]].concat());
        for (sample, speeds) in samples.iter().zip(&speeds) {
            row(&sample.name, &speeds[way], |speed| format!("{speed:.0}"));
        }
        let mean = |coder: usize| {
            let logs = speeds.iter().map(|speeds| (speeds[way][coder] / speeds[way][peer]).ln());
            format!("{:.2}×", (logs.sum::<f64>() / speeds.len() as f64).exp())
        };
        row(&format!("geometric mean, against {}", CODERS[peer]), 0..CODERS.len(), mean);
    }
}

fn sizes(samples: &[Sample]) -> Outcome {
    heading("Sizes, bytes", &[&["file", "original", "entropy"], &CODERS[..]].concat());
    let drawn = [&[93, 4, 2, 1][..], &[45, 30, 20, 5], &[99, 1]].map(Sample::drawn);
    for sample in samples.iter().chain(&drawn) {
        let plain = [sample.bytes.len(), sample.entropy()?.round() as usize];
        row(&sample.name, plain.into_iter().chain(sizes_of(&sample.bytes)), |size| {
            size.to_string()
        });
    }
    Ok(())
}

/// Joins from two to eight slices of the files, and compares with the better Huffman coder on each.
fn mixtures(samples: &[Sample]) {
    heading(
        &format!("{MIXTURES} mixtures a row: the mean ratio to the smaller of huff0 and zlib-rs"),
        &[&["slices, bytes"], &CODERS[3..]].concat(),
    );
    let random = &mut Rand32::new(1);
    for longest in [2_000, 20_000, 200_000] {
        let mixture = |_| {
            let mut bytes = Vec::new();
            for _ in 0..2 + below(random, 7) {
                let file = &samples[below(random, samples.len())].bytes;
                let length = (longest / 10 + below(random, longest * 9 / 10)).min(file.len());
                bytes.extend(&file[below(random, file.len() - length + 1)..][..length]);
            }
            sizes_of(&bytes)
        };
        let sizes: Vec<[usize; 6]> = (0..MIXTURES).map(mixture).collect();
        row(&format!("{} to {longest}", longest / 10), 3..CODERS.len(), |coder| {
            let pairs = sizes.iter().map(|sizes| (sizes[coder], sizes[0].min(sizes[2])));
            let logs = pairs.clone().map(|(ours, peer)| (ours as f64 / peer as f64).ln());
            let mean = (logs.sum::<f64>() / MIXTURES as f64).exp();
            let losses = pairs.filter(|pair| pair.0 > pair.1).map(|(ours, peer)| ours - peer);
            match losses.clone().max() {
                Some(most) => {
                    format!("{mean:.3} ({} larger, by up to {most} bytes)", losses.count())
                }
                None => format!("{mean:.3} (none larger)"),
            }
        });
    }
}

fn threads(samples: &[Sample]) {
    heading("The files over and over to 64 MiB, MB/s", &["way", "one thread", "every core"]);
    let bytes: Vec<u8> =
        samples.iter().flat_map(|s| &s.bytes).cycle().take(64 << 20).copied().collect();
    let options = [1, 0].map(|threads| options(FileLevel::Balanced, threads));
    let (mut files, mut outs) = ([vec![], vec![]], [vec![], vec![]]);
    let there = race(bytes.len(), 2, |i| compress(options[i], &bytes, &mut files[i]));
    let back = race(bytes.len(), 2, |i| restore(options[i], &files[i], &mut outs[i]));
    assert!(files[0] == files[1] && outs.iter().all(|out| *out == bytes));
    row("compressing", there, |speed| format!("{speed:.0}"));
    row("restoring", back, |speed| format!("{speed:.0}"));
}

/// Pipes the files, over and over, through a process that compresses and one that restores.
fn memory(samples: &[Sample]) -> Outcome {
    heading("Peak resident memory on every core, MiB", &["input", "`compress`", "`decompress`"]);
    let all: Vec<u8> = samples.iter().flat_map(|sample| &sample.bytes).copied().collect();
    for mebibytes in [8, 80, 800] {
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
    let (every_core, input, output) = (options(FileLevel::Balanced, 0), io::stdin(), io::stdout());
    match arguments.first().map(String::as_str) {
        None => eprintln!("usage: cargo bench --bench codec -- [--speed] FILE..."),
        Some("--compress") => every_core.compress(input, output).map(|_| report_peak())?,
        Some("--decompress") => every_core.decompress(input, output).map(|_| report_peak())?,
        Some(first) => {
            let only_speed = first == "--speed";
            let paths = arguments[usize::from(only_speed)..].iter();
            let samples = paths.map(|path| Sample::read(path)).collect::<Outcome<Vec<_>>>()?;
            speeds(&samples);
            if !only_speed && !samples.is_empty() {
                sizes(&samples)?;
                mixtures(&samples);
                threads(&samples);
                memory(&samples)?;
            }
        }
    }
    Ok(())
}
