//! `aifv export`: each format holds the code, and keeps labels as text.
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Command, Output};

use aifv::{Code, Family, Options, Source};
use tempfile::NamedTempFile;

const LABELS: [&str; 10] =
    ["<b>x</b>", "=1+1", "$_{#}\\", "a&b", "\"|\n", "😀", "007", "\u{1b}[2J", "'", "\\N--"];

struct Example {
    source: Source,
    code: Code,
    file: NamedTempFile,
}

impl Example {
    fn new(labels: &[&str], radix: usize) -> Self {
        let entries = labels.iter().zip(1..).map(|(&label, i)| (label, f64::from(i).powi(-2)));
        let source = Source::new(entries).unwrap();
        let solution = aifv::solve(&source, &Options::new(Family::new(radix).unwrap())).unwrap();
        let mut file = NamedTempFile::new().unwrap();
        file.write_all(solution.to_json(&source).as_bytes()).unwrap();
        Self { source, code: solution.code, file }
    }

    fn run(&self, args: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_aifv"));
        command.args(["export", "--code"]).arg(self.file.path()).args(args).output().unwrap()
    }

    fn export(&self, format: &str) -> String {
        let output = self.run(&["--format", format]);
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(!text.contains('\u{1b}'), "{format} could steer a terminal");
        text
    }
}

#[test]
fn markup_in_labels_is_escaped_for_each_format() {
    let example = Example::new(&LABELS, 2);
    let latex = [
        r"\texttt{\$\_\{\#\}\textbackslash{}}",
        r"\texttt{a\&b}",
        r"\unichar{1F600}",
        r"-\kern0pt-",
    ];
    let expected = [
        ("svg", [">&lt;b&gt;x&lt;/b&gt;<", ">a&amp;b<", ">\"|↵<", ">0x1B[2J<"]),
        ("dot", [r#""$_{#}\\""#, r#""a&amp;b""#, r#""\"|↵""#, r#""\\N--""#]),
        (
            "markdown",
            ["| &lt;b&gt;x&lt;/b&gt; |", r"| &#36;\_{&#35;}\\ |", r#"| "\|↵ |"#, "| a&amp;b |"],
        ),
        ("csv", ["\"'=1+1\",", "\"'007\",", "\"\"\"|\n\",", "\"a&b\","]),
        ("tikz", latex),
        ("latex", latex),
    ];
    for (format, parts) in expected {
        let text = example.export(format);
        parts.into_iter().for_each(|part| assert!(text.contains(part), "{part} in\n{text}"));
    }
}

#[test]
fn drawings_have_each_symbol_once_in_each_tree() {
    for radix in [2, 3, 5] {
        let example = Example::new(&["q", "r", "p", "t", "u", "v", "w", "y", "z"], radix);
        let trees = example.code.trees().len();
        assert!(trees > 1);
        for (format, before) in [("svg", ">"), ("dot", "label=\""), ("tikz", "\\texttt{")] {
            let text = example.export(format);
            for label in example.code.symbols() {
                assert_eq!(
                    text.matches(&format!("{before}{label}")).count(),
                    trees,
                    "{format}: {label}"
                );
            }
        }
    }
}

#[test]
fn the_csv_holds_every_codeword() {
    let example = Example::new(&LABELS, 4);
    let text = example.export("csv");
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), LABELS.len());
    for (symbol, row) in rows.iter().enumerate() {
        assert!(row.iter().all(|field| !field.starts_with(['=', '+', '-', '@'])));
        assert_eq!(row[1].parse(), Ok(example.source.probabilities()[symbol]));
        for (tree, column) in example.code.trees().iter().zip((2..).step_by(2)) {
            let word = &tree.codewords()[symbol];
            let digits: Vec<u8> = row[column].bytes().skip(1).map(|digit| digit - b'0').collect();
            assert_eq!((&digits[..], row[column + 1].parse()), (word.digits(), Ok(word.next())));
        }
    }
}

#[test]
fn json_and_tables_open_again() {
    let example = Example::new(&LABELS, 3);
    let json = example.export("json");
    assert_eq!(Code::from_json(&json).unwrap(), example.code);
    assert_eq!(Source::parse(&json, None).unwrap().0, example.source);

    let example = Example::new(&LABELS[..4], 2);
    for format in ["csv", "markdown", "latex"] {
        let (source, _) = Source::parse(&example.export(format), None).unwrap();
        assert_eq!(source.symbols(), example.source.symbols(), "{format}");
        for (p, q) in source.probabilities().iter().zip(example.source.probabilities()) {
            assert!((p - q).abs() < 1e-3, "{format}");
        }
    }
}

#[test]
fn one_tree_can_be_picked_if_the_code_has_it() {
    let example = Example::new(&LABELS, 2);
    let graph = String::from_utf8(example.run(&["--format", "dot", "--tree", "1"]).stdout).unwrap();
    assert!(graph.contains("cluster_T1") && !graph.contains("cluster_T0"));
    let missing = example.run(&["--format", "svg", "--tree", "3"]);
    assert_eq!(missing.status.code(), Some(1));
    assert_eq!(
        String::from_utf8(missing.stderr).unwrap(),
        "error: the code has no T₃, only T₀, T₁\n"
    );
    assert_eq!(example.run(&["--format", "json", "--tree", "0"]).status.code(), Some(2));
}

#[test]
fn the_library_writes_what_the_command_does() {
    let example = Example::new(&LABELS, 2);
    let svg = example.code.export(aifv::ExportFormat::Svg, Some(&example.source)).unwrap();
    assert_eq!(svg, example.export("svg"));
    let other = Source::from_weights(&[1.0]).unwrap();
    assert!(example.code.export(aifv::ExportFormat::Csv, Some(&other)).is_err());
}

#[test]
fn the_bar_is_drawn_against_the_probabilities_with_its_labels_as_text() {
    let example = Example::new(&LABELS[..3], 2);
    for (format, label) in [("svg", "&lt;b&gt;x&lt;/b&gt; 73.5%<"), ("tikz", "<b>x</b> 73.5\\%}")] {
        let output = example.run(&["--format", format, "--picture", "bar"]);
        let text = String::from_utf8(output.stdout).unwrap();
        assert_eq!(text.matches(label).count(), 2, "{text}");
    }
    assert_eq!(example.run(&["--format", "csv", "--picture", "bar"]).status.code(), Some(2));
}

#[test]
fn tikz_folds_what_would_not_fit_in_texs_memory_and_counts_every_symbol() {
    for (size, radix) in [(1000, 2), (256, 16)] {
        let labels: Vec<String> = (0..size).map(|i| format!("w{i}")).collect();
        let example = Example::new(&labels.iter().map(String::as_str).collect::<Vec<_>>(), radix);
        let text = example.export("tikz");
        let folds = text.lines().filter(|line| line.contains("[folded]"));
        let count = |line: &str| line.split(['+', '}']).nth(1).unwrap().parse::<usize>().unwrap();
        let symbols = text.matches("\\texttt{w").count() + folds.map(count).sum::<usize>();
        assert_eq!(symbols, size * example.code.trees().len());
        assert!(text.matches("\\node").count() < 1500);
    }
}

#[test]
fn a_lone_symbol_is_exported_in_every_format() {
    let example = Example::new(&["only"], 16);
    for format in ["svg", "tikz", "dot", "csv", "markdown", "latex", "json"] {
        let text = example.export(format);
        assert!(text.contains("only") && !text.contains("NaN"), "{text}");
    }
}
