//! Random distributions written in each form and read back, and inputs that must not panic.

use aifv::{Code, Source};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// A label, and its weight as it is written.
type Entry = (String, String);

/// Ways to write a count, each of which scales all counts alike.
const NOTATIONS: [fn(u32) -> String; 6] = [
    |n| n.to_string(),
    |n| format!("{:.5}", f64::from(n) / 1e5),
    |n| format!("{:.2}%", f64::from(n) / 100.0),
    |n| format!("{n}/100003"),
    |n| format!("{:e}", f64::from(n)),
    |n| format!("{n}.0"),
];

/// More ways, for the forms in which a comma or a space does not separate.
const LOCAL_NOTATIONS: [fn(u32) -> String; 4] = [
    |n| format!("0,{n:05}"),
    |n| grouped(n, ","),
    |n| grouped(n, "\u{A0}"),
    |n| grouped(n, ".") + ",00",
];

fn grouped(n: u32, mark: &str) -> String {
    if n < 1000 { n.to_string() } else { format!("{}{mark}{:03}", n / 1000, n % 1000) }
}

fn join(entries: &[Entry], gap: &str, write: impl Fn(usize, &str, &str) -> String) -> String {
    let parts = entries.iter().enumerate().map(|(i, (label, weight))| write(i, label, weight));
    parts.collect::<Vec<String>>().join(gap)
}

fn json(label: &str) -> String {
    serde_json::to_string(label).unwrap()
}

fn csv(label: &str) -> String {
    format!("\"{}\"", label.replace('"', "\"\""))
}

/// Forms that put their labels in quotes, and so can hold any.
const QUOTED_FORMS: [fn(&[Entry]) -> String; 8] = [
    |e| format!("{{{}}}", join(e, ", ", |_, l, w| format!("{}: {w}", json(l)))),
    |e| format!("Counter({{\n{}\n}})", join(e, ",\n", |_, l, w| format!("  {}: {w}", json(l)))),
    |e| format!("[{}]", join(e, ", ", |_, l, w| format!("({}, {w})", json(l)))),
    |e| join(e, "\n", |_, l, w| format!("{{\"count\": {w}, \"symbol\": {}}}", json(l))),
    |e| format!("Dict({})", join(e, ", ", |_, l, w| format!("{} => {w}", json(l)))),
    |e| {
        format!(
            "symbols = [{}]\nweights = [{}]",
            join(e, ", ", |_, l, _| json(l)),
            join(e, " ", |_, _, w| w.into())
        )
    },
    |e| format!("symbol,count\n{}", join(e, "\n", |_, l, w| format!("{},{w}", csv(l)))),
    |e| join(e, "\n", |_, l, w| format!("{} {w}", json(l))),
];

const BARE_FORMS: [fn(&[Entry]) -> String; 14] = [
    |e| join(e, "\n", |_, l, w| format!("{l} {w}")),
    |e| join(e, "\n", |_, l, w| format!("{l}\t{w}")),
    |e| join(e, "\n", |_, l, w| format!("{l}: {w}")),
    |e| join(e, "; ", |_, l, w| format!("{l} = {w}")),
    |e| join(e, ", ", |_, l, w| format!("P({l})={w}")),
    |e| join(e, "\n", |_, l, w| format!("{w:>12} {l}")),
    |e| format!("A title\n\nSymbol;Share\n{}", join(e, "\n", |_, l, w| format!("{l};{w}"))),
    |e| format!("rank\tword\tcount\n{}", join(e, "\n", |i, l, w| format!("{}\t{l}\t{w}", i + 1))),
    |e| format!("  symbol  count\n{}", join(e, "\n", |i, l, w| format!("{i}  {l:>8}  {w:>12}"))),
    |e| format!("| x | p |\n|---|--:|\n{}", join(e, "\n", |_, l, w| format!("| {l} | {w} |"))),
    |e| {
        format!(
            "Symbol\t{}\nCount\t{}",
            join(e, "\t", |_, l, _| l.into()),
            join(e, "\t", |_, _, w| w.into())
        )
    },
    |e| {
        format!(
            "<table>{}</table>",
            join(e, "\n", |_, l, w| format!("<tr><td>{l}</td><td>{w}</td></tr>"))
        )
    },
    |e| {
        format!(
            "\\begin{{tabular}}{{lr}}\n{}\n\\end{{tabular}}",
            join(e, "\n", |_, l, w| format!("{l} & {w} \\\\"))
        )
    },
    |e| join(e, "\n", |_, l, w| format!("- symbol: {l}\n  weight: {w}")),
];

/// The forms of [`BARE_FORMS`] in which a label may be any one character that does not separate.
const PUNCTUATION_FORMS: [usize; 4] = [0, 1, 7, 8];

const LISTS: [(&str, &str, &str); 7] = [
    ("", " ", ""),
    ("", ",", ""),
    ("", "\n", "\n"),
    ("", "; ", ""),
    ("p = ", ", ", "."),
    ("[", " ", "]"),
    ("array([", ",\n  ", "])"),
];

/// Different labels from a pattern, each with a count.
fn counts(labels: &'static str) -> impl Strategy<Value = Vec<(String, u32)>> {
    let count = prop_oneof![1..5_u32, 1..100_000_u32];
    let entries = prop::collection::btree_map(labels, count, 2..12);
    entries.prop_map(Vec::from_iter).prop_shuffle()
}

