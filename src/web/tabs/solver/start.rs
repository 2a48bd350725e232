//! The cost that the first round starts from.

use yew::prelude::*;

use crate::code::Family;
use crate::view::number::read_number;
use crate::web::ui::form::{value, when};

#[derive(Properties, PartialEq)]
pub(super) struct StartProps {
    pub family: Family,
    /// `None` for the ideal costs.
    pub cost: Option<f64>,
    pub onchoose: Callback<Option<f64>>,
}

#[component]
pub(super) fn Start(props: &StartProps) -> Html {
    let trees = props.family.trees();
    let cost = props.cost.unwrap_or(props.family.mode(trees[1]).ideal_cost());
    let oninput = when(&props.onchoose, |event: InputEvent| {
        read_number(&value(&event)).filter(|cost| (0.0..=1.0).contains(cost)).map(Some)
    });
    let text = match props.cost {
        Some(cost) => format!("{cost:.2}"),
        None if trees.len() > 2 => "ideal".into(),
        None => format!("{cost:.4}"),
    };
    html! {
        <div class="solver-start">
            <label for="solver-start">{ "Starting cost" }</label>
            <input id="solver-start" type="range" min="0" max="1" step="0.01" value={format!("{cost:.2}")} aria-valuetext={text.clone()} {oninput} />
            <span aria-hidden="true">{ text }</span>
            <button aria-pressed={props.cost.is_none().to_string()} onclick={props.onchoose.reform(|_| None)}>{ "Ideal" }</button>
        </div>
    }
}
