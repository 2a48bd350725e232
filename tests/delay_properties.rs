//! What holds of every solve past 2 bits of delay, on random sources.

use std::ops::ControlFlow;
use std::time::Duration;

use aifv::code::{Codeword, Tree};
use aifv::solve::{Method, SolveError, TOLERANCE, solve_with_progress};
use aifv::{Code, Family, Options, Solution, Source, solve};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(7), None);
    ProptestConfig { cases, rng_seed, failure_persistence, ..ProptestConfig::default() }
}

/// Small counts, with their ties, or weights that span a factor of up to e⁶ or e⁶⁰.
fn sources(most: usize) -> impl Strategy<Value = Source> {
    let spread = |spread: f64| vec((0.0..spread).prop_map(f64::exp), 1..=most);
    prop_oneof![vec((1..9_u8).prop_map(f64::from), 1..=most), spread(6.0), spread(60.0)]
        .prop_map(|weights| Source::from_weights(&weights).unwrap())
}

fn interval(delay: usize) -> Family {
    Family::interval(delay).unwrap()
}

fn aifv_m(m: usize) -> Family {
    Family::aifv_m(m).unwrap()
}

fn families() -> impl Strategy<Value = Family> {
    prop_oneof![(3..=5_usize).prop_map(interval), (3..=6_usize).prop_map(aifv_m)]
}

fn solved(source: &Source, family: Family, effort: f64) -> Solution {
    let mut options = Options::new(family);
    options.effort = Some(effort);
    solve(source, &options).unwrap()
}

/// Every way to go on from a tree for `count` digits, as a bit for each string. It reads only the
/// codeword table: no mode, and no decoder.
fn continuations(code: &Code, count: usize) -> Vec<Vec<u64>> {
    let trees = code.trees();
    let mut strings = vec![vec![1; trees.len()]];
    for length in 1..=count {
        strings.push(vec![0; trees.len()]);
        // An empty codeword leads to another tree's strings of the same length.
        while let Some((k, all)) = (0..trees.len()).find_map(|k| {
            let words = trees[k].codewords().iter();
            let all = words.fold(0, |all, word| {
                all | starts(word.digits(), length, &|left| strings[left][position(code, word)])
            });
            (all != strings[length][k]).then_some((k, all))
        }) {
            strings[length][k] = all;
        }
    }
    strings
}

/// The strings of a length that start as `digits` do, and go on with one of `then`.
fn starts(digits: &[u8], length: usize, then: &dyn Fn(usize) -> u64) -> u64 {
    let used = &digits[..digits.len().min(length)];
    let left = length - used.len();
    then(left) << (used.iter().fold(0, |number, &digit| 2 * number + digit) << left)
}

fn position(code: &Code, word: &Codeword) -> usize {
    code.trees().binary_search_by_key(&word.next(), Tree::index).unwrap()
}

/// Whether the `delay` digits after a codeword always tell it from those that go on below it.
fn decides_within(code: &Code, delay: usize) -> bool {
    let strings = continuations(code, delay);
    let after = |word: &Codeword, skipped: usize| {
        starts(&word.digits()[skipped..], delay, &|left| strings[left][position(code, word)])
    };
    code.trees().iter().all(|tree| {
        let words = || tree.codewords().iter().enumerate();
        words().all(|(i, upper)| {
            let depth = upper.digits().len();
            words()
                .filter(|&(j, lower)| j != i && lower.digits().starts_with(upper.digits()))
                .all(|(_, lower)| after(upper, depth) & after(lower, depth) == 0)
        })
    })
}

/// The brute force tries every codeword of up to this many digits.
const DEPTH: usize = 8;

