//! The best code for a given delay: interval codes and AIFV-m. `docs/delay.md` explains the method.
//!
//! Algorithm 1 runs with a cost for each mode. [`schedule`] picks a search for each round:
//! [`subsets`] for few symbols, and else [`beam`], or [`priced`] on the duals of [`relaxation`].

mod assemble;
mod beam;
mod finder;
mod frontier;
mod grid;
mod meter;
mod moves;
mod priced;
mod pricer;
mod prices;
mod problem;
mod relaxation;
mod schedule;
mod slots;
mod subsets;
#[cfg(test)]
mod tests;
mod widths;

use finder::ModeFinder;
use grid::Grid;

use super::finder::PaperFinder;
use super::options::{Method, Options, SolveError};
use super::progress::Progress;
use super::rounds::Rounds;
use super::weights::Weights;
use crate::code::Family;
use crate::source::Source;

/// The most symbols at a delay of 3 bits and in AIFV-m, and at longer delays.
const MAX_SYMBOLS_NEAR: usize = 1024;
const MAX_SYMBOLS_FAR: usize = 256;

/// Refuses what would take too long.
pub(super) fn check(options: &Options, symbols: usize) -> Result<(), SolveError> {
    let family = options.family;
    let is_far = !family.needs_children() && family.max_delay() > 3;
    let limit = if is_far { MAX_SYMBOLS_FAR } else { MAX_SYMBOLS_NEAR };
    if matches!(options.method, Method::Ip | Method::Counts) {
        Err(SolveError::PaperOnly(options.method))
    } else if symbols > limit {
        let workable_delay = if symbols > MAX_SYMBOLS_NEAR { 2 } else { 3 };
        Err(SolveError::DelayTooLong { delay: family.max_delay(), symbols, limit, workable_delay })
    } else {
        Ok(())
    }
}

/// Searches a family with the default effort, then the families inside it, and then goes on if
/// there is a time limit.
pub(super) fn solve<'a>(
    source: &'a Source,
    weights: &'a Weights,
    options: &Options,
    progress: &mut Progress<'a, '_>,
) {
    let (mut finder, mut rounds) = search(source, weights, options, progress);
    let family = options.family;
    // A search may miss what the search of a smaller family finds. Each of those runs just as it
    // would alone, until its bound shows that it cannot win. So more delay never gives a longer code.
    let mut ruled_out = vec![(family, progress.lower_bound)];
    for inner in inner_families(family) {
        let is_hopeless = |&(outer, bound): &(Family, f64)| {
            bound >= progress.length - super::TOLERANCE && inner_families(outer).any(|f| f == inner)
        };
        if ruled_out.iter().any(is_hopeless) || !progress.keep_going() {
            continue;
        }
        let options = Options { effort: options.effort, ..Options::new(inner) };
        let mut go_on = |bound: f64| bound < progress.length && progress.keep_going();
        let mut own = Progress::new(source, &options, None);
        own.outer = Some(&mut go_on);
        if inner.is_papers() {
            let mut finder = PaperFinder::new(source, weights, inner, Method::Dp);
            Rounds::new(&finder, &options, &mut own).run(&mut finder, &mut own);
        } else {
            search(source, weights, &options, &mut own);
        }
        ruled_out.push((inner, own.lower_bound));
        let (length, build) = own.into_best();
        progress.offer(length, || Box::new(move || assemble::widened(family, &build()?)));
    }
    if options.time_limit.is_some() {
        finder.lift_budget();
        rounds.run(&mut finder, progress);
    }
}

fn search<'a>(
    source: &'a Source,
    weights: &'a Weights,
    options: &Options,
    progress: &mut Progress<'a, '_>,
) -> (ModeFinder<'a>, Rounds<Vec<grid::Word>>) {
    let family = options.family;
    let grid = Grid::new(family.max_delay(), family.needs_children());
    let budget = schedule::budget(&grid, weights.len()) * options.effort.unwrap_or(1.0);
    let mut finder = ModeFinder::new(source, weights, family, grid.clone(), budget);
    let mut rounds = Rounds::new(&finder, options, progress);
    if subsets::work(&grid, &weights.p) > schedule::INSTANT_WORK {
        progress.lower_bound = progress.lower_bound.max(widths::lower_bound(&grid, &weights.p));
    }
    rounds.run(&mut finder, progress);
    (finder, rounds)
}

/// The families whose modes are all among this one's, each before those inside it.
fn inner_families(family: Family) -> impl Iterator<Item = Family> {
    let delays = (3..=family.max_delay()).rev();
    let intervals = delays.clone().filter(move |_| !family.needs_children()).map(Family::interval);
    let all = intervals.chain(delays.map(Family::aifv_m)).flatten().chain([Family::BINARY]);
    all.filter(move |&inner| inner != family)
}
