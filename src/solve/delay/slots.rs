//! Every slot that a tree of one mode can have down to some depth, and what can be done with it.

use super::frontier::order;
use super::grid::{Grid, Margins, Node};

/// Stands for a leftover that is empty.
pub(super) const NO_SLOT: usize = 0;
/// Stands for every slot below the depth limit. It is worth nothing, and has no choices.
pub(super) const DEEP: usize = 1;
/// Stands for every place below the depth limit, which it prices as the cheapest of them.
pub(super) const DEEP_PLACE: usize = 0;

/// A way to use a slot: a symbol on its node, or a split at its middle.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub mode: Margins,
    /// The symbol's place. A split has none.
    pub place: Option<usize>,
    /// The slots that remain, left and right.
    pub leftovers: [usize; 2],
}

#[derive(Default)]
pub(super) struct Slot {
    pub depth: usize,
    /// Of two mirror images, the one with the larger left margin.
    pub margins: Margins,
    /// Whether it is below a master of AIFV-m that could not be a leaf, and so must be used.
    pub required: bool,
    /// The split comes first.
    pub choices: Vec<Choice>,
}

/// The slots of a tree. Each comes after its leftovers, so the root is the last.
pub(super) struct Slots {
    pub list: Vec<Slot>,
    /// How many choices they have in all.
    pub choices: usize,
    /// A *place* is all that a symbol's cost depends on: its depth and its next tree.
    places: Vec<(usize, usize)>,
    /// From this depth on, no mode or leftover has two margins. That leaves out some trees.
    one_sided_from: usize,
    /// By depth and tree: the place, and the slots that are not required and that are. 0 for none.
    known: Vec<[usize; 3]>,
}

impl Slots {
    pub fn new(grid: &Grid, mode: Margins, depth_limit: usize, one_sided_from: usize) -> Self {
        let mut slots = Self {
            list: vec![Slot::default(), Slot::default()],
            choices: 0,
            places: vec![(depth_limit + 1, 0)],
            one_sided_from,
            known: vec![[0; 3]; (depth_limit + 1) * grid.modes.len()],
        };
        slots.add(grid, 0, mode, false);
        slots.known = Vec::new();
        slots
    }

    pub fn root(&self) -> usize {
        self.list.len() - 1
    }

    fn add(&mut self, grid: &Grid, depth: usize, (a, b): Margins, required: bool) -> usize {
        let (margins @ (a, b), half) = ((a.max(b), a.min(b)), grid.half);
        let at = |mode: Margins| grid.tree(mode).map(|tree| depth * grid.modes.len() + tree);
        let Some(own) = at(margins).filter(|&own| own < self.known.len()) else { return DEEP };
        if self.known[own][1 + usize::from(required)] > 0 {
            return self.known[own][1 + usize::from(required)];
        }
        let modes = (a..half).flat_map(|x| (b..half).map(move |y| (x, y)));
        let one_sided = depth >= self.one_sided_from;
        let mut choices = Vec::new();
        for mode @ (x, y) in [(half, half)].into_iter().chain(modes) {
            let is_mirror_image = a == b && x < y;
            let is_bare_master = grid.masters && x == a && a > 0;
            if x < half && (is_mirror_image || is_bare_master || one_sided && x > 0 && y > 0) {
                continue;
            }
            let leftovers = grid.leftovers(Node { depth, bits: 0 }, margins, mode);
            let two_sided = leftovers.iter().flatten().any(|(_, (a, b))| *a > 0 && *b > 0);
            let place = match (x < half).then(|| at(mode)) {
                None => None,
                Some(Some(at)) if !(one_sided && two_sided) => {
                    if self.known[at][0] == 0 {
                        self.known[at][0] = self.places.len();
                        self.places.push((depth, at % grid.modes.len()));
                    }
                    Some(self.known[at][0])
                }
                Some(_) => continue,
            };
            let required = grid.masters && a > 0 && place.is_some();
            let leftovers = leftovers.map(|leftover| {
                leftover.map_or(NO_SLOT, |(node, slot)| self.add(grid, node.depth, slot, required))
            });
            choices.push(Choice { mode, place, leftovers });
        }
        self.known[own][1 + usize::from(required)] = self.list.len();
        self.choices += choices.len();
        self.list.push(Slot { depth, margins, required, choices });
        self.root()
    }
}

/// The places of some [`Slots`], at one round's costs.
pub(super) struct Places {
    pub costs: Vec<f64>,
    /// The places, cheapest first. A place's position here is its *rank*.
    pub by_cost: Vec<usize>,
    pub ranks: Vec<usize>,
    /// For each slot, the least rank of a place in it or below it.
    pub least_ranks: Vec<usize>,
}

impl Places {
    pub fn new(slots: &Slots, tree_costs: &[f64]) -> Self {
        let cost = |&(depth, tree): &(usize, usize)| depth as f64 + tree_costs[tree];
        let costs: Vec<f64> = slots.places.iter().map(cost).collect();
        let by_cost = order(&mut costs.iter().copied());
        let ranks = order(&mut by_cost.iter().map(|&place| place as f64));
        let mut least_ranks = vec![ranks[DEEP_PLACE]; slots.list.len()];
        for (i, slot) in slots.list.iter().enumerate() {
            for choice in &slot.choices {
                let [left, right] = choice.leftovers.map(|slot| least_ranks[slot]);
                let own = ranks[choice.place.unwrap_or(DEEP_PLACE)];
                least_ranks[i] = least_ranks[i].min(own).min(left).min(right);
            }
        }
        Self { costs, by_cost, ranks, least_ranks }
    }

    /// The costs, with those below the rank `floor` too high to be of use.
    pub fn costs_from(&self, floor: usize) -> Vec<f64> {
        let highest = self.costs[self.by_cost[self.by_cost.len() - 1]];
        let cost = |(&cost, &rank): (&f64, &usize)| if rank < floor { highest } else { cost };
        self.costs.iter().zip(&self.ranks).map(cost).collect()
    }
}
