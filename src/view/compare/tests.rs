//! The figures against the paper's examples, the reference optima and the codec.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use super::kraft::Filling;
use crate::analysis::accounts::Account;
use crate::analysis::comparison::Comparison;
use crate::analysis::exact::{Exact, Fraction};
use crate::analysis::kraft::terms;
use crate::code::chain::Share;
use crate::code::{Code, Codeword, Family, huffman, huffman_pairs_length, random};
use crate::codec::{Decoder, EventKind};
use crate::solve::{Method, Options, solve};
use crate::source::Source;

fn cases(json: &str) -> Vec<Value> {
    serde_json::from_str(json).unwrap()
}

fn source_of(case: &Value) -> Option<Source> {
    let weights: Vec<f64> = serde_json::from_value(case["weights"].clone()).ok()?;
    Some(Source::from_weights(&weights).unwrap())
}

fn paper(name: &str) -> Comparison {
    let cases = cases(include_str!("../../../tests/data/paper-codes.json"));
    let case = cases.iter().find(|case| case["name"] == name).unwrap();
    let code = Code::from_json(&case["code"].to_string()).unwrap();
    Comparison::new(&source_of(case).unwrap(), &code).unwrap()
}

fn optimal_on(source: &Source, family: Family) -> Comparison {
    let options = Options { method: Method::Dp, ..Options::new(family) };
    Comparison::new(source, &solve(source, &options).unwrap().code).unwrap()
}

fn optimal(weights: &[f64], radix: usize) -> Comparison {
    optimal_on(&Source::from_weights(weights).unwrap(), Family::new(radix).unwrap())
}

fn pairs(comparison: &Comparison) -> Option<f64> {
    huffman_pairs_length(&comparison.source, comparison.family())
}

fn verdict(comparison: &Comparison) -> String {
    let (headline, rest) = comparison.verdict(pairs(comparison), true);
    format!("{headline} {rest}")
}

#[test]
fn the_papers_examples_are_worked_out_as_it_does() {
    let working = |name| {
        let (terms, result) = paper(name).working();
        format!("{} {result}", terms.join(" + "))
    };
    assert_eq!(working("ternary-5"), "2/3 × 1.4 + 1/3 × 1.8 = 23/15 ≈ 1.5333");
    assert_eq!(working("binary"), "0.8 × 1.65 + 0.2 × 2.1 = 87/50 = 1.74");
    assert_eq!(working("binary-root"), "10/19 × 0.3 + 9/19 × 1.2 = 69/95 ≈ 0.7263");
}

#[test]
fn exact_lengths_match_the_reference() {
    let mut checked = 0;
    for case in cases(include_str!("../../../tests/data/optima.json")) {
        let Some(expected) = case["optimum_exact"].as_str() else { continue };
        let family = serde_json::json!([case["radix"], case["two_tree"]]);
        let comparison =
            optimal_on(&source_of(&case).unwrap(), serde_json::from_value(family).unwrap());
        let exact = Exact::new(&comparison.source, &comparison.code).unwrap().average_length();
        if let Some(exact) = exact {
            assert_eq!(exact, expected.parse().unwrap(), "{}", case["name"]);
            checked += 1;
        } else {
            assert!(expected.len() > 20, "{} is short, but overflowed", case["name"]);
        }
    }
    assert!(checked > 220, "{checked}");
}

#[test]
fn the_table_of_the_papers_binary_example() {
    let comparison = paper("binary");
    let rows = comparison.rows(pairs(&comparison));
    let line = |i: usize| {
        let row = &rows[i];
        [&row.length, &row.redundancy, &row.ratio, &row.nodes, &row.worst_delay, &row.mean_delay]
            .map(String::as_str)
            .join("|")
    };
    assert_eq!(line(0), "1.7200|0.0000|1.0000|||");
    // T₁ codes a fifth of the symbols, and starts with 0 for the 45% that are a.
    assert_eq!(line(1), "1.7400|0.0200|1.0116|15|2 bits|0.2900 bits");
    assert_eq!(line(2), "1.8000|0.0800|1.0465|7|none|none");
    assert!(line(3).ends_with("|0.0213|1.0124|31|1 symbol|½ symbol"), "{}", line(3));
}

