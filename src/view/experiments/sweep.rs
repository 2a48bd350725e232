//! A sweep's title and chart.

use crate::analysis::rounding::excess;
use crate::analysis::sweep::{Point, Sources, Sweep};
use crate::code::tree_name;
use crate::source::phrase::counted;
use crate::source::presets::Preset;
use crate::view::chart::{Axis, Chart, Look, Series};
use crate::view::title::code_name;

/// The paper's name for a family of distributions, or ours.
pub(crate) fn preset_name(preset: Preset) -> &'static str {
    match preset {
        Preset::Uniform => "P0",
        Preset::P1 => "P1",
        Preset::P2 => "P2",
        _ => preset.title(),
    }
}

impl Sweep {
    /// What to say if the time limit cut some solves short.
    pub(crate) fn caveat(&self, points: &[Point]) -> Option<String> {
        let unproved = points.iter().filter(|point| !point.optimal).count();
        (unproved > 0).then(|| {
            format!(
                "{}: on {} the search ended before a proof, so the length there is the best found, and \
                 not proved optimal.",
                self.title(),
                counted(unproved, "source")
            )
        })
    }

    /// "Binary", "Ternary", "5-ary (T₀ and T₂)".
    pub(super) fn codes(&self) -> String {
        match (self.family.radix(), self.family.second_tree()) {
            _ if !self.family.is_papers() => code_name(self.family).into(),
            (2, _) => "Binary".into(),
            (3, _) => "Ternary".into(),
            (radix, None) => format!("{radix}-ary"),
            (radix, Some(j)) => format!("{radix}-ary (T₀ and {})", tree_name(j)),
        }
    }

    pub(crate) fn title(&self) -> String {
        let sources = match self.sources {
            Sources::Growing(Preset::Uniform, ..) => "P0 (uniform)".into(),
            Sources::Growing(Preset::P1, ..) => "P1 (weights t)".into(),
            Sources::Growing(Preset::P2, ..) => "P2 (weights t²)".into(),
            Sources::Growing(preset, given, _) => {
                let parameter = preset.parameter();
                let shape =
                    parameter.map(|p| format!(", {} {}", p.name, given.unwrap_or(p.default)));
                format!("{} sources{}", preset.title(), shape.unwrap_or_default())
            }
            Sources::Skewed(n) => format!("{}, one likelier than the rest", counted(n, "symbol")),
        };
        format!("{} codes on {sources}", self.codes())
    }

    /// A name for its files: "k2-p1".
    #[cfg(feature = "app")]
    pub(crate) fn slug(&self) -> String {
        match self.sources {
            Sources::Growing(preset, ..) => format!("k{}-{}", self.family.radix(), preset.name()),
            Sources::Skewed(n) => format!("k{}-skewed-{n}", self.family.radix()),
        }
    }

    /// The chart of the first `points`: L/H against size, or redundancy against skew.
    pub(crate) fn chart(&self, points: &[Point]) -> Chart {
        let is_skewed = matches!(self.sources, Sources::Skewed(_));
        let scale = if is_skewed { 100.0 } else { 1.0 };
        let mut xs: Vec<f64> = self.steps().into_iter().map(|step| step as f64 / scale).collect();
        let (mut x, mut y) = if is_skewed {
            let redundancy = format!("Redundancy L − H, in {}s", self.family.unit());
            (Axis::linear("Largest probability"), Axis::linear(&redundancy))
        } else {
            (Axis::whole("Alphabet size"), Axis::linear("L/H"))
        };
        x.covers = xs.first().into_iter().chain(xs.last()).copied().collect();
        y.covers = vec![if is_skewed { 0.0 } else { 1.0 }];
        let measure = |length: f64, entropy: f64| match excess(length, entropy) {
            redundancy if is_skewed => redundancy,
            redundancy => 1.0 + redundancy / entropy,
        };
        let line = |look, length: fn(&Point) -> Option<f64>| {
            Series::new(look, points.iter().map(|p| Some(measure(length(p)?, p.entropy))).collect())
        };
        let series = vec![
            line(Look::Named(code_name(self.family)), |point| Some(point.average_length)),
            line(Look::Huffman, |point| Some(point.huffman_length)),
            line(Look::Pairs, |point| point.huffman_pairs_length),
        ];
        if !is_skewed {
            y.ceiling = ceiling(&series, xs.len());
        }
        xs.truncate(points.len());
        Chart { title: self.title(), x, y, xs, series, rules: Vec::new() }
    }
}

/// The smallest alphabets waste so much that they would flatten all the rest. So the first
/// fourteenth of a sweep may stand only a little higher than what follows it.
fn ceiling(series: &[Series], planned: usize) -> Option<f64> {
    let rest = series.iter().flat_map(|series| series.ys.iter().skip(planned / 14).flatten());
    rest.copied().reduce(f64::max).filter(|&most| most > 1.0).map(|most| 1.0 + 1.1 * (most - 1.0))
}
