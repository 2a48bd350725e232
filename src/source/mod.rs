//! Memoryless sources: symbols with weights, and the ways to get one.

mod distribution;
#[cfg(feature = "formats")]
pub(crate) mod document;
pub(crate) mod label;
pub(crate) mod message;
pub(crate) mod phrase;
pub(crate) mod presets;
pub(crate) mod read;
#[cfg(any(feature = "cli", feature = "browser"))]
pub(crate) mod text;

pub use distribution::{MAX_LABEL_BYTES, MAX_SYMBOLS, Source, SourceError};
pub(crate) use distribution::{SUM_BLOCK, blockwise_sum, check_labels};
pub use message::{MAX_MESSAGE_SYMBOLS, MessageError};
pub use read::{MAX_INPUT_BYTES, ReadError};

/// Reads any bytes, and checks that their source is written so that it reads back.
#[cfg(feature = "fuzz")]
pub fn fuzz_reader(bytes: &[u8]) {
    use read::Hints;
    use read::ReadAs::{Characters, Table};
    let Ok(document) = document::open(bytes, None, None) else { return };
    let hints = Hints::column([None, None, Some("2"), Some("all")][bytes.len() % 4]);
    let sample = (bytes.len() < 12).then_some(Characters);
    for read_as in sample.into_iter().chain([Table]) {
        if let Ok(reading) = read::read(&document.text, read_as, &hints) {
            let again = read::read(&read::write(&reading.source), Table, &Hints::default());
            assert_eq!(again.map(|again| again.source), Ok(reading.source));
        }
    }
}