#[test]
fn the_verdict_says_plainly_who_wins() {
    let says = |comparison: &Comparison, phrases: &[&str]| {
        let verdict = verdict(comparison);
        assert!(phrases.iter().all(|phrase| verdict.contains(phrase)), "{verdict}");
    };
    says(&paper("binary"), &["3.33% shorter", "75% of what", "beats Huffman’s code on pairs"]);
    says(&paper("ternary-5"), &["4.17% shorter", "pairs wins: it is 3.48% shorter"]);
    says(&optimal(&[2.0, 1.0, 1.0], 2), &["gains nothing", "meets the entropy", "ties"]);
    says(&optimal(&[1.0; 3], 2), &["gains nothing", "No master saves", "pairs wins"]);
    says(&optimal(&[1.0], 5), &["gains nothing", "lone symbol"]);
    says(&optimal(&[1.0; 257], 2), &["left out past 256 symbols: it would have 132,097 nodes"]);
    let unsuited = Source::from_weights(&[1.0; 3]).unwrap();
    says(&Comparison::new(&unsuited, &paper("binary-root").code).unwrap(), &["is longer than"]);
}

#[test]
fn the_sentence_names_who_pays() {
    let comparison = paper("binary");
    assert_eq!(
        comparison.who_pays(&comparison.accounts()),
        "Shorter codewords for “c” save 0.2000 bits a symbol. Longer ones for “a” and “d” pay \
         0.1400 of that back."
    );
}

#[test]
fn kraft_equations_are_written_out() {
    let equations = |comparison: Comparison| -> Vec<String> {
        comparison.kraft_bars().into_iter().map(|bar| bar.equation).collect()
    };
    let expected = ["1/2 + 1/4 + 1/16 + 3/16 = 1", "1/4 + 1/4 + 1/16 + 3/16 = 3/4"];
    assert_eq!(equations(paper("binary")), expected);
    let source = Source::from_weights(&[1.0; 12]).unwrap();
    let comparison = Comparison::new(&source, &huffman(&source, 16).unwrap()).unwrap();
    assert_eq!(equations(comparison), ["3/4 in 12 leaves + 1/4 unused = 1"]);
}

#[test]
fn a_poor_code_breaks_the_upper_bound_and_is_told_so() {
    let words = vec![Codeword::new(vec![0; 3], 0), Codeword::new(vec![1; 3], 0)];
    let source = Source::from_weights(&[1.0, 1.0]).unwrap();
    let code = Code::new(2, source.symbols().to_vec(), vec![(0, words)]).unwrap();
    let comparison = Comparison::new(&source, &code).unwrap();
    assert!(comparison.bounds().iter().all(|bound| bound.is_broken() && bound.upper() == 2.0));
    assert_eq!(comparison.kraft_bars()[0].equation, "1/8 + 1/8 + 3/4 unused = 1");
}

#[test]
fn the_bounds_are_the_papers_formulas() {
    let comparison = paper("binary");
    let (entropy, cost) = (comparison.source.entropy(2), 2.0 - 3f64.log2());
    let expected = [entropy - 0.2 * cost, entropy + 0.8 * cost, entropy];
    for (bound, expected) in comparison.bounds().iter().zip(expected) {
        assert!((bound.lower - expected).abs() < 1e-12);
    }
}

#[test]
fn the_concatenated_tree_grows_under_its_incomplete_nodes() {
    let comparison = paper("ternary-4");
    let labels = |depth| {
        let text =
            |phrase: &Vec<usize>| crate::source::message::format(comparison.code.symbols(), phrase);
        comparison.unrolled(depth).phrases.iter().map(text).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels(0), "a b c d");
    assert_eq!(labels(1), "a b ca cb cc cd d");
    assert_eq!(labels(2), "a b caa cab cac cad cba cbb cbc cbd cc cd d");
}

