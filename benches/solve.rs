//! The solver's speed and memory, beside the paper's 0-1 program on HiGHS and on microlp.
//!
//! `cargo bench --bench solve -- [--only PART] FILE...` counts the
//! bytes of each file. The peers and the export need `python3` with PyPI's highspy.

use std::error::Error;
use std::io::{Read, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use aifv::solve::{Method, solve_with_progress};
use aifv::{Family, Options, Solution, Source, solve};
use oorandom::Rand64;
use serde_json::{Value, json};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
type Named = (String, Source);

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A peer that is still at work after this long is stopped, which understates its ratio.
const HIGHS_SECONDS: f64 = 15.0;
const MICROLP_SECONDS: f64 = 15.0;

/// A weight for each t from 1 to n.
type Curve = fn(f64, f64) -> f64;

const ZIPF: Curve = |t, _| 1.0 / t;

/// Whole counts, of which half are 1, as in a vocabulary.
const ZIPF_COUNTS: Curve = |t, n| (n / t).floor();

const AWKWARD: [(&str, Curve); 10] = [
    ("equal weights", |_, _| 1.0),
    ("whole Zipf counts", ZIPF_COUNTS),
    ("2^⌊i/100⌋", |t, _| ((t - 1.0) / 100.0).floor().exp2()),
    ("2,137 ones, 758 thousands, 1,201 millions", |t, _| {
        1e3_f64.powi(i32::from(t > 2137.0) + i32::from(t > 2895.0))
    }),
    ("five tied classes", |t, _| (5.0 * (t % 5.0)).exp()),
    ("one symbol of 95%", |t, n| if t == 1.0 { 19.0 * n } else { 1.0 }),
    ("a third 10⁹ times the rest", |t, n| if t < n / 3.0 { 1e9 } else { 1.0 }),
    ("geometric, ratio 0.99", |t, _| 0.99_f64.powf(t)),
    ("Fibonacci", |t, _| 0.618_034_f64.powf(t).max(1e-300)),
    ("1 down to 10⁻³⁰⁰", |t, n| 1e-300_f64.powf(t / n)),
];

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    let (only, files) = match &arguments[..] {
        [flag] if flag == "--peak" => return peak_child(),
        [flag, part, files @ ..] if flag == "--only" => (Some(part.as_str()), files),
        files => (None, files),
    };
    let mut sources = files.iter().map(|file| byte_counts(file)).collect::<Outcome<Vec<_>>>()?;
    sources.push(("P2-256".into(), curve(256, |t, _| t * t)?));
    if only == Some("as-worker") {
        return as_worker(&sources);
    }
    let parts: [(&str, &dyn Fn() -> Outcome); 8] = [
        ("peers", &|| peers(&sources)),
        ("export", &export),
        ("programs", &|| programs(&sources)),
        ("radix", &|| radix(&sources)),
        ("growth", &growth),
        ("command", &command),
        ("awkward", &awkward),
        ("ties", &ties),
    ];
    parts.iter().filter(|part| only.is_none_or(|name| name == part.0)).try_for_each(|part| part.1())
}

fn byte_counts(file: &str) -> Outcome<Named> {
    let mut counts = [0.0; 256];
    let bytes = std::fs::read(file).map_err(|error| format!("cannot read {file}: {error}"))?;
    bytes.into_iter().for_each(|byte| counts[usize::from(byte)] += 1.0);
    let name = Path::new(file).file_name().unwrap_or_default().to_string_lossy();
    Ok((name.into(), Source::from_weights(&counts)?))
}

fn curve(n: usize, weight: Curve) -> Outcome<Source> {
    Ok(Source::from_weights(&(1..=n).map(|t| weight(t as f64, n as f64)).collect::<Vec<_>>())?)
}

fn alice_words() -> Outcome<Named> {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(format!("{ROOT}/tests/data/optima.json"))?)?;
    let case = cases.iter().find(|case| case["name"] == "alice29.txt-words").ok_or("no words")?;
    let weights: Vec<f64> = serde_json::from_value(case["weights"].clone())?;
    Ok(("words of alice29.txt".into(), Source::from_weights(&weights)?))
}

