//! `aifv solve`: from a distribution to its optimal code.

use std::ops::ControlFlow;
use std::time::Duration;

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use unicode_width::UnicodeWidthStr;

use super::delay::DelayArgs;
use super::failure::note;
use super::input::{FamilyArgs, SourceArgs};
use super::{Failure, print};
use crate::code::{Codeword, Family, huffman, huffman_pairs_length, tree_name};
use crate::solve::{Method, Options, Solution, solve_with_progress};
use crate::source::Source;
use crate::source::label::{printable_json, short};
use crate::source::read::Reading;

/// A longer label is cut in the table. The JSON has it whole.
const LABEL_WIDTH: usize = 40;

const EXAMPLES: &str = "\
Examples:
  echo 45 30 20 5 | aifv solve
  echo 90 5 5 | aifv solve --delay 4
  aifv solve letters.csv --column South --radix 3
  aifv solve book.txt --text --json > code.json
  aifv solve --preset zipf:1000:1.1 --time-limit 10";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    family: FamilyArgs,
    #[command(flatten)]
    delay: DelayArgs,
    /// How to find each tree. Every method is exact
    #[arg(long, value_name = "METHOD", default_value = "auto")]
    solver: Solver,
    /// Stop after this long, with the best code so far and a bound on the optimum. Past 2 bits of
    /// delay, go on searching until then
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Print the code as JSON, which --code and the page read
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Solver {
    /// The paper's program where it is instant, and otherwise the fastest method
    Auto,
    /// The paper's 0-1 program
    Ip,
    /// An integer program over the number of symbols on each level
    Counts,
    /// Dynamic programming over levels
    Dp,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
    seconds.ok_or("give a number of seconds, 0 or more")
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    let mut options = Options::new(args.delay.family(args.family.family()?)?);
    options.time_limit = args.time_limit;
    options.method = match args.solver {
        Solver::Auto => Method::Auto,
        Solver::Ip => Method::Ip,
        Solver::Counts => Method::Counts,
        Solver::Dp => Method::Dp,
    };
    let reading = args.source.reading()?;
    let solution = solve_showing_progress(&reading.source, &options)?;
    solution.notices.iter().for_each(note);
    if !solution.optimal {
        note(format!("this code is not proved optimal: {}", bounds(&solution)));
    }
    if args.json {
        print(&(printable_json(&solution.to_json(&reading.source)) + "\n"))
    } else {
        print(&report(&reading, &solution, options.family)?)
    }
}

/// indicatif draws nothing unless standard error is a terminal.
fn solve_showing_progress(source: &Source, options: &Options) -> Result<Solution, Failure> {
    let style = ProgressStyle::with_template("{spinner} Solving, {elapsed}{wide_msg}")?;
    let spinner = ProgressBar::new_spinner().with_style(style);
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    let solution = solve_with_progress(source, options, &mut |best| {
        spinner.set_message(format!(": {}", bounds(best)));
        ControlFlow::Continue(())
    });
    spinner.finish_and_clear();
    Ok(solution?)
}

fn bounds(solution: &Solution) -> String {
    format!("the optimum is from {:.6} to {:.6}", solution.lower_bound, solution.average_length)
}

fn report(reading: &Reading, solution: &Solution, family: Family) -> Result<String, Failure> {
    let (source, code) = (&reading.source, &solution.code);
    let analysis = code.analyse(source)?;
    let mut rows = Vec::new();
    let mut add = |first: &str, second: &str, rest: &mut dyn Iterator<Item = String>| {
        rows.push([first.into(), second.into()].into_iter().chain(rest).collect());
    };
    add("symbol", "probability", &mut code.trees().iter().map(|tree| tree_name(tree.index())));
    for (symbol, (label, p)) in source.symbols().iter().zip(source.probabilities()).enumerate() {
        let p = if *p < 1e-4 { format!("{p:.2e}") } else { format!("{p:.6}") };
        let mut words = code.trees().iter().map(|tree| codeword(&tree.codewords()[symbol]));
        add(&short(label, LABEL_WIDTH), &p, &mut words);
    }
    add("", "", &mut std::iter::empty());
    add("", "mean length", &mut analysis.tree_lengths.iter().map(|l| format!("{l:.4}")));
    add("", "share of use", &mut analysis.stationary.iter().map(|q| format!("{q:.4}")));

    let trees = family.second_tree().map(|j| format!(" with T₀ and {}", tree_name(j)));
    let proof = if solution.optimal { "proved optimal" } else { "the best found" };
    Ok(format!(
        "Source: {}\nCode: K = {}{}, {proof} by {}\n\n{}\n\
         Coding starts in T₀, and returns there after every codeword without an arrow.\n\n{}",
        reading.summary,
        family.radix(),
        trees.unwrap_or_default(),
        solution.method.title(),
        aligned(&rows),
        aligned(&comparison(source, solution, family)),
    ))
}

fn codeword(word: &Codeword) -> String {
    match word.next() {
        0 => word.shown(),
        next => format!("{} → {}", word.shown(), tree_name(next)),
    }
}

fn comparison(source: &Source, solution: &Solution, family: Family) -> Vec<Vec<String>> {
    let huffman = huffman::length(source.probabilities(), family);
    let saved = huffman - solution.average_length;
    let verdict = match 100.0 * saved / huffman {
        _ if saved < 1e-12 => "the same as Huffman".into(),
        gain if gain < 0.005 => "under 0.01% shorter than Huffman".into(),
        gain => format!("{gain:.2}% shorter than Huffman"),
    };
    let unit = format!("{}s per symbol", family.unit());
    let lengths = [
        ("Entropy", Some(source.entropy(family.radix())), unit),
        ("Lower bound", (!solution.optimal).then_some(solution.lower_bound), String::new()),
        ("AIFV", Some(solution.average_length), verdict),
        ("Huffman", Some(huffman), String::new()),
        ("Huffman on pairs", huffman_pairs_length(source, family), String::new()),
    ];
    let row = |(name, length, remark): (&str, Option<f64>, String)| {
        Some(vec![name.into(), format!("{:.6}", length?), remark])
    };
    lengths.into_iter().filter_map(row).collect()
}

/// Lines up columns by the width that a terminal gives each cell.
pub(super) fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.width())).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let pad = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width + 2 - cell.width()))
        };
        row.iter().zip(&widths).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
