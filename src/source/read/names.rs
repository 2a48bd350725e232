//! What the words of a header, a title or a total say.

const WEIGHTS: &str = "count counts cnt n freq freqs frequency frequencies f weight weights w wt p \
    pr px pi prob probs probability probabilities pmf share percent percentage pct % proportion \
    fraction occurrences occurences hits tally times häufigkeit anzahl anteil wahrscheinlichkeit \
    fréquence probabilité effectif frecuencia probabilidad frequenza frequência frequentie aantal \
    частота вероятность 回数 頻度 確率 度数 频率 频数 概率 次数 빈도 확률";

const LABELS: &str = "symbol symbols sym char chars character characters letter letters word words \
    label labels name names key keys token tokens byte bytes item category outcome event alphabet \
    x xi message digit term buchstabe zeichen wort lettre symbole mot letra símbolo simbolo \
    символ буква 記号 文字 符号 字符";

/// Names that mean labels in the first of several columns of numbers, and weights elsewhere.
const VALUES: &str = "value values k i size score state class level bin";

const RANKS: &str = "rank ranking # no nr № index idx id row unnamed pos position rang";

/// Columns that come with a code or a distribution, and are neither its labels nor its weights.
const ASIDES: &str = "code codes codeword codewords huffman length lengths len l bits depth ascii \
    unicode hex dec decimal binary codepoint ord log log2 information surprisal entropy next year \
    date note notes comment comments remark description";

const CUMULATIVE: &str = "cumulative cumulated cum cumul cumsum cumfreq cdf running kumuliert";

const TOTALS: &str = "total totals subtotal sum σ ∑ gesamt summe insgesamt totaal totale totaux \
    somme suma soma итого всего 合計 計 合计 总计 합계";

/// Rows that sum up a table, or are ordinary words.
const SUMMARIES: &str = "all overall mean average avg median entropy";

/// What a program reports beside its table.
const STATISTICS: &str = "length size count number unique distinct ratio time elapsed runtime seconds \
    efficiency redundancy variance deviation stdev std min max minimum maximum bits bytes words \
    characters chars letters symbols lines tokens rows entries samples sample version seed year date \
    page run top compression expected processed counted found";

/// Words in the names of characters, which may stand among the characters themselves.
const CHARACTERS: &str = "space spaces blank whitespace tab line newline return end eof eos stop mark \
    quote bracket sign other others rest unknown escape null";

const TITLES: &str = "table tab experiment results report figure fig example exercise problem question chapter source";

const CONTAINERS: &str = "data rows records items entries values results distribution table dist";

const TYPES: &str = "str string varchar char chr fct cat object int integer dbl double int32 int64 \
    i32 i64 u32 u64 f32 f64 float float64 bigint";

/// What a column's name says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Weight,
    Label,
    Rank,
    Aside,
    Unknown,
}

fn words(text: &str) -> Vec<String> {
    let is_gap = |c: char| !c.is_alphanumeric() && !"%#№∑".contains(c);
    let words = text.split(is_gap).filter(|word| !word.is_empty());
    words.take(12).map(str::to_lowercase).collect()
}

fn has(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|known| known == word.as_bytes())
}

pub(super) fn role(name: &str) -> Role {
    let words = words(name);
    let any = |list: &str| words.iter().any(|word| has(list, word));
    // One letter names a column only at the start, as in p(x): elsewhere it is a variable.
    let names = |list: &str| {
        words.iter().enumerate().any(|(i, w)| has(list, w) && (i == 0 || w.len() > 1 || w == "%"))
    };
    let is_product = name.contains(['×', '·', '*']) && words.len() > 1;
    if any(CUMULATIVE) || any("rank log log2") || is_product {
        if any("rank") { Role::Rank } else { Role::Aside }
    } else if names(WEIGHTS) {
        Role::Weight
    } else if names(ASIDES) {
        Role::Aside
    } else if words.len() > 1 && any("of") && any("no nr # number") {
        Role::Weight
    } else if names(RANKS) {
        Role::Rank
    } else if names(LABELS) {
        Role::Label
    } else {
        Role::Unknown
    }
}

/// Whether a name is a word for weights, and not just a letter that could be a symbol.
pub(super) fn is_weight_word(name: &str) -> bool {
    name.chars().nth(1).is_some() && role(name) == Role::Weight
}

pub(super) fn is_value(name: &str) -> bool {
    has(VALUES, &name.to_lowercase())
}

pub(super) fn is_percent(name: &str) -> bool {
    name.contains('%') || words(name).iter().any(|word| has("percent percentage pct", word))
}

/// "Total", "Grand total:", "Σ".
pub(super) fn is_total(label: &str) -> bool {
    // A small sigma is a letter, though the capital is a sign.
    label.len() <= 60 && label != "σ" && {
        let words = words(label);
        words.len() <= 6 && [words.first(), words.last()].iter().flatten().any(|w| has(TOTALS, w))
    }
}

pub(super) fn is_summary(label: &str) -> bool {
    label.len() <= 40 && words(label).first().is_some_and(|word| has(SUMMARIES, word))
}

/// Whether a label is "Total" or "Grand total", and not "Total Eclipse".
pub(super) fn says_only_total(label: &str) -> bool {
    words(label).last().is_some_and(|word| has(TOTALS, word))
}

/// "Entropy", "Number of words", "Table 2".
pub(super) fn is_statistic(label: &str) -> bool {
    let is_known = |word: &String| has(STATISTICS, word) || has(SUMMARIES, word);
    !names_character(label) && (is_title(label) || words(label).iter().any(is_known))
}

pub(super) fn names_character(label: &str) -> bool {
    let words = words(label);
    words.iter().any(|word| has(CHARACTERS, word))
        && !words.iter().any(|word| has("count number", word))
}

/// Whether these words could stand before the number of "Table 2" or "Survey of 2024".
pub(super) fn is_title(text: &str) -> bool {
    let words = words(text);
    words.first().is_some_and(|word| has(TITLES, word))
        || (words.len() > 1 && has("of in for from", &words[words.len() - 1]))
}

/// Whether a key in a literal says that the distribution is under it.
pub(super) fn is_container(key: &str) -> bool {
    is_weight_word(key) || has("symbols letters p", key) || has(CONTAINERS, &key.to_lowercase())
}

/// Whether a cell under a header gives the column's type or unit.
pub(super) fn is_unit(text: &str) -> bool {
    let is_bracketed = text.starts_with(['(', '[', '<']) && text.ends_with([')', ']', '>']);
    is_bracketed || matches!(text, "%" | "-") || has(TYPES, &text.to_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_roles() {
        let cases = [
            (Role::Weight, "Word count|P(x)|Share (%)|rel_freq|No. of hits|# of words"),
            (Role::Label, "Symbol|x_i|Source letter"),
            (Role::Rank, "#|Frequency rank|Unnamed: 0|token_id"),
            (Role::Aside, "Cumulative %|Code length|-log2 p|p × l|l(x)"),
            (Role::Unknown, "South|Value|2024"),
        ];
        for (expected, names) in cases {
            names.split('|').for_each(|name| assert_eq!(role(name), expected, "{name}"));
        }
    }
}
