//! Each way to find one tree, against the plain dynamic program, at arbitrary costs.

use std::ops::ControlFlow::{Break, Continue};

use oorandom::Rand64;

use super::dp::{Dp, plain};
use super::program::{self, Budget, Program, Termination};
use super::{Method, Options, Problem, Round, Shape, Weights, solve, solve_with_progress};
use crate::code::{Family, Tree, huffman};
use crate::source::Source;

fn pick(random: &mut Rand64, range: std::ops::Range<usize>) -> usize {
    random.rand_range(range.start as u64..range.end as u64) as usize
}

/// Smooth, tied, skewed or broken by cliffs, with weights that span up to e^`spread`.
fn source(random: &mut Rand64, most: usize, spread: f64) -> Source {
    let (n, style, spread) =
        (pick(random, 2..most + 1), pick(random, 0..6), spread * random.rand_float());
    let weight = |t: usize| match style {
        0 => 0.01 + random.rand_float(),
        1 => pick(random, 1..5) as f64,
        2 => (spread * random.rand_float()).exp(),
        3 => (spread * pick(random, 0..3) as f64 / 2.0).exp(),
        4 => (spread * t as f64 / n as f64).exp(),
        _ => (n / (t + 1)) as f64,
    };
    Source::from_weights(&(0..n).map(weight).collect::<Vec<_>>()).unwrap()
}

fn family(random: &mut Rand64, largest: usize) -> Family {
    let radix = pick(random, 3..largest + 1);
    match pick(random, 0..5) {
        0 | 1 => Family::BINARY,
        2 => Family::two_tree(radix, pick(random, 1..radix - 1)).unwrap(),
        _ => Family::new(radix).unwrap(),
    }
}

/// Near the ideal costs, anywhere, or on a few round values that make ties.
fn costs(random: &mut Rand64, family: Family) -> Vec<f64> {
    let style = pick(random, 0..4);
    let cost = |k: usize| match style {
        _ if k == 0 => 0.0,
        0 => random.rand_float(),
        1 => pick(random, 0..5) as f64 / 4.0,
        _ => (family.mode(k).ideal_cost() + 0.04 * (random.rand_float() - 0.5)).max(0.0),
    };
    family.trees().into_iter().map(cost).collect()
}

/// The shape makes a tree as it stands, with no master or incomplete node left childless.
fn assert_is_tree(problem: &Problem, tree: usize, shape: &Shape) {
    let places = shape.places(&problem.weights.order);
    assert_eq!(Tree::from_places(problem.family, tree, &places).unwrap().places(), places);
}

#[test]
fn pruning_never_loses_the_best_tree() {
    let mut random = Rand64::new(1);
    for case in 0..600 {
        let (most, spread) = [(12, 12.0), (40, 12.0), (40, 200.0), (70, 4.0)][case % 4];
        let (source, family) = (source(&mut random, most, spread), family(&mut random, 16));
        let weights = Weights::new(&source);
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        let mut dp = Dp::new(&problem);
        for (tree, least) in family.trees().into_iter().zip(plain::minima(&problem)) {
            let stopped = dp.best_tree(tree, 99.0, &mut || false);
            assert!(!stopped.complete && stopped.lower_bound <= least + 1e-12, "case {case}");
            if case % 3 == 0 {
                assert_eq!(dp.best_tree(tree, least - 1e-12, &mut || true).shape, None);
            }
            let found = dp.best_tree(tree, least + [99.0, 1e-9][case % 2], &mut || true);
            let shape = found.shape.unwrap_or_else(|| panic!("case {case} finds no T{tree}"));
            for value in [problem.objective(&shape), found.lower_bound] {
                assert!(
                    (value - least).abs() < 2e-12,
                    "case {case}, T{tree}: {value}, not {least}"
                );
            }
            assert_is_tree(&problem, tree, &shape);
        }
    }
}

fn by_program(method: Method, problem: &Problem, tree: usize, limit: usize) -> (Shape, f64) {
    let budget = Budget { nodes: None, deadline: None, keep_going: &mut || true };
    let (search, termination) = program::solve(method, problem, tree, limit, budget);
    assert_eq!(termination, Termination::Solved);
    let (shape, objective) = search.answer.unwrap();
    assert!(search.relaxation.unwrap() <= objective + 1e-7);
    assert!((search.bound.unwrap() - objective).abs() < 1e-7);
    (shape, objective)
}

