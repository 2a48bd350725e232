//! The trees as a TikZ picture, with a style for each kind of node.

use super::drawing::{Align, Element};
use super::latex;
use super::palette::ink;
use super::sheet::{Key, Limit, Panel, Sheet};
use super::subject::Subject;
use crate::code::NodeKind;
use crate::order::distinct;
use crate::source::label::visible;
use crate::view::hue::Hue;
use crate::view::picture::Picture;
use crate::view::scene::Shape;

/// TeX's points for a pixel of the sheet.
const POINTS: f64 = 0.7;

/// TeX has no length past 16,383 points, so a larger picture is scaled down to this.
const LONGEST: f64 = 14_000.0;

/// pdfLaTeX keeps a whole picture in memory, which by default has room for some 3,000 nodes.
const LIMIT: Limit = Limit { trees: 16, nodes: 1200 };

const MOST_CHARACTERS: usize = 12;

const STYLES: &str = r"  edge/.style={draw=black!45, line width=0.7pt},
  unused/.style={draw=#1, line width=0.7pt, dashed},
  digit/.style={font=\footnotesize\ttfamily, text=black!70, fill=white, inner sep=1pt},
  chip/.style={rounded rectangle, minimum size=18.2pt, inner xsep=1pt, inner ysep=0pt,
    text height=7pt, text depth=1.5pt},
  complete/.style={circle, fill=black, minimum size=5.5pt, inner sep=0pt},
  slave/.style={draw, fill=white, line width=0.8pt, minimum size=6.3pt, inner sep=0pt},
  leaf/.style={chip, fill=#1, text=white},
  master/.style={chip, draw=#1, fill=#1!10, line width=0.8pt, double, double distance=1.5pt},
  incomplete/.style={chip, draw=#1, fill=#1!10, line width=1.4pt},
  badge/.style={circle, fill=#1, text=white, font=\scriptsize\bfseries, minimum size=10pt, inner sep=0pt},
  ghost/.style={circle, draw=#1, text=#1, fill=white, densely dashed, font=\scriptsize,
    minimum size=12.5pt, inner sep=0pt},
  folded/.style={chip, fill=black!8, text=black!65, font=\footnotesize},
  key/.style={scale=0.6}";

/// Writes places of the sheet as coordinates.
struct Scale(f64);

impl Scale {
    fn at(&self, (x, y): (f64, f64)) -> String {
        format!("({:.2},{:.2})", x * POINTS * self.0, y * POINTS * self.0)
    }
}

pub(super) fn picture(subject: &Subject) -> String {
    let symbols = subject.code.symbols();
    let room: Vec<String> = symbols.iter().map(|label| room_for(label)).collect();
    // A bar writes its own text, from the labels that it is laid out for.
    let room = if subject.picture == Picture::Bar { symbols } else { &room };
    let sheet = Sheet::new(subject, room, LIMIT);
    let scale = Scale((LONGEST / POINTS / sheet.width.max(sheet.height)).min(1.0));
    let hues = |panel: &Panel| panel.items().iter().map(|item| panel.hue(item)).collect::<Vec<_>>();
    let own = subject.trees.iter().map(|tree| tree.mode().into());
    let mut lines: Vec<String> = distinct(sheet.panels.iter().flat_map(hues).chain(own))
        .into_iter()
        .map(|hue| format!("\\definecolor{{tree{}}}{{HTML}}{{{}}}%", hue.0, ink(hue)))
        .collect();
    let colours = distinct(sheet.drawing.elements.iter().map(
        |(Element::Fill(_, colour)
         | Element::Line { colour, .. }
         | Element::Text { colour, .. })| colour,
    ));
    lines.extend(colours.into_iter().map(|c| format!("\\definecolor{{c{c}}}{{HTML}}{{{c}}}%")));
    let shrink =
        if scale.0 < 1.0 { format!(", nodes={{scale={:.4}}}", scale.0) } else { String::new() };
    lines.push(format!("\\begin{{tikzpicture}}[x=1pt, y=-1pt{shrink},\n{STYLES}]"));
    lines.extend(sheet.drawing.elements.iter().map(|each| element(each, &scale)));
    for panel in &sheet.panels {
        draw_panel(panel, symbols, &scale, &mut lines);
    }
    lines.push("  % The legend".into());
    for &Key { shape, hue, text, x, y } in &sheet.legend {
        lines.push(node(shape, hue, ", key", "", &scale.at((x, y))));
        let place = scale.at((x + Key::INDENT, y));
        lines.push(format!(
            "  \\node[right, inner sep=0pt, font=\\footnotesize\\strut] at {place} {{{text}}};"
        ));
    }
    lines.push("\\end{tikzpicture}\n".into());
    latex::document("", "\\usepackage{tikz}\n\\usetikzlibrary{shapes.misc}", &lines.join("\n"))
}

fn element(element: &Element, scale: &Scale) -> String {
    match element {
        Element::Fill(rect, colour) => {
            let [from, to] =
                [(rect.x, rect.y), (rect.right(), rect.bottom())].map(|at| scale.at(at));
            format!("  \\fill[c{colour}] {from} rectangle {to};")
        }
        Element::Line { points, colour, width, is_dashed } => {
            let points: Vec<String> = points.iter().map(|&point| scale.at(point)).collect();
            let (width, dashes) =
                (width * POINTS * scale.0, if *is_dashed { ", dashed" } else { "" });
            let style = format!("c{colour}, line width={width:.2}pt, line cap=round{dashes}");
            format!("  \\draw[{style}] {};", points.join(" -- "))
        }
        Element::Text { text, place, colour, align } => {
            let side = match align {
                Align::Left => "right, ",
                Align::Middle => "",
                Align::Right => "left, ",
            };
            let (place, text) = (scale.at(*place), latex::text(&text.replace('’', "'")));
            let style = format!("{side}text=c{colour}, inner sep=0pt, font=\\footnotesize\\strut");
            format!("  \\node[{style}] at {place} {{{text}}};")
        }
    }
}

/// The label as it is drawn. Each character counts, as each may become a code point.
fn cut(label: &str) -> String {
    let shown = visible(label);
    match shown.chars().nth(MOST_CHARACTERS) {
        Some(_) => shown.chars().take(MOST_CHARACTERS - 1).chain(['…']).collect(),
        None => shown,
    }
}

/// Text as wide as the label will be.
fn room_for(label: &str) -> String {
    cut(label).chars().map(|c| if latex::is_known(c) { c } else { '語' }).collect()
}

fn draw_panel(panel: &Panel, symbols: &[String], scale: &Scale, lines: &mut Vec<String>) {
    let (k, Hue(own)) = (panel.tree.index(), panel.tree.mode().into());
    let caption = panel.caption.replace('%', "\\%");
    lines.push(format!("  % Tree {k}"));
    lines.push(format!(
        "  \\node at {} {{\\textcolor{{tree{own}}}{{\\large$T_{{{k}}}$}}\\enspace\\footnotesize {caption}}};",
        scale.at(panel.heading)
    ));
    let Some(scene) = &panel.scene else { return };
    for (i, item) in scene.items.iter().enumerate().skip(1) {
        let corners: Vec<String> = scene.edge(i).into_iter().map(|point| scale.at(point)).collect();
        let style =
            if item.shape == Shape::Ghost { format!("unused=tree{own}") } else { "edge".into() };
        let (place, digits) = (scale.at(scene.digit_place(i)), item.digits.replace('–', "-"));
        lines.push(format!(
            "  \\draw[{style}] {} {place} node[digit] {{{digits}}};",
            corners.join(" -- ")
        ));
    }
    for item in &scene.items {
        let label = panel.symbol(item).map(|symbol| latex::text(&cut(&symbols[symbol])));
        lines.push(node(
            item.shape,
            panel.hue(item),
            "",
            label.as_ref().unwrap_or(&item.label),
            &scale.at((item.x, item.y)),
        ));
    }
}

fn node(shape: Shape, Hue(tree): Hue, options: &str, text: &str, place: &str) -> String {
    let (style, text) = match shape {
        Shape::Node(NodeKind::Complete) => ("complete".into(), ""),
        Shape::Folded => ("folded".into(), text),
        Shape::Node(NodeKind::Slave) => ("slave".into(), ""),
        Shape::Node(NodeKind::Leaf) => (format!("leaf=tree{tree}"), text),
        Shape::Node(NodeKind::Master) => (format!("master=tree{tree}"), text),
        Shape::Node(NodeKind::Incomplete(_)) => (format!("incomplete=tree{tree}"), text),
        Shape::Ghost => (format!("ghost=tree{tree}"), "$\\times$"),
    };
    match shape {
        Shape::Node(NodeKind::Incomplete(j)) => format!(
            "  \\node[{style}{options}] (n) at {place} {{{text}}}; \\node[badge=tree{tree}{options}] at (n.east |- n.north) {{{j}}};"
        ),
        _ => format!("  \\node[{style}{options}] at {place} {{{text}}};"),
    }
}
