//! Compressing or restoring a file, a slice at a time.

use std::io::{self, BufRead, Cursor, Read, Write};

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use super::protocol::{Job, Message};
use crate::codec::file::{FileError, FileLevel, FileOptions, MAGIC, Report, decompress};

/// How much of the file is read at once, and how much output is gathered into one blob.
const SLICE_BYTES: usize = 1 << 20;

/// Its attachment is the file.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) enum FileJob {
    Restore,
    Compress {
        level: FileLevel,
    },
    /// Restores a file that has the magic number, and compresses any other.
    Either {
        level: FileLevel,
    },
}

/// The last two have the new file attached.
#[derive(Serialize, Deserialize)]
pub(crate) enum FileNews {
    /// This many hundredths of the file have been read.
    Progress(u8),
    Failed(String),
    Compressed(Report),
    Restored,
}

impl Job for FileJob {
    const NAME: &str = "file";
    type Reply = FileNews;

    fn run(self, attachment: &JsValue, send: &dyn Fn(&FileNews, &JsValue)) {
        let progress = |percent: u8| send(&FileNews::Progress(percent), &JsValue::NULL);
        match self.convert(attachment.unchecked_ref(), &progress) {
            Ok((news, file)) => send(&news, &file),
            Err(error) => send(&FileNews::Failed(error.to_string()), &JsValue::NULL),
        }
    }
}

impl FileJob {
    fn convert(&self, file: &Blob, progress: &dyn Fn(u8)) -> Result<(FileNews, Blob), FileError> {
        let mut input =
            Slices { file, progress, offset: 0.0, percent: 0, slice: Cursor::default() };
        let mut output = Parts { blobs: Array::new(), waiting: Vec::new() };
        input.refill().map_err(FileError::Read)?;
        let has_magic = input.slice.get_ref().starts_with(&MAGIC);
        let news = match (self, has_magic) {
            (&Self::Compress { level }, _) | (&Self::Either { level }, false) => {
                let options = FileOptions { level, ..FileOptions::default() };
                FileNews::Compressed(options.compress_and_report(&mut input, &mut output)?)
            }
            _ => decompress(&mut input, &mut output).map(|_| FileNews::Restored)?,
        };
        Ok((news, output.join().map_err(FileError::Write)?))
    }
}

/// The bytes of a blob from `start`, up to a slice of them.
fn read_slice(blob: &Blob, start: f64) -> Result<Vec<u8>, JsValue> {
    let slice = blob.slice_with_f64_and_f64(start, start + SLICE_BYTES as f64)?;
    let buffer = FileReaderSync::new()?.read_as_array_buffer(&slice)?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

struct Slices<'a> {
    file: &'a Blob,
    progress: &'a dyn Fn(u8),
    /// Where the next slice starts. A file can be longer than WebAssembly's `usize`.
    offset: f64,
    percent: u8,
    slice: Cursor<Vec<u8>>,
}

impl Slices<'_> {
    fn refill(&mut self) -> io::Result<()> {
        let percent = (100.0 * self.offset / self.file.size()) as u8;
        if std::mem::replace(&mut self.percent, percent) != percent {
            (self.progress)(percent);
        }
        let bytes = read_slice(self.file, self.offset)
            .map_err(|_| io::Error::other("it is a folder, or has changed since it was chosen"))?;
        self.offset += bytes.len() as f64;
        self.slice = Cursor::new(bytes);
        Ok(())
    }
}

impl Read for Slices<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.slice.fill_buf()?.is_empty() && self.offset < self.file.size() {
            self.refill()?;
        }
        self.slice.read(buffer)
    }
}

/// The output, as blobs, which the browser may keep on disk.
struct Parts {
    blobs: Array,
    waiting: Vec<u8>,
}

fn no_room(_: JsValue) -> io::Error {
    io::Error::other("the browser has no room for it, but the aifv command has no such limit")
}

impl Parts {
    fn join(self) -> io::Result<Blob> {
        let blob = Blob::new_with_blob_sequence(&self.blobs).map_err(no_room)?;
        // A blob that did not fit looks whole until it is read.
        read_slice(&blob, (blob.size() - 1.0).max(0.0)).map_err(no_room)?;
        Ok(blob)
    }
}

impl Write for Parts {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.waiting.extend_from_slice(bytes);
        if self.waiting.len() >= SLICE_BYTES {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let bytes = Array::of1(&Uint8Array::from(&self.waiting[..]));
        self.blobs.push(&Blob::new_with_u8_array_sequence(&bytes).map_err(no_room)?.into());
        self.waiting.clear();
        Ok(())
    }
}

/// Runs the request if it is one of this file’s jobs.
pub(super) fn dispatch(request: &Message) -> bool {
    request.run::<FileJob>()
}
