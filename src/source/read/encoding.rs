//! From a file's bytes to text: UTF-8, UTF-16 and Windows-1252.

use std::borrow::Cow;

use super::error::ReadError;

/// What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// Files that people take for tables, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a workbook or a zip archive: copy its cells, or save them as CSV"),
    (b"\xD0\xCF\x11\xE0", "a workbook: copy its cells, or save them as CSV"),
    (b"%PDF-", "a PDF: copy the table's text from it"),
    (b"\x1F\x8B", "a gzip archive: unpack it first"),
    (b"\x89PNG", "an image"),
];

/// Decodes a file, and gives a notice if the encoding was a guess.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), ReadError> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ReadError::new(format!("this is not text, but {what}")));
    }
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(ReadError::new("this is UTF-32: save it as UTF-8"))
        }
        [0xFF, 0xFE, rest @ ..] => Ok((utf16(rest, u16::from_le_bytes)?.into(), None)),
        [0xFE, 0xFF, rest @ ..] => Ok((utf16(rest, u16::from_be_bytes)?.into(), None)),
        [0xEF, 0xBB, 0xBF, rest @ ..] => match std::str::from_utf8(rest) {
            Ok(text) => Ok((text.into(), None)),
            Err(error) => Err(damaged(&rest[..error.valid_up_to()])),
        },
        _ => unmarked(bytes),
    }
}

fn unmarked(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), ReadError> {
    // Digits, spaces and line ends have a zero byte in UTF-16, and always on the same side.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&b| b == 0).count();
    for (side, unit) in [(1, u16::from_le_bytes as fn([u8; 2]) -> u16), (0, u16::from_be_bytes)] {
        if zeros(side) * 8 > head.len()
            && zeros(side) > 4 * zeros(1 - side)
            && let Ok(text) = utf16(bytes, unit)
        {
            return Ok((text.into(), None));
        }
    }
    let error = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok((text.into(), None)),
        Err(error) => error,
    };
    if head.contains(&0) {
        return Err(ReadError::new("this is not text, though its bytes can be counted"));
    }
    // Windows-1252 is valid UTF-8 only by rare accident, so mostly valid UTF-8 is damaged UTF-8.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len().min(1);
    }
    if valid > invalid {
        return Err(damaged(&bytes[..error.valid_up_to()]));
    }
    let widen = |&byte: &u8| match byte {
        0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    let notice = "the file is not UTF-8, and was read as Windows-1252";
    Ok((bytes.iter().map(widen).collect(), Some(notice.into())))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(c.map_err(|_| damaged(text.as_bytes()))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(damaged(text.as_bytes())) }
}

fn damaged(before: &[u8]) -> ReadError {
    let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
    ReadError::at(line, "the text is damaged here, or changes its encoding")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_needs_no_mark() {
        let text = "あ\t45\r\n😀\t5\r\n";
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            for mark in ["", "\u{FEFF}"] {
                let bytes: Vec<u8> = [mark, text].concat().encode_utf16().flat_map(unit).collect();
                assert_eq!(decode(&bytes), Ok((text.into(), None)));
            }
        }
    }

    #[test]
    fn a_legacy_code_page_is_a_noted_guess() {
        let (text, notice) = decode(b"\x80 1\n\xE4 2\n\x9F 3").unwrap();
        assert_eq!(text, "€ 1\nä 2\nŸ 3");
        assert!(notice.unwrap().contains("Windows-1252"));
    }

    #[test]
    fn damage_and_other_formats_are_named() {
        let error = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert!(error(b"\xC3\xA4 1\n\xC3\xB6 2\n\xC3").starts_with("line 3: the text is damaged"));
        assert!(error(b"\xFF\xFEa\0\n\0\x3D\xD8").starts_with("line 2: the text is damaged"));
        assert!(error(b"PK\x03\x04").contains("save them as CSV"));
    }
}
