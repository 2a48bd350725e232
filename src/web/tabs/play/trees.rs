//! The player's trees: side by side, or the two that matter above small ones of the rest.

use yew::prelude::*;

use crate::code::tree_name;
use crate::view::cursor::Glow;
use crate::view::number::percent;
use crate::view::player::PlayedCodes;
use crate::view::player::Stage;
use crate::web::tree_view::TreeView;
use crate::web::ui::{Shared, use_size};

/// A panel narrower than this is too small to follow a path in.
const PANEL_WIDTH: f64 = 240.0;
/// With many symbols it needs this much for each, up to a panel twice as wide.
const SYMBOL_WIDTH: f64 = 22.0;

#[derive(Properties, PartialEq)]
pub(super) struct TreesProps {
    pub codes: Shared<PlayedCodes>,
    pub stage: Stage,
}

#[component]
pub(super) fn Trees(props: &TreesProps) -> Html {
    let TreesProps { codes, stage } = props;
    let frame = use_node_ref();
    let width = use_size(&frame).map_or(0.0, |size| size.0);
    // A tree that the user called up stays until the step changes.
    let called = use_state(|| None::<(Stage, usize)>);
    let indices: Vec<usize> = codes.code.trees().iter().map(|tree| tree.index()).collect();
    let wanted = codes.code.symbols().len() as f64 * SYMBOL_WIDTH;
    let wanted = wanted.clamp(PANEL_WIDTH, 2.0 * PANEL_WIDTH);
    let is_crowded = indices.len() > 2 && indices.len() as f64 * wanted > width;
    let partner = called.as_ref().filter(|called| called.0 == *stage).map(|called| called.1);
    let partner = partner.into_iter().chain(stage.partner).chain(indices.iter().copied());
    let partner =
        partner.filter(|index| indices.contains(index)).find(|&index| index != stage.tree);

    let panel = |(slot, &index): (usize, &usize)| {
        let is_current = index == stage.tree;
        let is_thumbnail = is_crowded && !is_current && Some(index) != partner;
        let (length, share) = (codes.analysis.tree_lengths[slot], codes.analysis.stationary[slot]);
        let place = match (is_thumbnail, is_current == stage.is_second_panel) {
            (true, _) => "is-small",
            (_, true) => "is-second",
            (_, false) => "is-first",
        };
        let call = {
            let (called, stage) = (called.setter(), stage.clone());
            move |_| called.set(Some((stage.clone(), index)))
        };
        html! {
            <div key={index} class={place}>
                <TreeView
                    figure={Shared::from(codes.figures[slot].clone())}
                    note={format!("L = {length:.3} · used {}", percent(share))}
                    cursor={is_current.then_some(stage.cursor)}
                    ghost={if stage.ghost == Some(index) { stage.cursor.below } else { Glow::Off }}
                    is_linked=true
                    {is_thumbnail}
                />
                if is_thumbnail { <button aria-label={format!("Enlarge {}", tree_name(index))} onclick={call} /> }
            </div>
        }
    };
    // Two large panels share the columns of the small ones, so there is an even number.
    let small = indices.len().saturating_sub(2).clamp(2, (width / 56.0).max(2.0) as usize);
    html! {
        <div ref={frame} class={classes!("player-trees", is_crowded.then_some("is-crowded"))} style={format!("--half:{}", small.div_ceil(2).max(2))}>
            { for indices.iter().enumerate().map(panel) }
        </div>
    }
}
