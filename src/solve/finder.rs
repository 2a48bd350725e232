//! Finding one tree of the paper's families, by any [`Method`].
//!
//! The dynamic program runs under every method. It takes a small part of an integer program's
//! time, checks that program's answer, and gives the lower bound.

use super::dp::{Dp, Patience};
use super::options::Method;
use super::problem::Problem;
use super::program::{self, Programs, Termination};
use super::progress::{Build, Progress};
use super::rounds::{Finder, Improved, STRICTLY};
use super::shape::Shape;
use super::solution::{ProgramRun, RoundTree};
use super::weights::Weights;
use crate::code::chain::Chain;
use crate::code::{Code, Family, Mode};
use crate::source::Source;

pub(super) struct PaperFinder<'a> {
    source: &'a Source,
    indices: Vec<usize>,
    pub huffman: Shape,
    problem: Problem<'a>,
    /// All the trees of a round share its memory.
    dp: Dp<'a>,
    programs: Programs,
}

impl<'a> Finder<'a> for PaperFinder<'a> {
    type Tree = Shape;

    fn modes(&self) -> Vec<Mode> {
        self.problem.family.modes().collect()
    }

    fn first_trees(&self) -> Vec<Shape> {
        let first = |&k: &usize| if k == 0 { self.huffman.clone() } else { self.huffman.lowered() };
        self.indices.iter().map(first).collect()
    }

    fn start_round(&mut self, costs: &[f64], _: &[f64], progress: &mut Progress) -> Vec<usize> {
        self.problem = Problem::new(self.problem.weights, self.problem.family, costs);
        self.programs.start_round();
        self.dp.start_round(&self.problem, progress.length - progress.lower_bound);
        (0..costs.len()).collect()
    }

    fn improve(&mut self, k: usize, shape: &mut Shape, progress: &mut Progress) -> Improved {
        let (index, to_beat) = (self.indices[k], self.problem.objective(shape) - STRICTLY);
        let found = self.dp.best_tree(index, to_beat, &mut || progress.keep_going());
        let (exact, mut complete) = (found.shape, found.complete);
        let needed = exact.as_ref().unwrap_or(shape).depth();
        let depth_limit = program::depth_limit(self.huffman.depth()).max(needed);
        let (better, search) = match progress.method {
            Method::Ip | Method::Counts => {
                self.by_program(k, shape, depth_limit, exact, &mut complete, progress)
            }
            _ => (exact, None),
        };
        let changed = better.map(|better| *shape = better).is_some();
        let is_news = changed && search.is_some();
        let record = RoundTree { index, shape: shape.clone(), changed, depth_limit, search };
        Improved { lower_bound: found.lower_bound, complete, is_news, record: Some(record) }
    }

    fn enough(&self) -> f64 {
        self.dp.patience.enough()
    }

    fn chain(&self, shapes: &[Shape]) -> Chain {
        let position = |next: usize| self.indices.partition_point(|&index| index < next);
        let rows = shapes.iter().map(|shape| {
            shape.spans().map(|(place, ranks)| {
                let weight = self.problem.weights.between(ranks.start, ranks.end);
                (weight, place.depth, position(place.next))
            })
        });
        Chain::new(rows).unwrap_or_default()
    }

    fn code(&self, shapes: Vec<Shape>) -> Build<'a> {
        let (source, Problem { weights, family, .. }) = (self.source, self.problem.clone());
        Box::new(move || {
            let places = shapes.iter().map(|shape| shape.places(&weights.order));
            let trees: Vec<_> = family.trees().into_iter().zip(places).collect();
            Code::from_places(family, source.symbols().to_vec(), &trees)
        })
    }
}

impl<'a> PaperFinder<'a> {
    pub fn new(source: &'a Source, weights: &'a Weights, family: Family, method: Method) -> Self {
        let huffman = Shape::huffman(weights, family);
        let problem = Problem::new(weights, family, &[0.0]);
        let mut dp = Dp::new(&problem);
        dp.patience = Patience::new(weights.len(), family.trees().len(), method != Method::Auto);
        Self {
            programs: Programs::new(method, weights, family, huffman.depth()),
            source,
            indices: family.trees(),
            huffman,
            problem,
            dp,
        }
    }

    /// A tree that is better than the `current` k-th, by an integer program. `exact` is the dynamic
    /// program's, which stands in if microlp fails or misses it.
    fn by_program(
        &mut self,
        k: usize,
        current: &Shape,
        depth_limit: usize,
        exact: Option<Shape>,
        complete: &mut bool,
        progress: &mut Progress,
    ) -> (Option<Shape>, Option<ProgramRun>) {
        if !progress.keep_going() {
            *complete = false;
            return (None, None);
        }
        let (method, automatic) = (progress.method, self.programs.asked == Method::Auto);
        if self.programs.is_spent() {
            progress.method = Method::Dp;
            return (exact, None);
        }
        let problem = &self.problem;
        let (tree, keep_going) = (self.indices[k], &mut || progress.keep_going());
        let (search, termination) =
            self.programs.solve(problem, tree, depth_limit, current, keep_going);
        let beats = |a: &Shape, b: &Shape| problem.objective(a) < problem.objective(b) - STRICTLY;
        let answer = search.answer.as_ref().map(|answer| answer.0.clone());
        let answer = answer.filter(|shape| beats(shape, current));
        let better = match termination {
            Termination::Stopped => {
                *complete = false;
                answer
            }
            Termination::Solved => match exact {
                Some(exact) if answer.as_ref().is_none_or(|answer| beats(&exact, answer)) => {
                    if !automatic {
                        progress.notice(
                            "some differences between trees are below microlp’s tolerance, so \
                             dynamic programming settled them"
                                .into(),
                        );
                    }
                    Some(exact)
                }
                _ => answer,
            },
            Termination::OutOfNodes | Termination::Failed(_) => {
                if let Termination::Failed(cause) = termination {
                    let title = method.title();
                    progress.notice(format!(
                        "{title} failed on microlp ({cause}), so dynamic programming took over"
                    ));
                }
                progress.method = Method::Dp;
                exact
            }
        };
        (better, Some(search))
    }
}
