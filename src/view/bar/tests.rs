use proptest::prelude::*;

use super::*;
use crate::code::valid::build_trees;
use crate::code::{Code, Codeword, Family, huffman, random};
use crate::solve::{Method, Options, solve};
use crate::source::Source;
use crate::view::marks::{Marks, Trial};

const PANEL: Pair = (404.0, 320.0);
/// So wide that no block of a small tree is too narrow for it.
const WIDE: Pair = (1e9, 320.0);

fn of_kind(bar: &Bar, kind: Kind) -> Vec<&Piece> {
    bar.pieces.iter().filter(|piece| piece.kind == kind).collect()
}

fn optimum(weights: &[f64], family: Family) -> (Code, Vec<Figure>) {
    let source = Source::from_weights(weights).unwrap();
    let code =
        solve(&source, &Options { method: Method::Dp, ..Options::new(family) }).unwrap().code;
    let figures = Figure::all(&code, source.probabilities()).collect();
    (code, figures)
}

/// The width that the blocks leave unused, after checking that they lie side by side in the mode.
fn unused(figure: &Figure, bar: &Bar) -> f64 {
    let root = of_kind(bar, Kind::Root)[0].rect;
    let (mut x, mut unused, mut count) = (root.x, 0.0, 0);
    for block in of_kind(bar, Kind::Block) {
        assert!(block.rect.x >= x - 1e-4, "{block:?} starts before {x}");
        (unused, x, count) = (unused + block.rect.x - x, block.rect.right(), count + block.count);
    }
    assert!(x <= root.right() + 1e-4 && of_kind(bar, Kind::Overlap).is_empty());
    assert_eq!(count, figure.tree.codewords().len());
    unused + root.right() - x
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_blocks_of_an_optimal_binary_code_tile_each_mode(
        weights in prop::collection::vec(1.0..1000.0_f64, 3..24),
    ) {
        for figure in optimum(&weights, Family::BINARY).1 {
            let bar = Bar::new(&figure, WIDE, Frame::WHOLE, true);
            // A slot that a tree leaves empty is a missing child of a complete node.
            let nodes = figure.tree.nodes().iter().filter(|node| node.symbol.is_none());
            let empty = nodes.flat_map(|node| [0, 1].map(|digit| (node, digit))).filter(|(node, digit)| {
                node.room.after(*digit).is_whole()
                    && node.children.iter().all(|&child| figure.tree.nodes()[child].digit != *digit)
            });
            let empty: f64 = empty.map(|(node, _)| bar.width / f64::from(2 << node.depth)).sum();
            prop_assert!((unused(&figure, &bar) - empty).abs() < 1e-3);
            let (root, chances) = (of_kind(&bar, Kind::Root)[0].rect, of_kind(&bar, Kind::Probability));
            let total: f64 = chances.iter().map(|piece| piece.rect.width).sum();
            prop_assert!((total - root.width).abs() < 1e-3, "so do the probabilities");
        }
    }

    #[test]
    fn the_blocks_of_any_code_lie_apart_in_the_mode_and_have_their_widths(seed: u64, count in 1..9_usize) {
        let mut dice = oorandom::Rand32::new(seed);
        let family = random::family(&mut dice);
        let code = random::code(&mut dice, family, count);
        for figure in Figure::all(&code, &[]) {
            let (tree, bar) = (&figure.tree, Bar::new(&figure, WIDE, Frame::WHOLE, true));
            let width = |s: usize| {
                let depth = tree.codewords()[s].digits().len() as i32;
                tree.next_mode(s).width() * (family.radix() as f64).powi(-depth)
            };
            let kraft = tree.mode().width() - (0..count).map(width).sum::<f64>();
            prop_assert!((unused(&figure, &bar) / bar.width - kraft).abs() < 1e-7);
        }
    }
}

