//! Axes: their ranges, round ticks, and the way from a value to a pixel.

use crate::source::phrase::grouped;
#[cfg(feature = "app")]
use crate::view::number::decimal;
use crate::view::number::power_of_ten;

/// Below this power of ten there is only rounding.
const SMALLEST_POWER: i32 = -12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Linear,
    Whole,
    Logarithmic,
    Decades,
}

/// What an axis measures.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    pub label: String,
    kind: Kind,
    /// Values to make room for besides the data, so that the axis holds still as points arrive.
    pub covers: Vec<f64>,
    /// Data above this do not stretch the axis.
    pub ceiling: Option<f64>,
    /// What to call each x, if its number is not enough.
    pub names: Vec<String>,
}

/// An axis laid out between two pixel positions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scale {
    kind: Kind,
    low: f64,
    pub high: f64,
    pub start: f64,
    pub end: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    pub(crate) fn linear(label: &str) -> Self {
        Self {
            label: label.into(),
            kind: Kind::Linear,
            covers: Vec::new(),
            ceiling: None,
            names: Vec::new(),
        }
    }

    /// For counts. It ends where the data do, and its ticks are whole.
    pub(crate) fn whole(label: &str) -> Self {
        Self { kind: Kind::Whole, ..Self::linear(label) }
    }

    /// For counts from 1 up, with a tick at each power of ten.
    #[cfg(feature = "app")]
    pub(crate) fn logarithmic(label: &str) -> Self {
        Self { kind: Kind::Logarithmic, ..Self::linear(label) }
    }

    /// For amounts over many powers of ten. It ends on such powers, and draws 0 at its foot.
    #[cfg(feature = "app")]
    pub(crate) fn decades(label: &str) -> Self {
        Self { kind: Kind::Decades, ..Self::linear(label) }
    }

    /// A value on this axis, as text.
    #[cfg(feature = "app")]
    pub(crate) fn text(&self, value: f64) -> String {
        let is_count = self.kind == Kind::Decades && value >= 1.0 && value.fract() == 0.0;
        if is_count { grouped(value as usize) } else { decimal(value) }
    }

    /// Fits `values` between two positions, with ticks about `spacing` pixels apart or more.
    pub(crate) fn scale(&self, values: &[f64], start: f64, end: f64, spacing: f64) -> Scale {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        let has_place =
            |value: &&f64| value.is_finite() && (self.kind != Kind::Decades || **value > 0.0);
        for &value in values.iter().chain(&self.covers).filter(has_place) {
            let value = self.ceiling.map_or(value, |ceiling| value.min(ceiling));
            (low, high) = (low.min(value), high.max(value));
        }
        if low > high {
            (low, high) = (1.0, 1.0);
        }
        if self.kind == Kind::Decades {
            let first = (libm::log10(low).floor() as i32).max(SMALLEST_POWER);
            let last = (libm::log10(high).ceil() as i32).max(first + 1);
            let every = (f64::from(last - first) * spacing / 2.0 / (end - start).abs()).ceil();
            let powers = (first..=last).rev().step_by(every.max(1.0) as usize);
            let ticks =
                powers.map(|power| (libm::exp10(power.into()), power_of_ten(power))).collect();
            let [low, high] = [first, last].map(|power| libm::exp10(power.into()));
            return Scale { kind: self.kind, low, high, start, end, ticks };
        }
        if high - low <= 1e-6 * high.abs().max(1.0) {
            high = low + if self.kind == Kind::Linear { 0.1 * low.abs().max(1.0) } else { 1.0 };
        }
        let mut ticks = Vec::new();
        if self.kind == Kind::Logarithmic {
            let powers = (0..9).map(|power| 10usize.pow(power));
            let within = powers.filter(|&tick| (low..=high).contains(&(tick as f64)));
            ticks.extend(within.map(|tick| (tick as f64, grouped(tick))));
            return Scale { kind: self.kind, low, high, start, end, ticks };
        }
        let least = (high - low) / ((end - start).abs() / spacing).max(2.0);
        let (step, places) =
            round_step(if self.kind == Kind::Whole { least.max(1.0) } else { least });
        // The slack keeps a value that is on a tick, but for rounding, from adding a whole step.
        let slack = 1e-6;
        if self.kind == Kind::Linear {
            (low, high) =
                ((low / step + slack).floor() * step, (high / step - slack).ceil() * step);
        }
        for multiple in (low / step - slack).ceil() as i32..=(high / step + slack).floor() as i32 {
            let value = f64::from(multiple) * step;
            let label = match value {
                1000.0.. if places == 0 => grouped(value as usize),
                _ => format!("{value:.places$}").replace('-', "−"),
            };
            ticks.push((value, label));
        }
        Scale { kind: self.kind, low, high, start, end, ticks }
    }
}

/// The first of 1, 2 and 5 times a power of ten that reaches `least`, and its decimal places.
fn round_step(least: f64) -> (f64, usize) {
    let (mut unit, mut places) = (1e-9, 9usize);
    loop {
        if let Some(step) = [unit, 2.0 * unit, 5.0 * unit].into_iter().find(|&s| s >= least * 0.999)
        {
            return (if places == 0 { step.round() } else { step }, places);
        }
        (unit, places) = (unit * 10.0, places.saturating_sub(1));
    }
}

impl Scale {
    /// The pixel position of a value.
    pub(crate) fn place(&self, value: f64) -> f64 {
        let share = match self.kind {
            Kind::Logarithmic | Kind::Decades => {
                libm::log2(value.max(self.low) / self.low) / libm::log2(self.high / self.low)
            }
            _ => (value - self.low) / (self.high - self.low),
        };
        self.start + share * (self.end - self.start)
    }

    /// Whether a value is above the scale by more than rounding.
    pub(crate) fn is_above(&self, value: f64) -> bool {
        value > self.high + 1e-4 * (self.high - self.low)
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    fn labels(axis: Axis, values: &[f64]) -> String {
        let ticks = axis.scale(values, 0.0, 250.0, 50.0).ticks;
        ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_enclose_the_data() {
        assert_eq!(labels(Axis::linear(""), &[1.0, 1.071]), "1.00 1.02 1.04 1.06 1.08");
        assert_eq!(labels(Axis::linear(""), &[-0.7, 0.9]), "−1.0 −0.5 0.0 0.5 1.0");
        assert_eq!(labels(Axis::whole(""), &[2.0, 4.0]), "2 3 4");
        assert_eq!(labels(Axis::whole(""), &[2.0, 4096.0]), "1,000 2,000 3,000 4,000");
        assert_eq!(labels(Axis::logarithmic(""), &[100.0, 1e4]), "100 1,000 10,000");
        assert_eq!(labels(Axis::decades(""), &[0.0, 5e-5, 0.08]), "0.1 0.01 0.001 10⁻⁴ 10⁻⁵");
    }

    #[test]
    fn flat_data_get_a_range() {
        assert_eq!(labels(Axis::linear(""), &[0.0, 1e-300]), "0.00 0.02 0.04 0.06 0.08 0.10");
        assert_eq!(labels(Axis::whole(""), &[7.0]), "7 8");
    }

    #[test]
    fn values_are_placed_in_proportion() {
        assert_eq!(Axis::whole("").scale(&[2.0, 6.0], 100.0, 0.0, 50.0).place(3.0), 75.0);
        assert_eq!(Axis::logarithmic("").scale(&[1.0, 16.0], 0.0, 8.0, 50.0).place(2.0), 2.0);
    }
}
