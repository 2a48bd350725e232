//! Gives any bytes to the reader that `READER` names: distribution, code or link.
#![no_main]

use std::sync::LazyLock;

use aifv::Code;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match READER.as_str() {
    "distribution" => aifv::source::fuzz_reader(bytes),
    "code" => code(&String::from_utf8_lossy(bytes)),
    "link" => link(bytes),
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
