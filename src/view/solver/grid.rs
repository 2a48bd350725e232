//! The program's variables as a grid of symbol by depth.

use crate::code::Place;
use crate::solve::RoundTree;
use crate::source::Source;
use crate::source::label::short;

/// With more symbols than this, neighbours with the same values share a row.
const FEW_SYMBOLS: usize = 16;

/// Shares are rounded to millionths, so less than this is rounding.
const LEAST_SHARE: f64 = 5e-5;

#[derive(Debug, PartialEq)]
pub(crate) struct Row {
    /// The first symbol, and the last if there are several.
    pub label: String,
    pub symbols: usize,
    /// Where the LP relaxation puts each of them, with its share in each place.
    pub relaxed: Vec<(Place, f64)>,
    /// Where the integer answer does.
    pub chosen: Place,
}

/// A row for each symbol, heaviest first.
pub(crate) fn rows(source: &Source, tree: &RoundTree) -> Vec<Row> {
    let search = tree.search.as_ref();
    let answer =
        search.and_then(|search| search.answer.as_ref()).map_or(&tree.shape, |found| &found.0);
    let counts = search.map_or(&[][..], |search| &search.relaxed);
    let (order, mut rows) = (source.by_weight(), Vec::<Row>::new());
    let label = |rank: usize| short(&source.symbols()[order[rank]], 10);
    for (chosen, ranks) in answer.spans() {
        for rank in ranks {
            // Heavier symbols take the cheaper places, in the relaxation too.
            let (at, mut end) = (rank as f64, 0.0);
            let share = |&(place, count): &(Place, f64)| {
                end += count;
                let share = f64::min(end, at + 1.0) - f64::max(end - count, at);
                (share > LEAST_SHARE).then_some((place, (share * 1e4).round() / 1e4))
            };
            let relaxed: Vec<_> = counts.iter().filter_map(share).collect();
            match rows.last_mut() {
                Some(last)
                    if order.len() > FEW_SYMBOLS
                        && last.chosen == chosen
                        && last.relaxed == relaxed =>
                {
                    last.label = format!("{} … {}", label(rank - last.symbols), label(rank));
                    last.symbols += 1;
                }
                _ => rows.push(Row { label: label(rank), symbols: 1, relaxed, chosen }),
            }
        }
    }
    rows
}

/// The depths from the least to the greatest that some of these rows use.
pub(crate) fn depths(rows: &[Row]) -> std::ops::Range<usize> {
    let used =
        || rows.iter().flat_map(|row| row.relaxed.iter().map(|share| share.0).chain([row.chosen]));
    let depths = || used().map(|place| place.depth);
    depths().min().unwrap_or(0)..depths().max().map_or(0, |depth| depth + 1)
}

/// A variable's value in three characters or fewer, and never a false 0 or 1.
pub(crate) fn value_text(share: f64) -> String {
    if share >= 1.0 {
        "1".into()
    } else {
        format!(".{:02}", ((share * 100.0).round() as usize).clamp(1, 99))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::solve::Method;
    use crate::view::solver::solved;

    #[test]
    fn each_grid_adds_up_to_the_objective_that_microlp_reported() {
        for (n, method) in [(5, Method::Ip), (30, Method::Ip), (30, Method::Counts)] {
            let weights: Vec<f64> = (0..n).map(|t| f64::from(n - t).powi(2)).collect();
            let (source, solution) = solved(&weights, &Options { method, ..Options::default() });
            let round = &solution.rounds[0];
            for tree in &round.trees {
                let cost = |place: Place| place.depth as f64 + round.costs[place.next];
                let (mut p, mut relaxed, mut whole) = (source.probabilities().iter(), 0.0, 0.0);
                let rows = rows(&source, tree);
                for row in &rows {
                    let weight: f64 = p.by_ref().take(row.symbols).sum();
                    relaxed += weight * row.relaxed.iter().map(|s| s.1 * cost(s.0)).sum::<f64>();
                    whole += weight * cost(row.chosen);
                }
                let search = tree.search.as_ref().unwrap();
                assert!((relaxed - search.relaxation.unwrap()).abs() < 1e-3, "{method:?}");
                assert!((whole - search.answer.as_ref().unwrap().1).abs() < 1e-12);
                assert_eq!(rows.len() == n as usize, n == 5, "only long grids merge rows");
            }
        }
    }

    #[test]
    fn a_fraction_never_looks_whole() {
        assert_eq!([1.0, 0.9999, 0.5, 0.0001].map(value_text), ["1", ".99", ".50", ".01"]);
    }
}
