//! What happened in a round, and in one tree's program, in words and figures.

use crate::code::{Family, tree_name};
use crate::solve::program::Program;
use crate::solve::{Round, RoundTree, TOLERANCE};
use crate::source::Source;
use crate::view::number::significant;

pub(crate) fn fixed(value: f64) -> String {
    // Rounding can leave a length of 0 just below it.
    format!("{:.6}", if value.abs() < 5e-7 { 0.0 } else { value })
}

/// How far a lower bound is from a value.
pub(crate) fn gap(value: f64, bound: f64) -> String {
    if value - bound <= TOLERANCE { "0".into() } else { significant(value - bound, 2) }
}

/// The trees that a round replaced.
pub(crate) fn changes(round: &Round) -> String {
    let changed = round.trees.iter().filter(|tree| tree.changed);
    match &changed.map(|tree| tree_name(tree.index)).collect::<Vec<_>>()[..] {
        [] => "none".into(),
        names if names.len() > 3 => format!("{} of {}", names.len(), round.trees.len()),
        names => names.join(", "),
    }
}

/// What the round at this position did, and what follows from it.
pub(crate) fn narration(round: &Round, position: usize) -> String {
    let (costs, next) = match (&round.costs[..], &round.next_costs[..]) {
        ([_, cost], [_, next]) => (format!("C = {cost:.4}"), format!("C = {next:.4}")),
        _ => ("these costs".into(), "new costs".into()),
    };
    let before = if position == 0 { "Huffman’s" } else { "the last round’s" };
    let is_unused = |(tree, is_reached): (&RoundTree, bool)| !tree.changed || !is_reached;
    let search = match round.trees.iter().filter(|tree| tree.changed).count() {
        _ if !round.complete => format!("The search at {costs} was stopped before its end."),
        0 => format!("At {costs}, no tree is better than {before}."),
        _ if round.trees.iter().zip(reached(round)).all(is_unused) => {
            format!("At {costs}, the only new trees are ones that the code never uses.")
        }
        1 => format!("At {costs}, a new {} is better than {before}.", changes(round)),
        count => format!("At {costs}, {count} new trees are better than {before}."),
    };
    let (length, bound) = (fixed(round.average_length), fixed(round.lower_bound));
    if round.average_length - round.lower_bound <= TOLERANCE {
        format!("{search} The lower bound meets L = {length}, so the code is optimal.")
    } else {
        format!(
            "{search} The trees give L = {length} and balance at {next}. No code is shorter than {bound}."
        )
    }
}

/// Whether coding ever gets from T₀ to each tree.
pub(crate) fn reached(round: &Round) -> Vec<bool> {
    let (mut reached, mut waiting) = (vec![false; round.trees.len()], vec![0]);
    while let Some(k) = waiting.pop() {
        if !std::mem::replace(&mut reached[k], true) {
            waiting.extend((0..reached.len()).filter(|&next| round.transitions[k][next] > 0.0));
        }
    }
    reached
}

/// The size of a tree's program, and what branch and bound did with it.
pub(crate) fn facts(
    source: &Source,
    program: &Program,
    tree: &RoundTree,
    objective: f64,
) -> Vec<(&'static str, String)> {
    let [binaries, integers, rows] = program.size(source);
    let search = tree.search.as_ref();
    let (variables, rows) = search.map_or((binaries + integers, rows), |s| (s.variables, s.rows));
    let mut facts = vec![
        ("Variables", variables.to_string()),
        ("Constraints", rows.to_string()),
        ("Depth limit D", program.depth_limit.to_string()),
    ];
    let Some(search) = search else {
        facts.push(("Objective", fixed(objective)));
        return facts;
    };
    let objective = search.answer.as_ref().map(|answer| answer.1);
    let known = |text: Option<String>| text.unwrap_or("–".into());
    facts.extend([
        ("LP relaxation", known(search.relaxation.map(fixed))),
        ("Objective", known(objective.map(fixed))),
        ("Nodes", search.nodes.to_string()),
        ("Pivots", search.pivots.to_string()),
        ("Gap", known(objective.zip(search.bound).map(|(value, bound)| gap(value, bound)))),
    ]);
    facts
}