#[test]
fn a_large_alphabet_is_unrolled_in_part_but_to_the_full_depth() {
    let weights: Vec<f64> = (1..=256).map(|t| 1.0 / f64::from(t)).collect();
    let unrolled = optimal(&weights, 2).unrolled(3);
    assert!(unrolled.is_cut && unrolled.phrases.len() <= 2000);
    assert_eq!(unrolled.phrases[unrolled.samples[0].0].len(), 4);
}

#[test]
fn the_simulation_closes_in_on_the_length() {
    let comparison = paper("binary");
    let chart = comparison.simulation(1);
    let message: Vec<usize> = comparison.source.draw(1).take(100_000).collect();
    let digits = comparison.code.encode(&message).unwrap().len() as f64;
    assert_eq!(chart.xs.last(), Some(&1e5));
    assert_eq!(chart.series[0].ys.last(), Some(&Some(digits / 1e5)));
    assert!((digits / 1e5 - 1.74).abs() < 0.01);
    assert_ne!(chart, comparison.simulation(2));
}

#[test]
fn the_delay_is_what_the_decoder_shows() {
    let fifteen_trees = optimal(&[9.0, 1.0], 16);
    for comparison in [paper("binary"), paper("binary-root"), paper("ternary-5"), fifteen_trees] {
        let message: Vec<usize> = comparison.source.draw(3).take(50_000).collect();
        let digits = comparison.code.encode(&message).unwrap();
        let (mut worst, mut total) = (0, 0);
        let mut note = |event: crate::codec::Event| {
            if let EventKind::Symbol(_) = event.kind {
                worst = worst.max(event.peeked - event.traced);
                total += event.peeked - event.traced;
            }
        };
        Decoder::new(&comparison.code, message.len()).feed(&digits, &mut note).unwrap();
        assert_eq!(comparison.delay().worst, worst);
        assert!((comparison.delay().mean - total as f64 / 5e4).abs() < 0.01);
    }
}

/// The decoder is the oracle: a symbol's term is the share of all long strings that decode to it.
#[test]
fn kraft_terms_are_the_shares_of_strings_that_decode_to_each_symbol() {
    let (mut random, mut checked) = (oorandom::Rand32::new(1), 0);
    for case in 0..300 {
        let family = random::family(&mut random);
        let code = random::code(&mut random, family, 1 + case % 5);
        let deepest = code.at(0).codewords().iter().map(|word| word.digits().len()).max().unwrap();
        let (radix, depth) = (code.radix(), (deepest + family.max_delay()) as u32);
        let Some(strings) = radix.checked_pow(depth).filter(|&count| count <= 4096) else {
            continue;
        };
        let first = |number: usize| {
            let digits = (0..depth).rev().map(|i| (number / radix.pow(i) % radix) as u8);
            code.decode(&digits.collect::<Vec<_>>(), 1).ok().map(|message| message[0])
        };
        let laid = terms(code.at(0)).into_iter().flat_map(|term| {
            std::iter::repeat_n(
                term.symbol,
                (term.exact().unwrap() * strings as i128).to_integer() as usize,
            )
        });
        assert!(laid.eq((0..strings).map(first)), "{}", code.to_json());
        checked += 1;
    }
    assert!(checked > 150, "{checked}");
}

/// What must hold of every valid code on every source.
fn assert_sound(comparison: &Comparison) {
    let code = &comparison.code;
    for (tree, bar) in code.trees().iter().zip(comparison.kraft_bars()) {
        let terms = terms(tree);
        assert_eq!(terms.iter().filter(|t| t.symbol.is_some()).count(), code.symbols().len());
        if let Some(sum) = Fraction::total(terms.iter().map(|term| term.exact())) {
            assert_eq!(sum, tree.mode().ends()[1] - tree.mode().ends()[0]);
        }
        assert!((bar.pieces.iter().map(|piece| piece.1).sum::<f64>() - 1.0).abs() < 1e-12);
        assert_eq!(bar.pieces[0].0 == Filling::Reserved, tree.index() > 0);
    }
    assert!(comparison.bounds().iter().all(|bound| bound.lower <= bound.actual + 1e-12));

    let accounts = comparison.accounts();
    let gain = comparison.huffman_length.value - comparison.length.value;
    assert!((accounts.iter().map(|account| account.saving).sum::<f64>() - gain).abs() < 1e-9);
    assert!((Account::together(&accounts).ideal - comparison.analysis.entropy).abs() < 1e-9);

    let unrolled = comparison.unrolled(2);
    let words = unrolled.tree.codewords();
    assert!(words.len() <= 2000.max(3 * code.symbols().len()));
    for (i, (phrase, word)) in unrolled.phrases.iter().zip(words).enumerate() {
        assert_eq!(code.encode(phrase).unwrap(), word.digits());
        assert_eq!(unrolled.tree.nodes()[unrolled.tree.node_of(i)].symbol, Some(i));
    }
    if let Some(pairs) = comparison.pairs_tree() {
        assert_eq!(pairs.tree.nodes().len(), comparison.pair_nodes());
    }
}

