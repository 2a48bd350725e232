//! The sentences that sum a result up.

use super::number::{percent, significant};
use crate::solve::Solution;

/// Lengths this close are equal but for rounding.
const TIE: f64 = 1e-10;

/// How a length compares with Huffman's.
pub(crate) fn against_huffman(length: f64, huffman: f64) -> String {
    if (length - huffman).abs() <= TIE {
        "No gain over Huffman".into()
    } else if huffman == 0.0 {
        "Longer than Huffman".into()
    } else {
        let word = if length < huffman { "shorter" } else { "longer" };
        format!("{} {word} than Huffman", percent((1.0 - length / huffman).abs()))
    }
}

/// How far a code of this length is above the solver's, or `None` if it is no longer.
pub(crate) fn above_optimum(length: f64, solution: &Solution) -> Option<String> {
    let (best, excess) = (solution.average_length, length - solution.average_length);
    let name = if solution.optimal { "the optimum" } else { "the best code found" };
    let share = if best > 0.0 { format!(" ({})", percent(excess / best)) } else { String::new() };
    (excess > TIE).then(|| format!("{}{share} above {name}, {best:.4}", significant(excess, 2)))
}

/// What is known of the code of a solve that has not come to its end.
pub(crate) fn gap(solution: &Solution) -> String {
    if solution.optimal {
        return format!("{} has proved this code optimal", solution.method.title());
    }
    let gap = (solution.average_length - solution.lower_bound).max(0.0);
    format!("at most {} above the optimum", rounded_up(gap))
}

/// A bound to two figures, which must not make it a smaller one.
fn rounded_up(bound: f64) -> String {
    let figures = format!("{bound:.1e}");
    let power = figures.split_once('e').and_then(|(_, power)| power.parse::<i32>().ok());
    let last_figure = libm::exp10(f64::from(power.unwrap_or(0) - 1));
    let up = (bound / last_figure).ceil() * last_figure;
    if up < 1e-4 && up > 0.0 { format!("{up:.1e}") } else { significant(up, 2) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_never_rounded_down() {
        assert_eq!([0.1014, 0.0996, 3.41e-7, 0.0].map(rounded_up), ["0.11", "0.1", "3.5e-7", "0"]);
    }

    #[test]
    fn a_gain_a_tie_and_a_loss_are_told_apart() {
        assert_eq!(against_huffman(313.0 / 180.0, 1.8), "3.4% shorter than Huffman");
        assert_eq!(against_huffman(0.0, 0.0), "No gain over Huffman");
        assert_eq!(against_huffman(2.2, 2.0), "10% longer than Huffman");
    }
}
