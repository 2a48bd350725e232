//! The player's trees: side by side, or the two that matter and a list of the rest.

use yew::prelude::*;

use crate::order::Order;
use crate::view::number::percent;
use crate::view::picture::Picture;
use crate::view::player::{PlayedCodes, Stage};
use crate::web::tree_view::{Legend, TreeView, picture_switch};
use crate::web::ui::form::Select;
use crate::web::ui::{Shared, tree_tag, use_size};

/// A panel narrower than this is too small to follow a path in.
const PANEL_WIDTH: f64 = 240.0;
/// With many symbols it needs this much for each, up to a panel twice as wide.
const SYMBOL_WIDTH: f64 = 22.0;
/// The width of a tree's button: for a name such as T₁, and for one with its mode.
const BUTTON_WIDTHS: (f64, f64) = (66.0, 168.0);
const LIST_WIDTH: f64 = 150.0;

#[derive(Properties, PartialEq)]
pub(super) struct TreesProps {
    pub codes: Shared<PlayedCodes>,
    pub stage: Stage,
    pub picture: Picture,
    pub onpicture: Option<Callback<Picture>>,
}

#[component]
pub(super) fn Trees(props: &TreesProps) -> Html {
    let TreesProps { codes, stage, picture, .. } = props;
    let frame = use_node_ref();
    let width = use_size(&frame).map_or(0.0, |size| size.0);
    // A tree that the user called up stays until the step changes.
    let called = use_state(|| None::<(Stage, usize)>);
    let now = use_mut_ref(|| stage.clone());
    now.replace(stage.clone());
    let oncall = use_callback((), {
        let called = called.setter();
        move |slot: usize, ()| called.set(Some((now.borrow().clone(), slot)))
    });

    let (code, count) = (&codes.code, codes.figures.len());
    let wanted = (code.symbols().len() as f64 * SYMBOL_WIDTH).clamp(PANEL_WIDTH, 2.0 * PANEL_WIDTH);
    let is_crowded = count > 2 && count as f64 * wanted > width;
    let mut slots: Vec<usize> = (0..count).collect();
    if is_crowded {
        let current = code.slot(stage.tree).min(count - 1);
        let called = called.as_ref().filter(|called| called.0 == *stage).map(|called| called.1);
        let others = called.into_iter().chain(stage.partner.map(|index| code.slot(index)));
        let partner = others.chain(0..2).find(|&slot| slot != current && slot < count).unwrap_or(0);
        slots = if stage.is_second_panel { vec![partner, current] } else { vec![current, partner] };
    }
    let panel = |&slot: &usize| {
        let figure = &codes.figures[slot];
        let (length, share) = (codes.analysis.tree_lengths[slot], codes.analysis.stationary[slot]);
        let note = match count {
            1 => format!("{length:.3} {}s a symbol", code.family().unit()),
            // A name with a mode leaves no room for more.
            _ if !code.family().is_papers() => format!("used for {}", percent(share)),
            _ => format!("used for {} · {length:.3} {}s", percent(share), code.family().unit()),
        };
        html! {
            <div>
                <TreeView figure={Shared::from(figure.clone())} picture={*picture} {note} marks={stage.marks(figure.tree.index())} is_linked=true />
            </div>
        }
    };
    html! {
        <div ref={frame} class="player-pictures">
            <div class="player-trees">{ for slots.iter().map(panel) }</div>
            if is_crowded { <TreeList codes={codes.clone()} shown={slots} {width} {oncall} /> }
            <div class="picture-choice">
                if let Some(onpicture) = &props.onpicture {
                    { picture_switch(*picture, onpicture) }
                }
                <Legend family={code.family()} picture={*picture} is_plain={code.trees().len() == 1} />
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct TreeListProps {
    codes: Shared<PlayedCodes>,
    /// The slots of the trees in the panels.
    shown: Vec<usize>,
    width: f64,
    oncall: Callback<usize>,
}

/// A button for each of the most used trees that fit in a row, and a list of all if any is left.
#[component]
fn TreeList(TreeListProps { codes, shown, width, oncall }: &TreeListProps) -> Html {
    let (figures, shares) = (&codes.figures, &codes.analysis.stationary);
    let list = use_memo((codes.clone(), oncall.clone()), |_| {
        let mut by_use: Vec<usize> = (0..figures.len()).collect();
        by_use.order_by(|&a, &b| shares[b].total_cmp(&shares[a]));
        let name =
            |&slot: &usize| format!("{} · {}", figures[slot].tree.name(), percent(shares[slot]));
        let options: Vec<String> = [format!("All {} trees…", figures.len())]
            .into_iter()
            .chain(by_use.iter().map(name))
            .collect();
        let slots = by_use.clone();
        let onchoose = oncall.reform(move |place: usize| slots[place.saturating_sub(1)]);
        (
            by_use,
            html! { <Select label="Show a tree" is_bare=true {options} chosen=0 {onchoose} /> },
        )
    });
    let each = if codes.code.family().is_papers() { BUTTON_WIDTHS.0 } else { BUTTON_WIDTHS.1 };
    let all_fit = figures.len() as f64 * each <= *width;
    let room = if all_fit { figures.len() } else { ((width - LIST_WIDTH) / each) as usize };
    let mut slots: Vec<usize> = list.0.iter().copied().take(room).collect();
    slots.order_by(Ord::cmp);
    let button = |slot: usize| {
        html! {
            <button aria-pressed={shown.contains(&slot).to_string()} onclick={oncall.reform(move |_| slot)}>
                { tree_tag(&figures[slot].tree) }<span>{ format!("{:.0}%", 100.0 * shares[slot]) }</span>
            </button>
        }
    };
    html! {
        <div class="tree-list" role="group" aria-label="The trees, and how much each is used">
            <div>{ for slots.into_iter().map(button) }</div>
            if !all_fit { { list.1.clone() } }
        </div>
    }
}
