//! The map of a compressed file's blocks, and the words for one of them.

use std::fmt::Write;

use super::files::bytes;
use super::number::trimmed;
use crate::code::{Code, Family, huffman};
use crate::codec::file::{Coding, MAPPED_BYTES, Map, MappedBlock, entropy_bytes};
use crate::source::phrase::{counted, grouped};
use crate::source::{Source, label, message};

/// The size of the map's drawing, and the height of the histogram's, whose bars are one unit wide.
pub(crate) const WIDTH: f64 = 1000.0;
pub(crate) const HEIGHT: f64 = 100.0;

/// No bar is lower than this, so that a block that takes no bits still shows.
const LOWEST: f64 = 3.0;

/// Narrower blocks get no line between them, which would hide them.
const NARROWEST_RULED: f64 = 4.0;

/// What a block chose, in the order of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Run,
    Stored,
    /// A code with this many bits of delay.
    Delay(usize),
}

impl Kind {
    fn of(coding: &Coding) -> Self {
        let uncoded = if *coding == Coding::Stored { Self::Stored } else { Self::Run };
        coding.delay().map_or(uncoded, Self::Delay)
    }

    pub(crate) fn class(self) -> String {
        match self {
            Self::Run => "is-run".into(),
            Self::Stored => "is-stored".into(),
            Self::Delay(delay) => format!("is-delay-{delay}"),
        }
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Run => "One byte repeated".into(),
            Self::Stored => "Stored as is".into(),
            Self::Delay(0) => "Huffman’s code".into(),
            Self::Delay(delay) => format!("AIFV, {delay} bits of delay"),
        }
    }
}

fn bits_per_byte(block: &MappedBlock) -> f64 {
    8.0 * block.size as f64 / block.length as f64
}

/// A bar for each block: as wide as its bytes, and as high as the bits that each took.
pub(crate) struct Drawing {
    /// The bits a byte at the top.
    pub top: u32,
    /// SVG path data for each kind that occurs.
    pub bars: Vec<(Kind, String)>,
    /// SVG path data for the lines between blocks.
    pub rules: String,
}

/// A block's left and right edges.
pub(crate) fn edges(map: &Map, block: &MappedBlock) -> [f64; 2] {
    [block.start, block.start + block.length].map(|at| WIDTH * at as f64 / map.length() as f64)
}

/// The block at a share of the map's width.
pub(crate) fn block_at(map: &Map, share: f64) -> usize {
    let offset = (share * map.length() as f64) as usize;
    map.blocks.partition_point(|block| block.start <= offset).saturating_sub(1)
}

/// The block to show first: the longest of those with a code, if any has one.
pub(crate) fn first_shown(map: &Map) -> usize {
    let rank = |&at: &usize| {
        let block = &map.blocks[at];
        (map.codings[block.coding].coding.delay().is_some(), block.length)
    };
    (0..map.blocks.len()).rev().max_by_key(rank).unwrap_or(0)
}

pub(crate) fn drawing(map: &Map) -> Drawing {
    let most = map.blocks.iter().map(bits_per_byte).fold(1.0, f64::max);
    let top = (most.ceil() as u32).next_multiple_of(2).min(8);
    let (mut bars, mut rules, mut last_width) = (Vec::<(Kind, String)>::new(), String::new(), 0.0);
    for block in &map.blocks {
        let kind = Kind::of(&map.codings[block.coding].coding);
        let at = bars.binary_search_by_key(&kind, |bar| bar.0).unwrap_or_else(|at| {
            bars.insert(at, (kind, String::new()));
            at
        });
        let [left, right] = edges(map, block);
        let height = (HEIGHT * bits_per_byte(block) / f64::from(top)).clamp(LOWEST, HEIGHT);
        let _ = write!(bars[at].1, "M{left:.2} {HEIGHT}v-{height:.1}H{right:.2}V{HEIGHT}z");
        if (right - left).min(std::mem::replace(&mut last_width, right - left)) >= NARROWEST_RULED {
            let _ = write!(rules, "M{left:.2} 0V{HEIGHT}");
        }
    }
    Drawing { top, bars, rules }
}

/// How many maps it takes to show a file.
pub(crate) fn part_count(original: u64) -> u64 {
    original.div_ceil(MAPPED_BYTES as u64)
}

/// Where one of those maps starts.
pub(crate) fn part_start(part: u64) -> u64 {
    part * MAPPED_BYTES as u64
}

