//! Writing a source as text.

use super::names::{is_statistic, is_total};
use crate::source::Source;
use crate::source::label::printable_json;

/// Tidy text that the reader turns back into exactly this source. It does not call the reader,
/// which the page leaves to its worker.
pub(crate) fn write(source: &Source) -> String {
    let has_counts = source.weights().iter().any(|&weight| weight >= 10.0 && weight.fract() == 0.0);
    let has_shares = source.weights().iter().any(|&weight| weight < 1.0);
    // A capital word among other labels could pass for a remark.
    let is_capital = |label: &String| label.starts_with(char::is_uppercase) && label.len() > 1;
    let are_capital = source.symbols().iter().all(is_capital);
    let line = |(label, &weight): (&String, &f64)| {
        let is_plain = label.chars().all(char::is_alphanumeric)
            && label.starts_with(char::is_alphabetic)
            && (are_capital || !is_capital(label))
            && !is_total(label)
            && !is_statistic(label)
            && !(weight > 1.0 && has_shares && matches!(&**label, "n" | "N" | "H" | "L"));
        let label = if is_plain { label.clone() } else { json_text(label) };
        let mut weight =
            if (1e-5..1e16).contains(&weight) { weight.to_string() } else { format!("{weight:e}") };
        // Among counts, 1.125 would look like thousands.
        if has_counts
            && weight.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3)
            && !weight.contains('e')
        {
            weight.push('0');
        }
        format!("{label} {weight}\n")
    };
    // A first row that starts with a word or a number could pass for a title or a header.
    let first = &source.symbols()[0];
    let is_letter = first.len() == 1 && first.starts_with(char::is_alphabetic);
    let header = (!is_letter).then(|| "symbol weight\n".to_owned());
    header.into_iter().chain(source.symbols().iter().zip(source.weights()).map(line)).collect()
}

fn json_text(label: &str) -> String {
    // Only a map with keys that are not strings can fail.
    printable_json(&serde_json::to_string(label).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::source::read::Hints;
    use crate::source::read::{ReadAs, read};

    fn label() -> impl Strategy<Value = String> {
        let awkward = "total|Total|sum|mean|word|count|symbol|x|p|Table|Figure|source|Name|Entr|nan|and|to|space|0|7|1,200|␣";
        prop_oneof![
            awkward,
            "[ -~\t\r\n]{1,4}",
            "(?s).{1,6}",
            "[a-c]{1,2}",
            "([ab1‘\"]{1,2}[:=,;#/]{1,2} ?){1,4}"
        ]
    }

    fn weight() -> impl Strategy<Value = f64> {
        let any_size = proptest::num::f64::POSITIVE | proptest::num::f64::NORMAL;
        let whole = |most: u32| (1..most).prop_map(f64::from);
        prop_oneof![whole(4), whole(3000), whole(3000).prop_map(|n| n / 1000.0), any_size]
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(5),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_source_reads_back_exactly(entries in prop::collection::btree_map(label(), weight(), 1..7)) {
            let source = Source::new(entries).unwrap();
            prop_assert_eq!(read(&write(&source), ReadAs::Table, &Hints::default()).unwrap().source, source);
        }
    }

    #[test]
    fn ordinary_and_awkward_labels_get_a_row_each() {
        let entries = [("e", 12.0), (" ", 1.125), ("\n", 1e-9), ("7", 2.0), ("total", 15.125)];
        let rows = "e 12\n\" \" 1.1250\n\"\\n\" 1e-9\n\"7\" 2\n\"total\" 15.1250\n";
        assert_eq!(write(&Source::new(entries).unwrap()), rows);
        let bytes =
            read(&(0..=0x7F).map(char::from).collect::<String>(), ReadAs::Bytes, &Hints::default());
        assert_eq!(write(&bytes.unwrap().source).lines().count(), 129);
    }
}
