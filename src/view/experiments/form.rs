//! The Experiments tab's settings. Share links store them as they are: never rename a field.

use serde::{Deserialize, Serialize};

use crate::analysis::sweep::{SIZES, Sizes, Sources, Sweep};
use crate::code::Family;
use crate::source::label::quoted;
use crate::source::presets::Preset;
use crate::view::number::read_number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Settings {
    /// The largest alphabet of the paper's sweeps.
    pub last_size: usize,
    pub sweep: Form,
}

impl Default for Settings {
    fn default() -> Self {
        Self { last_size: SIZES.to, sweep: Form::default() }
    }
}

/// A sweep as it is typed: the choices and the text of each box, which need not be valid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Form {
    pub family: Family,
    /// `None` is a sweep over the largest probability, with `symbols` symbols.
    pub preset: Option<Preset>,
    pub parameter: String,
    pub from: String,
    pub to: String,
    pub step: String,
    pub symbols: String,
}

impl Default for Form {
    fn default() -> Self {
        let mut form = Self {
            family: Family::new(4).unwrap_or_default(),
            preset: None,
            parameter: String::new(),
            from: SIZES.from.to_string(),
            to: SIZES.to.to_string(),
            step: SIZES.step.to_string(),
            symbols: "8".into(),
        };
        form.choose(Some(Preset::Zipf));
        form
    }
}

impl Form {
    /// Switches to a family of sources, with its usual parameter.
    pub(crate) fn choose(&mut self, preset: Option<Preset>) {
        let parameter = preset.and_then(Preset::parameter);
        self.parameter = parameter.map(|range| range.default.to_string()).unwrap_or_default();
        self.preset = preset;
    }

    /// The sweep, or which box is at fault and why.
    pub(crate) fn sweep(&self) -> Result<Sweep, String> {
        let fault = |name: &str, kind: &str, text: &str| match text.trim() {
            "" => format!("the {name} is missing"),
            text => format!("the {name} must be {kind}, not {}", quoted(text)),
        };
        let whole = |name: &str, text: &str| {
            text.trim().parse::<usize>().map_err(|_| fault(name, "a whole number", text))
        };
        let sources = match self.preset {
            None => Sources::Skewed(whole("number of symbols", &self.symbols)?),
            Some(preset) => {
                // A phone's decimal keypad may have only a comma.
                let typed = read_number(&self.parameter.trim().replace(',', "."));
                let parameter = preset.parameter().map(|range| {
                    typed.ok_or_else(|| fault(range.name, "a number", &self.parameter))
                });
                let sizes = Sizes {
                    from: whole("first size", &self.from)?,
                    to: whole("last size", &self.to)?,
                    step: whole("step", &self.step)?,
                };
                Sources::Growing(preset, parameter.transpose()?, sizes)
            }
        };
        Sweep::new(self.family, sources).map_err(|error| error.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_box_is_read_or_named() {
        let sweep = |change: fn(&mut Form)| {
            let mut form = Form::default();
            change(&mut form);
            form.sweep().map_or_else(|error| error, |sweep| sweep.title())
        };
        assert_eq!(
            sweep(|f| f.parameter = " 1,5".into()),
            "4-ary codes on Zipf sources, exponent 1.5"
        );
        assert_eq!(sweep(|f| f.choose(Some(Preset::P1))), "4-ary codes on P1 (weights t)");
        assert_eq!(
            sweep(|f| f.to = "6.5".into()),
            "the last size must be a whole number, not “6.5”"
        );
        assert_eq!(sweep(|f| f.step.clear()), "the step is missing");
        assert_eq!(sweep(|f| f.parameter = "inf".into()), "the exponent must be from 0 to 10");
    }
}
