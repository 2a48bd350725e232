//! The names, figures and sentences of the Files tab.

use std::fmt::Write;

use crate::codec::file::{Report, SUFFIX};
use crate::source::phrase::grouped;
use crate::source::{Source, label};
use crate::view::number::percent;

/// The height of the histogram's tallest bar. Each bar is one unit wide.
pub(crate) const HISTOGRAM_HEIGHT: f64 = 100.0;

/// The name without the suffix of a compressed file, if it has that.
pub(crate) fn stem(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(_, suffix)| suffix.eq_ignore_ascii_case(SUFFIX)).map(|n| n.0)
}

pub(crate) fn compressed_name(name: &str) -> String {
    format!("{name}.{SUFFIX}")
}

pub(crate) fn restored_name(name: &str) -> String {
    match stem(name) {
        None | Some("") => format!("restored-{}", name.trim_start_matches('.')),
        // A browser saves a second "notes.txt.aifv" as "notes.txt (1).aifv".
        Some(stem) => match stem.strip_suffix(')').and_then(|stem| stem.rsplit_once(" (")) {
            Some((before, copy)) if before.contains('.') && copy.parse::<u8>().is_ok() => {
                before.into()
            }
            _ => stem.into(),
        },
    }
}

pub(crate) fn bytes(count: u64) -> String {
    format!("{} byte{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// One bar of the comparison.
pub(crate) struct Row {
    pub name: &'static str,
    pub bytes: u64,
    pub bits_per_byte: String,
    /// The bar's length, from 0 to 1.
    pub share: f64,
}

pub(crate) fn rows(report: &Report) -> [Row; 4] {
    let original = report.original as f64;
    let sizes = [
        ("Original", original),
        ("Huffman", report.huffman as f64),
        ("AIFV", report.compressed as f64),
        ("Entropy", report.entropy),
    ];
    sizes.map(|(name, size)| Row {
        name,
        bytes: size.round() as u64,
        bits_per_byte: if original > 0.0 {
            format!("{:.4}", 8.0 * size / original)
        } else {
            "–".into()
        },
        share: size / original.max(report.huffman as f64),
    })
}

/// The result in a sentence.
pub(crate) fn headline(report: &Report) -> String {
    let Report { original, compressed, huffman, .. } = *report;
    let saving = |from: u64| percent((from - compressed) as f64 / from as f64);
    if compressed >= original {
        format!("No smaller: the file grows by {}.", bytes(compressed - original))
    } else {
        let share = percent(compressed as f64 / original as f64);
        match huffman - compressed {
            0 => format!("Down to {share} of its size, the same as with Huffman’s code."),
            gain => format!(
                "Down to {share} of its size, and {} ({}) smaller than with Huffman’s code.",
                bytes(gain),
                saving(huffman)
            ),
        }
    }
}

/// Why the sizes are what they are.
pub(crate) fn explanation(report: &Report) -> String {
    let kinds = [
        (report.aifv_blocks, "in an AIFV code"),
        (report.huffman_blocks, "in Huffman’s code"),
        (report.run_blocks, "of one repeated byte"),
        (report.stored_blocks, "stored as is"),
    ];
    let text = match kinds.map(|kind| kind.0.min(1)) {
        [0, 0, 0, 0] => "An empty file needs only a header and an end.",
        [1, 0, 0, 0] => "Huffman’s and AIFV’s sizes are whole files, with the code and checksums.",
        [0, 1, 0, 0] => {
            "A second tree would not save its own description here, so Huffman’s code is used."
        }
        [0, 0, 1, 0] => "One repeated byte needs no code: only the byte and the length are kept.",
        [0, 0, 0, 1] if report.original < 1000 => {
            "The file is too short to repay a code’s description, so it is stored as is."
        }
        [0, 0, 0, 1] => {
            "Its bytes are spread too evenly for a code to gain, so it is stored as is. Most images, video and archives are compressed already."
        }
        _ => "",
    };
    let mut text = text.to_string();
    if text.is_empty() {
        let used = kinds.iter().filter(|kind| kind.0 > 0);
        let used: Vec<_> = used.map(|(count, how)| format!("{} {how}", grouped(*count))).collect();
        text = format!("Its blocks of 1 MiB: {}.", used.join(", "));
    }
    if (report.compressed as f64) < report.entropy {
        text += " It is below the entropy of the whole file’s counts because its bytes are not independent draws from them.";
    }
    text
}

/// SVG path data with a bar for each byte value. The scale is linear, but no bar vanishes.
pub(crate) fn histogram(counts: &[u64]) -> String {
    let most = counts.iter().copied().max().unwrap_or(0) as f64;
    let mut path = String::new();
    for (byte, &count) in counts.iter().enumerate().filter(|bar| *bar.1 > 0) {
        let height = (HISTOGRAM_HEIGHT * count as f64 / most).max(1.5);
        let _ = write!(path, "M{byte} {HISTOGRAM_HEIGHT}v-{height:.1}h1V{HISTOGRAM_HEIGHT}z");
    }
    path
}

/// The byte counts as a source. An empty file has none.
pub(crate) fn source(counts: &[u64]) -> Option<Source> {
    Source::new(
        (0..=u8::MAX).zip(counts).map(|(byte, &count)| (label::of_byte(byte), count as f64)),
    )
    .ok()
}

/// A text for those with no file at hand, from a source on which AIFV gains much.
pub(crate) fn sample() -> String {
    let Ok(source) = Source::from_weights(&[85.0, 8.0, 5.0, 2.0]) else { return String::new() };
    source.draw(1).take(200_000).map(|symbol| ['.', 'o', 'x', '\n'][symbol]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::file::compress_and_report;

    fn report(mut bytes: &[u8]) -> Report {
        compress_and_report(&mut bytes, &mut std::io::sink()).unwrap()
    }

    #[test]
    fn a_restored_file_gets_its_name_back() {
        let names =
            ["a.txt.aifv", "a.txt (2).AIFV", "a (2).aifv", "a.b (c).aifv", "a.bin", ".aifv"];
        assert_eq!(
            names.map(restored_name),
            ["a.txt", "a.txt", "a (2)", "a.b (c)", "restored-a.bin", "restored-aifv"]
        );
    }

    #[test]
    fn each_kind_of_file_is_explained() {
        let even: Vec<u8> = (0..=255).cycle().take(1 << 20).collect();
        let cases: [(&[u8], &str, &str); 7] = [
            (b"", "grows by 8 bytes", "empty"),
            (b"abc", "grows by 14 bytes", "too short"),
            (&[0; 1000], "1.7% of its size, the same", "repeated"),
            (&b"ab".repeat(500), "the same as with Huffman", "second tree"),
            (&sample().into_bytes(), "smaller than with Huffman", "whole files"),
            (&even, "grows by 18 bytes", "too evenly"),
            (
                &[&even[..], &[0; 1 << 20]].concat(),
                "50%",
                "1 stored as is. It is below the entropy",
            ),
        ];
        for (bytes, first, second) in cases {
            let report = report(bytes);
            assert!(headline(&report).contains(first), "{}", headline(&report));
            assert!(explanation(&report).contains(second), "{}", explanation(&report));
            assert!(rows(&report).iter().all(|row| (0.0..=1.0).contains(&row.share)));
        }
    }

    #[test]
    fn counts_become_figures_bars_and_a_source() {
        let report = report(&b"aab\xFF".repeat(1000));
        let [original, .., entropy] = rows(&report);
        assert_eq!((bytes(original.bytes), entropy.bytes), ("4,000 bytes".into(), 750));
        assert_eq!(entropy.bits_per_byte, "1.5000");
        assert!(histogram(&report.counts).starts_with("M97 100v-100.0h1V100zM98 100v-50.0"));
        assert_eq!(source(&report.counts).unwrap().symbols(), ["a", "b", "0xFF"]);
    }
}
