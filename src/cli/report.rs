//! The table that `aifv solve` prints.

use unicode_width::UnicodeWidthStr;

use super::Failure;
use crate::code::{Codeword, Family, huffman, huffman_pairs_length, tree_name};
use crate::solve::Solution;
use crate::source::Source;
use crate::source::label::short;
use crate::source::phrase::counted;
use crate::source::read::Reading;
use crate::view::title::{among, code_name};

/// A longer label is cut in the table. The JSON has it whole.
const LABEL_WIDTH: usize = 40;

/// A terminal gets this many of the heaviest symbols, if there are over twice as many.
const HEAD_ROWS: usize = 40;

/// A terminal gets this many of the most used trees, if there are over twice as many.
const HEAD_TREES: usize = 4;

pub(super) fn report(
    reading: &Reading,
    solution: &Solution,
    family: Family,
    is_terminal: bool,
) -> Result<String, Failure> {
    let (source, code) = (&reading.source, &solution.code);
    let analysis = code.analyse(source)?;
    let mut left_out = Vec::new();
    let mut head = |weights: &[f64], most: usize, noun: &str| {
        let mut shown: Vec<usize> = (0..weights.len()).collect();
        if is_terminal && shown.len() > 2 * most {
            shown.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
            left_out.push(counted(shown.split_off(most).len(), noun));
        }
        shown
    };
    let symbols = head(source.weights(), HEAD_ROWS, "rarer symbol");
    let slots = head(&analysis.stationary, HEAD_TREES, "less used tree");

    let row = |first: &str, second: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
        [first.into(), second.into()].into_iter().chain(slots.iter().map(|&s| cell(s))).collect()
    };
    let trees = code.trees();
    let mut rows = vec![row("symbol", "probability", &|slot| tree_name(trees[slot].index()))];
    rows.extend(symbols.into_iter().map(|symbol| {
        let p = source.probabilities()[symbol];
        let p = if p < 1e-4 { format!("{p:.2e}") } else { format!("{p:.6}") };
        let label = short(&source.symbols()[symbol], LABEL_WIDTH);
        row(&label, &p, &|slot| codeword(&trees[slot].codewords()[symbol]))
    }));
    rows.push(Vec::new());
    if !family.is_papers() {
        rows.push(row("", "mode", &|slot| trees[slot].mode().to_string()));
    }
    rows.push(row("", "mean length", &|slot| format!("{:.4}", analysis.tree_lengths[slot])));
    rows.push(row("", "share of use", &|slot| format!("{:.4}", analysis.stationary[slot])));

    let rest = match left_out.is_empty() {
        true => String::new(),
        false => format!(
            "{} are not shown. A pipe, a file or --json gets them all.\n",
            left_out.join(" and ")
        ),
    };
    let kind = match (family.is_papers(), family.second_tree()) {
        (true, None) => format!("K = {}", family.radix()),
        (true, Some(j)) => format!("K = {} with T₀ and {}", family.radix(), tree_name(j)),
        (false, _) => {
            format!("{} bits of delay, {}", family.max_delay(), counted(trees.len(), "tree"))
        }
    };
    let proof = if solution.optimal { "proved optimal" } else { "the best found" };
    Ok(format!(
        "Source: {}\nCode: {kind}, {proof}{} by {}\n\n{}\n{rest}\
         Coding starts in T₀, and returns there after every codeword without an arrow.\n\n{}",
        reading.summary,
        among(family),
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
        (code_name(family), Some(solution.average_length), verdict),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{Options, solve};

    #[test]
    fn a_terminal_gets_the_heaviest_rows_of_a_long_table() {
        let reading = Reading::new(Source::preset("p1:300").unwrap(), "");
        let solution = solve(&reading.source, &Options::default()).unwrap();
        let [whole, head] = [false, true].map(|is_terminal| {
            report(&reading, &solution, Family::BINARY, is_terminal).ok().unwrap()
        });
        assert_eq!(whole.lines().count() - head.lines().count(), 260 - 1);
        assert!(head.contains("\nkn ") && !head.contains("\na "), "{head}");
        assert!(head.contains("260 rarer symbols are not shown"), "{head}");
    }
}
