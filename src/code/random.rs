//! Random valid codes of every family, for tests. They are made in plain integers, with no use of
//! the rule's own code.

use oorandom::Rand32;

use super::family::Family;
use super::tree::Codeword;
use super::valid::Code;

fn below(random: &mut Rand32, count: usize) -> usize {
    random.rand_range(0..count as u32) as usize
}

pub(crate) fn family(random: &mut Rand32) -> Family {
    match below(random, 5) {
        0 => Ok(Family::BINARY),
        1 => Family::new(3 + below(random, 14)),
        2 => Family::named("aifv-m", 2 + below(random, 5)),
        _ => Family::named("interval", 2 + below(random, 5)),
    }
    .unwrap()
}

/// A code with up to four trees. Each symbol takes a random interval that leaves room for the rest.
pub(crate) fn code(random: &mut Rand32, family: Family, symbols: usize) -> Code {
    let radix = family.radix() as u128;
    let one = radix.pow((1_u128 << 100).ilog(radix));
    let ends = |tree: usize, cell: u128| {
        family.mode(tree).ends().map(|end| cell / *end.denom() as u128 * *end.numer() as u128)
    };
    let mut indices: Vec<usize> = (0..3).map(|_| below(random, family.last_tree() + 1)).collect();
    indices.push(0);
    indices.sort_unstable();
    indices.dedup();
    let mut tree = |index: usize| {
        let (mut free, mut words) = (vec![ends(index, one)], Vec::<Codeword>::new());
        let mut tries = 0;
        while words.len() < symbols {
            tries += 1;
            let (gap, depth) = (below(random, free.len()), below(random, 2 + tries / 8));
            let ([from, to], cell) = (free[gap], one / radix.pow(depth as u32));
            let number = (from + (to - from) / 64 * below(random, 64) as u128) / cell;
            let next = indices[below(random, indices.len())];
            let [start, end] = ends(next, cell).map(|end| number * cell + end);
            if from <= start && end <= to && (free.len() > 1 || end - start < to - from) {
                free.swap_remove(gap);
                free.extend([[from, start], [end, to]].into_iter().filter(|gap| gap[0] < gap[1]));
                let digits = (0..depth).rev().map(|i| (number / radix.pow(i as u32) % radix) as u8);
                words.push(Codeword::new(digits.collect(), next));
                tries = 0;
            }
        }
        // Where the family wants something below an inner symbol, one without goes down to a leaf.
        let all = words.clone();
        let is_above = |a: &Codeword, b: &Codeword| a != b && b.digits.starts_with(&a.digits);
        for word in &mut words {
            if family.needs_children() && word.next > 0 && !all.iter().any(|b| is_above(word, b)) {
                *word = Codeword::new([&word.digits[..], &[radix as u8 - 1]].concat(), 0);
            }
        }
        (index, None, words)
    };
    let trees = indices.clone().into_iter().map(&mut tree).collect();
    Code::of_family(family, (0..symbols).map(|t| format!("s{t}")).collect(), trees).unwrap()
}
