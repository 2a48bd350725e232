//! Redundancy against the largest probability, at each delay.

use crate::analysis::rounding::excess;
use crate::analysis::stops::Series as Kind;
use crate::analysis::sweep::{Point, Sweep};
use crate::code::Family;
use crate::view::chart::{Axis, Chart, Look, Series};
use crate::view::title::code_name;

fn look(family: Family) -> Look {
    match family.max_delay() {
        0 => Look::Huffman,
        2 => Look::Named("2-bit AIFV"),
        delay => Look::Delay(delay, code_name(family)),
    }
}

/// The chart of one kind of code, and the sweep behind each of its lines. `runs` are over the same
/// sources, and may not have ended.
pub(crate) fn chart(kind: Kind, runs: &[(Sweep, Vec<Point>)]) -> (Chart, Vec<Sweep>) {
    let is_own = |run: &&(Sweep, _)| Kind::of(run.0.family).is_none_or(|own| own == kind);
    let runs: Vec<_> = runs.iter().filter(is_own).collect();
    let steps = runs.first().map(|run| run.0.steps()).unwrap_or_default();
    let line = |(sweep, points): &&(Sweep, Vec<Point>)| {
        let waste = |i| points.get(i).map(|p: &Point| excess(p.average_length, p.entropy));
        Series::new(look(sweep.family), (0..steps.len()).map(waste).collect())
    };
    let bound = |run: &&(Sweep, _)| {
        let m = Some(run.0.family.max_delay()).filter(|&m| m > 0 && kind == Kind::AifvM)?;
        Some((format!("1/{m}"), look(run.0.family), 1.0 / m as f64))
    };
    let label = "Redundancy L − H, in bits";
    let (title, mut y) = match kind {
        Kind::Interval => ("Interval codes, by delay", Axis::decades(label)),
        Kind::AifvM => ("AIFV-m, and its bound of 1/m", Axis::linear(label)),
    };
    y.covers = vec![0.0, 1.0];
    let chart = Chart {
        title: title.into(),
        x: Axis::linear("Largest probability"),
        y,
        xs: steps.iter().map(|&step| step as f64 / 100.0).collect(),
        series: runs.iter().map(line).collect(),
        rules: runs.iter().filter_map(bound).collect(),
    };
    (chart, runs.iter().map(|run| run.0).collect())
}