#[test]
fn the_opening_example_shows_three_quarters_against_a_half() {
    let figures = optimum(&[45.0, 30.0, 20.0, 5.0], Family::BINARY).1;
    let bar = Bar::new(&figures[0], (800.0, 320.0), Frame::WHOLE, true);
    let c = bar.pieces.iter().filter(|piece| piece.symbol == Some(2));
    let c: Vec<String> = c.map(|piece| format!("{} {}", piece.value, piece.note)).collect();
    assert_eq!(c, ["3/16 3/4 of 11", "20% ", "1/8 "]);
    let captions: Vec<&str> = bar.captions.iter().map(|caption| &*caption.text).collect();
    assert_eq!(
        captions,
        ["probability", "this tree wastes 0.013 bits", "Huffman", "Huffman wastes 0.08 bits"]
    );
}

#[test]
fn the_span_lies_within_the_block_just_when_the_symbol_is_emitted() {
    let figures = optimum(&[45.0, 30.0, 20.0, 5.0], Family::BINARY).1;
    let (tree, bar) = (&figures[0].tree, Bar::new(&figures[0], PANEL, Frame::WHOLE, true));
    let block = of_kind(&bar, Kind::Block).into_iter().find(|p| p.symbol == Some(2)).unwrap().rect;
    let is_within = |digits: &[u8]| {
        let [below, _] = Trial::both(tree, tree.node_of(2), digits, false);
        let marks = Marks { trials: vec![below], ..Marks::at(tree.node_of(2)) };
        let span = bar.lights(&figures[0], &marks).pop().unwrap().rect;
        span.x >= block.x && span.right() <= block.right()
    };
    assert_eq!(
        [&[][..], &[0], &[0, 0], &[0, 1], &[1]].map(is_within),
        [false, false, false, true, true]
    );
}

#[test]
fn a_draft_shows_where_its_blocks_overlap() {
    let overlaps = |index: usize, words: [(&[u8], usize); 2]| {
        let labels = ["a".to_owned(), "b".to_owned()];
        let words = words.map(|(digits, next)| Codeword::new(digits.to_vec(), next)).to_vec();
        let trees = [0, 1].map(|index| (index, None, words.clone())).to_vec();
        let tree = build_trees(Family::BINARY, &labels, trees).unwrap().remove(index);
        let bar = Bar::new(&Figure::new(tree, &labels, &[]), PANEL, Frame::WHOLE, false);
        let ends =
            |piece: &Piece| [piece.rect.x, piece.rect.right()].map(|x| (x - PADDING) / bar.width);
        of_kind(&bar, Kind::Overlap).into_iter().map(ends).collect::<Vec<_>>()
    };
    assert_eq!(overlaps(0, [(&[1], 1), (&[1, 0], 0)]), [[0.625, 0.75]]);
    assert_eq!(overlaps(0, [(&[0], 0), (&[0], 0)]), [[0.0, 0.5]]);
    assert_eq!(overlaps(1, [(&[0], 0), (&[1], 0)]), [[0.0, 0.25]]);
}

#[test]
fn the_marker_stays_wide_and_the_pieces_few_at_any_depth() {
    let steep: Vec<f64> = (0..400).map(|i| 0.4_f64.powi(i)).collect();
    let flat: Vec<f64> = (1..=4000).map(|i| 1.0 / f64::from(i)).collect();
    for (weights, radix) in [(&steep, 2), (&flat, 2), (&flat, 3), (&flat, 16)] {
        let source = Source::from_weights(weights).unwrap();
        let code = huffman(&source, radix).unwrap();
        let figure = Figure::all(&code, source.probabilities()).next().unwrap();
        let tree = &figure.tree;
        for node in tree.path(tree.node_of(weights.len() - 1)) {
            let bar = Bar::new(&figure, PANEL, Frame::following(tree, node, 0, PANEL.0), true);
            let span = bar.lights(&figure, &Marks::at(node)).pop().unwrap().rect;
            assert!(span.width >= LEGIBLE_CELL && bar.pieces.len() < 700);
            for Rect { x, y, width, height } in bar.pieces.iter().map(|p| p.rect).chain([span]) {
                assert!(x >= 0.0 && y >= 0.0 && x + width <= PANEL.0 && y + height <= PANEL.1);
            }
        }
    }
}