fn assert_reads_back(
    counts: &[(String, u32)],
    notation: fn(u32) -> String,
    form: impl Fn(&[Entry]) -> String,
) {
    let entries: Vec<Entry> =
        counts.iter().map(|(label, n)| (label.clone(), notation(*n))).collect();
    let text = form(&entries);
    let expected =
        Source::new(counts.iter().map(|(label, n)| (label.as_str(), f64::from(*n)))).unwrap();
    let (source, _) = Source::parse(&text, None).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(source.symbols(), expected.symbols(), "\n{text}");
    for (p, q) in source.probabilities().iter().zip(expected.probabilities()) {
        assert!((p / q - 1.0).abs() < 1e-9, "{:?}\n{text}", source.weights());
    }
}

/// A text with pieces of itself cut, doubled and moved, which keeps much of its structure.
fn spliced(text: &str, cuts: &[(Index, Index)]) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for (from, to) in cuts {
        let (from, to) = (from.index(chars.len() + 1), to.index(chars.len() + 1));
        chars = [&chars[..from], &chars[to..]].concat();
    }
    chars.into_iter().collect()
}

fn pastes() -> Vec<&'static str> {
    let text = |case: &'static str| Some(case.split_once('\n')?.1.split_once("\n--> ")?.0);
    include_str!("data/pastes.txt").split("\n=== ").filter_map(text).collect()
}

fn codes() -> Vec<String> {
    let examples: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("data/paper-codes.json")).unwrap();
    examples.iter().map(|example| example["code"].to_string()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn quoted_labels_may_be_anything(
        counts in counts("[ -~\t\n]{1,3}|[ -~]|\r\n?|[\\pL\\pS\\pP\\pN]{1,4}"),
        notation in select(&NOTATIONS[..]),
        form in select(&QUOTED_FORMS[..]),
    ) {
        assert_reads_back(&counts, notation, form);
    }

    #[test]
    fn words_read_back_in_every_table(
        counts in counts("[a-zA-Zéあ😀]|[b-dk-mq-zß]{2,6}"),
        notation in select([&NOTATIONS[..], &LOCAL_NOTATIONS[..]].concat()),
        form in select(&BARE_FORMS[..]),
    ) {
        assert_reads_back(&counts, notation, form);
    }

    #[test]
    fn digits_may_stand_among_letters(
        mut counts in counts("[b-k0-9]"),
        place in any::<Index>(),
        form in select(&BARE_FORMS[..]),
    ) {
        counts.insert(place.index(counts.len() + 1), ("a".into(), 12));
        assert_reads_back(&counts, NOTATIONS[0], form);
    }

    #[test]
    fn punctuation_needs_no_quotes(counts in counts("[!-/:-~]"), form in select(&PUNCTUATION_FORMS[..])) {
        assert_reads_back(&counts, NOTATIONS[0], BARE_FORMS[form]);
    }

    #[test]
    fn uniq_counts_any_character(counts in counts("[ -~]")) {
        let counts: Vec<(String, u32)> = counts.into_iter().map(|(label, n)| (label, n + 2)).collect();
        assert_reads_back(&counts, NOTATIONS[0], |e| join(e, "\n", |_, l, w| format!("{w:>7} {l}")));
    }

    #[test]
    fn lists_read_back(
        counts in prop::collection::vec(1..100_000_u32, 2..26),
        notation in select(&NOTATIONS[..]),
        (before, gap, after) in select(&LISTS[..]),
    ) {
        // A first weight that is the number of the others may be taken for it.
        prop_assume!(counts[0] as usize != counts.len() - 1);
        let counts: Vec<(String, u32)> = ('a'..='z').map(String::from).zip(counts).collect();
        assert_reads_back(&counts, notation, |e| [before, &join(e, gap, |_, _, w| w.into()), after].concat());
    }

    #[test]
    fn no_text_panics_the_reader(
        text in prop_oneof![
            "(?s).{0,40}",
            "[ \t\n,;:=|\"'()\\[\\]{}<>&#%./\\\\0-2ab-]{0,40}",
            (select(pastes()), any::<[(Index, Index); 2]>()).prop_map(|(text, cuts)| spliced(text, &cuts)),
        ],
        column in select(&[None, None, Some("2"), Some("all"), Some("count")][..]),
    ) {
        match Source::parse(&text, column) {
            Ok((source, _)) => prop_assert!((source.probabilities().iter().sum::<f64>() - 1.0).abs() < 1e-9),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn no_damage_panics_the_reader_of_codes(
        text in select(codes()),
        cuts in prop::collection::vec(any::<(Index, Index)>(), 0..2),
        (place, digit) in (any::<Index>(), "[0-4]|1[0-9]{20}|"),
    ) {
        let mut text = spliced(&text, &cuts);
        let digits: Vec<usize> = text.match_indices(char::is_numeric).map(|(at, _)| at).collect();
        if !digits.is_empty() {
            let at = *place.get(&digits);
            text.replace_range(at..=at, &digit);
        }
        // What is accepted must be a code: every message comes back.
        if let Ok(code) = Code::from_json(&text) {
            let symbols = code.symbols().len();
            let message: Vec<usize> = (0..symbols * symbols).flat_map(|i| [i / symbols, i % symbols]).collect();
            prop_assert_eq!(code.decode(&code.encode(&message)?, message.len())?, message);
        }
    }
}