/// The optimum straight from the rule: in each mode, the cheapest disjoint intervals, one for each
/// symbol. It knows nothing of slots, mirror images, or where heavy symbols go.
fn brute_force(p: &[f64], delay: usize, is_aifv_m: bool) -> f64 {
    let (cells, sets) = (1_usize << delay, 1 << p.len());
    let mut modes: Vec<(usize, usize)> =
        (0..cells / 2).flat_map(|a| (0..cells / 2).map(move |b| (a, cells - b))).collect();
    modes.retain(|&(start, end)| !is_aifv_m || end == cells && start.count_ones() < 2);
    // The end and the start of an interval, the start of its node, its depth and its next mode.
    let mut intervals = Vec::new();
    for (depth, node) in (0..=DEPTH).flat_map(|d| (0..1 << d).map(move |node| (d, node * cells))) {
        for (next, (start, end)) in modes.iter().enumerate() {
            let at = |cell: usize| (node + cell) << (DEPTH - depth);
            intervals.push((at(*end), at(*start), at(0), depth as f64, next));
        }
    }
    intervals.sort_by_key(|interval| interval.0);
    // At (position, set): the least cost of a set between `from` and that position.
    let fill = |from: usize, costs: &[f64]| {
        let mut within = vec![vec![f64::INFINITY; sets]];
        within[0][0] = 0.0;
        let mut ending_at = vec![vec![f64::INFINITY; sets]; (cells << DEPTH) + 1];
        for &(end, start, node, depth, next) in intervals.iter().filter(|i| i.1 >= from) {
            within.resize(end + 1, within[within.len() - 1].clone());
            for (set, symbol) in (0..sets).flat_map(|set| (0..p.len()).map(move |s| (set, s))) {
                // A master has something below it, so the interval before it ends inside its node.
                let before = if is_aifv_m && next > 0 {
                    (node + 1..=start).map(|at| ending_at[at][set]).fold(f64::INFINITY, f64::min)
                } else {
                    within[start][set]
                };
                let (cost, more) = (before + p[symbol] * (depth + costs[next]), set | 1 << symbol);
                if more != set {
                    ending_at[end][more] = ending_at[end][more].min(cost);
                    within[end][more] = within[end][more].min(cost);
                }
            }
        }
        within
    };
    let mut costs = vec![0.0; modes.len()];
    loop {
        let mut gains = Vec::new();
        for alike in modes.chunk_by(|a, b| a.0 == b.0) {
            let within = fill(alike[0].0 << DEPTH, &costs);
            gains.extend(alike.iter().map(|mode| within[mode.1 << DEPTH][sets - 1]));
        }
        gains.iter_mut().zip(&costs).for_each(|(gain, cost)| *gain -= cost);
        if gains.iter().all(|gain| (gain - gains[0]).abs() < 1e-9) {
            return gains[0];
        }
        costs.iter_mut().zip(&gains).for_each(|(cost, gain)| *cost += 0.7 * (gain - gains[0]));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_code_is_bounded_decodes_before_junk_and_keeps_its_delay(
        source in sources(40),
        family in families(),
        message in vec(0..1000_usize, 0..40),
        junk in vec(0..2_u8, 0..9),
    ) {
        let Solution { code, average_length, lower_bound, optimal, .. } = solved(&source, family, 0.02);
        prop_assert_eq!(code.analyse(&source).unwrap().average_length, average_length);
        prop_assert!(source.entropy(2) - 1e-12 <= lower_bound && lower_bound <= average_length);
        prop_assert_eq!(optimal, average_length - lower_bound <= TOLERANCE);
        prop_assert!(source.symbols().len() == 1 || decides_within(&code, family.max_delay()));

        let message: Vec<usize> = message.iter().map(|i| i % source.symbols().len()).collect();
        let digits = [code.encode(&message).unwrap(), junk].concat();
        let reopened = Code::from_json(&code.to_json()).unwrap();
        prop_assert_eq!(reopened.decode(&digits, message.len()).unwrap(), message);
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_brute_force_agrees(weights in vec((1..40_u8).prop_map(f64::from), 2..=3)) {
        let source = Source::from_weights(&weights).unwrap();
        // With 2 bits, the best of all four interval modes is the paper's optimum.
        for (family, is_aifv_m) in
            [(Family::BINARY, false), (interval(3), false), (aifv_m(3), true), (aifv_m(4), true)]
        {
            let optimum = brute_force(source.probabilities(), family.max_delay(), is_aifv_m);
            let solution = solved(&source, family, 1.0);
            prop_assert!(solution.optimal);
            prop_assert!((solution.average_length - optimum).abs() < 1e-8, "{family:?}: {optimum}");
        }
    }

    /// With so little effort most solves end unproved, so this is not just the order of the optima.
    #[test]
    fn more_delay_is_never_longer_and_no_bound_is_above_a_code(source in sources(30)) {
        let row = |family: fn(usize) -> Family| [2, 3, 4, 5].map(|n| solved(&source, family(n), 0.02));
        let (intervals, aifv_ms) = (row(interval), row(aifv_m));
        let steps = [&intervals, &aifv_ms].map(|row| row[1..].iter().zip(row));
        for (wider, narrower) in steps.into_iter().flatten().chain(intervals.iter().zip(&aifv_ms)) {
            prop_assert!(wider.average_length <= narrower.average_length + TOLERANCE);
        }
        prop_assert!(intervals[1].lower_bound <= solved(&source, interval(3), 0.2).average_length);
    }
}

#[test]
fn the_check_of_the_delay_can_fail() {
    let source = Source::from_weights(&[90.0, 5.0, 5.0]).unwrap();
    for delay in 2..=6 {
        let code = solved(&source, interval(delay), 1.0).code;
        assert!(decides_within(&code, delay) && !decides_within(&code, delay - 1), "{delay}");
    }
}

fn zipf(symbols: u32) -> Source {
    Source::from_weights(&(1..=symbols).map(|t| 1.0 / f64::from(t)).collect::<Vec<_>>()).unwrap()
}

#[test]
fn equal_weights_are_proved_at_any_size_and_nearly_equal_ones_do_as_well() {
    let equal = solved(&Source::from_weights(&[1.0; 100]).unwrap(), interval(5), 1.0);
    assert!(equal.optimal);
    // That code is just as long on these weights, if they go to its words in a random order.
    let near: Vec<f64> = (1000..1100).map(f64::from).collect();
    let solution = solved(&Source::from_weights(&near).unwrap(), interval(5), 0.3);
    assert!(solution.average_length < equal.average_length);
}

#[test]
fn a_dominant_symbol_gets_its_whole_cycle_of_trees() {
    let weights: Vec<f64> = (1..20).map(f64::from).chain([2e5]).collect();
    let solution = solved(&Source::from_weights(&weights).unwrap(), interval(5), 0.3);
    assert!(solution.average_length - solution.lower_bound < 1e-4);
}

#[test]
fn work_is_counted_so_a_listener_changes_nothing() {
    let (source, mut options) = (zipf(50), Options::new(interval(4)));
    options.effort = Some(0.1);
    let mut heard = Vec::new();
    let watched = solve_with_progress(&source, &options, &mut |best| {
        heard.push((best.average_length, best.lower_bound));
        ControlFlow::Continue(())
    });
    assert_eq!(watched, solve(&source, &options));
    assert!(heard.windows(2).all(|pair| pair[1].0 <= pair[0].0 && pair[1].1 >= pair[0].1));
}

#[test]
fn a_time_limit_goes_on_past_the_effort_or_stops_with_a_valid_code() {
    let (source, mut options) = (zipf(16), Options::new(interval(3)));
    options.effort = Some(1e-3);
    assert!(!solve(&source, &options).unwrap().optimal);
    options.time_limit = Some(Duration::from_secs(600));
    assert!(solve(&source, &options).unwrap().optimal);
    options.time_limit = Some(Duration::ZERO);
    let stopped = solve(&source, &options).unwrap();
    assert!(!stopped.optimal && decides_within(&stopped.code, 3));
}

#[test]
fn every_delay_takes_256_symbols() {
    let source = zipf(256);
    let paper = solved(&source, Family::BINARY, 1.0).average_length;
    for family in [interval(3), interval(6), aifv_m(6)] {
        let solution = solved(&source, family, 0.05);
        assert!(solution.average_length <= paper + TOLERANCE);
        assert!(decides_within(&solution.code, family.max_delay()));
    }
}

#[test]
fn a_refusal_names_a_delay_that_works() {
    for (symbols, family, works) in
        [(1024, interval(4), 3), (1025, interval(3), 2), (1025, aifv_m(3), 2)]
    {
        let error = solve(&zipf(symbols), &Options::new(family)).unwrap_err();
        assert!(error.to_string().ends_with(&format!("a delay of {works} will work")), "{error}");
        assert_eq!(solved(&zipf(symbols), interval(works), 0.01).code.family(), interval(works));
    }
    let mut options = Options::new(interval(3));
    options.method = Method::Ip;
    assert_eq!(solve(&zipf(3), &options), Err(SolveError::PaperOnly(Method::Ip)));
}
