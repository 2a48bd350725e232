//! Pointing at the parts of either picture, walking them with the keys, and what each then says.

use super::bar::{Bar, Kind, Piece};
use super::figure::Figure;
use super::fit::Fitted;
use super::number::percent;
use super::picture::{Key, Pair};
use super::scene::{Shape, run_text};
use crate::code::{ROOT, Side, digits_text};
use crate::source::label::quoted;
use crate::source::phrase::counted;

/// A part that can be pointed at.
pub(crate) struct Spot {
    pub symbol: Option<usize>,
    pub centre: Pair,
    /// If it stands for what is too small to show: the nodes to show when it is selected.
    pub opens: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrow {
    Up,
    Down,
    Left,
    Right,
}

/// A picture's parts, by their index.
pub(crate) trait Spots {
    fn count(&self) -> usize;
    fn key(&self, index: usize) -> Key;
    fn spot(&self, figure: &Figure, index: usize) -> Spot;
    fn at(&self, point: Pair) -> Option<usize>;
    fn walk(&self, from: usize, arrow: Arrow) -> Option<usize>;
    fn describe(&self, figure: &Figure, index: usize) -> String;
    /// The part that shows a symbol.
    fn of_symbol(&self, figure: &Figure, symbol: usize) -> Option<usize>;

    fn find(&self, key: Key) -> Option<usize> {
        (0..self.count()).find(|&index| self.key(index) == key)
    }
}

impl Spots for Fitted {
    fn count(&self) -> usize {
        self.scene.items.len()
    }

    fn key(&self, index: usize) -> Key {
        self.scene.items[index].key
    }

    fn spot(&self, figure: &Figure, index: usize) -> Spot {
        let item = &self.scene.items[index];
        let opens = match item.folded[..] {
            // A run opens in its middle, so that a few selections reach any node of it.
            [first, last] if item.is_run => {
                let run = &figure.tree.path(last)[figure.tree.nodes()[first].depth..];
                vec![run[run.len() / 2]]
            }
            _ => item.folded.clone(),
        };
        Spot { symbol: item.symbol(&figure.tree), centre: (item.x, item.y), opens }
    }

    fn at(&self, (x, y): Pair) -> Option<usize> {
        self.scene.items.iter().position(|item| {
            (item.x - x).abs() <= item.width / 2.0 + 3.0
                && (item.y - y).abs() <= item.radius().max(13.0)
        })
    }

    fn walk(&self, from: usize, arrow: Arrow) -> Option<usize> {
        let items = &self.scene.items;
        let is_level = |&other: &usize| items[other].y == items[from].y;
        match arrow {
            Arrow::Up => Some(items[from].parent),
            Arrow::Down => items.get(from + 1).filter(|next| next.parent == from).map(|_| from + 1),
            Arrow::Left => (0..from).rfind(is_level),
            Arrow::Right => (from + 1..items.len()).find(is_level),
        }
    }

    fn describe(&self, figure: &Figure, index: usize) -> String {
        let (item, tree) = (&self.scene.items[index], &figure.tree);
        let is_in_mode = || {
            let digits = item.digits.chars().map_while(|c| c.to_digit(16)).map(|d| d as u8);
            let digits: Vec<u8> = tree.digits_to(item.node).into_iter().chain(digits).collect();
            tree.mode().side(&digits) != Side::Outside
        };
        match (item.shape, item.symbol(tree)) {
            (_, Some(symbol)) => symbol_words(figure, symbol),
            (Shape::Node(_), None) => node_words(figure, item.node),
            (Shape::Folded, _) if item.is_run => {
                let [first, last] = [0, 1].map(|end| tree.nodes()[item.folded[end]].depth);
                format!(
                    "{} of the path, shortened · select to open",
                    counted(last - first + 1, "node")
                )
            }
            (Shape::Folded, _) => {
                let count = item.folded.iter().map(|&node| figure.subtrees()[node].symbols).sum();
                format!("{} folded · select to open", counted(count, "symbol"))
            }
            (Shape::Ghost, _) if is_in_mode() => {
                format!("dead end · no codeword goes on with {} here", item.digits)
            }
            (Shape::Ghost, _) => ghost_words(figure),
        }
    }

    fn of_symbol(&self, figure: &Figure, symbol: usize) -> Option<usize> {
        self.scene.item_of(figure.tree.node_of(symbol))
    }
}

impl Spots for Bar {
    fn count(&self) -> usize {
        self.pieces.len()
    }

    fn key(&self, index: usize) -> Key {
        self.pieces[index].key
    }

    fn spot(&self, _: &Figure, index: usize) -> Spot {
        let Piece { kind, rect, node, symbol, .. } = self.pieces[index];
        let is_crowd = kind == Kind::Block && symbol.is_none();
        let centre = (rect.x + rect.width / 2.0, rect.y + rect.height / 2.0);
        Spot { symbol, centre, opens: is_crowd.then_some(node).into_iter().collect() }
    }

    fn at(&self, (x, y): Pair) -> Option<usize> {
        let holds = |Piece { rect, .. }: &Piece| {
            (rect.x..=rect.right()).contains(&x) && (rect.y..=rect.bottom()).contains(&y)
        };
        self.pieces.iter().rposition(holds)
    }

