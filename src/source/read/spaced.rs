//! Rows whose cells stand between spaces, where a label may itself have spaces.

use super::context::Context;
use super::grid::{
    Cell, Row, cited, commonest, filled_lines, has_number, is_character, usual_width,
};
use super::names::{is_statistic, is_total};
use super::number::{is_attempt, is_number};
use super::pairs::split_at_sign;
use super::quotes;

/// The longest label that is put together from words. A longer one is refused later.
const LONGEST: usize = 2 * crate::source::MAX_LABEL_BYTES;

#[derive(Clone)]
pub(super) struct Word {
    pub cell: Cell,
    /// Whether only one space parts it from the word before, so that they may be one cell.
    is_close: bool,
}

impl Word {
    fn append(&mut self, next: &Self) {
        self.cell = Cell::new(&format!("{} {}", self.cell.text, next.cell.text), next.cell.line);
    }
}

/// Splits a line at its spaces. In a list, no word is a label, so the first may take a % too.
pub(super) fn words(text: &str, line: usize, is_list: bool) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let (mut rest, mut is_close) = (text.trim_start(), false);
    while !rest.is_empty() {
        let ends_word = |after: &str| {
            after.chars().next().is_none_or(|c| c.is_whitespace() || ",;".contains(c))
        };
        let (cell, after, has_comma) =
            match quotes::string(rest).filter(|string| ends_word(string.1)) {
                Some((string, after)) => (
                    Cell { quote: rest.chars().next(), ..Cell::quoted(string, line) },
                    after.trim_start_matches([',', ';']),
                    true,
                ),
                None => {
                    let (word, after) = rest.split_at(word_length(rest));
                    (bare_cell(word, line), after, word.ends_with([',', ';']))
                }
            };
        let word = Word { is_close: is_close && !cell.is_quoted, cell };
        let can_join = is_list || words.len() > 1;
        match words.last_mut().filter(|_| can_join && word.is_close) {
            Some(last)
                if last.cell.is_number()
                    && word.cell.text.trim_end_matches([',', ';', '.']) == "%" =>
            {
                last.cell = Cell::new(&format!("{}%", last.cell.text), line);
            }
            Some(last) if last.cell.is_number() && word.cell.text == "/" => last.append(&word),
            Some(last) if last.cell.text.ends_with(" /") => last.append(&word),
            _ => words.push(word),
        }
        rest = after.trim_start();
        is_close = !has_comma && after.starts_with(' ') && after.len() - rest.len() == 1;
    }
    words.shrink_to_fit();
    words
}

/// A space that does not break is part of a number, between its digits or before its %.
fn word_length(text: &str) -> usize {
    let is_gap = |&(at, c): &(usize, char)| {
        let is_in_number = matches!(c, '\u{A0}' | '\u{202F}' | '\u{2009}')
            && text.starts_with(|c: char| c.is_ascii_digit())
            && text[at + c.len_utf8()..].starts_with(|c: char| c.is_ascii_digit() || c == '%');
        c.is_whitespace() && !is_in_number
    };
    text.char_indices().find(is_gap).map_or(text.len(), |(at, _)| at)
}

/// A number loses the punctuation around it. Any other word keeps it.
fn bare_cell(word: &str, line: usize) -> Cell {
    let cell = Cell::new(word, line);
    let bare = word.trim_end_matches([',', ';', '.']);
    let bare = bare.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(bare);
    if !cell.is_number() && bare != word && is_number(bare) { Cell::new(bare, line) } else { cell }
}

