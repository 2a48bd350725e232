//! Feeds the file reader arbitrary bytes. It must not panic, hang or take much memory.

#![no_main]

use aifv::{FileError, decompress};

/// A few bytes can stand for many mebibytes, which would only slow the search.
const MOST_OUTPUT: usize = 3 << 20;

const MOST_REPAIRS: usize = 8;

thread_local! {
    static OUTPUT: std::cell::RefCell<Vec<u8>> = vec![0; MOST_OUTPUT].into();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut file = data.to_vec();
    // A changed block fails its checksum, which would hide every block after it. So mend each one.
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
});
