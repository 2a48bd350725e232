//! The moving part of a tree: the lit path, the delay window's two traces, the marker, and rings.

use std::ops::Range;

use yew::prelude::*;

use super::shapes::{at, fate_class, pill, verdict};
use crate::code::Tree;
use crate::order::{Order, distinct};
use crate::view::marks::{Fate, Marks, Trial, Way};
use crate::view::picture::pixels;
use crate::view::scene::{CHIP, Item, Scene, chip_width};
use crate::view::trace::{TILE, Tile, Trace};

/// What is lit in a scene.
pub(super) struct Overlay<'a> {
    scene: &'a Scene,
    marks: &'a Marks,
    /// The winner is last, so that it lies on top.
    traces: Vec<(&'a Trial, Trace)>,
    pointed: Option<usize>,
}

fn ring(class: &'static str, item: &Item) -> Html {
    let height = 2.0 * item.radius() + 9.0;
    let width = height + if item.label.is_empty() { 0.0 } else { chip_width(&item.label) - CHIP };
    html! { <g key={item.key.0} class="ring-place" style={at(item.x, item.y)}>{ pill(class, width, height) }</g> }
}

impl<'a> Overlay<'a> {
    pub(super) fn new(
        tree: &Tree,
        scene: &'a Scene,
        marks: &'a Marks,
        pointed: Option<usize>,
    ) -> Self {
        let trace = |trial| Some((trial, Trace::new(tree, scene, trial)?));
        let mut traces: Vec<_> = marks.trials.iter().filter_map(trace).collect();
        traces.order_by_key(|(trial, _)| trial.fate == Fate::Won);
        Self { scene, marks, traces, pointed }
    }

    /// The items below the way that lost. Where the winner is in the same tree, it keeps its own.
    pub(super) fn ruled_out(&self) -> Range<usize> {
        let is_out = |trial: &Trial| {
            trial.fate == Fate::Lost && (trial.way == Way::Below || self.marks.cursor.is_none())
        };
        let lost = self.traces.iter().find(|trace| is_out(trace.0));
        lost.map_or(0..0, |(_, trace)| {
            let (top, items) = (trace.items[0], &self.scene.items);
            let below = items[top + 1..].iter().take_while(|item| item.y > items[top].y);
            top + 1..top + 1 + below.count()
        })
    }

    /// A line for each edge of a run of items, so that each glides with its edge. Those after the
    /// first `old` are drawn in.
    fn edges(&self, run: &[usize], old: usize) -> Html {
        let edge = |(nth, pair): (usize, &[usize])| {
            let (key, class) =
                (self.scene.items[pair[1]].key.0, (nth >= old).then_some("is-drawn"));
            html! { <path {key} {class} pathLength={class.map(|_| "1")} d={self.scene.path_data(pair)} /> }
        };
        run.windows(2).enumerate().map(edge).collect()
    }

    /// The items from the root to the marker, and how many edges lie above where it came from.
    fn path(&self) -> Option<(Vec<usize>, usize)> {
        let cursor = self.marks.cursor?;
        let path = self.scene.path(self.scene.item_of(cursor.node)?);
        let from = cursor.from.and_then(|from| self.scene.item_of(from));
        let old = path.iter().position(|&item| Some(item) == from).unwrap_or(path.len());
        Some((path, old))
    }

    /// What lies on the edges and under the nodes.
    pub(super) fn under(&self) -> Html {
        let trace = |(trial, trace): &(&Trial, Trace)| {
            let way = if trial.way == Way::Below { "below" } else { "next" };
            let digits: String = trace.tiles.iter().map(|tile| &*tile.digits).collect();
            let old = if trial.fate == Fate::Open {
                trial.digits.len().saturating_sub(1)
            } else {
                usize::MAX
            };
            html! {
                <g key={way} class={classes!("trial", fate_class(trial.fate))} data-testid="trial" data-way={way} data-digits={digits}>
                    <g>{ self.edges(&trace.items, old) }</g>
                    <g>{ ring("start", &self.scene.items[trace.items[0]]) }</g>
                </g>
            }
        };
        let lit = classes!("lit", (!self.traces.is_empty()).then_some("is-waiting"));
        html! {
            <g class="overlay">
                <g class="traced">{ self.pointed.map(|item| self.edges(&self.scene.path(item), usize::MAX)) }</g>
                <g class={lit}>{ self.path().map(|(path, old)| self.edges(&path, old)) }</g>
                <g>{ for self.traces.iter().map(trace) }</g>
            </g>
        }
    }

    /// What lies over the nodes.
    pub(super) fn over(&self, faults: &[usize]) -> Html {
        let items = &self.scene.items;
        let faults = distinct(faults.iter().filter_map(|&node| self.scene.item_of(node)));
        let marker = self.path().zip(self.marks.cursor).map(|((path, old), cursor)| {
            let item = &items[path[path.len() - 1]];
            let journey = cursor.from.and(path.get(old..)).filter(|run| run.len() > 1);
            let journey =
                journey.map(|run| format!("offset-path:path('{}')", self.scene.path_data(run)));
            let class = classes!(
                "marker",
                journey.as_ref().map(|_| "is-arriving"),
                cursor.is_settled.then_some("is-settled")
            );
            html! {
                <g key={item.key.0} {class}>
                    <g data-testid="marker">{ ring("halo", item) }</g>
                    if let Some(style) = journey { <circle class="traveller" r="6.5" {style} /> }
                </g>
            }
        });
        let tile = |Tile { digits, centre, width }: &Tile| {
            html! {
                <g class="tile" style={at(centre.0, centre.1)}>
                    <rect x={pixels(-width / 2.0)} y={pixels(-TILE / 2.0)} width={pixels(*width)} height={pixels(TILE)} rx="4" />
                    <text>{ digits }</text>
                </g>
            }
        };
        let trace = |(trial, trace): &(&Trial, Trace)| {
            html! {
                <g key={trial.way as u8} class={classes!("trial", fate_class(trial.fate))}>
                    <g>{ for trace.tiles.iter().map(tile) }</g>
                    if let Some((x, y)) = trace.badge { <g style={at(x, y)}>{ verdict(trial.fate) }</g> }
                    if let Some((text, (x, y))) = &trace.comparison { <text class="comparison" style={at(*x, *y)}>{ text }</text> }
                </g>
            }
        };
        html! {
            <g class="overlay">
                <g>{ for faults.into_iter().map(|item| ring("fault", &items[item])) }</g>
                <g>{ self.pointed.map(|item| ring("pointed", &items[item])) }</g>
                <g>{ marker }</g>
                <g>{ for self.traces.iter().map(trace) }</g>
            </g>
        }
    }
}
