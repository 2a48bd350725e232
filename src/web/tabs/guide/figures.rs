//! The guide's figures, but for the one that decodes.

use yew::prelude::*;

use super::pieces::{frame, use_example};
use crate::view::design::gallery;
use crate::view::guide::{CHANCE_OF_A, CHANCE_OF_C, exhibit, huffman_with_a, master_with_c};
use crate::view::marks::{Marks, Trial};
use crate::web::session::Action;
use crate::web::tabs::PageProps;
use crate::web::tabs::compare::parts::{div, slider};
use crate::web::tabs::compare::{chain, symbols};
use crate::web::tabs::words;
use crate::web::ui::form::segments;

const MESSAGE: &str = "acbcad";

fn choice(label: &'static str, options: &[&'static str], state: &UseStateHandle<usize>) -> Html {
    let setter = state.setter();
    segments(label, options, **state, &Callback::from(move |choice| setter.set(choice)))
}

#[component]
pub(super) fn Waste(PageProps { dispatch }: &PageProps) -> Html {
    let chance = use_state(|| CHANCE_OF_A);
    let Some(example) = use_example(*chance, huffman_with_a) else { return Html::default() };
    let control =
        slider("Chance of “a”", 20..=95, *chance, format!("{}%", *chance), chance.setter());
    let picture = div(
        "guide-row",
        vec![example.tree(0, Some("Huffman"), Marks::default()), example.lengths()],
    );
    let caption = example.comparison.first_tree_caption();
    frame(dispatch, control, vec![picture], &caption, Box::new(move || example.opening(MESSAGE)))
}

#[component]
pub(super) fn Lift(PageProps { dispatch }: &PageProps) -> Html {
    let lifted = use_state(|| 1);
    let example = use_example(*lifted, |lifted| match lifted {
        0 => huffman_with_a(CHANCE_OF_A),
        _ => master_with_c(CHANCE_OF_C),
    });
    let Some(example) = example else { return Html::default() };
    let control = choice("Where c stands", &["c on a leaf", "c on a master"], &lifted);
    let tree = example.tree(0, (*lifted == 0).then_some("Huffman"), Marks::default());
    let picture = div("guide-row", vec![tree, example.lengths()]);
    let caption = example.comparison.first_tree_caption();
    frame(dispatch, control, vec![picture], &caption, Box::new(move || example.opening(MESSAGE)))
}

#[component]
pub(super) fn Clash(PageProps { dispatch }: &PageProps) -> Html {
    let chosen = use_state(|| 1);
    let Some(example) = use_example(0, |_| master_with_c(CHANCE_OF_C)) else {
        return Html::default();
    };
    let switches = *chosen == 1;
    let control = choice("After a master", &["Stay in T₀", "Switch to T₁"], &chosen);
    let master = example.figures[0].tree.node_of(2);
    let [below, next] = Trial::both(&example.figures[0].tree, master, &[0, 0], true);
    let trees = vec![
        example.tree(0, None, Marks { trials: vec![below], ..Marks::at(master) }),
        example.tree(
            1,
            None,
            Marks { trials: switches.then_some(next).into_iter().collect(), ..Marks::default() },
        ),
    ];
    let picture = vec![
        div(
            if switches { "guide-trees is-at-rest" } else { "guide-trees is-at-rest is-alone" },
            trees,
        ),
        words::pair(&example.comparison.code, ["caa", "d"], switches),
    ];
    let caption = match switches {
        true => "In T₁, “a” is 1. So 00 after 11 can only mean “d”.",
        false => "Two messages give the same bits. This is no code at all.",
    };
    frame(dispatch, control, picture, caption, Box::new(move || example.opening("caad")))
}

#[component]
pub(super) fn Price(PageProps { dispatch }: &PageProps) -> Html {
    let chance = use_state(|| CHANCE_OF_C);
    let Some(example) = use_example(*chance, master_with_c) else { return Html::default() };
    let control =
        slider("Chance of “c”", 13..=24, *chance, format!("{}%", *chance), chance.setter());
    let comparison = &example.comparison;
    let picture = vec![
        div("cmp-chain", vec![chain::diagram(comparison), chain::working(comparison)]),
        symbols::ledger(comparison, &comparison.accounts(), &[0, 1, 2, 3]),
    ];
    let caption = comparison.price_caption();
    frame(dispatch, control, picture, &caption, Box::new(move || example.opening(MESSAGE)))
}

#[component]
pub(super) fn Radix(PageProps { dispatch }: &PageProps) -> Html {
    const NAMES: [&str; 3] = ["ternary-5", "4-ary", "ternary-root"];
    let chosen = use_state(|| 0);
    let example = use_example(*chosen, |chosen| exhibit(NAMES[chosen]));
    let Some((example, shown)) = example.zip(gallery::find(NAMES[*chosen])) else {
        return Html::default();
    };
    let control = choice("Example", &["K = 3", "K = 4", "On the root"], &chosen);
    let trees = (0..example.figures.len()).map(|slot| example.tree(slot, None, Marks::default()));
    let class =
        if example.figures.len() > 2 { "guide-trees is-wide" } else { "guide-trees is-low" };
    let message = shown.messages.first().copied().unwrap_or_default();
    let picture = vec![
        div(class, trees.collect()),
        div("guide-radix", vec![words::message(&example.comparison.code, message, true)]),
    ];
    frame(dispatch, control, picture, shown.notice, Box::new(|| Action::Exhibit(shown)))
}
