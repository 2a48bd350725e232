//! The trees as a TikZ picture, with a style for each kind of node.

use std::collections::BTreeSet;

use super::sheet::{Key, Panel, Sheet};
use super::{Subject, ink, latex};
use crate::code::NodeKind;
use crate::source::label::visible;
use crate::view::hue::Hue;
use crate::view::scene::Shape;

/// TeX's points for a pixel of the sheet.
const POINTS: f64 = 0.7;

/// TeX has no length past 16,383 points, so a larger picture is scaled down to this.
const LONGEST: f64 = 14_000.0;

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
    let sheet = Sheet::new(subject, &room);
    let scale = Scale((LONGEST / POINTS / sheet.width.max(sheet.height)).min(1.0));
    let hues =
        |panel: &Panel| panel.scene.items.iter().map(|item| panel.hue(item)).collect::<Vec<_>>();
    let own = subject.trees.iter().map(|tree| tree.mode().into());
    let hues: BTreeSet<Hue> = sheet.panels.iter().flat_map(hues).chain(own).collect();
    let mut lines: Vec<String> = hues
        .into_iter()
        .map(|hue| format!("\\definecolor{{tree{}}}{{HTML}}{{{}}}%", hue.0, ink(hue)))
        .collect();
    let shrink =
        if scale.0 < 1.0 { format!(", nodes={{scale={:.4}}}", scale.0) } else { String::new() };
    lines.push(format!("\\begin{{tikzpicture}}[x=1pt, y=-1pt{shrink},\n{STYLES}]"));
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
    let (scene, k, Hue(own)) = (&panel.scene, panel.tree.index(), panel.tree.mode().into());
    let caption = panel.caption.replace('%', "\\%");
    lines.push(format!("  % Tree {k}"));
    lines.push(format!(
        "  \\node at {} {{\\textcolor{{tree{own}}}{{\\large$T_{{{k}}}$}}\\enspace\\footnotesize {caption}}};",
        scale.at(panel.heading)
    ));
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
            &label.unwrap_or_default(),
            &scale.at((item.x, item.y)),
        ));
    }
}

fn node(shape: Shape, Hue(tree): Hue, options: &str, text: &str, place: &str) -> String {
    let (style, text) = match shape {
        Shape::Node(NodeKind::Complete) | Shape::Folded => ("complete".into(), ""),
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
