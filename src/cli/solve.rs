//! `aifv solve`: from a distribution to its optimal code.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::Duration;

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use super::delay::DelayArgs;
use super::failure::{note, print_json};
use super::input::{FamilyArgs, SourceArgs};
use super::report::report;
use super::{Failure, print};
use crate::solve::{Method, Options, Solution, solve, solve_with_progress};
use crate::source::Source;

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
        print_json(&solution.document(&reading.source))
    } else {
        print(&report(&reading, &solution, options.family, io::stdout().is_terminal())?)
    }
}

/// indicatif draws nothing unless standard error is a terminal.
fn solve_showing_progress(source: &Source, options: &Options) -> Result<Solution, Failure> {
    let style = ProgressStyle::with_template("{spinner} Solving, {elapsed}{wide_msg}")?;
    let spinner = ProgressBar::new_spinner().with_style(style);
    // Each report builds a code, which for a large source takes longer than the search.
    if spinner.is_hidden() {
        return Ok(solve(source, options)?);
    }
    spinner.enable_steady_tick(Duration::from_millis(120));
    let solution = solve_with_progress(source, options, &mut |best| {
        spinner.set_message(format!(": {}", bounds(best)));
        ControlFlow::Continue(())
    });
    spinner.finish_and_clear();
    Ok(solution?)
}

fn bounds(solution: &Solution) -> String {
    let (low, high) = (solution.lower_bound, solution.average_length);
    let digits = if high - low < 1e-5 { 10 } else { 6 };
    format!("the optimum is from {low:.digits$} to {high:.digits$}")
}