/// Splits every line into cells, as evenly as the words allow.
pub(super) fn rows(text: &str, cx: &mut Context) -> Vec<Row> {
    let text = &opened_brackets(&text.replace('│', " "));
    let mut lines = split_lines(text);
    for line in lines.iter_mut().take(4).filter(|line| !line.is_empty()) {
        let number = line[0].cell.line;
        if let Some(at) = blank_name(text, number).filter(|&at| at <= line.len()) {
            line.insert(at, Word { cell: Cell::new("", number), is_close: false });
        }
    }
    lines.retain(|line| !line.is_empty());
    drop_connectors(&mut lines);
    let with_numbers = lines.iter().filter(|line| holds_number(line)).count();
    if !is_one_cell_a_word(&lines, with_numbers) {
        lines.iter_mut().filter(|line| holds_number(line)).for_each(join_labels);
        join_numbers(&mut lines, cx);
    }
    let cells = |line: &Vec<Word>| line.iter().map(|word| word.cell.clone()).collect::<Row>();
    let mut rows: Vec<Row> = lines.iter().map(cells).collect();
    // With no other row to compare, only its quotes show that the 7 of `"7" 3` is a label.
    if let [row] = &mut rows[..]
        && let [label, weight] = &mut row[..]
        && label.is_quoted
        && !weight.is_quoted
    {
        label.number = None;
    }
    let width = usual_width(&rows);
    let labelled = rows.iter().find(|row| row.len() == width && has_number(row));
    let label_column = labelled.and_then(|row| row.iter().position(Cell::is_text));
    for (i, (row, line)) in rows.iter_mut().zip(&lines).enumerate() {
        let is_row_count = i == 0 && row[0].integer() == Some(lines.len() as i64 - 1);
        if !has_number(row) {
            let below =
                lines.get(i + 1).filter(|next| next.iter().all(|word| word.cell.is_number()));
            *row =
                heading(line, below.map_or(width, |next| next.len().max(width)), with_numbers == 1);
        } else if let Some(at) = label_column
            && row.len() + 1 == width
            && row.iter().all(Cell::is_number)
            && !is_row_count
        {
            // A space for a label leaves nothing to see.
            row.insert(at, Cell::new("", row[0].line));
        }
    }
    rows
}

/// Sets the count of "50.0(100)" or "25.0( 50)" apart from its share, as one word.
fn opened_brackets(text: &str) -> String {
    let mut pieces = text.split('(');
    let mut opened = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let follows_number =
            opened.trim_end_matches([' ', '%']).ends_with(|c: char| c.is_ascii_digit());
        let last_word = || opened.trim_end().rsplit(char::is_whitespace).next().unwrap_or_default();
        let is_count = follows_number
            && piece.split_once(')').is_some_and(|(inside, _)| is_number(inside))
            && is_number(last_word());
        opened.extend(if is_count { [" (", piece.trim_start()] } else { ["(", piece] });
    }
    opened
}

/// The place of a name that is a space, in a line of names that R has aligned above their counts.
pub(super) fn blank_name(text: &str, line: usize) -> Option<usize> {
    let ends = |line: &str| {
        let chars: Vec<char> = line.chars().chain([' ']).collect();
        (1..chars.len()).filter(|&i| chars[i] == ' ' && chars[i - 1] != ' ').collect::<Vec<usize>>()
    };
    let mut lines = text.lines().skip(line - 1);
    let (names, counts) = (lines.next()?, lines.next()?);
    let (above, mut below) = (ends(names), ends(counts));
    let at = (0..below.len()).find(|&i| above.get(i) != Some(&below[i]))?;
    below.remove(at);
    let are_numbers = |line: &str| line.split_whitespace().all(is_number);
    // In a data frame the first column has no name either, but there are more rows.
    let is_frame =
        lines.next().is_some_and(|next| ends(next).len() == above.len() + 1 && are_numbers(next));
    (above.len() > 1
        && above == below
        && at < above.len()
        && are_numbers(counts)
        && !are_numbers(names)
        && !is_frame)
        .then_some(at)
}

/// The words of each line. If most lines have a bullet or a sign such as "=", it is no word.
fn split_lines(text: &str) -> Vec<Vec<Word>> {
    let mut lines = filled_lines(text);
    let has_digit = |line: &&(&str, usize)| line.0.contains(char::is_numeric);
    let count = lines.iter().filter(has_digit).count();
    for bullet in ["- ", "* ", "• ", "+ "] {
        if count > 1 && lines.iter().filter(has_digit).all(|line| line.0.starts_with(bullet)) {
            lines
                .iter_mut()
                .for_each(|line| line.0 = line.0.strip_prefix(bullet).unwrap_or(line.0));
        }
    }
    drop_numbering(&mut lines);
    // The colon of "12:30 45" is part of the label.
    let is_signed = |line: &&(&str, usize)| {
        let Some((_, rest)) = split_at_sign(line.0, 0) else { return false };
        let words = words(rest, 0, true);
        let is_value =
            |word: &Word| word.cell.is_number() || word.cell.text.starts_with(char::is_numeric);
        words.first().is_some_and(is_value)
            && (words.len() == 1 || rest.starts_with(char::is_whitespace))
    };
    let has_signs = 2 * lines.iter().filter(has_digit).filter(is_signed).count() > count;
    let split =
        |&(text, line): &(&str, usize)| match split_at_sign(text, line).filter(|_| has_signs) {
            Some((label, rest)) => signed_words(label, rest),
            None => words(text, line, false),
        };
    lines.iter().map(split).collect()
}

