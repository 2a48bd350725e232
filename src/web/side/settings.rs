//! The radix, the trees and the method.

use yew::prelude::*;

use crate::code::{Family, MAX_RADIX, tree_name};
use crate::solve::Method;
use crate::web::session::Action;
use crate::web::ui::form::{Select, when};

const METHODS: [(Method, &str); 4] = [
    (Method::Auto, "Auto"),
    (Method::Ip, "Paper’s IP"),
    (Method::Counts, "Counts"),
    (Method::Dp, "DP"),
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
    let trees: Vec<String> =
        (radix > 3).then(|| format!("All {}", radix - 1)).into_iter().chain(pairs).collect();
    let set_trees = when(dispatch, move |j: usize| {
        Family::try_from((radix, (j > 0).then_some(j))).ok().map(Action::Family)
    });
    html! {
        <div class="settings">
            <Select label="Digits K" options={radices} chosen={radix - 2} onchoose={set_radix} />
            <Select label="Trees" options={trees} chosen={second.unwrap_or(0)} onchoose={set_trees} />
            <Select
                label="Method"
                options={METHODS.map(|method| method.1.to_owned()).to_vec()}
                chosen={METHODS.iter().position(|method| method.0 == props.method).unwrap_or(0)}
                onchoose={dispatch.reform(|i: usize| Action::Method(METHODS[i].0))}
            />
        </div>
    }
}