/// The processor time of a process's main thread in milliseconds, where Linux tells it.
fn processor_time(process: u32) -> Option<f64> {
    let text = std::fs::read_to_string(format!("/proc/{process}/schedstat")).ok()?;
    Some(text.split(' ').next()?.parse::<f64>().ok()? / 1e6)
}

/// The milliseconds that some work takes: on the processor if that is known, or else on the clock.
fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let now = || {
        // Linux brings its count up to date when a thread yields.
        std::thread::yield_now();
        processor_time(std::process::id())
    };
    let (before, start) = (now(), Instant::now());
    let result = work();
    let clock = start.elapsed().as_secs_f64() * 1e3;
    (now().zip(before).map_or(clock, |(after, before)| clock.min(after - before)), result)
}

/// The least time in milliseconds, of as many runs as fit in a third of a second.
fn best_time<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let (millis, result) = time(&mut work);
        best = best.min(millis);
        if begun.elapsed().as_secs_f64() > 0.33 {
            return (best, result);
        }
    }
}

fn timed(source: &Source, radix: usize, method: Method) -> Outcome<(f64, Solution)> {
    let mut options = Options::new(Family::new(radix)?);
    options.method = method;
    options.time_limit = matches!(method, Method::Ip | Method::Counts)
        .then(|| Duration::from_secs_f64(MICROLP_SECONDS));
    let (millis, solution) = best_time(|| solve(source, &options));
    let solution = solution?;
    assert!(gap(&solution) < 1e-6 || options.time_limit.is_some());
    Ok((millis, solution))
}

fn gap(solution: &Solution) -> f64 {
    solution.average_length - solution.lower_bound
}

fn time_text(millis: f64, is_done: bool) -> String {
    let sign = if is_done { "" } else { "> " };
    match millis {
        ..10.0 => format!("{sign}{millis:.2} ms"),
        ..1000.0 => format!("{sign}{millis:.0} ms"),
        _ => format!("{sign}{:.1} s", millis / 1e3),
    }
}

fn head(title: &str, columns: &[&str]) {
    println!(
        "\n{title}\n\n| {} |\n| --- |{}",
        columns.join(" | "),
        " ---: |".repeat(columns.len() - 1)
    );
}

fn mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Runs a command on some JSON, and reads the JSON that it prints.
fn ask(command: &mut Command, input: &Value) -> Outcome<Value> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().ok_or("no pipe")?.write_all(input.to_string().as_bytes())?;
    let output = child.wait_with_output()?;
    Ok(serde_json::from_slice(&output.stdout).map_err(|_| format!("{command:?} failed"))?)
}

fn highs(arguments: [&str; 2], input: &Value) -> Outcome<Value> {
    ask(Command::new("python3").arg(format!("{ROOT}/benches/highs.py")).args(arguments), input)
}

fn peers(sources: &[Named]) -> Outcome {
    head("A whole binary solve", &["source", "symbols", "auto", "0-1 on HiGHS", "ratio"]);
    let (mut ratios, mut any_sign) = (Vec::new(), "");
    for (name, source) in sources {
        let (ours, optimum) = timed(source, 2, Method::Auto)?;
        let peer = highs(["solve", &HIGHS_SECONDS.to_string()], &json!(source.weights()))?;
        let (millis, length) =
            (peer["seconds"].as_f64().ok_or("no time")? * 1e3, peer["length"].as_f64());
        // The peer's depth limit or tolerance can make it miss the optimum.
        let miss =
            length.map(|length| length - optimum.average_length).filter(|miss| miss.abs() > 1e-7);
        let miss = miss.map_or(String::new(), |miss| format!(" (L off by {miss:.0e})"));
        let sign = if length.is_some() { "" } else { "> " };
        print!("| {name} | {} | {} ", source.symbols().len(), time_text(ours, true));
        println!("| {}{miss} | {sign}{:.0} |", time_text(millis, length.is_some()), millis / ours);
        ratios.push(millis / ours);
        any_sign = any_sign.max(sign);
    }
    println!("| geometric mean | | | | **{any_sign}{:.0}** |", mean(&ratios));
    Ok(())
}

