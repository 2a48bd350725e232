//! Each way to find one tree, against the plain dynamic program, at arbitrary costs.

use std::ops::ControlFlow::{Break, Continue};

use oorandom::Rand64;

use super::dp::{Dp, Patience, plain};
use super::problem::Problem;
use super::program::{self, Program, Programs, Termination};
use super::shape::Shape;
use super::solution::ProgramRun;
use super::{Method, Options, Round, Solution, Weights, solve, solve_with_progress};
use crate::code::{Family, Tree, huffman};
use crate::source::Source;
use crate::source::presets::Preset;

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

/// What a program finds when it starts from Huffman's tree.
fn by_program(
    programs: &mut Programs,
    problem: &Problem,
    tree: usize,
    limit: usize,
) -> (Shape, f64) {
    let incumbent = Shape::huffman(problem.weights, problem.family).lowered();
    let (search, termination) = programs.solve(problem, tree, limit, &incumbent, &mut || true);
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

/// Classes of equal weights, each `ratio` times the last.
fn classes(sizes: &[usize], ratio: f64) -> Source {
    let class = |(i, &size): (usize, &usize)| vec![ratio.powi(i as i32); size];
    Source::from_weights(&sizes.iter().enumerate().flat_map(class).collect::<Vec<_>>()).unwrap()
}

/// Too large for the plain dynamic program, and large enough for samples, cuts and twins.
#[test]
fn large_classes_agree_with_the_count_program() {
    let mut random = Rand64::new(5);
    for case in 0..30 {
        let family = family(&mut random, 6);
        let sizes: Vec<_> = (0..2 + case % 4).map(|_| pick(&mut random, 20..200)).collect();
        let ratio = [2.0, family.radix() as f64, 10.0][case % 3];
        let weights = Weights::new(&classes(&sizes, ratio));
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        let depth = Shape::huffman(&weights, family).depth();
        let mut programs = Programs::new(Method::Counts, &weights, family, depth);
        let mut dp = Dp::new(&problem);
        for tree in family.trees() {
            let shape = dp.best_tree(tree, 99.0, &mut || true).shape.unwrap();
            let least = by_program(&mut programs, &problem, tree, depth + 5).1;
            assert!((problem.objective(&shape) - least).abs() < 2e-12, "case {case}, T{tree}");
            assert_is_tree(&problem, tree, &shape);
        }
    }
}

#[test]
fn a_search_that_runs_out_of_work_is_within_its_tolerance_and_says_so() {
    let (mut random, mut missed) = (Rand64::new(6), 0);
    for case in 0..300 {
        let (source, family) = (source(&mut random, 45, 12.0), family(&mut random, 8));
        let weights = Weights::new(&source);
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        let (mut dp, gap) = (Dp::new(&problem), [0.03, 0.3, 3.0][case % 3]);
        dp.patience = Patience::with_work([10, 2000][case % 2]);
        dp.start_round(&problem, gap);
        for (tree, least) in family.trees().into_iter().zip(plain::minima(&problem)) {
            let found = dp.best_tree(tree, 99.0, &mut || true);
            let objective = problem.objective(&found.shape.unwrap());
            assert!(found.lower_bound <= least + 2e-12, "case {case}, T{tree}");
            assert!(objective <= found.lower_bound + gap / 100.0 + 2e-12, "case {case}, T{tree}");
            assert!(!found.complete || objective < least + 2e-12, "case {case}, T{tree}");
            missed += usize::from(objective > least + 1e-9);
        }
    }
    assert!(missed > 10, "the tolerance was hardly ever used");
}

/// The gap at each report, and the solution. Tests get a report for every 20,000 units of work, and
/// for every tree.
fn gaps(source: &Source, options: &Options) -> (Vec<f64>, Solution) {
    let mut lengths = Vec::new();
    let mut listen = |best: &Solution| {
        lengths.push(best.average_length);
        Continue(())
    };
    let solution = solve_with_progress(source, options, &mut listen).unwrap();
    (lengths.iter().map(|length| length - solution.lower_bound).collect(), solution)
}

#[test]
fn ties_are_proved_with_little_work_and_a_good_code_comes_early() {
    let doubling: Vec<f64> = (0..4096).map(|i| 2_f64.powi(i / 100)).collect();
    for (source, radix) in [
        (Source::from_weights(&doubling).unwrap(), 2),
        (classes(&[2137, 758, 1201], 1000.0), 16),
        (classes(&[340; 12], 10.0), 2),
        (classes(&[340; 12], 16.0), 16),
    ] {
        let (gaps, solution) = gaps(&source, &Options::new(Family::new(radix).unwrap()));
        assert!(solution.optimal && solution.notices.is_empty(), "K = {radix}");
        assert!(gaps.len() < 100 + 20 * radix, "K = {radix}: {} reports", gaps.len());
        let early = gaps.iter().position(|&gap| gap < 0.1 * gaps[0]).unwrap();
        assert!(early < 50 + 5 * radix, "K = {radix}: a good code at report {early}");
    }
}

#[test]
fn auto_leaves_a_long_proof_to_dp() {
    let source = classes(&[200; 8], 5.0);
    let options = Options::new(Family::two_tree(5, 1).unwrap());
    let (gaps, near) = gaps(&source, &options);
    assert!(!near.optimal && near.average_length - near.lower_bound < 1e-6);
    assert!(near.notices[0].ends_with("the method dp goes on to one") && gaps.len() < 400);
    let proved = solve(&source, &Options { method: Method::Dp, ..options }).unwrap();
    assert!(proved.optimal && proved.notices.is_empty());
    assert!((near.lower_bound..near.average_length + 1e-10).contains(&proved.average_length));
}

#[test]
fn both_programs_find_the_best_tree_unaided() {
    let mut random = Rand64::new(2);
    for case in 0..150 {
        let (most, spread) = [(10, 5.0), (32, 14.0), (20, 60.0)][case % 3];
        let (source, family) =
            (source(&mut random, most, spread), family(&mut random, [5, 16][case % 2]));
        let weights = Weights::new(&source);
        let problem = Problem::new(&weights, family, &costs(&mut random, family));
        let (depth, minima) = (Shape::huffman(&weights, family).depth(), plain::minima(&problem));
        for method in [Method::Ip, Method::Counts] {
            let mut programs = Programs::new(method, &weights, family, depth);
            for (tree, least) in family.trees().into_iter().zip(&minima) {
                let best = Dp::new(&problem).best_tree(tree, 99.0, &mut || true).shape.unwrap();
                let limit = best.depth().max(depth) + 2;
                let (shape, objective) = by_program(&mut programs, &problem, tree, limit);
                assert!(
                    (objective - least).abs() < 1e-9,
                    "case {case}, T{tree} by {method:?}: {objective}, not {least}"
                );
                assert_is_tree(&problem, tree, &shape);
            }
        }
    }
}

/// Work is counted, in nodes and pivots, so that the test does not depend on the clock.
#[test]
fn steep_weights_take_both_programs_little_work() {
    let mut random = Rand64::new(4);
    let geometric = |n, ratio| Preset::Geometric.source(n, Some(ratio)).unwrap();
    let mut cases = vec![
        (geometric(10, 0.1), Family::new(16).unwrap()),
        (geometric(19, 0.47), Family::two_tree(4, 1).unwrap()),
        (geometric(32, 0.618), Family::BINARY),
    ];
    cases.extend((0..20).map(|_| (source(&mut random, 32, 14.0), family(&mut random, 16))));
    for (case, (source, family)) in cases.into_iter().enumerate() {
        for method in [Method::Ip, Method::Counts] {
            let solution = solve(&source, &Options { method, ..Options::new(family) }).unwrap();
            assert!(solution.optimal && solution.notices.is_empty(), "case {case}, {method:?}");
            let runs = solution.rounds.iter().flat_map(|round| &round.trees);
            let runs = runs.map(|tree| tree.search.as_ref().unwrap());
            let work: u64 = runs.map(|run| run.nodes / 10 + run.pivots).sum();
            assert!(work < 50_000, "case {case}, {method:?}: {work}");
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
            let limit = program.depth_limit;
            let mut programs = Programs::new(Method::Ip, &weights, family, limit - 1);
            let length = by_program(&mut programs, &problem, 0, limit).1;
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
    let answer = |limit| {
        let mut run = ProgramRun::default();
        let outcome = program::whole::solve(&problem, 0, limit, 20_000, &mut || true, &mut run);
        outcome.ok().and(run.answer).map(|answer| answer.1)
    };
    assert_eq!(answer(2), None);
    assert!((answer(3).unwrap() - 2.4).abs() < 1e-12);
}

#[test]
fn a_stopped_program_gives_the_best_code_known_and_its_method() {
    let source = Preset::Geometric.source(24, Some(0.618)).unwrap();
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
    let stopped = (2..)
        .map(stop_at)
        .find(|stopped| stopped.rounds.first().is_some_and(|round| nodes(round) > 0))
        .unwrap();
    assert!(stopped.rounds.len() == 1 && !stopped.rounds[0].complete);
    assert!(nodes(&stopped.rounds[0]) < nodes(&whole.rounds[0]));
    assert!(stopped.optimal && (stopped.average_length - whole.average_length).abs() < 1e-12);
    assert_eq!((whole.method, stopped.method), (Method::Ip, Method::Dp));
    let notice = "the paper’s 0-1 program was stopped, so this code is from dynamic programming";
    assert_eq!(stopped.notices, [notice]);
    assert!(stop_at(1).notices[0].ends_with("no code shorter than Huffman’s"));
}