#[test]
fn every_figure_holds_up_at_the_extremes() {
    let zipf = |n: usize| (1..=n).map(|t| 1.0 / t as f64).collect::<Vec<f64>>();
    let mut comparisons = vec![optimal(&[9.0, 1.0], 16), optimal(&[1.0, 1e-300], 2)];
    assert_eq!(comparisons[0].code.trees().len(), 15);
    for (n, radix) in [(1, 2), (1, 16), (2, 2), (74, 2), (74, 16), (256, 2)] {
        comparisons.push(optimal(&zipf(n), radix));
    }
    let steep: Vec<f64> = (0..4096).map(|t| 0.5f64.powi(t).max(1e-300)).collect();
    for source in [zipf(4096), steep].map(|weights| Source::from_weights(&weights).unwrap()) {
        comparisons.push(Comparison::new(&source, &huffman(&source, 2).unwrap()).unwrap());
    }
    for comparison in comparisons {
        assert_sound(&comparison);
        assert!(!comparison.bounds().iter().any(|bound| bound.is_broken()));
        let accounts = comparison.accounts();
        let shown = format!(
            "{:?}",
            (
                (comparison.rows(pairs(&comparison)), verdict(&comparison)),
                (comparison.diagram(), comparison.working(), comparison.kraft_bars()),
                (
                    comparison.who_pays(&accounts),
                    comparison.accounts_chart(&accounts).standalone_svg()
                ),
                comparison.simulation(1).standalone_svg(),
            )
        );
        assert!(!shown.contains("NaN") && !shown.contains("inf"), "{shown}");
    }
}

fn families() -> impl Strategy<Value = Family> {
    (prop_oneof![2..=4usize, 2..=16usize], 0..28usize)
        .prop_map(|(radix, j)| Family::two_tree(radix, j).or(Family::new(radix)).unwrap())
}

/// Two sources over one alphabet, from flat to very skewed.
fn sources() -> impl Strategy<Value = (Source, Source)> {
    (prop::collection::vec((0.0..1.0f64, 0.0..1.0f64), 1..24), 0.0..30.0f64).prop_map(
        |(xs, skew)| {
            let weights = xs.into_iter().map(|(a, b)| ((skew * a).exp2(), (skew * b).exp2()));
            let (a, b): (Vec<f64>, Vec<f64>) = weights.unzip();
            (Source::from_weights(&a).unwrap(), Source::from_weights(&b).unwrap())
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn kraft_and_the_bounds_hold(family in families(), (source, other) in sources()) {
        let best = optimal_on(&source, family);
        assert_sound(&best);
        prop_assert!(best.bounds().iter().all(|bound| bound.actual < bound.upper()), "{:?}", best.bounds());
        // The upper bounds are not for a code that was made for another source.
        assert_sound(&Comparison::new(&other, &best.code).unwrap());
    }
}

#[test]
fn the_concatenated_tree_ends_only_if_every_run_meets_a_leaf() {
    assert!(optimal(&[45.0, 30.0, 20.0, 5.0], 2).unrolls_for_ever());
    let finite = optimal(&[999.0, 1.0], 2);
    assert!(!finite.unrolls_for_ever() && finite.unrolled(1) == finite.unrolled(6));
    assert!(verdict(&finite).ends_with("and that has 7 nodes against 7."));
}
