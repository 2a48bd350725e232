//! The solver past 2 bits of delay: its proofs beside HiGHS's, and what its default effort finds.
//!
//! `cargo bench --bench delay -- [--only exhaustive|proofs|references|dial] FILE...` counts the
//! bytes of each file. The proofs need `python3` with PyPI's highspy.

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use aifv::{Family, Options, Solution, Source, solve};
use serde::Deserialize;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Deserialize)]
struct Case {
    name: String,
    family: String,
    delay: usize,
    weights: Vec<f64>,
    best: f64,
    method: String,
}

impl Case {
    fn solve(&self) -> Outcome<(f64, Solution)> {
        let family = if self.family == "m" { Family::aifv_m } else { Family::interval };
        timed(&Source::from_weights(&self.weights)?, family(self.delay)?)
    }
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    let (only, files) = match &arguments[..] {
        [flag, part, files @ ..] if flag == "--only" => (Some(part.as_str()), files),
        files => (None, files),
    };
    let cases: Vec<Case> =
        serde_json::from_slice(&std::fs::read(format!("{ROOT}/tests/data/delay-optima.json"))?)?;
    let (small, large): (Vec<_>, Vec<_>) =
        cases.into_iter().partition(|c| c.method == "exhaustive");
    let parts: [(&str, &dyn Fn() -> Outcome); 4] = [
        ("exhaustive", &|| exhaustive(&small)),
        ("proofs", &|| proofs(&large)),
        ("references", &|| references(&large)),
        ("dial", &|| dial(files)),
    ];
    parts.iter().filter(|part| only.is_none_or(|name| name == part.0)).try_for_each(|part| part.1())
}

/// This thread's processor time in seconds, where Linux tells it.
fn processor_time() -> Option<f64> {
    // The count is brought up to date when the thread yields.
    std::thread::yield_now();
    let counts = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    Some(counts.split(' ').next()?.parse::<f64>().ok()? / 1e9)
}

/// One solve at the default effort, in seconds of processor time, or else by the clock.
fn timed(source: &Source, family: Family) -> Outcome<(f64, Solution)> {
    let (clock, start) = (Instant::now(), processor_time());
    let solution = solve(source, &Options::new(family))?;
    let used = processor_time().zip(start).map(|(end, start)| end - start);
    Ok((used.filter(|&used| used > 0.0).unwrap_or(clock.elapsed().as_secs_f64()), solution))
}

fn time_text(seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{:.2} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

fn head(title: &str, columns: &[&str]) {
    let rule = " ---: |".repeat(columns.len() - 1);
    println!("\n{title}\n\n| {} |\n| --- |{rule}", columns.join(" | "));
}

fn exhaustive(cases: &[Case]) -> Outcome {
    head("Small sources, each proved", &["delay", "cases", "median", "slowest"]);
    for delay in 3..=6 {
        let mut times = Vec::new();
        for case in cases.iter().filter(|case| case.delay == delay) {
            let (seconds, solution) = case.solve()?;
            assert!(solution.optimal && (solution.average_length - case.best).abs() < 1e-8);
            times.push(seconds);
        }
        times.sort_by(f64::total_cmp);
        let [median, slowest] = [times.len() / 2, times.len() - 1].map(|i| time_text(times[i]));
        println!("| {delay} | {} | {median} | {slowest} |", times.len());
    }
    Ok(())
}

#[derive(Deserialize)]
struct Peer {
    seconds: f64,
    /// `None` if it was stopped.
    length: Option<f64>,
}

fn highs(case: &Case) -> Outcome<Peer> {
    let mut command = Command::new("python3");
    command.args(["-B", &format!("{ROOT}/benches/delay_highs.py"), &case.delay.to_string()]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().ok_or("no pipe")?.write_all(&serde_json::to_vec(&case.weights)?)?;
    let output = child.wait_with_output()?;
    Ok(serde_json::from_slice(&output.stdout).map_err(|_| format!("{command:?} failed"))?)
}

fn proofs(cases: &[Case]) -> Outcome {
    head("Proofs at N = 3", &["source", "symbols", "aifv", "HiGHS", "ratio"]);
    let (mut logs, mut any_stopped) = (Vec::new(), "");
    for case in cases.iter().filter(|case| case.delay == 3 && case.weights.len() <= 27) {
        let ((ours, solution), peer) = (case.solve()?, highs(case)?);
        assert!(solution.optimal);
        assert!(peer.length.is_none_or(|length| (length - solution.average_length).abs() < 1e-7));
        let (sign, ratio) = (if peer.length.is_some() { "" } else { "> " }, peer.seconds / ours);
        let [ours, theirs] = [ours, peer.seconds].map(time_text);
        let (name, symbols) = (&case.name, case.weights.len());
        println!("| {name} | {symbols} | {ours} | {sign}{theirs} | {sign}{ratio:.0} |");
        logs.push(ratio.ln());
        any_stopped = any_stopped.max(sign);
    }
    let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    println!("| geometric mean | | | | **{any_stopped}{mean:.0}** |");
    Ok(())
}

/// How far a length is above the entropy, in millionths of a bit.
fn waste(length: f64, source: &Source) -> String {
    format!("{:.0}", (length - source.entropy(2)) * 1e6)
}

fn references(cases: &[Case]) -> Outcome {
    let columns = ["source", "symbols", "N", "reference", "aifv", "its bound", "time"];
    head("Larger references: millionths of a bit above the entropy", &columns);
    for case in cases.iter().filter(|case| case.delay > 3 || case.weights.len() > 27) {
        let ((seconds, solution), source) = (case.solve()?, Source::from_weights(&case.weights)?);
        let lengths = [case.best, solution.average_length, solution.lower_bound];
        let wastes = lengths.map(|length| waste(length, &source)).join(" | ");
        let (name, symbols, time) = (&case.name, case.weights.len(), time_text(seconds));
        println!("| {name} | {symbols} | {} | {wastes} | {time} |", case.delay);
    }
    Ok(())
}

fn dial(files: &[String]) -> Outcome {
    let columns = ["source", "symbols", "N = 2", "AIFV-6", "N = 3", "N = 4", "N = 5", "N = 6"];
    head("Millionths of a bit above the entropy, and the time", &columns);
    for file in files {
        let mut counts = [0.0; 256];
        let bytes = std::fs::read(file).map_err(|error| format!("cannot read {file}: {error}"))?;
        bytes.into_iter().for_each(|byte| counts[usize::from(byte)] += 1.0);
        let source = Source::from_weights(&counts)?;
        let name = Path::new(file).file_name().unwrap_or_default().to_string_lossy();
        let paper = solve(&source, &Options::default())?.average_length;
        print!("| {name} | {} | {} |", source.symbols().len(), waste(paper, &source));
        for family in [Family::aifv_m(6)].into_iter().chain((3..=6).map(Family::interval)) {
            let (seconds, solution) = timed(&source, family?)?;
            print!(" {} ({seconds:.1} s) |", waste(solution.average_length, &source));
        }
        println!();
    }
    Ok(())
}
