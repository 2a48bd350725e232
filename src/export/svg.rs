//! The trees as a standalone SVG.
//!
//! It has no style sheet and sets text on its baseline, as slide and drawing programs ignore the
//! rest.

use super::drawing::{Align, Element, INK, MUTED, PALE, WHITE};
use super::palette::{ink, tint};
use super::sheet::{Key, Limit, Panel, Sheet};
use super::subject::Subject;
use crate::code::NodeKind;
use crate::source::label::visible;
use crate::view::hue::Hue;
use crate::view::markup::escaped;
use crate::view::picture::Pair;
use crate::view::scene::{CHIP, RING, Shape, chip_width};

const MONO: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const SANS: &str = "Helvetica, Arial, sans-serif";

/// An SVG document, and its size in pixels.
pub(crate) fn svg(subject: &Subject) -> (String, Pair) {
    let symbols = subject.code.symbols();
    let sheet = Sheet::new(subject, symbols, Limit { trees: usize::MAX, nodes: usize::MAX });
    let (width, height) = (sheet.width.ceil(), sheet.height.ceil());
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{MONO}" text-anchor="middle">"#
        ),
        format!("<title>The trees of an AIFV code with K = {}</title>", subject.code.radix()),
        format!(r##"<rect width="{width}" height="{height}" fill="#{WHITE}"/>"##),
    ];
    lines.extend(sheet.drawing.elements.iter().map(element));
    for panel in &sheet.panels {
        draw_panel(panel, symbols, &mut lines);
    }
    for &Key { shape, hue, text, x, y } in &sheet.legend {
        lines.push(format!(
            r##"<g transform="translate({x:.1} {y:.1})"><g transform="scale(0.6)">{}</g><text x="{}" y="4" font-family="{SANS}" font-size="12" text-anchor="start" fill="#{MUTED}">{text}</text></g>"##,

            node(shape, "", hue),
            Key::INDENT,
        ));
    }
    lines.push("</svg>\n".into());
    (lines.join("\n"), (width, height))
}