/// Drops the "1)", "2)" and so on of a numbered list, if each line has a label besides.
fn drop_numbering(lines: &mut [(&str, usize)]) {
    let first = lines.iter().position(|line| line.0.starts_with("1) ")).unwrap_or(lines.len());
    let items = lines[first..].iter().zip(1..).map(|(line, number): (_, usize)| {
        let item = line.0.strip_prefix(&format!("{number}) "))?.trim_start();
        item.split_whitespace().nth(1).map(|_| item)
    });
    if let Some(items) = items.collect::<Option<Vec<&str>>>() {
        lines[first..].iter_mut().zip(items).for_each(|(line, item)| line.0 = item);
    }
}

/// Whether all lines have as many words, and a header or a short line shows that each is a cell.
fn is_one_cell_a_word(lines: &[Vec<Word>], with_numbers: usize) -> bool {
    let has_header = (2..lines.len()).contains(&with_numbers);
    let has_one_label =
        |line: &Vec<Word>| line.iter().filter(|word| word.cell.is_text()).count() < 2;
    lines.iter().all(|line| line.len() == lines[0].len())
        && (has_header || lines.iter().any(has_one_label))
}

fn holds_number(line: &[Word]) -> bool {
    line.iter().any(|word| word.cell.is_number())
}

fn signed_words(label: Cell, rest: &str) -> Vec<Word> {
    let line = label.line;
    let rest = rest.trim().trim_end_matches([',', ';']);
    let is_list = !is_number(rest) && rest.contains(',') && !rest.contains(['"', '\'', '(']);
    let values = match is_list {
        true => rest
            .split(',')
            .map(|value| Word { cell: Cell::new(value, line), is_close: false })
            .collect(),
        false => words(rest, line, true),
    };
    std::iter::once(Word { cell: label, is_close: false }).chain(values).collect()
}

/// Drops the dash of "a – 45" and the dots of "a .... 45", if most lines have them.
fn drop_connectors(lines: &mut [Vec<Word>]) {
    let connector = |line: &Vec<Word>| {
        let is_connector = |word: &Word| {
            !word.cell.is_quoted && word.cell.text.chars().all(|c| "-–—.…:=>|".contains(c))
        };
        (1..line.len().saturating_sub(1))
            .rfind(|&i| is_connector(&line[i]) && line[i + 1].cell.is_number())
    };
    let with_numbers = lines.iter().filter(|line| holds_number(line)).count();
    let found: Vec<&str> =
        lines.iter().filter_map(|line| Some(&*line[connector(line)?].cell.text)).collect();
    let is_same = |text: &&str| {
        text.chars().next() == found[0].chars().next() || text.starts_with(['–', '—'])
    };
    if 2 * found.len() > with_numbers
        && found.iter().all(is_same)
        && (found.len() > 1 || with_numbers == 1)
    {
        for line in lines {
            if let Some(at) = connector(line) {
                line.remove(at);
            }
        }
    }
}

/// Joins the words of "New York 45". With several pairs on a line, only commas make that safe.
fn join_labels(line: &mut Vec<Word>) {
    let is_and = |i: usize| {
        line[i].cell.text == "and" && line[i - 1].cell.is_number() && line[i + 1].cell.is_text()
    };
    if let Some(and) = line.len().checked_sub(3).filter(|&i| i > 1 && is_and(i)) {
        line.remove(and);
        line[and].is_close = false;
    }
    let starts_pair =
        |pair: &[Word]| pair[0].cell.is_number() && pair[1].cell.is_text() && pair[1].is_close;
    if line[0].cell.is_text()
        && line[line.len() - 1].cell.is_number()
        && line.windows(2).any(starts_pair)
    {
        return;
    }
    let is_typo = |text: &str| is_attempt(text) && text.starts_with(char::is_numeric);
    join(line, &|last, word| {
        word.is_close && last.cell.is_text() && word.cell.is_text() && !is_typo(&word.cell.text)
    });
}

