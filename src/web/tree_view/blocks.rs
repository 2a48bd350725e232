//! The bar: its still pieces, and what is lit on them.

use std::collections::HashMap;
use std::fmt::Write;

use yew::prelude::*;

use super::shapes::{fate_class, verdict};
use crate::order::{Order, distinct};
use crate::view::bar::{BAND, Bar, Caption, Kind, Light, Lit, Piece, Rect};
use crate::view::camera::View;
use crate::view::figure::Figure;
use crate::view::fit::Fitted;
use crate::view::marks::{Fate, Marks};
use crate::view::picture::{Pair, pixels};
use crate::web::ui::{Shared, hue};

/// A narrower piece has no text and does not glide, so it shares one element with its like.
const OWN_ELEMENT: f64 = 9.0;

#[derive(Properties, PartialEq)]
pub(super) struct BlocksProps {
    pub figure: Shared<Figure>,
    pub bar: Shared<Bar>,
    /// While one picture turns into the other: the tree, whose nodes the pieces come from or go to.
    pub tree: Option<(Shared<Fitted>, View)>,
}

/// The class of a kind of piece.
fn kind_class(kind: Kind) -> &'static str {
    match kind {
        Kind::Root => "is-root",
        Kind::Cell => "is-cell",
        Kind::Ghost => "is-ghost",
        Kind::Block => "is-block",
        Kind::Overlap => "is-overlap",
        Kind::Probability => "is-probability",
        Kind::Huffman => "is-huffman",
    }
}

fn piece_class(piece: &Piece) -> Classes {
    let is_inner = piece.kind == Kind::Block && piece.mode.is_some_and(|mode| !mode.is_whole());
    let is_crowd = piece.count > 0 && piece.symbol.is_none();
    classes!(
        kind_class(piece.kind),
        piece.mode.map(hue),
        is_inner.then_some("is-inner"),
        is_crowd.then_some("is-crowd")
    )
}

fn placed(rect: Rect) -> String {
    let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(pixels);
    format!("left:{x}px;top:{y}px;width:{width}px;height:{height}px")
}

fn line(points: &[Pair]) -> String {
    let points: Vec<String> =
        points.iter().map(|&(x, y)| format!("{} {}", pixels(x), pixels(y))).collect();
    format!("M{}", points.join("L"))
}

