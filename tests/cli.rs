//! `aifv solve`, `encode` and `decode`, as a shell runs them.
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::NamedTempFile;

const INPUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/inputs");

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn aifv(args: &[&str], input: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_aifv"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

impl Run {
    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, gist: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, ""), "{}", self.err);
        assert!(self.err.contains(gist), "{}", self.err);
    }
}

fn saved(text: &str) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

fn solved(args: &[&str], input: &str) -> NamedTempFile {
    let run = aifv(&[&["solve", "--json"], args].concat(), input);
    run.json();
    saved(&run.out)
}

fn path(file: &NamedTempFile) -> &str {
    file.path().to_str().unwrap()
}

/// Asserts that `text` has the words of each part of `gist`, but for the words that only link them.
#[track_caller]
fn assert_gist(text: &str, gist: &str) {
    let gist = gist.split(" (").next().unwrap();
    let words = |text: &str| {
        let words = text.split(|c: char| c.is_whitespace() || "“”:;,()".contains(c));
        words
            .filter(|word| !word.is_empty())
            .map(|word| word.replace("lines", "line"))
            .collect::<Vec<String>>()
    };
    assert!(words(gist).iter().all(|word| words(text).contains(word)), "{gist:?} in {text:?}");
}

#[test]
fn every_sample_gives_what_is_expected() {
    let expected = std::fs::read_to_string(format!("{INPUTS}/expected.json")).unwrap();
    for case in serde_json::from_str::<Vec<Value>>(&expected).unwrap() {
        let file = format!("{INPUTS}/{}", case["file"].as_str().unwrap());
        let extra = case["args"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let extra = extra.chain(case["column"].as_str().into_iter().flat_map(|c| ["--column", c]));
        let run =
            aifv(&["solve", &file, "--json"].into_iter().chain(extra).collect::<Vec<_>>(), "");
        if let Some(gist) = case["error"].as_str() {
            run.assert_fails(1, "error: ");
            assert_gist(&run.err, gist);
            continue;
        }
        let (code, weights) = (run.json(), case["weights"].as_object().unwrap());
        let total: f64 = weights.values().filter_map(Value::as_f64).sum();
        let symbols = code["symbols"].as_array().unwrap();
        assert_eq!(symbols.len(), weights.len(), "{file}");
        for (symbol, p) in symbols.iter().zip(code["probabilities"].as_array().unwrap()) {
            let weight = weights[symbol.as_str().unwrap()].as_f64().unwrap();
            assert!((p.as_f64().unwrap() - weight / total).abs() < 1e-12, "{file}: {symbol}");
        }
        match case["notice"].as_str() {
            Some(gist) => assert_gist(&run.err, gist),
            None if file.ends_with("european.csv") => assert_gist(&run.err, "Windows-1252 line 1"),
            // These leave out a title or a column, or arrange their rows, and say so.
            None if ["latex-", "parenthesised"].iter().any(|s| file.contains(s)) => {
                assert!(run.err.starts_with("note: "), "{file}");
            }
            None => assert_eq!(run.err, "", "{file}"),
        }
    }
}

#[test]
fn every_solver_reaches_the_optimum() {
    for solver in ["auto", "ip", "counts", "dp"] {
        let args = ["solve", "-", "--json", "--solver", solver, "--time-limit", "60"];
        let code = aifv(&args, "45 30 20 5").json();
        assert!((code["average_length"].as_f64().unwrap() - 313.0 / 180.0).abs() < 1e-9);
        assert!((code["huffman_length"].as_f64().unwrap() - 1.8).abs() < 1e-9);
        assert_eq!((&code["optimal"], &code["version"]), (&true.into(), &1.into()));
    }
}

#[test]
fn the_table_shows_the_reading_the_codewords_and_the_lengths() {
    let table = aifv(&["solve"], "45 30 20 5").out;
    for part in [
        "4 symbols, whose counts add up to 100",
        "proved optimal",
        "→ T₁",
        "1.738889  3.40% shorter",
        "1.800000",
    ] {
        assert!(table.contains(part), "{part} in {table}");
    }
    assert!(aifv(&["solve"], "x 3").out.contains('λ'));
}

#[test]
fn two_trees_are_the_ones_asked_for() {
    let args = ["solve", "--json", "--radix", "5", "--two-tree", "2", "--preset", "p2:11"];
    let code = aifv(&args, "").json();
    let trees: Vec<&Value> =
        code["trees"].as_array().unwrap().iter().map(|t| &t["index"]).collect();
    assert_eq!((trees, &code["weights"][10]), (vec![&0.into(), &2.into()], &121.0.into()));
}

#[test]
fn a_solve_that_is_out_of_time_says_so() {
    let run = aifv(&["solve", "--json", "--preset", "zipf:2000", "--time-limit", "0"], "");
    let code = run.json();
    assert_eq!(code["optimal"], false);
    assert!(code["lower_bound"].as_f64() <= code["average_length"].as_f64());
    assert!(run.err.contains("not proved optimal"), "{}", run.err);
}

#[test]
fn a_counted_sample_goes_through_its_own_code() {
    let sample = "-é 👩\u{200D}🔬 to be\nor not to be\n";
    for (flag, count, back) in
        [("--text", "24", sample), ("--words", "8", "-é 👩\u{200D}🔬 to be or not to be")]
    {
        let code = solved(&[flag], sample);
        let digits = aifv(&["encode", "--code", path(&code), sample], "").out;
        assert_eq!(aifv(&["encode", "--code", path(&code)], sample).out, digits);
        let run = aifv(&["decode", "--code", path(&code), "--count", count, "-n"], &digits);
        assert_eq!((run.out.as_str(), run.err.as_str()), (back, ""));
    }
    let bytes = aifv(&["solve", "--bytes", "--json"], "aé").json();
    assert_eq!(bytes["symbols"], serde_json::json!(["a", "0xA9", "0xC3"]));
}

#[test]
fn a_code_for_bytes_takes_its_own_file_there_and_back_with_each_ending() {
    let run = |args: &[&str], input: &[u8]| {
        let mut file = NamedTempFile::new().unwrap();
        file.write_all(input).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_aifv"));
        let output = command.args(args).stdin(file.reopen().unwrap()).output().unwrap();
        let note = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{args:?}: {note}");
        (output.stdout, note)
    };
    let every_byte: Vec<u8> = (0..=255).chain([0; 99]).collect();
    for file in [&every_byte[..], b"\xFF\xFEa\0\r\n", "caf\u{e9}\n\n".as_bytes(), b"a\0\r\nb\0"] {
        let code = saved(str::from_utf8(&run(&["solve", "--bytes", "--json"], file).0).unwrap());
        for ending in ["count", "eof", "delta"] {
            let (digits, note) = run(&["encode", "--code", path(&code), "--ending", ending], file);
            let (count, advice) = note.trim_end().split_once(": decode with ").unwrap();
            assert_eq!(count, format!("note: {} symbols", file.len()));
            let args = ["decode", "-n", "--code", path(&code)].into_iter().chain(advice.split(' '));
            assert_eq!(run(&args.collect::<Vec<_>>(), &digits), (file.to_vec(), String::new()));
        }
    }
    let code = solved(&["--bytes"], "a\u{e9}");
    let spelt = aifv(&["encode", "--code", path(&code)], "a 0xC3 0xA9\n");
    assert_eq!(spelt.out, aifv(&["encode", "--code", path(&code)], "a\u{e9}").out);
    aifv(&["encode", "--code", path(&code)], "ab").assert_fails(1, "byte 2 of the message, 0x62");
    let words = solved(&["--words"], "to be");
    aifv(&["encode", "--code", path(&words), "--bytes", "to"], "").assert_fails(1, "is no byte");
    aifv(&["decode", "--code", path(&words), "--ending", "eof", "--count", "1"], "")
        .assert_fails(2, "leave out --count");
}

#[test]
fn the_papers_messages_are_coded_digit_for_digit() {
    for example in
        serde_json::from_str::<Vec<Value>>(include_str!("data/paper-codes.json")).unwrap()
    {
        let code = saved(&example["code"].to_string());
        for case in example["messages"].as_array().unwrap() {
            let (message, words) =
                (case["message"].as_str().unwrap(), case["codewords"].as_array().unwrap());
            let digits: String = words.iter().filter_map(Value::as_str).collect();
            assert_eq!(
                aifv(&["encode", "--code", path(&code), message], "").out,
                format!("{digits}\n")
            );
            let args =
                ["decode", "--code", path(&code), "--count", &words.len().to_string(), &digits];
            assert_eq!(aifv(&args, "").out, format!("{message}\n"));
        }
    }
}

#[test]
fn bad_messages_and_digits_are_named_with_their_place() {
    let code = solved(&["--radix", "3"], "1 1");
    let decode = |count: &str, digits: &str| {
        aifv(&["decode", "--code", path(&code), "--count", count, digits], "")
    };
    aifv(&["encode", "--code", path(&code), "abx"], "")
        .assert_fails(1, "symbol 3 of the message, “x”");
    decode("2", "07").assert_fails(1, "digit 2: “7” is not a digit from 0 to 2");
    decode("9", "1").assert_fails(1, "the digits stop short");
    decode("1000001", "1").assert_fails(1, "more than 1000000 symbols");
    aifv(&["encode", "--code", "-", "a"], "{}").assert_fails(1, "not a code's JSON");

    let plain = saved(
        r#"{"radix": 3, "symbols": ["a", "b"], "trees": [{"index": 0, "codewords": [
            {"symbol": "a", "digits": "0", "next": 0}, {"symbol": "b", "digits": "1", "next": 0}]}]}"#,
    );
    let decode =
        |digits: &str| aifv(&["decode", "--code", path(&plain), "--count", "2", digits], "");
    decode("02").assert_fails(1, "digit 2: no codeword");
    let run = decode("01111");
    assert_eq!((run.status, run.out.as_str()), (0, "ab\n"));
    assert_eq!(run.err, "note: 3 digits left over after 2 symbols, from digit 3\n");
}

