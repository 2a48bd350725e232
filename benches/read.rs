//! How the reader's time grows with its input, and how it compares with parsers that only parse.
//!
//! `cargo bench --bench read` prints the tables of docs/benchmarks.md.

use std::hint::black_box;
use std::time::Instant;

use aifv::Source;
use aifv::source::{MAX_INPUT_BYTES, MAX_SYMBOLS};

/// A form: what comes before its rows, one row from a label and a count, and what comes after.
type Form = (&'static str, &'static str, fn(&str, usize) -> String, &'static str);

const FORMS: [Form; 7] = [
    ("list", "", |_, n| format!("{n} "), ""),
    ("rows", "", |label, n| format!("{label} {n}\n"), ""),
    ("pairs on one line", "", |label, n| format!("{label}: {n}, "), ""),
    ("CSV", "word,count,share\n", |label, n| format!("{label},{n},{n}.0%\n"), ""),
    ("Python dictionary", "{", |label, n| format!("'{label}': {n}, "), "}"),
    ("JSON records", "[", |label, n| format!("{{\"word\": \"{label}\", \"count\": {n}}},\n"), "]"),
    ("HTML", "<table>", |label, n| format!("<tr><td>{label}</td><td>{n}</td></tr>\n"), "</table>"),
];

/// Past the limit on symbols, rows have weight 0.
fn text(&(_, before, row, after): &Form, rows: usize) -> String {
    let count = |i: usize| if i < MAX_SYMBOLS { 1 + i * 7919 % 900 } else { 0 };
    let rows: String = (0..rows).map(|i| row(&format!("w{i}"), count(i))).collect();
    [before, rows.trim_end_matches(",\n"), after].concat()
}

/// The best of several runs, in milliseconds.
fn millis(run: &dyn Fn()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..7).map(once).fold(f64::INFINITY, f64::min)
}

fn read(text: &str) -> f64 {
    millis(&|| drop(black_box(Source::parse(text, None).expect("the form is read"))))
}

fn main() {
    println!("| Form | 256 rows | 2,560 rows | 25,600 rows | Growth of the last tenfold |");
    println!("| --- | --: | --: | --: | --: |");
    for form in &FORMS {
        let [small, middle, large] = [256, 2560, 25_600].map(|rows| read(&text(form, rows)));
        let (name, growth) = (form.0, large / middle);
        println!("| {name} | {small:.2} ms | {middle:.1} ms | {large:.0} ms | {growth:.1}× |");
    }

    let (table, records) = (text(&FORMS[3], 2560), text(&FORMS[5], 2560));
    let csv = millis(&|| {
        let mut reader = csv::Reader::from_reader(table.as_bytes());
        black_box(reader.deserialize::<(String, f64, String)>().flatten().count());
    });
    let json = millis(&|| drop(black_box(serde_json::from_str::<serde_json::Value>(&records))));
    println!(
        "\n| 2,560 rows | Peer, which is told the form | The reader takes |\n| --- | --- | --: |"
    );
    println!("| CSV | the csv crate | {:.0}× as long |", read(&table) / csv);
    println!("| JSON records | serde_json | {:.0}× as long |", read(&records) / json);

    println!("\n| Past a limit | Refused in |\n| --- | --: |");
    let excesses = [
        ("32 MiB and a byte", "1".repeat(MAX_INPUT_BYTES + 1)),
        ("16 million weights", "1 ".repeat(16_000_000)),
        ("a million open brackets", "[".repeat(1_000_000)),
        ("a label of 1 MB", "x".repeat(1_000_000) + " 1"),
    ];
    for (name, text) in excesses {
        let refusal = millis(&|| assert!(Source::parse(&text, None).is_err()));
        println!("| {name} | {refusal:.1} ms |");
    }
}