/// The program's lines, each with its range or meaning. `_{…}` is a subscript, `^{…}` a superscript.
pub(crate) fn formulas(
    family: Family,
    round: &Round,
    index: usize,
    by_counts: bool,
) -> Vec<[String; 3]> {
    let (radix, trees) = (family.radix(), family.trees());
    let (v, each, cost, j) = match trees[..] {
        [_, 1] => ("v", "", format!("{:.4}", round.costs[1]), String::new()),
        [_, j] => ("v", "", format!("{:.4}", round.costs[1]), format!("{j} ")),
        _ => ("v^{j}", "Σ_{j} ", "c_{j}".into(), "j ".into()),
    };
    let delay = family.max_delay();
    let (leaves, inner, opened) = match by_counts {
        true => ("u_{d}".into(), format!("{each}{v}_{{d}}"), format!("{each}{j}{v}_{{d−{delay}}}")),
        false => (
            "Σ_{t} (u_{t,d}".to_owned(),
            format!("{each}{v}_{{t,d}})"),
            format!("Σ_{{t}} {each}{j}{v}_{{t,d−{delay}}}"),
        ),
    };
    let root = match (index, radix) {
        (0, _) => "the root is the one slot at depth 0".into(),
        (_, 2) => "the root of T₁ opens only 1 and 01".into(),
        _ => {
            format!(
                "the root of {} may not use {}",
                tree_name(index),
                family.mode(index).ghosts_text()
            )
        }
    };
    let line = |lead: &str, formula: String, meaning: &str| [lead.into(), formula, meaning.into()];
    let mut lines = match by_counts {
        true => vec![
            line(
                "minimise",
                "Σ_{i} (cost_{i+1} − cost_{i}) W(m_{i})".into(),
                "m counts the symbols in the i cheapest places",
            ),
            line(
                "subject to",
                format!("Σ_{{d}} (u_{{d}} + {each}{v}_{{d}}) = n"),
                "all n symbols have a place",
            ),
        ],
        false => vec![
            line(
                "minimise",
                format!("Σ_{{t,d}} p_{{t}} (d u_{{t,d}} + {each}(d + {cost}) {v}_{{t,d}})"),
                "length, and the cost of each switch",
            ),
            line(
                "subject to",
                format!("Σ_{{d}} (u_{{t,d}} + {each}{v}_{{t,d}}) = 1"),
                "each symbol t has one place",
            ),
        ],
    };
    let fits = format!("{leaves} + {inner} + w_{{d}} ≤ {radix} w_{{d−1}} + {opened}");
    lines.push(line("", fits, "depth d fits the slots opened above it"));
    lines.push(line(
        "",
        format!(
            "{} + w_{{0}} ≤ 1",
            if by_counts { "u_{0} + v_{0}" } else { "Σ_{t} (u_{t,0} + v_{t,0})" }
                .replace('v', &format!("{each}{v}"))
        ),
        &root,
    ));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::view::solver::solved;

    #[test]
    fn only_the_last_round_is_called_optimal() {
        let rounds = solved(&[45.0, 30.0, 20.0, 5.0], &Options::default()).1.rounds;
        let first = narration(&rounds[0], 0);
        assert!(first.starts_with("At C = 0.4150, ") && !first.contains("optimal"), "{first}");
        let last = narration(&rounds[rounds.len() - 1], rounds.len() - 1);
        assert!(last.ends_with("meets L = 1.738889, so the code is optimal."), "{last}");
    }

    #[test]
    fn a_tree_that_nothing_leads_to_is_not_reached() {
        let rounds = solved(&[1.0; 4], &Options::default()).1.rounds;
        assert_eq!(reached(&rounds[rounds.len() - 1]), [true, false]);
    }

    #[test]
    fn the_level_row_follows_the_family() {
        let row = |family: Family| {
            let rounds = solved(&[5.0, 3.0, 1.0], &Options::new(family)).1.rounds;
            formulas(family, &rounds[0], 0, false).remove(2)[1].clone()
        };
        assert!(row(Family::BINARY).ends_with("≤ 2 w_{d−1} + Σ_{t} v_{t,d−2}"));
        assert!(row(Family::two_tree(5, 3).unwrap()).ends_with("≤ 5 w_{d−1} + Σ_{t} 3 v_{t,d−1}"));
        assert!(row(Family::new(4).unwrap()).ends_with("Σ_{t} Σ_{j} j v^{j}_{t,d−1}"));
    }
}
