//! `aifv sweep`, and Huffman's code on pairs, against the reference results.
#![cfg(feature = "cli")]

use std::process::{Command, Output};

use aifv::code::huffman_pairs_length;
use aifv::{Family, Source};
use serde_json::Value;

fn run(args: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_aifv"))
        .arg("sweep")
        .args(args.split_whitespace())
        .output()
        .unwrap()
}

fn sweep(args: &str) -> String {
    let output = run(args);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn points(args: &str) -> Vec<Value> {
    serde_json::from_str(&sweep(&format!("{args} --format json"))).unwrap()
}

fn optima() -> Vec<Value> {
    serde_json::from_str(include_str!("data/optima.json")).unwrap()
}

#[track_caller]
fn assert_close(found: &Value, expected: &Value) {
    let (found, expected) = (found.as_f64().unwrap(), expected.as_f64().unwrap());
    assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
}

#[test]
fn pairs_match_the_reference_and_stop_past_256_symbols() {
    for case in optima() {
        let weights: Vec<f64> = serde_json::from_value(case["weights"].clone()).unwrap();
        let family = Family::new(case["radix"].as_u64().unwrap() as usize).unwrap();
        match huffman_pairs_length(&Source::from_weights(&weights).unwrap(), family) {
            Some(length) => assert_close(&length.into(), &case["huffman_pairs"]),
            None => assert!(weights.len() > 256),
        }
    }
}

#[test]
fn the_papers_sweeps_match_the_reference() {
    let optima = optima();
    for radix in [2, 3] {
        for preset in ["P0", "P1", "P2"] {
            let points = points(&format!("--preset {preset} --radix {radix} --to 24"));
            assert_eq!(points.len(), 23);
            for point in points {
                let name = format!("{preset}-{}", point["symbols"]);
                let case =
                    optima.iter().find(|c| c["name"] == name && c["radix"] == radix).unwrap();
                assert_eq!(point["optimal"], true);
                assert_close(&point["average_length"], &case["optimum"]);
                assert_close(&point["huffman_length"], &case["huffman"]);
                assert_close(&point["huffman_pairs_length"], &case["huffman_pairs"]);
            }
        }
    }
}

#[test]
fn the_skewed_sweep_passes_through_the_papers_example() {
    let points = points("--skewed 3");
    assert_eq!(points.len(), 66);
    assert_close(&points[56]["largest_probability"], &0.9.into());
    assert_close(&points[56]["average_length"], &(69.0 / 95.0).into());
}

#[test]
fn the_table_and_the_csv_hold_l_over_h() {
    let args = "--preset uniform --radix 3 --from 3 --to 6 --step 2";
    let entropy = 5f64.log(3.0);
    let expected = [23.0 / 15.0, 1.6, 1.48].map(|length| format!("{:.6}", length / entropy));
    assert_eq!(
        sweep(args).split_whitespace().rev().take(3).collect::<Vec<_>>(),
        [2, 1, 0].map(|i| &expected[i])
    );
    let csv = sweep(&format!("{args} --format csv"));
    assert!(
        csv.starts_with("\"Alphabet size\",AIFV,Huffman,Huffman on pairs\n3,1,1,1\n5,1.046"),
        "{csv}"
    );
}

#[test]
fn pairs_are_left_out_of_large_alphabets() {
    let points = points("--preset uniform --from 256 --to 257");
    assert_eq!(points[0]["huffman_pairs_length"], 8.0);
    assert_eq!(points[1]["huffman_pairs_length"], Value::Null);
}

#[test]
fn a_point_that_ran_out_of_time_says_so() {
    let output = run("--from 300 --to 300 --time-limit 0 --format json");
    assert!(String::from_utf8_lossy(&output.stdout).contains("\"optimal\": false"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("not proved optimal"));
}

#[test]
fn bad_ranges_are_usage_errors() {
    for (args, cause) in [
        ("--from 1", "from 2 to 1000000 symbols, not 1"),
        ("--to 1000001", "not 1000001"),
        ("--skewed 0", "not 0"),
        ("--from 9 --to 3", "larger than the last"),
        ("--step 0", "step must be"),
        ("--parameter 2", "no parameter"),
        ("--preset zipf --parameter nan", "exponent must be"),
        ("--preset normal", "the presets are"),
        ("--radix 17", "17"),
        ("--claims --radix 3", "cannot be used with"),
    ] {
        let output = run(args);
        assert_eq!(output.status.code(), Some(2), "{args}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{args}");
    }
}

#[test]
fn the_docs_hold_todays_verdicts_and_figures() {
    let read = |path: &str| {
        let text = std::fs::read_to_string(format!("{}/docs/{path}", env!("CARGO_MANIFEST_DIR")));
        text.unwrap().replace("\r\n", "\n")
    };
    assert!(read("experiments.md").contains(&sweep("--claims")), "run scripts/figures");
    for (radix, preset) in [(2, "p1"), (2, "p2"), (3, "uniform"), (3, "p1"), (3, "p2")] {
        let svg = sweep(&format!("--radix {radix} --preset {preset} --format svg"));
        assert!(read(&format!("figures/k{radix}-{preset}.svg")) == svg, "run scripts/figures");
    }
}
