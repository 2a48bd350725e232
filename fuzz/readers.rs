//! Gives any bytes to the reader that `READER` names: distribution, code, link or file.
#![no_main]

use std::cell::RefCell;
use std::sync::LazyLock;

use aifv::{Code, FileError, decompress};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

/// A few bytes can stand for many mebibytes, which would only slow the search.
const MOST_OUTPUT: usize = 3 << 20;

const MOST_REPAIRS: usize = 8;

thread_local! {
    static OUTPUT: RefCell<Vec<u8>> = vec![0; MOST_OUTPUT].into();
}

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match READER.as_str() {
    "distribution" => aifv::source::fuzz_reader(bytes),
    "code" => code(&String::from_utf8_lossy(bytes)),
    "link" => link(bytes),
    "file" => file(bytes.to_vec()),
    other => panic!("there is no reader {other:?}"),
});

/// Whatever is accepted must be a code: it is saved as it is, and every pair of symbols decodes.
fn code(text: &str) {
    let Ok(code) = Code::from_json(text) else { return };
    assert_eq!(Code::from_json(&code.to_json()).unwrap(), code);
    let count = code.symbols().len();
    let message: Vec<usize> = (0..count * count).flat_map(|i| [i / count, i % count]).collect();
    assert_eq!(code.decode(&code.encode(&message).unwrap(), message.len()).unwrap(), message);
}

/// A checksum would stop almost every mutation, so the bytes are also tried as what a link packs.
fn link(bytes: &[u8]) {
    aifv::web::fuzz_link(&String::from_utf8_lossy(bytes));
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 0);
    aifv::web::fuzz_link(&format!("v1.0.{}", URL_SAFE_NO_PAD.encode(packed)));
}

/// A changed block fails its checksum, which would hide every block after it. So each is mended.
fn file(mut file: Vec<u8>) {
    for _ in 0..MOST_REPAIRS {
        match OUTPUT.with_borrow_mut(|output| decompress(&file[..], &mut output[..])) {
            Err(FileError::Checksum { offset, computed, .. }) => {
                file[offset as usize..][..4].copy_from_slice(&computed.to_le_bytes());
            }
            Ok(_) => {
                let cut = decompress(&file[..file.len() - 1], std::io::sink());
                return assert!(matches!(cut, Err(FileError::Cut { .. })));
            }
            Err(_) => return,
        }
    }
}