fn export() -> Outcome {
    let Some(command) = option_env!("CARGO_BIN_EXE_aifv") else { return Ok(()) };
    head("Exported programs", &["`aifv program --preset`", "aifv", "HiGHS"]);
    for arguments in [
        "english",
        "english --round 1 --tree 1",
        "english --huffman",
        "p2:40 --radix 3 --tree 1",
        "zipf:30 --radix 5 --tree 2",
        "geometric:20:0.7 --radix 8 --two-tree 3",
    ] {
        let output = Command::new(command)
            .args(["program", "--preset"])
            .args(arguments.split(' '))
            .output()?;
        let ours: f64 = String::from_utf8(output.stderr)?
            .split_whitespace()
            .last()
            .ok_or("no note")?
            .parse()?;
        let file = tempfile::Builder::new().suffix(".lp").tempfile()?;
        std::fs::write(&file, output.stdout)?;
        let theirs =
            highs(["read", &file.path().to_string_lossy()], &Value::Null)?["objective"].as_f64();
        let theirs = theirs.ok_or("no objective")?;
        println!("| `{arguments}` | {ours:.9} | {theirs:.9} |");
        assert!((ours - theirs).abs() < 1e-7);
    }
    Ok(())
}

/// Up to 32 weights across six orders of magnitude: scattered, tied, geometric or powers of two.
fn steep(random: &mut Rand64) -> Outcome<(Source, Family)> {
    let mut below = |end: u64| random.rand_range(0..end) as usize;
    let (n, style, radix) = (2 + below(31).max(below(31)), below(4), 3 + below(14));
    let family = match below(4) {
        0 => Family::BINARY,
        1 => Family::two_tree(radix, 1 + below(radix as u64 - 2))?,
        _ => Family::new(radix)?,
    };
    let weight = |t: usize| match style {
        0 => 1e6_f64.powf(below(1 << 30) as f64 / f64::from(1 << 30)),
        1 => 100_f64.powi(below(4) as i32),
        2 => 1e6_f64.powf(t as f64 / n as f64),
        _ => 2_f64.powi(below(21) as i32),
    };
    Ok((Source::from_weights(&(0..n).map(weight).collect::<Vec<_>>())?, family))
}

fn programs(sources: &[Named]) -> Outcome {
    head("The programs on microlp", &["source", "`ip`", "`counts`"]);
    for (name, source) in sources {
        print!("| {name} ");
        for method in [Method::Ip, Method::Counts] {
            let (millis, solution) = timed(source, 2, method)?;
            print!("| {} ", time_text(millis, solution.method == method));
        }
        println!("|");
    }
    head("300 small, steep sources", &["method", "median", "99th percentile", "slowest", "helped"]);
    for (name, method) in [("ip", Method::Ip), ("counts", Method::Counts)] {
        let (mut random, mut times, mut helped) = (Rand64::new(1), Vec::new(), 0);
        for _ in 0..300 {
            let (source, family) = steep(&mut random)?;
            let mut options = Options::new(family);
            options.method = method;
            let (millis, solution) = time(|| solve(&source, &options));
            helped += usize::from(!solution?.notices.is_empty());
            times.push(millis);
        }
        times.sort_by(f64::total_cmp);
        let cells = [150, 296, 299].map(|rank| time_text(times[rank], true));
        println!("| `{name}` | {} | {helped} |", cells.join(" | "));
    }
    Ok(())
}

fn radix(sources: &[Named]) -> Outcome {
    head(
        "Large K, 256 symbols",
        &["source", "K = 2", "K = 3", "K = 4", "K = 8", "K = 16", "16 to 2"],
    );
    let (zipf, mut ratios) = (("Zipf-256".into(), curve(256, ZIPF)?), Vec::new());
    for (name, source) in
        sources.iter().chain([&zipf]).filter(|named| named.1.symbols().len() == 256)
    {
        // In turns, so that a slow spell of the machine does not fall on one side of the ratio.
        let mut times = [f64::INFINITY; 5];
        for _ in 0..5 {
            for (least, radix) in times.iter_mut().zip([2, 3, 4, 8, 16]) {
                *least = least.min(timed(source, radix, Method::Auto)?.0);
            }
        }
        let cells: Vec<String> = times.iter().map(|&millis| time_text(millis, true)).collect();
        println!("| {name} | {} | {:.1} |", cells.join(" | "), times[4] / times[0]);
        ratios.push(times[4] / times[0]);
    }
    println!("| geometric mean | | | | | | **{:.1}** |", mean(&ratios));
    Ok(())
}