#[component]
pub(super) fn Blocks(BlocksProps { figure, bar, tree }: &BlocksProps) -> Html {
    let (mut wide, narrow): (Vec<&Piece>, Vec<&Piece>) = bar.pieces.iter().partition(|piece| {
        piece.rect.width >= OWN_ELEMENT || piece.kind == Kind::Overlap || piece.kind == Kind::Root
    });
    // An element must keep its order too from bar to bar, to glide to its new place.
    wide.order_by_key(|piece| (piece.kind, piece.key));
    let origin = |piece: &Piece| {
        let (fitted, view) = tree
            .as_ref()
            .filter(|_| matches!(piece.kind, Kind::Root | Kind::Cell | Kind::Block))?;
        let path = figure.tree.path(piece.node);
        let item = &fitted.scene.items
            [path.into_iter().rev().find_map(|node| fitted.scene.item_of(node))?];
        let size = view.scale * if piece.kind == Kind::Block { 26.0 } else { 8.0 };
        let (x, y) = view.to_panel((item.x, item.y));
        let [x, y, size] = [x - size / 2.0, y - size / 2.0, size].map(pixels);
        Some(format!(";--x:{x}px;--y:{y}px;--size:{size}px"))
    };
    let draw = |piece: &Piece| {
        let (origin, is_block) = (origin(piece), piece.kind == Kind::Block);
        let class = classes!("piece", piece_class(piece), origin.as_ref().map(|_| "has-node"));
        let id = match piece.kind {
            Kind::Root => Some("root"),
            Kind::Overlap => Some("overlap"),
            _ => None,
        };
        let is_node = piece.kind == Kind::Root
            || piece.kind == Kind::Cell
            || (is_block && piece.symbol.is_some());
        html! {
            <div key={piece.key.0} {class} style={placed(piece.rect) + &origin.unwrap_or_default()} data-testid={id} data-node={is_node.then(|| piece.node.to_string())} data-note={(!piece.note.is_empty()).then(|| piece.note.clone())}>
                if piece.count > 0 {
                    <span data-value={(!piece.value.is_empty()).then(|| piece.value.clone())}>{ &piece.label }</span>
                } else {
                    { &piece.label }
                }
            </div>
        }
    };
    let mut paths: HashMap<String, String> = HashMap::new();
    for piece in narrow {
        let Rect { x, width, .. } = piece.rect;
        let gap = (width / 4.0).min(1.0);
        let mut add = |class: String, top: f64, bottom: f64| {
            let [x, top, width, bottom] = [x + gap / 2.0, top, width - gap, bottom].map(pixels);
            let _ = write!(paths.entry(class).or_default(), "M{x} {top}h{width}V{bottom}H{x}z");
        };
        let (class, bottom) = (piece_class(piece).to_string(), piece.rect.bottom());
        if piece.kind == Kind::Block {
            add(format!("{class} is-column"), piece.rect.y, bottom);
        }
        add(class, if piece.kind == Kind::Block { bottom - BAND } else { piece.rect.y }, bottom);
    }
    let links: String = bar.links.iter().map(|link| line(link)).collect();
    let caption = |Caption { text, place: (x, y), is_right }: &Caption| {
        html! { <text class={is_right.then_some("is-right")} x={pixels(*x)} y={pixels(*y)}>{ text }</text> }
    };
    html! {
        <>
            <div>{ for wide.into_iter().map(draw) }</div>
            <svg class="bar-lines">
                <g class="narrow">{ for distinct(paths.into_iter()).into_iter().rev().map(|(class, d)| html! { <path {class} {d} /> }) }</g>
                // New lines fade in, as the pieces that they join are still on their way.
                <g><path key={links.clone()} class="links" d={links.clone()} /></g>
                <path class="lens" d={bar.lens.map(|corners| line(&corners))} />
                <g>{ for bar.captions.iter().map(caption) }</g>
            </svg>
        </>
    }
}

/// What the step lights, and a frame around each piece of what is pointed at.
pub(super) fn lights(figure: &Figure, bar: &Bar, marks: &Marks, pointed: Option<usize>) -> Html {
    let light = |Light { lit, rect, depth, label }: Light| {
        let (name, fate) = match lit {
            Lit::Traced => ("is-traced", None),
            Lit::Peeked(fate) => ("is-peeked", Some(fate)),
            Lit::Settled => ("is-settled", None),
            Lit::Next => ("is-next", None),
            Lit::Span(fate) => ("is-span", fate),
            Lit::Retried(fate) => ("is-retried", Some(fate)),
        };
        let id = match lit {
            Lit::Span(_) => Some("marker"),
            Lit::Retried(_) => Some("trial"),
            _ => None,
        };
        let badge = fate.filter(|&fate| fate != Fate::Open && name == "is-retried");
        html! {
            <div key={format!("{name}{depth}")} class={classes!("light", name, fate.map(fate_class))} style={placed(rect)} data-testid={id}>
                { label }
                if let Some(fate) = badge { <svg viewBox="-11 -11 22 22">{ verdict(fate) }</svg> }
            </div>
        }
    };
    let pointed = pointed.map(|index| &bar.pieces[index]);
    let is_pointed = |piece: &&Piece| {
        pointed
            .is_some_and(|p| p.key == piece.key || (p.symbol.is_some() && p.symbol == piece.symbol))
    };
    let frame = |piece: &Piece| html! { <div class="light pointed" style={placed(piece.rect)} /> };
    html! {
        <div class="overlay">
            <div>{ for bar.lights(figure, marks).into_iter().map(light) }</div>
            <div>{ for bar.pieces.iter().filter(is_pointed).map(frame) }</div>
        </div>
    }
}
