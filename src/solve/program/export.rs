//! The paper's program for one tree, in LP format, for other solvers and for people.

use serde::{Deserialize, Serialize};

use super::model::Model;
use crate::code::Family;
use crate::solve::problem::Problem;
use crate::solve::weights::Weights;
use crate::source::Source;
use crate::source::label::quoted;

/// The most 0-1 variables that are written out, which make about 30 MB.
const MAX_VARIABLES: usize = 400_000;

#[derive(Debug, thiserror::Error)]
#[error(
    "the program is too large to write: it has {0} variables, and the limit is {MAX_VARIABLES}"
)]
pub(crate) struct TooLong(usize);

/// Which of a source's programs is meant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Program {
    pub family: Family,
    pub tree: usize,
    /// Parallel to the family's trees, or T₀'s alone for Huffman's code.
    pub costs: Vec<f64>,
    pub depth_limit: usize,
}

impl Program {
    /// The program of a round's k-th tree.
    #[cfg(any(feature = "cli", feature = "app"))]
    pub(crate) fn of_round(family: Family, round: &crate::solve::Round, k: usize) -> Self {
        let tree = &round.trees[k];
        Self { family, tree: tree.index, costs: round.costs.clone(), depth_limit: tree.depth_limit }
    }

    /// IP Problem 1, whose optimum is Huffman's code.
    #[cfg(feature = "cli")]
    pub(crate) fn huffman(source: &Source, family: Family) -> Self {
        let depth = crate::solve::shape::Shape::huffman(&Weights::new(source), family).depth();
        Self { family, tree: 0, costs: vec![0.0], depth_limit: super::depth_limit(depth) }
    }

    /// What the paper calls it.
    pub(crate) fn title(&self) -> &'static str {
        match (self.costs.len(), self.family.radix()) {
            (1, _) => "IP Problem 1",
            (_, 2) => "IP Problem 2",
            (_, 3) => "IP Problem 3",
            _ => "IP Problem 3 for a general K",
        }
    }

    /// The numbers of 0-1 variables, of other integers and of constraints.
    pub(crate) fn size(&self, source: &Source) -> [usize; 3] {
        Model::size(&self.problem(&Weights::new(source)), self.tree, self.depth_limit)
    }

    /// The program in CPLEX's LP format. A comment explains the names.
    pub(crate) fn to_lp(&self, source: &Source) -> Result<String, TooLong> {
        let size = self.size(source)[0];
        if size > MAX_VARIABLES {
            return Err(TooLong(size));
        }
        let weights = Weights::new(source);
        let (radix, tree, limit) = (self.family.radix(), self.tree, self.depth_limit);
        let mut comment = vec![
            format!(
                "{} of Yamamoto, Tsuchihashi and Honda: tree T{tree}, K = {radix}, D = {limit}.",
                self.title()
            ),
            "u_t_d   1 if symbol t is on a leaf at depth d".into(),
        ];
        let kinds = self.family.trees().into_iter().zip(&self.costs).skip(1);
        comment.extend(kinds.map(|(j, cost)| {
            let node = if radix == 2 { "a master" } else { "an incomplete node" };
            format!("v{j}_t_d  1 if it is on {node} that leads to T{j}, which costs {cost}")
        }));
        comment
            .push("nu_d and nvj_d count those symbols, and w_d the other nodes at depth d.".into());
        comment
            .push("level_d says that all these fit the slots that are opened above them.".into());
        comment.push("Symbols are numbered by weight:".into());
        let label = |(rank, &symbol): (usize, &usize)| {
            format!("  {} {}", rank + 1, quoted(&source.symbols()[symbol]))
        };
        comment.extend(weights.order.iter().enumerate().map(label));
        Ok(Model::new(&self.problem(&weights), tree, limit).to_lp(&comment))
    }

    /// A name for its file.
    #[cfg(feature = "app")]
    pub(crate) fn file_name(&self, round: usize) -> String {
        format!("aifv-round{round}-T{}.lp", self.tree)
    }

    fn problem<'a>(&self, weights: &'a Weights) -> Problem<'a> {
        Problem::new(weights, self.family, &self.costs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{Method, Options, solve};

    #[test]
    fn the_stated_size_is_that_of_the_program_that_microlp_solved() {
        let source = Source::from_weights(&[45.0, 30.0, 20.0, 5.0, 4.0]).unwrap();
        for family in [Family::BINARY, Family::new(5).unwrap(), Family::two_tree(6, 3).unwrap()] {
            let options = Options { method: Method::Ip, ..Options::new(family) };
            let round = solve(&source, &options).unwrap().rounds.remove(0);
            for (k, tree) in round.trees.iter().enumerate() {
                let [binaries, integers, rows] = Program::of_round(family, &round, k).size(&source);
                let search = tree.search.as_ref().unwrap();
                assert_eq!((binaries + integers, rows), (search.variables, search.rows));
            }
        }
    }
}
