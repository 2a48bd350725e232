//! Reading values off a chart, with the pointer or a screen reader.

use super::{Chart, Look, Plot, Series};
use crate::source::phrase::grouped;
use crate::view::number::trimmed;

impl Chart {
    /// The index of the x that is nearest to a horizontal position.
    pub(crate) fn nearest(&self, plot: &Plot, position: f64) -> Option<usize> {
        let distance = |index: usize| (plot.x.place(self.xs[index]) - position).abs();
        (0..self.xs.len()).reduce(|best, i| if distance(i) < distance(best) { i } else { best })
    }

    /// The series whose value at `index` is nearest to a vertical position.
    pub(crate) fn nearest_series(&self, plot: &Plot, index: usize, position: f64) -> usize {
        let distance = |series: &Series| {
            series.ys[index].map_or(f64::MAX, |y| (plot.y.place(y) - position).abs())
        };
        let all = self.series.iter().map(distance).enumerate();
        all.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |nearest| nearest.0)
    }

    /// The x at `index` as text.
    pub(crate) fn x_text(&self, index: usize) -> String {
        let x = self.xs[index];
        let number = if x >= 1000.0 { grouped(x as usize) } else { trimmed(x, 4) };
        match self.x.names.get(index) {
            Some(name) => format!("{number}, {name}"),
            None => number,
        }
    }

    /// Each series' value at `index`, also as text.
    pub(crate) fn values(&self, index: usize) -> Vec<(Look, f64, String)> {
        let value = |series: &Series| series.ys[index].map(|y| (series.look, y, self.y.text(y)));
        self.series.iter().filter_map(value).collect()
    }

    /// The point at `index` for a screen reader.
    pub(crate) fn spoken(&self, index: usize) -> String {
        if index >= self.xs.len() {
            return "No points yet".into();
        }
        let value = |(look, _, text): (Look, f64, String)| format!(", {} {text}", look.name());
        let values: String = self.values(index).into_iter().map(value).collect();
        format!("{} {}{values}", self.x.label, self.x_text(index))
    }
}
