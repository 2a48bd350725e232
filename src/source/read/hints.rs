//! What the user can tell the reader. Each of these overrides a guess.

use serde::{Deserialize, Serialize};

/// What to give in place of a column, to read every number as a weight.
pub(crate) const ALL: &str = "all";

/// What to give in place of the labels' column, to have the symbols named a, b, c and so on.
pub(crate) const NO_LABELS: &str = "none";

/// The largest text that is read as a distribution, in bytes. A browser has less memory to spare.
pub const MAX_INPUT_BYTES: usize = if cfg!(target_family = "wasm") { 32 << 20 } else { 128 << 20 };

/// The largest sample that is counted, in bytes.
pub(crate) const MAX_SAMPLE_BYTES: usize = 256 << 20;

/// What a text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ReadAs {
    /// A distribution, in any form.
    #[default]
    Table,
    /// A sample whose graphemes are counted.
    Characters,
    /// A sample whose words are counted.
    Words,
    /// A sample whose bytes are counted.
    Bytes,
}

impl ReadAs {
    /// The most bytes that are read in this way.
    pub(crate) fn limit(self) -> usize {
        if self == Self::Table { MAX_INPUT_BYTES } else { MAX_SAMPLE_BYTES }
    }
}

/// A way to write a distribution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Csv,
    Semicolons,
    Tsv,
    Spaces,
    List,
    Pairs,
    Fields,
    Uniq,
    Markdown,
    Html,
    Latex,
    Wiki,
    Json,
    Yaml,
    Literal,
}

#[cfg(feature = "app")]
impl Format {
    pub(crate) const ALL: [Self; 15] = {
        use Format::*;
        [
            Csv, Semicolons, Tsv, Spaces, List, Pairs, Fields, Uniq, Markdown, Html, Latex, Wiki,
            Json, Yaml, Literal,
        ]
    };

    pub(crate) fn title(self) -> &'static str {
        let titles = "CSV|cells between semicolons|cells between tabs|cells between spaces|a list of weights|\
            label: weight pairs|key=value fields|uniq -c|Markdown|HTML|LaTeX|wiki markup|JSON|YAML|a program’s literal";
        titles.split('|').nth(self as usize).unwrap_or_default()
    }
}

impl Format {
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Which row of the input is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct RowId {
    pub line: usize,
    /// Its place among the rows of that line, from 0. `None` is the whole line.
    pub place: Option<usize>,
}

/// A share link stores this as it is: never rename a field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Hints {
    pub format: Option<Format>,
    /// The weights' column, by name or by number from 1, or [`ALL`].
    pub column: Option<String>,
    /// The labels' column, likewise, or [`NO_LABELS`].
    pub labels: Option<String>,
    pub dropped: Vec<RowId>,
    pub kept: Vec<RowId>,
    /// How many of the heaviest symbols stay. The rest are pooled as one more.
    pub top: Option<usize>,
    /// Whether to ignore case and punctuation in labels.
    pub normalize: bool,
    /// Whether an odd row is kept, and a close call is settled without a question. A link that
    /// lacks this field was made by a reader that did so, and must give the source that it gave.
    #[serde(default = "absent")]
    pub is_lenient: bool,
}

fn absent() -> bool {
    true
}

impl Hints {
    pub(crate) fn column(column: Option<&str>) -> Self {
        Self { column: column.map(String::from), ..Self::default() }
    }

    /// Whether the user wants this row read, if they have said.
    pub(crate) fn wants(&self, row: RowId) -> Option<bool> {
        let has =
            |rows: &[RowId]| rows.contains(&row) || rows.contains(&RowId { place: None, ..row });
        if has(&self.dropped) { Some(false) } else { has(&self.kept).then_some(true) }
    }
}

#[cfg(feature = "app")]
impl Hints {
    /// These hints, with the user's word on one row.
    pub(crate) fn with_row(&self, row: RowId, is_wanted: bool) -> Self {
        let mut hints = self.clone();
        for rows in [&mut hints.dropped, &mut hints.kept] {
            rows.retain(|&other| other != row && other != RowId { place: None, ..row });
        }
        if is_wanted { &mut hints.kept } else { &mut hints.dropped }.push(row);
        hints
    }

    /// The hints that still hold when the text changes. Rows follow their lines, and little outlives
    /// another text.
    pub(crate) fn after_edit(&self, old: &str, new: &str) -> Self {
        let same = |(a, b): &(u8, u8)| a == b;
        let start = old.bytes().zip(new.bytes()).take_while(same).count();
        let end = old.bytes().rev().zip(new.bytes().rev()).take_while(same).count();
        if 2 * (start + end) <= old.len() {
            let is_named = |name: &String| name.parse::<usize>().is_err() && new.contains(name);
            return Self { column: self.column.clone().filter(is_named), ..Self::default() };
        }
        let [old, new] = [old, new].map(|text| text.split('\n').collect::<Vec<&str>>());
        let above = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let below = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
        let follow = |row: &RowId| match old.len().checked_sub(row.line)? {
            _ if row.line <= above => Some(*row),
            after => (after < below).then(|| RowId { line: new.len() - after, ..*row }),
        };
        let [dropped, kept] =
            [&self.dropped, &self.kept].map(|rows| rows.iter().filter_map(follow).collect());
        Self { dropped, kept, is_lenient: false, ..self.clone() }
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    #[test]
    fn hints_follow_an_edit_but_not_another_table() {
        let (table, row) = ("x;North;South\na;1;5\nb;7;2", |line| RowId { line, place: Some(0) });
        let hints = |line| Hints::column(Some("3")).with_row(row(line), false);
        assert_eq!(hints(3).after_edit(table, &table.replace("a;", "c;2;2\na;")), hints(4));
        assert_eq!(hints(3).after_edit(table, &format!("{table}\nc;")), hints(3));
        assert_eq!(hints(3).after_edit(table, &table.replace('7', "8")), Hints::column(Some("3")));
        assert_eq!(hints(3).after_edit(table, "x 9 1\ny 4 6"), Hints::default());
    }
}
