//! The names, figures and sentences of the Files tab.

use crate::codec::file::{Coding, Report, SUFFIX};
use crate::source::Source;
use crate::source::phrase::grouped;
use crate::view::number::percent;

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
        share: size / original.max(report.huffman.max(report.compressed) as f64),
    })
}

/// The result in a sentence.
pub(crate) fn headline(report: &Report) -> String {
    let Report { original, compressed, huffman, .. } = *report;
    if compressed >= original {
        return format!("No smaller: the file grows by {}.", bytes(compressed - original));
    }
    let (share, gap) = (percent(compressed as f64 / original as f64), huffman.abs_diff(compressed));
    if gap == 0 {
        return format!("Down to {share} of its size, the same as with Huffman’s code.");
    }
    format!(
        "Down to {share} of its size, and {} ({}) {} than with Huffman’s code.",
        bytes(gap),
        percent(gap as f64 / huffman as f64),
        if compressed < huffman { "smaller" } else { "larger" }
    )
}

/// Why the sizes are what they are.
pub(crate) fn explanation(report: &Report) -> &'static str {
    let is_stored = report.compressed >= report.original
        && report.map.codings.iter().all(|chosen| chosen.coding == Coding::Stored);
    match report.original {
        0 => "An empty file needs only a header and a checksum.",
        ..1000 if is_stored => {
            "The file is too short to repay a code’s description, so it is stored as is."
        }
        _ if is_stored => {
            "Its bytes are spread too evenly for a code to gain, so it is stored as is. Most images, video and archives are compressed already."
        }
        _ if (report.compressed as f64) < report.entropy => {
            "The entropy is the limit for independent bytes with the whole file’s counts. This file’s parts differ, so a code for each part does better."
        }
        _ => "Huffman’s and AIFV’s sizes are whole files, with their codes and checksums.",
    }
}

/// A text for those with no file at hand. Its parts call for different codes, and one comes back.
pub(crate) fn sample() -> String {
    let sparse: (&[f64], &str) = (&[93.0, 4.0, 2.0, 1.0], ".ox\n");
    let parts = [
        (sparse, 70_000),
        ((&[4.0, 2.0, 1.0, 1.0], "ACGT"), 30_000),
        ((&[1.0], "-"), 12_000),
        ((&[90.0, 14.0, 9.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0], "012345678"), 48_000),
        (sparse, 40_000),
    ];
    let mut text = String::new();
    for (seed, ((weights, letters), length)) in (1..).zip(parts) {
        if let Ok(source) = Source::from_weights(weights) {
            text.extend(source.draw(seed).take(length).map(|t| char::from(letters.as_bytes()[t])));
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::FileOptions;

    fn report(mut bytes: &[u8]) -> Report {
        FileOptions::default().compress_and_report(&mut bytes, &mut std::io::sink()).unwrap()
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
        let cases: [(&[u8], &str, &str); 6] = [
            (b"", "grows by 12 bytes", "empty"),
            (b"abc", "grows by 12 bytes", "too short"),
            (&[0; 1000], "1.5% of its size, the same", "whole files"),
            (&sample().into_bytes(), "smaller than with Huffman", "parts differ"),
            (&even, "grows by 18 bytes", "too evenly"),
            (&[&even[..], &[0; 1 << 20]].concat(), "50%", "parts differ"),
        ];
        for (bytes, first, second) in cases {
            let report = report(bytes);
            assert!(headline(&report).contains(first), "{}", headline(&report));
            assert!(explanation(&report).contains(second), "{}", explanation(&report));
            assert!(rows(&report).iter().all(|row| (0.0..=1.0).contains(&row.share)));
        }
    }

    #[test]
    fn counts_become_figures() {
        let report = report(&b"aab\xFF".repeat(1000));
        let [original, .., entropy] = rows(&report);
        assert_eq!((bytes(original.bytes), entropy.bytes), ("4,000 bytes".into(), 750));
        assert_eq!(entropy.bits_per_byte, "1.5000");
    }
}
