//! Rows that have the table's shape but may be no symbols: totals, statistics, titles, a count.
//!
//! Any row named as a total is weighed, and so are the odd rows at either end. The others are the
//! core, with which they are compared.

use super::evidence::{Case, Evidence, evidence};
use super::grid::{Cell, Row, Style, cell, is_character, is_index, line_of};
use super::names::{is_statistic, is_title, is_total, names_character, says_only_total};
use super::number::Mark;
use super::weights::likely_mark;

const NAMED_TOTAL: Evidence = evidence(2, "it is named as a total");
const CAPITAL_TOTAL: Evidence = evidence(2, "it is the last");
const NAMED_STATISTIC: Evidence = evidence(2, "it is named as a statistic or a title");
const WORD: Evidence = evidence(2, "the other labels are single characters or numbers");
const PHRASE: Evidence = evidence(1, "it has more words than the other labels");
const STYLED: Evidence = evidence(1, "its capital or its colon is unlike the other labels");
const YEAR: Evidence = evidence(2, "its number is a year");
const TITLE: Evidence = evidence(1, "it comes first");
const OUT_OF_ORDER: Evidence = evidence(1, "it breaks the order of the weights");
const HEAVIEST: Evidence = evidence(1, "it outweighs every other row");
const VAST: Evidence = evidence(1, "it does so a thousand times over");
const ALONE: Evidence = evidence(1, "it comes first, on a line of its own");
const SET_OFF: Evidence = evidence(2, "it stands apart");
const AFTER_TOTAL: Evidence = evidence(2, "it follows the total");
const SUM: Evidence = evidence(3, "it is the sum of the others");
const COUNT: Evidence = evidence(2, "it is the number of the others");
const REST_WHOLE: Evidence = evidence(2, "the others sum to 1 or 100%");
const SCALE: Evidence = evidence(2, "it is on another scale");
const IN_ORDER: Evidence = evidence(-1, "it continues the order of the weights");
const TOO_SMALL: Evidence = evidence(-3, "it is too small to be a total");
const NEEDED: Evidence = evidence(-4, "the weights sum to 1 or 100% only with it");

/// With this many points a row is asked about, and with more it is set aside.
const IN_DOUBT: i32 = 3;

/// How many rows at each end may be odd.
const EDGE: usize = 12;

/// No table has more rows of totals, and a count of words may have many look-alikes.
const MOST_TOTALS: usize = 64;

pub(super) enum Verdict {
    /// A row that sums up others, and whether they add up to it.
    Total(bool),
    /// The number of weights, before a list.
    Count,
    Remark,
    InDoubt,
    /// A symbol that looks like a total by its name alone, or by its weight alone.
    NamedAsTotal,
    SumOfOthers,
}

/// The cell of a row that names a total, in whichever column.
fn total_name(row: &Row, style: Style) -> Option<&Cell> {
    row.iter().find(|cell| is_wording(cell, style) && is_total(&cell.text))
}

/// Between spaces, quotes are the way to say that "total" is a symbol.
fn is_wording(cell: &Cell, style: Style) -> bool {
    cell.is_text() && !(cell.is_quoted && style == Style::Spaced)
}

/// Whether a row is best kept out of the choice of columns, until it has been judged.
pub(super) fn is_suspect(rows: &[&Row], i: usize, style: Style) -> bool {
    let (row, is_at_edge) = (rows[i], i < EDGE || i + EDGE >= rows.len());
    let is_unnamed =
        i + 1 == rows.len() && cell(row, 0).is_blank() && !row.iter().any(Cell::is_text);
    let is_named = |cell: &Cell| is_wording(cell, style) && is_statistic(&cell.text);
    is_unnamed || total_name(row, style).is_some() || (is_at_edge && is_named(cell(row, 0)))
}

pub(super) struct Rows<'a> {
    pub rows: &'a [&'a Row],
    pub labels: Option<usize>,
    pub weights: usize,
    pub style: Style,
}

/// Some weights, summed, with how far rounding may have moved the sum.
#[derive(Clone, Copy, Default)]
struct Sum {
    value: f64,
    slack: f64,
    count: usize,
}

impl Sum {
    fn is(self, (value, slack): (f64, f64)) -> bool {
        let slack = (self.slack + slack).min(0.02 * self.value) + 1e-9 * self.value;
        self.count > 1 && self.value > 0.0 && (self.value - value).abs() <= slack
    }

