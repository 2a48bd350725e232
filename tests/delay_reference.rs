//! The solver past 2 bits of delay, against optima and codes that other programs found.

use std::ops::ControlFlow;

use aifv::solve::solve_with_progress;
use aifv::{Code, Family, Options, Source, solve};
use serde::Deserialize;

#[derive(Debug, Deserialize)]
struct Case {
    name: String,
    family: String,
    delay: usize,
    weights: Vec<f64>,
    lower_bound: f64,
    /// The shortest code that was known.
    best: f64,
    method: String,
}

impl Case {
    fn problem(&self) -> (Source, Options) {
        let family = if self.family == "m" { Family::aifv_m } else { Family::interval };
        (Source::from_weights(&self.weights).unwrap(), Options::new(family(self.delay).unwrap()))
    }

    fn title(&self) -> String {
        format!("{}, {} {}", self.name, self.family, self.delay)
    }
}

fn cases(count: usize, wanted: impl Fn(&Case) -> bool) -> Vec<Case> {
    let mut cases: Vec<Case> =
        serde_json::from_str(include_str!("data/delay-optima.json")).unwrap();
    cases.retain(wanted);
    assert_eq!(cases.len(), count);
    cases
}

fn is_provable(case: &Case) -> bool {
    case.method == "exhaustive" || case.delay == 3 && case.weights.len() <= 27
}

#[test]
fn the_optima_are_met_and_proved() {
    for case in cases(148, is_provable) {
        let (source, options) = case.problem();
        let solution = solve(&source, &options).unwrap();
        let length = solution.code.analyse(&source).unwrap().average_length;
        assert!((length - case.best).abs() < 1e-8, "{}: {length}", case.title());
        assert!(solution.optimal && solution.lower_bound <= length, "{}", case.title());
        assert_eq!(solution.code.family(), options.family);
    }
}

#[test]
fn the_default_effort_comes_near_every_other_code_and_beats_the_beams() {
    for case in cases(6, |case| !is_provable(case)) {
        let (source, options) = case.problem();
        let target = if case.method == "beam" { case.best - 1e-5 } else { case.best + 1e-4 };
        // A solve only improves, so the rest of it cannot change the verdict.
        let solution = solve_with_progress(&source, &options, &mut |best| {
            assert!(best.lower_bound <= case.best + 1e-8, "{}", case.title());
            if best.average_length < target {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let length = solution.unwrap().code.analyse(&source).unwrap().average_length;
        assert!((case.lower_bound - 1e-8..target).contains(&length), "{}: {length}", case.title());
    }
}

/// These files are never regenerated: every later `aifv` must read them.
#[test]
fn stored_codes_of_version_2_keep_their_meaning() {
    let source = Source::from_weights(&[90.0, 5.0, 5.0]).unwrap();
    let message = [0, 0, 1, 0, 0, 0, 0, 2, 0];
    for (text, family, length, digits) in [
        (include_str!("data/code-v2-interval.json"), Family::interval(3), 0.590782, "0101100001"),
        (include_str!("data/code-v2-aifv-m.json"), Family::aifv_m(3), 0.639114, "011100101"),
    ] {
        let code = Code::from_json(text).unwrap();
        let digits: Vec<u8> = digits.bytes().map(|digit| digit - b'0').collect();
        assert_eq!(code.family(), family.unwrap());
        assert!((code.analyse(&source).unwrap().average_length - length).abs() < 1e-6);
        assert_eq!(code.encode(&message).unwrap(), digits);
        assert_eq!(code.decode(&digits, message.len()).unwrap(), message);

        let [stored, written]: [serde_json::Value; 2] =
            [text, &code.to_json()].map(|text| serde_json::from_str(text).unwrap());
        for field in ["version", "family", "delay", "radix", "symbols", "trees"] {
            assert_eq!(written[field], stored[field]);
        }
    }
}