#[test]
fn bad_usage_exits_with_2_and_bad_input_with_1() {
    let usages: [(&[&str], &str); 7] = [
        (&["solve", "--radix", "17"], "from 2 to 16"),
        (&["solve", "--radix", "5", "--two-tree", "4"], "from 1 to 3"),
        (&["solve", "--time-limit", "-1"], "0 or more"),
        (&["solve", "--text", "--column", "x"], "cannot be used with"),
        (&["solve", "--preset", "zipf"], "zipf:26"),
        (&["solve", "--solver", "guess"], "auto, ip, counts, dp"),
        (&["decode", "--code", "x", "1"], "--count"),
    ];
    usages.into_iter().for_each(|(args, gist)| aifv(args, "1 1").assert_fails(2, gist));
    aifv(&["solve", "no-such-file"], "").assert_fails(1, "cannot read no-such-file");
    aifv(&["solve"], "just some words").assert_fails(1, "--text");
    aifv(&["solve", "--column", "South"], "1 2 3").assert_fails(1, "no column “South”");
}

#[test]
fn an_oversized_file_is_refused_unread() {
    let file = NamedTempFile::new().unwrap();
    file.as_file().set_len(129 << 20).unwrap();
    aifv(&["solve", path(&file)], "").assert_fails(1, "limit of 128 MiB");
}

#[test]
fn labels_cannot_steer_a_terminal() {
    let input = r#"{"\u001b[2Jx": 3, "\u009b1m\u202e": 2, "\u0007": 0, "b": 1}"#;
    let code = solved(&[], input);
    let digits = aifv(&["encode", "--code", path(&code), "0x1B[2Jx b"], "").out;
    let runs = [
        aifv(&["solve"], input),
        aifv(&["solve", "--json"], input),
        aifv(&["solve"], "a,\u{1b}]0;x\u{7},y\nb,1,5\nc,7,2"),
        aifv(&["decode", "--code", path(&code), "--count", "2"], &digits),
    ];
    assert_eq!(runs[1].json()["symbols"][1], "\u{9b}1m\u{202e}");
    for Run { out, err, .. } in runs {
        let text = out + &err;
        assert!(
            !text.is_empty() && !text.contains(['\u{1b}', '\u{9b}', '\u{7}', '\u{202e}']),
            "{text:?}"
        );
    }
}
