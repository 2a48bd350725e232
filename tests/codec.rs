//! The paper's examples digit for digit, and what holds for every code and message.

use aifv::code::{Codeword, huffman};
use aifv::codec::{Decoder, Event, EventKind};
use aifv::solve::Method;
use aifv::{Code, Family, Options, Source, solve};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

fn paper_codes() -> Vec<Value> {
    serde_json::from_str(include_str!("data/paper-codes.json")).unwrap()
}

fn code_of(entry: &Value) -> Code {
    Code::from_json(&entry["code"].to_string()).unwrap()
}

fn paper(name: &str) -> Code {
    code_of(paper_codes().iter().find(|entry| entry["name"] == name).unwrap())
}

fn digits(text: &str) -> Vec<u8> {
    text.bytes().map(|digit| digit - b'0').collect()
}

/// Each symbol's tree and codeword, as a trace tells them.
fn codewords(events: &[Event], tape: &[u8]) -> Vec<(usize, Vec<u8>)> {
    let ends = events.iter().filter(|event| matches!(event.kind, EventKind::Symbol(_)));
    ends.map(|event| (event.tree, tape[event.start..event.traced].to_vec())).collect()
}

/// The decoder's events, and for each symbol how many digits had been pushed when it came.
fn decode_trace(code: &Code, tape: &[u8], count: usize) -> (Vec<Event>, Vec<usize>) {
    let (mut events, mut pushed) = (Vec::new(), Vec::new());
    let mut hear = |event: Event, digits: usize| {
        events.push(event);
        pushed.extend(matches!(event.kind, EventKind::Symbol(_)).then_some(digits));
    };
    let mut decoder = Decoder::new(code, count);
    for (i, &digit) in tape.iter().enumerate() {
        decoder.push(digit, &mut |event| hear(event, i + 1)).unwrap();
    }
    decoder.finish(&mut |event| hear(event, tape.len())).unwrap();
    (events, pushed)
}

#[test]
fn the_papers_messages_encode_and_decode_digit_for_digit() {
    let mut checked = 0;
    for entry in paper_codes() {
        let code = code_of(&entry);
        for example in entry["messages"].as_array().unwrap() {
            let message: Vec<usize> = example["message"]
                .as_str()
                .unwrap()
                .bytes()
                .map(|c| usize::from(c - b'a'))
                .collect();
            let words: Vec<String> = serde_json::from_value(example["codewords"].clone()).unwrap();
            let trees: Vec<usize> = serde_json::from_value(example["trees"].clone()).unwrap();
            let expected: Vec<_> =
                trees.into_iter().zip(words.iter().map(|word| digits(word))).collect();
            let tape = digits(&words.concat());
            assert_eq!(code.encode(&message).unwrap(), tape);
            assert_eq!(code.decode(&tape, message.len()).unwrap(), message);
            assert_eq!(codewords(&code.encode_trace(&message).unwrap(), &tape), expected);
            assert_eq!(codewords(&decode_trace(&code, &tape, message.len()).0, &tape), expected);
            checked += 1;
        }
    }
    assert_eq!(checked, 10);
}

#[test]
fn the_papers_codes_have_the_stated_lengths() {
    for entry in paper_codes().iter().filter(|entry| !entry["weights"].is_null()) {
        let weights: Vec<f64> = serde_json::from_value(entry["weights"].clone()).unwrap();
        let (top, bottom) =
            entry["average_length_exact"].as_str().unwrap().split_once('/').unwrap();
        let stated = top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap();
        let analysis = code_of(entry).analyse(&Source::from_weights(&weights).unwrap()).unwrap();
        assert!((analysis.average_length - stated).abs() < 1e-12, "{}", entry["name"]);
    }
}

#[test]
fn the_binary_example_has_the_papers_chain() {
    let analysis =
        paper("binary").analyse(&Source::from_weights(&[45.0, 30.0, 20.0, 5.0]).unwrap()).unwrap();
    let found = [
        analysis.tree_lengths,
        analysis.transitions.concat(),
        analysis.stationary,
        vec![analysis.entropy],
    ]
    .concat();
    let stated = [1.65, 2.1, 0.8, 0.2, 0.8, 0.2, 0.8, 0.2, 1.72];
    assert!(found.iter().zip(stated).all(|(a, b)| (a - b).abs() < 5e-5), "{found:?}");
}

#[test]
fn a_symbol_comes_as_soon_as_the_digits_settle_it() {
    let code = paper("binary");
    // c is settled by one more bit in c.b, and by two in c.a. Leaves wait for nothing.
    assert_eq!(decode_trace(&code, &digits("1110"), 2).1, [3, 4]);
    assert_eq!(decode_trace(&code, &digits("11010"), 3).1, [4, 4, 5]);
}

