//! The syntax that the literals of most languages share: brackets, keys, strings and words.

use super::error::ReadError;
use super::grid::{Cell, check_area, cited, is_ellipsis};
use super::item::{Item, Value, check_depth};
use super::number::is_number;
use super::{expression, quotes};

/// What stands between two commas, before keys are told from values.
enum Term<'a> {
    Atom(Cell),
    /// Brackets, with the name just before them and the text inside.
    Group {
        name: &'a str,
        open: char,
        inside: &'a str,
        items: Vec<Item>,
        line: usize,
    },
    /// What parts a key from its value, and whether it is a colon.
    Arrow(bool),
}

pub(super) struct Parser<'a> {
    rest: &'a str,
    line: usize,
    /// How many values ranges and repetitions have added.
    made: usize,
    /// Whether a number stood alone outside all brackets, as it does in a table and in no literal.
    pub met_bare_number: bool,
    /// The first thing that is well formed but cannot be read. It matters only in a literal.
    pub doubt: Option<ReadError>,
}

const ARROWS: [&str; 8] = ["=>", "->", "<-", ":=", "→", "↦", ":", "="];

/// What numpy and PyTorch print after an array's values.
const SETTINGS: [&str; 5] = ["dtype", "shape", "device", "requires_grad", "grad_fn"];

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, line: usize) -> Self {
        Self { rest: text, line, made: 0, met_bare_number: false, doubt: None }
    }

    /// Reads items up to the bracket that closes `open`, or to the end.
    pub(super) fn items(
        &mut self,
        open: Option<char>,
        depth: usize,
    ) -> Result<Vec<Item>, ReadError> {
        let start = self.line;
        check_depth(depth, start)?;
        let (mut items, mut terms) = (Vec::new(), Vec::new());
        let mut has_commas = false;
        while !self.met_bare_number {
            let is_after_space = self.rest.starts_with(' ');
            self.skip_blanks();
            let Some(c) = self.rest.chars().next() else { break };
            if matches!(c, ',' | ';' | '\n' | ')' | ']' | '}') {
                has_commas |= c == ',';
                // A value may stand on the line after its key.
                if c != '\n' || !matches!(terms.last(), Some(Term::Arrow(_))) {
                    let is_gap =
                        c == ',' && self.rest[1..].trim_start_matches(' ').starts_with(',');
                    // Between braces, or among others in square brackets, 1:45 is a key and its value.
                    if open != Some('{') && (open != Some('[') || (c == ']' && items.is_empty())) {
                        self.range(&mut terms, open)?;
                    }
                    self.finish(std::mem::take(&mut terms), has_commas, depth, &mut items);
                    if is_gap {
                        self.doubt(ReadError::at(
                            self.line,
                            "a value is missing between two commas",
                        ));
                    }
                }
                self.rest = &self.rest[1..];
                self.line += usize::from(c == '\n');
                match (open, c) {
                    (Some('('), ')') | (Some('['), ']') | (Some('{'), '}') => return Ok(items),
                    (_, ')' | ']' | '}') => {
                        return Err(ReadError::at(self.line, format!("“{c}” closes no bracket")));
                    }
                    _ => {}
                }
            } else if let Some(arrow) = ARROWS.iter().find(|arrow| self.rest.starts_with(**arrow)) {
                self.rest = &self.rest[arrow.len()..];
                // Ruby and Clojure start a name with a colon.
                let is_name =
                    is_after_space && *arrow == ":" && self.rest.starts_with(char::is_alphabetic);
                if !is_name && !matches!(terms.last(), None | Some(Term::Arrow(_))) {
                    terms.push(Term::Arrow(*arrow == ":"));
                }
            } else {
                terms.push(self.term(depth)?);
            }
        }
        self.range(&mut terms, open)?;
        self.finish(terms, has_commas, depth, &mut items);
        match open {
            Some(open) => Err(ReadError::at(start, format!("“{open}” is never closed"))),
            None => Ok(items),
        }
    }

    /// Counts values that the text does not spell out, before they are made.
    fn make(&mut self, count: usize) -> Result<(), ReadError> {
        self.made = self.made.saturating_add(count);
        check_area(self.made, 4)
    }

    /// Writes out MATLAB's 1:6 or 0:2:10, in brackets or after `=`.
    fn range(&mut self, terms: &mut Vec<Term<'a>>, open: Option<char>) -> Result<(), ReadError> {
        let start = terms
            .iter()
            .rposition(|term| matches!(term, Term::Arrow(false)))
            .map_or(0, |at| at + 1);
        let bound = |pair: &[Term]| match pair {
            [Term::Atom(cell)] | [Term::Atom(cell), Term::Arrow(true)] if !cell.is_quoted => {
                cell.integer()
            }
            _ => None,
        };
        let bounds: Option<Vec<i64>> = terms[start..].chunks(2).map(bound).collect();
        let range = match bounds.as_deref().filter(|_| open.is_some() || start > 0) {
            Some(&[first, last]) if first < last => (first, 1, last),
            Some(&[first, step, last]) if step != 0 => (first, step, last),
            _ => return Ok(()),
        };
        let (items, line) =
            (expression::range(range, self.line, &mut |count| self.make(count))?, self.line);
        terms.splice(start.., [Term::Group { name: "", open: '[', inside: "", items, line }]);
        Ok(())
    }

    /// Python's `[0.1] * 10` and `[0.5] + [0.25] * 2`, after the first list.
    fn repeat_and_join(
        &mut self,
        items: &mut Vec<Item>,
        inside: &str,
        depth: usize,
    ) -> Result<(), ReadError> {
        let after = |rest: &'a str, sign: char| {
            Some(rest.trim_start_matches(' ').strip_prefix(sign)?.trim_start_matches(' '))
        };
        if let Some(factor) = after(self.rest, '*') {
            let rest = factor.trim_start_matches(|c: char| c.is_ascii_digit());
            // In MATLAB, which needs no commas, this would scale the weights.
            let is_python =
                items.len() == 1 || (inside.contains(',') && expression::is_part(items));
            let times = factor[..factor.len() - rest.len()].parse().ok();
            if let Some(times) = times.filter(|_| {
                is_python && !rest.starts_with('.') && items.iter().all(|i| i.atom().is_some())
            }) {
                *items = expression::repeated(items, times, &mut |count| self.make(count))?;
                self.rest = rest;
            }
        }
        while let Some(rest) = after(self.rest, '+').filter(|rest| rest.starts_with('[')) {
            self.rest = &rest[1..];
            let mut more = self.items(Some('['), depth + 1)?;
            self.repeat_and_join(&mut more, ",", depth + 1)?;
            items.append(&mut more);
        }
        Ok(())
    }

    fn doubt(&mut self, error: ReadError) {
        self.doubt.get_or_insert(error);
    }

    fn skip_blanks(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
            let end = if self.rest.starts_with("/*") {
                self.rest.find("*/").map_or(self.rest.len(), |at| at + 2)
            } else if let Some(end) = expression::continuation(self.rest) {
                end
            } else if self.rest.starts_with("// ")
                || self.rest.starts_with("# ")
                || is_percent_comment(self.rest)
            {
                self.rest.find('\n').unwrap_or(self.rest.len())
            } else {
                return;
            };
            self.line += self.rest[..end].matches('\n').count();
            self.rest = &self.rest[end..];
        }
    }

    fn term(&mut self, depth: usize) -> Result<Term<'a>, ReadError> {
        let line = self.line;
        let unprefixed = self.rest.strip_prefix(['b', 'u', 'L']).unwrap_or(self.rest);
        if let Some((string, rest)) = quotes::string(unprefixed) {
            self.rest = rest;
            return Ok(Term::Atom(Cell::quoted(string, line)));
        }
        let (word, rest) = self.rest.split_at(word_length(self.rest));
        self.rest = rest;
        let Some(open) = rest.chars().next().filter(|c| matches!(c, '(' | '[' | '{')) else {
            if is_ellipsis(word) && depth > 0 {
                self.doubt(ReadError::truncated(line));
            }
            let word = word.trim_end_matches('\\').trim_end_matches("\\right");
            return Ok(Term::Atom(Cell::new(without_suffix(word), line)));
        };
        self.rest = &rest[1..];
        let mut items = self.items(Some(open), depth + 1)?;
        // Most groups are pairs, and the spare room of many would double the memory.
        items.shrink_to_fit();
        let inside = &rest[1..rest.len() - self.rest.len() - 1];
        let computed = expression::call(word, inside, &items, &mut |count| self.make(count))?;
        if let Some(items) = computed {
            return Ok(Term::Group { name: "", open: '[', inside, items, line });
        } else if word.is_empty() && open == '[' {
            // The brackets of [1:6] are the range's own.
            if let [Item { key: None, value: Value::Group(range), .. }] = &mut items[..]
                && !inside.contains(['(', '[', '{'])
            {
                items = std::mem::take(range);
            }
            self.repeat_and_join(&mut items, inside, depth)?;
        } else if word.ends_with('*') && items.len() == 1 {
            self.doubt(not_evaluated(line, &format!("{word}{open}{inside}")));
        }
        Ok(Term::Group { name: word, open, inside, items, line })
    }

    /// Turns the terms between two commas into items.
    fn finish(
        &mut self,
        terms: Vec<Term<'a>>,
        has_commas: bool,
        depth: usize,
        items: &mut Vec<Item>,
    ) {
        let mut terms = tidy(terms, has_commas && depth > 0).into_iter().peekable();
        let (mut key, mut follows_group) = (None, false);
        while let Some(term) = terms.next() {
            if terms.next_if(|next| matches!(next, Term::Arrow(_))).is_some() {
                let names_group = matches!(terms.peek(), Some(Term::Group { .. }));
                // In `let p: [f64; 4] = […]` the first name is the one that means something.
                key = key.filter(|_| names_group).or(Some(into_key(term, names_group)));
                continue;
            }
            let (value, line) = match term {
                Term::Arrow(_) => continue,
                // print(p) and p = p / sum(p) add nothing.
                Term::Group { name, open: '(', items, .. }
                    if depth == 0 && expression::is_idle(name, &items, key.is_some()) =>
                {
                    return;
                }
                Term::Group { name, open, inside, items, line } => {
                    follows_group = true;
                    (self.call(name, open, inside, items, line), line)
                }
                Term::Atom(cell) if follows_group && depth == 0 && key.is_none() => {
                    // Dividing by the sum changes nothing, but [0.1] * n is not one weight.
                    if cell.text.starts_with('/') || cell.text.starts_with("./") {
                        return;
                    } else if cell.text.starts_with(['*', '+']) {
                        self.doubt(not_evaluated(cell.line, &cell.text));
                        return;
                    }
                    self.met_bare_number |= cell.is_number();
                    continue;
                }
                Term::Atom(cell) => {
                    self.met_bare_number |= depth == 0 && key.is_none() && cell.is_number();
                    let line = cell.line;
                    (Value::Atom(cell), line)
                }
            };
            items.push(Item { key: key.take(), value, line });
        }
        if let Some(key) = key {
            let line = key.line;
            items.push(Item { key: Some(key), value: Value::Atom(Cell::new("", line)), line });
        }
    }

    /// The value of brackets, which a name before them may turn into one number.
    fn call(
        &mut self,
        name: &str,
        open: char,
        inside: &str,
        mut items: Vec<Item>,
        line: usize,
    ) -> Value {
        let name = name.rsplit(['.', ':']).next().unwrap_or_default().to_lowercase();
        let is_any = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        if open != '(' || matches!(&*name, "" | "\\left") {
            return Value::Group(items);
        }
        items.retain(|item| !SETTINGS.contains(&item.name()));
        if matches!(&items[..], [Item { key: None, value: Value::Group(_), .. }]) {
            return items.remove(0).value;
        } else if items.iter().any(|item| item.key.is_some() || item.group().is_some()) {
            return Value::Group(items);
        }
        let is_collection =
            is_any("list array vec seq tuple pair entry tensor map dict put insert add")
                || matches!(&*name, "c" | "of" | "p");
        match &items[..] {
            [above, below] if is_any("fraction rational ratio") => {
                let text =
                    |item: &Item| item.atom().map_or(String::new(), |cell| cell.text.clone());
                Value::Atom(Cell::new(&format!("{}/{}", text(above), text(below)), line))
            }
            [_] if !is_collection
                && is_any("float int double decimal str char fraction some from") =>
            {
                items.remove(0).value
            }
            _ => {
                if !is_collection && items.iter().all(Item::is_number) {
                    self.doubt(not_evaluated(line, &format!("{name}({inside})")));
                }
                Value::Group(items)
            }
        }
    }
}

