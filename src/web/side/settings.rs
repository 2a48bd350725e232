//! The radix, the trees and the method.

use yew::prelude::*;

use crate::code::{Family, MAX_RADIX, tree_name};
use crate::solve::Method;
use crate::web::session::Action;
use crate::web::ui::form::{Select, when};
use crate::web::ui::{Fold, explained};

const METHODS: [(Method, &str, &str); 4] = [
    (Method::Auto, "Auto", "Whichever suits the source. Every method finds the same optimum."),
    (
        Method::Ip,
        "Paper’s IP",
        "The paper’s integer program, or 0-1 program. It suits small sources.",
    ),
    (
        Method::Counts,
        "Counts",
        "The count program, which copes with more symbols than the paper’s.",
    ),
    (Method::Dp, "DP", "Dynamic programming, which is the fastest."),
];

#[derive(Properties, PartialEq)]
pub(crate) struct SettingsProps {
    pub family: Family,
    pub method: Method,
    pub dispatch: Callback<Action>,
}

#[component]
pub(crate) fn Settings(props: &SettingsProps) -> Html {
    let (family, dispatch) = (props.family, &props.dispatch);
    let (radix, second) = (family.radix(), family.second_tree());
    let radices: Vec<String> = (2..=MAX_RADIX).map(|radix| radix.to_string()).collect();
    let set_radix = when(dispatch, move |i: usize| {
        Family::try_from((i + 2, second)).or(Family::new(i + 2)).ok().map(Action::Family)
    });
    let pairs = (1..=family.last_tree()).map(|j| format!("T₀, {}", tree_name(j)));
    let trees = (radix > 3).then(|| {
        std::iter::once(format!("All {}", radix - 1)).chain(pairs).collect::<Vec<String>>()
    });
    let set_trees = when(dispatch, move |j: usize| {
        Family::try_from((radix, (j > 0).then_some(j))).ok().map(Action::Family)
    });
    let chosen = METHODS.iter().position(|method| method.0 == props.method).unwrap_or(0);
    html! {
        <div class="settings">
            <Select label="Digits K" options={radices} chosen={radix - 2} onchoose={set_radix} />
            if let Some(options) = trees { <Select label="Trees" {options} chosen={second.unwrap_or(0)} onchoose={set_trees} /> }
            <Fold label="Method" is_in_use={chosen > 0}>
                if family.is_papers() {
                    <Select
                        label="Method"
                        is_bare=true
                        options={METHODS.map(|method| method.1.to_owned()).to_vec()}
                        {chosen}
                        onchoose={dispatch.reform(|i: usize| Action::Method(METHODS[i].0))}
                    />
                    <p>{ explained(METHODS[chosen].2) }</p>
                } else {
                    <p>{ "The paper’s methods find only its own codes. At this delay there is one method, and it is for bits: another K returns to the paper’s codes." }</p>
                }
            </Fold>
        </div>
    }
}
