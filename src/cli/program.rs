//! `aifv program`: one round's integer program, for another solver.

use super::failure::note;
use super::input::{FamilyArgs, SourceArgs};
use super::{Failure, print};
use crate::code::{huffman, tree_name};
use crate::solve::program::Program;
use crate::solve::{Options, solve};
use crate::source::phrase::counted;

const EXAMPLES: &str = "\
Examples:
  echo 45 30 20 5 | aifv program > t0.lp
  aifv program counts.csv --round 2 --tree 1 > t1.lp
  aifv program counts.csv --huffman";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    family: FamilyArgs,
    /// The round of Algorithm 1, from 1. Without it, the last
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    round: Option<u16>,
    /// The index of the tree
    #[arg(long, value_name = "INDEX", default_value_t = 0)]
    tree: usize,
    /// The cost of every tree but T0 in the first round, from 0 to 1, in place of the ideal costs
    #[arg(long, value_name = "C", value_parser = cost, allow_negative_numbers = true)]
    initial_cost: Option<f64>,
    /// Write IP Problem 1, whose optimum is Huffman's code
    #[arg(long, conflicts_with_all = ["round", "tree", "initial_cost", "two_tree"])]
    huffman: bool,
}

fn cost(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|cost| (0.0..=1.0).contains(cost)).ok_or("give a number from 0 to 1")
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    let family = args.family.family()?;
    let Some(k) = family.trees().iter().position(|&index| index == args.tree) else {
        let names: Vec<String> = family.trees().into_iter().map(tree_name).collect();
        let (asked, names) = (tree_name(args.tree), names.join(", "));
        return Err(Failure::Usage(format!("there is no {asked}: the trees are {names}")));
    };
    let source = args.source.read()?;
    if args.huffman {
        let text = Program::huffman(&source, family).to_lp(&source)?;
        note(format!("the optimum is {}", huffman::length(source.probabilities(), family)));
        return print(&text);
    }
    let options = Options { initial_cost: args.initial_cost, ..Options::new(family) };
    let rounds = solve(&source, &options)?.rounds;
    let number = args.round.map_or(rounds.len(), usize::from);
    let Some(round) = number.checked_sub(1).and_then(|i| rounds.get(i)) else {
        return Err(Failure::Input(match rounds.len() {
            0 => "a source of one symbol needs no digits, and so has no program".into(),
            count => {
                format!("there is no round {number}: the solve took {}", counted(count, "round"))
            }
        }));
    };
    let text = Program::of_round(family, round, k).to_lp(&source)?;
    let (name, count) = (tree_name(args.tree), rounds.len());
    let optimum = if round.complete { "the optimum is" } else { "the optimum is at most" };
    note(format!("{name} in round {number} of {count}: {optimum} {}", round.objective(k)));
    print(&text)
}
