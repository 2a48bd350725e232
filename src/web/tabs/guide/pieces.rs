//! What the guide's figures are made of.

use yew::prelude::*;

use crate::analysis::comparison::Comparison;
use crate::view::example;
use crate::view::figure::Figure;
use crate::view::marks::Marks;
use crate::view::number::percent;
use crate::web::session::{Action, Opening, Tab};
use crate::web::tabs::compare::parts::{button, div, element, go, styled, text};
use crate::web::tabs::words::{bits, chip};
use crate::web::tree_view::TreeView;
use crate::web::ui::{Icon, Shared, icon, prose};

/// A code on its source, with its trees ready to be shown.
pub(super) struct Example {
    pub comparison: Comparison,
    pub figures: Vec<Shared<Figure>>,
}

/// The example that `make` gives for a setting of the figure's control.
#[hook]
pub(super) fn use_example(
    setting: usize,
    make: fn(usize) -> Option<Comparison>,
) -> Option<Shared<Example>> {
    let example = use_memo(setting, |&setting| make(setting).map(Example::new).map(Shared::new));
    (*example).clone()
}

impl Example {
    pub(super) fn new(comparison: Comparison) -> Self {
        let figures = Figure::all(&comparison.code, comparison.source.probabilities());
        Self { figures: figures.map(Shared::new).collect(), comparison }
    }

    pub(super) fn tree(&self, slot: usize, title: Option<&'static str>, marks: Marks) -> Html {
        html! { <TreeView figure={self.figures[slot].clone()} title={title.map(AttrValue::from)} {marks} /> }
    }

    /// Each codeword of T₀ as a row of bits, over a bar as long as it would ideally be.
    pub(super) fn lengths(&self) -> Html {
        let code = &self.comparison.code;
        let mut accounts = self.comparison.accounts();
        let mut rows = Vec::new();
        for (symbol, word) in code.at(0).codewords().iter().enumerate() {
            let Some(at) = accounts.iter().position(|account| account.symbol == symbol) else {
                continue;
            };
            let account = accounts.swap_remove(at);
            let style = format!("--bits:{:.2}", account.ideal);
            let ideal =
                styled(classes!("guide-ideal"), style, format!("{:.2}", account.ideal).into());
            rows.extend([
                chip(&code.symbols()[symbol], code.at(word.next()).mode()),
                text("span", "muted", &percent(account.probability)),
                div("", vec![bits(&word.shown(), code.at(0).mode()), ideal]),
            ]);
        }
        rows.push(text(
            "p",
            "cmp-note",
            "Each codeword, over a line as long as the bits it deserves.",
        ));
        div("guide-lengths", rows)
    }

    /// This very code and a message, in the player.
    pub(super) fn opening(&self, message: &str) -> Action {
        let Comparison { code, source, .. } = &self.comparison;
        let mut opening = Opening::code(code, source);
        // The solver finds this one by itself.
        opening.design.take_if(|_| {
            (Some(code), Some(source)) == (example::code().as_ref(), example::source().as_ref())
        });
        Action::Open(Opening { message: Some(message.into()), ..opening })
    }
}

/// A figure: its control and the way to the player, then the picture, then what it shows now.
pub(super) fn frame(
    dispatch: &Callback<Action>,
    control: Html,
    picture: Vec<Html>,
    caption: &str,
    opening: Box<dyn Fn() -> Action>,
) -> Html {
    let dispatch = dispatch.clone();
    let open = Callback::from(move |_| {
        dispatch.emit(opening());
        go(&dispatch, Action::Tab(Tab::Play));
    });
    let label = [icon(Icon::PLAY), "Open in the player".into()].into_iter().collect();
    let mut parts = vec![div("cmp-controls", vec![control, button("link", label, open)])];
    parts.extend(picture);
    parts.push(html! { <p class="guide-caption" role="status">{ prose(caption) }</p> });
    element("div", "card guide-figure", parts)
}