/// MATLAB's comment, which is not the sign of "45 %".
fn is_percent_comment(text: &str) -> bool {
    let words = text.strip_prefix('%').map(|rest| rest.trim_start_matches([' ', '%']));
    words.is_some_and(|words| words.starts_with(char::is_alphabetic))
}

fn not_evaluated(line: usize, text: &str) -> ReadError {
    ReadError::at(
        line,
        format!("{} is an expression: give the numbers that it stands for", cited(text)),
    )
}

fn word_length(text: &str) -> usize {
    let (mut angles, mut braces) = (0, 0);
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        let (word, rest) = text.split_at(at);
        match c {
            '\n' => return at,
            '.' if at > 0 && expression::continuation(rest).is_some() => return at,
            // The parameters of a type, and the parts of a LaTeX fraction or power, stay in the word.
            '<' if at > 0 && rest[1..].starts_with(char::is_alphabetic) => angles += 1,
            '>' if angles > 0 => angles -= 1,
            '{' if braces > 0 || word.ends_with(['^', '_', '}']) || word.ends_with("frac") => {
                braces += 1
            }
            '}' if braces > 0 => braces -= 1,
            _ if angles > 0 || braces > 0 => {}
            ':' if rest.starts_with("::") && at > 0 => drop(chars.next()),
            ',' | ';' | '(' | ')' | '[' | ']' | '{' | '}' => return at,
            _ if c.is_whitespace() || ARROWS.iter().any(|arrow| rest.starts_with(arrow)) => {
                return at;
            }
            _ => {}
        }
    }
    text.len()
}

