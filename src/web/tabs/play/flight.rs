//! Tokens that fly between the trees and the tape.

use web_sys::Element;

use crate::code::digit_char;
use crate::source::label::short;
use crate::view::player::LABEL_GRAPHEMES;
use crate::view::player::{Flight, Step};
use crate::web::ui::{dom, hue};

/// Starts a step's flight, if both its ends are in sight. The caller removes the token.
pub(super) fn launch(step: &Step<'_>, millis: f64) -> Option<Element> {
    let stage = step.stage();
    let flight =
        stage.flight.filter(|_| !dom::matches_media("(prefers-reduced-motion: reduce)"))?;
    let node = |tree: usize, node: usize, part: &str| {
        centre(&format!(".player [data-tree='{tree}'] [data-node='{node}'] {part}"), ".tree-frame")
    };
    let here = |part: &str| node(stage.tree, stage.cursor.node, part);
    let cell = |name: &str, position: usize| {
        centre(&format!(".tape [data-{name}='{position}']"), ".tape-scroll")
    };
    let digit = |position: usize| digit_char(step.digit(position)).to_string();
    let (from, to, text) = match flight {
        Flight::ToTape(position) => (here(".digit"), cell("digit", position), digit(position)),
        Flight::ToTree(position) => (cell("digit", position), here(".digit"), digit(position)),
        Flight::Symbol(position) => {
            let label = &step.timeline.script.code.symbols()[step.symbol(position)];
            (here("rect"), cell("place", position), short(label, LABEL_GRAPHEMES))
        }
        Flight::HandOver { tree, node: left } => {
            (node(tree, left, "rect"), here("rect"), String::new())
        }
    };
    let ((from_x, from_y), (to_x, to_y)) = (from?, to?);
    let document = dom::document()?;
    let token = document.create_element("div").ok()?;
    token.set_class_name(&format!(
        "flying {}",
        hue(step.timeline.script.code.at(stage.tree).mode())
    ));
    token.set_text_content(Some(&text));
    let style = format!("--beat:{millis}ms;--from:{from_x}px {from_y}px;--to:{to_x}px {to_y}px");
    token.set_attribute("style", &style).ok()?;
    token.set_attribute("aria-hidden", "true").ok()?;
    document.body()?.append_child(&token).ok()?;
    Some(token)
}

/// The centre of an element in the viewport, if the ancestor that clips it shows it.
fn centre(selector: &str, clipper: &str) -> Option<(f64, f64)> {
    let element = dom::find(selector)?;
    let (inner, outer) = (
        element.get_bounding_client_rect(),
        element.closest(clipper).ok()??.get_bounding_client_rect(),
    );
    let (x, y) = (inner.left() + inner.width() / 2.0, inner.top() + inner.height() / 2.0);
    ((outer.left()..outer.right()).contains(&x) && (outer.top()..outer.bottom()).contains(&y))
        .then_some((x, y))
}
