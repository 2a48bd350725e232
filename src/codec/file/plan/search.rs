//! Improving on the construction, by pinning the heaviest bytes where another width does better.
//!
//! This is Algorithm 1 with a local search in place of the exact one: find what a switch to each
//! tree costs, improve each tree at those costs, and repeat.

use super::counts::{Counts, log2};
use super::effort::Effort;
use crate::codec::file::recipe::{Builder, Pin, rank};
use crate::order::Order;

/// About what a tree's first pin and each further one take to state.
const FIRST_PIN_BITS: f32 = 4.0;
const PIN_BITS: f32 = 10.0;

/// How many other ranks a byte tries, at most.
const TRIES: usize = 6;

const MAX_PASSES: usize = 2;

/// How many forms of a tree go on from one byte to the next, at most.
const MAX_BREADTH: usize = 6;

/// Rounds of value iteration.
const ROUNDS: usize = 16;

pub(super) fn pin_bits(pins: &[Vec<Pin>]) -> f32 {
    pins.iter().map(|pins| FIRST_PIN_BITS + PIN_BITS * (pins.len() - 1) as f32).sum()
}

#[derive(Clone)]
struct Tree {
    pins: Vec<Pin>,
    /// Every byte's, from the heaviest.
    ranks: Vec<u16>,
    /// For one byte: its average length, and the probability of each next tree.
    length: f32,
    nexts: Vec<f32>,
}

impl Tree {
    fn value(&self, costs: &[f32]) -> f32 {
        self.length + self.nexts.iter().zip(costs).map(|(p, cost)| p * cost).sum::<f32>()
    }
}

struct Search<'a> {
    counts: &'a Counts,
    builder: Builder,
    trees: usize,
}

/// The pins for these costs, and about how many bits the counted bytes then take.
pub(super) fn pins(
    counts: &Counts,
    costs: &[u8],
    trees: usize,
    effort: Effort,
) -> Option<(Vec<Vec<Pin>>, f32)> {
    let mut search = Search { counts, builder: Builder::new(costs), trees };
    let plain = |tree| {
        search.build(tree, vec![Pin { at: 0, rank: search.builder.first_rank(trees, tree) }])
    };
    // Each tree keeps its earlier forms, as one of them may suit the last costs best.
    let mut forms: Vec<Vec<Tree>> =
        (0..trees).map(plain).map(|tree| Some(vec![tree?])).collect::<Option<_>>()?;
    let symbols = forms[0][0].ranks.len();
    let steps = (effort.search * counts.total as f32) as usize / (trees * symbols * TRIES);
    let ideal = |tree: usize| -log2(1.0 - tree as f32 / (2 * trees) as f32);
    let mut costs: Vec<f32> = (0..trees).map(ideal).collect();
    let (depth, passes) = (steps.min(symbols - 1), (steps / (symbols - 1)).clamp(1, MAX_PASSES));
    let breadth = (steps / (passes * (symbols - 1))).clamp(1, MAX_BREADTH);
    for _ in (0..passes).filter(|_| depth > 0) {
        for (tree, forms) in forms.iter_mut().enumerate() {
            let start = vec![best(forms, &costs).clone()];
            let improve = |beam, at| search.improve(tree, beam, at, breadth, &costs);
            forms.push((0..depth).fold(start, improve).swap_remove(0));
        }
        settle(&forms, &mut costs);
    }
    let length = settle(&forms, &mut costs);
    let pins = forms.iter().map(|forms| best(forms, &costs).pins.clone());
    Some((pins.collect(), length * counts.total as f32))
}

fn best<'a>(forms: &'a [Tree], costs: &[f32]) -> &'a Tree {
    let better = |a: &'a Tree, b: &'a Tree| if b.value(costs) < a.value(costs) { b } else { a };
    forms[1..].iter().fold(&forms[0], better)
}

/// Brings the costs nearer to those of the best forms, and returns the average length. Half steps
/// keep a cycle of trees from swinging for ever.
fn settle(forms: &[Vec<Tree>], costs: &mut [f32]) -> f32 {
    let (mut values, mut length) = (vec![0.0; costs.len()], 0.0);
    for _ in 0..ROUNDS {
        for (value, forms) in values.iter_mut().zip(forms) {
            *value = best(forms, costs).value(costs);
        }
        length = values[0];
        costs
            .iter_mut()
            .zip(&values)
            .for_each(|(cost, value)| *cost = (*cost + value - length) / 2.0);
    }
    length
}

impl Search<'_> {
    fn build(&mut self, tree: usize, pins: Vec<Pin>) -> Option<Tree> {
        let words = self.builder.tree(self.trees, tree, &pins)?.short;
        let (mut bits, mut nexts, total) = (0, [0; 32], self.counts.total as f32);
        for word in &words {
            let count = self.counts.of[usize::from(word.byte)];
            bits += count * u32::from(word.length);
            nexts[usize::from(word.next)] += count;
        }
        Some(Tree {
            pins,
            ranks: words.iter().map(|word| rank(word, self.trees)).collect(),
            length: bits as f32 / total,
            nexts: nexts[..self.trees].iter().map(|&count| count as f32 / total).collect(),
        })
    }

    /// Tries other ranks for one byte in each form, with the construction's choices for the bytes
    /// after it: the nearest ranks, and the leaves on either side. Keeps the best, in order.
    fn improve(
        &mut self,
        tree: usize,
        mut beam: Vec<Tree>,
        at: usize,
        breadth: usize,
        costs: &[f32],
    ) -> Vec<Tree> {
        let (trees, pin_cost) = (self.trees as u16, PIN_BITS / self.counts.total as f32);
        for form in 0..beam.len() {
            let now = beam[form].ranks[at];
            let (above, leaf) = (now.saturating_sub(1), |rank: u16| rank / trees * trees);
            let mut ranks: [u16; TRIES] =
                [above, now + 1, now.saturating_sub(2), now + 2, leaf(above), leaf(now + trees)];
            ranks.order_by(Ord::cmp);
            let kept: Vec<Pin> =
                beam[form].pins.iter().copied().filter(|pin| usize::from(pin.at) < at).collect();
            for rank in
                ranks.chunk_by(|a, b| a == b).map(|same| same[0]).filter(|&rank| rank != now)
            {
                beam.extend(self.build(tree, [&kept[..], &[Pin { at: at as u8, rank }]].concat()));
            }
        }
        let value = |form: &Tree| form.value(costs) + pin_cost * form.pins.len() as f32;
        beam.order_by(|a, b| value(a).total_cmp(&value(b)));
        beam.truncate(breadth);
        beam
    }
}
