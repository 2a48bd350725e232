//! A chart as SVG. The page shows the very markup that is exported, and recolours it by class.

use super::{Chart, Look, Plot, SAMPLE, Series};
use crate::source::phrase::counted;
use crate::view::markup::escaped;

const INK: &str = "#24292f";
const FAINT: &str = "#59636e";
const GRID: &str = "#e3e6ea";

/// Markers closer than this many pixels would blot the line, so some are left out.
const MARKER_SPACING: f64 = 6.0;

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escaped(content))
}

/// A line through `line`, with markers at `markers`.
fn drawn(look: Look, is_rule: bool, line: &str, markers: &str) -> String {
    let [class, colour, _] = look.style();
    // Hollow markers let a tie with AIFV's solid one be seen.
    let (width, dashes, fill) = match look {
        _ if is_rule => (1.0, "6 3", "none"),
        Look::Pairs | Look::AifvM => (1.2, "2 2.5", "none"),
        Look::Aifv | Look::Named(_) => (1.8, "none", "currentColor"),
        _ => (1.2, "none", "none"),
    };
    format!(
        "<g class=\"{class}\" color=\"{colour}\" stroke=\"currentColor\" stroke-linejoin=\"round\">\
         <path d=\"{line}\" fill=\"none\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\"/>\
         <path d=\"{markers}\" fill=\"{fill}\" stroke-width=\"1.1\"/></g>\n"
    )
}

impl Chart {
    /// A file that stands by itself, with its title, on white.
    pub(crate) fn standalone_svg(&self) -> String {
        let title = text(8.0, 22.0, "font-size=\"15\" font-weight=\"600\"", &self.title);
        let heading = format!(
            "<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{title}",
            escaped(&self.title)
        );
        self.svg(&self.plot(720.0, 420.0, 36.0), &heading)
    }

    /// The chart at the size of `plot`, after the markup of `heading`.
    pub(crate) fn svg(&self, plot: &Plot, heading: &str) -> String {
        let Plot { width, height, x, y, .. } = plot;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"system-ui, sans-serif\" \
             font-size=\"12\" fill=\"{INK}\">\n{heading}"
        );
        svg += &self.axes(plot);
        for (name, look, is_rule, (left, top)) in &plot.legend {
            let marker = format!("M{:.1} {top}{}", left + 11.0, look.marker());
            let line = format!("M{left:.1} {top}h22");
            svg += &drawn(*look, *is_rule, &line, if *is_rule { "" } else { &marker });
            svg += &text(left + SAMPLE, top + 4.0, "", name);
        }
        for (_, look, value) in &self.rules {
            let line = format!("M{:.1} {:.1}H{:.1}", x.start, y.place(*value), x.end);
            svg += &drawn(*look, true, &line, "");
        }
        // The first series is the subject, so it is drawn last, on top.
        self.series.iter().rev().for_each(|series| svg += &self.line(plot, series));
        let above = self.points_above(plot);
        if above > 0 {
            let note = format!("{} above the scale", counted(above, "point"));
            let attributes = format!("class=\"faint\" fill=\"{FAINT}\" text-anchor=\"end\"");
            svg += &text(x.end, y.end - 5.0, &attributes, &note);
        }
        svg + "</svg>\n"
    }

    fn axes(&self, Plot { x, y, height, .. }: &Plot) -> String {
        let (mut grid, mut labels) = (String::new(), String::new());
        let mut frame = format!("M{:.1} {:.1}V{:.1}H{:.1}", x.start, y.end, y.start, x.end);
        for (value, label) in &y.ticks {
            grid += &format!("M{:.1} {:.1}H{:.1}", x.start, y.place(*value), x.end);
            labels += &text(x.start - 8.0, y.place(*value) + 4.0, "text-anchor=\"end\"", label);
        }
        let middle = "text-anchor=\"middle\"";
        for (value, label) in &x.ticks {
            frame += &format!("M{:.1} {:.1}v4", x.place(*value), y.start);
            labels += &text(x.place(*value), y.start + 18.0, middle, label);
        }
        let upright = format!("{middle} transform=\"rotate(-90)\"");
        format!(
            "<path class=\"grid\" d=\"{grid}\" stroke=\"{GRID}\"/>\n\
             <path class=\"frame\" d=\"{frame}\" fill=\"none\" stroke=\"{FAINT}\"/>\n\
             <g class=\"faint\" fill=\"{FAINT}\">\n{labels}</g>\n{}{}",
            text((x.start + x.end) / 2.0, height - 8.0, middle, &self.x.label),
            text(-(y.start + y.end) / 2.0, 15.0, &upright, &self.y.label),
        )
    }

    /// A series, cut off where it leaves the top of the scale. A caret marks each point up there.
    fn line(&self, Plot { x, y, .. }: &Plot, series: &Series) -> String {
        let (mut line, mut markers) = (String::new(), String::new());
        let is_dense = self.xs.len() as f64 > ((x.end - x.start) / MARKER_SPACING).min(100.0);
        let spacing = if is_dense { 3.0 * MARKER_SPACING } else { MARKER_SPACING - 1.0 };
        let (mut before, mut marked) = (None, f64::NEG_INFINITY);
        for (&at, &value) in self.xs.iter().zip(&series.ys) {
            let now = value.map(|value| (x.place(at), y.place(value), y.is_above(value)));
            let Some((left, top, is_above)) = now else {
                before = None;
                continue;
            };
            let command = match std::mem::replace(&mut before, now) {
                Some((last_left, last_top, was_above)) if was_above != is_above => {
                    let share = (y.end - last_top) / (top - last_top);
                    let crossing = last_left + share * (left - last_left);
                    line +=
                        &format!("{}{crossing:.1} {:.1}", if is_above { 'L' } else { 'M' }, y.end);
                    'L'
                }
                Some(_) => 'L',
                None => 'M',
            };
            if is_above {
                markers += &format!("M{left:.1} {:.1}l-3 5l3-5l3 5z", y.end - 7.0);
                continue;
            }
            line += &format!("{command}{left:.1} {top:.1}");
            if left - marked >= spacing {
                markers += &format!("M{left:.1} {top:.1}{}", series.look.marker());
                marked = left;
            }
        }
        drawn(series.look, false, &line, &markers)
    }
}