/// The peak memory of a process that does nothing but this solve.
fn memory(source: &Source, radix: usize) -> Outcome<String> {
    let peak = ask(Command::new(std::env::current_exe()?).arg("--peak"), &json!([source, radix]))?;
    Ok(memory_text(peak.as_f64()))
}

fn memory_text(peak: Option<f64>) -> String {
    peak.map_or("–".into(), |kb| format!("{:.0} MB", kb / 1024.0))
}

/// A running process's peak in KiB, where Linux tells it.
fn peak(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn peak_child() -> Outcome {
    let (source, radix): (Source, usize) = serde_json::from_reader(std::io::stdin().lock())?;
    solve(&source, &Options::new(Family::new(radix)?))?;
    println!("{}", json!(peak(std::process::id())));
    Ok(())
}

fn growth() -> Outcome {
    head("Growth", &["source", "symbols", "K = 2", "growth", "gap", "K = 16", "growth", "gap"]);
    for (name, weight) in [("Zipf", ZIPF), ("whole Zipf counts", ZIPF_COUNTS)] {
        let mut before = [None; 2];
        for n in [100, 1000, 10_000, 100_000, 1_000_000] {
            let source = curve(n, weight)?;
            print!("| {name} | {n} ");
            for (radix, before) in [2, 16].into_iter().zip(&mut before) {
                let (millis, solution) = timed(&source, radix, Method::Auto)?;
                let growth =
                    before.replace(millis).map(|before| format!("{:.1}×", millis / before));
                let (time, growth) = (time_text(millis, true), growth.unwrap_or_default());
                print!("| {time} | {growth} | {:.0e} ", gap(&solution));
            }
            println!("|");
        }
    }
    Ok(())
}

/// Reading, solving, analysing and writing, from a file to a pipe.
fn command() -> Outcome {
    let Some(command) = option_env!("CARGO_BIN_EXE_aifv") else { return Ok(()) };
    head("The whole command", &["rows", "options", "time", "memory", "output"]);
    for (n, options) in [
        (30_000, "--json"),
        (300_000, ""),
        (300_000, "--json"),
        (1_000_000, "--json"),
        (300_000, "--radix 16"),
        (300_000, "--radix 16 --json"),
    ] {
        let file = tempfile::NamedTempFile::new()?;
        std::fs::write(&file, (1..=n).map(|t| format!("w{t} {}\n", n / t)).collect::<String>())?;
        let (start, mut command) = (Instant::now(), Command::new(command));
        command.arg("solve").arg(file.path()).args(options.split_whitespace());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let mut output = child.stdout.take().ok_or("no pipe")?;
        let (mut bytes, mut most, mut used) = (0, None, None);
        // The command waits for its reader, so it is still there to be asked.
        while let read @ 1.. =
            std::io::copy(&mut (&mut output).take(1 << 18), &mut std::io::sink())?
        {
            (bytes, most) = (bytes + read, peak(child.id()).or(most));
            used = processor_time(child.id()).or(used);
        }
        assert!(child.wait()?.success());
        let time = time_text(used.unwrap_or(start.elapsed().as_secs_f64() * 1e3), true);
        println!("| {n} | {options} | {time} | {} | {} MB |", memory_text(most), bytes >> 20);
    }
    Ok(())
}

fn awkward() -> Outcome {
    let columns = ["source", "K = 2", "to Zipf", "memory", "K = 16", "to Zipf", "memory"];
    head("Awkward sources, 4,096 symbols", &columns);
    let zipf = curve(4096, ZIPF)?;
    for (name, weight) in AWKWARD {
        let source = curve(4096, weight)?;
        print!("| {name} ");
        for radix in [2, 16] {
            let (millis, solution) = timed(&source, radix, Method::Auto)?;
            let ratio = millis / timed(&zipf, radix, Method::Auto)?.0;
            let unproved = if solution.optimal { "" } else { " (no proof)" };
            print!(
                "| {}{unproved} | {ratio:.1} | {} ",
                time_text(millis, true),
                memory(&source, radix)?
            );
        }
        println!("|");
    }
    Ok(())
}

/// Up to 100 classes of equal weights, often a power of K apart. Some sources have a few very heavy
/// symbols too, and in some the ties are only near.
fn tied(random: &mut Rand64, n: usize, radix: usize) -> Outcome<Source> {
    let mut choose = |from: &[f64]| from[random.rand_range(0..from.len() as u64) as usize];
    let classes = choose(&[2.0, 3.0, 4.0, 5.0, 8.0, 12.0, 20.0, 40.0, 100.0]) as i32;
    let ratio = choose(&[2.0, 2.0, radix as f64, radix as f64, 1.5, 3.0, 4.0, 10.0, 100.0]);
    let (spread, taper) = (choose(&[0.0, 2.0, 6.0]), choose(&[1.0, 1.0, 1.0, ratio]));
    let (heavy, share) =
        (choose(&[0.0, 0.0, 0.0, 0.0, 1.0, 3.0]) as usize, choose(&[0.5, 3.0, 30.0]));
    let noise = choose(&[0.0, 0.0, 0.0, 0.0, 0.0, 1e-4]);
    let size = |class| (spread * random.rand_float()).exp() / taper.powi(class);
    let sizes: Vec<f64> = (0..classes).map(size).collect();
    let (total, mut end, mut weights) = (sizes.iter().sum::<f64>(), 0.0, Vec::new());
    for (class, size) in (0..).zip(sizes) {
        end += size / total * (n - heavy) as f64;
        weights.resize(end.round() as usize, ratio.powi(class));
    }
    weights.resize(n, share * weights.iter().sum::<f64>());
    weights.iter_mut().for_each(|weight| *weight *= 1.0 + noise * random.rand_float());
    Ok(Source::from_weights(&weights)?)
}

fn ties() -> Outcome {
    let columns =
        ["family", "symbols", "sources", "median", "worst", "over 20", "no proof", "widest gap"];
    head("Random tied sources, as a multiple of Zipf's time", &columns);
    let kinds = [
        ("binary", vec![Family::BINARY]),
        ("K-ary", [3, 4, 8, 16].into_iter().map(Family::new).collect::<Result<_, _>>()?),
        (
            "two-tree",
            vec![Family::two_tree(4, 1)?, Family::two_tree(8, 3)?, Family::two_tree(16, 4)?],
        ),
    ];
    for (n, count) in [(4096, 300), (65_536, 36)] {
        for (name, families) in &kinds {
            let (mut random, mut ratios, mut open, mut widest) =
                (Rand64::new(2), Vec::new(), 0, 0.0);
            for &family in families {
                let (options, zipf) = (Options::new(family), curve(n, ZIPF)?);
                let zipf = best_time(|| solve(&zipf, &options)).0;
                for _ in 0..count / families.len() {
                    let source = tied(&mut random, n, family.radix())?;
                    let (millis, solution) = time(|| solve(&source, &options));
                    let solution = solution?;
                    ratios.push(millis / zipf);
                    (open, widest) =
                        (open + usize::from(!solution.optimal), gap(&solution).max(widest));
                }
            }
            ratios.sort_by(f64::total_cmp);
            let (median, worst) = (ratios[count / 2], ratios[count - 1]);
            let over = ratios.iter().filter(|&&ratio| ratio > 20.0).count();
            println!(
                "| {name} | {n} | {count} | {median:.1} | {worst:.0} | {over} | {open} | {widest:.0e} |"
            );
        }
    }
    Ok(())
}

/// For benches/worker.js: each job, with the native time of what the worker does with it.
fn as_worker(sources: &[Named]) -> Outcome {
    let options = Options::default();
    let job = |(name, source): &Named| {
        let mut report = |best: &Solution| {
            std::hint::black_box(serde_json::to_string(&best.clone()).ok());
            ControlFlow::Continue(())
        };
        let (millis, solution) = best_time(|| solve_with_progress(source, &options, &mut report));
        json!({ "name": name, "job": { "source": source, "options": options }, "millis": millis, "code": solution.ok().map(|s| s.code) })
    };
    println!("{}", sources.iter().chain([&alice_words()?]).map(job).collect::<Value>());
    Ok(())
}
