//! What no tree can escape: its Kraft-like equality, and the bounds on its length.

use yew::prelude::*;

use super::parts::{div, section, styled, text};
use crate::analysis::bounds::Bound;
use crate::analysis::comparison::Comparison;
use crate::code::tree_name;
use crate::source::label::{quoted, short};
use crate::source::phrase::counted;
use crate::view::compare::kraft::{Filling, KraftBar};
use crate::view::number::decimal;
use crate::view::number::percent;
use crate::web::ui::{hue, tree_tag};

pub(super) fn kraft(comparison: &Comparison) -> Html {
    let (family, labels) = (comparison.family(), comparison.code.symbols());
    let lead = match family.radix() {
        k if comparison.code.trees().len() == 1 => format!(
            "A bar is all strings of {}s. A leaf at depth d takes 1/{k}ᵈ of it.",
            family.unit()
        ),
        _ if !family.is_papers() => {
            "A bar is all strings of bits. A symbol takes as much of its cell as the next tree’s \
             mode does of the bar, and a tree’s symbols fill its own mode. These are the busiest \
             trees."
                .into()
        }
        2 => {
            "A bar is all strings of bits. A leaf at depth d takes 1/2ᵈ of it. A master takes only \
              ¾ of that, and leaves the rest to what is below it. T₁ pays: it may not use the \
              first quarter."
                .into()
        }
        k => format!(
            "A bar is all strings of digits. A leaf at depth d takes 1/{k}ᵈ of it. A node with j \
             children takes only ({k} − j)/{k} of that. Tree j pays: it may not use the first j/{k}."
        ),
    };
    let bar = |bar: &KraftBar| {
        let own = comparison.code.at(bar.tree);
        let piece = |&(filling, width): &(Filling, f64)| {
            let (class, tree, label, about) = match filling {
                Filling::Reserved => {
                    let starts = own.mode().ghosts_text();
                    let label = if family.is_papers() { starts.clone() } else { String::new() };
                    ("is-reserved", own.mode(), label, format!("Starts with {starts}"))
                }
                Filling::Symbol { symbol, next } => {
                    let class = if next.is_whole() { "is-leaf" } else { "is-inner" };
                    (class, next, short(&labels[symbol], 12), quoted(&labels[symbol]))
                }
                Filling::Many(count) => {
                    let symbols = counted(count, "symbol");
                    ("is-many", own.mode(), symbols.clone(), symbols)
                }
                Filling::Unused => ("is-unused", own.mode(), "unused".into(), "Unused".into()),
            };
            // Half a label would mislead, and the title has it whole.
            let fits = width * 36.0 > label.chars().count() as f64;
            html! {
                <span class={classes!(class, hue(tree))} style={format!("width:{:.3}%", 100.0 * width)} title={format!("{about}: {}", percent(width))}>
                    { fits.then_some(label) }
                </span>
            }
        };
        let pieces: Html = bar.pieces.iter().map(piece).collect();
        let name = format!("The nodes of {} fill its share", own.name());
        let pieces = html! { <div class="cmp-kraft" role="img" aria-label={name}>{ pieces }</div> };
        let class = if family.is_papers() { "cmp-line" } else { "cmp-line is-moded" };
        div(class, vec![tree_tag(own), pieces, text("p", "cmp-equation", &bar.equation)])
    };
    section("Kraft’s equality", &lead, comparison.kraft_bars().iter().map(bar).collect())
}

pub(super) fn bounds(comparison: &Comparison) -> Html {
    let bounds = comparison.bounds();
    let low = bounds.iter().map(|bound| bound.lower).fold(f64::MAX, f64::min);
    let high = bounds.iter().map(|bound| bound.upper().max(bound.actual)).fold(low, f64::max);
    let line = |bound: &Bound| {
        let name = bound.tree.map_or("L".into(), |tree| tree_name(tree).replace('T', "L"));
        let mark = |class: &'static str, from: f64, width: f64| {
            let [left, width] = [from - low, width].map(|x| 100.0 * x / (high - low));
            let style = format!("left:{left:.2}%;width:{width:.2}%");
            styled(
                classes!(class, bound.tree.map(|k| hue(comparison.code.at(k).mode()))),
                style,
                Html::default(),
            )
        };
        let marks = vec![
            mark("cmp-range", bound.lower, 1.0),
            mark("cmp-entropy", comparison.source.entropy(comparison.code.radix()), 0.0),
            mark("cmp-actual", bound.actual, 0.0),
        ];
        let [lower, actual, upper] = [bound.lower, bound.actual, bound.upper()].map(decimal);
        let statement = match bound.is_broken() {
            false => format!("{lower} ≤ {actual} < {upper}"),
            true => format!("{lower} ≤ {actual}, but that is past the upper bound, {upper}"),
        };
        let name = styled(
            classes!("tree-tag", bound.tree.map(|k| hue(comparison.code.at(k).mode()))),
            String::new(),
            name.into(),
        );
        div("cmp-line", vec![name, div("cmp-bound", marks), text("p", "cmp-equation", &statement)])
    };
    let mut body: Vec<Html> = bounds.iter().map(line).collect();
    if bounds.iter().any(|bound| bound.is_broken()) {
        let why = "The lower bounds hold for every code. The upper ones are for trees that suit \
                   the source.";
        body.push(text("p", "cmp-note", why));
    }
    let lead = format!(
        "Each length (the dot) lies in a band one {} wide. A single tree can be shorter than the \
         entropy (the dashed line), but L, their average, cannot.",
        comparison.family().unit()
    );
    section("The paper’s bounds", &lead, body)
}
