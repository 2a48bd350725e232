//! The reader on the pastes of `tests/data/pastes.txt`, and at its limits.

use aifv::Source;
use aifv::source::{MAX_INPUT_BYTES, MAX_LABEL_BYTES, MAX_SYMBOLS};

/// What is wrong with the reading of one case, if anything.
fn check(text: &str, expectations: &[&str]) -> Result<(), String> {
    let field = |name: &str| expectations.iter().find_map(|line| line.strip_prefix(name));
    let (source, notices) = match (Source::parse(text, field("column: ")), field("error: ")) {
        (Err(error), Some(gist)) if error.to_string().contains(gist) => return Ok(()),
        (Ok(reading), None) => reading,
        (Err(error), _) => return Err(error.to_string()),
        (Ok((source, _)), _) => {
            return Err(format!("{:?} {:?}", source.symbols(), source.weights()));
        }
    };
    let expected: Source = match expectations[0] {
        "abcd" => Source::from_weights(&[45.0, 30.0, 20.0, 5.0]).unwrap(),
        entries => serde_json::from_str(entries).unwrap(),
    };
    let mut pairs = source.probabilities().iter().zip(expected.probabilities());
    let is_noted = match field("notice: ") {
        Some(gist) => notices.iter().any(|notice| notice.contains(gist)),
        None => notices.is_empty(),
    };
    if source.symbols() == expected.symbols()
        && pairs.all(|(p, q)| (p - q).abs() < 1e-12)
        && is_noted
    {
        return Ok(());
    }
    Err(format!("{:?} {:?} {notices:?}", source.symbols(), source.weights()))
}

#[test]
fn pastes_are_read_rightly_with_any_line_ending() {
    let mut faults = Vec::new();
    for case in include_str!("data/pastes.txt").split("\n=== ").skip(1) {
        let (name, rest) = case.split_once('\n').unwrap();
        let mut parts = rest.trim_end().split("\n--> ");
        let text = parts.next().unwrap().replace('⇨', "\t").replace('▫', " ");
        let expectations: Vec<&str> = parts.collect();
        let mut texts = vec![text.clone(), format!("\u{FEFF}{text}\n\n")];
        if !name.contains("line end") {
            texts.extend(["\r\n", "\r"].map(|end| text.replace('\n', end) + end));
        }
        let fault = texts.iter().find_map(|text| check(text, &expectations).err());
        faults.extend(fault.map(|fault| format!("{name}: {fault}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn what_the_fuzzer_found_is_refused_with_its_place() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/findings");
    for entry in std::fs::read_dir(folder).unwrap() {
        let bytes = std::fs::read(entry.unwrap().path()).unwrap();
        let error = Source::parse(&String::from_utf8_lossy(&bytes), None).unwrap_err();
        assert!(error.to_string().starts_with("line "), "{error}");
    }
}

#[test]
fn each_limit_admits_its_value_and_names_itself_past_it() {
    let error = |text: &str| Source::parse(text, None).unwrap_err().to_string();
    let symbols = |text: &str| Source::parse(text, None).unwrap().0.symbols().len();
    assert_eq!(symbols(&"1 ".repeat(MAX_SYMBOLS)), MAX_SYMBOLS);
    assert!(error(&"1 ".repeat(MAX_SYMBOLS + 1)).contains("1,000,001 symbols"));
    assert_eq!(symbols(&format!("{} 1\nb 2", "x".repeat(MAX_LABEL_BYTES))), 2);
    let long = error(&format!("a 1\n{} 2", "x".repeat(MAX_LABEL_BYTES + 1)));
    assert!(long.starts_with("line 2") && long.contains("limit of 1024 bytes"), "{long}");
    assert_eq!(symbols(&format!("{}1, 2{}", "[".repeat(32), "]".repeat(32))), 2);
    assert!(error(&"[".repeat(100_000)).contains("limit of 32"));
    assert!(error(&"0,".repeat(20_000_000)).contains("8,388,608 cells"));
    assert!(error(&" ".repeat(MAX_INPUT_BYTES + 1)).contains("limit of 128 MiB"));
}
