//! Random tables with titles, summaries, ranks and spare columns: each is read rightly, or refused.

use aifv::Source;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const CASES: usize = 1500;

const TITLES: [&str; 8] = [
    "Letter frequencies",
    "Table 2",
    "Survey of 2024",
    "# counted on 3 May",
    "Top 10 words",
    "Experiment 7",
    "Source: report 12, page 4",
    "Generated 2024-05-01 12:30",
];

/// The sum and the number of the rows stand in place of SUM and ROWS.
const SUMMARIES: [&str; 10] = [
    "Total characters: SUM",
    "Total: SUM",
    "Total words = 98765",
    "Number of symbols: ROWS",
    "Unique words: ROWS",
    "Entropy: 2.31 bits",
    "Entropy = 2.31",
    "Average length: 2.4",
    "Run time: 0.4 seconds",
    "Compression ratio: 54.2%",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Column {
    Label,
    Weight,
    Index,
    Rank,
    Spare,
    Share,
}

#[derive(Clone, Debug)]
struct Table {
    /// A label, its count, and a number that means nothing.
    rows: Vec<(String, u32, u32)>,
    columns: Vec<Column>,
    gap: &'static str,
    are_shares: bool,
    has_header: bool,
    has_total: bool,
    above: Vec<&'static str>,
    below: Vec<&'static str>,
    margin: &'static str,
}

fn tables() -> impl Strategy<Value = Table> {
    let rows = select(&["[a-z]", "[bdfgk][aeiou][bdfgk]{1,3}", "[BDFG][aeiou]k( [KLM]o)?"][..])
        .prop_flat_map(|labels| {
            prop::collection::btree_map(labels, (10..900_u32, 10..900_u32), 4..14)
        })
        .prop_map(|rows| {
            rows.into_iter().map(|(label, (n, spare))| (label, n, spare)).collect::<Vec<_>>()
        })
        .prop_shuffle();
    let extras =
        subsequence(&[Column::Index, Column::Rank, Column::Spare, Column::Share][..], 0..3);
    let columns = extras.prop_map(|extras| [vec![Column::Label, Column::Weight], extras].concat());
    let columns = prop_oneof![2 => columns.clone(), 1 => columns.prop_shuffle()];
    let above = (subsequence(&TITLES[..], 0..2), subsequence(&SUMMARIES[..], 0..2));
    let around = (above, subsequence(&SUMMARIES[..], 0..3), select(&["\n", "\n\n"][..]));
    (rows, columns, select(&[",", "\t", ";", " ", "   ", " | "][..]), any::<[bool; 3]>(), around)
        .prop_map(
            |(rows, columns, gap, [are_shares, has_header, has_total], (above, below, margin))| {
                let above = [above.0, above.1].concat();
                Table {
                    rows,
                    columns,
                    gap,
                    are_shares,
                    has_header,
                    has_total,
                    above,
                    below,
                    margin,
                }
            },
        )
}

impl Table {
    fn text(&self) -> String {
        let sum: u32 = self.rows.iter().map(|row| row.1).sum();
        let share = |count: u32| f64::from(count) / f64::from(sum);
        let weight = |count: u32| {
            if self.are_shares { format!("{:.6}", share(count)) } else { count.to_string() }
        };
        let line = |cell: &dyn Fn(Column) -> String| {
            self.columns.iter().map(|&column| cell(column)).collect::<Vec<String>>().join(self.gap)
        };
        let mut lines = Vec::new();
        let names = ["symbol", "frequency", "id", "rank", "width", "percent"];
        lines.extend(self.has_header.then(|| line(&|column| names[column as usize].into())));
        for (i, (label, count, spare)) in self.rows.iter().enumerate() {
            lines.push(line(&|column| match column {
                Column::Label => label.clone(),
                Column::Weight => weight(*count),
                Column::Index => (i + 1).to_string(),
                Column::Rank => {
                    (1 + self.rows.iter().filter(|row| row.1 > *count).count()).to_string()
                }
                Column::Spare => spare.to_string(),
                Column::Share => format!("{:.3}%", 100.0 * share(*count)),
            }));
        }
        let total = |column| match column {
            Column::Label => "Total".into(),
            Column::Weight => weight(sum),
            _ => String::new(),
        };
        lines.extend(self.has_total.then(|| line(&total)));
        let parts = [self.above.join("\n"), lines.join("\n"), self.below.join("\n")];
        parts
            .join(self.margin)
            .replace("SUM", &sum.to_string())
            .replace("ROWS", &self.rows.len().to_string())
    }

    fn is(&self, source: &Source) -> bool {
        let expected = Source::new(self.rows.iter().map(|row| (&row.0, f64::from(row.1)))).unwrap();
        let mut pairs = source.probabilities().iter().zip(expected.probabilities());
        source.symbols() == expected.symbols() && pairs.all(|(p, q)| (p - q).abs() < 1e-4)
    }
}

#[test]
fn a_cluttered_table_is_read_rightly_or_asked_about() {
    let (mut runner, tables) = (TestRunner::deterministic(), tables());
    let (mut wrong, mut refused) = (Vec::new(), Vec::new());
    for _ in 0..CASES {
        let table = tables.new_tree(&mut runner).unwrap().current();
        // Nothing but a header tells a spare column from counts.
        let is_open = !table.has_header && table.columns.contains(&Column::Spare);
        match Source::parse(&table.text(), None) {
            Ok((source, _)) if table.is(&source) => {}
            Ok((source, _)) => wrong.push(format!(
                "{}\n{:?} {:?}",
                table.text(),
                source.symbols(),
                source.weights()
            )),
            Err(error) if is_open && !error.columns().is_empty() => {}
            Err(error) => refused.push(format!("{}\n{error}", table.text())),
        }
    }
    let some = |cases: &[String]| {
        format!("{}, such as\n{}", cases.len(), cases[..cases.len().min(12)].join("\n=====\n"))
    };
    assert!(wrong.is_empty(), "misread: {}", some(&wrong));
    assert!(refused.len() < CASES / 20, "refused: {}", some(&refused));
}
