//! `aifv sweep`: the paper's experiments, and others like them.

use std::time::Duration;

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressFinish};

use super::failure::note;
use super::input::FamilyArgs;
use super::report::aligned;
use super::solve::seconds;
use super::{Failure, print};
use crate::analysis::claims::verdicts;
use crate::analysis::sweep::{Point, SIZES, Sizes, Sources, Sweep, SweepError, paper_sweeps};
use crate::code::json::pretty;
use crate::source::presets::Preset;
use crate::view::experiments::claims::markdown;

const EXAMPLES: &str = "\
Examples:
  aifv sweep --preset p2 --radix 3
  aifv sweep --preset zipf --parameter 1.2 --from 16 --to 256 --step 16 --format csv
  aifv sweep --skewed 4 --format svg > redundancy.svg
  aifv sweep --claims";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The distributions: uniform (the paper's P0), p1, p2, zipf, geometric or binomial
    #[arg(long, value_name = "NAME", default_value = "p1", value_parser = preset)]
    preset: Preset,
    /// Zipf's exponent, the geometric ratio or the binomial's probability
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    parameter: Option<f64>,
    /// The first alphabet size
    #[arg(long, value_name = "N", default_value_t = SIZES.from)]
    from: usize,
    /// The last alphabet size
    #[arg(long, value_name = "N", default_value_t = SIZES.to)]
    to: usize,
    /// The step from one size to the next
    #[arg(long, value_name = "N", default_value_t = SIZES.step)]
    step: usize,
    /// Keep N symbols, and raise the largest probability to 0.99, with the rest equally likely
    #[arg(long, value_name = "N", conflicts_with_all = ["preset", "parameter", "from", "to", "step"])]
    skewed: Option<usize>,
    #[command(flatten)]
    family: FamilyArgs,
    /// Give each source this long, then take the best code so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// What to print
    #[arg(long, value_name = "FORMAT", default_value = "table")]
    format: Format,
    /// Run the paper's six sweeps, and print the verdict on each of its claims as Markdown
    #[arg(long, conflicts_with_all = ["preset", "parameter", "skewed", "radix", "two_tree", "format"])]
    claims: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The chart's values, for people
    Table,
    /// The chart's values in full, as the page exports them
    Csv,
    /// Every length on every source
    Json,
    /// The chart
    Svg,
}

fn preset(name: &str) -> Result<Preset, String> {
    let preset =
        Preset::from_name(name).or(name.eq_ignore_ascii_case("p0").then_some(Preset::Uniform));
    preset.ok_or_else(|| format!("the presets are {}", Preset::ALL.map(Preset::name).join(", ")))
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    let usage = |error: SweepError| Failure::Usage(error.to_string());
    let sizes = Sizes { from: args.from, to: args.to, step: args.step };
    if args.claims {
        let mut runs = Vec::new();
        for sweep in paper_sweeps(sizes).map_err(usage)? {
            runs.push((sweep, points(&sweep, args.time_limit)?));
        }
        return print(&markdown(&verdicts(&runs)));
    }
    let growing = Sources::Growing(args.preset, args.parameter, sizes);
    let sources = args.skewed.map_or(growing, Sources::Skewed);
    let sweep = Sweep::new(args.family.family()?, sources).map_err(usage)?;
    let points = points(&sweep, args.time_limit)?;
    print(&match args.format {
        Format::Table => table(&sweep, &points),
        Format::Csv => sweep.chart(&points).csv(),
        Format::Json => pretty(&points) + "\n",
        Format::Svg => sweep.chart(&points).standalone_svg(),
    })
}

/// indicatif draws nothing unless standard error is a terminal.
fn points(sweep: &Sweep, limit: Option<Duration>) -> Result<Vec<Point>, Failure> {
    let steps = sweep.steps();
    let bar = ProgressBar::new(steps.len() as u64).with_finish(ProgressFinish::AndClear);
    let points = bar.wrap_iter(steps.into_iter()).map(|step| sweep.point(step, limit));
    let points = points.collect::<Result<Vec<Point>, SweepError>>()?;
    sweep.caveat(&points).into_iter().for_each(note);
    Ok(points)
}

fn table(sweep: &Sweep, points: &[Point]) -> String {
    let chart = sweep.chart(points);
    let names = chart.series.iter().map(|series| series.look.name().into());
    let mut rows = vec![std::iter::once(chart.x.label.clone()).chain(names).collect()];
    for (index, x) in chart.xs.iter().enumerate() {
        let cell = |y: Option<f64>| y.map(|y| format!("{y:.6}")).unwrap_or_default();
        let cells = chart.series.iter().map(|series| cell(series.ys[index]));
        rows.push(std::iter::once(x.to_string()).chain(cells).collect());
    }
    format!("{}\n{}\n\n{}", chart.title, chart.y.label, aligned(&rows))
}
