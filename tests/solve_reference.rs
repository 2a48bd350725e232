//! Every method against optima that were found by exhaustive search in fractions, or by HiGHS.

use aifv::solve::Method;
use aifv::{Family, Options, Source, solve};
use serde::Deserialize;

#[derive(Deserialize)]
struct Case {
    name: String,
    radix: usize,
    two_tree: Option<usize>,
    weights: Vec<f64>,
    optimum: f64,
    huffman: f64,
}

/// Solves the cases that `wanted` picks, and returns how many they were.
fn check(method: Method, wanted: impl Fn(&Case) -> bool) -> usize {
    let cases: Vec<Case> = serde_json::from_str(include_str!("data/optima.json")).unwrap();
    let cases: Vec<Case> = cases.into_iter().filter(wanted).collect();
    for case in &cases {
        let name = format!("{} with K = {} by {method:?}", case.name, case.radix);
        let mut options = Options::new(Family::try_from((case.radix, case.two_tree)).unwrap());
        options.method = method;
        let solution = solve(&Source::from_weights(&case.weights).unwrap(), &options).unwrap();
        let tolerance = if case.weights.len() <= 256 { 1e-9 } else { 1e-6 };
        let length = solution.average_length;
        assert!(
            (length - case.optimum).abs() < tolerance,
            "{name}: {length}, not {}",
            case.optimum
        );
        assert!(solution.optimal && solution.lower_bound <= case.optimum + 1e-11, "{name}");
        assert!(method == Method::Auto || solution.method == method, "{name}");
        if case.huffman - case.optimum < 1e-13 {
            assert_eq!(solution.code.trees().len(), 1, "{name} gains nothing over Huffman's code");
        }
        // A notice would mean that another method helped.
        assert!(solution.notices.is_empty(), "{name}: {:?}", solution.notices);
    }
    cases.len()
}

#[test]
fn the_dynamic_program_meets_every_optimum() {
    assert_eq!(check(Method::Dp, |_| true), 243);
}

#[test]
fn auto_meets_every_optimum() {
    assert_eq!(check(Method::Auto, |_| true), 243);
}

#[test]
fn the_papers_program_meets_every_optimum_up_to_32_symbols() {
    assert_eq!(check(Method::Ip, |case| case.weights.len() <= 32), 232);
}

#[test]
fn the_count_program_meets_every_optimum_up_to_256_symbols() {
    assert_eq!(check(Method::Counts, |case| case.weights.len() <= 256), 242);
}
