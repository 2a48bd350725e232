//! What holds of every solve: theory's bounds, agreement with a brute force, and honest proofs.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;
use std::time::Duration;

use aifv::code::huffman;
use aifv::solve::{Method, SolveError, solve_with_progress};
use aifv::{Family, Options, Solution, Source, solve};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const METHODS: [Method; 4] = [Method::Auto, Method::Ip, Method::Counts, Method::Dp];

fn options(family: Family, method: Method) -> Options {
    let mut options = Options::new(family);
    options.method = method;
    options
}

fn solved(weights: &[f64], family: Family, method: Method) -> Solution {
    solve(&Source::from_weights(weights).unwrap(), &options(family, method)).unwrap()
}

fn seeded(cases: u32) -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(7), None);
    ProptestConfig { cases, rng_seed, failure_persistence, ..ProptestConfig::default() }
}

fn families(largest: usize) -> impl Strategy<Value = Family> {
    prop_oneof![
        Just(Family::BINARY),
        (3..=largest).prop_map(|radix| Family::new(radix).unwrap()),
        (4..=largest, 0..14_usize).prop_map(|(k, j)| Family::two_tree(k, 1 + j % (k - 2)).unwrap()),
    ]
}

/// Small counts, with their ties, or weights that span a factor of up to e^`spread`.
fn weights(most: usize, spread: f64) -> impl Strategy<Value = Vec<f64>> {
    let counts = vec((1..9_u8).prop_map(f64::from), 2..=most);
    prop_oneof![counts, vec((0.0..spread).prop_map(f64::exp), 2..=most)]
}

/// For each way to give the symbols their next trees, four bits each, the least Σ p depth.
type Trees = BTreeMap<u32, f64>;

/// Every tree, straight from the definitions. It assumes nothing about where heavy symbols go.
struct BruteForce {
    p: Vec<f64>,
    family: Family,
    forests: HashMap<(usize, usize), Trees>,
}

impl BruteForce {
    fn weight(&self, set: usize) -> f64 {
        (0..self.p.len()).filter(|t| set >> t & 1 == 1).map(|t| self.p[t]).sum()
    }

    fn join(into: &mut Trees, a: &Trees, b: &Trees, extra: f64) {
        for ((next_a, length_a), (next_b, length_b)) in
            a.iter().flat_map(|a| b.iter().map(move |b| (a, b)))
        {
            let least = into.entry(next_a | next_b).or_insert(f64::INFINITY);
            *least = least.min(length_a + length_b + extra);
        }
    }

    /// The symbols of `set`, shared among `slots` slots. Any slot may stay empty.
    fn forest(&mut self, set: usize, slots: usize) -> Trees {
        if set == 0 || slots == 0 {
            return (set == 0).then_some((0, 0.0)).into_iter().collect();
        }
        if let Some(known) = self.forests.get(&(set, slots)) {
            return known.clone();
        }
        let mut trees = Trees::new();
        for part in (1..=set).filter(|part| part & !set == 0) {
            Self::join(&mut trees, &self.node(part, 0), &self.forest(set & !part, slots - 1), 0.0);
        }
        self.forests.insert((set, slots), trees.clone());
        trees
    }

    /// The symbols of `set` on and below one node, whose first `barred` digits are not to be used.
    fn node(&mut self, set: usize, barred: usize) -> Trees {
        if set.count_ones() == 1 {
            return Trees::from([(0, 0.0)]);
        }
        let (radix, mut trees) = (self.family.radix(), Trees::new());
        // With one child, a complete node would only make every codeword below it longer.
        for part in (1..set).filter(|part| part & !set == 0) {
            let (first, others) =
                (self.node(part, 0), self.forest(set & !part, radix - barred - 1));
            Self::join(&mut trees, &first, &others, self.weight(set));
        }
        if barred > 0 {
            Self::join(&mut trees, &self.node(set, 0), &self.forest(0, 0), self.weight(set));
        }
        for t in (0..self.p.len()).filter(|t| set >> t & 1 == 1) {
            for next in self.family.trees().into_iter().filter(|&next| next > barred) {
                let (below, on_node) =
                    (set & !(1 << t), Trees::from([((next as u32) << (4 * t), 0.0)]));
                let depth = self.family.max_delay() as f64 * self.weight(below);
                Self::join(&mut trees, &on_node, &self.forest(below, next - barred), depth);
            }
        }
        trees
    }

    fn trees(&mut self, index: usize) -> Trees {
        let all = (1 << self.p.len()) - 1;
        if index == 0 || self.family.radix() > 2 {
            return self.node(all, index);
        }
        let mut trees = Trees::new();
        for part in 0..=all {
            let (under_1, under_01) = (self.forest(all & !part, 1), self.forest(part, 1));
            Self::join(&mut trees, &under_1, &under_01, self.weight(all) + self.weight(part));
        }
        trees
    }

