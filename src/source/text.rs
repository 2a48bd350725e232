//! From a file's bytes to text, where that needs no large parser: UTF-8 and UTF-16.

use std::borrow::Cow;

use super::read::ReadError;

/// The text of a file, or of one sheet of a workbook.
#[derive(Debug, Default)]
#[cfg_attr(not(feature = "browser"), expect(dead_code, reason = "only the page lists the sheets"))]
pub(crate) struct Document<'a> {
    pub text: Cow<'a, str>,
    /// What had to be guessed.
    pub notice: Option<String>,
    /// The encoding, if it was guessed or stated.
    pub encoding: Option<&'static str>,
    /// The names of a workbook's sheets, and the index of the one that gave the text.
    pub sheets: Vec<String>,
    pub sheet: usize,
    /// Whether another sheet could as well be meant. The notice names them.
    pub has_rivals: bool,
}

/// Whether a file starts as a zip archive or a compound file does, as every workbook is one.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// Files that people take for tables, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 3] = [
    (b"%PDF-", "a PDF: copy the table's text from it"),
    (b"\x1F\x8B", "a gzip archive: unpack it first"),
    (b"\x89PNG", "an image"),
];

/// Decodes a file, unless it is a workbook or in a legacy code page.
pub(crate) fn unicode(bytes: &[u8]) -> Result<Option<Cow<'_, str>>, ReadError> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ReadError::new(format!("this is not text, but {what}")));
    }
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(ReadError::new("this is UTF-32: save it as UTF-8"))
        }
        [0xFF, 0xFE, rest @ ..] => Ok(Some(utf16(rest, u16::from_le_bytes)?.into())),
        [0xFE, 0xFF, rest @ ..] => Ok(Some(utf16(rest, u16::from_be_bytes)?.into())),
        [0xEF, 0xBB, 0xBF, rest @ ..] => match std::str::from_utf8(rest) {
            Ok(text) => Ok(Some(text.into())),
            Err(error) => Err(damaged(&rest[..error.valid_up_to()])),
        },
        _ if is_workbook(bytes) => Ok(None),
        _ => unmarked(bytes),
    }
}

fn unmarked(bytes: &[u8]) -> Result<Option<Cow<'_, str>>, ReadError> {
    // Digits, spaces and line ends have a zero byte in UTF-16, and always on the same side.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&b| b == 0).count();
    for (side, unit) in [(1, u16::from_le_bytes as fn([u8; 2]) -> u16), (0, u16::from_be_bytes)] {
        if zeros(side) * 8 > head.len()
            && zeros(side) > 4 * zeros(1 - side)
            && let Ok(text) = utf16(bytes, unit)
        {
            return Ok(Some(text.into()));
        }
    }
    let error = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(Some(text.into())),
        Err(error) => error,
    };
    if head.contains(&0) {
        return Err(ReadError::new("this is not text, though its bytes can be counted"));
    }
    // A code page is valid UTF-8 only by rare accident, so mostly valid UTF-8 is damaged UTF-8.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len().min(1);
    }
    if valid > invalid { Err(damaged(&bytes[..error.valid_up_to()])) } else { Ok(None) }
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
                assert_eq!(unicode(&bytes), Ok(Some(text.into())));
            }
        }
    }

    #[test]
    fn damage_and_other_formats_are_named() {
        let error = |bytes: &[u8]| unicode(bytes).unwrap_err().to_string();
        assert!(error(b"\xC3\xA4 1\n\xC3\xB6 2\n\xC3").starts_with("line 3: the text is damaged"));
        assert!(error(b"\xFF\xFEa\0\n\0\x3D\xD8").starts_with("line 2: the text is damaged"));
        assert!(error(b"%PDF-1.4").contains("a PDF"));
    }
}
