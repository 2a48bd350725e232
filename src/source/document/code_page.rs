//! Text in any encoding, guessed by chardetng and decoded by encoding_rs.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};

use crate::source::read::ReadError;
use crate::source::text::{self, Document};

/// The guess is made on this many bytes, from the first that is not ASCII.
const SAMPLED_BYTES: usize = 1 << 20;

/// The encoding of a name such as "windows-1251", "cp932" or "latin-1".
pub(crate) fn named(name: &str) -> Result<&'static Encoding, String> {
    let lower = name.to_lowercase();
    let lower = [
        ("cp932", "shift_jis"),
        ("cp936", "gbk"),
        ("cp949", "euc-kr"),
        ("cp950", "big5"),
        ("mac-roman", "macintosh"),
    ]
    .iter()
    .find_map(|&(alias, label)| (lower == alias).then_some(label))
    .unwrap_or(&lower);
    [
        lower.into(),
        lower.replace('_', "-"),
        lower.replace(['-', '_'], ""),
        format!("windows-{lower}"),
    ]
    .iter()
    .find_map(|label: &String| Encoding::for_label_no_replacement(label.as_bytes()))
    .ok_or("give a name such as utf-8, utf-16le, windows-1251, latin1, shift_jis or gbk".into())
}

/// Decodes a file, and gives a notice if the encoding was a guess.
pub(crate) fn decode<'a>(bytes: &'a [u8], stated: Option<&str>) -> Result<Document<'a>, ReadError> {
    let encoding = match stated {
        Some(name) => named(name).map_err(ReadError::new)?,
        None => match text::unicode(bytes)? {
            Some(text) => return Ok(Document { text, ..Document::default() }),
            None => guess(bytes),
        },
    };
    let (text, used, is_damaged) = encoding.decode(bytes);
    let name = used.name().replace("windows", "Windows");
    if is_damaged {
        let line = 1 + text.split('\u{FFFD}').next().unwrap_or_default().matches('\n').count();
        return Err(ReadError::at(line, format!("this is not text in {name}")));
    }
    let notice = stated.is_none().then(|| format!("the file is not UTF-8, and was read as {name}"));
    Ok(Document { text, notice, encoding: Some(used.name()), ..Document::default() })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + SAMPLED_BYTES)];
    // The detector goes by letters that stand together, and a table of letters has none. Where
    // most of its letters are ASCII, or it has few, the rest are far likelier accents than not.
    let has_neighbours = sample.windows(2).any(|pair| {
        !pair.is_ascii() && pair.iter().all(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic())
    });
    let mut others: Vec<u8> = sample.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    others.sort_unstable();
    others.dedup();
    if !has_neighbours && others.len() < 12 {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // On few words the detector falls back on Latin, whose letters are never nearly all accented.
    // Of the scripts that fill these bytes, Cyrillic is the most written.
    let count = |test: fn(&u8) -> bool| sample.iter().filter(|byte| test(byte)).count();
    if guess == WINDOWS_1252 && count(|byte| *byte >= 0xC0) > 2 * count(u8::is_ascii_alphabetic) {
        return WINDOWS_1251;
    }
    guess
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_legacy_code_page_is_a_noted_guess() {
        let cases = [
            ("Windows-1252", "€ 1\nä 2\nŸ 3"),
            ("Windows-1252", "mot;fréquence\nété;4\nà;3\nça;2\ntrès;1"),
            ("Windows-1250", "słowo;liczba\nsię;9\nże;7\nbyć;5\nmoże;3\nwięc;2\nmieć;1"),
            ("Windows-1251", "Буква;Частота\nо;10\nе;8\nа;8\nи;7\nн;6\nт;6"),
            (
                "Windows-1251",
                "о 11\nе 8\nа 8\nи 7\nн 7\nт 6\nс 5\nр 5\nв 4\nл 4\nк 3\nм 3\nд 3\nп 3\nу 2\nя 2",
            ),
            ("Windows-1253", "λέξη;συχνότητα\nκαι;9\nείναι;7\nαπό;5\nΆλλος;2"),
            ("KOI8-U", "слово,частота\nчто,9\nбыть,7\nчеловек,5\nвремя,3"),
            ("Shift_JIS", "文字,回数\nの,9\nこと,7\nする,5\nもの,3"),
            ("GBK", "词语,频率\n我们,9\n中国,7\n没有,5\n一个,3"),
        ];
        for (name, text) in cases {
            let bytes = named(name).unwrap().encode(text).0;
            let Document { text: decoded, notice, .. } = decode(&bytes, None).unwrap();
            assert_eq!(decoded, text);
            assert!(notice.unwrap().ends_with(name), "{name}");
        }
    }

    #[test]
    fn a_stated_encoding_is_followed_or_refused() {
        assert_eq!(decode(b"\xE0 1", Some("cp1251")).unwrap().text, "а 1");
        assert_eq!(
            decode(b"a 1\n\xE0 1", Some("utf-8")).unwrap_err().to_string(),
            "line 2: this is not text in UTF-8"
        );
    }
}
