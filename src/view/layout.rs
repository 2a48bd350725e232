//! Tidy tree layout, after Reingold and Tilford.

/// A node to place. A tree is a list of these in preorder, with the root first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// The index of its parent. The root's is ignored.
    pub parent: usize,
    pub width: f64,
}

/// The left and right edge of a subtree on each level, deepest first, so that a parent is a push.
/// The edges are relative to the subtree's root once `shift` is added.
#[derive(Default)]
struct Outline {
    levels: Vec<(f64, f64)>,
    shift: f64,
}

impl Outline {
    /// How far right of this outline's origin `right` must stand to touch it.
    fn clearance(&self, right: &Self) -> f64 {
        let levels = self.levels.iter().rev().zip(right.levels.iter().rev());
        levels.map(|(a, b)| a.1 + self.shift - b.0 - right.shift).fold(f64::MIN, f64::max)
    }

    /// Joins two outlines in time linear in the shallower, which keeps the whole layout linear.
    fn join(self, other: Self) -> Self {
        let (mut deep, shallow) =
            if self.levels.len() >= other.levels.len() { (self, other) } else { (other, self) };
        let shift = shallow.shift - deep.shift;
        for (a, b) in deep.levels.iter_mut().rev().zip(shallow.levels.iter().rev()) {
            *a = (a.0.min(b.0 + shift), a.1.max(b.1 + shift));
        }
        deep
    }
}

/// The centre of each block, with the leftmost edge at 0. Blocks of one level are at least `gap`
/// apart and keep their order, and a parent is centred over its children.
pub(crate) fn tidy(blocks: &[Block], gap: f64) -> Vec<f64> {
    let mut children: Vec<Vec<usize>> = vec![Vec::new(); blocks.len()];
    for (i, block) in blocks.iter().enumerate().skip(1) {
        children[block.parent].push(i);
    }
    let mut outlines: Vec<Outline> = blocks.iter().map(|_| Outline::default()).collect();
    let mut x = vec![0.0; blocks.len()];
    for (i, block) in blocks.iter().enumerate().rev() {
        let mut outline = Outline::default();
        let mut span = 0.0;
        for (nth, &child) in children[i].iter().enumerate() {
            let mut next = std::mem::take(&mut outlines[child]);
            if nth > 0 {
                span = outline.clearance(&next) + gap;
            }
            x[child] = span;
            next.shift += span;
            outline = outline.join(next);
        }
        children[i].iter().for_each(|&child| x[child] -= span / 2.0);
        outline.shift -= span / 2.0;
        let half = block.width / 2.0;
        outline.levels.push((-half - outline.shift, half - outline.shift));
        outlines[i] = outline;
    }
    for (i, block) in blocks.iter().enumerate().skip(1) {
        x[i] += x[block.parent];
    }
    let left = x.iter().zip(blocks).map(|(x, block)| x - block.width / 2.0).fold(0.0, f64::min);
    x.into_iter().map(|x| x - left).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parent_is_centred_over_its_children() {
        let blocks =
            [(0, 4.0), (0, 10.0), (0, 20.0)].map(|(parent, width)| Block { parent, width });
        assert_eq!(tidy(&blocks, 5.0), [15.0, 5.0, 25.0]);
    }

    #[test]
    fn blocks_of_any_tree_keep_their_order_and_their_distance() {
        let mut random = oorandom::Rand32::new(7);
        for _ in 0..300 {
            let (mut blocks, mut depths) = (vec![Block { parent: 0, width: 8.0 }], vec![0]);
            let mut path = vec![0];
            for i in 1..random.rand_range(1..200) as usize {
                path.truncate(path.len().saturating_sub(random.rand_range(0..3) as usize).max(1));
                let width = random.rand_range(1..90).into();
                blocks.push(Block { parent: path[path.len() - 1], width });
                depths.push(path.len());
                path.push(i);
            }
            let mut right_edges = vec![-6.0; blocks.len()];
            for ((block, x), depth) in blocks.iter().zip(tidy(&blocks, 6.0)).zip(depths) {
                assert!(x - block.width / 2.0 >= right_edges[depth] + 6.0 - 1e-9);
                right_edges[depth] = x + block.width / 2.0;
            }
        }
    }
}
