//! Memoryless sources: symbols with weights, and the ways to get one.

mod distribution;
pub(crate) mod label;
pub(crate) mod message;
pub(crate) mod phrase;
pub(crate) mod presets;
pub(crate) mod read;

pub use distribution::{MAX_LABEL_BYTES, MAX_SYMBOLS, Source, SourceError};
pub(crate) use distribution::{SUM_BLOCK, blockwise_sum, check_labels};
pub use message::MAX_MESSAGE_SYMBOLS;
pub use read::{MAX_INPUT_BYTES, ReadError};

/// Reads any bytes, and checks that their source is written so that it reads back.
#[cfg(feature = "fuzz")]
pub fn fuzz_reader(bytes: &[u8]) {
    use read::ReadAs::{Characters, Table};
    let column = [None, None, Some("2"), Some("all")][bytes.len() % 4];
    let sample = (bytes.len() < 12).then_some(Characters);
    for read_as in sample.into_iter().chain([Table]) {
        if let Ok(reading) = read::read_bytes(bytes, read_as, column) {
            let again = read::read(&read::write(&reading.source), Table, None);
            assert_eq!(again.map(|again| again.source), Ok(reading.source));
        }
    }
}