/// One block, in words and figures.
pub(crate) struct Detail {
    pub kind: Kind,
    /// Its first and last bytes in the file.
    pub place: String,
    pub choice: String,
    /// Names and bits a byte, over all the blocks that share its code.
    pub figures: Vec<(&'static str, String)>,
    pub histogram_title: String,
    /// SVG path data with a bar for each byte value.
    pub histogram: String,
}

/// `start` is where the map starts in the file.
pub(crate) fn detail(map: &Map, at: usize, start: u64) -> Detail {
    let (block, chosen) = (&map.blocks[at], &map.codings[map.blocks[at].coding]);
    let sharers = || map.blocks.iter().filter(|other| other.coding == block.coding);
    let (kind, others) = (Kind::of(&chosen.coding), sharers().count() - 1);
    let counts: Vec<f64> = chosen.counts.iter().filter(|&&n| n > 0).map(|&n| n.into()).collect();
    let total: f64 = counts.iter().sum();
    let mut choice = match (kind, chosen.coding.code()) {
        (Kind::Run, _) => format!(
            "It is {} throughout, so it takes no bits.",
            label::quoted(&label::of_byte(block.opening[0]))
        ),
        (Kind::Stored, _) => "No code would repay its own description here.".into(),
        (Kind::Delay(2..), Ok(Some(code))) => {
            format!("Its code has {}.", counted(code.reached().len(), "tree"))
        }
        _ => "One tree is enough here: more would gain too little.".into(),
    };
    if others > 0 && matches!(kind, Kind::Delay(_)) {
        choice += &format!(
            " It shares the code and these figures with {}.",
            counted(others, "other block")
        );
    }
    let figures = [
        ("Huffman", huffman::length(&counts, Family::BINARY) / total),
        ("As written", 8.0 * sharers().map(|block| block.size as f64).sum::<f64>() / total),
        ("Entropy", 8.0 * entropy_bytes(counts.iter().copied()) / total),
    ];
    let shown = figures.into_iter().skip(usize::from(!matches!(kind, Kind::Delay(2..))));
    Detail {
        kind,
        place: format!(
            "{} from offset {}",
            bytes(block.length as u64),
            grouped(start + block.start as u64)
        ),
        choice,
        figures: shown.map(|(name, bits)| (name, format!("{bits:.4}"))).collect(),
        histogram_title: format!(
            "Counts of its {}, on a log scale",
            counted(counts.len(), "byte value")
        ),
        histogram: histogram(&chosen.counts),
    }
}

/// On a linear scale, one byte value would often leave the others no height at all.
fn histogram(counts: &[u32]) -> String {
    let (most, mut path) = (f64::from(counts.iter().copied().max().unwrap_or(0)), String::new());
    for (byte, &count) in counts.iter().enumerate().filter(|bar| *bar.1 > 0) {
        let height = trimmed(HEIGHT * libm::log1p(count.into()) / libm::log1p(most), 1);
        let _ = write!(path, "M{byte} {HEIGHT}v-{height}h1V{HEIGHT}z");
    }
    path
}

/// What the player needs to show a block.
pub(crate) struct Playable {
    pub source: Source,
    /// The very code that the file uses, if the block has one.
    pub code: Option<Code>,
    /// The block's first bytes.
    pub message: String,
}

pub(crate) fn playable(map: &Map, at: usize) -> Option<Playable> {
    let (block, chosen) = (&map.blocks[at], &map.codings[map.blocks[at].coding]);
    let present = || (0..=u8::MAX).zip(&chosen.counts).filter(|symbol| *symbol.1 > 0);
    let source =
        Source::new(present().map(|(byte, &n)| (label::of_byte(byte), f64::from(n)))).ok()?;
    let symbol = |&byte: &u8| present().take_while(|symbol| symbol.0 < byte).count();
    let symbols: Vec<usize> = block.opening.iter().map(symbol).collect();
    let code = chosen.coding.code().ok()?.map(|code| code.to_code()).transpose().ok()?;
    Some(Playable { message: message::format(source.symbols(), &symbols), source, code })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::FileOptions;
    use crate::view::files::sample;

    fn map(mut bytes: &[u8]) -> Map {
        FileOptions::default().compress_and_report(&mut bytes, &mut std::io::sink()).unwrap().map
    }

    #[test]
    fn the_sample_shows_several_choices_and_each_code_plays() {
        let map = map(sample().as_bytes());
        let kinds: Vec<Kind> = drawing(&map).bars.iter().map(|bar| bar.0).collect();
        assert!(kinds.len() >= 4 && kinds.starts_with(&[Kind::Run, Kind::Delay(0)]), "{kinds:?}");
        assert!(detail(&map, 0, 0).choice.contains("with 1 other block"));
        for (at, block) in map.blocks.iter().enumerate() {
            let [left, right] = edges(&map, block);
            assert_eq!(block_at(&map, (left + right) / 2.0 / WIDTH), at);
            let Playable { source, code, message } = playable(&map, at).unwrap();
            assert_eq!(message::parse(source.symbols(), &message).unwrap().len(), 32);
            assert_eq!(code.is_none(), detail(&map, at, 0).kind == Kind::Run);
            assert!(code.is_none_or(|code| code.symbols() == source.symbols()));
        }
        assert_eq!([-0.1, 1.1].map(|share| block_at(&map, share)), [0, map.blocks.len() - 1]);
    }

    #[test]
    fn a_block_is_told_in_figures() {
        let map = map(&b"aab\xFF".repeat(1000));
        let Detail { kind, place, figures, histogram, .. } = detail(&map, 0, part_start(1));
        assert_eq!((kind, &place[..]), (Kind::Delay(0), "4,000 bytes from offset 4,194,304"));
        assert_eq!(figures[1], ("Entropy", "1.5000".into()));
        assert!(histogram.starts_with("M97 100v-100h1V100zM98 100v-90.9h"));
        assert_eq!(playable(&map, 0).unwrap().source.symbols(), ["a", "b", "0xFF"]);
    }
}
