//! One model for every line chart: its data, its layout, and its SVG and CSV.

mod look;
#[cfg(feature = "app")]
mod reading;
mod scale;
mod svg;

pub(crate) use look::Look;
pub(crate) use scale::{Axis, Scale};

/// A value for each of a chart's `xs`, with `None` for a gap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    pub look: Look,
    pub ys: Vec<Option<f64>>,
}

impl Series {
    pub(crate) fn new(look: Look, ys: Vec<Option<f64>>) -> Self {
        Self { look, ys }
    }
}

/// Some series over the same ascending `xs`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub xs: Vec<f64>,
    pub series: Vec<Series>,
    /// Level lines to compare with: a name, a look and a value.
    pub rules: Vec<(String, Look, f64)>,
}

/// A chart laid out at one size, in pixels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plot {
    pub width: f64,
    pub height: f64,
    pub x: Scale,
    pub y: Scale,
    /// Each entry's text, look, whether it is a rule, and left end.
    legend: Vec<(String, Look, bool, (f64, f64))>,
}

const LINE: f64 = 19.0;

/// The room for a legend entry's line and marker.
const SAMPLE: f64 = 28.0;

/// About how wide a text is at the chart's font size. It errs on the wide side.
fn text_width(text: &str) -> f64 {
    6.9 * text.chars().count() as f64
}

impl Chart {
    /// Lays the chart out. `heading` is the room to leave for a title.
    pub(crate) fn plot(&self, width: f64, height: f64, heading: f64) -> Plot {
        let series = self.series.iter().map(|s| (s.look.name().into(), s.look, false));
        let rules = self.rules.iter().map(|(name, look, _)| (name.clone(), *look, true));
        let (mut legend, mut left, mut top) = (Vec::new(), 8.0, heading + 10.0);
        for (name, look, is_rule) in series.chain(rules) {
            let room = SAMPLE + text_width(&name);
            if left + room > width && !legend.is_empty() {
                (left, top) = (8.0, top + LINE);
            }
            legend.push((name, look, is_rule, (left, top)));
            left += room + 14.0;
        }
        let mut ys: Vec<f64> = self.rules.iter().map(|rule| rule.2).collect();
        ys.extend(self.series.iter().flat_map(|series| series.ys.iter().flatten()));
        let y = self.y.scale(&ys, height - 44.0, top + 26.0, 42.0);
        let widest = y.ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);
        let x = self.x.scale(&self.xs, widest + 34.0, width - 26.0, 52.0);
        Plot { width, height, x, y, legend }
    }

    /// How many values lie above the scale, as they may under a ceiling.
    pub(crate) fn points_above(&self, plot: &Plot) -> usize {
        let values = self.series.iter().flat_map(|series| series.ys.iter().flatten());
        values.filter(|&&value| plot.y.is_above(value)).count()
    }

    /// The data at full precision, with a column for each series.
    pub(crate) fn csv(&self) -> String {
        let mut text = format!("\"{}\"", self.x.label.replace('"', "\"\""));
        self.series.iter().for_each(|series| text += &format!(",{}", series.look.name()));
        for (index, x) in self.xs.iter().enumerate() {
            text += &format!("\n{x}");
            for series in &self.series {
                text += &series.ys[index].map_or(",".into(), |y| format!(",{y}"));
            }
        }
        text + "\n"
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    fn chart() -> Chart {
        Chart {
            title: "a <b> & c".into(),
            x: Axis::whole("Size, \"n\""),
            y: Axis::linear("L/H"),
            xs: vec![2.0, 3.0, 10.0],
            series: vec![
                Series::new(Look::Aifv, vec![Some(1.5), Some(1.25), Some(1.0)]),
                Series::new(Look::Pairs, vec![Some(1.125), None, Some(9.0)]),
            ],
            rules: vec![("H".into(), Look::Entropy, 1.0)],
        }
    }

    #[test]
    fn csv_quotes_its_heading_and_leaves_gaps_empty() {
        let expected = "\"Size, \"\"n\"\"\",AIFV,Huffman on pairs\n2,1.5,1.125\n3,1.25,\n10,1,9\n";
        assert_eq!(chart().csv(), expected);
    }

    #[test]
    fn the_pointer_finds_the_nearest_point() {
        let (chart, plot) = (chart(), chart().plot(600.0, 300.0, 0.0));
        assert_eq!(chart.nearest(&plot, plot.x.place(6.4)), Some(1));
        assert_eq!(chart.nearest(&plot, plot.x.place(6.6)), Some(2));
        assert_eq!(chart.spoken(1), "Size, \"n\" 3, AIFV 1.2500");
    }

    #[test]
    fn the_legend_wraps_on_a_narrow_chart() {
        let (wide, narrow) = (chart().plot(600.0, 300.0, 0.0), chart().plot(200.0, 300.0, 0.0));
        assert!(narrow.y.end > wide.y.end);
        assert!(narrow.legend.iter().all(|entry| entry.3.0 + text_width(&entry.0) < 200.0));
    }

    #[test]
    fn the_svg_is_labelled_and_keeps_text_as_text() {
        let svg = chart().standalone_svg();
        for text in ["a &lt;b&gt; &amp; c", ">L/H<", ">AIFV<", ">Huffman on pairs<", ">H<"] {
            assert!(svg.contains(text), "{text}");
        }
        assert!(!svg.contains("above the scale"));
    }

    #[test]
    fn a_point_above_the_ceiling_is_marked() {
        let mut chart = chart();
        chart.y.ceiling = Some(2.0);
        assert!(chart.standalone_svg().contains("1 point above the scale"));
    }

    #[test]
    fn an_empty_chart_still_has_axes() {
        let chart = Chart { xs: Vec::new(), series: Vec::new(), rules: Vec::new(), ..chart() };
        assert!(!chart.standalone_svg().contains("NaN"));
        assert_eq!(chart.nearest(&chart.plot(600.0, 300.0, 0.0), 50.0), None);
    }
}
