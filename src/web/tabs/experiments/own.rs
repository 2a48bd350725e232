//! A sweep of the user's choosing.

use yew::prelude::*;

use super::run::use_sweeps;
use crate::code::{Family, MAX_RADIX, tree_name};
use crate::source::presets::Preset;
use crate::view::experiments::form::Form;
use crate::web::session::Action;
use crate::web::tabs::compare::parts::{div, section, text};
use crate::web::ui::form::{Select, value};
use crate::web::ui::sentence;

#[derive(Properties, PartialEq)]
pub(super) struct OwnSweepProps {
    pub form: Form,
    pub onchange: Callback<Form>,
    pub dispatch: Callback<Action>,
}

#[component]
pub(super) fn OwnSweep(OwnSweepProps { form, onchange, dispatch }: &OwnSweepProps) -> Html {
    let sweep = form.sweep();
    let run = use_sweeps(sweep.as_ref().ok().map(|sweep| vec![*sweep]), "sweep-status");

    let select = |label: &'static str, options: Vec<String>, chosen, set: fn(&mut Form, usize)| {
        let form = form.clone();
        let onchoose = onchange.reform(move |choice| {
            let mut changed = form.clone();
            set(&mut changed, choice);
            changed
        });
        html! { <Select {label} {options} {chosen} {onchoose} /> }
    };
    let field = |label: String, typed: &str, mode: &'static str, set: fn(&mut Form, String)| {
        let form = form.clone();
        let oninput = onchange.reform(move |event: InputEvent| {
            let mut changed = form.clone();
            set(&mut changed, value(&event));
            changed
        });
        html! {
            <label class="field exp-number">
                <span>{ label }</span>
                <input inputmode={mode} maxlength="12" autocomplete="off" value={typed.to_owned()} {oninput} />
            </label>
        }
    };

    let mut kinds: Vec<String> = Preset::ALL.map(|preset| preset.title().into()).into();
    kinds.push("One symbol ever likelier".into());
    let kind =
        Preset::ALL.iter().position(|&p| Some(p) == form.preset).unwrap_or(Preset::ALL.len());
    let mut controls =
        vec![select("Sources", kinds, kind, |form, i| form.choose(Preset::ALL.get(i).copied()))];
    match form.preset {
        None => controls
            .push(field("Symbols".into(), &form.symbols, "numeric", |f, text| f.symbols = text)),
        Some(preset) => controls.extend([
            preset.parameter().map_or(Html::default(), |parameter| {
                let label = sentence(&parameter.name).replace('.', "");
                field(label, &form.parameter, "decimal", |form, text| form.parameter = text)
            }),
            field("First size".into(), &form.from, "numeric", |form, text| form.from = text),
            field("Last size".into(), &form.to, "numeric", |form, text| form.to = text),
            field("Step".into(), &form.step, "numeric", |form, text| form.step = text),
        ]),
    }
    let (radix, radices) = (form.family.radix(), (2..=MAX_RADIX).map(|k| k.to_string()).collect());
    let mut codes = vec![select("Sweep’s K", radices, radix - 2, |form, i| {
        form.family = Family::new(i + 2).unwrap_or_default();
    })];
    if radix > 3 {
        let pairs = (1..radix - 1).map(|j| format!("T₀ and {}", tree_name(j)));
        let options = [format!("All {}", radix - 1)].into_iter().chain(pairs).collect();
        codes.push(select(
            "Sweep’s trees",
            options,
            form.family.second_tree().unwrap_or(0),
            |form, j| {
                let family = (form.family.radix(), (j > 0).then_some(j));
                form.family = family.try_into().unwrap_or_default();
            },
        ));
    }
    let status = match &sweep {
        Ok(_) => run.status.clone(),
        Err(error) => {
            html! { <div role="alert">{ text("p", "exp-status problem", &sentence(error)) }</div> }
        }
    };
    let controls = div(
        "exp-controls",
        vec![div("exp-controls", controls), div("exp-controls", codes), status],
    );
    let lead = "Choose any family of sources, range of sizes and code alphabet.";
    section("Your own sweep", lead, vec![controls, div("exp-own", vec![run.chart(0, dispatch)])])
}
