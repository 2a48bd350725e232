//! Counts, as they stand in sentences.

/// A count with its thousands set apart: "65,536".
pub(crate) fn grouped(count: impl ToString) -> String {
    let mut text = count.to_string();
    for at in (1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(at, ',');
    }
    text
}

/// "1 bit", "2,048 bits".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_grouped_and_take_the_plural() {
        let counts = [0, 1, 999, 1_002_003].map(|count| counted(count, "node"));
        assert_eq!(counts, ["0 nodes", "1 node", "999 nodes", "1,002,003 nodes"]);
    }
}
