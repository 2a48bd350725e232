//! The Distribution box. A browser lays out a long text slowly, so the box holds only its start.

use std::rc::Rc;

use yew::prelude::*;

use crate::source::phrase::grouped;
use crate::source::read::ReadAs;
use crate::web::session::{Action, Opening};
use crate::web::ui::form::value;

const MOST_SHOWN_BYTES: usize = 256 << 10;
const HEAD_BYTES: usize = 16 << 10;

/// A text as the box shows it: a start that can be edited, and a line that stands for the rest.
#[derive(Clone)]
struct Folded {
    text: Rc<str>,
    rest_bytes: usize,
    marker: String,
}

impl Folded {
    fn new(text: Rc<str>) -> Self {
        if text.len() <= MOST_SHOWN_BYTES {
            return Self { text, rest_bytes: 0, marker: String::new() };
        }
        let most = (0..=HEAD_BYTES).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let rest = &text[text[..most].rfind('\n').map_or(most, |end| end + 1)..];
        let marker = format!(
            "\n[{} more characters are read, but not shown]",
            grouped(rest.chars().count())
        );
        Self { rest_bytes: rest.len(), marker, text: text.clone() }
    }

    fn parts(&self) -> (&str, &str) {
        self.text.split_at(self.text.len() - self.rest_bytes)
    }

    fn shown(&self) -> String {
        [self.parts().0, &self.marker].concat()
    }

    /// The text after an edit of the box, unless the marker is gone.
    fn edited(&self, shown: &str) -> Option<Self> {
        let (before, after) = shown.rsplit_once(&self.marker)?;
        let text = [before, self.parts().1, after].concat().into();
        Some(if after.is_empty() && self.rest_bytes > 0 {
            Self { text, ..self.clone() }
        } else {
            Self::new(text)
        })
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct TextBoxProps {
    pub text: Rc<str>,
    pub read_as: ReadAs,
    pub is_invalid: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub(super) fn TextBox(props: &TextBoxProps) -> Html {
    let folded = use_mut_ref(|| Folded::new(props.text.clone()));
    if folded.borrow().text != props.text {
        folded.replace(Folded::new(props.text.clone()));
    }
    let (shown, read_as) = (folded.borrow().shown(), props.read_as);
    let oninput = props.dispatch.reform(move |event: InputEvent| {
        let (typed, mut folded) = (value(&event), folded.borrow_mut());
        match folded.edited(&typed) {
            Some(edited) => {
                *folded = edited;
                Action::Text(folded.text.clone())
            }
            // The browser cannot undo the loss of what it never held.
            None => Action::Open(Opening { text: typed.into(), read_as, ..Opening::default() }),
        }
    });
    let is_table = read_as == ReadAs::Table;
    html! {
        <textarea
            aria-label="Distribution"
            aria-describedby="source-report"
            aria-invalid={props.is_invalid.then_some("true")}
            placeholder={if is_table { "Paste a list, a table or a dictionary, or drop a file." } else { "Type or paste a sample, or drop a file." }}
            wrap={if is_table && shown.trim().contains('\n') { "off" } else { "soft" }}
            rows="4"
            spellcheck="false"
            autocapitalize="off"
            value={shown.clone()}
            {oninput}
        />
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_of_the_start_keeps_the_rest() {
        let text = "é 1\n".repeat(100_000);
        let folded = Folded::new(text.as_str().into());
        let typed = format!("b 2\n{}", folded.shown());
        let edited = folded.edited(&typed).unwrap();
        assert_eq!((&*edited.text, edited.shown()), (&*format!("b 2\n{text}"), typed));
        assert!(folded.shown().len() < 2 * HEAD_BYTES && folded.edited("b 2").is_none());
        assert_eq!(&*Folded::new("a 1".into()).edited("b 2").unwrap().text, "b 2");
    }
}
