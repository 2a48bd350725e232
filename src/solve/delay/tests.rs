//! Each search against recursion over subsets, which is exact.

use oorandom::Rand64;

use super::grid::{Grid, Word};
use super::priced::Search;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::slots::{Places, Slots};
use super::subsets::Subsets;
use super::{assemble, beam, widths};
use crate::code::Family;
use crate::solve::progress::Progress;
use crate::solve::weights::Weights;
use crate::solve::{Options, solve};
use crate::source::Source;

/// Every other source has ties.
fn source(random: &mut Rand64, most: u64) -> Source {
    let (symbols, spread) = (random.rand_range(2..most + 1), random.rand_float() * 7.0);
    let has_ties = random.rand_range(0..2) == 0;
    let weight = |_| libm::exp(random.rand_float() * spread);
    let weights = (0..symbols).map(weight).map(|w| if has_ties { w.floor() } else { w });
    Source::from_weights(&weights.collect::<Vec<_>>()).unwrap()
}

/// Gives a search random problems, and the least objective of each mode. Its trees must be valid.
fn check(families: &[Family], cases: usize, check: impl Fn(Problem, &[f64]) -> Vec<Vec<Word>>) {
    let mut random = Rand64::new(7);
    for &family in families.iter().cycle().take(cases) {
        let grid = Grid::new(family.max_delay(), family.needs_children());
        let source = source(&mut random, 8);
        let (weights, noise) = (Weights::new(&source), random.rand_float().powi(3));
        let cost =
            |&mode| -libm::log2(grid.width(mode)) * (1.0 + noise * (random.rand_float() - 0.3));
        let costs: Vec<f64> = grid.modes.iter().map(cost).collect();
        let problem = Problem::new(&grid, &weights, &costs);
        let subsets = Subsets::new(problem, &mut |_| true).unwrap();
        let least = |&mode| problem.objective(&subsets.tree(mode));
        let least: Vec<f64> = grid.modes.iter().map(least).collect();
        let trees = check(problem, &least);
        assemble::from_words(family, source.symbols(), &weights.order, &grid, &trees).unwrap();
        for (tree, least) in trees.iter().zip(least) {
            assert!(problem.objective(tree) >= least - 1e-12);
        }
    }
}

fn priced(
    problem: Problem,
    k: usize,
    limit: usize,
    width: usize,
    to_beat: f64,
) -> (Option<Vec<Word>>, f64) {
    let slots = Slots::new(problem.grid, problem.grid.modes[k], limit, usize::MAX);
    let (places, mut relaxation) =
        (Places::new(&slots, problem.costs), Relaxation::new(problem, &slots));
    Search::new(problem, &slots, &places, &mut relaxation, true, &mut |_| true).run(to_beat, width)
}

fn priced_families() -> [Family; 4] {
    [Family::interval(3), Family::aifv_m(3), Family::interval(3), Family::aifv_m(5)]
        .map(Result::unwrap)
}

#[test]
fn a_wide_priced_search_finds_and_proves_the_best_tree() {
    check(&priced_families(), 60, |problem, least| {
        let tree = |(k, &least): (usize, &f64)| {
            let (words, bound) = priced(problem, k, 20, 100_000, least + 0.01);
            let words = problem.tidied(words.unwrap());
            assert!((problem.objective(&words) - least).abs() < 1e-10, "{:?}", problem.p);
            assert!((bound - least).abs() < 1e-10, "{bound} for {least}: {:?}", problem.p);
            words
        };
        least.iter().enumerate().map(tree).collect()
    });
}

#[test]
fn a_narrow_or_shallow_priced_search_still_gives_a_true_bound() {
    check(
        &[&priced_families()[..], &[Family::interval(4).unwrap()]].concat(),
        60,
        |problem, least| {
            let exact = Subsets::new(problem, &mut |_| true).unwrap();
            let tree = |(k, &least): (usize, &f64)| {
                let (limit, width) = (problem.grid.delay + k % 4, 1 + k % 3 * 5);
                let (words, bound) = priced(problem, k, limit, width, least + 0.3);
                assert!(bound <= least + 1e-12, "{bound} for {least}: {:?}", problem.p);
                words.map_or_else(
                    || exact.tree(problem.grid.modes[k]),
                    |words| problem.tidied(words),
                )
            };
            least.iter().enumerate().map(tree).collect()
        },
    );
}

#[test]
fn the_beam_finds_valid_trees() {
    check(&[3, 4, 5].map(|delay| Family::interval(delay).unwrap()), 18, |problem, _| {
        let tree = |&mode| beam::search(problem, mode, 8, 0.0, &mut |_| true).unwrap();
        problem.grid.modes.iter().map(tree).collect()
    });
}

#[test]
fn the_bound_from_widths_is_above_the_entropy_and_never_above_the_optimum() {
    let mut random = Rand64::new(8);
    let families =
        [Family::interval(3), Family::interval(5), Family::aifv_m(4)].map(Result::unwrap);
    for &family in families.iter().cycle().take(24) {
        let source = source(&mut random, 5);
        let grid = Grid::new(family.max_delay(), family.needs_children());
        let bound = widths::lower_bound(&grid, &Weights::new(&source).p);
        let optimum = solve(&source, &Options::new(family)).unwrap().average_length;
        assert!((source.entropy(2) - 1e-4..=optimum + 1e-12).contains(&bound), "{source:?}");
    }
}

/// The public families give the paper's solver both of these, so only here do the two solvers meet.
#[test]
fn with_2_bits_of_delay_these_searches_find_the_papers_optimum() {
    let mut random = Rand64::new(9);
    for name in ["interval", "aifv-m"].into_iter().cycle().take(60) {
        let source = source(&mut random, 24);
        let options = Options::new(Family::named(name, 2).unwrap());
        let weights = Weights::new(&source);
        let mut progress = Progress::new(&source, &options, None);
        super::search(&source, &weights, &options, &mut progress);
        let (ours, papers) =
            (progress.finish().unwrap(), solve(&source, &Options::default()).unwrap());
        assert!(ours.optimal, "{name}: {source:?}");
        assert!((ours.average_length - papers.average_length).abs() < 1e-10, "{name}: {source:?}");
    }
}