fn element(element: &Element) -> String {
    match element {
        Element::Fill(rect, colour) => format!(
            r##"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" fill="#{colour}"/>"##,
            rect.x,
            rect.y,
            rect.width.max(0.0),
            rect.height.max(0.0)
        ),
        Element::Line { points, colour, width, is_dashed } => {
            let points: Vec<String> =
                points.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
            let dashes = if *is_dashed { r#" stroke-dasharray="4 5""# } else { "" };
            format!(
                r##"<path d="M{}" fill="none" stroke="#{colour}" stroke-width="{width}" stroke-linecap="round" stroke-linejoin="round"{dashes}/>"##,
                points.join("L")
            )
        }
        Element::Text { text, place: (x, y), colour, align } => {
            let anchor = match align {
                Align::Left => "start",
                Align::Middle => "middle",
                Align::Right => "end",
            };
            format!(
                r##"<text x="{x:.1}" y="{:.1}" font-size="11.5" text-anchor="{anchor}" fill="#{colour}">{}</text>"##,
                y + 4.0,
                escaped(text)
            )
        }
    }
}

fn draw_panel(panel: &Panel, symbols: &[String], lines: &mut Vec<String>) {
    let (index, (x, y)) = (panel.tree.index(), panel.heading);
    let own = ink(panel.tree.mode().into());
    lines.push(format!(r#"<g id="T{index}">"#));
    lines.push(format!(
        r##"<text x="{x:.1}" y="{:.1}" font-family="{SANS}" font-size="18" font-weight="bold" fill="#{own}">T<tspan dy="4" font-size="12">{index}</tspan><tspan dx="8" dy="-4" font-size="12" font-weight="normal" fill="#{MUTED}">{}</tspan></text>"##,
        y + 6.0,
        panel.caption,
    ));
    let Some(scene) = &panel.scene else { return lines.push("</g>".into()) };
    for (i, item) in scene.items.iter().enumerate().skip(1) {
        let (stroke, ink, dashes) = match item.shape {
            Shape::Ghost => (&*own, &*own, r#" stroke-dasharray="3 4""#),
            _ => ("8F8B80", MUTED, ""),
        };
        let (path, (x, y)) = (scene.path_data(&[item.parent, i]), scene.digit_place(i));
        lines.push(format!(
            r##"<path d="{path}" fill="none" stroke="#{stroke}" stroke-width="1.3"{dashes}/>"##
        ));
        if item.is_in_fan && !item.is_elbow {
            let half = 3.5 + 3.5 * item.digits.chars().count() as f64;
            lines.push(format!(
                r##"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{half}" ry="7" fill="#fff"/>"##
            ));
        }
        lines.push(format!(
            r##"<text x="{x:.1}" y="{:.1}" font-size="12" fill="#{ink}">{}</text>"##,
            y + 4.0,
            item.digits
        ));
    }
    for item in &scene.items {
        // A label that was cut short is whole in its tooltip.
        let whole = panel
            .symbol(item)
            .map(|symbol| visible(&symbols[symbol]))
            .filter(|whole| *whole != item.label);
        let title =
            whole.map(|whole| format!("<title>{}</title>", escaped(&whole))).unwrap_or_default();
        let shapes = node(item.shape, &item.label, panel.hue(item));
        lines.push(format!(
            r#"<g transform="translate({:.1} {:.1})">{title}{shapes}</g>"#,
            item.x, item.y
        ));
    }
    lines.push("</g>".into());
}

/// A node around the origin.
fn node(shape: Shape, label: &str, hue: Hue) -> String {
    let (width, hue, tint) = (chip_width(label), ink(hue), tint(hue));
    let outlined = |fill: &str, weight: f64| {
        format!(r##"fill="#{fill}" stroke="#{hue}" stroke-width="{weight}""##)
    };
    let filled = |fill: &str| format!(r##"fill="#{fill}""##);
    let text = |ink: &str| match label {
        "" => String::new(),
        _ => format!(
            r##"<text y="5" font-size="14" font-weight="bold" fill="#{ink}">{}</text>"##,
            escaped(label)
        ),
    };
    match shape {
        Shape::Node(NodeKind::Complete) => pill(8.0, 8.0, &filled(INK)),
        Shape::Folded => pill(width, CHIP, &filled(PALE)) + &text(MUTED),
        Shape::Node(NodeKind::Slave) => format!(
            r##"<rect x="-4.5" y="-4.5" width="9" height="9" fill="#{WHITE}" stroke="#{INK}" stroke-width="1.4"/>"##
        ),
        Shape::Node(NodeKind::Leaf) => pill(width, CHIP, &filled(&hue)) + &text(WHITE),
        Shape::Node(NodeKind::Master) => {
            let ring = pill(width + 2.0 * RING, CHIP + 2.0 * RING, &outlined(WHITE, 1.4));
            ring + &pill(width, CHIP, &outlined(&tint, 1.4)) + &text(INK)
        }
        Shape::Node(NodeKind::Incomplete(j)) => format!(
            r##"{}{}<g transform="translate({} -11)">{}<text y="3.5" font-family="{SANS}" font-size="10" font-weight="bold" fill="#{WHITE}">{j}</text></g>"##,
            pill(width + 2.0, CHIP + 2.0, &outlined(&tint, 2.2)),
            text(INK),
            width / 2.0 + 1.0,
            pill(15.0, 15.0, &filled(&hue)),
        ),
        Shape::Ghost => {
            let paint = outlined(WHITE, 1.2);
            pill(18.0, 18.0, &format!(r#"{paint} stroke-dasharray="3 2.6""#))
                + &format!(r#"<path d="M-3-3l6 6M3-3l-6 6" {paint}/>"#)
        }
    }
}

fn pill(width: f64, height: f64, paint: &str) -> String {
    let (x, y) = (width / 2.0, height / 2.0);
    format!(r#"<rect x="-{x}" y="-{y}" width="{width}" height="{height}" rx="{y}" {paint}/>"#)
}