    /// The root, the blocks and the two rows of references are a row each.
    fn walk(&self, from: usize, arrow: Arrow) -> Option<usize> {
        const ROWS: [Kind; 4] = [Kind::Root, Kind::Block, Kind::Probability, Kind::Huffman];
        let row = ROWS.iter().rposition(|&kind| kind <= self.pieces[from].kind)?;
        let pieces = |row: usize| {
            (0..self.count()).filter(move |&i| Some(&self.pieces[i].kind) == ROWS.get(row))
        };
        let place = pieces(row).position(|index| index == from).unwrap_or(0);
        let (row, place) = match arrow {
            Arrow::Up => (row.checked_sub(1)?, place),
            Arrow::Down => (row + 1, place),
            Arrow::Left => (row, place.checked_sub(1)?),
            Arrow::Right => (row, place + 1),
        };
        pieces(row).take(place + 1).last()
    }

    fn describe(&self, figure: &Figure, index: usize) -> String {
        let (piece, tree) = (&self.pieces[index], &figure.tree);
        match (piece.kind, piece.symbol) {
            (Kind::Root, _) => format!("all that {} writes begins in {}", tree.name(), tree.mode()),
            (Kind::Cell, _) => node_words(figure, piece.node),
            (Kind::Ghost, _) => ghost_words(figure),
            (Kind::Overlap, _) => "overlap · digits that fall here have two meanings".into(),
            (Kind::Block, None) => {
                format!("{} · select to zoom in", counted(piece.count, "symbol"))
            }
            (_, None) => counted(piece.count, "symbol"),
            (Kind::Block, Some(symbol)) => {
                format!("{} · width {}", symbol_words(figure, symbol), tree.share_text(symbol))
            }
            (_, Some(symbol)) => format!(
                "{}{} · {} in Huffman’s code",
                quoted(figure.labels().whole(symbol)),
                chance(figure.probability(symbol)),
                counted(figure.huffman_depths()[symbol], tree.family().unit()),
            ),
        }
    }

    fn of_symbol(&self, _: &Figure, symbol: usize) -> Option<usize> {
        self.pieces.iter().position(|piece| piece.symbol == Some(symbol))
    }
}

fn chance(probability: Option<f64>) -> String {
    probability.map(|p| format!(" · {}", percent(p))).unwrap_or_default()
}

fn symbol_words(figure: &Figure, symbol: usize) -> String {
    let (tree, family) = (&figure.tree, figure.tree.family());
    let (word, next) = (&tree.codewords()[symbol], tree.next_mode(symbol));
    let digits = if word.digits().len() > 64 { run_text(word.digits()) } else { word.shown() };
    format!(
        "{} · codeword {digits} · {}{} · next {}",
        quoted(figure.labels().whole(symbol)),
        family.kind_name(family.symbol_kind(next)),
        chance(figure.probability(symbol)),
        family.tree_name(word.next(), next)
    )
}

fn node_words(figure: &Figure, node: usize) -> String {
    let (tree, below) = (&figure.tree, figure.subtrees()[node]);
    let digits = tree.digits_to(node);
    let digits = if digits.len() > 32 { run_text(&digits) } else { digits_text(&digits) };
    format!(
        "{} · {} · {} from here down{}",
        tree.family().kind_name(tree.nodes()[node].kind),
        if node == ROOT { "the root".into() } else { format!("at {digits}") },
        counted(below.symbols, "symbol"),
        chance(figure.probability(0).map(|_| below.probability))
    )
}

fn ghost_words(figure: &Figure) -> String {
    let (name, ghosts) = (figure.tree.name(), figure.tree.mode().ghosts_text());
    format!("ghost · {name} never starts with {ghosts}: that continues in the tree before")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::bar::Frame;
    use crate::view::design::gallery;
    use crate::view::scene::{Extent, Scene};

    #[test]
    fn the_keys_reach_a_symbol_and_it_speaks_in_both_pictures() {
        use Arrow::{Down, Right};
        let exhibit = gallery::find("binary").unwrap();
        let (code, source) = (exhibit.draft().code().unwrap(), exhibit.source().unwrap());
        let figure = Figure::all(&code, source.probabilities()).next().unwrap();
        let words = |spots: &dyn Spots, arrows: &[Arrow]| {
            let index = arrows.iter().fold(0, |from, &arrow| spots.walk(from, arrow).unwrap());
            assert_eq!(spots.at(spots.spot(&figure, index).centre), Some(index));
            spots.describe(&figure, index)
        };
        let scene = Scene::new(&figure.tree, figure.labels(), Extent::default(), 50.0);
        let c = "“c” · codeword 11 · master · 20% · next T₁";
        assert_eq!(words(&Fitted { scene, scale: 1.0 }, &[Down, Right, Down, Right]), c);
        let bar = Bar::new(&figure, (400.0, 300.0), Frame::WHOLE, true);
        assert_eq!(words(&bar, &[Down, Right, Right, Right]), format!("{c} · width 3/16"));
        assert_eq!(words(&bar, &[Down, Down, Down]), "“a” · 45% · 1 bit in Huffman’s code");
    }
}