/// A number without its type: 45L, 0.45f, 45_u32.
fn without_suffix(word: &str) -> &str {
    let suffixes = "f32 f64 u8 u16 u32 u64 usize i32 i64 ULL UL LL L u U f F n";
    let bare = |suffix: &str| Some(word.strip_suffix(suffix)?.trim_end_matches('_'));
    suffixes.split(' ').filter_map(bare).find(|bare| is_number(bare)).unwrap_or(word)
}

/// Drops types and empty calls, and joins the words of one label or number.
fn tidy(terms: Vec<Term<'_>>, has_commas: bool) -> Vec<Term<'_>> {
    let is_word = |cell: &Cell| !cell.is_quoted && !cell.is_number();
    let mut tidy: Vec<Term> = Vec::new();
    for term in terms {
        let follows_arrow = matches!(tidy[..], [.., Term::Arrow(_), _]);
        match (tidy.last_mut(), term) {
            (_, Term::Group { items, .. }) if items.is_empty() => {}
            // Kotlin's `"a" to 45`, and Lisp's `(a . 45)`.
            (Some(Term::Atom(last)), Term::Atom(cell))
                if is_word(&cell)
                    && (cell.text == "." || (cell.text == "to" && last.is_quoted)) =>
            {
                tidy.push(Term::Arrow(false));
            }
            (Some(Term::Atom(last)), Term::Atom(cell))
                if last.text.len() < 200
                    && ((last.is_number() && matches!(&*cell.text, "%" | "/"))
                        || (last.text.ends_with(" /") && cell.is_number())
                        || (has_commas && is_word(last) && is_word(&cell) && !follows_arrow)) =>
            {
                *last = Cell::new(&format!("{} {}", last.text, cell.text), cell.line);
            }
            (_, term @ Term::Group { .. }) => {
                while tidy.last().is_some_and(|last| is_type(last, &term)) {
                    tidy.pop();
                }
                tidy.push(term);
            }
            (_, term) => tidy.push(term),
        }
    }
    tidy
}

/// Whether `term` only says what kind of thing `group` is: `new`, `map[string]`, `Map(4)`.
fn is_type(term: &Term, group: &Term) -> bool {
    match (term, group) {
        (Term::Atom(cell), _) => {
            !cell.is_quoted && cell.text.starts_with(char::is_alphabetic) && cell.text.len() > 1
        }
        (Term::Group { open, items, .. }, Term::Group { open: next, .. }) => {
            open != next
                && (items.len() == 1 || !items.iter().any(Item::holds_number))
                && items.iter().all(|item| item.group().is_none() && item.key.is_none())
        }
        _ => false,
    }
}

fn into_key(term: Term, names_group: bool) -> Cell {
    match term {
        Term::Atom(cell) => cell,
        Term::Group { name, line, .. }
            if names_group && !name.is_empty() && !name.contains("str") =>
        {
            Cell::new(name, line)
        }
        Term::Group { inside, items, line, .. } => match &items[..] {
            [Item { value: Value::Atom(cell), .. }] => cell.clone(),
            _ => Cell::new(inside, line),
        },
        Term::Arrow(_) => Cell::default(),
    }
}
