//! The trees for Graphviz, which lays them out itself.

use super::palette::{ink, tint};
use super::subject::Subject;
use crate::code::{NodeKind, Tree};
use crate::source::label::short;
use crate::view::labels::Labels;
use crate::view::scene::{CHIP_GRAPHEMES, Extent, Item, Scene, Shape};

const PREAMBLE: &str = r##"digraph aifv {
  graph [ordering=out, nodesep=0.2, ranksep=0.25, splines=false, fontname="Helvetica", fontsize=11, pencolor="#E2DFD6", style=rounded];
  node [fontname="Courier-Bold", fontsize=13, shape=box, width=0.35, height=0.35, margin="0.08,0.02", label=""];
  edge [fontname="Courier", fontsize=11, fontcolor="#5F636B", color="#8F8B80", arrowhead=none];"##;

pub(super) fn graph(subject: &Subject) -> String {
    let (code, mut lines) = (subject.code, vec![PREAMBLE.to_owned()]);
    let labels = Labels::new(code.symbols(), CHIP_GRAPHEMES);
    for (tree, (_, caption)) in subject.trees.iter().zip(subject.captions()) {
        let (k, own) = (tree.index(), ink(tree.mode().into()));
        lines.push(format!("  subgraph cluster_T{k} {{"));
        lines.push(format!(
            "    label=\"{}\"; fontcolor=\"#{own}\";",
            format!("T{k}   {caption}").trim_end()
        ));
        let scene = Scene::new(tree, &labels, Extent::default(), 1.0);
        for (i, item) in scene.items.iter().enumerate() {
            lines.push(format!("    t{k}_{i} [{}];", attributes(item, tree, code.symbols())));
            let dashes = if item.shape == Shape::Ghost {
                format!(", style=dashed, color=\"#{own}\"")
            } else {
                String::new()
            };
            if i > 0 {
                lines.push(format!(
                    "    t{k}_{} -> t{k}_{i} [label=\" {}\"{dashes}];",
                    item.parent, item.digits
                ));
            }
        }
        lines.push("  }".into());
    }
    lines.join("\n") + "\n}\n"
}

fn attributes(item: &Item, tree: &Tree, symbols: &[String]) -> String {
    let symbol = tree.nodes()[item.node].symbol;
    let next = symbol.map_or(0, |symbol| tree.codewords()[symbol].next());
    let hue = symbol.map_or(tree.mode(), |symbol| tree.next_mode(symbol)).into();
    let label = symbol.map(|symbol| escaped(&short(&symbols[symbol], 60))).unwrap_or_default();
    let is_incomplete = matches!(item.shape, Shape::Node(NodeKind::Incomplete(_)));
    let label = if is_incomplete { format!("{label}\\n→ T{next}") } else { label };
    let chip = |fill: String| {
        format!(
            "label=\"{label}\", style=\"rounded,filled\", color=\"#{}\", fillcolor=\"#{fill}\"",
            ink(hue)
        )
    };
    match item.shape {
        Shape::Node(NodeKind::Complete) | Shape::Folded => {
            "shape=point, width=0.1, height=0.1".into()
        }
        Shape::Node(NodeKind::Slave) => {
            "shape=square, width=0.12, height=0.12, fixedsize=true".into()
        }
        Shape::Node(NodeKind::Leaf) => chip(ink(hue)) + ", fontcolor=white",
        Shape::Node(NodeKind::Master) => chip(tint(hue)) + ", peripheries=2",
        Shape::Node(NodeKind::Incomplete(_)) => chip(tint(hue)) + ", penwidth=2",
        Shape::Ghost => format!(
            "label=\"×\", shape=circle, width=0.25, height=0.25, fixedsize=true, style=dashed, color=\"#{0}\", fontcolor=\"#{0}\"",
            ink(tree.mode().into())
        ),
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a quoted label.
fn escaped(label: &str) -> String {
    label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
