//! Labels cut to a length, yet distinct.

use std::collections::HashMap;

use unicode_segmentation::UnicodeSegmentation;

use crate::order::{Order, distinct};
use crate::source::label::{short, visible};

/// How much of its start a label keeps when its middle is left out.
const HEAD: usize = 3;

pub(crate) struct Labels {
    whole: Vec<String>,
    most: usize,
    /// Those whose starts would look alike.
    alike: HashMap<usize, String>,
}

impl Labels {
    /// Cuts to `most` graphemes, which must be 8 or more. Labels that share a long start show where
    /// they differ: "htt…/about", "htt…/blog". Any that would still look alike are numbered.
    pub(crate) fn new(whole: &[String], most: usize) -> Self {
        let may_be_cut = |label: &str| label.len() > most || visible(label).len() > most;
        let cut = whole.iter().enumerate().filter(|(_, label)| may_be_cut(label));
        let cut = distinct(cut.map(|(symbol, label)| (short(label, most), symbol)));
        let (mut alike, mut uses) = (HashMap::new(), HashMap::<String, usize>::new());
        for group in cut.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
            let group: Vec<usize> = group.iter().map(|cut| cut.1).collect();
            let shown: Vec<String> = group.iter().map(|&symbol| visible(&whole[symbol])).collect();
            let mut parts: Vec<(Vec<&str>, usize)> =
                shown.iter().map(|text| text.graphemes(true).collect()).zip(group).collect();
            parts.order_by(Ord::cmp);
            let shared = |pair: &[(Vec<&str>, usize)]| {
                pair[0].0.iter().zip(&pair[1].0).take_while(|(a, b)| a == b).count()
            };
            for (i, (graphemes, symbol)) in parts.iter().enumerate() {
                let neighbours = &parts[i.saturating_sub(1)..parts.len().min(i + 2)];
                let differs = neighbours.windows(2).map(shared).max().unwrap_or(0);
                let text = around(graphemes, differs, most);
                let count = *uses.entry(text.clone()).and_modify(|count| *count += 1).or_insert(1);
                alike.insert(*symbol, if count > 1 { format!("{text} {count}") } else { text });
            }
        }
        Self { whole: whole.to_vec(), most, alike }
    }

    #[cfg(feature = "app")]
    pub(crate) fn whole(&self, symbol: usize) -> &str {
        &self.whole[symbol]
    }

    pub(crate) fn short(&self, symbol: usize) -> String {
        self.alike.get(&symbol).cloned().unwrap_or_else(|| short(&self.whole[symbol], self.most))
    }
}

/// A label's first graphemes and those around `place`, `most` in all.
fn around(graphemes: &[&str], place: usize, most: usize) -> String {
    if graphemes.len() <= most {
        return graphemes.concat();
    }
    let (head, room) = (graphemes[..HEAD].concat(), most - HEAD - 1);
    let (last, start) = (graphemes.len() - room, place.saturating_sub(room / 2).max(HEAD));
    match graphemes.get(start..start + room - 1).filter(|_| start < last) {
        Some(middle) => format!("{head}…{}…", middle.concat()),
        None => format!("{head}…{}", graphemes[last..].concat()),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn cut(labels: &[String]) -> Vec<String> {
        let cut = Labels::new(labels, 12);
        (0..labels.len()).map(|symbol| cut.short(symbol)).collect()
    }

    #[test]
    fn a_shared_start_gives_way_to_the_difference() {
        let labels = ["temperature_sensor_1", "temperature_sensor_2", "unrelated and long", "a"]
            .map(From::from);
        assert_eq!(cut(&labels), ["tem…sensor_1", "tem…sensor_2", "unrelated␣a…", "a"]);
    }

    #[test]
    fn labels_stay_distinct_wherever_they_differ() {
        let part = |n: usize| format!("{}{n}", "語shared/".repeat(3));
        let labels: Vec<String> =
            (0..343).map(|n| [n / 49, n / 7 % 7, n % 7, 0].map(part).concat()).collect();
        assert_eq!(cut(&labels).into_iter().collect::<HashSet<_>>().len(), labels.len());
    }
}