#[test]
fn long_runs_of_equal_weights_lose_nothing() {
    let mut random = Rand64::new(3);
    for case in 0..24 {
        let (n, classes, ratio) =
            (pick(&mut random, 60..90), pick(&mut random, 1..4), [2.0, 3.0, 40.0][case % 3]);
        let given: Vec<f64> = (0..n).map(|t| f64::powi(ratio, (t % classes) as i32)).collect();
        let (weights, family) =
            (Weights::new(&Source::from_weights(&given).unwrap()), family(&mut random, 16));
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        let mut dp = Dp::new(&problem);
        for (tree, least) in family.trees().into_iter().zip(plain::minima(&problem)) {
            let shape = dp.best_tree(tree, 99.0, &mut || true).shape.unwrap();
            assert!((problem.objective(&shape) - least).abs() < 2e-12, "case {case}, T{tree}");
        }
    }
}

#[test]
fn both_programs_find_the_best_tree_unaided() {
    let mut random = Rand64::new(2);
    for case in 0..60 {
        let (source, family) = (source(&mut random, 10, 5.0), family(&mut random, 5));
        let weights = Weights::new(&source);
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        for (tree, least) in family.trees().into_iter().zip(plain::minima(&problem)) {
            for method in [Method::Ip, Method::Counts] {
                let limit = Shape::huffman(&weights, family).depth() + 5;
                let (shape, objective) = by_program(method, &problem, tree, limit);
                assert!((objective - least).abs() < 1e-9, "case {case}, T{tree} by {method:?}");
                assert_is_tree(&problem, tree, &shape);
            }
        }
    }
}

#[test]
fn ip_problem_1_is_huffmans_code() {
    let cases: serde_json::Value =
        serde_json::from_str(include_str!("../../tests/data/optima.json")).unwrap();
    for case in cases.as_array().unwrap() {
        let weights: Vec<f64> = serde_json::from_value(case["weights"].clone()).unwrap();
        if weights.len() <= 32 {
            let source = Source::from_weights(&weights).unwrap();
            let family = Family::new(case["radix"].as_u64().unwrap() as usize).unwrap();
            let (weights, program) = (Weights::new(&source), Program::huffman(&source, family));
            let problem = Problem::new(&weights, family, &program.costs);
            // Fibonacci's weights have so many optimal trees that branch and bound cannot close its gap.
            let budget = Budget { nodes: Some(2000), deadline: None, keep_going: &mut || true };
            let (run, end) = program::solve(Method::Ip, &problem, 0, program.depth_limit, budget);
            assert!(end == Termination::Solved || case["name"] == "fibonacci-30", "{case}");
            let length = run.answer.unwrap().1;
            assert!((length - case["huffman"].as_f64().unwrap()).abs() < 1e-9, "{}", case["name"]);
            assert!((length - huffman::length(source.probabilities(), family)).abs() < 1e-9);
        }
    }
}

#[test]
fn no_master_stands_at_the_depth_limit() {
    // As the paper prints it, the program gives 2.332 with D = 2, which no tree reaches.
    let weights = Weights::new(&Source::from_weights(&[1.0; 5]).unwrap());
    let problem =
        Problem::new(&weights, Family::BINARY, &[0.0, Family::BINARY.mode(1).ideal_cost()]);
    let budget = Budget { nodes: Some(20_000), deadline: None, keep_going: &mut || true };
    assert_eq!(program::solve(Method::Ip, &problem, 0, 2, budget).0.answer, None);
    assert!((by_program(Method::Ip, &problem, 0, 3).1 - 2.4).abs() < 1e-12);
}

#[test]
fn a_solve_can_be_stopped_inside_a_program() {
    let source = crate::source::presets::Preset::Geometric.source(24, Some(0.618)).unwrap();
    let options = Options { method: Method::Ip, ..Options::default() };
    let nodes = |round: &Round| round.trees[0].search.as_ref().map_or(0, |run| run.nodes);
    let whole = solve(&source, &options).unwrap();
    let stop_at = |last: usize| {
        let mut reports = 1..;
        let mut listen = |_: &_| if reports.next() < Some(last) { Continue(()) } else { Break(()) };
        let stopped = solve_with_progress(&source, &options, &mut listen).unwrap();
        assert_eq!(reports.next(), Some(last + 1), "the solve did not stop when it was told to");
        stopped
    };
    let stopped = (2..).map(stop_at).find(|stopped| nodes(&stopped.rounds[0]) > 0).unwrap();
    assert!(stopped.rounds.len() == 1 && !stopped.rounds[0].complete && !stopped.optimal);
    assert!(nodes(&stopped.rounds[0]) < nodes(&whole.rounds[0]));
    assert!((stopped.lower_bound..=stopped.average_length).contains(&whole.average_length));
}