    /// The least length of any choice of trees, by value iteration, which brackets it.
    fn optimum(mut self) -> f64 {
        let indices = self.family.trees();
        let choices: Vec<Trees> = indices.iter().map(|&index| self.trees(index)).collect();
        let mut values = [0.0; 16];
        loop {
            let total = |(next, length): (&u32, &f64)| {
                let onward = |(t, p): (usize, &f64)| p * values[(next >> (4 * t) & 15) as usize];
                length + self.p.iter().enumerate().map(onward).sum::<f64>()
            };
            let gain = |(trees, &k): (&Trees, &usize)| {
                trees.iter().map(total).fold(f64::INFINITY, f64::min) - values[k]
            };
            let gains: Vec<f64> = choices.iter().zip(&indices).map(gain).collect();
            if gains.iter().all(|gain| (gain - gains[0]).abs() < 1e-11) {
                return gains[0];
            }
            indices.iter().zip(&gains).for_each(|(&k, gain)| values[k] += (gain - gains[0]) / 2.0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_method_agrees_with_a_brute_force(mut weights in weights(6, 5.0), family in families(9)) {
        weights.truncate([6, 5, 4, 4, 3][(family.trees().len() - 2).min(4)]);
        let p = Source::from_weights(&weights).unwrap().probabilities().to_vec();
        let optimum = BruteForce { p, family, forests: HashMap::new() }.optimum();
        for method in METHODS {
            let solution = solved(&weights, family, method);
            prop_assert!((solution.average_length - optimum).abs() < 1e-9, "{method:?}");
        }
    }

    #[test]
    fn the_optimum_lies_between_entropy_and_huffman(weights in weights(120, 30.0), family in families(16)) {
        let source = Source::from_weights(&weights).unwrap();
        let solution = solved(&weights, family, Method::Dp);
        let analysis = solution.code.analyse(&source).unwrap();
        let huffman = huffman(&source, family.radix()).unwrap();
        let huffman_length = huffman.analyse(&source).unwrap().average_length;
        prop_assert!(solution.optimal && analysis.average_length == solution.average_length);
        prop_assert!(analysis.entropy <= solution.average_length + 1e-12);
        prop_assert!(solution.average_length < huffman_length || solution.code == huffman);
        prop_assert!(solution.code.trees().iter().all(|tree| family.trees().contains(&tree.index())));
        // An end-of-file symbol relies on this.
        let last = (0..weights.len()).rev().min_by(|&a, &b| weights[a].total_cmp(&weights[b])).unwrap();
        prop_assert!(solution.code.trees().iter().all(|tree| tree.codewords()[last].next() == 0));
    }

    #[test]
    fn any_starting_cost_ends_at_the_optimum(
        weights in weights(40, 20.0),
        family in families(16),
        cost in prop_oneof![Just(0.0), Just(1.0), 0.0..1.0],
    ) {
        let optimum = solved(&weights, family, Method::Dp).average_length;
        let mut options = options(family, Method::Dp);
        options.initial_cost = Some(cost);
        let solution = solve(&Source::from_weights(&weights).unwrap(), &options).unwrap();
        prop_assert!(solution.optimal && (solution.average_length - optimum).abs() < 1e-10);
        prop_assert_eq!(solution.rounds[0].costs[1], cost);
        for round in &solution.rounds {
            prop_assert!(round.lower_bound <= optimum + 1e-12 && optimum <= round.average_length + 1e-10);
        }
    }
}

/// The dynamic program runs under every method, so equal lengths alone say nothing of microlp.
fn assert_branch_and_bound_found_each_tree(solution: &Solution) {
    for round in &solution.rounds {
        let record = serde_json::to_value(round).unwrap();
        for (k, tree) in record["trees"].as_array().unwrap().iter().enumerate() {
            let switches = round.transitions[k].iter().zip(&round.costs).map(|(q, c)| q * c);
            let objective = round.tree_lengths[k] + switches.sum::<f64>();
            let run = &tree["search"];
            for value in [&run["answer"][1], &run["bound"]] {
                assert!(value.as_f64().is_some_and(|v| (v - objective).abs() < 1e-7), "{tree}");
            }
            assert!(tree["changed"] == false || tree["shape"] == run["answer"][0], "{tree}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_three_methods_agree_and_no_bound_passes_the_optimum(weights in weights(18, 5.0), family in families(6)) {
        let optimum = solved(&weights, family, Method::Dp).average_length;
        for method in METHODS {
            let solution = solved(&weights, family, method);
            prop_assert!(solution.optimal && solution.notices.is_empty(), "{:?}", solution.notices);
            prop_assert!((solution.average_length - optimum).abs() < 1e-10, "{method:?}");
            prop_assert!(solution.rounds.iter().all(|round| round.lower_bound <= optimum + 1e-12));
            if matches!(method, Method::Ip | Method::Counts) {
                prop_assert_eq!(solution.method, method);
                assert_branch_and_bound_found_each_tree(&solution);
            }
            prop_assert_eq!(solved(&weights, family, method), solution, "a second run differs");
        }
    }
}

#[test]
fn where_trees_tie_the_code_has_branch_and_bounds_own() {
    for method in [Method::Ip, Method::Counts] {
        let mut differs = false;
        for weights in [
            &[6.0, 4.0, 4.0, 3.0, 3.0, 3.0, 3.0, 1.0, 1.0][..],
            &[6.0, 6.0, 6.0, 3.0, 3.0, 2.0, 1.0, 1.0],
            &[6.0, 6.0, 4.0, 3.0, 2.0, 2.0, 1.0, 1.0],
            &[6.0, 6.0, 3.0, 3.0, 1.0, 1.0],
            &[4.0, 2.0, 2.0, 1.0, 1.0],
        ] {
            let solution = solved(weights, Family::BINARY, method);
            assert_branch_and_bound_found_each_tree(&solution);
            differs |= solution.code != solved(weights, Family::BINARY, Method::Dp).code;
        }
        assert!(differs, "{method:?} breaks every tie as the dynamic program does");
    }
}

fn curve(n: usize, weight: impl Fn(f64) -> f64) -> Vec<f64> {
    (1..=n).map(|t| weight(t as f64)).collect()
}

#[test]
fn large_and_awkward_sources_are_proved() {
    let sources = [
        curve(4096, |t| 1.0 / t),
        curve(3000, |_| 1.0),
        curve(4096, |t| (4096.0 / t).floor()),
        curve(1000, |t| 0.5_f64.powf(t)),
        curve(300, |t| 0.1_f64.powf(t)),
        curve(2000, |t| if t == 1.0 { 1e300 } else { 1.0 }),
        curve(600, |t| if t < 200.0 { 1e9 } else { 1.0 }),
        vec![1.0, 1e-300],
        vec![1.0, 1.0, 1e-300, 1e-300, 1e-150],
    ];
    for (i, weights) in sources.iter().enumerate() {
        for radix in [2, 3, 16] {
            let solution = solved(weights, Family::new(radix).unwrap(), Method::Auto);
            assert!(solution.optimal && solution.notices.is_empty(), "source {i}, K = {radix}");
        }
    }
}

#[test]
fn one_symbol_needs_no_digits() {
    for method in METHODS {
        let solution = solved(&[3.0], Family::new(5).unwrap(), method);
        assert!(solution.optimal && solution.average_length == 0.0 && solution.rounds.is_empty());
        assert_ne!(solution.method, Method::Auto);
    }
}

#[test]
fn auto_uses_the_papers_program_only_where_it_is_instant() {
    assert_eq!(solved(&[45.0, 30.0, 20.0, 5.0], Family::BINARY, Method::Auto).method, Method::Ip);
    assert_eq!(solved(&curve(256, |t| t * t), Family::BINARY, Method::Auto).method, Method::Dp);
}

#[test]
fn weights_below_microlps_tolerance_need_no_other_method() {
    let weights = curve(12, |t| if t < 4.0 { 1e8 / t } else { 1.0 / t });
    let optimum = solved(&weights, Family::BINARY, Method::Dp).average_length;
    for method in [Method::Ip, Method::Counts] {
        let solution = solved(&weights, Family::BINARY, method);
        assert!(solution.optimal && (solution.average_length - optimum).abs() < 1e-11);
        assert!(solution.notices.is_empty(), "{:?}", solution.notices);
    }
}

#[test]
fn a_stopped_solve_gives_huffmans_code_and_an_honest_bound() {
    let source = Source::from_weights(&curve(100, |t| t * t)).unwrap();
    let optimum = solve(&source, &Options::default()).unwrap().average_length;
    for method in METHODS {
        let mut options = options(Family::BINARY, method);
        let mut reports = Vec::new();
        let cancelled = solve_with_progress(&source, &options, &mut |best| {
            reports.push(best.clone());
            ControlFlow::Break(())
        });
        options.time_limit = Some(Duration::ZERO);
        assert_eq!(reports.len(), 1);
        for solution in [reports.remove(0), cancelled.unwrap(), solve(&source, &options).unwrap()] {
            assert_eq!(solution.code, huffman(&source, 2).unwrap());
            assert!(!solution.optimal && solution.lower_bound <= optimum);
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_before_any_work() {
    let refusal = |weights: &[f64], options: &Options| {
        let source = Source::from_weights(weights).unwrap();
        solve_with_progress(&source, options, &mut |_| panic!("the solve began")).unwrap_err()
    };
    let error = refusal(&[1.0; 1000], &options(Family::BINARY, Method::Ip));
    assert!(error.to_string().contains("1000 symbols, and the limit is 256"), "{error}");
    let error = refusal(&curve(500, |t| 0.5_f64.powf(t)), &options(Family::BINARY, Method::Counts));
    assert!(matches!(error, SolveError::TooLarge { method: Method::Counts, .. }));
    let mut options = Options::default();
    for cost in [-0.1, 1.1, f64::NAN] {
        options.initial_cost = Some(cost);
        assert!(matches!(refusal(&[1.0, 2.0], &options), SolveError::InitialCost(_)));
    }
}