/// Makes one word of each two neighbours that pass the test.
fn join(line: &mut Vec<Word>, test: &dyn Fn(&Word, &Word) -> bool) {
    line.dedup_by(|word, last| {
        let joins = test(last, word);
        if joins && last.cell.text.len() < LONGEST {
            last.append(word);
        }
        joins
    });
}

/// Evens out lines that have a number too many: it is part of 1 200, or else of "Route 66".
fn join_numbers(lines: &mut [Vec<Word>], cx: &mut Context) {
    let is_remark =
        |line: &[Word]| is_statistic(&line[0].cell.text) || is_total(&line[0].cell.text);
    let widths = |lines: &[Vec<Word>]| {
        lines
            .iter()
            .filter(|line| holds_number(line) && !is_remark(line))
            .map(Vec::len)
            .collect::<Vec<usize>>()
    };
    let is_even = |widths: Vec<usize>| widths.iter().all(|&width| width == widths[0]);
    if is_even(widths(lines)) {
        return;
    }
    let mut grouped = lines.to_vec();
    for line in &mut grouped {
        join(line, &|last, word| {
            let is_group = word.is_close && last.cell.is_number() && word.cell.is_number();
            is_group && is_number(&format!("{} {}", last.cell.text, word.cell.text))
        });
    }
    if is_even(widths(&grouped)) {
        return lines.swap_with_slice(&mut grouped);
    }
    let width = commonest(&mut widths(lines).into_iter());
    let mut first = None;
    for line in lines.iter_mut().filter(|line| holds_number(line)) {
        let extra = line.len().saturating_sub(width);
        let Some(at) = line.iter().position(|word| word.cell.is_text()) else { continue };
        let fits = (1..=8).contains(&extra)
            && at + extra + 1 < line.len()
            && line[at + extra + 1].cell.is_number();
        if fits
            && !is_character(&line[at].cell.text)
            && line[at + 1..=at + extra].iter().all(|word| word.is_close)
        {
            for word in line.drain(at + 1..=at + extra).collect::<Vec<Word>>() {
                line[at].append(&word);
            }
            first.get_or_insert_with(|| cited(&line[at].cell.text));
        }
    }
    if let Some(label) = first {
        cx.note(format!("{label} was read as one label"));
    }
}

/// The cells of a line without numbers: a header if it can be made to fit, or else one title.
fn heading(line: &[Word], width: usize, is_sideways: bool) -> Row {
    let joined = |test: &dyn Fn(&Word, &Word) -> bool| {
        let mut words = line.to_vec();
        join(&mut words, test);
        let without_comma = |Word { cell, .. }: Word| match cell.text.strip_suffix(',') {
            Some(text) if !text.is_empty() && !cell.is_quoted => Cell::new(text, cell.line),
            _ => cell,
        };
        words.into_iter().map(without_comma).collect::<Row>()
    };
    let is_symbol = |word: &Word| {
        is_character(
            word.cell.text.strip_suffix(',').filter(|t| !t.is_empty()).unwrap_or(&word.cell.text),
        )
    };
    if line.len() <= width || line.iter().all(is_symbol) {
        return joined(&|_, _| false);
    }
    let by_gaps = joined(&|_, word| word.is_close);
    let with_units = joined(&|_, word| word.cell.text.starts_with(['(', '[']));
    if by_gaps.len() > 1 && (by_gaps.len() == width || by_gaps.len() + 1 == width) {
        by_gaps
    } else if with_units.len() == width {
        with_units
    } else if is_sideways && width > 2 && line[line.len() + 1 - width..].iter().all(is_symbol) {
        joined(&|_, word| !is_symbol(word))
    } else {
        joined(&|_, _| true)
    }
}
