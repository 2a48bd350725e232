//! The delay dial: what each stop shows, and how delay trades against waste and against tables.

use super::chart::{Axis, Chart, Look, Series as Line};
use super::number::decimal;
use super::title::code_name;
use crate::analysis::rounding::excess;
use crate::analysis::stops::{DELAYS, Series, Stop, families};
use crate::code::Family;
use crate::source::Source;
use crate::source::phrase::{counted, grouped};

/// What is known so far of one source at every stop.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Stops {
    /// A stop, or why the solver refused it.
    pub found: Vec<(Family, Result<Stop, String>)>,
    /// The length of Huffman's code on blocks of three.
    pub triples: Option<f64>,
    /// Why no more will come.
    pub failure: Option<String>,
}

/// One stop, as the dial draws it.
#[derive(Debug, PartialEq)]
pub(crate) struct Notch {
    pub delay: usize,
    /// Its length, "…" until that arrives, or "–" if it never will.
    pub label: String,
    /// Its waste as a share of Huffman's.
    pub waste: Option<f64>,
    pub title: String,
}

impl Series {
    pub(crate) fn title(self) -> &'static str {
        ["Interval codes", "AIFV-m"][self as usize]
    }

    fn look(self) -> Look {
        [Look::Named(self.title()), Look::AifvM][self as usize]
    }
}

impl Stops {
    fn get(&self, family: Family) -> Option<Result<&Stop, &String>> {
        let found = self.found.iter().find(|found| found.0 == family);
        found.map(|found| found.1.as_ref()).or(self.failure.as_ref().map(Err))
    }

    /// `known` are lengths that need not wait for their stop, or are newer than it. The first is
    /// Huffman's.
    pub(crate) fn notches(
        &self,
        series: Series,
        entropy: f64,
        known: [(Family, f64); 2],
    ) -> [Notch; DELAYS.len()] {
        let most = excess(known[0].1, entropy);
        DELAYS.map(|delay| {
            let (family, bits) = (series.at(delay), counted(delay, "bit"));
            let own = known.iter().find(|known| known.0 == family).map(|known| Ok(known.1));
            let length = own.or(self.get(family).map(|stop| stop.map(|stop| stop.length)));
            let waste = length.and_then(Result::ok).map(|length| excess(length, entropy));
            let (label, title) = match length {
                None => ("…".into(), "being solved".into()),
                Some(Err(why)) => ("–".into(), why.clone()),
                Some(Ok(length)) => (
                    format!("{length:.4}"),
                    format!(
                        "{length:.4} bits a symbol, {} above the entropy",
                        decimal(excess(length, entropy))
                    ),
                ),
            };
            let waste = waste.map(|waste| if most > 0.0 { waste / most } else { 0.0 });
            Notch { delay, label, waste, title: format!("{bits} of delay: {title}") }
        })
    }
}

/// Every way to spend delay on one source.
pub(crate) struct Tradeoff<'a> {
    pub source: &'a Source,
    pub stops: &'a Stops,
    pub pairs: Option<f64>,
}

