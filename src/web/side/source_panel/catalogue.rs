//! The example sources.

use crate::source::presets::{ENGLISH_CREDIT, english};
use crate::source::read::ReadAs;
use crate::web::session::Opening;

pub(super) struct Example {
    pub title: &'static str,
    /// Where its figures come from, if they are not ours.
    pub credit: Option<&'static str>,
    pub opening: Opening,
}

pub(super) fn examples() -> Vec<Example> {
    let example = |title: &'static str, text: &str, read_as: ReadAs| Example {
        title,
        credit: None,
        opening: Opening { text: text.into(), read_as, ..Opening::default() },
    };
    let table = |title: &'static str, text: &str| example(title, text, ReadAs::Table);
    let dice: String = (2..=12_i32).map(|sum| format!("\n{sum},{}", 6 - (sum - 7).abs())).collect();
    let letters = english().map(|source| Opening::source(&source)).unwrap_or_default();
    vec![
        table("Example: four symbols", "a 45\nb 30\nc 20\nd 5"),
        table("One likely symbol", "a 0.9\nb 0.05\nc 0.05"),
        table("Two tosses of a bent coin", "HH 81%\nHT 9%\nTH 9%\nTT 1%"),
        table("Powers of two: nothing to gain", "a 1/2\nb 1/4\nc 1/8\nd 1/8"),
        table("The sum of two dice", &format!("value,count{dice}")),
        Example { title: "English letters", credit: Some(ENGLISH_CREDIT), opening: letters },
        example(
            "The characters of a sample",
            "two trees see what one tree cannot",
            ReadAs::Characters,
        ),
        example(
            "The words of a sample",
            "a tree and a tree and a bit of delay beat a tree",
            ReadAs::Words,
        ),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::read::{Hints, read};

    #[test]
    fn every_example_is_read_without_a_notice() {
        let sizes = examples().into_iter().map(|Example { title, opening, .. }| {
            let reading = read(&opening.text, opening.read_as, &Hints::default()).unwrap();
            assert!(reading.notices.is_empty(), "{title}: {:?}", reading.notices);
            reading.source.symbols().len()
        });
        assert_eq!(sizes.collect::<Vec<usize>>(), [4, 3, 4, 4, 11, 26, 11, 7]);
    }
}
