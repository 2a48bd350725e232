//! The list of examples, and the fields of a family.

use std::rc::Rc;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::catalogue::examples;
use crate::source::presets::{Preset, PresetError};
use crate::source::{MAX_SYMBOLS, Source};
use crate::view::design::gallery::EXHIBITS;
use crate::view::number::read_number;
use crate::web::session::{Action, Opening, Session};
use crate::web::ui::form::value;
use crate::web::ui::{Shared, sentence};

/// A family, with its size and parameter as they are typed.
#[derive(Clone, PartialEq)]
struct Member {
    preset: Preset,
    fields: [String; 2],
    /// The text that it last gave. The fields are shown for as long as the box holds it.
    text: Rc<str>,
}

impl Member {
    fn new(preset: Preset) -> Self {
        let parameter = preset.parameter().map(|p| p.default.to_string()).unwrap_or_default();
        Self { preset, fields: ["8".into(), parameter], text: "".into() }
    }

    fn source(&self) -> Result<Source, PresetError> {
        let parameter =
            self.preset.parameter().map(|_| read_number(&self.fields[1]).unwrap_or(f64::NAN));
        self.preset.source(self.fields[0].parse().unwrap_or(0), parameter)
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct ExamplesProps {
    pub session: Shared<Session>,
    pub dispatch: Callback<Action>,
    /// What stands beside the list.
    pub children: Html,
}

#[component]
pub(super) fn Examples(props: &ExamplesProps) -> Html {
    let session = &props.session;
    let examples = use_memo((), |()| examples());
    let state = use_state(|| None::<Member>);
    let member = (*state).clone().filter(|member| member.text == session.text);
    let example = examples
        .iter()
        .position(|e| e.opening.text == session.text && e.opening.read_as == session.read_as);
    // The list shows what the box holds, so that the arrow keys can walk through it.
    let (first_family, first_exhibit) = (examples.len(), examples.len() + Preset::ALL.len());
    let exhibit = EXHIBITS.iter().position(|e| Some(e.name) == session.exhibit.as_deref());
    let family = Preset::ALL.iter().position(|&p| member.as_ref().is_some_and(|m| m.preset == p));
    let chosen =
        exhibit.map(|i| first_exhibit + i).or(family.map(|i| first_family + i)).or(example);
    let list = use_node_ref();
    use_effect({
        let list = list.clone();
        move || {
            if let Some(list) = list.cast::<HtmlSelectElement>() {
                list.set_selected_index(chosen.map_or(0, |i| i as i32 + 1));
            }
        }
    });

    // The flag says whether it is a new choice. Adjustments are undone together, as a drag is.
    let set_member = {
        let (state, dispatch) = (state.setter(), props.dispatch.clone());
        Callback::from(move |(mut member, is_new): (Member, bool)| {
            if let Ok(source) = member.source() {
                let opening = Opening::source(&source);
                member.text = opening.text.clone();
                dispatch.emit(if is_new { Action::Open(opening) } else { Action::Reweigh(source) });
            }
            state.set(Some(member));
        })
    };
    let onchange = {
        let (examples, dispatch, set_member) =
            (examples.clone(), props.dispatch.clone(), set_member.clone());
        move |event: Event| {
            let i = event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(1)
                as usize
                - 1;
            match i {
                _ if i < first_family => dispatch.emit(Action::Open(examples[i].opening.clone())),
                _ if i < first_exhibit => {
                    set_member.emit((Member::new(Preset::ALL[i - first_family]), true))
                }
                _ => dispatch.emit(Action::Exhibit(&EXHIBITS[i - first_exhibit])),
            }
        }
    };
    let group = |label: &'static str, titles: &mut dyn Iterator<Item = &'static str>| {
        html! { <optgroup {label}>{ for titles.map(|title| html! { <option>{ title }</option> }) }</optgroup> }
    };
    html! {
        <>
            <div class="source-row">
                <select ref={list} aria-label="Examples" {onchange}>
                    <option disabled=true>{ "Examples…" }</option>
                    { group("Sources", &mut examples.iter().map(|example| example.title)) }
                    { group("Families", &mut Preset::ALL.into_iter().map(Preset::title)) }
                    { group("The paper’s codes", &mut EXHIBITS.iter().map(|exhibit| exhibit.title)) }
                </select>
                { props.children.clone() }
            </div>
            if let Some(member) = &member {
                { fields(member, &set_member) }
            }
            if let Some(credit) = example.and_then(|i| examples[i].credit) {
                <p class="source-credit">{ sentence(&credit) }</p>
            }
        </>
    }
}

fn fields(member: &Member, set_member: &Callback<(Member, bool)>) -> Html {
    let field = |index: usize, name: &str, [min, max, step]: [f64; 3]| {
        let edited = member.clone();
        let oninput = set_member.reform(move |event: InputEvent| {
            let mut member = edited.clone();
            member.fields[index] = value(&event);
            (member, false)
        });
        let [min, max, step] = [min, max, step].map(|number| number.to_string());
        html! {
            <label><span>{ name }</span><input type="number" {min} {max} {step} value={member.fields[index].clone()} {oninput} /></label>
        }
    };
    html! {
        <>
            <div class="source-row source-fields">
                { field(0, "symbols", [1.0, MAX_SYMBOLS as f64, 1.0]) }
                if let Some(parameter) = member.preset.parameter() {
                    { field(1, parameter.name, [0.0, parameter.most.ceil(), 0.05]) }
                }
            </div>
            if let Err(error) = member.source() {
                <p class="problem" role="alert">{ sentence(&error) }</p>
            }
        </>
    }
}
