//! Canonical trees: the codewords that follow from each symbol's depth and next tree.
//!
//! Compressed files of format 1 store only those, so the order in which slots are handed out is part of the
//! file format and must never change.

use serde::{Deserialize, Serialize};

use super::error::CodeError;
use super::family::Family;
use super::mode::Room;
use super::notation::tree_name;
use super::tree::{Codeword, Tree, in_digit_order};
use super::valid::{Code, MAX_CODEWORD_DIGITS, TreeSpec};
use crate::order::Order;

/// Where a symbol stands in a tree. Lengths and transitions depend on nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "(usize, usize)", into = "(usize, usize)")]
pub(crate) struct Place {
    pub depth: usize,
    pub next: usize,
}

impl From<(usize, usize)> for Place {
    fn from((depth, next): (usize, usize)) -> Self {
        Self { depth, next }
    }
}

impl From<Place> for (usize, usize) {
    fn from(place: Place) -> Self {
        (place.depth, place.next)
    }
}

impl Tree {
    /// Each symbol's place.
    #[cfg(test)]
    pub(crate) fn places(&self) -> Vec<Place> {
        self.codewords()
            .iter()
            .map(|word| Place { depth: word.digits.len(), next: word.next })
            .collect()
    }

    /// The canonical T<sub>index</sub> with symbol t at `places[t]`.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn from_places(
        family: Family,
        index: usize,
        places: &[Place],
    ) -> Result<Self, CodeError> {
        Ok(Self::new(family, index, codewords(family, index, places)?, &|k| family.mode(k)))
    }
}

impl Code {
    /// The canonical code with these places in each tree, less the trees that T₀ cannot reach.
    pub(crate) fn from_places(
        family: Family,
        symbols: Vec<String>,
        trees: &[(usize, Vec<Place>)],
    ) -> Result<Self, CodeError> {
        let (family, mut built) = (family.widest(), Vec::<TreeSpec>::new());
        let mut wanted = vec![0];
        while let Some(index) = wanted.pop() {
            if built.iter().all(|tree| tree.0 != index)
                && let Some((_, places)) = trees.iter().find(|tree| tree.0 == index)
            {
                let words = codewords(family, index, places)?;
                wanted.extend(words.iter().map(Codeword::next).filter(|&next| next != 0));
                wanted.dedup();
                built.push((index, None, words));
            }
        }
        Self::of_family(family, symbols, built)
    }
}

/// Hands out each level's slots in order of their digits: to its leaves, then its other symbols by
/// next tree, with ties in symbol order. The slots left over become complete nodes. A master or
/// incomplete node that ends up with nothing below it becomes a leaf.
fn codewords(family: Family, index: usize, places: &[Place]) -> Result<Vec<Codeword>, CodeError> {
    let misfit =
        || CodeError::Malformed(format!("the depths of {} do not fit a tree", tree_name(index)));
    if places.iter().any(|p| p.depth > MAX_CODEWORD_DIGITS || p.next > family.last_tree()) {
        return Err(misfit());
    }
    let mut order: Vec<usize> = (0..places.len()).collect();
    order.order_by_key(|&symbol| places[symbol]);
    let mut words = vec![Codeword::new(Vec::new(), 0); places.len()];
    // The slots that a node opens in a room: with no symbol, and then with each next tree.
    let opened = |room: Room| -> Vec<Vec<Vec<u8>>> {
        let left = (0..=family.last_tree()).map(|next| room.without(family.mode(next)));
        std::iter::once(room).chain(left).map(Room::cells).collect()
    };
    let [by_root, by_others] = [index, 0].map(|tree| opened(family.mode(tree).into()));
    // The slots of this level, and of those below it.
    let mut levels: Vec<Vec<Vec<u8>>> = vec![Vec::new(); family.max_delay() + 2];
    levels[0].push(Vec::new());
    let (mut waiting, mut depth) = (&order[..], 0);
    while !waiting.is_empty() {
        let (here, deeper) =
            waiting.split_at(waiting.partition_point(|&s| places[s].depth == depth));
        let mut slots = std::mem::take(&mut levels[0]);
        if slots.len() < here.len() {
            return Err(misfit());
        }
        // They come as a few ascending runs, which a stable sort only merges.
        slots.order_by(Ord::cmp);
        slots.truncate(waiting.len());
        for (i, slot) in slots.into_iter().enumerate() {
            let held = here.get(i).map_or(0, |&symbol| 1 + places[symbol].next);
            for cell in &(if depth == 0 { &by_root } else { &by_others })[held] {
                levels[cell.len()].push([&slot[..], cell].concat());
            }
            if let Some(&symbol) = here.get(i) {
                words[symbol] = Codeword::new(slot, places[symbol].next);
            }
        }
        levels.rotate_left(1);
        (waiting, depth) = (deeper, depth + 1);
    }

    let order = in_digit_order(&words, family.radix());
    for (i, &symbol) in order.iter().enumerate() {
        if order
            .get(i + 1)
            .is_none_or(|&after| !words[after].digits.starts_with(&words[symbol].digits))
        {
            words[symbol].next = 0;
        }
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(radix: usize, index: usize, places: &[(usize, usize)]) -> Result<String, CodeError> {
        let places: Vec<Place> = places.iter().map(|&p| p.into()).collect();
        let words = codewords(Family::new(radix)?, index, &places)?;
        Ok(words.iter().map(|w| format!("{}>{}", w.shown(), w.next)).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn slots_are_handed_out_in_a_fixed_order() {
        assert_eq!(shown(2, 0, &[(1, 0), (2, 0), (2, 1), (4, 0)]).unwrap(), "0>0 10>0 11>1 1100>0");
        assert_eq!(
            shown(2, 1, &[(2, 0), (2, 0), (2, 1), (4, 0)]).unwrap(),
            "01>0 10>0 11>1 1100>0"
        );
        assert_eq!(shown(4, 1, &[(0, 2), (2, 0), (2, 0)]).unwrap(), "λ>2 10>0 11>0");
    }

    #[test]
    fn a_master_with_nothing_below_becomes_a_leaf() {
        assert_eq!(shown(2, 0, &[(1, 1), (1, 0)]).unwrap(), "1>0 0>0");
    }

    #[test]
    fn too_many_symbols_on_a_level_are_refused() {
        assert!(shown(2, 1, &[(1, 0), (1, 0)]).is_err());
        assert!(shown(2, 0, &[(0, 0), (9, 0)]).is_err());
    }
}