    fn is_whole(self) -> bool {
        [1.0, 100.0]
            .iter()
            .any(|&whole| self.is((whole, 0.0)) && (self.value / whole - 1.0).abs() < 0.005)
    }
}

fn sum(values: &[(f64, f64)], rows: impl Iterator<Item = usize>) -> Sum {
    rows.map(|i| values[i]).filter(|v| !v.0.is_nan()).fold(Sum::default(), |sum, (value, slack)| {
        Sum { value: sum.value + value, slack: sum.slack + slack, count: sum.count + 1 }
    })
}

impl Rows<'_> {
    /// The rows that are more than plain symbols, by their index.
    pub(super) fn judge(&self) -> Vec<(usize, Verdict, Case)> {
        let cells: Vec<&Cell> = self.rows.iter().map(|row| cell(row, self.weights)).collect();
        let mark = likely_mark(&cells).unwrap_or(Mark::Point);
        let value = |cell: &&Cell| {
            let Some(number) = cell.number else { return (f64::NAN, 0.0) };
            let read = number.preferring(mark);
            (read.value, if number.is_percent && read.slack == 0.0 { 0.5 } else { read.slack })
        };
        let values: Vec<(f64, f64)> = cells.iter().map(value).collect();
        match self.labels {
            None if self.rows.iter().all(|row| row.len() == 1) => self.judge_list(&cells, &values),
            _ => self.judge_table(&values),
        }
    }

    /// A list may start with its length, or end in its sum.
    fn judge_list(&self, cells: &[&Cell], values: &[(f64, f64)]) -> Vec<(usize, Verdict, Case)> {
        let count = values.len();
        if count < 3 || self.style == Style::Code {
            return Vec::new();
        }
        let (first, rest) = (values[0].0, &values[1..]);
        let is_alone = cells[0].line < cells[1].line;
        let is_in_order = values.is_sorted_by(|a, b| a.0 >= b.0);
        if cells[0].integer() == Some(count as i64 - 1) {
            let is_on_other_scale = rest.iter().all(|v| v.0 >= 10.0 * first)
                || rest.iter().all(|v| v.0 < 1.0 || v.0.fract() != 0.0);
            let case = Case::of([
                (COUNT, true),
                (
                    SET_OFF,
                    is_alone
                        && (cells[1].line == cells[2].line || cells[0].line + 1 < cells[1].line),
                ),
                (ALONE, is_alone && !is_in_order),
                (SCALE, is_on_other_scale),
                (REST_WHOLE, sum(values, 1..count).is_whole()),
                (IN_ORDER, !is_alone && rest.iter().all(|v| v.0 >= 1.0)),
                (NEEDED, sum(values, 0..count).is_whole()),
            ]);
            return match case.points() {
                ..IN_DOUBT => Vec::new(),
                IN_DOUBT => vec![(0, Verdict::InDoubt, case)],
                _ => vec![(0, Verdict::Count, case)],
            };
        }
        let others = sum(values, 0..count - 1);
        let is_total = count > 3 && others.is_whole() && others.is(values[count - 1]);
        Vec::from_iter(is_total.then(|| (count - 1, Verdict::InDoubt, Case::of([(SUM, true)]))))
    }

    fn label(&self, i: usize) -> &Cell {
        total_name(self.rows[i], self.style)
            .filter(|_| self.labels.is_none_or(|c| !cell(self.rows[i], c).is_text()))
            .unwrap_or_else(|| cell(self.rows[i], self.labels.unwrap_or(0)))
    }

    /// The rows of the longest block, if blank lines part the table into a few.
    fn main_block(&self, is_plain: &dyn Fn(usize) -> bool) -> std::ops::Range<usize> {
        let (rows, count) = (self.rows, self.rows.len());
        let gaps = (1..count).filter(|&i| line_of(rows[i]) > line_of(rows[i - 1]) + 1);
        let ends: Vec<usize> = [0].into_iter().chain(gaps.take(5)).chain([count]).collect();
        let blocks = ends.windows(2).map(|ends| ends[0]..ends[1]);
        let longest = blocks.max_by_key(|block| block.clone().filter(|&i| is_plain(i)).count());
        longest
            .filter(|b| b.len() > 1 && ends.len() < 7 && self.style != Style::Code)
            .unwrap_or(0..count)
    }

    fn judge_table(&self, values: &[(f64, f64)]) -> Vec<(usize, Verdict, Case)> {
        let count = self.rows.len();
        let labels: Vec<&Cell> = (0..count).map(|i| self.label(i)).collect();
        let text = |i: usize| labels[i].text.trim_end_matches([':', '=', ' ']);
        let is_short =
            |i: usize| !labels[i].is_text() || text(i).is_empty() || is_character(text(i));
        let is_phrase = |i: usize| !is_short(i) && text(i).contains(' ');
        let has_wording = |i: usize| is_wording(labels[i], self.style);
        let is_total = |i: usize| has_wording(i) && is_total(text(i));
        let shares = sum(values, (0..count).filter(|&i| values[i].0 < 1.0));
        let is_capital = |i: usize| text(i).starts_with(char::is_uppercase);
        let is_statistic = |i: usize| {
            let is_letter =
                matches!(text(i), "n" | "N" | "H" | "L") && values[i].0 > 1.0 && shares.is_whole();
            (i < EDGE || i + EDGE >= count)
                && has_wording(i)
                && (is_letter || is_statistic(text(i)))
        };
        let is_plain: Vec<bool> = (0..count).map(|i| !is_total(i) && !is_statistic(i)).collect();
        let block = self.main_block(&|i| is_plain[i]);
        let plain: Vec<usize> = block.clone().filter(|&i| is_plain[i]).collect();
        let most = |rows: &[usize], quarters: usize, test: &dyn Fn(usize) -> bool| {
            4 * rows.iter().filter(|&&i| test(i)).count() >= quarters * rows.len()
        };
        let (are_short, are_words) =
            (most(&plain, 2, &is_short), most(&plain, 2, &|i| !is_phrase(i)));
        let are_lower = most(&plain, 3, &|i| !is_capital(i));
        // "4 100" above four lettered rows gives their number, and perhaps their sum.
        let is_counting = |i: usize| {
            i == 0
                && labels[0].integer() == Some(count as i64 - 1)
                && count > 3
                && (1..count).all(has_wording)
        };
        let is_odd = |&i: &usize| {
            let is_unlike = (are_short && !is_short(i))
                || (are_words && is_phrase(i))
                || (are_lower && is_capital(i) && !is_short(i));
            !is_plain[i]
                || is_counting(i)
                || !block.contains(&i)
                || labels[i].is_blank()
                || (has_wording(i) && is_unlike && !names_character(text(i)))
        };
        let start = (0..count).take(EDGE).take_while(is_odd).count();
        let end = count - (start..count).rev().take(EDGE).take_while(is_odd).count();
        let (totals, core): (Vec<usize>, Vec<usize>) = (start..end).partition(|&i| is_total(i));
        let Some(&last) = core.last() else { return Vec::new() };

        let all = |test: &dyn Fn(usize) -> bool| core.len() > 1 && most(&core, 4, test);
        let are_short = core.len() > 1 && most(&core, 3, &is_short);
        let is_signed = |i: usize| text(i).len() < labels[i].text.len();
        let is_percent =
            |i: usize| cell(self.rows[i], self.weights).number.is_some_and(|n| n.is_percent);
        let is_integer = |i: usize| values[i].0.fract() == 0.0;
        let (are_words, are_lower) = (all(&|i| !is_phrase(i)), all(&|i| !is_capital(i)));
        let (are_shares, are_integers) = (all(&|i| values[i].0 < 1.0), all(&is_integer));
        let (are_unsigned, are_percent) = (all(&|i| !is_signed(i)), all(&is_percent));
        let is_sorted = core.len() > 3 && core.is_sorted_by(|&a, &b| values[a].0 >= values[b].0);
        let largest = core.iter().map(|&i| values[i].0).fold(0.0, f64::max);
        let core_sum = sum(values, core.iter().copied());
        let plain_sum = sum(values, (0..count).filter(|&i| is_plain[i] && !labels[i].is_blank()));
        let other_sum = sum(values, (0..count).filter(|&i| !is_total(i) && !labels[i].is_blank()));
        let is_whole = sum(values, 0..count).is_whole();
        let are_numbered = is_index(&core.iter().map(|&i| labels[i]).collect::<Vec<&Cell>>());

        let (mut verdicts, mut after_total) = (Vec::new(), None);
        let totals = &totals[totals.len().saturating_sub(MOST_TOTALS)..];
        for i in (0..start).chain(totals.iter().copied()).chain(end..count) {
            let (label, value, is_inside) = (text(i), values[i], (start..end).contains(&i));
            let is_total = is_total(i) || label.eq_ignore_ascii_case("all") && has_wording(i);
            let is_named = is_total || is_statistic(i) || labels[i].is_blank();
            let is_part = || sum(values, after_total.unwrap_or(0)..i).is(value);
            let is_subtotal = is_total
                && label.len() > "total".len()
                && (says_only_total(label) || totals.len() + count - end > 1);
            let adds_up = (is_subtotal && is_part())
                || (!is_inside && [core_sum, plain_sum, other_sum].iter().any(|sum| sum.is(value)));
            let is_heading = i >= end
                && says_only_total(label)
                && label.starts_with('T')
                && self.style != Style::Code;
            let is_title = is_title(label) && is_capital(i);
            let is_set_off = !block.contains(&i);
            let is_bare = !labels[i].is_quoted;
            let is_off_scale = (are_shares && value.0 >= 1.0)
                || (are_percent && !is_percent(i))
                || (are_integers && !is_integer(i));
            let is_vast = i >= end && core.len() > 2 && value.0 > 1000.0 * largest;
            let is_heaviest = is_vast || (is_sorted && i >= end && value.0 > largest);
            // Without its name, its place or its look against it, a row is a symbol whatever its weight.
            let is_unlike = is_set_off
                || is_phrase(i)
                || (is_off_scale
                    && are_short
                    && core.len() > 2
                    && is_capital(i)
                    && label.len() > 4)
                || (is_heaviest && are_lower && is_capital(i));
            let is_marked = (is_named && !is_inside) || (is_bare && !is_short(i) && is_unlike);
            let case = Case::of([
                (NAMED_TOTAL, is_total),
                (CAPITAL_TOTAL, is_heading),
                (NAMED_STATISTIC, !is_total && is_statistic(i)),
                (WORD, is_marked && are_short && (!is_short(i) || (is_total && are_numbered))),
                (PHRASE, is_marked && are_words && is_phrase(i)),
                (
                    STYLED,
                    is_marked
                        && ((are_lower && is_capital(i) && !are_short)
                            || (are_unsigned && is_signed(i))),
                ),
                (
                    YEAR,
                    is_marked
                        && i < start
                        && (are_short || is_title)
                        && is_integer(i)
                        && (1900.0..2100.0).contains(&value.0),
                ),
                (TITLE, is_marked && i == 0 && is_title),
                (
                    OUT_OF_ORDER,
                    is_marked
                        && is_sorted
                        && is_bare
                        && if i < start { value.0 < largest } else { value.0 > values[last].0 },
                ),
                (HEAVIEST, is_marked && is_heaviest && are_lower && is_capital(i) && !are_short),
                (VAST, is_marked && is_vast && !is_sorted && !are_short),
                (
                    COUNT,
                    is_counting(i)
                        || (is_statistic(i)
                            && value.0 == core.len() as f64
                            && !is_inside
                            && is_signed(i)),
                ),
                (SET_OFF, is_marked && is_set_off),
                (AFTER_TOTAL, is_marked && i >= end && after_total == Some(i)),
                // Among names of any length, one may well weigh as much as the rest.
                (
                    SUM,
                    adds_up
                        && (is_named || is_counting(i) || (is_marked && (are_short || is_set_off))),
                ),
                (
                    REST_WHOLE,
                    is_marked
                        && core_sum.is_whole()
                        && (is_named || !are_integers)
                        && value.0 != 0.0,
                ),
                (SCALE, is_marked && is_off_scale),
                (IN_ORDER, is_sorted && i >= end && value.0 <= values[last].0 && !are_short),
                (TOO_SMALL, is_total && value.0 < largest && !adds_up && !is_heading && !are_short),
                (NEEDED, is_whole && !adds_up && !core_sum.is_whole()),
            ]);
            let is_sum = is_total || labels[i].is_blank();
            let verdict = match case.points() {
                // A blank label is a space, unless it adds up.
                _ if labels[i].is_blank() && (!adds_up || i < start) => continue,
                points if is_sum && (points > IN_DOUBT || labels[i].is_blank()) => {
                    Verdict::Total(adds_up)
                }
                points if points > IN_DOUBT => Verdict::Remark,
                IN_DOUBT => Verdict::InDoubt,
                _ if is_total && i + 1 == count && !is_short(i) => Verdict::NamedAsTotal,
                _ if adds_up && i + 1 == count && are_short && has_wording(i) && core.len() > 2 => {
                    Verdict::SumOfOthers
                }
                _ => continue,
            };
            after_total = matches!(verdict, Verdict::Total(_)).then_some(i + 1).or(after_total);
            verdicts.push((i, verdict, case));
        }
        verdicts
    }
}
