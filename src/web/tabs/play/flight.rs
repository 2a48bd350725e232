//! Tokens that fly between the trees and the tape, and the block that grows into the next mode.

use web_sys::{DomRect, Element};

use crate::code::digit_char;
use crate::view::player::{Flight, Step};
use crate::web::ui::{dom, hue};

/// Starts a step's flight, if both its ends are in sight. The caller removes the token.
pub(super) fn launch(step: &Step<'_>, millis: f64) -> Option<Element> {
    let stage = step.stage();
    let flight =
        stage.flight.filter(|_| !dom::matches_media("(prefers-reduced-motion: reduce)"))?;
    let is_bar = dom::find(".player [data-picture='bar']").is_some();
    // `parts` are what stands for the node in the tree, and in the bar.
    let node = |tree: usize, node: usize, parts: [&str; 2]| {
        let part = parts[usize::from(is_bar)];
        seen(&format!(".player [data-tree='{tree}'] [data-node='{node}']{part}"), ".tree-frame")
    };
    let here = |parts| node(stage.tree, stage.cursor.node, parts);
    let cell = |name: &str, position: usize| {
        seen(&format!(".tape [data-{name}='{position}']"), ".tape-scroll")
    };
    let digit = |position: usize| digit_char(step.digit(position)).to_string();
    let (edge, chip, root) = ([" .digit", ""], [" rect", ".is-block span"], [" rect", ".is-root"]);
    let (from, to, text) = match flight {
        Flight::ToTape(position) => (here(edge)?, cell("digit", position)?, digit(position)),
        Flight::ToTree(position) => (cell("digit", position)?, here(edge)?, digit(position)),
        Flight::Symbol(position) => {
            let label = step.timeline.labels.short(step.symbol(position));
            (here(chip)?, cell("place", position)?, label)
        }
        Flight::HandOver { tree, node: left } => {
            (node(tree, left, chip)?, here(root)?, String::new())
        }
    };
    let grows = is_bar && matches!(flight, Flight::HandOver { .. });
    let token = dom::document()?.create_element("div").ok()?;
    let own = hue(step.timeline.script.code.at(stage.tree).mode());
    token.set_class_name(&format!("flying {own}{}", if grows { " is-growing" } else { "" }));
    token.set_text_content(Some(&text));
    let end = |name: &str, rect: &DomRect| {
        let (x, y) = centre(rect);
        format!("--{name}:{x}px {y}px;--{name}-width:{}px;", rect.width())
    };
    let style = format!("--beat:{millis}ms;{}{}", end("from", &from), end("to", &to));
    token.set_attribute("style", &style).ok()?;
    dom::find(".player .flights")?.append_child(&token).ok()?;
    Some(token)
}

fn centre(rect: &DomRect) -> (f64, f64) {
    (rect.left() + rect.width() / 2.0, rect.top() + rect.height() / 2.0)
}

/// An element's place in the viewport, if the ancestor that clips it shows its centre.
fn seen(selector: &str, clipper: &str) -> Option<DomRect> {
    let element = dom::find(selector)?;
    let inner = element.get_bounding_client_rect();
    let (outer, (x, y)) =
        (element.closest(clipper).ok()??.get_bounding_client_rect(), centre(&inner));
    ((outer.left()..outer.right()).contains(&x) && (outer.top()..outer.bottom()).contains(&y))
        .then_some(inner)
}