#[test]
fn bad_digits_and_symbols_are_named_with_their_place() {
    let error = |name: &str, tape: &str, count| {
        paper(name).decode(&digits(tape), count).unwrap_err().to_string()
    };
    assert_eq!(error("binary", "02", 2), "digit 2: no codeword of T₀ starts with 2");
    assert_eq!(
        error("binary", "01", 2),
        "the digits stop short: they end after digit 2, before symbol 2 is complete in T₀"
    );
    assert_eq!(
        error("binary", "110", 2),
        "the digits stop short: they end after digit 3, before symbol 2 is complete in T₁"
    );
    assert_eq!(
        paper("binary").encode(&[0, 4]).unwrap_err().to_string(),
        "symbol 2 of the message is not in the code"
    );

    let unused_slot = huffman(&Source::from_weights(&[1.0; 4]).unwrap(), 3).unwrap();
    assert_eq!(
        unused_slot.decode(&digits("022"), 2).unwrap_err().to_string(),
        "digit 3: no codeword of T₀ starts with 22"
    );
}

#[test]
fn one_symbol_takes_no_digits() {
    let code = solve(&Source::new([("x", 3.0)]).unwrap(), &Options::default()).unwrap().code;
    assert_eq!(code.trees()[0].codewords(), [Codeword::new(Vec::new(), 0)]);
    assert_eq!(code.encode(&[0; 5]).unwrap(), [0_u8; 0]);
    assert_eq!(code.decode(&[], 5).unwrap(), [0; 5]);
}

#[test]
fn json_names_what_is_wrong() {
    let good = paper("binary").to_json();
    for (from, to, cause) in [
        ("\"version\": 1", "\"version\": 2", "version 2"),
        ("\"radix\": 2", "\"radix\": 17", "from 2 to 16"),
        ("\"index\": 1", "\"index\": 0", "T₀ is given twice"),
        ("\"index\": 1", "\"index\": 5", "there is no T₅"),
        ("\"next\": 1", "\"next\": 7", "T₇"),
        ("\"1100\"", "\"11x0\"", "digits other than"),
        ("\"1100\"", "\"1120\"", "the digit 2, but K is 2"),
        ("\"symbol\": \"b\"", "\"symbol\": \"a\"", "two codewords"),
        ("\"symbol\": \"b\"", "\"symbol\": \"z\"", "not one of the symbols"),
        ("\"trees\"", "\"tree\"", "missing field `trees`"),
    ] {
        let error = Code::from_json(&good.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

fn families() -> impl Strategy<Value = Family> {
    prop_oneof![
        Just(Family::BINARY),
        Just(Family::new(3).unwrap()),
        (4..=16_usize).prop_map(|radix| Family::new(radix).unwrap()),
        (4..=16_usize, 0..14_usize).prop_map(|(radix, j)| Family::two_tree(
            radix,
            1 + j % (radix - 2)
        )
        .unwrap()),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn messages_round_trip_with_a_bounded_delay(
        family in families(),
        weights in prop::collection::vec(0.0..9.0_f64, 1..24),
        picks in prop::collection::vec(0..1000_usize, 0..60),
        junk in prop::collection::vec(0..16_u8, 0..8),
    ) {
        let source = Source::from_weights(&weights.iter().map(|w| w.exp()).collect::<Vec<_>>()).unwrap();
        let mut options = Options::new(family);
        options.method = Method::Dp;
        let code = solve(&source, &options).unwrap().code;
        prop_assert_eq!(&Code::from_json(&code.to_json()).unwrap(), &code);

        let message: Vec<usize> = picks.iter().map(|pick| pick % weights.len()).collect();
        let tape = code.encode(&message).unwrap();
        prop_assert_eq!(&code.decode(&tape, message.len()).unwrap(), &message);

        let radix = family.radix() as u8;
        let junk: Vec<u8> = junk.iter().map(|digit| digit % radix).collect();
        let padded = [&tape[..], &[radix - 1], &junk].concat();
        prop_assert_eq!(&code.decode(&padded, message.len()).unwrap(), &message);

        let (events, pushed) = decode_trace(&code, &padded, message.len());
        let ends = events.iter().filter(|event| matches!(event.kind, EventKind::Symbol(_)));
        for (event, pushed) in ends.zip(pushed) {
            let most = if radix == 2 { 2 } else { 1 };
prop_assert!(pushed - event.traced <= most);
        }

        // Any digits either fail cleanly, or start with the encoding of what they decode to.
        if let Ok(decoded) = code.decode(&junk, 3) {
            prop_assert!(junk.starts_with(&code.encode(&decoded).unwrap()));
        }
    }
}