impl Tradeoff<'_> {
    pub(crate) const HEADS: [&'static str; 7] =
        ["Code", "Length", "Waste", "Trees", "Codewords", "Worst delay", "Mean delay"];

    fn waste(&self, length: f64) -> f64 {
        excess(length, self.source.entropy(2))
    }

    /// Huffman's codes on blocks: the look, the symbols in a block, and the length.
    fn blocks(&self) -> impl Iterator<Item = (Look, u32, f64)> {
        let all = [(Look::Pairs, 2, self.pairs), (Look::Triples, 3, self.stops.triples)];
        all.into_iter().filter_map(|(look, size, length)| Some((look, size, length?)))
    }

    /// The waste against the delay, and the codewords that a coder must store against the delay.
    pub(crate) fn charts(&self) -> [Chart; 2] {
        let n = self.source.symbols().len();
        let chart =
            |title: &str, y: &str, own: &dyn Fn(&Stop) -> f64, block: &dyn Fn(u32, f64) -> f64| {
                let line = |series: Series| {
                    let at = |delay| self.stops.get(series.at(delay))?.ok().map(own);
                    Line::new(series.look(), DELAYS.map(at).into())
                };
                let rule = |(look, size, length): (Look, u32, f64)| {
                    (look.name().into(), look, block(size, length))
                };
                Chart {
                    title: title.into(),
                    x: Axis::whole("Bits of delay allowed"),
                    y: Axis::decades(y),
                    xs: DELAYS.map(|delay| delay as f64).into(),
                    series: Series::ALL.map(line).into(),
                    rules: self.blocks().map(rule).collect(),
                }
            };
        [
            chart(
                "More delay wastes less",
                "Bits a symbol above the entropy",
                &|stop| self.waste(stop.length),
                &|_, length| self.waste(length),
            ),
            chart(
                "More delay takes larger tables",
                "Codewords in all trees",
                &|stop| (stop.trees * n) as f64,
                &|size, _| n.pow(size) as f64,
            ),
        ]
    }

    /// A row under [`Self::HEADS`] for each code, with its family if the dial has it.
    pub(crate) fn rows(&self) -> Vec<(Option<Family>, [String; 7])> {
        let n = self.source.symbols().len();
        let own = families().into_iter().filter_map(|family| {
            let stop = self.stops.get(family)?.ok()?;
            let name = match family.max_delay() {
                0 => "Huffman",
                2 => "The paper’s AIFV",
                _ => code_name(family),
            };
            let sign = if stop.optimal { "" } else { "≤ " };
            let cells = [
                name.into(),
                format!("{sign}{}", decimal(stop.length)),
                format!("{sign}{}", decimal(self.waste(stop.length))),
                grouped(stop.trees),
                grouped(stop.trees * n),
                counted(stop.delay.worst, "bit"),
                format!("{:.2} bits", stop.delay.mean),
            ];
            Some((Some(family), cells))
        });
        let blocks = self.blocks().map(|(look, size, length)| {
            let cells = [
                look.name().into(),
                decimal(length),
                decimal(self.waste(length)),
                "1".into(),
                grouped(n.pow(size)),
                counted(size as usize - 1, "symbol"),
                if size == 2 { "½ symbol" } else { "1 symbol" }.into(),
            ];
            (None, cells)
        });
        own.chain(blocks).collect()
    }

    /// Why the first stop that is missing for good is missing.
    pub(crate) fn refusal(&self) -> Option<&String> {
        let mut refusals = self.stops.found.iter().filter_map(|found| found.1.as_ref().err());
        refusals.next().or(self.stops.failure.as_ref())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::stops::triples_length;
    use crate::solve::{Options, solve};

    fn stops(source: &Source) -> Stops {
        let stop = |delay| {
            let family = Series::Interval.at(delay);
            (family, Ok(Stop::new(source, &solve(source, &Options::new(family)).unwrap())))
        };
        let refused = (Series::Interval.at(6), Err("too large".into()));
        let found = vec![stop(0), stop(2), stop(3), refused];
        Stops { found, triples: triples_length(source), failure: None }
    }

    #[test]
    fn a_notch_shows_its_length_or_why_it_has_none() {
        let source = Source::from_weights(&[90.0, 5.0, 5.0]).unwrap();
        let known = [(Series::Interval.at(0), 1.1), (Series::Interval.at(4), 0.5725)];
        let notches = stops(&source).notches(Series::Interval, source.entropy(2), known);
        assert_eq!(notches[0].waste, Some(1.0));
        assert_eq!(notches[5].title, "6 bits of delay: too large");
        assert_eq!(notches.map(|n| n.label), ["1.1000", "0.7263", "0.5908", "0.5725", "…", "–"]);
    }

    #[test]
    fn the_table_has_each_code_once() {
        let source = Source::from_weights(&[45.0, 30.0, 20.0, 5.0]).unwrap();
        let tradeoff = Tradeoff { source: &source, stops: &stops(&source), pairs: Some(1.74125) };
        let rows: Vec<String> = tradeoff.rows().iter().map(|row| row.1.join("|")).collect();
        assert_eq!(rows.len(), 5);
        assert_eq!(rows[0], "Huffman|1.8000|0.0800|1|4|0 bits|0.00 bits");
        assert!(rows[1].starts_with("The paper’s AIFV|1.7389|0.0189|2|8|2 bits|"));
        assert!(rows[4].ends_with("|1|64|2 symbols|1 symbol"));
        assert_eq!(tradeoff.charts()[1].rules[0].2, 16.0);
    }
}
