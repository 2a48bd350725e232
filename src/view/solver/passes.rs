//! The rounds of a solve past 2 bits of delay, which has too many trees to show one by one.

use super::story::{fixed, gap};
use crate::solve::{Round, Solution, TOLERANCE};
use crate::source::phrase::counted;
use crate::view::chart::{Axis, Chart, Look, Series};

pub(crate) const HEADS: [&str; 6] =
    ["Round", "Search", "New trees", "Length L", "Lower bound", "Gap"];

/// After each round, the length of the best code so far and the best bound.
fn standings(rounds: &[Round]) -> impl Iterator<Item = (f64, f64)> {
    rounds.iter().scan(f64::MAX, |length, round| {
        *length = length.min(round.average_length);
        Some((*length, round.lower_bound.min(*length)))
    })
}

/// A row under [`HEADS`] for each round.
pub(crate) fn rows(rounds: &[Round]) -> Vec<[String; 6]> {
    let row = |(i, (round, (length, bound))): (usize, (&Round, (f64, f64)))| {
        let (search, trees) = round.pass.map_or(Default::default(), |pass| {
            (pass.way.title().into(), format!("{} of {}", pass.changed, pass.trees))
        });
        [(i + 1).to_string(), search, trees, fixed(length), fixed(bound), gap(length, bound)]
    };
    rounds.iter().zip(standings(rounds)).enumerate().map(row).collect()
}

/// The gap between the code and the bound, round by round.
pub(crate) fn chart(rounds: &[Round]) -> Chart {
    let gaps: Vec<f64> = standings(rounds).map(|(l, bound)| (l - bound).max(TOLERANCE)).collect();
    let proved = gaps.contains(&TOLERANCE).then(|| ("Proved".into(), Look::Entropy, TOLERANCE));
    Chart {
        title: "The gap closes".into(),
        x: Axis::whole("Round"),
        y: Axis::decades("Length − lower bound, in bits"),
        xs: (1..=rounds.len()).map(|round| round as f64).collect(),
        series: vec![Series::new(Look::Named("Gap"), gaps.into_iter().map(Some).collect())],
        rules: proved.into_iter().collect(),
    }
}

/// Where the solve stands. `among` names its family.
pub(crate) fn outcome(solution: &Solution, among: &str) -> String {
    let (length, bound) = (fixed(solution.average_length), fixed(solution.lower_bound));
    let code =
        format!("The code has {} and L = {length}.", counted(solution.code.trees().len(), "tree"));
    match solution.optimal {
        true => format!("{code} The lower bound meets that, so it is optimal{among}."),
        false => format!("{code} None{among} is shorter than {bound}."),
    }
}
